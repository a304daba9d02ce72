"""Describe everything that a program can rely on, as one line for each fact.

`surface-format-1.txt` is this description of the first release. A later release may add lines, and never lose one.
"""

import dataclasses
import inspect
import typing

import click
from starlette.routing import Route

import notchwork
from notchwork.language.conditions import Expression
from notchwork.web.application import create_app


def describe_function(name, function):
    yield f"function {name}"
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        by_position = "" if parameter.kind is parameter.KEYWORD_ONLY else f" at {position}"
        default = "required" if parameter.default is parameter.empty else f"default {parameter.default!r}"
        yield f"argument {name} {parameter.name}{by_position}: {default}"


def classes_in(annotation):
    if dataclasses.is_dataclass(annotation):
        yield annotation
    for part in typing.get_args(annotation):
        yield from classes_in(part)


def describe_result(path, annotation):
    """By the path that a caller walks, since the classes' own names and modules are private."""
    for result in classes_in(annotation):
        hints = typing.get_type_hints(result)
        for field in dataclasses.fields(result):
            yield f"field {path}.{field.name}"
            yield from describe_result(f"{path}.{field.name}", hints[field.name])
        for name, member in vars(result).items():
            if not name.startswith("_") and (isinstance(member, property) or inspect.isfunction(member)):
                yield f"field {path}.{name}"


def describe_python():
    for name in notchwork.__all__:
        item = getattr(notchwork, name)
        yield f"name {name}"
        if inspect.isfunction(item):
            yield from describe_function(name, item)
            yield from describe_result(f"{name}()", typing.get_type_hints(item)["return"])
        elif name in ("Plugin", "Finding", "NotchworkError"):
            yield from describe_function(name, item.__init__)
            yield from describe_result(name, item)
    yield from describe_function("Expression", Expression.__init__)
    yield from describe_function("Expression()", Expression.__call__)
    yield from (f"field Expression.{name}" for name in vars(Expression("1")) if not name.startswith("_"))


def describe_commands(app):
    for name, command in {"notchwork": app, **app.commands}.items():
        yield f"command {name}"
        arguments = [parameter for parameter in command.params if isinstance(parameter, click.Argument)]
        for position, argument in enumerate(arguments):
            yield f"argument {name} at {position}: {'required' if argument.required else 'optional'}"
        for option in (parameter for parameter in command.params if isinstance(parameter, click.Option)):
            form = "flag" if option.is_flag else "repeatable" if option.multiple else "value"
            yield from (f"option {name} {each}: {form}{', required' * option.required}" for each in option.opts)


def every_route(routes):
    for route in routes:
        if isinstance(route, Route):
            yield route
        elif hasattr(route, "original_router"):
            yield from every_route(route.original_router.routes)


def describe_routes():
    app = create_app()
    for route in every_route(app.routes):
        for method in sorted(route.methods - {"HEAD"}):
            yield f"route {method} {route.path}"
            for parameter in route.dependant.query_params if hasattr(route, "dependant") else ():
                required = ": required" if parameter.field_info.is_required() else ""
                yield f"query {method} {route.path} {parameter.name}{required}"
    specification = app.openapi()
    for path, methods in specification["paths"].items():
        for method, operation in methods.items():
            body = operation.get("requestBody", {}).get("content", {}).get("application/json")
            if body:
                schema = specification["components"]["schemas"][body["schema"]["$ref"].rpartition("/")[2]]
                for key in schema["properties"]:
                    required = ": required" if key in schema.get("required", ()) else ""
                    yield f"body {method.upper()} {path} {key}{required}"


def surface(app):
    """`app` is the command line, with all its commands added."""
    return list(dict.fromkeys([*describe_python(), *describe_commands(app), *describe_routes()]))
