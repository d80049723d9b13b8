"""`mdcad build --stress`, from the command to the verdict."""

import dataclasses
import json
from importlib import util

import pytest
from PIL import Image

import mdcad
from mdcad.assembly.studies import Place
from mdcad.cli.main import main
from mdcad.pipeline import stress, stress_worker
from mdcad.pipeline.stress_jobs import jobs_of
from mdcad.validation.stress.outcome import Reading
from tests.shared import template

needs_solver = pytest.mark.skipif(not util.find_spec("ngsolve"), reason="needs ngsolve, of the extra mdcad[stress]")

GEAR = {"teeth": 36, "module": "7 mm", "face_width": "26 mm", "bore": "60 mm", "torque": "1400 N*m"}
SHAFT = {
    "method": "fatigue",
    "speed": "600 rpm",
    "service_factor": 1.5,
    "bearings": ["20 mm", "420 mm"],
    "keyway": False,
    "loads": [
        {"at": "120 mm", "fy": "-900 N", "fz": "2400 N", "torque": "-240 N*m", "couple_y": "150 N*m"},
        {"at": "550 mm", "fy": "1800 N", "fz": "1000 N", "torque": "240 N*m", "couple_z": "-90 N*m"},
    ],
    "ring_grooves": ["300 mm"],
    "segments": [
        {"length": "380 mm", "diameter": "60 mm"},
        {"length": "200 mm", "diameter": "50 mm", "fillet": "3 mm"},
    ],
}


def places(record):
    return {each["place"]: each for part in record["parts"] for each in part.get("stress", ())}


def command(folder, *options):
    words = [f"{name}={value}" for name, value in GEAR.items()]
    return main(["build", "gear", *words, "--stress", "-o", str(folder), *options])


@pytest.fixture
def thinned(monkeypatch):
    """The solver gets a web of a third of the thickness that was rated."""
    part = mdcad.Gear(**GEAR).size().parts["gear"]
    web = dataclasses.replace(part.shape.web, thickness=part.shape.web.thickness / 3)

    def spoiled(requests):
        mdcad.solid(dataclasses.replace(part, shape=dataclasses.replace(part.shape, web=web))).exportStep(
            str(requests[0][0])
        )
        return stress_worker.outcomes_of(requests)

    monkeypatch.setattr(stress, "outcomes_of", spoiled)


@needs_solver
def test_a_shaft_agrees_with_its_worksheet_and_the_report_shows_both(tmp_path):
    built = mdcad.build(mdcad.Shaft(**SHAFT), tmp_path, formats="step,html", stress=True)
    found = places(built.record)
    assert {"shoulder at 380 mm", "ring groove at 300 mm", "50 mm land from 380 mm"} <= set(found)
    assert built.passed and all(each["settled"] and each["rated_on"] == "worksheet" for each in found.values())
    shoulder = found["shoulder at 380 mm"]
    assert shoulder["model_mpa"] == pytest.approx(shoulder["worksheet_mpa"], rel=0.1)
    assert built.record["stress"] == {"modeled": ["shaft-shaft"], "not_modeled": []}
    assert len(Image.open(tmp_path / built.record["parts"][0]["files"]["stress"]).getcolors(10**6)) > 100
    assert "shoulder at 380 mm" in (tmp_path / "report.html").read_text(encoding="utf-8")
    mdcad.check(tmp_path)


@needs_solver
def test_a_sound_web_passes(tmp_path, capsys):
    assert command(tmp_path, "--formats", "step") == 0
    found = places(json.loads((tmp_path / "result.json").read_text(encoding="utf-8")))
    assert {found[name]["rated_on"] for name in ("web at the hub", "web at its holes")} == {"worksheet"}
    assert found["hub"]["worksheet_mpa"] is None and "web at the hub" in capsys.readouterr().out


@needs_solver
def test_a_web_thinned_to_a_third_fails_and_nothing_is_written(tmp_path, capsys, thinned):
    assert command(tmp_path / "out", "--formats", "step", "--json") == 1
    printed = capsys.readouterr()
    record = json.loads(printed.out)
    worst = min(places(record).values(), key=lambda each: each["safety_factor"])
    assert worst["place"].startswith("web") and worst["model_mpa"] > 1.15 * worst["worksheet_mpa"]
    assert (record["status"], worst["rated_on"], worst["passed"]) == ("fail", "model", False)
    assert "gear_model_web" in printed.err and "--force" in printed.err
    assert not (tmp_path / "out").exists()


@needs_solver
def test_a_forced_folder_is_marked_as_failed(tmp_path, thinned):
    assert command(tmp_path, "--formats", "dxf", "--force") == 1
    record = json.loads((tmp_path / "result.json").read_text(encoding="utf-8"))
    assert record["elements"]["gear"]["governing"].startswith("gear_model_web")
    assert "FAIL" in (tmp_path / "gear-gear.dxf").read_text(encoding="utf-8").upper()
    assert main(["check", str(tmp_path)]) == 1


@needs_solver
def test_a_part_without_a_model_is_named(tmp_path):
    record = mdcad.build("pin", tmp_path, formats="step", stress=True).record
    assert [each["part"] for each in record["stress"]["not_modeled"]] == [
        part["name"] for part in record["parts"] if not part["bought"]
    ]


@needs_solver
def test_a_solver_that_overruns_leaves_a_warning_and_no_verdict(tmp_path, monkeypatch):
    monkeypatch.setattr(stress_worker, "TIMEOUT", 0.01)
    built = mdcad.build(mdcad.Shaft(**SHAFT), tmp_path, formats="step", stress=True)
    assert not places(built.record) and "was not solved" in built.record["stress"]["not_modeled"][0]["reason"]
    assert "not_modeled" in dict(built.design["shaft"].warnings)


def test_without_the_extra_it_says_what_to_install_before_any_work(tmp_path, capsys, monkeypatch):
    find = util.find_spec
    monkeypatch.setattr(util, "find_spec", lambda name, *more: None if name == "ngsolve" else find(name, *more))
    assert main(["build", "no such file.toml", "--stress"]) == 2
    assert "pip install ngsolve" in capsys.readouterr().err
    with pytest.raises(mdcad.InputError, match="pip install ngsolve"):
        mdcad.build("shaft", tmp_path, stress=True)


@pytest.mark.parametrize(("model", "safety"), [(50, 1.6), (114, 1.6), (116, 1.379)])
def test_the_model_rates_a_place_only_where_it_is_over_15_percent_higher(model, safety):
    assert Reading(Place("", 100e6, 160e6, 1.5, 0), "", model * 1e6, (0, 0, 0)).check.safety_factor == safety


@pytest.mark.parametrize(
    "name",
    ["gearbox", "wind_pump", *(pytest.param(each, marks=pytest.mark.bulk) for each in ("gear_reducer", "hammer_mill"))],
)
def test_each_shaft_and_spur_gear_of_a_machine_has_its_study(name):
    design = template(name)
    studied = {job.item.name for job in jobs_of(design)}
    for item in (each for each in design.items() if not each.part.bought):
        tooth = getattr(getattr(item.part.shape, "rim", None), "tooth", None)
        if type(item.part.shape).__name__.endswith("Shaft") or (tooth and not tooth.helix_angle):
            assert item.name in studied


@needs_solver
@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("wind_pump", ("brake_bracket", "crank", "hub_cap")),
        ("hammer_mill", ("disk", "end_disk", "hammer")),
        ("gear_pair", ("pinion",)),
        pytest.param("wind_pump", ("hub", "stop_plate", "furl_arm", "bearing_pad", "shaft"), marks=pytest.mark.bulk),
        pytest.param("crankshaft", ("crankshaft",), marks=pytest.mark.bulk),
    ],
)
def test_no_hand_method_lies_far_under_its_model(tmp_path, name, parts):
    jobs, requests = [job for job in jobs_of(template(name)) if job.item.part.name in parts], []
    for item, study in jobs:
        mdcad.solid(item.part).exportStep(str(tmp_path / f"{item.stem}.step"))
        requests.append((tmp_path / f"{item.stem}.step", study, 0.3, 7850.0))
    assert {job.item.part.name for job in jobs} == set(parts)
    for outcome in stress_worker.outcomes_of(requests):
        assert not isinstance(outcome, str), outcome
        for reading in outcome.readings:
            assert reading.check.passed
            assert reading.place.stress is None or 0.4 < reading.stress / reading.place.stress < 1.15
