"""Long work, which shows its progress and can be cancelled.

A plain request waits for the answer. One with the header `Prefer: respond-async` gets the address of the job at once.
"""

import secrets
import time
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Annotated, Any

import anyio
from fastapi import APIRouter, Depends, HTTPException, Request
from fastapi.responses import JSONResponse, RedirectResponse, Response

from notchwork.web import limits
from notchwork.web.job_processes import Job, StoppedError, Work, run_in_child
from notchwork.web.responses import page
from notchwork.web.workbench import Bench, Workbench

__all__ = ["Job", "Jobs", "respond", "router"]

router = APIRouter(prefix="/jobs", include_in_schema=False)
_LOOK_SECONDS = 0.05
_FINISHED_KEPT = 500


@dataclass
class Ticket:
    """One job, as the server follows it. `share` is None until the work reports any progress."""

    title: str
    key: str = field(default_factory=lambda: secrets.token_hex(16))
    future: Future[Response] = field(default_factory=Future)
    share: float | None = None
    is_cancelled: bool = False
    created: float = field(default_factory=time.monotonic)
    watched: float = field(default_factory=time.monotonic)
    # The answer's body lies in the store, which bounds the memory that finished jobs take.
    body_key: str = ""

    @property
    def state(self) -> str:
        if not self.future.done():
            return "running" if self.future.running() else "waiting"
        return "cancelled" if self.future.cancelled() or isinstance(self.future.exception(), StoppedError) else "done"

    def cancel(self) -> None:
        self.is_cancelled = True
        self.future.cancel()

    def should_stop(self) -> bool:
        """Work that nobody waits for would keep others from their turn."""
        return self.is_cancelled or time.monotonic() - self.watched > limits.UNWATCHED_SECONDS

    def to_dict(self) -> dict[str, Any]:
        seconds = int(time.monotonic() - self.created)
        facts = {"title": self.title, "state": self.state, "share": self.share, "seconds": seconds}
        return {"address": f"/jobs/{self.key}", **facts}


class Jobs:
    def __init__(self, bench: Workbench) -> None:
        self._bench, self._threads = bench, ThreadPoolExecutor(limits.LONG_JOBS_AT_ONCE, "job")
        self.tickets: dict[str, Ticket] = {}

    def start(self, title: str, work: Work, keeps_answer: bool) -> Ticket:
        finished = [key for key, each in self.tickets.items() if each.future.done()]
        if keeps_answer and len(self.tickets) - len(finished) >= limits.JOBS_IN_HAND:
            raise HTTPException(429, f"The workbench has {limits.JOBS_IN_HAND} long jobs in hand. Try again later.")
        for key in finished[:-_FINISHED_KEPT]:
            del self.tickets[key]
        ticket = Ticket(title)
        ticket.future = self._threads.submit(self._run, ticket, work, keeps_answer)
        self.tickets[ticket.key] = ticket
        return ticket

    def _run(self, ticket: Ticket, work: Work, keeps_answer: bool) -> Response:
        def note(share: float) -> None:
            ticket.share = share

        answer = run_in_child(work, self._bench, note, ticket.should_stop)
        if keeps_answer:
            ticket.body_key, answer.body = self._bench.store.put("answer", bytes(answer.body)), b""
        return answer

    def close(self) -> None:
        for ticket in self.tickets.values():
            ticket.cancel()
        self._threads.shutdown()


async def respond(request: Request, bench: Workbench, title: str, work: Work) -> Response:
    """`work` travels to another process, so it is a module's own function, or a `partial` of one with plain values."""
    jobs: Jobs = request.app.state.jobs
    in_background = "respond-async" in request.headers.get("prefer", "")
    ticket = jobs.start(title, work, keeps_answer=in_background)
    if in_background:
        return JSONResponse(ticket.to_dict(), 202, {"Location": f"/jobs/{ticket.key}"})
    try:
        while not ticket.future.done() and not await request.is_disconnected():
            ticket.watched = time.monotonic()
            await anyio.sleep(_LOOK_SECONDS)
        return ticket.future.result() if ticket.state == "done" else page("job.html", job=ticket.to_dict())
    finally:
        ticket.cancel()
        jobs.tickets.pop(ticket.key, None)


async def _ticket(request: Request, key: str) -> Ticket:
    ticket: Ticket | None = request.app.state.jobs.tickets.get(key)
    if ticket is None:
        raise HTTPException(404, "The workbench no longer holds this work. Run it again.")
    ticket.watched = time.monotonic()
    return ticket


Followed = Annotated[Ticket, Depends(_ticket)]


@router.get("/{key}")
def answer(bench: Bench, ticket: Followed) -> Response:
    """What a plain request would have got; and until then, the progress."""
    if ticket.state != "done":
        return page("job.html", job=ticket.to_dict())
    found = ticket.future.result()
    return Response(bench.store.get(ticket.body_key)[1], found.status_code, found.headers)


@router.get("/{key}/state")
async def state(ticket: Followed) -> dict[str, Any]:
    return ticket.to_dict()


@router.post("/{key}/cancel")
async def cancel(ticket: Followed) -> Response:
    """It answers once the work has stopped."""
    ticket.cancel()
    while not ticket.future.done():
        await anyio.sleep(_LOOK_SECONDS)
    return RedirectResponse(f"/jobs/{ticket.key}", 303)
