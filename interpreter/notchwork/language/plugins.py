"""A plugin's signature. It is known when rules load; the code behind it loads only when called."""

import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from notchwork.language.exact import Array

# Each name maps to a type name, or to the fields of a set of rows. `?` after a type, or after the name of a set of
# rows, lets it be left out or be n/a.
Fields = Mapping[str, str | Mapping[str, str]]
# A set of rows as a plugin gets it: an array for each field.
Columns = Mapping[str, Array]


class PluginError(Exception):
    """Raised by a plugin for arguments that have no answer. The message refuses that one case."""


@dataclass(frozen=True)
class Plugin:
    """A pure function that rules can call. `target` is `module:function`; `results` is one type, or named fields."""

    name: str
    summary: str
    target: str
    arguments: Fields
    results: str | Fields

    def argument(self, name: str) -> str | Mapping[str, str] | None:
        return self.arguments.get(name, self.arguments.get(f"{name}?"))

    def load(self) -> Callable[..., Any]:
        function: Callable[..., Any] = pkgutil.resolve_name(self.target)
        return function
