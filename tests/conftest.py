"""What every end-to-end test shares: the built program, and the tools that it is checked with."""

import os
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent

# A background job inherits SIGINT as ignored, and would pass that on to the programs under test.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def lookout():
    """Runs ./lookout with the given arguments to its end, and gives the finished process."""
    launcher = ROOT / "lookout"
    subprocess.run([launcher, "--version"], check=True, stdout=subprocess.DEVNULL)

    def run(*arguments, **options):
        options.setdefault("timeout", 300)
        command = [launcher, *map(str, arguments)]
        return subprocess.run(command, capture_output=True, text=True, check=False, **options)

    return run


@pytest.fixture(scope="session")
def tool():
    """Finds a program on the PATH. Its absence skips the test, or in CI fails it."""

    def find(name):
        path = shutil.which(name)
        if path is None:
            stop = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
            stop(f"{name} is not installed")
        return path

    return find
