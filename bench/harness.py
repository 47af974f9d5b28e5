"""What a benchmark row is written with.

A row is a module in rows/ with a docstring and a function `run(bench)` that yields `Result`s.
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

ROOT = Path(__file__).resolve().parent.parent
LOOKOUT = ROOT / "lookout"
PEERS = ROOT / "bench" / "peers"
MEMORY_LIMIT_MB = 256

Command = Sequence[str | Path | int | float]
T = TypeVar("T")


class WrongAnswer(Exception):
    """Lookout and a peer disagree, or one of them failed. No time counts then."""


class Unavailable(Exception):
    """The row cannot run on this machine. It is skipped, except under CI=true."""


@dataclass(frozen=True)
class Measurement:
    """One whole process. Times are in seconds, and CPU time is user plus system."""

    status: int
    wall: float
    cpu: float
    peak_mb: float
    out: str
    err: str

    def __str__(self) -> str:
        return f"{seconds(self.wall)} (CPU {seconds(self.cpu)})"


@dataclass(frozen=True)
class Target:
    """A limit on a ratio. `unit` says what the ratio is, as in "the peer's rate"."""

    limit: float
    is_floor: bool
    unit: str

    def holds(self, ratio: float) -> bool:
        return ratio >= self.limit if self.is_floor else ratio <= self.limit

    def __str__(self) -> str:
        return f"{'at least' if self.is_floor else 'at most'} {self.limit:g}× {self.unit}"


def at_least(limit: float, unit: str) -> Target:
    return Target(limit, True, unit)


def at_most(limit: float, unit: str) -> Target:
    return Target(limit, False, unit)


@dataclass(frozen=True)
class Result:
    """A line of the table. `peak_mb` is Lookout's, and is held against the memory limit."""

    work: str
    lookout: str
    beside: str
    ratio: float
    target: Target | None = None
    peak_mb: float | None = None


@dataclass(frozen=True)
class Bench:
    """What a row is given. `work` is an empty folder that is removed when the row ends."""

    quick: bool
    work: Path

    def size(self, full: T, quick: T) -> T:
        """The size of an input: the real one, or one that CI gets through in seconds."""
        return quick if self.quick else full

    def measure(
        self,
        command: Command,
        *,
        statuses: Collection[int] = (0,),
        repeat: int = 1,
        env: Mapping[str, str] | None = None,
    ) -> Measurement:
        """Runs a command `repeat` times (once under --quick), and gives the median run."""
        return self.in_turn([command], statuses=statuses, repeat=repeat, env=env)[0]

    def in_turn(
        self,
        commands: Sequence[Command],
        *,
        statuses: Collection[int] = (0, 1),
        repeat: int,
        env: Mapping[str, str] | None = None,
    ) -> list[Measurement]:
        """The same for commands to be compared, which take turns so that a slow spell hits all."""
        rounds = [
            [self._once(command, statuses, env) for command in commands]
            for _ in range(self.size(repeat, 1))
        ]
        return [
            sorted(runs, key=lambda run: run.wall)[len(runs) // 2]
            for runs in zip(*rounds, strict=True)
        ]

    def lookout(self, *arguments: str | Path | int) -> Measurement:
        """Measures ./lookout, launcher included. A violation is no failure."""
        return self.measure([LOOKOUT, *arguments], statuses=(0, 1))

    def peer(self, script: str, *arguments: str | Path | int) -> Measurement:
        """Measures a Python script in peers/, with the peers' packages installed."""
        return self.measure([sys.executable, PEERS / script, *arguments])

    def _once(
        self, command: Command, statuses: Collection[int], env: Mapping[str, str] | None
    ) -> Measurement:
        words = [str(word) for word in command]
        with tempfile.TemporaryDirectory(dir=self.work) as folder:
            figures, out, err = (Path(folder, name) for name in ("figures", "out", "err"))
            probe = [sys.executable, "-I", "-S", str(ROOT / "bench" / "probe.py"), str(figures)]
            with out.open("wb") as stdout, err.open("wb") as stderr:
                subprocess.run(
                    [*probe, *words],
                    stdin=subprocess.DEVNULL,
                    stdout=stdout,
                    stderr=stderr,
                    env={**os.environ, **(env or {})},
                    check=False,
                )
            errors = err.read_text(errors="replace")
            status, wall, cpu, peak_kb = (
                figures.read_text().split() if figures.exists() else ("-1", "0", "0", "0")
            )
            if int(status) not in statuses:
                raise WrongAnswer(f"{' '.join(words)} exited with {status}:\n{errors[-2000:]}")
            peak_mb = int(peak_kb) * 1024 / 1e6
            return Measurement(
                int(status), float(wall), float(cpu), peak_mb, out.read_text(), errors
            )


def agree(what: str, **answers: object) -> None:
    """Raises unless all the answers are equal: agree("violations", lookout=3, reelay=3)."""
    first, *others = answers.values()
    if any(other != first for other in others):
        told = ", ".join(f"{who} says {answer!r:.300}" for who, answer in answers.items())
        raise WrongAnswer(f"{what}: {told}")


def seconds(time: float) -> str:
    """A time to three digits, in the unit that suits it."""
    for unit, scale in (("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)):
        if time >= scale:
            return f"{digits(time / scale)} {unit}"
    return f"{digits(time * 1e9)} ns"


def digits(number: float) -> str:
    """A number to three digits, with no exponent."""
    return f"{number:,.0f}" if number >= 100 else f"{number:.3g}"


def note(message: str) -> None:
    """Tells of progress, on standard error."""
    print(message, file=sys.stderr, flush=True)
