"""Open a table file by what it holds, not by what it is called."""

from collections.abc import Sequence

from notchwork.language.findings import listing
from notchwork.sheets.archives import ZIP_MAGIC, unzipped
from notchwork.sheets.attachments import Source
from notchwork.sheets.delimited import read_delimited
from notchwork.sheets.frames import read_parquet, upright
from notchwork.sheets.json_rows import holds_json_rows, read_json_rows
from notchwork.sheets.sheet import IsHeader, Sheet
from notchwork.sheets.tabs import choose_tab, continuations, name_tabs_left, tab_named, tabs_left
from notchwork.sheets.workbooks import OLE_MAGIC, Workbook


def is_workbook(source: Source) -> bool:
    return source.read(4) in (ZIP_MAGIC, OLE_MAGIC)


def open_sheet(
    source: Source,
    is_header: IsHeader,
    tab: str = "",
    encoding: str = "",
    usual_tab: str = "",
    *,
    may_turn: bool = False,
    other_tabs: Sequence[str] = (),
) -> Sheet:
    """The table whose header row has the most names that `is_header` knows. A workbook's `usual_tab` comes first.

    With `may_turn`, the headers may run down a column. `other_tabs` are the names of sheets that hold other tables.
    """
    source = unzipped(source)
    if is_workbook(source):
        workbook = Workbook(source)
        others = list(filter(None, (tab_named(workbook, name) for name in other_tabs)))
        among = [name for name in workbook.tabs if name not in others]
        chosen = choose_tab(workbook, is_header, tab, among, usual_tab, may_turn)
        sheet = workbook.sheet(chosen, is_header, may_turn)
        # Whoever names the sheet knows of the others, but may not know that the table goes on in one.
        left = continuations(workbook, chosen, among, is_header) if tab else tabs_left(workbook, [chosen, *others])
        name_tabs_left(sheet, workbook, left)
    elif source.read(4) == b"PAR1":
        sheet = upright(read_parquet(source), is_header) if may_turn else read_parquet(source)
    elif holds_json_rows(source):
        sheet = read_json_rows(source)
    else:
        sheet = read_delimited(source, is_header, encoding, may_turn)
    name_files_left(sheet, source)
    return sheet


def name_files_left(sheet: Sheet, source: Source) -> None:
    if source.packed_with:
        sheet.notice("unknown file", f"not used from the zip: {listing(source.packed_with, most=8)}")
