"""What a case gave and nothing used. A whole list is a doubt."""

from collections.abc import Iterator

import numpy as np

from notchwork.cases.doubts.doubt import Doubt, doubt_about, subject
from notchwork.cases.doubts.use import Use
from notchwork.language.columns import EVERY_ROW, NO_ROW, Column, both, either, some
from notchwork.language.rules import Input, qualified
from notchwork.language.types import INTEGER


def ignored_lists(use: Use) -> Iterator[Doubt]:
    outcome, rulebook = use.outcome, use.rulebook
    for name, listed in use.facts.rows.items():
        rule = rulebook.rules[name]
        giving = use.cases_giving(rule, EVERY_ROW)
        ignoring = both(giving, ~use.cases_using(rule, giving))
        if not some(ignoring):
            continue
        # A list may be there for an output that was not asked for, or that a strict result withholds.
        excused = NO_ROW
        for output in (*rulebook.outputs, *rulebook.further_outputs):
            if name in rulebook.sources_of(output):
                is_asked = output in outcome.names
                excused = either(excused, outcome.withheld.get(output, NO_ROW) if is_asked else EVERY_ROW)
        ignoring = both(ignoring, ~excused)
        if some(ignoring):
            count = Column(np.bincount(listed.owner, minlength=use.facts.size).astype(float))
            advice = "). A value given by hand may stand in its place, or an input that it needs may be missing."
            opening = f"The whole list {subject(rule)} was ignored (rows: "
            yield doubt_about(rule, ignoring, opening, (count, INTEGER), advice)


def unused_inputs(use: Use) -> list[str]:
    """For a single case: its inputs, lists and fields. The fields of an unused list are not named again."""
    rulebook, unused = use.rulebook, []
    keys = {qualified(name, rulebook.collections[name].key) for name in use.facts.rows}
    for name in (*use.facts.rows, *use.facts.columns):
        rule = rulebook.rules[name]
        if name in keys or (isinstance(rule, Input) and rule.collection in unused):
            continue
        giving = use.cases_giving(rule, EVERY_ROW)
        if some(giving) and not some(use.cases_using(rule, giving)):
            unused.append(name)
    return unused
