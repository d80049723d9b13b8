"""Bodies that are the same however they are spun about their own z axis."""

from __future__ import annotations

import math

import numpy as np
import trimesh
from manifold3d import Manifold

DRUM_SIDES = 256


def is_round(mesh: trimesh.Trimesh, low: float, high: float, chord_error: float) -> bool:
    """Whether it is a body of revolution between those levels of z, but for its chords.

    Spun, a point of a face rises from it at a rate that is linear over the face. On a round body that rate passes
    zero within each face, and lifts it by no more than a chord's height before the next face takes its place.
    """
    corners = np.asarray(mesh.vertices)[np.asarray(mesh.faces)]
    corners = corners[(corners[..., 2].max(axis=1) > low) & (corners[..., 2].min(axis=1) < high)]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True).clip(1e-30)
    rates = corners[..., 0] * normals[:, 1:2] - corners[..., 1] * normals[:, :1]
    # What is left over would lift a face by no more than a chord's height in half a turn.
    slack = chord_error / math.pi
    if (rates.min(axis=1) > slack).any() or (rates.max(axis=1) < -slack).any():
        return False
    points = corners[..., 0] + 1j * corners[..., 1]
    spans = abs(np.angle(points * np.roll(points, 1, axis=1).conj())).max(axis=1)
    return bool((abs(rates).max(axis=1) * spans <= 4 * chord_error).all())


def drum_around(mesh: trimesh.Trimesh) -> Manifold:
    """It holds the body however that is spun."""
    x, y, z = np.asarray(mesh.vertices).T
    radius = float(np.hypot(x, y).max()) / math.cos(math.pi / DRUM_SIDES)
    return Manifold.cylinder(float(np.ptp(z)), radius, radius, DRUM_SIDES).translate((0, 0, float(z.min())))
