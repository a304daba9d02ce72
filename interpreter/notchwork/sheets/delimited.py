"""Delimited text: commas, semicolons, tabs or bars."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

import numpy as np
import polars as pl

from notchwork.catalog.decoding import READ_AS_WESTERN, WESTERN_CODE_PAGE
from notchwork.language.findings import Place, refusal
from notchwork.sheets.attachments import Source
from notchwork.sheets.blocks import MAX_LINE_BYTES, encoding_of, text_blocks
from notchwork.sheets.grids import Grid
from notchwork.sheets.header_rows import head_of
from notchwork.sheets.sheet import (
    HEADER_SEARCH_ROWS,
    Batch,
    IsHeader,
    Sheet,
    batch_of_rows,
    find_header,
    refuse_too_many_columns,
)
from notchwork.sheets.turning import headers_down

_DELIMITERS = ",;\t|"


def read_delimited(source: Source, is_header: IsHeader, encoding: str = "", may_turn: bool = False) -> Sheet:
    """With `may_turn`, the headers may also run down a column."""
    # Python's own limit on a cell is lower than ours on a line.
    csv.field_size_limit(max(csv.field_size_limit(), MAX_LINE_BYTES))
    chosen = encoding_of(source, encoding)
    head = next(text_blocks(source, chosen, MAX_LINE_BYTES), (b"", 1.0))[0].decode()
    if "\0" in head.rstrip("\0"):
        raise refusal("file", "this is not a text file, a workbook or Parquet", Place(source.name))
    stated = re.match(r'"?sep=(.)"?[,;\t]*\n', head)
    samples = {mark: _first_rows(head, mark) for mark in (stated[1] if stated else _DELIMITERS)}
    rows = {mark: [row for row, _ in sample] for mark, sample in samples.items()}
    down = {mark: headers_down(rows[mark], is_header) if may_turn else 0 for mark in rows}
    known = {mark: down[mark] or find_header(rows[mark], is_header)[1] for mark in rows}
    widths = {mark: sum(map(len, rows[mark])) for mark in rows}
    delimiter = max(rows, key=(known if any(known.values()) else widths).__getitem__)
    if len(rows[delimiter]) <= bool(stated):
        return Sheet(source.name, [], lambda: iter(()), header_line=1)
    if down[delimiter]:
        sheet = _turned_sheet(source, chosen, delimiter, is_header)
    else:
        sheet = _upright_sheet(source, chosen, delimiter, samples[delimiter][bool(stated) :], is_header)
    if chosen == WESTERN_CODE_PAGE and not encoding:
        sheet.notice("encoding", READ_AS_WESTERN, "if names look wrong, state the encoding")
    return sheet


def _turned_sheet(source: Source, encoding: str, delimiter: str, is_header: IsHeader) -> Sheet:
    text = b"".join(block for block, _ in text_blocks(source, encoding))
    rows, lines = _split_carefully(text, delimiter, Place(source.name, 1))
    # A figure that was split at the delimiter, such as 5,000, would move the rest of its line to the wrong columns.
    table = [(row, line) for row, line in zip(rows, lines, strict=True) if sum(map(bool, row)) > 1]
    for row, line in table:
        if len(row) > len(table[0][0]) and any(map(is_header, row[:2])):
            message = f"the line has {len(row)} cells, and line {table[0][1]} has {len(table[0][0])}"
            raise refusal("row", message, Place(source.name, line), "put quotes around a cell that holds the delimiter")
    sheet = Grid([[cell or None for cell in row] for row in rows]).sheet(source.name, "", is_header, may_turn=True)
    sheet.dot_is_decimal = delimiter == ","
    for row, line in table:
        if len(row) < len(table[0][0]):
            _note_short_row(sheet, line)
    return sheet


def _note_short_row(sheet: Sheet, line: int) -> None:
    """Some tools leave out the empty cells at the end of a row, so a short row is read, but not in silence."""
    if not any(notice.code == "short row" for notice in sheet.notices):
        message = f"line {line} is the first with fewer cells than headers; the cells at its end are read as blank"
        sheet.notice("short row", message, "check that no cell was lost, and that the file is not cut short")


def _upright_sheet(
    source: Source, chosen: str, delimiter: str, sample: list[tuple[list[str], int]], is_header: IsHeader
) -> Sheet:
    head = head_of([row for row, _ in sample], is_header)
    headers, last_line = head.headers, sample[head.rows[-1]][1]
    refuse_too_many_columns(len(headers), Place(source.name, last_line))
    last_named = max((at for at, header in enumerate(headers, start=1) if header.strip()), default=0)

    def batches() -> Iterator[Batch]:
        line, to_skip = last_line + 1, last_line
        for block, done in text_blocks(source, chosen):
            body = block.split(b"\n", to_skip)[-1] if to_skip else block
            count, to_skip = body.count(b"\n"), 0
            if count:
                quick = _split_quickly(body, delimiter, len(headers), line, count, done)
                yield quick or carefully(body, line, done)
            line += count

    def carefully(body: bytes, line: int, done: float) -> Batch:
        rows, lines = _split_carefully(body, delimiter, Place(source.name, line))
        short = next((at for row, at in zip(rows, lines, strict=True) if len(row) < last_named and any(row)), None)
        if short:
            _note_short_row(sheet, short)
        return batch_of_rows(rows, lines, len(headers), done)

    # With one column there is no delimiter to say which mark is the decimal one.
    sheet = Sheet(
        source.name, headers, batches, header_line=last_line, dot_is_decimal=delimiter == "," and len(headers) > 1
    )
    sheet.titles = [cell for row, _ in sample[: head.rows[-1]] for cell in row]
    if titles := sum(any(cell.strip() for cell in row) for row, _ in sample[: head.rows.start]):
        sheet.notice("title", f"the headers are on line {last_line}; {titles} above them read as a title")
    return sheet


def _first_rows(text: str, delimiter: str) -> list[tuple[list[str], int]]:
    reader, rows = (
        csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True),
        list[tuple[list[str], int]](),
    )
    with suppress(csv.Error):
        rows.extend((row, reader.line_num) for row in islice(reader, HEADER_SEARCH_ROWS))
    return rows


def _split_quickly(block: bytes, delimiter: str, width: int, line: int, count: int, done: float) -> Batch | None:
    """With Polars, for a block in which each line is one row of the right width; otherwise None."""
    if block.startswith(b"\n") or (b'"' in block and not _quotes_are_regular(block, delimiter)):
        return None
    schema = dict.fromkeys(map(str, range(width)), pl.String)
    try:
        frame = pl.read_csv(block, has_header=False, schema=schema, separator=delimiter)
    except (pl.exceptions.PolarsError, OSError):  # it takes text that starts with x^ for a compressed file
        return None
    if (frame.height, frame.width) != (count, width):
        return None
    if frame.to_series(width - 1).null_count() and _delimiters_in(block, delimiter) != count * (width - 1):
        return None
    return Batch(frame.rechunk().get_columns(), np.arange(line, line + count), done=done)


def _delimiters_in(block: bytes, delimiter: str) -> int:
    """Those outside quotes."""
    return b"".join(block.split(b'"')[::2]).count(delimiter.encode())


def _quotes_are_regular(block: bytes, delimiter: str) -> bool:
    """Whether quotes only enclose whole cells. Polars reads "1"2 as 12, where it ought to be refused."""
    data = np.frombuffer(block, np.uint8)
    quotes, allowed = np.flatnonzero(data == ord('"')), list(f'{delimiter}\n"'.encode())
    # The block ends in a line feed, which also serves as what precedes its first byte.
    neighbours = np.concatenate([data[quotes[::2] - 1], data[quotes[1::2] + 1]])
    return not len(quotes) % 2 and bool(np.isin(neighbours, allowed).all())


def _split_carefully(block: bytes, delimiter: str, start: Place) -> tuple[list[list[str]], list[int]]:
    """The rows, and the line on which each starts."""
    text, mark = block.decode(), re.escape(delimiter)
    if '" ' in text:  # spaces may pad a quoted cell
        text = re.sub(rf'((?:^|(?<={mark})) *"(?:[^"]|"")*+") *', r"\1", text, flags=re.MULTILINE)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, strict=True, skipinitialspace=True)
    rows, lines = [], [start.line or 1]
    try:
        for row in reader:
            rows.append(row)
            lines.append(lines[0] + reader.line_num)
    except csv.Error as error:
        hint = "a quote mark that opens a cell must close it"
        raise refusal(
            "syntax", f"cannot split this line into cells: {error}", Place(start.file, lines[-1]), hint
        ) from None
    return rows, lines[:-1]
