"""The commands for compliance: `diff`, `replay` and `audit`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

import notchwork
from notchwork.api.arguments import is_html
from notchwork.cli.application import FINDINGS, Json, Report, Side, Workspace, app, say, say_json, tell, version_words
from notchwork.files.atomic import keep_apart, write_text
from notchwork.language.findings import Place, refusal


@app.command()
def diff(
    before: Side,
    after: Side,
    as_json: Json = False,
    markdown: Annotated[bool, typer.Option("--markdown", help="Print Markdown.")] = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="A .txt, .md, .json or .html file.")
    ] = None,
    report: Report = None,
    fail_on_material: Annotated[bool, typer.Option("--fail-on-material", help="Exit 1 on a material change.")] = False,
    workspace: Workspace = None,
) -> None:
    """Compare two methodologies, or two table sets, by what they mean."""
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
        raise typer.Exit(FINDINGS)


@app.command()
def replay(
    record: Annotated[Path, typer.Argument(metavar="RECORD", help="A file that --record wrote.")],
    as_json: Json = False,
    workspace: Annotated[Path | None, typer.Option("--workspace", hidden=True)] = None,  # accepted, and never read
) -> None:
    """Run a record again from nothing but itself, and report any difference or damage."""
    found = notchwork.replay(record)
    if as_json:
        say_json({"reproduced": found.reproduced, **asdict(found)})
    elif found.damage:
        say(f"{record} is damaged: {'; '.join(found.damage)}")
    else:
        verdict = "Reproduced" if found.reproduced else "NOT reproduced"
        say(f"{verdict}: {found.cases:,} rated with {version_words(found)}\n{found.digest}")
        say(f"Recorded at {found.created} by Notchwork {found.recorded_engine}; replayed by {found.engine}")
        for line in found.differences or filter(None, [found.rating and f"Rating: {found.rating}"]):
            say(f"  {line}")
    if not found.reproduced:
        raise typer.Exit(FINDINGS)


@app.command()
def audit(
    folder: Annotated[
        Path, typer.Argument(metavar="FOLDER", help="A folder of records, searched with its subfolders.")
    ],
    version: Annotated[
        str | None,
        typer.Option("--version", "--using", metavar="ID[@V]", help="Results that used this methodology or set."),
    ] = None,
    table: Annotated[
        str | None, typer.Option(metavar="NAME", help="Results that read this table or parameter.")
    ] = None,
    band: Annotated[
        str | None, typer.Option(metavar="TEXT", help="With --table: a band, range, value or label.")
    ] = None,
    overrides: Annotated[bool, typer.Option("--overrides", help="Results with an override.")] = False,
    by_hand: Annotated[bool, typer.Option("--by-hand", help="Results with a required step given by hand.")] = False,
    as_json: Json = False,
    workspace: Annotated[Path | None, typer.Option("--workspace", hidden=True)] = None,  # accepted, and never read
) -> None:
    """Search records. Each result is listed with its overrides, and the required steps that it gave by hand."""
    found = notchwork.audit(folder, version=version, table=table, band=band, overrides=overrides, by_hand=by_hand)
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
        raise typer.Exit(FINDINGS)
