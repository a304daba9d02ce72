"""Bring a regulator's tape, which states each loan in its own currency, into one currency."""

from collections.abc import Mapping

import polars as pl

from notchwork.language.findings import listing, refusal
from notchwork.sheets.sheet import Sheet

_AMOUNTS = ("balance", "prior_balance")
_HINT = "beside file, give the value of one unit of each in the notes' currency, as exchange_rates: {EUR: 1, CHF: 1.05}"


def in_one_currency(sheet: Sheet, loans: pl.DataFrame, written: object) -> pl.DataFrame:
    found = loans["currency"].str.to_uppercase() if "currency" in loans.columns else pl.Series(dtype=pl.String)
    currencies = sorted(found.drop_nulls().unique())
    if written is None and len(currencies) <= 1:
        return loans
    rates = _rates(sheet, {} if written is None else written)
    if not currencies:
        raise refusal("missing", "the tape gives no currencies to apply exchange_rates to", sheet.place())
    if lacking := [currency for currency in currencies if currency not in rates]:
        message = f"the balances are in {listing(currencies)}, and there is no exchange rate for {listing(lacking)}"
        raise refusal("missing", message, sheet.place(), _HINT)
    for loan in loans.filter(found.is_null())["loan_id"].head(1):
        raise refusal("missing", f"the loan {loan} has no currency, so its balance cannot be converted", sheet.place())
    sheet.notice("currency", f"balances converted at {listing(f'{name} {rates[name]:g}' for name in currencies)}")
    rate = found.replace_strict(rates, return_dtype=pl.Float64)
    return loans.with_columns(pl.col(role) * rate for role in _AMOUNTS if role in loans.columns)


def _rates(sheet: Sheet, written: object) -> dict[str, float]:
    if not isinstance(written, Mapping):
        raise refusal("value", "exchange_rates must map each currency to a number", sheet.place(), _HINT)
    rates = {}
    for currency, rate in written.items():
        number = pl.Series([str(rate)]).cast(pl.Float64, strict=False)[0]
        if number is None or not 0 < number < float("inf"):
            raise refusal(
                "value", f"the exchange rate of {currency} must be a number above 0, not {rate}", sheet.place()
            )
        rates[str(currency).upper()] = number
    return rates
