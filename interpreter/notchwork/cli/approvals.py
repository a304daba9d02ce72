"""The commands for signatures: `propose`, `approve` and `verify`."""

import sys
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

import notchwork
from notchwork.catalog.catalog import Catalog
from notchwork.cli.application import FINDINGS, app, json_option, key_option, say, say_json, tell, workspace_option
from notchwork.language.findings import listing

if TYPE_CHECKING:
    from notchwork.api.approvals import Review, Verification


@app.command()
@click.argument("version", metavar="ID@V")
@key_option("Your OpenSSH key.", required=True)
@click.option("--effective", metavar="DATE", help="The first day on which it applies. It binds publish.")
@click.option("--note", help="What changed, and why. It binds publish.")
@click.option("--consultation-ends", metavar="DATE", help="The last day of a consultation, which publish waits for.")
@click.option("--withdraw", is_flag=True, help="Propose to withdraw a published version.")
@click.option("--reason", help="With --withdraw: why.")
@click.option("--on", metavar="DATE", help="With --withdraw: from when.")
@workspace_option
def propose(version: str, **options: Any) -> None:
    """Check a draft, and sign its digest as its author."""
    from notchwork.api.publishing import NotCleanError

    try:
        statement = notchwork.propose(version, **options)
    except NotCleanError as error:
        tell(str(error))
        sys.exit(FINDINGS)
    say(f"Proposed {'to withdraw ' if options['withdraw'] else ''}{version}, and signed {statement}")
    say(f"Next, someone else runs: notchwork approve {version} --key FILE")


@app.command()
@click.argument("version", metavar="ID@V")
@key_option("Your OpenSSH key.", required=True)
@workspace_option
def approve(version: str, key: Path, workspace: Path | None) -> None:
    """Show a proposal and its diff from the version in force, and sign it.

    On a terminal it asks before it signs.
    """
    from notchwork.api.approvals import approval_state, approve_after

    statement = approve_after(_show_and_ask, version, key, workspace)
    say(f"Approved, and signed {statement}")
    state = approval_state(Catalog.open(workspace), version)
    for problem in state.problems if state else ():
        say(f"Still open: {problem}")


def _show_and_ask(review: "Review") -> None:
    from notchwork.reports.diff_text import diff_as_text

    proposal, is_withdrawal = review.proposal, review.proposal.subject == "withdrawal"
    if review.diff:
        say(diff_as_text(review.diff) + "\n")
    elif not is_withdrawal:
        say(f"No earlier version can be compared with it. Read it with: notchwork show {review.version}\n")
    left_open = f"not stated, so whoever {'withdraws' if is_withdrawal else 'publishes'} it chooses"
    say(f"The {proposal.subject} of {review.version}, proposed by {review.author} on {proposal.at[:10]}")
    facts = {
        "From": proposal.effective or left_open,
        "Reason" if is_withdrawal else "Note": proposal.note or left_open,
        "Consultation ends": proposal.consultation_ends,
        "Table sets": ", ".join(proposal.table_sets),
        "Digest": proposal.digest,
    }
    for label, value in facts.items():
        if value:
            say(f"  {label}: {value}")
    if sys.stdin.isatty() and sys.stdout.isatty():
        click.confirm("Sign your approval?", abort=True)


@app.command()
@click.argument("subject", metavar="ID@V|RECORD")
@click.option("--signers", type=Path, metavar="FILE", required=True, help="An allowed_signers file that you trust.")
@click.option("--revoked", type=Path, metavar="FILE", help="Revoked public keys, or a key revocation list.")
@click.option("--approvals", type=int, metavar="N", help="The least number of approvals; a record must then hold them.")
@json_option
@workspace_option
def verify(subject: str, as_json: bool, **options: Any) -> None:
    """Check the signatures of a version or a record, against your own signers and not the workspace's."""
    found = notchwork.verify(subject, **options)
    if as_json:
        say_json({"verified": found.verified, **asdict(found)})
    else:
        _print_verification(subject, found)
    if not found.verified:
        sys.exit(FINDINGS)


def _print_verification(subject: str, found: "Verification") -> None:
    say(f"{'Verified' if found.verified else 'NOT verified'}: {subject}")
    for problem in found.problems:
        say(f"  Problem: {problem}")
    if found.signed_by:
        say(f"  Signed by {found.signed_by}, and dated {found.signed_at}")
    if found.digest:
        approved = f", approved by {listing(found.approved_by)}" if found.approved_by else ""
        say(f"  {found.version} ({found.status}){approved}\n  {found.digest}")
    for event in found.events:
        say(f"    {event}")
    for reference, approvers in found.sets_approved_by.items():
        say(f"  The table set {reference}, approved by {listing(approvers)}")
    for warning in found.warnings:
        say(f"  Warning: {warning}")
