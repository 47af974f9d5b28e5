"""Runs the benchmark rows, and prints their ratios against their targets as Markdown."""

import argparse
import importlib
import os
import platform
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import MEMORY_LIMIT_MB, ROOT, Bench, Result, Unavailable, WrongAnswer, digits, note

ROWS = sorted(path.stem for path in (ROOT / "bench" / "rows").glob("[a-z]*.py"))


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="bench/run",
        description=__doc__,
        epilog="The exit status is 1 if any answers differ. A missed target is only shown.",
    )
    parser.add_argument("--quick", action="store_true", help="small inputs; check answers only")
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of: {', '.join(ROWS)}")
    parsed = parser.parse_args()
    for row in parsed.rows:
        if row not in ROWS:
            parser.error(f"there is no row '{row}'; use any of: {', '.join(ROWS)}")
    return parsed


def hardware() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    java = subprocess.run(["java", "--version"], capture_output=True, text=True, check=True)
    return (
        f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores, "
        f"{memory:.0f} GiB; Linux {platform.release().split('-')[0]}; "
        f"{java.stdout.splitlines()[0]}; Python {platform.python_version()}"
    )


def verdict(result: Result, quick: bool) -> str:
    if quick:
        return "not judged"
    if result.peak_mb is not None and result.peak_mb > MEMORY_LIMIT_MB:
        return f"**missed** (over {MEMORY_LIMIT_MB} MB)"
    if result.target is None:
        return ""
    return "met" if result.target.holds(result.ratio) else "**missed**"


def line(result: Result, quick: bool) -> str:
    cells = [
        result.work,
        result.lookout,
        result.beside,
        f"{digits(result.ratio)}×",
        str(result.target or ""),
        "" if result.peak_mb is None else f"{result.peak_mb:.0f} MB",
        verdict(result, quick),
    ]
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def run_row(name: str, quick: bool) -> bool:
    """Prints the row's lines, and says whether its answers were right."""
    note(f"Running {name}")
    with tempfile.TemporaryDirectory(prefix="lookout-bench-") as work:
        try:
            for result in importlib.import_module(f"rows.{name}").run(Bench(quick, Path(work))):
                print(line(result, quick), flush=True)
        except WrongAnswer as wrong:
            note(f"FAILED {name}: {wrong}")
            return False
        except Unavailable as reason:
            note(f"SKIPPED {name}: {reason}")
            return os.environ.get("CI") != "true"
    return True


def main() -> int:
    options = arguments()
    # Any build happens here, where it is not timed.
    subprocess.run([ROOT / "lookout", "--version"], stdout=subprocess.DEVNULL, check=True)
    print(f"Hardware: {hardware()}. Load before the run: {os.getloadavg()[0]:.1f}.\n")
    print("| Work | Lookout | Beside | Ratio | Target | Peak resident | Result |")
    print("| --- | --- | --- | --- | --- | --- | --- |", flush=True)
    right = [run_row(name, options.quick) for name in options.rows or ROWS]
    return 0 if all(right) else 1


if __name__ == "__main__":
    sys.exit(main())
