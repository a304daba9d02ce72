"""Why a value could not be computed: the inputs that are missing, and the faults on the way."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from notchwork.engine.citations import follow
from notchwork.engine.evaluation import Evaluation, Message, RowLayout
from notchwork.engine.run import Run
from notchwork.language.columns import NO_ROW, both, pick, some, spread
from notchwork.language.exact import Array
from notchwork.language.findings import Finding, listing
from notchwork.language.rules import Check, Input, ListedCollection, PluginStep, Rule


@dataclass(frozen=True)
class Problem:
    """With no `message`, the rule is an input or list that is missing. `via` is the input that it would derive.

    One with `perhaps` is no problem yet: it names what the branches beyond a missing input draw on.
    """

    rule: Rule
    collection: str
    rows: Array
    cases: Array
    message: Message | None = None
    via: Input | None = None
    perhaps: frozenset[str] = frozenset()
    what_if: RowLayout | None = None

    @property
    def is_fault(self) -> bool:
        return self.message is not None

    @property
    def lacking(self) -> Rule:
        """What to ask for: the input that could not be derived, unless the gap is in the rows of another list."""
        is_in_other_rows = self.via is not None and self.collection not in ("", self.via.collection)
        return self.rule if self.via is None or is_in_other_rows else self.via

    def concerns(self, case: int) -> bool:
        return bool(pick(self.cases, np.array([case]))[0])


def _is_derived(evaluation: Evaluation) -> bool:
    rule = evaluation.rule
    if not isinstance(rule, Input) or not rule.derive or evaluation.stands_in:
        return False
    # Once a case lists the rows for a required step, it is asked for what they lack, and not for the answer.
    return not (rule.required_step and _draws_on_listed_rows(evaluation))


def _draws_on_listed_rows(evaluation: Evaluation) -> bool:
    seen, pending = {evaluation}, [evaluation]
    while pending:
        found = pending.pop()
        if isinstance(found.rule, ListedCollection) and found.rows and found.rows.size:
            return True
        pending += (used for used, _ in found.uses if used not in seen)
        seen.update(used for used, _ in found.uses)
    return False


def find_problems(run: Run, roots: Iterable[tuple[Evaluation, Array]], via: Input | None = None) -> Iterator[Problem]:
    def onward(evaluation: Evaluation, rows: Array) -> Array:
        return NO_ROW if via is None and _is_derived(evaluation) else both(rows, evaluation.column.missing)

    failing_roots = [(evaluation, rows) for evaluation, rows in roots if some(evaluation.column.missing)]
    if not failing_roots:
        return
    for evaluation, reached in follow(failing_roots, onward).items():
        rule, rows = evaluation.rule, both(reached, evaluation.column.missing)
        if not some(rows):
            continue
        if via is None and isinstance(rule, Input) and _is_derived(evaluation):
            yield from find_problems(run, [(evaluation, rows)], via=rule)
            continue
        causes: list[tuple[str, Array, Message | None, RowLayout | None]] = [
            (rule.collection, both(rows, evaluation.absent), None, evaluation.what_if),
            *((fault.collection, fault.route(rows), fault.message, fault.what_if) for fault in evaluation.faults),
        ]
        for collection, failing, message, what_if in causes:
            cases = (what_if or run).cases_of(collection, failing)
            if some(cases):
                yield Problem(rule, collection, failing, cases, message, via, what_if=what_if)
        if via is None and not rule.collection:
            for names, route in evaluation.undecided:
                blocked = route(rows)
                if len(blocked) in (1, run.facts.size) and some(blocked):
                    yield Problem(rule, "", blocked, blocked, perhaps=frozenset(names) | {rule.name})


def missing_names(problems: Iterable[Problem], case: int) -> list[str]:
    missing = (problem for problem in problems if problem.concerns(case) and not problem.perhaps)
    return list(dict.fromkeys(problem.lacking.name for problem in missing if not problem.is_fault))


def describe(run: Run, problems: Iterable[Problem], case: int) -> list[Finding]:
    """One case's problems, in words."""
    own = list(_without_echoes((problem for problem in problems if problem.concerns(case)), case))
    findings = []
    for problem in (problem for problem in own if not problem.perhaps):
        via = problem.via
        if problem.is_fault or via is None or problem.lacking is not via:
            findings.append(_finding(run, problem, problem.rule, case, _how_to_give(problem.rule)))
            continue
        lacking = [
            other.rule.name for other in own if other.via is via and not other.is_fault and other.rule is not via
        ]
        sources = lacking or [name for name in sorted(via.needs) if _is_left_out(run, name, case)]
        derivation = f"; or give {listing(dict.fromkeys(sources))} to derive it" if sources else ""
        findings.append(_finding(run, problem, via, case, _how_to_give(via) + derivation))
    reported = {(problem.via or problem.rule).name for problem in own if not problem.perhaps}
    ahead = _needed_ahead(run, {name for problem in own for name in problem.perhaps}, case) - reported
    # Only an input that is lacking or unusable leaves the analyst a choice that decides what else is needed.
    if ahead and any(isinstance(problem.rule, Input) for problem in own if not problem.perhaps):
        message = f"depending on those, the rules may also need {listing(sorted(ahead))}"
        findings.append(Finding("missing", message, findings[0].place, severity="warning"))
    return list(dict.fromkeys(findings))


def _without_echoes(problems: Iterable[Problem], case: int) -> Iterator[Problem]:
    """Plugins that read the same input find the same fault in it, which is told once."""
    told: set[str] = set()
    for problem in problems:
        if problem.message and isinstance(problem.rule, PluginStep) and not (problem.collection or problem.what_if):
            text = problem.message if isinstance(problem.message, str) else problem.message(case)
            if text in told:
                continue
            told.add(text)
        yield problem


def _finding(run: Run, problem: Problem, rule: Rule, case: int, how_to_give: str) -> Finding:
    layout = problem.what_if or run
    rows = layout.rows_of_case(problem.collection, case)
    rows = rows[spread(pick(problem.rows, rows), len(rows))]
    where = ""
    if problem.collection:
        names = layout.row_names(problem.collection, rows[:5])
        more = f" and {len(rows) - len(names):,} more" if len(rows) > len(names) else ""
        owner = "" if rule.collection == problem.collection else f" of {problem.collection}"
        where = f" in {'rows' if len(rows) > 1 else 'row'} {', '.join(names)}{more}{owner}"
    place = run.facts.locate(rule.name if rule.collection == problem.collection else problem.collection, int(rows[0]))
    if problem.message is None:
        return Finding("missing", f"{rule.name} is missing{where}", place, how_to_give)
    text = problem.message if isinstance(problem.message, str) else problem.message(int(rows[0]))
    if isinstance(rule, Check):
        return Finding(
            "requirement", f"{text}{f' ({where.strip()})' if where else ''}", place, f"see {rule.provenance.source}"
        )
    return Finding("value" if isinstance(rule, Input) else "calculation", f"{rule.name}{where}: {text}", place)


def _how_to_give(rule: Rule) -> str:
    if not isinstance(rule, Input):
        return f"{rule.label}: list its rows, or name a file that holds them"
    wanted = {"percent": "a percentage", "integer": "a whole number", "amount": "an amount", "tables": "a table set"}
    # A case may leave an optional input out, so the slip is in the rules.
    untested = "; it is optional, so the rules should test it with given() or fallback()" if rule.optional else ""
    if rule.type.labels:
        return f"{rule.label}: give {listing(rule.type.labels, 'or')}{untested}"
    kind = wanted.get(rule.type.name, "text" if rule.type.kind == "text" else f"a {rule.type.name}")
    return f"{rule.label}: give {kind}" + (f" in {rule.range}" if rule.range else "") + untested


def _is_left_out(run: Run, name: str, case: int) -> bool:
    rule = run.rulebook.rules.get(name)
    if isinstance(rule, ListedCollection):
        return not len(run.rows_of_case(name, case))
    column = run.facts.columns.get(name)
    takes_a_value = isinstance(rule, Input) and not rule.collection and rule.default is None
    return takes_a_value and (column is None or not column.take(np.array([case])).present[0])


def _needed_ahead(run: Run, names: set[str], case: int) -> set[str]:
    """The required inputs that these rules can draw on, short of those that only derive another."""
    needed, seen, pending = set(), set(), list(names)
    while pending:
        name = pending.pop()
        rule = run.rulebook.rules.get(name)
        if rule is None or name in seen:
            continue
        seen.add(name)
        if not isinstance(rule, Input):
            pending += rule.needs
        elif not rule.optional and _is_left_out(run, name, case):
            needed.add(name)
    return needed
