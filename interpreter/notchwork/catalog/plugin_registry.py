"""Find a plugin's signature by its name, without loading the code behind it."""

import pkgutil
from functools import cache
from importlib import import_module

from notchwork import plugins
from notchwork.language.plugins import Plugin

ENTRY_POINT_GROUP = "notchwork.plugins"


def bundled_signatures() -> list[Plugin]:
    """Each folder among the bundled plugins is a model, with a `signature.py` that lists its `PLUGINS`."""
    models = [found.name for found in pkgutil.iter_modules(plugins.__path__) if found.ispkg]
    return [plugin for model in models for plugin in import_module(f"{plugins.__name__}.{model}.signature").PLUGINS]


@cache
def bundled_plugins() -> dict[str, Plugin]:
    return {plugin.name: plugin for plugin in bundled_signatures()}


def find_plugin(name: str) -> Plugin | None:
    """A bundled plugin, or else one that an installed package offers under that entry point name."""
    if name in bundled_plugins():
        return bundled_plugins()[name]
    from importlib.metadata import entry_points

    offered = (entry.load() for entry in entry_points(group=ENTRY_POINT_GROUP, name=name))
    return next((plugin for plugin in offered if isinstance(plugin, Plugin)), None)
