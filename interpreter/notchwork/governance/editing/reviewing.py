"""What an author needs to know of a draft, beside its check and its diff."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from notchwork.catalog.catalog import Catalog
from notchwork.catalog.editions import Edition
from notchwork.catalog.table_builder import kind_of
from notchwork.catalog.table_sets import slot_misfits
from notchwork.governance.editing.drafts import Draft, DraftFile
from notchwork.governance.editing.grids import shown
from notchwork.governance.examples import example_paths
from notchwork.language.findings import NotchworkError
from notchwork.language.rules import Input, Slot


@dataclass(frozen=True)
class Listed:
    """A file in the list of a draft's. `is_edited` compares its meaning with what its version was drafted from."""

    file: DraftFile
    kind: str
    title: str
    source: str
    basis: str
    is_edited: bool


def listed_files(draft: Draft, edition: Edition) -> Iterator[Listed]:
    documents, earlier = {}, None
    with suppress(NotchworkError):  # `check` says what cannot be read
        documents = edition.documents
        earlier = draft.catalog.find(edition.kind, str(edition.manifest.get("based_on"))).documents
    for file in draft.files_of(edition):
        document = documents.get(file.name)
        head = document if isinstance(document, Mapping) and file.role == "table" else {}
        is_edited = file.role == "table" and earlier is not None and earlier.get(file.name) != document
        title, source, basis = (shown(head.get(key)) for key in ("title", "source", "basis"))
        yield Listed(file, kind_of(head), title, source, basis, is_edited)


def templates_in(catalog: Catalog) -> Iterator[Edition]:
    """The published sets that are there to be filled in, which is to say that most of their parameters are n/a."""
    for name in set(catalog.names("tables")) - set(catalog.names("rules")):
        with suppress(NotchworkError):
            edition = catalog.find("tables", name)
            held = catalog.table_set(edition).parameters.values()
            if 2 * sum(each.table.cells[each.cell].value is None for each in held) > len(held):
                yield edition


def _slots(catalog: Catalog) -> Iterator[tuple[str, Slot]]:
    """Each table slot of the methodologies in force."""
    for name in catalog.names("rules"):
        with suppress(NotchworkError):
            rulebook = catalog.load(name)
            for rule in rulebook.rules.values():
                if isinstance(rule, Input) and rule.slot:
                    yield str(rulebook.identity), rule.slot


def slots_for(catalog: Catalog, edition: Edition) -> dict[str, list[str]]:
    """The methodologies with a slot that the set is meant for, each with the ways in which it does not yet fit.

    Nothing declares that, so a set is taken to be meant for a slot that knows most of its names.
    """
    table_set = catalog.table_set(edition)
    tables = (name for name, table in table_set.tables.items() if table.kind not in ("parameters", "scale"))
    names = {*table_set.parameters, *tables}
    return {
        user: list(slot_misfits(table_set, slot))
        for user, slot in _slots(catalog)
        if 2 * len(names & {*slot.parameters, *slot.tables}) > len(names)
    }


def example_books(edition: Edition) -> dict[str, Path]:
    """The example cases together, and each book that is kept among them, by the name to show."""
    cases = example_paths(edition)
    books = sorted(cases[0].parent.glob("*book*.csv")) if cases else []
    return {**{path.name: path for path in books}, **({"The example cases": cases[0].parent} if cases else {})}
