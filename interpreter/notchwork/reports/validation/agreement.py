"""The sections of a validation against assigned ratings."""

from collections.abc import Iterator, Sequence

from notchwork.governance.validation.results import Agreement, Interval, Refit, Validation
from notchwork.reports.validation.blocks import (
    Grid,
    Section,
    chance,
    figure,
    limit_of,
    matrix_grid,
    percent,
    span,
    stated,
)

_CASES_LISTED = 20


def version_of(fit: Agreement) -> str:
    return fit.version if fit.status == "published" else f"{fit.version} ({fit.status.upper()})"


def fits_by_output(validation: Validation) -> dict[str, list[Agreement]]:
    outputs = dict.fromkeys(fit.output for fit in validation.agreement)
    return {output: [fit for fit in validation.agreement if fit.output == output] for output in outputs}


def agreement_scope(validation: Validation) -> str:
    compared = sum(fits[0].ratings for fits in fits_by_output(validation).values())
    whose = "the recorded ones, with overrides" if validation.kind == "records" else "those of the column assigned"
    words = f"The model's ratings, without overrides, against {whose}. Ratings compared: {compared:,}."
    return f"{words} Left out: {len(validation.left_out):,}." if validation.left_out else words


def agreement_sections(validation: Validation) -> Iterator[Section]:
    for output, fits in fits_by_output(validation).items():
        yield Section(output, f"Does the model agree on {output}?", list(_agreement(validation, fits)))
    if validation.kind == "records":
        yield Section("", "Overrides", list(_overrides(validation)))
    if cases := sorted(validation.left_out, key=lambda case: not case.failed):
        rows = [[case.id, case.reason] for case in cases[:_CASES_LISTED]]
        more = [f"The JSON lists all {len(cases):,}."] if len(cases) > len(rows) else []
        yield Section("", "Left out", [Grid("Left out", ["Case", "Reason"], rows, is_prose=True), *more])


def _column(fit: Agreement) -> list[str]:
    def estimate(value: float, interval: Interval | None, form: str) -> str:
        return (
            span(interval, form) if fit.too_thin else f"{value:{form}}" + f" ({span(interval, form)})" * bool(interval)
        )

    return [
        f"{fit.ratings:,}",
        estimate(fit.exact, fit.exact_interval, ".1%"),
        estimate(fit.within_one_notch, fit.within_one_notch_interval, ".1%"),
        estimate(fit.bias, fit.bias_interval, "+.2f"),
        figure(None if fit.too_thin else fit.mean_gap, 2),
        figure(None if fit.too_thin else fit.rank_correlation, 3),
    ]


def _agreement(validation: Validation, fits: Sequence[Agreement]) -> Iterator[str | Grid]:
    level = limit_of(validation, "confidence").shown
    if fits[0].too_thin:
        needed = stated(validation, "fewest_ratings", " ratings")
        yield f"The evidence is too thin: a figure needs {needed}, so only {level} intervals are given."
    else:
        yield f"The brackets hold {level} intervals."
    yield "A positive bias or gap means that the model's rating is the better."
    names = ["Ratings", "Exact", "Within one notch", "Bias, in notches", "Mean gap, in notches", "Rank correlation"]
    rows = [list(row) for row in zip(names, *map(_column, fits), strict=True)]
    yield Grid("Agreement", ["Figure", *map(version_of, fits)], rows)
    for refit in validation.refits:
        if refit.output == fits[0].output:
            yield _refit_words(refit, fits[1], 1 - limit_of(validation, "confidence").value)
    for fit in fits:
        yield f"Under {version_of(fit)}, with the assigned rating down the side and the model's along the top:"
        yield matrix_grid("Ratings", "Assigned", fit.matrix, fit.scale, as_shares=False, is_detail=False)
        if gaps := [[gap.id, gap.model, gap.assigned, f"{gap.notches:+}"] for gap in fit.largest_gaps]:
            yield Grid("The largest gaps", ["Largest gaps", "Model", "Assigned", "Notches"], gaps)


def _refit_words(refit: Refit, second: Agreement, level: float) -> str:
    if refit.p is None:
        return "The two versions are equally close to every assigned rating."
    counts = (
        f"{second.version} is closer on {refit.closer:,}, further on {refit.further:,}, and as close on {refit.same:,}."
    )
    if refit.p >= level or second.too_thin:
        return f"{counts} That does not show which fits better (sign test, p: {chance(refit.p)})."
    return (
        f"{counts} It fits {'better' if refit.closer > refit.further else 'worse'} (sign test, p: {chance(refit.p)})."
    )


def _overrides(validation: Validation) -> Iterator[str | Grid]:
    if not validation.overrides:
        yield "No live rating has an override."
        return
    yield "Each column counts cases. A score that is raised may lower the rating, so both directions are given."
    headers = ["Step", "Overridden", "Share", "Value raised", "Value lowered", "Rating up", "Rating down"]
    rows = []
    for step in validation.overrides:
        directions = (step.raised, step.lowered, step.upgrades, step.downgrades)
        rows.append([step.step, f"{step.cases:,}", percent(step.share), *(f"{count:,}" for count in directions)])
    yield Grid("Overrides by step", headers, rows)
