"""The Monte Carlo run of a real estate project, from the command line's start to its end."""

from harness import Measure, run_notchwork

YEARS = 30
EXAMPLES = {
    "project-business-park": "Real estate project",
    "project-logistics-development": "The same with tranches, drawdowns, reserves and a cash sweep",
}


def run(scale):
    paths = 100_000 * scale
    settings = ["--only", "shortfall_probability", "--set", f"paths={paths}", "--set", f"horizon={YEARS}"]
    for example, title in EXAMPLES.items():
        seconds, peak = min(run_notchwork("rate", f"example:{example}", *settings) for _ in range(3))
        work = f"{title}, {paths:,} paths over {YEARS} years, whole command"
        yield Measure(work, f"{seconds:.2f} s, {peak:.0f} MB", "under 3 s", seconds < 3)
