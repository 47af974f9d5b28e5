"""Runs the live trials of peers/live_trials.py on ROS 2, in a network of their own."""

import json
from typing import Any

from harness import PEERS, ROOT, Bench, Unavailable

NO_ROS = 77


def trial(bench: Bench, name: str, seconds: float) -> Any:
    """The figures that the trial printed."""
    on_ros = [ROOT / "scripts" / "ros-env", ROOT / "scripts" / "isolated"]
    done = bench.measure(
        [*on_ros, "python3", PEERS / "live_trials.py", name, seconds, bench.work],
        statuses=(0, NO_ROS),
    )
    if done.status == NO_ROS:
        raise Unavailable(done.err.strip())
    return json.loads(done.out)
