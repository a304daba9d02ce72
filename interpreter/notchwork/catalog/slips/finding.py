"""Find the likely slips of a rulebook or a table set."""

from collections.abc import Iterable

from notchwork.catalog.slips.figures import smuggled_figures
from notchwork.catalog.slips.lines import lines_that_fall_through
from notchwork.catalog.slips.slip import Slip
from notchwork.catalog.slips.units import UnitSlips, slips_in_table
from notchwork.language.rulebook import Rulebook, TableSet


def slips_of_set(table_set: TableSet) -> list[Slip]:
    return _once(slip for table in table_set.tables.values() for slip in slips_in_table(table))


def slips_of_rulebook(rulebook: Rulebook) -> list[Slip]:
    """With those of the sets that it pins. Rules with errors are not fully linked, so they have none yet."""
    if rulebook.findings:
        return []
    slips = [slip for table_set in rulebook.pinned for slip in slips_of_set(table_set)]
    for rule in (*rulebook.rules.values(), *rulebook.checks):
        slips += [*smuggled_figures(rule), *UnitSlips(rulebook, rule), *lines_that_fall_through(rulebook, rule)]
    return _once(slips)


def _once(slips: Iterable[Slip]) -> list[Slip]:
    return list({slip.finding: slip for slip in slips}.values())
