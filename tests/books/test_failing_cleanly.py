"""A run that cannot finish says why, and leaves nothing behind."""

import os
import signal
import subprocess
import sys
import time

import numpy as np
import openpyxl
import polars as pl
import pytest

import notchwork
from support import FICTIONAL

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it needs Linux's limits, signals and /proc")


def start(folder, output, *options, rows=20_000, **settings):
    draw = np.random.default_rng(0)
    pl.DataFrame({"id": draw.integers(2**60, size=rows), "land_value": draw.random(rows)}).write_parquet(
        folder / "b.parquet"
    )
    (folder / "tmp").mkdir()
    command = [sys.executable, "-m", "notchwork", "batch", "b.parquet", "--using", "orchard", "--only", "land_value"]
    return subprocess.Popen(
        [*command, "--workspace", FICTIONAL, "-o", output, *options],
        cwd=folder,
        env={**os.environ, "TMPDIR": str(folder / "tmp")},
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        **settings,
    )


def files_left(folder):
    return [path.name for path in folder.rglob("*") if path.is_file() and path.name != "b.parquet"]


def wait_until(process, condition):
    while not condition():
        assert process.poll() is None, "it ended before it could be interrupted"
        time.sleep(0.005)


@pytest.mark.parametrize("output", ["out.xlsx", "out.parquet", "out.csv", "out.jsonl"])
def test_a_failed_write(tmp_path, output):
    import resource

    process = start(tmp_path, output, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000)))
    message = process.communicate()[1]
    assert (message.startswith(f"{output}: file: cannot write it"), len(message.splitlines())) == (True, 2), message
    assert (process.returncode, files_left(tmp_path)) == (2, [])


def test_being_terminated(tmp_path):
    process = start(tmp_path, "out.xlsx", rows=200_000)
    wait_until(process, lambda: len(files_left(tmp_path)) > 1)
    process.terminate()
    assert (process.communicate()[1], process.returncode, files_left(tmp_path)) == ("", 143, [])


def test_ctrl_c_as_the_workers_start(tmp_path):
    def hear_ctrl_c():  # a test run in the background would hand down its deafness
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    def children():
        with open(f"/proc/{process.pid}/task/{process.pid}/children") as file:  # noqa: PTH123
            return file.read().split()

    process = start(tmp_path, "out.csv", "--jobs", "2", preexec_fn=hear_ctrl_c)
    wait_until(process, lambda: len(children()) > 1)
    time.sleep(0.1)
    os.killpg(process.pid, signal.SIGINT)
    assert (process.communicate()[1].strip(), files_left(tmp_path)) == ("Aborted!", [])


def test_text_that_is_cut_to_fit_a_cell_gets_a_notice(tmp_path):
    rows = [{"name": "x" * 40_000, "id": "K1", "land_value": 5}]
    result = notchwork.batch(rows, using="orchard", only="land_value", workspace=FICTIONAL, output=tmp_path / "o.xlsx")
    cell = openpyxl.load_workbook(tmp_path / "o.xlsx").active["B2"].value
    assert (len(cell), cell.endswith("[cut to fit the cell]")) == (32_767, True)
    assert [notice.code for notice in result.notices] == ["cut"]
