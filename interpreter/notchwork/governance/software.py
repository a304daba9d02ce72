"""Which code a record's figures rest on, beside the engine: the plugins, and the numerical libraries."""

from importlib import metadata
from typing import Any

from notchwork.catalog.plugin_registry import ENTRY_POINT_GROUP, bundled_plugins
from notchwork.language.release import VERSION
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import PluginStep

_LIBRARIES = ("numpy", "scipy")


def software_of(rulebook: Rulebook) -> dict[str, Any]:
    """The distribution and version of each plugin that the rules call, and the versions of NumPy and SciPy."""
    names = {rule.plugin.name for rule in rulebook.rules.values() if isinstance(rule, PluginStep)}
    return {
        "plugins": {name: _origin(name) for name in sorted(names)},
        "libraries": {name: metadata.version(name) for name in _LIBRARIES},
    }


def _origin(plugin: str) -> dict[str, str | None]:
    if plugin in bundled_plugins():
        return {"distribution": "notchwork", "version": VERSION}
    offering = (entry.dist for entry in metadata.entry_points(group=ENTRY_POINT_GROUP, name=plugin))
    found = next(offering, None)
    return {"distribution": found.name if found else None, "version": found.version if found else None}
