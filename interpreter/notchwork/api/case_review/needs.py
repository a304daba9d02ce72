"""What a refused case still needs, for an analyst who wants the methodology to work out the rating.

A case may give a rating or a profile by hand, so the engine names that first. A form asks for what lies beneath it.
"""

from collections.abc import Mapping, Sequence

from notchwork.engine.outcome import Outcome
from notchwork.engine.problems import Problem, describe, find_problems
from notchwork.language.columns import EVERY_ROW
from notchwork.language.findings import Finding, listing
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Input, Rule


def _is_dispensable(rulebook: Rulebook, rule: Rule) -> bool:
    """It shows as missing only until the inputs that decide whether it applies, or that set it, are given."""
    if not isinstance(rule, Input):
        return False
    rows = (row for section in rulebook.manifest.get("layout", ()) for row in section.get("rows", ()))
    is_a_weight = any(isinstance(row, Mapping) and row.get("weight") == rule.name for row in rows)
    return rule.optional or (bool(rule.derive) and (is_a_weight or rule.replaceable))


def _beneath_results(outcome: Outcome, problems: list[Problem], passed: list[Input]) -> list[Problem]:
    """Each result that is passed over for its own inputs is added to `passed`."""
    rulebook, run = outcome.rulebook, outcome.run
    results = {*rulebook.outputs, *rulebook.further_outputs}
    asked = dict.fromkeys(problem.via for problem in problems if problem.via and not problem.is_fault)
    for rule in asked:
        if rule.name not in results or rule.collection or not rule.type.labels:
            continue
        roots = [(used, EVERY_ROW) for used, _ in run.get(rule.name).uses if not used.rule.collection]
        beneath = _beneath_results(outcome, list(find_problems(run, roots)), passed)
        beneath = [each for each in beneath if not each.perhaps and not each.is_fault]
        if beneath:
            passed.append(rule)
            problems = [each for each in problems if each.via is not rule or each.is_fault]
            problems += [each for each in beneath if not _is_dispensable(rulebook, each.lacking)] or beneath
    return problems


def what_is_lacking(outcome: Outcome, refusing: Sequence[Finding]) -> tuple[list[Finding], list[Problem]]:
    """The findings that refuse the case, with the problems behind them."""
    passed: list[Input] = []
    problems = _beneath_results(outcome, outcome.problems, passed)
    others = [finding for finding in refusing if finding.code != "missing"]
    if not passed or len(others) == len(refusing):
        return list(refusing), outcome.problems
    # An input that is there and could not be read has its own finding, and is not also needed.
    unread = {finding.message.partition(":")[0] for finding in others}
    lacking = [each for each in problems if not (each.is_fault or each.perhaps or each.lacking.name in unread)]
    message = "These may lead to more."
    if by_hand := [f"“{rule.label}”" for rule in dict.fromkeys(passed) if rule.name not in outcome.rulebook.rated]:
        message += f" You can also give {listing(by_hand)} by hand, in place of the inputs beneath."
    return [*others, *describe(outcome.run, lacking, 0), Finding("missing", message, severity="warning")], problems
