"""Checks on a linked rulebook. Each is named for what must be true."""

import ast
from collections.abc import Iterator

from notchwork.catalog.yaml_reader import place_of
from notchwork.language.findings import Finding, UnreadableError, suggestion
from notchwork.language.formulas import Formula, dotted_name
from notchwork.language.functions import BUILT_INS, YIELDS_TO_TABLES
from notchwork.language.numbers import write_number
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Collection, Input, ListedCollection, PluginStep, Rule, formulas_of, qualified

_LIMITING = ("min", "max", "clamp")


def figures_live_in_tables(rulebook: Rulebook) -> Iterator[Finding]:
    """Formulas may hold 0 and 1, and whole numbers that convert units. Any other figure needs a source."""
    for rule in (*rulebook.rules.values(), *rulebook.checks):
        for formula in formulas_of(rule):
            for figure in _bare_figures(formula):
                message = f"{rule.name}: the figure {write_number(figure)} stands bare in the formula"
                hint = "name it in a parameters table, where it has a source and a basis"
                yield Finding("bare threshold", message, formula.place, hint)


def _bare_figures(formula: Formula) -> list[float]:
    figures = []

    def visit(node: ast.AST, is_limit: bool) -> None:
        if isinstance(node, ast.Constant) and isinstance(node.value, int | float):
            if node.value not in (0, 1) and (is_limit or node.value % 1):
                figures.append(float(node.value))
            return
        limits = isinstance(node, ast.Compare) or (isinstance(node, ast.Call) and dotted_name(node.func) in _LIMITING)
        # In `x > 45 / 100` the threshold is the whole quotient; in `x > months / 12` the figure converts a unit.
        is_still_a_limit = is_limit and not any(isinstance(part, ast.Name) for part in ast.walk(node))
        for child in ast.iter_child_nodes(node):
            visit(child, limits or is_still_a_limit)

    if any(map(str.isdigit, formula.text)):  # most formulas hold no figure, and every load pays for this search
        visit(formula.tree, is_limit=False)
    return list(dict.fromkeys(figures))


def tables_keep_clear_of_functions(rulebook: Rulebook) -> Iterator[Finding]:
    for name in sorted(rulebook.tables.keys() & BUILT_INS - YIELDS_TO_TABLES):
        if rulebook.tables[name].kind != "parameters":
            yield Finding("name", f"{name} is a built-in function", rulebook.tables[name].place, "rename the file")


def names_mean_one_thing(rulebook: Rulebook) -> Iterator[Finding]:
    for name in sorted(rulebook.rules.keys() & rulebook.parameters.keys()):
        table = rulebook.parameters[name].table
        yield Finding("duplicate", f"{name} is also a parameter in {table.place.file}", rulebook.rules[name].place)


def manifest_names(rulebook: Rulebook) -> Iterator[tuple[str, tuple[str | int, ...]]]:
    """Each rule that the manifest names, with the path to the mention."""
    manifest = rulebook.manifest
    for key in ("outputs", "further_outputs", "rated", "followed", "key_drivers"):
        yield from ((name, (key, at)) for at, name in enumerate(manifest.get(key, ())))
    for number, section in enumerate(manifest.get("layout", ())):
        for key in ("rows", "table"):
            for at, row in enumerate(section.get(key, ())):
                names = [row] if isinstance(row, str) else row.values()
                yield from ((name, ("layout", number, key, at)) for name in names)
    for number, chart in enumerate(manifest.get("charts", ())):
        names = [chart["x"], *chart["y"], *([chart["split"]] if "split" in chart else [])]
        yield from ((name, ("charts", number)) for name in names)


def manifest_names_exist(rulebook: Rulebook, broken: set[str]) -> Iterator[Finding]:
    homes: dict[tuple[str | int, ...], str] = {}
    for name, path in manifest_names(rulebook):
        place, rule = place_of(rulebook.manifest, *path), rulebook.rules.get(name)
        if name in broken:
            continue
        if rule is None:
            yield Finding("unknown name", f"nothing is named {name}", place, suggestion(name, rulebook.rules))
        elif path[0] == "key_drivers":
            if reason := _why_not_a_key_driver(rulebook, rule, broken):
                yield Finding("type", f"{name} cannot be a key driver: {reason}", place)
        elif isinstance(rule, Collection) or (isinstance(rule, PluginStep) and rule.type.kind == "results"):
            yield Finding("type", f"{name} is not a single value", place, "name one of its steps")
        elif path[0] in ("rated", "followed") and name not in (*rulebook.outputs, *rulebook.further_outputs):
            yield Finding("unknown name", f"{name} is {path[0]}, and is not among the outputs", place)
        elif path[0] == "followed" and rule.type.kind != "number":
            yield Finding("type", f"{name} is followed, and is not a number", place, "list a rating under rated")
        elif "rows" in path and rule.collection:
            yield Finding("type", f"{name} belongs to a collection", place, "list it under table, not rows")
        elif ("table" in path or path[0] == "charts") and (
            not rule.collection or homes.setdefault(path[:2], rule.collection) != rule.collection
        ):
            yield Finding("type", f"{name} must belong to the same collection as the names beside it", place)


def _why_not_a_key_driver(rulebook: Rulebook, rule: Rule, broken: set[str]) -> str:
    if isinstance(rule, Collection) or rule.collection:
        return "the rows of a list are held fixed, so name an input that is derived from them"
    if not isinstance(rule, Input):
        return "it is a step, and only an input can be set; make it an input with `derive`"
    if not rule.is_searchable:
        return "it is not a number, a rating or an ordered choice"
    # A broken rule hides what it reads, and has a finding of its own.
    is_unread = not broken and rule.name not in rulebook.upstream(rulebook.rated)
    return "no rated output draws on it" if is_unread else ""


def inputs_are_used(rulebook: Rulebook, excused: set[str]) -> Iterator[Finding]:
    """An input that nothing reads would let a case state something and have it ignored."""
    used = {name for rule in (*rulebook.rules.values(), *rulebook.checks) for name in rule.needs}
    used |= {name for name, _ in manifest_names(rulebook)}
    used |= {qualified(name, rule.key) for name, rule in rulebook.collections.items()}
    for name, rule in rulebook.rules.items():
        if isinstance(rule, Input) and name not in used and rule.short_name not in excused:
            yield Finding("unused", f"no rule uses the input {name}", rule.place, "use it, or remove it")


def only_listed_rows_have_inputs(rulebook: Rulebook) -> Iterator[Finding]:
    for rule in rulebook.rules.values():
        owner = rulebook.rules.get(rule.collection)
        if isinstance(rule, Input) and owner and not isinstance(owner, ListedCollection):
            message = f"{rule.name}: the rules make the rows of {owner.name}, so a case cannot give their inputs"
            yield Finding("schema", message, rule.place, "make it a step")


def default_sets_fit_their_slots(rulebook: Rulebook) -> Iterator[Finding]:
    for rule in rulebook.inputs().values():
        try:
            if rule.slot and rule.default is not None:
                if "@" not in rule.default:
                    raise UnreadableError("a default set is pinned: write it as set@version")
                rulebook.choose_set(rule, rule.default)
        except UnreadableError as error:
            yield error.at(rule.place, rule.name)


def structure_schemas_are_valid(rulebook: Rulebook) -> Iterator[Finding]:
    for rule in rulebook.rules.values():
        if isinstance(rule, Input) and rule.type.schema:
            from jsonschema import Draft202012Validator

            for error in Draft202012Validator(Draft202012Validator.META_SCHEMA).iter_errors(rule.type.schema):
                yield Finding(
                    "schema", f"{rule.name}: {error.message[:200]}", place_of(rule.written, "schema", *error.path)
                )
