"""Holds Lookout to what release 0.1.0 did, in all that other programs rely on.

Everything in stored/, and inputs/mission.mcap, was made by that release, commit d0622cb. A failure
here is a break with it: fix the program, and leave the stored file. Text for people is not held.

For a further case, add a line to cases.txt and its files to inputs/. Then let the release write the
outputs that are missing:

    git worktree add ../release d0622cb
    "$(scripts/python-env peers)/bin/python" tests/release/test_release.py ../release
"""

import lzma
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
STORED = HERE / "stored"
JARS = "target/launcher/current/lib"
PROMISED = re.compile(r"(lookout/(?:rational|monitor|sensing|ltl|hoa)/[\w$]+)\.class")
SHORTHAND = {
    "@study": "case_study.yaml case_study.txt patrol.txt",
    "@traces": "calm.txt busy.txt slow.txt gaps.txt",
}

MONITORING = "--set budget=1 --format=text --report r.html"
JUDGING = f"{MONITORING} --strict --msg-path ."
ROS = "--client rcl --ros-args -r a:=b --"
# No file that is named here exists, so even a command that took every word would start nothing.
FLAGS = [
    f"demo {MONITORING} --scenario s.yaml --seed 2 --spec s.yaml --record r.mcap"
    f" --ros --parts sim,monitor,agent --gazebo --speed 2 {ROS}",
    f"run s.yaml {JUDGING} {ROS}",
    f"replay s.yaml bag {JUDGING} --namespace /n --order recorded",
    f"check s.yaml trace {JUDGING} --trace-format tsv",
    "validate s.yaml bag --set budget=1 --msg-path . --namespace /n --strict",
    "synth s.yaml --set budget=1 --format dot --property p --output m.dot",
    "synth s.yaml -o m.dot",
]


def read_cases():
    text = re.sub(r"(?m)^#.*", "", (HERE / "cases.txt").read_text())
    text = re.sub(r"@\w+", lambda word: SHORTHAND[word[0]], text)
    rows = filter(None, map(shlex.split, text.splitlines()))
    return {name: (int(status), arguments) for name, status, *arguments in rows}


CASES = read_cases()


def lay_out(folder):
    shutil.copytree(HERE / "inputs", folder, dirs_exist_ok=True)
    bag = (folder / "mission.mcap").read_bytes()
    (folder / "cut_early.mcap").write_bytes(bag[: len(bag) // 6])
    (folder / "cut_late.mcap").write_bytes(bag[: len(bag) * 3 // 4])
    return folder


def run(checkout, folder, arguments):
    """Gives bytes, since reading the output as text would hide a change of line ends."""
    form = [] if arguments[0] == "synth" else ["--format", "jsonl"]
    command = [checkout / "lookout", *arguments, *form]
    trace = (folder / "gaps.jsonl").read_bytes()
    # These runs are over before the optimising compiler could repay its work.
    env = os.environ | {"LOOKOUT_JAVA_OPTS": "-XX:TieredStopAtLevel=1"}
    return subprocess.run(
        command, cwd=folder, env=env, input=trace, capture_output=True, timeout=300
    )


def layout(message):
    lines = (line.partition("#")[0].replace("=", " = ") for line in message.splitlines())
    return [" ".join(line.split()) for line in lines if line.strip()]


def members(checkout, javap):
    """A line for each public type of the promised packages, its supertypes and its members."""
    jars = sorted((checkout / JARS).glob("*.jar"))
    classes = []
    for jar in jars:
        with zipfile.ZipFile(jar) as archive:
            classes += [found[1] for found in map(PROMISED.fullmatch, archive.namelist()) if found]
    command = [javap, "-protected", "-constants", "-cp", os.pathsep.join(map(str, jars)), *classes]
    listing = subprocess.check_output(command, text=True)
    lines = set()
    for head, body in re.findall(r"(?ms)^((?:public|protected) .*?) \{$(.*?)^\}", listing):
        # Apart, so that a type may gain an interface.
        declaration, *supertypes = re.split(r" extends | implements |, ?", head)
        name = declaration.split()[-1]
        parts = [declaration, *(f"is a {each}" for each in supertypes), *body.splitlines()]
        lines |= {f"{name}: {part.strip()}" for part in parts if part}
    return lines


@pytest.fixture(scope="module")
def folder(lookout, tmp_path_factory):
    return lay_out(tmp_path_factory.mktemp("release"))


@pytest.mark.parametrize("name", CASES)
def test_output_and_exit_status(name, folder):
    status, arguments = CASES[name]
    done = run(ROOT, folder, arguments)
    assert done.returncode == status, done.stderr.decode()
    released = lzma.decompress((STORED / f"{name}.xz").read_bytes())
    # Line by line, since pytest takes minutes to show the difference of two long outputs.
    pairs = zip(done.stdout.split(b"\n"), released.split(b"\n"), strict=True)
    for number, (line, released_line) in enumerate(pairs, 1):
        assert line == released_line, f"line {number}"


@pytest.mark.parametrize("name", sorted(path.name for path in STORED.glob("*.msg")))
def test_message_layout(name):
    assert layout((ROOT / "msg" / name).read_text()) == (STORED / name).read_text().splitlines()


def test_java_members(lookout, tool):
    released = set((STORED / "java.txt").read_text().splitlines())
    assert sorted(released - members(ROOT, tool("javap"))) == []


@pytest.mark.parametrize("line", FLAGS, ids=lambda line: line.split()[0])
def test_flags(line, lookout, tmp_path):
    # The first unknown flag is named first, so naming this one shows that the others are known.
    done = lookout(*line.split(), "--debug", "--zzz", cwd=tmp_path)
    assert done.returncode == 2
    assert re.findall(r"(?<![\w-])--?[a-z][\w-]*", done.stderr)[:1] == ["--zzz"], done.stderr


@pytest.mark.parametrize("command", sorted({line.split()[0] for line in FLAGS}))
def test_help_flags(command, lookout):
    assert [lookout(command, flag).returncode for flag in ("-h", "--help")] == [0, 0]


def store(release):
    head = subprocess.check_output(["git", "-C", release, "rev-parse", "HEAD"], text=True)
    if not head.startswith("d0622cb"):
        sys.exit(f"{release} is not a checkout of d0622cb")
    with tempfile.TemporaryDirectory() as scratch:
        folder = lay_out(Path(scratch))
        for name, (status, arguments) in CASES.items():
            if not (path := STORED / f"{name}.xz").exists():
                done = run(release, folder, arguments)
                # The log shows a property that was given up, whose verdicts are not worth holding.
                print(f"{name}: exit status {done.returncode}\n{done.stderr.decode()}", end="")
                if done.returncode == status:
                    path.write_bytes(lzma.compress(done.stdout))
                else:
                    print(f"  not stored, since cases.txt expects {status}")
    for message in (release / "msg").glob("*.msg"):
        (STORED / message.name).write_text("\n".join(layout(message.read_text())) + "\n")
    (STORED / "java.txt").write_text("\n".join(sorted(members(release, "javap"))) + "\n")


if __name__ == "__main__":
    store(Path(sys.argv[1]).resolve())
