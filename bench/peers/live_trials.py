"""Runs one live trial, and prints its figures as JSON: live_trials.py TRIAL SECONDS FOLDER."""

import json
import statistics
import struct
import sys
import time
from pathlib import Path
from typing import Any

from live_rig import Inbox, Robot, int64, monitor, paced, relay, wait_for
from lookout.msg import SensorPlan, Verdicts
from rclpy.serialization import serialize_message
from sensor_msgs.msg import Image
from std_msgs.msg import Bool, Int64

Figures = dict[str, Any]

COUNTED = """
properties: {positive: G a}
atoms: {a: {topic: in, type: std_msgs/msg/Int64, when: data >= 0}}
"""

# The newest message on `choice` decides which of the two sensors the next step needs.
SWITCHED = """
properties: {follows: G((choice -> X bright) & (!choice -> X a))}
budget: 1
window: 1
sensors: {camera: {atoms: [bright], cost: 1}, counter: {atoms: [a], cost: 1}}
atoms:
  choice: {topic: choice, when: data}
  bright: {topic: image, when: mean(data) > 100}
  a: {topic: in, when: data >= 0}
"""

# Above 10,000, so that a sender that ends a little late still offers that many.
LOAD_HERTZ = 10_200


class Echo:
    """Times the answers of a node that gives one for each message, numbered in order."""

    def __init__(self, publisher: Any, inbox: Inbox, number_at: int) -> None:
        self.publisher = publisher
        self.delays: list[float] = []
        self.answered = 0
        self._inbox = inbox
        self._number_at = number_at
        self._sent_at: list[int] = []

    def sent(self) -> int:
        return len(self._sent_at)

    def send(self) -> None:
        payload = int64(self.sent())
        self._sent_at.append(time.time_ns())
        self.publisher.publish(payload)

    def collect(self) -> bool:
        """Says whether the newest message has been answered."""
        for payload, arrived in self._inbox.take():
            (number,) = struct.unpack_from("<q", payload, self._number_at)
            self.delays.append((arrived - self._sent_at[number]) / 1e9)
            self.answered = number + 1
        return self.answered == self.sent()

    def play(self, seconds: float) -> None:
        for _ in paced(1000, seconds):
            self.collect()
            self.send()
        wait_for(self.collect, "the last answer")


def connect(robot: Robot, *publishers: Any) -> None:
    wait_for(lambda: all(each.get_subscription_count() for each in publishers), "subscribers")
    robot.diagnostics()


def latency(robot: Robot, seconds: float, work: Path) -> Figures:
    """Lookout and the relay take turns of a second, so that both meet the same noise."""
    echoes = {
        "lookout": Echo(
            robot.publisher(Int64, "in"), robot.inbox(Verdicts, "lookout/verdicts"), 20
        ),
        "relay": Echo(robot.publisher(Int64, "relay/in"), robot.inbox(Int64, "relay/out"), 4),
    }
    with monitor(work, COUNTED + "step: {trigger: in}") as lookout, relay():
        connect(robot, *(echo.publisher for echo in echoes.values()))
        for echo in echoes.values():
            echo.play(seconds / 2)
            echo.delays.clear()
        for _ in range(round(seconds)):
            for echo in echoes.values():
                echo.play(1)
        echoes["lookout"].publisher.publish(int64(-1))
        verdict = robot.diagnostics()["property positive"]
        figures: Figures = {"peak_mb": lookout.megabytes("VmHWM")}
    figures["violated_at"] = int(verdict["since_step"]) if verdict["violations"] == "1" else None
    for name, echo in echoes.items():
        cuts = statistics.quantiles(echo.delays, n=100)
        figures[name] = {"median": cuts[49], "p99": cuts[98], "answered": echo.answered}
        figures[name]["unanswered"] = round(seconds) * 1000 - len(echo.delays)
    return figures


def load(robot: Robot, seconds: float, work: Path) -> Figures:
    """Floods each in turn. The relay's rate is that of the answers that come meanwhile."""
    to_lookout, to_relay = robot.publisher(Int64, "in"), robot.publisher(Int64, "relay/in")

    def flood(publisher: Any, length: float, inbox: Inbox | None = None) -> tuple[int, int, float]:
        start, sent, received = time.monotonic(), 0, 0
        for count in paced(LOAD_HERTZ, length):
            publisher.publish(int64(count))
            sent += 1
            if inbox and count % 100 == 99:
                received += sum(1 for _ in inbox.take())
        return sent, received, time.monotonic() - start

    with monitor(work, COUNTED) as lookout:
        connect(robot, to_lookout)
        flood(to_lookout, seconds / 4)
        before, cpu = robot.diagnostics()["topic /in"], lookout.cpu()
        sent, _, took = flood(to_lookout, seconds)
        cpu = lookout.cpu() - cpu
        to_lookout.publish(int64(-1))
        after = robot.diagnostics()
        received = int(after["topic /in"]["messages"]) - int(before["messages"]) - 1
        figures: Figures = {
            "lookout": {"sent": sent, "received": received, "seconds": took, "cpu": cpu},
            "lost": int(after["topic /in"]["lost"]) - int(before["lost"]),
            "verdict": after["property positive"]["verdict"],
            "peak_mb": lookout.megabytes("VmHWM"),
        }
    relayed = robot.inbox(Int64, "relay/out")
    with relay() as peer:
        wait_for(to_relay.get_subscription_count, "the relay")
        wait_for(lambda: to_relay.publish(int64(0)) or list(relayed.take()), "the relay's answer")
        cpu = peer.cpu()
        sent, received, took = flood(to_relay, seconds, relayed)
        figures["relay"] = {
            "sent": sent,
            "received": received,
            "seconds": took,
            "cpu": peer.cpu() - cpu,
        }
    return figures


class Rover:
    """A camera at 30 Hz and a counter at 90 Hz, which never stop, and the choice between them."""

    def __init__(self, robot: Robot, width: int, height: int) -> None:
        self._choice = robot.publisher(Bool, "choice", depth=10)
        self._counter = robot.publisher(Int64, "in", depth=10, reliable=False)
        self._camera = robot.publisher(Image, "image", depth=2)
        pixels = bytes([200]) * (width * height * 3)
        image = Image(width=width, height=height, step=width * 3, encoding="rgb8", data=pixels)
        self._image = serialize_message(image)
        connect(robot, self._choice)

    def drive(self, camera: bool, seconds: float) -> None:
        for count in paced(90, seconds):
            self._counter.publish(int64(count))
            if count % 3 == 0:
                self._choice.publish(Bool(data=camera))
                self._camera.publish(self._image)


def heavy(robot: Robot, seconds: float, work: Path) -> Figures:
    figures: Figures = {}
    with monitor(work, SWITCHED) as lookout:
        rover = Rover(robot, 640, 480)
        for name, camera in (("on", True), ("off", False)):
            rover.drive(camera, max(1, seconds / 2))
            cpu = lookout.cpu()
            rover.drive(camera, seconds)
            figures[name] = (lookout.cpu() - cpu) / seconds
            figures[f"images_{name}"] = int(robot.diagnostics()["topic /image"]["messages"])
        figures["verdict"] = robot.diagnostics()["property follows"]["verdict"]
        figures["peak_mb"] = lookout.megabytes("VmHWM")
    return figures


def soak(robot: Robot, seconds: float, work: Path) -> Figures:
    plans = robot.inbox(SensorPlan, "lookout/sensor_plan", raw=False)
    megabytes: list[float] = []
    switches, sensors_on = 0, None
    options = ("--format", "jsonl", "--report", str(work / "report.html"))
    with monitor(work, SWITCHED, *options) as lookout:
        rover = Rover(robot, 160, 120)
        end = time.monotonic() + seconds
        while time.monotonic() < end:
            for camera in (True, False):
                rover.drive(camera, 0.5)
            megabytes.append(lookout.megabytes())
            for plan, _ in plans.take():
                switches += plan.sensors_on != sensors_on
                sensors_on = plan.sensors_on
        verdict = robot.diagnostics()["property follows"]["verdict"]
        peak = lookout.megabytes("VmHWM")
    return {"megabytes": megabytes, "switches": switches, "verdict": verdict, "peak_mb": peak}


if __name__ == "__main__":
    trial = {each.__name__: each for each in (latency, load, heavy, soak)}[sys.argv[1]]
    print(json.dumps(trial(Robot(), float(sys.argv[2]), Path(sys.argv[3]))))
