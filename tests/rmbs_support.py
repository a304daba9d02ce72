"""Small RMBS cases to build on."""

from functools import cache

from support import Rater

RISK = {"addendum": "example", "base_default_rate": 0.035, "distressed_default_rate": 0.31, "base_recovery_rate": 0.65}
NO_FEES = {"senior_fee": 0, "senior_fee_minimum": 0}


@cache
def rmbs():
    return Rater("scope-rmbs@2025-07.1")


@cache
def first_rmbs():
    return Rater("scope-rmbs@2025-07")


def loan(name="L1", **fields):
    """A loan that takes the example country's rate unchanged. A field set to None is left out."""
    plain = {
        "loan_id": name,
        "borrower_id": name,
        "balance": 100e6,
        "original_ltv": 0.75,
        "seasoning_months": 0,
        "remaining_months": 60,
        "repayment": "linear",
        "usage": "owner_occupied",
        "rate_type": "fixed",
        "interest_rate": 0,
        "previously_defaulted": False,
    }
    return {key: value for key, value in (plain | fields).items() if value is not None}


def note(name, balance, coupon=0, **fields):
    return {"name": name, "balance": balance, "coupon": coupon, **fields}


def outputs(inputs, *names):
    return rmbs().result(inputs, list(names)).outputs


def column(rows, field, **matching):
    return [row[field] for row in rows if all(row[key] == value for key, value in matching.items())]


def raised(result):
    return {flag.name for flag in result.flags if flag.status == "raised"}


def readings(result):
    return {item.name for item in result.assumptions}


BULLET = loan(repayment="bullet", remaining_months=12, interest_rate=0.06)
QUIET = RISK | NO_FEES | {"prepayment_rate": 0, "recovery_months": 3, "scenario_default_rate": 0}
FEES, SELLER = {"pay": "senior_fees"}, {"pay": "seller"}


def pay(kind, *notes, **terms):
    return {"pay": kind, "notes": list(notes), **terms}


def flows(**inputs):
    case = QUIET | {"loans": [BULLET], "notes": [note("A", 80e6), note("B", 20e6)]} | inputs
    found = outputs(case, "cash_flows", "note_flows", "payments")
    return found["cash_flows"], found["note_flows"], found["payments"]


def separate(*revenue, **terms):
    return {"revenue": [FEES, *revenue], "principal": [pay("principal", "A"), pay("principal", "B")], **terms}
