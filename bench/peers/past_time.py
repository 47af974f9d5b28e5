"""Monitors the first STEPS rows of a table with Reelay or RTAMT, and prints what it found.

Usage: past_time.py INTERFACE FORMULA TABLE STEPS

Only the monitoring is timed. Starting Python, reading the table and building the monitor are not.
"""

import json
import sys
import time
from collections.abc import Callable
from itertools import islice
from typing import Any

Rows = list[dict[str, bool]]
# A monitor made ready: calling it gives the steps at which the formula is false.
Prepared = Callable[[], list[int]]


def read(table: str, steps: int) -> Rows:
    with open(table) as lines:
        names = next(lines).strip().split(",")
        known: dict[str, dict[str, bool]] = {}
        rows = []
        for line in islice(lines, steps):
            if line not in known:
                cells = zip(names, line.strip().split(","), strict=True)
                known[line] = {name: cell == "1" for name, cell in cells}
            rows.append(known[line])
    return rows


def reelay_online(formula: str, rows: Rows) -> Prepared:
    import reelay

    # Condensed, it reports only changes, which is its faster mode.
    update = reelay.discrete_timed_monitor(pattern=formula, condense=True).update

    def monitor() -> list[int]:
        changes = [change for change in map(update, rows) if change]
        ends = [change["time"] for change in changes[1:]] + [len(rows)]
        spans = zip(changes, ends, strict=True)
        return [step for now, end in spans if not now["value"] for step in range(now["time"], end)]

    return monitor


def rtamt_spec(formula: str, rows: Rows) -> Any:
    import rtamt

    spec = rtamt.StlDiscreteTimeSpecification()
    for name in rows[0]:
        spec.declare_var(name, "float")
    spec.spec = formula
    spec.parse()
    return spec


def rtamt_online(formula: str, rows: Rows) -> Prepared:
    update = rtamt_spec(formula, rows).update
    samples = [[(name, 1.0 if value else -1.0) for name, value in row.items()] for row in rows]
    return lambda: [step for step, sample in enumerate(samples) if update(step, sample) < 0]


def rtamt_offline(formula: str, rows: Rows) -> Prepared:
    evaluate = rtamt_spec(formula, rows).evaluate
    signals = {name: [1.0 if row[name] else -1.0 for row in rows] for name in rows[0]}
    dataset = {"time": list(range(len(rows))), **signals}
    return lambda: [step for step, robustness in evaluate(dataset) if robustness < 0]


def main() -> None:
    interface, formula, table, steps = sys.argv[1:]
    prepare = {
        "reelay": reelay_online,
        "rtamt-online": rtamt_online,
        "rtamt-offline": rtamt_offline,
    }[interface]
    rows = read(table, int(steps))
    monitor = prepare(formula, rows)
    started = time.perf_counter()
    false_at = monitor()
    print(json.dumps({"rate": len(rows) / (time.perf_counter() - started), "false_at": false_at}))


if __name__ == "__main__":
    main()
