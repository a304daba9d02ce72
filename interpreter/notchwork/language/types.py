"""Value types: how a written value is read, and how a result is shown."""

import math
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property, lru_cache
from numbers import Real
from typing import Any

from notchwork.language.dates import read_date
from notchwork.language.findings import UnreadableError, listing, quoted, suggestion, with_article
from notchwork.language.numbers import CURRENCY_CODES, Spelling, magnitude_suffix, spell_out, tidy, write_number
from notchwork.language.scales import Scale

# Types of one kind mix freely in formulas; the name only decides how a value is read and shown.
KINDS = {
    **dict.fromkeys(["number", "integer", "percent", "amount", "multiple"], "number"),
    **dict.fromkeys(["text", "choice", "tables"], "text"),
    **{name: name for name in ["boolean", "rating", "date", "list", "structure", "table", "results", "na"]},
}
_SUFFIXES_ALLOWED = {
    "number": {"", "x", "k", "m", "bn"},
    "integer": {"", "k", "m", "bn"},
    "amount": {"", "k", "m", "bn"},
    "percent": {"", "%", "bp"},
    "multiple": {"", "x", "%"},
}
_SUFFIX_OF_TYPE = {"percent": "%", "multiple": "x"}
_TYPE_OF_SUFFIX = {"%": "percent", "bp": "percent", "x": "multiple", "k": "amount", "m": "amount", "bn": "amount"}
NOT_APPLICABLE_WORDS = ("n/a", "n.a.", "n.a", "not applicable")
_BOOLEANS = {
    **dict.fromkeys(["true", "yes", "y", "t", "1", "1.0", "ja", "j", "wahr", "oui", "vrai", "si", "sí", "sì"], True),
    **dict.fromkeys(["false", "no", "n", "f", "0", "0.0", "nein", "nee", "falsch", "non", "faux", "falso"], False),
    **{"verdadero": True, "vero": True, "waar": True, "onwaar": False},
}


def is_not_applicable(written: object) -> bool:
    return isinstance(written, str) and tidy(written).casefold() in NOT_APPLICABLE_WORDS


def as_text(written: object) -> str:
    """A scalar from any source, spelt as a case file would spell it."""
    if isinstance(written, str):
        return written
    if isinstance(written, bool) or type(written).__name__ == "bool":  # NumPy's boolean has the same name
        return "true" if written else "false"
    if isinstance(written, date):
        return written.isoformat()[:10]
    if type(written).__name__ == "float32":  # widened as it is, 0.3 would be past a threshold of 30%
        written = float(str(written))
    if isinstance(written, Real) and not hasattr(written, "__index__"):
        return repr(float(written)).removesuffix(".0")
    if isinstance(written, Real | Decimal):
        return str(written)
    raise UnreadableError("a single value is needed here, not a list or a mapping")


@lru_cache(maxsize=4096)
def fold(label: str) -> str:
    """A label without the differences of case and spacing that carry no meaning."""
    # What parts two digits does carry meaning: 1-2 is not 12.
    numbers_apart = re.sub(r"(?<=\d)[\s_-]+(?=\d)", "-", tidy(label).casefold())
    return re.sub(r"[\s_]+|(?<=[^\W\d])-(?=\w)|(?<=\w)-(?=[^\W\d])", "", numbers_apart)


@dataclass(frozen=True)
class ValueType:
    name: str
    choices: tuple[str, ...] = ()
    scale: Scale | None = None
    unit: str = ""
    item: "ValueType | None" = None
    schema: Mapping[str, Any] | None = field(default=None, compare=False)
    # For choices that can be compared: all of them, from best to worst.
    order: tuple[str, ...] = field(default=(), compare=False)
    # For a count of months, years or the like: which of them. There `3m` would be months, and never millions.
    period: str = field(default="", compare=False)

    @cached_property
    def kind(self) -> str:
        return KINDS[self.name]

    @property
    def suffixes(self) -> set[str]:
        """What may follow a number of this type."""
        return {""} if self.period else _SUFFIXES_ALLOWED[self.name]

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """Every value of a closed type."""
        if self.kind == "boolean":
            return ("false", "true")
        return self.scale.ratings if self.scale else self.choices

    def __str__(self) -> str:
        return f"rating on {self.scale.name}" if self.scale else self.name

    @cached_property
    def _labels_by_fold(self) -> dict[str, str]:
        folded = [fold(label) for label in self.labels]
        return {key: label for key, label in zip(folded, self.labels, strict=True) if folded.count(key) == 1}

    def read(self, written: object) -> Any:
        """The value as plain Python: a float, bool, label, date or list."""
        if self.kind == "list":
            items = written if isinstance(written, list | tuple) else as_text(written).split(";")
            return [(self.item or NUMBER).read(item) for item in items]
        text = as_text(written)
        if self.kind == "number":
            return self.read_spelling(spell_out(text, self.unit or self.period))
        if self.kind == "date":
            return read_date(text)
        if self.kind == "boolean":
            if tidy(text).casefold() not in _BOOLEANS:
                raise UnreadableError(f"{quoted(text)} is neither yes nor no", "write true or false")
            return _BOOLEANS[tidy(text).casefold()]
        # The same name may be typed with a combining accent, or with a non-breaking space.
        text = unicodedata.normalize("NFC", text).replace("\u00a0", " ")
        return self._read_label(text) if self.labels else text.strip()

    def read_spelling(self, spelling: Spelling, decimal_mark: str = "", suffix: str = "") -> float:
        if spelling.suffix and self.period:
            message = f"{quoted(spelling.text)} is not a number of {self.period}"
            raise UnreadableError(message, f"write the {self.period} as a plain number, with no suffix", "unit")
        if spelling.suffix not in self.suffixes:
            wanted = {"percent": "a percentage", "integer": "a whole number", "amount": "an amount"}
            raise UnreadableError(f"{quoted(spelling.text)} is not {wanted.get(self.name, f'a {self.name}')}")
        self.check_currency(spelling.currency, quoted(spelling.text))
        value = spelling.value(decimal_mark, suffix)
        if self.name == "integer" and value != math.floor(value):
            raise UnreadableError(f"{quoted(spelling.text)} is not a whole number")
        return value

    def check_currency(self, currency: str, subject: str) -> None:
        if currency and self.name not in ("amount", "number"):
            raise UnreadableError(f"{subject} is an amount of money, and {with_article(self.name)} is needed")
        if currency and self.unit in CURRENCY_CODES and currency != self.unit:
            raise UnreadableError(f"{subject} is in {currency}, and the rules need {self.unit}", "convert it first")

    def _read_label(self, text: str) -> str:
        label = text if text in self.labels else self._labels_by_fold.get(fold(text))
        if label is None:
            close = "" if self.scale else suggestion(text, self.labels)
            raise UnreadableError(
                f"{quoted(text)} is not {'on the scale' if self.scale else 'one of the choices'}",
                f"{close} write {listing(self.labels, 'or')}".strip(),
            )
        return label

    def show(self, value: Any, digits: int = 6) -> str:
        """A plain value, for people to read."""
        if value is None:
            return "n/a"
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, list | tuple) and self.kind == "list":
            return "; ".join((self.item or NUMBER).show(item, digits) for item in value)
        if self.kind in ("structure", "results", "table"):
            return f"({self.kind})"
        if self.kind != "number" or isinstance(value, str):
            return str(value)
        suffix = magnitude_suffix(value) if self.name == "amount" else _SUFFIX_OF_TYPE.get(self.name, "")
        number = write_number(value, suffix, digits if self.name != "integer" else 15)
        if self.name == "amount" and not suffix and abs(value) >= 1000 and digits < 12:
            number = f"{value:,.0f}"
        return f"{self.unit} {number}" if self.unit in CURRENCY_CODES else f"{number} {self.unit}".strip()


NUMBER, INTEGER, PERCENT = ValueType("number"), ValueType("integer"), ValueType("percent")
BOOLEAN, TEXT, DATE = ValueType("boolean"), ValueType("text"), ValueType("date")
NOT_APPLICABLE = ValueType("na")


def type_of_figures(written: list[Any]) -> ValueType:
    """The type that a table's results have when it declares none."""
    texts = [as_text(item) for item in written if not is_not_applicable(item)]
    if texts and all(text in ("true", "false") for text in texts):
        return BOOLEAN
    # One figure makes it a table of figures, so that a slip such as `4O` is refused and not taken for a label.
    suffixes = set()
    for text in texts:
        try:
            suffixes.add(spell_out(text).suffix)
        except UnreadableError:
            continue
    if not suffixes:
        return ValueType("choice", tuple(dict.fromkeys(texts)))
    return ValueType(next((_TYPE_OF_SUFFIX[suffix] for suffix in sorted(suffixes) if suffix), "number"))
