"""Screws and springs."""

from tests.properties.designs import some, spread
from tests.sweep.choices import STEELS, mm, one_of, ranging, whole

WIRES = [
    "music wire",
    "oil-tempered",
    "hard-drawn",
    "chrome-vanadium",
    "chrome-silicon",
    "302 stainless",
    "phosphor bronze",
]


def power_screw(random):
    diameter = round(ranging(random, 6, 230) if random.random() < 0.3 else spread(random, 8, 60))
    pitch = max(1, round(diameter / spread(random, 3.5, 14)))
    threads = ranging(random, 2, 900) if random.random() < 0.05 else spread(random, 2, 30)
    keys = {"travel": mm(round(pitch * threads))} | some(random, 0.3, starts=whole(random, 1, 8), hand="left")
    keys |= some(random, 0.7, form=random.choice(["acme", "square", "buttress"])) | some(
        random, 0.3, direction="tension"
    )
    keys |= some(random, 0.15, backlash=mm(max(0.02, pitch * spread(random, 0.005, 0.15))))
    keys |= some(
        random, 0.12, nut_diameter=mm(round(diameter * spread(random, 1.2, 3))), material=random.choice(STEELS)
    )
    keys |= some(random, 0.12, collar_diameter=mm(round(diameter * spread(random, 1.2, 4))))
    keys |= some(random, 0.12, journal_diameter=mm(round(diameter * spread(random, 0.5, 1.1))))
    sizes, nut = (
        {"diameter": mm(diameter), "pitch": mm(pitch)},
        {"nut_length": mm(round(pitch * spread(random, 3, 14)))},
    )
    if random.random() < 0.35:
        return keys | sizes | nut
    keys |= {"axial_force": f"{diameter**2 * spread(random, 0.5, 15):.0f} N"} | some(
        random, 0.2, **nut, thrust_bearing="rolling"
    )
    keys |= sizes if diameter > 100 or random.random() < 0.25 else {}
    speed = one_of(random, speed=f"{spread(random, 100, 4000) / diameter:.3g} rpm", linear_speed="2 mm/s")
    keys |= some(random, 0.3, **speed, ends=random.choice(["pinned_pinned", "fixed_pinned", "fixed_fixed"]))
    return keys | some(
        random, 0.12, self_locking=True, friction=ranging(random, 0.02, 0.5), nut_material="ASTM A48 class 30"
    )


def compression_spring(random):
    wire, index = float(f"{ranging(random, 0.2, 12):.2g}"), ranging(random, 3, 20)
    coils = round(4 * (ranging(random, 2, 60) if random.random() < 0.25 else spread(random, 2, 12))) / 4
    force = 0.35 * spread(random, 150, 550) * wire**2 / index
    deflection = 8 * force * index**3 * coils / (79000 * wire)
    sizes = {"wire_diameter": mm(wire)} | one_of(random, active_coils=coils, total_coils=coils + 2)
    sizes |= one_of(random, index=index, mean_diameter=mm(wire * index), outer_diameter=mm(wire * (index + 1)))
    keys = some(random, 0.7, ends=random.choice(["squared", "plain_and_ground", "plain"]))
    keys |= some(random, 0.5, material=random.choice(WIRES)) | ({"material": WIRES[0]} if wire < 0.8 else {})
    if random.random() < 0.35:
        return keys | sizes | {"free_length": mm(wire * (coils + 3) + wire * index * coils * spread(random, 0.02, 0.9))}
    keys |= {"force": f"{force:.4g} N"} | some(random, 0.2, **sizes)
    keys |= one_of(random, deflection=mm(deflection), spring_rate=f"{force / deflection:.4g} N/mm")
    if random.random() < 0.3:
        keys |= {"least_force": f"{force * random.uniform(0, 0.8):.4g} N"}
        keys |= some(random, 0.3, peened=True, criterion="gerber", speed=f"{spread(random, 0.5, 20)} Hz")
    keys |= some(random, 0.1, hole_diameter=mm(1.15 * wire * (index + 1)), rod_diameter=mm(0.7 * wire * (index - 1)))
    seating = random.choice(
        ["flat_and_pivoted", "pivoted", "one_end_free", *["guided"] * 3 * ("hole_diameter" in keys)]
    )
    return keys | some(random, 0.25, seating=seating, method="wahl", overrun=f"{random.choice([0, 5, 40, 100])} %")


DESIGNS = {maker.__name__: maker for maker in (power_screw, compression_spring)}
