"""Repeats the experiments of Ferrando and Malvone's paper: prints the table, draws the plots."""

import argparse
import statistics
import subprocess
from collections import defaultdict
from pathlib import Path

from harness import ROOT, WrongAnswer, seconds
from library import java
from matplotlib.axes import Axes
from matplotlib.figure import Figure

VERDICTS = ["satisfied", "violated", "undefined", "unknown", "maybe_satisfied", "maybe_violated"]
TRACES = 100

Rows = list[list[str]]


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/experiments", description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--formulas", type=int, default=10_000, help="in each row of the table")
    parser.add_argument("--plots", type=Path, default=ROOT / "target" / "experiments.svg")
    return parser.parse_args()


def print_table(rows: Rows, runs: int) -> None:
    counts: dict[tuple[str, str], dict[str, int]] = defaultdict(dict)
    for semantics, policy, verdict, count in rows:
        counts[semantics, policy][verdict] = int(count)
    print("| Semantics | Policy |", " | ".join(f"`{verdict}`" for verdict in VERDICTS), "|")
    print("| --- | --- |" + " --: |" * len(VERDICTS))
    for (semantics, policy), row in counts.items():
        if sum(row.values()) != runs:
            raise WrongAnswer(f"{policy} under {semantics} has {row}, which is not {runs} runs")
        shares = " | ".join(f"{100 * row[verdict] / runs:.2f}" for verdict in VERDICTS)
        print(f"| `{semantics}` | `{policy}` | {shares} |")


def plot(axes: Axes, rows: Rows, title: str, measure: str) -> None:
    """Draws the mean, the median and the longest of the times at each size."""
    times: dict[int, list[float]] = defaultdict(list)
    for size, time, _ in rows:
        times[int(size)].append(float(time))
    for name, summary, style in (
        ("longest", max, "^:"),
        ("mean", statistics.mean, "s--"),
        ("median", statistics.median, "o-"),
    ):
        axes.plot(list(times), [1e3 * summary(one) for one in times.values()], style, label=name)
    axes.set(title=title, xlabel=measure, ylabel="milliseconds", yscale="log")
    axes.grid(alpha=0.3)
    axes.legend()
    largest = max(times)
    print(f"{title} at {largest:,} {measure}: median {seconds(statistics.median(times[largest]))}")


def main() -> None:
    options = arguments()
    command = java("lookout.bench.PaperExperiments", options.seed, options.formulas)
    output = subprocess.run(list(map(str, command)), stdout=subprocess.PIPE, text=True, check=True)
    rows: dict[str, Rows] = defaultdict(list)
    for line in output.stdout.splitlines():
        experiment, *cells = line.split(",")
        rows[experiment].append(cells)

    print_table(rows["verdicts"], options.formulas * TRACES)
    print()
    figure = Figure(figsize=(10, 3.8), layout="constrained")
    left, right = figure.add_subplot(1, 2, 1), figure.add_subplot(1, 2, 2)
    plot(left, rows["synthesis"], "Building the minimal machine", "operators")
    plot(right, rows["checking"], "Checking a trace", "steps")
    right.set_xscale("log")
    refused = sum(states == "0" for *_, states in rows["synthesis"])
    print(f"Refused as too large: {refused} of {len(rows['synthesis']):,} machines")
    options.plots.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(options.plots, metadata={"Date": None} if options.plots.suffix == ".svg" else {})
    print(f"The plots are in {options.plots}")


if __name__ == "__main__":
    main()
