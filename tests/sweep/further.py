"""What a user adds to the design of an element: preferences, mounts, rarer keys, and sizes that are at hand."""

import contextlib

import mdcad
from mdcad.elements.wheels.mounts import SORTS
from mdcad.sizing.hints import without_hints
from mdcad.sizing.kinds import element_class
from mdcad.sizing.nearby import scaled
from tests.properties.designs import spread
from tests.sweep.choices import STEELS

PREFERENCES = {"stock": "inch", "supply": "buy", "objective": "mass"}
MOUNTS = [*SORTS, "taper_bush", "taper_bush"]
# For any kind that has the key. Each list is drawn from.
ANY_KIND = {
    "kerf": ["0.15 mm", "0.3 mm", "1.5 mm"],
    "safety_factor": [1.2, 1.5, 2, 3],
    "service_factor": [1.25, 1.5, 2],
    "motor": [True],
    "keyway": [False],
    "set_screw": [True, False],
    "key_standard": ["inch"],
    "temperature": ["0 degC", "40 degC"],
    **{f"{name}_material": STEELS for name in ("pinion", "gear", "rack", "sun", "planet", "follower", "shaft")},
}
ISO_6336 = {"accuracy_grade": [5, 7, 10], "material_quality": ["ML", "ME"], "oil_viscosity": ["68 mm^2/s"]}
SINGLE = {"spline": ["PTO", "light"]}
BY_KIND = {
    "rolling_bearing": {"series": ["60", "62", "63", "68"], "flanged": [True], "light_load": ["warn"]},
    "cam": {"max_pressure_angle": ["20 deg", "40 deg"]},
    "ratchet": {"friction": [0.1, 0.3]},
    "engine_piston": {"mean_pressure": ["0.5 MPa", "1 MPa"], "fuel_consumption": ["0.35 kg/kWh"]},
    "poppet_valve": {"open_angle": ["200 deg", "280 deg"], "moving_mass": ["0.1 kg"], "suction": ["0.07 MPa"]},
    "conveyor_chain": {"goods": ["coal", "wet_sand"], "oiled": [True], "series": ["farm", "M"], "material": STEELS},
    "hoist_chain": {"chain_type": ["T", "DAT", "DT"], "material": STEELS},
    "gear_pair": ISO_6336 | {"dedendum": [1.157, 1.4], "misalignment": ["0 deg", "0.03 deg"]},
    "planetary_gear": ISO_6336 | {"life": ["500 h"], "quality": [8], "diametral_pitch": ["12 /in", "24 /in"]},
    "worm_gear_pair": {"diametral_pitch": ["6 /in", "12 /in"], "life": ["100 h"]},
    "gear": SINGLE | {"pressure_angle": ["14.5 deg", "25 deg"], "hand": ["left"], "herringbone": [True]},
    **dict.fromkeys(("sprocket", "timing_pulley", "v_pulley"), SINGLE),
    "chain_drive": {"life": ["200 h", "3000 h"]},
    "wire_rope": {"greased": [False], "bends_per_hour": [5, 600], "fatigue_safety_factor": [2]},
    "power_screw": {"collar_friction": [0.02, 0.15], "tpi": [4, 6, 10]},
    "shaft": {"spline_sliding": ["unloaded"], "reliability": [0.9, 0.999], "torsion_shock_factor": [1.5, 3]},
    "press_fit": {"friction": [0.08, 0.2], "may_yield": [False], "hub_roughness": ["3 um", "16 um"]},
    "extension_spring": {"speed": ["2 Hz"]},
}
# Each of these follows from any other.
LOOP = ("center_distance", "links", "belt_length", "belt_teeth")
PREFERRED, MOUNTED, RARE, REVISED = 0.25, 0.15, 0.06, 0.2


def furthered(kind, keys, random):
    """Each key is added only where the others allow it."""
    element = element_class(kind)
    shown = element.shown_keys()
    offers = [(name, PREFERRED, [wish]) for name, wish in PREFERENCES.items()]
    offers += [(name, MOUNTED, MOUNTS) for name in shown if name.split("_")[-1] == "mount"]
    offers += [(name, RARE, values) for name, values in (ANY_KIND | BY_KIND.get(kind, {})).items()]
    for name, chance, values in offers:
        more = keys | {name: random.choice(values)}
        if random.random() < chance and name in shown and name not in keys and _is_read(element, more):
            keys = more
    if keys.get("process") == "printed" and random.random() < 0.9:
        keys = _suited_to_printing(element, keys)
    return _revised(element, keys, random) if random.random() < REVISED else keys


def _suited_to_printing(element, keys):
    """Without what is refused in plastic."""
    suited = {name: value for name, value in keys.items() if not name.endswith("_spline") and value != "two"}
    return suited if _is_read(element, suited) else keys


def _revised(element, keys, random):
    """With a size or two that were selected, each changed a little."""
    # Whatever stops this sizing, the judge meets it again.
    with contextlib.suppress(Exception), without_hints():
        result = element(**keys).size()
        tied = LOOP if keys.keys() & LOOP else ("width", "height") * (element.kind() == "key")
        steps = [
            result.worksheet.steps[name] for name in element.sizes if name in result and name not in (*keys, *tied)
        ]
        for step in random.sample(steps, min(len(steps), random.randint(1, 2)) * result.passed):
            factor = spread(random, 0.85, 1.4)
            more = keys | {step.name: step.value if isinstance(step.value, str) else scaled(element, step, factor)}
            keys = more if _is_read(element, more) else keys
    return keys


def _is_read(element, keys):
    with contextlib.suppress(mdcad.InputError):
        return bool(element(**keys))
    return False
