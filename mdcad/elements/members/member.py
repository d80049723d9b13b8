"""What a beam and a column share: a length of stock with holes, under loads across it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import combinations
from typing import Annotated

from mdcad.core.errors import InputError, SizeError
from mdcad.core.inputs import (
    Flag,
    Inputs,
    Length,
    Measure,
    Multiplier,
    OneOf,
    Position,
    SignedForce,
    SignedTorque,
    Value,
    key,
)
from mdcad.core.units import LENGTH, MASS, MM, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.members import stock
from mdcad.elements.members.sectioned import FATIGUE_KEYS, SHAPE, Sectioned, Size
from mdcad.mechanics.rolled import Figure, Rolled, drilled_figure
from mdcad.mechanics.sections import Cut, Section, drilled
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import BarHole
from mdcad.sizing.printing import derated

LoadRatio = Annotated[Value, Measure(least=-1, most=1)]
AnyShape = Annotated[str, OneOf(*stock.DIMENSIONS, aliases={"rod": "round"})]
ANY_SHAPE = f"{SHAPE}; an angle has equal legs"
# From the middle of a hole to the toe of an angle or channel, in diameters, as EN 1993-1-8 has it.
EDGE_DISTANCE = 1.2
# The least metal between a hole and an end, a corner or another hole.
LIGAMENT = 0.5 * MM

METHODS = (
    "Stresses by elementary theory, on the net section at each hole, and combined by distortion energy. Yield takes "
    "no notch factor, as ductile metal gives way locally.",
    "Fatigue, where a load swings: Marin and notch factors after Shigley's Mechanical Engineering Design, at the "
    "surface, at the neutral axis and at the edge of each hole. All loads reach their given values together.",
    "Lateral buckling of a section that is bent about its stiffer axis, as under a uniform moment. That is an "
    "elastic figure for a straight bar, so it needs twice the safety factor.",
    "An angle bends about its principal axes, so it also moves across its load. The stress of an angle or channel is "
    "that of the worst point of its outline, with the axial stress and the greatest shear added whatever their place.",
    "The lightest stock section that passes is selected; a flat or box upright or on its side.",
    "The solid runs along its z axis, through the centroid, from position 0. Its height lies along y and its width "
    "along x. An angle's legs point toward +y and +z of the loads, and a channel's flanges toward +z.",
    f"{derated.METHOD} A flat lies on the bed, so that only its shear is across them.",
)
LIMITS = (
    "Walls must be stocky enough not to buckle before they yield, by the limits of EN 1993-1-1.",
    "Holes go right through the middle, and take at most 70% of a flat or half of a round section. In an angle or "
    "channel they lie on their gauge line, clear of the fillet and 1.2 diameters from the toe.",
    "The service factor multiplies all loads for strength, but not for reactions or deflection.",
)
NOT_CHECKED = (
    "Torsion, vibration, corrosion, and the tolerance on the wall of bought tube.",
    "Welds, bolts and pins, and what they do to the member: crushing, tear-out, and the sharper notch of a hole "
    "that a pin bears on.",
    "The twist of an angle or channel whose loads miss its shear center. That lies in an angle's corner, and behind "
    "a channel's web. Hold it against twisting where it is loaded.",
    "The thread of a pipe, which leaves half to two thirds of its section.",
    "The rules of any building code.",
    "What a moment about the weaker axis adds to lateral buckling. The doubled safety factor has to cover it.",
)


class Load(Inputs):
    """A load across the member, at its peak."""

    at: Position = key(..., "its position along the member")
    to: Position | None = key(None, "spreads fy and fz, as totals, evenly from at to here")
    fy: SignedForce = key("0 N", "along the height; upward on a beam")
    fz: SignedForce = key("0 N", "along the width")
    couple_y: SignedTorque = key("0 N*m", "turns the far end toward +y")
    couple_z: SignedTorque = key("0 N*m", "the same toward +z")
    load_ratio: LoadRatio | None = key(None, "in place of the member's, for this load")


class Hole(Inputs):
    """Drilled right through the middle of the section, or through a leg, the web or both flanges."""

    at: Position = key(..., "its position along the member")
    diameter: Annotated[Value, Measure(LENGTH, 0.5 * MM)] = key(..., "as drilled")
    along: Annotated[str, OneOf("y", "z")] = key(..., "y goes through the height, z through the width")
    gauge: Length | None = key(None, "angle and channel: from the corner at -y and -z; mid-face when left out")

    def line(self, section: Rolled) -> float:
        return self.gauge or section.gauge(self.along == "y")

    def figure(self, section: Rolled) -> Figure:
        return drilled_figure(section, self.diameter, self.line(section), self.along == "y")

    def net(self, section: Section) -> Cut:
        if isinstance(section, Rolled):
            return self.figure(section).cut
        return drilled(section, self.diameter, self.along == "y")

    def in_bar(self, section: Section) -> BarHole:
        offset = section.offset(self.line(section), self.along == "y") if isinstance(section, Rolled) else 0.0
        return BarHole(mm(self.at), mm(self.diameter), "y" if self.along == "y" else "x", mm(offset) + 0.0)

    def largest(self, section: Section) -> float:
        """The diameter that there is room for."""
        if isinstance(section, Rolled):
            (low, high), line = section.flat(self.along == "y"), self.line(section)
            web = section.shape == "channel" and self.along == "z"
            return min(2 * (line - low), (high - line) * (2 if web else 1 / EDGE_DISTANCE))
        face = self.face(section)
        largest = face / 2 if section.circular else 0.7 * face
        if section.wall:
            solid = section.wall if section.circular else max(section.wall, section.radius)
            largest = min(largest, face - 2 * solid - 2 * LIGAMENT)
        return largest

    def face(self, section: Section) -> float:
        """The breadth of the side that it enters."""
        return section.width if self.along == "y" else section.height


class Member(derated.Derated[Section], Sectioned):
    """A length of stock."""

    shape: AnyShape = key("box", ANY_SHAPE)
    height: Size | None = key(None, "flat, box, channel, and an angle's legs: along y; selected when left out")
    wall: Size | None = key(None, "tube, pipe, box and angle: its thickness; selected when left out")
    length: Annotated[Value, Measure(LENGTH, 5 * MM, 50.0)] = key(..., "overall")
    loads: list[Load] = key([], "across the member")
    holes: list[Hole] = key([], "drilled through it")
    load_ratio: LoadRatio = key(
        1, "the other extreme of each load over its given value: 1 steady, 0 on and off, -1 reversed"
    )
    notch_factor: Multiplier = key(1.0, "fatigue: Kf of a weld or a clamp's edge, taken to lie at the worst place")
    own_weight: Flag = key(True, "false takes the member as weightless")
    max_deflection: Length | None = key(None, "across the member, anywhere along it; checked when given")

    @property
    def stressed_along_layers(self) -> bool:
        return self.shape == "flat"

    def ratio_of(self, load: Load) -> float:
        return self.load_ratio if load.load_ratio is None else load.load_ratio

    @property
    def follows_load_ratio(self) -> bool:
        return any(load.load_ratio is None for load in self.loads)

    @property
    def swings(self) -> bool:
        own = any(self.ratio_of(load) != 1 for load in self.loads)
        return own or (self.follows_load_ratio and self.load_ratio != 1)

    def positions(self) -> dict[str, float]:
        found = {f"holes[{number}].at": hole.at for number, hole in enumerate(self.holes, 1)}
        for number, load in enumerate(self.loads, 1):
            found |= {f"loads[{number}].{name}": at for name in ("at", "to") if (at := getattr(load, name)) is not None}
        return found

    def vet(self) -> None:
        super().vet()
        for name, at in self.positions().items():
            if not -1e-10 <= at <= self.length + 1e-10:
                cause = (
                    f"{LENGTH.text(at)} lies off the {self.kind()}, which runs from 0 to {LENGTH.text(self.length)}."
                )
                raise InputError(cause, name)
        for number, load in enumerate(self.loads, 1):
            if not (load.fy or load.fz or load.couple_y or load.couple_z):
                raise InputError("has no force and no couple. Give fy, fz, couple_y or couple_z.", f"loads[{number}]")
            if load.to is not None and (load.couple_y or load.couple_z):
                raise InputError("cannot spread a couple. Give the couple as a load of its own.", f"loads[{number}].to")
            if load.to is not None and load.to < load.at + MM:
                raise InputError("must lie at least 1 mm beyond at.", f"loads[{number}].to")
        for number, hole in enumerate(self.holes, 1):
            if min(hole.at, self.length - hole.at) < hole.diameter / 2 + LIGAMENT:
                raise InputError("lets the hole break out of the end.", f"holes[{number}].at")
            if hole.gauge and self.shape not in ("angle", "channel"):
                raise InputError(f'has no effect with shape = "{self.shape}". Leave it out.', f"holes[{number}].gauge")
        for (first, one), (second, other) in combinations(enumerate(self.holes, 1), 2):
            if abs(one.at - other.at) < (one.diameter + other.diameter) / 2 + LIGAMENT:
                raise InputError(f"lets the hole run into hole {first}.", f"holes[{second}].at")
        if "notch_factor" in self.factors:
            cause = "could mean two things. Give the key notch_factor, or for a hole factors.hole_1_notch_factor."
            raise InputError(cause, "factors.notch_factor")

    def unused(self) -> dict[str, str]:
        unused = {} if self.swings else dict.fromkeys((*FATIGUE_KEYS, "notch_factor"), "while every load_ratio is 1")
        if not self.follows_load_ratio:
            unused["load_ratio"] = "unless there is a load without its own"
        if not self.loaded:
            unused |= dict.fromkeys(("own_weight", "max_deflection"), "without a load")
        return unused | super().unused()

    def rate(self, size: Section, sheet: Worksheet) -> Iterator[Part]:
        self._fit_holes(size, sheet)
        stock.state_section(size, self.shape, self.given_sizes, sheet, self.system)
        sheet.note("length", self.length, LENGTH, "L", "given")
        sheet.note("mass", size.whole.area * self.length * self.material.density, MASS, "m", "before drilling")
        if self.loaded:
            self.rate_loads(size, sheet)
        holes = (hole.in_bar(size) for hole in self.holes)
        yield Part(self.kind(), stock.bar(size, self.length, holes), self.material, placements=(Placement(),))

    def rate_loads(self, section: Section, sheet: Worksheet) -> None:
        raise NotImplementedError

    def _fit_holes(self, section: Section, sheet: Worksheet) -> None:
        for number, hole in enumerate(self.holes, 1):
            largest = hole.largest(section)
            if hole.diameter > largest + 1e-9:
                room = LENGTH.most(max(largest, 0))
                raise SizeError(
                    f"a hole along {hole.along} in {section} is at most {room}.", f"holes[{number}].diameter"
                )
            others = (abs(hole.at - other.at) for other in self.holes if other is not hole)
            if min(hole.at, self.length - hole.at, min(others, default=math.inf) / 2) < 1.2 * hole.diameter - 1e-9:
                message = (
                    "A hole lies within 1.2 diameters of an end, or 2.4 of another. It is rated as if it were alone."
                )
                sheet.warn("close_holes", message)
