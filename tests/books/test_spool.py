"""A long table that waits on disk."""

import pickle
import tempfile

import polars as pl
import pytest

from notchwork.books import spool
from notchwork.books.spool import Spool
from support import refusal_of

TABLE = pl.DataFrame({"at": range(10), "size": [1, 5, 2, 5, 0, 9, 5, 1, 0, 3]})


@pytest.fixture(autouse=True)
def small_parts(monkeypatch):
    monkeypatch.setattr(spool, "_ROWS_IN_A_PART", 3)
    monkeypatch.setattr(spool, "_BYTES_IN_MEMORY", 1)


def test_rows_come_back_in_order_across_parts_and_leave_no_file(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    rows = Spool(TABLE.schema, TABLE.iter_slices(2))
    assert [part.height for part in rows.parts()] == [4, 4, 2]
    assert rows.whole().equals(TABLE)
    assert rows.first(3, pl.col("size") > 2)["at"].to_list() == [1, 3, 5]
    assert rows.largest(3, pl.col("at") > 0, pl.col("size"))["at"].to_list() == [5, 1, 3]
    assert pickle.loads(pickle.dumps(rows)).whole().equals(TABLE)
    assert list(tmp_path.iterdir()) == []


def test_a_table_with_no_rows_keeps_its_columns():
    assert Spool(TABLE.schema).whole().equals(TABLE.clear())


def test_a_temporary_folder_that_cannot_be_written_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "absent"))
    message = refusal_of(Spool, TABLE.schema, [TABLE])
    assert "absent" in message and "TMPDIR" in message
