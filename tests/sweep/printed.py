"""Turns a maker's design in metal into a printed one: with a light load, or with none where the kind is a model."""

import re

from mdcad.sizing.kinds import element_class
from mdcad.sizing.printing.printable import PrintedModel, Prints
from tests.sweep.choices import PLASTICS, printing
from tests.sweep.proportions import agree

SHARE = 0.2
# In mm. No one prints a larger part.
LONGEST = 500
LOAD = re.compile(r"(\S+) (k?N|k?N\*m|k?W|k?J|kg\*m\^2)")
LOADS = ("torque", "power", "force", "pressure", "load", "duty_cycle")
METAL_KEYS = ("method", "fit", "lubrication", "allowable_shear", "cycles", "safety_factor", "temperature", "housing")


def adapts(kind):
    """The makers of the other kinds that print draw their own printed designs."""
    element = element_class(kind)
    return issubclass(element, Prints) and not element.allows_for_printer


def printed(kind, maker, random):
    """Drawn again until its keys agree, as many a design in metal cannot be printed."""
    element = element_class(kind)
    for _ in range(30):
        keys = {name: lighter(value) for name, value in maker(random).items() if value is not None}
        keys = {name: value for name, value in keys.items() if name not in METAL_KEYS and "material" not in name}
        if issubclass(element, PrintedModel):
            keys = {name: value for name, value in keys.items() if not name.endswith(LOADS)}
        if kind == "journal_bearing" and "speed" in keys:
            keys["speed"] = f"{float(keys['speed'].split()[0]) / 30:.4g} rpm"  # It runs dry.
        keys |= printing(random)
        keys["printer"] |= {"bed": ["3 m"] * 3} if random.random() < 0.7 else {}
        others = [*element.printed_alike, *getattr(element, "plastic_keys", ())]
        keys |= {name: random.choice((*PLASTICS, "AISI 1045 CD")) for name in others if random.random() < 0.2}
        if agree(element, keys) and _longest(keys) < LONGEST:
            break
    return keys


def _longest(keys):
    lengths = (re.fullmatch(r"([\d.e+]+) mm", str(value)) for value in keys.values())
    return max((float(length[1]) for length in lengths if length), default=0)


def lighter(value, times=100):
    if isinstance(value, dict):
        return {name: lighter(inner, times) for name, inner in value.items()}
    if isinstance(value, list):
        return [lighter(inner, times) for inner in value]
    load = LOAD.fullmatch(value) if isinstance(value, str) else None
    return f"{float(load[1]) / times:.6g} {load[2]}" if load else value
