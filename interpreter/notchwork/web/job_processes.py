"""Do long work in a child process, because only a process can be stopped in the middle of a model's calculation."""

import multiprocessing
import os
import signal
import tempfile
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection
from typing import Any

from fastapi.responses import Response

from notchwork.api.arguments import workspace_path
from notchwork.language.findings import NotchworkError, refusal
from notchwork.web import limits
from notchwork.web.file_store import FileStore
from notchwork.web.guards import Access
from notchwork.web.workbench import Workbench

_LOOK_SECONDS = 0.05
# After longer work a process may hold much memory, and the time to start another hardly counts.
_REUSE_SECONDS = 20


@dataclass(frozen=True)
class Job:
    """What the work is given. Its `bench` only reads, and its store is the server's own."""

    bench: Workbench
    progress: Callable[[float], None]


Work = Callable[[Job], Response]


class StoppedError(Exception):
    """The work was cancelled."""


class _ServersStore(FileStore):
    def __init__(self, server: Connection) -> None:
        self._server = server

    def _ask(self, *message: Any) -> Any:
        self._server.send(message)
        return self._server.recv()

    def put(self, name: str, content: bytes) -> str:
        return str(self._ask("put", name, content))

    def find(self, key: str) -> tuple[str, bytes] | None:
        found: tuple[str, bytes] | None = self._ask("find", key)
        return found


def _end_with_the_server() -> None:
    server = multiprocessing.parent_process()
    assert server
    server.join()
    os._exit(1)


def _do_next(server: Connection) -> tuple[str, Any]:
    work, workspace, tempfile.tempdir = server.recv()
    try:
        bench = Workbench(workspace, Access())
        bench.store = _ServersStore(server)
        return "answer", work(Job(bench, lambda share: server.send(("progress", share))))
    except NotchworkError as error:
        return "refusal", error.findings
    except Exception:
        return "fault", traceback.format_exc()


def _take_work(server: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which then ends this process
    threading.Thread(target=_end_with_the_server, daemon=True).start()
    with suppress(EOFError, ConnectionError):
        while True:
            server.send("ready")
            server.send(_do_next(server))


class _Child:
    def __init__(self) -> None:
        # Polars holds threads, which do not survive a fork.
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_take_work, args=(theirs,), daemon=True)
        self.process.start()
        theirs.close()

    def next_message(self, is_cancelled: Callable[[], bool]) -> Any:
        while not is_cancelled():
            if self.pipe.poll(_LOOK_SECONDS):
                return self.pipe.recv()
        raise StoppedError

    def follow(
        self, store: FileStore, progress: Callable[[float], None], is_cancelled: Callable[[], bool]
    ) -> tuple[str, Any]:
        """Serve the work until it ends. The answer is how it ended, and with what."""
        while True:
            kind, *values = self.next_message(is_cancelled)
            if kind == "progress":
                progress(*values)
            elif kind in ("put", "find"):
                self.pipe.send(getattr(store, kind)(*values))
            else:
                return kind, values[0]

    def end(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


# A process takes a second or two to start, so one that has finished waits for more work.
_idle: list[_Child] = []
_idle_lock = threading.Lock()


def _free_child() -> _Child:
    with _idle_lock:
        _idle[:] = [child for child in _idle if child.process.is_alive()]
        return _idle.pop() if _idle else _Child()


def run_in_child(
    work: Work, bench: Workbench, progress: Callable[[float], None], is_cancelled: Callable[[], bool]
) -> Response:
    """Once `is_cancelled` says so, the process is killed and StoppedError is raised."""
    child, started, can_reuse = _free_child(), time.monotonic(), False
    # The work may move to another folder.
    workspace = named.absolute() if (named := workspace_path(bench.workspace)) else None
    # A process that is killed cannot remove its own temporary files.
    with tempfile.TemporaryDirectory(prefix="notchwork-job-") as scratch:
        try:
            # Sending a large upload blocks until it is read, and could not be cancelled while the process starts.
            child.next_message(is_cancelled)
            child.pipe.send((work, workspace, scratch))
            ending, value = child.follow(bench.store, progress, is_cancelled)
            can_reuse = time.monotonic() - started < _REUSE_SECONDS and len(_idle) < limits.LONG_JOBS_AT_ONCE
        except (EOFError, ConnectionError):
            hint = "the machine may have run out of memory"
            raise refusal("worker", "the process that did the work ended without an answer", hint=hint) from None
        finally:
            if not can_reuse:
                child.end()
    if can_reuse:
        with _idle_lock:
            _idle.append(child)
    if ending == "refusal":
        raise NotchworkError(*value)
    if ending == "fault":
        raise RuntimeError(f"the work failed in its process:\n{value}")
    answer: Response = value
    return answer
