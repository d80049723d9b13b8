from tests.properties.designs import some, spread
from tests.sweep.proportions import CRITERIA, DUCTILE, STEELS, SURFACES, between, kinds, lengths, margins, reach, signed

SHAPES = {
    "flat": {"height": (1, 1), "width": (0.05, 3)},
    "round": {"diameter": (1, 1)},
    "tube": {"diameter": (1, 1), "wall": (0.015, 0.48)},
    "box": {"height": (1, 1), "width": (0.5, 2), "wall": (0.03, 0.2)},
}


def section(random):
    """Its depth in mm, and its keys. What is deeper than stock is given in full."""
    shape, given = random.choice(tuple(SHAPES)), random.random() < 0.4
    depth = reach(random, 1, 2000) if given and random.random() < 0.3 else spread(random, 8, 120)
    keys = {"shape": shape} | (lengths(random, depth, least=0.2, **SHAPES[shape]) if given else {})
    keys |= (
        some(random, 0.3, corner_radius=f"{depth * between(random, 0, 0.25):.3g} mm")
        if given and shape == "box"
        else {}
    )
    life = {"criterion": random.choice(CRITERIA), "surface": random.choice(SURFACES), "cycles": reach(random, 1e3, 1e8)}
    keys |= some(random, 0.2, **life, material=random.choice(DUCTILE), reliability=random.choice((0.5, 0.9999)))
    if keys.get("material", STEELS[0]) not in STEELS:
        keys.pop("cycles", None)
    return depth, keys | margins(random)


def member(random):
    """Also its length in mm."""
    depth, keys = section(random)
    length = round(min(50000, max(5, depth * spread(random, 2, 50))))
    moment = depth**3 * spread(random, 0.02, 1.5)

    def load():
        start, end = sorted(between(random, 0, 1) * length for _ in range(2))
        forces = {name: signed(random, moment / length, "N") for name in ("fy", "fz")}
        couples = {name: signed(random, moment, "N*mm") for name in ("couple_y", "couple_z")}
        how = random.choice(({}, {}, couples, {"to": f"{end:.6g} mm"} if end > start else {}))
        keys = (some(random, 0.5, **forces) or forces) | some(random, 0.7, **how)
        return keys | {"at": f"{start:.6g} mm"} | some(random, 0.1, load_ratio=between(random, -1, 1))

    holes = [
        {"at": f"{length * share:.6g} mm", "along": random.choice("yz")}
        | lengths(random, depth, least=0.5, diameter=(0.04, 0.5))
        for share in random.sample((0.08, 0.3, 0.5, 0.56, 0.7, 0.92), random.choice((0, 0, 1, 2, 3)))
    ]
    keys |= {"length": f"{length} mm"} | ({"holes": holes} if holes else {})
    keys |= some(random, 0.85, loads=[load() for _ in range(random.randint(1, 4))])
    stiff = f"{length / spread(random, 50, 2000):.3g} mm"
    keys |= some(random, 0.25, load_ratio=between(random, -1, 1), notch_factor=reach(random, 1, 3))
    keys |= some(random, 0.2, own_weight=False, max_deflection=stiff)
    if not keys.keys() & {"height", "diameter"}:
        keys |= some(random, 0.4, shape=random.choice(("angle", "channel", "pipe")), stock="inch")
    return depth, length, keys


def beam(random):
    _, length, keys = member(random)
    places = [f"{length * share:.6g} mm" for share in random.sample((0, 0.02, 0.25, 0.5, 0.8, 1), 5)]
    clamps, supports = random.choice(((0, 2), (0, 2), (0, 3), (0, 5), (1, 0), (1, 1), (2, 0), (2, 2)))
    held = {"clamps": places[:clamps], "supports": places[clamps : clamps + supports]}
    return keys | {name: each for name, each in held.items() if each}


def column(random):
    depth, _, keys = member(random)
    keys["ends"] = random.choice(("pinned_pinned", "fixed_free", "fixed_pinned", "fixed_fixed"))
    keys |= some(random, 0.9, axial_force=f"{random.choice((1, 1, 1, -1)) * depth**2 * spread(random, 0.05, 10):.4g} N")
    return keys | some(random, 0.25, **{f"eccentricity_{axis}": signed(random, depth, "mm") for axis in "yz"})


def fatigue(random):
    depth, keys = section(random)

    def cycle(size, unit):
        return [random.choice((f"0 {unit}", *[signed(random, size, unit)] * 3)), signed(random, size, unit)]

    loads = {name: cycle(2 * depth**3, "N*mm") for name in ("bending_moment", "torque")}
    loads["axial_force"] = cycle(5 * depth**2, "N")
    if random.random() < 0.3:
        loads = {f"{name}_stress": cycle(40, "MPa") for name in ("bending", "axial", "shear")}
        keys["equivalent_diameter"] = f"{reach(random, 1, 254)} mm"
    swinging = random.choice(tuple(loads))
    keys |= some(random, 0.5, **{name: random.choice((each, each[1])) for name, each in loads.items()})
    return (keys | {swinging: loads[swinging]}) | some(
        random,
        0.25,
        rotating=True,
        concentration_factor=reach(random, 1, 5),
        torsion_concentration_factor=reach(random, 1, 4),
        notch_radius=f"{spread(random, 0.01, 50)} mm",
        temperature=f"{between(random, -40, 600)} degC",
        strength_scatter=reach(random, 0.01, 0.2),
        stress_scatter=between(random, 0, 1),
    )


def statics(random):
    size, force = spread(random, 1, 1e5), spread(random, 0.01, 1e7)

    def point():
        return some(random, 0.9, x=signed(random, size, "mm"), y=signed(random, size, "mm"))

    def angle():
        return {"angle": f"{random.choice((90 * random.randint(-4, 4), between(random, -360, 360)))} deg"}

    def load():
        parts = {name: signed(random, force, "N") for name in ("fx", "fy")}
        return point() | random.choice((parts, angle() | {"force": f"{force} N"}))

    def single():
        return point() | angle() | {"type": random.choice(("link", "link", "link", "roller", "cable"))}

    held = random.choice(
        ([], [single() for _ in range(3)], [point() | {"type": "pin"}, single()], [point() | {"type": "clamp"}])
    )
    supports = [each | some(random, 0.5, capacity=f"{force * spread(random, 2, 200):.4g} N") for each in held]
    keys = {"forces": [load() for _ in range(random.randint(1, 5))], "supports": supports} | margins(random)
    return keys | some(random, 0.4, couples=[signed(random, force * size, "N*mm")])


DESIGNS = kinds(beam, column, fatigue, statics)
