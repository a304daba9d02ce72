"""The cash flows of bonds that a cover pool must repay."""

from notchwork.language.plugins import Fields, Plugin

_MONTHS = {
    "segment": "integer",
    "month": "integer",
    "principal": "amount",
    "floating_balance": "amount",
    "interest": "amount",
}
_SEGMENT = {"pool": "text", "currency": "text", "fee": "percent", "recovery_months": "integer", "reinstated": "boolean"}
_PROGRAMME: Fields = {
    "base_currency": "text",
    "segments": _SEGMENT,
    "schedule": _MONTHS,
    "loans": {"segment": "integer?", "balance": "amount", "recovery": "percent?", "premium": "percent?"},
    "pools": {"name": "text", "mean": "percent?", "cov": "percent?"},
    "tails": {"pool": "text", "probability": "percent", "default_rate": "percent"},
    "timings": {"pool": "text", "month": "integer", "share": "percent"},
    "default_half_life": "number?",
    "margin_cut": "percent",
    "low_prepayment": "percent",
    "high_prepayment": "percent",
    "bonds": {"balance": "amount", "currency": "text", "floating": "boolean", "rate": "percent", "months": "number"},
    "swaps": {
        "notional": "amount",
        "months": "number",
        "pay_currency": "text",
        "pay_floating": "boolean",
        "pay_rate": "percent",
        "receive_currency": "text",
        "receive_floating": "boolean",
        "receive_rate": "percent",
    },
    "reserve": "amount",
    "pass_through": "boolean",
    "sale_cap": "percent?",
    "proportional_sales": "boolean",
    "forward_rates": {"currency": "text", "years": "number", "rate": "percent"},
    "rate_paths": {
        "name": "text",
        "start_years": "number",
        "level": "percent?",
        "rising_years": "number?",
        "falling_years": "number?",
        "held_years": "number?",
        "curvature": "number",
        "from_spot": "boolean",
    },
    "long_term_rate": "percent",
    "currency_moves": {"currency": "text", "month": "integer", "rise": "percent", "fall": "percent"},
    "reinvestment_discount": "percent",
    "market_stress": "percent",
}
_LEDGER = ("collections", "reinvestment", "sales", "senior_costs", "bonds_due", "bonds_paid", "cash")

PLUGINS = [
    Plugin(
        name="segment_schedules",
        summary="Sorts loans into segments, and gives each segment's contractual monthly schedule.",
        target="notchwork.plugins.cover_pool.segments:segment_schedules",
        arguments={
            "loans": {
                **_SEGMENT,
                "balance": "amount",
                "rate": "percent?",
                "index_rate": "percent?",
                "reset_month": "number?",
                "reset_margin": "percent?",
                "months": "number?",
                "repayment": "text?",
            },
            "run_off": {"from_years": "number", "to_years": "number", "amount": "amount"},
        },
        results={
            "loans": {"segment": "integer"},
            "segments": {**_SEGMENT, "name": "text", "balance": "amount", "life": "number"},
            "months": _MONTHS,
        },
    ),
    Plugin(
        name="pass_through_life",
        summary="The average life, in years, of bonds that wait for the pool's own cash.",
        target="notchwork.plugins.cover_pool.analysis:pass_through_life",
        arguments=_PROGRAMME,
        results="number",
    ),
    Plugin(
        name="break_even_overcollateralisation",
        summary="The least overcollateralisation that keeps the bonds' expected loss tolerable in every scenario.",
        target="notchwork.plugins.cover_pool.analysis:break_even_overcollateralisation",
        arguments={
            **_PROGRAMME,
            "issuer_default_probability": "percent",
            "tolerated_loss": "percent",
            "sole_probability": "percent?",
            "points": "integer",
            "step": "percent",
            "limit": "percent",
            "tested_oc": "percent?",
        },
        results={
            "break_even": "percent",
            "expected_loss": "percent",
            "tested_loss": "percent",
            "scenario": "text",
            "unallocated": "percent",
            "ledger": {"month": "integer", **dict.fromkeys(_LEDGER, "amount")},
        },
    ),
]
