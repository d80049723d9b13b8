"""A gearbox with a planetary stage, judged from its result by statics and a heat balance worked here."""

import math

import pytest

import mdcad
from mdcad.sizing.kinds import element_class
from tests.properties import rules

Gearbox = element_class("gearbox")
DUTIES = {
    "usual": {"power": "4 kW", "speed": "1440 rpm", "ratio": 5, "output_load": "3 kN"},
    "small": {"power": "0.25 kW", "speed": "1440 rpm", "ratio": 3, "output_load": "200 N"},
    "slow": {"power": "2 kW", "speed": "60 rpm", "ratio": 6, "output_load": "5 kN"},
}


def sized(stage=None, **keys):
    return Gearbox(**keys, stages=[{"kind": "planetary_gear", **(stage or {})}]).size()


@pytest.fixture(scope="module", params=DUTIES)
def box(request):
    return sized(**DUTIES[request.param])


def test_it_passes_with_its_shafts_in_line_and_turning_alike(box):
    assert box.passed, box.failure
    rules.assert_equations_hold(box)
    stage, sheet = box.elements["stage_1"].worksheet, box.worksheet
    assert sheet["ratio"] == pytest.approx(1 + stage["ring_teeth"] / stage["sun_teeth"])
    assert sheet["output_rotation"] == "as the input"
    first, second = (box.parts[name].placements[0] for name in ("shaft_1", "shaft_2"))
    assert first.origin[1:] == pytest.approx(second.origin[1:])
    assert first.z_axis[0] * second.z_axis[0] == pytest.approx(-1)


def test_the_outer_bearing_carries_the_levered_load_on_the_end(box):
    shaft, bearing = box.parts["shaft_2"], box.parts["shaft_2_bearing"]
    width = 1000 * box.elements["shaft_2_bearing"].worksheet["width"]
    start, end = shaft.placements[0].origin[0], shaft.shape.lands[-1]
    inner, outer = sorted(each.origin[0] + each.z_axis[0] * width / 2 for each in bearing.placements)
    lever = (start + (end.start + end.end) / 2 - inner) / (outer - inner)
    least = 1.25 * box.worksheet["output_load"] * lever
    assert least <= box.elements["shaft_2_bearing"].worksheet["equivalent_load"] < 1.25 * least


def test_the_oil_is_as_warm_as_the_barrels_and_walls_make_it(box):
    barrel, sheet = box.parts["input_barrel"].shape, box.worksheet
    ends = [box.parts[f"{side}_wall"] for side in ("input", "output")]
    length = abs(ends[0].placements[0].origin[0] - ends[1].placements[0].origin[0]) + 2 * ends[0].shape.thickness
    area = math.tau * barrel.reach * (length + barrel.reach) / 1e6
    assert sheet["oil_temperature"] - 303.15 == pytest.approx(0.04 * sheet["power"] / (12 * area), rel=1e-3)
    assert sheet["oil_temperature"] < 363.15


def test_each_shaft_goes_in_through_its_nose_and_its_wheel_stops_at_a_shoulders_fillet(box):
    for shaft, wheel in (("shaft_1", "stage_1_sun"), ("shaft_2", "stage_1_carrier")):
        seat, journal, *_ = box.parts[shaft].shape.lands
        hub, lip = box.parts[wheel].shape.hub, box.parts[f"{shaft}_nose"].shape.section.bounds[0]
        assert (seat.diameter, seat.end) == pytest.approx((hub.bore, hub.end + 1)) and 0 < seat.fillet <= 1
        assert seat.diameter + 3 <= journal.diameter < 2 * lip


def test_it_builds_and_holds_together(tmp_path):
    record = mdcad.build(sized(**DUTIES["small"]), tmp_path / "box", formats="stl").record
    assert mdcad.size(tmp_path / "box" / "as_built.toml")["gearbox"].parts == sized(**DUTIES["small"]).parts
    findings = {each["name"]: each["passed"] for each in record["assembly"]["validation"]}
    assert all(findings[name] for name in ("no_collision", "joined_to_ground", "holes_line_up", "wrench_room"))


def test_given_teeth_and_journals_are_kept_and_checked():
    teeth = {"module": "2 mm", "sun_teeth": 18, "planet_teeth": 27, "face_width": "16 mm"}
    weak = sized(teeth, power="4 kW", speed="1440 rpm", parts={"shaft_2": {"diameter": "50 mm"}})
    assert weak.worksheet["ratio"] == pytest.approx(5)
    assert weak.parts["shaft_2"].shape.lands[1].diameter == 50
    assert weak.status == "fail"


@pytest.mark.parametrize(
    ("keys", "blamed"),
    [({"ratio": 2}, "ratio"), ({"helix_angle": "10 deg"}, "helix_angle"), ({"stage": {"held": "sun"}}, "held")],
)
def test_what_it_cannot_lay_out_is_refused_by_name(keys, blamed):
    with pytest.raises(mdcad.InputError, match=blamed):
        sized(**DUTIES["small"] | keys)
