"""One pitch of a roller-chain sprocket: its faces, and its triangles. Its sides are relieved by a torus."""

from __future__ import annotations

import cmath
import itertools
import math
from typing import TypeVar

import cadquery as cq
import numpy as np
from OCP.Geom import Geom_CylindricalSurface, Geom_ToroidalSurface
from OCP.gp import gp, gp_Ax3, gp_Dir, gp_Pnt

from mdcad.mechanics.solve import root
from mdcad.parts.contour import Edge
from mdcad.parts.sprocket import SprocketRim
from mdcad.solids.facets import Facets
from mdcad.solids.trimmed import trimmed

Points = TypeVar("Points", complex, np.ndarray)
SHARES = np.linspace(0, 1, 31)
# Of the chord error. A gauge near the tip meets the relief at a slant, and a roller meets its seat at a steeper one.
MESH_AIM, SEAT_AIM = 0.85, 0.42
# In pitches. A relief that begins closer to the root or to the seat's end would leave a sliver of an edge.
LEAST_STEP = 1e-3


def is_regular(rim: SprocketRim) -> bool:
    """Its relief begins clear above the root, on a torus with a hole. That of very few teeth does not."""
    start, least = rim.relief_radius, LEAST_STEP * rim.pitch
    return start > max(rim.root_radius, rim.pitch) + least and abs(start - abs(rim.half_gap[0].end)) > least


class SprocketPitch:
    """Of a regular one, around the tooth on +Y."""

    def __init__(self, rim: SprocketRim) -> None:
        self._rim, turn = rim, cmath.rect(1, rim.first_gap)
        self._half = [Edge(each.start * turn, each.end * turn, each.bulge) for each in rim.half_gap]

    def faces(self) -> list[cq.Face]:
        """Counterclockwise: a flank, the tip, a flank and a whole seat. Then the two reliefs."""
        rim, (seat, rising), step = self._rim, self._half, cmath.rect(1, math.tau / self._rim.teeth)
        falling = Edge(_mirrored(rising.end), _mirrored(rising.start), rising.bulge)
        tip = Edge(rising.end, falling.start, math.tan(cmath.phase(falling.start / rising.end) / 4))
        arcs = rising, tip, falling, Edge(falling.end, seat.end * step, math.tan(seat.sweep / 2))
        runs = [[_points(piece, SHARES) for piece in self._pieces(arc)] for arc in arcs]
        relieved = [run for each in runs for run in each if self._is_relieved(run[len(run) // 2])]
        if len(runs[-1]) > 1:
            relieved.insert(0, relieved.pop() / step)
        faces = list(map(self._wall, arcs, runs))
        for z, lowest, way in ((rim.pitch, 1.5 * math.pi, 1), (rim.tooth_width - rim.pitch, math.pi / 2, -1)):
            torus = Geom_ToroidalSurface(_axes(0j, z, 1), rim.relief_radius, rim.pitch)
            faces.append(trimmed(torus, [np.angle(run) + 1j * (lowest + way * self._slope(run)) for run in relieved]))
        return faces

    def facets(self, chord_error: float) -> Facets:
        """From the bottom of one gap to that of the next. They face away from the axis."""
        rim, room, runs = self._rim, 8 * MESH_AIM * chord_error, [np.array([self._half[0].start])]
        for piece in (piece for arc in self._half for piece in self._pieces(arc)):
            relieved = self._is_relieved(piece.at(0.5))
            # The relief's own bend counts more than twice, which leaves it room for that around the axis.
            bend = (MESH_AIM / SEAT_AIM if piece.bulge < 0 else 1) / piece.radius + 2.5 * relieved / rim.pitch
            count = math.ceil(abs(piece.sweep) * piece.radius * math.sqrt(bend / room))
            runs.append(_points(piece, np.linspace(0, 1, count + 1)[1:]))
        side = np.concatenate(runs)
        upper = side[abs(side) > rim.relief_radius - 1e-7]
        halves, slopes = math.pi / 2 - np.angle(upper), np.sin(self._slope(upper))
        sags = 4 * halves**2 * abs(upper) * np.r_[3 * slopes[1:], max(1.0, 3 * slopes[-1])]
        across = np.linspace(0, 2, math.ceil(math.sqrt(sags.max() / room)) + 1)
        relief = upper[:, None] * np.exp(1j * halves[:, None] * across)
        outline = np.r_[side, relief[-1, 1:-1], _mirrored(side[::-1])]
        low, width = self._taken(outline), rim.tooth_width
        wall = Facets.grid(np.array([outline, outline]), np.array([low, width - low]))
        below, above = (Facets.grid(relief, z) for z in (self._taken(relief), width - self._taken(relief)))
        return Facets.joined([wall, below, above.inside_out()])

    def _pieces(self, arc: Edge) -> list[Edge]:
        """Parted where the relief begins."""

        def beyond(share: float) -> float:
            return abs(arc.at(share)) - self._rim.relief_radius

        halves = ((0.0, 0.5), (0.5, 1.0))
        cuts = [root(beyond, low, high) for low, high in halves if (beyond(low) > 0) != (beyond(high) > 0)]
        return [
            Edge(arc.at(low), arc.at(high), math.tan(arc.sweep * (high - low) / 4))
            for low, high in itertools.pairwise([0.0, *cuts, 1.0])
        ]

    def _wall(self, arc: Edge, runs: list[np.ndarray]) -> cq.Face:
        # The cylinder's seam lies opposite the face, but that of the tip lies where the torus has its own.
        center = arc.center if abs(arc.center) > 1e-6 * arc.radius else 0j
        seam = center - arc.at(0.5) if center else 1
        below = [np.angle((run - center) / seam) % math.tau + 1j * self._taken(run) for run in runs]
        above = [(run.conj() + 1j * self._rim.tooth_width)[::-1] for run in below[::-1]]
        return trimmed(Geom_CylindricalSurface(_axes(center, 0, seam), arc.radius), [*below, *above])

    def _is_relieved(self, point: complex) -> bool:
        return abs(point) > self._rim.relief_radius

    def _slope(self, points: np.ndarray) -> np.ndarray:
        """Of the relief, in radians."""
        return np.asarray(np.arcsin(np.maximum(abs(points) - self._rim.relief_radius, 0) / self._rim.pitch))

    def _taken(self, points: np.ndarray) -> np.ndarray:
        return np.asarray(self._rim.pitch * (1 - np.cos(self._slope(points))))


def _mirrored(points: Points) -> Points:
    return -points.conjugate()


def _points(arc: Edge, shares: np.ndarray) -> np.ndarray:
    return np.asarray(arc.center + (arc.start - arc.center) * np.exp(1j * arc.sweep * shares))


def _axes(center: complex, z: float, seam: complex) -> gp_Ax3:
    return gp_Ax3(gp_Pnt(center.real, center.imag, z), gp.DZ_s(), gp_Dir(seam.real, seam.imag, 0))
