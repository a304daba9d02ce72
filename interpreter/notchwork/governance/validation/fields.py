"""Values that no rulebook declares, described as inputs so that the usual readers take them."""

from notchwork.language.findings import NOWHERE
from notchwork.language.intervals import read_interval
from notchwork.language.provenance import Provenance
from notchwork.language.rules import CASE, Input, qualified
from notchwork.language.types import ValueType


def plain_input(name: str, value_type: ValueType, within: str = "", collection: str = CASE) -> Input:
    """`within` is its range, such as `x >= 0`."""
    return Input(
        name=qualified(collection, name),
        collection=collection,
        label=name,
        description="",
        provenance=Provenance(),
        place=NOWHERE,
        written={},
        type=value_type,
        range=read_interval(within) if within else None,
        optional=True,
    )
