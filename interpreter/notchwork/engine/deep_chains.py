"""Follow a long chain of steps without raising the recursion limit, which belongs to the program that calls us."""

import sys
from collections.abc import Callable
from typing import TypeVar, TypeVarTuple

Answer = TypeVar("Answer")
Arguments = TypeVarTuple("Arguments")


def with_room_to_recurse(work: Callable[[*Arguments], Answer], *arguments: *Arguments) -> Answer:
    """Do the work here; or, once half the limit is used, in a new thread, whose count of calls starts at zero."""
    if not _stack_is_deeper_than(sys.getrecursionlimit() // 2):
        return work(*arguments)
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(max_workers=1) as thread:
        return thread.submit(work, *arguments).result()


def _stack_is_deeper_than(depth: int) -> bool:
    try:
        sys._getframe(depth)
    except ValueError:
        return False
    return True
