"""The words and signs in which people write a unit, in titles and in number formats."""

import re
from collections.abc import Iterable

from notchwork.language.numbers import CURRENCY_CODES, SUFFIX_POWERS, SUFFIX_SPELLINGS

_FURTHER_CODES = "AED ARS BGN BRL CLP CNY HKD HRK IDR ILS INR KRW MXN MYR NZD RMB RSD RUB SAR SGD THB TRY TWD UAH ZAR"
CODES = CURRENCY_CODES | set(_FURTHER_CODES.split())
_DOLLARS, _CROWNS = {"USD", "CAD", "AUD"}, {"SEK", "NOK", "DKK", "ISK"}
# Each sign or name, with the currencies that it may stand for among those that rules can ask for.
CURRENCY_WORDS: dict[str, set[str]] = {
    **{word: {"EUR"} for word in ("€", "euro", "euros", "euroa", "euron")},
    **{word: {"GBP"} for word in ("£", "pounds", "sterling")},
    **dict.fromkeys(("$", "dollar", "dollars"), _DOLLARS),
    **dict.fromkeys(("kr", "kronor", "kroner", "kronen"), _CROWNS),
    **{word: {"CHF"} for word in ("fr", "sfr", "francs", "franken")},
    **{word: {"JPY"} for word in ("¥", "yen")},
    **{word: {"PLN"} for word in ("zł", "zloty", "złoty")},
    **{word: {"CZK"} for word in ("kč", "koruna")},
    **{word: set() for word in ("₹", "₽", "₺", "₩", "₪", "₴", "лв")},
    **{word: {"HUF"} for word in ("ft", "forint", "forints")},
    "lei": {"RON"},
}
SIZE_WORDS = {
    **{word: suffix for word, suffix in SUFFIX_SPELLINGS.items() if SUFFIX_POWERS[suffix] > 0},
    **dict.fromkeys(("tsd", "tausend", "ths", "thous", "milliers", "migliaia", "duizend", "tusen", "tys"), "k"),
    **dict.fromkeys(("mill", "millionen", "millones", "milioni", "miljoen", "miljoner"), "m"),
    **dict.fromkeys(("milliarden", "milliards", "miljard", "mld", "md", "mds"), "bn"),
}

# These say that a title has a size, though not always which: mil is a thousand in Spain and a million in England.
OTHER_SIZES = (
    "miles|milhares|milhões|miljoenen|miljoonaa|miljarden|milj|milionach|miliardi|millioner|millió|mila|mil|mia"
    "|duizenden|tuhatta|tuhat|tusental|tusinde?|tausenden|tisících|tis|tysiącach|ezer|lakhs|crores"
)
_MEASURES = {
    "years": "y yr yrs year j jahr jahre jahren an ans année années año años anno anni anos jaar år",
    "months": "m mo mos mth mths month mon monat monate monaten mois mes meses mesi maanden mnd mån månader",
    "days": "d day tag tage tagen jour jours día días dias giorni dagen dagar",
    "sqm": "m² m2 qm",
}
MEASURE_WORDS = {word: measure for measure, words in _MEASURES.items() for word in words.split()}


def any_of(words: Iterable[str]) -> str:
    """A pattern that tries the longest word first."""
    return "|".join(map(re.escape, sorted(words, key=lambda word: (-len(word), word))))


CURRENCY, SIZE = any_of([*CODES, *CURRENCY_WORDS]), any_of(SIZE_WORDS)
# Before a currency, t is for thousands, as in TEUR. After one, b is for billions, as in $2.4B.
_MONEY = rf"(?i)(?<![^\W\d])(?:({SIZE}|t)\.? *)?(?:us)?({CURRENCY})\.? *({SIZE}|b)?(?![^\W\d])"
_OTHER_WORDS = {"%": "%", "percent": "%", "pct": "%", "bp": "bp", "bps": "bp", "b": "bn", "t": "k"}


def currencies_of(word: str) -> set[str]:
    return CURRENCY_WORDS.get(word.casefold(), {word.upper()})


def unit_in_words(text: str) -> tuple[str, str]:
    """The number suffix and the currency that a few words name, such as `Mio. €`. Either may be empty."""
    suffixes = SIZE_WORDS | _OTHER_WORDS
    if money := re.search(_MONEY, text):
        return suffixes.get((money[1] or money[3] or "").casefold(), ""), money[2]
    first = next(iter(re.findall(r"%|\w+", text.casefold())), "")
    return ("" if first == "t" else suffixes.get(first, "")), ""


def other_words(text: str) -> list[str]:
    """The words that are left when `unit_in_words` has taken its own."""
    rest, has_money = re.subn(_MONEY, " ", text, count=1)
    if not has_money and unit_in_words(text)[0]:
        rest = re.sub(r"%|\w+", " ", text, count=1)
    return re.findall(r"[^\W\d_]\w*|‰|['’]?000s?", rest)
