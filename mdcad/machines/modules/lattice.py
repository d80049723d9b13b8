"""A four-legged lattice tower, solved as a frame: legs and girts of angle, and crossed flats. Sizes are in mm.

It carries a mast between two plates. Those are welded into its top, with a strut on each face between them.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from mdcad.core.materials import Material
from mdcad.core.units import GRAVITY, MM, mm
from mdcad.machines.modules.bolting import Bolt
from mdcad.mechanics import lattices
from mdcad.mechanics.frames import Frame, Member
from mdcad.mechanics.rolled import Rolled

# The height of the lowest bolts above the ground, and that of the lower plate above the highest girts.
FIRST_NODE, UNDER_PLATE = 70.0, 120.0
CORNERS = ((1, 1), (-1, 1), (-1, -1), (1, -1))
# In SI, for each meter of height: the drag area of ladder, rod and wire, and the mass of ladder and bolts.
FITTINGS_DRAG, FITTINGS_MASS = 0.09, 5.5
# In SI: the drag area and the mass of the platform.
PLATFORM_DRAG, PLATFORM_MASS = 0.2, 25.0


class Case(NamedTuple):
    """In SI: the wind's pressure, and the force, the moment and the weight that a head puts on the upper plate."""

    pressure: float
    force: float
    moment: float
    down: float


class Forces(NamedTuple):
    """The greatest in any case, in SI. Legs are from the ground up, and so are the others' panels and levels.

    `legs` has a row for each case, direction and leg, of compression and bending stress in each panel.
    """

    legs: np.ndarray
    bending: np.ndarray
    girts: np.ndarray
    braces: np.ndarray
    strut: float
    uplift: float
    down: float
    shear: float
    moment: float
    weight: float
    frequency: float


@dataclass(frozen=True)
class Lattice:
    """The sides are over the legs' heels. The plates' tops are at `foot` and `top`. `brace` is a flat's size."""

    base: float
    crown: float
    foot: float
    top: float
    panels: int
    leg: Rolled
    girts: tuple[Rolled, ...]
    strut: Rolled
    brace: tuple[float, float]
    bolt: Bolt

    @property
    def slope(self) -> float:
        return (self.base - self.crown) / 2 / self.top

    def side(self, z: float) -> float:
        return self.base - 2 * self.slope * z

    @cached_property
    def levels(self) -> list[float]:
        """Of the bolts. Each but the lowest has girts."""
        return [round(z, 1) for z in np.linspace(FIRST_NODE, self.foot - UNDER_PLATE, self.panels + 1).tolist()]

    @cached_property
    def heights(self) -> list[float]:
        """Of the frame's nodes."""
        return [0.0, *self.levels, self.foot, self.top]

    def gauge(self, angle: Rolled, corner: bool = False) -> float:
        """Of its bolts, from the heel. In a leg's `corner` two heads lie side by side, and no brace passes the heel."""
        wall, bolt = mm(angle.wall), self.bolt
        beside = max(mm(angle.radius) - 1, mm(bolt.thread.head_height) * corner)
        brace = math.hypot(bolt.end, self.brace[0] / 2) * corner
        return math.ceil(max((mm(angle.height) + wall) / 2, wall + beside + bolt.room - 0.5, brace))

    def takes(self, angle: Rolled, corner: bool = False) -> bool:
        return mm(angle.height) - self.gauge(angle, corner) >= 1.2 * self.bolt.hole

    def length(self, low: float, high: float, across: bool) -> float:
        """Of a leg, or of a member `across` a face, in m."""
        run = (self.side(low) + self.side(high)) / 2 - 2 * self.gauge(self.leg, True) if across else 0.0
        return math.hypot(run, (high - low) * math.sqrt(1 + (2 - across) * self.slope**2)) * MM

    def drag_area(self, low: float, high: float, girt: float, brace: float, diagonal: bool) -> float:
        """Of a panel, in m². `girt` and `brace` are the widths that one face shows, both braces together."""
        tall, wide = (high - low) * MM, (self.side(low) + self.side(high)) / 2 * MM
        shown = 2 * self.leg.height * tall + (girt * self.side(high) * MM + brace * self.length(low, high, True)) * MM
        solidity = min(shown / (tall * wide), 1.0)
        factor = lattices.diagonal_factor(solidity) if diagonal else 1.0
        return factor * lattices.panel_coefficient(solidity) * solidity * tall * wide + FITTINGS_DRAG * tall

    def solved(self, steel: Material, cases: Mapping[str, Case], head_mass: float, head_height: float) -> Forces:
        """The head's center of mass lies `head_height` above the upper plate."""
        frame, groups, masses = self._frame(steel)
        count, spacing = len(self.heights), (self.top - self.foot) * MM
        widths = [
            (0.0, 0.0),
            *((mm(girt.height), 2 * self.brace[0]) for girt in self.girts),
            (0.0, 0.0),
            (20.0, mm(self.strut.height)),
        ]
        solutions = []
        for case, diagonal in itertools.product(cases.values(), (False, True)):
            panels = [
                self.drag_area(*ends, *each, diagonal)
                for ends, each in zip(itertools.pairwise(self.heights), widths, strict=True)
            ]
            wind = case.pressure * np.convolve(panels, [0.5, 0.5])
            wind[-3] += case.pressure * PLATFORM_DRAG
            wind[-2:] += (-case.moment / spacing, case.force + case.moment / spacing)
            loads = np.zeros((4 * count, 6))
            loads[:, :2] = np.outer(np.repeat(wind / 4, 4), (math.sqrt(0.5),) * 2 if diagonal else (1, 0))
            loads[:, 2] = -GRAVITY * masses
            loads[-8:-4, 2] -= case.down / 4
            solutions.append(frame.solve(loads))
        forces, feet = (
            np.array([each.forces for each in solutions]),
            np.array([each.reactions[:4] for each in solutions]),
        )
        legs, (major, minor) = forces[:, groups["leg"]], self._principal
        moments = (
            abs(legs[..., [4, 10]]) * self.leg.height / math.sqrt(2) / major
            + abs(legs[..., [5, 11]]) * abs(self.leg.heel) / minor
        )

        def by_level(values: np.ndarray, each: int) -> np.ndarray:
            return values.reshape(len(solutions), -1, each).transpose(0, 2, 1).reshape(len(solutions) * each, -1)

        weight = GRAVITY * (masses.sum() + head_mass)
        spots = frame.nodes[:4]
        tipping = np.linalg.norm((feet[..., 2:3] * spots[:, :2]).sum(axis=1), axis=1)
        # The head swings on its mast, as a mass on the upper plate that is raised to its own height.
        swinging = masses.copy()
        swinging[-4:] += head_mass / 4 * (1 + head_height / self.top) ** 3
        return Forces(
            by_level(abs(legs[..., 6]), 4),
            by_level(moments.max(axis=2), 4),
            by_level(abs(forces[:, groups["girt"], 6]), 4).max(axis=0),
            by_level(forces[:, groups["brace"], 6], 8).max(axis=0),
            float(abs(forces[:, groups["strut"], 6]).max()),
            float(-feet[..., 2].min() + 0.1 * weight / 4),
            float(feet[..., 2].max()),
            float(np.linalg.norm(feet[..., :2].sum(axis=1), axis=1).max()),
            float(tipping.max()),
            float(weight),
            frame.first_frequency(swinging),
        )

    @property
    def _principal(self) -> tuple[float, float]:
        """A leg's major and minor second moments."""
        return major_and_minor(self.leg)

    def _frame(self, steel: Material) -> tuple[Frame, dict[str, list[int]], np.ndarray]:
        """With the indexes of each sort of member, and the mass at each node. Four nodes lie on each height."""
        inset, modulus = mm(abs(self.leg.heel.real)), steel.elastic_modulus
        nodes = [
            ((self.side(z) / 2 - inset) * x * MM, (self.side(z) / 2 - inset) * y * MM, z * MM)
            for z in self.heights
            for x, y in CORNERS
        ]
        members, groups, areas = list[Member](), dict[str, list[int]](), list[float]()
        major, minor = self._principal
        twist, top = modulus / 2.6 * self.leg.whole.area * self.leg.wall**2 / 3, len(self.heights) - 1

        def add(sort: str, area: float, start: tuple[int, int], end: tuple[int, int], *rest: float) -> None:
            groups.setdefault(sort, []).append(len(members))
            ends = (4 * level + corner % 4 for level, corner in (start, end))
            member = Member(
                next(ends), next(ends), modulus * area, tie=sort == "brace", up=(*CORNERS[start[1] % 4], 0.0)
            )
            members.append(member._replace(torsion=rest[0], bending_y=rest[1], bending_z=rest[2]) if rest else member)
            areas.append(area)

        for level, corner in itertools.product(range(top), range(4)):
            add(
                "leg",
                self.leg.whole.area,
                (level, corner),
                (level + 1, corner),
                twist,
                modulus * major,
                modulus * minor,
            )
        for (level, girt), corner in itertools.product(enumerate(self.girts, 2), range(4)):
            add("girt", girt.whole.area, (level, corner), (level, corner + 1))
            for low, high in ((corner, corner + 1), (corner + 1, corner)):
                add("brace", math.prod(self.brace) * MM**2, (level - 1, low), (level, high))
        for corner in range(4):
            add("strut", self.strut.whole.area, (top - 1, corner), (top, corner + 1))
            for level, reach in itertools.product((top - 1, top), (1, 2)):
                add("plate", 2 * self.leg.whole.area / reach, (level, corner), (level, corner + reach))
        frame, masses = Frame(nodes, members, fixed=range(4)), np.zeros(len(nodes))
        np.add.at(
            masses,
            np.array([each[:2] for each in members]),
            (steel.density * np.array(areas) * frame.lengths / 2)[:, None],
        )
        masses += np.repeat(np.convolve(np.diff(self.heights), [0.5, 0.5]), 4) * MM * FITTINGS_MASS / 4
        masses[-12:-8] += PLATFORM_MASS / 4
        return frame, groups, masses


def major_and_minor(angle: Rolled) -> tuple[float, float]:
    cut = angle.whole
    return cut.second_moment + abs(cut.product), cut.second_moment - abs(cut.product)


def least_gyration(angle: Rolled) -> float:
    return math.sqrt(major_and_minor(angle)[1] / angle.whole.area)
