"""The Covered Bond Label's Harmonised Transparency Template, as a programme's inputs."""

import re
from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from openpyxl.utils.datetime import WINDOWS_EPOCH

from notchwork.adapters.imports._htt.assets import asset_inputs
from notchwork.adapters.imports._htt.bonds import bond_inputs
from notchwork.adapters.imports._htt.cells import label_key, rows_of
from notchwork.adapters.imports._htt.hedging import loans_after_hedging
from notchwork.adapters.imports._htt.mapping import mapping_of
from notchwork.adapters.imports._htt.minimum_oc import UNREAD, minimum_oc
from notchwork.adapters.imports._htt.report import Report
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
_LATER_INPUTS = (UNREAD, "report_conflicts")  # the first version of the rules does not have them
_SERIAL_DATE = r"[3-6]\d{4}(\.\d+)?"  # a workbook's count of days, from 1982 to 2091


def read(source: Source, options: Mapping[str, Any]) -> tuple[dict[str, Any], list[Finding]]:
    options = dict(options)
    rulebook = options.pop("rulebook", None)
    mapping = mapping_of(rulebook.tables if rulebook else {})
    _check_options(options, mapping.fields, Place(source.name))
    source = unzipped(source)
    if not is_workbook(source):
        raise refusal("file", "an HTT is a workbook, and this file is none", Place(source.name), "give the xlsx or xls")
    report = Report(source.name, list(rows_of(Workbook(source), options.get("decimal", ""))), mapping, options)
    cover_assets, bonds = _total(report, "cover_assets"), _total(report, "bonds")
    report.text("issuer")
    country = _home_country(report)
    inputs: dict[str, Any] = {
        "country": country,
        "base_currency": _currency(report),
        **_cut_off_date(report),
        **minimum_oc(report, cover_assets / bonds - 1),
        **asset_inputs(report, cover_assets, country),
        **bond_inputs(report, bonds),
        "reported_bond_balance": report.amount(bonds),
        "report_gaps": report.gaps,
        "report_conflicts": report.conflicts,
    }
    if options.get("hedging") == "after" and "bonds" in inputs:
        inputs["assets"] = loans_after_hedging(report, inputs["assets"], inputs["bonds"], bonds)
    for name in _LATER_INPUTS:
        if not (rulebook and name in rulebook.rules):
            inputs.pop(name, None)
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


def _home_country(report: Report) -> str:
    """As the breakdowns by country spell it, where the report's head gives its code or another name."""
    if not (written := report.text("country")):
        raise report.refuse(f"{report.title('country')} is not reported")
    listed = [row.label for name in ("mortgage_countries", "public_countries") for row in report.numbered(name)]
    same = [label for label in listed if report.mapping.country_key(label) == report.mapping.country_key(written)]
    if not same or label_key(written) in map(label_key, same):
        return written
    name = max(written, *same, key=len)
    report.note(f"the country {written} is taken to be {same[0]}, and is called {name}")
    return name


def _currency(report: Report) -> str:
    if "currency" in report.options:
        return str(report.options["currency"]).upper()
    for row in (row for row in report.rows if row.is_labelled(report.setting("currency_label"))):
        if re.fullmatch(_CURRENCY[0], row.text()):
            report.note(f"{row.label}: read {row.text()}", row.place())
            return row.text().upper()
    raise report.refuse("the reporting currency was not found", "name it in the option currency")


def _cut_off_date(report: Report) -> dict[str, Any]:
    if not (text := report.text("cut_off_date")):
        return {}
    if re.fullmatch(_SERIAL_DATE, text):
        day = (WINDOWS_EPOCH + timedelta(days=int(float(text)))).date()
        report.note(f"the cut-off date {text} is read as a workbook's serial date, {day}")
        return {"cut_off_date": day}
    # The template dates from this century, so a two-digit year is no riddle.
    days = set((date_readings(text) or date_readings(re.sub(r"(?<=[-/. ])(\d\d)$", r"20\1", text))).values())
    if len(days) != 1:
        report.note(f"the cut-off date {text} is not one clear date, and is not used")
        return {}
    return {"cut_off_date": days.pop()}
