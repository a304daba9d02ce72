"""The records that a form names: a folder of the workspace, or uploads, which are held for the next question."""

import tempfile
from collections.abc import Iterator
from contextlib import chdir, contextmanager, suppress
from pathlib import Path

from notchwork.api.record_sets import RecordSet, folder_in, folders_of_records, unpack_uploads
from notchwork.language.findings import NotchworkError, listing, refusal
from notchwork.sheets.attachments import Source
from notchwork.web.file_store import FileStore
from notchwork.web.posts import Post
from notchwork.web.workbench import Workbench

# A choice of records is one of these words, and then the name of a folder or the key of a list of uploads.
_FOLDER, _UPLOADS = "folder:", "uploads:"
_UPLOADED = Path("uploaded")
_NAMES_SUGGESTED = 2000


def chosen_records(post: Post, store: FileStore) -> str:
    """Files that came with the form are used in place of whatever else it names."""
    uploads = post.files.get("uploads", ())
    if not uploads:
        return post.text("records")
    keys = [store.put(each.name, each.content) for each in uploads]
    return _UPLOADS + store.put(listing((each.name for each in uploads), most=3), " ".join(keys).encode())


def _uploads(choice: str, store: FileStore) -> list[Source]:
    keys = store.find(choice.removeprefix(_UPLOADS))
    found = [store.find(key) for key in keys[1].decode(errors="replace").split()] if keys else [None]
    if None in found:
        raise refusal("file", "the workbench no longer holds these records", hint="upload them again")
    return [Source(name, content=content) for name, content in filter(None, found)]


def choice_in_words(choice: str, store: FileStore) -> str:
    if choice.startswith(_UPLOADS):
        found = store.find(choice.removeprefix(_UPLOADS))
        return f"Uploaded: {found[0]}" if found else ""
    return "The whole workspace" if choice == f"{_FOLDER}." else f"In the workspace: {choice.removeprefix(_FOLDER)}"


def choices(bench: Workbench, choice: str) -> list[tuple[str, str]]:
    """What a form offers: the uploads in use, and the workspace's folders."""
    workspace = bench.catalog().workspace
    offered = [choice] if choice.startswith(_UPLOADS) else []
    offered += (_FOLDER + name for name in (folders_of_records(workspace) if workspace else ()))
    return [(each, words) for each in offered if (words := choice_in_words(each, bench.store))]


@contextmanager
def _located(bench: Workbench, choice: str) -> Iterator[tuple[Path, Path]]:
    """The folder from which the records are named, and their own folder within it."""
    if choice.startswith(_FOLDER):
        workspace = bench.catalog().workspace
        folder = folder_in(workspace, choice.removeprefix(_FOLDER))
        assert workspace
        yield workspace, folder.relative_to(workspace)
    elif choice.startswith(_UPLOADS):
        with tempfile.TemporaryDirectory() as scratch:
            (scratch / _UPLOADED).mkdir()
            unpack_uploads(_uploads(choice, bench.store), scratch / _UPLOADED)
            yield Path(scratch), _UPLOADED
    else:
        raise refusal("file", "choose a folder of records, or upload some")


@contextmanager
def opened(bench: Workbench, choice: str) -> Iterator[RecordSet]:
    """Only for a job. Its process moves to the records, so that their names show no path of the server."""
    with _located(bench, choice) as (root, folder), chdir(root):
        yield RecordSet.of(folder)


def record_names(bench: Workbench, choice: str) -> list[str]:
    """For a field to suggest. What is wrong with the choice is said when the question is asked."""
    with suppress(NotchworkError), _located(bench, choice) as (root, folder):
        return [str(path.relative_to(root)) for path in RecordSet.of(root / folder).records[:_NAMES_SUGGESTED]]
    return []
