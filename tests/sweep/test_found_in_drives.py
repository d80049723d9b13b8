"""Designs of gears, loop drives, shafts and screws in which the sweep once found a fault."""

import pytest

import mdcad
from tests.sweep.judge import judge


def test_a_mend_is_offered_as_a_value_only_if_that_value_passes():
    """A selected shift has its tips shortened, and the same shift given comes to a point."""
    keys = {"module": "1.7 mm", "pinion_teeth": 7, "gear_teeth": 28, "face_width": "8 mm", "pinion_shift": 0.4}
    keys["center_distance"] = "29.75 mm"
    verdict = judge("gear_pair", keys, build=False)
    assert verdict.ending == "failing" and "With pinion_shift left out" in verdict.message


def test_a_bore_is_selected_that_takes_the_set_screw_asked_for():
    pair = mdcad.GearPair(power="5 W", speed="270 rpm", ratio=2, set_screw=True).size()
    assert pair.passed and {"pinion_set_screw", "gear_set_screw"} <= pair.parts.keys()


def test_a_refusal_is_not_that_of_a_size_far_too_small():
    segments = [{"length": "2 m"}, {"length": "1 m", "diameter": "292 mm"}]
    with pytest.raises(mdcad.InputError, match="not 292 mm"):
        mdcad.Shaft(segments=segments, keyway=True, torque="30 kN*m").size()
    with pytest.raises(mdcad.InputError, match="gear_bore"):
        mdcad.GearPair(torque="1800 N*m", speed="8 rpm", ratio=6, backlash="4 mm", gear_bore="1900 mm").size()


def test_pulleys_too_large_for_any_stock_belt_ask_for_a_length():
    keys = {"section": "Z", "driver_diameter": "125 mm", "driven_diameter": "500 mm"}
    assert "Give a longer belt_length" in mdcad.VBeltDrive(**keys).size().failure
    assert mdcad.VBeltDrive(**keys, belt_length="2500 mm").size().passed


@pytest.mark.parametrize("method", ["asme", "fatigue"])
def test_a_shaft_that_fails_in_its_spline_says_so(method):
    keys = {"length": "300 mm", "diameter": "40 mm", "torque": "120 N*m", "bending_moment": "60 N*m", "method": method}
    assert "use a larger spline" in mdcad.Shaft(**keys, right_spline="6 x 11 x 14").size().failure.lower()
    assert mdcad.Shaft(**keys, right_spline="6 x 28 x 34").size().passed


def test_no_larger_wheel_is_advised_for_a_torque_beyond_every_bore():
    drive = mdcad.ChainDrive(chain="240", strands=8, driver_teeth=90, ratio=1, torque="120 kN*m", speed="2 rpm").size()
    assert "give the bore" in next(check.remedy for check in drive.checks if check.name == "driver_bore")


def test_a_soft_hub_is_pressed_onto_a_larger_shaft():
    assert mdcad.Sprocket(chain="06B", teeth=8, material="Aluminum bronze 954", mount="press_fit").size().passed


def test_a_rim_with_arcs_in_its_section_takes_a_bolt_circle():
    keys = {"section": "PJ", "ribs": 4, "driver_diameter": "90 mm", "ratio": 1, "driver_mount": "bolt_circle"}
    assert mdcad.RibbedBeltDrive(**keys).size().passed


def test_a_taper_bush_leaves_no_sliver_of_a_hub_above_a_printed_flange():
    keys = {"section": "XH", "teeth": 17, "width": "50.8 mm", "process": "printed", "mount": "taper_bush"}
    wheel = mdcad.TimingPulley(**keys).size().parts["pulley"].shape
    assert wheel.hub.end == wheel.rim.width != round(wheel.rim.width, 6)
