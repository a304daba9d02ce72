import subprocess
import sys
from collections import Counter

from notchwork.catalog.plugin_registry import bundled_signatures


def test_no_two_bundled_plugins_share_a_name():
    """The registry would keep one of them, and break the other's methodology."""
    names = Counter(plugin.name for plugin in bundled_signatures())
    assert set(names.values()) == {1}


def test_every_signature_leads_to_a_function():
    assert [plugin.name for plugin in bundled_signatures() if not callable(plugin.load())] == []


def test_reading_the_signatures_loads_no_model():
    script = """
import sys
from notchwork.catalog.plugin_registry import bundled_signatures
bundled_signatures()
print(*(name for name in sys.modules if name.startswith(("notchwork.plugins.", "scipy", "polars"))))
"""
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert {name.rpartition(".")[2] for name in loaded if name.count(".") != 2} == {"signature"}
