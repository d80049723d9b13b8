"""A frame in one kit of sections: its solution, its strength, and the anchors of its feet."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from mdcad.assembly.joints import Joint
from mdcad.core.catalogs import Row, catalog_cache
from mdcad.core.materials import Material
from mdcad.core.units import FORCE, MM, STRESS
from mdcad.core.worksheet import Worksheet
from mdcad.machines.bench import Bench
from mdcad.machines.modules.footing import DRILLED_IN, anchored, size_anchors
from mdcad.machines.rig.burden import Burden
from mdcad.machines.rig.kit import BACKING_LENGTH, Kit, gauge_of
from mdcad.machines.rig.model import Model
from mdcad.machines.rig.rating import DAMPING, SOLVED, STIFFEN, rate_members, rate_welds
from mdcad.machines.rig.response import Response
from mdcad.machines.rig.steelwork import Piece, Steelwork, Vector, point
from mdcad.machines.rig.table import ANCHOR_OUT, PAD, Foot
from mdcad.mechanics import lattices, mounting, rolled
from mdcad.mechanics.rolled import Rolled
from mdcad.mechanics.sections import Section, drilled
from mdcad.mechanics.vibration import Vibration
from mdcad.parts.part import Placement

NAME = "frame"
ANCHORS = [(10, "4.6"), (12, "4.6"), (12, "8.8"), (16, "8.8")]


class Form(NamedTuple):
    """Steelwork of one kit, on its `feet`, or else welded to something stiff at each place that is `held`."""

    work: Steelwork
    feet: Sequence[Foot]
    held: Sequence[tuple[Piece, Vector]] = ()


class Seat(NamedTuple):
    """What bolts something of that name to a rail. `lever` is its height over the spacing of its bolts.

    `foot` is the width of a pillow block, and `hole` that of a bolt's, in mm. A source has `room` between its front
    feet and its guard.
    """

    name: str
    thread: Row
    hole: float
    lever: float = 0.0
    foot: float = math.inf
    room: float = math.inf


@dataclass(frozen=True)
class Framing:
    """How to lay a frame out in any kit, and how to put its `burden` on it. `pierced` is a hole in a post, in mm."""

    form: Callable[[Kit], Form]
    burden: Callable[[Kit, Model], Burden]
    seats: Sequence[Seat]
    section: str | None = None
    pierced: float = 0.0


@dataclass(frozen=True)
class Solved:
    kit: Kit
    form: Form
    burden: Burden
    vibration: Vibration
    # The node of each foot's pad, and the place of its hole.
    feet: dict[Piece, tuple[int, Vector]]

    @cached_property
    def response(self) -> Response:
        return Response(self.burden.model, self.vibration, self.burden.pushes, self.burden.down)

    def seated(self, name: str) -> dict[str, float]:
        """The greatest force across a shaft at either of its bearings, in each case."""
        forces = self.response.greatest(self.response.forces[self.burden.seats[name], 7:9], True).max(axis=0)
        return dict(zip(self.response.cases, forces.tolist(), strict=True))

    def anchor_loads(self) -> tuple[float, float]:
        """The greatest lift and shear at any foot."""
        axes = next(iter(self.feet)).axes
        reactions = axes @ self.response.reactions[[node for node, _ in self.feet.values()], :3]
        lift = -float(self.response.least(reactions[:, 2]).min())
        return max(lift, 0.0), float(self.response.greatest(reactions[:, :2], True).max())


def solved(framing: Framing, kit: Kit, steel: Material) -> Solved:
    form = framing.form(kit)
    model = Model(form.work, steel)
    feet = {foot.pad: (model.node(foot.under, foot.pad.start), foot.hole) for foot in form.feet}
    model.pinned += [node for node, _ in feet.values()]
    model.fixed += [model.node(piece, place) for piece, place in form.held]
    burden = framing.burden(kit, model)
    vibration = model.close(DAMPING.value)
    return Solved(kit, form, burden, vibration, feet)


def rate_strength(sheet: Worksheet, frame: Solved, framing: Framing, steel: Material) -> None:
    kit, seats = frame.kit, dict[str, list[Seat]]()
    for seat in framing.seats:
        seats.setdefault("rail" if seat.lever else "slide", []).append(seat)
    holed = {role: _weakening(getattr(kit, role), max(each.hole for each in own)) for role, own in seats.items()}
    if framing.pierced:
        holed["post"] = kit.side / (kit.side - framing.pierced / 2)
    rate_members(sheet, frame.response, steel, holed)
    rate_welds(sheet, frame.response, steel, frame.feet)
    strength = steel.needs("yield_strength")
    for role, own in seats.items():
        _rate_seat(sheet.of(role), getattr(kit, role), max(_pull(frame, seat) for seat in own), steel)
    if frame.feet:
        lift = sheet.note("anchor_lift", frame.anchor_loads()[0], FORCE, "F", f"{SOLVED}: at one foot")
        width = next(iter(frame.feet)).section.height
        stress = sheet.step(mounting.foot_stress, lift, ANCHOR_OUT * MM, width, PAD * MM)
        sheet.check("foot_yield", demand=stress, capacity=strength, dimension=STRESS, remedy=STIFFEN)


def _pull(frame: Solved, seat: Seat) -> float:
    if seat.lever:
        return max(frame.seated(seat.name).values()) * math.hypot(0.5, seat.lever)
    lifts = [frame.response.at_end(member, 0, np.zeros(3))[2] for member in frame.burden.seats[seat.name]]
    return float(frame.response.greatest(np.array(lifts)).max())


def _rate_seat(sheet: Worksheet, rail: Section, pull: float, steel: Material) -> None:
    """Under one bolt: the flange of an open section, or the side walls of a tube."""
    sheet.note("bolt_pull", pull, FORCE, "F", f"{SOLVED}: on one, at the most")
    if isinstance(rail, Rolled):
        capacity = sheet.step(mounting.flange_capacity, rail.wall, steel.needs("yield_strength"))
    else:
        capacity = crushing(sheet, rail, steel)
    sheet.check("seat", demand=pull, capacity=capacity, dimension=FORCE, remedy=STIFFEN)


def crushing(sheet: Worksheet, tube: Section, steel: Material) -> float:
    """The force of a bolt through it, on a backing plate, at which its side walls give way."""
    strength = steel.needs("yield_strength")
    slender = sheet.step(mounting.wall_slenderness, tube.height, tube.wall, strength, steel.elastic_modulus)
    imperfect = sheet.step(lattices.imperfection, slender, name="wall_imperfection")
    reduction = sheet.step(lattices.buckling_reduction, imperfect, slender, name="wall_reduction")
    return sheet.step(mounting.wall_capacity, reduction, strength, tube.wall, BACKING_LENGTH * MM)


@catalog_cache
def _weakening(rail: Section, hole: float) -> float:
    """By how much an upright hole raises a rail's stress, in bending either way."""
    if not isinstance(rail, Rolled):
        return rail.whole.second_moment / drilled(rail, hole * MM, True).second_moment
    net = rolled.drilled_figure(rail, hole * MM, gauge_of(rail) * MM, rail.shape == "angle")
    ways = ((0.0, 1.0, 0.0), (0.0, 0.0, 1.0))
    return max(float(net.bending_stress(*way).value / rail.figure.bending_stress(*way).value) for way in ways)


def anchor(bench: Bench, frame: Solved, pad: str) -> Joint:
    """`pad` is the name of its feet."""
    lift, shear = frame.anchor_loads()
    loads = {"shear_y": shear} | ({"tension": lift} if lift else {})
    anchors = size_anchors(bench, f"{NAME}_anchor", ANCHORS, **loads)
    frames = [Placement(point(foot.hole), point(foot.pad.axes[0]), point(foot.pad.axes[2])) for foot in frame.form.feet]
    level = "Bolt all {feet} feet to a level concrete floor, with shims under any that stands clear."
    bench.sheet.instruct("must", NAME, level, feet=len(frames))
    bench.sheet.instruct("maintenance", NAME, "Look for cracks at the welds, and tighten every bolt.", every="month")
    return anchored(bench, anchors, pad, PAD, frames, DRILLED_IN)
