"""The frame under a sited transmission: how wide and how high it stands, and what it carries. Sizes are in mm."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

import numpy as np

from mdcad.core.units import GRAVITY, MM
from mdcad.machines.modules.placing import at
from mdcad.machines.rig.burden import Burden, Closed, cases_of
from mdcad.machines.rig.duty import Axle, Case
from mdcad.machines.rig.frame import Form
from mdcad.machines.rig.guarding import Guarded
from mdcad.machines.rig.kit import Kit
from mdcad.machines.rig.legs import stand_under
from mdcad.machines.rig.lever import Lever
from mdcad.machines.rig.model import Model
from mdcad.machines.rig.room import Room, span
from mdcad.machines.rig.siting import Sited
from mdcad.machines.rig.stance import carried_middle, spread
from mdcad.machines.rig.steelwork import Piece
from mdcad.machines.rig.table import Plan, Table
from mdcad.parts.part import Placement

# How far a tilted frame's sills may reach beyond its sides, and the least height of anything on it.
BED, ABOVE_FLOOR = 180.0, 130.0
# The least height of a guard: where it passes over a sill, and elsewhere.
OVER_SILL, OVER_FLOOR = 100.0, 40.0


class Standing:
    def __init__(
        self, sited: Sited, axles: Mapping[str, Axle], case: Case, guards: Sequence[Guarded], lever: Lever | None
    ) -> None:
        self.sited, self.axles, self.case, self.guards, self.lever = sited, axles, case, guards, lever
        self.sides, self._tables = next(iter(axles.values())).bearings, dict[Kit, Table]()
        rooms = [*case.rooms, *(room for site in sited.sites.values() for room in site.swept)]
        for source in (site for site in sited.sites.values() if site.lines and site.slides):
            side = sited.train.drives[source.link].side
            x = source.jack_at(side, self.sides[side > 0])
            rooms.append(source.jack_room((x - 15, x + 15)))
        lows = [each.guard.outline.bounds[1] - OVER_FLOOR for each in guards]
        lows += [each.bottom_at(y) - OVER_SILL for each in guards for y in sited.posts]
        floor = math.floor(min([sited.floor, *lows]))
        self._world = self._tilted(floor, rooms) if case.incline else at(z=-floor)
        x, y, height = (self._world * at(*carried_middle(sited, list(axles.values()), case))).origin
        self._stance, posts, raised = spread(x, height), list(sited.posts), {}
        posts[0], posts[-1] = span(posts[0], posts[-1], *spread(y, height))
        if lever:
            raised = {(int(lever.side > 0), lever.idler.pivot.real): lever.reach}
            rooms += lever.rooms(self.sides[lever.side > 0])
        sills = self.sides if case.incline else self._stance
        self.plan = Plan(self.sides, floor, posts, sited.berths, rooms, sills, raised, not case.incline)

    def _tilted(self, floor: float, rooms: Sequence[Room]) -> Placement:
        tilt, none = self.sited.back.inverse(), (0.0, 0.0)
        bed = Room((self.sides[0] - BED, self.sides[1] + BED), none, (floor - BED / 2, floor))
        guards = (
            Room(span(guard.face, guard.front), none, guard.outline.bounds[1::2])
            for guard in (each.guard for each in self.guards)
        )
        lowest = min((tilt * at(x, 0, z)).origin[2] for room in (bed, *guards, *rooms) for x in room.x for z in room.z)
        return at(z=max(self.case.height, math.ceil(ABOVE_FLOOR - lowest))) * tilt

    def world(self, kit: Kit) -> Placement:
        """Leads from the tool's frame to one with the floor at z = 0."""
        return self._world if self.case.incline else at(z=-self.table(kit).floor)

    def table(self, kit: Kit) -> Table:
        if kit not in self._tables:
            self._tables[kit] = Table(self.plan, kit)
            if self.case.incline:
                stand_under(self._tables[kit], self._world, self._stance)
        return self._tables[kit]

    def form(self, kit: Kit) -> Form:
        return Form(self.table(kit).work, self.table(kit).feet)

    def lever_post(self, kit: Kit) -> Piece:
        return self.table(kit).posts[next(iter(self.plan.raised))]

    def burden(self, kit: Kit, model: Model) -> Burden:
        train, sites, back, first = self.sited.train, self.sited.sites, self.sited.back, self.sited.berths[0]
        rails = self.table(kit).rails
        burden = Burden(model, np.array(back.direction((0.0, 0.0, -GRAVITY))), cases_of(train.shafts))
        # The case's feet lie a little within its reach.
        under = [model.node(rail, (0.0, 0.8 * y, 0.0)) for rail in rails[first.name] for y in first.y]
        for name, shaft in train.shafts.items():
            closed = Closed(under, self.case.closed) if self.case.closed and name == first.name else None
            burden.shaft(shaft, sites[name], rails[name], self.axles[name].carried, closed)
        if source := train.source:
            burden.source(source, sites[source.name], rails[source.name], back)
        if self.lever:
            burden.lever(self.lever, self.lever_post(kit))
        burden.rest(self.case.loads, under)
        if not self.case.closed:
            # The work drags the case along.
            shaft = train.shafts[first.name]
            torque = sum(each.power for each in shaft.rotors if not each.drives) / shaft.speed
            burden.twist("case", np.zeros(3), under, torque, np.sign(torque) * shaft.peak_torque)
        for guarded in self.guards:
            for site in guarded.sites:
                node = model.node(rails[site.name][guarded.side > 0], (0.0, site.at.real, 0.0))
                place = (guarded.guard.face, *model.nodes[node][1:] / MM)
                model.carry("guard", place, [node], guarded.guard.mass / len(guarded.sites))
        return burden
