"""Notchwork: a declarative rules-and-tables engine for credit rating methodologies.

The names in `__all__` are the whole public API. Everything in the submodules may change.
"""

import sys
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any

from notchwork.language.findings import Finding, NotchworkError
from notchwork.language.plugins import Plugin, PluginError
from notchwork.language.release import VERSION

if TYPE_CHECKING:
    from notchwork.api.approvals import approve, propose, verify
    from notchwork.api.books import batch
    from notchwork.api.cases import rate
    from notchwork.api.corrections import corrections
    from notchwork.api.headroom import headroom
    from notchwork.api.impact import impact
    from notchwork.api.inspecting import inspect
    from notchwork.api.probing import probe
    from notchwork.api.publishing import draft, export_table, import_table, publish, withdraw
    from notchwork.api.records import audit, explain, replay
    from notchwork.api.validating import validate
    from notchwork.api.versions import check, diff, show, template, versions
    from notchwork.engine.result import Result

__version__ = VERSION
__all__ = [
    "Finding",
    "NotchworkError",
    "Plugin",
    "PluginError",
    "Result",
    "approve",
    "audit",
    "batch",
    "check",
    "corrections",
    "diff",
    "draft",
    "explain",
    "export_table",
    "headroom",
    "impact",
    "import_table",
    "inspect",
    "probe",
    "propose",
    "publish",
    "rate",
    "replay",
    "show",
    "template",
    "validate",
    "verify",
    "versions",
    "withdraw",
]

# A verb loads when it is first used, so that rating one case does not wait for the libraries that books need.
_MODULES = {
    "api.approvals": ("approve", "propose", "verify"),
    "api.books": ("batch",),
    "api.impact": ("impact",),
    "api.cases": ("rate",),
    "api.headroom": ("headroom",),
    "api.probing": ("probe",),
    "api.corrections": ("corrections",),
    "api.inspecting": ("inspect",),
    "api.publishing": ("draft", "export_table", "import_table", "publish", "withdraw"),
    "api.records": ("audit", "explain", "replay"),
    "api.validating": ("validate",),
    "api.versions": ("check", "diff", "show", "template", "versions"),
    "engine.result": ("Result",),
}


def __getattr__(name: str) -> Any:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


class _Package(ModuleType):
    """Importing a subpackage binds its name here, which would hide the verb `headroom` behind the package."""

    def __setattr__(self, name: str, value: Any) -> None:
        if not (name in __all__ and isinstance(value, ModuleType)):
            super().__setattr__(name, value)


sys.modules[__name__].__class__ = _Package
