"""Gear pairs, racks and trains."""

from tests.properties.designs import some, spread
from tests.sweep.choices import METALS, duty, gearing, hubs, mm, one_of, printing, ranging, whole

SEATS = ("bore", "spline", "mount")


def _scale(random):
    """A module in mm, and the keys of the process. Most are of the usual sizes, which are quick to mesh."""
    if random.random() < 0.2:
        return spread(random, 0.8, 4), printing(random)
    module = ranging(random, 0.2, 100) if random.random() < 0.2 else spread(random, 0.5, 6)
    return module, some(random, 0.3, material=random.choice(METALS[:-1]))


def _pitch(random, module):
    inch = random.random() < 0.15 and module < 25
    return {"diametral_pitch": f"{round(25.4 / module)} /in"} if inch else {"module": mm(float(f"{module:.2g}"))}


def _teeth(random, module):
    angle = random.choice([14.5, 25, round(random.uniform(14, 30), 1)])
    return some(random, 0.3, pressure_angle=f"{angle} deg", backlash=mm(module * random.choice([0, 0.02, 0.06, 0.2])))


def _rating(random, module, process, methods=True):
    """A load that about suits the module, and its speed in rpm."""
    rpm = spread(random, 5, min(6000, 6000 / module) / (6 if "process" in process else 1))
    torque = module**3 * spread(random, 0.05, 1) * (0.05 if "process" in process else 1)
    keys = duty(random, torque * rpm / 9549, rpm)
    keys |= some(random, 0.15, safety_factor=spread(random, 1, 3))
    if "process" in process:
        return keys | some(random, 0.2, temperature=f"{random.randint(-20, 60)} degC"), rpm
    if methods and random.random() < 0.25:
        finish = random.choice(["cast", "milled", "hobbed", "ground"])
        return keys | {"method": "lewis"} | some(random, 0.5, tooth_finish=finish), rpm
    keys |= some(random, 0.2, quality=random.randint(5, 11), life=f"{ranging(random, 10, 200000):g} h")
    keys |= some(random, 0.1, reliability=random.choice([0.5, 0.9, 0.9999]), contact_safety_factor=1.1)
    if methods:
        keys |= some(random, 0.15, enclosure=random.choice(["commercial", "precision"]), load_sharing=False)
    return keys, rpm


def gear_pair(random):
    module, keys = _scale(random)
    pinion = whole(random, 6, 60) if random.random() < 0.95 else whole(random, 60, 300)
    gear = whole(random, pinion, min(300, 6 * pinion))
    sizes = _pitch(random, module) | {"pinion_teeth": pinion, "face_width": mm(module * spread(random, 3, 16))}
    if random.random() < 0.5:
        keys |= sizes | {"gear_teeth": gear}
    else:
        load, rpm = _rating(random, module, keys)
        keys |= load | gearing(random, (gear / pinion) ** random.choice([1, 1, 1, -1]), rpm)
        keys |= some(random, 0.25, **sizes) | some(
            random, 0.08, center_distance=mm(round(module * (pinion + gear)) / 2)
        )
    if random.random() < 0.3:
        keys |= {"helix_angle": f"{ranging(random, 2, 45):.3g} deg"} | some(random, 0.4, hand="left", herringbone=True)
    shifts = {"pinion_shift": round(random.uniform(-0.4, 0.9), 2), "gear_shift": round(random.uniform(-1, 1.5), 2)}
    keys |= some(random, 0.15, **shifts) | some(random, 0.1, cutter_tip_radius=round(random.uniform(0.05, 0.38), 2))
    keys |= _teeth(random, module) | hubs(random, pinion=module * (pinion - 3), gear=module * (gear - 3))
    if "speed" in keys and not keys.keys() & {"process", "method", "enclosure", "load_sharing", "reliability"}:
        keys |= some(random, 0.3, method="iso6336")
    if ((form := random.random()) < 0.25 and "process" not in keys) or form < 0.15:
        hubless, key = ("gear", "internal") if form < 0.15 else ("pinion", "pinion_shaft")
        keys = {name: value for name, value in keys.items() if name not in (f"{hubless}_{each}" for each in SEATS)}
        keys[key] = True
    return keys


def bevel_gear_pair(random):
    module, keys = _scale(random)
    pinion = whole(random, 10, 45) if random.random() < 0.95 else whole(random, 45, 300)
    gear = whole(random, pinion, min(300, 6 * pinion))
    sizes = _pitch(random, module) | {"pinion_teeth": pinion}
    sizes["face_width"] = mm(module * abs(complex(pinion, gear)) / 2 * random.uniform(0.08, 0.33))
    if random.random() < 0.5:
        keys |= sizes | {"gear_teeth": gear}
    else:
        load, rpm = _rating(random, module, keys, methods=False)
        keys |= load | gearing(random, (gear / pinion) ** random.choice([1, 1, 1, -1]), rpm)
        keys |= some(random, 0.2, **sizes, straddled=random.choice(["one", "both"]))
    keys |= some(random, 0.35, shaft_angle=f"{random.choice([10, 170, *range(15, 140, 5)])} deg")
    keys |= _teeth(random, module) | hubs(random, pinion=0.6 * module * pinion, gear=0.6 * module * gear)
    return keys | ({"hub": "one"} if keys.get("hub") == "two" else {})


def rack_and_pinion(random):
    module, keys = _scale(random)
    pinion, rack = whole(random, 6, 70), whole(random, 4, 500 if random.random() < 0.2 else 50)
    sizes = _pitch(random, module) | {"pinion_teeth": pinion, "face_width": mm(module * spread(random, 3, 16))}
    if random.random() < 0.4:
        keys |= sizes
    else:
        keys |= _rating(random, module, keys)[0] | some(random, 0.25, **sizes, reversing=False)
        if "torque" in keys:
            keys["force"] = f"{float(keys.pop('torque').split()[0]) * 100 / module:.4g} N"
            keys["linear_speed"] = f"{float(keys.pop('speed').split()[0]) * module / 1000:.4g} m/s"
    keys |= one_of(random, rack_teeth=rack, travel=mm(3 * module * rack))
    keys |= some(random, 0.15, rack_height=mm(module * spread(random, 4, 25)))
    keys |= some(random, 0.15, pinion_shift=round(random.uniform(-0.5, 1), 2))
    return keys | _teeth(random, module) | hubs(random, pinion=module * (pinion - 3))


def gear_train(random):
    module, keys = _scale(random)
    stages, form = whole(random, 1, 4), random.choice(["selected", "selected", "given", "speeds", "given speeds"])
    total = random.randint(40, 90)
    if rated := random.random() < 0.6:
        keys |= _rating(random, module / 1.5, keys)[0]
    if not rated or random.random() < 0.15:
        keys |= _pitch(random, module) | {"face_width": mm(module * spread(random, 5, 14))}
    if form == "selected":
        keys["ratio"] = round(spread(random, 1.2, 4.5) ** (stages * random.choice([1, 1, 1, -0.5])), 2)
        keys |= some(random, 0.2, stages=stages, ratio_tolerance=f"{random.choice([0, 0.1, 3, 10])} %")
        keys |= some(random, 0.3, **one_of(random, idlers=whole(random, 1, 4), coaxial=True))
    elif form == "given":
        rows = (
            [whole(random, 9, 30), *[whole(random, 12, 70) for _ in range(whole(random, 1, 2))]] for _ in range(stages)
        )
        keys["teeth"] = list(rows)
    elif form == "speeds":
        keys["ratios"] = [round(3.5 * 0.78**speed, 2) for speed in range(whole(random, 2, 8))]
        keys |= some(random, 0.5, ratio_tolerance="4 %")
    else:
        drivers = random.sample(range(13, total - 13), whole(random, 2, 4))
        keys |= {"gearbox": True, "teeth": [[driver, total - driver] for driver in drivers]}
    return keys | _teeth(random, module) | hubs(random)


DESIGNS = {maker.__name__: maker for maker in (gear_pair, bevel_gear_pair, rack_and_pinion, gear_train)}
