"""Notchwork: a declarative rules-and-tables engine for credit rating methodologies.

The names in `__all__` are the whole public API. Everything in the submodules may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from notchwork.language.findings import Finding, NotchworkError
from notchwork.language.plugins import Plugin, PluginError
from notchwork.language.release import VERSION

if TYPE_CHECKING:
    from notchwork.api.books import batch, impact
    from notchwork.api.cases import headroom, rate
    from notchwork.api.versions import (
        audit,
        check,
        diff,
        draft,
        export_table,
        import_table,
        publish,
        replay,
        show,
        template,
        versions,
        withdraw,
    )
    from notchwork.engine.result import Result

__version__ = VERSION
__all__ = [
    "Finding",
    "NotchworkError",
    "Plugin",
    "PluginError",
    "Result",
    "audit",
    "batch",
    "check",
    "diff",
    "draft",
    "export_table",
    "headroom",
    "impact",
    "import_table",
    "publish",
    "rate",
    "replay",
    "show",
    "template",
    "versions",
    "withdraw",
]

# A verb loads when it is first used, so that rating one case does not wait for the libraries that books need.
_HOMES = {
    "Result": "engine.result",
    "rate": "api.cases",
    "headroom": "api.cases",
    "batch": "api.books",
    "impact": "api.books",
}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES.get(name, 'api.versions')}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
