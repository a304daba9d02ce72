"""Fictional covered bond programmes, as case inputs and as the cash-flow model's own arguments."""

import numpy as np

ISSUER = {
    "issuer_rating": "BBB",
    "legal_uplift": 2,
    "resolution_uplift": 3,
    "complexity": "low",
    "liquidity_protection": True,
    "country": "Northland",
    "sovereign_rating": "AAA",
    "legal_minimum_oc": "2%",
}
MARKET = {"base_currency": "EUR", "forward_rates": [{"years": 0, "rate": "2%"}]}
HOME = {
    "name": "homes",
    "asset_type": "residential",
    "balance": 130,
    "ltv": "80%",
    "interest": "fixed",
    "rate": "3%",
    "repayment": "linear",
    "remaining_years": 6,
}
TOWN = {**HOME, "name": "towns", "asset_type": "public_sector", "debtor_type": "municipal", "ltv": None}
BOND = {"name": "bond", "balance": 100, "interest": "fixed", "coupon": "2.5%", "remaining_years": 2}
MORTGAGES = {
    **ISSUER,
    **MARKET,
    "residential_default_rate": "6%",
    "residential_cov": "55%",
    "base_decline": "4%",
    "assets": [HOME],
    "bonds": [BOND],
}


def rows(fields, *records):
    """Rows as a plugin gets them. `fields` maps each name to the value that a record may leave out."""
    kinds = {str: object, type(None): object, bool: bool}
    return {
        name: np.array([record.get(name, usual) for record in records], dtype=kinds.get(type(usual), float))
        for name, usual in fields.items()
    }


NO_RUN_OFF = rows({"from_years": 0, "to_years": 0, "amount": 0})
LOAN_FIELDS = {
    **{"pool": "homes", "currency": "EUR", "balance": 100, "rate": 0, "index_rate": np.nan, "months": 12},
    **{"repayment": "bullet", "fee": 0, "recovery_months": 1, "reinstated": False, "recovery": 0, "premium": 0},
    **{"reset_month": np.nan, "reset_margin": np.nan},
}
BOND_FIELDS = {"balance": 100, "currency": "EUR", "floating": False, "rate": 0, "months": 12}
SWAP_FIELDS = {
    **{"notional": 100, "months": 12, "pay_currency": "EUR", "pay_floating": False, "pay_rate": 0},
    **{"receive_currency": "EUR", "receive_floating": False, "receive_rate": 0},
}
PATH_FIELDS = {
    **{"name": "forward curve", "start_years": 0, "level": np.nan, "rising_years": 2, "falling_years": 1},
    **{"held_years": np.nan, "curvature": 1, "from_spot": False},
}


def model_arguments(loans, bonds, swaps=(), paths=({},), short_rate=0, mean=0, cov=0.5, usd_move=0, **changes):
    """With no defaults, fees, interest, prepayments or stresses, unless they are asked for."""
    from notchwork.plugins.cover_pool.segments import segment_schedules

    loan_rows = rows(LOAN_FIELDS, *loans)
    schedules = segment_schedules(loans=loan_rows, run_off=NO_RUN_OFF)
    return {
        "base_currency": "EUR",
        "segments": {
            name: np.array(values, dtype=object if isinstance(values[0], str) else None)
            for name, values in schedules["segments"].items()
        },
        "schedule": schedules["months"],
        "loans": loan_rows | schedules["loans"],
        "pools": rows(
            {"name": "", "mean": mean, "cov": cov}, *({"name": name} for name in sorted(set(loan_rows["pool"])))
        ),
        "tails": rows({"pool": "", "probability": 0, "default_rate": 0}),
        "timings": rows({"pool": "", "month": 0, "share": 0}),
        "default_half_life": None,
        "margin_cut": 0,
        "low_prepayment": 0,
        "high_prepayment": 0,
        "bonds": rows(BOND_FIELDS, *bonds),
        "swaps": rows(SWAP_FIELDS, *swaps),
        "reserve": 0,
        "pass_through": False,
        "sale_cap": None,
        "proportional_sales": False,
        "forward_rates": rows({"currency": "EUR", "years": 0, "rate": short_rate}, {}, {"currency": "USD"}),
        "rate_paths": rows(PATH_FIELDS, *paths),
        "long_term_rate": 0.03,
        "currency_moves": rows({"currency": "USD", "month": 1, "rise": usd_move, "fall": usd_move}, {}),
        "reinvestment_discount": 0,
        "market_stress": 1,
        **changes,
    }
