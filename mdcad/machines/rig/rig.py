"""Puts a working tool on its rig: shafts, source, drives, take-ups, frame and guards. Sizes are in mm."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from mdcad.assembly.tree import Assembly, Member, weldment
from mdcad.core.errors import InputError
from mdcad.core.units import DEG, HOUR, LENGTH, MM
from mdcad.machines.bench import Bench
from mdcad.machines.drives.plan import SOURCE
from mdcad.machines.drives.transmission import LEVEL, transmit
from mdcad.machines.rig.choosing import select_frame
from mdcad.machines.rig.duty import Axle, Case, Drive
from mdcad.machines.rig.frame import NAME, Framing, Solved, anchor
from mdcad.machines.rig.guarding import Guarded, Passing, covers, fix_guard, guard_for
from mdcad.machines.rig.kit import Kit
from mdcad.machines.rig.linking import linked
from mdcad.machines.rig.mounts import bolt_blocks, shaft_seat
from mdcad.machines.rig.rigged import Carriage, Rig, Shaft, powered
from mdcad.machines.rig.siting import sited
from mdcad.machines.rig.sourcing import Sourced, rail_of, sourced
from mdcad.machines.rig.stance import rate_tipping
from mdcad.machines.rig.standing import Standing
from mdcad.machines.rig.table import Table
from mdcad.machines.rig.takeup import jack, state_take_up
from mdcad.parts.part import Part

ENGINE_TILT = 20 * DEG
# In mm below an engine's feet, for its idler to clear the floor.
LOWEST_PIVOT = 40.0


def rigged(bench: Bench, drive: Drive, axles: Sequence[Axle], case: Case) -> Rig:
    """Sizes and rates it all on the bench. The tool then draws its own parts to suit, and gives them to `holding`."""
    if drive.prime.kind == "engine" and abs(case.incline) > ENGINE_TILT:
        raise InputError("is over 20 deg, at which an engine runs dry of oil. Use a motor.", "incline")
    return _Rigging(bench, drive, axles, case).rig()


class _Rigging:
    def __init__(self, bench: Bench, drive: Drive, axles: Sequence[Axle], case: Case) -> None:
        self.bench, self.drive, links = bench, drive, linked(drive, axles)
        self.axles, self.sides = links.axles, axles[0].bearings
        found = sited(bench, drive, links, case)
        self.back = found.back
        self.train = transmit(bench, drive.prime, links.shafts, links.links, self.back.inverse() * LEVEL, drive.sense)
        self.sited = replace(found, train=self.train)
        self.source = self._source()
        if self.source:
            self.sited.sites[self.source.site.name] = self.source.site
        self.sites = self.sited.sites
        self.lever = self.source.lever if self.source else None
        for site in self.sites.values():
            if site.link:
                state_take_up(bench.sheet, self.train.drives[site.link], site.name, site.slide, site.away)
        self.guards = list(self._guards())
        self.standing = Standing(self.sited, self.axles, case, self.guards, self.lever)

    def _source(self) -> Sourced | None:
        if not (source := self.train.source):
            return None
        drive = self.train.drives[self.sited.sites[source.name].link]
        sites = self.sited.ends(drive)
        post = complex(self.sited.posts[1 if sites[0].away < 0 else -2], sites[0].top - LOWEST_PIVOT)
        return sourced(self.bench, source, drive, sites, self.back, post, self.drive.prime.life)

    def _guards(self) -> Iterator[Guarded]:
        ends = {side: [each for each in self.train.drives.values() if each.side == side] for side in (-1, 1)}
        for side, drives in ((side, drives) for side, drives in ends.items() if drives):
            names = dict.fromkeys(name for each in drives for name in (each.driver, each.driven) if name != SOURCE)
            shafts = [
                Passing(
                    self.sites[each.name], each.journal, each.ends[side > 0], any(r.hangs == side for r in each.rotors)
                )
                for each in map(self.train.shafts.__getitem__, names)
            ]
            lever = self.lever if self.lever and self.lever.side == side else None
            placed = [(each, *self.sited.ends(each)) for each in drives]
            name = f"{drives[0].name}_guard"
            yield guard_for(self.bench, name, placed, shafts, self.train.source, self.back, lever)

    def rig(self) -> Rig:
        bench, train, standing = self.bench, self.train, self.standing
        seats = [*map(shaft_seat, train.shafts.values())]
        if own := self.source:
            seats.append(own.seat(next(each.guard for each in self.guards if each.side == own.drive.side)))
        pierced = self.lever.sizes.pivot if self.lever else 0.0
        frame = select_frame(bench, Framing(standing.form, standing.burden, seats, self.drive.section, pierced))
        table, world = standing.table(frame.kit), standing.world(frame.kit)
        rate_tipping(bench, frame, world)
        bench.sheet.note("shaft_height", world.origin[2] * MM, LENGTH, source="above the floor")
        last = [*self._loops(), *self._clutch(frame.kit)]
        names = table.work.names(NAME)
        welded = list(table.work.members(NAME, bench.material))
        shafts, carriages = {name: self._shaft(name, table) for name in self.axles}, {}
        for name, shaft in shafts.items():
            carriages[name], lugs = self._carriage(shaft, frame)
            welded += lugs
        if own:
            bearers, post = [names[each] for each in table.bearers], self.sides[own.drive.side > 0]
            carriages[own.site.name], lugs = own.mounted(bench, table.rails[own.site.name], bearers, post)
            welded += lugs
        for guarded in self.guards:
            tabs, guard = fix_guard(bench, guarded, table.side(guarded.side), names)
            welded, last = welded + tabs, last + guard
        bench.sheet.instruct("maintenance", "pillow blocks", "Give each one stroke of grease.", every=100 * HOUR)
        first: list[Member] = [weldment(NAME, *welded), anchor(bench, frame, names[table.feet[0].pad])]
        taken = sum(rotor.power for axle in self.axles.values() for rotor in axle.rotors if not rotor.drives)
        source = powered(self.drive.prime, train, taken / train.power if train.power else 1.0)
        return Rig(train, shafts, source, world, first, carriages, last)

    def _loops(self) -> Iterator[Member]:
        for drive in self.train.drives.values():
            loop = self.source.loop if self.source and drive is self.source.drive else drive.assembly.at(self.back)
            if loop.members:
                yield replace(loop, supple=True)

    def _clutch(self, kit: Kit) -> list[Member]:
        if not (self.source and (lever := self.lever)):
            return []
        over = next(each for each in self.guards if each.side == lever.side).top_at(lever.idler.pivot.real)
        return self.source.clutch(self.bench, self.standing.lever_post(kit), f"{NAME}_lever_post", over)

    def _shaft(self, name: str, table: Table) -> Shaft:
        plain, site = self.train.shafts[name], self.sites[name]
        first, second = (rail_of(rail, x, site) for rail, x in zip(table.rails[name], self.sides, strict=True))
        geared = any(each.module for each in plain.stations)
        return Shaft(plain, site.at, self.back * plain.frame, (first, second), site.slide, geared)

    def _carriage(self, shaft: Shaft, frame: Solved) -> tuple[Carriage, list[Member]]:
        """And the lugs of its jacks."""
        bench, site, line = self.bench, self.sites[shaft.name], shaft.plain.assembly
        block = shaft.plain.supports[0].name
        parts = [each for each in line.members if isinstance(each, Part)]
        own = [joint for joint in line.joints if joint.parts[0] != block]
        turning = Assembly(f"{shaft.name}_turning", tuple(each for each in parts if each.name != block), tuple(own))
        path = [shaft.frame * turn * shaft.plain.frame.inverse() for turn in shaft.turns]
        members: list[Member] = [turning.moving(path) if len(path) > 1 else turning.at(self.back)]
        members += [each.at(*(self.back * place for place in each.placements)) for each in parts if each.name == block]
        members += [
            *(joint for joint in line.joints if joint not in own),
            *covers(bench, shaft.plain, site, self.guards),
        ]
        lugs: list[Member] = []
        forces = frame.seated(shaft.name)
        drive = self.train.drives.get(site.link)
        if drive and drive.family == "loop":
            tips = [(rail.part, (rail.x, site.at.real - site.away * site.half, site.top)) for rail in shaft.rails]
            lugs, screws = jack(
                bench, f"{shaft.name}_jack", block, tips, site.slide, site.away, 2 * max(forces.values())
            )
            members += screws
        bolts = bolt_blocks(bench, shaft.plain, site, shaft.rails, forces)
        return Carriage(f"{shaft.name}_line", members, bolts.joints, site.slide), lugs
