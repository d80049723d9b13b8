"""What sits where along each shaft of a machine."""

from __future__ import annotations

from typing import NamedTuple

from mdcad.assembly.joints import Joint
from mdcad.parts.part import BEARINGS
from mdcad.sizing.result import Result


class Seat(NamedTuple):
    """Of one piece of a bearing, or of something that is keyed or welded on; so many mm along its shaft."""

    at: float
    joint: Joint

    @property
    def part(self) -> str:
        return self.joint.parts[0]


def seats_of(machine: Result) -> dict[str, list[Seat]]:
    """For each shaft that has rolling bearings, from one end to the other."""
    assert machine.structure is not None
    parts, joints = machine.parts, machine.structure.joints
    journals = [
        each for each in joints if each.joint.type == "bearing" and parts[each.joint.parts[0]].goods in BEARINGS
    ]
    found: dict[str, list[Seat]] = {each.joint.parts[1]: [] for each in journals}
    for joint, _, pieces in (*journals, *(each for each in joints if each.joint.type in ("keyed", "weld"))):
        if joint.parts[1:] and (shaft := joint.parts[1]) in found:
            along, places = parts[shaft].placements[0].inverse(), parts[joint.parts[0]].placements
            found[shaft] += [Seat((along * places[piece]).origin[2], joint) for piece in pieces]
    return {shaft: sorted(seats, key=lambda seat: seat.at) for shaft, seats in found.items()}
