"""Seeded bags of a robot with odometry, a lidar and perhaps a camera, written by rosbags."""

import struct
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from rosbags.rosbag2 import CompressionFormat, CompressionMode, StoragePlugin, Writer
from rosbags.typesys import Stores, get_typestore

TYPES = get_typestore(Stores.ROS2_JAZZY)
TOPICS = {
    "/odom": "nav_msgs/msg/Odometry",
    "/scan": "sensor_msgs/msg/LaserScan",
    "/image": "sensor_msgs/msg/Image",
}
START = 1_700_000_000 * 10**9
TICK = 10_000_000
BEAMS = 360
WIDTH, HEIGHT = 320, 240


def build(name: str, *fields: object) -> Any:
    return TYPES.types[name](*fields)


def header(frame: str) -> Any:
    return build("std_msgs/msg/Header", build("builtin_interfaces/msg/Time", 0, 0), frame)


def serialize(topic: str, *fields: object) -> bytearray:
    return bytearray(TYPES.serialize_cdr(build(TOPICS[topic], *fields), TOPICS[topic]))


def odometry(speed: float) -> bytearray:
    covariance = np.diag(np.full(6, 1e-3)).ravel()
    pose = build(
        "geometry_msgs/msg/Pose",
        build("geometry_msgs/msg/Point", 0.0, 0.0, 0.0),
        build("geometry_msgs/msg/Quaternion", 0.0, 0.0, 0.0, 1.0),
    )
    velocities = (build("geometry_msgs/msg/Vector3", x, 0.0, 0.0) for x in (speed, 0.0))
    twist = build("geometry_msgs/msg/Twist", *velocities)
    return serialize(
        "/odom",
        header("odom"),
        "base_link",
        build("geometry_msgs/msg/PoseWithCovariance", pose, covariance),
        build("geometry_msgs/msg/TwistWithCovariance", twist, covariance),
    )


def messages(with_images: bool) -> Iterator[tuple[str, int, bytearray]]:
    """Odometry at 100 Hz, scans at 20 Hz and images at 10 Hz, without end.

    Each message is a template whose stamp and readings are overwritten, which is quick.
    """
    random = np.random.default_rng(6)
    marker = 12345.0
    odom = odometry(marker)
    speed_at = odom.index(struct.pack("<d", marker))
    ranges, none = np.full(BEAMS, marker, np.float32), np.zeros(0, np.float32)
    scan = serialize("/scan", header("laser"), -3.14, 3.14, 0.017, 0.0, 0.05, 0.1, 12, ranges, none)
    ranges = np.frombuffer(scan, np.float32, BEAMS, scan.index(struct.pack("<f", marker)))
    pixels = np.zeros(WIDTH * HEIGHT * 3, np.uint8)
    image = serialize("/image", header("camera"), HEIGHT, WIDTH, "rgb8", 0, WIDTH * 3, pixels)
    pixels = np.frombuffer(image, np.uint8, len(pixels), len(image) - len(pixels))
    for tick in range(2**62):
        time = START + tick * TICK
        struct.pack_into("<d", odom, speed_at, random.random() * 1.002)
        due = [("/odom", odom)]
        if tick % 5 == 1:
            ranges[:] = 0.2999 + 5 * random.random(BEAMS, np.float32)
            due.append(("/scan", scan))
        if with_images and tick % 10 == 2:
            # Noise in four bits of each byte compresses by half, much as a camera's frames do.
            pixels[:] = random.integers(120, 136, len(pixels), np.uint8)
            due.append(("/image", image))
        for topic, payload in due:
            struct.pack_into("<iI", payload, 4, *divmod(time, 10**9))
            yield topic, time, payload


def write_bag(path: Path, storage: str, payload_bytes: int, with_images: bool) -> int:
    """Writes an "mcap" bag with zstd chunks or an "sqlite3" one, and counts its small messages."""
    writer = Writer(path, version=9, storage_plugin=StoragePlugin[storage.upper()])
    if storage == "mcap":
        writer.set_compression(CompressionMode.STORAGE, CompressionFormat.ZSTD)
    small = 0
    with writer:
        topics = {t: writer.add_connection(t, name, typestore=TYPES) for t, name in TOPICS.items()}
        for topic, time, payload in messages(with_images):
            writer.write(topics[topic], time, bytes(payload))
            small += topic != "/image"
            payload_bytes -= len(payload)
            if payload_bytes <= 0:
                break
    return small
