"""How far each input of a case is from moving its rating."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from notchwork.api.arguments import PathLike, as_names
from notchwork.api.cases import Rated, Request, rate_and_write
from notchwork.cases.reading import CaseLike
from notchwork.headroom.answers import Headroom

__all__ = ["Headroom", "headroom", "headroom_of"]


def headroom_of(
    rated: Rated,
    only: str | Sequence[str] | None = None,
    seconds: float | None = None,
    progress: Callable[[float], None] | None = None,
) -> Headroom:
    from notchwork.headroom.search import find_headroom

    found = find_headroom(rated.outcome, rated.result.name, as_names(only), seconds, progress)
    return replace(found, warnings=rated.result.warnings)


def headroom(
    case: CaseLike,
    *,
    using: str | None = None,
    as_of: date | str | None = None,
    inputs: Mapping[str, Any] | None = None,
    only: str | Sequence[str] | None = None,
    seconds: float | None = None,
    workspace: PathLike | None = None,
    progress: Callable[[float], None] | None = None,
) -> Headroom:
    """Find the nearest value of each input that moves each rating up, and down, with the rest held fixed.

    Args:
        case: A case, as `rate` takes it. `using`, `as_of`, `inputs` and `workspace` are also as for `rate`.
        only: The inputs to search, where not all are wanted.
        seconds: Search every input until this much time has passed. Without it the trials are counted, so the answer
            is the same on any machine.
        progress: Called with the share of the search that is done.

    Returns:
        For each rating, the moves of each input; and what was not searched, with the reason.

    >>> import notchwork
    >>> found = notchwork.headroom("example:ret-logistics", only="ltv")
    >>> (ltv,) = found.ratings[0].inputs
    >>> ltv.down.notches
    -1
    """
    rated = rate_and_write(case, Request(settings=inputs or {}), using=using, as_of=as_of, workspace=workspace)
    return headroom_of(rated, only, seconds, progress)
