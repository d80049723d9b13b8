"""Finds views their places in the free part of a sheet."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mdcad.documents.drawing.marks import Mark, bounds_of

GAP = 7.0
# Left, bottom, right and top.
Box = tuple[float, float, float, float]
Group = tuple[complex, Sequence[Mark]]


class Block(NamedTuple):
    """Groups of marks that move as one, and the box around them."""

    groups: Sequence[Group]
    box: Box

    @classmethod
    def of(cls, marks: Sequence[Mark]) -> Block:
        return cls([(0j, marks)], bounds_of(marks))

    @classmethod
    def joined(cls, blocks: Sequence[Block]) -> Block:
        boxes = np.array([each.box for each in blocks])
        (left, bottom), (right, top) = boxes[:, :2].min(axis=0).tolist(), boxes[:, 2:].max(axis=0).tolist()
        return cls([group for each in blocks for group in each.groups], (left, bottom, right, top))

    @property
    def size(self) -> complex:
        return complex(self.box[2] - self.box[0], self.box[3] - self.box[1])

    def moved(self, by: complex) -> Block:
        left, bottom, right, top = self.box
        box = (left + by.real, bottom + by.imag, right + by.real, top + by.imag)
        return Block([(offset + by, marks) for offset, marks in self.groups], box)

    def at(self, left: float, bottom: float) -> Block:
        return self.moved(complex(left - self.box[0], bottom - self.box[1]))


def abreast(blocks: Sequence[Block]) -> Block:
    """From left to right, each at its own height."""
    row = [blocks[0]]
    for block in blocks[1:]:
        row.append(block.moved(row[-1].box[2] + GAP - block.box[0]))
    return Block.joined(row)


def stacked(upper: Block, lower: Block) -> Block:
    return Block.joined([upper, lower.moved(1j * (upper.box[1] - GAP - lower.box[3]))])


def packed(sizes: Sequence[complex], room: Box, taken: Sequence[Box]) -> list[Box] | None:
    """Each as high as it can go and then as far left; or, if they do not fit so, left first and then high."""
    return next(filter(None, (_packed(sizes, room, taken, in_rows) for in_rows in (True, False))), None)


def _packed(sizes: Sequence[complex], room: Box, taken: Sequence[Box], in_rows: bool) -> list[Box] | None:
    found: list[Box] = []
    for size in sizes:
        others = [*taken, *found]
        lefts = {room[0], *(box[2] + GAP for box in others)}
        tops = {room[3], *(box[1] - GAP for box in others)}
        spots = (
            (x, y - size.imag, x + size.real, y)
            for x in lefts
            for y in tops
            if room[0] <= x <= room[2] - size.real and room[1] + size.imag <= y <= room[3]
        )
        ordered = sorted(spots, key=lambda box: (-box[3], box[0]) if in_rows else (box[0], -box[3]))
        spot = next((each for each in ordered if all(_gap(each, box) > GAP / 2 for box in others)), None)
        if spot is None:
            return None
        found.append(spot)
    return found


def spread(blocks: Sequence[Block], spots: Sequence[Box], room: Box, taken: Sequence[Box]) -> list[Block]:
    """Each at its spot, and then eased into the middle of the space that its neighbors leave."""
    boxes = [list(spot) for spot in spots]
    for axis in (1, 0) * 4:
        for box in reversed(boxes):
            shift = sum(_play(box, axis, room, [*taken, *boxes])) / 2
            box[axis] += shift
            box[axis + 2] += shift
    return [block.at(box[0], box[1]) for block, box in zip(blocks, boxes, strict=True)]


def in_corner(blocks: Sequence[Block], room: Box, taken: Sequence[Box]) -> list[Block] | None:
    """They move as one into the top left corner. None, if they do not fit there."""
    left, _, _, top = Block.joined(blocks).box
    moved = [block.moved(complex(room[0] - left, room[3] - top)) for block in blocks]
    _, bottom, right, _ = Block.joined(moved).box
    clear = all(_gap(block.box, box) > GAP / 2 for block in moved for box in taken)
    return moved if clear and right <= room[2] and bottom >= room[1] else None


def eased(blocks: Sequence[Block], room: Box, taken: Sequence[Box]) -> list[Block]:
    """They move as one into the middle of the space that is left to them."""
    for axis, way in ((1, 1j), (0, 1)):
        plays = [_play(block.box, axis, room, taken) for block in blocks]
        shift = (max(back for back, _ in plays) + min(on for _, on in plays)) / 2
        blocks = [block.moved(way * shift) for block in blocks]
    return list(blocks)


def _play(box: Sequence[float], axis: int, room: Box, others: Sequence[Sequence[float]]) -> tuple[float, float]:
    """How far it could move back along that axis, as a figure below zero, and how far on."""
    beside = [each for each in others if _apart(box, each, 1 - axis) < GAP / 2 - 1e-6]
    low = max([room[axis], *(each[axis + 2] + GAP / 2 for each in beside if each[axis + 2] <= box[axis])])
    high = min([room[axis + 2], *(each[axis] - GAP / 2 for each in beside if each[axis] >= box[axis + 2])])
    return low - box[axis], high - box[axis + 2]


def _apart(first: Sequence[float], second: Sequence[float], axis: int) -> float:
    return max(first[axis] - second[axis + 2], second[axis] - first[axis + 2])


def _gap(first: Box, second: Box) -> float:
    return max(_apart(first, second, 0), _apart(first, second, 1))
