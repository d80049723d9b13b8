"""The screw conveyor and the chaff cutter."""

from tests.properties.designs import some, spread
from tests.sweep.choices import mm, ranging

GRAINS = ["maize", "maize", "wheat", "barley", "oats", "sorghum", "soybean", "paddy", "maize meal", "bran", "groundnut"]


def usual(random):
    steel, life = random.choice(["S235", "S355"]), f"{spread(random, 500, 10000)} h"
    others = some(random, 0.1, life=life, material=steel, safety_factor=spread(random, 1.2, 2), supply="make")
    return some(random, 0.5, source="engine") | others | some(random, 0.1, stock="inch")


def screw_conveyor(random):
    incline = random.choice([0, 0, 90, random.randint(1, 20), random.randint(21, 89), random.randint(21, 60)])
    keys = {
        "crop": random.choice(GRAINS),
        "capacity": f"{ranging(random, 0.5, 35):.3g} t/h",
        "length": f"{ranging(random, 1.5, 12):.3g} m",
        "incline": f"{incline} deg",
    }
    keys |= some(random, 0.3, casing=random.choice(["tube", "trough"]) if incline <= 20 else "tube")
    if keys.get("casing") == "trough":
        keys["length"] = f"{ranging(random, 2, 20):.3g} m"
    return keys | some(random, 0.15, height=mm(random.randint(9, 15) * 100)) | usual(random)


def chaff_cutter(random):
    crop, cut = random.choice(["green fodder", "maize stalks", "dry straw"]), random.randint(10, 40)
    most = min(cut, 15) * (70 if crop == "dry straw" else 240)
    keys = {"crop": crop, "capacity": f"{ranging(random, 100, most):.0f} kg/h", "cut_length": mm(cut)}
    return (
        keys
        | some(random, 0.1, throat_width=mm(random.randint(13, 25) * 10), knives=random.randint(2, min(4, 105 // cut)))
        | some(random, 0.1, frame_section=random.choice(["angle", "channel"]))
        | usual(random)
    )


DESIGNS = {"screw_conveyor": screw_conveyor, "chaff_cutter": chaff_cutter}
