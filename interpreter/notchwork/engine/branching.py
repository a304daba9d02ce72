"""Choose among branches row by row. A branch that no row takes is never evaluated."""

import ast
from collections.abc import Iterable, Sequence

from notchwork.engine.scope import Scope
from notchwork.language.columns import EVERY_ROW, NA, Column, blank_column, both, choose, others, some
from notchwork.language.exact import Array
from notchwork.language.formulas import Formula
from notchwork.language.rules import Branch
from notchwork.language.types import ValueType


class Branching:
    """Values gathered for parts of a scope's rows. `open` is the rows that no condition has claimed yet."""

    def __init__(self, scope: Scope, value_type: ValueType) -> None:
        self.open, self.value_type = scope, value_type
        self.parts: list[tuple[Array, Column]] = []

    @property
    def is_done(self) -> bool:
        return not some(self.open.active)

    def split(self, test: Column, ahead: Iterable[tuple[Formula, ast.AST]] = ()) -> Scope:
        """The open rows where the test holds. Those where it is blank are blank; `ahead` is what they never reach."""
        scope, blank = self.open, both(self.open.active, others(test.present))
        if some(blank):
            self.parts.append((blank, blank_column(self.value_type, NA).blanked(test.state)))
            scope.note_unreached(test.missing, ahead)
        self.open = scope.narrowed(test.false)
        return scope.narrowed(test.true)

    def add(self, scope: Scope, column: Column) -> None:
        self.parts.append((scope.active, column))

    def finish(self, rest: Column | None = None) -> Column:
        """The whole column. Rows that are still open take `rest`, or are n/a."""
        if not self.is_done or not self.parts:
            self.add(self.open, rest or blank_column(self.value_type, NA))
        result = self.parts[-1][1]
        for rows, column in self.parts[:-1]:
            result = choose(rows, column, result)
        return result


def evaluate_branches(scope: Scope, branches: Sequence[Branch], value_type: ValueType) -> Column:
    if len(branches) == 1 and branches[0].when is None and some(scope.active):
        scope.log.branches.append((branches[0], scope.route))
        return scope.compute(branches[0].then)
    branching = Branching(scope, value_type)
    for at, branch in enumerate(branches):
        if branching.is_done:
            break
        ahead = ((part, part.tree) for later in branches[at:] for part in (later.when, later.then) if part)
        test = branching.open.compute(branch.when) if branch.when else Column(EVERY_ROW)
        taken = branching.split(test, ahead)
        if some(taken.active):
            scope.log.branches.append((branch, taken.route))
            branching.add(taken, taken.compute(branch.then))
    return branching.finish()
