"""The figures behind each chart that a methodology declares."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from notchwork.cases.rating import Rated
from notchwork.engine.citations import citations
from notchwork.engine.outcome import Outcome
from notchwork.engine.problems import missing_names
from notchwork.engine.result import Assumption
from notchwork.engine.summary import assumption_of
from notchwork.language.findings import listing
from notchwork.language.rules import Rule
from notchwork.reports.wording import Wording

MOST_GROUPS, MOST_POINTS = 12, 20_000


@dataclass(frozen=True)
class Series:
    """`group` counts the values of the chart's `split`, and `measure` its `y`. None in `y` is n/a."""

    label: str
    group: int
    measure: int
    x: list[Any]
    y: list[Any]
    group_label: str = ""


@dataclass(frozen=True)
class ChartData:
    title: str
    description: str
    kind: str
    log: bool
    x: Rule
    measures: list[Rule]
    series: list[Series]
    assumptions: list[Assumption]

    @property
    def panels(self) -> list[str]:
        """Several measures of several groups would cross in one frame, so each group has a panel of its own."""
        groups = list(dict.fromkeys(series.group_label for series in self.series))
        return groups if self.kind in ("line", "points") and len(self.measures) > 1 and any(groups) else []


def charts_of(rated: Rated, wording: Wording) -> tuple[list[ChartData], list[str]]:
    """The charts that the case's inputs allow, and for each other the reason."""
    found = [_chart(rated, wording, declared) for declared in rated.rulebook.manifest.get("charts", ())]
    return [each for each in found if isinstance(each, ChartData)], [each for each in found if isinstance(each, str)]


def _chart(rated: Rated, wording: Wording, declared: Mapping[str, Any]) -> ChartData | str:
    rules, title, split = rated.rulebook.rules, declared["title"], declared.get("split")
    names = [declared["x"], *declared["y"], *filter(None, [split])]
    outcome = Outcome(rated.rulebook, rated.outcome.run, [], names)
    if lacking := dict.fromkeys(need for name in names for need in missing_names(outcome.lacking[name], 0)):
        return f"{title} needs {listing([f'“{wording.label(name)}”' for name in lacking], most=4)}"
    if outcome.refused.any():
        return f"{title}: {outcome.findings(0)[0].message}"
    size = outcome.run.size(rules[names[0]].collection)
    if size > MOST_POINTS:
        return f"{title} would have more than {MOST_POINTS:,} points"
    values = {name: outcome.column(name).values(size, rules[name].type) for name in names}
    keys = np.array(
        [wording.of_rule(rules[split], key) for key in values[split]] if split else [""] * size, dtype=object
    )
    groups, series = list(dict.fromkeys(keys)), []
    for group, key in enumerate(groups[:MOST_GROUPS]):
        rows = [row for row in np.flatnonzero(keys == key).tolist() if values[names[0]][row] is not None]
        for measure, name in enumerate(declared["y"]):
            label = ": ".join(filter(None, [key, "" if key and len(declared["y"]) == 1 else rules[name].label]))
            x, y = ([values[each][row] for row in rows] for each in (names[0], name))
            series += [Series(label, group, measure, x, y, key)] if any(each is not None for each in y) else []
    if not series:
        return f"{title} has no figures in this case"
    cut = f" The first {MOST_GROUPS} of {len(groups):,} series are drawn." if len(groups) > MOST_GROUPS else ""
    measures = [rules[name] for name in declared["y"]]
    description = (wording.sentence(declared.get("description", "")) + cut).strip()
    assumptions = list(map(assumption_of, citations(outcome.run, outcome.rows_used)))
    log = bool(declared.get("log"))
    return ChartData(title, description, declared["kind"], log, rules[names[0]], measures, series, assumptions)
