"""`validate` on a history of a million actions."""

import sys
import tempfile
from pathlib import Path

from harness import Measure, run_notchwork

sys.path.insert(0, str(Path(__file__).parents[1]))
from rating_histories import fictional_history


def run(scale):
    size = 1_000_000 * scale
    actions = fictional_history(size // 4, first_year=1995).head(size).sample(fraction=1, shuffle=True, seed=0)
    assert actions.height == size
    with tempfile.TemporaryDirectory() as folder:
        history, limits = Path(folder, "history.csv"), Path(folder, "limits.yaml")
        actions.write_csv(history)
        # An alert would end the command with status 1. Every figure is worked out all the same.
        limits.write_text("min_correlated_p: n/a\nmin_accuracy_ratio: n/a\n", encoding="utf-8")
        command = ["validate", history, "--using", "ethifinance-reic", "--limits", limits, "--json"]
        for work, options in (
            ("with no expected rates", []),
            ("with every test", ["--expected", "idealised-stand-in"]),
        ):
            seconds, peak = run_notchwork(*command, *options)
            yield Measure(
                f"Validate {size:,} actions, {work}", f"{seconds:.1f} s, {peak:,.0f} MB", "10 s", seconds < 10
            )
