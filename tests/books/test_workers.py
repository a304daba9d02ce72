"""However the work is split, the results are the same. The cluster here is a real one, on loopback."""

import json
import shutil
import subprocess
import sys
from contextlib import ExitStack

import pytest
from distributed import Client

import notchwork
from support import ROOT, copy_fictional, edit, refusal_of

PROJECT = ROOT / "rules/euler-hermes-project/2017-06/examples/project-business-park.yaml"
BOOK = [
    {
        "id": at,
        "land_value": 1e6 + at * 9e3,
        "soil": ["clay", "sand", "mud"][at % 3],
        "climate": ["south", None][at % 2],
    }
    for at in range(60)
]
LOANS = [{"id": at // 2, "name": f"L{at}", "amount": 1e5 + at * 4e3} for at in range(120)]


@pytest.fixture
def workspace(tmp_path):
    folder = copy_fictional(tmp_path)
    notchwork.draft("orchard@1", "2", workspace=folder)
    edit(folder / "tables/orchard-tables/2/debt.yaml", "50%: 2\n  50% <", "45%: 2\n  45% <")
    edit(folder / "tables/north/2/prices.yaml", "60%", "70%")
    return folder


@pytest.fixture
def projects(tmp_path):
    """A folder of simulated cases, each with its own seed."""
    (tmp_path / "cases").mkdir()
    for seed in range(24):
        path = shutil.copy(PROJECT, tmp_path / "cases" / f"{seed:02}.yaml")
        edit(path, "\ninputs:\n", f"\ninputs:\n  seed: {seed}\n")
    return tmp_path / "cases"


def simulate(projects, **options):
    return notchwork.batch(projects, using="euler-hermes-project", only="rating,shortfall_probability", **options).table


def both_verbs(workspace, **options):
    shared = {"collections": {"loans": LOANS}, "workspace": workspace, **options}
    rated, study = (
        notchwork.batch(BOOK, using="orchard@2", **shared),
        notchwork.impact("orchard@1", "orchard@2", BOOK, **shared),
    )
    assert rated.failed == 20
    assert len(study.causes) > 1
    return rated.table.rows(), rated.assumptions, rated.ratings, study.table.rows(), study.migration


def test_local_processes_give_the_same_results(workspace, projects):
    assert both_verbs(workspace, jobs=2) == both_verbs(workspace)
    for path in sorted(projects.iterdir())[6:]:  # enough for both processes to get some
        path.unlink()
    assert simulate(projects, jobs=2).equals(simulate(projects))


@pytest.fixture
def cluster(tmp_path):
    """A scheduler and two workers in a folder of their own, with no workspace."""
    home = tmp_path / "cluster"
    home.mkdir()
    with ExitStack() as stack:

        def start(module, *options):
            command = [
                sys.executable,
                "-m",
                f"distributed.cli.{module}",
                "--host=127.0.0.1",
                "--no-dashboard",
                "--dashboard-address=127.0.0.1:0",
            ]
            process = subprocess.Popen(
                [*command, "--scheduler-file=scheduler.json", *options], cwd=home, stderr=subprocess.DEVNULL
            )
            stack.callback(process.wait)
            stack.callback(process.kill)
            return process

        start("dask_scheduler", "--port=0")
        workers = [start("dask_worker", "--no-nanny", "--nthreads=1") for _ in range(2)]
        with Client(scheduler_file=str(home / "scheduler.json"), timeout=60, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=60)
        yield json.loads((home / "scheduler.json").read_text())["address"], workers


def test_a_cluster_loses_and_repeats_no_case_when_a_worker_is_killed(cluster, workspace, projects):
    address, workers = cluster
    assert both_verbs(workspace, scheduler=address) == both_verbs(workspace)
    killed_at = []

    def kill_a_worker(done):
        if done > 0.2 and not killed_at:
            workers[0].kill()
            killed_at.append(done)

    table = simulate(projects, scheduler=address, progress=kill_a_worker)
    assert killed_at[0] < 0.5
    assert table["id"].to_list() == [f"{seed:02}" for seed in range(24)]
    assert table["shortfall_probability"].n_unique() > 12
    assert table.equals(simulate(projects))


def test_jobs_and_a_scheduler_do_not_go_together():
    assert "and not both" in refusal_of(
        notchwork.batch, BOOK, using="ethifinance-reic", jobs=2, scheduler="tcp://127.0.0.1:1"
    )
