"""The default search for headroom on the bundled examples, in processor time. The scale does not apply."""

import time

from harness import Measure

from notchwork.api.cases import Request, rate_and_write
from notchwork.api.headroom import headroom_of

CORPORATES = ("reic-statements", "ret-statements", "corporate-landlord", "corporate-homebuilder")
DEALS = ("rmbs-canal", "rmbs-dutch", "rmbs-spanish", "covered-mortgage", "covered-public-sector")


def run(scale):
    for examples, target in ((CORPORATES, 2), (DEALS, 15)):
        for example in examples:
            rated = rate_and_write(f"example:{example}", Request())
            start = time.process_time()
            found = headroom_of(rated)
            seconds = time.process_time() - start
            work = f"Headroom of {example}, {len(found.ratings[0].inputs)} inputs"
            yield Measure(work, f"{seconds:.1f} s", f"under {target} s", seconds < target)
