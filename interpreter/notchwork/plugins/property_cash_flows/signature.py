"""The cash flows of a let property and its debt: under one scenario, or over simulated paths."""

from notchwork.language.plugins import Fields, Plugin

_PROJECT: Fields = {
    "horizon": "integer",
    "leases": {
        "rent": "amount",
        "unexpired_years": "number",
        "indexation": "percent",
        "fixed_uplift": "percent",
        "market_rent": "amount",
        "void_years": "number",
        "letting_cost": "amount",
    },
    "loans": {
        "balance": "amount",
        "floats": "boolean",
        "rate": "percent",
        "reference_cap": "percent?",
        "reference_floor": "percent?",
        "is_annuity": "boolean",
        "amortisation_years": "integer?",
        "years_to_maturity": "integer",
        "refinancing_margin": "percent?",
    },
    "works?": {"year": "integer", "cost": "amount"},
    "rent_change": "percent",
    "vacancy": "percent",
    "inflation": "percent",
    "real_rent_growth": "percent",
    "reference_rate": "percent",
    "operating_costs": "amount",
    "capex": "amount",
    "other_outflow": "amount",
    "market_value": "amount",
    "value_growth": "percent",
    "cash": "amount",
    "refinancing_ltv": "percent",
}
_EVENT = {"probability": "percent", "lost_rent": "percent", "years": "integer", "cost": "amount"}

PLUGINS = [
    Plugin(
        name="property_projection",
        summary="Projects a let property's income, debt service and value by year, under optional shocks.",
        target="notchwork.plugins.property_cash_flows.scenario:project",
        arguments={
            **_PROJECT,
            "from_year": "integer?",
            "market_rent_change": "percent?",
            "vacancy_change": "percent?",
            "rate_change": "percent?",
            "inflation_change": "percent?",
            "cost_change": "percent?",
            "capex_change": "percent?",
            "value_change": "percent?",
            "lost_rent": "percent?",
            "lost_rent_years": "integer?",
        },
        results={
            "years": {
                "year": "integer",
                "rent": "amount",
                "ebitda": "amount",
                "free_cash_flow": "amount",
                "interest": "amount",
                "principal": "amount",
                "has_debt": "boolean",
                "debt": "amount",
                "value": "amount",
                "refinancing_gap": "amount",
                "dscr": "multiple",
                "interest_cover": "multiple",
                "ltv": "percent",
            }
        },
    ),
    Plugin(
        name="property_simulation",
        summary="Runs a let property's cash flows over seeded paths of correlated drivers and event risks.",
        target="notchwork.plugins.property_cash_flows.simulation:simulate",
        arguments={
            **_PROJECT,
            "drivers": {"name": "text", "volatility": "percent", "persistence": "number"},
            "correlations": {"name": "text", "correlation": "number"},
            "events?": _EVENT,
            "further_events?": _EVENT,
            "paths": "integer",
            "seed": "integer",
            "tail": "percent",
        },
        results={
            "shortfall_probability": "percent",
            "shortfall_standard_error": "percent",
            "mean_shortfall": "amount",
            "refinancing_gap_probability": "percent",
            "refinancing_gap_standard_error": "percent",
            "years": {
                "year": "integer",
                "dscr_low": "multiple",
                "dscr_median": "multiple",
                "dscr_high": "multiple",
                "shortfall_probability": "percent",
            },
        },
    ),
]
