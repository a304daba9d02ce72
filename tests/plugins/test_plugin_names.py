import pkgutil
from collections import Counter
from importlib import import_module

from notchwork.language import signatures


def test_no_two_bundled_plugins_share_a_name():
    """The registry would keep one of them, and break the other's methodology."""
    modules = [
        import_module(f"{signatures.__name__}.{each.name}") for each in pkgutil.iter_modules(signatures.__path__)
    ]
    names = Counter(plugin.name for module in modules for plugin in module.PLUGINS)
    assert set(names.values()) == {1}
