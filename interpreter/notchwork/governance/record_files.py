"""Write a record with its signature, and find that signature again."""

from dataclasses import dataclass
from pathlib import Path

from notchwork.catalog.decoding import read_bytes
from notchwork.governance.signature_names import SIGNATURE_SUFFIX, WAITING_SUFFIX
from notchwork.language.findings import refusal
from notchwork.sheets.atomic import write_text

_MAX_SIGNATURE_BYTES = 2**20


def _signature_paths(record: Path) -> tuple[Path, Path]:
    """Its signature, and the place where the next one waits while the record is being replaced."""
    return Path(f"{record}{SIGNATURE_SUFFIX}"), record.parent / f".{record.name}{WAITING_SUFFIX}"


def signatures_of(record: Path) -> list[bytes]:
    return [read_bytes(path, str(path), _MAX_SIGNATURE_BYTES) for path in _signature_paths(record) if path.is_file()]


@dataclass(frozen=True)
class RecordFile:
    """Where a record goes, if anywhere, and the key that signs it. Make it before any work is done."""

    path: Path | None = None
    key: Path | None = None

    def __post_init__(self) -> None:
        if self.key and not self.path:
            raise refusal("usage", "a key signs a record, and none is being written", hint="pass --record FILE too")
        if self.key:
            from notchwork.governance.approvals.openssh import refuse_missing_key

            refuse_missing_key(self.key)

    @property
    def paths(self) -> list[Path | None]:
        return [self.path, _signature_paths(self.path)[0] if self.path and self.key else None]

    def write(self, text: str) -> None:
        """Two files cannot be replaced in one step. Wherever this is cut short, a signed record stays verifiable."""
        from notchwork.governance.approvals.openssh import sign

        assert self.path
        beside, waiting = _signature_paths(self.path)
        if not self.key:
            write_text(self.path, text)
            # They signed the record that has just been replaced.
            beside.unlink(missing_ok=True)
            waiting.unlink(missing_ok=True)
            return
        signature = sign(text.encode(errors="replace"), self.key).decode()
        if waiting.is_file() and self.path.is_file():
            # An earlier write was cut short, and may have left the only good signature here.
            self._settle(beside, waiting)
        first = waiting if self.path.exists() else beside
        write_text(first, signature)
        write_text(self.path, text)
        first.replace(beside)

    def _settle(self, beside: Path, waiting: Path) -> None:
        from notchwork.governance.approvals.openssh import is_intact

        assert self.path
        if is_intact(self.path.read_bytes(), waiting.read_bytes()):
            waiting.replace(beside)
