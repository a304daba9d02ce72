"""Readers of other people's layouts for a collection, such as a regulator's loan tape.

Each module here is one layout. It offers `OPTIONS`, the keys that a case may set beside `file`;
`recognises(source, options) -> bool`; and `read(source, options) -> Sheet`, with our own column names.
The options that it lists in `FILE_OPTIONS` name further files, and reach `read` as Sources.
In `read`, the options also hold the `rulebook`, and under `columns` the case's column map as a TapeMap.
"""

from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

from notchwork.language.findings import Place, refusal


def layout_named(name: str, place: Place) -> ModuleType:
    module = name.replace("-", "_")
    if not module.isidentifier() or not find_spec(f"{__name__}.{module}"):
        raise refusal("unknown name", f"no file layout is named {name}", place)
    return import_module(f"{__name__}.{module}")
