"""What a workbook's number format adds to a figure: a scale, a unit, a currency or leading zeros."""

import operator
import re
from dataclasses import dataclass
from functools import lru_cache

from notchwork.language.findings import UnreadableError, quoted
from notchwork.language.numbers import CURRENCY_CODES, SUFFIX_POWERS
from notchwork.language.rules import Input
from notchwork.sheets.cell_marks import RAISED
from notchwork.sheets.sheet import AS_PERCENT, FORMATTED
from notchwork.sheets.unit_words import MEASURE_WORDS, currencies_of, other_words, unit_in_words

_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general)|[Ee][+-]|.', re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?[0-9]+(?:\.[0-9]+)?(?:[Ee][+-]?[0-9]+)?)\]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
# Words that change no figure: a multiple's sign, a fiscal year, an estimate, a yearly rate, a count, a footnote.
_PLAIN_WORD = re.compile(rf"x|times|fy|cy|gj|[aefpcn]|pa|per|annum|ca|approx|est|no|nr|pcs|pts|points|[{RAISED}]+")


@dataclass(frozen=True)
class NumberFormat:
    """The figure is shown divided by ten to the power `scale`, and padded with zeros to `width` digits.

    `letter` is one that may follow a year, as in 2025E. `words` are any others that the format shows.
    """

    scale: int = 0
    suffix: str = ""
    currency: str = ""
    width: int = 0
    letter: str = ""
    words: str = ""

    @property
    def mark(self) -> str:
        """What follows the figure in its cell."""
        if self == NumberFormat():
            return ""
        return f"{FORMATTED}{self.scale};{self.suffix};{self.currency};{self.width};{self.letter};{self.words}"

    @classmethod
    def of_mark(cls, mark: str) -> "NumberFormat":
        parts = re.fullmatch(r"(\d{1,3});(|%|bp|k|m|bn);([^;]*);(\d{1,3});(\w?);(.*)", mark)
        return cls(int(parts[1]), parts[2], parts[3], int(parts[4]), parts[5], parts[6]) if parts else cls()

    @classmethod
    def of_cell(cls, cell: str | None) -> "NumberFormat":
        return cls.of_mark((cell or "").partition(FORMATTED)[2])

    def unit(self, rule: Input, header_suffix: str) -> str:
        """The suffix that the figure is shown in: its own, or else its header's."""
        value_type, wanted = rule.type, rule.type.unit
        if not all(_fits(word, rule) for word in self.words.split()):
            needed = f"the rules need {wanted}" if wanted else "that is not known to suit it"
            message = f"the cell's format shows {quoted(self.words)}, and {needed}"
            raise UnreadableError(message, "convert the figure, or correct the format", "unit")
        if self.currency and wanted in CURRENCY_CODES and wanted not in currencies_of(self.currency):
            message = f"the cell's format shows {quoted(self.currency)}, and the rules need {wanted}"
            raise UnreadableError(message, "convert it first, or correct the format", "unit")
        # After a count of months, `m` is the months, and after a year, `B` is its budget.
        is_no_size = (value_type.period == "months" and self.suffix == "m") or (
            value_type.name == "integer" and self.letter
        )
        if not self.suffix or is_no_size:
            return header_suffix
        if self.suffix not in value_type.suffixes:
            message = f"the cell's format shows the unit {quoted(self.suffix)}, which does not suit it"
            raise UnreadableError(message, "correct the format", "unit")
        return self.suffix

    def power(self, unit: str) -> int:
        """The power of ten from the stored figure to the value. With no unit, a scale only shortens the display."""
        return SUFFIX_POWERS[unit] - self.scale if unit else 0


def _fits(word: str, rule: Input) -> bool:
    """Whether a word is the input's own unit, or leaves its figure as it is. A count may say what it counts."""
    word = word.casefold()
    measure = MEASURE_WORDS.get(word, word)
    stated = rule.type.unit or rule.type.period
    own = re.findall(r"[^\W_]+", (stated or f"{rule.name} {rule.label}").casefold())
    is_own = measure.removesuffix("s") in (MEASURE_WORDS.get(each, each).removesuffix("s") for each in own)
    is_counted = rule.type.name == "integer" and not stated and word.isalpha() and measure not in MEASURE_WORDS.values()
    return is_own or is_counted or bool(_PLAIN_WORD.fullmatch(word))


@lru_cache(maxsize=1024)
def _sections(code: str) -> list[tuple[re.Match[str] | None, str]]:
    """The condition and the mark of each section that can show a number."""
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return [(next(filter(None, map(_CONDITION.fullmatch, tokens)), None), _mark_of(tokens)) for tokens in sections[:3]]


def _mark_of(tokens: list[str]) -> str:
    if "%" in tokens:  # a quoted or escaped percent sign is only a label, and does not scale the number
        return AS_PERCENT
    digits = "".join(token for token in tokens if token in ("0", "#", "?", ",", "."))
    # Each comma that ends the figure, or its whole part, divides it by a thousand.
    commas = sum(map(len, re.findall(r"(?<=[0#?]),+(?=\.|$)", digits)))
    words = re.sub(r"(?i)sq\.? m\b", "sqm", "".join(map(_shown_text, tokens)).strip())
    suffix, currency = unit_in_words(words)
    letter = words if re.fullmatch("(?i)[aefbp]", words) else ""
    is_padded = len(tokens) > 1 and set(tokens) == {"0"}
    # A section that shows no figure is a date's, or a stand-in such as "n/a", and its words are no unit.
    shows_a_figure = any(token.casefold() in ("0", "#", "?", "general") for token in tokens)
    others = " ".join(other_words(words)) if shows_a_figure else ""
    return NumberFormat(3 * commas, suffix, currency, len(tokens) if is_padded else 0, letter, others).mark


def _shown_text(token: str) -> str:
    if token.startswith("[$"):  # as in [$€-407], where the number is a locale
        return f" {token[2:-1].partition('-')[0]} "
    if token[0] in '"\\':
        return token[1:].removesuffix('"')
    return token if len(token) == 1 and token not in "0#?,.@" else " "


def says_something(code: str) -> bool:
    """Whether the format bears on how any figure is read."""
    return any(mark for _, mark in _sections(code))


def format_mark(code: str, figure: float) -> str:
    """The mark of the section that shows this figure."""
    sections = _sections(code)
    if not any(condition for condition, _ in sections):
        return sections[1 if figure < 0 and len(sections) > 1 else 0][1]
    for condition, mark in sections:
        if condition is None or _COMPARISONS[condition[1]](figure, float(condition[2])):
            return mark
    return ""
