"""Edit a workspace's drafts, for the workbench. These are not public verbs."""

from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from notchwork.api.arguments import as_date
from notchwork.catalog.catalog import KINDS, Catalog
from notchwork.catalog.decoding import decode
from notchwork.catalog.editions import Edition
from notchwork.governance.approvals import statements
from notchwork.governance.drafting import locked, start_draft
from notchwork.governance.editing import new_files, saving
from notchwork.governance.editing.boundaries import with_neighbours_moved
from notchwork.governance.editing.claims import Answer, UnansweredError
from notchwork.governance.editing.drafts import Draft, DraftFile, fingerprint_of, is_draft, refuse_links
from notchwork.governance.editing.grids import Grid, grid_of
from notchwork.governance.editing.new_files import KINDS as FILE_KINDS
from notchwork.governance.editing.reviewing import example_books, listed_files, slots_for, templates_in
from notchwork.governance.proposing import version_to_compare
from notchwork.governance.publishing import publish_version, terms_of_publication
from notchwork.language.findings import NotchworkError, refusal

__all__ = [
    "FILE_KINDS",
    "Answer",
    "Baseline",
    "Draft",
    "Grid",
    "OpenFile",
    "UnansweredError",
    "add_file",
    "baseline_of",
    "drafts_in",
    "listed_files",
    "open_file",
    "publish_draft",
    "remove_file",
    "save_file",
    "start",
    "templates_in",
    "terms_of",
    "with_neighbours_moved",
]


@dataclass(frozen=True)
class OpenFile:
    """A save must bring the `fingerprint` back. `grid` is None for a file that can be edited only as text."""

    file: DraftFile
    fingerprint: str
    text: str
    grid: Grid | None


@dataclass(frozen=True)
class Baseline:
    """What a draft is judged against. `before` is the version in force, or else the one that it was drafted from.

    A table set has `slots`: the methodologies that can take it, each with the ways in which it does not yet fit.
    """

    before: str | None
    can_rate: bool
    books: dict[str, Path] = field(default_factory=dict)
    slots: dict[str, list[str]] = field(default_factory=dict)


def drafts_in(catalog: Catalog) -> list[Edition]:
    """A set that a draft pins is edited as part of that draft, so it is not listed."""
    drafts = [each for each in catalog.editions if catalog.owns(each) and is_draft(each)]
    pinned: set[Edition] = set()
    for each in drafts:
        with suppress(NotchworkError):
            pinned |= set(Draft.named(catalog, str(each)).sets) if each.kind == "rules" else set()
    return [each for each in drafts if each not in pinned and catalog.kind_of(each.name) == each.kind]


def start(workspace: Path, origin: str, new: str) -> str:
    """It returns the draft, as `ID@V`."""
    with locked(workspace) as catalog:
        edition = catalog.find(catalog.kind_of(origin), origin)
        name = new.rpartition("@")[0] or edition.name
        if name != edition.name and name in {each.name for each in catalog.editions if each.kind != edition.kind}:
            raise refusal("duplicate", f"the name {name} is taken", hint="choose another")
        # The names are checked as the draft is made. Here only the folders that exist matter.
        folders = [workspace / each for each in (*KINDS, "schemas")]
        names = {name.casefold(), *(each.name.casefold() for each in catalog.sets_of(edition))}
        within = [path for kind in KINDS for path in (workspace / kind).glob("*") if path.name.casefold() in names]
        refuse_links(workspace, [*folders, *within, *(workspace / "schemas").glob("*")])
        folder = start_draft(catalog, origin, new)[0]
    return f"{folder.parent.name}@{folder.name}"


def open_file(draft: Draft, key: str) -> OpenFile:
    file = draft.file(key)
    data = file.read()
    text = decode(data, key)
    return OpenFile(file, fingerprint_of(data), text, grid_of(saving.parsed(text)) if file.role == "table" else None)


def save_file(
    workspace: Path, reference: str, key: str, fingerprint: str, content: Grid | str, answer: Answer | None = None
) -> OpenFile:
    """It returns the file as it then is. Without an `answer`, a change to what is marked published is refused."""
    with locked(workspace) as catalog:
        draft = Draft.named(catalog, reference)
        if isinstance(content, Grid):
            saving.save_grid(draft.file(key), fingerprint, content, answer)
        else:
            saving.save_text(draft.file(key), fingerprint, content, answer)
        return open_file(draft, key)


def add_file(workspace: Path, reference: str, folder: str, name: str, kind: str) -> str:
    """It returns the new file's key."""
    with locked(workspace) as catalog:
        return new_files.add_file(Draft.named(catalog, reference), folder, name, kind).key


def remove_file(workspace: Path, reference: str, key: str, fingerprint: str) -> None:
    with locked(workspace) as catalog:
        file = Draft.named(catalog, reference).file(key)
        if file.role == "manifest":
            raise refusal("file", "a version cannot do without this file")
        saving.unchanged_bytes(file, fingerprint)
        file.path.unlink()


def baseline_of(draft: Draft, using: str = "") -> Baseline:
    """For a set, the books are those of the methodology `using`, or else of the first that can take it."""
    catalog, edition = draft.catalog, draft.edition
    before = version_to_compare(catalog, edition)
    if edition.kind == "rules":
        return Baseline(before, bool(before), example_books(edition))
    slots = slots_for(catalog, edition)
    if not slots or not before or before in map(str, templates_in(catalog)):  # a blank set gave no ratings
        return Baseline(before, False, slots=slots)
    return Baseline(before, True, example_books(catalog.find("rules", using or next(iter(slots)))), slots)


def terms_of(draft: Draft) -> tuple[str, str]:
    """The effective date and the change note with which it would be published if none were given."""
    return terms_of_publication(draft.catalog, draft.edition, None, "")


def publish_draft(
    workspace: Path, reference: str, fingerprint: str, effective: str, note: str
) -> tuple[str, list[str]]:
    """Only if the files are those that had the draft's `fingerprint`. It returns the digest, and warnings."""
    with locked(workspace) as catalog:
        draft = Draft.named(catalog, reference)
        folders = [each.folder for each in draft.sets if each.folder and catalog.owns(each) and not each.seal]
        assert draft.edition.folder
        refuse_links(workspace, [*folders, draft.edition.folder / statements.FOLDER])
        if draft.fingerprint != fingerprint:
            raise refusal("conflict", f"{reference} has changed since this page was opened", hint="review it again")
        return publish_version(catalog, reference, as_date(effective), note)
