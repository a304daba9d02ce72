"""How much of an A4 page each part of a paper takes, in millimetres.

A paper has no script to measure with, so these are estimates from `paper.css`. They err on the long side.
"""

from collections.abc import Iterable
from math import ceil

from notchwork.reports.html.chart_drawing import Chart
from notchwork.reports.scorecard import Line, Section

PAGE = 258.0
HEADING, LINE, ROW, _STRIP = 9.5, 4.1, 5.0, 7.6
# Letters to a line.
FULL, HALF = 118, 56
_TAG_LETTERS = 10


def lines_in(letters: int, width: int = FULL) -> int:
    return max(ceil(letters / width), 1)


def of_texts(texts: Iterable[str], width: int = FULL) -> float:
    return sum(lines_in(len(text), width) * LINE + 1.5 for text in texts)


def _letters(line: Line) -> int:
    tags = len(line.marks) + line.value_is_given
    return len(line.label) + len(line.value) + len(line.result) + len(line.weight) + tags * _TAG_LETTERS + 6


def table_width(headers: list[str], rows: list[list[str]]) -> int:
    """In letters, if each header takes two lines at most."""
    columns = zip(headers, *rows, strict=True)
    return sum(max(len(header) // 2 + 2, *map(len, cells), 0) + 3 for header, *cells in columns)


def is_narrow(section: Section) -> bool:
    """Whether two such sections fit side by side. A line with a scored value needs room for its bands."""
    if section.lines:
        return not any(line.value or line.weight for line in section.lines)
    return len(section.headers) <= 4 and table_width(section.headers, section.rows) <= HALF


def of_table(headers: list[str], rows: list[list[str]], width: int = FULL) -> float:
    folds = lines_in(table_width(headers, rows), width)
    header_lines = min(lines_in(sum(map(len, headers)) + 4 * len(headers), width), 2) * folds
    return ROW + header_lines * LINE + len(rows) * (ROW + (folds - 1) * LINE)


def of_section(section: Section, width: int, with_bands: bool = False) -> float:
    if not section.lines:
        return 2 + ROW * bool(section.rows_left_out) + of_table(section.headers, section.rows, width)
    height = ROW + 1
    for line in section.lines:
        has_bands = with_bands and bool(line.value)
        text = ROW + (lines_in(_letters(line), width // 2 if has_bands else width) - 1) * LINE
        height += max(text, _STRIP * has_bands)
    return height


def of_sections(sections: Iterable[Section], with_bands: bool = True) -> float:
    """Narrow sections that follow each other share two columns, which seldom come out even."""
    height = 0.0
    for run in runs_of(sections):
        if is_narrow(run[0]):
            each = [of_section(section, HALF) for section in run]
            height += min(max(sum(each[:at]), sum(each[at:])) for at in range(len(each))) + 2
        else:
            height += sum(of_section(section, FULL, with_bands) for section in run) + ROW * bool(run[0].lines)
    return height


def runs_of(sections: Iterable[Section]) -> list[list[Section]]:
    """Neighbours that are set together: narrow ones in columns, and wide lines in one table, so that they align."""
    runs: list[list[Section]] = []
    for section in sections:
        last = runs[-1][-1] if runs else None
        if last and is_narrow(last) == is_narrow(section) and (is_narrow(last) or (last.lines and section.lines)):
            runs[-1].append(section)
        else:
            runs.append([section])
    return runs


def of_charts(charts: list[Chart]) -> float:
    height, is_beside = 0.0, False
    for chart in charts:
        caption = of_texts([chart.data.title + " " * 24, chart.data.description], HALF if chart.is_narrow else FULL)
        height += 3 if is_beside and chart.is_narrow else chart.height * 25.4 + caption
        is_beside = chart.is_narrow and not is_beside
    return height
