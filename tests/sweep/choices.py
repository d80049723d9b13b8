"""Random values and groups of keys that the makers share."""

from tests.properties.designs import some, spread

STEELS = ["AISI 1018 CD", "AISI 1045 HR", "AISI 4140 QT", "AISI 4140 nitrided", "AISI 8620 carburized", "S355"]
METALS = [*STEELS, "ASTM A48 class 30", "ASTM A536 80-55-06", "Aluminum bronze 954", "Aluminum 6061-T6"]
PLASTICS = ["PLA", "PETG", "ABS", "nylon", "POM"]


def ranging(random, low, high):
    """Evenly on a logarithmic scale, but one time in ten right at an end."""
    return random.choice([low, high]) if random.random() < 0.1 else spread(random, low, high)


def whole(random, low, high):
    return round(ranging(random, low, high))


def mm(length):
    return f"{length:.4g} mm" if length < 1000 else f"{length:.0f} mm"


def one_of(random, **keys):
    return dict([random.choice(list(keys.items()))])


def duty(random, kilowatts, rpm):
    """As a power or as a torque."""
    load = one_of(random, power=f"{kilowatts:.4g} kW", torque=f"{9549 * kilowatts / rpm:.4g} N*m")
    return load | {"speed": f"{rpm:.4g} rpm"} | some(random, 0.15, service_factor=spread(random, 1, 3))


def gearing(random, ratio, rpm):
    return one_of(random, ratio=round(ratio, 3), output_speed=f"{rpm / ratio:.4g} rpm")


def hubs(random, **diameters):
    """For wheels of about these diameters in mm, each under the word that starts its keys."""
    keys = some(random, 0.3, hub=random.choice(["none", "one", "two"])) | some(random, 0.15, keyway=False, web=False)
    keys |= some(random, 0.15, set_screw=keys.get("hub") != "none" and random.random() < 0.5)
    if "keyway" not in keys:
        keys |= some(random, 0.1, key_standard=random.choice(["metric", "inch"]))
    for wheel, diameter in diameters.items():
        bore = min(220, diameter * spread(random, 0.08, 0.55))
        if random.random() < 0.25 and bore > 2:
            keys[f"{wheel}_bore"] = random.choice([mm(round(bore)), mm(bore), f"{max(2, round(bore / 1.5875))}/16 in"])
        elif random.random() < 0.08 and diameter > 60:
            keys[f"{wheel}_spline"] = random.choice(["PTO", "6 x 23 x 28", "6 x 11 x 14", "light", "medium"])
    return keys


def printer(random):
    keys = {"bed": ["600 mm", "600 mm", "500 mm"]} if random.random() < 0.8 else {}
    keys |= some(random, 0.2, nozzle=mm(ranging(random, 0.1, 2)), infill=f"{random.randint(10, 100)} %")
    keys |= some(random, 0.25, hole_allowance=mm(random.choice([0, 0.1, 0.4, 1.5])), walls=whole(random, 2, 20))
    return keys | some(random, 0.08, overhang=f"{random.randint(20, 80)} deg", supports=False)


def printing(random):
    return {"process": "printed", "printer": printer(random)} | some(random, 0.6, material=random.choice(PLASTICS))
