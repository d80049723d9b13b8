"""A box whose end is notched to fit the side of a round tube."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property

from mdcad.mechanics.solve import integral
from mdcad.parts.contour import Contour, Edge
from mdcad.parts.gauges import Across, Gauge, Z
from mdcad.parts.plain import Bar


@dataclass(frozen=True)
class Notched(Bar):
    """The axis of that `tube`, a diameter, runs along y at z = -`beyond`. The horn on +x is cut back to z = `eased`."""

    tube: float = field(kw_only=True)
    beyond: float = field(kw_only=True)
    eased: float = field(default=0.0, kw_only=True)

    @classmethod
    def fitting(cls, box: Bar, tube: float, neighbor: float = 0.0) -> Notched:
        """The box's length counts from the tube's axis. Its horn on +x keeps that far from there, for a `neighbor`.

        Each horn ends with half of its wall, which leaves a groove for the weld.
        """
        assert box.hollow is not None
        beyond = math.ceil(math.sqrt(tube**2 - (box.section.bounds[2] + box.hollow.bounds[2]) ** 2) / 2)
        length, eased = round(box.length - beyond, 3), max(0.0, neighbor - beyond)
        return cls(box.name, box.section, length, box.hollow, tube=tube, beyond=beyond, eased=eased)

    def depth(self, x: float = 0.0) -> float:
        return max(math.sqrt(max(0.0, self.tube**2 / 4 - x**2)) - self.beyond, self.eased * (x > 0))

    def _half_width(self, z: float) -> float:
        return math.sqrt(self.tube**2 / 4 - (self.beyond + z) ** 2)

    def side(self, length: float) -> Contour:
        """Seen along y, as (z, x), up to that length."""
        (left, _, right, _), low, high = self.section.bounds, -self._half_width(0), self._half_width(self.eased)
        bulge = math.tan((math.asin(2 * high / self.tube) - math.asin(2 * low / self.tube)) / 4)
        end = [(0, left), (0, low, bulge), (self.eased, high), (self.eased, right)]
        return Contour.through([*end, (length, right), (length, left)])

    @cached_property
    def volume(self) -> float:
        """The notch is its depth over the section, which Green's theorem takes along the section's edges."""

        def along(edge: Edge) -> float:
            def strip(share: float) -> float:
                at = edge.at(share)
                return self.depth(at.real) * at.imag * edge.heading(share).real * edge.length

            return integral(strip, 0, 0.5) + integral(strip, 0.5, 1)

        assert self.hollow is not None
        outer, inner = (abs(sum(map(along, each.edges()))) for each in (self.section, self.hollow))
        return (self.section.area - self.hollow.area) * self.length - outer + inner

    def gauges(self) -> list[Gauge]:
        assert self.hollow is not None
        horn = (self.section.bounds[0] - max(self._half_width(0), self.hollow.bounds[2])) / 2
        wall, left = (self.section.bounds[3] + self.hollow.bounds[3]) / 2, self.length - self.depth()
        whole = Bar(self.name, self.section, self.length, self.hollow).gauges()
        walls = (each for each in whole if isinstance(each, Across) and each.name.startswith("wall"))
        return [
            Across("length", self.length, (horn, 0, self.length / 2), Z, metal=True),
            Across("behind_notch", left, (0, wall, self.length - left / 2), Z, metal=True),
            *(Across(g.name, g.nominal, (*g.middle[:2], self.length - 0.01), g.direction, True) for g in walls),
        ]
