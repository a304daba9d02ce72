"""The example cases that a version keeps beside its rules."""

import os
from contextlib import suppress
from datetime import date
from pathlib import Path

from notchwork.cases.reading import CASE_SUFFIXES
from notchwork.catalog.catalog import Catalog
from notchwork.catalog.contents import SEAL
from notchwork.catalog.editions import Edition
from notchwork.language.findings import NotchworkError, listing, refusal, suggestion
from notchwork.language.rulebook import name_in

EXAMPLE_PREFIX = "example:"


def example_paths(edition: Edition) -> list[Path]:
    folder = edition.folder / "examples" if edition.folder else None
    return sorted(path for path in folder.glob("[!.]*") if path.suffix in CASE_SUFFIXES) if folder else []


def _files_of(edition: Edition) -> dict[str, Path]:
    """A case goes by its name, and any other file among the examples by its full one."""
    paths = (edition.folder / "examples").glob("[!.]*") if edition.folder else ()
    return {path.stem if path.suffix in CASE_SUFFIXES else path.name: path for path in paths}


def _newest_first(catalog: Catalog, methodology: str) -> list[Edition]:
    """Sealed versions come before drafts."""
    by_age = catalog.history("rules", methodology)[::-1]
    return sorted(by_age, key=lambda edition: SEAL not in edition.texts)


def find_example(catalog: Catalog, name: str, using: str = "", as_of: date | None = None) -> Path:
    """From the version that will rate it, or else from the newest that has it."""
    # Listing a folder takes time, so the search stops at the first that has it.
    likeliest_first = sorted(catalog.editions, key=lambda edition: edition.name != name_in(using))
    owner = next((edition.name for edition in likeliest_first if _example_in(edition, name)), None)
    if owner is None:
        names = sorted({each for edition in catalog.editions for each in _files_of(edition)})
        hint = suggestion(name, names) or f"there are {listing(names)}"
        raise refusal("unknown name", f"no example is named {name}", hint=hint)
    with suppress(NotchworkError):  # rating says what is wrong with the choice of version
        if path := _example_in(catalog.find("rules", using or owner, as_of), name):
            return path
    return next(filter(None, (_example_in(edition, name) for edition in _newest_first(catalog, owner))))


def _example_in(edition: Edition, name: str) -> Path | None:
    try:
        files = os.listdir(f"{edition.folder}/examples") if edition.kind == "rules" else []  # noqa: PTH208
    except OSError:
        return None
    wanted = [name + suffix for suffix in CASE_SUFFIXES] + ([] if name.endswith(CASE_SUFFIXES) else [name])
    found = [file for file in wanted if file in files and not name.startswith(".")]
    return Path(f"{edition.folder}/examples/{found[0]}") if found else None
