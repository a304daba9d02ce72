"""Match uploads to the names by which a case calls its files. No file ever takes the place of another unasked."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import count
from pathlib import PureWindowsPath
from typing import Any

from notchwork.api.saved_cases import file_names_in, plain_path
from notchwork.language.findings import listing
from notchwork.sheets.attachments import Source


def _last_part(name: str) -> str:
    return PureWindowsPath(name).name.casefold()


def free_name(name: str, taken: Collection[str]) -> str:
    """`tape.csv`, or else `tape-2.csv`. Names that differ only in capitals are one file on many disks."""
    used = {plain_path(each).casefold() for each in taken}
    name = plain_path(name) or plain_path(PureWindowsPath(name).name) or "file"
    folder, slash, last = name.rpartition("/")
    stem, dot, suffixes = last.partition(".")
    numbered = (f"{folder}{slash}{stem}-{number}{dot}{suffixes}" for number in count(2))
    return name if name.casefold() not in used else next(each for each in numbered if each.casefold() not in used)


def _renamed(value: Any, old: str, new: str) -> Any:
    if isinstance(value, Mapping):
        return {key: _renamed(item, old, new) for key, item in value.items()}
    return new if value == old else value


def _match(name: str, wanted: Sequence[str], uploads: Sequence[Source]) -> Source | None:
    """A browser sends no folders, so the last part of a name has to do, as long as it leaves no choice."""
    rivals = [each for each in wanted if _last_part(each) == _last_part(name) and plain_path(each) != plain_path(name)]
    rivals += [
        each for each in wanted if not plain_path(each) and each != name and _last_part(each) == _last_part(name)
    ]
    alike = [each for each in uploads if _last_part(each.name) == _last_part(name)]
    exact = [each for each in alike if each.name == name or plain_path(each.name) == (plain_path(name) or None)]
    # Where the case has a/x.csv and x.csv, an upload called x.csv may be either, unless both came.
    arrived = {plain_path(each.name) for each in alike}
    if rivals and "/" not in plain_path(name) and not all(plain_path(each) in arrived for each in rivals):
        return None
    found = exact or ([] if rivals else [each for each in alike if "/" not in each.name or not plain_path(name)])
    return found[0] if len({each.content for each in found}) == 1 else None


def attach_files(
    document: dict[str, Any], files: dict[str, bytes], uploads: Sequence[Source], taken: Collection[str] = ()
) -> list[str]:
    """Add the uploads to `files`, and return what the analyst should be told. `taken` names are not given out."""
    wanted = [name for name in file_names_in(document) if name not in files]
    matches = {name: found for name in wanted if (found := _match(name, wanted, uploads))}
    notices = []
    for name, found in matches.items():
        # A name that leads out of the case's folder could be neither saved nor packed.
        kept_as = name if plain_path(name) and name not in taken else free_name(name, [*files, *wanted, *taken])
        files[kept_as] = found.content
        if kept_as != name:
            document |= {key: _renamed(document[key], name, kept_as) for key in ("inputs", "import") if key in document}
            notices.append(f"The case names {name}. Its copy here is called {kept_as}.")
    used = {(found.name, found.content) for found in matches.values()}
    spare = [each for each in uploads if (each.name, each.content) not in used and files.get(each.name) != each.content]
    return [*notices, *_keep_spare(spare, files, [name for name in wanted if name not in matches], taken)]


def _keep_spare(
    uploads: Sequence[Source], files: dict[str, bytes], lacking: Sequence[str], taken: Collection[str]
) -> Iterator[str]:
    for upload in uploads:
        name = free_name(upload.name, [*files, *lacking, *taken])
        files[name] = upload.content
        if meant := [each for each in lacking if _last_part(each) == _last_part(upload.name)]:
            yield (
                f"It is not clear that this {upload.name} is the case's {listing(meant, 'or')}, so it is kept as "
                f"{name}, and not used. Upload each file under its own list."
            )
        elif name != upload.name:
            yield (
                f"Another file is already called {upload.name}, so this one is kept as {name}, and not used. "
                "To replace a list's file, upload it under that list."
            )
