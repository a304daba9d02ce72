"""Hold the figures of a validation to the limits."""

from collections.abc import Iterator

from notchwork.governance.validation.limits import Limits
from notchwork.governance.validation.results import Alert, Validation

# The limit's key, what the figure is called, and the figure.
Judged = tuple[str, str, float | None]


def alerts_of(validation: Validation, limits: Limits) -> list[Alert]:
    figures = _agreement(validation) if validation.agreement else _outcomes(validation, limits)
    alerts = []
    for name, subject, value in figures:
        limit = None if value is None else limits[name]
        if value is None or limit is None:
            continue
        is_floor = name.startswith("min_")
        if value < limit if is_floor else value > limit:
            own = limits.every[name]
            shown = f"{value * 100:.3g}%" if own.shown.endswith("%") else f"{value:.4g}"
            shown = "under 0.0001%" if name.endswith("_p") and value < 1e-6 else shown
            whose = "the limit" if own.basis == "given" else f"the {own.basis} limit"
            message = f"{subject} is {shown}, {'below' if is_floor else 'above'} {whose} of {own.shown}."
            alerts.append(Alert(name, value, message))
    return alerts


def _outcomes(validation: Validation, limits: Limits) -> Iterator[Judged]:
    if not validation.too_thin:
        yield "min_accuracy_ratio", "The accuracy ratio", validation.accuracy_ratio
    elif validation.accuracy_ratio_interval:
        # Thin evidence counts against a methodology only if even its kindest reading does.
        yield "min_accuracy_ratio", "The top of the accuracy ratio's interval", validation.accuracy_ratio_interval[1]
    for grade in validation.grades:
        chance = f"For {grade.rating}, the chance of {grade.defaults:,} or more defaults among {grade.obligors:,}"
        yield "min_correlated_p", f"{chance}, allowing for correlation,", grade.correlated_p
        yield "min_binomial_p", chance, grade.binomial_p
    if validation.chi_square:
        yield "min_chi_square_p", "The p-value of the chi-square test", validation.chi_square.p
    earlier = 0
    for cohort in validation.cohorts:
        if cohort.moves and cohort.moves.obligors >= limits["fewest_obligors"]:
            yield "max_large_moves", f"The share of large moves in the {cohort.year} cohort", cohort.moves.large_moves
        if min(earlier, cohort.obligors) >= limits["fewest_obligors"]:
            yield "max_stability_index", f"The stability index of {cohort.year}", cohort.stability_index
        earlier = cohort.obligors


def _agreement(validation: Validation) -> Iterator[Judged]:
    for fit in validation.agreement:
        where = f"For {fit.output} under {fit.version},"
        if not fit.too_thin:
            yield "min_within_one_notch", f"{where} the share within one notch", fit.within_one_notch
            yield "max_bias", f"{where} the size of the bias in notches", abs(fit.bias)
            continue
        best = fit.within_one_notch_interval[1]
        yield "min_within_one_notch", f"{where} the top of the interval of the share within one notch", best
        if fit.bias_interval:
            low, high = fit.bias_interval
            yield "max_bias", f"{where} the smallest bias in its interval", max(low, -high, 0)
