"""The wheel carries the rules, tables and schemas, and works away from the checkout."""

import ast
import os
import re
import subprocess
import sys
import tomllib
import zipfile
from importlib.metadata import packages_distributions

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


def test_every_imported_library_is_declared():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = project["optional-dependencies"]
    requirements = [*project["dependencies"], *extras["web"], *extras["cluster"]]
    declared = {word for each in requirements for word in re.split(r"[\[\]]", re.split("[<>=]", each)[0].lower())}
    imported = set()
    for path in (ROOT / "interpreter").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            modules = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
            modules += [node.module] if isinstance(node, ast.ImportFrom) else []
            imported |= {module.partition(".")[0] for module in modules}
    offered_by = packages_distributions()
    libraries = imported - sys.stdlib_module_names - {"notchwork"}
    assert [
        name for name in libraries if not declared & {each.lower().replace("_", "-") for each in offered_by[name]}
    ] == []
