"""Binary STL files as arrays. It needs no kernel."""

from __future__ import annotations

from pathlib import Path

import numpy as np

STL_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
# Of a millimeter.
DECIMALS = 8


def read_facets(path: Path) -> np.ndarray:
    return np.fromfile(path, STL_FACET, offset=84)


def write_facets(facets: np.ndarray, path: Path) -> None:
    """A point gets the same bits in each of its triangles, though a seam has 0 on one side and 1e-15 on the other."""
    facets["corners"] = facets["corners"].astype(float).round(DECIMALS) + 0.0
    path.write_bytes(b"mdcad, in millimeters".ljust(80) + len(facets).to_bytes(4, "little") + facets.tobytes())


def triangle_count(path: Path) -> int:
    return (path.stat().st_size - 84) // STL_FACET.itemsize


def welded(triangles: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Their points, each once and in the order in which they come; and the numbers of each triangle's three."""
    corners = np.ascontiguousarray(triangles.reshape(-1, 3), "f4") + np.float32(0)
    x, y, z = corners.view("u4").T.astype("u8")
    order = np.lexsort((z, x << np.uint64(32) | y))
    new = np.r_[True, np.diff(corners[order], axis=0).any(axis=1)]
    first = np.empty_like(order)
    first[order] = order[new][np.cumsum(new) - 1]
    kept = first == np.arange(len(first))
    return corners[kept].astype(float), (np.cumsum(kept) - 1)[first].reshape(-1, 3)
