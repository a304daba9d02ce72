"""Run the benchmarks, and print one Markdown table. A missed target is reported, and fails nothing."""

import argparse
import compileall
import os
import platform
from importlib import import_module
from pathlib import Path

import notchwork

NAMES = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"some of: {', '.join(NAMES)}")
    parser.add_argument("--scale", type=int, default=1)
    options = parser.parse_args()
    if set(options.names) - set(NAMES):
        parser.error(f"the benchmarks are {', '.join(NAMES)}")
    compileall.compile_dir(Path(notchwork.__file__).parent, quiet=1)  # as installing a wheel does
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}, scale {options.scale}\n")
    print("| Work | Measured | Target | Met |\n|---|---|---|---|")
    for name in options.names or NAMES:
        for measure in import_module(f"bench_{name}").run(options.scale):
            has_target = options.scale == 1 and measure.met is not None
            verdict = f"{measure.target} | {'yes' if measure.met else '**no**'}" if has_target else " | "
            print(f"| {measure.work} | {measure.result} | {verdict} |", flush=True)
