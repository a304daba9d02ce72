"""Any kind of table as plain rows and columns, and back."""

from collections.abc import Iterator, Mapping
from typing import Any

from notchwork.language.types import as_text

ONE_COLUMN = "value"
KEY_PARTS = " | "

Cells = dict[tuple[str, str], dict[str, Any]]  # by row and column: `value` and any details


def row_titles(kind: str, document: Mapping[str, Any]) -> list[str]:
    """The columns that say which row it is. A row's key is their cells, parted by `KEY_PARTS`."""
    return list(document["inputs"]) if kind == "decision" else [document.get("row_title", kind)]


def cells_of(kind: str, document: Mapping[str, Any]) -> Cells:
    body = document[kind]

    def cell(written: Any) -> dict[str, Any]:
        return dict(written) if isinstance(written, Mapping) else {"value": written}

    def weights(group: Any, path: str) -> Iterator[tuple[tuple[str, str], dict[str, Any]]]:
        for name, written in group.items():
            details = dict(written) if isinstance(written, Mapping) else {"weight": written}
            items = details.pop("items", {})
            yield (path + name, ONE_COLUMN), {"value": details.pop("weight"), **details}
            yield from weights(items, f"{path}{name} / ")

    if kind == "decision":
        width = len(document["inputs"])
        return {
            (KEY_PARTS.join(map(_condition_text, row[:width])), output): cell(each)
            for row in body
            for output, each in zip(document["outputs"], row[width:], strict=True)
        }
    if kind in ("grid", "surface"):
        columns = list(map(as_text, body["columns"]))
        return {
            (key, column): cell(each)
            for key, row in body["rows"].items()
            for column, each in zip(columns, row, strict=True)
        }
    if kind == "scale":
        return {(str(at), ONE_COLUMN): cell(rating) for at, rating in enumerate(body, start=1)}
    return (
        dict(weights(body, "")) if kind == "weights" else {(key, ONE_COLUMN): cell(each) for key, each in body.items()}
    )


def _condition_text(written: Any) -> str:
    return ", ".join(map(as_text, written)) if isinstance(written, list) else as_text(written)


def body_of(kind: str, cells: Cells) -> Any:
    written = {key: cell["value"] if len(cell) == 1 else cell for key, cell in cells.items()}
    rows, columns = (list(dict.fromkeys(key[axis] for key in cells)) for axis in (0, 1))
    if kind == "decision":
        return [[*row.split(KEY_PARTS), *(written[row, column] for column in columns)] for row in rows]
    if kind in ("grid", "surface"):
        return {"columns": columns, "rows": {row: [written[row, column] for column in columns] for row in rows}}
    if kind != "weights":
        return list(written.values()) if kind == "scale" else {row: each for (row, _), each in written.items()}
    root: dict[str, Any] = {}
    for (path, _), cell in cells.items():
        *groups, name = (part.strip() for part in path.split("/"))
        owner = root
        for group in groups:
            owner = owner.setdefault(group, {}).setdefault("items", {})
        owner.setdefault(name, {}).update({"weight" if key == "value" else key: value for key, value in cell.items()})
    return root
