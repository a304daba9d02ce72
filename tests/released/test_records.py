"""A record written by a release differs today only where a registered correction explains it. None is regenerated.

They hold our own output, so they guard against change and do not show that a result is right.
"""

import json
from pathlib import Path

import pytest

import notchwork

RECORDS = sorted((Path(__file__).parent / "records").glob("*.json"))
# The records whose results a mend has changed. They are listed, because the correction of a common reader or plugin
# could otherwise cover for a later change that nobody meant.
CORRECTED = {
    "rmbs-canal": {"rmbs-tape-defaults-miss-triggers"},
}


@pytest.mark.parametrize("record", RECORDS, ids=lambda path: path.stem)
def test_a_released_record_differs_only_where_a_correction_explains_it(record):
    replay = notchwork.replay(record)
    assert (replay.damage, replay.unexplained) == ([], [])
    if record.stem in CORRECTED:
        assert CORRECTED[record.stem] <= set(replay.corrections)
    else:
        assert replay.differences == [], f"if {replay.corrections} should change this record, list it in CORRECTED"


def test_every_bundled_methodology_has_a_released_record():
    recorded = {json.loads(path.read_text(encoding="utf-8"))["methodology"] for path in RECORDS}
    assert recorded >= {version.name for version in notchwork.versions() if version.kind == "methodology"}
