"""Chains, belts and ropes."""

from tests.properties.designs import some, spread
from tests.sweep.choices import METALS, duty, gearing, hubs, mm, one_of, printing, ranging, whole

ANSI = ["25", "35", "41", "40", "50", "60", "80", "100", "120", "140", "160", "180", "200", "240"]
ISO = ["05B", "06B", "08B", "10B", "12B", "16B", "20B", "24B", "28B", "32B"]
# In mm.
CHAIN_PITCHES = {name: int(name[:-1]) * 3.175 for name in ANSI} | {name: int(name[:-1]) * 1.5875 for name in ISO}
TIMING_PITCHES = {"XL": 5.08, "L": 9.525, "H": 12.7, "XH": 22.225, "XXH": 31.75, "GT2": 2, "HTD 5M": 5, "HTD 8M": 8}
TIMING_PITCHES |= {"GT3": 3, "GT5": 5, "HTD 3M": 3, "T2.5": 2.5, "T5": 5, "T10": 10}
LEAST_V_PULLEYS = {
    "Z": 50,
    "A": 75,
    "B": 135,
    "C": 230,
    "D": 355,
    "E": 550,
    "SPZ": 63,
    "SPA": 90,
    "SPB": 140,
    "SPC": 224,
}
FLAT_BELTS = [*(f"leather {size}/64" for size in (11, 13, 18, 20, 23)), "F-0", "F-1", "F-2", "A-2", "A-3", "A-4", "A-5"]
ROUND_BELTS = ["round 1/4", "round 3/8", "round 1/2", "round 3/4"]


def _drive(random, sizes, full, kilowatts, rpm, ratio, diameter, printable):
    """Rated, with some of `sizes`; or unrated, with those and `full`. `diameter` is about the driver's, in mm."""
    printed = printable and random.random() < 0.35
    keys = printing(random) if printed else some(random, 0.25, material=random.choice(METALS))
    if random.random() < 0.45:
        keys |= sizes | full
    else:
        rpm /= 4 if printed else 1
        keys |= duty(random, kilowatts / (100 if printed else 1), rpm) | gearing(random, ratio, rpm)
        keys |= some(random, 0.3, **sizes) | some(random, 0.15, safety_factor=spread(random, 1, 2.5))
    return keys | hubs(random, driver=0.8 * diameter, driven=0.8 * diameter * ratio)


def _counts(random, least, usual, most):
    small = whole(random, least, usual if random.random() < 0.92 else most)
    return [small, whole(random, small, min(most, 5 * small))][:: random.choice([1, 1, 1, -1])]


OTHER_CHAINS = {"04B": 6, "219": 7.8, "081": 12.7, "428": 12.7, "520": 15.9, "A2040": 25.4, "S42": 35, "S77": 58}
TRADE_SECTIONS = {"Z": ["3L"], "A": ["4L", "AX"], "B": ["5L", "BX"], "SPZ": ["3V", "XPZ"], "SPB": ["5V", "5VX"]}
MOTORS = [
    ("0.37 kW", "1370 rpm"),
    ("2.2 kW", "2850 rpm"),
    ("11 kW", "970 rpm"),
    ("2 hp", "1740 rpm"),
    ("13 hp", "3600 rpm"),
]


def chain_drive(random):
    chain, (driver, driven) = random.choice(ANSI + ISO), _counts(random, 9, 35, 150)
    pitch, rpm = CHAIN_PITCHES[chain], spread(random, 5, 25000 / CHAIN_PITCHES[chain]) * min(1, driven / driver)
    sizes = {"chain": chain, "driver_teeth": driver, "strands": random.choice([1, 1, 1, 1, 1, 2, 2, 3, 4, 6, 8])}
    kilowatts = (pitch / 25.4) ** 3 * rpm * spread(random, 0.003, 0.05)
    full = {"driven_teeth": driven}
    keys = _drive(random, sizes, full, kilowatts, rpm, driven / driver, pitch * (driver / 3.14 - 1), pitch < 16)
    apart = (driver + driven) * spread(random, 0.25, 1.5)
    keys |= some(
        random, 0.5, **one_of(random, center_distance=mm(pitch * apart), links=2 * round(apart + (driver + driven) / 4))
    )
    if "chain" in keys and keys.get("strands", 1) == 1 and random.random() < 0.25:
        keys["chain"] = min(OTHER_CHAINS, key=lambda name: abs(OTHER_CHAINS[name] / pitch - 1) + random.random() / 4)
    return _supplied(random, keys | (some(random, 0.3, series="iso") if "chain" not in keys else {}))


def _supplied(random, keys):
    keys |= some(random, 0.2, stock="inch", objective="mass")
    if not keys.keys() & {"material", "hub", "keyway", "web", "set_screw", "key_standard", "process"}:
        keys |= some(random, 0.4, supply="buy")
    if "power" in keys and random.random() < 0.2:
        power, speed = random.choice(MOTORS)
        keys = {name: value for name, value in keys.items() if name not in ("output_speed", "driver_bore")}
        keys |= {"power": power, "speed": speed} | some(random, 0.5, motor=True)
        keys |= {} if keys.keys() & {"driven_teeth", "driven_diameter", "ratio"} else {"ratio": 2.5}
    return keys


def v_belt_drive(random):
    section, least = random.choice(list(LEAST_V_PULLEYS.items()))
    small = round(least * ranging(random, 1, 2.5))
    driver, driven = [small, round(small * ranging(random, 1, 4))][:: random.choice([1, 1, 1, -1])]
    sizes = {"section": section, "driver_diameter": mm(driver), "belts": whole(random, 1, 20)}
    rpm, kilowatts = spread(random, 4, 28) * 19100 / driver, (least / 100) ** 1.7 * spread(random, 0.3, 8)
    keys = _drive(random, sizes, {"driven_diameter": mm(driven)}, kilowatts, rpm, driven / driver, driver, least < 100)
    apart = (driver + driven) * spread(random, 0.6, 2.5)
    length = mm(round(2 * apart + 1.6 * (driver + driven)))
    keys |= some(random, 0.5, **one_of(random, center_distance=mm(apart), belt_length=length))
    if "speed" in keys:
        keys |= some(random, 0.15, rating="optibelt", life=f"{ranging(random, 100, 50000):g} h")
    if keys.get("section") in TRADE_SECTIONS and random.random() < 0.3:
        keys["section"] = random.choice(TRADE_SECTIONS[section])
    return _supplied(random, keys)


def flat_belt_drive(random):
    small = whole(random, 30, 900)
    driver, driven = [small, round(small * ranging(random, 1, 4))][:: random.choice([1, 1, 1, -1])]
    sizes = {"driver_diameter": mm(driver), "belt": random.choice(FLAT_BELTS + ROUND_BELTS)}
    if small < 250 and sizes["belt"] in FLAT_BELTS and random.random() < 0.8:
        sizes["belt"] = random.choice(["F-0", "F-1", "F-2"])
    if flat := sizes["belt"] in FLAT_BELTS:
        sizes["width"] = mm(max(3, round(small * spread(random, 0.05, 1))))
    rpm = spread(random, 2, 30) * 19100 / driver
    kilowatts = (small / 100) ** 1.5 * spread(random, 0.1, 2) / (1 if flat else 10)
    keys = _drive(random, sizes, {"driven_diameter": mm(driven)}, kilowatts, rpm, driven / driver, driver, small < 120)
    apart = (driver + driven) * spread(random, 0.8, 6)
    length = mm(round(2 * apart + 1.6 * (driver + driven)))
    keys |= some(random, 0.85, **one_of(random, center_distance=mm(apart), belt_length=length))
    steps = [round(driven / driver * 0.8**step, 3) for step in range(1, 1 + whole(random, 1, 5))]
    keys |= some(random, 0.15, crossed=True, step_ratios=steps, slip=f"{random.choice([0, 1, 10])} %")
    if "belt" not in keys and not flat:
        keys["section"] = "round"
    if "speed" in keys:
        keys |= some(random, 0.1, driver_friction=ranging(random, 0.1, 1.5), driven_friction=ranging(random, 0.1, 1.5))
        if "belt" not in keys and random.random() < 0.2:
            keys |= {"thickness": mm(small / spread(random, 15, 80)), "allowable_stress": "2.5 MPa"}
            keys |= {"driver_friction": 0.3, "driven_friction": 0.35}
    return keys


def timing_belt_drive(random):
    (section, pitch), (driver, driven) = random.choice(list(TIMING_PITCHES.items())), _counts(random, 10, 40, 300)
    sizes = {"section": section, "driver_teeth": driver, "width": mm(round(pitch * spread(random, 1.3, 4)))}
    rpm = spread(random, 0.5, 25) * 60000 / (pitch * driver)
    kilowatts = pitch**2 * spread(random, 0.03, 1) * pitch * driver * rpm / 6e7
    full = {"driven_teeth": driven}
    keys = _drive(random, sizes, full, kilowatts, rpm, driven / driver, pitch * driver / 3.14, pitch < 10)
    apart = (driver + driven) * spread(random, 0.22, 1.5)
    belt = round(2 * apart + (driver + driven) / 2)
    keys |= some(random, 0.5, **one_of(random, center_distance=mm(pitch * apart), belt_teeth=belt))
    return keys | some(random, 0.4, flanges=random.choice(["driver", "driven", "none"]))


def wire_rope(random):
    diameter = ranging(random, 6.35, 88.9) if random.random() < 0.3 else spread(random, 6.35, 26)
    sizes = {"diameter": mm(diameter), "sheave_diameter": mm(round(diameter * spread(random, 18, 90)))}
    keys = some(
        random, 0.3, construction=random.choice(["6x7", "6x19", "6x37"][(diameter > 38) + (diameter > 69) :]), web=False
    )
    keys |= some(random, 0.2, sheave_bore=mm(round(diameter * spread(random, 1, 12))), material=random.choice(METALS))
    ropes = some(random, 0.2, ropes=whole(random, 1, 24))
    if random.random() < 0.3:
        return keys | sizes | ropes
    keys |= ropes | {"load": f"{diameter**2 * spread(random, 4, 30) * ropes.get('ropes', 1):.0f} N"}
    keys |= some(random, 0.2, **sizes, length=f"{ranging(random, 1, 600)} m", acceleration="1.5 m/s^2")
    keys |= some(random, 0.2, grade=random.choice(["monitor", "mild_plow"]), safety_factor=spread(random, 1, 12))
    keys |= some(random, 0.1, deduct_bending=True, wrap_angle=f"{ranging(random, 5, 180)} deg")
    return keys | some(random, 0.3, life=round(ranging(random, 100, 1e6)), stock="inch")


DESIGNS = {
    maker.__name__: maker for maker in (chain_drive, v_belt_drive, flat_belt_drive, timing_belt_drive, wire_rope)
}
