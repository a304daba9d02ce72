"""Propose and approve a version with signatures, and verify them."""

from collections.abc import Callable
from datetime import date
from pathlib import Path

from notchwork.api.arguments import PathLike, as_date, as_path, workspace_path
from notchwork.catalog.catalog import Catalog
from notchwork.governance.approvals.events import Event
from notchwork.governance.approvals.openssh import Signers
from notchwork.governance.approvals.policy import Policy, policy_of
from notchwork.governance.approvals.statements import PUBLICATION, WITHDRAWAL
from notchwork.governance.approvals.states import ApprovalState, state_of
from notchwork.governance.approvals.verifying import Verification, verify_version
from notchwork.governance.drafting import locked
from notchwork.governance.proposing import Review, Terms, approve_version, propose_version
from notchwork.governance.record_files import signatures_of
from notchwork.governance.record_verifying import verify_record
from notchwork.language.findings import Place, refusal
from notchwork.language.rulebook import name_in
from notchwork.sheets.attachments import Source

__all__ = [
    "ApprovalState",
    "Event",
    "Review",
    "Signers",
    "Verification",
    "approval_state",
    "approve",
    "approve_after",
    "propose",
    "verify",
    "verify_named",
    "verify_upload",
]


def propose(
    version: str,
    *,
    key: PathLike,
    effective: date | str | None = None,
    note: str | None = None,
    consultation_ends: date | str | None = None,
    withdraw: bool = False,
    reason: str | None = None,
    on: date | str | None = None,
    workspace: PathLike | None = None,
) -> Path:
    """Check a draft, and sign its digest as its author. The workspace needs a `policy.yaml`.

    Args:
        version: The draft, as `ID@V`.
        key: The author's OpenSSH key.
        effective: The first day on which it applies. This and `note` bind `publish`, and may stand in the manifest.
        consultation_ends: The last day of a consultation. It cannot be published until the day after.
        withdraw: Propose to withdraw a published version instead, for a `reason`, and from the day `on`.

    Returns:
        The file of the signed statement.

    >>> import notchwork, pathlib, subprocess
    >>> _ = notchwork.draft("example", "atlantis@2020", workspace="ours")
    >>> _ = subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", "author"], check=True)
    >>> _ = pathlib.Path("ours/signers").write_text("author " + pathlib.Path("author.pub").read_text())
    >>> _ = pathlib.Path("ours/policy.yaml").write_text("signers: signers")
    >>> notchwork.propose("atlantis@2020", key="author", workspace="ours").parent.as_posix()
    'ours/tables/atlantis/2020/approvals'
    """
    if (effective or note) if withdraw else (reason or on):
        message = "--effective and --note are for a publication, and --reason and --on for a withdrawal"
        raise refusal("usage", message, hint="to propose a withdrawal, pass --withdraw")
    terms = Terms(as_date(effective or on), note or reason or "", as_date(consultation_ends))
    with locked(workspace_path(workspace)) as catalog:
        return propose_version(catalog, version, WITHDRAWAL if withdraw else PUBLICATION, terms, Path(key))


def approve(version: str, *, key: PathLike, workspace: PathLike | None = None) -> Path:
    """Sign the latest proposal for a version. `diff` shows what it changes.

    Args:
        version: The version, as `ID@V`.
        key: An OpenSSH key that the policy allows, of someone who is not the author.

    Returns:
        The file of the signed statement.

    >>> import notchwork, pathlib, subprocess
    >>> _ = notchwork.draft("example", "atlantis@2020", workspace="ours")
    >>> with open("ours/signers", "w") as signers:
    ...     for name in ("author", "reviewer"):
    ...         _ = subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", name], check=True)
    ...         _ = signers.write(name + " " + pathlib.Path(name + ".pub").read_text())
    >>> _ = pathlib.Path("ours/policy.yaml").write_text("signers: signers")
    >>> _ = notchwork.propose("atlantis@2020", key="author", workspace="ours")
    >>> _ = notchwork.approve("atlantis@2020", key="reviewer", workspace="ours")
    >>> notchwork.verify("atlantis@2020", signers="ours/signers", workspace="ours").approved_by
    ['reviewer']
    """
    return approve_after(lambda review: None, version, key, workspace)


def approve_after(show: Callable[[Review], None], version: str, key: PathLike, workspace: PathLike | None) -> Path:
    """It takes no lock, since a reader may take long. It only adds a file, which names the proposal that was shown."""
    return approve_version(Catalog.open(workspace), version, Path(key), show)


def verify(
    subject: PathLike,
    *,
    signers: PathLike,
    revoked: PathLike | None = None,
    approvals: int | None = None,
    workspace: PathLike | None = None,
) -> Verification:
    """Check the signatures of a version or of a record. The workspace's own policy and signers play no part.

    Args:
        subject: A version of the workspace, as `ID@V`; or a record's file.
        signers: An OpenSSH `allowed_signers` file that you trust.
        revoked: A file of revoked public keys, or an OpenSSH key revocation list.
        approvals: The least number of approvals that you accept. Where it is given, a record must hold them for every
            version that it used and that does not come with Notchwork.

    Returns:
        Whether it is `verified`, and if not, the `problems`. `approved_by` and `signed_by` name the signers.

    >>> import notchwork, pathlib, subprocess
    >>> _ = subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", "analyst"], check=True)
    >>> _ = pathlib.Path("signers").write_text("analyst " + pathlib.Path("analyst.pub").read_text())
    >>> _ = notchwork.rate("example:reic-offices", record="offices.json", key="analyst")
    >>> notchwork.verify("offices.json", signers="signers").signed_by
    'analyst'
    """
    trusted, path = Signers.read(Path(signers), as_path(revoked)), Path(subject)
    if path.is_dir() and name_in(path.name) == path.name:
        raise refusal("file", "this is a folder", Place(str(path)), "name one record in it, or a version as ID@V")
    if not path.is_file() and path.suffix.lower() != ".json" and path.name == str(subject):
        return verify_named(Catalog.open(workspace), str(subject), trusted, approvals)
    return verify_upload(Source.at(path), signatures_of(path), trusted, approvals)


def verify_named(catalog: Catalog, version: str, signers: Signers, approvals: int | None = None) -> Verification:
    if name_in(version) == version:
        raise refusal("version", f"{version} is neither a record's file nor a version", hint="write a version as ID@V")
    return verify_version(catalog, catalog.find(catalog.kind_of(version), version), _policy(signers, approvals))


def verify_upload(
    record: Source, signatures: list[bytes], signers: Signers, approvals: int | None = None
) -> Verification:
    return verify_record(record, signatures, _policy(signers, approvals))


def _policy(signers: Signers, approvals: int | None) -> Policy:
    if approvals is None:
        return Policy(signers)
    if approvals < 1:
        raise refusal("usage", "at least one approval is needed")
    return Policy(signers, approvals, refuses_unapproved=True)


def approval_state(catalog: Catalog, version: str) -> ApprovalState | None:
    """None where the workspace has no policy, or the version is not the workspace's."""
    policy, edition = policy_of(catalog.workspace), catalog.find(catalog.kind_of(version), version)
    return state_of(catalog, edition, policy) if policy and catalog.owns(edition) else None
