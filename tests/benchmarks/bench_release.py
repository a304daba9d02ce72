"""The same examples beside release 0.1.0, whose Python BASELINE_PYTHON names. Without it, only our times are given."""

import os
import statistics
import subprocess
import sys

from harness import Measure, run_process

# Each example with its target, and the ratings to a turn that make a time long enough to read.
EXAMPLES = {"reic-residential": (8, 10), "rmbs-canal": (3, 1), "covered-mortgage": (2, 1)}
ROUNDS = 7
PROGRAM = """
import notchwork, sys, time
example, count = sys.argv[1], int(sys.argv[2])
for _ in sys.stdin:
    start = time.process_time()
    for _ in range(count):
        notchwork.rate(example)
    print((time.process_time() - start) / count, flush=True)
"""


def seconds_in_a_running_program(pythons, example, count):
    """For each Python, the median CPU time of a rating once it has made one before. They take turns."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    programs = [subprocess.Popen([*python, "-c", PROGRAM, example, str(count)], **pipes) for python in pythons]
    times = [[] for _ in programs]
    for _ in range(ROUNDS + 1):
        for running, taken in zip(programs, times, strict=True):
            print(file=running.stdin, flush=True)
            taken.append(float(running.stdout.readline()))
    for running in programs:
        running.communicate()
    return [statistics.median(taken[1:]) for taken in times]


def seconds_as_a_command(pythons, example):
    rounds = [
        [run_process(*python, "-m", "notchwork", "rate", example)[0] for python in pythons] for _ in range(ROUNDS)
    ]
    return [statistics.median(taken) for taken in zip(*rounds, strict=True)]


def compared(work, target, seconds, released=None):
    if released is None:
        return Measure(work, f"{seconds:.3g} s")
    ratio = released / seconds
    return Measure(work, f"{seconds:.3g} s: {ratio:.1f}× release 0.1.0", f"{target}× or more", ratio >= target)


def run(scale):
    pythons = [[sys.executable]]
    if baseline := os.environ.get("BASELINE_PYTHON"):
        pythons.append([baseline, "-I"])  # it must not pick up this checkout
    for name, (target, count) in EXAMPLES.items():
        times = seconds_in_a_running_program(pythons, f"example:{name}", count)
        yield compared(f"{name} in a running program, CPU time", target, *times)
    target, _ = EXAMPLES["covered-mortgage"]
    yield compared("covered-mortgage as a command", target, *seconds_as_a_command(pythons, "example:covered-mortgage"))
