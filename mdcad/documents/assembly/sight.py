"""What is seen of some pieces from one side. It is worked out once, and serves every scale."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import cKDTree

from mdcad.documents.assembly.breaks import Breaks
from mdcad.documents.assembly.hiding import EDGE, SKIN, hidden
from mdcad.documents.assembly.pieces import Piece
from mdcad.documents.drawing.packing import Box
from mdcad.documents.raster import counted


def camera(eye: Sequence[float] | np.ndarray, up: Sequence[float] | np.ndarray = (0, 0, 1)) -> np.ndarray:
    """Its rows are the paper's right, the paper's up, and the way toward the eye."""
    toward = np.array(eye, float) / np.linalg.norm(eye)
    right = np.cross(up, toward)
    right /= np.linalg.norm(right)
    return np.array([right, np.cross(toward, right), toward]) + 0.0


CAMERAS = {
    "side": camera((0, -1, 0)),
    "front": camera((1, 0, 0)),
    "left": camera((-1, 0, 0)),
    "above": camera((0, 0, 1), (0, 1, 0)),
    "above the front": camera((0, 0, 1), (-1, 0, 0)),
    "slant": camera((0.72, -1, 0.62)),
    "behind": camera((-0.72, 1, 0.62)),
}
# An edge is tested so many times across a view, which on the largest is at each half millimeter.
STEPS = 650
CROWD = 100
# In mm, by which an outline is moved outward.
HAIR = 10 * EDGE
# Faces are tested at about so many points across a view; but each piece at no fewer and no more than these.
SPOTS, FEWEST, MOST = 60, 30, 2500
_GOLDEN, _SILVER = (math.sqrt(5) - 1) / 2, math.sqrt(2) - 1


class Glimpse(NamedTuple):
    """How much of a piece shows: as an area, and as a share of its whole. `points` lie well inside that."""

    area: float
    share: float
    points: list[complex]


class Sight:
    """All lines and points are in true millimeters. Nothing shows outside the `window`.

    A section takes away whatever is nearer than the depth `cut`, except for the pieces that stay `whole`.
    """

    def __init__(
        self,
        pieces: Sequence[Piece],
        camera: np.ndarray,
        window: Box | None = None,
        breaks: Breaks | None = None,
        cut: float = math.inf,
        whole: Collection[Piece] = (),
    ) -> None:
        self.camera, self.breaks, self.cut, self._whole = camera, breaks or Breaks(), cut, whole
        self.all = pieces
        self._points = {piece: piece.points @ camera.T for piece in pieces}
        boxes = np.array([[*each.min(axis=0), *each.max(axis=0)] for each in self._points.values()])
        left, bottom, right, top = window or (*boxes[:, :2].min(axis=0).tolist(), *boxes[:, 3:5].max(axis=0).tolist())
        self.window: Box = (left, bottom, right, top)
        self.size = complex(right - left, top - bottom)
        self.step = max(right - left, top - bottom) / STEPS
        within = (boxes[:, :2] < (right, top)).all(axis=1) & (boxes[:, 3:5] > (left, bottom)).all(axis=1)
        # One that is little larger than a line is wide would only be a blot, and so would small bolts in a crowd.
        least = [12 if piece.fastener and len(pieces) > CROWD else 2 for piece in pieces]
        large = (boxes[:, 3:5] - boxes[:, :2]).max(axis=1) > self.step * np.array(least)
        self.pieces = [piece for piece, kept in zip(pieces, within & large & (boxes[:, 2] < cut), strict=True) if kept]

    def flat(self, point: np.ndarray) -> complex:
        """Where a point of the pieces, as they are shown, lies in the view."""
        return complex(*(self.camera[:2] @ point))

    @cached_property
    def lines(self) -> list[np.ndarray]:
        """The edges that are in view."""
        if not self.pieces:
            return []
        edges = [self._edges(piece) for piece in self.pieces]
        return self._runs(
            np.concatenate(edges), np.repeat(list(map(self._nearest, self.pieces)), list(map(len, edges)))
        )

    def seen_of(self, edges: np.ndarray) -> list[np.ndarray]:
        """What shows of other lines, each from one point of space to another."""
        return self._runs(edges @ self.camera.T, np.full(len(edges), math.inf))

    def all_lines(self, piece: Piece) -> list[np.ndarray]:
        """Its edges, as if nothing else stood before it."""
        alone = Sight([piece], self.camera, self.window, self.breaks)
        return alone.lines

    def shows(self, points: np.ndarray) -> np.ndarray:
        """Of points of space. One that lies on an outline shows if it does so from just beside it."""
        nudges = 1.5 * self.step * np.array([(1, 1, 1), (1, -1, 1), (-1, 1, 1), (-1, -1, 1)])
        around = (points @ self.camera.T)[:, None] + nudges
        return np.asarray(self.clear(around.reshape(-1, 3) @ self.camera).reshape(-1, 4).any(axis=1))

    def clear(self, points: np.ndarray) -> np.ndarray:
        """Whether nothing stands before points of space."""
        seen = points @ self.camera.T
        return np.asarray(~self._hidden(seen) & self._within(seen))

    @cached_property
    def caps(self) -> dict[Piece, shapely.Geometry]:
        """The faces that a section lays open."""
        found = {}
        for piece in (each for each in self.pieces if self._nearest(each) < self._points[each][:, 2].max()):
            points, faces = self._points[piece], piece.mesh.faces
            ends = np.sort(np.stack([faces, np.roll(faces, -1, axis=1)], axis=2), axis=2)
            before = (points[:, 2] > self.cut)[ends]
            start, end = points[ends[before[..., 0] != before[..., 1]]].transpose(1, 0, 2)
            met = start + (end - start) * ((self.cut - start[:, 2]) / (end[:, 2] - start[:, 2]))[:, None]
            region = shapely.build_area(shapely.multilinestrings(met[:, :2].reshape(-1, 2, 2)))
            region = shapely.make_valid(region.simplify(self.step / 20)) & shapely.box(*self.window)
            if region.area:
                found[piece] = region
        return found

    @cached_property
    def spots(self) -> list[np.ndarray]:
        """For each piece, points that are spread evenly over the faces that it turns to the eye."""
        return [spots for spots, _ in self._spread]

    @cached_property
    def glimpses(self) -> dict[Piece, Glimpse]:
        if not self.pieces:
            return {}
        spots = np.concatenate(self.spots)
        nearest = np.repeat(list(map(self._nearest, self.pieces)), list(map(len, self.spots)))
        seen = self._within(spots) & (spots[:, 2] <= nearest) & ~self._hidden(spots)
        clear = np.zeros(len(spots))
        if self.lines:
            along = shapely.get_coordinates(shapely.segmentize(_strings(self.lines), 3 * self.step))
            clear[seen] = cKDTree(along).query(spots[seen, :2])[0] + 1e-6
        found, start = {}, 0
        for piece, (own, area) in zip(self.pieces, self._spread, strict=True):
            room, start = clear[start : start + len(own)], start + len(own)
            best = np.flatnonzero(room > 0.6 * room.max(initial=0))
            share, points = float((room > 0).sum() / max(1, len(own))), own[best[:: len(best) // 4 + 1], :2] @ [1, 1j]
            found[piece] = Glimpse(area * share, share, points.tolist())
        for piece, cap in self.caps.items():
            inside = [complex(*each.point_on_surface().coords[0]) for each in shapely.get_parts(cap) if each.area]
            found[piece] = Glimpse(cap.area + found[piece].area, 1.0, inside[:4])
        return found

    @cached_property
    def _spread(self) -> list[tuple[np.ndarray, float]]:
        found = []
        for triangles in self._triangles:
            first, (second, third) = triangles[:, 0], (triangles[:, 1:] - triangles[:, :1]).transpose(1, 0, 2)
            areas = np.cumsum(second[:, 0] * third[:, 1] - second[:, 1] * third[:, 0]) / 2
            area = float(areas[-1]) if len(areas) else 0.0
            count = int(np.clip(area / (self.step * STEPS / SPOTS) ** 2, FEWEST, MOST)) * (area > 0)
            numbers = np.arange(count) + 0.5
            face, (u, v) = (
                np.searchsorted(areas, numbers / max(1, count) * area),
                np.outer([_GOLDEN, _SILVER], numbers) % 1,
            )
            u, v = np.where(u + v > 1, (1 - u, 1 - v), (u, v))[..., None]
            found.append((first[face] + u * second[face] + v * third[face], area))
        return found

    @cached_property
    def _facing(self) -> dict[Piece, np.ndarray]:
        return {piece: piece.mesh.normals @ (self.camera[2] @ piece.matrix[:3, :3]) > 1e-3 for piece in self.pieces}

    @cached_property
    def _triangles(self) -> list[np.ndarray]:
        found = []
        for piece in self.pieces:
            triangles = self._points[piece][piece.mesh.faces[self._facing[piece]]]
            if not self._within(self._points[piece]).all():
                low, high = triangles.min(axis=1), triangles.max(axis=1)
                triangles = triangles[((low[:, :2] < self.window[2:]) & (high[:, :2] > self.window[:2])).all(axis=1)]
            found.append(triangles)
        return found

    @cached_property
    def _screen(self) -> tuple[np.ndarray, np.ndarray]:
        nearest = np.repeat(list(map(self._nearest, self.pieces)), list(map(len, self._triangles)))
        return np.concatenate(self._triangles), nearest

    def _nearest(self, piece: Piece) -> float:
        return math.inf if piece in self._whole else self.cut

    def _within(self, points: np.ndarray) -> np.ndarray:
        (left, bottom, right, top), spare, (x, y, _) = self.window, 2 * self.step, points.T
        return np.asarray((left - spare < x) & (x < right + spare) & (bottom - spare < y) & (y < top + spare))

    def _hidden(self, points: np.ndarray) -> np.ndarray:
        if not self.pieces:
            return np.zeros(len(points), bool)
        behind = hidden(points, *self._screen)
        for cap in self.caps.values():
            behind |= (points[:, 2] < self.cut - SKIN) & shapely.intersects_xy(cap, points[:, :2])
        return behind

    def _edges(self, piece: Piece) -> np.ndarray:
        """Its creases and its outlines."""
        mesh = piece.mesh
        first, second = self._facing[piece][mesh.sides].T
        drawn = first != second
        drawn[: len(mesh.creases)] |= first[: len(mesh.creases)]
        edges = self._points[piece][mesh.edges[drawn]]
        # An outline moves a hair outward, or the next facet of a rounded face could hide it.
        outward = mesh.normals[mesh.sides[drawn, 0]] @ piece.matrix[:3, :3].T @ self.camera.T
        return np.asarray(edges + (HAIR * outward * (np.flatnonzero(drawn) >= len(mesh.creases))[:, None])[:, None])

    def _runs(self, edges: np.ndarray, nearest: np.ndarray) -> list[np.ndarray]:
        start, run = edges[:, 0], edges[:, 1] - edges[:, 0]
        rims = np.reshape(self.window, (2, 1, 2)) + np.reshape([-2 * HAIR, 2 * HAIR], (2, 1, 1)) - start[:, :2]
        rims /= np.where(abs(run[:, :2]) < 1e-9, 1e-9, run[:, :2])
        enters, leaves = rims.min(axis=0).max(axis=1).clip(0), rims.max(axis=0).min(axis=1).clip(None, 1)
        steps = np.ceil(np.hypot(run[:, 0], run[:, 1]) * (leaves - enters).clip(0) / self.step)
        edge, step = counted(np.zeros(len(edges)), steps)

        def at(offset: float, kept: np.ndarray | slice = slice(None)) -> np.ndarray:
            own = edge[kept]
            share = enters[own] + (leaves - enters)[own] * (step[kept] + offset) / steps[own]
            return np.asarray(start[own] + run[own] * share[:, None])

        points = at(0.5)
        seen = (points[:, 2] <= nearest[edge]) & ~self.breaks.in_gap(points @ self.camera)
        # Around small holes and teeth the points crowd, and the nearest in each small cube answers for the others.
        tested = np.flatnonzero(seen)[np.argsort(-points[seen, 2])]
        cubes = np.floor(points[tested] / (0.5 * self.step)) @ (1, 2**16, 2**32)
        _, one, cube = np.unique(cubes, return_index=True, return_inverse=True)
        seen[tested] = ~self._hidden(points[tested[one]])[cube]
        first = seen & ((step == 0) | ~np.roll(seen, 1))
        last = seen & ((step == steps[edge] - 1) | ~np.roll(seen, -1))
        return _joined(at(0, first)[:, :2], at(1, last)[:, :2], self.step)


def _joined(starts: np.ndarray, ends: np.ndarray, step: float) -> list[np.ndarray]:
    """Without the stubs that a hidden edge leaves where it passes behind an outline."""
    if not len(starts):
        return []
    fresh = np.append(True, abs(starts[1:] - ends[:-1]).max(axis=1) > step / 100)
    kept = np.column_stack([fresh, np.ones_like(fresh)]).ravel()
    points, owners = np.stack([starts, ends], axis=1).reshape(-1, 2)[kept], np.repeat(np.cumsum(fresh) - 1, 2)[kept]
    runs = shapely.linestrings(points, indices=owners)
    merged = shapely.line_merge(shapely.multilinestrings(runs[shapely.length(runs) > 1.2 * step]))
    runs = shapely.simplify(shapely.get_parts(merged), step / 12, preserve_topology=False)
    points, owners = shapely.get_coordinates(runs, return_index=True)
    return np.split(points @ [1, 1j], np.flatnonzero(np.diff(owners)) + 1) if len(points) else []


def _strings(runs: Sequence[np.ndarray]) -> np.ndarray:
    owners = np.repeat(np.arange(len(runs)), list(map(len, runs)))
    return np.asarray(shapely.linestrings(np.concatenate(runs).view(float).reshape(-1, 2), indices=owners))
