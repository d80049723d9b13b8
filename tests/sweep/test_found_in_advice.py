"""Advice that the sweep once took, and that did not pass."""

import pytest

import mdcad
from mdcad.core.units import LENGTH, MM
from mdcad.sizing.kinds import element_class
from tests.sweep.judge import judge


@pytest.mark.parametrize(
    ("kind", "keys"),
    [
        ("compression_spring", {"force": "100 N", "deflection": "20 mm"}),
        ("cone_clutch", {"torque": "40 N*m", "speed": "900 rpm"}),
        ("beam", {"shape": "angle", "length": "1 m", "clamps": ["0 m"], "loads": [{"at": "1 m", "fy": "50 N"}]}),
    ],
)
def test_a_runner_up_is_taken_by_its_keys(kind, keys):
    """Some of its sizes follow from others, and are refused beside them."""
    other = element_class(kind)(**keys).size().runners_up[0]
    taken = element_class(kind)(**keys, **other.sizes).size()
    assert (taken.size, taken.status) == (other.size, "pass")


def test_no_inch_key_is_offered_beyond_their_table():
    def advice(diameter):
        return str(mdcad.Key(shaft_diameter=diameter, length="250 mm", stock="inch").size().warnings)

    assert 'standard = "inch"' in advice("220 mm") and 'standard = "inch"' not in advice("230 mm")


def test_a_measured_gear_is_copied_as_its_warning_says():
    assert judge("gear", {"teeth": 8, "outside_diameter": "48.7 mm"}, build=False).ending == "sized"


def test_a_size_outside_the_usual_is_advised_where_no_usual_one_passes():
    """Only a coil of an index under 4 is so stiff in this hole."""
    keys = {"force": "180.7 N", "spring_rate": "208.6 N/mm", "hole_diameter": "12.3 mm", "least_force": "35 N"}
    result = mdcad.CompressionSpring(**keys, peened=True).size()
    (mend,) = result.mends
    assert not result.passed and mend.reason in result.failure
    assert mdcad.CompressionSpring(**keys, peened=True, **mend.sizes).size()["index"] < 4


def test_no_inch_key_is_offered_in_a_metric_height():
    result = mdcad.Key(shaft_diameter="45 mm", length="50 mm", height="9 mm", stock="inch").size()
    assert "metric_shaft" in str(result.warnings) and 'standard = "inch"' not in str(result.warnings)


@pytest.mark.parametrize(
    ("keys", "ending"),
    [
        ({"torque": "50 kN*m", "speed": "44 rpm", "ratio": 2, "backlash": "0 mm"}, "bad input"),
        ({"module": "0.2 mm", "pinion_teeth": 12, "gear_teeth": 25, "face_width": "0.6 mm", "hub": "none"}, "failing"),
    ],
    ids=["the backlash of a module far too small", "a flat in a pinion with no bore"],
)
def test_a_bevel_pair_is_not_advised_what_it_would_refuse(keys, ending):
    assert judge("bevel_gear_pair", keys, build=False).ending == ending


def test_no_key_of_a_hub_is_advised_for_a_wheel_to_buy():
    keys = {
        "chain": "25",
        "driver_teeth": 9,
        "strands": 1,
        "driven_teeth": 45,
        "driver_bore": "2.916 mm",
        "supply": "buy",
        "stock": "inch",
    }
    verdict = judge("chain_drive", keys, build=False)
    assert verdict.ending == "failing" and "Nothing would drive" in verdict.message


def test_a_lower_bound_is_rounded_up():
    keys = {"diametral_pitch": "9 /in", "pinion_teeth": 12, "gear_teeth": 12, "face_width": "5 mm", "backlash": "0 mm"}
    verdict = judge("bevel_gear_pair", keys, build=False)
    assert verdict.ending == "bad input" and "at least 0.05645 mm" in verdict.message


@pytest.mark.parametrize("size", [0.0, 0.056444, 12.5, 50.1401, 94.3799, 12345.6])
def test_a_bound_that_is_typed_as_it_is_said_is_within_it(size):
    least, most = (float(each(size * MM).removesuffix(" mm")) for each in (LENGTH.least, LENGTH.most))
    assert most <= size <= least <= most + 0.001 * size


def test_bearing_is_advised_in_place_of_a_friction_that_was_given():
    keys = {"plates": [{"thickness": "10 mm"}] * 2, "positions": [["0 mm", "0 mm"]], "shear_y": "3 kN", "bolt": "M12"}
    verdict = judge("bolted_joint", keys | {"preload": "14 kN", "friction": 0.09}, build=False)
    assert verdict.ending == "failing" and "In place of friction" in verdict.message


def test_a_crank_pin_may_be_thicker_than_journals_that_fill_a_given_overhang():
    keys = {"layout": "center", "stroke": "68 mm", "force": "22850 N", "rod_length": "79.3 mm", "surface": "machined"}
    crank = mdcad.Crankshaft(**keys, allowable_pressure="16.26 MPa", web_thickness="52 mm", overhang="110 mm").size()
    assert crank.passed and crank["pin_diameter"] > crank["journal_diameter"]


def test_no_keyway_is_advised_for_a_wall_that_is_too_thin():
    keys = {"length": "214 mm", "torque": "50 N*m", "diameter": "24 mm"}
    thick, thin = (dict(mdcad.Shaft(**keys, bore_ratio=each).size().warnings)["no_keyway"] for each in (0.2, 0.57))
    assert "keyway = true" in thick and "keyway = true" not in thin and "too thin a wall" in thin
