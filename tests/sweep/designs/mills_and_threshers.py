"""The hammer mill and the thresher."""

from tests.properties.designs import some, spread
from tests.sweep.choices import mm, ranging

PEGGED = ["wheat", "sorghum", "soybean", "beans"]


def framed(random):
    return some(random, 0.5, source="engine") | some(
        random,
        0.1,
        life=f"{spread(random, 500, 10000)} h",
        material=random.choice(["S235", "S355"]),
        safety_factor=spread(random, 1.2, 2),
        service_factor=spread(random, 1, 2),
        frame_section=random.choice(["angle", "channel"]),
        supply="make",
        stock="inch",
        shaft_material=random.choice(["AISI 1018 CD", "AISI 4140 QT"]),
    )


def hammer_mill(random):
    crop = random.choice(["maize", "maize", "sorghum", "wheat", "barley", "oats"])
    screen = random.choice([0.8, 1.5, 2, 3, 3, 4, 6, 8])
    energy = {"barley": 48, "oats": 72}.get(crop, 24) / screen
    rest = framed(random)
    kilowatts = ranging(random, 1, 11 if "source" in rest else 18)
    keys = {"crop": crop, "screen": mm(screen), "capacity": f"{1000 * kilowatts / energy:.3g} kg/h"}
    hammer = {
        "length": random.randint(90, 160),
        "width": random.choice([35, 40, 50]),
        "thickness": random.randint(3, 6),
    }
    keys |= some(random, 0.15, **{f"hammer_{name}": mm(size) for name, size in hammer.items()})
    keys |= some(random, 0.2, tip_speed=f"{random.randint(60, 95)} m/s")
    sizes = {"pin_diameter": mm(random.choice([16, 20, 25])), "disk_thickness": mm(random.choice([6, 8, 10]))}
    return keys | some(random, 0.08, hammers=random.choice([8, 16, 24]), **sizes) | rest


def thresher(random):
    crop = random.choice([*PEGGED, "barley", "oats", "paddy", "paddy", "millet", "maize", "maize"])
    rest = framed(random)
    capacity = ranging(random, 100, 1100 if "source" in rest else 1400) * (3 if crop == "maize" else 1)
    keys = {"crop": crop, "capacity": f"{capacity:.0f} kg/h"}
    keys |= some(random, 0.3 * (crop in PEGGED), drum="peg")
    keys |= some(random, 0.15, straw_ratio=spread(random, 0.2, 1.6), tip_speed=f"{random.randint(9, 30)} m/s")
    sizes = {"drum_diameter": mm(random.randint(35, 60) * 10), "drum_length": mm(random.randint(40, 120) * 10)}
    return keys | some(random, 0.15, **sizes) | rest


DESIGNS = {"hammer_mill": hammer_mill, "thresher": thresher}
