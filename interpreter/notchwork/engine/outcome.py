"""Evaluate the wanted outputs for every case, and settle which cases are refused, which flags rise, and why."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from notchwork.engine.citations import Citation, RowsUsed, citations, follow
from notchwork.engine.evaluation import Evaluation, Message
from notchwork.engine.facts import Facts
from notchwork.engine.interpreter import start_run
from notchwork.engine.problems import Problem, describe, find_problems
from notchwork.engine.run import Run
from notchwork.engine.terms import scope_of
from notchwork.language.columns import EVERY_ROW, NO_ROW, Column, both, either, pick, some
from notchwork.language.exact import Array
from notchwork.language.findings import Finding, listing, refusal, suggestion
from notchwork.language.formulas import Formula
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import CASE, Check, Collection

Root = tuple[Evaluation, Array]


@dataclass(slots=True)
class Verdict:
    """A flag or requirement: the rows where it bites, and what kept it from being checked elsewhere."""

    check: Check
    rows: Array
    cases: Array
    problems: list[Problem]
    checked: Root


def expand_names(rulebook: Rulebook, names: Sequence[str]) -> list[str]:
    """Names as a user gives them. A collection stands for its headline outputs, or else for all its values."""
    expanded = []
    for name in names:
        rule = rulebook.rules.get(name)
        if rule is None:
            raise refusal("unknown name", f"{rulebook.identity} has no {name}", hint=suggestion(name, rulebook.rules))
        if rule.type.kind == "results":
            raise refusal("type", f"{name} is a model's run", hint="name a step that reads one of its results")
        if not isinstance(rule, Collection):
            expanded.append(name)
            continue
        fields = [field for field, other in rulebook.rules.items() if other.collection == name and other.is_a_value]
        headline = [field for field in (*rulebook.outputs, *rulebook.further_outputs) if field in fields]
        needed = [field for field in fields if not getattr(rulebook.rules[field], "optional", False)]
        if not headline and not needed:
            hint = f"name the fields that you want, such as {fields[0]}" if fields else ""
            raise refusal("type", f"{name} has no field that every row must have", hint=hint)
        expanded += headline or needed
    return list(dict.fromkeys(expanded))


class Outcome:
    """A case is refused if a `required` output fails. One that is `allowed` is left out where inputs are missing."""

    def __init__(
        self,
        rulebook: Rulebook,
        facts: Facts | Run,
        required: Sequence[str],
        allowed: Sequence[str] = (),
        strict: bool = False,
    ) -> None:
        """Given an earlier run in place of the facts, it reuses what that has computed.

        With `strict`, a further output that is only allowed is withheld where it rests on an assumed item.
        """
        self.rulebook, self.run = rulebook, facts if isinstance(facts, Run) else start_run(rulebook, facts)
        headline = [name for name in rulebook.outputs if name in allowed]
        self.names = list(dict.fromkeys([*headline, *required, *allowed]))
        self.problems = list(find_problems(self.run, [root for name in required for root in self._roots(name)]))
        # For each output, the cases that have it, and what the others lack.
        self.available = dict.fromkeys(required, EVERY_ROW)
        self.lacking: dict[str, list[Problem]] = {}
        for name in (name for name in allowed if name not in required):
            problems = self.lacking[name] = list(find_problems(self.run, self._roots(name)))
            missing = _cases([problem for problem in problems if not problem.is_fault])
            faults = (replace(problem, cases=both(problem.cases, ~missing)) for problem in problems if problem.is_fault)
            self.problems += (fault for fault in faults if some(fault.cases))
            self.available[name] = ~missing
        further = [name for name in self.lacking if name in rulebook.further_outputs and name not in rulebook.rated]
        self.withheld = {name: self._resting_on_stand_ins(name) for name in further} if strict else {}
        self.available |= {name: both(self.available[name], ~cases) for name, cases in self.withheld.items()}
        self.verdicts = [verdict for check in rulebook.checks if (verdict := self._verdict(check))]
        self.problems += (
            Problem(verdict.check, verdict.check.collection, verdict.rows, verdict.cases, self.wording(verdict.check))
            for verdict in self.verdicts
            if verdict.check.refuses and some(verdict.cases)
        )
        self.problems += self._overrides_name_their_rows()
        self.refused = _cases(self.problems)

    def _roots(self, name: str, cases: Array = EVERY_ROW) -> Iterator[Root]:
        """The rule, and the collections without which it has no rows."""
        for each in (name, *self.rulebook.lineage(self.rulebook.rules[name].collection)[:-1]):
            yield self._root(self.run.get(each), cases)

    def _root(self, evaluation: Evaluation, cases: Array) -> Root:
        collection = evaluation.rule.collection
        return evaluation, pick(cases, self.run.index(collection, CASE)) if collection else cases

    def _resting_on_stand_ins(self, name: str) -> Array:
        cited = citations(self.run, follow(self._roots(name, self.available[name])))
        return reduce(
            either, (cases for citation, cases in cited.items() if citation.provenance.basis == "assumed"), NO_ROW
        )

    @cached_property
    def rows_used(self) -> RowsUsed:
        return follow(root for name in self.names for root in self._roots(name, self.available[name]))

    @cached_property
    def cited(self) -> dict[Citation, Array]:
        """The interpreted and assumed items under the outputs, each with its cases."""
        return citations(self.run, self.rows_used)

    def cited_with_flags(self) -> dict[Citation, Array]:
        """With those under each raised flag, so that a threshold of ours is not taken for the publisher's."""
        cited = dict(self.cited)
        raised = follow((verdict.checked[0], verdict.rows) for verdict in self.verdicts if some(verdict.cases))
        for citation, cases in citations(self.run, raised).items():
            cited[citation] = either(cited.get(citation, NO_ROW), cases)
        return cited

    def cases_reaching(self, name: str) -> Array:
        evaluation = self.run.evaluations.get(name)
        if evaluation is None or evaluation not in self.rows_used:
            return NO_ROW
        return self.run.cases_of(evaluation.rule.collection, self.rows_used[evaluation])

    def _verdict(self, check: Check) -> Verdict | None:
        concerned = reduce(either, map(self.cases_reaching, check.concerns)) if check.concerns else EVERY_ROW
        if not some(concerned):
            return None
        evaluation, rows = self._root(self.run.evaluate(check), concerned)
        owners = self._roots(check.collection, concerned) if check.collection else ()
        problems = list(find_problems(self.run, [(evaluation, rows), *owners]))
        biting = both(rows, evaluation.column.false if check.refuses else evaluation.column.true)
        return Verdict(check, biting, self.run.cases_of(check.collection, biting), problems, (evaluation, rows))

    def wording(self, check: Check) -> Message:
        """The check's message; or, if it quotes values, a function from a row to the message."""
        if not check.quotes:
            return check.message
        columns: dict[str, Column] = {}

        def message(row: int) -> str:
            text = check.message
            for written, formula in check.quotes.items():
                if written not in columns:
                    columns[written] = quoted_value(run, check, formula)
                text = text.replace(f"{{{written}}}", formula.type.show(columns[written].value(row, formula.type), 4))
            return text

        run = self.run  # the message must not hold the outcome, which holds the message
        return message

    def _overrides_name_their_rows(self) -> Iterator[Problem]:
        for override in self.run.facts.overrides:
            rule = self.rulebook.rules[override.step]
            if not rule.collection or override.step not in self.run.evaluations:
                continue
            matches = len(self.run.rows_named(rule.collection, override.case, override.row))
            if matches != 1:
                names = self.run.row_names(rule.collection, self.run.rows_of_case(rule.collection, override.case))
                message = f"the override names the row {override.row!r}, which {matches} rows are called; "
                case = np.arange(self.run.facts.size) == override.case
                yield Problem(rule, CASE, case, case, message + f"the rows are {listing(names) or 'none'}")

    def column(self, name: str) -> Column:
        return self.run.get(name).column

    def findings(self, case: int) -> list[Finding]:
        """Why a case is refused."""
        return describe(self.run, self.problems, case)


def quoted_value(run: Run, check: Check, formula: Formula) -> Column:
    """A value that a check's message quotes."""
    with np.errstate(all="ignore"):
        return scope_of(run, Evaluation(check)).compute(formula)


def _cases(problems: Sequence[Problem]) -> Array:
    return reduce(either, (problem.cases for problem in problems if not problem.perhaps), NO_ROW)
