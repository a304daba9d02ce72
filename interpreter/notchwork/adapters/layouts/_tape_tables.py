"""A template as one version of a methodology reads it: with its own grouping of the codes, and its own conventions."""

from collections.abc import Mapping
from dataclasses import asdict, fields, replace
from typing import Any

from notchwork.adapters.layouts._tape_template import Conventions, Field, Template, template_named
from notchwork.adapters.settings import setting_in
from notchwork.language.findings import listing, refusal, suggestion
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import ListedCollection
from notchwork.language.tables.base import Cell, Table

_CONVENTIONS, _DAYS_IN_A_MONTH = "tape_conventions", "days_in_a_month"
# The reader itself acts on these, so a misspelt group would pass for another.
_GROUPS = {
    "status": ("performing", "restructured", "defaulted", "redeemed", "repurchased"),
    "repayment_method": ("amortising", "bullet"),
    "occupancy": ("owner_occupied", "buy_to_let", "commercial"),
    "property_type": ("residential", "commercial"),
    "ltv_of_several_properties": ("highest", "most_valuable"),
    "usage_of_several_properties": ("riskiest", "most_valuable"),
}


def template_for(name: str, options: Mapping[str, Any]) -> Template:
    """The table `esma_status` groups the codes of the template `esma` for the role `status`, and so on."""
    template, inputs, tables = template_named(name), set[str](), dict[str, Table]()
    rulebook: Rulebook | None = options.get("rulebook")
    if rulebook:
        pinned = {each: table for table_set in rulebook.pinned for each, table in table_set.tables.items()}
        for rule in rulebook.collections.values():
            if isinstance(rule, ListedCollection) and any(layout.startswith(name) for layout in rule.layouts):
                inputs |= rulebook.inputs(rule.name).keys()
                tables |= {each: pinned[each] for each in rule.layout_tables}
    stated = _conventions_in(tables[_CONVENTIONS]) if _CONVENTIONS in tables else {}
    kept = {
        code: _regrouped(field, tables.get(f"{name}_{field.role}"), stated.get(_DAYS_IN_A_MONTH))
        for code, field in template.fields.items()
        if not field.for_input or field.for_input in inputs
    }
    conventions = Conventions(**{each.name: stated[each.name] for each in fields(Conventions) if each.name in stated})
    return replace(template, fields=kept, conventions=conventions, gives_default_dates="default_date" in inputs)


def _conventions_in(table: Table) -> dict[str, Any]:
    usual = asdict(Conventions())
    # The table may hold an author's own parameters too, so only a name close to an absent convention is a slip.
    absent = {*usual, _DAYS_IN_A_MONTH} - {cell.key for cell in table.cells}
    for cell in table.cells:
        if cell.key not in (*usual, _DAYS_IN_A_MONTH) and (hint := suggestion(cell.key, absent)):
            raise refusal("unknown name", f"no convention is named {cell.key}", cell.place, hint)
    for cell in (cell for cell in table.cells if cell.key in usual):
        value = setting_in(cell, usual[cell.key])
        if cell.key == "region_code_length" and (value < 1 or value % 1):
            raise refusal("value", f"{cell.key} must be a whole number from 1 up", cell.place)
    return {cell.key: _checked(cell.key, cell) for cell in table.cells}


def _regrouped(field: Field, table: Table | None, days_in_a_month: float | None) -> Field:
    if table:
        codes = {key.strip().upper(): _checked(field.role, cell) for cell in table.cells for key in cell.key.split(",")}
        return replace(field, codes=codes)
    counts_months = field.role == "days_in_arrears" and field.times != 1
    return replace(field, times=days_in_a_month) if counts_months and days_in_a_month else field


def _checked(subject: str, cell: Cell) -> Any:
    if subject in _GROUPS and cell.value not in (*_GROUPS[subject], None):
        hint = f"write {listing(_GROUPS[subject], 'or')}"
        raise refusal("value", f"{cell.value} is not known as a {subject.replace('_', ' ')}", cell.place, hint)
    return cell.value
