"""The command line."""

import gc
import os
import sys

from notchwork.language.findings import NotchworkError


def main() -> None:
    """Whatever goes wrong, the user gets a message and no traceback, unless NOTCHWORK_DEBUG is set."""
    # Modules last as long as the process, and searching them for garbage takes a tenth of the time of `rate`.
    gc.disable()
    from notchwork.cli import books, browsing, compliance, headroom, publishing, rating, serving  # noqa: F401  (each adds its commands)
    from notchwork.cli.application import UNUSABLE, app, tell

    gc.freeze()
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
