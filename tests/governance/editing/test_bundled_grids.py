"""Every bundled table opens as a grid, and comes back from it."""

import random
from copy import deepcopy

import pytest

from notchwork.catalog.yaml_reader import read_yaml
from notchwork.governance.editing.file_bytes import rewritten
from notchwork.governance.editing.grid_documents import document_of
from notchwork.governance.editing.grids import TWO_WAY, Cell, Row, grid_of, laid_out
from notchwork.governance.editing.yaml_patching import patched
from support import ROOT


@pytest.fixture(scope="module")
def tables():
    """Versions share many files, and each text is tried once."""
    paths = sorted(path for path in ROOT.glob("tables/*/*/*.yaml") if path.name != "set.yaml")
    found = {path.read_bytes(): path for path in paths}
    assert len(found) > 100
    return {path: data.decode() for data, path in found.items()}


def saved(text, grid):
    return patched(text, document_of(grid, read_yaml(text, ""), ""), "")


def seen(grid):
    return grid.columns, [(row.headings, row.depth, [(c.value, c.details) for c in row.cells]) for row in grid.rows]


def test_opening_and_saving_keeps_every_byte(tables):
    for path, text in tables.items():
        data = text.replace("\n", "\r\n").encode()
        result = saved(text, grid_of(read_yaml(text, "")))
        assert result == text, path
        assert rewritten(data, result, "") == data, path


def edit_at_random(grid, chance):
    at = chance.randrange(len(grid.rows))
    row, action = grid.rows[at], chance.choice(["value", "note", "heading", "add", "remove", "swap", "column"])
    is_leaf = at + 1 == len(grid.rows) or grid.rows[at + 1].depth <= row.depth
    fresh = f"new, {chance.random()}"
    if action == "note" and grid.details:
        chance.choice(row.cells).details = chance.choice([{}, {"basis": "assumed", "note": "Ours: #1"}])
    elif action == "heading" and row.headings:
        row.headings[0] = fresh
    elif action == "add":
        grid.rows.insert(at, Row([fresh for _ in row.headings], [Cell(fresh) for _ in row.cells], row.depth))
    elif action == "remove" and is_leaf and len(grid.rows) > 1:
        del grid.rows[at]
    elif action == "swap" and grid.kind != "weights":
        grid.rows.insert(0, grid.rows.pop(at))
    elif action == "column" and grid.kind in TWO_WAY:
        for cells, new in [(grid.columns, fresh), *((each.cells, Cell("7")) for each in grid.rows)]:
            cells.append(new)
            del cells[0]
    else:
        chance.choice(row.cells).value = fresh


def test_what_is_saved_is_what_the_grid_showed_and_no_comment_is_lost(tables):
    chance = random.Random(1)
    for path, text in tables.items():
        grid = deepcopy(laid_out(read_yaml(text, "")))
        for _ in range(3):
            edit_at_random(grid, chance)
        result = saved(text, grid)
        assert seen(laid_out(read_yaml(result, ""))) == seen(grid), path
        assert all(line in result for line in text.splitlines() if line.strip().startswith("#")), path
