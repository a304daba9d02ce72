"""Add a table or a file of rules to a draft."""

import re

from notchwork.catalog.table_sets import table_name
from notchwork.governance.editing.drafts import Draft, DraftFile
from notchwork.language.findings import listing, quoted, refusal
from notchwork.sheets.atomic import write_text

_HEAD = """# yaml-language-server: $schema=../../../schemas/{kind}.schema.json
"""
# A new table is a stand-in until its author says otherwise.
_TABLE_HEAD = """title: {title}
source: Not stated yet
basis: assumed
note: A blank table, to be filled in.
"""
_BLANKS = {
    "bands": "bands:\n  any x: n/a\n",
    "lookup": "lookup:\n  first: n/a\n",
    "grid": "grid:\n  columns: [first]\n  rows:\n    first: [n/a]\n",
    "decision": "match: one\ninputs: {{first: number}}\noutputs: {{result: number}}\ndecision:\n  - [any, n/a]\n",
    "weights": "weights:\n  first: 100%\n",
    "curve": "curve:\n  0: n/a\n  1: n/a\n",
    "surface": "surface:\n  columns: [0, 1]\n  rows:\n    first: [n/a, n/a]\n",
    "parameters": "parameters:\n  first: n/a\n",
    "scale": "scale: [best, worst]\n",
    "rules": "steps: {{}}\n",
}
KINDS = tuple(_BLANKS)


def add_file(draft: Draft, folder: str, name: str, kind: str) -> DraftFile:
    """`folder` is the path of the draft, or of one of its sets, within the workspace."""
    edition = next((each for each in (draft.edition, *draft.sets) if each.path == folder), None)
    if edition is None or kind not in KINDS or (kind == "rules") != (edition.kind == "rules"):
        raise refusal("usage", f"a set takes a table of the kind {listing(KINDS[:-1], 'or')}, and a methodology rules")
    if not re.fullmatch(r"[a-z][a-z0-9_-]{0,60}", name):
        raise refusal("name", f"{quoted(name)} cannot name a file", hint="use lower-case letters, digits and hyphens")
    file = DraftFile(edition, f"{name}.yaml", "rules" if kind == "rules" else "table")
    draft.refuse_fixed(file)
    for other in draft.files_of(edition):
        if table_name(other.name).lower() == table_name(file.name):
            raise refusal("duplicate", f"{edition} has {other.name} already", hint="choose another name")
    blank = _HEAD + (_TABLE_HEAD if file.role == "table" else "") + _BLANKS[kind]
    write_text(file.path, blank.format(kind=kind, title=re.sub("[_-]", " ", name).capitalize()))
    return file
