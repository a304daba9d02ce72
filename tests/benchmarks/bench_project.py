"""The Monte Carlo run of a real estate project, from the command line's start to its end."""

from harness import Measure, run_notchwork

YEARS = 30


def run(scale):
    paths = 100_000 * scale
    settings = ["--set", f"paths={paths}", "--set", f"horizon={YEARS}"]
    seconds, peak = min(
        run_notchwork("rate", "example:project-business-park", "--only", "shortfall_probability", *settings)
        for _ in range(3)
    )
    work = f"Real estate project, {paths:,} paths over {YEARS} years, whole command"
    yield Measure(work, f"{seconds:.2f} s, {peak:.0f} MB", "under 3 s", seconds < 3)
