"""Selection of gears by least cost or mass, against trying every size."""

import dataclasses
from random import Random

import pytest

from mdcad import BevelGearPair, GearPair, GearTrain, PlanetaryGear, RackAndPinion
from mdcad.core.remarks import Haste
from mdcad.elements.gears import bevel_gear_pair, candidates, rack_and_pinion
from mdcad.elements.planetary import planetary_gear
from mdcad.sizing.cost import total
from mdcad.sizing.trials import Attempts
from tests.properties.designs import some, spread
from tests.shared import EXTENT

DUTY = {"power": "6 kW", "speed": "1440 rpm", "ratio": 3}
STEELS = ["AISI 4140 QT", "AISI 8620 carburized", "ASTM A48 class 40"]


def pair(random):
    keys = {"power": f"{spread(random, 0.1, 15)} kW", "speed": f"{spread(random, 100, 1500)} rpm"}
    keys |= {"ratio": spread(random, 0.5, 5), "objective": random.choice(["cost", "mass"])}
    keys["motor"] = False
    return keys | some(random, 0.25, material=random.choice(STEELS), stock="inch", hub="none")


def spur(random):
    method = random.choice(["lewis", "iso6336"])
    return GearPair(**pair(random) | some(random, 0.25, method=method, helix_angle="20 deg", internal=True))


def bevel(random):
    return BevelGearPair(**pair(random))


def rack(random):
    keys = {"force": f"{spread(random, 0.2, 20)} kN", "linear_speed": "0.2 m/s", "travel": "400 mm"}
    return RackAndPinion(**keys, objective=random.choice(["cost", "mass"]), **some(random, 0.4, stock="inch"))


def planets(random):
    return PlanetaryGear(**pair(random) | {"motor": None, "ratio": spread(random, 3, 7)})


def unscreened(modules, counts, sizes, strong):
    return [size for module in modules for count in counts for size in sizes(module, count)]


@pytest.mark.bulk("spur-2", "spur-3", "bevel-0", "rack-1", "planets-0")
@pytest.mark.parametrize(
    ("maker", "seed"),
    [(maker, seed) for maker, count in ((spur, 12), (bevel, 4), (rack, 4), (planets, 4)) for seed in range(count)],
)
def test_no_size_that_passes_is_leaner_than_the_one_selected(maker, seed, monkeypatch):
    element = maker(Random(seed))
    result = element.size()
    assert result.passed
    for module in (candidates, bevel_gear_pair, rack_and_pinion, planetary_gear):
        monkeypatch.setattr(module, "screened", unscreened)
    # Beyond these modules a size is several times too weak or too heavy.
    chosen, reach = result["module"].m_as("m"), 2.6 if EXTENT["bulk"] else 1.55
    sizes = [size for size in element.candidates() if 1 / reach < size.module / chosen < reach]
    # A gear of over 200 teeth, for one, is taken only if no other passes.
    usual = min(element.rank(size).tier for size in sizes)
    sizes, attempt = [size for size in sizes if element.rank(size).tier == usual], Attempts(element)
    totals = [
        total(trial.parts.values(), element.objective)
        for size in sizes
        if (trial := attempt(size, Haste.AT_FAILURE)).passed
    ]
    assert len(sizes) > 100
    assert total(result.parts.values(), element.objective) == pytest.approx(min(totals))


@pytest.mark.parametrize(
    ("keys", "released_mass"), [(DUTY, 10.6), ({"power": "100 hp", "speed": "1120 rpm", "ratio": 4}, 285)]
)
def test_a_plain_duty_comes_out_lighter_than_it_did_and_names_the_steel_that_halves_it(keys, released_mass):
    result = GearPair(**keys).size()
    mass = total(result.parts.values(), "mass")
    assert result.passed and mass < released_mass
    assert result.hint.startswith("AISI 4140 QT halves the mass")
    assert total(GearPair(**keys, material="AISI 4140 QT", objective="mass").size().parts.values(), "mass") <= mass / 2


@pytest.mark.parametrize(
    ("kind", "keys"),
    [
        (GearPair, DUTY),
        (BevelGearPair, DUTY),
        (RackAndPinion, {"force": "2 kN", "linear_speed": "0.2 m/s", "travel": "600 mm"}),
    ],
)
def test_inch_stock_has_whole_diametral_pitches_and_faces_in_sixteenths(kind, keys):
    result = kind(**keys, stock="inch").size()
    pitch, face = result["diametral_pitch"].m_as("1/in"), result["face_width"].m_as("in")
    assert result.passed and pitch == pytest.approx(round(pitch)) and 16 * face == pytest.approx(round(16 * face))
    assert result.size.startswith(f"{round(pitch)} DP")
    sizes = {name: result[name] for name in ("module", "diametral_pitch", "face_width", "pinion_teeth")}
    assert kind(**keys, **sizes, stock="inch").size().size == result.size


@pytest.mark.parametrize(("power", "shaft"), [("1.5 kW", 24), ("7.5 kW", 38)])
def test_the_input_is_bored_for_the_standard_motor(power, shaft):
    """The shafts of IEC frames 90 and 132."""
    for kind, name in ((GearPair, "pinion_bore"), (BevelGearPair, "pinion_bore"), (GearTrain, "gear_1_bore")):
        result = kind(**DUTY | {"power": power}).size()
        assert result.passed and result[name].m_as("mm") == pytest.approx(shaft)
    assert GearPair(**DUTY | {"power": power}, motor=False).size()["pinion_bore"].m_as("mm") < shaft


def test_no_other_module_or_face_makes_a_stage_of_a_train_much_leaner():
    train = GearTrain(power="2 kW", speed="960 rpm", teeth=[[21, 63], [21, 63]], objective="mass")
    (size,), attempt = train.candidates(), Attempts(train)
    least = total(train.size().parts.values(), "mass")
    for index, stage in enumerate(size.stages):
        for module in (each for each in train.module_options() if 0.6 < each / stage.module < 1.7):
            for face in candidates.face_widths(train, module, train.tooth(21)):
                trial = attempt(
                    size.with_stage(index, dataclasses.replace(stage, module=module, face_width=face)), True
                )
                assert not trial.passed or total(trial.parts.values(), "mass") > 0.97 * least
