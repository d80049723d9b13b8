"""A depth buffer in numpy, since a server or a workshop's PC may have no OpenGL."""

from __future__ import annotations

import numpy as np

# So many rows of triangles, or pixels, are held in memory at once.
BATCH = 60_000


def nearest_faces(
    corners: np.ndarray, normals: np.ndarray, width: int, height: int, background: float
) -> tuple[np.ndarray, np.ndarray]:
    """For each pixel the triangle nearest the eye, or -1, and its depth. Triangles become rows, and rows pixels.

    The corners are in pixels, with z toward the eye. Whatever lies outside the picture is cut off.
    """
    rows = np.ceil(corners[..., 1]).clip(0, height)
    low = np.minimum(np.minimum(rows[:, 0], rows[:, 1]), rows[:, 2])
    high = np.maximum(np.maximum(rows[:, 0], rows[:, 1]), rows[:, 2])
    face, depth = np.full(height * width, -1, np.int32), np.full(height * width, background)
    slopes = normals[:, :2] / normals[:, 2:]
    for some in batches(high - low, BATCH):
        triangle, y = counted(low[some], high[some])
        left, counts = _spans(corners[some], triangle, y, width)
        triangle += some.start
        origin, slope = corners[triangle, 0], slopes[triangle]
        first = origin[:, 2] - slope[:, 0] * (left - origin[:, 0]) - slope[:, 1] * (y - origin[:, 1])
        for spans in batches(counts, BATCH):
            span, x = counted(left[spans], left[spans] + counts[spans])
            span += spans.start
            z, pixel = first[span] - slope[span, 0] * (x - left[span]), y[span] * width + x
            np.maximum.at(depth, pixel, z)
            nearest = z == depth[pixel]
            face[pixel[nearest]] = triangle[span[nearest]]
    return face.reshape(height, width), depth.reshape(height, width)


def _spans(corners: np.ndarray, triangle: np.ndarray, y: np.ndarray, width: int) -> tuple[np.ndarray, np.ndarray]:
    """The first pixel of each of those rows of a triangle, and how many it has."""
    left, right = np.full(len(y), float(width)), np.zeros(len(y))
    for one, other in ((0, 1), (1, 2), (2, 0)):
        # From the lower end, so that two triangles that share the edge meet at the same pixel.
        swapped = (corners[:, one, 1] > corners[:, other, 1])[:, None]
        start = np.where(swapped, corners[:, other, :2], corners[:, one, :2])
        end = np.where(swapped, corners[:, one, :2], corners[:, other, :2])
        lean = (end[:, 0] - start[:, 0]) / np.maximum(end[:, 1] - start[:, 1], 1e-12)
        bottom = start[triangle, 1]
        crosses = (bottom <= y) & (y < end[triangle, 1])
        x = np.ceil(start[triangle, 0] + lean[triangle] * (y - bottom))
        left, right = np.where(crosses, np.minimum(left, x), left), np.where(crosses, np.maximum(right, x), right)
    left = left.clip(0, width).astype(int)
    return left, (right.clip(0, width).astype(int) - left).clip(0)


def batches(counts: np.ndarray, most: int) -> list[slice]:
    """Runs whose counts add up to about so many."""
    cuts = np.flatnonzero(np.diff(np.cumsum(counts.clip(0)) // most)) + 1
    return [slice(start, stop) for start, stop in zip([0, *cuts], [*cuts, len(counts)], strict=True)]


def counted(starts: np.ndarray, ends: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Every whole number of every range, with the index of its range."""
    counts = np.maximum(ends - starts, 0).astype(int)
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, starts.astype(int)[owner] + np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]
