"""Turn a template's roles into a row for each loan in the pool, under our own column names."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import polars as pl

from notchwork.adapters.layouts._tape_currencies import in_one_currency
from notchwork.adapters.layouts._tape_dates import with_next_revision, without_placeholders
from notchwork.adapters.layouts._tape_fields import LINE
from notchwork.adapters.layouts._tape_template import Conventions, Template
from notchwork.language.findings import listing, refusal
from notchwork.sheets.sheet import Sheet

COLLATERAL_ROLES = (
    *("collateral_id", "region", "occupancy", "property_type", "energy_label"),
    *("original_ltv", "current_ltv", "valuation"),
)
REPEATED_LOAN_HINT = (
    "if it is one loan, as with joint borrowers, keep one row, under the first borrower; "
    "only a loan part with a balance of its own takes an identifier of its own"
)
_REQUIRED_ROLES = ("loan_id", "balance", "status", "days_in_arrears")
_COPIED = (
    *("loan_id", "borrower_id", "originator", "balance", "prior_balance", "currency", "rate_type", "interest_rate"),
    *("cut_off_date", "origination_date", "maturity_date", "days_in_arrears"),
    *("original_ltv", "current_ltv", "energy_label"),
    *("reset_date", "reversion_margin", "rate_index", "reset_interval", "rate_cap", "rate_floor"),
)


def loan_sheet(
    template: Template, sheet: Sheet, rows: pl.DataFrame, collateral: pl.DataFrame | None, options: Mapping[str, Any]
) -> Sheet:
    """`rows` may repeat a loan for each of its properties; or `collateral` lists those by `secured_loan_id`."""
    _has_what_is_required(template, sheet, rows)
    own = [role for role in COLLATERAL_ROLES if role in rows.columns]
    if collateral is None:
        collateral = rows.select(*own, secured_loan_id="loan_id")
    elif own:
        message = f"the loans have {listing(map(template.code_of, own))}, and so may the separate collateral rows"
        raise refusal("duplicate", message, sheet.place(sheet.header_line), "give the collateral in one place")
    may_repeat = template.row_for_each_property and bool(own)
    if may_repeat and not rows["loan_id"].is_unique().all():
        _no_row_is_repeated_whole(template, sheet, rows)
    loans = _one_row_for_each_loan(template, sheet, rows.drop(*own, "secured_loan_id", strict=False), may_repeat)
    loans = _in_the_pool(sheet, _with_collateral(template.conventions, sheet, loans, collateral))
    loans = in_one_currency(sheet, loans, options.get("exchange_rates"))
    loans = with_next_revision(sheet, without_placeholders(template, sheet, _with_primary_borrower(sheet, loans)))
    columns = _our_columns(template, sheet, loans).with_columns(tape_template=pl.lit(template.title))
    result = Sheet.of_frame(sheet.file, columns, loans[LINE].to_numpy())
    return replace(result, tab=sheet.tab, header_line=sheet.header_line, notices=sheet.notices)


def _has_what_is_required(template: Template, sheet: Sheet, rows: pl.DataFrame) -> None:
    # Without a status or arrears, every loan would pass for a performing one.
    lacking = [role for role in _REQUIRED_ROLES if role not in rows.columns or rows[role].is_null().all()]
    if lacking:
        names = listing(f"{template.code_of(role)} ({role.replace('_', ' ')})" for role in lacking)
        raise refusal("missing", f"the tape has no usable {names}", sheet.place(sheet.header_line))
    for line in rows.filter(pl.col("loan_id").is_null())[LINE].head(1):
        raise refusal("missing", f"the row has no {template.code_of('loan_id')}", sheet.place(line))


def _no_row_is_repeated_whole(template: Template, sheet: Sheet, rows: pl.DataFrame) -> None:
    # It may be a second loan part, which merging would lose.
    repeats = rows.filter(~pl.struct(pl.exclude(LINE)).is_first_distinct())
    for loan, line in repeats.select("loan_id", LINE).head(1).iter_rows():
        hint = f"{REPEATED_LOAN_HINT}; each property needs its own {template.code_of('collateral_id')}"
        raise refusal("duplicate", f"the loan {loan} is repeated with the same collateral", sheet.place(line), hint)


def _one_row_for_each_loan(template: Template, sheet: Sheet, rows: pl.DataFrame, may_repeat: bool) -> pl.DataFrame:
    if rows["loan_id"].is_unique().all():
        return rows
    roles = [role for role in rows.columns if role != LINE]
    loans = rows.unique(roles, keep="first", maintain_order=True) if may_repeat else rows
    for repeat in loans.filter(~pl.col("loan_id").is_first_distinct()).head(1).iter_rows(named=True):
        first = loans.filter(pl.col("loan_id") == repeat["loan_id"]).row(0, named=True)
        differing = [template.code_of(role) for role in roles if first[role] != repeat[role]]
        message = f"the loan {repeat['loan_id']} is also on line {first[LINE]}"
        raise refusal(
            "duplicate",
            message + (f", with another {listing(differing)}" if differing else ""),
            sheet.place(repeat[LINE]),
            REPEATED_LOAN_HINT,
        )
    return loans


def _filled(frame: pl.DataFrame, **dtypes: type[pl.DataType]) -> pl.DataFrame:
    return frame.with_columns(
        pl.lit(None, dtype).alias(role) for role, dtype in dtypes.items() if role not in frame.columns
    )


def _with_primary_borrower(sheet: Sheet, loans: pl.DataFrame) -> pl.DataFrame:
    """As a borrower of their own, joint borrowers would hide what the first of them owes in all."""
    if "borrowers" not in loans.columns:
        return loans
    if joint := loans["borrowers"].str.contains(r",\s*\S").sum():
        sheet.notice(
            "joint borrowers", f"{joint:,} loans have joint borrowers, and count as loans to the first of them"
        )
    return loans.with_columns(borrower_id=pl.col("borrowers").str.extract(r"([^,\s][^,]*)").str.strip_chars())


def _with_collateral(
    conventions: Conventions, sheet: Sheet, loans: pl.DataFrame, collateral: pl.DataFrame
) -> pl.DataFrame:
    """Of several properties, a loan takes the place of the dearest, and the usage and ratios that the rules choose."""
    collateral = _filled(collateral, region=pl.String, occupancy=pl.String, property_type=pl.String)
    collateral = _filled(collateral, energy_label=pl.String, original_ltv=pl.Float64, current_ltv=pl.Float64)
    collateral = _filled(collateral, valuation=pl.Float64)
    strays = collateral.join(loans, left_on="secured_loan_id", right_on="loan_id", how="anti")
    if strays.height:
        sheet.notice("collateral", f"{strays.height:,} collateral rows name no loan of the tape, and were not used")
    ratios = pl.col("original_ltv", "current_ltv")
    occupancy, property_type = pl.col("occupancy"), pl.col("property_type")
    if conventions.usage_of_several_properties == "most_valuable":
        occupancy, property_type = occupancy.drop_nulls().head(1), property_type.drop_nulls().head(1)
    takes_highest = conventions.ltv_of_several_properties == "highest"
    merged = (
        collateral.sort("valuation", descending=True, nulls_last=True, maintain_order=True)
        .group_by("secured_loan_id")
        .agg(
            pl.col("region", "energy_label", "occupancy").first(ignore_nulls=True),
            ratios.max() if takes_highest else ratios.first(ignore_nulls=True),
            is_let=(occupancy == "buy_to_let").any(),
            is_commercial=(property_type == "commercial").any() | (occupancy == "commercial").any(),
            properties=pl.len(),
        )
    )
    loans = loans.join(merged, left_on="loan_id", right_on="secured_loan_id", how="left", maintain_order="left")
    if several := (loans["properties"] > 1).sum():
        dearest = "the most valuable one's"
        usage = "their riskiest" if conventions.usage_of_several_properties == "riskiest" else dearest
        sheet.notice(
            "collateral",
            f"{several:,} loans have several collateral rows; each takes {usage} usage and "
            f"{'their highest' if takes_highest else dearest} loan to value, and the region of the most valuable",
        )
    if none := loans["properties"].null_count():
        sheet.notice("collateral", f"{none:,} loans have no collateral row")
    return loans


def _in_the_pool(sheet: Sheet, loans: pl.DataFrame) -> pl.DataFrame:
    for status in ("redeemed", "repurchased"):
        gone = loans.filter(pl.col("status") == status)
        if gone.height:
            message = f"{gone.height:,} {status} loans, with a balance of {gone['balance'].sum():,.2f}, are left out"
            sheet.notice("left the pool", message)
            loans = loans.filter(pl.col("status").ne_missing(status))
    if not loans.height:
        raise refusal("row", "every loan is redeemed or repurchased, so the pool is empty", sheet.place())
    if loans["status"].is_null().all():
        raise refusal("missing", "no loan in the pool has a known status", sheet.place(sheet.header_line))
    return loans


def _our_columns(template: Template, sheet: Sheet, loans: pl.DataFrame) -> pl.DataFrame:
    if "default_date" not in loans.columns:
        sheet.notice("history", "the tape has no default dates, so only a loan's status shows a previous default")
    loans = _filled(loans, repayment=pl.String, repayment_method=pl.String, balloon=pl.Float64, default_date=pl.Date)
    conventions = template.conventions
    has_balloon = (pl.col("balloon") > 0) & conventions.balloon_makes_a_bullet
    ends_in_a_lump = has_balloon | (pl.col("repayment_method") == "bullet")
    if lumps := loans.filter(ends_in_a_lump & pl.col("repayment").ne_missing("bullet")).height:
        sheet.notice("balloon", f"{lumps:,} loans with a balloon or an interest-only part are read as bullet loans")
    return loans.select(
        *(role for role in _COPIED if role in loans.columns),
        *(["default_date"] if template.gives_default_dates else []),
        region=pl.col("region").str.to_uppercase().str.head(int(conventions.region_code_length)),
        repayment=pl.when(ends_in_a_lump).then(pl.lit("bullet")).otherwise("repayment"),
        usage=pl.when("is_commercial")
        .then(pl.lit("commercial"))
        .when("is_let")
        .then(pl.lit("buy_to_let"))
        .otherwise("occupancy"),
        defaulted=pl.col("status") == "defaulted",
        previously_defaulted=(pl.col("status") == "restructured") | pl.col("default_date").is_not_null(),
    )
