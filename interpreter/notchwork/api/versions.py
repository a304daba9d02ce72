"""Read, compare, publish and audit versions."""

from datetime import date
from pathlib import Path

from notchwork.api.arguments import PathLike, as_date, report_path, workspace_path
from notchwork.catalog.catalog import Catalog
from notchwork.files.atomic import keep_apart, write_text
from notchwork.files.attachments import Source
from notchwork.files.case_templates import blank_case
from notchwork.governance.auditing import Audit, Query, audit_folder
from notchwork.governance.checking import CheckReport, check_editions
from notchwork.governance.comparing.changes import Diff
from notchwork.governance.comparing.diffing import Comparison, open_side
from notchwork.governance.drafting import locked, start_draft
from notchwork.governance.publishing import publish_version, withdraw_version
from notchwork.governance.replaying import Replay, replay_record
from notchwork.language.findings import Place, refusal
from notchwork.reports.overview import Version, describe, versions_in


def versions(name: str | None = None, *, workspace: PathLike | None = None) -> list[Version]:
    """The history of each methodology and table set, or of the one named."""
    return versions_in(Catalog.open(workspace), name or "")


def show(
    version: str, table: str | None = None, *, report: PathLike | None = None, workspace: PathLike | None = None
) -> str:
    """A version's outline, or one of its tables as printed. `report` gets the whole manual."""
    catalog = Catalog.open(workspace)
    text = describe(catalog, version, table or "")
    if page := report_path(report):
        from notchwork.reports.html.manual import manual_report

        keep_apart([page], [])
        write_text(page, manual_report(catalog, version))
    return text


def template(version: str, *, output: PathLike | None = None, workspace: PathLike | None = None) -> str:
    """A commented blank case. `output` gets that if it is a YAML file, and otherwise a blank book."""
    rulebook = Catalog.open(workspace).load(version)
    if output:
        path = Path(output)
        keep_apart([path], [])
        if path.exists():  # it may be one that has been filled in
            raise refusal("file", "it exists already", Place(str(path)), "choose another name, or delete it first")
        if path.suffix.lower() in (".yaml", ".yml"):
            write_text(path, blank_case(rulebook))
        else:
            from notchwork.files.book_templates import write_blank_book

            write_blank_book(rulebook, path)
    return blank_case(rulebook)


def check(version: str | None = None, *, workspace: PathLike | None = None) -> CheckReport:
    """Check one version, every version of a name, or everything."""
    catalog = Catalog.open(workspace)
    if not version:
        return check_editions(catalog, catalog.editions)
    kind = catalog.kind_of(version)
    return check_editions(catalog, catalog.history(kind, version) or [catalog.find(kind, version)])


def draft(version: str, new: str, *, workspace: PathLike | None = None) -> list[Path]:
    """Copy a version and its table sets into the workspace, which is made if need be. It returns their folders."""
    if folder := workspace_path(workspace):
        folder.mkdir(parents=True, exist_ok=True)
    with locked(folder) as catalog:
        return start_draft(catalog, version, new)


def publish(
    version: str, *, effective: date | str | None = None, note: str | None = None, workspace: PathLike | None = None
) -> str:
    """Check and seal a draft, and return its digest. The date and the note may stand in its manifest instead."""
    with locked(workspace_path(workspace)) as catalog:
        return publish_version(catalog, version, as_date(effective), note or "")


def withdraw(version: str, *, reason: str, on: date | str | None = None, workspace: PathLike | None = None) -> None:
    """Take a published version out of use, from today unless `on` says otherwise."""
    with locked(workspace_path(workspace)) as catalog:
        withdraw_version(catalog, version, reason, as_date(on) or date.today())


def export_table(version: str, table: str, output: PathLike, *, workspace: PathLike | None = None) -> None:
    """Write one table to a workbook."""
    from notchwork.files.writers import check_output_name
    from notchwork.governance import table_exchange

    check_output_name(Path(output), [".xlsx"])
    keep_apart([Path(output)], [])
    table_exchange.export_table(Catalog.open(workspace), version, table, Path(output))


def import_table(
    version: str,
    table: str,
    workbook: PathLike,
    *,
    basis: str | None = None,
    source: str | None = None,
    note: str | None = None,
    workspace: PathLike | None = None,
) -> Path:
    """Replace a table of a draft with a workbook's, and return its file."""
    from notchwork.governance import table_exchange

    stated = {"basis": basis or "", "source": source or "", "note": note or ""}
    with locked(workspace_path(workspace)) as catalog:
        return table_exchange.import_table(catalog, version, table, Source.at(Path(workbook)), stated)


def diff(
    before: PathLike, after: PathLike, *, report: PathLike | None = None, workspace: PathLike | None = None
) -> Diff:
    """What differs in meaning between two methodologies or two table sets, each `ID[@V]` or a folder."""
    catalog = Catalog.open(workspace)
    comparison = Comparison(open_side(catalog, str(before)), open_side(catalog, str(after)))
    if page := report_path(report):
        from notchwork.reports.html.diff_report import diff_report

        keep_apart([page], [])
        write_text(page, diff_report(comparison))
    return comparison.diff


def replay(record: PathLike) -> Replay:
    """Run a record again, with no workspace."""
    return replay_record(Source.at(Path(record)))


def audit(
    folder: PathLike,
    *,
    version: str | None = None,
    table: str | None = None,
    band: str | None = None,
    overrides: bool = False,
    by_hand: bool = False,
) -> Audit:
    """The recorded results that meet every condition given."""
    return audit_folder(Path(folder), Query(version or "", table or "", band or "", overrides, by_hand))
