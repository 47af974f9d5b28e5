"""scripts/isolated, which keeps every other test here off the user's network."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from running import ROOT

LOOK_AROUND = """
import json, os, socket
print(json.dumps({
    "interfaces": [name for _, name in socket.if_nameindex()],
    "network": os.readlink("/proc/self/ns/net"),
    "shared": os.listdir("/dev/shm"),
    "user": os.getuid(),
    "range": os.environ.get("ROS_AUTOMATIC_DISCOVERY_RANGE", os.environ.get("ROS_LOCALHOST_ONLY")),
}))
"""


def isolated(*command, **variables):
    environment = {**os.environ, "LOOKOUT_ISOLATED": "", **variables}
    return subprocess.run(
        [ROOT / "scripts/isolated", *command], env=environment, capture_output=True, text=True
    )


@pytest.mark.skipif(
    os.environ.get("LOOKOUT_ISOLATED") != "namespace", reason="this machine allows no namespace"
)
def test_each_run_has_its_own_network_and_shared_memory():
    marker = Path(f"/dev/shm/lookout-test-{os.getpid()}")
    marker.touch()
    try:
        inside = json.loads(isolated(sys.executable, "-c", LOOK_AROUND).stdout)
    finally:
        marker.unlink()

    assert inside["network"] != os.readlink("/proc/self/ns/net")
    assert "lo" in inside["interfaces"]
    assert marker.name not in inside["shared"]
    assert inside["user"] == os.getuid()


def test_without_namespaces_it_says_so_and_keeps_ros_on_localhost(tmp_path):
    (tmp_path / "unshare").write_text("#!/bin/sh\nexit 1\n")
    (tmp_path / "unshare").chmod(0o755)

    result = isolated(sys.executable, "-c", LOOK_AROUND, PATH=f"{tmp_path}:{os.environ['PATH']}")

    assert "no network namespace" in result.stderr
    assert json.loads(result.stdout)["range"] in ("LOCALHOST", "1")


def test_exit_status_comes_through():
    assert isolated("sh", "-c", "exit 9").returncode == 9
