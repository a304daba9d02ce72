"""Build one table from its file."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from notchwork.catalog import band_checks
from notchwork.catalog.declarations import declared_type, note_explains_our_basis
from notchwork.catalog.yaml_reader import place_of
from notchwork.language import exact
from notchwork.language.findings import Finding, NotchworkError, Place, UnreadableError, refusal
from notchwork.language.intervals import Interval, looks_like_interval, read_interval
from notchwork.language.numbers import spell_out
from notchwork.language.provenance import Provenance
from notchwork.language.scales import Scale
from notchwork.language.tables import (
    Axis,
    BandAxis,
    Cell,
    IndexedTable,
    LabelAxis,
    Parameters,
    PointAxis,
    ScaleTable,
    Table,
    WeightItem,
    Weights,
)
from notchwork.language.types import PERCENT, TEXT, ValueType, as_text, is_not_applicable, type_of_figures

_SUFFIX = re.compile(r"[^\d\s.,)]+$")
Heading = tuple[str, Place]
# `scale` comes last: the other kinds use that key to name the scale of their results.
TABLE_KINDS = ("bands", "lookup", "grid", "decision", "weights", "curve", "surface", "parameters", "scale")


def kind_of(document: Any) -> str:
    return next((kind for kind in TABLE_KINDS if isinstance(document, Mapping) and kind in document), "")


def figure_in(written: Any) -> Any:
    return written["value"] if isinstance(written, Mapping) else written


class TableBuilder:
    """Collects in `findings` every fault that still leaves a table to build; raises for the others."""

    def __init__(self, name: str, table_set: str, document: Mapping[str, Any], scales: Mapping[str, Scale]) -> None:
        self.name, self.table_set, self.document, self.scales = name, table_set, document, scales
        self.kind = kind_of(document)
        self.body = document[self.kind]
        self.provenance = Provenance().refined_by(document)
        self.findings = list(note_explains_our_basis(document, place_of(document, "basis")))

    def build(self) -> Table:
        builders = {"weights": self._weights, "parameters": self._parameters, "scale": self._scale}
        try:
            return builders.get(self.kind, self._indexed)()
        except UnreadableError as error:
            raise NotchworkError(error.at(place_of(self.document))) from None

    def _shared(self, cells: Sequence[Cell]) -> dict[str, Any]:
        return {
            "name": self.name,
            "kind": self.kind,
            "table_set": self.table_set,
            "title": self.document.get("title", self.name),
            "provenance": self.provenance,
            "place": place_of(self.document),
            "cells": tuple(cells),
            "written": self.document,
        }

    def _cell(self, key: str, written: Any, value_type: ValueType, place: Place) -> Cell:
        details = written if isinstance(written, Mapping) else {}
        self.findings += note_explains_our_basis(details, place)
        value = None
        try:
            value = None if is_not_applicable(figure_in(written)) else value_type.read(figure_in(written))
        except UnreadableError as error:
            self.findings.append(error.at(place, key))
        suffix = _SUFFIX.search(as_text(figure_in(written)).rstrip(")- ")) if isinstance(value, float) else None
        provenance, label = self.provenance.refined_by(details), details.get("label", "")
        return Cell(key, value, value_type, provenance, place, label, suffix[0] if suffix else "")

    def _scale(self) -> ScaleTable:
        ratings = tuple(self.body)
        lowest = self.document.get("notching_stops_at", ratings[-1])
        if lowest not in ratings:
            raise refusal("value", f"{lowest} is not on the scale", place_of(self.document, "notching_stops_at"))
        cell = Cell("notching", f"{ratings[0]} to {lowest}", TEXT, self.provenance, place_of(self.document, "scale"))
        return ScaleTable(**self._shared([cell]), scale=Scale(ratings, ratings.index(lowest), self.name))

    def _parameters(self) -> Parameters:
        cells = []
        for name, written in self.body.items():
            place, figure = place_of(self.body, name), figure_in(written)
            try:
                if isinstance(written, Mapping) and ("type" in written or "scale" in written):
                    value_type = declared_type(written, self.scales)
                elif isinstance(figure, list):
                    value_type = ValueType("list", item=type_of_figures(figure))
                else:
                    unit = written.get("unit", "") if isinstance(written, Mapping) else ""
                    inferred = type_of_figures([figure])
                    value_type = ValueType(inferred.name, inferred.choices, unit=unit)
            except UnreadableError as error:
                raise NotchworkError(error.at(place, name)) from None
            cells.append(self._cell(name, written, value_type, place))
        return Parameters(**self._shared(cells))

    def _weights(self) -> Weights:
        cells: list[Cell] = []
        root = WeightItem("", 1.0, items=self._weight_items(self.body, 1.0, place_of(self.document, "weights"), cells))
        return Weights(**self._shared(cells), root=root)

    def _weight_items(self, group: Any, total: float, place: Place, cells: list[Cell]) -> tuple[WeightItem, ...]:
        items = []
        for name, written in group.items():
            details = written if isinstance(written, Mapping) else {"weight": written}
            cell = self._cell(name, {**details, "value": details["weight"]}, PERCENT, place_of(group, name))
            if any(other.key == name for other in cells):
                raise refusal("duplicate", f"two weights are named {name}", cell.place)
            if cell.value is None or cell.value < 0:
                raise refusal("weights", f"{name}: a weight is a percentage of 0% or more", cell.place)
            cells.append(cell)
            index = len(cells) - 1
            parts = self._weight_items(details["items"], cell.value, cell.place, cells) if "items" in details else ()
            items.append(WeightItem(name, cell.value, index, parts))
        added = sum(item.weight for item in items)
        if exact.unequal(added, total):
            message = f"these weights add up to {PERCENT.show(added, 12)}, not {PERCENT.show(total, 12)}"
            self.findings.append(Finding("weights", message, place, "each weight is a share of the whole"))
        return tuple(items)

    def _indexed(self) -> IndexedTable:
        two_way = self.kind in ("grid", "surface")
        rows = self.body["rows"] if two_way else {key: [written] for key, written in self.body.items()}
        row_headings = [(key, place_of(self.body["rows"] if two_way else self.body, key)) for key in rows]
        row_axis, row_order = self._axis(row_headings)
        axes, column_order, column_keys = [row_axis], [0], [""]
        if two_way:
            columns = self.body["columns"]
            column_axis, column_order = self._axis(
                [(as_text(key), place_of(columns, at)) for at, key in enumerate(columns)]
            )
            axes, column_keys = [row_axis, column_axis], column_axis.keys
        uneven = [
            Finding("incomplete", f"the row {key} has {len(rows[key])} cells for {len(column_keys)} columns", place)
            for key, place in row_headings
            if len(rows[key]) != len(column_keys)
        ]
        if uneven:
            raise NotchworkError(*uneven)
        gives = self._result_type([figure_in(written) for row in rows.values() for written in row])
        cells = []
        for row_key, (key, place) in zip(row_axis.keys, (row_headings[at] for at in row_order), strict=True):
            for column_key, column in zip(column_keys, column_order, strict=True):
                cells.append(
                    self._cell(f"{row_key} | {column_key}" if two_way else row_key, rows[key][column], gives, place)
                )
        if self.kind == "bands" and self.document.get("monotonic", True):
            self.findings += band_checks.results_run_one_way(cells)
        if self.kind in ("curve", "surface") and (gives.kind != "number" or any(cell.value is None for cell in cells)):
            raise refusal("type", f"every cell of a {self.kind} must be a number", place_of(self.document, self.kind))
        return IndexedTable(**self._shared(cells), axes=tuple(axes), gives=gives)

    def _result_type(self, figures: list[Any]) -> ValueType:
        written = {"type": self.document.get("gives"), **self.document}
        if "scale" in written or written["type"] not in (None, "choice", "text"):
            return declared_type(written, self.scales)
        if written["type"]:
            return ValueType("choice", tuple(dict.fromkeys(as_text(f) for f in figures if not is_not_applicable(f))))
        inferred = type_of_figures(figures)
        return ValueType(inferred.name, inferred.choices, unit=written.get("unit", ""))

    def _axis(self, headings: list[Heading]) -> tuple[Axis, list[int]]:
        """The axis, and the order in which its entries were written."""
        if self.kind == "bands" or (self.kind == "grid" and any(looks_like_interval(key) for key, _ in headings)):
            return self._band_axis(headings)
        if self.kind == "curve" or (self.kind == "surface" and any(key[:1].isdigit() for key, _ in headings)):
            return self._point_axis(headings), list(range(len(headings)))
        entries, seen = [], set()
        for key, place in headings:
            entries.append(tuple(label.strip() for label in key.split(",")))
            for label in entries[-1]:
                if label in seen:
                    self.findings.append(Finding("overlap", f"the label {label} stands twice", place))
                seen.add(label)
        return LabelAxis(tuple(entries)), list(range(len(headings)))

    def _band_axis(self, headings: list[Heading]) -> tuple[Axis, list[int]]:
        bands, unreadable = [], []
        for key, place in headings:
            try:
                bands.append((read_interval(key), place))
            except UnreadableError as error:
                unreadable.append(error.at(place))
        if unreadable:
            raise NotchworkError(*unreadable)
        wanted = read_interval(self.document["range"]) if "range" in self.document else Interval()
        self.findings += band_checks.bands_run_one_way(bands)
        self.findings += band_checks.bands_adjoin(bands)
        self.findings += band_checks.bands_cover_the_range(bands, wanted)
        order = sorted(range(len(bands)), key=lambda at: bands[at][0])
        return BandAxis(tuple(bands[at][0] for at in order)), order

    def _point_axis(self, headings: list[Heading]) -> PointAxis:
        points = []
        for key, place in headings:
            try:
                points.append((spell_out(key).value(), place))
            except UnreadableError as error:
                raise NotchworkError(error.at(place)) from None
        if len(points) < 2:
            raise refusal("incomplete", "interpolation needs two points or more", headings[0][1])
        for (before, _), (point, place) in pairwise(points):
            if point <= before:
                raise refusal("order", "this point is out of order", place, "list the points from low to high")
        suffix = spell_out(headings[-1][0]).suffix
        return PointAxis(tuple(point for point, _ in points), self.document.get("beyond") == "flat", suffix)
