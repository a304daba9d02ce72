"""Call a plugin for each row of its step, with plain values and arrays, and lay out what it returns."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from notchwork.engine.aggregates import rows_exist
from notchwork.engine.calls import whole_numbers
from notchwork.engine.grouping import members_by_group
from notchwork.engine.presence import if_any
from notchwork.engine.routes import owners_of
from notchwork.engine.scope import Scope
from notchwork.engine.table_calls import per_chosen_set
from notchwork.language.columns import (
    ALL_PRESENT,
    EVERY_ROW,
    MISSING,
    NA,
    Column,
    both,
    column_of,
    every,
    objects,
    spread,
    state_where,
    worst_state,
)
from notchwork.language.exact import Array
from notchwork.language.findings import listing
from notchwork.language.formulas import Formula
from notchwork.language.plugins import PluginError
from notchwork.language.references import PluginResult, RuleValue, SlotItem
from notchwork.language.rulebook import TableSet
from notchwork.language.rules import ListedCollection, PluginStep
from notchwork.language.tables import Table
from notchwork.language.types import INTEGER, ValueType

Argument = tuple[Callable[[int], Any], Array]  # its value for a row of the step, and the state that it forces
_TABLE = ValueType("table")


def call_plugin(scope: Scope, step: PluginStep) -> Column:
    arguments = {name.removesuffix("?"): _argument(scope, step, name) for name in step.plugin.arguments}
    state = worst_state(*(state for _, state in arguments.values()))
    results: list[Any] = [None] * scope.size
    errors: dict[int, str] = {}
    for row in np.flatnonzero(spread(both(scope.active, state == 0), scope.size)).tolist():
        try:
            results[row] = step.plugin.load()(**{name: value(row) for name, (value, _) in arguments.items()})
        except PluginError as error:
            errors[row] = str(error)
        except (TypeError, AttributeError, KeyError) as error:
            # `?` also marks a field that may be n/a in some rows, and a model may need that field to be there.
            if not (left_out := _fields_left_out(step)):
                raise
            cause = f"the call leaves out {listing(left_out)}; pass what it needs, as na where there is no value"
            errors[row] = f"{step.plugin.name} failed ({error!r}), and {cause}"
    refused = scope.fail(np.isin(np.arange(scope.size), list(errors)), errors.__getitem__)
    return _finite(scope, _column(results, step.type).blanked(state, refused))


def _fields_left_out(step: PluginStep) -> list[str]:
    given_rows = {name: fields for name, fields in step.arguments.items() if isinstance(fields, Mapping)}
    return [
        f"{name}.{field}"
        for name, fields in given_rows.items()
        for field in step.plugin.argument(name) or ()
        if field not in fields
    ]


def _value(scope: Scope, formula: Formula, optional: bool) -> Column:
    reference = formula.references.get(formula.tree)
    return if_any(scope, reference.name) if optional and isinstance(reference, RuleValue) else scope.compute(formula)


def _argument(scope: Scope, step: PluginStep, signed_name: str) -> Argument:
    name, wanted = signed_name.removesuffix("?"), step.plugin.arguments[signed_name]
    written = step.arguments.get(name)
    if written is None:
        return lambda row: None, ALL_PRESENT
    if isinstance(written, Mapping):
        assert isinstance(wanted, Mapping)
        return _rows(scope, step.row_collections[name], written, wanted, optional=name != signed_name)
    assert isinstance(wanted, str)
    optional, is_table = wanted.endswith("?"), wanted.startswith("table")
    column = _table(scope, written.references[written.tree]) if is_table else _value(scope, written, optional)
    value_type = _TABLE if is_table else written.type
    if wanted.startswith("integer"):
        column, value_type = whole_numbers(scope, column, name), INTEGER
    return lambda row: column.value(row, value_type), state_where(column.missing, MISSING) if optional else column.state


def _table(scope: Scope, reference: Table | SlotItem) -> Column:
    def whole(taken: Scope, table: Table | None) -> Column | None:
        if table is None:
            return None
        taken.cite(table, [(np.array([cell]), EVERY_ROW) for cell in range(len(table.cells))])
        return Column(objects([table]))

    def chosen(taken: Scope, table_set: TableSet) -> Column | None:
        return whole(taken, table_set.tables.get(reference.name))

    if isinstance(reference, SlotItem):
        return per_chosen_set(scope, reference.slot, _TABLE, chosen)
    return whole(scope, reference) or Column(EVERY_ROW)


def _rows(
    scope: Scope, collection: str, fields: Mapping[str, Formula], wanted: Mapping[str, str], optional: bool
) -> Argument:
    run = scope.run
    through = run.shared_owner(collection, scope.collection)
    may_be_absent = optional and isinstance(run.rulebook.rules[collection], ListedCollection)
    listed = state_where(if_any(scope, collection).missing, MISSING) if may_be_absent else rows_exist(scope, collection)
    inner, group = scope.moved(collection, through), run.index(collection, through)
    columns = {}
    for field, formula in fields.items():
        column = _value(inner, formula, wanted[field].endswith("?"))
        blank = both(column.state == NA, np.array([not wanted[field].endswith("?")]))
        columns[field] = column.blanked(inner.fail(blank, f"{field} is n/a, and the model needs a value"))
    missing = worst_state(*(column.state for column in columns.values())) == MISSING
    missed = Column(EVERY_ROW, state_where(owners_of(missing, group, run.size(through)), MISSING))
    members, own_group = members_by_group(group, run.size(through)), run.index(scope.collection, through)

    def value(row: int) -> dict[str, Array | None] | None:
        rows = members[own_group[row]]
        if optional and not len(rows):
            return None
        arrays = {field: _array(column.take(rows), len(rows), fields[field].type) for field, column in columns.items()}
        return {field: arrays.get(field) for field in wanted}

    return value, worst_state(listed, scope.fetch(missed, through).state)


def _array(column: Column, size: int, value_type: ValueType) -> Array:
    """Numbers as floats with NaN for n/a, booleans as booleans, and the rest as objects with None for n/a."""
    data, present = spread(column.data, size), spread(column.present, size)
    if value_type.kind in ("number", "na"):
        return np.where(present, data, np.nan)
    if value_type.kind == "boolean" and every(present):
        return data.copy()
    if value_type.kind in ("text", "rating"):
        return np.where(present, objects(column.labels or value_type.labels)[data], None)  # type: ignore[call-overload, no-any-return]
    return objects(column.values(size, value_type))


def _column(values: Any, value_type: ValueType) -> Column:
    """None and NaN are n/a."""
    if value_type.kind != "number":
        return column_of(list(values), value_type)
    data = np.asarray(values, dtype=float)
    return Column(data, state_where(np.isnan(data), NA))


def _finite(scope: Scope, column: Column) -> Column:
    if column.data.dtype.kind != "f":
        return column
    return column.blanked(scope.fail(both(np.isinf(column.data), column.present), "the model gave an infinite value"))


def result_field(scope: Scope, reference: PluginResult, value_type: ValueType) -> Column:
    run, evaluation = scope.run, scope.run.get(reference.step)
    step = evaluation.rule
    assert isinstance(step, PluginStep)
    state, size = scope.use(reference.step).state, run.size(step.collection)
    present = np.flatnonzero(spread(evaluation.column.present, size)).tolist()
    results = spread(evaluation.column.data, size)
    collection = step.row_collections[reference.rows] if reference.rows else step.collection
    values = np.full(run.size(collection), np.nan if value_type.kind == "number" else None)
    members = members_by_group(run.index(collection, step.collection), size) if reference.rows else []
    for row in present:
        if not reference.rows:
            value = results[row][reference.field]
            values[row] = np.nan if value is None and value_type.kind == "number" else value
        elif len(members[row]):
            returned = results[row][reference.rows][reference.field]
            if len(returned) != len(members[row]):
                raise PluginError(f"{step.plugin.name} returned {len(returned)} rows for {len(members[row])}")
            values[members[row]] = returned if value_type.kind == "number" else objects(list(returned))
    return _finite(scope, scope.fetch(_column(values, value_type), collection).blanked(state))
