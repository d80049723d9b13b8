"""The axes that a machine's shafts and pivots turn about, and the distances between those that drive one another."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from mdcad.documents.assembly.contacts import neighbors
from mdcad.documents.assembly.nodes import Joined
from mdcad.documents.assembly.pieces import Piece
from mdcad.parts.part import BEARINGS, LOOPS

# In mm. Lines nearer than this are one.
SAME_LINE = 0.5
LEAST_STACKED = 4


class Axis(NamedTuple):
    """That of the `shaft`, which is its longest round piece. `seated` are all that its joints name."""

    shaft: Piece
    seated: list[Piece]
    # Whether it has a wheel or a rolling bearing, and is more than a hinge or a slide.
    driven: bool

    def holds(self, piece: Piece) -> bool:
        """Whether that is round about it."""
        return bool(piece.mesh.radius) and is_parallel(piece, self.shaft) and distance(piece, self.shaft) < SAME_LINE


def axes_of(joints: Sequence[Joined], pieces: Sequence[Piece]) -> list[Axis]:
    """The driven ones first."""
    found: list[Axis] = []
    for joined in (each for each in joints if each.joint.type in ("bearing", "keyed")):
        for pair in neighbors(joined, pieces):
            if not (rounds := [piece for piece in pair if piece.mesh.radius]):
                continue
            rolling = any(piece.part.bought and piece.part.goods in BEARINGS for piece in pair)
            axis = Axis(
                max(rounds, key=lambda piece: piece.length), list(pair), rolling or joined.joint.type == "keyed"
            )
            for other in [each for each in found if each.holds(axis.shaft)]:
                found.remove(other)
                shaft = max(other.shaft, axis.shaft, key=lambda piece: piece.length)
                axis = Axis(shaft, list(dict.fromkeys((*other.seated, *axis.seated))), other.driven or axis.driven)
            found.append(axis)
    return sorted(found, key=lambda axis: (not axis.driven, int(axis.shaft.tag)))


def stacks_of(pieces: Sequence[Piece]) -> list[Axis]:
    """Pins on which several parts are threaded in an order that matters. Of those that are alike, one."""
    found: dict[tuple[str, ...], Axis] = {}
    for stack in threaded(pieces):
        found.setdefault(tuple(each.tag for each in stack.seated), stack)
    return list(found.values())


def threaded(pieces: Sequence[Piece]) -> Iterator[Axis]:
    """Each such pin, and then what is on it, in order."""
    for pin in (each for each in pieces if each.length > 5 * each.mesh.radius > 0 and not each.part.bought):
        places = {}
        for piece in (each for each in pieces if each is not pin and not each.fastener and is_parallel(each, pin)):
            along = float((piece.center - pin.center) @ pin.axis)
            on_pin = pin.center + along * pin.axis
            if abs(along) < pin.length / 2 and ((piece.bounds[0] < on_pin) & (on_pin < piece.bounds[1])).all():
                places[piece] = along
        if len(places) >= LEAST_STACKED:
            yield Axis(pin, [pin, *sorted(places, key=places.__getitem__)], False)


def drives_of(joints: Sequence[Joined], pieces: Sequence[Piece]) -> Iterator[tuple[Piece, Piece]]:
    """The pairs of wheels that mesh, or that one belt or chain runs over."""
    belts = {piece.name for piece in pieces if piece.part.bought and piece.part.goods in LOOPS}
    groups = [joined.names for joined in joints if joined.joint.type == "mesh" and not belts & set(joined.names)]
    groups += [[name for joined in joints if belt in joined.names for name in joined.names] for belt in sorted(belts)]
    for names in groups:
        wheels = {piece.name: piece for piece in pieces if piece.name in names and piece.name not in belts}
        for first, second in itertools.combinations((each for each in wheels.values() if each.mesh.radius), 2):
            if distance(first, second) > SAME_LINE:
                yield first, second


def is_parallel(first: Piece, second: Piece) -> bool:
    return bool(abs(first.axis @ second.axis) > 1 - 1e-6)


def distance(first: Piece, second: Piece) -> float:
    """Between their axes."""
    offset = second.center - first.center
    if is_parallel(first, second):
        return float(np.linalg.norm(np.cross(offset, first.axis)))
    normal = np.cross(first.axis, second.axis)
    return float(abs(offset @ normal) / np.linalg.norm(normal))
