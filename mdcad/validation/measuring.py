"""Measures gauges on a mesh, knowing nothing of how it was made. A feature that is not there gives NaN."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import singledispatchmethod

import numpy as np
import trimesh

from mdcad.parts.gauges import Across, Count, Gauge, InnerDiameter, OuterDiameter, OverRollers, Span


class Inspector:
    def __init__(self, mesh: trimesh.Trimesh) -> None:
        self._triangles = np.array(mesh.triangles)
        self._lowest, self._highest = self._triangles.min(axis=1), self._triangles.max(axis=1)
        self._sections: dict[float, np.ndarray] = {}

    @singledispatchmethod
    def measure(self, gauge: Gauge) -> float:
        """Where a gauge is taken in several places, the reading farthest from its nominal."""
        raise NotImplementedError(type(gauge).__name__)

    @measure.register
    def _outer(self, gauge: OuterDiameter) -> float:
        sides = self._section(gauge.z)
        return 2 * float(abs(sides).max()) if sides.size else math.nan

    @measure.register
    def _inner(self, gauge: InnerDiameter) -> float:
        start, end = self._section(gauge.z).T
        run = end - start
        nearest = abs(start + run * np.clip(-(start / run).real, 0, 1))
        nearest = nearest[nearest >= gauge.beyond]
        return 2 * float(nearest.min()) if nearest.size else math.nan

    @measure.register
    def _count(self, gauge: Count) -> float:
        return len(self._arcs(gauge.z, gauge.radius, metal=True))

    @measure.register
    def _span(self, gauge: Span) -> float:
        points = self._section(gauge.z).ravel()
        points = points[abs(points) >= gauge.form_radius]
        if not points.size:
            return math.nan
        teeth = self._arcs(gauge.z, (gauge.form_radius + abs(points).max()) / 2, metal=True)
        half_pitch = math.pi / max(len(teeth), 1)
        between_anvils = _sectors(points, teeth + (gauge.teeth - 1) * half_pitch, gauge.teeth * half_pitch)
        return _worst([np.ptp(each.imag) * gauge.slant for each in between_anvils], gauge.nominal)

    @measure.register
    def _over_rollers(self, gauge: OverRollers) -> float:
        start, end = self._section(gauge.z).T
        points = (start + np.outer(np.linspace(0, 1, 5)[:-1], end - start)).ravel()
        points = points[abs(points) > gauge.radius - gauge.roller]
        centers, gaps = [], self._arcs(gauge.z, gauge.radius, metal=False)
        aside = math.asin(min(1.0, gauge.roller / 2 / abs(points).min(initial=math.inf)))
        for gap, turned in zip(gaps, _sectors(points, gaps, aside), strict=True):
            # The roller comes in along the middle of the gap until it touches.
            near = turned[(abs(turned.imag) < gauge.roller / 2) & (turned.real > 0)]
            touch = near.real + np.sqrt(gauge.roller**2 / 4 - near.imag**2)
            centers.append(touch.max(initial=0) * np.exp(1j * gap))
        apart = abs(np.array(centers) - np.roll(centers, len(centers) // 2))
        return _worst(list(apart + gauge.roller), gauge.nominal)

    @measure.register
    def _across(self, gauge: Across) -> float:
        middle, direction = np.array(gauge.middle, float), np.array(gauge.direction, float)
        reach = abs(direction) * gauge.nominal + 1e-3
        near = self._triangles[((self._lowest <= middle + reach) & (self._highest >= middle - reach)).all(axis=1)]
        distances, leaving = _hits(near, middle, direction)
        readings = []
        for sign in (1, -1):
            ahead = np.flatnonzero(sign * distances > 0)
            if not ahead.size:
                return math.nan
            first = ahead[np.argmin(sign * distances[ahead])]
            if (leaving[first] == (sign > 0)) != gauge.metal:
                return math.nan
            readings.append(2 * abs(distances[first]))
        return _worst(readings, gauge.nominal)

    def _section(self, z: float) -> np.ndarray:
        """The sides of the section, as pairs of complex points with the metal on their left."""
        if z not in self._sections:
            cut = self._triangles[(self._lowest[:, 2] <= z) & (self._highest[:, 2] > z)]
            following = np.roll(cut, -1, axis=1)
            above, next_above = cut[..., 2] > z, following[..., 2] > z
            ends = []
            for crossing in (above & ~next_above, ~above & next_above):
                a, b = cut[crossing], following[crossing]
                point = a + (b - a) * ((z - a[:, 2]) / (b[:, 2] - a[:, 2]))[:, None]
                ends.append(point[:, 0] + 1j * point[:, 1])
            self._sections[z] = np.column_stack(ends)[abs(ends[0] - ends[1]) > 1e-9]
        return self._sections[z]

    def _arcs(self, z: float, radius: float, metal: bool) -> np.ndarray:
        """The angle of the middle of each stretch of a circle that lies in metal, or in the open."""
        start, end = self._section(z).T
        crossing = (abs(start) > radius) != (abs(end) > radius)
        start, end = start[crossing], end[crossing]
        angles = np.angle(start + (end - start) * (radius - abs(start)) / (abs(end) - abs(start)))
        order = np.argsort(angles)
        angles, enters_metal = angles[order], (abs(end) > radius)[order]
        middles = angles + (np.roll(angles, -1) - angles) % math.tau / 2
        return middles[enters_metal == metal]


def _sectors(points: np.ndarray, middles: np.ndarray, half: float) -> Iterator[np.ndarray]:
    """For each of the angles, the points that lie within the angle `half` of it, turned by it onto the x axis."""
    points = points[np.argsort(np.angle(points))]
    angles, points = (np.angle(points) + math.tau * np.array([[-1], [0], [1]])).ravel(), np.tile(points, 3)
    middles = (middles + math.pi) % math.tau - math.pi
    for middle, first, end in zip(middles, *np.searchsorted(angles, [middles - half, middles + half]), strict=True):
        yield points[first:end] * np.exp(-1j * middle)


def _hits(triangles: np.ndarray, origin: np.ndarray, direction: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """How far along a line it meets each triangle, and whether it leaves the metal there."""
    corners = triangles - origin
    turns = np.cross(corners, np.roll(corners, -1, axis=1)) @ direction
    facing = turns.sum(axis=1)
    # A line through a shared side must hit on at least one side of it.
    hit = (turns * np.sign(facing)[:, None] >= -1e-7 * abs(facing)[:, None]).all(axis=1) & (abs(facing) > 1e-10)
    weights = np.roll(turns[hit], -1, axis=1) / facing[hit, None]
    return ((corners[hit] @ direction) * weights).sum(axis=1), facing[hit] > 0


def _worst(readings: list[float], nominal: float) -> float:
    return float(max(readings, key=lambda reading: abs(reading - nominal), default=math.nan))
