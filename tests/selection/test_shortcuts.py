"""What selection remembers or passes over changes no answer."""

import subprocess
import sys
from random import Random

import numpy as np
import pytest

import mdcad
from mdcad.core import catalogs
from mdcad.core.records import Check
from mdcad.core.units import STRESS
from mdcad.core.worksheet import Worksheet
from mdcad.elements.wheels import hubs
from mdcad.machines.bench import Bench
from mdcad.mechanics.solve import integral, interpolated
from mdcad.sizing.cost import total
from mdcad.sizing.hints import without_hints
from mdcad.sizing.trials import Attempts
from tests.shared import seeds


def outcome(result):
    sheet = result.worksheet
    return result.size, result.failure, sheet.steps, sheet.checks, sheet.warnings, sheet.choices, result.rejected


@pytest.mark.parametrize(
    "keys",
    [
        {"power": "4 kW", "speed": "1440 rpm", "ratio": 3},
        {"power": "4 kW", "speed": "1440 rpm", "ratio": 3, "supply": "buy"},
        {"power": "30 kW", "speed": "600 rpm", "ratio": 2, "material": "AISI 1020 HR"},
    ],
)
def test_a_hub_that_is_recalled_is_the_one_that_would_be_selected(keys, monkeypatch):
    with without_hints():
        recalled = mdcad.VBeltDrive(**keys).size()
        monkeypatch.setattr(Worksheet, "recall", lambda self, label, facts, search: search())
        assert outcome(recalled) == outcome(mdcad.VBeltDrive(**keys).size())


def test_the_longest_hubs_find_the_bore_that_all_hubs_would(monkeypatch):
    sizes = {"module": "3 mm", "pinion_teeth": 24, "gear_teeth": 48, "process": "printed", "speed": "60 rpm"}
    duties = [
        sizes | {"torque": f"{torque} N*m", "face_width": f"{face} mm"}
        for torque, face in [(0.5, 6), (3, 10), (6, 25), (40, 20)]
    ]
    probed = [mdcad.GearPair(**keys) for keys in duties]
    found = [Attempts(each)(next(iter(each.candidates()))).sheet for each in probed]
    options = hubs._options
    monkeypatch.setattr(hubs, "_options", lambda duty, wish, needed, *_, **named: options(duty, wish, needed))
    for element, sheet in zip(probed, found, strict=True):
        assert Attempts(element)(next(iter(element.candidates()))).sheet.steps == sheet.steps
    assert {sheet.checked("gear_key_crushing").passed for sheet in found} == {True, False}


@pytest.mark.bulk
def test_a_bench_that_keeps_nothing_and_ends_nothing_early_sizes_the_same_machine(monkeypatch):
    quick = mdcad.size("gear_reducer")
    scratch = Bench.scratch

    def plain(bench, fatal=()):
        other = scratch(bench)
        other._found = {}
        return other

    monkeypatch.setattr(Bench, "scratch", plain)
    for (_, one), (_, other) in zip(quick.elements(), mdcad.size("gear_reducer").elements(), strict=True):
        assert (one.size, one.checks) == (other.size, other.checks)


@pytest.mark.bulk
def test_no_printed_chain_drive_that_passes_is_cheaper():
    element = mdcad.ChainDrive(power="40 W", speed="100 rpm", ratio=2, process="printed")
    ranked, attempt = [(element.rank(size), size) for size in element.candidates()], Attempts(element)
    first = min(rank.tier for rank, _ in ranked)
    trials = [(rank, attempt(size)) for rank, size in ranked if rank.tier == first]
    passing = [(rank.floor, total(trial.parts.values())) for rank, trial in trials if trial.passed]
    assert all(floor <= cost for floor, cost in passing)
    assert element.size().cost.value == pytest.approx(min(cost for _, cost in passing))


def test_a_check_passes_on_its_printed_figures():
    random = Random(1)
    for _ in range(5000):
        demand, required = 10 ** random.uniform(-6, 9), random.choice([1.0, 1.0004, 1.2, 2.5, 9.9996])
        check = Check("", demand, demand * required * random.uniform(0.997, 1.003), STRESS, required)
        assert check.passed == (float(f"{check.capacity / demand:.4g}") >= required)


def test_interpolation_and_quadrature_agree_with_numpy():
    for seed in seeds(3):
        random = Random(seed)
        xs, ys = sorted(random.choices(range(9), k=7)), [random.random() for _ in range(7)]
        for x in np.arange(-1, 10, 0.25):
            assert interpolated(x, xs, ys) == pytest.approx(np.interp(x, xs, ys), rel=1e-14)
    assert integral(lambda x: (1 - x**2) ** 0.5, -1, 1) == pytest.approx(np.pi / 2, rel=1e-14)


def test_a_catalog_cache_has_a_bound(monkeypatch):
    monkeypatch.setattr(catalogs, "MOST_CACHED", 3)
    calls = []
    cached = catalogs.catalog_cache(calls.append)
    for each in (1, 2, 1, 3, 4, 1):
        cached(each)
    assert calls == [1, 2, 3, 4, 1]


def test_a_gear_pair_is_sized_without_the_slow_libraries():
    script = (
        "import sys; from mdcad.cli.main import main; main('size gear_pair power=6kW speed=1440rpm ratio=3'.split())\n"
        "sys.exit(', '.join({'numpy', 'pint', 'mdcad.parts.printed.poses'} & set(sys.modules)) or 0)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, "")
