"""Resident memory over a 30-minute live run that switches sensors twice a second."""

from collections.abc import Iterator

from harness import Bench, Result, agree, at_most, seconds
from trials import trial


def run(bench: Bench) -> Iterator[Result]:
    length = bench.size(30 * 60, 4)
    figures = trial(bench, "soak", length)
    agree("sensors were switched", lookout=figures["switches"] >= length / 2, expected=True)
    agree("a violation", lookout=figures["verdict"] == "violated", expected=False)
    samples = figures["megabytes"]
    early, late = samples[len(samples) // 10], samples[-1]
    yield Result(
        f"Live memory after {seconds(length)} and {figures['switches']:,} switches of sensors",
        f"{late:.0f} MB",
        f"after a tenth of that: {early:.0f} MB",
        late / early,
        at_most(1.1, "the earlier memory"),
        figures["peak_mb"],
    )
