"""Validate against outcomes: all the figures of a set of cohorts."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from notchwork.governance.validation import calibration, ranking, stability
from notchwork.governance.validation.cohorts import Cohorts
from notchwork.governance.validation.expected import Expected
from notchwork.governance.validation.limits import Limits, read_limits
from notchwork.governance.validation.results import Cohort, Grade, Validation
from notchwork.governance.validation.states import States
from notchwork.language.findings import listing, refusal

_MOST_DEFAULTS = 1_000_000  # the test holds the chance of each smaller number


def with_outcomes(
    blank: Validation, cohorts: Cohorts, states: States, expected: Expected | None, limits: Limits
) -> Validation:
    obligors, defaults = cohorts.obligors.sum(axis=0), cohorts.defaults.sum(axis=0)
    survivors = obligors - defaults
    too_thin = bool(min(cohorts.distinct_defaults, survivors.sum() / cohorts.overlap) < limits["fewest_defaults"])
    interval = ranking.accuracy_interval(defaults, survivors, limits["confidence"], cohorts.overlap, too_thin)
    transitions = cohorts.transitions
    validation = replace(
        blank,
        scale=states.labels,
        too_thin=too_thin,
        warnings=[*cohorts.warnings, *_doubts(cohorts, states)],
        start=cohorts.start,
        end=cohorts.end,
        horizon=cohorts.horizon,
        obligors=int(obligors.sum()),
        defaults=int(defaults.sum()),
        distinct_defaults=cohorts.distinct_defaults,
        accuracy_ratio=ranking.accuracy_ratio(defaults, survivors),
        accuracy_ratio_interval=interval,
        cap=ranking.curve(obligors, defaults),
        roc=ranking.curve(survivors, defaults),
        grades=list(_grades(cohorts, states, expected, limits)),
        moves=None
        if transitions is None
        else stability.moves_in(transitions.sum(axis=0), states, limits["large_move"]),
        cohorts=list(_by_year(cohorts, states, limits)),
    )
    return _with_expected(validation, expected, cohorts.overlap, limits) if expected else validation


def _doubts(cohorts: Cohorts, states: States) -> Iterator[str]:
    years = cohorts.years.tolist()
    if missing := [str(year) for year in range(years[0], years[-1]) if year not in years]:
        yield (
            f"There is no cohort for {listing(missing, 'or', most=6)}. "
            "The stability index after a gap spans more than one year."
        )
    usual = read_limits()["default_ratings"]
    if graded := [grade for grade in states.grades if grade in usual]:
        yield f"Your default_ratings leave out {listing(graded)}, so an obligor with that rating has not defaulted."


def _grades(cohorts: Cohorts, states: States, expected: Expected | None, limits: Limits) -> Iterator[Grade]:
    for at, rating in enumerate(states.grades):
        obligors, defaults = int(cohorts.obligors[:, at].sum()), int(cohorts.defaults[:, at].sum())
        if not obligors:
            continue
        overlap = cohorts.overlap
        interval = calibration.share_interval(defaults / overlap, obligors / overlap, limits["confidence"])
        withdrawn = None if cohorts.withdrawn is None else int(cohorts.withdrawn[:, at].sum())
        grade = Grade(rating, obligors, defaults, defaults / obligors, interval, withdrawn)
        if expected and rating in expected.probabilities:
            probability = expected.probabilities[rating]
            grade = replace(
                grade,
                default_probability=probability,
                binomial_p=calibration.binomial_p(obligors, defaults, probability),
                correlated_p=_correlated_p(cohorts, at, probability, limits["correlation"]),
            )
        yield grade


def _correlated_p(cohorts: Cohorts, grade: int, probability: float, correlation: float) -> float:
    """Overlapping cohorts share their defaults. So each series is tested apart, and Bonferroni's rule joins them."""
    chances = []
    for series in cohorts.series:
        obligors, defaults = cohorts.obligors[series, grade], int(cohorts.defaults[series, grade].sum())
        if defaults > _MOST_DEFAULTS:
            message = f"a grade has {defaults:,} defaults, and the correlated test takes at most {_MOST_DEFAULTS:,}"
            raise refusal("limit", message, hint="shorten the period, or leave out --expected")
        if obligors.any():
            chances.append(calibration.correlated_p(obligors.tolist(), defaults, probability, correlation))
    return min(len(chances) * min(chances), 1.0)


def _with_expected(validation: Validation, expected: Expected, overlap: int, limits: Limits) -> Validation:
    tested = [grade for grade in validation.grades if grade.default_probability is not None]
    ratings = [grade.rating for grade in tested]
    obligors = np.array([grade.obligors for grade in tested])
    defaults = np.array([grade.defaults for grade in tested])
    probabilities = np.array([grade.default_probability for grade in tested])
    fewest = limits["fewest_expected_defaults"]
    return replace(
        validation,
        expected=expected.name,
        chi_square=calibration.chi_square(ratings, obligors, defaults, probabilities, fewest, overlap),
        brier_score=calibration.brier_score(obligors, defaults, probabilities),
        assumptions=expected.assumptions,
        warnings=[*validation.warnings, *expected.warnings],
        notices=[*validation.notices, *expected.notices],
    )


def _by_year(cohorts: Cohorts, states: States, limits: Limits) -> Iterator[Cohort]:
    transitions = cohorts.transitions
    # The distribution is that of 1 January, whatever became of the obligors.
    rated = cohorts.obligors if transitions is None else transitions.sum(axis=2)
    for at, year in enumerate(cohorts.years.tolist()):
        yield Cohort(
            year,
            obligors=int(cohorts.obligors[at].sum()),
            defaults=int(cohorts.defaults[at].sum()),
            distribution=stability.labelled_counts(rated[at], states.grades),
            stability_index=stability.stability_index(rated[at - 1], rated[at], limits["empty_grade"]) if at else None,
            moves=None if transitions is None else stability.moves_in(transitions[at], states, limits["large_move"]),
        )
