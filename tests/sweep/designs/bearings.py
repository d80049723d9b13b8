from tests.properties.designs import some, spread
from tests.sweep.proportions import METALS, between, kinds, lengths, margins, reach

OILS = ("VG 10", "VG 32", "VG 68", "VG 220", "VG 460", "SAE 10", "SAE 40", "SAE 60")
# Each type's bores, and the series of its designations.
TYPES = {
    "deep_groove": ((8, 10, 12, 17, 25, 40, 60, 100, 150, 200), ("60", "62", "63")),
    "pillow_block": ((20, 25, 40, 60), ("UCP2",)),
    "flange_unit": ((20, 30, 45, 60), ("UCF2",)),
    "taper_roller": ((17, 25, 40, 70, 100), ("302",)),
    "thrust_ball": ((10, 17, 30, 60, 100), ("511",)),
}


def rolling_bearing(random):
    kind = random.choice(("deep_groove", *TYPES))
    bore, series = map(random.choice, TYPES[kind])
    endless = random.random() < 0.15
    load = bore**2 * spread(random, 0.8 if kind == "taper_roller" else 0.1, 3) / (5 if endless else 1)

    def loads():
        radial, axial = (0, load) if kind == "thrust_ball" else (load, random.choice((0, 0.1, 0.5, 2)) * load)
        speed = random.choice((0, *[spread(random, 1, 2e5 / bore)] * 9))
        keys = {"radial_load": f"{radial:.4g} N", "axial_load": f"{axial:.4g} N", "speed": f"{speed} rpm"}
        return keys | some(
            random, 0.4 * (kind == "taper_roller"), opposite_radial_load=f"{load * random.random():.4g} N"
        )

    keys = {"type": kind} | some(random, 0.7 * (kind not in ("pillow_block", "flange_unit")), housing=True)
    keys |= some(random, 0.3, material=random.choice(METALS))
    code = {10: 0, 12: 1, 17: 3}.get(bore, bore // 5)
    named = {"designation": "608" if bore == 8 else f"{series}{code:02}"}
    if random.random() < 0.15:
        return keys | named
    keys |= loads() if random.random() < 0.7 else {"duty_cycle": [loads() | {"share": each} for each in (0, 0.3, 0.7)]}
    keys |= random.choice(({}, {}, named, {"bore": f"{bore} mm"})) | margins(random)
    heat = {"temperature": f"{between(random, -20, 120)} degC"}
    dirt = random.choice(("laboratory", "high_cleanliness", "slight", "typical", "severe"))
    oiled = heat | {"oil": random.choice(OILS)} | some(random, 0.5, contamination=dirt)
    keys |= {"method": "fatigue_limit"} if endless else random.choice(({}, {}, heat, oiled))
    return keys | some(
        random,
        0.15,
        clearance=random.choice(("C3", "C4")),
        make="any" if kind.endswith(("block", "unit")) else "SKF",
        life=f"{spread(random, 10, 2e5)} h",
        reliability=random.choice((0.95, 0.99, 0.9995)),
        static_safety_factor=reach(random, 0.4, 4),
    )


def journal_bearing(random):
    diameter, feed = reach(random, 3, 500), random.choice(("flooded", "pressure_fed", "bath", "boundary"))
    keys = {"lubrication": feed} | lengths(
        random, diameter, 0.15, least=1, outside_diameter=(1.03, 2), groove_width=(0.04, 0.3)
    )
    bushes = ("SAE 660", "C954", *(("SAE 841", "Nylon", "Acetal", "Filled PTFE") if feed == "boundary" else ()))
    keys |= some(random, 0.6, material=random.choice(bushes))
    size = {"diameter": f"{diameter} mm"} | lengths(random, diameter, least=2, length=(0.15, 4))
    play = {"radial_clearance": f"{diameter * spread(random, 4e-4, 3e-3):.3g} mm"}
    keys |= random.choice(({}, {}, {}, play, {"fit": random.choice(("H7/g6", "H8/f7", "H8/e8", "H9/d9"))}))
    if random.random() < 0.15:
        return keys | size
    rubbing = spread(random, *{"boundary": (0.002, 0.3), "bath": (0.5, 5)}.get(feed, (1, 12)))
    load = diameter**2 * spread(random, 0.03, 1.5)
    keys |= {"radial_load": f"{load:.4g} N", "speed": f"{19100 * rubbing / diameter:.4g} rpm"} | margins(random)
    return (keys | some(random, 0.35, **size)) | some(
        random,
        0.15,
        starting_load=f"{load * between(random, 0, 2):.4g} N",
        oil=random.choice(OILS),
        inlet_temperature=f"{between(random, -20, 120)} degC",
        ambient_temperature=f"{between(random, -20, 120)} degC",
        supply_pressure=f"{spread(random, 0.02, 2)} MPa",
        housing_area=f"{diameter**2 * spread(random, 5, 200):.4g} mm^2",
    )


def hydrostatic_bearing(random):
    pad = reach(random, 10, 2000)
    size = {"pad_diameter": f"{pad} mm"} | lengths(random, pad, 0.7, least=4, recess_diameter=(0.2, 0.95))
    keys = lengths(random, pad, 0.2, least=1, feed_diameter=(0.02, 0.3)) | some(
        random, 0.3, material=random.choice(METALS)
    )
    if random.random() < 0.15:
        return keys | size
    speed = random.choice((0, 1, 1)) * spread(random, 0.05, 20) * 19100 / pad
    keys |= {"axial_load": f"{pad**2 * spread(random, 0.03, 3):.4g} N", "speed": f"{speed:.4g} rpm"} | margins(random)
    return (keys | some(random, 0.35, **size)) | some(
        random,
        0.2,
        film_thickness=f"{reach(random, 0.01, 1)} mm",
        oil=random.choice(OILS),
        inlet_temperature=f"{between(random, -20, 120)} degC",
        pump_pressure=f"{spread(random, 1, 70)} MPa",
    )


DESIGNS = kinds(rolling_bearing, journal_bearing, hydrostatic_bearing)
