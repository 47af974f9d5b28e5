"""`replay` of 1 GB bags, beside rosbags and beside a Java program that only reads them."""

import os
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from bags import write_bag
from harness import (
    LOOKOUT,
    PEERS,
    ROOT,
    Bench,
    Command,
    Measurement,
    Result,
    WrongAnswer,
    agree,
    at_least,
    at_most,
    note,
)
from traces import violations

SPEC = """\
properties:
  keeps_its_distance: {ltl: G !near, on_final: restart}
  keeps_the_speed_limit: {ltl: G !fast, on_final: restart}
atoms:
  near: {topic: /scan, when: min(ranges) < 0.3}
  fast: {topic: /odom, when: abs(twist.twist.linear.x) > 1.0}
"""
LIBRARIES = ROOT / "target/launcher/current/lib/*"
STORAGES = {"mcap": "MCAP (zstd)", "sqlite3": "sqlite3"}


def replay(bench: Bench, bag: Path) -> Command:
    return [LOOKOUT, "replay", bench.work / "spec.yaml", bag]


def with_rosbags(bag: Path) -> Command:
    return [sys.executable, PEERS / "replay_with_rosbags.py", bag]


def compare(bag: Path, ours: Measurement, theirs: Measurement) -> None:
    found = [violations(ours.out, p)[0] for p in ("keeps_its_distance", "keeps_the_speed_limit")]
    expected = [[int(word) for word in line.split()] for line in theirs.out.splitlines()]
    agree(
        f"violations in {bag.name}",
        lookout=[[count] if first is None else [count, first] for count, first in found],
        rosbags=expected,
    )


def measure_storage(bench: Bench, storage: str, with_images: bool) -> Iterator[Result]:
    size = bench.size(10**9, 10**7)
    bag = bench.work / storage
    note(f"Writing a bag as {storage}")
    small = write_bag(bag, storage, size, with_images)
    content = "images, scans and odometry" if with_images else "scans and odometry"
    work = f"`replay`, {size / 1e9:g} GB of {content} ({small:,} read), {STORAGES[storage]}"

    data = next(path for path in bag.iterdir() if path.suffix != ".yaml")
    classes = f"{bench.work}{os.pathsep}{LIBRARIES}"
    only_read: Command = ["java", "-XX:+UseSerialGC", "-cp", classes, "OnlyRead", data]
    ours, floor, theirs = bench.in_turn(
        [replay(bench, bag), only_read, with_rosbags(bag)], repeat=5
    )
    if floor.status != 0 or theirs.status != 0:
        raise WrongAnswer(f"a peer failed:\n{floor.err}{theirs.err}")
    compare(bag, ours, theirs)
    target = None if with_images else at_least(10, "the rate of rosbags")
    yield Result(
        work, str(ours), f"rosbags: {theirs}", theirs.wall / ours.wall, target, ours.peak_mb
    )
    limit = at_most(2, "the time")
    yield Result("The same", str(ours), f"Only reading: {floor}", ours.wall / floor.wall, limit)
    shutil.rmtree(bag)

    if not with_images:
        write_bag(bag, storage, size // 10, with_images)
        short = bench.measure(replay(bench, bag), statuses=(0, 1), repeat=5)
        compare(bag, short, bench.measure(with_rosbags(bag)))
        yield Result(
            "The same, memory",
            f"{ours.peak_mb:.0f} MB",
            f"A tenth of the bag: {short.peak_mb:.0f} MB",
            ours.peak_mb / short.peak_mb,
            at_most(1.2, "the memory"),
        )
        shutil.rmtree(bag)


def run(bench: Bench) -> Iterator[Result]:
    (bench.work / "spec.yaml").write_text(SPEC)
    bench.measure(["javac", "-cp", LIBRARIES, "-d", bench.work, PEERS / "OnlyRead.java"])
    for storage in STORAGES:
        for with_images in (True, False):
            yield from measure_storage(bench, storage, with_images)
