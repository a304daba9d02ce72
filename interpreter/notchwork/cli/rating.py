"""The `rate` command."""

import sys
from collections.abc import Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import Any

import click

from notchwork.api.arguments import as_names
from notchwork.api.cases import Request, rate_and_write
from notchwork.api.papers import PaperRequest
from notchwork.cases.expectations import describe_miss
from notchwork.cli.application import (
    FINDINGS,
    app,
    as_of_option,
    fail_on_doubt_option,
    json_option,
    key_option,
    only_option,
    pairs,
    progress_bar,
    record_option,
    report_option,
    say_json,
    strict_option,
    tell,
    using_option,
    workspace_option,
)

settings_option = click.option("--set", "settings", multiple=True, metavar="NAME=VALUE", help="Replace an input.")


@app.command()
@click.argument("case")
@using_option()
@as_of_option
@only_option
@settings_option
@click.option("--full", is_flag=True, help="Print every section, note, reading and stand-in.")
@click.option("--explain", is_flag=True, help="Print all that, and trace every step.")
@strict_option
@fail_on_doubt_option
@json_option
@record_option
@key_option("An OpenSSH key, with which to sign the record.")
@report_option
@click.option("--previous", metavar="RECORD", help="In the report, say what changed since this record.")
@click.option("--peers", metavar="BOOK", help="In the report, place the case among the cases of this book.")
@click.option("--no-trace", is_flag=True, help="Leave the trace out of the report.")
@click.option("--export", multiple=True, metavar="COLLECTION=FILE", help="Write a collection's rows.")
@workspace_option
def rate(
    case: str,
    only: Sequence[str],
    settings: Sequence[str],
    full: bool,
    explain: bool,
    strict: bool,
    fail_on_doubt: bool,
    as_json: bool,
    previous: str | None,
    peers: str | None,
    no_trace: bool,
    export: Sequence[str],
    **options: Any,
) -> None:
    """Rate one case.

    CASE is a YAML or JSON file, or example:NAME.
    """
    request = Request(as_names(only), pairs(settings, "--set"), strict)
    exports = {name: Path(file) for name, file in pairs(export, "--export").items()}
    with progress_bar("Writing the report") if options["report"] else nullcontext() as progress:
        paper = PaperRequest(previous, peers, not no_trace, progress)
        rated = rate_and_write(case, request, paper=paper, exports=exports, **options)
    if as_json:
        say_json(rated.result.to_dict())
    else:
        from notchwork.cli.result_view import print_result

        print_result(rated, full, explain)
    missed = [each for each in rated.result.expectations if not each.met]
    for expectation in missed:
        tell(f"{rated.case.place('expect', expectation.name.partition('[')[0])}: expect: {describe_miss(expectation)}")
    unanswered = [doubt.name for doubt in rated.result.doubts if fail_on_doubt and not doubt.answer]
    if unanswered:
        tell(f"unanswered: {', '.join(dict.fromkeys(unanswered))}")
    if missed or unanswered:
        sys.exit(FINDINGS)
