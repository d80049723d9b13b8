"""One record of a joint, from which come its holes, its fasteners, its note on a drawing and its validation."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypedDict

from mdcad.parts.gauges import Point
from mdcad.parts.part import Part, Placement

JointType = Literal["weld", "bolted", "pinned", "keyed", "clamped", "fitted", "bearing", "mesh", "ground"]

# In mm, between faces that lie on one another.
TOUCHING = 0.05
# Stands for the machine itself, where its own worksheet has the joint's checks.
MACHINE = ""
# In kg. A joint that carries only the weight of a part this light needs no rating.
LIGHT = 1.0


# Of a joint: both of its sides, the one that faces in or out, or the one that faces that way in its assembly's frame.
Side = Literal["", "both", "inside", "outside"] | Point
# In mm: the length of a stitch, the widest gap between two, and the narrowest that is worth leaving.
STITCH, WIDEST_GAP, NARROWEST_GAP = 25.0, 50.0, 10.0


class Stitches(NamedTuple):
    """So many along each run, in mm."""

    number: int
    length: float
    gap: float


class Seam(NamedTuple):
    """`form` is `fillet` or `butt`. In mm, `size` is the leg or the thickness, and `length` that of all its rated runs.

    One that goes `around` closes on itself. Two parallel runs, and no others, lie `apart`.
    """

    form: str
    size: float
    length: float
    runs: int = 1
    around: bool = False
    apart: float = 0.0
    side: Side = ""
    stitches: Stitches | None = None

    @property
    def both_sides(self) -> bool:
        """Unless it names a side, two rings lie on the faces of a plate, and two runs along the sides of a member."""
        if self.side or self.form != "fillet":
            return self.side == "both"
        return self.runs == 2 and self.around != bool(self.apart)

    def laid(self, side: Side = "", around: bool = False, stitched: float = 0.0) -> Seam:
        """As it is to be welded, which is never less than was rated. Each run is `stitched` along so many mm."""
        number = max(
            math.ceil(self.length / self.runs / STITCH), math.ceil((stitched + WIDEST_GAP) / (STITCH + WIDEST_GAP)), 2
        )
        gap = math.floor((stitched - number * STITCH) / (number - 1))
        stitches = Stitches(number, STITCH, gap) if gap >= NARROWEST_GAP else None
        return self._replace(side=side, around=self.around or around, stitches=stitches)


class Laying(TypedDict, total=False):
    """The arguments of `Seam.laid`."""

    side: Side
    around: bool
    stitched: float


class Bolting(NamedTuple):
    """Like bolts, in mm. Each line starts on the face under its nut, and its z runs through the `grip`.

    `bolt` and `nut` name parts. An anchor has no head. A bar that is `slotted` lets each bolt `slide` from and to
    those distances along the x of its line.
    """

    bolt: str
    nut: str
    diameter: float
    hole: float
    grip: float
    lines: tuple[Placement, ...]
    headed: bool = True
    slotted: str = ""
    slide: tuple[float, float] = (0.0, 0.0)


@dataclass(frozen=True)
class Joint:
    """Each piece of the first of `parts`, within the joint's assembly, is held to the others.

    They touch within `clearance` mm. `rated_by` is the element that rated it, and None for a joint that carries only
    a light part's weight. `hardware` are the pins and fasteners that it brings. `note` goes on the first part's
    drawing. A joint to the ground reaches z = 0, unless `outside` names something of the user's that holds it.
    Its first part may `travel` to either of two offsets, in mm in the frame of the joint's assembly, to take up slack.
    """

    name: str
    type: JointType
    parts: tuple[str, ...]
    rated_by: str | None
    clearance: float = TOUCHING
    hardware: tuple[Part, ...] = ()
    note: str = ""
    seam: Seam | None = None
    bolting: Bolting | None = None
    outside: str = ""
    # Whether the other parts are cast into the first, and so may lie within it.
    cast: bool = False
    travel: tuple[Point, Point] | None = None

    @property
    def everything(self) -> tuple[str, ...]:
        """Its parts and its hardware."""
        return tuple(dict.fromkeys((*self.parts, *(part.name for part in self.hardware))))
