"""Shaded pictures of parts in their places, drawn without OpenGL."""

from __future__ import annotations

import io
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PIL import Image

from mdcad.documents.raster import nearest_faces
from mdcad.solids.stl import read_facets

Color = tuple[float, float, float]
_LIGHT = np.array([-0.35, -0.45, 0.82])
# In pixels, around what a picture shows.
MARGIN = 6
# The cosine of the angle at which faces show the edge between them.
CREASE = 0.87
RUN = 4096


@dataclass(frozen=True, eq=False)
class Body:
    """The corners of each triangle, in mm."""

    corners: np.ndarray

    @classmethod
    def read(cls, stl: Path) -> Body:
        return cls(read_facets(stl)["corners"].copy())

    @cached_property
    def normals(self) -> np.ndarray:
        first, second, third = self.corners.astype(float).transpose(1, 0, 2)
        normals = np.cross(second - first, third - first)
        return np.asarray(normals / np.linalg.norm(normals, axis=1, keepdims=True).clip(1e-30), np.float32)

    @cached_property
    def box(self) -> np.ndarray:
        """The eight corners of its bounds."""
        points = self.corners.reshape(-1, 3)
        return np.array(list(product(*zip(points.min(axis=0), points.max(axis=0), strict=True))), float)

    @cached_property
    def size(self) -> float:
        return float(np.ptp(self.box, axis=0).max())

    @cached_property
    def breadth(self) -> float:
        """The area of the largest side of its bounds."""
        return float(np.sort(np.ptp(self.box, axis=0))[1:].prod())


@dataclass(frozen=True, eq=False)
class Piece:
    body: Body
    matrix: np.ndarray
    color: Color = (0.52, 0.65, 0.8)

    @cached_property
    def box(self) -> np.ndarray:
        return np.asarray(self.body.box @ self.matrix[:3, :3].T + self.matrix[:3, 3])

    def points(self) -> np.ndarray:
        return np.asarray(turned(self.body.corners.reshape(-1, 3), self.matrix[:3, :3]) + self.matrix[:3, 3])

    def squeezed(self, true: Sequence[float], shown: Sequence[float]) -> Piece:
        """With each of those rising heights moved to where it is shown. What lies above the last stays."""
        if self.box[:, 2].min() >= true[-1]:
            return self
        points = self.points()
        points[:, 2] = np.where(points[:, 2] < true[-1], np.interp(points[:, 2], true, shown), points[:, 2])
        return Piece(Body(points.reshape(-1, 3, 3).astype(np.float32)), np.eye(4), self.color)


class Camera(NamedTuple):
    """The rows of `axes` are the picture's right, its down and the way to the eye, each in pixels to the mm."""

    axes: np.ndarray
    shift: np.ndarray
    width: int
    height: int

    @classmethod
    def showing(
        cls, points: np.ndarray, eye: Sequence[float], width: int, height: int, up: Sequence[float] = (0, 0, 1)
    ) -> Camera:
        """The picture is no larger than it must be to show those points."""
        toward = np.array(eye) / np.linalg.norm(eye)
        right = np.cross(up, toward) / np.linalg.norm(np.cross(up, toward))
        axes = np.array([right, np.cross(right, toward), toward])
        seen = turned(points, axes)
        extent = np.ptp(seen[:, :2], axis=0).clip(1e-6)
        scale = float(((np.array([width, height]) - 2 * MARGIN) / extent).min())
        wide, high = (extent * scale).astype(int) + 2 * MARGIN + 1
        return cls(axes * scale, MARGIN - seen.min(axis=0) * scale, int(wide), int(high))

    def widened(self, width: int, height: int) -> Camera:
        """With the same things in the middle of a larger picture."""
        more = np.array([width - self.width, height - self.height, 0]) / 2
        return Camera(self.axes, self.shift + more, width, height)

    def sees(self, piece: Piece) -> bool:
        box = (piece.box @ self.axes.T + self.shift)[:, :2]
        return bool((box.max(axis=0) > 0).all() and (box.min(axis=0) < (self.width, self.height)).all())


class Film(NamedTuple):
    """For each pixel: its color, its depth, and the index of the piece that it shows, or -1."""

    pixels: np.ndarray
    depth: np.ndarray
    owner: np.ndarray


def exposed(pieces: Sequence[Piece], camera: Camera) -> Film:
    """Each face is shaded, and each edge drawn in a darker tone of its piece."""
    parts = [(index, *_in_view(piece, camera)) for index, piece in enumerate(pieces) if camera.sees(piece)]
    parts.append((-1, np.zeros((0, 3, 3), np.float32), np.zeros((0, 3), np.float32)))
    corners, normals = (np.concatenate([each[column] for each in parts]) for column in (1, 2))
    face, depth = nearest_faces(corners, normals, camera.width, camera.height, -np.inf)
    # Each of these ends with an entry for the background, whose face is -1.
    owners = np.append(np.repeat([each[0] for each in parts], [len(each[1]) for each in parts]), -1).astype(np.int32)
    normals = np.vstack([normals, [0, 0, 1]])
    colors = np.array([*(piece.color for piece in pieces), (1, 1, 1)])[owners]
    shade = 0.55 + 0.58 * (normals * _LIGHT).sum(axis=1).clip(0, 1)
    tones = (255 * (colors * shade[:, None]).clip(0, 1)).astype(np.uint8)
    tones[-1] = 255
    pixels, slopes = tones.take(face, axis=0), np.hypot(normals[:, 0], normals[:, 1]) / normals[:, 2]
    for down, right in ((0, 1), (1, 0)):
        y, x = np.nonzero(face[down:, right:] != face[: camera.height - down, : camera.width - right])
        one, other = face[y, x], face[y + down, x + right]
        near, far = depth[y, x], depth[y + down, x + right]
        stepped = abs(near - far) > 1.5 + np.maximum(slopes[one], slopes[other]).clip(0, 20)
        edge = (owners[one] != owners[other]) | ((normals[one] * normals[other]).sum(axis=1) < CREASE) | stepped
        pixels[y[edge], x[edge]] = 255 * 0.4 * colors[np.where(near > far, one, other)[edge]]
    return Film(pixels, depth, owners.take(face))


def _in_view(piece: Piece, camera: Camera) -> tuple[np.ndarray, np.ndarray]:
    """In pixels, the triangles that face the eye and may cover a pixel; and their normals."""
    turn = camera.axes @ piece.matrix[:3, :3]
    normals = turned(piece.body.normals, (turn / np.linalg.norm(turn[0])).astype(np.float32))
    facing = normals[:, 2] > 1e-3
    corners = turned(piece.body.corners[facing].reshape(-1, 3), turn) + (
        camera.axes @ piece.matrix[:3, 3] + camera.shift
    )
    corners = corners.reshape(-1, 3, 3)
    first, second, third = np.ceil(corners[..., :2]).clip(0, (camera.width, camera.height)).transpose(1, 0, 2)
    covers = ((first != second) | (first != third)).all(axis=1)
    return corners[covers], normals[facing][covers]


def turned(points: np.ndarray, matrix: np.ndarray) -> np.ndarray:
    """In runs too short for the linear algebra library to wake its threads, which would then spin."""
    return np.concatenate([points[start : start + RUN] @ matrix.T for start in range(0, max(len(points), 1), RUN)])


def png_of(pixels: np.ndarray, smoothed: bool = True) -> bytes:
    """A smoothed picture is half as large. With a palette it takes a third of the room."""
    image, file = Image.fromarray(pixels), io.BytesIO()
    image = image.reduce(2) if smoothed else image
    few = image.quantize(255, Image.Quantize.FASTOCTREE)
    # The background would take on the mean of all that is nearly white.
    few.putpalette([*(few.getpalette() or []), *[255] * 768][:768])
    few.paste(255, mask=Image.fromarray((np.asarray(image) == 255).all(axis=2)))
    few.save(file, "PNG", compress_level=4)
    return file.getvalue()
