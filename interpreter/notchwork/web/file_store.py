"""Uploads and results, held in memory between one request and the next."""

import hmac
import secrets
import threading

from notchwork.language.findings import refusal
from notchwork.sheets.attachments import Source
from notchwork.web import limits

_MOST_FILES = 2000


class FileStore:
    """A key cannot be guessed. When the store is full, what was used longest ago goes first."""

    def __init__(self) -> None:
        self._files: dict[str, tuple[str, bytes]] = {}
        self._secret, self._lock = secrets.token_bytes(32), threading.Lock()

    def put(self, name: str, content: bytes) -> str:
        digest = hmac.new(self._secret, name.encode(errors="replace") + b"\0", "sha256")
        digest.update(content)
        key = digest.hexdigest()[:32]
        with self._lock:
            self._files.pop(key, None)
            self._files[key] = name, content
            while len(self._files) > _MOST_FILES or (len(self._files) > 1 and self._size() > limits.STORE_BYTES):
                del self._files[next(iter(self._files))]
        return key

    def _size(self) -> int:
        return sum(len(content) for _, content in self._files.values())

    def find(self, key: str) -> tuple[str, bytes] | None:
        with self._lock:
            if found := self._files.pop(key, None):
                self._files[key] = found
        return found

    def get(self, key: str) -> tuple[str, bytes]:
        if found := self.find(key):
            return found
        raise refusal("file", "the workbench no longer holds this file", hint="run the work again")

    def source(self, key: str) -> Source:
        name, content = self.get(key)
        return Source(name, content=content)
