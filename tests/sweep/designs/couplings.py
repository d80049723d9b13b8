from tests.properties.designs import some, spread
from tests.sweep.proportions import METALS, STEELS, between, kinds, lengths, nearest, reach, turning

DRIVERS = ("electric_motor", "turbine", "high_torque_motor", "multi_cylinder_engine", "single_cylinder_engine")
MACHINES = ("uniform", "blower", "moderate_shock", "hoist", "heavy_shock", "crusher")


def coupling(random, metals=METALS, stress=(2, 25)):
    """The bore in mm, and the keys of every coupling. `stress` is that of the shaft, in MPa."""
    bore = round(reach(random, 10, 220))
    size = {"bore": random.choice((f"{bore} mm", f"{bore} mm", f"{max(7, int(bore / 25.4 * 16)) / 16} in"))}
    keys = some(random, 0.25, material=random.choice(metals)) | some(random, 0.1, key_standard="inch")
    if random.random() < 0.15:
        return bore, keys | size
    keys |= turning(random, bore**3 * spread(random, *stress) / 5100, 2e5 / bore) | some(random, 0.4, **size)
    if "service_factor" not in keys and random.random() < 0.2:
        keys |= {"driver": random.choice(DRIVERS), "driven_machine": random.choice(MACHINES)}
    return bore, keys


def hubs(random, bore):
    other = some(random, 0.2, driven_bore=f"{min(220, max(10, round(bore * spread(random, 0.6, 2))))} mm")
    return other | lengths(random, bore, 0.12, hub_diameter=(1.2, 3.5), hub_length=(0.6, 4))


def sleeve_coupling(random):
    printed = random.random() < 0.3
    bore, keys = coupling(random, *((("PLA", "PETG", "ABS", "nylon"), (0.05, 1)) if printed else ()))
    if printed:
        printer = some(
            random, 0.3, nozzle=f"{reach(random, 0.1, 2)} mm", infill=reach(random, 0.1, 1), walls=random.randint(2, 20)
        )
        printer |= some(random, 0.3, hole_allowance=f"{between(random, 0, 1.5)} mm", supports=False)
        keys |= {"process": "printed", "printer": printer | ({"bed": ["1 m"] * 3} if bore > 50 else {})}
        keys |= some(random, 0.2, temperature=f"{between(random, -20, 70)} degC")
    return keys | lengths(random, bore, 0.25, outside_diameter=(1.2, 4), length=(1.2, 8))


def bought(random):
    return coupling(random, stress=(2, 12))[1] | {"supply": "buy", "material": None} | some(random, 0.2, stock="inch")


def flange_coupling(random):
    if random.random() < 0.2:
        return bought(random)
    bore, keys = coupling(random)
    keys |= hubs(random, bore) | lengths(
        random, bore, 0.15, least=4, bolt_circle=(2.2, 8), flange_thickness=(0.08, 0.9)
    )
    bolt = nearest(bore * spread(random, 0.1, 0.6), (3, 4, 5, 6, 8, 10, 14, 20, 27, 36))
    grade = random.choice(("4.6", "5.8", "10.9", "12.9"))
    return keys | some(random, 0.2, bolt=f"M{bolt}", bolts=round(reach(random, 3, 36)), property_class=grade)


def flexible_coupling(random):
    if random.random() < 0.2:
        return bought(random)
    bore, keys = coupling(random)
    keys |= hubs(random, bore) | lengths(random, bore, 0.15, pin_circle=(3, 9), bush_length=(0.4, 1.5))
    return keys | some(
        random,
        0.2,
        pins=round(reach(random, 3, 36)),
        pin_diameter=f"{min(60, max(8, round(bore * spread(random, 0.2, 1))))} mm",
        gap=f"{reach(random, 1, 50)} mm",
        pin_material=random.choice(STEELS),
    )


def gear_coupling(random):
    bore, keys = coupling(random, STEELS)
    keys |= hubs(random, bore) | lengths(
        random, bore, 0.12, face_width=(0.1, 0.7), backlash=(0.002, 0.03), gap=(0.02, 4)
    )
    module = nearest(bore * spread(random, 0.03, 0.12), (1, 1.5, 2, 2.5, 3, 4, 6, 8, 12))
    return keys | some(
        random,
        0.25,
        module=f"{module} mm",
        teeth=round(reach(random, 30, 80)),
        angular_misalignment=f"{between(random, 0, 0.95)} deg",
        offset=f"{between(random, 0, 2)} mm",
    )


def universal_joint(random):
    bore, keys = coupling(random, stress=(1, 15))
    keys |= hubs(random, bore) | {"angle": f"{between(random, 0, 35)} deg", "joints": random.choice((1, 2))}
    keys |= some(random, 0.4, second_angle=f"{between(random, 0, 35)} deg", phase=f"{between(random, 0, 180)} deg")
    return keys | some(
        random,
        0.15,
        max_ripple=reach(random, 0.05, 1),
        pin_diameter=f"{min(100, max(6, round(bore * spread(random, 0.3, 1.5))))} mm",
        cross_material=random.choice(STEELS),
        cup_material="C954 aluminum bronze",
    )


DESIGNS = kinds(sleeve_coupling, flange_coupling, flexible_coupling, gear_coupling, universal_joint)
