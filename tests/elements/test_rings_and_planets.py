"""Internal pairs, pinion shafts and planetary sets: their teeth rolled as outlines, their checks and their solids."""

import cmath
import math
from random import Random

import pytest
import shapely
import trimesh
from shapely import affinity

from mdcad import GearPair, InputError, PlanetaryGear
from mdcad.solids.export import Model
from tests.properties import rules
from tests.properties.designs import some, spread
from tests.shared import seeds

RING = {"module": "2 mm", "pinion_teeth": 20, "gear_teeth": 50, "face_width": "10 mm", "internal": True}
SET = {"module": "1 mm", "ratio": 5, "planets": 3}
DUTY = {"power": "1.5 kW", "speed": "960 rpm", "ratio": 5}
FIXED = DUTY | {"module": "2.5 mm", "sun_teeth": 18, "ring_teeth": 72, "face_width": "30 mm"}


def failed(result):
    return {check.name for check in result.checks if not check.passed}


def section(part, z=0.0):
    """Its metal at that height, about its own axis."""
    rim = part.shape.rim
    # Chords that stay within 0.0005 mm of the arcs.
    edges = rim.outline().moved(rim.twist(z)).edges()
    counts = (
        (edge, math.ceil(abs(edge.sweep) * math.sqrt(edge.radius / 0.004)) if edge.bulge else 1) for edge in edges
    )
    points = (edge.at(i / count) for edge, count in counts for i in range(count))
    inside = shapely.Polygon([(point.real, point.imag) for point in points])
    return shapely.Point(0, 0).buffer(part.shape.reach) - inside if rim.tooth.internal else inside


def placed(metal, placement, more=0.0):
    turn = cmath.phase(complex(*placement.x_axis[:2])) + more
    return affinity.translate(affinity.rotate(metal, turn, (0, 0), use_radians=True), *placement.origin[:2])


def overlap(first, second):
    """The thickest that it is, nearly."""
    pieces = shapely.get_parts(first & second)
    return max((4 * piece.area / piece.length for piece in pieces if piece.area), default=0.0)


def assert_play(inner, outer, radius, backlash):
    """`inner` takes a further turn. It is free through most of its backlash, and no further."""
    for sign in (1, -1):
        assert overlap(inner(sign * 0.45 * backlash / radius), outer) == 0
        assert overlap(inner(sign * 0.6 * backlash / radius), outer) > 0


def ring_pair(random):
    pinion = random.randint(10, 30)
    keys = RING | {"pinion_teeth": pinion, "gear_teeth": pinion + round(spread(random, 10, 60)), "backlash": "0.2 mm"}
    shifts = {"pinion_shift": round(random.uniform(0, 0.4), 2), "gear_shift": round(random.uniform(0, 0.6), 2)}
    angles = {"pressure_angle": f"{random.choice([17.5, 25])} deg", "helix_angle": f"{random.randint(10, 35)} deg"}
    return keys | some(random, 0.4, **shifts, **angles, herringbone=True, process="printed")


def rolled_pair(result, steps=6):
    pinion, ring = result.parts["pinion"], result.parts["gear"]
    metals = [section(part, 0.2 * pinion.shape.rim.width) for part in (pinion, ring)]
    for step in range(steps):
        turns = [math.tau * step / steps / part.shape.rim.teeth for part in (pinion, ring)]

        def inner(more, turn=turns[0]):
            return placed(metals[0], pinion.placements[0], turn + more)

        yield inner, placed(metals[1], ring.placements[0], turns[1])


def test_a_pinion_in_a_ring_has_backlash_that_loosens_the_mesh():
    result = GearPair(**RING, backlash="0.5 mm").size()
    assert result.status == "unrated" and result["center_distance"].m_as("mm") == pytest.approx(30)
    for inner, outer in rolled_pair(result):
        assert_play(inner, outer, 20, 0.5)


def test_seeded_ring_pairs_roll_with_their_backlash_and_give_closed_meshes(tmp_path):
    found = [GearPair(**ring_pair(Random(seed))).size() for seed in seeds(24)]
    found = [result for result in found if not failed(result)]
    assert len(found) >= 0.6 * len(seeds(24))
    for result in found:
        for inner, outer in rolled_pair(result, 3):
            assert_play(inner, outer, result["pinion_working_diameter"].m_as("mm") / 2, 0.2)
        ring = result.parts["gear"].shape
        Model(ring).write_stl(0.02, 0.002, tmp_path / "ring.stl")
        mesh = trimesh.load(tmp_path / "ring.stl")
        assert mesh.is_watertight and mesh.is_winding_consistent
        assert mesh.euler_number == -2 * ring.holes.count and mesh.volume == pytest.approx(ring.volume, rel=0.002)


@pytest.mark.parametrize("teeth", [33, 36, 38, 40])
def test_the_tips_collide_just_where_the_check_says(teeth):
    result = GearPair(**RING | {"pinion_teeth": 30, "gear_teeth": teeth, "backlash": "0.02 mm"}).size()
    collides = any(overlap(inner(0), outer) > 0.01 for inner, outer in rolled_pair(result, 8))
    assert ("tip_interference" in failed(result)) == collides == (teeth < 38)


@pytest.mark.parametrize(("teeth", "halved"), [(38, True), (60, False)])
def test_a_herringbone_ring_is_halved_if_its_pinion_cannot_be_pushed_in(teeth, halved):
    keys = RING | {"pinion_teeth": 30, "gear_teeth": teeth, "herringbone": True, "backlash": "0.02 mm"}
    result = GearPair(**keys).size()
    assert not failed(result) and ("gear_upper" in result.parts) == halved
    distance = result["center_distance"].m_as("mm")
    pushed = (
        affinity.translate(inner(0), -distance * i / 8) & outer
        for inner, outer in rolled_pair(result, 2)
        for i in range(8)
    )
    assert any(each.area > 1e-4 for each in pushed) == halved


def test_the_sizes_over_and_between_pins_are_those_of_the_outlines():
    result = GearPair(**RING).size()
    for name, value, sign in (("pinion", "over_pins", 1), ("gear", "between_pins", -1)):
        metal, rim = section(result.parts[name]), result.parts[name].shape.rim
        pin, size = (result[f"{name}_{each}"].m_as("mm") for each in ("measuring_pin_diameter", value))
        center = cmath.rect((size - sign * pin) / 2, math.pi / 2 + math.pi / rim.teeth)
        assert metal.distance(shapely.Point(center.real, center.imag)) == pytest.approx(pin / 2, abs=0.004)
    # The handbooks' 7.6604 modules over 3 of 20 teeth, less half the backlash.
    assert result["pinion_span_teeth"] == 3
    assert result["pinion_span"].m_as("mm") == pytest.approx(2 * 7.6604 - 0.04 * math.cos(math.radians(20)), abs=2e-4)


@pytest.mark.parametrize("method", ["agma", "lewis", "iso6336"])
def test_a_ring_eases_the_flanks_as_its_curvature_says(method):
    keys = RING | {
        "torque": "20 N*m",
        "speed": "300 rpm",
        "helix_angle": "25 deg",
        "face_width": "20 mm",
        "method": method,
    }
    inside, outside = GearPair(**keys).size(), GearPair(**keys | {"internal": False}).size()
    name = "nominal_contact_stress" if method == "iso6336" else "contact_stress"
    # It is the root of (u - 1) / (u + 1), and a little less for the longer line of contact.
    assert 0.9 < float(inside[name] / outside[name]) / math.sqrt(1.5 / 3.5) < 1.03
    assert inside["gear_bending_stress"] < inside["pinion_bending_stress"]
    rules.assert_equations_hold(inside)


def test_a_pinion_too_small_for_a_bore_passes_in_one_piece_with_its_shaft(tmp_path):
    keys = {"torque": "25 N*m", "speed": "100 rpm", "module": "2 mm", "pinion_teeth": 15, "gear_teeth": 30}
    keys |= {"face_width": "28 mm", "material": "AISI 8620 carburized", "pinion_shift": 0.15, "life": "500 h"}
    assert "pinion_rim_over_keyway" in failed(GearPair(**keys).size())
    result = GearPair(**keys, pinion_shaft=True).size()
    assert result.passed
    end = result["pinion_shaft_end_diameter"].m_as("mm")
    assert result["pinion_shaft_end_shear_stress"].m_as("MPa") == pytest.approx(16 * 25e3 / (math.pi * end**3))
    rules.assert_equations_hold(result)
    rules.assert_builds(result, tmp_path)
    weak = GearPair(**keys, pinion_shaft=True, journal_diameter="8 mm", bearing_span="200 mm").size()
    assert {f"pinion_shaft_{name}" for name in ("collar_shear", "end_shear", "deflection")} <= failed(weak)


def test_a_module_and_a_ratio_give_a_set_that_assembles():
    result = PlanetaryGear(**SET).size()
    assert result.status == "unrated"
    assert [result[name] for name in ("sun_teeth", "planet_teeth", "ring_teeth", "ratio")] == [18, 27, 72, 5]


@pytest.mark.parametrize(
    "keys",
    [
        {"sun_teeth": 19, "ring_teeth": 65},
        {"sun_teeth": 14, "planet_teeth": 17, "ring_teeth": 50, "planets": 4},
        {"ratio": 3, "planets": 5, "helix_angle": "20 deg", "hand": "left"},
    ],
)
def test_every_planet_rolls_in_phase_with_sun_and_ring(keys):
    result = PlanetaryGear(module="2 mm", backlash="0.2 mm", **keys).size()
    assert not failed(result)
    parts = [result.parts[name] for name in ("sun", "planet", "ring")]
    sun, planet, ring = (section(part, 3.0) for part in parts)
    distance, teeth = result["center_distance"].m_as("mm"), [part.shape.rim.teeth for part in parts]
    for (at_sun,), places, (at_ring,) in zip(*((part.placements, *part.motion) for part in parts), strict=True):
        mates = (placed(sun, at_sun), teeth[0] + teeth[1]), (placed(ring, at_ring), teeth[2] - teeth[1])
        for place in places:
            for mate, both in mates:
                assert_play(lambda more, at=place: placed(planet, at, more), mate, distance * teeth[1] / both, 0.2)


@pytest.mark.parametrize(
    ("held", "ratio", "speeds"),
    [
        ("ring", 5, (100, 20, 0)),
        ("carrier", 4, (100, 0, -25)),
        ("sun", 1.25, (0, 80, 100)),
        ("ring", 0.2, (500, 100, 0)),
    ],
)
def test_each_layout_keeps_willis_and_the_balance_of_power(held, ratio, speeds):
    result = PlanetaryGear(**FIXED | {"power": "100 W", "speed": "100 rpm", "ratio": ratio, "held": held}).size()
    names = ("sun", "carrier", "ring")
    assert [result[f"{name}_speed"].m_as("rpm") for name in names] == pytest.approx(speeds)
    for name, speed in zip(names, speeds, strict=True):
        assert not speed or abs((result[f"{name}_torque"] * result[f"{name}_speed"]).m_as("W")) == pytest.approx(100)


def test_a_planet_carries_more_than_its_share_and_loads_the_sun_three_times_a_turn():
    result, torque = PlanetaryGear(**FIXED).size(), 1500 / (32 * math.pi)
    for mesh in ("sun_mesh", "ring_mesh"):
        assert result[f"{mesh}_tangential_force"].m_as("N") == pytest.approx(1.23 * torque / 3 / 0.0225)
    assert float(result["pin_force"] / result["sun_mesh_tangential_force"]) == pytest.approx(2)
    turns = 768 * 60 * 20000
    cycles = [result[f"{name}_load_cycles"] for name in ("sun_mesh_sun", "sun_mesh_planet", "ring_mesh_ring")]
    assert list(map(float, cycles)) == pytest.approx([3 * turns, turns * 18 / 27, 3 * turns * 18 / 72])
    assert result["sun_mesh_planet_reversed_bending_factor"] == 0.7


@pytest.mark.parametrize(
    ("keys", "checks"),
    [
        ({"pin_diameter": "4 mm"}, {"pin_bending", "pin_slope"}),
        ({"pin_diameter": "4 mm", "power": "5 kW", "planet_bearing": "bush"}, {"pin_seat", "bearing_pressure"}),
        ({"power": "20 kW", "planet_bearing": "bush"}, {"bearing_pv", "sun_mesh_planet_bending"}),
        ({"power": "20 kW", "planet_bearing": "ball"}, {"bearing_life", "ring_mesh_ring_contact"}),
        ({"power": "20 kW", "speed": "20 rpm", "ring_diameter": "225 mm"}, {"ring_bolt_shear", "ring_hole_bearing"}),
    ],
)
def test_each_check_of_a_set_can_fail(keys, checks):
    assert checks <= failed(PlanetaryGear(**FIXED | keys).size())


def planetary_gear(random):
    keys = {"power": f"{spread(random, 0.2, 10)} kW", "speed": f"{spread(random, 200, 1500)} rpm"}
    keys |= {"ratio": spread(random, 3, 8), "material": random.choice(["AISI 4140 QT", "AISI 8620 carburized"])}
    return keys | some(random, 0.3, method=random.choice(["lewis", "iso6336"]), helix_angle="15 deg", floating_sun=True)


def test_a_selected_set_passes_when_given_and_loses_safety_under_more_load():
    for keys, result in rules.passing_designs("planetary_gear", planetary_gear, 12):
        rules.assert_equations_hold(result)
        given = keys | {
            name: result[name] for name in PlanetaryGear.sizes if name in result and name != "ring_diameter"
        }
        given["planet_bearing"] = result.worksheet["planet_bearing"]
        light, heavy = (PlanetaryGear(**given, service_factor=factor).size() for factor in (1, 1.02))
        assert light.passed and light.size == result.size
        for before, after in zip(light.checks, heavy.checks, strict=True):
            assert not before.principal or after.safety_factor < before.safety_factor


def test_every_key_of_a_set_matters():
    own = {"power": "1 kW", "speed": "400 rpm", "service_factor": 1.2, "sun_shift": 0.2, "planet_shift": 0.1}
    own |= {"planets": 2, "floating_sun": True, "sun_bore": "18 mm", "carrier_bore": "35 mm", "ring_diameter": "260 mm"}
    own |= {"sun_mount": "hex", "carrier_mount": "hex", "pin_diameter": "25 mm", "planet_bearing": "ball"}
    own |= {f"{name}material": "AISI 4140 QT" for name in ("", "sun_", "planet_", "ring_", "pin_")}
    own |= {"hub": "none", "keyway": False, "key_standard": "inch", "set_screw": False, "planet_teeth": 26}
    own |= {"module": "3 mm", "face_width": "33 mm", "pressure_angle": "25 deg", "backlash": "0.3 mm", "quality": 8}
    own |= {"life": "500 h", "reliability": 0.9, "safety_factor": 1.1, "contact_safety_factor": 1.05}
    own |= {"method": "lewis", "enclosure": "precision", "load_sharing": False, "herringbone": True, "stock": "inch"}
    own |= {"helix_angle": "10 deg", "factors": {"sharing_factor": 1.5}, "sun_teeth": 19, "ring_teeth": 75}
    own |= {"ring_bolt": "M10", "ring_bolts": 10, "ring_bolt_circle": "270 mm"}
    iso = {"accuracy_grade": 6, "material_quality": "ME", "oil_viscosity": "320 mm^2/s", "flank_roughness": "3 um"}
    other = {"torque": "9 N*m", "speed": "500 rpm", "output_speed": "250 rpm", "held": "carrier", "diametral_pitch": 4}
    other |= {"sun_teeth": 48, "face_width": "40 mm", "helix_angle": "10 deg", "method": "lewis"}
    others = {"torque": "8 N*m", "output_speed": "200 rpm", "diametral_pitch": 5, "tooth_finish": "ground"}
    rules.assert_every_key_matters(
        "planetary_gear",
        (FIXED | {"ratio": None}, own),
        (FIXED | {"method": "iso6336"}, iso | {"misalignment": "0.1 deg"}),
        (other, others | {"hand": "left", "web": False}),
        (SET, {"ratio": 4, "held": "carrier"}),
        (DUTY | {"material": "AISI 4140 QT"}, {"objective": "mass"}),
    )


@pytest.mark.parametrize(
    ("kind", "keys", "message"),
    [
        (GearPair, RING | {"gear_teeth": 20}, "gear_teeth: leaves the ring no larger"),
        (GearPair, RING | {"gear_bore": "20 mm"}, "gear_bore: has no effect on a ring"),
        (GearPair, RING | {"ring_diameter": "110 mm"}, "ring_diameter: leaves no room"),
        (GearPair, RING | {"pinion_shaft": True}, "pinion_shaft: has a bearing on each side"),
        (GearPair, RING | {"internal": False, "journal_diameter": "10 mm"}, "journal_diameter: has no effect"),
        (GearPair, DUTY | {"accuracy_grade": 6}, "accuracy_grade: has no effect with the agma method"),
        (GearPair, DUTY | {"method": "iso6336", "material": "Tin bronze"}, "method: iso6336 rates steel and iron"),
        (GearPair, DUTY | {"dedendum": 1.4, "pressure_angle": "30 deg"}, "dedendum: brings the cutter to a point"),
        (PlanetaryGear, SET | {"ratio": 2}, "ratio: must be from 2.2 to 16"),
        (PlanetaryGear, SET | {"ratio": 10, "planets": 6}, "planets: no set"),
        (PlanetaryGear, SET | {"sun_teeth": 20, "ring_teeth": 40}, "ratio: asks for 5:1"),
        (PlanetaryGear, {"module": "1 mm", "sun_teeth": 40, "ring_teeth": 44}, "ring_teeth: leads to"),
        (PlanetaryGear, {"ratio": 5}, "power: is missing"),
        (PlanetaryGear, DUTY | {"planet_bearing": "plain"}, "planet_bearing: .* no rating"),
        (PlanetaryGear, SET | {"sun_teeth": 18, "pin_diameter": "30 mm"}, "pin_diameter: .* no room"),
    ],
)
def test_bad_input_names_the_key_and_the_cause(kind, keys, message):
    with pytest.raises(InputError, match=message):
        kind(**keys).size()


def test_a_printed_herringbone_set_builds_with_its_ring_in_halves(tmp_path):
    result = PlanetaryGear(module="1.5 mm", ratio=4, herringbone=True, process="printed").size()
    assert not failed(result)
    assert {name for name, part in result.parts.items() if part.printing} == {
        "sun",
        "planet",
        "ring",
        "ring_upper",
        "carrier",
    }
    rules.assert_builds(result, tmp_path)
