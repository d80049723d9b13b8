"""The gearbox."""

from tests.properties.designs import some, spread
from tests.sweep.choices import mm, one_of, ranging


def gearbox(random):
    speed, worm = random.choice([300, 540, 960, 1440, 2880]), random.random() < 0.25
    ratio = round(spread(random, 7, 70) if worm else ranging(random, 1, 150), 2)
    torque = spread(random, 15, 900 if worm else 3000) / ratio
    torque = min(torque, (3 if worm else 15 if speed > 2000 else 25) * 9549 / speed)
    keys = {"speed": f"{speed} rpm"} | one_of(
        random, power=f"{torque * speed / 9549:.3g} kW", torque=f"{torque:.3g} N*m"
    )
    keys |= one_of(random, ratio=ratio, output_speed=f"{speed / ratio:.4g} rpm")
    if worm:
        keys["stages"] = [{"kind": "worm_gear_pair"} | some(random, 0.25, hand="left", casting="chill")]
    elif 3 <= ratio <= 10 and random.random() < 0.6:
        keys["stages"] = [{"kind": "planetary_gear"} | some(random, 0.25, planet_bearing="ball")]
        # ISO 6336 is for hardened teeth: it sizes fast, soft ones many times as heavy.
        keys["stages"][0] |= random.choice([{}, {}, {}, {"method": "iso6336", "material": "AISI 8620 carburized"}])
    else:
        keys |= some(random, 0.4, helix_angle=f"{random.randint(8, 30)} deg", quality=random.choice([6, 8, 10]))
        first = some(random, 0.25, module=mm(random.choice([1.5, 2, 3])), pinion_teeth=19, method="iso6336")
        counts = [2, [first, {}]] * (3 <= ratio <= 60) + [3] * (ratio >= 10) or [[first]]
        keys |= some(random, 0.3, stages=random.choice(counts))
    return keys | some(
        random,
        0.15,
        material=random.choice(["AISI 1045 CD", "AISI 8620 carburized", "42CrMo4"]),
        output_load=f"{random.choice([0, 500, 8000])} N",
        input_load=f"{random.choice([0, 1500])} N",
        life=f"{spread(random, 500, 50000)} h",
        cooling=random.choice(["draft", "fan"]),
        service_factor=spread(random, 1, 2.5),
        objective="mass",
        temperature=f"{random.randint(0, 45)} degC",
    )


DESIGNS = {"gearbox": gearbox}
