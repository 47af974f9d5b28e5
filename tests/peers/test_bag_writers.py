"""Bags from independent writers give the same verdicts, however they are stored."""

import json
import os
import pty
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
from mcap.writer import CompressionType, IndexType
from mcap.writer import Writer as McapWriter
from rosbags.rosbag2 import CompressionFormat, CompressionMode, StoragePlugin, Writer
from rosbags.typesys import Stores, get_typestore

LAUNCHER = Path(__file__).resolve().parents[2] / "lookout"
TYPES = get_typestore(Stores.ROS2_JAZZY)
TYPE = "std_msgs/msg/UInt8MultiArray"
START = 1_700_000_000 * 10**9
PERIOD = 100_000_000
VALUES = [step * 7 % 10 for step in range(400)]


def message(first, size=4000):
    """Makes a message that is long enough for a chunk to span many LZ4 blocks."""
    data = np.resize(np.arange(first, first + 100, dtype=np.uint8), size)
    layout = TYPES.types["std_msgs/msg/MultiArrayLayout"]([], 0)
    return bytes(TYPES.serialize_cdr(TYPES.types[TYPE](layout, data), TYPE))


def write_with_rosbags(path, plugin, mode):
    writer = Writer(path, version=9, storage_plugin=plugin)
    writer.set_compression(mode, CompressionFormat.ZSTD)
    with writer:
        connection = writer.add_connection("/data", TYPE, typestore=TYPES)
        for step, value in enumerate(VALUES):
            writer.write(connection, START + step * PERIOD, message(value))


def write_with_mcap(path, payloads, **options):
    path.mkdir()
    with (path / "bag_0.mcap").open("wb") as file:
        writer = McapWriter(file, **options)
        writer.start(profile="ros2")
        definition = TYPES.generate_msgdef(TYPE, ros_version=2)[0].encode()
        schema = writer.register_schema(TYPE, "ros2msg", definition)
        channel = writer.register_channel("/data", "cdr", schema)
        writer.add_attachment(0, 0, "notes.txt", "text/plain", b"not a message")
        for step, payload in enumerate(payloads):
            writer.add_message(channel, START + step * PERIOD, payload, START + step * PERIOD)
        writer.finish()


@pytest.fixture
def spec(tmp_path):
    path = tmp_path / "spec.yaml"
    path.write_text("properties: {p: G F low}\natoms: {low: {topic: data, when: 'data[0] < 5'}}")
    return path


def assert_replays_untouched(lookout, spec, bag):
    scratch = bag.with_name("scratch")
    scratch.mkdir()
    files = sorted(bag.iterdir())
    bag.chmod(0o555)
    environment = os.environ | {"TMPDIR": str(scratch)}
    result = lookout("replay", spec, bag, "--format", "jsonl", env=environment)
    bag.chmod(0o755)
    assert result.returncode == 0, result.stderr
    seen = [json.loads(line)["atoms"]["low"] for line in result.stdout.splitlines()]
    assert seen == [value < 5 for value in VALUES[1:]]
    assert sorted(bag.iterdir()) == files
    assert not list(scratch.iterdir())


@pytest.mark.parametrize(
    ("plugin", "mode"),
    [
        (StoragePlugin.SQLITE3, CompressionMode.NONE),
        (StoragePlugin.SQLITE3, CompressionMode.FILE),
        (StoragePlugin.SQLITE3, CompressionMode.MESSAGE),
        (StoragePlugin.MCAP, CompressionMode.FILE),
        (StoragePlugin.MCAP, CompressionMode.MESSAGE),
        (StoragePlugin.MCAP, CompressionMode.STORAGE),
    ],
    ids=lambda choice: choice.name,
)
def test_bags_that_rosbags_writes(lookout, spec, tmp_path, plugin, mode):
    write_with_rosbags(tmp_path / "bag", plugin, mode)
    assert_replays_untouched(lookout, spec, tmp_path / "bag")


@pytest.mark.parametrize(
    "options",
    [
        {"compression": CompressionType.LZ4},
        {"compression": CompressionType.ZSTD, "enable_crcs": False},
        {"compression": CompressionType.NONE, "index_types": IndexType.CHUNK},
        {"repeat_channels": False, "repeat_schemas": False, "use_statistics": False},
        {"use_chunking": False, "enable_data_crcs": True},
    ],
    ids=lambda options: "-".join(options),
)
def test_files_that_the_mcap_library_writes(lookout, spec, tmp_path, options):
    write_with_mcap(tmp_path / "bag", map(message, VALUES), **options)
    assert_replays_untouched(lookout, spec, tmp_path / "bag")


def test_a_file_without_chunks_is_held_to_its_checksum(lookout, spec, tmp_path):
    write_with_mcap(tmp_path / "bag", [message(1)], use_chunking=False, enable_data_crcs=True)
    file = tmp_path / "bag" / "bag_0.mcap"
    file.write_bytes(file.read_bytes().replace(b"\1\2\3\4", b"\7\2\3\4", 1))
    result = lookout("replay", spec, file, "--format", "jsonl")
    assert (result.returncode, result.stdout) == (2, "")
    assert "fails its checksum" in result.stderr


@pytest.mark.parametrize("compression", CompressionType, ids=lambda choice: choice.name)
def test_the_launchers_heap_holds_the_largest_message_and_no_larger(
    lookout, spec, tmp_path, compression
):
    for mebibytes, status in [(63, 0), (65, 2)]:
        bag = tmp_path / f"bag{mebibytes}"
        write_with_mcap(bag, [message(1, mebibytes << 20)] * 2, compression=compression)
        result = lookout("replay", spec, bag)
        (bag / "bag_0.mcap").unlink()
        assert result.returncode == status, result.stderr
    assert "over the limit of 64 MiB" in result.stderr


def test_a_slow_replay_shows_a_progress_bar_on_a_terminal_and_clears_it(lookout, spec, tmp_path):
    write_with_mcap(tmp_path / "bag", [message(1, 1)] * 60_000)
    screen, terminal = pty.openpty()
    command = [LAUNCHER, "replay", spec, tmp_path / "bag", "--format", "jsonl"]
    environment = os.environ | {"TERM": "xterm"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal, env=environment) as run:
        os.close(terminal)
        os.set_blocking(screen, False)
        shown = b""
        # Reading the steps slowly holds the replay back until the bar is there.
        while b"Replaying" not in shown and run.stdout.read(20_000):
            time.sleep(0.05)
            shown += read_waiting(screen)
        run.stdout.read()
    shown += read_waiting(screen)
    os.close(screen)
    assert b"Replaying" in shown
    assert shown.endswith(b"\r\x1b[K")


def read_waiting(descriptor):
    try:
        return os.read(descriptor, 1 << 16)
    except OSError:
        return b""
