"""A book as it was uploaded, held so that its rows can be opened and its record made."""

from pathlib import PurePosixPath

from pydantic import BaseModel

from notchwork.api.books import BookFiles, book_files
from notchwork.language.findings import refusal
from notchwork.sheets.attachments import Source
from notchwork.sheets.column_maps import CONVENTIONS
from notchwork.web.file_store import FileStore
from notchwork.web.posts import Post
from notchwork.web.responses import file_stem

_FIELDS = ("book", "lists", "files", "columns")


def uploaded_book(post: Post) -> BookFiles:
    if not (book := post.file("book")):
        raise refusal("file", "choose a book")
    lists, beside = dict[str, Source](), dict[str, bytes]()
    for each in post.files.get("lists", ()):
        name = PurePosixPath(each.name).stem.lower()
        if lists.setdefault(name, each) is not each:
            raise refusal("duplicate", f"two of the files are named for the same list, {name}")
    for each in post.files.get("files", ()):
        if beside.setdefault(each.name, each.content) != each.content:
            raise refusal("duplicate", f"two different files are named {each.name}", hint="give each a name of its own")
    conventions = {key: post.text(key) for key in CONVENTIONS}
    return book_files(book, lists, post.file("columns"), conventions, beside)


def stem_of(files: BookFiles) -> str:
    return file_stem(PurePosixPath(files.main.name).stem)


class HeldBook(BaseModel):
    """`files` has the keys of the uploads in the store, by the name of their field."""

    conventions: dict[str, str]
    files: dict[str, list[str]]

    @classmethod
    def of(cls, post: Post, store: FileStore) -> "HeldBook":
        files = {key: [store.put(each.name, each.content) for each in post.files.get(key, ())] for key in _FIELDS}
        return cls(conventions={key: post.text(key) for key in CONVENTIONS}, files=files)

    def open(self, store: FileStore) -> BookFiles:
        files = {field: list(map(store.source, keys)) for field, keys in self.files.items()}
        return uploaded_book(Post(self.conventions, files))
