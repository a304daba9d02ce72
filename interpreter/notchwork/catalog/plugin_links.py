"""Check a plugin call against the plugin's signature."""

from collections.abc import Iterator, Mapping

from notchwork.language.findings import UnreadableError, suggestion
from notchwork.language.rules import PluginStep


def wanted_type(step: PluginStep, argument: str, field: str = "") -> str:
    """The type that the signature gives an argument, or a field of a set of rows; nothing if it has none."""
    wanted = step.plugin.argument(argument)
    return wanted.get(field, "") if isinstance(wanted, Mapping) else wanted or ""


def arguments_match_the_signature(step: PluginStep) -> Iterator[UnreadableError]:
    yield from _names_match(step.plugin.name, step.arguments, step.plugin.arguments)
    for name, argument in step.arguments.items():
        wanted = step.plugin.argument(name)
        if isinstance(wanted, Mapping) and isinstance(argument, Mapping):
            yield from _names_match(f"{name} of {step.plugin.name}", argument, wanted)
        elif wanted and (isinstance(wanted, Mapping) or isinstance(argument, Mapping)):
            shape = "a mapping of a collection's fields" if isinstance(wanted, Mapping) else "one formula"
            yield UnreadableError(f"{name} must be {shape}", code="type")


def _names_match(subject: str, given: Mapping[str, object], wanted: Mapping[str, object]) -> Iterator[UnreadableError]:
    names = [name.removesuffix("?") for name in wanted]
    for name in (name for name in given if name not in names):
        yield UnreadableError(f"{subject} takes no {name}", suggestion(name, names), "unknown name")
    for name, kind in wanted.items():
        if name not in given and not name.endswith("?") and not (isinstance(kind, str) and kind.endswith("?")):
            yield UnreadableError(f"{subject} needs {name}", code="arity")
