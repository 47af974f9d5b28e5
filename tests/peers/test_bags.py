"""Lookout reads public bags as rosbags does, field for field, and leaves them untouched."""

import dataclasses
import json
import math
import re
import shutil
import subprocess
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from rosbags.rosbag2 import Reader
from rosbags.serde import SerdeError
from rosbags.typesys import Stores, get_types_from_msg, get_typestore

ROOT = Path(__file__).resolve().parents[2]
BAGS = ROOT.parent / "shared" / "bags"
if not BAGS.is_dir():
    pytest.skip("the public bags are not in ../shared/bags", allow_module_level=True)

REFUSED = {
    "humble_empty_db3": "no message on any topic",
    "rolling_wrong_rmw_db3": "serialized as 'wrong_format', not as CDR",
}
WIDTHS = [f"{sign}int{bits}" for bits in (8, 16, 32, 64) for sign in ("", "u")]
PRIMITIVES = ["bool", "byte", "char", "float32", "float64", *WIDTHS, "string"]
UNDEFINED_TYPES = {
    "test_msgs/Primitives": "".join(f"{name} {name}_value\n" for name in PRIMITIVES),
    "test_msgs/StaticArrayPrimitives": "".join(f"{name}[3] {name}_values\n" for name in PRIMITIVES),
    "gazebo_msgs/PerformanceMetrics": "std_msgs/Header header\nfloat64 real_time_factor\n"
    "SensorPerformanceMetric[] sensors\n",
    "gazebo_msgs/SensorPerformanceMetric": "string name\nfloat64 sim_update_rate\n"
    "float64 real_update_rate\nfloat64 fps\n",
}


def declared_counts():
    """Reads each bag's topics and their counts from the tables in SOURCES.md."""
    counts = {}
    for section in (BAGS / "SOURCES.md").read_text().split("\n## ")[1:]:
        rows = re.findall(r"^\| `/?(\S+)` \| \S+ \| (\d+) \|", section, re.MULTILINE)
        counts[section.split()[0]] = {"/" + topic: int(count) for topic, count in rows}
    return counts


COUNTS = declared_counts()
READABLE = sorted(COUNTS.keys() - REFUSED.keys())


def snapshot(folder):
    files = {path.name: (path.stat().st_mtime_ns, path.read_bytes()) for path in folder.iterdir()}
    return folder.stat().st_mtime_ns, files


def replay_every_topic(lookout, name, folder):
    """Replays with a pulse on each topic, and checks that the bag's folder stays as it was."""
    atoms = {f"t{i}": {"topic": topic, "kind": "pulse"} for i, topic in enumerate(COUNTS[name])}
    spec = folder / "spec.yaml"
    spec.write_text(json.dumps({"properties": {"p": f"G F({' | '.join(atoms)})"}, "atoms": atoms}))
    bag = shutil.copytree(BAGS / name, folder / name)
    before = snapshot(bag)
    result = lookout("replay", spec, bag)
    assert snapshot(bag) == before
    return result


def test_every_bag_is_covered():
    assert COUNTS.keys() == {path.name for path in BAGS.iterdir() if path.is_dir()} - {"LICENSES"}


@pytest.mark.parametrize("name", READABLE)
def test_replay_counts_every_message(lookout, name, tmp_path):
    result = replay_every_topic(lookout, name, tmp_path)
    assert result.returncode == 0, result.stderr
    rows = re.findall(r"^\s*(/\S+)\s+(\d[\d,]*)\b", result.stdout, re.MULTILINE)
    assert {topic: int(count.replace(",", "")) for topic, count in rows} == COUNTS[name]


@pytest.mark.parametrize("name", REFUSED)
def test_replay_refuses_with_the_cause(lookout, name, tmp_path):
    result = replay_every_topic(lookout, name, tmp_path)
    assert result.returncode == 2
    assert REFUSED[name] in result.stderr


@pytest.fixture(scope="module")
def msg_path(tmp_path_factory):
    """Holds the types that the old bags use without defining; a newer bag has the test ones."""
    texts = dict(UNDEFINED_TYPES)
    with Reader(BAGS / "rolling_cdr_test_mcap") as reader:
        for connection in reader.connections:
            top, *nested = re.split(r"=+\nMSG: (\S+)\n", connection.msgdef.data)
            texts[connection.msgtype] = top
            texts.update(zip(nested[::2], nested[1::2], strict=True))
    folder = tmp_path_factory.mktemp("types")
    for name, text in texts.items():
        file = folder / name.split("/")[0] / "msg" / f"{name.split('/')[-1]}.msg"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text)
    return folder


@pytest.fixture(scope="module")
def decoded_by_lookout(lookout, tool, msg_path):
    jars = ROOT / "target" / "launcher" / "current" / "lib" / "*"
    dumper = Path(__file__).with_name("BagDump.java")
    command = [tool("java"), "-cp", jars, dumper, msg_path, *(BAGS / name for name in READABLE)]
    lines = subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout.splitlines()
    return dict(zip(READABLE, lines, strict=False))


def parse(text, name):
    """Parses a definition for rosbags, which takes `byte` as signed where ROS 2 does not."""
    return get_types_from_msg(re.sub(r"^byte\b", "uint8", text, flags=re.MULTILINE), name)


def types_of(connection, msg_path):
    """Gives rosbags the bag's own definition if there is one, and Humble's types otherwise."""
    name, text = connection.msgtype, connection.msgdef.data
    if name.endswith("_Event"):
        return service_event_types()
    store = get_typestore(Stores.EMPTY if text else Stores.ROS2_HUMBLE)
    if text:
        store.register(parse(text, name))
        return store, name
    for file in msg_path.glob("*/msg/*.msg"):
        store.register(parse(file.read_text(), f"{file.parts[-3]}/msg/{file.stem}"))
    return store, re.sub(r"^(\w+)/(\w+)$", r"\1/msg/\2", name)


def service_event_types():
    """Spells out the event type of test_msgs/srv/BasicTypes, which rosbags cannot derive."""
    request = response = UNDEFINED_TYPES["test_msgs/Primitives"]
    event = "service_msgs/ServiceEventInfo info\nRequest[<=1] request\nResponse[<=1] response"
    store = get_typestore(Stores.ROS2_JAZZY)
    for name, text in {"Request": request, "Response": response, "Event": event}.items():
        store.register(parse(text, f"service/msg/{name}"))
    return store, "service/msg/Event"


def plain(value):
    """Turns a decoded message into dicts and lists that compare equal even with NaN in them."""
    if dataclasses.is_dataclass(value):
        names = [field.name for field in dataclasses.fields(value)]
        value = {name: getattr(value, name) for name in names if is_real_field(name)}
    if isinstance(value, dict):
        return {name: plain(field) for name, field in value.items()}
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, list):
        return [plain(element) for element in value]
    return "NaN" if isinstance(value, float) and math.isnan(value) else value


def is_real_field(name):
    """Leaves out constants, the type's name, and the filler of a message without fields."""
    return name[0].islower() and name != "structure_needs_at_least_one_member"


def decoded_by_rosbags(bag, msg_path):
    # Given a folder, rosbags drops the topics on which metadata and file disagree in any detail.
    files = sorted(f for f in bag.iterdir() if f.name not in ("metadata.yaml", "test.db3"))
    for source in [bag] if "zstd" in bag.name else files:
        with Reader(source) as reader:
            types = {c.topic: types_of(c, msg_path) for c in reader.connections if c.msgcount}
            for connection, time, payload in reader.messages():
                store, name = types[connection.topic]
                try:
                    fields = plain(store.deserialize_cdr(payload, name))
                except SerdeError:
                    fields = "undecodable"
                yield [time, "/" + connection.topic.lstrip("/"), fields]


@pytest.mark.parametrize("name", READABLE)
def test_every_field_of_every_message_is_as_rosbags_reads_it(
    name, decoded_by_lookout, msg_path, tmp_path
):
    ours = plain(json.loads(decoded_by_lookout[name]))
    theirs = list(decoded_by_rosbags(shutil.copytree(BAGS / name, tmp_path / name), msg_path))
    assert Counter(topic for _, topic, _ in ours) == +Counter(COUNTS[name])
    # That bag defines rcl_interfaces/msg/Log as one byte, which none of its messages fits.
    undecodable = {topic for _, topic, fields in ours if fields == "undecodable"}
    assert undecodable == ({"/rosout"} if name == "rolling_talker_db3" else set())
    for our, their in zip(ours, sorted(theirs, key=lambda message: message[0]), strict=True):
        assert our == their
