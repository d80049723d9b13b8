"""What printing changes in a hub: a wider opening, and a pocket for the nut of its set screw."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from mdcad.core.catalogs import Row, catalog
from mdcad.core.errors import SizeError
from mdcad.core.units import mm
from mdcad.parts.hub import Hub, Keyway, NutPocket, SetScrew


@dataclass(frozen=True)
class Allowances:
    """In mm: what is added to a hole, what a running fit gets on top of that, and the thinnest wall that prints."""

    hole: float
    wall: float
    running: float = 0.0

    @property
    def over_nut(self) -> float:
        """The least wall on which a set screw's nut may press."""
        return max(2.0, self.wall)

    def pocket(self, screw: Row, floor: float) -> NutPocket:
        """For an ISO 4032 nut. It leaves a wall over the `floor` of the opening."""
        width, thickness = mm(screw.across_flats) + self.hole, mm(screw.nut_height) + self.hole
        return NutPocket(width, thickness, floor + max(1.2, self.wall), width / math.sqrt(3))

    def screw(self, screw: Row, z: float, floor: float) -> SetScrew:
        """The hole is a little under the screw's size, so that the plastic keeps it from working loose."""
        return SetScrew(screw.size, mm(screw.diameter) + self.hole - 0.2, z, self.pocket(screw, floor))


def thread_of(screw: SetScrew) -> Row:
    return next(iter(catalog("set_screws_inch").where(size=screw.thread)), None) or catalog("bolts_metric").row(
        size=screw.thread
    )


def widened_hub(hub: Hub, allowance: float, running: float = 0.0) -> Hub:
    """Each surface of the opening moves out by half the allowance. Splines run on their flanks."""
    if not hub.bore or hub.printed:
        return hub
    if spline := hub.spline:
        if allowance + running > 0.4 * spline.width:
            raise SizeError(f"has allowances that leave too little of splines {spline.width:g} mm wide.", "printer")
        minor, major, width = spline.minor + allowance, spline.major + allowance, spline.width + allowance + running
        spline = replace(spline, minor=minor, major=major, width=width, fits=("", "", ""))
        return replace(hub, bore=minor, spline=spline, printed=True)
    keyway = hub.keyway and Keyway(hub.keyway.width + allowance + running, hub.keyway.depth)
    flats = hub.flats and hub.flats.widened(allowance + running)
    return replace(hub, bore=hub.bore + allowance + running, keyway=keyway, flats=flats, printed=True)
