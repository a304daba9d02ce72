"""The JSON API. Each answer is what the command of the same name prints with --json."""

import json
from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from fastapi import APIRouter, Depends, Request
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import HTMLResponse, Response

import notchwork
from notchwork.api.books import BookRequest, batch_in
from notchwork.api.cases import record_of, report_of
from notchwork.api.corrections import Correction
from notchwork.api.headroom import Headroom, headroom_of
from notchwork.api.impact import impact_of
from notchwork.api.versions import compare_named, schema_of_cases, side_named
from notchwork.engine.result import Result, as_json
from notchwork.language.findings import refusal
from notchwork.reports.overview import Version
from notchwork.web import limits
from notchwork.web.api_bodies import BatchBody, HeadroomBody, ImpactBody, RateBody, Refusal
from notchwork.web.responses import REFUSED
from notchwork.web.workbench import Bench, Workbench


def _check_json(content: bytes) -> None:
    def no_repeats(pairs: list[tuple[str, Any]]) -> None:
        seen = set()
        for key, _ in pairs:
            if key in seen:
                raise refusal("duplicate", f"{key!r} stands twice in one object")
            seen.add(key)

    def no_constant(word: str) -> None:
        raise refusal("value", f"{word} is not a number that JSON has", hint="leave the value out, or write null")

    try:
        json.loads(content, object_pairs_hook=no_repeats, parse_constant=no_constant)
    except (ValueError, RecursionError):
        raise refusal("syntax", "the body is not valid JSON") from None


async def _plain_json(request: Request) -> None:
    """The usual reader would keep the last of two equal keys, and take NaN for a value left out."""
    if request.method == "POST":
        await run_in_threadpool(_check_json, await request.body())


router = APIRouter(
    prefix="/api",
    dependencies=[Depends(_plain_json)],
    responses={REFUSED: {"model": Refusal, "description": "The request cannot be met."}},
)


async def _answer(bench: Workbench, work: Callable[[], Any], long: bool = False) -> Response:
    """A large answer takes time to spell out, so that too is done in the worker's thread."""
    text = await bench.run(lambda: json.dumps(as_json(work()), allow_nan=False), long)
    return Response(text, media_type="application/json")


@router.get("/versions")
def versions(bench: Bench, name: str = "") -> list[Version]:
    """The history of each methodology and table set, or of the one named."""
    return notchwork.versions(name, workspace=bench.workspace)


@router.get("/corrections")
def corrections(bench: Bench, name: str = "") -> list[Correction]:
    """The register of corrections; or the one with this id, or those of the methodology or table set named."""
    return notchwork.corrections(name, workspace=bench.workspace)


@router.get("/show/{version}")
def show(bench: Bench, version: str, table: str = "") -> dict[str, str]:
    """A version's outline, or one of its tables as printed."""
    return {"text": notchwork.show(version, table, workspace=bench.workspace)}


@router.get("/template/{version}")
def template(bench: Bench, version: str) -> dict[str, Any]:
    """A commented blank case, and a JSON Schema for the version's cases."""
    blank = notchwork.template(version, workspace=bench.workspace)
    return {"case": blank, "schema": schema_of_cases(version, bench.workspace)}


@router.get("/check/{version}")
async def check(bench: Bench, version: str) -> dict[str, Any]:
    """Check a version's schemas, tables, formulas and examples."""
    report = await bench.run(lambda: bench.check(bench.catalog(), version))
    return report.to_dict()


@router.get("/diff")
def diff(bench: Bench, before: str, after: str) -> dict[str, Any]:
    """What differs in meaning between two methodologies, or two table sets."""
    return compare_named(bench.catalog(), before, after).diff.to_dict()


@router.get("/limits")
def stated_limits() -> dict[str, int]:
    """What one request may ask of this server."""
    return limits.stated()


@router.post("/rate", response_model=Result)
async def rate(bench: Bench, body: RateBody) -> Response:
    """Rate one case."""
    return await _answer(bench, lambda: body.rated(bench.catalog(), body.only, body.strict).result.to_dict())


@router.post("/record")
async def record(bench: Bench, body: RateBody) -> Response:
    """Rate one case, and give the record that `notchwork replay` reproduces."""

    def work() -> str:
        catalog = bench.catalog()
        return record_of(catalog, body.rated(catalog, body.only, body.strict))

    return Response(await bench.run(work), media_type="application/json")


@router.post("/report", response_class=HTMLResponse)
async def report(bench: Bench, body: RateBody) -> Response:
    """Rate one case, and give its self-contained HTML report."""
    text = await bench.run(lambda: report_of(body.rated(bench.catalog(), body.only, body.strict)), long=True)
    return HTMLResponse(text.encode(errors="replace"))


@router.post("/headroom", response_model=Headroom)
async def headroom(bench: Bench, body: HeadroomBody) -> Response:
    """The nearest value of each input that moves each rating up, and down."""

    def work() -> dict[str, Any]:
        return headroom_of(body.rated(bench.catalog()), body.only, body.seconds).to_dict()

    return await _answer(bench, work, long=True)


@router.post("/batch")
async def batch(bench: Bench, body: BatchBody) -> Response:
    """Rate a book. `rows` has a row for each case, in order; one that fails has its reason under `error`."""

    def work() -> dict[str, Any]:
        result = batch_in(bench.catalog(), body.book_files(), body.using, BookRequest(body.only, body.strict))
        assert result.table is not None
        facts = (
            "methodology",
            "version",
            "digest",
            "status",
            "sealed",
            "selection",
            "warnings",
            "approved_by",
            "sets_approved_by",
            "cases",
            "failed",
            "doubted",
            "unanswered",
            "ratings",
            "flags",
        )
        return {
            **{key: getattr(result, key) for key in facts},
            **{key: [finding.to_dict() for finding in getattr(result, key)] for key in ("notices", "strays")},
            "assumptions": [{**asdict(item), "cases": count} for item, count in result.assumptions.items()],
            "corrections": [{**asdict(note), "cases": count} for note, count in result.corrections.items()],
            "rows": result.table.to_dicts(),
        }

    return await _answer(bench, work, long=True)


@router.post("/impact")
async def impact(bench: Bench, body: ImpactBody) -> Response:
    """Rate a book under two versions, and name the changes that moved each rating."""

    def work() -> dict[str, Any]:
        catalog = bench.catalog()
        before, after = side_named(catalog, body.before), side_named(catalog, body.after)
        return impact_of(before, after, body.book_files()).to_dict()

    return await _answer(bench, work, long=True)
