"""Write a table, part by part, as CSV, a workbook, Parquet or JSON Lines."""

import io
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

import polars as pl

from notchwork.language.findings import Finding, Place, listing, refusal
from notchwork.sheets.atomic import replacing

OUTPUT_SUFFIXES = (".csv", ".tsv", ".xlsx", ".parquet", ".jsonl", ".ndjson")
_SHEET_ROWS = 1_048_575  # beside the header
_CELL_CHARACTERS, _CUT = 32_767, " [cut to fit the cell]"
# A spreadsheet runs text that starts like a formula. A signed number is harmless.
_FORMULA_START = ["=", "+", "-", "@", "\t", "\r"]


def check_output_name(path: Path, suffixes: Iterable[str] = OUTPUT_SUFFIXES) -> None:
    if path.suffix.lower() not in suffixes:
        raise refusal(
            "file", "cannot tell which kind of file to write", Place(str(path)), f"end it in {listing(suffixes, 'or')}"
        )


def write_table(path: Path, parts: Iterable[pl.DataFrame], regional: bool = False) -> list[Finding]:
    """`parts` share one schema, and there is at least one. It returns a notice if any text had to be cut."""
    check_output_name(path)
    suffix, cut = path.suffix.lower(), 0
    with replacing(path) as draft:
        if suffix == ".xlsx":
            cut = write_workbook(draft, {"results": parts})
        elif suffix == ".parquet":
            _write_parquet(draft, parts)
        else:
            with draft.open("wb") as file:
                if suffix in (".csv", ".tsv"):
                    write_csv(file, parts, regional, "\t" if suffix == ".tsv" else "")
                for part in parts if suffix in (".jsonl", ".ndjson") else ():
                    with _failing_as_a_file():
                        part.write_ndjson(file)
    message = f"text was cut to a cell's {_CELL_CHARACTERS:,} characters in {cut:,} of the cells"
    return [Finding("cut", message, Place(str(path)), "CSV or Parquet holds it whole", "warning")] if cut else []


@contextmanager
def _failing_as_a_file() -> Iterator[None]:
    """Polars reports a full disk as an error of its own."""
    try:
        yield
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException) as error:
        raise OSError(str(error).partition("\n")[0]) from None


def table_file(table: pl.DataFrame, suffix: str) -> bytes:
    """The content of a file of that kind, for a download."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"results{suffix}")
        write_table(path, [table])
        return path.read_bytes()


def write_csv(file: BinaryIO, parts: Iterable[pl.DataFrame], regional: bool = False, separator: str = "") -> None:
    """The regional form has semicolons, decimal commas and a byte-order mark, as continental spreadsheets expect."""
    for at, part in enumerate(parts):
        pl.DataFrame([_defused(column) for column in part.get_columns()]).write_csv(
            file,
            include_header=at == 0,
            include_bom=regional and at == 0,
            separator=separator or (";" if regional else ","),
            decimal_comma=regional,
        )


def _defused(column: pl.Series) -> pl.Series:
    if isinstance(column.dtype, pl.Enum) and column.dtype.categories.str.head(1).is_in(_FORMULA_START).any():
        column = column.cast(pl.String)
    if column.dtype != pl.String or column.null_count() == len(column):
        return column
    risky = column.str.head(1).is_in(_FORMULA_START).fill_null(False)
    if not risky.any():
        return column
    risky &= ~column.str.contains(r"^[+-]\d*\.?\d*$").fill_null(False)
    return ("'" + column).zip_with(risky, column).alias(column.name)


def _write_parquet(path: Path, parts: Iterable[pl.DataFrame]) -> None:
    """By way of one file for each part, so that memory does not grow with the table."""
    with tempfile.TemporaryDirectory() as folder:
        pieces = []
        for at, part in enumerate(parts):
            pieces.append(Path(folder) / f"{at}.parquet")
            with _failing_as_a_file():
                plain(part).write_parquet(pieces[-1], compression="lz4")
        with _failing_as_a_file():
            pl.scan_parquet(pieces, glob=False).sink_parquet(path)


def plain(part: pl.DataFrame) -> pl.DataFrame:
    """With labels as ordinary text, so that parts with different labels can be stacked."""
    # Gathering the labels is several times faster than a cast.
    return part.with_columns(
        column.dtype.categories.gather(column.to_physical()).alias(column.name)
        for column in part.get_columns()
        if isinstance(column.dtype, pl.Enum)
    )


@contextmanager
def open_workbook(path: Path) -> Iterator[Any]:
    """A workbook in which text stays text, whatever it looks like. It is written only if the block ends well."""
    import xlsxwriter

    literal = {"strings_to_formulas": False, "strings_to_urls": False, "strings_to_numbers": False}
    content = io.BytesIO()
    # The library keeps each sheet in a temporary file, and removes those only if all goes well.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        options = {"constant_memory": True, "default_date_format": "yyyy-mm-dd", "tmpdir": folder}
        book = xlsxwriter.Workbook(content, literal | options)
        yield book
        try:
            book.close()
        except xlsxwriter.exceptions.FileCreateError as error:
            raise error.args[0] from None
        except xlsxwriter.exceptions.FileSizeError:
            raise OSError("the table is too large for a workbook") from None
    path.write_bytes(content.getbuffer())


def write_cells(sheet: Any, row: int, values: Iterable[Any], style: Any = None) -> int:
    """It returns how many texts were too long for a cell. Each of those says so at its end."""
    cut = 0
    for column, value in enumerate(values):
        if isinstance(value, str):
            if len(value) > _CELL_CHARACTERS:
                value, cut = value[: _CELL_CHARACTERS - len(_CUT)] + _CUT, cut + 1
            # `write` would still take {=...} for an array formula.
            sheet.write_string(row, column, value, style)
        elif value is not None:
            sheet.write(row, column, value, style)
    return cut


def write_workbook(path: Path, sheets: dict[str, Iterable[pl.DataFrame]]) -> int:
    """A table that outgrows its sheet goes on in the next. It returns how many texts were cut."""
    cut = 0
    with open_workbook(path) as book:
        bold = book.add_format({"bold": True, "bottom": 1})
        for name, parts in sheets.items():
            sheet, row, count = None, 0, 0
            for part in parts:
                for values in part.iter_rows() if part.height else [None]:
                    if sheet is None or row > _SHEET_ROWS:
                        count += 1
                        sheet, row = book.add_worksheet(name if count == 1 else f"{name} {count}"), 1
                        sheet.freeze_panes(1, 1)
                        for at, header in enumerate(part.columns):
                            sheet.set_column(at, at, 60 if header in ("error", "causes") else max(len(header) + 2, 12))
                        write_cells(sheet, 0, part.columns, bold)
                    if values is not None:
                        cut += write_cells(sheet, row, values)
                        row += 1
    return cut
