"""The library's step and its choice of sensors, under JMH."""

import json
from collections.abc import Iterator
from dataclasses import dataclass

from harness import Bench, Result, WrongAnswer, at_most, seconds
from library import java

# JMH's own work comes to a few kilobytes for each run of many steps.
MAX_BYTES_PER_STEP = 0.01


@dataclass(frozen=True)
class Score:
    time: float
    allocated: float

    def __str__(self) -> str:
        return seconds(self.time)


def measure(bench: Bench) -> dict[tuple[str, ...], Score]:
    """Each benchmark's median score. They take turns, so that a slow spell hits all alike."""
    rounds = [one_round(bench) for _ in range(bench.size(5, 1))]
    return {
        name: sorted((scores[name] for scores in rounds), key=lambda s: s.time)[len(rounds) // 2]
        for name in rounds[0]
    }


def one_round(bench: Bench) -> dict[tuple[str, ...], Score]:
    """Each benchmark's score in a JVM of its own, by its name and then its parameters."""
    results = bench.work / "jmh.json"
    lengths = bench.size("-f 1 -wi 2 -w 1s -i 2 -r 1s", "-f 0 -wi 0 -i 1 -r 50ms")
    options = f"-bm avgt -tu ns -prof gc -foe true -rf json {lengths}".split()
    bench.measure(java("org.openjdk.jmh.Main", *options, "-rff", results))
    return {
        (".".join(run["benchmark"].split(".")[-2:]), *run.get("params", {}).values()): Score(
            run["primaryMetric"]["score"] * 1e-9,
            run["secondaryMetrics"]["gc.alloc.rate.norm"]["score"],
        )
        for run in json.loads(results.read_text())
    }


def run(bench: Bench) -> Iterator[Result]:
    scores = measure(bench)
    engine, table = scores["StepBenchmark.engine",], scores["StepBenchmark.table",]
    if not bench.quick and engine.allocated > MAX_BYTES_PER_STEP:
        raise WrongAnswer(f"a warm step allocated {engine.allocated} bytes")
    yield Result(
        "One warm engine step of one property",
        f"{engine}, {engine.allocated:.0f} bytes",
        f"a bare table walk: {table}",
        engine.time / table.time,
        at_most(3, "its time"),
    )
    for duty in ("F[0..N] g", "O[0..N] g", "H[0..N] g", "f S[0..N] g"):
        long, short = (scores["BoundBenchmark.step", bound, duty] for bound in ("60000", "5"))
        yield Result(
            f"A step of `G(r -> {duty.replace('N', '60000')})`",
            str(long),
            f"the bound 5: {short}",
            long.time / short.time,
            at_most(2, "its time"),
        )
    few, some, many = (scores["ScaleBenchmark.step", count] for count in ("10", "100", "1000"))
    yield Result(
        "An engine step of 1,000 properties",
        str(many),
        f"10 properties: {few} (100: {some})",
        many.time / few.time,
        at_most(100, "its time"),
    )
    choice = scores["ScaleBenchmark.choice",]
    yield Result(
        "A step and a `lookahead` choice, 20 sensors and 50 properties",
        str(choice),
        "1 ms",
        choice.time / 1e-3,
        at_most(1, "that"),
    )
