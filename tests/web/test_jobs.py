"""Long work shows its progress, and cancelling it ends its process."""

import os
import time
from functools import partial
from pathlib import Path

import pytest
from fastapi import Request

import job_work
from notchwork.web import jobs, limits

BACKGROUND = {"Prefer": "respond-async"}


@pytest.fixture
def post(client):
    def posted(work, headers=None):
        async def route(request: Request):
            return await jobs.respond(request, request.app.state.workbench, "Trial", work)

        address = f"/trial/{len(client.app.routes)}"
        client.app.post(address)(route)
        return client.post(address, headers=headers)

    return posted


def until(client, address, **wanted):
    deadline = time.monotonic() + 60
    while not wanted.items() <= (found := client.get(f"{address}/state").json()).items():
        assert time.monotonic() < deadline, found
        time.sleep(0.05)


def assert_has_ended(note):
    process, scratch = note.read_text().split(" ", 1)
    with pytest.raises(ProcessLookupError):
        os.kill(int(process), 0)
    assert not Path(scratch).exists()


def test_work_answers_alike_whether_it_is_waited_for_or_not(client, post):
    work = partial(job_work.shouts, client.app.state.workbench.store.put("a.txt", b"quiet"))
    waited, address = post(work), post(work, BACKGROUND).json()["address"]
    until(client, address, state="done")
    for answer in (waited, client.get(address), client.get(address)):
        assert (answer.status_code, client.get(f"/downloads/{answer.text}").text) == (201, "QUIET")


def test_cancelling_ends_the_process_inside_one_long_call(client, post, tmp_path):
    address = post(partial(job_work.never_ends, tmp_path / "note"), BACKGROUND).json()["address"]
    until(client, address, state="running", share=0.25)
    assert 'value="0.25"' in client.get(address).text
    assert "was cancelled" in client.post(f"{address}/cancel").text
    assert_has_ended(tmp_path / "note")


def test_work_that_nobody_watches_is_stopped(client, post, tmp_path, monkeypatch):
    address = post(partial(job_work.never_ends, tmp_path / "note"), BACKGROUND).json()["address"]
    until(client, address, share=0.25)
    monkeypatch.setattr(limits, "JOBS_IN_HAND", 1)
    assert post(job_work.refuses, BACKGROUND).status_code == 429
    monkeypatch.setattr(limits, "UNWATCHED_SECONDS", 0)
    until(client, address, state="cancelled")
    assert_has_ended(tmp_path / "note")


def test_a_refusal_and_a_dead_process_are_explained(client, post):
    refused, dead = post(job_work.refuses), post(job_work.dies)
    assert (refused.status_code, "the soil is chalk" in refused.text) == (422, True)
    assert (dead.status_code, "ended without an answer" in dead.text) == (422, True)
    assert client.get("/jobs/unknown").status_code == 404
