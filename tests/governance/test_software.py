"""A record names the code that its figures rest on."""

import json
from types import SimpleNamespace

import numpy as np
import scipy

import notchwork
from notchwork.governance import software


def test_a_record_names_each_plugins_distribution_and_the_numerical_libraries(tmp_path):
    notchwork.rate("example:rmbs-distributions", record=tmp_path / "record.json")
    named = json.loads((tmp_path / "record.json").read_text(encoding="utf-8"))["software"]
    assert named["libraries"] == {"numpy": np.__version__, "scipy": scipy.__version__}
    assert named["plugins"]["fit_beta"] == {"distribution": "notchwork", "version": notchwork.__version__}


def test_a_plugin_from_another_package_is_named_by_its_own_distribution(monkeypatch):
    offered = SimpleNamespace(dist=SimpleNamespace(name="fictional-models", version="3.1"))
    monkeypatch.setattr(software.metadata, "entry_points", lambda **_: [offered])
    assert software._origin("share_out") == {"distribution": "fictional-models", "version": "3.1"}
