"""The addresses of the compliance pages."""

from functools import partial
from typing import Annotated

from fastapi import APIRouter, Depends, HTTPException, Request
from fastapi.responses import Response

import notchwork
from notchwork.reports.correction_text import correction_facts, standing_words
from notchwork.web import jobs
from notchwork.web.compliance.questions import QUESTIONS, ask
from notchwork.web.compliance.showing import RESULTS, held_page, question_page
from notchwork.web.posts import Posted
from notchwork.web.workbench import Bench

router = APIRouter(include_in_schema=False)


@router.get("/compliance")
def overview(request: Request, bench: Bench) -> Response:
    return question_page(bench, "overview", request.query_params)


@router.get("/compliance/corrections")
def corrections(request: Request, bench: Bench, name: str = "") -> Response:
    found = notchwork.corrections(name, workspace=bench.workspace)
    return question_page(bench, "corrections", request.query_params, done=found, standing_words=standing_words)


@router.get("/compliance/corrections/{name}")
def correction(request: Request, bench: Bench, name: str) -> Response:
    found = next((each for each in notchwork.corrections(workspace=bench.workspace) if each.id == name), None)
    if found is None:
        raise HTTPException(404, f"The register has no correction {name}.")
    shown = {"done": found, "standing": standing_words(found), "facts": correction_facts(found)}
    return question_page(bench, "correction", request.query_params, **shown)


@router.get(RESULTS + "/{key}")
async def results(request: Request, bench: Bench, key: str) -> Response:
    return await bench.run(partial(held_page, bench, key, request.query_params))


async def _known(question: str) -> str:
    if question not in QUESTIONS:
        raise HTTPException(404, "The workbench has no such page.")
    return question


Named = Annotated[str, Depends(_known)]


@router.get("/compliance/{question}")
def form(request: Request, bench: Bench, name: Named) -> Response:
    """The query fills the form in."""
    return question_page(bench, name, request.query_params)


@router.post("/compliance/{question}")
async def answer(request: Request, bench: Bench, name: Named, post: Posted) -> Response:
    return await jobs.respond(request, bench, QUESTIONS[name][0], partial(ask, name, post))
