"""Numbers as people write them: `5.5%`, `2.4bn`, `(1 234,5)`, `EUR 3m`."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal

from notchwork.language.findings import UnreadableError, quoted

# Each suffix is a power of ten, applied in the text so that 5.5% and 0.055 are the same float.
SUFFIX_POWERS = {"": 0, "%": -2, "bp": -4, "x": 0, "k": 3, "m": 6, "bn": 9}
SUFFIX_SPELLINGS = {
    **{suffix: suffix for suffix in SUFFIX_POWERS},
    **{"bps": "bp", "×": "x", "times": "x", "percent": "%", "pct": "%", "thousand": "k", "thousands": "k"},
    **dict.fromkeys(["mn", "mm", "mio", "mln", "million", "millions"], "m"),
    **dict.fromkeys(["bln", "mrd", "billion", "billions"], "bn"),
}
CURRENCY_SIGNS = {"€": "EUR", "£": "GBP", "$": "USD", "¥": "JPY"}
CURRENCY_CODES = {*CURRENCY_SIGNS.values(), "CHF", "SEK", "NOK", "DKK", "ISK", "PLN", "CZK", "HUF", "RON", "CAD", "AUD"}
MAX_NUMBER_LENGTH = 100
# How a percentage was written: with its sign or a unit from its header, or bare, as 0.8 is.
# An UNSETTLED one was read as points, and looks like a fraction.
SIGNED, BARE, UNSETTLED = 0, 1, 2

_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("\u00a0\u202f\u2009\u2007", " ")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff", "")
    | {"’": "'", "％": "%"}
)
_CURRENCY = re.compile("|".join([*map(re.escape, CURRENCY_SIGNS), *sorted(CURRENCY_CODES)]), re.IGNORECASE)
_NUMBER = re.compile(r"([+-]?) *([0-9.,](?:[0-9.,' ]*[0-9.,])?)(?:[eE]([+-]?[0-9]+))? *([^0-9]*?)(-?)")
_PLAIN = re.compile(r"[0-9]+")


def tidy(text: str) -> str:
    """Trim, and replace typographic dashes and spaces with plain ones."""
    return (text if text.isascii() else text.translate(_TYPOGRAPHY)).strip()


def split_currency(text: str) -> tuple[str, str]:
    """The text without its currency sign or code, and that currency."""
    found = _CURRENCY.search(text)
    if not found:
        return text, ""
    before, after = text[: found.start()], text[found.end() :]
    if re.search("[0-9.,]", before) and re.search("[0-9.,]", after):
        return text, ""  # as in 12€50, where dropping the sign would give 1250
    return (before + after).strip(), CURRENCY_SIGNS.get(found.group(), found.group().upper())


@dataclass(frozen=True)
class Spelling:
    """A written number, taken apart. Its decimal mark may still be in doubt."""

    text: str
    negative: bool
    digits: str
    exponent: int
    suffix: str
    currency: str

    def readings(self) -> dict[str, str]:
        """The plain digits under each decimal mark that makes sense of them."""
        candidates = {mark: _plain_digits(self.digits, mark) for mark in ".,"}
        return {mark: digits for mark, digits in candidates.items() if digits is not None}

    def value(self, decimal_mark: str = "", suffix: str = "") -> float:
        """The number. With no `decimal_mark` a lone dot is one. `suffix` serves where the text has none."""
        readings = self.readings()
        if not readings or (decimal_mark and decimal_mark not in readings):
            marked = f" with {decimal_mark!r} as the decimal mark" if readings else ""
            raise UnreadableError(f"{quoted(self.text)} is not a number{marked}")
        if not decimal_mark and len(set(readings.values())) > 1 and "," in self.digits:
            raise UnreadableError(
                f"{quoted(self.text)} could be {readings['.']} or {readings[',']}",
                "write it with a decimal dot and no thousands separator",
                code="ambiguous",
            )
        digits = readings[decimal_mark] if decimal_mark else next(iter(readings.values()))
        number = float(f"{digits}e{self.exponent + SUFFIX_POWERS[self.suffix or suffix]}")
        if not math.isfinite(number):
            raise UnreadableError(f"{quoted(self.text)} is too large")
        return -number + 0.0 if self.negative else number


def _plain_digits(digits: str, decimal_mark: str) -> str | None:
    whole, marked, fraction = digits.partition(decimal_mark)
    if marked and fraction and not _PLAIN.fullmatch(fraction):
        return None
    if whole and not _PLAIN.fullmatch(whole):
        if not re.fullmatch(r"[1-9][0-9]{0,2}([.,' ])[0-9]{3}(?:\1[0-9]{3})*", whole):
            return None
        whole = re.sub(r"[^0-9]", "", whole)
    if not whole and not fraction:
        return None
    return f"{whole or 0}.{fraction}" if fraction else whole


def spell_out(text: str, unit: str = "") -> Spelling:
    """Take a written number apart. `unit` is a word that may follow it, such as `years`."""
    body, currency = split_currency(tidy(text))
    bracketed = re.fullmatch(r"\(([^()+-]*)\)([^()0-9-]*)", body) if len(body) <= MAX_NUMBER_LENGTH else None
    if bracketed:
        body = "-" + bracketed[1].strip() + bracketed[2]
    parts = _NUMBER.fullmatch(body) if len(body) <= MAX_NUMBER_LENGTH else None
    word = parts[4].strip().casefold().rstrip(".") if parts else ""
    if unit and word in (unit.casefold(), unit.casefold().removesuffix("s")):
        word = ""
    if not parts or word not in SUFFIX_SPELLINGS or (parts[1] and parts[5]):
        raise UnreadableError(f"{quoted(text)} is not a number")
    negative = "-" in (parts[1], parts[5])
    return Spelling(text.strip(), negative, parts[2], int(parts[3] or 0), SUFFIX_SPELLINGS[word], currency)


def read_number(text: str) -> float:
    return spell_out(text).value()


def write_number(value: float, suffix: str = "", digits: int = 12) -> str:
    """The shortest plain spelling to `digits` significant figures, such as `45%`."""
    if not math.isfinite(value):
        return str(value)
    scaled = float(f"{float(value) / 10.0 ** SUFFIX_POWERS[suffix]:.{digits}g}") + 0.0
    text = repr(scaled)
    if "e-" in text and abs(scaled) >= 1e-9:
        text = f"{Decimal(text):f}"
    return text.removesuffix(".0") + suffix


def magnitude_suffix(value: float) -> str:
    return next((suffix for suffix in ("bn", "m") if abs(value) >= 10.0 ** SUFFIX_POWERS[suffix]), "")
