"""The live node beside an rclpy relay: latency, load, and the cost of a heavy sensor."""

from collections.abc import Iterator

from harness import Bench, Result, agree, at_least, at_most, digits, seconds
from trials import trial

TARGET_RATE = 10_000


def run(bench: Bench) -> Iterator[Result]:
    yield from latency(bench)
    yield from load(bench)
    yield heavy_sensor(bench)


def latency(bench: Bench) -> Iterator[Result]:
    figures = trial(bench, "latency", bench.size(30, 1))
    ours, theirs = figures["lookout"], figures["relay"]
    agree(
        "messages answered before the one that violates",
        lookout=ours["answered"],
        verdict=figures["violated_at"],
        relay=theirs["answered"],
    )
    missing = f", {ours['unanswered']} unanswered" if ours["unanswered"] else ""
    for key, name in (("median", "median"), ("p99", "99th percentile")):
        yield Result(
            f"Live, message to verdict at 1 kHz, {name}",
            seconds(ours[key]) + missing,
            f"rclpy relay: {seconds(theirs[key])}",
            ours[key] / theirs[key],
            at_most(1, "the relay's time"),
            figures["peak_mb"],
        )


def load(bench: Bench) -> Iterator[Result]:
    figures = trial(bench, "load", bench.size(20, 1))
    ours, theirs = figures["lookout"], figures["relay"]
    agree(
        "messages", sent=ours["sent"], received_or_counted_lost=ours["received"] + figures["lost"]
    )
    agree("the verdict", lookout=figures["verdict"], expected="violated")
    rate, relay_rate = (each["received"] / each["seconds"] for each in (ours, theirs))
    yield Result(
        "Live load, small messages a second with none lost",
        f"{digits(rate)}, {figures['lost']} lost",
        f"rclpy relay: {digits(relay_rate)}",
        0 if figures["lost"] else rate / min(TARGET_RATE, relay_rate),
        at_least(1, "10,000, or the relay's rate if lower"),
        figures["peak_mb"],
    )
    cost, relay_cost = (each["cpu"] / each["received"] for each in (ours, theirs))
    yield Result(
        "Live load, CPU time for each message",
        seconds(cost),
        f"rclpy relay: {seconds(relay_cost)}",
        cost / relay_cost,
    )


def heavy_sensor(bench: Bench) -> Result:
    figures = trial(bench, "heavy", bench.size(10, 1))
    agree("images were received", lookout=figures["images_on"] > 0, expected=True)
    agree("a violation", lookout=figures["verdict"] == "violated", expected=False)
    return Result(
        "Live CPU use with a 640×480 camera at 30 Hz switched off",
        f"{figures['off']:.1%} of a core",
        f"switched on: {figures['on']:.1%}",
        figures["off"] / figures["on"],
        at_most(1, "the use while it is on"),
        figures["peak_mb"],
    )
