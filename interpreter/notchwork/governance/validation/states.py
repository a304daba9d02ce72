"""Where an obligor can stand: at a grade of the methodology's scale, in default, or withdrawn."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from notchwork.governance.validation.limits import Limits
from notchwork.governance.validation.tables import Table
from notchwork.language.exact import Array
from notchwork.language.findings import UnreadableError, listing, refusal
from notchwork.language.rulebook import Rulebook
from notchwork.language.scales import Scale
from notchwork.language.types import ValueType
from notchwork.sheets.attachments import Attachments
from notchwork.sheets.equivalents import Equivalents


def rated_outputs(rulebook: Rulebook) -> list[str]:
    """Those of its verdicts that are on a scale."""
    outputs = [name for name in rulebook.rated if rulebook.rules[name].type.scale]
    if not outputs:
        raise refusal("usage", f"{rulebook.identity} gives no rating on a scale, so it cannot be validated")
    return outputs


@dataclass(frozen=True)
class States:
    """A state is the index of a grade, best first, or one of the two after them: `default` and `withdrawn`."""

    grades: Sequence[str]
    default_ratings: Sequence[str]
    withdrawn_ratings: Sequence[str]

    @classmethod
    def of(cls, rulebook: Rulebook, limits: Limits) -> "States":
        ratings = rulebook.rules[rated_outputs(rulebook)[0]].type.labels
        defaults, withdrawals = limits["default_ratings"], limits["withdrawn_ratings"]
        if both := set(defaults) & set(withdrawals):
            raise refusal("value", f"{listing(sorted(both))} cannot mean both a default and a withdrawal")
        grades = [rating for rating in ratings if rating not in (*defaults, *withdrawals)]
        for rating, grade in zip(ratings, grades, strict=False):
            if rating in defaults and rating != grade:
                message = f"{rating} means a default, but the scale of {rulebook.identity} has worse ratings"
                raise refusal("ambiguous", message, hint="state default_ratings in a file of limits")
        return cls(grades, defaults, withdrawals)

    @property
    def default(self) -> int:
        return len(self.grades)

    @property
    def withdrawn(self) -> int:
        return len(self.grades) + 1

    @property
    def labels(self) -> list[str]:
        return [*self.grades, self.default_ratings[0], self.withdrawn_ratings[0]]

    def read(self, table: Table) -> Array:
        """The state of each row, from its `rating`. A row with an unknown one is marked as bad."""
        known = {rating: at for at, rating in enumerate(self.grades)}
        known |= dict.fromkeys(self.default_ratings, self.default)
        known |= dict.fromkeys(self.withdrawn_ratings, self.withdrawn)
        rating_type = ValueType("rating", scale=Scale(tuple(known), len(self.grades) - 1))
        equivalents = Equivalents(rating_type, Attachments())
        written, codes = table.labels("rating"), table.values("rating")
        states, errors = np.zeros(len(written), dtype=np.int16), {}
        for code, text in enumerate(written):
            try:
                # The table of equivalents knows further words for a withdrawal, and gives None for them.
                rating = equivalents.translate(text)
                states[code] = self.withdrawn if rating is None else known[rating_type.read(rating)]
            except UnreadableError as error:
                errors[code] = error
        for row in table.mark(np.flatnonzero(np.isin(codes, list(errors)))):
            fault = errors[codes[row]]
            hint = f"{fault.hint}; or say what it stands for, under codes in a column map"
            table.explain(row, "value", f"rating: {fault.message}", hint)
        equivalents.used |= {text: self.labels[-1] for text, own in equivalents.used.items() if own not in known}
        table.sheet.notices += equivalents.notices("rating", table.sheet.place())
        return np.asarray(states[codes])
