"""Commands that are stopped by a signal, or by a disk that takes no more."""

import contextlib
import os
import pkgutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import mdcad

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="workers are forked on Linux alone")
resource = pytest.importorskip("resource")

# The command, with two jobs that hang as the kernel would, holding the interpreter's lock.
HANGING = """
import ctypes, os, signal, sys
sys.modules["mdcad.pipeline.models"] = os
from mdcad.cli import main
from mdcad.pipeline import building, plan, scheduling, workers

def hang():
    os.write(1, b"hanging\\n")
    ctypes.PyDLL(None).sleep(300)

signal.signal(signal.SIGINT, signal.default_int_handler)
workers.core_count = lambda: 2
building.load_kernel = lambda: None
plan.solid_jobs = lambda *_: {("Hanging", name): scheduling.Job(hang) for name in "ab"}
main.run()
"""
SLOW_ROW = """
import os, time
from mdcad.pipeline import rows
rows._carry_out = lambda job: (os.write(2, b"hanging\\n"), time.sleep(300))
"""
SHAFT = mdcad.Shaft(power="1 kW", speed="1000 rpm", length="100 mm", keyway=True)


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


@contextlib.contextmanager
def hanging(count, *arguments, **options):
    """At the end, no process may be left that holds the command's output open."""
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "bufsize": 0, "start_new_session": True}
    with subprocess.Popen([sys.executable, *arguments], **streams, **options) as process:
        try:
            for _ in range(count):
                assert any(line.endswith(b"hanging\n") for line in process.stdout)
            yield process
            assert b"Traceback" not in process.communicate(timeout=60)[0]
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


@pytest.mark.parametrize(
    ("number", "send", "status"),
    [(signal.SIGTERM, os.kill, 143), (signal.SIGINT, os.killpg, 130), (signal.SIGKILL, os.kill, -9)],
)
def test_workers_end_with_the_build(tmp_path, number, send, status):
    with hanging(2, "-c", HANGING, "build", "key", "--json", "-o", "out", cwd=tmp_path) as process:
        send(process.pid, number)
    assert process.returncode == status
    assert (tmp_path / "out").exists() == (number == signal.SIGKILL)


def test_workers_end_with_a_killed_batch(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(SLOW_ROW)
    (tmp_path / "t.csv").write_text("name,kind\na,key\n")
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    with hanging(1, "-m", "mdcad", "batch", "t.csv", cwd=tmp_path, env=environment) as process:
        process.kill()


@contextlib.contextmanager
def no_file_over(size):
    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, usual[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)


@pytest.mark.parametrize(
    ("writer", "name"),
    [
        ("solids.assembly.write_step", "assembly.step"),
        ("solids.export.Model.write_step", "shaft-shaft.step"),
        ("solids.export.Model.write_stl", "shaft-shaft.stl"),
        ("solids.assembly.write_3mf", "shaft-shaft.3mf"),
        ("solids.assembly.write_glb", "assembly.glb"),
        ("documents.drawing.dxf.write_drawing", "shaft-shaft.dxf"),
        ("documents.drawing.pdf.write_drawing", "shaft-shaft.pdf"),
        ("pipeline.building.write_parts_list", "bom.csv"),
    ],
)
def test_a_file_that_lacks_its_last_bytes_is_blamed_on_the_disk(tmp_path, monkeypatch, writer, name):
    formats = {"stl", name.split(".")[1]} - {"glb", "csv"}
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr("mdcad.pipeline.reporting.plots_of", lambda design: {})
    monkeypatch.setattr("mdcad.pipeline.reporting.write_report", lambda *_: None)
    mdcad.build(SHAFT, tmp_path, formats=formats)
    before, write = contents(tmp_path), pkgutil.resolve_name(f"mdcad.{writer}")
    with contextlib.ExitStack() as full:

        def filling(*arguments):
            if arguments[-1].name == name:
                full.enter_context(no_file_over(len(before[name]) - 10))
            write(*arguments)

        monkeypatch.setattr(f"mdcad.{writer}", filling)
        with pytest.raises(mdcad.OutputError, match="could not be written: the disk is full"):
            mdcad.build(SHAFT, tmp_path, formats=formats, clean=True)
    assert contents(tmp_path) == before


def test_a_full_disk_keeps_the_earlier_summary(tmp_path):
    (tmp_path / "t.csv").write_text("name,kind\n,key\n")
    before = contents(mdcad.batch(tmp_path / "t.csv", tmp_path / "out").folder)
    with pytest.raises(mdcad.OutputError, match="the disk is full"), no_file_over(100):
        mdcad.batch(tmp_path / "t.csv", tmp_path / "out")
    assert contents(tmp_path / "out") == before


def test_a_result_that_is_sent_to_a_full_disk_is_an_error():
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([sys.executable, "-m", "mdcad", "list", "--json"], stdout=full, stderr=subprocess.PIPE)
    assert done.returncode == 3 and done.stderr.startswith(b"standard output could not be written: the disk is full")
