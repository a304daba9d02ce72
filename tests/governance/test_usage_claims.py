"""`replay` checks what a record says that it drew on, since that is what `audit` searches."""

import pytest

import notchwork
from notchwork.governance.record_format import pack
from support import FICTIONAL, rewritten

INPUTS = {"land_value": "2m", "soil": "clay", "debt_ratio": "48%"}


def hide_a_cell(record):
    record["usage"]["cells"] = [cell for cell in record["usage"]["cells"] if cell["table"] != "debt"]


def claim_another_band(record):
    next(cell for cell in record["usage"]["cells"] if cell["table"] == "debt")["cell"] = "x > 80%"


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (hide_a_cell, "does not say that it read debt: 30% < x <= 50% in orchard-tables@1, and now it does"),
        (claim_another_band, "says that it read debt: x > 80% in orchard-tables@1, and now it does not"),
        (lambda record: record["usage"].update(by_hand=[]), "does not say that it gave debt_ratio by hand"),
        (lambda record: record["usage"].pop("rules"), "does not say that it drew on soil"),
        (lambda record: record["usage"].update(overrides=[]), "overrides: recorded []"),
        (lambda record: record.update(status="draft"), "draft: recorded True, now False"),
        (lambda record: record.update(rated=[]), "rated: recorded []"),
    ],
)
def test_a_false_claim_is_an_unexplained_difference(tmp_path, change, words):
    record, override = tmp_path / "case.json", {"rating": {"value": "B", "reason": "A frost."}}
    case = {"methodology": "orchard", "inputs": INPUTS, "overrides": override}
    notchwork.rate(case, record=record, workspace=FICTIONAL)
    assert notchwork.replay(record).reproduced
    rewritten(record, change)
    assert words in "\n".join(notchwork.replay(record).unexplained)


def test_a_book_is_checked_case_by_case(tmp_path):
    def leave_out_the_second(record):
        next(cell for cell in record["usage"]["cells"] if cell["table"] == "debt")["cases"] = pack(bytes([0b10100000]))

    record = tmp_path / "book.json"
    notchwork.batch([{"id": name, **INPUTS} for name in "abc"], using="orchard", record=record, workspace=FICTIONAL)
    rewritten(record, leave_out_the_second)
    (difference,) = notchwork.replay(record).unexplained
    assert difference.startswith("b: the record does not say that it read debt")
