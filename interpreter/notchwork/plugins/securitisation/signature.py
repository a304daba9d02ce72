"""A granular loan pool and the notes that it backs."""

from notchwork.language.plugins import Fields, Plugin

_PACKAGE = "notchwork.plugins.securitisation"
_FIT = {"mean": "percent", "distressed": "percent", "tail": "percent"}
_NOTES = {
    "name": "text",
    "balance": "amount",
    "coupon": "percent",
    "floating": "boolean",
    "step_up_month": "integer?",
    "step_up_coupon": "percent?",
    "collateralised": "boolean",
    "step_up_date": "date?",
    "day_count": "text?",
    "deferred_interest": "amount?",
    **dict.fromkeys(("subordinated_step_up", "interest_on_deferred"), "boolean?"),
    **dict.fromkeys(("rate_cap", "rate_floor", "index_floor"), "percent?"),
}
_DEAL: Fields = {
    "notes": _NOTES,
    "terms": "structure?",
    "default_priority?": {"pay": "text", "rank": "number?", "draws": "boolean?"},
    "default_terms?": {"name": "text", "value": "text"},
    "revolving_months": "integer?",
}
_INDEX: Fields = {
    "reference_rate": "percent?",
    "rate_ramp_months": "number?",
    "forward_curve?": {"month": "number", "rate": "percent"},
    "lowest_index": "percent?",
}
_RATE_PATHS = {"name": "text", "move": "percent?", "basis_share": "percent?"}
_LOANS = {
    "segment": "integer",
    "balance": "amount",
    "rate": "percent?",
    "term": "integer?",
    "repayment": "text?",
    "fixed_months": "integer?",
    "reversion_month": "integer?",
    "reverted_rate": "percent?",
}
_PATH_INTEREST = {"segment": "integer", "move": "percent", "basis_share": "percent", "interest": "amount"}
_SEGMENTS = {
    "number": "integer",
    "balance": "amount",
    "defaulted": "amount",
    "mean_default": "percent",
    "cov": "number",
    "mean_recovery": "percent",
    "alpha": "number?",
    "beta": "number?",
    "recovery_months": "integer?",
    "prepayment_shift": "percent?",
}
_SCHEDULE = {
    "segment": "integer",
    **dict.fromkeys(("balance", "interest", "floating_balance", "floating_interest"), "amount"),
}
_MODEL: Fields = {
    **_DEAL,
    **_INDEX,
    "segments": _SEGMENTS,
    "schedule": _SCHEDULE,
    "path_interest?": _PATH_INTEREST,
    "troubled_loans?": {
        "segment": "integer",
        "balance": "amount",
        "months_in_default": "integer?",
        "months_in_arrears": "integer?",
    },
    "recovery_timing?": {"month": "integer", "share": "percent"},
    "recovery_months": "integer?",
    "cure_rate": "percent",
    "cure_months": "integer",
    "default_shift": "percent",
    "recovery_shift": "percent",
    "opening_loss": "percent",
    "opening_defaults": "percent?",
    "yield_cut": "percent",
    "currency_loss": "percent",
    "commingling_months": "number",
    "commingling_start": "integer",
    "senior_fee": "percent",
    "senior_fee_minimum": "amount",
}
_TESTED: Fields = {
    **_MODEL,
    "points": "integer",
    "timings": {"name": "text", "weight": "number?"},
    "prepayments": {"name": "text", "rate": "percent?"},
    "rate_paths": _RATE_PATHS,
}
_CASE = ("note", "timing", "prepayment", "rates")
_FIGURES = {"expected_loss": "percent", "average_life": "number", "late_probability": "percent"}
CASH_IN = (
    *("interest", "principal", "recoveries", "swap_received", "cap_received"),
    *("account_interest", "facility_drawn", "call_proceeds"),
)
_CASH_OUT = ("senior_fees", "swap_paid", "expenses", "facility_paid", "note_interest", "note_principal", "to_seller")
_BALANCES = ("pool_balance", "arrears", "defaults", "accounts", "facility_balance", "deficiency")

PLUGINS = [
    Plugin(
        name="fit_inverse_gaussian",
        summary="The coefficient of variation at which a distressed rate is exceeded with a given probability.",
        target="notchwork.plugins.securitisation.rate_fitting:fit_inverse_gaussian",
        arguments=_FIT,
        results="number",
    ),
    Plugin(
        name="fit_beta",
        summary="The Beta distribution that falls below a distressed rate with a given probability.",
        target="notchwork.plugins.securitisation.rate_fitting:fit_beta",
        arguments=_FIT,
        results={"alpha": "number", "beta": "number"},
    ),
    Plugin(
        name="extrapolate_vintages",
        summary="A lifetime rate from cumulative vintage curves, by a chain ladder.",
        target="notchwork.plugins.securitisation.rate_fitting:extrapolate_vintages",
        arguments={"observations": {"vintage": "text", "volume": "amount", "age": "number", "rate": "percent"}},
        results={"lifetime_rate": "percent", "last_age": "number", "last_growth": "percent"},
    ),
    Plugin(
        name="contractual_schedules",
        summary="The contractual monthly schedule of each segment of a loan tape.",
        target=f"{_PACKAGE}.schedules:contractual_schedules",
        arguments={"loans": _LOANS},
        results={"months": {"month": "integer", **_SCHEDULE}},
    ),
    Plugin(
        name="floating_loan_interest",
        summary="Contractual floating interest on each rate path, after caps, floors, reset lags and basis stress.",
        target=f"{_PACKAGE}.floating_loans:floating_loan_interest",
        arguments={
            **_DEAL,
            **_INDEX,
            "loans": {
                **_LOANS,
                **dict.fromkeys(("rate_cap", "rate_floor", "basis_stress"), "percent?"),
                "reset_interval": "integer?",
            },
            "rate_paths": _RATE_PATHS,
            "is_needed": "boolean",
        },
        results={"months": {"month": "integer", **_PATH_INTEREST}},
    ),
    Plugin(
        name="pool_distribution",
        summary="The default and recovery rates of fully dependent segments, by tail probability.",
        target=f"{_PACKAGE}.scenarios:pool_distribution",
        arguments={"segments": _SEGMENTS},
        results={
            "points": {
                **dict.fromkeys(("tail", "default_rate", "recovery_rate"), "percent"),
                **dict.fromkeys(("default_density", "recovery_density"), "number"),
            }
        },
    ),
    Plugin(
        name="states_a_priority",
        summary="Whether a deal's terms give a priority of payments.",
        target=f"{_PACKAGE}.review:states_a_priority",
        arguments={"terms": "structure?"},
        results="boolean",
    ),
    Plugin(
        name="stated_default_definition",
        summary="The months in arrears at which a deal counts a loan as defaulted, if it says.",
        target=f"{_PACKAGE}.review:stated_default_definition",
        arguments={"terms": "structure?"},
        results="integer",
    ),
    Plugin(
        name="review_deal",
        summary="Checks a deal's terms, and finds the cash on which each note's interest can draw.",
        target=f"{_PACKAGE}.review:review_deal",
        arguments=_DEAL,
        results={
            **dict.fromkeys(("has_swap", "has_priority", "has_call", "has_exercised_call"), "boolean"),
            **dict.fromkeys(("has_facility", "uses_index"), "boolean"),
            **dict.fromkeys(("cash", "defaults_to_date"), "amount"),
            "notes": {"reserves": "amount", "uses_principal": "boolean", "interest_rank": "integer"},
        },
    ),
    Plugin(
        name="opening_liquidity",
        summary="For each note, the support that outlasts the first date, its rate, and what ranks ahead of it.",
        target=f"{_PACKAGE}.liquidity:opening_liquidity",
        arguments={
            **_DEAL,
            **dict.fromkeys(("performing_balance", "defaulted_balance", "fixed_balance"), "amount"),
            "reference_rate": "percent?",
        },
        results={"notes": {"rate": "percent", **dict.fromkeys(("support", "senior_costs", "arrears"), "amount")}},
    ),
    Plugin(
        name="deal_figures",
        summary="The figures in a deal's terms, each with its kind, for tests of plausibility.",
        target=f"{_PACKAGE}.figures:deal_figures",
        arguments={**_DEAL, **dict.fromkeys(("performing_balance", "defaulted_balance"), "amount")},
        results={
            **dict.fromkeys(("original_pool", "losses_to_date"), "amount"),
            "figures": {"name": "text", "kind": "text", "amount": "amount", "rate": "percent"},
        },
    ),
    Plugin(
        name="note_losses",
        summary="Each note's expected loss and average life, in every tested case, with the grid's error in the loss.",
        target=f"{_PACKAGE}.losses:note_losses",
        arguments={**_TESTED, "rarest": "percent?"},
        results={
            "cases": {
                **dict.fromkeys(("name", "description", "group_name", *_CASE), "text"),
                "central": "boolean",
                "loss_error": "percent",
                **_FIGURES,
            }
        },
    ),
    Plugin(
        name="refined_losses",
        summary="The same figures for chosen notes and cases, with more scenarios where a loss jumps.",
        target=f"{_PACKAGE}.losses:refined_losses",
        arguments={**_TESTED, "cases": {**dict.fromkeys(_CASE, "text"), "chosen": "boolean"}},
        results={"cases": _FIGURES},
    ),
    Plugin(
        name="scenario_cash_flows",
        summary="The cash flows of one scenario, by date, by note and by step.",
        target=f"{_PACKAGE}.statement:scenario_cash_flows",
        arguments={
            **_MODEL,
            "default_rate": "percent",
            "recovery_rate": "percent?",
            "timing": {"weight": "number"},
            "prepayment": "percent",
            "rate_move": "percent",
            "basis_share": "percent?",
        },
        results={
            "tail_probability": "percent",
            "recovery_rate": "percent",
            "dates": {
                "month": "integer",
                "date": "date",
                "index": "percent",
                **dict.fromkeys((*CASH_IN, *_CASH_OUT, *_BALANCES), "amount"),
                "triggers": "text",
            },
            "note_dates": {
                "month": "integer",
                "note": "text",
                "rate": "percent",
                **dict.fromkeys(
                    ("interest", "step_up", "principal", "deferred_interest", "ledger", "balance"), "amount"
                ),
            },
            "payments": {
                "month": "integer",
                "step": "text",
                "item": "text",
                **dict.fromkeys(("due", "paid", "drawn"), "amount"),
            },
        },
    ),
]
