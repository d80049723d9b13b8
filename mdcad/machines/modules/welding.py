"""Short ways to size the members and the seams of a weldment from the moments in them. Sizes are in mm."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

from mdcad.assembly.joints import TOUCHING, Joint, Laying
from mdcad.core.materials import Material
from mdcad.core.units import MM, mm
from mdcad.elements.joints.weld import Weld
from mdcad.elements.members import stock
from mdcad.elements.members.fatigue import Fatigue
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Sized
from mdcad.machines.modules.fastening import welded
from mdcad.machines.modules.placing import all_round, each_of
from mdcad.machines.rules import OVERLOADS, OWN, Rule
from mdcad.mechanics.sections import Section
from mdcad.parts.plain import Bar

WELD_RESERVE = Rule("welded_member_reserve", 1.1, f"on the safety factor of a member, for the seam at its end: {OWN}")
WELD_NOTCH = Rule("welded_member_notch_factor", 2.7, "the end of a fillet, in Shigley's Mechanical Engineering Design")
SHEETS = (3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 60)


def _peak(bench: Bench, moment: float) -> dict[str, Any]:
    return {"bending_moment": [0, moment], "cycles": bench.rule(OVERLOADS)}


def member(
    bench: Bench,
    name: str,
    moment: float,
    torque: float = 0.0,
    running: float = 0.0,
    fits: Callable[[Section], bool] = lambda section: True,
    **keys: Any,
) -> Sized:
    """The lightest box, or other `shape`, for its greatest moment and torque, and for a `running` one that pulses."""
    required = bench.sheet.required * bench.rule(WELD_RESERVE)
    strength = keys.get("material", bench.material).static_strength

    def likely(section: Section) -> bool:
        """Spares the rating of those that are plainly too weak."""
        return 2 * section.whole.second_moment / section.height * strength > 0.9 * required * math.hypot(
            moment, 0.8 * torque
        )

    cases: dict[str, Keys] = {"peak": _peak(bench, moment) | ({"torque": [0, torque]} if torque else {})}
    if running:
        cases["running"] = {"bending_moment": [0, running], "concentration_factor": bench.rule(WELD_NOTCH)}
    keys = {"shape": "box", "material": bench.material, "safety_factor": min(required, 100), **keys}
    return bench.size(name, Fatigue, cases=cases, fits=lambda each: fits(each) and likely(each), **keys)


def plate(bench: Bench, name: str, moment: float, width: float, running: float = 0.0, least: float = 3.0) -> Sized:
    """A strip of that width, bent flatwise. Its thickness is the value `height`."""
    needed = mm(math.sqrt(6 * moment * bench.sheet.required / (width * MM * bench.material.static_strength)))
    sheets = [each for each in SHEETS if each >= max(least, needed)] or SHEETS[-1:]
    cases: dict[str, Keys] = {"peak": _peak(bench, moment)}
    if running:
        cases["running"] = {"bending_moment": [0, running], "concentration_factor": bench.rule(WELD_NOTCH)}
    keys: Keys = {"shape": "flat", "width": width * MM, "material": bench.material}
    return bench.size(name, Fatigue, options=each_of("height", sheets), cases=cases, **keys)


def round_bar(bench: Bench, name: str, moment: float, least: float, steel: Material | None = None) -> Sized:
    def fits(section: Section) -> bool:
        return mm(section.height) >= least

    return member(bench, name, moment, fits=fits, shape="round", material=steel or bench.material)


def square(least: float = 0.0, most: float = math.inf, wall: float = 0.0) -> Callable[[Section], bool]:
    """Whether a box is square, with a side between those and at least that wall."""
    return lambda box: box.height == box.width and least <= mm(box.width) <= most and mm(box.wall) >= wall


def cut_to(sized: Sized | Section, length: float) -> Bar:
    section = sized.trial.size if isinstance(sized, Sized) else sized
    return stock.bar(section, round(length, 3) * MM)


def seam(
    bench: Bench,
    name: str,
    parts: Sequence[str],
    thickness: float,
    note: str = "Weld all round with a {leg} mm fillet.",
    gap: float = TOUCHING,
    running: Keys | None = None,
    **keys: Any,
) -> Joint:
    """Rates a weld for the loads and the layout among its `keys`, and for `running` loads that pulse.

    Those of `Laying` say how it is welded.
    """
    laying = {each: keys.pop(each) for each in Laying.__annotations__ if each in keys}
    layout = {each: keys.pop(each) for each in ("lines", "rings", "joint", "at") if each in keys}
    cases = {"peak": keys} | ({"running": {"load_ratio": 0, **running}} if running else {})
    weld = bench.size(name, Weld, cases=cases, thickness=thickness * MM, **layout)
    return welded(weld, *parts, note=note, gap=gap, **laying)


def box_end(bench: Bench, name: str, parts: Sequence[str], box: Sized, note: str, **loads: Any) -> Joint:
    """A fillet no larger than a thin wall is weaker than the box, so its end is welded right through."""
    wall = mm(box["wall"])
    lines = all_round(mm(box["width"]) - wall, mm(box["height"]) - wall)
    return seam(
        bench, name, parts, wall, f"{note} Weld all round, right through the wall.", joint="butt", lines=lines, **loads
    )
