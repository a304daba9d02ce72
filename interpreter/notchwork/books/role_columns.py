"""Refuse a column that would override a step or answer a doubt, where the version has no such step or doubt.

Passing over it would rate the case as if nobody had stepped in.
"""

import re
from collections.abc import Iterator

from notchwork.language.findings import Finding, NotchworkError, quoted, suggestion
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Input, Step
from notchwork.sheets.headers import name_key
from notchwork.sheets.sheet import IsHeader, Sheet

_ROLE_AND_NAME = re.compile(r"(override|reason|answer)(\s*:\s*|[\W_]+)(\w.*)", re.IGNORECASE | re.DOTALL)
_OR_IGNORE = "Rename the column, or mark it ignore in a column map"


def refuse_unknown_roles(sheet: Sheet, is_header: IsHeader, rulebook: Rulebook, collection: str = "") -> None:
    """`collection` names the list whose rows the sheet holds, unless it holds the cases."""
    findings = []
    for header, role, name in _with_roles([header for header in sheet.headers if not is_header(header)]):
        cause, hint = _cause(rulebook, role, name, collection)
        findings.append(Finding("unknown column", f"{quoted(header)}: {cause}", sheet.place(sheet.header_line), hint))
    if findings:
        raise NotchworkError(*findings)


def _with_roles(headers: list[str]) -> Iterator[tuple[str, str, str]]:
    """Without the colon, only a pair counts, since a column such as `Reason for review` is the user's own."""
    keys = set(map(name_key, headers))
    for header in headers:
        if parts := _ROLE_AND_NAME.fullmatch(header.strip()):
            role, separator, name = parts.groups()
            if ":" in separator or {name_key(f"override{name}"), name_key(f"reason{name}")} <= keys:
                yield header, role.casefold(), name


def _cause(rulebook: Rulebook, role: str, name: str, collection: str) -> tuple[str, str]:
    if role == "answer":
        if collection:
            return f"a doubt cannot be answered among the rows of {collection}", "move the column to the cases"
        names = [*rulebook.rules, *(check.name for check in rulebook.checks if check.is_doubt)]
        hint = suggestion(name.removeprefix("doubt:"), names)
        return f"{rulebook.identity} has no doubt named {name}", f"{hint} {_OR_IGNORE}".strip()
    rule = rulebook.rules.get(name)
    if collection or (rule and rule.collection):
        return "a book cannot override a step in the rows of a list", "write such cases as files, with overrides"
    if isinstance(rule, Input):
        return f"{name} is an input, which the rules do not work out", f"give its value in a column named {name}"
    steps = [each.name for each in rulebook.rules.values() if isinstance(each, Step) and each.is_a_value]
    return (
        f"{rulebook.identity} has no step named {name} to override",
        f"{suggestion(name, steps)} {_OR_IGNORE}".strip(),
    )
