"""The commands that read the catalog: `list`, `show`, `template` and `check`."""

import sys
import textwrap
from dataclasses import asdict
from pathlib import Path

import click

import notchwork
from notchwork.catalog.catalog import Catalog
from notchwork.cli.application import (
    FINDINGS,
    app,
    json_option,
    output_option,
    report_option,
    say,
    say_json,
    workspace_option,
)

_NOTE_WIDTH = 110  # a longer change note goes beneath its version


@app.command("list")
@click.argument("name", metavar="[ID]", required=False)
@json_option
@workspace_option
def list_versions(name: str | None, as_json: bool, workspace: Path | None) -> None:
    """List the methodologies and table sets, each with its history."""
    found = notchwork.versions(name, workspace=workspace)
    if as_json:
        say_json([asdict(version) for version in found])
        return
    width = max((len(version.name + version.version) + 1 for version in found), default=0)
    for at, version in enumerate(found):
        before = found[at - 1] if at else None
        if before is None or before.kind != version.kind:
            say("Methodologies" if version.kind == "methodology" else "\nTable sets")
        if before is None or (before.kind, before.name) != (version.kind, version.name):
            say(f"  {version.title or version.name}")
        status = version.status + (", sealed" if version.sealed else "")
        effective = f"from {version.effective}" + (" (assumed)" if version.effective_is_assumed else "")
        columns = (
            f"{version.name + '@' + version.version:{width}}  {status:17}  {effective if version.effective else '':25}"
        )
        if len(version.change_note) <= _NOTE_WIDTH:
            say(f"    {columns}  {version.change_note}".rstrip())
        else:
            say(f"    {columns}".rstrip())
            say(textwrap.indent(textwrap.fill(version.change_note, _NOTE_WIDTH), " " * 8))
        for line in (*map(str, version.events), *version.warnings):
            say(f"        {line}")


@app.command()
@click.argument("version", metavar="ID[@V]")
@click.argument("table", required=False)
@click.option("--readings", is_flag=True, help="List its readings and stand-ins, in Markdown.")
@report_option
@workspace_option
def show(version: str, table: str | None, readings: bool, report: Path | None, workspace: Path | None) -> None:
    """Show a version's outline, or one of its tables as printed.

    TABLE is a table's name, or its number, such as "Table 16". The report is the version's whole manual.
    """
    if report:
        notchwork.show(version, table, report=report, workspace=workspace)
        say(f"Wrote {report}")
    elif readings:
        from notchwork.reports.readings import readings_markdown

        say(readings_markdown(Catalog.open(workspace), version))
    else:
        say(notchwork.show(version, table, workspace=workspace))


@app.command()
@click.argument("version", metavar="ID[@V]")
@output_option("A .yaml case, or an .xlsx or .csv book.")
@click.option("--schema", is_flag=True, help="Print a JSON Schema for its cases instead.")
@workspace_option
def template(version: str, output: Path | None, schema: bool, workspace: Path | None) -> None:
    """Print a commented blank case, or write a blank book."""
    if schema:
        from notchwork.api.versions import schema_of_cases

        say_json(schema_of_cases(version, workspace))
    elif output:
        notchwork.template(version, output=output, workspace=workspace)
        say(f"Wrote {output}")
    else:
        say(notchwork.template(version, workspace=workspace).rstrip())


@app.command()
@click.argument("version", metavar="[ID[@V]]", required=False)
@json_option
@workspace_option
def check(version: str | None, as_json: bool, workspace: Path | None) -> None:
    """Check the schemas, tables, formulas and examples of one version, or of all."""
    report = notchwork.check(version, workspace=workspace)
    if as_json:
        say_json(report.to_dict())
    else:
        # Among all the versions, those of the bundled ones would bury the rest.
        for finding in report.inherited if version else ():
            say(f"warning, in what is already released: {finding}")
        for finding in report.findings:
            say(str(finding))
        errors = sum(finding.severity == "error" for finding in report.findings)
        outcome = f"errors: {errors}, warnings: {len(report.findings) - errors}" if report.findings else "clean"
        checked = report.versions[0] if len(report.versions) == 1 else f"{len(report.versions)} versions"
        say(f"Checked {checked} and {report.examples} examples: {outcome}")
        if report.inherited and not version:
            say(f"Warnings about what is already released: {len(report.inherited)}. Check one version to see its own.")
    if report.findings:
        sys.exit(FINDINGS)
