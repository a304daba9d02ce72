"""A case as the form holds it, and as it is opened from an example or a file."""

import io
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from notchwork.api.pasting import TableSummary
from notchwork.api.saved_cases import SavedAs, file_names_in, plain_path
from notchwork.api.versions import examples_of
from notchwork.cases.reading import CASE_SUFFIXES, Case, parse_case, read_case
from notchwork.catalog.catalog import Catalog
from notchwork.catalog.decoding import code_page_notices, decode
from notchwork.language.findings import Finding, NotchworkError, Place, listing, refusal, suggestion
from notchwork.sheets.archives import ZIP_MAGIC, open_archive
from notchwork.sheets.attachments import Attachments, Source
from notchwork.web import limits
from notchwork.web.case_form.case_text import Comment, case_text, comments_in
from notchwork.web.case_form.files import attach_files

CASE_FILE = "case.yaml"


@dataclass
class Incoming:
    """Pasted `text`, or an uploaded `file`, that has not yet taken its place in a list.

    `at` is the field into which the text was pasted. `options` say how to read it, as they would beside a file.
    Once the analyst has chosen, `mode` is `add`, `over` or `replace`, and `headers` is `yes` or `no`.
    `unit` is that of its amounts, and `costs` is `negative` where it shows them so.
    """

    text: str = ""
    file: str = ""
    at: str = ""
    mode: str = ""
    unit: str = ""
    headers: str = ""
    options: dict[str, Any] = field(default_factory=dict)
    costs: str = ""
    summary: TableSummary | None = None


@dataclass
class Draft:
    """`unread` keeps each field that could not be taken into the document, so that the form can give it back.

    `findings` refuse the case, and `notices` tell what a request did to it. A grid's `row_numbers` are those that its
    filled rows had in the form, and its `columns` are in the order shown. `read` has what each paste was read as.
    """

    document: dict[str, Any]
    files: dict[str, bytes] = field(default_factory=dict)
    comments: list[Comment] = field(default_factory=list)
    saved: SavedAs | None = None
    unread: dict[str, str] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    row_numbers: dict[str, list[int]] = field(default_factory=dict)
    columns: dict[str, list[str]] = field(default_factory=dict)
    incoming: dict[str, Incoming] = field(default_factory=dict)
    read: dict[str, TableSummary] = field(default_factory=dict)

    @property
    def inputs(self) -> dict[str, Any]:
        return dict(self.document.get("inputs") or {})

    def set_input(self, name: str, value: Any) -> None:
        """None leaves it out."""
        inputs = self.inputs | {name: value}
        if value is None:
            del inputs[name]
        self.document["inputs"] = inputs

    def text(self) -> str:
        if self.findings:
            raise NotchworkError(*self.findings)
        return case_text(self.document, self.comments)

    def case(self) -> Case:
        """It can open the files that came with it, and no others."""
        return parse_case(self.text(), CASE_FILE, Attachments(None, self.files))

    def named_files(self) -> dict[str, bytes]:
        return {name: self.files[name] for name in file_names_in(self.document) if name in self.files}

    def as_file(self, stem: str) -> tuple[str, bytes]:
        """The case, or an archive of it with its files, each where the case looks for it."""
        text = self.text().encode(errors="replace")
        if not self.files:
            return f"{stem}.yaml", text
        members = {plain_path(name): data for name, data in self.files.items()}
        while f"{stem}.yaml" in members:
            stem += "-case"
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for name, data in {f"{stem}.yaml": text, **members}.items():
                archive.writestr(name, data)
        return f"{stem}.zip", content.getvalue()


def draft_of(case: Case, files: Sequence[Source] = ()) -> Draft:
    if case.findings:
        raise NotchworkError(*case.findings)
    draft = Draft(dict(case.document), comments=comments_in(case.text, case.document))
    draft.notices += attach_files(draft.document, draft.files, files)
    return draft


def example_draft(catalog: Catalog, reference: str, name: str) -> Draft:
    """With the files beside it that it names. Its comments explain its own figures, so a copy does without them."""
    paths = examples_of(catalog, reference)
    if name not in paths:
        raise refusal("unknown name", f"{reference} has no example {name}", hint=suggestion(name, paths))
    case = read_case(paths[name])
    named = file_names_in(case.document)
    beside = (path for path in paths[name].parent.iterdir() if path.name in named and path.is_file())
    draft = draft_of(case, [Source(path.name, content=path.read_bytes()) for path in beside])
    draft.comments = []
    return draft


def _case_in(source: Source) -> Case:
    return parse_case(decode(source.content, source.name), source.name, Attachments())


def _is_a_case(source: Source) -> bool:
    try:
        return source.suffix in CASE_SUFFIXES and bool(_case_in(source).word("methodology"))
    except NotchworkError:
        return False


def _unpacked(source: Source) -> tuple[Source, list[Source]]:
    """The one case of an archive, and its other files, named from the case's folder."""
    archive, place = open_archive(source), Place(source.name)
    if sum(member.file_size for member in archive.infolist()) > limits.STORE_BYTES:
        raise refusal("limit", f"it unpacks to more than {limits.STORE_BYTES // limits.MB} MB", place)
    members = [
        each
        for each in archive.infolist()
        if not each.filename.endswith("/") and not each.filename.startswith("__MACOSX/")
    ]
    if len(members) > limits.FILES_PER_CASE:
        raise refusal("limit", f"it holds more than {limits.FILES_PER_CASE} files", place, "pack only the case's own")
    try:
        files = [Source(each.filename.replace("\\", "/"), content=archive.read(each)) for each in members]
    except Exception:  # each kind of compression fails in its own way
        raise refusal("file", "the archive is damaged, or has a password", place) from None
    # A lone YAML file is taken for the case even if it is faulty, so that its own fault is reported.
    cases = [file for file in files if _is_a_case(file)] or [file for file in files if file.suffix in CASE_SUFFIXES]
    if len(cases) != 1:
        held = f"the cases {listing((case.name for case in cases), most=5)}" if cases else "no case file"
        raise refusal("file", f"the zip holds {held}, and one case is needed", place, "open the case's YAML file")
    folder = cases[0].name[: cases[0].name.rfind("/") + 1]
    others = [Source(file.name.removeprefix(folder), content=file.content) for file in files if file is not cases[0]]
    return cases[0], others


def opened_draft(source: Source, files: Sequence[Source]) -> Draft:
    """From a case file, or from an archive of a case with its files."""
    source, packed = _unpacked(source) if source.content.startswith(ZIP_MAGIC) else (source, [])
    draft = draft_of(_case_in(source), [*packed, *files])
    draft.notices += (f"{source.name}: {each.message}." for each in code_page_notices(source.content, source.name))
    return draft
