"""The example cases that a version keeps beside its rules."""

from pathlib import Path

from notchwork.cases.reading import CASE_SUFFIXES
from notchwork.catalog.catalog import Catalog
from notchwork.catalog.editions import Edition
from notchwork.language.findings import listing, refusal, suggestion

EXAMPLE_PREFIX = "example:"


def example_paths(edition: Edition) -> list[Path]:
    folder = edition.folder / "examples" if edition.folder else None
    return sorted(path for path in folder.glob("[!.]*") if path.suffix in CASE_SUFFIXES) if folder else []


def find_example(catalog: Catalog, name: str) -> Path:
    """A bundled example by its name, or any file among the examples by its full one."""
    folders = [edition.folder / "examples" for edition in catalog.editions if edition.bundled and edition.folder]
    paths = {
        path.stem if path.suffix in CASE_SUFFIXES else path.name: path
        for folder in reversed(folders)
        for path in folder.glob("*")
    }
    if name not in paths:
        hint = suggestion(name, paths) or f"there are {listing(sorted(paths))}"
        raise refusal("unknown name", f"no example is named {name}", hint=hint)
    return paths[name]
