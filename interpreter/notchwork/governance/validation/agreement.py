"""Validate against assigned ratings: how closely the model agrees with the committee."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import polars as pl
from scipy import stats

from notchwork.governance.comparing.diffing import Side
from notchwork.governance.comparing.study import KEYS
from notchwork.governance.validation.calibration import share_interval
from notchwork.governance.validation.limits import Limits
from notchwork.governance.validation.pairs import ASSIGNED, Pairs, common_outputs
from notchwork.governance.validation.results import Agreement, Gap, Interval, LeftOut, Refit, Validation
from notchwork.governance.validation.stability import labelled_matrix
from notchwork.language.exact import Array
from notchwork.language.findings import Finding, NotchworkError, Place, listing
from notchwork.language.rulebook import Identity

_GAPS_LISTED, _REASONS_NAMED = 20, 10


def with_agreement(blank: Validation, pairs: Pairs, versions: Sequence[Side], limits: Limits) -> Validation:
    names = [str(version.identity) for version in versions]
    models = [f"model {at}" for at in range(len(versions))]
    rows = pairs.assigned.frame(ASSIGNED)
    for column, ratings in zip(models, pairs.models, strict=True):
        rows = rows.join(ratings.frame(column), on=KEYS, how="full", coalesce=True)
    ids = pl.Series(pairs.ids, dtype=pl.String).gather(rows["case"])
    label = pl.when(pl.col("item") == "").then("id").otherwise(pl.format("{}: {}", "id", "item"))
    rows = rows.with_columns(id=ids).with_columns(id=label).sort(KEYS)
    # A list that nobody assigned ratings to, such as an issuer's bonds, is no part of the comparison.
    rows = rows.filter(pl.col(ASSIGNED).is_not_null().any().over("output"))
    left_out = [*pairs.left_out, *_left_out(pairs, rows, names)]
    # Two versions are compared on the same ratings, so that neither gains by failing on a hard case.
    rows = rows.drop_nulls([ASSIGNED, *models])
    if rows.is_empty():
        raise _nothing_to_compare(blank.file, left_out, pairs.notices)

    agreement, refits = [], []
    for output in common_outputs(versions):
        own, scale = rows.filter(pl.col("output") == output), versions[0].rulebook.rules[output].type.labels
        if own.is_empty():
            continue
        assigned, *modelled = (_places(own[column], scale) for column in (ASSIGNED, *models))
        for version, model in zip(versions, modelled, strict=True):
            agreement.append(agreement_of(version.identity, output, own["id"], model, assigned, scale, limits))
        if len(versions) > 1:
            refits.append(refit_of(output, abs(modelled[0] - assigned), abs(modelled[1] - assigned)))
    tallies = [ratings.tally for ratings in pairs.models]
    warnings = list(pairs.warnings)
    if in_default := rows.filter(pl.col(ASSIGNED).is_in(limits["default_ratings"]))["id"].to_list():
        warnings.append(
            f"The assigned rating of {listing(in_default, most=5)} is a default. "
            "Its whole gap counts, so a few such cases can decide the bias."
        )
    for name, tally in zip(names, tallies, strict=True):
        if stand_ins := dict.fromkeys(each.name for each in tally.assumptions if each.basis == "assumed"):
            warnings.append(f"{name} rests on stand-ins, which are not the publisher's: {listing(stand_ins, most=8)}.")
    if doubted := max(tally.unanswered for tally in tallies):
        warnings.append(
            f"Cases with an unanswered doubt about their inputs: {doubted:,}. They count; batch names them."
        )
    return replace(
        blank,
        too_thin=any(fit.too_thin for fit in agreement),
        agreement=agreement,
        refits=refits,
        overrides=pairs.overrides,
        left_out=left_out,
        assumptions=list(dict.fromkeys(each for tally in tallies for each in tally.assumptions)),
        warnings=warnings,
        notices=list(dict.fromkeys(pairs.notices)),
    )


def _places(ratings: pl.Series, scale: Sequence[str]) -> Array:
    return ratings.cast(pl.Enum(scale)).to_physical().to_numpy().astype(np.int64)


def _left_out(pairs: Pairs, rows: pl.DataFrame, versions: Sequence[str]) -> Iterator[LeftOut]:
    errors: dict[int, str] = {}
    for version, ratings in zip(versions, pairs.models, strict=True):
        under = f"under {version}: " if len(versions) > 1 else ""
        errors = {case: under + reason for case, reason in ratings.errors.items()} | errors
    for case, reason in sorted(errors.items()):
        yield LeftOut(pairs.ids[case], reason, failed=True)
    unpaired = rows.filter(pl.any_horizontal(pl.all().is_null()) & ~pl.col("case").is_in(list(errors)))
    for label, assigned in unpaired.select("id", ASSIGNED).iter_rows():
        yield LeftOut(label, "the model gives it no rating" if assigned else "it has no assigned rating", failed=False)
    for case in np.setdiff1d(np.arange(len(pairs.ids)), [*rows["case"].unique(), *errors]).tolist():
        yield LeftOut(pairs.ids[case], "it has no assigned rating", failed=False)


def _nothing_to_compare(file: str, left_out: Sequence[LeftOut], notices: Sequence[Finding]) -> NotchworkError:
    hint = f"give a book with a column {ASSIGNED}, or a folder of this methodology's records"
    head = Finding("file", "no case has both an assigned rating and a rating from the model", Place(file), hint)
    reasons = [Finding("row", f"{case.id}: {case.reason}") for case in left_out]
    errors = [notice for notice in notices if notice.severity == "error"]
    return NotchworkError(head, *[*errors, *reasons][:_REASONS_NAMED])


def agreement_of(
    identity: Identity, output: str, ids: pl.Series, model: Array, assigned: Array, scale: Sequence[str], limits: Limits
) -> Agreement:
    """`model` and `assigned` are places on the scale, where 0 is the best."""
    gaps, size, confidence = assigned - model, len(model), limits["confidence"]
    exact, close = int((gaps == 0).sum()), int((abs(gaps) <= 1).sum())
    both_vary = np.ptp(model) > 0 and np.ptp(assigned) > 0
    cells = np.bincount(assigned * len(scale) + model, minlength=len(scale) ** 2).reshape(len(scale), -1)
    widest = np.argsort(-abs(gaps), kind="stable")[: min(_GAPS_LISTED, size - exact)].tolist()
    notches, counts = np.unique(gaps, return_counts=True)
    return Agreement(
        *(str(identity), identity.digest, identity.status, output, size),
        too_thin=size < limits["fewest_ratings"],
        exact=exact / size,
        exact_interval=share_interval(exact, size, confidence),
        within_one_notch=close / size,
        within_one_notch_interval=share_interval(close, size, confidence),
        bias=float(gaps.mean()),
        bias_interval=_mean_interval(gaps, confidence),
        mean_gap=float(abs(gaps).mean()),
        rank_correlation=float(stats.spearmanr(model, assigned).statistic) if both_vary else None,
        by_notches=dict(zip(notches.tolist(), counts.tolist(), strict=True)),
        scale=list(scale),
        matrix=labelled_matrix(cells, scale),
        largest_gaps=[Gap(ids[at], scale[model[at]], scale[assigned[at]], int(gaps[at])) for at in widest],
    )


def _mean_interval(gaps: Array, confidence: float) -> Interval | None:
    """Student's interval. Gaps that are all alike would give it no width, and so they give none."""
    if not np.ptp(gaps):
        return None
    reach = stats.t.ppf((1 + confidence) / 2, len(gaps) - 1) * gaps.std(ddof=1) / math.sqrt(len(gaps))
    return float(gaps.mean() - reach), float(gaps.mean() + reach)


def refit_of(output: str, first_gaps: Array, second_gaps: Array) -> Refit:
    closer, further = int((second_gaps < first_gaps).sum()), int((second_gaps > first_gaps).sum())
    p = float(stats.binomtest(closer, closer + further).pvalue) if closer + further else None
    return Refit(output, closer, further, len(first_gaps) - closer - further, p)
