"""A motor or an engine on its slides, with its jack screw and an engine's idler. Sizes are in mm."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from mdcad.assembly.tree import Assembly, Member
from mdcad.core.units import POWER, Amount
from mdcad.machines.bench import Bench
from mdcad.machines.drives.laid import Drive, Source
from mdcad.machines.modules.guard import Guard
from mdcad.machines.modules.placing import at, placed
from mdcad.machines.rig.burden import MOTOR_SHAKE
from mdcad.machines.rig.frame import Seat
from mdcad.machines.rig.idler import lay_idler, pressed
from mdcad.machines.rig.kit import grip_of
from mdcad.machines.rig.lever import Lever, lever_holes, lever_parts, size_lever
from mdcad.machines.rig.mounts import Rail, bolt_source, source_seat
from mdcad.machines.rig.rigged import Carriage
from mdcad.machines.rig.sites import Site, has_idler
from mdcad.machines.rig.steelwork import Piece
from mdcad.machines.rig.takeup import jack
from mdcad.parts.part import Placement


@dataclass(frozen=True)
class Sourced:
    """It stands at its `site`, which an idler has `drawn` from where the transmission has it."""

    source: Source
    drive: Drive
    site: Site
    back: Placement
    lever: Lever | None = None
    drawn: float = 0.0

    @property
    def loop(self) -> Assembly:
        """Its belts or chain, in the tool's frame."""
        return pressed(self.drive, self.lever.idler, self.back) if self.lever else self.drive.assembly.at(self.back)

    def seat(self, guard: Guard) -> Seat:
        """Behind the guard of its drive."""
        return source_seat(self.source)._replace(room=min(abs(guard.face - x) for x in self.site.lines or ()) - 1)

    def clutch(self, bench: Bench, post: Piece, name: str, over: float) -> list[Member]:
        """An idler's parts. Their post is drilled, and gets that name. The lever's grip stands `over` that z."""
        if not self.lever:
            return []
        post.name, post.holes = name, lever_holes(self.lever, post.start[2])
        return lever_parts(bench, self.lever, name, post.room.x, max(over, post.room.z[1]))

    def mounted(
        self, bench: Bench, slides: Sequence[Piece], bearers: Sequence[str], clear_of: float
    ) -> tuple[Carriage, list[Member]]:
        """What slides, and what is welded to the `bearers`, which lie in order along Y.

        Its jack keeps away from a post at the x `clear_of`.
        """
        source, site, moved = self.source, self.site, at(y=self.drawn) * self.back
        assert site.lines
        rails = [rail_of(slide, x, site) for slide, x in zip(slides, site.lines, strict=True)]
        members: list[Member] = [
            placed(source.name, source.motor.part(), moved * source.frame),
            source.assembly.at(moved),
        ]
        fixed: list[Member] = []
        if site.slides:
            x = site.jack_at(self.drive.side, clear_of)
            pull = max(abs(self.back.direction(each.force)[1]) for each in source.loads.values())
            tip = (bearers[site.away < 0], (x, site.at.real - site.away * site.half, site.top))
            fixed, screws = jack(bench, f"{source.name}_jack", source.name, [tip], site.slide, site.away, pull)
            members += screws
        _instruct(bench, source)
        bolts = bolt_source(bench, source, site, rails, self.back)
        return Carriage(f"{source.name}_mount", members, bolts.joints, site.slide), fixed


def sourced(
    bench: Bench, source: Source, drive: Drive, sites: tuple[Site, Site], back: Placement, post: complex, life: float
) -> Sourced:
    """`sites` are its own and that of the shaft that it drives. An idler gets its pivot at that `post`, or above."""
    site, driven = sites
    if not has_idler(source, drive):
        return Sourced(source, drive, site, back)
    idler = lay_idler(drive, site, driven, 1 if source.speed > 0 else -1, post)
    lever = size_lever(bench, drive, idler, (back * drive.frame).origin[0], abs(source.speed), life)
    slide = (site.slide[0] - idler.drawn, site.slide[1] - idler.drawn)
    return Sourced(source, drive, replace(site, at=site.at + idler.drawn, slide=slide), back, lever, idler.drawn)


def rail_of(piece: Piece, x: float, site: Site) -> Rail:
    room = piece.room
    return Rail(
        piece.name,
        x,
        site.top,
        grip_of(piece.section),
        room.x,
        room.y,
        room.z[1] - room.z[0],
        site.feet,
        site.slide,
        piece.section,
    )


def _instruct(bench: Bench, source: Source) -> None:
    sheet = bench.sheet
    if source.motor.is_engine:
        sheet.instruct("must", "engine", "Run the engine in the open air, with its exhaust away from chaff and dust.")
        return
    bench.rule(MOTOR_SHAKE)
    wiring = "Have it wired through a starter with an overload relay for {power}, and a stop button within reach."
    sheet.instruct("must", "motor", wiring, power=Amount(source.power, POWER))
    way = "clockwise" if source.speed * source.frame.z_axis[0] < 0 else "counterclockwise"
    sheet.instruct("setting", "motor", "Before the belts go on, see that it turns {way}, facing its shaft.", way=way)
