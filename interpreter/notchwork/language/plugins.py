"""The plugin registry. A signature is known when rules load; the code behind it loads only when called."""

import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any

from notchwork.language import signatures

ENTRY_POINT_GROUP = "notchwork.plugins"

# Each name maps to a type name, or to the fields of a set of rows. `?` after a type, or after the name of a set of
# rows, lets it be left out or be n/a.
Fields = Mapping[str, str | Mapping[str, str]]


class PluginError(Exception):
    """Raised by a plugin for arguments that have no answer. The message refuses that one case."""


@dataclass(frozen=True)
class Plugin:
    """A pure function that rules can call. `target` is `module:function`; `results` is one type, or named fields."""

    name: str
    summary: str
    target: str
    arguments: Fields
    results: str | Fields

    def argument(self, name: str) -> str | Mapping[str, str] | None:
        return self.arguments.get(name, self.arguments.get(f"{name}?"))

    def load(self) -> Callable[..., Any]:
        function: Callable[..., Any] = pkgutil.resolve_name(self.target)
        return function


@cache
def bundled_plugins() -> dict[str, Plugin]:
    modules = [
        import_module(f"{signatures.__name__}.{found.name}") for found in pkgutil.iter_modules(signatures.__path__)
    ]
    return {plugin.name: plugin for module in modules for plugin in module.PLUGINS}


def find_plugin(name: str) -> Plugin | None:
    """A bundled plugin, or else one that an installed package offers under that entry point name."""
    if name in bundled_plugins():
        return bundled_plugins()[name]
    from importlib.metadata import entry_points

    offered = (entry.load() for entry in entry_points(group=ENTRY_POINT_GROUP, name=name))
    return next((plugin for plugin in offered if isinstance(plugin, Plugin)), None)
