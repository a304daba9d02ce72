"""The parts of the docs that come from the YAML. Running this file rewrites them; a test keeps them current."""

import re
from pathlib import Path

from notchwork.catalog.catalog import Catalog
from notchwork.reports.readings import readings_markdown

PAGES = sorted((Path(__file__).resolve().parents[1] / "docs").rglob("*.md"))
MOST_ITEMS = 5
_READINGS = re.compile(r"(<!-- readings: (\S+) -->\n).*?(<!-- end -->)", re.DOTALL)


def regenerated(text, catalog):
    def block(found):
        lead = f"A row names at most {MOST_ITEMS} items. `notchwork show {found[2]} --readings` names them all."
        return f"{found[1]}{lead}\n\n{readings_markdown(catalog, found[2], MOST_ITEMS)}\n{found[3]}"

    return _READINGS.sub(block, text)


if __name__ == "__main__":
    bundled = Catalog.open()
    for page in PAGES:
        page.write_text(regenerated(page.read_text(encoding="utf-8"), bundled), encoding="utf-8")
