from tests.properties.designs import some, spread
from tests.sweep.proportions import METALS, engagement, kinds, lengths, lining, nearest, reach, turning

THEORIES = ("uniform_wear", "uniform_pressure")


def clutch(random, diameter, torque, full, lined=True):
    """The keys of every clutch. `full` is a size that needs no load."""
    keys = lengths(random, diameter, 0.12, least=8, driver_bore=(0.1, 0.4), driven_bore=(0.1, 0.4))
    keys |= some(random, 0.15, material=random.choice(METALS), key_standard="inch") | (lining(random) if lined else {})
    if random.random() < 0.2:
        return keys | full
    keys |= turning(random, torque, 3.5e5 / diameter) | some(random, 0.25, **full)
    if lined:
        keys |= engagement(random, torque, keys["speed"]) | some(random, 0.15, slip_margin=reach(random, 1, 3))
    return keys


def plates(random, diameter):
    surfaces = round(reach(random, 1, 24))
    torque = diameter**3 * min(surfaces, 6) * spread(random, 3e-7, 4e-6)
    keys = clutch(random, diameter, torque, {"outer_diameter": f"{diameter} mm", "surfaces": surfaces})
    keys |= lengths(random, diameter, 0.15, least=20, inner_diameter=(0.4, 0.92))
    keys |= lengths(random, diameter, 0.12, least=1, plate_thickness=(0.008, 0.1), flange_thickness=(0.03, 0.1))
    stud = nearest(diameter * spread(random, 0.03, 0.15), (5, 6, 8, 10, 12, 16, 20, 24, 30))
    keys |= some(random, 0.2, studs=round(reach(random, 3, 16)), stud=f"M{stud}", theory=random.choice(THEORIES))
    return torque, keys | some(random, 0.08, clamp_force=f"{diameter**2 * spread(random, 0.02, 0.2):.4g} N")


def disk_clutch(random):
    diameter = round(reach(random, 40, 1000))
    magnet = {"actuation": "electromagnet"} | some(random, 0.3, air_gap=f"{reach(random, 0.1, 3)} mm")
    magnet |= lengths(random, diameter, 0.2, least=1, pole_width=(0.01, 0.1))
    return plates(random, diameter)[1] | random.choice(({}, {}, magnet))


def slip_clutch(random):
    diameter, splined = random.choice(((reach(random, 40, 1000), False), (spread(random, 90, 280), True)))
    torque, keys = plates(random, round(diameter))
    if splined:
        sizes = ("PTO", "light", "medium", "6 x 23 x 28")
        keys = {name: value for name, value in keys.items() if not name.endswith("_bore")}
        keys |= some(random, 0.4, driver_spline=random.choice(sizes), driven_spline=random.choice(sizes))
    else:
        keys |= lengths(random, diameter, least=8, driven_bore=(0.18, 0.35))
    keys |= some(random, 0.15 * ("clamp_force" not in keys), slip_torque=f"{torque * spread(random, 1.5, 3):.4g} N*m")
    return keys | some(random, 0.15, max_torque=f"{torque * spread(random, 2, 9):.4g} N*m")


def cone_clutch(random):
    diameter = round(reach(random, 20, 1000))
    keys = clutch(random, diameter, diameter**3 * spread(random, 5e-7, 8e-6), {"outer_diameter": f"{diameter} mm"})
    face = random.choice(({"inner_diameter": (0.75, 0.98)}, {"face_width": (0.04, 0.6)}))
    keys |= lengths(random, diameter, 0.25, **face) | lengths(
        random, diameter, 0.15, least=1, wall_thickness=(0.01, 0.1)
    )
    keys |= some(random, 0.4, half_angle=f"{reach(random, 5, 60)} deg", theory=random.choice(THEORIES))
    return keys | some(random, 0.08, axial_force=f"{diameter**2 * spread(random, 0.01, 0.1):.4g} N")


def centrifugal_clutch(random):
    diameter = round(reach(random, 70, 1000))
    width = lengths(random, diameter, least=4, shoe_width=(0.05, 0.5))
    speed = spread(random, 0.25, 1) * 3.5e5 / diameter
    torque = diameter**5 * speed**2 * spread(random, 3e-18, 6e-17)
    keys = clutch(random, diameter, torque, {"drum_diameter": f"{diameter} mm"} | width)
    if keys.pop("power", None) or "torque" in keys:
        keys |= {"torque": f"{torque:.4g} N*m", "speed": f"{speed:.4g} rpm"}
        keys |= {"inertia": f"{torque / speed * spread(random, 0.1, 20):.4g} kg*m^2"} if "inertia" in keys else {}
        keys |= some(
            random, 0.15 * ("shoe_width" not in keys), shoe_mass=f"{diameter**3 * spread(random, 3e-8, 2e-7):.3g} kg"
        )
        engaging = {"engaging_speed": f"{speed * spread(random, 0.1, 0.95):.4g} rpm"}
        keys |= random.choice(
            ({}, {}, engaging, {"spring_force": f"{torque / diameter * spread(random, 100, 3000):.4g} N"})
        )
    return (
        keys | {"shoes": random.randint(3, 6)} | lengths(random, diameter, 0.15, least=1, wall_thickness=(0.008, 0.1))
    )


def jaw_clutch(random):
    diameter = round(reach(random, 20, 1000))
    torque = diameter**3 * spread(random, 1e-5, 3e-4)
    keys = clutch(random, diameter, torque, {"outer_diameter": f"{diameter} mm"}, lined=False)
    keys |= lengths(random, diameter, 0.2, inner_diameter=(0.4, 0.92))
    height = f"{min(100, max(1, diameter * spread(random, 0.02, 0.5))):.3g} mm"
    return keys | some(
        random, 0.35, jaws=random.randint(2, 12), jaw_height=height, backlash=f"{reach(random, 0.2, 10)} deg"
    )


DESIGNS = kinds(disk_clutch, cone_clutch, centrifugal_clutch, jaw_clutch, slip_clutch)
