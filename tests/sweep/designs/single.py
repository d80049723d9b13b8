"""Single wheels, on every mount."""

from tests.properties.designs import some, spread
from tests.sweep.choices import METALS, mm, printing, whole
from tests.sweep.designs.loops import CHAIN_PITCHES, LEAST_V_PULLEYS, TIMING_PITCHES

WORDS = ["key", "set_screw", "clamp", "cross_pin", "d", "double_d", "hex", "square", "taper_bush", "bolt_circle"]


def _wheel(random, diameter, printable):
    """`diameter` is about the root's of the smallest step, in mm."""
    printed = printable and random.random() < 0.5
    keys = printing(random) if printed else some(random, 0.25, material=random.choice(METALS))
    bore = max(2, round(diameter * spread(random, 0.1, 0.6)))
    tables = [
        {"type": "key", "width": mm(round(bore * spread(random, 0.15, 0.4), 1))},
        {"type": "d", "across_flats": mm(round(bore * spread(random, 0.65, 0.95), 1))},
        {"type": "double_d", "across_flats": mm(round(bore * spread(random, 0.4, 0.9), 1))},
        {"type": "bolt_circle", "diameter": mm(round((bore + diameter) / 2)), "holes": whole(random, 2, 8)},
    ]
    keys |= random.choice(
        [
            {"mount": random.choice([*WORDS, "bearing", "plain", "press_fit"])} | some(random, 0.5, bore=mm(bore)),
            {"mount": random.choice([*WORDS, "bearing", "plain"])} | some(random, 0.1, hub="none"),
            {"mount": random.choice(tables), "bore": mm(bore)},
            some(random, 0.5, bore=mm(bore)) | some(random, 0.2, hub=random.choice(["none", "one", "two"])),
        ]
    )
    keys |= some(random, 0.3, torque=f"{bore**3 * spread(random, 0.3, 6) / (20000 if printed else 1000):.3g} N*m")
    return keys | some(random, 0.15, stock="inch", web=False) | some(random, 0.1 * (not printed), kerf="0.2 mm")


def _steps(random, least, most):
    return [whole(random, least, most) for _ in range(random.choice([1, 1, 1, 2, 3]))]


def gear(random):
    teeth, module = _steps(random, 8, 90), random.choice([0.5, 0.8, 1, 1.5, 2, 3, 5])
    tips = [mm(round(module * (each + 2) * random.uniform(0.97, 1.01), 1)) for each in teeth]
    keys = {"teeth": teeth} | random.choice([{"module": mm(module)}, {"outside_diameter": tips}])
    keys |= some(random, 0.6, face_width=mm(round(module * spread(random, 2, 12), 1)))
    keys |= some(random, 0.15, helix_angle=f"{whole(random, 5, 35)} deg", shift=round(random.uniform(-0.3, 0.5), 2))
    return keys | _wheel(random, module * (min(teeth) - 2.5), module < 3)


def sprocket(random):
    (chain, pitch), teeth = random.choice(list(CHAIN_PITCHES.items())), _steps(random, 7, 50)
    keys = {"chain": chain, "teeth": teeth} | some(random, 0.1, strands=2)
    return keys | _wheel(random, pitch * (min(teeth) / 3.14 - 1), pitch < 16)


def timing_pulley(random):
    (section, pitch), teeth = random.choice(list(TIMING_PITCHES.items())), _steps(random, 12, 70)
    keys = {"section": section, "teeth": teeth} | some(random, 0.3, flanges="none", width=mm(round(3 * pitch)))
    return keys | _wheel(random, pitch * (min(teeth) / 3.14 - 1), pitch < 10)


def v_pulley(random):
    section, least = random.choice(list(LEAST_V_PULLEYS.items()))
    sizes = _steps(random, round(0.7 * least), 4 * least)
    keys = {"section": section, random.choice(["diameter", "outside_diameter"]): [mm(each) for each in sizes]}
    return keys | some(random, 0.3, belts=whole(random, 1, 5)) | _wheel(random, 0.7 * min(sizes), least < 100)


DESIGNS = {maker.__name__: maker for maker in (gear, sprocket, timing_pulley, v_pulley)}
