"""A template for the blades of a wheel, with the marks on the table that it stands on."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from mdcad.parts.curved import Sail
from mdcad.parts.plain import Plate


class Marking(NamedTuple):
    """Of one section. As radii: the blades' `root`, where the jig `stands`, and the inner faces of the `ribs`.

    `rings` are the radii of their middles. `spoke` has the radii of its ends, its width and its height.
    """

    sail: Sail
    pitch: float
    blades: int
    sections: int
    root: float
    stands: float
    ribs: tuple[float, ...]
    rings: tuple[float, ...]
    ring_side: float
    spoke: tuple[float, float, float, float]


@dataclass(frozen=True)
class BladeJig(Plate):
    """It stands on y = 0, with a nick under the blade's center line. Its one arc is the blade's back."""

    marking: Marking = field(kw_only=True)
