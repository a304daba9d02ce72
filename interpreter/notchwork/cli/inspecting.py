"""The command `inspect`."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

import notchwork
from notchwork.cli.application import FINDINGS, app, as_of_option, json_option, pairs, say_json, tell, using_option
from notchwork.cli.books import reading_options


@app.command()
@click.argument("file")
@using_option()
@as_of_option
@click.option("--collection", metavar="NAME", help="The list that FILE holds; for a case, the only list to show.")
@click.option("--write-map", type=Path, metavar="FILE", help="Write a first column map, for you to finish.")
@json_option
@reading_options
def inspect(file: str, as_json: bool, joined: Sequence[str], **options: Any) -> None:
    """Show what would be read, before anything is rated.

    FILE is a book, a case with its lists, or with --collection, one list.
    """
    from notchwork.cli.inspection_view import print_inspection

    found = notchwork.inspect(file, collections=pairs(joined, "--with"), **options)
    if as_json:
        say_json(found.to_dict())
    else:
        print_inspection(found)
    if options["write_map"]:
        tell(f"Wrote {options['write_map']}")
    if not found.is_readable:
        sys.exit(FINDINGS)
