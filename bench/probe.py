"""Runs a command, and writes its status, wall time, CPU time and peak memory to a file.

Linux counts the memory of whatever started a process into that process's peak, so the harness,
which may be large, starts its commands through this small one.
"""

import os
import sys
import time

started = time.perf_counter()
child = os.posix_spawnp(sys.argv[2], sys.argv[2:], os.environ)
_, status, usage = os.wait4(child, 0)
wall = time.perf_counter() - started
with open(sys.argv[1], "w") as figures:
    cpu = usage.ru_utime + usage.ru_stime
    print(os.waitstatus_to_exitcode(status), wall, cpu, usage.ru_maxrss, file=figures)
