"""A workspace's `policy.yaml`: who may sign, and how many must approve."""

import os
from dataclasses import dataclass
from pathlib import Path

from notchwork.catalog.decoding import decode, read_bytes
from notchwork.catalog.schema_check import schema_findings
from notchwork.catalog.yaml_reader import MAX_YAML_BYTES, place_of, read_yaml
from notchwork.governance.approvals.openssh import Signers
from notchwork.language.findings import NotchworkError, Place, refusal

POLICY = "policy.yaml"
_NEAR_NAMES = ("policy.yml", "policy.yaml.txt", "Policy.yaml")


@dataclass(frozen=True)
class Policy:
    signers: Signers
    approvals: int = 1
    refuses_unapproved: bool = False


def policy_of(workspace: Path | None) -> Policy | None:
    """One that cannot be read is refused, since passing over it would lift every check."""
    if workspace is None:
        return None
    path = workspace / POLICY
    if not os.path.lexists(path):
        _refuse_misnamed_policy(workspace)
        return None
    document = read_yaml(_text_of(path), str(path))
    if faults := schema_findings(document, "policy", str(path)):
        raise NotchworkError(*(finding for _, finding in faults))
    files = {key: workspace / document[key].replace("\\", "/") for key in ("signers", "revoked") if key in document}
    for key, file in files.items():
        if not file.is_file():
            raise refusal("file", f"{key}: there is no file {file}", place_of(document, key))
    return Policy(
        Signers.read(files["signers"], files.get("revoked")),
        int(document.get("approvals", 1)),
        document.get("unapproved") == "refuse",
    )


def required_policy(workspace: Path | None) -> Policy:
    if policy := policy_of(workspace):
        return policy
    hint = f"put a {POLICY} in it, with the two lines `signers: allowed_signers` and `approvals: 1`"
    raise refusal("policy", "the workspace has no policy, so nobody is allowed to sign", Place(str(workspace)), hint)


def _refuse_misnamed_policy(workspace: Path) -> None:
    for path in (workspace / name for name in _NEAR_NAMES):
        if path.is_file() and "signers:" in _text_of(path):
            raise refusal("policy", "a policy under this name would be ignored", Place(str(path)), f"name it {POLICY}")


def _text_of(path: Path) -> str:
    return decode(read_bytes(path, str(path), MAX_YAML_BYTES), str(path))
