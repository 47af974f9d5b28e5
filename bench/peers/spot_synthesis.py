"""Times Spot on the paper's three automata, and checks Lookout's machines against them.

Usage: spot_synthesis.py FORMULAS PATIENCE. Prints the seconds that each formula took, and then
"agrees", "differs", or "unfinished" if Spot took longer than PATIENCE seconds.
With "dwyer" or "others" as its one argument, it lists those of Spot's literature sets.
"""

import os
import random
import signal
import sys
import time
from pathlib import Path

from spot_monitors import (
    LITERATURE,
    atoms_of,
    kleene_verdicts,
    literature,
    machine_verdicts,
    three_automata,
)


def compare(formula: str, machine: str, patience: int) -> None:
    signal.alarm(patience)
    start = time.perf_counter()
    automata = three_automata(formula)
    taken = time.perf_counter() - start
    signal.alarm(0)
    chance = random.Random(formula)
    values = [True, False, True, False, None]
    traces = [
        [{atom: chance.choice(values) for atom in atoms_of(formula)} for _ in range(8)]
        for _ in range(20)
    ]
    same = all(machine_verdicts(machine, one) == kleene_verdicts(automata, one) for one in traces)
    print(taken, "agrees" if same else "differs", flush=True)


def main() -> None:
    if len(sys.argv) == 2:
        for name in LITERATURE:
            if (name == "Dwyer") == (sys.argv[1] == "dwyer"):
                print(*literature(name), sep="\n")
        return
    formulas, patience = Path(sys.argv[1]), int(sys.argv[2])
    for number, formula in enumerate(formulas.read_text().splitlines()):
        # Spot cannot be interrupted, so each formula gets a process that the alarm can end.
        child = os.fork()
        if child == 0:
            compare(formula, formulas.with_name(f"{number}.hoa").read_text(), patience)
            sys.exit(0)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        if status == -signal.SIGALRM:
            print(patience, "unfinished", flush=True)
        elif status != 0:
            sys.exit(f"the comparison failed on {formula}")


if __name__ == "__main__":
    main()
