"""The commands for compliance: `diff`, `replay` and `audit`."""

import sys
from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

import notchwork
from notchwork.api.arguments import is_html
from notchwork.cli.application import (
    FINDINGS,
    app,
    json_option,
    output_option,
    report_option,
    say,
    say_json,
    tell,
    version_words,
    workspace_option,
)
from notchwork.language.findings import Place, refusal
from notchwork.sheets.atomic import keep_apart, write_text

# Records need no workspace. The option is accepted so that a script can pass it to every command.
_unread_workspace = click.option("--workspace", hidden=True, expose_value=False)


@app.command()
@click.argument("before", metavar="ID@A")
@click.argument("after", metavar="ID@B")
@json_option
@click.option("--markdown", is_flag=True, help="Print Markdown.")
@output_option("A .txt, .md, .json or .html file.")
@report_option
@click.option("--fail-on-material", is_flag=True, help="Exit 1 on a material change.")
@workspace_option
def diff(
    before: str,
    after: str,
    as_json: bool,
    markdown: bool,
    output: Path | None,
    report: Path | None,
    fail_on_material: bool,
    workspace: Path | None,
) -> None:
    """Compare two methodologies, or two table sets, by what they mean.

    Either side may be a version's folder.
    """
    from notchwork.reports.diff_text import diff_as_json, diff_as_markdown, diff_as_text

    if is_html(output) and not report:
        output, report = None, output
    forms = {".txt": diff_as_text, ".md": diff_as_markdown, ".json": diff_as_json}
    form = ".json" if as_json else ".md" if markdown else output.suffix.lower() if output else ".txt"
    if form not in forms:
        raise refusal(
            "file", "cannot tell which kind of file to write", Place(str(output)), "end it in .txt, .md, .json or .html"
        )
    keep_apart([output, report], [])
    found = notchwork.diff(before, after, report=report, workspace=workspace)
    if output:
        write_text(output, forms[form](found) + "\n")
    else:
        say(forms[form](found))
    if fail_on_material and found.material:
        sys.exit(FINDINGS)


@app.command()
@click.argument("record", type=Path)
@json_option
@_unread_workspace
def replay(record: Path, as_json: bool) -> None:
    """Run a record again from nothing but itself, and report any difference or damage."""
    found = notchwork.replay(record)
    if as_json:
        say_json({"reproduced": found.reproduced, **asdict(found)})
    elif found.damage:
        say(f"{record} is damaged: {'; '.join(found.damage)}")
    else:
        verdict = "Reproduced" if found.reproduced else "NOT reproduced"
        cases = "the case" if found.cases == 1 else f"{found.cases:,} cases"
        say(f"{verdict}: {cases} rated with {version_words(found)}\n{found.digest}")
        say(f"Recorded at {found.created} by Notchwork {found.recorded_engine}; replayed by {found.engine}")
        for line in found.differences or filter(None, [found.rating and f"Rating: {found.rating}"]):
            say(f"  {line}")
    if not found.reproduced:
        sys.exit(FINDINGS)


@app.command()
@click.argument("folder", type=Path)
@click.option("--version", "--using", "version", metavar="ID[@V]", help="Results that used this methodology or set.")
@click.option("--table", metavar="NAME", help="Results that read this table or parameter.")
@click.option("--band", help="With --table: a band, range, value or label.")
@click.option("--overrides", is_flag=True, help="Results with an override.")
@click.option("--by-hand", is_flag=True, help="Results with a required step given by hand.")
@json_option
@_unread_workspace
def audit(folder: Path, as_json: bool, **query: Any) -> None:
    """Search a folder of records.

    Each result is listed with its overrides, and with the required steps that it gave by hand.
    """
    found = notchwork.audit(folder, **query)
    if as_json:
        say_json({**asdict(found), "damaged": [finding.to_dict() for finding in found.damaged]})
    else:
        for match in found.matches:
            say(f"{match.record}: {match.id}: {match.rating}  [{version_words(match)}, {match.created}]")
            for cell in match.cells:
                say(f"  read {cell}")
            for name in match.by_hand:
                say(f"  given by hand: {name}")
            for each in match.overrides:
                step = " ".join(filter(None, [each["name"], each["row"]]))
                say(f"  override: {step} = {each['value']} (model: {each['model_value']}): {each['reason']}")
        say(f"Matches: {len(found.matches):,} of {found.results:,} results in {found.records:,} records")
    for message in (*map(str, found.damaged), *found.warnings):
        tell(message)
    if found.damaged:
        sys.exit(FINDINGS)
