"""A rulebook for trials, whose models remember their answers and stop at a deadline, if there is one.

Most trials leave a model's arguments as they were, so they need not run it again.
"""

import hashlib
import math
import time
from collections import Counter
from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import dataclass, field, fields, replace
from typing import Any

import numpy as np

from notchwork.language.plugins import Plugin
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import PluginStep
from notchwork.language.tables import Table

_ANSWERS_KEPT = 256


class OutOfTimeError(Exception):
    """The search has used the time that it was given."""


@dataclass
class ModelMemory:
    """`calls` counts the answers asked for, and `runs` the new ones by model."""

    deadline: float = math.inf
    calls: int = 0
    runs: Counter[str] = field(default_factory=Counter)
    answers: dict[bytes, Any] = field(default_factory=dict)

    def check_time(self) -> None:
        if self.deadline < math.inf and time.monotonic() > self.deadline:
            raise OutOfTimeError

    def call(self, plugin: Plugin, function: Callable[..., Any], arguments: Mapping[str, Any]) -> Any:
        digest = hashlib.blake2b(plugin.name.encode())
        _absorb(digest, arguments)
        key = digest.digest()
        self.calls += 1
        if key not in self.answers:
            self.check_time()
            self.runs[plugin.name] += 1
            self.answers[key] = function(**arguments)
        # The answer last used goes to the back, so the case's own is never the one forgotten.
        answer = self.answers[key] = self.answers.pop(key)
        if len(self.answers) > _ANSWERS_KEPT:
            del self.answers[next(iter(self.answers))]
        return answer


def _absorb(digest: Any, value: Any) -> None:
    if isinstance(value, Mapping):
        digest.update(b"{")
        for name, item in value.items():
            digest.update(repr(name).encode())
            _absorb(digest, item)
        digest.update(b"}")
    elif isinstance(value, np.ndarray):
        digest.update(f"{value.dtype}{value.shape}".encode())
        digest.update(repr(value.tolist()).encode() if value.dtype == object else value.tobytes())
    else:
        digest.update(f"{id(value) if isinstance(value, Table) else value!r};".encode())


@dataclass(frozen=True)
class _RememberingPlugin(Plugin):
    memory: ModelMemory

    def load(self) -> Callable[..., Any]:
        function = super().load()
        return lambda **arguments: self.memory.call(self, function, arguments)


def for_trials(rulebook: Rulebook, memory: ModelMemory) -> Rulebook:
    rules = dict(rulebook.rules)
    for name, rule in rulebook.rules.items():
        if isinstance(rule, PluginStep):
            signature = {each.name: getattr(rule.plugin, each.name) for each in fields(Plugin)}
            step = rules[name] = copy(rule)
            step.plugin = _RememberingPlugin(**signature, memory=memory)
    return replace(rulebook, rules=rules, _known={})
