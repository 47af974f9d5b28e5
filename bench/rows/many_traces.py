"""`check` on several traces at once, beside the same command held to one core."""

import os
from collections.abc import Iterator

from harness import LOOKOUT, Bench, Command, Result, agree, at_least
from traces import PATROL_PROPERTIES, cuts_after_barrel, patrol, violations, write_spec, write_table

# The heap that the launcher sets has room for this many runs at once.
MAX_CORES = 8


def run(bench: Bench) -> Iterator[Result]:
    cores = sorted(os.sched_getaffinity(0))[:MAX_CORES]
    steps = bench.size(5_000_000, 50_000)
    tables, expected = [], []
    for seed in range(MAX_CORES):
        columns = patrol(steps, seed)
        tables.append(write_table(bench.work / f"patrol{seed}.csv", columns))
        expected.append(cuts_after_barrel(columns))
    spec = write_spec(bench.work / "patrol.yaml", PATROL_PROPERTIES)
    check: Command = [LOOKOUT, "check", spec, *tables]
    everywhere, alone = bench.in_turn(
        [["taskset", "-c", ",".join(map(str, some)), *check] for some in (cores, cores[:1])],
        statuses=(1,),
        repeat=5,
    )
    agree("the output", all_cores=everywhere.out, one_core=alone.out)
    agree(
        "violations, in input order",
        lookout=violations(everywhere.out, "no_cut_after_barrel"),
        numpy=expected,
    )
    yield Result(
        f"`check` of {len(tables)} traces of {steps:,} rows on {len(cores)} cores",
        str(everywhere),
        f"On one core: {alone}",
        alone.wall / everywhere.wall,
        at_least(0.75 * len(cores), "the speed"),
        everywhere.peak_mb,
    )
