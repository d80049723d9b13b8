"""Shafts, and what sits on them."""

import itertools

from tests.properties.designs import some, spread
from tests.sweep.choices import METALS, PLASTICS, STEELS, duty, mm, printer, ranging, whole
from tests.sweep.proportions import DUCTILE

SPLINES = ["PTO", "6 x 11 x 14", "6 x 23 x 26", "6 x 23 x 28", "8 x 42 x 48", "10 x 72 x 78", "10 x 112 x 125"]
RING_SIZES = [3, 4, 5, 8, 9, 10, 12, 15, 17, 20, 25, 30, 35, 40, 50, 60, 75, 90, 100, 120, 150, 180, 200]


def shaft(random):
    diameter = ranging(random, 3, 250) if random.random() < 0.2 else spread(random, 12, 100)
    length = round(diameter * spread(random, 6, 30))
    torque = diameter**3 * spread(random, 0.0005, 0.005)

    def at(low, high):
        return mm(round(length * random.uniform(low, high), 1))

    def force():
        return f"{random.uniform(-2000, 2000) * torque / length:.4g} N"

    keys = {"length": mm(length)} | some(random, 0.25, material=random.choice(DUCTILE), keyway=True)
    keys |= some(random, 0.2, bore_ratio=round(ranging(random, 0.1, 0.96), 2))
    keys |= some(random, 0.15, ring_grooves=[at(0.55, 0.65), at(0.1, 0.25)][: random.randint(1, 2)])
    keys |= some(
        random, 0.1, left_spline=random.choice(["light", "medium"]), right_spline=random.choice([*SPLINES, "medium"])
    )
    rated = random.random() < 0.75
    if random.random() < 0.4:
        cuts = [0, *sorted(random.sample(range(1, 12), random.randint(1, 4))), 12]
        keys["segments"] = [
            {"length": mm(max(1, round(length * (end - start) / 12)))}
            | some(random, 0.5 if rated else 1, diameter=mm(round(diameter * random.uniform(1, 1.5))))
            | some(random, 0.1, fillet=mm(diameter * spread(random, 0.01, 0.1)))
            for start, end in itertools.pairwise(cuts)
        ]
        del keys["length"]
        for segment in keys["segments"]:
            others = (each.get("diameter", "0 mm") for each in keys["segments"])
            if "diameter" not in segment or segment["diameter"] == max(others, key=lambda text: float(text[:-3])):
                segment.pop("fillet", None)
    elif not rated or random.random() < 0.3:
        keys["diameter"] = random.choice([mm(round(diameter)), f"{round(diameter / 1.5875)}/16 in"])
    if not rated:
        return keys
    if random.random() < 0.3:
        keys |= {"torque": f"{torque:.4g} N*m"} | some(
            random, 0.7, bending_moment=f"{torque * spread(random, 0.1, 2):.4g} N*m"
        )
    else:
        keys.pop("left_spline", None)
        keys["bearings"] = [at(0.03, 0.1), at(0.68, 0.75)]
        keys["loads"] = [
            {"at": at(0.3, 0.5), "fy": force(), "fz": force(), "torque": f"{torque:.4g} N*m"},
            {"at": at(0.86, 0.95), "fy": force(), "torque": f"{-torque:.4g} N*m"}
            | some(random, 0.3, weight=force().lstrip("-"), couple_y=f"{torque / 3:.4g} N*m"),
        ]
        keys |= some(random, 0.15, max_deflection=mm(length / 2000), max_slope="0.1 deg", own_weight=False)
        keys |= some(random, 0.3, speed=f"{spread(random, 10, 3000)} rpm")
    if random.random() < 0.4:
        keys |= {"method": "fatigue"} | some(
            random,
            0.25,
            criterion=random.choice(["gerber", "soderberg", "asme_elliptic"]),
            surface=random.choice(["ground", "hot_rolled", "forged"]),
            temperature=f"{random.randint(-40, 600)} degC",
            torque_ripple=spread(random, 0.1, 3),
        )
    else:
        keys |= some(random, 0.2, bending_shock_factor=spread(random, 1, 3), allowable_shear="55 MPa")
    return keys | some(random, 0.2, axial_force=force(), max_twist=f"{spread(random, 0.25, 5)} deg/m")


def key(random):
    diameter = ranging(random, 6, 230)
    keys = {"shaft_diameter": random.choice([mm(diameter), mm(round(diameter)), f"{round(diameter / 1.5875)}/16 in"])}
    length = mm(round(diameter * spread(random, 0.5, 3)))
    keys |= some(
        random, 0.25, ends="square", standard=random.choice(["metric", "inch"]), material=random.choice(METALS)
    )
    if random.random() < 0.25:
        return keys | {"length": length}
    rpm = spread(random, 1, 5000)
    keys |= duty(random, diameter**3 * spread(random, 0.0002, 0.015) * rpm / 9549, rpm)
    return keys | some(
        random, 0.2, length=length, hub_material=random.choice(METALS), shaft_material=random.choice(STEELS)
    )


def spline(random):
    size = random.choice(SPLINES)
    major = 35 if size == "PTO" else int(size.split()[-1])
    length = {"length": mm(round(major * ranging(random, 0.25, 4)))}
    keys = some(random, 0.2, hub_diameter=mm(round(major * spread(random, 1.1, 4))), material=random.choice(METALS))
    keys |= some(random, 0.15, shaft_diameter=mm(round(major * spread(random, 0.7, 2))), shaft_length=mm(6 * major))
    keys |= some(random, 0.2, fit=random.choice(["fixed", "close_sliding", "sliding"]))
    if random.random() < 0.3:
        return keys | {"spline": size} | length
    keys |= {"torque": f"{major**3 * spread(random, 0.0003, 0.008):.4g} N*m"} | some(random, 0.3, **length)
    keys |= some(random, 0.7, spline=random.choice([size, "light", "medium"])) | some(random, 0.2, sliding="unloaded")
    return keys | ({"sliding": "loaded", "material": "AISI 8620 carburized"} if random.random() < 0.1 else {})


def retaining_ring(random):
    diameter, keys = random.choice(RING_SIZES), some(random, 0.5, mounting="internal")
    if random.random() < 0.2:
        return keys | {"diameter": mm(diameter)}
    keys |= {"axial_force": f"{diameter**1.5 * spread(random, 1, 30):.0f} N"} | some(random, 0.6, diameter=mm(diameter))
    keys |= some(random, 0.2, chamfer=mm(spread(random, 0.1, 3)), edge_distance=mm(diameter * spread(random, 0.05, 1)))
    if "mounting" not in keys:
        keys |= some(random, 0.3, speed=f"{spread(random, 100, 30000)} rpm")
    return keys | some(random, 0.3, material=random.choice(METALS), safety_factor=spread(random, 1, 4))


def fit_gauge(random):
    return some(
        random,
        0.65,
        bore=mm(ranging(random, 2, 60)),
        step=mm(ranging(random, 0.02, 0.5)),
        holes=whole(random, 2, 12),
        thickness=mm(ranging(random, 2, 30)),
        material=random.choice(PLASTICS),
        printer={name: value for name, value in printer(random).items() if name != "hole_allowance"},
    )


DESIGNS = {maker.__name__: maker for maker in (shaft, key, spline, retaining_ring, fit_gauge)}
