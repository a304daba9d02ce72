"""Look fields up by number and label, reconcile breakdowns with their totals, and say what was read from where."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from notchwork.adapters.imports._htt.cells import Row
from notchwork.adapters.imports._htt.columns import find_column
from notchwork.adapters.imports._htt.mapping import TemplateMapping
from notchwork.language.findings import Finding, NotchworkError, Place, quoted, refusal
from notchwork.language.numbers import write_number

_TOTAL = "total.*"
SHARES = {"the whole": 1.0, "the whole in points": 100.0}


def _list_of(name: str) -> str:
    return "bonds" if name.startswith("bond") else "assets"


@dataclass
class Report:
    """Amounts are in the template's own unit. A `column` is one that the mapping names."""

    file: str
    rows: list[Row]
    mapping: TemplateMapping
    options: Mapping[str, Any]
    notices: list[Finding] = field(default_factory=list)
    gaps: list[dict[str, str]] = field(default_factory=list)
    conflicts: list[dict[str, str]] = field(default_factory=list)

    def note(self, message: str, place: Place | None = None) -> None:
        notice = Finding("import", message, place or Place(self.file), severity="warning")
        if notice not in self.notices:
            self.notices.append(notice)

    def fill_gap(self, gap: str, name: str, message: str) -> None:
        """A stand-in for what the field `name` leaves open. The rules list it as assumed, under the label `gap`."""
        self.note(message)
        row = {"name": gap, "concerns": _list_of(name)}
        if row not in self.gaps:
            self.gaps.append(row)

    def conflict(self, name: str, message: str) -> None:
        """The field `name` contradicts another figure of the report. The rules raise it as a doubt."""
        self.note(message)
        self.conflicts.append({"name": name, "message": message, "concerns": _list_of(name)})

    def refuse(self, message: str, hint: str = "", place: Place | None = None) -> NotchworkError:
        return refusal("import", message, place or Place(self.file), hint)

    def amount(self, value: float) -> float:
        return float(value * self.setting("amount_unit"))

    def setting(self, name: str, *allowed: str) -> Any:
        value = self.mapping.settings.get(name)
        if value is None or (allowed and value not in allowed):
            wanted = f", as {' or '.join(allowed)}" if allowed else ""
            raise self.refuse(f"the version's tables must give the parameter htt_{name}{wanted}")
        return value

    def offset(self, row: Row, column: str) -> int:
        """Where the column stands among the row's cells."""
        if column not in self.mapping.columns:
            raise self.refuse(f"the version's table htt_columns has no row {column}")
        offset, doubt = find_column(self.rows, row, column, self.mapping.columns)
        if doubt:
            self.note(f"{row.section}: {doubt}")
        return offset

    def spec(self, name: str) -> Mapping[str, Any]:
        if name not in self.mapping.fields:
            raise self.refuse(f"the version's table htt_fields has no row {name}")
        return {**self.mapping.fields[name], **self.options.get("fields", {}).get(name, {})}

    def title(self, name: str) -> str:
        return f"{name} ({self.spec(name)['number']})"

    def numbered(self, name: str) -> list[Row]:
        pattern = self.spec(name)["number"].replace(".", r"\.")
        found: dict[str, Row] = {}
        for row in (row for row in self.rows if row.number and re.fullmatch(pattern, row.number)):
            if (first := found.setdefault(row.number, row)) is not row:
                message = f"{row.number} stands twice, here and in row {first.line} of {first.tab}"
                raise self.refuse(message, "keep one programme and one date in a workbook", row.place(-1))
        return list(found.values())

    def _mislabelled(self, name: str, row: Row) -> NotchworkError:
        message = f"{row.number} is labelled {quoted(row.label)}, which is not what the mapping expects for {name}"
        return self.refuse(message, f"if the row is right, describe it under the import's fields.{name}", row.place(-1))

    def row(self, name: str) -> Row | None:
        numbered = self.numbered(name)
        found = next((row for row in numbered if row.is_labelled(self.spec(name)["label"])), None)
        if numbered and not found:
            raise self._mislabelled(name, numbered[-1])
        return found

    def number(self, name: str, column: str = "amount") -> float | None:
        if not (row := self.row(name)):
            return None
        offset = self.offset(row, column)
        if (value := row.value(offset)) is not None:
            self.note(f"{row.number} {row.label}: read {write_number(value)}", row.place(offset))
        return value

    def text(self, name: str) -> str:
        row = self.row(name)
        if row and row.text():
            self.note(f"{row.number} {row.label}: read {row.text()}", row.place())
        return row.text() if row else ""

    def bare(self, row: Row, column: str) -> float | None:
        """The cell's figure, if no % sign or format tells its scale."""
        offset = self.offset(row, column)
        return None if row.is_marked_percent(offset) else row.value(offset)

    def ratio(self, row: Row | None, column: str, in_points: bool = False) -> float | None:
        """Some issuers write 5 for 5%. `in_points` is what the rows beside this one suggest."""
        if row is None:
            return None
        offset = self.offset(row, column)
        if (value := row.value(offset)) is None:
            return None
        in_points = in_points or abs(value) >= self.setting("surely_points")
        ratio = value / 100 if in_points and not row.is_marked_percent(offset) else value
        self.note(f"{row.number} {row.label}: read {write_number(ratio, '%', 6)}", row.place(offset))
        return ratio

    def parts(
        self, name: str, column: str = "amount", rows: Sequence[Row] | None = None
    ) -> dict[str, tuple[Row, float]]:
        """The rows of a breakdown that hold something, less totals and subtotals."""
        spec, rows = self.spec(name), self.numbered(name) if rows is None else rows
        rows = [row for row in rows if not row.is_labelled(_TOTAL)]
        found: dict[str, tuple[Row, float]] = {}
        for row in rows:
            # Other heads a list of countries, and is also that list's last entry.
            is_subtotal = row.is_labelled(spec.get("subtotals", "")) and not (
                row is rows[-1] and row.is_labelled("other")
            )
            offset = self.offset(row, column)
            if is_subtotal or not (value := row.value(offset)):
                continue
            known = spec.get("rows", {row.label: ".*"})
            key = next((key for key, pattern in known.items() if row.is_labelled(pattern)), None)
            if key is None:
                raise self._mislabelled(name, row)
            if key in found or value < 0:
                fault = "is below zero" if value < 0 else f"repeats {found[key][0].number}"
                raise self.refuse(f"{row.number} {row.label} {fault}", place=row.place(offset))
            found[key] = (row, value)
        return found

    def shares(
        self, name: str, totals: Mapping[str, float], column: str = "amount", rows: Sequence[Row] | None = None
    ) -> dict[str, float]:
        """A breakdown as shares of its sum, which must be one of the `totals`. It is empty if it is not reported."""
        parts = self.parts(name, column, rows)
        if not parts:
            return {}
        total, first = sum(value for _, value in parts.values()), next(iter(parts.values()))[0]
        place = Place(self.file, cell=f"sheet {first.tab}")
        cells = "; ".join(
            f"{row.number} {row.label} {row.address(self.offset(row, column))} = {write_number(value, digits=8)}"
            for row, value in parts.values()
        )
        nearest = min(totals, key=lambda title: abs(total - totals[title]))
        expected = write_number(totals[nearest], digits=8)
        sums = f"add up to {write_number(total, digits=8)}, against {expected} for {nearest}"
        if abs(total - totals[nearest]) > self.setting("tolerance") * totals[nearest]:
            raise self.refuse(f"the rows of {name} {sums}", f"it read {cells}", place)
        self.note(f"{name}: read {cells}. They {sums}", place)
        return {key: value / total for key, (_, value) in parts.items()}
