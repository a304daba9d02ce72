"""Read a posted form whole, within the limits."""

from dataclasses import dataclass
from pathlib import PureWindowsPath
from typing import Annotated

from fastapi import Depends, Request

from notchwork.catalog.yaml_reader import MAX_YAML_BYTES
from notchwork.sheets.attachments import Source
from notchwork.web import limits


@dataclass(frozen=True)
class Post:
    """`files` go by the name of their field. Each has its content, and no path."""

    fields: dict[str, str]
    files: dict[str, list[Source]]

    def text(self, name: str) -> str:
        return self.fields.get(name, "").strip()

    def under(self, prefix: str) -> dict[str, str]:
        """The fields with this prefix that are filled in, by the rest of their names."""
        return {
            key.removeprefix(prefix): self.text(key) for key in self.fields if key.startswith(prefix) and self.text(key)
        }

    def file(self, name: str) -> Source | None:
        return next(iter(self.files.get(name, ())), None)


async def _read_post(request: Request) -> Post:
    post = Post({}, {})
    bounds = {"max_files": limits.FILES_PER_REQUEST, "max_fields": limits.FIELDS_PER_FORM}
    async with request.form(**bounds, max_part_size=MAX_YAML_BYTES) as form:
        for key, value in form.multi_items():
            if isinstance(value, str):
                post.fields[key] = value.replace("\r\n", "\n")
            elif value.filename:
                source = Source(PureWindowsPath(value.filename).name, content=await value.read())
                post.files.setdefault(key, []).append(source)
    return post


Posted = Annotated[Post, Depends(_read_post)]
