"""Write a file so that it appears whole or not at all, and never in the place of an input."""

import os
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from notchwork.catalog.contents import MANIFESTS, is_edition_file
from notchwork.language.findings import Place, refusal


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A hidden file beside `path`, which takes its place if the block ends well."""
    draft = path.with_name(f".{path.name[:100]}.{uuid.uuid4().hex[:8]}.part")
    try:
        draft.touch()
    except OSError as error:
        raise refusal("file", f"cannot write here: {error.strerror}", Place(str(path))) from None
    try:
        yield draft
        with draft.open("r+b") as file:
            os.fsync(file.fileno())
        draft.replace(path)
    except (PermissionError, IsADirectoryError) as error:
        raise refusal("file", f"cannot write it: {error.strerror}", Place(str(path)), "is it open elsewhere?") from None
    except OSError as error:
        hint = "it was not written; is there room on its disk, and in the temporary folder?"
        raise refusal("file", f"cannot write it: {error.strerror or error}", Place(str(path)), hint) from None
    finally:
        draft.unlink(missing_ok=True)


def write_text(path: Path, text: str) -> None:
    with replacing(path) as draft:
        draft.write_bytes(text.encode(errors="replace"))


def keep_apart(outputs: Iterable[Path | None], inputs: Iterable[Path | None]) -> None:
    """Refuse, before any work is done, an output that is an input or another output, or has nowhere to go."""
    taken = [path for path in inputs if path]
    for output in filter(None, outputs):
        for other in taken:
            if output.resolve() == other.resolve() or (output.exists() and other.exists() and output.samefile(other)):
                raise refusal("file", f"writing it would replace {other}", Place(str(output)), "choose another name")
        if is_edition_file(output.name) and any((output.parent / name).exists() for name in MANIFESTS.values()):
            raise refusal("file", "it would become part of a version", Place(str(output)), "choose another folder")
        if output.exists() and not output.is_file():
            raise refusal("file", "this is not an ordinary file", Place(str(output)))
        if not output.parent.is_dir():
            raise refusal("file", f"there is no folder {output.parent}", Place(str(output)))
        taken.append(output)
