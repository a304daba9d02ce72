"""The catalog: every version in the bundled folders and the workspace, and the choice among them."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import lru_cache, partial
from pathlib import Path
from weakref import WeakKeyDictionary

from notchwork.catalog.assembly import assemble, read_entries
from notchwork.catalog.contents import MANIFESTS, Content, Kind
from notchwork.catalog.editions import Edition, split_version
from notchwork.catalog.rule_builder import entries_of
from notchwork.catalog.rule_checks import structure_schemas_are_valid
from notchwork.catalog.schema_check import schema_findings
from notchwork.catalog.seals import broken_seal_findings, content_digest
from notchwork.catalog.table_sets import build_table_set, slot_misfits
from notchwork.catalog.yaml_reader import place_of
from notchwork.language.findings import (
    NOWHERE,
    Finding,
    NotchworkError,
    Place,
    UnreadableError,
    listing,
    refusal,
    suggestion,
)
from notchwork.language.rulebook import Rulebook, TableSet, name_in
from notchwork.language.rules import Input
from notchwork.language.validation import BUNDLED

WORKSPACE_VARIABLE = "NOTCHWORK_WORKSPACE"
KINDS: tuple[Kind, ...] = ("rules", "tables")
NOUNS = {"rules": "methodology", "tables": "table set"}


def editions_in(root: Path) -> Iterator[Edition]:
    bundled, today = root == BUNDLED or root.resolve() == BUNDLED, date.today()
    for kind in KINDS:
        for name in _folders_in(f"{root}/{kind}"):
            for version in _folders_in(f"{root}/{kind}/{name}"):
                inside = f"{kind}/{name}/{version}"
                folder = _path_in(root, inside)
                location = inside if bundled else folder.as_posix()
                yield Edition(kind, name, version, location, folder, bundled, today=today)


@lru_cache(maxsize=1024)
def _path_in(root: Path, inside: str) -> Path:
    return root / inside


def _folders_in(path: str) -> list[str]:
    try:
        with os.scandir(path) as entries:
            return sorted(entry.name for entry in entries if entry.is_dir() and not entry.name.startswith("."))
    except (FileNotFoundError, NotADirectoryError):
        return []
    except OSError as error:
        # Passing over it could hide the version in force.
        raise refusal("file", f"cannot read it: {error.strerror}", Place(path)) from None


# What has been built from each content, for as long as that content is kept. See `contents`.
_TABLE_SETS: WeakKeyDictionary[Content, dict[tuple[str, date], TableSet]] = WeakKeyDictionary()
_RULEBOOKS: WeakKeyDictionary[Content, tuple[object, Rulebook]] = WeakKeyDictionary()
_PINS: WeakKeyDictionary[Content, list[tuple[str, Place]]] = WeakKeyDictionary()


def _kept_as(edition: Edition) -> tuple[str, date]:
    """The same files have another status once the day of a withdrawal comes."""
    return edition.path, edition.today


def _no_catalog(slot: Input, reference: str) -> TableSet:
    raise AssertionError("a kept rulebook chooses its sets through the catalog that takes it")


class Catalog:
    """It reads each file once, so make a new one to see edits."""

    def __init__(self, editions: Iterable[Edition], workspace: Path | None = None) -> None:
        self.editions, self.workspace = list(editions), workspace
        self._rulebooks: dict[Edition, Rulebook] = {}

    @classmethod
    def open(cls, workspace: str | os.PathLike[str] | None = None) -> "Catalog":
        named = workspace or os.environ.get(WORKSPACE_VARIABLE)
        root = Path(named) if named else None
        if root and not root.is_dir():
            raise refusal("workspace", "the workspace is not a folder", Place(str(root)), "create it, or name another")
        roots = [BUNDLED, *([root] if root and root.resolve() != BUNDLED else [])]
        return cls((edition for each in roots for edition in editions_in(each)), root)

    @classmethod
    def of_texts(cls, texts: Mapping[str, str], today: date | None = None) -> "Catalog":
        """A catalog of files held in memory, by their paths within a workspace, as it stood on `today`."""
        today = today or date.today()
        folders: dict[tuple[Kind, str, str], dict[str, str]] = {}
        for path, text in texts.items():
            parts = path.split("/")
            if len(parts) != 4 or parts[0] not in KINDS:
                raise refusal("file", f"{path} is no part of a version")
            folders.setdefault(("rules" if parts[0] == "rules" else "tables", parts[1], parts[2]), {})[parts[3]] = text
        return cls(
            Edition(*key, location="/".join(key), given_texts=files, today=today) for key, files in folders.items()
        )

    def owns(self, edition: Edition) -> bool:
        """Whether the version is the workspace's to change."""
        return not edition.bundled or (self.workspace is not None and self.workspace.resolve() == BUNDLED)

    def names(self, kind: Kind) -> list[str]:
        return sorted({edition.name for edition in self.editions if edition.kind == kind})

    def history(self, kind: Kind, name: str) -> list[Edition]:
        """Every version, by effective date and then by when it was sealed, with the undated last.

        A correction stands straight after the version that it corrects, whenever either was sealed.
        """
        editions = [each for each in self.editions if (each.kind, each.name) == (kind, name)]
        first_sealed: dict[tuple[date, str], str] = {}
        ages = {}
        for edition in sorted(editions, key=lambda each: split_version(each.version)):
            effective, sealed_at = _dates_of(edition)
            first, number = split_version(edition.version)
            ages[edition] = effective, first_sealed.setdefault((effective, first), sealed_at), first, number
        return sorted(editions, key=ages.__getitem__)

    def kind_of(self, reference: str) -> Kind:
        """Whether a reference that may name either names a methodology or a table set."""
        name = name_in(reference)
        return "tables" if name in self.names("tables") and name not in self.names("rules") else "rules"

    def find(self, kind: Kind, reference: str, as_of: date | None = None, place: Place = NOWHERE) -> Edition:
        """`name@version`, or for a bare name the latest published version, or the one in force on `as_of`."""
        name, _, version = (part.strip() for part in reference.partition("@"))
        editions = [each for each in self.editions if (each.kind, each.name) == (kind, name)]
        if not editions:
            hint = suggestion(name, self.names(kind)) or f"there are {listing(self.names(kind)) or 'none'}"
            raise refusal("unknown name", f"no {NOUNS[kind]} is named {name}", place, hint)
        versions = f"its versions are {listing(sorted({edition.version for edition in editions}))}"
        if not version:
            in_force = [edition for edition in self.history(kind, name) if _is_in_force(edition, as_of)]
            if not in_force:
                when = f" in force on {as_of}" if as_of else ""
                raise refusal("version", f"{name} has no published version{when}", place, f"name one: {versions}")
            version = in_force[-1].version
        matches = [edition for edition in editions if edition.version == version]
        if not matches:
            raise refusal("version", f"{name} has no version {version}", place, versions)
        if any(other.file_digests != matches[0].file_digests for other in matches[1:]):
            message = f"this differs from the bundled {matches[0]}, and has the same name"
            raise refusal("duplicate", message, Place(matches[-1].location), "give your version a name of its own")
        return matches[0]

    def pins(self, edition: Edition) -> list[tuple[str, Place]]:
        """The sets that the manifest pins, then those that slots take by default."""
        if edition.content not in _PINS:
            _PINS[edition.content] = list(_pins_in(edition))
        return _PINS[edition.content]

    def sets_of(self, edition: Edition) -> list[Edition]:
        return list(dict.fromkeys(self.find("tables", pin, place=place) for pin, place in self.pins(edition)))

    def table_set(self, edition: Edition) -> TableSet:
        built = _TABLE_SETS.setdefault(edition.content, {})
        key = _kept_as(edition)
        if key not in built:
            built[key] = build_table_set(edition)
        return built[key]

    def choose_set(self, slot: Input, reference: str, as_of: date | None = None) -> TableSet:
        try:
            table_set = self.table_set(self.find("tables", reference, as_of))
        except NotchworkError as error:
            raise UnreadableError(error.findings[0].message, error.findings[0].hint) from None
        if table_set.findings:
            raise UnreadableError(f"{table_set.identity} has errors", "\n  ".join(map(str, table_set.findings)))
        if slot.slot and (misfits := list(slot_misfits(table_set, slot.slot))):
            raise UnreadableError(f"{table_set.identity} does not fit here: {'; '.join(misfits[:12])}")
        return table_set

    def build(self, edition: Edition) -> Rulebook:
        """The rulebook, with its faults in `findings`. It raises only if the manifest leaves nothing to build."""
        if edition not in self._rulebooks:
            self._rulebooks[edition] = self._kept(edition) or self._keep(edition, self._build(edition))
        return self._rulebooks[edition]

    def _ingredients(self, edition: Edition) -> object:
        return _kept_as(edition), [(each.path, each.content) for each in self.sets_of(edition)]

    def _kept(self, edition: Edition) -> Rulebook | None:
        """The rulebook that an earlier catalog built from the very same files."""
        ingredients, rulebook = _RULEBOOKS.get(edition.content, (None, None))
        with suppress(NotchworkError):  # building it afresh reports the pin that is now lost
            if rulebook and ingredients == self._ingredients(edition):
                return replace(rulebook, choose_set=self.choose_set)
        return None

    def _keep(self, edition: Edition, rulebook: Rulebook) -> Rulebook:
        # A fault may be mended with no change to the files, as by installing a plugin.
        if not rulebook.findings:
            _RULEBOOKS[edition.content] = self._ingredients(edition), replace(rulebook, choose_set=_no_catalog)
        return rulebook

    def _build(self, edition: Edition) -> Rulebook:
        manifest_place = edition.place(MANIFESTS["rules"])
        if MANIFESTS["rules"] not in edition.texts:
            raise refusal("file", "every version needs this file", manifest_place)
        findings: list[Finding] = []
        sets: list[Edition] = []
        with suppress(NotchworkError):  # an unknown pin is reported below, after the manifest's own faults
            sets = self.sets_of(edition)
        findings += broken_seal_findings(edition, sets) if sets or not self.pins(edition) else []
        # An intact seal shows that these very files passed their schemas, which are slow to apply.
        validate = not edition.seal or bool(findings)
        entries, broken, faults = read_entries(edition, validate)
        findings += faults
        manifest_faults = schema_findings(edition.manifest, "methodology", manifest_place.file) if validate else []
        findings += [finding for _, finding in manifest_faults]
        spoiled = {path[0] for path, _ in manifest_faults if path}
        manifest = edition.manifest
        if spoiled:
            manifest = {key: value for key, value in manifest.items() if key not in spoiled}
        try:
            sets = self.sets_of(edition)
            identity = edition.identity(content_digest(edition, sets))
        except NotchworkError as error:
            raise NotchworkError(*findings, *error.findings) from None
        if "tables" not in manifest:
            raise NotchworkError(*findings)
        pinned = [self.table_set(self.find("tables", pin)) for pin in manifest["tables"]]
        rulebook = Rulebook(identity=identity, manifest=manifest, pinned=pinned, choose_set=self.choose_set)
        rulebook.findings += findings
        assemble(rulebook, entries, broken, "\n".join(edition.texts.values()))
        rulebook.findings += structure_schemas_are_valid(rulebook) if validate else ()
        # A changed table breaks its set's seal and the version's; once is enough to say so.
        once = {(found.place, "seal") if found.code == "seal" else found: found for found in rulebook.findings}
        rulebook.findings = list(once.values())
        return rulebook

    def load(self, reference: str, as_of: date | None = None, place: Place = NOWHERE) -> Rulebook:
        """A rulebook that is fit to rate. `as_of` dates its version, and the sets that its cases name."""
        rulebook = self.build(self.find("rules", reference, as_of, place))
        if rulebook.findings:
            raise NotchworkError(
                Finding("rules", f"{rulebook.identity} has errors, so it cannot rate"), *rulebook.findings
            )
        return replace(rulebook, as_of=as_of, choose_set=partial(self.choose_set, as_of=as_of)) if as_of else rulebook

    def texts_of(self, editions: Iterable[Edition]) -> dict[str, str]:
        """The files of these editions and of the sets that they pin, for `of_texts`."""
        wanted = [each for edition in editions for each in (edition, *self.sets_of(edition))]
        return {f"{edition.path}/{file}": text for edition in wanted for file, text in edition.texts.items()}


def _pins_in(edition: Edition) -> Iterator[tuple[str, Place]]:
    listed = edition.manifest.get("tables")
    if isinstance(listed, list):
        yield from ((str(pin), place_of(listed, at)) for at, pin in enumerate(listed))
    for document in edition.documents.values():
        for entry in entries_of(document):
            is_slot = isinstance(entry.written, Mapping) and entry.written.get("type") == "tables"
            if is_slot and "default" in entry.written:
                yield str(entry.written["default"]), entry.place


def _dates_of(edition: Edition) -> tuple[date, str]:
    """When it takes effect, and when it was sealed."""
    with suppress(NotchworkError):  # a damaged draft must not hide the other versions
        return edition.date_of("effective") or date.max, edition.lifecycle("sealed_at")
    return date.max, ""


def _is_in_force(edition: Edition, as_of: date | None) -> bool:
    try:
        status, effective = edition.status, edition.date_of("effective")
    except NotchworkError:
        # A damaged draft is no candidate. Passing over a damaged published version would rate on older rules.
        if "seal.json" in edition.texts or "status: draft" not in edition.texts.get(MANIFESTS[edition.kind], ""):
            raise
        return False
    if as_of is None:
        return status == "published"
    ended = edition.date_of("withdrawn_on") if edition.has_withdrawal else date.max
    return status != "draft" and effective is not None and ended is not None and effective <= as_of < ended
