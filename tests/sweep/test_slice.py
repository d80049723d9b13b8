"""A slice of the sweep, and proof that its judge sees a fault."""

import math
import os
import time

import ezdxf
import pytest
import trimesh

import mdcad
from mdcad.parts.key import ParallelKey
from mdcad.sizing import element, summing
from mdcad.sizing.kind import OtherWay
from mdcad.sizing.kinds import kind_names
from mdcad.sizing.result import Alternative
from mdcad.sizing.selection import select
from mdcad.sizing.trials import Attempts
from tests.shared import seeds
from tests.sweep import inspection, journal, quotas
from tests.sweep.__main__ import main
from tests.sweep.draws import MAKERS, Draw
from tests.sweep.judge import Verdict, judge
from tests.sweep.worker import Worker

KEY = {"shaft_diameter": "30 mm", "torque": "200 N*m"}
SHORT = {"length": "14 mm"}


def test_every_kind_has_a_maker():
    assert sorted(MAKERS) == kind_names()


def test_the_quotas_add_up():
    wanted = quotas.quotas()
    assert sum(sized for sized, _ in wanted.values()) >= 10_000 and sum(built for _, built in wanted.values()) >= 2500
    assert wanted["thresher"].built == 30 and {*quotas.QUICK, *quotas.WITHOUT_PARTS} <= wanted.keys()
    assert all(built >= 20 for kind, (_, built) in wanted.items() if kind not in quotas.WITHOUT_PARTS)


@pytest.mark.parametrize("kind", MAKERS)
def test_designs_are_sized_or_truly_refused(kind):
    for index in seeds(1 if kind in ("wind_pump", "drivetrain") else 4):
        draw = Draw(kind, index)
        verdict = judge(kind, draw.keys, build=False)
        assert verdict.ending != "fault", f"{draw.command}: {verdict.message}"


@pytest.mark.bulk
def test_the_command_builds_as_many_as_asked(tmp_path, capsys):
    assert main(["--builds", "3", "--kinds", "key,shaft", "--output", str(tmp_path / "sweep.jsonl")]) == 0
    row = dict(zip(journal.COLUMNS, capsys.readouterr().out.splitlines()[-1].strip("| ").split(" | "), strict=True))
    assert (row["kind"], row["built"], row["faults"]) == ("all", "6", "0")


def test_a_sweep_goes_on_where_it_stopped_and_fails_short_of_its_quota(tmp_path, monkeypatch, capsys):
    asked, ending = [], ["built"]
    monkeypatch.setattr(Worker, "ask", lambda _, task, timeout: (asked.append(task) or Verdict(ending[0]), 1.0))
    monkeypatch.setattr(journal, "code_digest", lambda: "first")

    def run(*words):
        asked.clear()
        return main(["--output", str(tmp_path / "sweep.jsonl"), "--kinds", "key", *words]), len(asked)

    assert run("--builds", "3") == (0, 3)
    assert run("--builds", "5", "--workers", "0") == (1, 0)
    assert run("--builds", "5") == (0, 2) and asked[0] == (Draw("key", 3), True)
    assert run("--builds", "5", "--kinds", "key,pin") == (0, 5)
    assert capsys.readouterr().out.endswith("| all | 10 | 10 | 100% | 10 | 0 | 0 | 0 | 10 |\n")
    assert run("--builds", "5", "--seed", "1") == (0, 5)
    monkeypatch.setattr(journal, "code_digest", lambda: "second")
    ending[0] = "failing"
    assert run("--builds", "5") == (1, 20) and "Quota not met: key" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("keys", "ending"), [({}, "sized"), (SHORT, "failing"), ({"shaft_diameter": "1 mm"}, "bad input")]
)
def test_true_endings_are_no_faults(keys, ending):
    assert judge("key", KEY | keys, build=False).ending == ending


def raising(error):
    def planted(*arguments):
        raise error

    return planted


def with_nan(self, size, sheet):
    sheet.note("planted", math.nan)


def warning(words):
    return lambda self, size, sheet: sheet.warn("planted", words)


def failing(remedy):
    return lambda self, size, sheet: [] * sheet.limit("planted", demand=2, capacity=1, remedy=remedy)


def refusing_length(cause):
    return lambda self: raising(mdcad.InputError(cause, "length"))() if self.length else None


def only_the_first(key):
    return select(lambda: list(key.candidates())[:1], key.trims, Attempts(key))


def too_short(self, offered=mdcad.Key.candidates):
    first, *others = offered(self)
    return [first.cut_to(0.02)] if others else [first]


@pytest.mark.parametrize(
    ("owner", "name", "planted", "keys", "words"),
    [
        (mdcad.Key, "rate", raising(ZeroDivisionError()), {}, "ZeroDivisionError"),
        (mdcad.Key, "elaborate", with_nan, {}, "nan"),
        (mdcad.Key, "vet", raising(mdcad.InputError("is wrong.")), {}, "names no key"),
        (mdcad.Key, "vet", raising(mdcad.InputError("is wrong.", "width")), {}, "was not given"),
        (mdcad.Key, "vet", raising(mdcad.InputError("is wrong.", "torque")), {}, "stays when"),
        (element, "told", lambda *_: "fails luck: none.", SHORT, "no check that fails"),
        (
            element,
            "mends_of",
            lambda *_: [Alternative("", "With length = 16 mm it passes.")],
            SHORT,
            "advice does not pass",
        ),
        (element, "mends_of", lambda *_: [Alternative("", "A longer one passes.")], SHORT, "names no key to change"),
        (element, "mends_of", lambda *_: [Alternative("", 'So length = "3 kg" passes.')], SHORT, "leads to a refusal"),
        (summing, "runner_up", lambda _, trial: trial.alternative("", SHORT), {}, "advice does not pass"),
        (mdcad.Key, "elaborate", warning('Give standard = "old".'), {}, "leads to a refusal"),
        (mdcad.Key, "rate", failing('Give ends = "square".'), {}, "remedy leaves planted failing"),
        (mdcad.Key, "vet", refusing_length("must be at least 20 mm."), SHORT, "an offer is refused"),
        (element, "selected", only_the_first, {}, "selection missed"),
        (element, "hint_for", lambda *_: "Luck halves the mass.", {}, "no way that the kind has"),
        (ParallelKey, "volume", 999.0, {}, "failed validation"),
    ],
)
def test_a_planted_fault_is_found(owner, name, planted, keys, words, monkeypatch):
    monkeypatch.setattr(owner, name, planted)
    verdict = judge("key", KEY | keys)
    assert verdict.ending == "fault" and words in verdict.message


def test_a_size_that_is_neither_selected_nor_advised_is_found(monkeypatch):
    monkeypatch.setattr(mdcad.Key, "candidates", too_short)
    assert "With length = 24 mm it passes" in judge("key", KEY, build=False).message
    monkeypatch.setattr(element, "nearby_mends", lambda *_: [])
    assert "which was left out" in judge("key", KEY, build=False).message


def test_a_hint_that_is_not_kept_is_found(monkeypatch):
    monkeypatch.setattr(mdcad.Key, "other_ways", lambda _: [OtherWay("A square end", [{"ends": "square"}])])
    monkeypatch.setattr(element, "hint_for", lambda *_: "A square end halves the mass, to 0.001 kg and about 1 USD.")
    assert "a hint is not kept" in judge("key", KEY, build=False).message


@pytest.mark.parametrize(
    ("points", "closed", "words"),
    [
        ([(0, 0), (9, 0), (9, 9), (0, 9), (0, 0.01)], False, "open"),
        ([(0, 0), (9, 9), (9, 0), (0, 9)], True, "no polygon"),
        ([(0, 0), (3, 0), (3, 3), (0, 3)], True, "not inside"),
    ],
)
def test_a_flawed_outline_is_found(points, closed, words, tmp_path):
    document = ezdxf.new()
    document.modelspace().add_lwpolyline(points, close=closed)
    document.modelspace().add_circle((2, 2), 1.5)
    document.saveas(tmp_path / "part-outline.dxf")
    (flaw,) = inspection.flaws([], tmp_path)
    assert words in flaw


def test_a_wheel_off_its_axis_is_found(tmp_path):
    design = mdcad.build(mdcad.ChainDrive(chain="25", driver_teeth=17, ratio=1), tmp_path, formats="stl").design
    item = next(design.items())
    assert not list(inspection.flaws([item], tmp_path))
    path = tmp_path / f"{item.stem}.stl"
    trimesh.load_mesh(path).apply_translation((0.05, 0, 0)).export(path)
    (flaw,) = inspection.flaws([item], tmp_path)
    assert "run out" in flaw


@pytest.mark.parametrize(
    ("task", "argument", "timeout", "words"), [(os._exit, 7, 300, "crashed"), (time.sleep, 300, 0.1, "hung")]
)
def test_a_crash_or_a_hang_is_a_fault(task, argument, timeout, words):
    verdict, _ = Worker(task).ask((argument,), timeout)
    assert verdict.ending == "fault" and words in verdict.message
