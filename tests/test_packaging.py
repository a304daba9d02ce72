"""The wheel carries the rules, tables and schemas, and works away from the checkout."""

import os
import subprocess
import sys
import zipfile

from hatchling.builders.wheel import WheelBuilder

from support import ROOT


def test_the_wheel_rates_a_bundled_example(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    zipfile.ZipFile(wheel).extractall(tmp_path / "site")
    script = "import notchwork; print(notchwork.__file__, notchwork.rate('example:reic-residential').outputs['rating'])"
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True, text=True, check=True
    )
    assert done.stdout.split() == [str(tmp_path / "site/notchwork/__init__.py"), "A-"]
    packed = set(zipfile.ZipFile(wheel).namelist())
    for folder, prefix in (
        ("interpreter", ""),
        *((name, f"notchwork/bundled/{name}/") for name in ("rules", "tables", "schemas", "corrections")),
    ):
        files = (path for path in (ROOT / folder).rglob("*") if path.is_file() and "__pycache__" not in path.parts)
        assert {prefix + path.relative_to(ROOT / folder).as_posix() for path in files} <= packed
