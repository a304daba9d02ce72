"""One collection of a rated case as a table, such as its cash flows by month."""

from pathlib import Path

import numpy as np
import polars as pl

from notchwork.cases.rating import Rated
from notchwork.engine.outcome import Outcome, expand_names
from notchwork.language.findings import NotchworkError, listing, refusal, suggestion
from notchwork.language.rules import qualified
from notchwork.sheets.series import series_of
from notchwork.sheets.writers import check_output_name


def collection_table(rated: Rated, name: str, path: Path) -> pl.DataFrame:
    """Every field that the case's inputs allow."""
    rulebook = rated.rulebook
    check_output_name(path)
    if name not in rulebook.collections:
        hint = suggestion(name, rulebook.collections) or f"there are {listing(rulebook.collections) or 'none'}"
        raise refusal("unknown name", f"no collection is named {name}", hint=hint)
    key = qualified(name, rulebook.collections[name].key)
    fields = [
        field for field, rule in rulebook.rules.items() if rule.collection == name and rule.is_a_value and field != key
    ]
    outcome = Outcome(rulebook, rated.outcome.run, [name], expand_names(rulebook, fields))
    if outcome.refused.any():
        raise NotchworkError(*outcome.findings(0))
    size = outcome.run.size(name)
    columns = {rulebook.collections[name].key: pl.Series(outcome.run.row_names(name, np.arange(size)), dtype=pl.String)}
    if (
        key in rulebook.rules
        and rulebook.rules[key].type.kind in ("number", "date")
        and not rulebook.collections[name].parent
    ):
        fields.insert(0, key)
    for rule in (rulebook.rules[field] for field in fields if field == key or outcome.available[field].all()):
        columns[rule.short_name] = series_of(outcome.column(rule.name), rule.type, size)
    return pl.DataFrame(columns)
