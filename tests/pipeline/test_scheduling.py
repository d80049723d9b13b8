"""Jobs side by side, on as many cores as a large computer has."""

import ctypes
import gc
import multiprocessing
import os
import sys

import pytest

import mdcad
from mdcad.core.reuse import Notes
from mdcad.core.text import MB
from mdcad.documents.assembly.pieces import Mesh
from mdcad.documents.drawing.names import mesh_to_show
from mdcad.parts.part import Part
from mdcad.parts.plain import Turned
from mdcad.pipeline import models, scheduling, workers
from mdcad.pipeline.ledger import earlier_build
from mdcad.pipeline.scheduling import Job
from mdcad.sizing.design import Item

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="workers are forked on Linux alone")
HOARD = []


@pytest.fixture
def run(monkeypatch):
    """Gives the values, and the most jobs that were under way at once."""
    monkeypatch.setattr(workers, "core_count", lambda: 64)

    def ran(**jobs):
        done, started, at_once = {}, [], []

        def progress(message):
            started.append(message)
            at_once.append(len(started) - len(done))

        tasks = {("Doing", name): job for name, job in jobs.items()}
        scheduling.run(tasks, done, earlier_build(None, None), Notes(), progress, forking=True)
        return {name: value for (_, name), value in done.items()}, max(at_once)

    return ran


@pytest.mark.parametrize(("heavy", "most"), [(False, 4), (True, 2)])
def test_few_jobs_run_at_once_and_fewer_heavy_ones(run, heavy, most):
    values, at_once = run(**{str(number): Job(os.getpid, heavy=heavy) for number in range(9)})
    assert at_once == len(set(values.values())) == most


def test_a_job_gets_the_values_that_it_needs(run):
    assert run(a=Job(lambda: 3), b=Job(lambda done: 2 * done["Doing", "a"], needs=frozenset({("Doing", "a")})))[0] == {
        "a": 3,
        "b": 6,
    }


def test_a_worker_that_stays_large_is_replaced(run, monkeypatch):
    monkeypatch.setattr(scheduling, "MOST_GROWTH", 10 * MB)
    # What earlier tests have freed could hold the hoard, or be given back in its stead.
    gc.collect()
    getattr(ctypes.CDLL(None), "malloc_trim", int)(0)

    def hoarding():
        HOARD.append(b"1" * 40 * MB)
        return len(HOARD)

    assert run(a=Job(hoarding), b=Job(hoarding, frozenset({("Doing", "a")})))[0] == {"a": 1, "b": 1}


def test_a_worker_that_dies_ends_the_build_and_the_others(run):
    others = multiprocessing.active_children()
    with pytest.raises(mdcad.OutputError, match="crashed"):
        run(a=Job(lambda: os._exit(1)), b=Job(multiprocessing.Event().wait))
    assert multiprocessing.active_children() == others


def test_a_part_in_very_many_places_is_shown_by_a_lighter_mesh_of_its_true_size(tmp_path, monkeypatch):
    monkeypatch.setattr(models, "FEW_TRIANGLES", 100)
    item = Item("a", "a", "e", Part("a", Turned.cylinder(120, 30, 40)))
    models.model_envelope(item, 0.01, tmp_path)
    fine = Mesh.read(mesh_to_show(item, tmp_path))
    assert models.lighter_chord(item, 10, 0.01, tmp_path) is None
    models.model_light(item, models.lighter_chord(item, 5000, 0.01, tmp_path), tmp_path)
    light = Mesh.read(mesh_to_show(item, tmp_path))
    assert len(light.faces) < len(fine.faces) / 3
    assert {round(abs(complex(x, y)), 3) for x, y, _ in light.vertices} == {20, 60}
