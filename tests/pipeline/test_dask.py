"""A batch on a real Dask cluster: a scheduler and two worker processes, which talk over TCP on loopback."""

import os
import re
import time
from pathlib import Path

import psutil
import pytest
from distributed import Client, LocalCluster

import mdcad

HEADER = "name,kind,torque [N*m],shaft_diameter [mm],length"
ROWS = [f"key{torque},key,{torque},30," for torque in range(100, 400, 50)]


@pytest.fixture(scope="module")
def client():
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "scheduler_kwargs": {"dashboard": False}}
    with LocalCluster(n_workers=2, threads_per_worker=1, **loopback) as cluster, Client(cluster) as client:
        yield client


@pytest.fixture(autouse=True)
def in_empty_folder(client, tmp_path, monkeypatch):
    """The cluster was started elsewhere, so a relative path means something else to it."""
    monkeypatch.chdir(tmp_path)


def table(*rows):
    Path("t.csv").write_text("\n".join([HEADER, *rows]), encoding="utf-8")
    return "t.csv"


def files(folder):
    return {path.relative_to(folder): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def row_workers(client):
    return [child for pid in client.run(os.getpid).values() for child in psutil.Process(pid).children()]


def test_a_cluster_writes_what_one_computer_does(client):
    table(*ROWS, "weak,key,2000,30,20 mm", "bad,key,-1,30,")
    done = mdcad.batch("t.csv", "there", size_only=True, executor=client.get_executor())
    assert [row.status for row in done.rows] == ["pass"] * 6 + ["fail", "invalid"]
    assert len(row_workers(client)) == 2
    mdcad.batch("t.csv", "here", size_only=True)
    assert files("there") == files("here")
    again = mdcad.batch("t.csv", "there", size_only=True, executor=client.get_executor())
    assert [row.unchanged for row in again.rows] == [True] * 6 + [False] * 2


def test_a_row_that_is_stopped_leaves_the_cluster_whole(client):
    before = client.run(os.getpid)
    (row,) = mdcad.batch(table(ROWS[0]), executor=client.get_executor(), timeout=0.001).rows
    assert row.status == "error" and "was stopped" in row.message
    assert client.run(os.getpid) == before
    (row,) = mdcad.batch("t.csv", formats="step", executor=client.get_executor()).rows
    assert row.status == "pass" and (row.folder / "key100-key.step").read_text().startswith("ISO-10303-21;")


def test_the_manual_s_example_runs(client):
    page = Path(__file__).parents[2].joinpath("docs/batch.md").read_text(encoding="utf-8")
    (example,) = re.findall(r"```py\n(.*?)```", page, re.DOTALL)
    Path("drives.csv").write_text(re.findall(r"```\n(name,.*?)```", page, re.DOTALL)[0], encoding="utf-8")
    names = {}
    exec(re.sub(r"tcp://[\w.:]+", client.scheduler.address, example), names)
    assert [row.status for row in names["family"].rows] == ["pass"] * 3


def test_the_rows_of_a_lost_node_are_done_by_another(client):
    def lose_a_node(row, done, total):
        if done == 1:
            lost.extend(psutil.Process(pid).children())
            psutil.Process(pid).kill()

    pid, lost = min(client.run(os.getpid).values()), []
    rows = [f"key{torque},key,{torque},30," for torque in range(100, 400, 10)]
    done = mdcad.batch(table(*rows), size_only=True, executor=client.get_executor(), progress=lose_a_node)
    assert [row.status for row in done.rows] == ["pass"] * 30
    assert sorted(path.name for path in done.folder.iterdir()) == sorted(
        [*(row.name for row in done.rows), "summary.csv"]
    )
    deadline = time.monotonic() + 60
    while (left := [each for each in lost if alive(each)]) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert left == []


def alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
