"""The report on a validation, with its charts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from notchwork.governance.validation.fields import plain_input
from notchwork.governance.validation.results import Agreement, Curve, Validation
from notchwork.language.types import INTEGER, NUMBER, PERCENT, TEXT, ValueType
from notchwork.reports.html.chart_data import ChartData, Series
from notchwork.reports.html.chart_drawing import Chart, draw
from notchwork.reports.html.rendering import render
from notchwork.reports.validation.agreement import fits_by_output, version_of
from notchwork.reports.validation.outcomes import rates_are_ours
from notchwork.reports.validation.summary import Summary, summary_of
from notchwork.reports.wording import Wording

_DIGITS = 2
Axis = tuple[str, ValueType]
Line = tuple[str, Sequence[Any], Sequence[Any]]  # its label, x and y


@dataclass(frozen=True)
class ValidationView:
    """`charts` go by the key of their section."""

    validation: Validation
    summary: Summary
    charts: dict[str, list[Chart]]


class _PlainWording(Wording):
    """These figures come from no rated case, so there is no threshold that rounding must keep clear of."""

    def __init__(self) -> None:
        self.rules = {}

    def value(self, kind: ValueType, value: Any, digits: int = _DIGITS) -> str:
        return kind.show(value, digits)


def _chart(
    title: str, description: str, kind: str, x: Axis, y: Axis, lines: Sequence[Line], log: bool = False
) -> Chart:
    across, up = (replace(plain_input("axis", value_type), label=label) for label, value_type in (x, y))
    series = [Series(label, at, 0, list(xs), list(ys)) for at, (label, xs, ys) in enumerate(lines)]
    return draw(ChartData(title, description, kind, log, across, [up], series, []), _PlainWording())


def _line(label: str, points: Curve) -> Line:
    return label, [x for x, _ in points], [y for _, y in points]


def _ranking_charts(validation: Validation) -> Iterator[Chart]:
    if not (validation.roc and validation.defaults and validation.obligors):
        return
    caution = " It rests on too few defaults to be relied on." if validation.too_thin else ""
    by_chance, caught = _line("Chance", [(0, 0), (1, 1)]), ("Share of the defaults", PERCENT)
    perfect = _line("A perfect ranking", [(0, 0), (validation.defaults / validation.obligors, 1), (1, 1)])
    yield _chart(
        "Cumulative accuracy profile (CAP)",
        f"The nearer the curve is to the perfect one, the better the ratings rank.{caution}",
        "line",
        ("Share of the obligors, from the worst rating up", PERCENT),
        caught,
        [_line("The ratings", validation.cap), by_chance, perfect],
    )
    yield _chart(
        "Receiver operating characteristic (ROC)",
        f"The accuracy ratio is twice the area under the curve, less one.{caution}",
        "line",
        ("Share of the survivors, from the worst rating up", PERCENT),
        caught,
        [_line("The ratings", validation.roc), by_chance],
    )


def _default_charts(validation: Validation) -> Iterator[Chart]:
    grades = validation.grades
    ratings = [grade.rating for grade in grades]
    lines: list[Line] = [
        ("Observed", ratings, [grade.default_rate for grade in grades]),
        ("Top of its interval", ratings, [grade.default_rate_interval[1] for grade in grades]),
    ]
    if validation.expected:
        label = "Expected (a stand-in)" if rates_are_ours(validation) else "Expected"
        lines.append((label, ratings, [grade.default_probability for grade in grades]))
    description = "The scale is logarithmic, so a rate of zero is not drawn."
    yield _chart(
        "Default rate by grade", description, "points", ("Rating", TEXT), ("Default rate", PERCENT), lines, True
    )


def _stability_charts(validation: Validation) -> Iterator[Chart]:
    cohorts, across = validation.cohorts, ("Cohort", TEXT)
    years = [str(cohort.year) for cohort in cohorts]
    lines: list[Line] = [("Defaults", years, [cohort.defaults / cohort.obligors for cohort in cohorts])]
    if moves := [cohort.moves for cohort in cohorts if cohort.moves]:
        lines.append(("Upgrades", years, [each.upgrades for each in moves]))
        lines.append(("Downgrades", years, [each.downgrades for each in moves]))
        lines.append(("Large moves", years, [each.large_moves for each in moves]))
    yield _chart("Outcomes by cohort", "", "line", across, ("Share of the cohort", PERCENT), lines)
    if len(cohorts) > 1:
        indices = [("Stability index", years[1:], [cohort.stability_index for cohort in cohorts[1:]])]
        description = "How far each cohort's distribution of ratings is from the one before it."
        yield _chart("Stability of the distribution", description, "bar", across, ("Stability index", NUMBER), indices)


def _gap_chart(fits: Sequence[Agreement]) -> Chart:
    seen = [gap for fit in fits for gap in fit.by_notches]
    gaps = range(min(seen), max(seen) + 1)
    lines = [(version_of(fit), gaps, [fit.by_notches.get(gap, 0) for gap in gaps]) for fit in fits]
    across = ("Notches by which the model's rating is the better", INTEGER)
    return _chart("Gaps between the model and the committee", "", "bar", across, ("Ratings", INTEGER), lines)


def validation_view(validation: Validation) -> ValidationView:
    if validation.agreement:
        charts = {output: [_gap_chart(fits)] for output, fits in fits_by_output(validation).items()}
    else:
        charts = {
            "ranking": list(_ranking_charts(validation)),
            "defaults": list(_default_charts(validation)),
            "stability": list(_stability_charts(validation)),
        }
    return ValidationView(validation, summary_of(validation), charts)


def validation_report(validation: Validation) -> str:
    return render("validation_report.html", view=validation_view(validation))
