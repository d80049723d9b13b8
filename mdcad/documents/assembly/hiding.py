"""Which points lie behind triangles. Only the points are tested, so the cost does not grow with the paper."""

from __future__ import annotations

import numpy as np

from mdcad.documents.raster import batches, counted

# In mm. A point this near a triangle's edge lies on it, and one this far behind a surface still lies in it.
EDGE, SKIN = 1e-3, 0.25
# The points are sorted into so many level bands; and so many triangles, spans or pairs are held in memory at once.
BANDS, BATCH = 200, 150_000


def hidden(points: np.ndarray, triangles: np.ndarray, nearest: np.ndarray) -> np.ndarray:
    """z points toward the eye, which the triangles face. Each is cut away before the depth `nearest`."""
    covered = np.zeros(len(points), bool)
    for start in range(0, len(triangles), BATCH):
        if len(left := np.flatnonzero(~covered)):
            covered[left] = _behind(points[left], triangles[start : start + BATCH], nearest[start : start + BATCH])
    return covered


def _behind(points: np.ndarray, triangles: np.ndarray, nearest: np.ndarray) -> np.ndarray:
    covered = np.zeros(len(points), bool)
    corner, (width, height) = points[:, :2].min(axis=0), np.ptp(points[:, :2], axis=0) + 1
    band, origin = max(width, height) / BANDS, np.append(corner, 0)
    points, triangles = points - origin, triangles - origin
    likely = _near_any(points, triangles, 4 * band)
    triangles, nearest = triangles[likely], nearest[likely]
    keys = (points[:, 1] // band) * width + points[:, 0]
    order = np.argsort(keys)
    keys, (x, y, z) = keys[order], points[order].T.copy()
    lines, planes, tops = _sides(triangles), _planes(triangles), triangles[..., 2].max(axis=1)
    low = ((triangles[..., 1].min(axis=1) - EDGE) // band).clip(0)
    high = ((triangles[..., 1].max(axis=1) + EDGE) // band + 1).clip(None, height // band + 1)
    for some in batches(high - low, BATCH):
        triangle, row = counted(low[some], high[some])
        left, right = _spans(triangles[some], triangle, row * band - EDGE, (row + 1) * band + EDGE)
        first = np.searchsorted(keys, row * width + (left - EDGE).clip(0, width - 0.5))
        last = np.searchsorted(keys, row * width + (right + EDGE).clip(-0.25, width - 0.5))
        for spans in batches(last - first, BATCH):
            span, point = counted(first[spans], last[spans])
            face = (triangle[spans] + some.start)[span]
            kept = (tops[face] > z[point] + SKIN) & ~covered[point]
            face, point = face[kept], point[kept]
            for a, b, c in lines:
                kept = a[face] * x[point] + b[face] * y[point] + c[face] > -EDGE
                face, point = face[kept], point[kept]
            depth = planes[0][face] * x[point] + planes[1][face] * y[point] + planes[2][face]
            covered[point[(depth > z[point] + SKIN) & (depth < nearest[face])]] = True
    return covered[np.argsort(order)]


def _near_any(points: np.ndarray, triangles: np.ndarray, cell: float) -> np.ndarray:
    """Whether a triangle's box meets a square of a coarse grid that holds a point."""
    x, y = (points[:, :2] // cell).astype(int).T
    counts = np.zeros((x.max() + 2, y.max() + 2), int)
    counts[x + 1, y + 1] = 1
    sums, (a, b, c), last = (
        counts.cumsum(axis=0).cumsum(axis=1),
        triangles[..., :2].swapaxes(0, 1),
        (x.max() + 1, y.max() + 1),
    )
    left, bottom = np.floor((np.minimum(np.minimum(a, b), c) - EDGE) / cell).clip(0, last).astype(int).T
    right, top = np.floor((np.maximum(np.maximum(a, b), c) + EDGE) / cell + 1).clip(0, last).astype(int).T
    return np.asarray(sums[right, top] - sums[left, top] - sums[right, bottom] + sums[left, bottom] > 0)


def _sides(triangles: np.ndarray) -> np.ndarray:
    """For each of the three sides a, b and c, such that a x + b y + c is the distance inside it."""
    x, y = triangles[..., 0].T, triangles[..., 1].T
    run, rise = np.roll(x, -1, axis=0) - x, np.roll(y, -1, axis=0) - y
    return np.asarray(np.stack([-rise, run, rise * x - run * y], axis=1) / np.hypot(run, rise).clip(1e-12)[:, None])


def _planes(triangles: np.ndarray) -> np.ndarray:
    """a, b and c, such that a x + b y + c is the depth."""
    normal = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]).T
    return np.asarray(
        np.stack([-normal[0], -normal[1], (normal * triangles[:, 0].T).sum(axis=0)]) / normal[2].clip(1e-30)
    )


def _spans(triangles: np.ndarray, which: np.ndarray, bottom: np.ndarray, top: np.ndarray) -> tuple[np.ndarray, ...]:
    """From where to where each reaches between two heights."""
    by_height = np.take_along_axis(triangles[..., :2], np.argsort(triangles[..., 1], axis=1)[..., None], axis=1)
    (x0, y0), (x1, y1), (x2, y2) = by_height.transpose(1, 2, 0)
    left, right = np.full(len(which), np.inf), np.full(len(which), -np.inf)
    for xa, ya, xb, yb in ((x0, y0, x2, y2), (x0, y0, x1, y1), (x1, y1, x2, y2)):
        slope, x, start, end = ((xb - xa) / (yb - ya).clip(1e-9))[which], xa[which], ya[which], yb[which]
        met = (start <= top) & (bottom <= end)
        ends = [x + slope * (np.clip(level, start, end) - start) for level in (bottom, top)]
        np.minimum(left, np.minimum(*ends), out=left, where=met)
        np.maximum(right, np.maximum(*ends), out=right, where=met)
    return left, right
