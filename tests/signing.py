"""Real OpenSSH keys, and workspaces with a policy, for tests."""

import subprocess

import notchwork


def make_key(folder, name, *options):
    """It returns the private key's file."""
    folder.mkdir(exist_ok=True)
    subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", *options, "-f", folder / name], check=True)
    return folder / name


def signer_line(key, name=None, options=""):
    return f"{name or key.name + '@example.org'} {options} {key.with_name(key.name + '.pub').read_text()}"


def adopt_policy(workspace, keys, more=""):
    """It returns the workspace's list of signers."""
    (workspace / "policy.yaml").write_text(f"signers: allowed_signers\n{more}", encoding="utf-8")
    (workspace / "allowed_signers").write_text("".join(map(signer_line, keys)), encoding="utf-8")
    return workspace / "allowed_signers"


def get_approved(version, workspace, author, reviewer, **terms):
    notchwork.propose(version, key=author, workspace=workspace, **terms)
    notchwork.approve(version, key=reviewer, workspace=workspace)
