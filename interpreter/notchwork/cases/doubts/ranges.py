"""Doubt a value that lies outside its plausible range."""

from collections.abc import Iterator

import numpy as np

from notchwork.cases.doubts.doubt import Doubt, doubt_about, subject
from notchwork.cases.doubts.use import Use
from notchwork.engine.evaluation import Evaluation
from notchwork.language.columns import EVERY_ROW, NO_ROW, Column, both, either, some
from notchwork.language.exact import Array
from notchwork.language.intervals import Interval
from notchwork.language.references import RuleValue
from notchwork.language.rules import FormulaStep, Input, Rule, Step
from notchwork.language.types import TEXT, ValueType

# Each slip with the factor that would undo it, the likeliest first.
_PERCENT_SLIPS = (
    (0.01, "It may be 100 times too large: a bare 1 is 100%."),
    (100, "It may be 100 times too small."),
)
_AMOUNT_SLIPS = (
    (1e3, "It may be 1,000 times too small, as when a figure is typed in thousands."),
    (1e6, "It may be a million times too small, as when a figure is typed in millions."),
    (1e-3, "It may be 1,000 times too large."),
    (1e-6, "It may be a million times too large."),
)
_MONTHS_FOR_YEARS = (1 / 12, "It may be in months.")
_YEARS_FOR_MONTHS = (12, "It may be in years.")
_WRONG_SIGN = (-1, "Its sign may be wrong.")
_NO_KNOWN_SLIP = "Check the figure and its unit."


def implausible_values(use: Use) -> Iterator[Doubt]:
    for rule in use.rulebook.with_plausible_range:
        rows = _rows_to_check(use, rule)
        # A step over an empty list holds only a placeholder.
        if not some(rows) or not use.run.size(rule.collection):
            continue
        assert rule.plausible
        evaluation = use.run.get(rule.name)
        values = _furthest_item(evaluation.column, rule.plausible) if rule.type.item else evaluation.column
        outside = both(both(rows, values.present), ~rule.plausible.holds(values.data))
        is_given = ~evaluation.computed
        yield from _doubt(use, rule, values, both(outside, is_given), is_given=True)
        yield from _doubt(use, rule, values, both(outside, ~is_given), is_given=False)


def _rows_to_check(use: Use, rule: Input | Step) -> Array:
    """What the case gave, what its result worked out, and every step that exists only as a cross-check."""
    rows = use.rows_drawn_on(rule.name)
    if some(cases := use.cases_supposing(rule)):
        rows = either(rows, use.rows_of_cases(rule.collection, cases))
    if isinstance(rule, Input) and rule.default is not None:
        rows = NO_ROW  # a default is the author's figure, and no slip of the case's
    if isinstance(rule, Input):
        rows = either(rows, use.given_rows(rule.name))
    elif rule.name not in use.rulebook.feeding_outputs and use.can_work_out(rule):
        rows = EVERY_ROW
        use.note_comparison(use.run.get(rule.name), use.run.get(rule.name).column.present)
    return both(rows, ~_overridden(use.run.get(rule.name), use)) if some(rows) else rows


def _overridden(evaluation: Evaluation, use: Use) -> Array:
    """An override has its reason already."""
    if evaluation.model is None:
        return NO_ROW
    return both(~evaluation.computed, ~use.given_rows(evaluation.rule.name))


def _furthest_item(lists: Column, plausible: Interval) -> Column:
    """For each list of numbers, its first implausible item, or else any item."""
    filled = [items or [np.nan] for items in lists.data.tolist()]
    chosen = np.array([items[int(np.argmin(plausible.holds(np.array(items))))] for items in filled])
    return Column(chosen, lists.state).blanked(np.isnan(chosen).astype(np.int8))


def _doubt(use: Use, rule: Input | Step, values: Column, rows: Array, is_given: bool) -> Iterator[Doubt]:
    if not some(rows):
        return
    assert rule.plausible
    value_type = rule.type.item or rule.type
    limits = f", outside the plausible range {rule.plausible}, which is ours and not the publisher's. "
    if is_given:
        slip = _likely_slip(values.data, rule.plausible, _slips_of(value_type))
        yield doubt_about(rule, rows, f"{subject(rule)} is ", (values, value_type), limits, (slip, TEXT))
        return
    # A ratio is out by a thousand when one of its terms is.
    slips = _PERCENT_SLIPS if _is_made_of_percentages(use, rule) else _AMOUNT_SLIPS
    slip = _likely_slip(values.data, rule.plausible, (*slips, _WRONG_SIGN), otherwise="")
    sources = use.sources_in_words(rule)
    advice = f"Check the figures and units of {sources or 'its inputs'}."
    labels = [f"{label} {advice}".strip() for label in slip.labels]
    slip = Column(slip.data, labels=labels)
    yield doubt_about(rule, rows, f"{subject(rule)} comes to ", (values, value_type), limits, (slip, TEXT))


def _is_made_of_percentages(use: Use, rule: Rule, seen: frozenset[str] = frozenset()) -> bool:
    """Whether its value comes from percentages alone, so that no amount can have slipped."""
    if not isinstance(rule, FormulaStep) or rule.name in seen:
        return isinstance(rule, Input | Step) and rule.type.name == "percent"
    for formula in (branch.then for branch in rule.branches):
        for node, reference in formula.references.items():
            if node not in formula.types or formula.types[node].kind != "number":
                continue
            term = use.rulebook.rules[reference.name] if isinstance(reference, RuleValue) else None
            if formula.types[node].name != "percent":
                return False
            if term and not _is_made_of_percentages(use, term, seen | {rule.name}):
                return False
    return rule.type.name == "percent"


def _slips_of(value_type: ValueType) -> tuple[tuple[float, str], ...]:
    if value_type.name in ("percent", "multiple"):
        return (_WRONG_SIGN, *_PERCENT_SLIPS)
    if value_type.period in ("years", "months"):
        return (_WRONG_SIGN, _MONTHS_FOR_YEARS if value_type.period == "years" else _YEARS_FOR_MONTHS)
    return (_WRONG_SIGN, *_AMOUNT_SLIPS)


def _likely_slip(
    values: Array, plausible: Interval, slips: tuple[tuple[float, str], ...], otherwise: str = _NO_KNOWN_SLIP
) -> Column:
    """For each value, the first slip whose undoing would make it plausible."""
    with np.errstate(all="ignore"):
        mended = [plausible.holds(values * factor) for factor, _ in slips]
    # Negating any large figure meets an upper limit, which says nothing of its sign.
    may_have_wrong_sign = (values < 0) | (plausible.end.value <= 0)
    mended = [holds & (may_have_wrong_sign | (factor > 0)) for holds, (factor, _) in zip(mended, slips, strict=True)]
    codes = np.select(mended, range(len(slips)), default=len(slips))
    return Column(codes, labels=[*(words for _, words in slips), otherwise])
