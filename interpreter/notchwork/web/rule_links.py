"""The addresses of the pages for rules and tables."""

import re
from collections.abc import Callable, Iterator, Sequence
from urllib.parse import quote, urlencode

from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Check, Rule
from notchwork.language.tables import Table
from notchwork.reports.html.rule_index import Read

_TOKEN = re.compile(r"""('[^']*'|"[^"]*"|(?<![\w.])[A-Za-z_][\w.]*)""")


def _address(reference: str, kind: str, name: str, table_set: str = "") -> str:
    """A case may choose another set than the version's default, so a table's address names its set."""
    path = f"/versions/{quote(reference, safe='@')}/{kind}s/{quote(name, safe='')}"
    return f"{path}?{urlencode({'set': table_set}, safe='@')}" if table_set else path


def address_of(reference: object, item: Rule | Table) -> str:
    if isinstance(item, Table):
        return _address(str(reference), "table", item.name, item.table_set)
    return _address(str(reference), "check" if isinstance(item, Check) else "rule", item.name)


def rule_links(rulebook: Rulebook) -> Callable[..., str]:
    """For a `RatingView`, so that each line of a scorecard links to its rule and its table."""

    def link(kind: str, name: str, table_set: str = "") -> str:
        is_known = kind == "table" or name in rulebook.rules
        return _address(str(rulebook.identity), kind, name, table_set) if is_known else ""

    return link


def linked_formula(
    text: str, owner: Rule, needs: Sequence[Rule], reads: Sequence[Read]
) -> Iterator[tuple[str, Rule | Table | None]]:
    """The formula in pieces, each with the rule or table that it names."""
    named: dict[str, Rule | Table | None] = {rule.name: rule for rule in needs}
    named |= {f"{read.slot}.{read.name}" if read.slot else read.name: read.table for read in reads}
    # Inside a collection, its own fields go by their short names.
    named |= {rule.short_name: rule for rule in needs if rule.collection == owner.collection}
    for piece in _TOKEN.split(text):
        yield piece, named.get(piece) or named.get(piece.rpartition(".")[0])
