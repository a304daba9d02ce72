"""Gather every doubt of an outcome, and put those of a single case into words."""

import re
from collections.abc import Iterator

import numpy as np

from notchwork.cases.doubts.derivations import contradicted_values
from notchwork.cases.doubts.doubt import PREFIX, Doubt, Phrase
from notchwork.cases.doubts.percentages import bare_percentages, unsettled_fractions
from notchwork.cases.doubts.ranges import implausible_values
from notchwork.cases.doubts.repeats import repeated_rows
from notchwork.cases.doubts.unused import ignored_lists
from notchwork.cases.doubts.use import Use
from notchwork.engine.outcome import Outcome, quoted_value
from notchwork.engine.result import Flag
from notchwork.engine.summary import rows_in_words
from notchwork.language.columns import some, spread
from notchwork.language.findings import UnreadableError, suggestion
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Check
from notchwork.language.types import is_not_applicable


def find_doubts(use: Use) -> list[Doubt]:
    # The lists come last, because the checks before them may turn out to use one.
    kinds = (
        implausible_values,
        bare_percentages,
        unsettled_fractions,
        contradicted_values,
        repeated_rows,
        ignored_lists,
    )
    return [*_declared(use.outcome), *(doubt for kind in kinds for doubt in kind(use))]


def _declared(outcome: Outcome) -> Iterator[Doubt]:
    for verdict in outcome.verdicts:
        check = verdict.check
        if not check.is_doubt or not some(verdict.cases):
            continue
        phrases: list[Phrase] = list(re.split(r"\{([^{}]*)\}", check.message))
        for at in range(1, len(phrases), 2):
            formula = check.quotes[str(phrases[at])]
            phrases[at] = quoted_value(outcome.run, check, formula), formula.type
        yield Doubt(check.name, check, check.collection, verdict.rows, phrases)


def doubt_names(rulebook: Rulebook) -> dict[str, str]:
    """Each way of naming a doubt that this rulebook can raise, with its name. The prefix may be left off."""
    own = {name: PREFIX + name for name in rulebook.rules}
    declared = {check.name: check.name for check in rulebook.checks if check.is_doubt}
    return own | {name: name for name in own.values()} | declared


def doubt_named(rulebook: Rulebook, written: str) -> str:
    names = doubt_names(rulebook)
    if written not in names:
        hint = suggestion(written, names) or "name the doubt as the result does"
        raise UnreadableError("no doubt can have this name", hint, "unknown name")
    return names[written]


def is_a_reason(written: object) -> bool:
    """People fill an empty cell with n/a or a dash, and that answers nothing."""
    if not isinstance(written, str) or is_not_applicable(written):
        return False
    return any(map(str.isalpha, written)) and written.strip().casefold() not in (
        "na",
        "none",
        "no",
        "nan",
        "null",
        "tbd",
    )


def as_flag(use: Use, doubt: Doubt) -> Flag:
    """For a single case. Its `source` is where the value was written, or a declared doubt's own source."""
    rows = np.flatnonzero(spread(doubt.rows, use.run.size(doubt.collection)))
    first = int(rows[0])
    message = doubt.message(first) + rows_in_words(use.run, doubt.collection, rows)
    if isinstance(doubt.rule, Check):
        source = doubt.rule.provenance.source
    else:
        is_whole_row = doubt.collection != doubt.rule.collection
        source = str(use.facts.locate(f"{doubt.collection}." if is_whole_row else doubt.rule.name, first))
    answer = use.facts.answers.get(doubt.name, {}).get(0, "")
    return Flag(doubt.name, "raised", message, source, prominent=True, kind="doubt", answer=answer)
