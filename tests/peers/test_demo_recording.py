"""Independent readers open the demo's bag, and find in it what the monitor reported."""

import json
import math
from collections import defaultdict

import pytest
from mcap.reader import make_reader
from rosbags.highlevel import AnyReader


@pytest.fixture(scope="module")
def recording(lookout, tmp_path_factory):
    bag = tmp_path_factory.mktemp("demo") / "mission.mcap"
    done = lookout("demo", "--format", "jsonl", "--record", bag)
    assert done.returncode == 0, done.stderr
    return bag, [json.loads(line) for line in done.stdout.splitlines()]


@pytest.fixture(scope="module")
def messages(recording):
    """Every message by topic, decoded by rosbags from the bag's own definitions."""
    by_topic = defaultdict(list)
    with AnyReader([recording[0]]) as reader:
        for connection, time, raw in reader.messages():
            by_topic[connection.topic].append((time, reader.deserialize(raw, connection.msgtype)))
    return by_topic


def test_mcap_finds_the_checksums_and_the_index_right(recording, messages):
    with recording[0].open("rb") as stream:
        reader = make_reader(stream, validate_crcs=True)
        assert reader.get_header().profile == "ros2"
        count = sum(1 for _ in reader.iter_messages())
        assert count == reader.get_summary().statistics.message_count
    assert count == sum(map(len, messages.values())) > 1000


def test_the_verdict_topic_holds_the_printed_verdicts(recording, messages):
    published = [
        {each.name: each.label for each in message.verdicts}
        for _, message in messages["/lookout/verdicts"]
    ]
    assert published == [step["verdicts"] for step in recording[1]]


def test_a_sensor_publishes_only_in_steps_in_which_it_is_on(recording, messages):
    for sensor, topic in (("camera", "camera_grid"), ("spectrometer", "spectrum")):
        times = [time for time, _ in messages[f"/sensors/{topic}"]]
        assert times
        for time in times:
            step = next(step for step in recording[1] if step["time_ns"] >= time)
            assert sensor in step["sensors"]


def test_the_rover_finds_the_cut_and_comes_home_within_a_jackals_limits(messages):
    assert any(grid.CUT in grid.cells for _, grid in messages["/sensors/camera_grid"])
    assert [warning.data for _, warning in messages["/warning"]] == ["b2"]
    odometry = [message for _, message in messages["/platform/odom"]]
    assert max(each.pose.pose.position.x for each in odometry) > 10
    assert math.hypot(odometry[-1].pose.pose.position.x, odometry[-1].pose.pose.position.y) < 0.2
    assert max(abs(each.twist.twist.linear.x) for each in odometry) <= 2
    assert len(messages["/clock"]) == len(odometry)
