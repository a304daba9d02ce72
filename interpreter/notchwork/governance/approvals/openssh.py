"""Sign and check with OpenSSH's `ssh-keygen -Y`, as git does. No cryptography is done here."""

import codecs
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta, timezone
from functools import lru_cache
from pathlib import Path

from notchwork.catalog.decoding import decode, read_bytes
from notchwork.language.findings import NotchworkError, Place, refusal

NAMESPACE = "notchwork"
_MAX_LIST_BYTES = 2**24
_FINGERPRINT = re.compile(r"key (\S+)\s*$")
_UNREADABLE = "the list of revoked keys is neither a public key on each line nor an OpenSSH key revocation list"
_Run = subprocess.CompletedProcess[bytes]


class NoOpenSSHError(NotchworkError):
    """`ssh-keygen` cannot be run, so nothing can be signed or checked."""


@dataclass(frozen=True)
class Signers:
    """The text of an `allowed_signers` file, and the content of a list of revoked keys."""

    file: str
    allowed: str = field(repr=False)
    revoked: bytes = field(default=b"", repr=False)

    @classmethod
    def of(cls, file: str, allowed: bytes, revoked: bytes = b"") -> "Signers":
        # OpenSSH would take a byte-order mark for a part of the first name.
        return cls(file, decode(allowed, file).replace("\r\n", "\n"), revoked.removeprefix(codecs.BOM_UTF8))

    @classmethod
    def read(cls, allowed: Path, revoked: Path | None = None) -> "Signers":
        revoked_keys = read_bytes(revoked, str(revoked), _MAX_LIST_BYTES) if revoked else b""
        return cls.of(str(allowed), read_bytes(allowed, str(allowed), _MAX_LIST_BYTES), revoked_keys)


@dataclass(frozen=True)
class Signed:
    """A message with its signature. `at` is when the message says that it was signed."""

    message: bytes = field(repr=False)
    signature: bytes = field(repr=False)
    at: datetime


@dataclass(frozen=True)
class Signer:
    """Who made a signature. `problem` says why it does not count, and `names` may then be empty."""

    names: tuple[str, ...] = ()
    fingerprint: str = ""
    problem: str = ""

    @property
    def name(self) -> str:
        return self.names[0] if self.names else self.fingerprint


def sign(message: bytes, key: Path) -> bytes:
    refuse_missing_key(key)
    environment = dict(os.environ)
    if sys.stdin and sys.stdin.isatty():
        # The message comes through a pipe, which would make OpenSSH look for a window to ask for a passphrase in.
        environment.setdefault("SSH_ASKPASS_REQUIRE", "never")
    done = _run(["-Y", "sign", "-q", "-n", NAMESPACE, "-f", str(key)], message, environment=environment)
    if done.returncode or not done.stdout:
        complaint = _complaint(done).removeprefix("Enter passphrase: ")
        raise refusal("key", f"cannot sign with it: {complaint}", Place(str(key)), _advice_on(complaint))
    return done.stdout


def _advice_on(complaint: str) -> str:
    if "passphrase" in complaint:
        return "type its passphrase on a terminal, or add the key to ssh-agent and name its .pub file"
    if "too open" in complaint:
        return "let only yourself read the key, as with chmod 600"
    return "name your private key, or a public key whose private key is in ssh-agent"


def as_signed(content: bytes) -> bytes:
    """Statements and records are signed with Unix line ends, which git may convert when it checks them out."""
    return content.replace(b"\r\n", b"\n")


def refuse_missing_key(key: Path) -> None:
    if not key.is_file():
        raise refusal("key", "there is no such key file", Place(str(key)), "make one with: ssh-keygen -t ed25519")


def signer_of(signed: Signed, signers: Signers) -> Signer:
    """The key must have been allowed when it signed, and must not be revoked."""
    found = _check(signed, signers, "find-principals")
    names = tuple(found.stdout.decode(errors="replace").splitlines()) if found.returncode == 0 else ()
    for name in names:
        done = _check(signed, signers, "verify", name)
        if done.returncode == 0:
            return Signer((name, *(other for other in names if other != name)), _fingerprint(done))
    return _refused_signer(signed, signers, names, found)


def _refused_signer(signed: Signed, signers: Signers, names: tuple[str, ...], found: _Run) -> Signer:
    intact = _check(signed, signers, "check-novalidate")
    if intact.returncode:
        return Signer(problem="the file or its signature was changed after it was signed")
    fingerprint = _fingerprint(intact)
    if not names:
        reason = _complaint(found).removesuffix("No principal matched.").strip("; ")
        problem = f"its key is not allowed by {signers.file}" + (f" ({reason})" if reason else "")
        return Signer((), fingerprint, problem)
    unrevoked = _check(signed, Signers(signers.file, signers.allowed), "verify", names[0])
    if unrevoked.returncode == 0:
        return Signer(names, fingerprint, "its key is revoked" if _is_readable(signers.revoked) else _UNREADABLE)
    return Signer(names, fingerprint, f"its key is not allowed by {signers.file} ({_complaint(unrevoked)})")


@lru_cache(maxsize=8)
def _is_readable(revoked: bytes) -> bool:
    """OpenSSH takes every key for revoked if it cannot read the list, and does not say so. A new key tells which."""
    with tempfile.TemporaryDirectory() as folder:
        key = Path(folder, "key")
        _run(["-q", "-t", "ed25519", "-N", "", "-f", str(key)])
        signed = Signed(b"", sign(b"", key), datetime.now(UTC))
        signers = Signers("", "new " + Path(folder, "key.pub").read_text(encoding="utf-8"), revoked)
    return could_be_by(signed, "new", signers)


def is_intact(message: bytes, signature: bytes) -> bool:
    """Whether this is a signature of this message, whoever made it."""
    signed = Signed(message, signature, datetime.now(UTC))
    return _check(signed, Signers("", ""), "check-novalidate").returncode == 0


def could_be_by(signed: Signed, name: str, signers: Signers) -> bool:
    """One key may stand on several lines, or under a pattern, and OpenSSH finds only the first of its names."""
    return _check(signed, signers, "verify", name).returncode == 0


def _check(signed: Signed, signers: Signers, operation: str, name: str = "") -> _Run:
    is_a_statement = len(signed.message) < 2**16  # a record is too large to keep
    return (_kept_check if is_a_statement else _fresh_check)(signed, signers, operation, name)


def _fresh_check(signed: Signed, signers: Signers, operation: str, name: str) -> _Run:
    arguments = ["-Y", operation, "-s", "signature"]
    if operation != "find-principals":
        arguments += ["-n", NAMESPACE]
    if operation != "check-novalidate":
        arguments += ["-f", "line"]
    if operation == "verify":
        arguments += ["-I", name, "-r", "revoked"]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "signature").write_bytes(as_signed(signed.signature))
        # Under this name, OpenSSH's messages read as `line:3: key has expired`.
        Path(folder, "line").write_bytes(signers.allowed.encode(errors="replace"))
        Path(folder, "revoked").write_bytes(signers.revoked)
        # A date in the future would bring a key into use early.
        moment = min(signed.at, datetime.now(UTC))
        done = _run([*arguments, f"-Overify-time={moment.astimezone(UTC):%Y%m%d%H%M%S}Z"], signed.message, folder)
        if b'Invalid "verify-time"' in done.stderr:
            done = _run([*arguments, f"-Overify-time={_in_standard_time(moment)}"], signed.message, folder)
        return done


def _in_standard_time(moment: datetime) -> str:
    """Before version 9.1, OpenSSH takes only a local time, and reads it as if there were no summer time."""
    return f"{moment.astimezone(timezone(-timedelta(seconds=time.timezone))):%Y%m%d%H%M%S}"


_kept_check = lru_cache(maxsize=1024)(_fresh_check)


def _run(
    arguments: list[str], message: bytes = b"", folder: str | None = None, environment: dict[str, str] | None = None
) -> _Run:
    command = ["ssh-keygen", *arguments]
    try:
        return subprocess.run(command, input=message, capture_output=True, cwd=folder, env=environment, check=False)
    except OSError as error:
        hint = "install OpenSSH's client, version 8.9 or later"
        raise NoOpenSSHError(*refusal("key", f"cannot run ssh-keygen: {error.strerror}", hint=hint).findings) from None


def _fingerprint(done: _Run) -> str:
    found = _FINGERPRINT.search(done.stdout.decode(errors="replace"))
    return found[1] if found else ""


def _complaint(done: _Run) -> str:
    lines = (line.strip(" @\r") for line in done.stderr.decode(errors="replace").splitlines())
    return "; ".join(line for line in lines if line and not line.startswith("Signing data"))[:400]
