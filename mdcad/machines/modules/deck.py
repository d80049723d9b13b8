"""A plate that carries a shaft in two pillow blocks, and is welded on the top of a post."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from mdcad.assembly.joints import Bolting, Joint
from mdcad.assembly.tree import Member
from mdcad.core.units import MM, mm
from mdcad.elements.bearings.rolling_bearing import RollingBearing
from mdcad.elements.members.fatigue import Fatigue
from mdcad.machines.bench import Bench
from mdcad.machines.modules.placing import PLATES, each_of, in_plane
from mdcad.machines.modules.units import mounted, size_unit_bolts
from mdcad.machines.rules import OVERLOADS, OWN, RECALLED, Rule
from mdcad.mechanics.solve import round_up
from mdcad.parts.part import Placement

SPREAD = Rule("deck_spread_ratio", 2, f"the width of plate that carries the load, over the post's: {OWN}")
TOE_NOTCH = Rule("weld_toe_notch_factor", 1.5, f"the toe of a transverse fillet: {RECALLED}")


class Seat(NamedTuple):
    """Where a deck is welded on: its middle's x, and its size each way, in mm."""

    x: float
    size: float


class Reactions(NamedTuple):
    """Of a shaft in one load case: on each of its bearings, along it, and the torque that is held."""

    radial: tuple[float, float]
    thrust: float
    torque: float = 0.0


@dataclass(frozen=True)
class Deck:
    """In mm. The plate must be `width` wide and reach to x = `far`; `top` is its upper face."""

    top: float
    thickness: float
    width: float
    far: float
    units: list[Member]
    units_mass: float

    @property
    def bolting(self) -> Bolting:
        return next(each.bolting for each in self.units if isinstance(each, Joint) and each.bolting)


def size_deck(
    bench: Bench,
    shaft: float,
    height: float,
    places: tuple[float, float],
    seat: Seat,
    speed: float,
    running: Reactions,
    storm: Reactions,
) -> Deck:
    """For a shaft of that diameter, along X at that height, with its bearings at `places`. The plate is `support`."""
    unit = bench.size(
        "bearing",
        RollingBearing,
        cases={
            "running": {"radial_load": max(running.radial), "axial_load": running.thrust, "speed": speed},
            "storm": {"radial_load": max(storm.radial), "axial_load": storm.thrust, "speed": 0.0},
        },
        type="pillow_block",
        bore=shaft * MM,
        material=None,
    )
    top, depth = height - mm(unit["center_height"]), mm(unit["base_width"])
    width = round_up(max(mm(unit["length"]) + 20, seat.size + 40), 10)

    def moment(case: Reactions) -> float:
        """At either edge of the seat, whichever is the greater."""
        arms = (seat.x - seat.size / 2 - places[0], places[1] - seat.x - seat.size / 2)
        lifted = max(pull * max(arm, 0) for pull, arm in zip(case.radial, arms, strict=True))
        return lifted * MM + case.thrust * unit["center_height"]

    cycles = bench.rule(OVERLOADS)
    plate = bench.size(
        "support",
        Fatigue,
        options=each_of("height", PLATES[2:]),
        storm=lambda share: {
            "bending_moment": [0, share * moment(storm)],
            "torque": [0, share * storm.torque],
            "cycles": cycles,
        },
        cases={"running": {"bending_moment": [0, moment(running)]}},
        shape="flat",
        width=min(width, bench.rule(SPREAD) * seat.size) * MM,
        concentration_factor=bench.rule(TOE_NOTCH),
    )
    thickness = mm(plate["height"])
    bolts = size_unit_bolts(
        bench,
        "bearing_bolt",
        unit,
        thickness,
        storm=lambda share: {"tension": share * max(storm.radial), "shear_y": share * storm.thrust},
    )
    both = [
        (in_plane(1j * height, x=x - depth / 2), Placement((x, 0.0, top - thickness), (0.0, 1.0, 0.0))) for x in places
    ]
    members = mounted("bearing", unit, bolts, "support", "shaft", both)
    return Deck(top, thickness, width, places[0] - depth / 2 - 15, members, 2 * unit.part.mass)
