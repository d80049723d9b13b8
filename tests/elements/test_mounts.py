"""The ratings of mounts, against hand calculations; their defaults; and wheels from plate."""

import math

import pytest

import mdcad
from mdcad.core.worksheet import Worksheet
from mdcad.elements.wheels.fitted import HubKeys, WheelDuty
from mdcad.elements.wheels.hubs import fit_wheel
from mdcad.elements.wheels.mounts import SORTS
from mdcad.sizing.kinds import element_class, kind_names
from tests.properties import rules
from tests.shared import template

GEAR = {"teeth": 40, "module": "2.5 mm", "face_width": "20 mm"}


def gear(**keys):
    return rules.sized("gear", GEAR | keys)


def check(result, name):
    return next(each for each in result.checks if each.name == name)


def failed(result):
    return {each.name for each in result.checks if not each.passed}


def bought(result):
    return [part.designation for part in result.parts.values() if part.bought]


def test_a_set_screw_holds_as_its_maker_says():
    """A No. 8 screw holds 385 lbf, at the radius of its shaft."""
    result = gear(stock="inch", bore="9/16 in", mount="set_screw", torque="2 N*m")
    assert bought(result)[0].startswith("ASME B18.3 cup set screw No. 8-32")
    slip = check(result, "set_screw_slip")
    assert (slip.capacity, slip.required) == (pytest.approx(385 * 4.448222 * 0.0142875 / 2), 4)


def test_a_gear_s_cross_pin_is_not_the_pin_over_which_it_is_measured():
    sizes = {"module": "2 mm", "pinion_teeth": 20, "gear_teeth": 40, "face_width": "16 mm", "gear_bore": "20 mm"}
    result = mdcad.GearPair(**sizes, gear_mount="cross_pin").size()
    assert result["gear_pin_diameter"].m_as("mm") == 6
    assert 1.6 * 2 <= result["gear_measuring_pin_diameter"].m_as("mm") <= 1.8 * 2


def test_a_cross_pin_has_the_textbook_stresses():
    """60 N m on a 20 mm shaft, through a 6 mm pin, into a hub of 32 mm."""
    result = gear(bore="20 mm", mount="cross_pin", torque="60 N*m")
    force = 60_000 / 20
    expected = {"shear": force / (math.pi * 9), "shaft_pressure": 150, "hub_pressure": 60_000 / 26 / 36}
    assert {name: check(result, f"pin_{name}").demand / 1e6 for name in expected} == pytest.approx(expected)


@pytest.mark.parametrize(("mount", "width", "flats"), [("square", 12, 2), ("hex", 12 / math.sqrt(3), 3)])
def test_the_pressure_on_flats_balances_the_torque(mount, width, flats):
    """Summed in strips, each with a pressure in proportion to its lever."""
    peak = check(gear(bore="12 mm", mount=mount, torque="10 N*m", hub="none"), "flat_pressure").demand / 1e6
    levers = [(i + 0.5) / 1000 * width / 2 for i in range(1000)]
    torque = flats * sum(peak * lever / (width / 2) * lever * 20 * width / 2000 for lever in levers)
    assert torque == pytest.approx(10_000, rel=1e-5)


def test_a_clamp_holds_by_the_friction_of_its_jaws():
    """An M5 screw of class 8.8 pulls with 0.75 x 580 MPa x 14.2 mm², and half of that closes the jaws."""
    result = gear(bore="20 mm", mount="clamp", torque="5 N*m")
    lever = (10 + result.parts["gear"].shape.hub.clamp.offset) / 10
    assert check(result, "clamp_slip").capacity == pytest.approx(0.12 * 0.75 * 580 * 14.2 / 2 * lever * 0.02, rel=0.04)


def test_two_of_four_bolts_take_the_torque():
    mount = {"type": "bolt_circle", "diameter": "60 mm", "holes": 4, "hole": "9 mm"}
    result, force = gear(bore="30 mm", mount=mount, torque="120 N*m"), 120_000 / 30 / 2
    assert check(result, "bolt_shear").demand / 1e6 == pytest.approx(force / (math.pi / 4 * 6.466**2), rel=1e-3)
    assert check(result, "bolt_pressure").demand / 1e6 == pytest.approx(force / (8 * 20))


def test_a_bush_is_checked_for_bore_and_torque():
    result = gear(bore="38 mm", mount={"type": "taper_bush", "bush": "1610"}, torque="500 N*m")
    assert check(result, "bush_torque").capacity == 486 and "bush_torque" in failed(result)
    assert "taper bush 2012 x 38" in bought(gear(teeth=50, bore="38 mm", mount="taper_bush", torque="500 N*m"))
    with pytest.raises(mdcad.InputError, match="bore: taper bush 1610 takes bores of 14 mm to 42 mm"):
        gear(bore="45 mm", mount={"type": "taper_bush", "bush": "1610"})


@pytest.mark.parametrize("process", ["machined", "printed"])
@pytest.mark.parametrize("mount", [each for each in SORTS if each not in ("plain", "press_fit")])
def test_each_mount_holds_a_light_load_and_fails_a_heavy_one(mount, process):
    light, heavy = (
        gear(bore="20 mm", mount=mount, process=process, torque=torque) for torque in ("0.2 N*m", "3000 N*m")
    )
    rules.assert_equations_hold(light)
    rules.assert_no_safety_factor_rises(light, gear(bore="20 mm", mount=mount, process=process, torque="0.21 N*m"))
    own = {"cross_pin": "pin", "bolt_circle": "bolt", "taper_bush": "bush"}.get(mount, mount)
    own = "flat" if mount in ("d", "double_d", "hex", "square") else own
    assert not failed(light) and any(name.startswith(own) for name in failed(heavy))


@pytest.mark.parametrize(
    ("keys", "keyed"),
    [
        ({"bore": "8 mm"}, False),
        ({"bore": "8 mm", "torque": "0.5 N*m"}, False),
        ({"bore": "8 mm", "torque": "4 N*m"}, True),
        ({"bore": "8 mm", "keyway": True}, True),
        ({"bore": "8 mm", "hub": "none"}, True),
        ({"bore": "10 mm"}, True),
    ],
)
def test_a_small_bore_gets_a_set_screw_where_that_holds(keys, keyed):
    result = gear(**keys)
    assert ("gear_key" in result.parts) == keyed and not failed(result)


def test_a_press_fit_is_tighter_for_more_torque_and_can_slip():
    light, heavy, over = (gear(bore="30 mm", mount="press_fit", torque=f"{each} N*m") for each in (5, 150, 3000))
    assert light["press_least_interference"] < heavy["press_least_interference"] and not failed(light) | failed(heavy)
    assert "press_slip" in failed(over) and list(heavy.parts) == ["gear"]
    hole, shaft = heavy["press_fit"].split("/")
    assert heavy.parts["gear"].shape.hub.fit == hole and shaft in " ".join(heavy.parts["gear"].notes)


def test_a_set_screw_that_will_slip_is_named():
    assert "It will slip" in dict(gear(bore="5 mm", torque="2 N*m").warnings)["no_key"]
    assert "no_key" not in dict(gear(bore="5 mm", torque="0.2 N*m").warnings)


def test_inch_stock_gives_inch_bores_keys_and_screws():
    """40 N m needs 0.68 in of commercial shafting, and ANSI B17.1 gives a 3/4 in shaft a key of 3/16."""
    result = gear(torque="40 N*m", stock="inch")
    assert result["bore"].m_as("in") == pytest.approx(0.75)
    assert [name.split(" x ")[0] for name in bought(result)] == [
        "ANSI B17.1 key 3/16",
        "ASME B18.3 cup set screw No. 8-32",
    ]
    assert "key 5/8" in bought(gear(teeth=80, bore="2.5 in", stock="inch"))[0]
    assert "taper bush 1008 x 3/4 in" in bought(gear(torque="40 N*m", stock="inch", mount="taper_bush"))


@pytest.mark.parametrize(
    ("teeth", "torque", "bore", "said"), [(40, 10, 24, ""), (12, 10, 12, "has no room"), (40, 150, 28, "too thin")]
)
def test_a_bore_that_is_left_out_fits_the_motor_where_it_can(teeth, torque, bore, said):
    usual = gear(teeth=teeth).parts["gear"]
    duty, sheet = WheelDuty("gear", usual.shape.rim, usual.material, torque, None, shaft=0.024), Worksheet()
    assert fit_wheel(duty, HubKeys(), sheet).bore == pytest.approx(bore / 1000)
    assert said in dict(sheet.warnings).get("gear_motor_shaft", "") and bool(said) == bool(sheet.warnings)


MOUNTED = [
    (kind, name) for kind in kind_names() for name in element_class(kind).model_fields if name.endswith("_mount")
]


@pytest.mark.parametrize(("kind", "name"), MOUNTED)
def test_each_wheel_of_a_pair_takes_a_mount(kind, name):
    (usual,) = template(kind).results.values()
    wheel = name.removesuffix("_mount")
    part = rules.sized(kind, {**usual.inputs, name: "hex"}).parts[wheel]
    assert getattr(part.shape, "wheel", part.shape).hub.flats.count == 6


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"mount": "press_fit", "process": "printed"}, "mount: is for metal"),
        ({"mount": {"type": "bearing", "designation": "F695"}}, "mount.designation: must be a deep groove"),
        ({"mount": "glue"}, 'mount: "glue" is not one of "key"'),
        ({"mount": {"across_flats": "4 mm"}}, "mount.type: is missing"),
        ({"mount": {"type": "hex", "bush": "1610"}}, 'mount.bush: has no effect on a mount of type "hex"'),
        ({"mount": {"type": "d", "across_flats": "4.5 mm"}}, "bore: is missing"),
        ({"mount": {"type": "d", "across_flats": "0.5 mm"}, "bore": "5 mm"}, "mount.across_flats: must be from 3 mm"),
        ({"mount": {"type": "key", "width": "11 mm"}, "bore": "12 mm"}, "mount.width: must be from"),
        ({"mount": {"type": "bearing", "designation": "608"}, "bore": "10 mm"}, "bore: .*608 has a bore of 8 mm"),
        ({"mount": {"type": "bearing", "designation": "9999"}}, "mount.designation: "),
        ({"mount": {"type": "bolt_circle", "diameter": "34 mm", "hole": "8 mm"}, "bore": "30 mm"}, "into the bore"),
        ({"mount": "clamp", "hub": "none"}, 'hub: has no effect on a wheel whose mount is "clamp"'),
        ({"mount": "d", "keyway": True}, "keyway: has no effect"),
        ({"mount": "d", "spline": "light"}, "spline: cannot be given together with mount"),
        ({"mount": "taper_bush", "teeth": 14}, "mount: the gear has no room for taper bush 1008"),
    ],
)
def test_bad_input(keys, message):
    with pytest.raises(mdcad.InputError, match=message):
        gear(**keys)


LARGE = {"teeth": 100, "bore": "40 mm", "web": False}


class TestPlate:
    def test_a_large_wheel_is_a_plate_and_a_hub_of_steel_that_is_sold_so(self):
        part = gear(**LARGE, torque="300 N*m").parts["gear"]
        (hub,) = part.shape.raw.joined
        assert (part.shape.raw.section, hub.section, part.material.name) == ("plate 20", "round 70", "AISI 1045 HR")
        assert part.shape.volume < part.shape.raw.volume + hub.volume < math.pi / 4 * 260**2 * part.shape.hub.length
        assert "Preheat" in " ".join(part.notes)

    def test_its_weld_is_a_ring_in_torsion_and_shear(self):
        """A 6 mm fillet round a hub of 68 mm, under 300 N m and three times the pull at the root."""
        result, throat = gear(**LARGE, torque="300 N*m"), 6 / math.sqrt(2)
        line = math.pi * 68 * throat
        assert result["weld_leg"].m_as("mm") == pytest.approx(6)
        assert check(result, "weld_shear").demand / 1e6 == pytest.approx(2.7 * (300e3 / 34 + 900e3 / 121.875) / line)
        assert gear(**LARGE, torque="800 N*m")["weld_leg"].m_as("mm") > 6
        assert "weld_shear" in failed(gear(**LARGE, torque="3000 N*m"))

    @pytest.mark.parametrize("keys", [{"teeth": 40}, {"material": "42CrMo4"}, {"material": "cast iron"}])
    def test_a_small_wheel_or_one_that_will_not_weld_is_turned(self, keys):
        assert gear(**LARGE | keys).parts["gear"].stock.startswith("round")

    def test_a_wide_pulley_has_a_rolled_rim_unless_iron_is_asked_for(self):
        keys = {"section": "SPB", "diameter": "560 mm", "belts": 4}
        raw = rules.sized("v_pulley", keys).parts["pulley"].shape.raw
        assert [each.making for each in (raw, *raw.joined)] == ["cut", "turned", "bent"]
        assert rules.sized("v_pulley", keys | {"material": "GG25"}).parts["pulley"].stock.startswith("round")
