"""The `rate` command."""

from pathlib import Path
from typing import Annotated

import typer

from notchwork.api.arguments import as_names
from notchwork.api.cases import rate_and_write
from notchwork.catalog.catalog import Catalog
from notchwork.cli.application import (
    FINDINGS,
    AsOf,
    Json,
    Only,
    Report,
    Strict,
    Using,
    Workspace,
    app,
    pairs,
    say_json,
    tell,
)
from notchwork.files.rating import Request
from notchwork.governance.checking import describe_miss

Case = Annotated[str, typer.Argument(metavar="CASE", help="A YAML or JSON case file, or example:NAME.")]
Settings = Annotated[
    list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Replace an input. Repeatable.")
]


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
    record: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a record that replays.")] = None,
    report: Report = None,
    export: Annotated[
        list[str] | None, typer.Option(metavar="COLLECTION=FILE", help="Write a collection's rows.")
    ] = None,
    workspace: Workspace = None,
) -> None:
    """Rate one case."""
    request = Request(as_names(only), pairs(settings, "--set"), strict)
    exports = {name: Path(file) for name, file in pairs(export, "--export").items()}
    rated = rate_and_write(Catalog.open(workspace), case, using, as_of, request, record, exports, report)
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
