"""Builds and runs the benchmarks that are written in Java, against the library."""

import functools
import subprocess
import sys

from harness import ROOT, Command

TARGET = ROOT / "bench" / "target"


@functools.cache
def class_path() -> str:
    build = ["mvn", "-B", "-q", "-Pbench", "-pl", "bench", "-am", "-Dmaven.test.skip", "package"]
    subprocess.run(build, cwd=ROOT, stdout=sys.stderr, check=True)
    return f"{TARGET / 'classes'}:{TARGET / 'dependency'}/*"


def java(main: str, *arguments: object) -> Command:
    """The command that runs a main class, with the collector that the launcher uses."""
    options = ["-XX:+UseSerialGC", "-Xmn16m", "-Xmx160m"]
    return ["java", *options, "-cp", class_path(), main, *map(str, arguments)]
