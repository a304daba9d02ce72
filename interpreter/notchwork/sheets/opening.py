"""Open a table file by what it holds, not by what it is called."""

from notchwork.language.findings import Place, listing, refusal, suggestion
from notchwork.sheets.attachments import Source
from notchwork.sheets.delimited import read_delimited
from notchwork.sheets.frames import read_json_lines, read_parquet
from notchwork.sheets.headers import name_key
from notchwork.sheets.sheet import IsHeader, Sheet, find_header
from notchwork.sheets.workbooks import OLE_MAGIC, ZIP_MAGIC, Workbook, open_archive

JSON_LINES_SUFFIXES = (".jsonl", ".ndjson")


def unzipped(source: Source) -> Source:
    """The one file inside a zip, as downloads often come; any other file as it is."""
    if source.read(4) != ZIP_MAGIC:
        return source
    archive = open_archive(source)
    names = [name for name in archive.namelist() if not name.endswith("/") and not name.startswith("__MACOSX")]
    if len(names) != 1:
        return source
    try:
        return Source(f"{source.name}/{names[0]}", content=archive.read(names[0]))
    except Exception:  # each kind of compression fails in its own way
        raise refusal("file", "the archive is damaged, or has a password", Place(source.name)) from None


def is_workbook(source: Source) -> bool:
    return source.read(4) in (ZIP_MAGIC, OLE_MAGIC)


def tab_named(workbook: Workbook, *names: str) -> str | None:
    return next((tab for tab in workbook.tabs if name_key(tab) in map(name_key, names)), None)


def choose_tab(workbook: Workbook, is_header: IsHeader, tab: str = "", among: list[str] | None = None) -> str:
    """The named sheet, or else the one with the most known headers."""
    if tab:
        found = tab_named(workbook, tab)
        if found is None:
            hint = suggestion(tab, workbook.tabs) or f"it has {listing(workbook.tabs)}"
            raise refusal("unknown name", f"the workbook has no sheet {tab}", Place(workbook.source.name), hint)
        return found
    known = {name: find_header(workbook.grid(name), is_header)[1] for name in among or workbook.tabs}
    best = [name for name, count in known.items() if count == max(known.values())]
    if not best:
        raise refusal("file", "the workbook has no sheets", Place(workbook.source.name))
    if len(best) > 1 and known[best[0]]:
        raise refusal(
            "ambiguous",
            f"the sheets {listing(best)} could each be meant",
            Place(workbook.source.name),
            "name the sheet",
        )
    return best[0]


def open_sheet(
    source: Source, is_header: IsHeader, tab: str = "", encoding: str = "", usual_tab: str = "", in_points: bool = False
) -> Sheet:
    """The table whose header row has the most names that `is_header` knows. A workbook's `usual_tab` comes first."""
    source = unzipped(source)
    if is_workbook(source):
        workbook = Workbook(source, in_points)
        return workbook.sheet(choose_tab(workbook, is_header, tab or tab_named(workbook, usual_tab) or ""), is_header)
    if source.read(4) == b"PAR1":
        return read_parquet(source)
    if source.suffix in JSON_LINES_SUFFIXES:
        return read_json_lines(source)
    return read_delimited(source, is_header, encoding)
