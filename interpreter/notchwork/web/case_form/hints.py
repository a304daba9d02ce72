"""The readers' hints name options of the command line and of column maps. The form has boxes for those."""

from dataclasses import replace

from notchwork.language.findings import Finding

_BOXES = {
    "state the decimal mark, with --decimal or decimal:": "choose the “Decimal mark”",
    "state the order with --dates or dates:": "choose the “Order of dates”",
    "leave it out with totals: skip": "leave it out with the box “A row of totals”",
    "Rename it, or mark it ignore in a column map": "Say in its box what it holds, or leave it out",
}
_BOXES_OF_A_PASTE = {"or to a column map": "or choose what the “Amounts are in”"}


def with_the_forms_hint(finding: Finding, is_pasted: bool = False) -> Finding:
    hint = finding.hint
    for words, box in (_BOXES | _BOXES_OF_A_PASTE if is_pasted else _BOXES).items():
        hint = hint.replace(words, box)
    if is_pasted and " -" in finding.message and "is outside" in finding.message:
        hint = f"{hint}; if it is a cost that is shown as negative, say so under “Costs are shown”"
    return replace(finding, hint=hint)
