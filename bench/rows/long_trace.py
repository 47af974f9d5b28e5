"""The memory of `check` on a trace, and on one ten times as long."""

from collections.abc import Iterator

from harness import Bench, Result, agree, at_most
from traces import PATROL_PROPERTIES, cuts_after_barrel, patrol, violations, write_spec, write_table


def run(bench: Bench) -> Iterator[Result]:
    steps = bench.size(5_000_000, 50_000)
    columns = patrol(steps, seed=2)
    # With no cut in its first step, the copies of a trace do not meet in a violation.
    columns["c"][0] = False
    count, first = cuts_after_barrel(columns)
    spec = write_spec(bench.work / "patrol.yaml", PATROL_PROPERTIES)
    peaks = []
    for copies in (1, 10):
        checked = bench.lookout("check", spec, write_table(bench.work / "t.csv", columns, copies))
        agree(
            f"violations in {copies} copies",
            lookout=violations(checked.out, "no_cut_after_barrel"),
            numpy=[(copies * count, first)],
        )
        peaks.append(checked.peak_mb)
    yield Result(
        f"Memory of `check` on {10 * steps:,} rows",
        f"{peaks[1]:.0f} MB",
        f"{peaks[0]:.0f} MB on {steps:,} rows",
        peaks[1] / peaks[0],
        at_most(1.1, "the memory"),
        peaks[1],
    )
