"""The Covered Bond Label's Harmonised Transparency Template, as a programme's inputs. `htt.yaml` maps its fields."""

import re
from collections.abc import Mapping
from importlib.resources import files
from typing import Any

from notchwork.adapters.imports._htt.assets import asset_inputs
from notchwork.adapters.imports._htt.bonds import bond_inputs
from notchwork.adapters.imports._htt.cells import rows_of
from notchwork.adapters.imports._htt.report import Report
from notchwork.catalog.yaml_reader import read_yaml
from notchwork.language.dates import date_readings
from notchwork.language.findings import Finding, Place, listing, refusal, suggestion
from notchwork.sheets.archives import unzipped
from notchwork.sheets.attachments import Source
from notchwork.sheets.opening import is_workbook
from notchwork.sheets.workbooks import Workbook

# What each option's value must look like, and the same in words.
_YEARS, _CURRENCY = (r"\d+(\.\d+)?", "a number of years"), ("[A-Za-z]{3}", "a currency code")
_OPTIONS = {
    "hedging": ("before|after", "before or after"),
    "decimal": ("[.,]", "'.' or ','"),
    "currency": _CURRENCY,
    "other_currency": _CURRENCY,
    "asset_maturities_end": _YEARS,
    "bond_maturities_end": _YEARS,
}
# From here up, a minimum may as well be in points, a ratio of cover, or the share of assets that bonds may reach.
_DOUBTFUL_OC = 0.5


def read(source: Source, options: Mapping[str, Any]) -> tuple[dict[str, Any], list[Finding]]:
    mapping = read_yaml(files(__package__).joinpath("htt.yaml").read_text(encoding="utf-8"), "htt.yaml")
    _check_options(options, mapping["fields"], Place(source.name))
    source = unzipped(source)
    if not is_workbook(source):
        raise refusal("file", "an HTT is a workbook, and this file is none", Place(source.name), "give the xlsx or xls")
    report = Report(source.name, list(rows_of(Workbook(source), options.get("decimal", ""))), mapping, options)
    cover_assets, bonds = _total(report, "cover_assets"), _total(report, "bonds")
    report.text("issuer")
    if not (country := report.text("country")):
        raise report.refuse(f"{report.title('country')} is not reported")
    inputs = {
        "country": country,
        "base_currency": _currency(report),
        **_cut_off_date(report),
        **_minimum_oc(report, cover_assets / bonds - 1),
        **asset_inputs(report, cover_assets, country),
        **bond_inputs(report, bonds),
        "reported_bond_balance": report.amount(bonds),
        "report_gaps": report.gaps,
    }
    return inputs, report.notices


def _check_options(options: Mapping[str, Any], fields: Mapping[str, Any], place: Place) -> None:
    for key, value in options.items():
        if key == "fields":
            _check_fields(value, fields, place)
        elif key not in _OPTIONS:
            known = [*_OPTIONS, "fields"]
            raise refusal(
                "unknown name", f"htt has no option {key}", place, suggestion(key, known) or f"it has {listing(known)}"
            )
        elif not re.fullmatch(_OPTIONS[key][0], str(value)):
            raise refusal("value", f"the option {key} must be {_OPTIONS[key][1]}", place)


def _check_fields(changes: Any, fields: Mapping[str, Any], place: Place) -> None:
    if not isinstance(changes, Mapping):
        raise refusal("schema", "the option fields maps a field's name to its number or label", place)
    for name, change in changes.items():
        if name not in fields:
            raise refusal("unknown name", f"the HTT mapping has no field {name}", place, f"it has {listing(fields)}")
        if not isinstance(change, Mapping) or not change.keys() <= fields[name].keys():
            raise refusal("schema", f"fields.{name} may give {listing(fields[name])}", place)
        rows = change.get("rows", {})
        if not isinstance(rows, Mapping) or (rows and rows.keys() != fields[name]["rows"].keys()):
            raise refusal(
                "schema", f"fields.{name}.rows gives a label for each of {listing(fields[name]['rows'])}", place
            )
        for pattern in (*rows.values(), *(value for key, value in change.items() if key != "rows")):
            try:
                re.compile(pattern)
            except (re.error, TypeError):
                raise refusal("value", f"fields.{name}: {pattern} is not a regular expression", place) from None


def _total(report: Report, name: str) -> float:
    total = report.number(name)
    if total is None or total <= 0:
        row = report.row(name)
        message = (
            f"{report.title(name)} must be an amount above zero"
            if row
            else f"no row is numbered for {report.title(name)}"
        )
        raise report.refuse(message, "" if row else "is this an HTT workbook?", row.place() if row else None)
    return total


def _currency(report: Report) -> str:
    if "currency" in report.options:
        return str(report.options["currency"]).upper()
    for row in (row for row in report.rows if row.is_labelled(report.mapping["currency_label"])):
        if re.fullmatch(_CURRENCY[0], row.text()):
            report.note(f"{row.label}: read {row.text()}", row.place())
            return row.text().upper()
    raise report.refuse("the reporting currency was not found", "name it in the option currency")


def _cut_off_date(report: Report) -> dict[str, Any]:
    if not (text := report.text("cut_off_date")):
        return {}
    # The template dates from this century, so a two-digit year is no riddle.
    days = set((date_readings(text) or date_readings(re.sub(r"(?<=[-/. ])(\d\d)$", r"20\1", text))).values())
    if len(days) != 1:
        report.note(f"the cut-off date {text} is not one clear date, and is not used")
        return {}
    return {"cut_off_date": days.pop()}


def _minimum_oc(report: Report, total_oc: float) -> dict[str, float]:
    """The row's middle column is often only the voluntary part, so the OC in place comes from the two totals."""
    row, inputs = report.row("oc"), dict[str, float]()
    report.note(f"the totals give an OC of {total_oc:.2%}; the middle column of the OC row is not used for it")
    for name, offset in (("legal_minimum_oc", 0), ("reported_commitment", 2)):
        if row is None or (ratio := report.ratio(row, offset)) is None:
            continue
        if 0 <= ratio < _DOUBTFUL_OC:
            inputs[name] = ratio
        else:
            report.note(f"{ratio:.1%} is no clear level of OC, so {name} is not imported", row.place(offset))
    return inputs
