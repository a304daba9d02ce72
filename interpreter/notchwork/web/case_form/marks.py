"""Turn what a review says of inputs and cells into marks on the fields of the form."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from notchwork.api.case_review.remarks import Cell, Kind, Remark
from notchwork.api.case_review.reviewing import Review
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Input
from notchwork.web.case_form.draft import Draft
from notchwork.web.case_form.structures import LISTED, NAMED, step_of
from notchwork.web.field_names import with_the_forms_hint

_BASES = {"assumed": "rests on a stand-in of ours", "interpreted": "rests on a reading of ours"}
# A field has one mark, and these are in the order of their claim to it.
_KINDS: tuple[Kind, ...] = ("error", "needed", "doubt", "bare", "skipped")


@dataclass(frozen=True)
class Link:
    """To the field `key`, within the part of the page whose id is `anchor`."""

    anchor: str
    key: str


@dataclass
class Marks:
    """`fields` has, by a field's key, its `kind` of mark and a `note`, or the value `derived` for it.

    `row_numbers` are those of the form that is in the browser, where that has blank rows among the filled ones.
    `order` has the inputs and lists as the form asks for them.
    """

    rulebook: Rulebook
    draft: Draft
    row_numbers: Mapping[str, list[int]]
    order: list[str]
    fields: dict[str, dict[str, str]] = field(default_factory=dict)

    def _row(self, prefix: str, row: int) -> str:
        numbers = self.row_numbers.get(prefix, [])
        return f"{prefix}{numbers[row] if row < len(numbers) else row}"

    def _keys(self, cell: Cell) -> list[str]:
        """A list as a whole goes by `list.NAME`. A field with no row stands for each of its cells."""
        name, _, column = cell.name.partition(".")
        rule, rows = self.rulebook.rules[name], self.draft.inputs.get(name)
        if isinstance(rule, Input):
            return [f"list.{name}" if rule.type.kind == "structure" else f"in.{name}"]
        if not isinstance(rows, list) or (cell.row is None and not column):
            return [f"list.{name}"]
        column = column or self.rulebook.collections[name].key
        numbers = range(len(rows)) if cell.row is None else [cell.row]
        return [f"{self._row(f'row.{name}.', row)}.{column}" for row in numbers]

    def _structure_keys(self, remark: Remark) -> list[str]:
        """A structure's findings give their place in words, as in `at revenue > item 3 > pay, ...`."""
        name, _, words = remark.finding.message.partition(": ")
        rule, keys = self.rulebook.rules.get(name), []
        if rule is None or rule.type.kind != "structure":
            return []
        for path, lacking in re.findall(r"\bat ([^,]+), (?:(\w+) is missing)?", words):
            key, value = f"part.{name}", self.draft.inputs.get(name)
            for step in filter(None, [*path.split(" > "), lacking]):
                if isinstance(value, list) and (item := re.fullmatch(r"item (\d{1,6})", step)):
                    at = int(item[1]) - 1
                    key, value = self._row(f"{key}.{LISTED}", at), next(iter(value[at : at + 1]), None)
                elif isinstance(value, Mapping) and step in value and self._is_named(key):
                    key, value = self._row(f"{key}.{NAMED}", list(value).index(step)), value[step]
                else:
                    key, value = f"{key}.{step_of(step)}", value.get(step) if isinstance(value, Mapping) else None
            keys.append(key)
        return [*keys, f"list.{name}"]

    def _step_keys(self, remark: Remark) -> list[str]:
        """A model that reads a structure names a step by its list, as in `revenue step 3`. Its first cell is marked."""
        for label, number in re.findall(r"(\w+) step (\d{1,6}):", remark.finding.message):
            for name, value in self.draft.inputs.items():
                steps = value.get(label) if isinstance(value, Mapping) else None
                for step in steps[int(number) - 1 : int(number)] if isinstance(steps, list) else ():
                    if isinstance(step, Mapping) and step:
                        row = self._row(f"part.{name}.{step_of(label)}.{LISTED}", int(number) - 1)
                        return [f"{row}.{step_of(next(iter(step)))}", f"list.{name}"]
        return []

    def _is_named(self, key: str) -> bool:
        return f"{key}.{NAMED}" in self.draft.row_numbers

    def keys_of(self, remark: Remark) -> list[str]:
        in_structure = self._structure_keys(remark) or self._step_keys(remark)
        return in_structure or [key for cell in remark.cells for key in self._keys(cell)]

    def link(self, remark: Remark) -> Link | None:
        keys = self.keys_of(remark)
        return Link(f"field-{keys[0].split('.')[1]}", keys[0]) if keys else None

    def in_words(self, remark: Remark) -> str:
        """With the label that the form shows, in place of the name that a finding opens with."""
        name, rest = re.split(r"(?=[: ]|$)", remark.finding.message, maxsplit=1)
        rule = self.rulebook.rules.get(name)
        if rule is None or not self.keys_of(remark) or remark.kind not in ("error", "needed"):
            return self._labelled(remark.finding.message) if remark.kind == "needed" else remark.finding.message
        owner = f"{self.rulebook.rules[rule.collection].label} › " if rule.collection else ""
        return owner + rule.label + (rest.replace(" is missing", "", 1) if remark.kind == "needed" else rest)

    def hint_of(self, remark: Remark) -> str:
        hint = with_the_forms_hint(remark.finding).hint
        if remark.kind != "needed" or not remark.cells:
            return hint
        hint = re.sub(r"; it is optional, so [^;]*", "", hint)  # that part is for the author of the rules
        rule = self.rulebook.rules[remark.cells[0].name]
        hint = self._labelled(hint.removeprefix(f"{rule.label}: "))
        return "".join(hint.partition("or give “")[1:]) if rule.type.labels else hint  # its box lists the choices

    def _labelled(self, words: str) -> str:
        """The engine lists inputs by name after `or give` and `also need`."""

        def label(name: re.Match[str]) -> str:
            rule = self.rulebook.rules.get(name[0])
            return f"“{rule.label}”" if rule else name[0]

        start = re.search(r"; or give |also need ", words)
        return words[: start.end()] + re.sub(r"[\w.]+", label, words[start.end() :]) if start else words

    def in_order(self, remarks: list[Remark]) -> list[Remark]:
        """As the form has their fields."""
        places = {name: at for at, name in enumerate(self.order)}
        names = [remark.cells[0].name.partition(".")[0] if remark.cells else "" for remark in remarks]
        return [remarks[at] for at in sorted(range(len(remarks)), key=lambda at: places.get(names[at], len(places)))]

    def add(self, review: Review) -> "Marks":
        for cell, worked_out in review.derived.items():
            for key in self._keys(cell):
                if not key.startswith("list."):
                    # A cell's note is out of sight, so the cell itself says that it rests on a stand-in.
                    ours = " (ours)" if key.startswith("row.") and worked_out.basis == "assumed" else ""
                    self.fields[key] = {
                        "derived": f"= {worked_out.shown}{ours}",
                        "note": _BASES.get(worked_out.basis, ""),
                    }
        answered = {flag.name for flag in review.rated.result.doubts if flag.answer} if review.rated else set()
        for kind in reversed(_KINDS):
            for remark in (remark for remark in review.of_kind(kind) if remark.doubt not in answered):
                for key in self.keys_of(remark):
                    self.fields.setdefault(key, {}).update(kind=kind, note=self._note(remark))
        return self

    def _note(self, remark: Remark) -> str:
        finding = with_the_forms_hint(remark.finding)
        if remark.kind == "needed":
            _, _, sources = self.hint_of(remark).partition("or give “")
            return f"Needed; or give “{sources}." if sources else "Needed."
        if finding.code == "bare":  # one remark covers a column, and quotes only its first cell
            return finding.in_one_line() if len(remark.cells) == 1 else "It has no percent sign, so 1 is read as 100%."
        return re.sub(r"^[\w.]+: ", "", finding.in_one_line())
