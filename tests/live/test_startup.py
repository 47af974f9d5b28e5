"""What is said when the ROS 2 at hand cannot be used, and what both clients must read alike."""

import os

import pytest
from running import CLIENT
from std_msgs.msg import UInt8, UInt64

SPEC = """
    properties: {quiet: G !w}
    atoms: {w: {topic: w, type: std_msgs/msg/Empty, kind: pulse}}
"""


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("RMW_IMPLEMENTATION", "rmw_carrier_pigeon"),
        ("RMW_IMPLEMENTATION", "rcutils"),
        ("ROS_DOMAIN_ID", "300"),
        ("ROS_DOMAIN_ID", "seven"),
    ],
)
def test_bad_setting_is_named_and_gives_2(monitor, name, value):
    process = monitor(SPEC, env={**os.environ, name: value})

    assert process.wait() == 2
    assert f"{name} is '{value}'" in process.log()
    assert "\tat " not in process.log()


def test_middleware_that_is_there_can_be_named(peer, monitor):
    from rclpy.utilities import get_rmw_implementation_identifier

    chosen = {**os.environ, "RMW_IMPLEMENTATION": get_rmw_implementation_identifier()}

    assert peer.await_steps(monitor(SPEC, env=chosen), 1)


def test_missing_rcljava_is_named_with_the_way_out(start, tmp_path):
    spec = tmp_path / "spec.yaml"
    spec.write_text(SPEC)

    process = start("run", spec, "--client", "rcljava", env={**os.environ, "CLASSPATH": ""})

    assert process.wait() == 2
    assert "source a ros2_java workspace, or leave out --client rcljava" in process.log()


@pytest.mark.skipif(CLIENT != "rcljava", reason="only rcljava needs Java classes")
def test_missing_java_class_is_named_with_the_way_out(monitor):
    jars = [jar for jar in os.environ["CLASSPATH"].split(":") if "nav_msgs" not in jar]
    spec = """
        properties: {p: F moved}
        atoms: {moved: {topic: odom, type: nav_msgs/msg/Odometry, kind: pulse}}
    """

    process = monitor(spec, env={**os.environ, "CLASSPATH": ":".join(jars)})

    assert process.wait() == 2
    assert "nav_msgs.msg.Odometry" in process.log()
    assert "leave out --client rcljava" in process.log()


def test_unsigned_fields_have_their_true_values(peer, monitor):
    peer.stream("small", UInt8(data=200))
    peer.stream("large", UInt64(data=2**64 - 1))

    process = monitor(
        """
        properties: {p: G(small & large)}
        atoms:
          small: {topic: small, when: data == 200}
          large: {topic: large, when: data > 9223372036854775807}
        """
    )

    peer.await_step(process, small=True, large=True)
