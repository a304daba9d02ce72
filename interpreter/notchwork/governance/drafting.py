"""`draft`: copy a version into the workspace, to be edited."""

import re
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from notchwork.catalog.catalog import WORKSPACE_VARIABLE, Catalog
from notchwork.catalog.contents import LIFECYCLE_KEYS, MANIFESTS, SEAL
from notchwork.catalog.editions import Edition
from notchwork.governance.manifests import with_keys
from notchwork.language.findings import Place, refusal
from notchwork.language.validation import BUNDLED

_NAME = re.compile(r"[A-Za-z0-9](?:[A-Za-z0-9._-]{0,60}[A-Za-z0-9])?")
_LOCK_SECONDS = 300


@contextmanager
def locked(workspace: Path | None) -> Iterator[Catalog]:
    """The catalog, while nobody else changes the workspace. The system frees the lock if its holder is killed."""
    if workspace is None:
        raise refusal("workspace", "this needs a workspace", hint=f"pass --workspace DIR, or set {WORKSPACE_VARIABLE}")
    try:
        with FileLock(workspace / ".notchwork.lock", timeout=_LOCK_SECONDS):
            yield Catalog.open(workspace)
    except Timeout:
        raise refusal("workspace", "another command is still changing it", Place(str(workspace))) from None


def start_draft(catalog: Catalog, reference: str, new: str) -> list[Path]:
    """`new` is a version, or `name@version` to start another methodology or set. It returns the draft's folders."""
    assert catalog.workspace
    origin = catalog.find(catalog.kind_of(reference), reference)
    name, _, version = new.rpartition("@")
    name = name or origin.name
    for word, named, sample in ((name, "a methodology or a set", "new-zealand"), (version, "a version", "2027-01")):
        if not _NAME.fullmatch(word):
            hint = f"use letters, digits, dots and hyphens, like {sample}"
            raise refusal("name", f"{word!r} cannot name {named}", hint=hint)
    if taken := _existing(catalog, origin, name, version):
        raise refusal("duplicate", f"{taken} exists already", Place(taken.location), "choose another name")
    sets = catalog.sets_of(origin)
    shared = {each: _existing(catalog, each, each.name, version) for each in sets}
    for each, other in shared.items():
        if other and other is not each and other.manifest.get("based_on") != str(each):
            message = f"{other} exists already, and was not drafted from {each}"
            raise refusal("duplicate", message, Place(other.location), "choose another name")
    if catalog.workspace.resolve() != BUNDLED:
        shutil.copytree(
            BUNDLED / "schemas", catalog.workspace / "schemas", dirs_exist_ok=True, copy_function=shutil.copyfile
        )
    # The sets come first, so that an interrupted draft leaves no rules that pin what is not there.
    folders = [
        other.folder if other and other.folder else _copy(catalog.workspace, each, each.name, version, [])
        for each, other in shared.items()
    ]
    return [_copy(catalog.workspace, origin, name, version, sets), *folders]


def _existing(catalog: Catalog, like: Edition, name: str, version: str) -> Edition | None:
    wanted = (like.kind, name.casefold(), version.casefold())  # some file systems ignore case
    return next(
        (each for each in catalog.editions if (each.kind, each.name.casefold(), each.version.casefold()) == wanted),
        None,
    )


def _copy(workspace: Path, origin: Edition, name: str, version: str, sets: list[Edition]) -> Path:
    folder = workspace / origin.kind / name / version
    hidden = folder.with_name(f".{version}.{uuid.uuid4().hex[:8]}")
    manifest = MANIFESTS[origin.kind]
    texts = {manifest: f"format: 1\ntitle: {name}\nstatus: draft\n", **origin.texts}
    lifecycle: dict[str, str | None] = dict.fromkeys(LIFECYCLE_KEYS) | {"status": "draft", "based_on": str(origin)}
    if origin.is_corrected_by(name, version):
        # A correction takes its predecessor's date when it is published, and that date keeps its basis.
        del lifecycle["effective_basis"]
    texts[manifest] = with_keys(texts[manifest], lifecycle)
    try:
        hidden.mkdir(parents=True)
        for file in texts.keys() - {SEAL}:
            (hidden / file).write_text(_repinned(texts[file], sets, version), encoding="utf-8")
        for path in (origin.folder / "examples").rglob("*") if origin.folder else ():
            if path.is_file() and origin.folder:
                copy = hidden / path.relative_to(origin.folder)
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(path, copy)
        hidden.rename(folder)
    finally:
        shutil.rmtree(hidden, ignore_errors=True)
    return folder


def _repinned(text: str, sets: list[Edition], version: str) -> str:
    for each in sets:
        # A set may have the methodology's own name, and `based_on` must keep pointing at the origin.
        text = re.sub(
            rf"(?<!based_on: )(?<![\w.-]){re.escape(str(each))}(?![\w-]|\.\w)", f"{each.name}@{version}", text
        )
    return text
