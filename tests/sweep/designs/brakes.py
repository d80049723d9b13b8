from tests.properties.designs import hub, some, spread
from tests.sweep.proportions import DUCTILE, METALS, between, engagement, kinds, lengths, lining, reach, turning


def brake(random, wheel, strength):
    """The diameter in mm, and the keys of every brake. `strength` scales the torque that a diameter takes."""
    diameter = round(reach(random, 50, 2000) if random.random() < 0.3 else spread(random, 120, 600))
    full = {f"{wheel}_diameter": f"{diameter} mm"}
    full |= lengths(random, diameter, least=5, width=(0.06, 0.7)) if wheel == "drum" else {}
    keys = hub(random) | lining(random) | some(random, 0.2, material=random.choice(METALS))
    keys |= some(random, 0.1, pin_diameter=f"{min(100, max(3, round(diameter * spread(random, 0.02, 0.1))))} mm")
    spline = {f"{wheel}_spline": random.choice(("PTO", "light", "medium", "6 x 23 x 28"))}
    keys |= random.choice(
        ({}, {}, {}, lengths(random, diameter, least=8, **{f"{wheel}_bore": (0.1, 0.35)}), some(random, 0.5, **spline))
    )
    if random.random() < 0.2:
        return diameter, keys | full | some(
            random, 0.3, actuating_force=f"{diameter**2 * spread(random, 2e-4, 5e-3):.3g} N"
        )
    torque = diameter**3 * strength * spread(random, 3e-7, 5e-6)
    keys |= turning(random, torque, 1.5e5 / diameter) | random.choice(({}, full, some(random, 0.5, **full)))
    return diameter, keys | engagement(random, torque, keys["speed"])


def levered(random, strength):
    diameter, keys = brake(random, "drum", strength)
    keys |= lengths(random, diameter, 0.12, least=1, lever_thickness=(0.008, 0.08))
    keys |= lengths(random, diameter, 0.12, least=5, lever_height=(0.1, 0.5), lever_length=(1, 2.5))
    return diameter, keys | some(
        random, 0.3, rotation=random.choice(("forward", "reverse")), lever_material=random.choice(DUCTILE)
    )


def band_brake(random):
    diameter, keys = levered(random, 1)
    pivoted = lengths(random, diameter, pivot_distance=(0.7, 1.5), slack_arm=(0.3, 1))
    wrapped = {"wrap_angle": f"{between(random, 190, 310)} deg"} | lengths(
        random, diameter, 0.2, least=5, slack_arm=(0.1, 0.6)
    )
    keys |= random.choice(({}, wrapped, wrapped, pivoted)) | lengths(random, diameter, 0.25, tight_arm=(0.005, 0.1))
    return keys | lengths(random, diameter, 0.15, least=1, band_thickness=(0.002, 0.03))


def block_brake(random):
    diameter, keys = levered(random, 0.5)
    keys |= lengths(random, diameter, 0.2, least=5, block_length=(0.1, 0.5), normal_arm=(0.4, 1))
    return keys | some(random, 0.4, blocks=2, friction_arm=f"{diameter * between(random, -0.3, 0.4):.3g} mm")


def drum_brake(random):
    diameter, keys = brake(random, "drum", 1)
    inside = random.random() < 0.5
    keys |= {"position": "internal" if inside else "external"}
    keys |= {"arrangement": random.choice(("leading_trailing", "twin_leading", "single"))}
    pivot, lever = ((0.25, 0.44), (0.55, 0.8)) if inside else ((0.58, 1), (1, 2))
    keys |= lengths(random, diameter, 0.12, least=5, pivot_distance=pivot, lever_length=lever, shoe_depth=(0.15, 0.25))
    keys |= lengths(random, diameter, 0.12, least=1, shoe_thickness=(0.008, 0.08), shoe_rim_thickness=(0.005, 0.04))
    return keys | some(
        random,
        0.12,
        rotation=random.choice(("forward", "reverse")),
        pivot_angle=f"{reach(random, 3, 60)} deg",
        lining_start=f"{between(random, 0, 60)} deg",
        lining_end=f"{between(random, 70, 150)} deg",
        shoe_material=random.choice(DUCTILE),
    )


def disk_brake(random):
    diameter, keys = brake(random, "disk", 1)
    calipers = random.choice((1, 1, 1, 2, 2, 3, 4, 5, 6))
    keys |= {"pad": random.choice(("annular", "round")), "calipers": calipers}
    keys |= some(random, 0.8 if calipers > 4 else 0.3, pad_angle=f"{reach(random, 15, min(150, 330 // calipers))} deg")
    shares = {"pad_inner_diameter": (0.35, 0.92), "pad_diameter": (0.05, 0.33), "pad_distance": (0.25, 0.45)}
    keys |= lengths(random, diameter, 0.2, least=5, **shares, piston_diameter=(0.05, 0.3))
    keys |= lengths(random, diameter, 0.25, least=1, disk_thickness=(0.008, 0.1))
    return keys | some(random, 0.25, theory="uniform_pressure", plate_material=random.choice(DUCTILE))


DESIGNS = kinds(band_brake, block_brake, drum_brake, disk_brake)
