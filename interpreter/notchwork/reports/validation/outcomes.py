"""The sections of a validation against outcomes."""

from collections.abc import Iterator
from pathlib import PurePath

from notchwork.governance.validation.results import Cohort, Grade, Validation
from notchwork.reports.validation.blocks import (
    Grid,
    Section,
    chance,
    figure,
    limit_of,
    matrix_grid,
    percent,
    rate,
    span,
    stated,
)


def outcome_sections(validation: Validation) -> list[Section]:
    return [
        Section("ranking", "Does it rank?", list(_ranking(validation))),
        Section("defaults", "Do defaults match?", list(_defaults(validation))),
        Section("stability", "Is it stable?", list(_stability(validation))),
    ]


def _horizon(validation: Validation) -> str:
    return "one year" if validation.horizon == 1 else f"{validation.horizon} years"


def rates_are_ours(validation: Validation) -> bool:
    return any(each.basis == "assumed" for each in validation.assumptions)


def outcome_scope(validation: Validation) -> str:
    first, last = validation.cohorts[0].year, validation.cohorts[-1].year
    cohorts = (
        f"The cohort of {first}" if first == last else f"{len(validation.cohorts)} cohorts, {first} to {last}, each"
    )
    words = (
        f"{cohorts} followed for {_horizon(validation)}. Obligors, summed over the cohorts: {validation.obligors:,}. "
    )
    words += f"Defaults: {validation.defaults:,}"
    if validation.distinct_defaults != validation.defaults:
        words += f", or {validation.distinct_defaults:,} when each is counted once"
    return f"{words}. {_withdrawal_words(validation)}"


def _withdrawal_words(validation: Validation) -> str:
    if validation.kind == "counts":
        return "Withdrawals count as they do in the file's own figures."
    limit = limit_of(validation, "withdrawals")
    fate = "stays in its cohort as a survivor" if limit.value == "survive" else "is left out of the default statistics"
    return f"A withdrawn obligor {fate} ({limit.basis}), unless it defaults within the horizon."


def _ranking(validation: Validation) -> Iterator[str]:
    level, interval = limit_of(validation, "confidence").shown, validation.accuracy_ratio_interval
    if validation.accuracy_ratio is None:
        lacking = "survivor" if validation.defaults else "default"
        yield (
            f"The evidence is too thin: with no {lacking} there is no accuracy ratio. "
            f"Its interval is the whole range, {span(interval, '.0f')}."
        )
    elif validation.too_thin:
        yield (
            f"The evidence is too thin for an accuracy ratio. Its {level} interval is {span(interval, '.2f')}. "
            f"A figure needs {stated(validation, 'fewest_defaults', ' defaults')}, and as many survivors."
        )
    else:
        yield f"Accuracy ratio: {figure(validation.accuracy_ratio)} ({level} interval {span(interval, '.4f')})."


def _grade_row(grade: Grade, validation: Validation) -> list[str]:
    row = [grade.rating, f"{grade.obligors:,}", f"{grade.defaults:,}"]
    row += [] if grade.withdrawn is None else [f"{grade.withdrawn:,}"]
    row += [rate(grade.default_rate), " to ".join(map(rate, grade.default_rate_interval))]
    tests = [rate(grade.default_probability), chance(grade.binomial_p), chance(grade.correlated_p)]
    return row + tests if validation.expected else row


def _defaults(validation: Validation) -> Iterator[str | Grid]:
    headers = ["Rating", "Obligors", "Defaults", *(["Withdrawn"] if validation.moves else [])]
    headers += ["Default rate", f"{limit_of(validation, 'confidence').shown} interval"]
    if not validation.expected:
        yield "No expected default rates were given, so the tests of them are left out."
    else:
        are_ours = rates_are_ours(validation)
        headers += ["Expected (assumed)" if are_ours else "Expected", "Binomial p", "Correlated p"]
        whose = " They are stand-ins, and not a publisher's figures." if are_ours else ""
        source = PurePath(validation.expected).name
        yield f"The expected rates are from {source}, and each is taken to cover {_horizon(validation)}.{whose}"
        yield (
            "Each p is the chance of at least so many defaults if the expected rate is true. "
            f"The correlated one takes an asset correlation of {stated(validation, 'correlation')}."
        )
        if validation.horizon != 1 and len(validation.cohorts) > 1:
            yield "The cohorts overlap, so the binomial p overstates the evidence. The other tests allow for that."
    if validation.too_thin:
        yield "The evidence is too thin to confirm any rate. Read the intervals."
    yield Grid("By grade", headers, [_grade_row(grade, validation) for grade in validation.grades])
    if validation.expected:
        yield from _all_grades(validation)


def _all_grades(validation: Validation) -> Iterator[str]:
    tested = [grade for grade in validation.grades if grade.default_probability is not None]
    expected = sum(grade.obligors * (grade.default_probability or 0) for grade in tested)
    yield f"Defaults in the tested grades: {sum(grade.defaults for grade in tested):,}. Expected: {expected:,.1f}."
    if test := validation.chi_square:
        yield f"Chi-square: {test.statistic:,.2f}, degrees of freedom: {test.degrees_of_freedom}, p: {chance(test.p)}."
    else:
        yield "Too few defaults are expected for a chi-square test."
    if not validation.too_thin:
        yield f"Brier score: {validation.brier_score:.4g}."


def _cohort_row(cohort: Cohort) -> list[str]:
    row = [str(cohort.year), f"{cohort.obligors:,}", f"{cohort.defaults:,}", rate(cohort.defaults / cohort.obligors)]
    if moves := cohort.moves:
        row += map(percent, (moves.upgrades, moves.downgrades, moves.large_moves, moves.withdrawn))
    return [*row, figure(cohort.stability_index, 3)]


def _stability(validation: Validation) -> Iterator[str | Grid]:
    headers, moves = ["Cohort", "Obligors", "Defaults", "Default rate"], validation.moves
    if moves:
        headers += ["Upgrades", "Downgrades", "Large moves", "Withdrawn"]
        yield (
            f"By the end of the horizon, {percent(moves.upgrades)} were upgraded, {percent(moves.downgrades)} "
            f"downgraded, {percent(moves.unchanged)} unchanged, {percent(moves.defaults)} had defaulted and "
            f"{percent(moves.withdrawn)} were withdrawn. {percent(moves.large_moves)} made a large move, of "
            f"{stated(validation, 'large_move', ' notches or more')}."
        )
    else:
        yield "Counts do not follow obligors, so they give no transitions."
    yield Grid("By cohort", [*headers, "Stability index"], list(map(_cohort_row, validation.cohorts)))
    if moves:
        title = "Transitions of all cohorts, in percent"
        yield matrix_grid(title, "From, %", moves.matrix, validation.scale, as_shares=True, is_detail=False)
    by_year = {str(cohort.year): cohort.distribution for cohort in validation.cohorts}
    yield matrix_grid("The distribution by cohort, in percent", "Cohort", by_year, validation.scale, True, True)
    for cohort in validation.cohorts:
        if cohort.moves:
            title = f"Transitions of the {cohort.year} cohort, as counts"
            yield matrix_grid(title, "From", cohort.moves.matrix, validation.scale, as_shares=False, is_detail=True)
