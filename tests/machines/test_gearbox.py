"""From the result alone: it can be assembled, its wheels dip, its bearings carry their loads, and heat balances."""

import cmath
import itertools
import math
from dataclasses import replace
from random import Random

import numpy as np
import pytest

import mdcad
from mdcad.machines.gearbox.outlines import around
from mdcad.mechanics import gear_case
from mdcad.sizing.kinds import element_class
from tests.properties import rules
from tests.shared import seeds, template

Gearbox = element_class("gearbox")
SPUR = {"power": "3 kW", "speed": "960 rpm", "ratio": 3}
WORM = {"power": "0.75 kW", "speed": "1440 rpm", "ratio": 30, "stages": [{"kind": "worm_gear_pair"}]}
THREE = {"power": "0.75 kW", "speed": "1440 rpm", "output_speed": "24 rpm", "helix_angle": "12 deg"}
FIXED = {
    "power": "6 kW",
    "speed": "1440 rpm",
    "stages": [{"module": "3 mm", "pinion_teeth": 20, "gear_teeth": 80, "face_width": "60 mm"}],
    "parts": {"shaft_1": {"diameter": "35 mm"}, "shaft_2": {"diameter": "40 mm"}},
    "input_load": "800 N",
    "output_load": "2 kN",
}


@pytest.fixture(scope="module")
def boxes():
    others = {"spur": SPUR, "worm": WORM, "three": THREE, "fixed": FIXED}
    return {name: Gearbox(**keys).size() for name, keys in others.items()} | template("gearbox").results


@pytest.fixture(params=["gearbox", "spur", "worm", "three", "fixed"])
def box(boxes, request):
    return boxes[request.param]


def shafts_of(box):
    return [part for name, part in box.parts.items() if name.removeprefix("shaft_").isdigit()]


def lands_of(shaft):
    shape = shaft.shape
    return getattr(shape, "blank", getattr(shape, "shaft", shape)).lands


def along(shaft, place):
    """The z of that place on the shaft, and how far it lies off the axis."""
    x, y, z = (shaft.placements[0].inverse() * place).origin
    return z, math.hypot(x, y)


def test_it_passes_and_its_equations_hold(box):
    assert box.passed, box.failure
    rules.assert_equations_hold(box)


def test_the_number_of_stages_is_selected(boxes):
    assert [len(shafts_of(boxes[name])) - 1 for name in ("spur", "gearbox", "three")] == [1, 2, 3]
    assert boxes["three"].worksheet["ratio"] == pytest.approx(60, rel=0.02)


def test_each_shaft_goes_in_through_a_bore_and_through_its_wheels(box):
    for shaft in shafts_of(box):
        lands, bearing = lands_of(shaft), box.elements[f"{shaft.name}_bearing"].worksheet
        assert 2 * shaft.shape.reach < 1000 * bearing["outside_diameter"]
        wheels = [part for name, part in box.parts.items() if name.endswith(("_gear", "_pinion"))]
        own = [(z, each.shape.hub) for each in wheels for z, off in [along(shaft, each.placements[0])] if off < 1e-6]
        sides = [
            all(land.diameter <= hub.bore + 1e-6 for z, hub in own for land in lands if passes(land, z, z + hub.end))
            for passes in (lambda land, _, end: land.start < end - 1e-6, lambda land, start, _: land.end > start + 1e-6)
        ]
        assert any(sides), shaft.name


def test_nothing_slides_between_the_covers(box):
    """Collar, hubs and spacers fill the length between the bearings, and each cover leaves 0.1 mm."""
    for shaft in shafts_of(box):
        bearing = box.elements[f"{shaft.name}_bearing"].worksheet
        first, last = sorted(along(shaft, place)[0] for place in box.parts[f"{shaft.name}_bearing"].placements)
        filled = []
        for name, part in box.parts.items():
            z, off = along(shaft, part.placements[0]) if part.placements else (0, 1)
            if off < 1e-6 and name.endswith(("_gear", "_pinion", "_spacer")):
                filled.append((z, z + (part.shape.section.bounds[3] if "spacer" in name else part.shape.hub.end)))
            if off < 1e-6 and name.endswith("cover"):
                nose = min(abs(z - first), abs(z - last)) + part.shape.section.bounds[1]
                assert nose == pytest.approx(1000 * bearing["width"] + 0.1)
        shoulder = 1000 * bearing["shaft_shoulder"] - 1e-6
        thick = [land for land in lands_of(shaft) if land.diameter >= shoulder]
        chain = sorted([(thick[0].start, thick[-1].end), *filled])
        assert (chain[0][0], chain[-1][1]) == pytest.approx((first, last))
        assert all(one[1] == pytest.approx(other[0]) for one, other in itertools.pairwise(chain))


def test_every_wheel_dips_and_the_level_plug_marks_the_oil(box):
    floor = box.parts["floor"]
    level = floor.placements[0].origin[2] + floor.shape.thickness + 1000 * box.worksheet["oil_level"]
    assert box.parts["level_plug"].placements[0].origin[2] - 14.5 / 2 == pytest.approx(level)
    if "end_pad" in box.parts:
        assert box.parts["shaft_1"].placements[0].origin[2] == pytest.approx(level)
        return
    for wheel in (part for name, part in box.parts.items() if name.endswith("_gear")):
        radius = wheel.shape.rim.tip_radius
        assert 9.99 <= level - (wheel.placements[0].origin[2] - radius) <= radius / 3 + 1


def test_power_and_heat_balance(box):
    sheet, floor, wall = box.worksheet, box.parts["floor"].shape, box.parts["side_wall"].shape
    left, near, right, far = floor.outline.bounds
    height = wall.outline.bounds[3] - wall.outline.bounds[1] - floor.thickness - 6
    area = (2 * (right - left + far - near) * height + floor.outline.area) / 1e6
    assert sheet["oil_temperature"] == pytest.approx(303.15 + (sheet["power"] - sheet["output_power"]) / 12 / area)
    assert sheet["oil_temperature"] <= 363.15
    assert sheet["output_torque"] == pytest.approx(sheet["torque"] * sheet["ratio"] * sheet["efficiency"])


def test_the_bearings_carry_the_teeth_and_the_worst_of_the_end_load(boxes):
    """By the lever rule, with the wheel's weight left to the tolerance."""
    box = boxes["fixed"]
    shaft, gear, bearing = box.parts["shaft_2"], box.parts["stage_1_gear"], box.elements["shaft_2_bearing"].worksheet
    first, last = sorted(along(shaft, place)[0] for place in box.parts["shaft_2_bearing"].placements)
    assert bearing["designation"].startswith("6")
    first, last = first - 500 * bearing["width"], last + 500 * bearing["width"]
    teeth, end = along(shaft, gear.placements[0])[0] + 30, lands_of(shaft)[-1]
    mesh = 6000 / (1440 * math.pi / 30) / 0.030 / math.cos(math.radians(20))
    near = (mesh * (teeth - first) + 2000 * ((end.start + end.end) / 2 - first)) / (last - first)
    assert bearing["design_radial_load"] == pytest.approx(1.25 * near, rel=0.02)


def test_the_thrusts_on_a_middle_shaft_oppose(boxes):
    box = boxes["gearbox"]
    first, second = (box.elements[f"stage_{number}"].worksheet["axial_force"] for number in (1, 2))
    assert box.elements["shaft_2_bearing"].worksheet["design_axial_load"] == pytest.approx(1.25 * abs(second - first))
    assert (
        box.parts["stage_1_gear"].shape.rim.right_hand
        == (box.parts.get("stage_2_pinion") or box.parts["shaft_2"]).shape.rim.right_hand
    )


def test_a_worms_bearings_take_the_wheels_force(boxes):
    box = boxes["worm"]
    wheel = box.elements["stage_1"].worksheet["gear_tangential_force"]
    assert box.elements["shaft_1_bearing"].worksheet["design_axial_load"] == pytest.approx(1.25 * wheel)


def test_a_hot_box_fails_and_a_fan_mends_it():
    keys = {"power": "30 kW", "speed": "1440 rpm", "ratio": 3, "material": "AISI 8620 carburized", "quality": 10}
    keys["temperature"] = "50 degC"
    hot = Gearbox(**keys).size()
    assert [check.name for check in hot.checks if not check.passed] == ["heat"]
    assert 'cooling = "fan"' in hot.failure
    assert Gearbox(**keys, cooling="fan").size().passed


def test_a_journal_that_is_given_is_kept_and_checked():
    thin = Gearbox(**FIXED | {"parts": {"shaft_2": {"diameter": "20 mm"}}}).size()
    assert thin.elements["shaft_2_bearing"].worksheet["bore"] == pytest.approx(0.020)
    assert "shaft_2" in {check.owner for check in thin.checks if not check.passed}


@pytest.mark.parametrize("seed", seeds(8))
def test_more_load_raises_no_safety_factor_of_a_given_size(seed):
    """The life is short, so that both have the lightest bearings. Keys and screws may still be selected longer."""
    random = Random(seed)
    keys = FIXED | {"life": "500 h", "helix_angle": f"{random.choice([0, 10, 20])} deg", "cooling": "fan"}
    power = random.uniform(2, 6)
    light, heavy = (Gearbox(**keys | {"power": f"{each:.3f} kW"}).size() for each in (power, 1.1 * power))
    after = {check.name: check.safety_factor for check in heavy.checks}
    rated = [each for each in light.checks if each.name.endswith(("fatigue", "bending", "contact", "life", "heat"))]
    assert len(rated) >= 10
    assert [check.name for check in rated if after[check.name] >= check.safety_factor] == []


@pytest.mark.bulk
def test_every_key_matters():
    fixed = {name: value for name, value in FIXED.items() if name != "power"}
    changes = {
        "power": "5 kW",
        "speed": "1200 rpm",
        "stages": [FIXED["stages"][0] | {"efficiency": 0.98}],
        "helix_angle": "10 deg",
        "material": "AISI 4340 QT",
        "quality": 9,
        "input_load": "0 N",
        "output_load": "1 kN",
        "service_factor": 1.1,
        "life": "4000 h",
        "temperature": "20 degC",
        "cooling": "draft",
        "safety_factor": 1.3,
        "parts": {},
        "factors": {"heat_transfer": "14 W/m^2/K"},
    }
    free = {"power": "3 kW", "speed": "960 rpm"}
    rules.assert_every_key_matters(
        "gearbox",
        (FIXED, changes),
        (fixed | {"torque": "30 N*m"}, {"torque": "35 N*m"}),
        (SPUR, {"ratio": 4, "objective": "mass"}),
        (free | {"output_speed": "300 rpm"}, {"output_speed": "400 rpm"}),
    )


@pytest.mark.bulk
@pytest.mark.parametrize("name", ["worm", "three"])
def test_it_holds_together_with_nothing_colliding(boxes, name, tmp_path):
    assert mdcad.build(boxes[name], tmp_path, formats="stl").record["status"] == "pass"


@pytest.mark.parametrize(
    ("keys", "blamed", "words"),
    [
        ({"ratio": 0.5}, "ratio", "slows down"),
        ({"ratio": 40, "stages": 1}, "ratio", "more stages"),
        ({"stages": 4}, "stages", "3"),
        ({"stages": []}, "stages", "1 to 3"),
        ({"stages": [{"ratio": 2}]}, "ratio", "own ratios give 2"),
        ({"stages": [{"kind": "planetary_gear"}, {}]}, "stages", "only as its one stage"),
        ({"stages": [{"kind": "chain_drive"}]}, "stages[1].kind", "no stage of a gearbox"),
        ({"stages": [{"gear_bore": "30 mm"}]}, "stages[1].gear_bore", "gearbox sets it"),
        ({"stages": [{"module": "3"}]}, "stages[1].module", "unit"),
        ({"stages": [{"kind": "worm_gear_pair"}, {}]}, "stages", "only as its one stage"),
        ({"stages": [{"kind": "worm_gear_pair"}], "quality": 8}, "quality", "no effect"),
        ({"parts": {"shaft_1": {"diameter": "23 mm"}}}, "parts.shaft_1.diameter", "20, 25"),
    ],
)
def test_bad_input_names_its_cause(keys, blamed, words):
    with pytest.raises(mdcad.InputError, match=words) as raised:
        Gearbox(**SPUR | keys).size()
    assert raised.value.key == blamed


def test_the_heat_of_a_course_projects_worm_reducer():
    lost = gear_case.loss(2634, 0.877)
    assert (lost, gear_case.temperature_rise(lost, 15, 0.73)) == pytest.approx((324.0, 29.59), rel=0.005)


def test_the_proportions_of_a_course_projects_case():
    wall = gear_case.cast_wall(0.160)
    found = (wall, gear_case.joint_flange(wall), gear_case.foot(wall), gear_case.foot_bolt(0.160))
    assert found == pytest.approx((0.008, 0.012, 0.0188, 0.0168))


def test_a_tight_welded_box_worked_by_hand():
    """Around 20 and 80 teeth of 3 mm, at 6 kW. It has no published answer."""
    area = gear_case.cooling_area(0.336, 0.090, 0.321)
    rise = gear_case.temperature_rise(gear_case.loss(6000, 0.97), 12, area)
    found = (gear_case.welded_wall(0.150), gear_case.oil_volume(0.336, 0.090, 0.085, 0), area, rise)
    assert found == pytest.approx((0.006, 2.570e-3, 0.3037, 49.39), rel=0.005)


@pytest.mark.parametrize("middle", [(100, 40), (100, 60), (100 - 30j, 40), (100 + 25j, 45), (100, 20)])
def test_a_pad_is_the_hull_of_its_covers(middle):
    from scipy.spatial import ConvexHull

    circles = [(0j, 40), (complex(middle[0]), middle[1]), (220 + 0j, 40)]
    points = [
        center + cmath.rect(radius, angle) for center, radius in circles for angle in np.linspace(0, math.tau, 900)
    ]
    assert around(circles).area == pytest.approx(ConvexHull([(p.real, p.imag) for p in points]).volume, rel=1e-4)


def test_a_worm_whose_end_is_as_thick_as_its_roots_is_a_valid_solid(boxes):
    from mdcad.solids.shapes import solid_of

    worm = boxes["worm"].parts["shaft_1"].shape
    end, *rest = worm.shaft.lands
    lands = (replace(end, diameter=worm.core.diameter, fillet=0.0), *rest)
    worm = replace(worm, shaft=replace(worm.shaft, lands=lands, keyseats=()))
    solid = solid_of(worm)
    assert solid.isValid() and solid.Volume() == pytest.approx(worm.volume, rel=0.005)


def test_a_weak_bronze_hub_takes_a_thicker_shaft_and_no_larger_wheel():
    duty = {"power": "0.5 kW", "speed": "300 rpm", "ratio": 20, "service_factor": 1.25}
    box, alone = Gearbox(**duty, stages=WORM["stages"]).size(), element_class("worm_gear_pair")(**duty).size()
    assert box.passed, box.failure
    assert box.worksheet["stage_1_center_distance"] < 1.5 * alone.worksheet["center_distance"]
