"""The node as its users meet it: topics in, verdicts out, and how it starts and stops."""

import os
import signal

import pytest
import specs
from lookout.msg import Outcomes, PropertyOutcome, PropertyVerdict, SensorPlan, Verdicts
from nav_msgs.msg import Odometry
from ros_peer import values
from running import CLIENT
from std_msgs.msg import Bool, Empty, String


def test_best_effort_odometry_drives_a_verdict(peer, monitor):
    odometry = peer.stream("platform/odom", Odometry(), reliable=False)
    node = monitor("""
        properties: {fenced: G !outside}
        atoms:
          outside:
            topic: platform/odom
            when: hypot(pose.pose.position.x, pose.pose.position.y) > 5
        """)
    assert peer.await_step(node, outside=False)["verdicts"]["fenced"] != "violated"
    odometry.message.pose.pose.position.x = 4.0
    odometry.message.pose.pose.position.y = 3.1
    peer.await_verdict("fenced", "violated")
    assert values(peer.await_status("property fenced"))["verdict"] == "violated"
    assert node.stop() == 1


def test_outcomes_are_latched_and_tell_whether_it_is_failing_now(peer, monitor):
    x = peer.stream("x", Bool(data=True))
    # On a busy machine some steps see nothing.
    node = monitor(specs.LEVEL + "min_coverage: 0%")
    peer.await_step(node, a=True)
    outcomes = peer.subscribe(Outcomes, "lookout/outcomes", latched=True)

    def latest(wanted):
        return peer.until(lambda: outcomes and wanted(outcomes[-1].outcomes[0]) and outcomes[-1])

    latest(lambda holds: holds.outcome == PropertyOutcome.PASSED)
    x.message.data = False
    latest(lambda holds: holds.failing)
    x.message.data = True
    last = latest(lambda holds: holds.failed and not holds.failing)
    (holds,) = last.outcomes
    assert (holds.name, holds.outcome, holds.label) == ("holds", PropertyOutcome.FAILED, "failed")
    assert holds.held + holds.failed + holds.missed + holds.open == last.steps
    assert 1 <= holds.episodes <= holds.failed
    assert "a = false" in holds.why
    assert node.stop() == 1


def test_a_node_that_took_no_step_does_not_pass(peer, monitor):
    node = monitor(specs.LEVEL + "step: {trigger: never}")
    assert values(peer.await_status("property holds"))["outcome"] == "untested"
    assert node.stop() == 2


def test_publishers_count_a_subscriber_only_while_their_sensor_is_on(peer, monitor):
    choice = peer.stream("choice", Bool(data=True))
    left = peer.stream("left", Bool(data=True))
    right = peer.stream("right", Bool(data=True))
    plans = peer.subscribe(SensorPlan, "lookout/sensor_plan", latched=True)
    node = monitor(specs.switched(step="{period: 100ms}"))
    for wanted, on, off in [(True, left, right), (False, right, left), (True, left, right)]:
        choice.message.data = wanted
        peer.until(lambda on=on, off=off: on.subscribers() > 0 and off.subscribers() == 0)
        peer.await_step(node, **({"a": True, "b": None} if wanted else {"a": None, "b": True}))
    plan = peer.until(lambda: plans and plans[-1].sensors_on == ["left"] and plans[-1])
    assert [(s.name, s.is_on, s.cost) for s in plan.sensors] == [
        ("left", True, 1),
        ("right", False, 1),
    ]
    assert (plan.cost, plan.budget) == (1, 1)
    assert plan.sensors[0].payoff > 0


def test_late_subscriber_gets_the_present_state_and_nothing_older(peer, monitor):
    x = peer.stream("x", Bool(data=True))
    node = monitor(specs.LEVEL + "step: {trigger: x}")
    peer.await_step(node, a=True)
    x.message = None
    x.publisher.publish(Bool(data=False))
    last = peer.await_step_from(0, node, a=False)

    labels = peer.subscribe(String, "lookout/verdict/holds", latched=True)
    verdicts = peer.subscribe(Verdicts, "lookout/verdicts", latched=True)
    plans = peer.subscribe(SensorPlan, "lookout/sensor_plan", latched=True)
    peer.until(lambda: labels and verdicts and plans)
    assert labels[0].data == "violated"
    assert verdicts[0].step == last["step"]
    assert verdicts[0].stamp.sec == last["time_ns"] // 10**9
    assert list(verdicts[0].verdicts) == [
        PropertyVerdict(
            name="holds",
            verdict=PropertyVerdict.VIOLATED,
            label="violated",
            since_step=last["step"],
            violations=1,
        )
    ]


def test_one_empty_message_is_one_pulse(peer, monitor):
    bell = peer.publisher(Empty, "bell")
    node = monitor("""
        properties: {quiet: G !rang}
        atoms: {rang: {topic: bell, kind: pulse}}
        """)
    peer.await_step(node, rang=False)
    peer.until(bell.get_subscription_count)
    bell.publish(Empty())
    peer.await_verdict("quiet", "violated")
    peer.await_step(node, rang=False)
    assert [step["atoms"]["rang"] for step in node.steps()].count(True) == 1


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_signal_stops_it_cleanly_with_summary_and_report(peer, monitor, tmp_path, number):
    x = peer.stream("x", Bool(data=True))
    report = tmp_path / "report.html"
    node = monitor(specs.LEVEL, "--report", report, output="text")
    peer.await_topic_status("x", lambda status: int(values(status)["messages"]) > 20)
    assert not report.exists()
    assert node.stop(number) == 0
    # A node that died without leaving the graph would be counted for longer than this.
    peer.until(lambda: x.subscribers() == 0, timeout=7)
    assert f"{peer.namespace}/x" in node.output()
    page = report.read_text(encoding="utf-8")
    assert "holds" in page
    assert page.rstrip().endswith("</html>")
    assert "Exception" not in node.log()


def test_waits_for_a_topic_that_is_not_there_yet(peer, monitor):
    node = monitor(specs.LEVEL)
    peer.until(lambda: f"waiting for a publisher on {peer.namespace}/x" in node.log())
    assert peer.await_topic_status("x").message == "no publisher"
    peer.stream("x", Bool(data=False))
    peer.await_verdict("holds", "violated")


def test_field_that_the_topic_lacks_is_refused_with_its_line(peer, monitor):
    peer.stream("x", Bool())
    node = monitor(specs.LEVEL.replace("when: data", "when: date"))
    assert node.wait() == 2
    assert "spec.yaml:3" in node.log()
    assert "'data'" in node.log()


@pytest.mark.skipif(CLIENT == "rcljava", reason="rcljava decodes messages before Lookout sees them")
def test_undecodable_message_is_unknown_and_counted(peer, monitor):
    x = peer.stream("x", Odometry())
    node = monitor("""
        properties: {slow: G a}
        atoms: {a: {topic: x, when: header.stamp.sec == 0, max_age: never}}
        """)
    peer.await_step(node, a=True)
    x.message = None
    x.publisher.publish(b"\0\1\0\0" + bytes(12))
    peer.await_topic_status("x", lambda status: values(status)["undecodable"] == "1")
    peer.await_step(node, a=None)
    x.message = Odometry()
    peer.await_step(node, a=True)


def test_without_its_message_types_it_says_so_once_and_runs(peer, monitor):
    own = [
        prefix
        for prefix in os.environ["AMENT_PREFIX_PATH"].split(":")
        if os.path.isdir(f"{prefix}/share/lookout")
    ]
    environment = {
        name: ":".join(part for part in value.split(":") if not part.startswith(tuple(own)))
        for name, value in os.environ.items()
    }
    peer.stream("x", Bool(data=False))
    node = monitor(specs.LEVEL, env=environment)
    peer.await_verdict("holds", "violated")
    assert node.log().count("is not built") == 1


def test_without_ros_it_says_what_to_source(monitor):
    hidden = ("AMENT_PREFIX_PATH", "LD_LIBRARY_PATH", "CLASSPATH", "ROS_DISTRO")
    node = monitor(specs.LEVEL, env={k: v for k, v in os.environ.items() if k not in hidden})
    assert node.wait() == 2
    assert "source" in node.log().lower()


def test_sigint_stops_a_node_that_a_script_started_in_the_background(peer, monitor):
    peer.stream("x", Bool(data=True))
    node = monitor(
        "{properties: {p: G x}, atoms: {x: {topic: x, when: data}}}",
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_IGN),
    )
    peer.await_step(node, x=True)
    assert node.stop() == 0
