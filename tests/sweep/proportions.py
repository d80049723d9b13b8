"""Helpers for makers that draw a scale first, and then loads and sizes in loose proportion to it."""

import functools
import math

import mdcad
from mdcad.sizing.kinds import element_class
from tests.properties.designs import some, spread

STEELS = ("AISI 1010 HR", "AISI 1018 CD", "S355", "AISI 4140 QT", "AISI 8620 carburized")
DUCTILE = (*STEELS, "ASTM A536 60-40-18", "Aluminum bronze 954", "Aluminum 6061-T6")
METALS = (*DUCTILE, "ASTM A48 class 20", "ASTM A48 class 40", "Tin bronze")
CRITERIA = ("goodman", "gerber", "soderberg", "asme_elliptic")
SURFACES = ("ground", "machined", "hot_rolled", "forged")


def reach(random, low, high):
    """Like `spread`, but one draw in ten is an end of the range."""
    return random.choice((low, high)) if random.random() < 0.1 else spread(random, low, high)


def between(random, low, high):
    """The same on an even scale."""
    return random.choice((low, high)) if random.random() < 0.2 else round(random.uniform(low, high), 2)


def lengths(random, scale, chance=1.0, least=0.0, **shares):
    """Some lengths, each between its two shares of `scale`, which is in mm."""
    drawn = {name: f"{max(least, scale * spread(random, *ends)):.3g} mm" for name, ends in shares.items()}
    return some(random, chance, **drawn)


def nearest(wish, sizes):
    return min(sizes, key=lambda size: abs(size - wish))


def signed(random, size, unit):
    return f"{random.choice((-1, 1)) * size * spread(random, 0.03, 1):.4g} {unit}"


def margins(random):
    return some(random, 0.15, service_factor=reach(random, 1, 3), safety_factor=reach(random, 1, 4))


def turning(random, torque, fastest):
    """A torque in N*m, as such or as a power, at a speed up to `fastest` rpm."""
    speed = spread(random, fastest / 100, fastest)
    by_power = {"power": f"{torque * speed * math.tau / 60:.4g} W"}
    return {"speed": f"{speed} rpm"} | random.choice((by_power, {"torque": f"{torque:.4g} N*m"})) | margins(random)


def lining(random):
    dry = ("molded", "rigid_molded", "woven", "woven_cotton", "wound_yarn", "aramid", "sintered_metal", "cermet")
    wet = ("molded", "woven", "sintered_metal", "paper", "cast_iron", "leather", "cork")
    named = {"lining": random.choice((*dry, "cast_iron", "wood", "leather", "cork"))}
    keys = random.choice(({}, {}, {}, named, named, {"lining": random.choice(wet), "wet": True}))
    ambient, pressure = f"{between(random, -60, 80)} degC", f"{spread(random, 0.2, 5)} MPa"
    return keys | some(
        random, 0.08, friction=reach(random, 0.05, 1), allowable_pressure=pressure, ambient_temperature=ambient
    )


def engagement(random, torque, speed):
    """An inertia that the torque starts or stops within a few seconds."""
    inertia = torque * spread(random, 0.01, 3) / (float(speed.split()[0]) * math.tau / 60)
    against = some(random, 0.3, load_torque=f"{torque * spread(random, 0.05, 0.9):.4g} N*m")
    return random.choice(({}, {"inertia": f"{inertia:.4g} kg*m^2"} | against))


def agree(element, keys):
    """Drops the keys that the others leave without effect, as a user would when told."""
    while True:
        try:
            element(**keys)
        except mdcad.InputError as refusal:
            if not refusal.cause.startswith("has no effect") or keys.pop(refusal.key, None) is None:
                return False
        else:
            return True


def kinds(*makers):
    """Makers by kind, each without the keys that have no effect."""

    def tidied(maker, random):
        agree(element_class(maker.__name__), keys := maker(random))
        return keys

    return {maker.__name__: functools.partial(tidied, maker) for maker in makers}
