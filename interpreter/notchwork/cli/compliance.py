"""The commands for compliance: `diff`, `corrections`, `replay`, `audit` and `explain`."""

import sys
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

import notchwork
from notchwork.api.arguments import is_html
from notchwork.cli.application import (
    FINDINGS,
    app,
    json_option,
    output_option,
    progress_bar,
    report_option,
    say,
    say_json,
    tell,
    version_words,
    workspace_option,
)
from notchwork.language.findings import Place, refusal
from notchwork.sheets.atomic import keep_apart, write_text

if TYPE_CHECKING:
    from notchwork.api.records import Replay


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
@click.argument("name", metavar="[ID]", required=False)
@json_option
@workspace_option
def corrections(name: str | None, as_json: bool, workspace: Path | None) -> None:
    """List the register of corrections.

    ID is one correction, to read in full; or a methodology or table set, for those that concern it.
    """
    from notchwork.reports.correction_text import correction_in_full, correction_summary

    found = notchwork.corrections(name, workspace=workspace)
    if as_json:
        say_json([asdict(correction) for correction in found])
    elif [correction.id for correction in found] == [name]:
        say(correction_in_full(found[0]))
    else:
        say("\n".join([*map(correction_summary, found), f"Corrections: {len(found):,}"]))


@app.command()
@click.argument("record", type=Path)
@json_option
@workspace_option
def replay(record: Path, as_json: bool, workspace: Path | None) -> None:
    """Run a record again from nothing but itself, and report any difference or damage.

    A difference is put down to the corrections that the record drew on, or else is called unexplained.
    """
    found = notchwork.replay(record, workspace=workspace)
    if as_json:
        say_json({"reproduced": found.reproduced, **asdict(found)})
    elif found.damage:
        say(f"{record} is damaged: {'; '.join(found.damage)}")
    else:
        _print_replay(found)
    if not found.reproduced:
        sys.exit(FINDINGS)


def _print_replay(found: "Replay") -> None:
    verdict = "Reproduced" if found.reproduced else "NOT reproduced"
    cases = "the case" if found.cases == 1 else f"{found.cases:,} cases"
    say(f"{verdict}: {cases} rated with {version_words(found)}\n{found.digest}")
    say(f"Recorded at {found.created} by Notchwork {found.recorded_engine}; replayed by {found.engine}")
    for warning in found.warnings:
        say(f"Warning: {warning}")
    if found.reproduced and found.rating:
        say(f"  Rating: {found.rating}")
    for line in found.differences:
        if line not in found.unexplained:
            say(f"  {line}")
    if found.corrections:
        say(f"Explained by corrections: {', '.join(found.corrections)}. Read each with: notchwork corrections ID")
    if found.unexplained:
        say("These differences are unexplained by any correction that the record drew on:")
    for line in found.unexplained:
        say(f"  {line}")


@app.command()
@click.argument("folder", type=Path)
@click.option("--version", "--using", "version", metavar="ID[@V]", help="Results that used this methodology or set.")
@click.option("--table", metavar="NAME", help="Results that read this table or parameter.")
@click.option("--band", help="With --table: a band, range, value or label.")
@click.option("--overrides", is_flag=True, help="Results with an override.")
@click.option("--by-hand", is_flag=True, help="Results with a required step given by hand.")
@click.option("--correction", metavar="ID", help="Results that this correction affects.")
@click.option("--step", metavar="NAME", help="Results that drew on this step or input.")
@click.option("--flag", is_flag=False, flag_value="*", metavar="[NAME]", help="Results that raised this flag, or any.")
@click.option("--doubt", is_flag=False, flag_value="*", metavar="[NAME]", help="Results with this doubt, or any.")
@click.option("--since", metavar="DATE", help="Results recorded on this day or later.")
@click.option("--until", metavar="DATE", help="Results recorded on this day or earlier.")
@click.option("--live", is_flag=True, help="Only the latest result of each case id, with its age.")
@click.option("--today", metavar="DATE", help="With --live: the day to answer for.")
@json_option
@workspace_option
def audit(folder: Path, as_json: bool, **query: Any) -> None:
    """Search a folder of records.

    Each result is listed with its overrides, and with the required steps that it gave by hand.
    """
    from notchwork.cli.audit_view import print_audit

    with progress_bar("Reading records") as progress:
        found = notchwork.audit(folder, progress=progress, **query)
    if as_json:
        say_json({**asdict(found), "damaged": [finding.to_dict() for finding in found.damaged]})
    else:
        print_audit(found)
    for message in (*map(str, found.damaged), *map(str, found.set_aside), *found.warnings):
        tell(message)
    if found.damaged:
        sys.exit(FINDINGS)


@app.command()
@click.argument("before", metavar="RECORD", type=Path)
@click.argument("after", metavar="RECORD", type=Path)
@click.option("--id", "case_id", metavar="ID", help="The id or name of the case, in records of books.")
@json_option
@workspace_option
def explain(before: Path, after: Path, case_id: str | None, as_json: bool, workspace: Path | None) -> None:
    """Say why a rating moved between two reviews.

    Give the earlier record first. Each changed input, override and rule is tried alone, and the parts add up to the
    whole move.
    """
    from notchwork.reports.explanation_text import explanation_as_text

    found = notchwork.explain(before, after, id=case_id, workspace=workspace)
    if as_json:
        say_json(found.to_dict())
    else:
        say(explanation_as_text(found))
    for warning in found.warnings:
        tell(f"Warning: {warning}")
