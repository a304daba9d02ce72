"""What an audit must say beside its matches, so that a misspelt name does not pass for an all-clear."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from datetime import date

from notchwork.cases.doubts.finding import doubt_names
from notchwork.governance.audit_queries import ANY_NAME, Query, is_asked, names_version, table_key
from notchwork.governance.record_uses import is_called
from notchwork.governance.records import Record
from notchwork.language.findings import listing, suggestion

Result = tuple[str, int]  # a record's file, and a case's index in it
_DIGEST_SHOWN = len("sha256:") + 12


@dataclass
class Seen:
    """What the records hold."""

    query: Query
    tables: set[str] = field(default_factory=set)
    cells: set[tuple[str, str]] = field(default_factory=set)
    steps: set[str] = field(default_factory=set)
    flags: set[str] = field(default_factory=set)
    doubts: set[str] = field(default_factory=set)
    days: set[date] = field(default_factory=set)
    # For each methodology or set, written `name@version`: each of its digests, with the first record that holds it.
    digests: dict[str, dict[str, str]] = field(default_factory=lambda: defaultdict(dict))
    # Records of a release that raised no doubts.
    before_doubts: int = 0
    # Results that drew on the correction, and that its mend leaves as they were.
    unmoved: set[Result] = field(default_factory=set)
    # Results that drew on it, and are now refused for another reason, with their ids.
    unknown: dict[Result, str] = field(default_factory=dict)
    _rule_files: set[object] = field(default_factory=set)

    def add(self, record: Record) -> None:
        # Thousands of records hold the same rules, which need to be looked into only once.
        files = record["digest"], hash(tuple(record["rules"].items()))
        if files not in self._rule_files:
            self._add_rules(record)
            self._rule_files.add(files)
        if self.query.table:
            self.cells.update((each["table"], each["cell"]) for each in record["usage"]["cells"])
        self.days.add(record.written_on)
        self.before_doubts += record["engine"] == "0.1.0"

    def _add_rules(self, record: Record) -> None:
        self.tables.update(table_key(path.rpartition("/")[2]) for path in record["rules"])
        self.digests[record.reference].setdefault(record["digest"], record.name)
        for edition in record.catalog.editions:
            if edition.kind == "tables":
                # A set may share the name of a methodology, and never its digest.
                self.digests[f"the table set {edition}"].setdefault(edition.identity().digest, record.name)
        if self.query.step or self.query.flag or self.query.doubt:
            rulebook = record.rulebook
            self.steps.update(rulebook.rules)
            self.flags.update(check.name for check in rulebook.checks if not check.refuses)
            self.doubts.update(doubt_names(rulebook))

    def warnings(self, searched: Collection[Result] | None) -> Iterator[str]:
        """`searched` are the live results, where only those were asked for."""
        yield from self._about_the_correction(searched)
        yield from self._about_versions_and_tables()
        yield from self._about_names()
        if self.days and not any(map(self.query.covers, self.days)):
            yield f"no record was written in that period; they run from {min(self.days)} to {max(self.days)}"
        for version, digests in self.digests.items():
            if len(digests) > 1:
                examples = listing((f"{digest[:_DIGEST_SHOWN]} in {file}" for digest, file in digests.items()), most=5)
                count = "two" if len(digests) == 2 else len(digests)
                yield f"{version} has {count} digests, so one name stands for different contents: {examples}"

    def _about_the_correction(self, searched: Collection[Result] | None) -> Iterator[str]:
        query = self.query
        if query.catalog and not query.catalog.workspace:
            yield "this fault turns on the versions that a workspace held, so name the one that wrote the records"
        unmoved = sum(searched is None or result in searched for result in self.unmoved)
        if query.correction and unmoved:
            yield f"left out: {unmoved:,} that drew on {query.correction.id}, and that its mend does not change"
        unknown = [f"{each[0]}: {name}" for each, name in self.unknown.items() if searched is None or each in searched]
        if query.correction and unknown:
            lead = f"these drew on {query.correction.id}, and no longer run, so its effect on them is not known"
            yield f"{lead}: {listing(unknown)}"

    def _about_versions_and_tables(self) -> Iterator[str]:
        query = self.query
        versions = sorted({version.removeprefix("the table set ") for version in self.digests})
        if query.version and not any(names_version(query.version, version) for version in versions):
            yield f"no record holds {query.version}; they hold {listing(versions) or 'nothing'}"
        if query.table and table_key(query.table) not in self.tables | {table_key(cell) for _, cell in self.cells}:
            yield f"no record holds a table named {query.table}"
        elif query.band and not any(is_asked(table, cell, query) for table, cell in self.cells):
            read = sorted({cell for table, cell in self.cells if is_asked(table, cell, replace(query, band=""))})
            yield f"no result read {query.band} in {query.table}; they read {listing(read) or 'none of it'}"

    def _about_names(self) -> Iterator[str]:
        query = self.query
        if query.step and query.step not in self.steps:
            yield _unknown("step or input", query.step, self.steps)
        for kind, wanted, known in (("flag", query.flag, self.flags), ("doubt", query.doubt, self.doubts)):
            if wanted not in ("", ANY_NAME) and not any(is_called(name, wanted) for name in known):
                yield _unknown(kind, wanted, known)
        if query.doubt and self.before_doubts:
            yield f"release 0.1.0 raised no doubts, and it wrote {self.before_doubts:,} of the records"


def _unknown(kind: str, wanted: str, known: Collection[str]) -> str:
    return "; ".join(
        filter(None, [f"no record's rules have a {kind} named {wanted}", suggestion(wanted, sorted(known))])
    )
