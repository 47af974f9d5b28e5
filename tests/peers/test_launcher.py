"""The launcher, the installed archive, and the program as a process: pipes, signals and locales."""

import json
import os
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
LAUNCHER = ROOT / "lookout"
CASE_STUDY = [ROOT / "config" / "case_study.yaml", ROOT / "config" / "case_study.txt"]
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}


def run(*command, **options):
    return subprocess.run(command, timeout=900, check=False, **PIPES, **options)


@pytest.fixture
def spec(tmp_path, lookout):
    path = tmp_path / "spec.yaml"
    path.write_text("properties: {safe: G !crash}\n")
    return path


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    """A copy of the sources that has never been built, under an awkward path."""
    copy = tmp_path_factory.mktemp("launcher") / "my robot's checkout"
    left_out = shutil.ignore_patterns("target", ".git", "build", "install", "log", ".*_cache")
    shutil.copytree(ROOT, copy, ignore=left_out)
    return copy


def test_builds_once_however_it_is_started_and_again_after_a_change(checkout, tmp_path):
    link = tmp_path / "linked"
    link.symlink_to(checkout / "lookout")
    command = [link, "check", CASE_STUDY[0], "-", "--format", "jsonl"]
    racers = [
        subprocess.Popen(command, cwd=tmp_path, stdin=subprocess.PIPE, **PIPES) for _ in range(3)
    ]
    outputs = [racer.communicate("c\n", timeout=900) for racer in racers]

    assert [json.loads(out)["step"] for out, _ in outputs] == [0, 0, 0]
    assert sum("Building" in err for _, err in outputs) == 1

    version = checkout / "monitor_node/app/src/main/resources/lookout/cli/version.txt"
    version.touch()
    assert run(link, "--version").stderr == ""
    version.write_text("edited\n")
    assert run(link, "--version").stdout == "lookout edited\n"


@pytest.fixture(scope="module")
def archive(checkout):
    built = run("mvn", "-B", "-q", "-Dmaven.test.skip=true", "package", cwd=checkout)
    assert built.returncode == 0, built.stdout
    (path,) = (checkout / "monitor_node/app/target").glob("lookout-*.tar.gz")
    return path


@pytest.fixture
def installation(archive, tmp_path, monkeypatch):
    assert run("tar", "-xzf", archive, "-C", tmp_path).returncode == 0
    monkeypatch.setenv("LOOKOUT_CACHE", str(tmp_path))
    (folder,) = tmp_path.glob("lookout-*")
    return folder


def test_the_archive_runs_the_demo_away_from_the_checkout(installation, lookout):
    demo = run(installation / "bin/lookout", "demo", cwd="/")

    assert demo.returncode == 0, demo.stderr
    assert demo.stdout == lookout("demo").stdout
    assert (installation / "share/lookout/licenses/LGPL-3.0.txt").is_file()


def test_only_the_demo_needs_the_plugins(installation, lookout):
    plugins = installation / "lib/plugins"
    names = {jar.name.rpartition("-")[0] for jar in plugins.iterdir()}
    assert names == {"lookout-sim", "jason-interpreter", "javax.json", "javax.json-api"}
    assert not any((installation / "lib" / jar.name).exists() for jar in plugins.iterdir())
    shutil.rmtree(plugins)

    check = run(installation / "bin/lookout", "check", *CASE_STUDY)
    demo = run(installation / "bin/lookout", "demo")

    expected = lookout("check", *CASE_STUDY)
    assert (check.returncode, check.stdout) == (expected.returncode, expected.stdout)
    assert demo.returncode == 2
    assert "lib/plugins/" in demo.stderr


def test_head_ends_it_quietly(spec, tmp_path):
    trace = tmp_path / "long.txt"
    trace.write_text("crash?\n" * 500_000)
    for traces in ([trace], [trace] * 5):
        command = [LAUNCHER, "check", spec, *traces, "--format", "jsonl"]
        with subprocess.Popen(command, **PIPES) as process:
            assert json.loads(process.stdout.readline())["step"] == 0
            process.stdout.close()
            assert process.stderr.read() == ""
            assert process.wait(timeout=60) == 128 + signal.SIGPIPE


def test_a_full_disk_is_an_error():
    with open("/dev/full", "w") as full:
        command = [LAUNCHER, "check", *CASE_STUDY]
        result = subprocess.run(
            command, stdout=full, stderr=subprocess.PIPE, text=True, timeout=900
        )
    assert result.returncode == 3
    assert "standard output could not be written" in result.stderr


@pytest.mark.parametrize(
    ("form", "lines"),
    [
        ("txt", ["\n", "crash\n"]),
        ("csv", ["crash\n0\n", "1\n"]),
        ("jsonl", ['{"crash": false}\n', '{"crash": true}\n']),
    ],
)
def test_standard_input_is_answered_line_by_line(spec, form, lines):
    command = ["timeout", "120", LAUNCHER, "check", spec, "-", "--format=jsonl"]
    verdicts = []
    with subprocess.Popen([*command, "--trace-format", form], stdin=subprocess.PIPE, **PIPES) as p:
        for line in lines:
            p.stdin.write(line)
            p.stdin.flush()
            verdicts.append(json.loads(p.stdout.readline())["verdicts"]["safe"])
    assert verdicts == ["unknown", "violated"]


def test_a_signal_still_leaves_a_whole_report(spec, tmp_path):
    report = tmp_path / "report.html"
    command = [LAUNCHER, "check", spec, "-", "--report", report]
    with subprocess.Popen(command, stdin=subprocess.PIPE, **PIPES) as process:
        process.stdin.write("\ncrash\n")
        process.stdin.flush()
        assert any("violated" in line for line in iter(process.stdout.readline, ""))
        process.terminate()
        assert process.wait(timeout=60) == 1
        assert "2 steps" in process.stdout.read()
    assert report.read_text().rstrip().endswith("</html>")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["report.html", "spec.yaml"]


@pytest.mark.parametrize("locale", ["C", "tr_TR.UTF-8", "de_DE.UTF-8"])
def test_any_locale_gives_the_same_output(lookout, tmp_path, locale):
    spec, trace = tmp_path / "règles d'été.yaml", tmp_path / "Übung 1.CSV"
    spec.write_text(
        "properties: {sûr: G idle}\nsensors: {i: {atoms: [idle], cost: 0.5}}\nbudget: 1"
    )
    trace.write_text("IDLE\nTRUE\nFALSE\n")
    language = f"-Duser.language={locale[:2].lower()}"
    environment = {**os.environ, "LC_ALL": locale, "LOOKOUT_JAVA_OPTS": language}

    result = lookout("check", spec, trace, env=environment)

    assert "step 1: sûr is violated" in result.stdout
    assert result.stdout == lookout("check", spec, trace).stdout
