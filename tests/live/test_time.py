"""Clocks that are simulated, slip, reset, go back or are missing."""

import glob
import itertools
import os
import time

import pytest
import specs
from diagnostic_msgs.msg import DiagnosticStatus
from lookout.msg import Verdicts
from rosgraph_msgs.msg import Clock
from std_msgs.msg import Bool

SIMULATED = ("-p", "use_sim_time:=true")
MS = 10**6


def at(millis):
    clock = Clock()
    clock.clock.sec, clock.clock.nanosec = divmod(millis * MS, 10**9)
    return clock


def start_clock(peer, millis):
    """Holds /clock at a time until the node has received it, and gives its publisher."""
    clock = peer.stream("clock", at(millis), depth=100)
    peer.await_topic_status("clock", lambda status: status.message == "ok")
    clock.message = None
    return clock.publisher


def times(node):
    return [step["time_ns"] // MS for step in node.steps()]


def test_steps_follow_the_clock_and_rest_with_it(peer, monitor):
    node = monitor(specs.LEVEL, ros_args=SIMULATED)
    verdicts = peer.subscribe(Verdicts, "lookout/verdicts", latched=True)
    clock = start_clock(peer, 7000)
    for millis in range(7050, 8001, 50):
        clock.publish(at(millis))
    peer.until(lambda: verdicts and verdicts[-1].step == 9)
    assert (verdicts[-1].stamp.sec, verdicts[-1].stamp.nanosec) == (8, 0)
    peer.await_status("steps", lambda status: "stands still" in status.message)
    assert times(node) == list(range(7100, 8001, 100))


def test_slip_repeats_no_step_and_jump_back_resets_the_monitor(peer, monitor):
    x = peer.stream("x", Bool(data=False))
    node = monitor(specs.LEVEL + "clock: sim")
    clock = start_clock(peer, 59_800)
    peer.await_topic_status("x", lambda status: status.message == "ok")
    for millis in (59_901, 59_900, 59_902, 60_001):
        clock.publish(at(millis))
    peer.until(lambda: len(node.steps()) == 2)
    x.message.data = True
    for millis in (0, 150):
        clock.publish(at(millis))
    peer.until(lambda: len(node.steps()) == 3)
    assert node.stop() == 1
    assert times(node) == [59_900, 60_000, 100]
    assert [step["step"] for step in node.steps()] == [0, 1, 0]
    assert node.steps()[-1]["verdicts"]["holds"] != "violated"
    assert "went back by 60.001 s" in node.log()


def test_steps_and_ageing_go_on_when_the_system_clock_is_set_back(peer, monitor, tmp_path):
    libraries = glob.glob("/usr/lib/*/faketime/libfaketimeMT.so.1")
    if not libraries:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("libfaketime is missing")
    offset = tmp_path / "offset"
    offset.write_text("+0")
    faked = {
        "LD_PRELOAD": libraries[0],
        "FAKETIME_TIMESTAMP_FILE": str(offset),
        "FAKETIME_CACHE_DURATION": "1",
        "FAKETIME_DONT_FAKE_MONOTONIC": "1",
        "FAKETIME_FORCE_MONOTONIC_FIX": "0",
    }
    x = peer.stream("x", Bool(data=True))
    verdicts = peer.subscribe(Verdicts, "lookout/verdicts", latched=True)
    node = monitor(specs.LEVEL, env={**os.environ, **faked})
    peer.await_step(node, a=True)
    (tmp_path / "next").write_text("-1h")
    (tmp_path / "next").replace(offset)
    peer.until(lambda: verdicts and verdicts[-1].stamp.sec < time.time() - 3000, "earlier stamps")
    peer.await_step(node, a=True)
    x.message = None
    peer.await_topic_status("x", lambda status: status.level == DiagnosticStatus.STALE)
    peer.await_step(node, a=None)
    assert [step["step"] for step in node.steps()] == list(range(len(node.steps())))
    assert {b - a for a, b in itertools.pairwise(times(node))} == {100}


def test_missing_clock_is_named_and_a_late_one_makes_no_catch_up_steps(peer, monitor):
    node = monitor(specs.LEVEL, ros_args=SIMULATED)
    status = peer.await_status("steps", lambda status: status.level == DiagnosticStatus.ERROR)
    assert "/clock" in status.message
    peer.until(lambda: "/clock" in node.log())
    assert node.steps() == []
    start_clock(peer, 500_000).publish(at(500_150))
    peer.until(node.steps)
    node.stop()
    assert times(node) == [500_100]


def test_values_that_flip_within_a_period_agree_at_any_rate(peer, monitor):
    a = peer.stream("a", Bool(data=False), hertz=500)
    b = peer.stream("b", Bool(data=False), hertz=20)
    node = monitor("""
        properties: {same: G(a <-> b)}
        clock: sim
        atoms: {a: {topic: a, when: data}, b: {topic: b, when: data}}
        """)
    clock = start_clock(peer, 0)
    for topic in "ab":
        peer.await_topic_status(topic, lambda status: status.message == "ok")
    for step in range(4):
        for millis, stream in [(50, a), (51, b)]:
            clock.publish(at(step * 100 + millis))
            stream.message.data = step % 2 == 0
            # Enough for the flip to have arrived before the period ends.
            peer.until(lambda s=stream, goal=stream.sent + 10: s.sent >= goal)
        clock.publish(at(step * 100 + 101))
        peer.until(lambda step=step: len(node.steps()) > step)
    assert node.stop() == 0
    assert times(node) == [100, 200, 300, 400]
    assert all(step["atoms"]["a"] == step["atoms"]["b"] for step in node.steps())
    assert any(step["atoms"]["a"] for step in node.steps())
