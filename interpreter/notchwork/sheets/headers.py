"""Match the names that people write, such as `Vacancy (%)`, to the inputs of a rulebook."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from notchwork.language.findings import UnreadableError, quoted, with_article
from notchwork.language.numbers import SUFFIX_SPELLINGS, split_currency, tidy
from notchwork.language.rules import Rule
from notchwork.language.types import ValueType
from notchwork.sheets.cell_marks import RAISED
from notchwork.sheets.unit_words import SIZE_WORDS

_BRACKETED_UNIT = re.compile(r"(.+?)\s*(?:\(([^()]*)\)|\[([^\[\]]*)\])")
_TRAILING_UNIT = re.compile(
    r"(.+?)[\s,_]+(?:in[\s_]+)?(%|pct|bps?|(?:[€£$]|eur|gbp|usd)[\s_]*(?:k|m|mn|bn)?)", re.IGNORECASE
)
_FOOTNOTE = re.compile(rf"[{RAISED}][{RAISED},]*(?= ?[(\[]|$)")


def name_key(name: str) -> str:
    """A name without case, spacing or punctuation. Percent and currency signs stay, because they are units."""
    signs = unicodedata.normalize("NFKC", name).casefold()
    return "".join(sign for sign in signs if sign.isalnum() or sign in "%‰" or unicodedata.category(sign) == "Sc")


def unit_in_brackets(header: str) -> str:
    """It counts in a mapped header too, so that (m) cannot be overlooked."""
    written = re.search(r"[(\[]([^()\[\]]*)[)\]]\s*$", header)
    return written[1] if written else ""


@dataclass(frozen=True)
class Heading:
    """A column or key: the name that it stands for, the unit written beside it, and the user's own codes.

    `date_format` is one that a column map states, such as `yyyymm`.
    """

    name: str
    unit: str = ""
    codes: Mapping[str, Any] = field(default_factory=dict)
    date_format: str = ""

    def suffix(self, value_type: ValueType) -> str:
        """The number suffix that the unit implies. A unit that does not suit the type is refused."""
        if not self.unit or value_type.kind not in ("number", "list"):
            return ""
        value_type = value_type.item or value_type
        rest, currency = split_currency(tidy(self.unit).removeprefix("in ").replace("_", " "))
        value_type.check_currency(currency, "this column")
        rest = rest.casefold().strip(" .'")
        own_unit = (value_type.unit or value_type.period).casefold()
        if value_type.name == "percent" and rest in ("fraction", "fractions"):
            return "x"  # it scales nothing, and says that the figures are not bare
        thousands = ["000", "000s", *(["t"] if currency else [])]  # as in EUR '000 and TEUR
        spellings = {
            own_unit: "",
            own_unit.removesuffix("s"): "",
            **dict.fromkeys(thousands, "k"),
            **SUFFIX_SPELLINGS,
            **SIZE_WORDS,
        }
        suffix = spellings.get(rest)
        if suffix not in value_type.suffixes:
            wanted = f"in {value_type.unit or own_unit}" if own_unit else f"as {with_article(value_type.name)}"
            raise UnreadableError(f"the unit {quoted(self.unit)} does not suit it", f"give it {wanted}", "unit")
        return suffix or ""


class Vocabulary:
    """The names that may head a column. A rule's label serves too, unless two rules share it."""

    def __init__(self, rules: Mapping[str, Rule], others: tuple[str, ...] = ()) -> None:
        self.names = [*rules, *others]
        labels = [name_key(rule.label) for rule in rules.values()]
        self._index = {label: name for label, name in zip(labels, rules, strict=True) if labels.count(label) == 1}
        # Names that differ only in punctuation, such as tier_1_2 and tier_12, must be spelt exactly.
        keys = Counter(map(name_key, set(self.names)))
        self._index |= {name_key(name): name for name in self.names if keys[name_key(name)] == 1}

    def match(self, written: str) -> Heading | None:
        text = " ".join(tidy(written[:300]).split())
        if text in self.names:
            return Heading(text)
        if name_key(text) in self._index:
            return Heading(self._index[name_key(text)])
        for pattern in (_BRACKETED_UNIT, _TRAILING_UNIT):
            parts = pattern.fullmatch(text)
            if parts and name_key(parts[1]) in self._index:
                return Heading(self._index[name_key(parts[1])], parts[parts.lastindex or 0])
        without_footnote = _FOOTNOTE.sub("", text)
        return self.match(without_footnote) if without_footnote != text else None
