"""Currency stresses from a history of exchange rates."""

from notchwork.language.plugins import Plugin

PLUGINS = [
    Plugin(
        name="extreme_currency_moves",
        summary="Finds each foreign currency's largest rise and fall against the base currency, by horizon.",
        target="notchwork.plugins.currency_moves.extremes:extreme_currency_moves",
        arguments={
            "base_currency": "text",
            "assets": {"currency": "text"},
            "bonds": {"currency": "text"},
            "swaps": {"pay_currency": "text", "receive_currency": "text"},
            "history": {"date": "date", "currency": "text", "per": "text", "rate": "number"},
            "history_from": "date?",
            "history_years": "integer",
            "horizon_months": "integer",
        },
        results={"moves": {"currency": "text", "month": "integer", "rise": "percent", "fall": "percent"}},
    )
]
