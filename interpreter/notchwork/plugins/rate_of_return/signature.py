"""The signature of the solver for an internal rate of return."""

from notchwork.language.plugins import Plugin

PLUGINS = [
    Plugin(
        name="internal_rate_of_return",
        summary="The one rate at which cash flows, at the end of each period, are worth an outlay made at the start.",
        target="notchwork.plugins.rate_of_return.solving:internal_rate_of_return",
        arguments={"outlay": "amount", "cash_flows": "list"},
        results="percent",
    )
]
