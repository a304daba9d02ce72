"""Which sheet of a workbook holds the table, and what the others hold."""

from collections.abc import Sequence

from notchwork.language.findings import Place, listing, refusal, suggestion
from notchwork.sheets.header_rows import head_of, text_at
from notchwork.sheets.headers import name_key
from notchwork.sheets.sheet import STORED, IsHeader, Rows, Sheet, find_header, plain_text
from notchwork.sheets.turning import headers_down, turned
from notchwork.sheets.workbooks import Workbook
from notchwork.sheets.year_headings import year_of

# One known name may stand on a cover sheet by chance.
_HEADERS_OF_A_TABLE = 2


def tab_named(workbook: Workbook, *names: str) -> str | None:
    return next((tab for tab in workbook.tabs if name_key(tab) in map(name_key, names)), None)


def choose_tab(
    workbook: Workbook,
    is_header: IsHeader,
    tab: str = "",
    among: Sequence[str] | None = None,
    usual: str = "",
    may_turn: bool = False,
) -> str:
    """The named sheet. Or else, visible sheets first, the `usual` one or the one with the most known headers."""
    place = Place(workbook.source.name)
    if tab:
        found = tab_named(workbook, tab)
        if found is None:
            hint = suggestion(tab, workbook.tabs) or f"it has {listing(workbook.tabs)}"
            raise refusal("unknown name", f"the workbook has no sheet {tab}", place, hint)
        return found
    tabs = list(among or workbook.tabs)
    if not tabs:
        raise refusal("file", "the workbook has no sheets", place)
    ranks = {name: _rank(workbook, name, is_header, usual, may_turn) for name in tabs}
    best = [name for name in tabs if ranks[name] == max(ranks.values())]
    if len(best) > 1 and ranks[best[0]][-1]:
        hint = "name the sheet; if the table goes on from one to the next, move all its rows to one"
        raise refusal("ambiguous", f"the sheets {listing(best)} could each be meant", place, hint)
    refuse_continuation(workbook, best[0], tabs, is_header)
    return best[0]


def continuations(workbook: Workbook, tab: str, others: Sequence[str], is_header: IsHeader) -> list[str]:
    visible = (other for other in others if other != tab and not workbook.is_hidden(other))
    return [other for other in visible if _goes_on(workbook, tab, other, is_header)]


def refuse_continuation(workbook: Workbook, tab: str, others: Sequence[str], is_header: IsHeader) -> None:
    if more := listing(continuations(workbook, tab, others, is_header)):
        message = f"the table of the sheet {tab} seems to go on in {more}"
        hint = f"move all its rows to one sheet; if {tab} is complete, name it as the sheet, or hide {more}"
        raise refusal("ambiguous", message, Place(workbook.source.name), hint)


def _rank(workbook: Workbook, tab: str, is_header: IsHeader, usual: str, may_turn: bool) -> tuple[int, ...]:
    rows, is_usual = workbook.grid(tab), bool(usual) and name_key(tab) == name_key(usual)
    down = headers_down(rows, is_header) if may_turn else 0
    known = down or find_header(rows, is_header)[1]
    is_table = known >= _HEADERS_OF_A_TABLE
    # A guide lists the headers down a column too, so an upright table comes before a turned one.
    return known > 0 or is_usual, not workbook.is_hidden(tab), is_usual, is_table, not down, known


def _goes_on(workbook: Workbook, tab: str, other: str, is_header: IsHeader) -> bool:
    """Whether `other` has further rows of the table in `tab`, under much the same headers or under none."""
    rows, more = workbook.grid(tab), workbook.grid(other)
    if headers_down(rows, is_header):
        rows, more = turned(rows), turned(more)
    head, other_head = head_of(rows, is_header), head_of(more, is_header)
    body = [row for row in rows[head.rows.stop :] if any(row)]
    if not head.known or not body:
        return False
    keys, other_keys = ([name_key(header) for header in each.headers] for each in (head, other_head))
    own, others = ({name_key(name) for name in each.headers if is_header(name)} for each in (head, other_head))
    shared = [key for key in keys if key in own & others]
    if len(shared) < _HEADERS_OF_A_TABLE:
        first = next((row for row in more if sum(map(bool, row)) > 1), [])
        return any(_looks_like(first, row) for row in body[:100])
    if 2 * len(shared) <= len(own):
        return False
    # The same rows once more are another version of the table, and not more of it.
    naming = [shared[0], max(shared, key=lambda key: _count_of_names(body, keys.index(key)))]

    def names_in(table: Rows, headers: list[str]) -> set[tuple[str, ...]]:
        columns = [headers.index(key) for key in naming]
        return {tuple(text_at(table, at, column) for column in columns) for at, row in enumerate(table) if any(row)}

    further = names_in(more[other_head.rows.stop :], other_keys)
    return 2 * len(further - names_in(body, keys)) > len(further)


def _count_of_names(rows: Rows, column: int) -> int:
    """How many different words or years a column has. Other figures may change from one version to the next."""
    cells = {row[column] for row in rows if column < len(row)}
    return sum(1 for cell in cells if cell and (cell[0].isalpha() or year_of(plain_text(cell))))


def _looks_like(row: Sequence[str | None], model: Sequence[str | None]) -> bool:
    """Whether it has figures and words in the same places. Figures typed as text count as figures."""

    def shape(cells: Sequence[str | None]) -> list[tuple[int, bool]]:
        return [(at, cell[0] == STORED or cell[0].isdigit()) for at, cell in enumerate(cells) if cell]

    return shape(row) == shape(model) and any(is_figure for _, is_figure in shape(row))


def tabs_left(workbook: Workbook, read: Sequence[str]) -> list[str]:
    """The other sheets that hold anything."""
    return [tab for tab in workbook.tabs if tab not in read and _holds_anything(workbook.grid(tab))]


def _holds_anything(rows: Rows) -> bool:
    return any(plain_text(cell) for row in rows for cell in row)


def name_tabs_left(sheet: Sheet, workbook: Workbook, left: Sequence[str], verb: str = "read") -> None:
    if left:
        names = listing(f"{tab} (hidden)" if workbook.is_hidden(tab) else tab for tab in left)
        sheet.notice("unknown sheet", f"the sheet {sheet.tab} was {verb}; not used: {names}")
