"""`check` on past-time properties in the style of the Timescales suite, beside Reelay and RTAMT.

Lookout is timed as a whole process. The peers are timed through their Python interfaces, on
monitoring alone: Reelay online over the whole trace; RTAMT, which is far slower, online and offline
over its start.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from harness import LOOKOUT, Bench, Command, Result, agree, at_least, at_most, digits, seconds
from traces import Column, violations, write_spec, write_table

BOUNDS = (10, 100, 1000)


@dataclass(frozen=True)
class Pattern:
    """A requirement on every step. `peers` is in the syntax that Reelay and RTAMT share."""

    name: str
    lookout: str
    peers: str


def patterns(bound: int) -> list[Pattern]:
    low = 3 * bound // 10
    return [
        Pattern(
            "absence after q",
            f"O[0..{bound}] q -> (!p S q)",
            f"(once[0:{bound}] {{q}}) -> ((not {{p}}) since {{q}})",
        ),
        Pattern(
            "always between q and r",
            f"(r & !q & O q) -> (p S[{low}..{bound}] q)",
            f"({{r}} and (not {{q}}) and (once {{q}})) -> ({{p}} since[{low}:{bound}] {{q}})",
        ),
        Pattern(
            "response",
            f"(r -> O[{low}..{bound}] q) & (O[{bound}..{bound}] q -> O[0..{bound}] r)",
            f"({{r}} -> (once[{low}:{bound}] {{q}}))"
            f" and ((once[{bound}:{bound}] {{q}}) -> (once[0:{bound}] {{r}}))",
        ),
    ]


def episodes(pattern: Pattern, bound: int, steps: int) -> dict[str, Column]:
    """Episodes that start with q, and have r within the bound. The first, and a few more, fail."""
    random = np.random.default_rng(bound)
    length = 2 * bound + 2
    count = -(-steps // length)
    offset = np.arange(length)[np.newaxis, :]
    faulty = random.random((count, 1)) < length / 100_000
    faulty[0] = True
    due = np.where(faulty, bound + 1, random.integers(3 * bound // 10, bound + 1, (count, 1)))
    noise = random.integers(0, 2, (count, length), dtype=np.uint8) == 0
    if pattern.name == "absence after q":
        p = (noise & (offset > bound)) | (faulty & (offset == bound))
    else:
        p = noise | (offset <= due)
    columns = {"p": p, "q": np.broadcast_to(offset == 0, p.shape), "r": offset == due}
    return {name: column.reshape(-1)[:steps] for name, column in columns.items()}


def peer(
    bench: Bench, interface: str, formula: str, table: Path, steps: int
) -> tuple[float, list[int]]:
    answer = json.loads(bench.peer("past_time.py", interface, formula, table, steps).out)
    return answer["rate"], answer["false_at"]


def rtamt_steps(pattern: Pattern, bound: int) -> int:
    """As many steps as RTAMT takes in some seconds.

    Its bounded since costs the square of the bound at each step. At the longest bound it therefore
    stops before the first violation, and only Reelay vouches for that answer.
    """
    if "since[" in pattern.peers:
        return max(10, 30_000 // bound)
    return 2000 + 100_000 // bound


def rtamt_rate(
    bench: Bench, pattern: Pattern, table: Path, steps: int, false_at: list[int]
) -> float:
    """The rate of RTAMT's faster interface, both of which must agree with Reelay."""
    formula = re.sub(r"\{(\w)\}", r"(\1 > 0)", pattern.peers)
    rates = []
    for interface in ("rtamt-online", "rtamt-offline"):
        rate, found = peer(bench, interface, formula, table, steps)
        agree(pattern.name, rtamt=found, reelay=[step for step in false_at if step < steps])
        rates.append(rate)
    return max(rates)


def run(bench: Bench) -> Iterator[Result]:
    steps = bench.size(10_000_000, 20_000)
    bounds = bench.size(BOUNDS, BOUNDS[:2])
    for index, first in enumerate(patterns(BOUNDS[0])):
        cases = [(bound, patterns(bound)[index], bench.work / f"{bound}.csv") for bound in bounds]
        checks: list[Command] = []
        for bound, pattern, table in cases:
            write_table(table, episodes(pattern, bound, steps))
            spec = write_spec(table.with_suffix(".yaml"), {"rule": f"G({pattern.lookout})"})
            checks.append([LOOKOUT, "check", spec, table])
        runs = bench.in_turn(checks, repeat=7)
        for (bound, pattern, table), ours in zip(cases, runs, strict=True):
            reelay, false_at = peer(bench, "reelay", pattern.peers, table, steps)
            agree(
                f"{pattern.name}, bound {bound}",
                lookout=violations(ours.out, "rule"),
                reelay=[(len(false_at), false_at[0])],
            )
            start = bench.size(rtamt_steps(pattern, bound), 110)
            rtamt = rtamt_rate(bench, pattern, table, start, false_at)
            yield Result(
                f"`check`, {steps:,} steps: {pattern.name}, bound {bound}",
                f"{digits(steps / ours.wall / 1e6)} M steps/s, {ours}",
                f"Reelay {digits(reelay / 1e6)} M steps/s; RTAMT {digits(rtamt)} steps/s",
                steps / ours.wall / max(reelay, rtamt),
                at_least(5, "the faster one's rate"),
                ours.peak_mb,
            )
        yield Result(
            f"Flat in the bound: {first.name}",
            f"{seconds(runs[-1].wall)} at the longest bound",
            f"{seconds(runs[0].wall)} at bound {BOUNDS[0]}",
            runs[-1].wall / runs[0].wall,
            at_most(1.25, "the time"),
        )
