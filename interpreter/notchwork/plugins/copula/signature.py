"""The default distribution of a concentrated portfolio."""

from notchwork.language.plugins import Plugin

PLUGINS = [
    Plugin(
        name="gaussian_copula",
        summary="The lifetime default rate, from default times under global, country and sector factors.",
        target="notchwork.plugins.copula.distribution:gaussian_copula",
        arguments={
            "loans": {
                "obligor": "text",
                "obligor_count": "integer",
                "balance": "amount",
                "rate": "percent",
                "months": "number?",
                "repayment": "text",
                "rating": "rating?",
                "country": "text",
                "sector": "text?",
            },
            "run_off": {"from_years": "number", "to_years": "number", "amount": "amount"},
            "default_probability": "table",
            "global_correlation": "percent",
            "country_correlation": "percent",
            "sector_correlation": "percent",
            "sectors_lie_within_countries": "boolean",
            "missing_sector": "text?",
            "top_count": "integer",
            "top_share": "percent?",
            "tail_rating": "rating",
            "paths": "integer",
            "seed": "integer",
        },
        results={
            "obligors": "integer",
            "mean": "percent",
            "mean_error": "percent",
            "cov": "percent",
            "tail_default_rate": "percent",
            "tail_error": "percent",
            "tail_probability_error": "percent",
            "tail": {"probability": "percent", "default_rate": "percent", "standard_error": "percent"},
            "timing": {"month": "integer", "share": "percent"},
        },
    )
]
