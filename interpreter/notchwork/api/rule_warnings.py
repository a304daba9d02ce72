"""Warn of likely slips in a workspace's rules, which still rate."""

from notchwork.catalog.catalog import Catalog
from notchwork.language.rulebook import Rulebook


def rule_warnings(catalog: Catalog, rulebook: Rulebook) -> list[str]:
    edition = catalog.find("rules", str(rulebook.identity))
    if edition.bundled:
        return []
    from notchwork.governance.slips import slip_warnings

    return slip_warnings(catalog, edition)
