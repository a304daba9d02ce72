"""Records written by a release keep replaying. These files are never regenerated.

They hold our own output, so they guard against change and do not show that a result is right.
"""

import json
from pathlib import Path

import pytest

import notchwork

RECORDS = sorted((Path(__file__).parent / "records").glob("*.json"))


@pytest.mark.parametrize("record", RECORDS, ids=lambda path: path.stem)
def test_a_released_record_replays(record):
    replay = notchwork.replay(record)
    assert (replay.damage, replay.differences) == ([], [])


def test_every_bundled_methodology_has_a_released_record():
    recorded = {json.loads(path.read_text(encoding="utf-8"))["methodology"] for path in RECORDS}
    assert recorded >= {version.name for version in notchwork.versions() if version.kind == "methodology"}
