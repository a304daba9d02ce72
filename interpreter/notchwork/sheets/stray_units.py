"""Units that stand in a title, or in a row of their own. Passing over one would misread every figure under it."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress

from notchwork.language.findings import Finding, Place, UnreadableError, listing, quoted
from notchwork.language.numbers import CURRENCY_CODES, SUFFIX_POWERS, split_currency
from notchwork.language.rules import Input
from notchwork.sheets.headers import Heading
from notchwork.sheets.sheet import Sheet
from notchwork.sheets.unit_words import CURRENCY, OTHER_SIZES, SIZE, currencies_of

_ANY_SIZE = f"{SIZE}|{OTHER_SIZES}"
_THOUSAND = r"1[.,'’ ]?000(?:[.,'’ ]?000)?(?![.,'’ ]?\d)"
_SPELLINGS = [
    rf"(?:us)?(?:{CURRENCY})[ ,-]*(?:{_ANY_SIZE}|['’‘]?000['’]?s?)",  # EUR m and €'000, but not EUR 500m
    rf"(?<!\d )(?:{_ANY_SIZE}|t)\.? ?(?:of |d['’]|de |di )?(?:{CURRENCY})",  # Mio. EUR and TEUR, but not 500 m EUR
    rf"(?!in miles)(?:in|en|em|i|w|v) (?:{_ANY_SIZE})(?! (?:of )?(?:sq|m[²2]))",  # but not of an area
    rf"(?<=[(\[])(?:{SIZE})\.?(?=[)\]])",
    r"(?m:^(?:thousands|millions|billions|tsd|mio|mn|mrd|bn)\.?$)",
    r"(?<![\d.,])(?<!\d[ '’‘])['’‘]?000['’]?s?(?![\d.,]\d)",  # ('000), but not 1'000
    rf"(?:in|x|×|\*) ?(?:(?:{CURRENCY}) ?)?{_THOUSAND}(?= ?(?:{CURRENCY})| *[)\],]| *(?m:$))",  # x € 1.000
    # 1 000 EUR where it stands apart, and not in a phrase such as rents above 1 000 EUR
    rf"(?:(?m:^)|(?<=[(\[])|(?<=[,:] ))(?:{_THOUSAND} ?(?:{CURRENCY})|(?:{CURRENCY}) ?{_THOUSAND})(?= *(?m:[)\],]|$))",
]
_SCALED_UNIT = re.compile(rf"(?<!\w)(?:{'|'.join(_SPELLINGS)})(?!\w)", re.IGNORECASE)
# A currency counts where it is said to be that of the figures, and not in a name such as USD Fund II.
_LEAD_IN = r"\b(?:in|en|currency|ccy|währung|devise|valuta|amounts|figures|values|units?)\b[\s:=]*(?:whole |[A-Z]\w+ )?"
_NATION = (
    r"(?:swiss|schweizer|swedish|svenska|norwegian|norske|danish|danske|icelandic|british|pounds?|polish|czech"
    r"|hungarian|romanian|japanese|canadian|australian|u\.?s\.?)"
)
_STATED_CURRENCY = re.compile(
    rf"(?:{_LEAD_IN}(?:us)?({CURRENCY})(?!\w| ?\d)"
    rf"|(?:^|[(\[,:|–-]) *(?:{_NATION} ?)?({CURRENCY})(?: suisses)? *(?:$|[)\],]))",
    re.IGNORECASE | re.MULTILINE,
)
_ABOUT_ALL = re.compile(r"\W*all (?:amounts|figures|values)\b", re.IGNORECASE)
_UNIT_ALONE = re.compile(
    rf"[(\[]?(?:in )?(?:%|bps?|x|years|months|days|sqm|(?:{CURRENCY}|{SIZE}|t|['’]?000s?|[. ])+)[)\]]?", re.IGNORECASE
)


def is_unit(cell: str) -> bool:
    """Whether a cell holds a unit and nothing else."""
    return len(cell) <= 24 and _UNIT_ALONE.fullmatch(cell) is not None


def states_a_unit(text: str) -> bool:
    """Whether words on their own state a size or a currency, unlike a name such as Ash Fund (USD) or a lone figure."""
    is_about_figures = is_unit(text) or re.search(rf"(?i){_LEAD_IN}|^\W*(?:{_NATION} )?\w+\W*$", text)
    has_words = re.search(r"[^\d\s.,+-]", text) is not None
    return has_words and bool(_SCALED_UNIT.search(text) or (is_about_figures and _currencies_in(text)))


def unit_in_title(sheet: Sheet, columns: Mapping[str, tuple[Input, Heading]]) -> Iterator[Finding]:
    """`columns` go by header. A title may also stand beside the headers."""
    stray = [header for header in sheet.headers if header not in columns]
    beside = [each for each in stray if (is_unit(each) and _SCALED_UNIT.search(each)) or _ABOUT_ALL.match(each)]
    titles = "\n".join([*sheet.titles, sheet.tab, *beside])
    return unit_in_remark("the title", titles, sheet.place(sheet.header_line), columns)


def unit_in_remark(
    called: str, text: str, place: Place, columns: Mapping[str, tuple[Input, Heading]]
) -> Iterator[Finding]:
    """A title or a note does not say which amounts its unit is for, so their headers must."""
    amounts = {header: pair for header, pair in columns.items() if pair[0].type.name == "amount"}
    stated = _SCALED_UNIT.search(text)
    bare = [header for header, (_, heading) in amounts.items() if not heading.unit]
    if stated and bare:
        message = f"{called} says {quoted(stated[0])}, and no unit stands beside {listing(map(quoted, bare), most=5)}"
        hint = "add it to each header, like (EUR m), or to a column map; (EUR) means whole units"
        yield Finding("ambiguous", message, place, hint)
        return
    for currency in _currencies_in(text):
        foreign = {
            header: rule.type.unit
            for header, (rule, heading) in amounts.items()
            if rule.type.unit in CURRENCY_CODES - currencies_of(currency) and not split_currency(heading.unit)[1]
        }
        if foreign:
            wanted, headers = next(iter(foreign.values())), listing(map(quoted, foreign), most=5)
            message = f"{called} says {quoted(currency)}, and the rules need {wanted} under {headers}"
            yield Finding(
                "unit", message, place, f"convert the amounts, or write ({wanted}) in each header if they are"
            )
            return


def _currencies_in(titles: str) -> list[str]:
    stated = [found[1] or found[2] for found in _STATED_CURRENCY.finditer(titles)]
    scaled = [re.search(CURRENCY, found[0], re.IGNORECASE) for found in _SCALED_UNIT.finditer(titles)]
    # Two letters are more often a country, an initial or feet than a currency.
    return [word for word in [*stated, *(found[0] for found in scaled if found)] if word.casefold() not in ("fr", "ft")]


def is_scaling_unit(cell: str, rule: Input) -> bool:
    """Whether a cell holds only a unit that would change the figures of its column, such as `%` or `[EUR m]`."""
    with suppress(UnreadableError):
        return SUFFIX_POWERS[Heading(rule.name, cell.strip("()[]")).suffix(rule.type)] != 0
    return False
