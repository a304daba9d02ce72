"""A column map on top of a regulator's tape: other headers, units and codes for its fields, and further columns."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

import polars as pl

from notchwork.adapters.layouts._tape_template import Template
from notchwork.sheets.column_maps import IGNORE, ColumnMap
from notchwork.sheets.column_readers import as_text_cells, codes_of, recoded
from notchwork.sheets.headers import Heading, name_key, unit_in_brackets
from notchwork.sheets.sheet import Batch, Sheet
from notchwork.sheets.stray_units import is_unit
from notchwork.sheets.unit_words import unit_in_words


@dataclass
class TapeMap:
    """It acts twice: on each sheet before the layout reads it, and on the loans that the layout gives.

    `units` are those that the map states, by field code. `further` holds the columns that are no field of the template.
    """

    columns: ColumnMap = field(default_factory=ColumnMap)
    prefix: str = ""
    units: dict[str, Heading] = field(default_factory=dict)
    further: dict[str, tuple[Heading, pl.DataFrame]] = field(default_factory=dict)
    unsettled: set[str] = field(default_factory=set)  # the roles that were read as points, and look like fractions
    unread: list[str] = field(default_factory=list)
    used: set[str] = field(default_factory=set)
    has_met_the_loans: bool = False

    def before(self, template: Template, sheet: Sheet) -> Sheet:
        """The sheet under the template's own codes. The first one that it is given holds the loans."""
        holds_loans, self.has_met_the_loans = not self.has_met_the_loans, True
        kept: list[tuple[str, int, Mapping[str, str | None]]] = []
        for at, header in enumerate(sheet.headers):
            entries = self.columns.under(name_key(header))
            for entry in entries or [Heading("")]:
                entry = replace(entry, name=entry.name.removeprefix(self.prefix))
                stated = replace(entry, unit=entry.unit or _unit_beside(header, entry))
                if code := _code_for(template, header, entry.name):
                    kept.append((code, at, codes_of(entry, self.columns)))
                    if stated.unit or stated.date_format:
                        self.units[code] = replace(stated, name=code, codes={})
                elif not entries:
                    kept.append((header, at, {}))
                    self.unread += [header] if header.strip() else []
                elif holds_loans and entry.name not in ("", IGNORE):
                    self.further[entry.name] = stated, _column_by_line(sheet, at)
                elif entry.name != IGNORE:
                    continue
                self.used.add(name_key(header) if entries else "")

        def batches() -> Iterator[Batch]:
            for batch in sheet.batches():
                yield replace(batch, columns=[recoded(batch.columns[at], codes) for _, at, codes in kept])

        return replace(sheet, headers=[header for header, _, _ in kept], batches=batches)

    def after(self, loans: Sheet) -> tuple[Sheet, ColumnMap]:
        """The loans with the further columns and without those that constants replace, and what is left of the map."""
        headings = {key: heading for key, heading in self.columns.headings.items() if key not in self.used}
        if idle := [key for key in headings if key not in map(name_key, loans.headers)]:
            loans.notice("unknown column", f"the column map names columns that were not read: {', '.join(idle)}")
        headings |= {name_key(name): heading for name, (heading, _) in self.further.items()}
        left = replace(self.columns, headings=headings, further={})
        replaced = {*self.further, *(name.removeprefix(self.prefix) for name in self.columns.constants)}
        kept = [at for at, header in enumerate(loans.headers) if header not in replaced]

        def batches() -> Iterator[Batch]:
            for batch in loans.batches():
                lines = pl.DataFrame({"line": batch.lines})
                joined = (
                    lines.join(cells, "line", "left", maintain_order="left") for _, cells in self.further.values()
                )
                yield replace(batch, columns=[*(batch.columns[at] for at in kept), *(each["cell"] for each in joined)])

        headers = [*(loans.headers[at] for at in kept), *self.further]
        return replace(loans, headers=headers, batches=batches, unsettled=self.unsettled, unread=self.unread), left


def _unit_beside(header: str, entry: Heading) -> str:
    """A template's own names hold brackets too, so in a header that the map does not name, only a size counts."""
    unit = unit_in_brackets(header)
    return unit if entry.name or (is_unit(unit) and unit_in_words(unit)[0] in ("k", "m", "bn")) else ""


def _code_for(template: Template, header: str, name: str) -> str:
    """The field that a column gives, if the map calls it `name`: a code, one of our inputs, or nothing."""
    own = template.field_under(header)
    if own and name in ("", own.role):
        return own.code
    if name.upper() in template.fields:
        return name.upper()
    # A field with codes takes only the regulator's, so a column in our own words goes past the layout.
    return next((each.code for each in template.fields.values() if each.role == name and not each.codes), "")


def _column_by_line(sheet: Sheet, at: int) -> pl.DataFrame:
    parts = [pl.DataFrame({"line": batch.lines, "cell": as_text_cells(batch.columns[at])}) for batch in sheet.batches()]
    empty = pl.DataFrame(schema={"line": pl.Int64, "cell": pl.String})
    return pl.concat([empty, *parts]).unique("line", keep="first")
