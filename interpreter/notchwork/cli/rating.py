"""The `rate` command."""

from typing import Annotated

import typer

from notchwork import api
from notchwork.catalog.library import Catalog
from notchwork.cli.application import FINDINGS, AsOf, Json, Only, Strict, Using, Workspace, app, say_json, tell
from notchwork.files.rating import Request
from notchwork.governance.checking import describe_miss
from notchwork.language.findings import refusal

Case = Annotated[str, typer.Argument(metavar="CASE", help="A YAML or JSON case file, or example:NAME.")]
Settings = Annotated[
    list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Replace an input. Repeatable.")
]


def pairs(written: list[str] | None, option: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for name, equals, value in (each.partition("=") for each in written or ()):
        if not equals or name.strip() in found:
            raise refusal("usage", f"{option} {name}: write NAME=VALUE, once for each name")
        found[name.strip()] = value
    return found


@app.command()
def rate(
    case: Case,
    using: Using = None,
    as_of: AsOf = None,
    only: Only = None,
    settings: Settings = None,
    explain: Annotated[bool, typer.Option("--explain", help="Trace every step.")] = False,
    strict: Strict = False,
    as_json: Json = False,
    workspace: Workspace = None,
) -> None:
    """Rate one case."""
    request = Request(api.as_names(",".join(only or ())), pairs(settings, "--set"), strict)
    rated = api.rated_case(Catalog.open(workspace), case, using, as_of, request)
    if as_json:
        say_json(rated.result.to_dict())
    else:
        from notchwork.cli.result_view import print_result

        print_result(rated, explain)
    missed = [each for each in rated.result.expectations if not each.met]
    for expectation in missed:
        tell(f"{rated.case.place('expect', expectation.name.partition('[')[0])}: expect: {describe_miss(expectation)}")
    if missed:
        raise typer.Exit(FINDINGS)
