"""`check` on the paper's case study, launcher included, beside a JVM that prints one line."""

import os
from collections.abc import Iterator
from pathlib import Path

from harness import LOOKOUT, ROOT, Bench, Command, Result, agree, at_most

ONE_LINE = 'class Line { public static void main(String[] a) { System.out.println("line"); } }'


def run(bench: Bench) -> Iterator[Result]:
    tools = Path(os.environ["JAVA_HOME"], "bin") if "JAVA_HOME" in os.environ else Path()
    source = bench.work / "Line.java"
    source.write_text(ONE_LINE)
    bench.measure([tools / "javac", source])
    case_study = ROOT / "config" / "case_study"
    spec, trace = case_study.with_suffix(".yaml"), case_study.with_suffix(".txt")
    one_line: Command = [tools / "java", "-cp", bench.work, "Line"]
    ours, theirs = bench.in_turn([[LOOKOUT, "check", spec, trace], one_line], repeat=21)
    agree("the exit status, since the rover meets gamma at a barrel", lookout=ours.status, paper=1)
    agree("the JVM's line", printed=theirs.out, expected="line\n")
    yield Result(
        "Start-up: `check` on the case study",
        str(ours),
        f"A JVM that prints one line: {theirs}",
        ours.wall / theirs.wall,
        at_most(8, "its time"),
        ours.peak_mb,
    )
