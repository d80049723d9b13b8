"""Proves that a machine holds together, from its meshes and the joints that `result.json` declares."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from mdcad.validation import tolerances
from mdcad.validation.bolts import Bolt
from mdcad.validation.findings import Finding
from mdcad.validation.pieces import Pieces

Stored = Mapping[str, Any]
GROUND = ""
# The parts of such a joint may hold one another in a chain: wheel, belt and wheel.
CHAINED = ("mesh", "clamped")
MOST_NAMED = 6


class Declared(NamedTuple):
    """The joints of a design's machines, and the matrices that place each of their parts' pieces."""

    joints: Sequence[Stored]
    places: Mapping[str, Sequence[np.ndarray]]

    @classmethod
    def read(cls, record: Stored) -> Declared | None:
        """None if it holds no machine, or is from a release that stored no joints."""
        places = {
            part["name"]: list(map(_matrix, part["placements"])) for part in record["parts"] if "placements" in part
        }
        return cls(record["joints"], places) if places else None

    @property
    def cast(self) -> set[frozenset[str]]:
        """The pairs of parts of which one is cast into the other."""
        joints = (joint["parts"] for joint in self.joints if joint.get("cast"))
        return {frozenset((first, other)) for first, *others in joints for other in others}


def in_place(name: str, found: Sequence[np.ndarray], declared: Declared, parts: Sequence[str] | None = None) -> Finding:
    """Each declared piece is among those `found`, which are of those `parts` if the file names them."""
    matrices, names = np.array(found), np.array(parts or ())

    def missing() -> Iterator[str]:
        for part, places in declared.places.items():
            own = matrices[names == part] if parts else matrices
            for number, place in enumerate(places, 1):
                off = abs(own - place) * (tolerances.LEVER, tolerances.LEVER, tolerances.LEVER, 1)
                if not (off.max(axis=(1, 2)) < tolerances.IN_PLACE).any():
                    yield f"piece {number} of {part}"

    return _finding(name, missing())


def holds_together(pieces: Pieces, declared: Declared, chord_error: float) -> list[Finding]:
    held: DisjointSet = DisjointSet([GROUND, *pieces.pose])
    open_joints = [fault for joint in declared.joints for fault in _close(pieces, joint, chord_error, held)]
    loose = (label for label in pieces.of(*declared.places) if not held.connected(label, GROUND))
    bolts = [
        Bolt(pieces, joint, _matrix(line), number)
        for joint in declared.joints
        if "bolts" in joint
        for number, line in enumerate(joint["bolts"]["lines"], 1)
    ]
    return [
        _finding("joints_touch", open_joints),
        _finding("joined_to_ground", loose),
        _finding("bolts_fitted", (fault for bolt in bolts for fault in bolt.missing())),
        _finding("holes_line_up", (fault for bolt in bolts for fault in bolt.misaligned())),
        _finding("wrench_room", (fault for bolt in bolts for fault in bolt.cramped())),
    ]


def _close(pieces: Pieces, joint: Stored, chord_error: float, held: DisjointSet) -> Iterator[str]:
    """Merges the pieces that the joint holds together, and gives what is wrong with it."""
    reach, (_, *others) = float(joint["clearance_mm"]) + tolerances.gauge_tolerance(0, chord_error), joint["parts"]
    # A bolt also holds a stack of several parts, each of which touches only the next.
    stacked = joint["type"] in CHAINED or (joint["type"] == "bolted" and len(others) > 1)
    direct, chained = set(pieces.of(*others)), set(pieces.of(*joint["hardware"], *(others if stacked else ())))
    for first in joint["pieces"]:
        if first not in pieces.pose:
            yield f"{first} is missing"
            continue
        group = [first, *(label for label in pieces.touching(first, direct, reach) if label != first)]
        left = chained - set(group)
        for label in group:
            reached = pieces.touching(label, left, reach)
            left.difference_update(reached)
            group += reached
            held.merge(first, label)
        for name in {*others, *joint["hardware"]} - set(map(pieces.part, group)):
            yield f"{first} does not touch {name}"
        if joint["type"] == "ground":
            heights = pieces.points(first, np.eye(4))[:, 2]
            if "outside" in joint or (heights.min() <= reach and heights.max() >= -reach):
                held.merge(first, GROUND)
            else:
                yield f"{first} does not touch the ground"


def _finding(name: str, faults: Iterable[str]) -> Finding:
    found = list(faults)
    more = [f"and {len(found) - MOST_NAMED} more"] * (len(found) > MOST_NAMED)
    return Finding(name, not found, detail=", ".join([*found[:MOST_NAMED], *more]))


def _matrix(place: Stored) -> np.ndarray:
    (x, y, z), (d, e, f), (a, b, c) = place["origin"], place["x_axis"], place["z_axis"]
    return np.array([(d, b * f - c * e, a, x), (e, c * d - a * f, b, y), (f, a * e - b * d, c, z), (0, 0, 0, 1)], float)
