import csv
import json
import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import openpyxl
import pytest

import mdcad
from mdcad.pipeline import batches, isolation
from mdcad.pipeline.rows import Job

HEADER = "name,kind,torque [N*m],shaft_diameter (mm),length"
# Read by each worker as it starts. The hang holds the interpreter's lock, as one in the kernel would.
FAULTS = """
import ctypes, os, resource
from mdcad.pipeline import rows

print("noise on standard output")
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
sound = rows._carry_out

def faulty(job):
    with open("pids", "a") as log:
        print(os.getpid(), file=log)
    os.write(1, b"noise from the kernel")
    if job.name == "bug":
        return 1 / 0
    if job.name in ("crash", "hang"):
        with rows.replacing(job.folder) as staging:
            (staging / "half.step").touch()
            ctypes.string_at(0) if job.name == "crash" else ctypes.PyDLL(None).sleep(1000)
    return sound(job)

rows._carry_out = faulty
"""


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def one():
    with ThreadPoolExecutor(1) as executor:
        yield executor


@pytest.fixture
def faults(tmp_path, monkeypatch):
    (tmp_path / "site").mkdir()
    (tmp_path / "site" / "sitecustomize.py").write_text(FAULTS)
    monkeypatch.syspath_prepend(tmp_path / "site")


def table(*rows, header=HEADER):
    Path("t.csv").write_text("\n".join([header, *rows]), encoding="utf-8")
    return "t.csv"


def summary():
    with Path("outputs/t/summary.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def stored(name):
    return json.loads(Path("outputs/t", name, "result.json").read_text(encoding="utf-8"))


def assert_workers_are_gone(count):
    pids = set(Path("pids").read_text().split())
    assert len(pids) == count
    for pid in pids:
        with pytest.raises(ProcessLookupError):
            os.kill(int(pid), 0)


def test_each_row_is_summed_up_and_the_worst_gives_the_exit_status(run):
    rows = ["good,Key,200,30,", "weak,key,2000,30,20 mm", "slip,key,200,30,20"]
    status, out, err = run("batch", table(*rows), "--size-only")
    good, weak, slip = summary()
    assert (status, good["status"], weak["status"], slip["status"]) == (2, "pass", "fail", "invalid")
    alone = mdcad.Key(torque="200 N*m", shaft_diameter="30 mm").size()
    assert (good["size"], good["weakest check"]) == (alone.size, alone.governing.name)
    assert float(good["safety factor"]) == alone.governing.safety_factor
    assert float(good["mass [kg]"]) == pytest.approx(sum(part.mass for part in alone.parts.values()), rel=1e-5)
    assert f"t.csv line 3 [weak] fails {weak['weakest check']}" in weak["message"]
    assert slip["message"].startswith("t.csv line 4 [slip] length:")
    assert slip["message"] in err and "3/3" in err and "1 pass, 1 fail, 1 invalid" in out
    assert sorted(path.name for path in Path("outputs/t").rglob("*")) == ["good", "result.json", "summary.csv"]
    assert run("batch", table(*rows[:2]), "--size-only", "--force", "--workers", 1)[0] == 1
    assert stored("weak")["status"] == "fail"
    assert run("batch", table(rows[0]), "--size-only")[0] == 0


def test_a_second_run_builds_only_what_changed(one):
    def unchanged(*rows, **options):
        done = mdcad.batch(table(*rows), executor=one, **options)
        assert done.passed
        return [row.unchanged for row in done.rows]

    a, b, c = "a,key,200,30,", "b,key,300,40,", "c,key,100,25,"
    assert unchanged(a, b, c, formats="stl") == [False, False, False]
    first, mesh = summary(), Path("outputs/t/a/a-key.stl")
    written = mesh.stat().st_mtime_ns
    assert unchanged(a, b, c, formats="stl") == unchanged(a, b, c, size_only=True) == [True, True, True]
    assert summary() == first
    Path("outputs/t/c/c-key.stl").unlink()
    assert unchanged(c, "b,key,300,45,", a, formats="stl") == [False, False, True]
    assert mesh.stat().st_mtime_ns == written
    assert stored("b")["elements"]["b"]["inputs"]["shaft_diameter"] == "45 mm"
    assert unchanged(a, formats="step") == [False]
    assert mesh.with_suffix(".step").exists() and not mesh.exists()

    failed, sized = mdcad.batch(table("a,key,2000,30,20 mm", b), size_only=True, executor=one).rows
    assert failed.folder is None and "still holds an earlier run" in failed.message
    assert [path.name for path in sized.folder.iterdir()] == ["result.json"]


def test_a_row_changes_with_the_catalogs_beside_its_table(one):
    Path("shop/stock").mkdir(parents=True)
    Path("shop/t.csv").write_text("name,kind,torque,shaft_diameter,catalogs\na,key,200 N*m,30 mm,stock")
    for length, unchanged in ((70, False), (70, True), (80, False)):
        Path("shop/stock/key_lengths.stock.csv").write_text(f"length [mm]\n{length}\n")
        (row,) = mdcad.batch("shop/t.csv", size_only=True, executor=one).rows
        assert (row.message, row.unchanged) == ("", unchanged)
        assert stored("a")["elements"]["a"]["values"]["length"]["value"] == length


@pytest.mark.skipif(os.name != "posix", reason="the faults are made with the C library")
class TestFaults:
    def test_a_crash_costs_one_row_and_one_worker(self, faults, run):
        rows = [f"{name},key,200,30," for name in ("a", "bug", "crash", "b", "c")]
        assert run("batch", table(*rows), "--size-only", "--workers", 1)[0] == 3
        assert [row["status"] for row in summary()] == ["pass", "error", "error", "pass", "pass"]
        assert "ZeroDivisionError" in summary()[1]["message"] and "crashed" in summary()[2]["message"]
        assert not Path("outputs/t/crash").exists()
        assert_workers_are_gone(2)

    def test_a_hang_is_stopped(self, faults, one, monkeypatch):
        submit = one.submit
        # Only the row that hangs has a short time, so that a slow machine changes nothing.
        monkeypatch.setattr(
            one, "submit", lambda f, job, t, ticket: submit(f, job, t if job.name == "hang" else 600, ticket)
        )
        rows = [f"{name},key,200,30," for name in ("a", "hang", "b")]
        done = mdcad.batch(table(*rows), size_only=True, timeout=0.5, executor=one)
        assert [row.status for row in done.rows] == ["pass", "error", "pass"] and not done.passed
        assert "stopped after 0.5 s" in done.rows[1].message
        assert not Path("outputs/t/hang").exists()
        assert_workers_are_gone(2)

    def test_a_crash_leaves_a_process_pool_whole(self, faults):
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            done = mdcad.batch(table("crash,key,200,30,", "a,key,200,30,"), size_only=True, executor=pool)
            assert pool.submit(abs, -1).result() == 1
        assert [row.status for row in done.rows] == ["error", "pass"]

    def test_an_interruption_ends_the_workers_and_keeps_finished_rows(self, faults):
        def interrupt(row, done, total):
            raise KeyboardInterrupt

        rows = [f"{name},key,200,30," for name in ("a", "hang", "b")]
        with pytest.raises(KeyboardInterrupt), ThreadPoolExecutor(1) as executor:
            mdcad.batch(table(*rows), size_only=True, executor=executor, progress=interrupt)
        assert_workers_are_gone(1)
        assert [path.name for path in Path("outputs/t").iterdir()] == ["a"]


def test_a_row_that_begins_after_its_batch_has_stopped_gets_no_worker(tmp_path):
    job = Job("a", "key", {"torque": "200 N*m", "shaft_diameter": "30 mm"}, "", tmp_path / "a", tmp_path, (), False, "")
    with isolation.crew() as ticket:
        pass
    with pytest.raises(RuntimeError, match="was stopped"):
        isolation.run_row(job, 600, ticket)


def test_an_executor_that_takes_no_work_is_reported(one):
    one.shutdown()
    (row,) = mdcad.batch(table("a,key,200,30,"), executor=one).rows
    assert row.status == "error" and "executor" in row.message


def test_names_stay_within_the_folder_and_inert_in_the_summary(one, monkeypatch, tmp_path):
    monkeypatch.setattr(batches, "MOST_SUBMITTED", 2)
    sound = ["../../up", str(tmp_path / "root"), "..", "=1+1", "@x", "con.a", "ترس", "x" * 400, "007"]
    bad = ["@X", "Summary.csv", ""]
    rows = [f"{name},key,200,30," for name in sound + bad] + ["file,t.csv,200,30,", "none,,200,30,", "bare,key,,,"]
    done = mdcad.batch(table(*rows), size_only=True, executor=one)
    assert [row.status for row in done.rows] == ["pass"] * len(sound) + ["invalid"] * 6
    assert [row.name for row in done.rows[:-3]] == sound + bad
    assert [path.parent.parent for path in tmp_path.rglob("result.json")] == [tmp_path / "outputs/t"] * len(sound)
    assert not [cell for row in summary() for cell in row.values() if cell.startswith(("=", "+", "-", "@"))]


def test_a_workbook_with_lists_tables_and_dotted_keys(one):
    book = openpyxl.Workbook()
    book.active.append(["Name", "Kind", "Power (kW)", "speed", "ratio", "factors.size_factor", "bearings", "loads"])
    book.active.append(["gears", "Gear pair", 6, "1440 rpm", 3, 1.25])
    book.active.append(["axle", "shaft", 6, "480 rpm", None, None, "[0mm, 1m]", '[{at="0.5 m", fy="1 kN"}]'])
    book.save("t.xlsx")
    gears, axle = mdcad.batch("t.xlsx", size_only=True, executor=one).rows
    assert (gears.message, axle.message) == ("", "")
    assert stored("gears")["elements"]["gears"]["inputs"]["factors"] == {"size_factor": 1.25}
    # F L / 4
    assert stored("axle")["elements"]["axle"]["values"]["max_bending_moment"]["value"] == pytest.approx(250, rel=0.1)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["missing.csv"], "missing.csv"),
        (["t.csv"], "no row"),
        (["t.csv", "--timeout", "nan"], "timeout"),
        (["t.csv", "--size-only", "--formats", "stl"], "no effect"),
    ],
)
def test_bad_input_writes_nothing(run, arguments, cause):
    table()
    status, _, err = run("batch", *arguments)
    assert status == 2 and cause in err and not Path("outputs").exists()


def test_no_one_elses_summary_is_overwritten(run):
    Path(table("a,key,200,30,")).rename("summary.csv")
    status, _, err = run("batch", "summary.csv", "-o", ".")
    assert status == 3 and "in the way" in err
    assert Path("summary.csv").read_text().startswith(HEADER)
