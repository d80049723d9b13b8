"""Planetary sets."""

from tests.properties.designs import some, spread
from tests.sweep.choices import STEELS, duty, gearing, mm, printing, ranging, whole


def planetary_gear(random):
    module, printed = random.choice([0.8, 1, 1.5, 2, 3, 5]), random.random() < 0.3
    sun, planet, held = whole(random, 10, 36), whole(random, 11, 36), random.choice(["ring", "ring", "carrier", "sun"])
    ring = sun + 2 * planet + random.choice([0, 0, 0, 1, -1])
    keys = (printing(random) if printed else some(random, 0.3, material=random.choice(STEELS))) | {"held": held}
    ratio = {"ring": 1 + ring / sun, "carrier": ring / sun, "sun": 1 + sun / ring}[held] ** random.choice([1, 1, 1, -1])
    if random.random() < 0.5:
        teeth = {"sun_teeth": sun, "planet_teeth": planet, "ring_teeth": ring}
        keys |= {"module": mm(module)} | (teeth if random.random() < 0.4 else {"ratio": round(ratio, 3)})
        keys |= some(random, 0.3, face_width=mm(module * spread(random, 4, 16)))
    else:
        rpm = spread(random, 10, 100) if printed else spread(random, 20, 1500)
        torque = module**3 * spread(random, 0.1, 2) / (20 if printed else 1)
        keys |= duty(random, torque * rpm / 9549, rpm) | gearing(random, ratio, rpm)
        keys |= some(random, 0.2, floating_sun=True, module=mm(module))
        keys |= {} if printed else some(random, 0.3, method=random.choice(["lewis", "iso6336"]))
    if random.random() < 0.3:
        keys |= {"helix_angle": f"{ranging(random, 5, 35):.3g} deg"} | some(random, 0.4, hand="left", herringbone=True)
    keys |= some(random, 0.2, planets=whole(random, 2, 5), planet_bearing=random.choice(["bush", "ball"]))
    return keys | some(random, 0.1, pressure_angle="25 deg", hub="none", sun_shift=round(random.uniform(0, 0.4), 2))


DESIGNS = {"planetary_gear": planetary_gear}
