"""Building minimal machines in full, beside Spot making the paper's three automata."""

from collections.abc import Iterator

from harness import Bench, Result, agree, at_least, at_most, seconds
from library import java

# After this many seconds Spot is stopped, and the formula counts as having taken that long.
PATIENCE = 10


def run(bench: Bench) -> Iterator[Result]:
    for group, name in (("dwyer", "Dwyer patterns"), ("others", "other patterns")):
        formulas = bench.peer("spot_synthesis.py", group).out.splitlines()
        chosen = formulas[: bench.size(len(formulas), 10)]
        listing = bench.work / "formulas.ltl"
        listing.write_text("\n".join(chosen))
        process = bench.measure(java("lookout.bench.SynthesisTimes", listing), repeat=3)
        ours = [float(line) for line in process.out.split()]
        answer = bench.peer("spot_synthesis.py", listing, PATIENCE)
        theirs = [line.split() for line in answer.out.splitlines()]
        agree(
            "formulas on which the verdicts differ",
            expected=[],
            found=[text for text, row in zip(chosen, theirs, strict=True) if row[1] == "differs"],
        )
        total = sum(float(row[0]) for row in theirs)
        unfinished = sum(row[1] == "unfinished" for row in theirs)
        yield Result(
            f"Minimal machines for {len(chosen)} {name}, in a cold JVM",
            seconds(sum(ours)),
            f"Spot: {seconds(total)}, with {unfinished} stopped at {PATIENCE} s",
            total / sum(ours),
            at_least(20, "as fast"),
            process.peak_mb,
        )
        if group == "dwyer":
            slowest = max(ours)
            yield Result(
                "The slowest of them", seconds(slowest), "200 ms", slowest / 0.2, at_most(1, "that")
            )
