"""`check` of seven properties on a long CSV, beside awk with one of them coded by hand."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from harness import LOOKOUT, PEERS, Bench, Command, Result, Unavailable, agree, at_most
from traces import PATROL_PROPERTIES, patrol, violations, write_spec, write_table


def run(bench: Bench) -> Iterator[Result]:
    awk = shutil.which("awk")
    if awk is None:
        raise Unavailable("awk is not installed")
    steps = bench.size(10_000_000, 100_000)
    table = write_table(bench.work / "patrol.csv", patrol(steps, seed=1))
    spec = write_spec(bench.work / "patrol.yaml", PATROL_PROPERTIES)
    by_hand: Command = [awk, "-f", PEERS / "cut_after_barrel.awk", table]
    ours, theirs = bench.in_turn([[LOOKOUT, "check", spec, table], by_hand], repeat=5)
    agree(
        "violations, and the first of them",
        lookout=violations(ours.out, "no_cut_after_barrel"),
        awk=[tuple(map(int, theirs.out.split()))],
    )
    yield Result(
        f"`check` of seven properties on a CSV of {steps:,} rows",
        str(ours),
        f"{Path(awk).resolve().name}, one property: {theirs}",
        ours.wall / theirs.wall,
        at_most(1, "its time"),
        ours.peak_mb,
    )
