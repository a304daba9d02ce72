"""Share the parts of a book among local processes or a Dask cluster. Results come back in the book's order."""

import gc
import multiprocessing
import pickle
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import date
from functools import lru_cache, partial
from multiprocessing.process import BaseProcess
from typing import Any, TypeVar

from notchwork.books.parts import CasePart, Part
from notchwork.catalog.catalog import Catalog
from notchwork.language.findings import NotchworkError, refusal
from notchwork.language.rulebook import Rulebook

Answer = TypeVar("Answer")
MAX_JOBS = 256
_PARTS_IN_HAND = 4  # for each worker: enough to keep it busy, and few enough to bound memory
_CONNECT_SECONDS = 15


class PortableRules:
    """A rulebook that travels as the text of its files, so that a worker needs no workspace."""

    def __init__(self, catalog: Catalog, rulebook: Rulebook) -> None:
        self.catalog, self.rulebook = catalog, rulebook

    def __reduce__(self) -> tuple[Any, ...]:
        identity = self.rulebook.identity
        texts = self.catalog.texts_of([self.catalog.find("rules", str(identity))])
        # Any set may be the one that a case chooses for a slot.
        has_slots = any(rule.slot for rule in self.rulebook.inputs().values())
        for edition in (edition for edition in self.catalog.editions if has_slots and edition.kind == "tables"):
            with suppress(NotchworkError):
                texts = self.catalog.texts_of([edition]) | texts
        dates = self.rulebook.as_of, self.catalog.find("rules", str(identity)).today
        return _arrive, (tuple(sorted(texts.items())), str(identity), identity.digest, self.rulebook.swap, *dates)


@lru_cache(maxsize=8)
def _arrive(
    texts: tuple[tuple[str, str], ...],
    reference: str,
    digest: str,
    swap: tuple[str, str] | None,
    as_of: date | None,
    today: date,
) -> PortableRules:
    catalog = Catalog.of_texts(dict(texts), today)
    rulebook = catalog.load(reference, as_of)
    if rulebook.identity.digest != digest:
        raise refusal(
            "worker", "a worker read the rules differently", hint="give every worker this version of Notchwork"
        )
    return PortableRules(catalog, rulebook.swapping(*swap) if swap else rulebook)


@dataclass(frozen=True)
class Workers:
    """With the defaults, the work stays in this process."""

    jobs: int = 1
    scheduler: str = ""

    def __post_init__(self) -> None:
        if not 1 <= self.jobs <= MAX_JOBS or (self.jobs > 1 and self.scheduler):
            raise refusal("usage", f"give a number of jobs from 1 to {MAX_JOBS}, or a scheduler, and not both")

    def map(self, task: Callable[[Part], Answer], parts: Iterator[Part]) -> Iterator[tuple[Answer, float]]:
        """Each part's answer, with the share of the book done."""
        if self.jobs == 1 and not self.scheduler:
            yield from ((_do(task, part), part.done) for part in parts)
            return
        with _cluster(self.scheduler) if self.scheduler else _processes(self.jobs) as (submit, size):
            waiting: deque[tuple[Any, float]] = deque()
            for piece in (piece for part in parts for piece in part.split(size * 2)):
                waiting.append((submit(partial(_do, task), piece), piece.done))
                if len(waiting) >= size * _PARTS_IN_HAND:
                    future, done = waiting.popleft()
                    yield future.result(), done
            yield from ((future.result(), done) for future, done in waiting)


def _do(task: Callable[[Part], Answer], part: Part) -> Answer:
    answer = task(part)
    # A what-if and its run refer to each other. They are few objects with large arrays, so Python is slow to free them.
    if part.done < 1 and not isinstance(part, CasePart):
        gc.collect(1)  # only young objects, or every part would search all the cells of a workbook
    return answer


@contextmanager
def _interruptions_held() -> Iterator[None]:
    """A worker that is interrupted as it starts prints a traceback. One that starts in here never hears Ctrl-C."""
    if threading.current_thread() is not threading.main_thread() or not hasattr(signal, "pthread_sigmask"):
        yield
        return
    heard: list[int] = []
    stops = [number for number in (signal.SIGINT, signal.SIGTERM) if callable(signal.getsignal(number))]
    handlers = {number: signal.signal(number, lambda number, frame: heard.append(number)) for number in stops}
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])  # a new process inherits it
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for each in heard:
            signal.raise_signal(each)


@contextmanager
def _processes(jobs: int) -> Iterator[tuple[Callable[..., Any], int]]:
    others = set(multiprocessing.active_children())
    with _interruptions_held():
        # Polars holds threads, which do not survive a fork.
        pool = ProcessPoolExecutor(jobs, mp_context=multiprocessing.get_context("spawn"))
    workers = set[BaseProcess]()

    def submit(task: Callable[[Part], Any], part: Part) -> Any:
        with _interruptions_held():
            future = pool.submit(task, part)
            workers.update(set(multiprocessing.active_children()) - others)
        return future

    try:
        yield submit, jobs
    except BrokenExecutor:
        raise refusal("worker", "a worker process died, so nothing was written", hint="try fewer jobs") from None
    except (KeyboardInterrupt, SystemExit):
        for worker in workers:  # or the user would wait for the parts in hand
            worker.terminate()
        raise
    finally:
        with _interruptions_held():
            pool.shutdown(cancel_futures=True)


def _unpack_and_run(package: bytes) -> Any:
    task, part = pickle.loads(package)
    return task(part)


@contextmanager
def _cluster(address: str) -> Iterator[tuple[Callable[..., Any], int]]:
    """Dask runs a lost worker's parts again elsewhere, and each part has one future, so none is lost or repeated."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise refusal("usage", "a scheduler needs Dask", hint="install Notchwork with its cluster extra") from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise refusal("worker", f"cannot reach the scheduler {address}: {error}") from None

    def submit(task: Callable[[Part], Any], part: Part) -> Any:
        # Sent as bytes, the part is not opened by the scheduler, which would build the rules for nothing.
        return client.submit(_unpack_and_run, pickle.dumps((task, part)), pure=False)

    with client:
        try:
            client.wait_for_workers(1, timeout=_CONNECT_SECONDS * 4)
            yield submit, max(sum(client.nthreads().values()), 2)
        except (KilledWorker, TimeoutError, CancelledError) as error:
            raise refusal("worker", f"the cluster could not finish, so nothing was written: {error}") from None
