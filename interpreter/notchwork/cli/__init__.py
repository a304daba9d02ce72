"""The command line."""

import gc
import os
import signal
import sys
from importlib import import_module
from typing import TYPE_CHECKING

from notchwork.language.findings import NotchworkError

if TYPE_CHECKING:
    import click

_OBJECTS_BETWEEN_COLLECTIONS = 20_000  # loading a rulebook makes many objects, and nearly all of them last
# Each adds its commands to the application as it is imported.
_COMMAND_MODULES = (
    "approvals",
    "books",
    "browsing",
    "compliance",
    "headroom",
    "inspecting",
    "probing",
    "publishing",
    "rating",
    "serving",
    "validating",
)


def command_line() -> "click.Group":
    """The command line, with all its commands."""
    for module in _COMMAND_MODULES:
        import_module(f"{__name__}.{module}")
    from notchwork.cli.application import app

    return app


def main() -> None:
    """Whatever goes wrong, the user gets a message and no traceback, unless NOTCHWORK_DEBUG is set."""
    # By default SIGTERM ends the process at once, and a half-written file would stay behind.
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    try:
        _run()
    except KeyboardInterrupt:  # Click catches those that come once it is running
        sys.exit("Aborted!")


def _run() -> None:
    # Modules last as long as the process, and searching them for garbage takes a tenth of the time of `rate`.
    gc.disable()
    from notchwork.cli.application import UNUSABLE, tell

    app = command_line()
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    gc.enable()
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    try:
        app(prog_name="notchwork")
    except NotchworkError as error:
        tell(str(error))
        sys.exit(UNUSABLE)
    except Exception as error:
        if os.environ.get("NOTCHWORK_DEBUG"):
            raise
        is_ours = not isinstance(error, OSError | MemoryError)
        tell(f"internal error, which is worth reporting: {error!r}" if is_ours else str(error) or "out of memory")
        sys.exit(UNUSABLE)
    finally:
        gc.freeze()  # or Python searches it all once more on its way out
