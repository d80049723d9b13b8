"""Finds the bolts that are missing, that cannot pass their holes, or that no wrench can reach."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache
from typing import Any

import numpy as np
from manifold3d import Manifold

from mdcad.validation import tolerances
from mdcad.validation.pieces import Pieces

FACETS, DIRECTIONS = 32, 24
# In mm: how far a probe keeps off a face that it starts on, and the rim of metal that a hole must have around it.
OFF, RIM = 0.1, 4.0


class Bolt:
    """One line of a joint's `bolts`. In its frame the nut lies below z = 0, and the grip above."""

    def __init__(self, pieces: Pieces, joint: Mapping[str, Any], frame: np.ndarray, number: int) -> None:
        self.pieces, self.frame, self.stored = pieces, frame, joint["bolts"]
        self.name = f"bolt {number} of {joint['name']}"
        self.parts, self.diameter = joint["parts"], float(self.stored["diameter_mm"])
        self.grip, self.hole = float(self.stored["grip_mm"]), float(self.stored["hole_mm"])
        self.nut = self._nut()
        self.bolt = self._bolt() if self.nut else ""

    def missing(self) -> Iterator[str]:
        if not self.nut:
            yield f"{self.name} has no nut"
        elif not self.bolt:
            yield f"{self.name} is missing, or does not reach through its nut"

    def misaligned(self) -> Iterator[str]:
        """Half of the hole's play must be left all round, and each part must have metal around it."""
        labels = self.pieces.of(*self.parts)
        passage = _rod((self.diameter + self.hole) / 2, OFF, self.grip - OFF)
        for label in self.pieces.cuts(passage, self.frame, labels):
            yield f"{label} has no hole in line with {self.name}"
        around = self.pieces.cuts(_rod(self.hole + 2 * RIM, OFF, self.grip - OFF), self.frame, labels)
        for name in set(self.parts) - set(map(self.pieces.part, around)):
            yield f"{self.name} does not pass through {name}"

    def cramped(self) -> Iterator[str]:
        if not (self.nut and self.bolt):
            return
        nut, bolt = (self.pieces.points(label, self.frame) for label in (self.nut, self.bolt))
        across = np.sqrt(3) * np.hypot(nut[:, 0], nut[:, 1]).max()
        ends = {"nut": (nut[:, 2].max() - OFF, nut[:, 2].min())}
        if self.stored["headed"]:
            head = bolt[np.hypot(bolt[:, 0], bolt[:, 1]) > 0.6 * self.diameter, 2]
            ends["head"] = (head.min() + OFF, head.max())
        others = self.pieces.pose.keys() - {self.nut, self.bolt}

        def faults(turned: str) -> Iterator[str]:
            """With that end turned, and the other only held."""
            for name, (seat, top) in ends.items():
                if blocking := self._in_the_way(across, seat, top, tolerances.WRENCH_SWING * (name == turned), others):
                    yield f"{blocking} leaves no room for a wrench on the {name} of {self.name}"

        if all(any(faults(turned)) for turned in ends):
            yield from faults("nut")

    def _in_the_way(self, across: float, seat: float, top: float, swing: float, others: Collection[str]) -> str:
        """Of a ring on the hexagon, or else of both a socket along the axis and a handle in every direction."""
        ring, out = tolerances.WRENCH_RING * across, np.sign(top - seat)
        if blocking := self.pieces.cuts(_rod(ring, seat, top), self.frame, others):
            return next(iter(blocking))
        socket = self.pieces.cuts(_rod(ring, top, top + out * tolerances.SOCKET * across), self.frame, others)
        size = (tolerances.HANDLE * across, across, abs(top - seat))
        handle = Manifold.cube(size).translate((0, -across / 2, min(seat, top)))
        swept = (handle + handle.rotate((0, 0, swing))).hull()
        turned = (swept.rotate((0, 0, 360 * i / DIRECTIONS)) for i in range(DIRECTIONS))
        return (
            next(iter(socket)) if socket and all(self.pieces.cuts(each, self.frame, others) for each in turned) else ""
        )

    def _nut(self) -> str:
        below = np.array([[-OFF, -OFF, -1.5 * self.diameter], [OFF, OFF, 0.0]])
        for label in (
            each for each in self.pieces.near(below, self.frame) if self.pieces.part(each) == self.stored["nut"]
        ):
            points = self.pieces.points(label, self.frame)
            x, y, z = (points.min(axis=0) + points.max(axis=0)) / 2
            if np.hypot(x, y) < OFF and -1.5 * self.diameter < z < 0:
                return label
        return ""

    def _bolt(self) -> str:
        core = _rod(0.9 * self.diameter, self.pieces.points(self.nut, self.frame)[:, 2].min(), self.grip)
        filled = self.pieces.cuts(core, self.frame, self.pieces.of(self.stored["bolt"]))
        return next((label for label, share in filled.items() if share > 0.999), "")


@lru_cache(maxsize=256)
def _rod(diameter: float, start: float, end: float) -> Manifold:
    return Manifold.cylinder(abs(end - start), diameter / 2, diameter / 2, FACETS).translate((0, 0, min(start, end)))
