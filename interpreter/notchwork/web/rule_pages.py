"""A page for each rule and each table, and the search over them."""

from fastapi import APIRouter, Query
from fastapi.responses import Response

from notchwork.catalog.catalog import Catalog
from notchwork.language.rules import Input
from notchwork.reports.html.manual import chapter_of, entry_of
from notchwork.reports.html.rule_index import RuleIndex, find_table, sound_rulebooks
from notchwork.reports.html.rule_search import search
from notchwork.reports.printed_tables import print_table
from notchwork.web.catalog_pages import browsable
from notchwork.web.responses import page
from notchwork.web.rule_links import address_of, linked_formula
from notchwork.web.workbench import Bench

router = APIRouter(include_in_schema=False)
EVERY_VERSION = "all"
_MATCHES_SHOWN = 50


def _rule_page(catalog: Catalog, reference: str, name: str, is_check: bool) -> Response:
    index = RuleIndex(catalog.load(reference))
    rule, identity = index.find(name, is_check), index.rulebook.identity
    needs, reads = index.needs(rule), index.reads(rule)
    tables = dict.fromkeys(read.table for read in reads if read.table)
    return page(
        "rule.html",
        identity=identity,
        index=index,
        rule=rule,
        entry=entry_of(rule),
        chapter=chapter_of(catalog.find("rules", str(identity)), rule),
        needs=needs,
        inputs=[each for each in index.beneath(rule) if isinstance(each, Input)],
        tables=[(print_table(table), [read for read in reads if read.table is table]) for table in tables],
        unread=[read for read in reads if not read.table],
        pieces=lambda text: linked_formula(text, rule, needs, reads),
        address_of=address_of,
    )


@router.get("/versions/{reference}/rules/{name}")
def rule(bench: Bench, reference: str, name: str) -> Response:
    return _rule_page(bench.catalog(), reference, name, is_check=False)


@router.get("/versions/{reference}/checks/{name}")
def check(bench: Bench, reference: str, name: str) -> Response:
    return _rule_page(bench.catalog(), reference, name, is_check=True)


@router.get("/versions/{reference}/tables/{name}")
def table(bench: Bench, reference: str, name: str, table_set: str = Query("", alias="set")) -> Response:
    """Under a methodology it shows that version's uses. Under a table set, those of every methodology."""
    catalog = bench.catalog()
    edition = catalog.find(catalog.kind_of(reference), reference)
    holder, found = find_table(catalog, reference, name, table_set)
    methodologies = [each for each in catalog.editions if each.kind == "rules"]
    users = [edition] if edition.kind == "rules" else methodologies
    rulebooks, broken = sound_rulebooks(catalog, dict.fromkeys(map(str, users)))
    indexes = [RuleIndex(rulebook, chosen=str(holder.identity)) for rulebook in rulebooks]
    return page(
        "table.html",
        identity=edition.identity(),
        holder=holder.identity,
        printed=print_table(found),
        uses=[(index, readers) for index in indexes if (readers := index.readers(found))],
        broken=broken,
        address_of=address_of,
    )


def _in_force(catalog: Catalog) -> list[str]:
    """The latest published version of each, or its latest of any kind if none is published."""
    latest = {}
    for version in sorted(browsable(catalog), key=lambda each: (each.kind, each.status == "published")):
        latest[version.name] = f"{version.name}@{version.version}"
    return list(latest.values())


@router.get("/search")
def search_page(bench: Bench, q: str = "", within: str = "", start: int = Query(0, ge=0)) -> Response:
    catalog = bench.catalog()
    versions = browsable(catalog)
    every = [f"{each.name}@{each.version}" for each in versions]
    if within in ("", EVERY_VERSION):
        references = every if within else _in_force(catalog)
    else:
        references = [str(catalog.find(catalog.kind_of(within), within))]
    matches, broken = search(catalog, references, q)
    # A set's table is listed under the methodologies that use it, and on its own only if none does.
    used = {id(each.item) for each in matches if catalog.kind_of(each.reference) == "rules"}
    matches = [each for each in matches if catalog.kind_of(each.reference) == "rules" or id(each.item) not in used]
    return page(
        "search.html",
        searched=q,
        within=within,
        versions=versions,
        statuses={reference: each.status for reference, each in zip(every, versions, strict=True)},
        matches=matches[start : start + _MATCHES_SHOWN],
        count=len(matches),
        start=start,
        step=_MATCHES_SHOWN,
        broken=broken,
        address_of=address_of,
    )
