"""Notchwork: a declarative rules-and-tables engine for credit rating methodologies.

The names here are the whole public API. Everything in the submodules may change.
"""

from notchwork.api import check, rate, show, template, versions
from notchwork.engine.result import Result
from notchwork.language.findings import Finding, NotchworkError
from notchwork.language.plugins import Plugin, PluginError
from notchwork.language.release import VERSION

__version__ = VERSION
__all__ = [
    "Finding",
    "NotchworkError",
    "Plugin",
    "PluginError",
    "Result",
    "check",
    "rate",
    "show",
    "template",
    "versions",
]
