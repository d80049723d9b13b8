"""Worm pairs."""

from tests.properties.designs import some, spread
from tests.sweep.choices import METALS, STEELS, duty, gearing, hubs, mm, printing, ranging, whole


def worm_gear_pair(random):
    starts, module = random.choice([1, 1, 1, 2, 2, 3, 4, 6, 8]), random.choice([0.5, 1, 1.5, 2, 2.5, 4, 6.3, 10])
    teeth, quotient = whole(random, max(14, 3 * starts), 70), ranging(random, max(6, starts), 22)
    printed, ratio = random.random() < 0.3, teeth / starts
    sizes = {"starts": starts, "worm_diameter": mm(quotient * module), "module": mm(module)}
    keys = printing(random) if printed else {}
    keys |= some(random, 0.2, hand="left", pressure_angle=f"{random.choice([14.5, 20, 25, 30])} deg")
    keys |= some(random, 0.1, backlash=mm(module * spread(random, 0.01, 0.2)))
    if random.random() < 0.5:
        keys |= sizes | {"gear_teeth": teeth} | some(random, 0.2, face_width=mm(module * spread(random, 2, 8)))
        keys |= some(random, 0.2, center_distance=mm(module * ((quotient + teeth) / 2 + random.uniform(-0.5, 1))))
        keys |= some(random, 0.2, worm_bore=mm(max(2, round(0.3 * quotient * module))))
        keys |= {} if printed else some(random, 0.3, material=random.choice(METALS))
    else:
        rpm = spread(random, 10, 100) if printed else spread(random, 50, 3000)
        torque = module**3 * spread(random, 0.01, 0.1) / (10 if printed else 1)
        keys |= duty(random, torque * rpm / 9549, rpm) | gearing(random, ratio, rpm) | some(random, 0.2, **sizes)
        keys |= some(random, 0.1, self_locking="rest", worm_material=random.choice(STEELS))
        keys |= {} if printed else some(random, 0.2, casting="chill", fan=True)
    keys |= some(random, 0.1, worm_mount=random.choice(["d", "clamp", "cross_pin", "set_screw", "hex"]))
    return keys | hubs(random, gear=0.8 * module * teeth)


DESIGNS = {"worm_gear_pair": worm_gear_pair}
