"""What `list` and `show` tell of the catalog."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date

from notchwork.cases.binding import givable
from notchwork.catalog.catalog import KINDS, Catalog
from notchwork.catalog.contents import Kind
from notchwork.catalog.editions import Edition
from notchwork.catalog.standing import withdrawn_set_warnings
from notchwork.catalog.table_sets import table_name
from notchwork.governance.approvals.events import Event
from notchwork.governance.approvals.policy import Policy, policy_of
from notchwork.governance.approvals.states import state_of
from notchwork.governance.examples import example_paths
from notchwork.language.findings import NotchworkError, listing, refusal, suggestion
from notchwork.language.rulebook import Identity
from notchwork.language.tables import Table
from notchwork.reports.printed_tables import print_table
from notchwork.reports.scorecard import status_words


@dataclass(frozen=True)
class Version:
    """One line of a history. `kind` is `methodology` or `table set`; `status` is `unreadable` for a damaged one.

    Under a policy, `events` tell who proposed, approved, published and withdrew a version of the workspace, and
    `warnings` say why it is not approved.
    """

    kind: str
    name: str
    version: str
    title: str
    status: str
    sealed: bool
    effective: date | None
    effective_is_assumed: bool
    change_note: str
    bundled: bool
    approved_by: list[str] = field(default_factory=list)
    events: list[Event] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def versions_in(catalog: Catalog, name: str = "") -> list[Version]:
    """Each methodology's history, then each table set's."""
    names = [*catalog.names("rules"), *catalog.names("tables")]
    if name and name not in names:
        raise refusal("unknown name", f"nothing is named {name}", hint=suggestion(name, names))
    histories = (catalog.history(kind, each) for kind in KINDS for each in catalog.names(kind) if name in ("", each))
    policy = policy_of(catalog.workspace)
    return [_with_approvals(catalog, edition, policy) for history in histories for edition in history]


def _with_approvals(catalog: Catalog, edition: Edition, policy: Policy | None) -> Version:
    version = _version(catalog, edition)
    if not policy or not catalog.owns(edition) or version.status == "unreadable":
        return version
    try:
        state = state_of(catalog, edition, policy)
    except NotchworkError as error:
        return replace(version, warnings=[f"its approval cannot be checked: {error.findings[0].message}"])
    # A draft that nobody has proposed is only work in progress.
    problems = state.problems if state.events or version.status != "draft" else []
    warnings = [f"not approved: {problem}" for problem in problems]
    if state.is_consulting:
        warnings.append(f"the consultation runs to the end of {state.consultation_ends}")
    return replace(version, approved_by=state.approved_by, events=state.events, warnings=warnings)


def _withdrawals(catalog: Catalog, edition: Edition) -> Iterator[str]:
    """Its own withdrawal, and those of the sets that it uses."""
    if edition.has_withdrawal:
        lead = "Withdrawn" if edition.status == "withdrawn" else "To be withdrawn"
        words = f"{lead} on {edition.lifecycle('withdrawn_on')}: {edition.lifecycle('withdrawal_reason')}"
        yield words + ("" if edition.withdrawal_is_sealed else " (The withdrawal is not sealed.)")
    # Finding a version's sets parses all its files, so it is done only where some set has a withdrawal.
    with suppress(NotchworkError):  # `check` reports what is damaged or lost
        if edition.kind == "rules" and any(map(_is_a_withdrawn_set, catalog.editions)):
            for warning in withdrawn_set_warnings(each.standing for each in catalog.sets_of(edition)):
                yield f"Warning: {warning}"


def _is_a_withdrawn_set(edition: Edition) -> bool:
    with suppress(NotchworkError):
        return edition.kind == "tables" and edition.has_withdrawal
    return False


def _version(catalog: Catalog, edition: Edition) -> Version:
    kind = "methodology" if edition.kind == "rules" else "table set"
    try:
        manifest = edition.manifest
        note = " ".join([edition.lifecycle("change_note"), *_withdrawals(catalog, edition)])
        facts = (str(manifest.get("title", "")), edition.status, bool(edition.seal), edition.date_of("effective"))
        is_assumed = manifest.get("effective_basis") == "assumed"
        return Version(kind, edition.name, edition.version, *facts, is_assumed, " ".join(note.split()), edition.bundled)
    except NotchworkError as error:
        return Version(
            kind, edition.name, edition.version, "", "unreadable", False, None, False, str(error), edition.bundled
        )


def tables_of(catalog: Catalog, kind: Kind, reference: str) -> tuple[Identity, dict[str, Table]]:
    """The tables of a set, or of a methodology with its slots' default sets."""
    edition = catalog.find(kind, reference)
    if kind == "rules":
        identity, sets = catalog.load(str(edition)).identity, list(map(catalog.table_set, catalog.sets_of(edition)))
    else:
        identity, sets = edition.identity(), [catalog.table_set(edition)]
    if findings := [finding for table_set in sets for finding in table_set.findings]:
        raise NotchworkError(*findings)
    return identity, {name: table for table_set in reversed(sets) for name, table in table_set.tables.items()}


def find_tables(tables: dict[str, Table], wanted: str) -> list[Table]:
    """By name, or by the publication's number, as in `Table 16`."""
    by_source = [table for table in tables.values() if table.provenance.source.casefold() == wanted.casefold()]
    name = table_name(wanted.removesuffix(".yaml") + ".yaml")
    if name not in tables and not by_source:
        hint = suggestion(name, tables) or f"there are {listing(sorted(tables), most=60)}"
        raise refusal("unknown name", f"no table is named {wanted}", hint=hint)
    return [tables[name]] if name in tables else by_source


def describe(catalog: Catalog, reference: str, table: str = "") -> str:
    kind = catalog.kind_of(reference)
    identity, tables = tables_of(catalog, kind, reference)
    head = f"{identity} ({status_words(identity.status, identity.sealed)})"
    if table:
        return "\n\n".join([head, *(print_table(found).as_text() for found in find_tables(tables, table))])
    edition = catalog.find(kind, reference)
    facts = {key: " ".join(str(edition.manifest.get(key, "")).split()) for key in ("publisher", "document")}
    facts |= {"effective": str(identity.effective or ""), "digest": identity.digest}
    if kind == "rules":
        rulebook = catalog.load(str(edition))
        facts |= {
            "table sets": ", ".join(map(str, catalog.sets_of(edition))),
            "outputs": ", ".join([*rulebook.outputs, *rulebook.further_outputs]),
            "inputs": ", ".join(givable(rulebook)),
            "examples": ", ".join(path.stem for path in example_paths(edition)),
        }
    width = max(map(len, tables), default=0)
    lines = [f"{key.capitalize()}: {value}" for key, value in facts.items() if value]
    listed = [
        f"  {name:{width}}  {t.title} ({t.provenance.source}; {t.provenance.basis})"
        for name, t in sorted(tables.items())
    ]
    return "\n".join([identity.title, head, *_withdrawals(catalog, edition), "", *lines, "", "Tables:", *listed])
