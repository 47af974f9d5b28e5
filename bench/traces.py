"""Seeded tables for the rows that measure `check`, and a reader of its summary."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import TypeAlias

import numpy as np
from harness import WrongAnswer
from numpy.typing import NDArray

Column: TypeAlias = NDArray[np.bool_]
# How often a property was violated, and the first step at which it was.
Violations = tuple[int, int | None]

PATROL_PROPERTIES = {
    "no_cut_after_barrel": "G((b1 | b2 | b3) -> X !c)",
    "no_gamma_at_barrel": "G(gamma -> !(b1 | b2 | b3))",
    "base_only_on_gamma": "G(!gamma -> !mb)",
    "cut_is_reported": "G(c -> F[0..5] w)",
    "retreats_from_gamma": "G(gamma -> F[0..3] mb)",
    "warning_has_cause": "G(w -> O[0..5] c)",
    "one_barrel_at_a_time": "G(!(b1 & b2) & !(b2 & b3) & !(b1 & b3))",
}


def write_table(path: Path, columns: Mapping[str, Column], copies: int = 1) -> Path:
    """Writes the columns as a CSV of 0 and 1, with the rows repeated `copies` times."""
    steps = len(next(iter(columns.values())))
    cells = np.full((steps, 2 * len(columns)), ord(","), dtype=np.uint8)
    for index, column in enumerate(columns.values()):
        cells[:, 2 * index] = column.astype(np.uint8) + ord("0")
    cells[:, -1] = ord("\n")
    with path.open("wb") as table:
        table.write(",".join(columns).encode() + b"\n")
        for _ in range(copies):
            table.write(cells.data)
    return path


def write_spec(path: Path, properties: Mapping[str, str]) -> Path:
    """Writes a spec whose properties restart, so that each is at work until the last step."""
    lines = [f"  {name}: {{ltl: '{ltl}', on_final: restart}}" for name, ltl in properties.items()]
    path.write_text("\n".join(["properties:", *lines, ""]))
    return path


def patrol(steps: int, seed: int) -> dict[str, Column]:
    """A patrol that keeps PATROL_PROPERTIES, but for a false cut in about 1 step of 10,000."""
    random = np.random.default_rng(seed)
    place = random.integers(0, 8, steps, dtype=np.uint8)
    at_barrel = place < 3
    gamma = place == 7
    cut = ~np.roll(at_barrel, 1) & (random.integers(0, 8, steps, dtype=np.uint8) == 0)
    cut |= random.integers(0, 10_000, steps, dtype=np.uint16) == 0
    cut[-3:] = False
    return {
        "b1": place == 0,
        "b2": place == 1,
        "b3": place == 2,
        "c": cut,
        "s": random.integers(0, 2, steps, dtype=np.uint8) == 0,
        "gamma": gamma,
        "mb": gamma,
        "w": np.roll(cut, 2),
    }


def cuts_after_barrel(columns: Mapping[str, Column]) -> Violations:
    """What a monitor must say of the first of PATROL_PROPERTIES, worked out on the arrays."""
    at_barrel = columns["b1"] | columns["b2"] | columns["b3"]
    steps = np.flatnonzero(at_barrel[:-1] & columns["c"][1:]) + 1
    # The step that reports a violation belongs to the run that it ends, and starts no duty.
    kept: list[int] = []
    for step in steps.tolist():
        if not kept or kept[-1] != step - 1:
            kept.append(step)
    return len(kept), kept[0] if kept else None


def violations(text: str, name: str) -> list[Violations]:
    """For each summary in the output of `check`, the violations of a property that restarts."""
    rows = re.findall(rf"^  {name} .*$", text, re.MULTILINE)
    if not rows:
        raise WrongAnswer(f"the summary has no line for {name}")
    found = [re.search(r"violated (?:once|(\d+) times) \(\D*(\d+)\)", row) for row in rows]
    return [(int(match[1] or 1), int(match[2])) if match else (0, None) for match in found]
