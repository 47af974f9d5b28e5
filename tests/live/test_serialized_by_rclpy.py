"""Payloads as rclpy's serialize_message makes them, which is how scripts write bags."""

import json
import sqlite3
from contextlib import closing

from rclpy.serialization import serialize_message
from sensor_msgs.msg import JointState
from trajectory_msgs.msg import JointTrajectory, JointTrajectoryPoint

TABLES = """
CREATE TABLE topics(id INTEGER PRIMARY KEY, name TEXT, type TEXT, serialization_format TEXT,
                    offered_qos_profiles TEXT);
CREATE TABLE messages(id INTEGER PRIMARY KEY, topic_id INTEGER, timestamp INTEGER, data BLOB);
INSERT INTO topics VALUES (1, '/joints', 'sensor_msgs/msg/JointState', 'cdr', ''),
                          (2, '/plan', 'trajectory_msgs/msg/JointTrajectory', 'cdr', '');
"""

SPEC = """
properties: {both: G(joints & plan)}
step: {period: 1s}
atoms:
  joints: {topic: /joints, when: 'position[0] == 1.5 and len(effort) == 0'}
  plan: {topic: /plan, when: 'all(points[*].time_from_start.sec == 7)'}
"""


def test_empty_arrays_at_every_alignment(lookout, tmp_path):
    point = JointTrajectoryPoint(velocities=[2.0])
    point.time_from_start.sec = 7
    with closing(sqlite3.connect(tmp_path / "bag.db3")) as database, database:
        database.executescript(TABLES)
        for length in range(12):
            names = ["x" * length]
            messages = [
                JointState(name=names, position=[1.5]),
                JointTrajectory(joint_names=names, points=[point] * length),
            ]
            for topic, message in enumerate(messages, start=1):
                row = (topic, (length + 1) * 10**9, serialize_message(message))
                database.execute("INSERT INTO messages VALUES (NULL, ?, ?, ?)", row)
    (tmp_path / "spec.yaml").write_text(SPEC)

    done = lookout("replay", tmp_path / "spec.yaml", tmp_path / "bag.db3", "--format", "jsonl")

    atoms = [json.loads(line)["atoms"] for line in done.stdout.splitlines()]
    assert atoms == [{"joints": True, "plan": True}] * 11, done.stderr
