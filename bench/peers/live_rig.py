"""The robot's side of the live benchmarks: a node that polls, and the processes it measures."""

import contextlib
import os
import signal
import struct
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import rclpy
from diagnostic_msgs.msg import DiagnosticArray
from rclpy.qos import QoSProfile, ReliabilityPolicy

ROOT = Path(__file__).resolve().parents[2]
CLIENT = os.environ.get("LOOKOUT_CLIENT", "rcl")
PATIENCE = 90


class Process:
    """A running program, as /proc shows it."""

    def __init__(self, popen: "subprocess.Popen[bytes]") -> None:
        self._folder = Path("/proc", str(popen.pid))

    def cpu(self) -> float:
        """Seconds of user and system time so far."""
        fields = (self._folder / "stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    def megabytes(self, key: str = "VmRSS") -> float:
        """What is resident now or, with VmHWM, at most so far."""
        lines = (self._folder / "status").read_text().splitlines()
        return next(int(line.split()[1]) for line in lines if line.startswith(key)) * 1024 / 1e6


@contextlib.contextmanager
def started(*command: str | Path) -> Iterator[Process]:
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as popen:
        try:
            yield Process(popen)
        finally:
            popen.send_signal(signal.SIGINT)
            try:
                popen.wait(PATIENCE)
            finally:
                popen.kill()


def monitor(work: Path, spec: str, *options: str) -> contextlib.AbstractContextManager[Process]:
    (work / "spec.yaml").write_text(spec)
    return started(ROOT / "lookout", "run", work / "spec.yaml", "--client", CLIENT, *options)


def relay() -> contextlib.AbstractContextManager[Process]:
    return started(sys.executable, Path(__file__).with_name("live_relay.py"))


def int64(data: int) -> bytes:
    return b"\0\1\0\0" + struct.pack("<q", data)


def paced(hertz: float, seconds: float) -> Iterator[int]:
    """Counts at a rate. It catches up after a delay, and sleeps no less than a millisecond."""
    start = time.monotonic()
    for count in range(round(hertz * seconds)):
        early = start + count / hertz - time.monotonic()
        if early > 0:
            time.sleep(early if hertz <= 1000 else max(early, 0.001))
        yield count


def wait_for(condition: Callable[[], object], what: str) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        if time.monotonic() > deadline:
            sys.exit(f"gave up waiting for {what}")
        time.sleep(0.01)


class Inbox:
    """A subscription that is read without an executor, whose cost would blur the figures."""

    def __init__(self, subscription: Any, raw: bool) -> None:
        self._subscription = subscription
        self._raw = raw

    def take(self) -> Iterator[tuple[Any, int]]:
        """Each waiting message, with the system time in nanoseconds at which it arrived."""
        handle, kind = self._subscription.handle, self._subscription.msg_type
        while taken := handle.take_message(kind, self._raw):
            yield taken[0], taken[1]["received_timestamp"] or time.time_ns()


class Robot:
    """The node that feeds Lookout and the relay."""

    def __init__(self) -> None:
        rclpy.init()
        self._node = rclpy.create_node("robot")
        self._reports = self.inbox(DiagnosticArray, "/diagnostics", raw=False)

    def publisher(self, kind: type, topic: str, depth: int = 2000, reliable: bool = True) -> Any:
        policy = ReliabilityPolicy.RELIABLE if reliable else ReliabilityPolicy.BEST_EFFORT
        return self._node.create_publisher(kind, topic, QoSProfile(depth=depth, reliability=policy))

    def inbox(self, kind: type, topic: str, raw: bool = True) -> Inbox:
        return Inbox(self._node.create_subscription(kind, topic, lambda _: None, 4000), raw)

    def diagnostics(self) -> dict[str, dict[str, str]]:
        """The values of each status in a report that Lookout has yet to write."""
        list(self._reports.take())
        reports: list[Any] = []

        def two_more() -> bool:
            reports.extend(report for report, _ in self._reports.take())
            return len(reports) >= 2

        wait_for(two_more, "/diagnostics")
        return {
            status.name.partition(": ")[2]: {pair.key: pair.value for pair in status.values}
            for status in reports[-1].status
        }
