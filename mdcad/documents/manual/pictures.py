"""The picture of a step: what is there already in gray, and what is added in color, with its item numbers."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mdcad.core.reuse import remembered
from mdcad.documents.manual.order import Placed, Step
from mdcad.documents.shading import Camera, Color, Piece, exposed, png_of

# In pixels.
WIDTH, HEIGHT = 630, 490
# In pixels. What is there already, and smaller than this, is left out.
SPECK = 8
# In pixels. What is added, and narrower than this, is drawn as a line.
THIN = 1.5
GRAY: Color = (0.84, 0.85, 0.87)
CONCRETE: Color = (0.9, 0.86, 0.76)
HARDWARE: Color = (0.85, 0.1, 0.15)
COLORS: Sequence[Color] = (
    *((0.95, 0.55, 0.15), (0.2, 0.55, 0.9), (0.3, 0.7, 0.35), (0.65, 0.4, 0.85)),
    *((0.9, 0.8, 0.2), (0.2, 0.75, 0.75), (0.9, 0.45, 0.65)),
)
# The picture reaches this many times as far as what is added, where there is so much to see.
CONTEXT = 1.5
# The share of its color that is left to something added which lies hidden.
THROUGH = 0.45
# Of a picture's height: the room of one label.
LABEL = 0.085
# In mm. A well that is deeper than the first is shown with only its top and its foot.
DEEP, WELL_TOP, WELL_FOOT = 4000.0, 700.0, 1200.0


class Label(NamedTuple):
    """Where it stands and where it points, in shares of the picture's width and height."""

    text: str
    at: tuple[float, float]
    to: tuple[float, float]


def step_picture(
    step: Step, piece_of: Callable[[Placed, Color], Piece], labels: Mapping[str, str]
) -> tuple[bytes, list[Label]]:
    """`labels` has the text for each unit and each piece of hardware, by its name."""
    groups = [(unit.name, unit.pieces) for unit in step.units if unit.shown]
    colored = [(name, each, COLORS[i % len(COLORS)]) for i, (name, pieces) in enumerate(groups) for each in pieces]
    # The first part of a joint's hardware stands for its nuts and washers too.
    colored += [(fixing.joint.hardware[0].name, each, HARDWARE) for fixing in step.fixings for each in fixing.pieces]
    names = [name for name, each, _ in colored if each.place]
    added = [piece_of(each, color) for _, each, color in colored if each.place]
    before = [piece_of(each, GRAY) for each in step.before if each.place]
    if (bottom := min(piece.box[:, 2].min() for piece in added)) < -DEEP:
        bottom = min([bottom, *(piece.box[:, 2].min() for piece in before)])
        true, shown = [bottom, bottom + WELL_FOOT, -WELL_TOP], [-2 * WELL_TOP - WELL_FOOT, -2 * WELL_TOP, -WELL_TOP]
        added, before = ([piece.squeezed(true, shown) for piece in each] for each in (added, before))
    camera = _camera(added, before)
    scale = float(np.linalg.norm(camera.axes[0]))
    before = [piece for piece in before if scale * piece.body.size > SPECK and camera.sees(piece)]
    cast = {unit.name for unit in step.units if unit.is_of("concrete")}
    png, points = remembered(_drawn, names, added, before, cast, camera)
    return png, _spread({labels[name]: point for name, point in points.items()})


def _drawn(
    names: Sequence[str], added: Sequence[Piece], before: list[Piece], cast: set[str], camera: Camera
) -> tuple[bytes, dict[str, tuple[float, float]]]:
    """The picture, and where the label of each name points."""
    scale = float(np.linalg.norm(camera.axes[0]))
    # What is cast in must show through its concrete.
    before = before + [replace(piece, color=CONCRETE) for name, piece in zip(names, added, strict=True) if name in cast]
    inner = [(name, piece) for name, piece in zip(names, added, strict=True) if name not in cast]
    new, old = exposed([piece for _, piece in inner], camera), exposed(before, camera)
    seen = (new.owner >= 0) & (new.depth >= old.depth - 0.5)
    hidden = (new.owner >= 0) & ~seen
    pixels = old.pixels
    pixels[seen] = new.pixels[seen]
    pixels[hidden] = THROUGH * new.pixels[hidden] + (1 - THROUGH) * pixels[hidden]
    for piece in (piece for piece in added if scale * piece.body.breadth / piece.body.size < THIN):
        _trace(piece, camera, pixels)
    middles = (np.clip(piece.box.mean(axis=0) @ camera.axes.T + camera.shift, 0, (WIDTH, HEIGHT, 0)) for piece in added)
    points = {name: (x / WIDTH, y / HEIGHT) for name, (x, y, _) in zip(names, middles, strict=True)}
    points |= _points([name for name, _ in inner], new.owner, seen)
    return png_of(pixels, smoothed=False), {name: (float(x), float(y)) for name, (x, y) in points.items()}


def _camera(added: Sequence[Piece], before: Sequence[Piece]) -> Camera:
    """From the side on which the least stands before the new parts, and onto the broadest face."""
    new = np.concatenate([piece.box for piece in added])
    whole = np.concatenate([new, *(piece.box for piece in before)])
    low, high = new.min(axis=0), new.max(axis=0)
    middle, reach = (low + high) / 2, (high - low).max() / 2
    reach = max(CONTEXT * reach, min(np.ptp(whole, axis=0).max() / 8, 300.0))
    context = whole.clip(middle - reach, middle + reach)
    lean = np.zeros(3)
    for piece in before:
        # What is near and broad would hide the most.
        offset = middle - (piece.box[0] + piece.box[-1]) / 2
        lean += offset * piece.body.breadth / (reach**2 + offset @ offset) ** 1.5
    across, deep, tall = np.ptp(context, axis=0)
    eye = np.array([0.5, 0.8, 0.5] if across > deep else [0.8, 0.5, 0.5])
    eye[2] = 1.2 if tall < 0.4 * min(across, deep) else eye[2]
    eye[:2] *= np.where(lean[:2] > 0.05, 1, -1)
    return Camera.showing(context, eye.tolist(), int(0.84 * WIDTH), HEIGHT - 1).widened(WIDTH, HEIGHT)


def _trace(piece: Piece, camera: Camera, pixels: np.ndarray) -> None:
    """A rod or a wire may be too thin to cover a pixel, so it is drawn as a line."""
    start, end = piece.box[[0, -1]] @ camera.axes.T + camera.shift
    x, y, _ = np.linspace(start, end, 2 * WIDTH).astype(int).T
    for right, down in ((0, 0), (1, 0), (0, 1)):
        within = (x + right >= 0) & (x + right < WIDTH) & (y + down >= 0) & (y + down < HEIGHT)
        pixels[y[within] + down, x[within] + right] = 220 * np.array(piece.color)


def _points(names: Sequence[str], owner: np.ndarray, seen: np.ndarray) -> dict[str, tuple[float, float]]:
    """For each name a pixel in the midst of its most visible piece."""
    y, x = np.nonzero(owner >= 0)
    pieces, visible = owner[y, x], seen[y, x]
    areas = np.bincount(pieces, np.where(visible, 1.0, 0.05), len(names))
    found = {}
    for name in dict.fromkeys(names):
        best = max((index for index, each in enumerate(names) if each == name), key=areas.__getitem__)
        own = pieces == best
        own &= visible if (own & visible).any() else True
        if own.any():
            nearest = np.argmin((x[own] - x[own].mean()) ** 2 + (y[own] - y[own].mean()) ** 2)
            found[name] = (x[own][nearest] + 0.5) / WIDTH, (y[own][nearest] + 0.5) / HEIGHT
    return found


def _spread(points: Mapping[str, tuple[float, float]]) -> list[Label]:
    """Half of them down each side, each as near the height of its point as the others allow."""
    ordered, labels = sorted(points.items(), key=lambda each: each[1]), []
    half = (len(ordered) + (ordered[len(ordered) // 2][1][0] < 0.5)) // 2 if ordered else 0
    for x, side in ((0.06, ordered[:half]), (0.94, ordered[half:])):
        level, room = -LABEL / 2, min(LABEL, 1 / (len(side) + 1))
        for index, (text, point) in enumerate(sorted(side, key=lambda each: each[1][1])):
            level = min(max(point[1], level + room, room / 2), 1 - room * (len(side) - index - 0.5))
            labels.append(Label(text, (x, round(level, 4)), (round(point[0], 4), round(point[1], 4))))
    return labels
