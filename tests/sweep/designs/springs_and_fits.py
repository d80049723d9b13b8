"""Extension, torsion and disc springs, and press fits."""

from tests.properties.designs import some, spread
from tests.sweep.choices import STEELS, mm, one_of, ranging
from tests.sweep.designs.helices import WIRES
from tests.sweep.proportions import kinds


def winding(random):
    wire, index = float(f"{ranging(random, 0.4, 6):.2g}"), ranging(random, 3, 20)
    coils = round(ranging(random, 3, 150) if random.random() < 0.1 else spread(random, 3, 12), 2)
    sizes = {"wire_diameter": mm(wire), "body_coils": coils} | one_of(
        random, index=index, mean_diameter=mm(wire * index)
    )
    return wire, index, coils, sizes, some(random, 0.4 * (wire > 1.6), material=random.choice(WIRES))


def extension_spring(random):
    wire, index, coils, sizes, keys = winding(random)
    if random.random() < 0.4:
        keys |= some(random, 0.3, free_length=mm(wire * (coils + index * spread(random, 2, 6))))
        radii = {name: mm(wire * random.uniform(1, index / 2)) for name in ("hook_radius", "bend_radius")}
        return keys | sizes | some(random, 0.3, **radii)
    force = 0.3 * spread(random, 250, 550) * wire**2 / index
    deflection = 8 * force * index**3 * max(coils, 5) / (79000 * wire)
    keys |= {"force": f"{force:.4g} N"} | one_of(
        random, deflection=mm(deflection), spring_rate=f"{force / deflection:.4g} N/mm"
    )
    return keys | some(random, 0.25, least_force=f"{force * random.uniform(0.3, 0.8):.4g} N", criterion="gerber")


def torsion_spring(random):
    wire, index, _, sizes, keys = winding(random)
    legs = [mm(wire * index * spread(random, 1.5, 5)) for _ in range(2)]
    keys |= some(random, 0.4, hand="left", leg_lengths=legs)
    if random.random() < 0.4:
        return keys | sizes
    torque = spread(random, 40, 100) * wire**3 / 1000
    keys |= {"torque": f"{torque:.4g} N*m", "deflection": f"{spread(random, 50, 300):.3g} deg"}
    keys |= some(random, 0.3, leg_angle=f"{random.choice([0, 90, 180, 270])} deg", rod_diameter=mm(5 * wire))
    return keys | some(random, 0.2, least_torque=f"{torque * random.uniform(0, 0.8):.4g} N*m")


def disc_spring(random):
    stack = some(random, 0.4, nested=random.randint(1, 4), series=random.randint(1, 8))
    if random.random() < 0.35:
        outer = ranging(random, 10, 400)
        thickness = outer / spread(random, 18, 45)
        sizes = {"outer_diameter": outer, "inner_diameter": outer / spread(random, 1.6, 3), "thickness": thickness}
        sizes |= {"free_height": thickness + outer / spread(random, 55, 90)}
        sizes |= some(random, 0.3, reduced_thickness=0.95 * thickness)
        return stack | {name: mm(size) for name, size in sizes.items()}
    if random.random() < 0.2:
        return stack | {"designation": f"{random.choice('ABC')} {random.choice([20, 45, 100, 250])}"}
    force = spread(random, 100, 200000)
    keys = {"force": f"{force:.4g} N", "deflection": mm(force**0.5 / spread(random, 8, 80))}
    return keys | some(random, 0.3, least_force=f"{force * random.uniform(0.35, 0.8):.4g} N")


def press_fit(random):
    bore = round(ranging(random, 10, 300))
    sizes = {
        "hub_diameter": mm(round(bore * spread(random, 1.4, 3))),
        "length": mm(round(bore * spread(random, 0.6, 2))),
    }
    keys = some(random, 0.5, **sizes) | some(random, 0.3, material=random.choice([*STEELS, "Aluminum bronze 954"]))
    keys |= some(
        random, 0.15, shaft_bore=mm(bore * spread(random, 0.2, 0.6)), assembly=random.choice(["oiled", "shrunk"])
    )
    if random.random() < 0.25:
        return keys | {"bore": mm(bore)} | one_of(random, fit="H7/s6", interference=f"{bore:.3g} um")
    keys |= {"torque": f"{bore**3 * spread(random, 0.0005, 0.004):.4g} N*m"} | some(random, 0.7, bore=mm(bore))
    return keys | some(random, 0.2, axial_force=f"{bore**2:.4g} N", speed="1000 rpm", working_temperature="50 degC")


DESIGNS = kinds(extension_spring, torsion_spring, disc_spring, press_fit)
