"""What the benchmarks share. Each `bench_NAME.py` offers `run(scale)`, which yields Measures."""

import os
import subprocess
import sys
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Measure:
    """`met` is None where there is no target, as at a scale other than 1."""

    work: str
    result: str
    target: str = ""
    met: bool | None = None


def best_seconds(call, repeats=3):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return min(times)


def run_process(*command):
    """The wall time in seconds and the peak memory in MB of a command, which must succeed."""
    # Linux counts the memory of the process that forks, so a small one stands in between.
    measure = (
        "import resource, subprocess, sys, time; start = time.perf_counter();"
        "subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL);"
        "print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    done = subprocess.run([sys.executable, "-c", measure, *map(os.fspath, command)], capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(done.stderr)
    seconds, peak = map(float, done.stdout.split())
    return seconds, peak / (2**20 if sys.platform == "darwin" else 2**10)


def run_notchwork(*arguments):
    return run_process(sys.executable, "-m", "notchwork", *arguments)
