"""The web of a long shoe, and the loads inside it.

Angles count counterclockwise from the line that divides the two shoes, at the pivots' end.
"""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass

from mdcad.core.units import DEG, MM, mm
from mdcad.elements.brakes.linkage import EDGE, Links
from mdcad.mechanics import brakes
from mdcad.mechanics.solve import round_up
from mdcad.parts.brakes import sector
from mdcad.parts.plain import Plate
from mdcad.sizing.options import require

STATIONS = 24
# From each end of a shoe to the dividing line.
END_GAP = 1 * DEG


@dataclass(frozen=True)
class Shoe:
    """`start` and `end` of the lining count from the pivot. `toe` is the radius of the actuating pin."""

    internal: bool
    radius: float
    pivot: float
    toe: float
    pivot_angle: float
    start: float
    end: float

    @property
    def pins(self) -> tuple[complex, complex]:
        return cmath.rect(self.pivot, self.pivot_angle), cmath.rect(self.toe, math.pi - self.pivot_angle)

    def least_depth(self, back: float, pin: float) -> float:
        """Of a web that runs from the radius `back` to past both holes."""
        return round_up(max(abs(back - self.pivot), abs(back - self.toe)) + EDGE * pin, MM)

    def web_radii(self, back: float, depth: float) -> tuple[float, float]:
        return (back - depth, back) if self.internal else (back, back + depth)

    def web_angles(self, pin: float) -> tuple[float, float]:
        heel, toe = (math.asin(min(1.0, EDGE * pin / radius)) for radius in (self.pivot, self.toe))
        return self.pivot_angle - heel, max(math.pi - self.pivot_angle + toe, self.pivot_angle + self.end)

    def vet(self, back: float, links: Links, hub_radius: float, paired: bool) -> None:
        side = -1 if self.internal else 1
        for radius, name in ((self.pivot, "pivot_distance"), (self.toe, "lever_length")):
            cause = "a pin would lie too near the lining, or on the wrong side of it."
            require(side * (radius - back) >= links.pin, cause, name, "pin_diameter", "pivot_distance", "drum_diameter")
        least = self.least_depth(back, links.pin)
        require(links.height >= least - 1e-9, f"the web needs {mm(least):g} mm to hold both pins.", "shoe_depth")
        clear = self.web_radii(back, links.height)[0] >= hub_radius + 2 * MM
        blame = ("shoe_depth", "pivot_distance", "lever_length", "drum_bore", "drum_diameter")
        require(clear, "the shoes leave no room for hub and shaft.", *blame)
        first, last = self.web_angles(links.pin)
        apart = first >= END_GAP and last <= math.pi - END_GAP + 1e-9
        require(
            apart or not paired, "the ends of the shoes would meet.", "pivot_angle", "pin_diameter", "drum_diameter"
        )

    def web(self, back: float, links: Links) -> Plate:
        inner, outer = self.web_radii(back, links.height)
        return links.plate(sector(mm(inner), mm(outer), *self.web_angles(links.pin)), (pin / MM for pin in self.pins))

    def lining_load(self, normal: float, drag: float, beyond: float = 0.0) -> tuple[complex, float]:
        """The force on the lining past an angle from the pivot, and its moment about the axis.

        `drag` is the friction times the sense. This is for an internal shoe; an external one's are the opposite.
        """
        start = min(max(beyond, self.start), self.end)
        scale = normal / brakes.integral_c(self.start, self.end)
        push = complex(brakes.integral_a(start, self.end), brakes.integral_b(start, self.end))
        force = -scale * push * complex(1, drag) * cmath.rect(1, self.pivot_angle)
        return force, -drag * scale * self.radius * brakes.integral_c(start, self.end)

    def greatest_loads(self, middle: float, force: float, normal: float, drag: float) -> tuple[float, float]:
        """The greatest moment about the radius `middle`, and the greatest force, in any section of the web."""
        moments, forces = [], []
        for station in range(STATIONS + 1):
            angle = (math.pi - 2 * self.pivot_angle) * station / STATIONS
            load, turning = self.lining_load(normal, drag, angle)
            load, turning = load + 1j * force, turning + force * self.pins[1].real
            section = cmath.rect(middle, self.pivot_angle + angle)
            moments.append(abs(turning - (section.conjugate() * load).imag))
            forces.append(abs(load))
        return max(moments), max(forces)
