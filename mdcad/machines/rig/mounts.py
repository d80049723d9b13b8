"""Bolts things to a frame's rails: pillow blocks, a source, and a tool's case. Sizes are in mm."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from mdcad.assembly.joints import Joint
from mdcad.core.catalogs import Row, catalog
from mdcad.core.units import GRAVITY, MM, MPA, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.joints.bolted_joint import SECOND_CHOICE, BoltedJoint
from mdcad.elements.joints.fasteners import is_unc
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Sized
from mdcad.machines.drives.laid import Source
from mdcad.machines.modules.bending import PEAK_MARGIN, RUNNING, STARTING
from mdcad.machines.modules.fastening import bolted
from mdcad.machines.modules.placing import centered, made, point
from mdcad.machines.modules.plain_shaft import PlainShaft
from mdcad.machines.rig.burden import ENGINE_SHAKE
from mdcad.machines.rig.frame import Seat, crushing
from mdcad.machines.rig.kit import BACKING, BACKING_LENGTH
from mdcad.machines.rig.room import Span
from mdcad.machines.rig.sites import Site
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.mechanics.sections import Section
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import Y
from mdcad.parts.part import Placement
from mdcad.parts.plain import Plate
from mdcad.sizing.preferences import wished

SLOT_PRELOAD = Rule("rail_bolt_preload", 0.6, f"of the proof load, to spare a cast foot and a slot's edges: {OWN}")
FRICTION = Rule("rail_friction", 0.2, f"of bare steel as rolled, class D of EN 1090-2: {RECALLED}")
# The proof strength of class 8.8, and the share of that preload which a thin foot can spread to a tube's walls.
PROOF, SHEET_SHARE = 580 * MPA, 0.5
# For the grip that a block loses as its load tilts it.
GRIP_MARGIN = 1.25


class Rail(NamedTuple):
    """It runs along `y`, with its flat `top` over `faces` and its line of bolts at `x`.

    A bolt passes its `thickness`. Its pillow block has `taken` a part of it, and whatever is bolted there can `slide`.
    """

    part: str
    x: float
    top: float
    thickness: float
    faces: Span
    y: Span
    depth: float
    taken: Span
    slide: Span
    section: Section

    @property
    def backing(self) -> float:
        """The plate under a tube, which spreads each nut's force to its walls."""
        return BACKING * (self.section.shape == "box")


class Bolted(NamedTuple):
    """A joint for each rail. The rails stand still, and the bolts go with what they hold."""

    joints: tuple[Joint, ...]


def thread_of(size: str) -> Row:
    return catalog("bolts_unc" if is_unc(size) else "bolts_metric").row(size=size)


def thread_for(hole: float) -> Row:
    """The largest usual one that goes through it."""
    rows = catalog("bolts_unc" if wished().get("stock") == "inch" else "bolts_metric").rows
    return [row for row in rows if mm(row.fine_hole) <= hole + 0.2 and row.size not in SECOND_CHOICE][-1]


def shaft_seat(shaft: PlainShaft) -> Seat:
    row = shaft.supports[0].unit.trial.size.unit
    thread = thread_of(row.bolt)
    return Seat(shaft.name, thread, mm(thread.medium_hole), row.center_height / row.bolt_spacing, mm(row.base_width))


def source_seat(source: Source) -> Seat:
    feet = source.motor.body().feet
    assert feet is not None
    thread = thread_for(feet.hole)
    return Seat(source.name, thread, mm(thread.medium_hole))


def bolt_blocks(
    bench: Bench, shaft: PlainShaft, site: Site, rails: Sequence[Rail], forces: Mapping[str, float]
) -> Bolted:
    """`forces` are those across the shaft, in each case. In a rare one a block may slip to its bolts or its jack."""
    block = shaft.supports[0]
    usual = forces[RUNNING]

    def loads(force: float, **more: object) -> list[Keys]:
        along = {"shear_y": block.thrust} if block.thrust > 1 else {}
        # The shaft keeps a block from rocking along it, so a thrust only shears its bolts.
        level = {"shear_x": force, "moment_y": force * block.unit["center_height"]}
        return [level | along | more, {"tension": force, "shear_x": 0.1 * force} | along | more]

    row = block.unit.trial.size.unit
    clamping = _clamping(bench, mm(row.base_thickness), rails[0], thread_of(row.bolt))
    # Where friction cannot hold it, a steady pull leaves it lying against its bolts or its jack.
    grips = 2 * FRICTION.value * clamping["preload"] > GRIP_MARGIN * bench.sheet.required * math.hypot(
        usual, block.thrust
    )
    holding: Keys = {"friction": bench.rule(FRICTION)} if grips else {"shear_transfer": "bearing"}
    if not grips:
        stops = (
            "Weld a stop against each end of its blocks, once they are lined up, as friction alone may not hold them."
        )
        stops = (
            "Leave its jacks tight against its blocks, as friction alone may not hold them." if site.slides else stops
        )
        bench.sheet.instruct("assembly", block.name, stops)
    cases = dict(zip(("level", "lifted"), loads(usual, **holding), strict=True))
    if (rare := max(forces.values())) > usual:
        cases |= dict(zip(("rare_level", "rare_lifted"), loads(rare, **_slipped(bench)), strict=True))
    bolts = bench.size(
        f"{shaft.name}_bolt",
        BoltedJoint,
        cases=cases,
        bolt=row.bolt,
        positions=[[way * row.bolt_spacing / 2, 0.0] for way in (-1, 1)],
        **clamping,
    )
    _answer(bench, bolts)
    return Bolted(tuple(_through(bench, bolts, rail, block.name, [site.at.real], n) for n, rail in enumerate(rails, 1)))


def bolt_source(bench: Bench, source: Source, site: Site, slides: Sequence[Rail], back: Placement) -> Bolted:
    body, mass = source.motor.body(), source.motor.rating.mass
    assert body.feet and site.lines
    shake = bench.rule(ENGINE_SHAKE) * mass * GRAVITY * source.motor.is_engine
    # The joint's x runs along Y, and its y along -X.
    middle, across = sum(site.lines) / 2, body.feet.across / 2
    wheel = (back * Placement(source.center)).origin[0]

    def loads(case: str, torque: float) -> Keys:
        x, y, z = back.direction(source.loads[case].force)
        shaken, along = 1 + shake / abs(complex(y, z)), -x - back.direction((0.0, 0.0, -mass * GRAVITY))[0]
        forces = {"shear_x": y * shaken, "shear_y": along, "tension": z * shaken, "moment_y": math.copysign(torque, y)}
        return forces | {"at": point(0, middle - wheel, site.drop)}

    # In a start it may slip to its jack.
    rare = _slipped(bench)
    bolts = bench.size(
        f"{source.name}_bolt",
        BoltedJoint,
        cases={
            RUNNING: {**loads(RUNNING, source.power / abs(source.speed)), "friction": bench.rule(FRICTION)},
            STARTING: {**loads(STARTING, source.peak_torque), **rare},
        },
        bolt=source_seat(source).thread.size,
        positions=[point(way * across, middle - line) for line in site.lines for way in (-1, 1)],
        **_clamping(bench, body.foot_thickness, slides[0], source_seat(source).thread),
    )
    if not source.motor.feet_known:
        measure = "Its feet are drawn in proportion. Measure them, and its shaft's height, before you slot its rails."
        bench.sheet.of(source.name).warn("feet", measure)
    spots = [site.at.real - across, site.at.real + across]
    joints = [_through(bench, bolts, rail, source.name, spots, n, True) for n, rail in enumerate(slides, 1)]
    # Its feet may have closer holes than the bolt's usual one, and its slots need be no wider.
    note = "Where its body stands over a hole, put that bolt in from below."
    return Bolted(tuple(replace(_no_wider(joint, body.feet.hole), note=note) for joint in joints))


def _no_wider(joint: Joint, hole: float) -> Joint:
    assert joint.bolting is not None
    return replace(joint, bolting=joint.bolting._replace(hole=min(joint.bolting.hole, hole)))


def bolt_down(
    bench: Bench, name: str, part: str, thickness: float, spots: Sequence[float], rails: Sequence[Rail], force: float
) -> Bolted:
    """A part of that thickness lies on the rails, with a bolt in each at each y of the `spots`."""
    each, inch = max(force, 1.0) / (len(spots) * len(rails)), wished().get("stock") == "inch"
    bolts = bench.size(
        name,
        BoltedJoint,
        options=[{"bolt": size} for size in (("3/8-16", "1/2-13") if inch else ("M10", "M12"))],
        shear_x=each,
        tension=each,
        friction=bench.rule(FRICTION),
        **_clamping(bench, thickness, rails[0], thread_of("M10"), SHEET_SHARE if rails[0].backing else 1.0),
    )
    _answer(bench, bolts)
    return Bolted(tuple(_through(bench, bolts, rail, part, spots, number) for number, rail in enumerate(rails, 1)))


def _answer(bench: Bench, bolts: Sized) -> None:
    """A bolt through a deep tube is long, but of a stock length."""
    bench.answer(f"{bolts.name}_unusual_length")


def _slipped(bench: Bench) -> Keys:
    return {"shear_transfer": "bearing", "safety_factor": min(bench.sheet.required, PEAK_MARGIN.value)}


def _clamping(bench: Bench, thickness: float, rail: Rail, thread: Row, share: float = 1.0) -> Keys:
    """The keys of bolts through a part of that thickness and a rail. A tube bounds their preload."""
    preload = share * bench.rule(SLOT_PRELOAD) * PROOF * thread.stress_area
    if rail.backing:
        bench.sheet.instruct(
            "setting", "bolts through tubes", "Tighten them no harder than is listed, or the tube will crush."
        )
        preload = min(preload, crushing(Worksheet(), rail.section, bench.material) / bench.sheet.required)
    plates = [{"thickness": each * MM} for each in (thickness, rail.thickness + rail.backing)]
    return {"plates": plates, "preload": round(preload, -2)}


def _through(
    bench: Bench, bolts: Sized, rail: Rail, part: str, spots: Sequence[float], number: int, singly: bool = False
) -> Joint:
    """The pattern of the bolts stands at each of the spots, or `singly`, one of them."""
    frames = [Placement((rail.x, y, rail.top - rail.thickness - rail.backing), Y) for y in spots]
    joint = bolted(
        bolts, rail.part, part, frames=frames, naming=lambda each: bench.stocked(each.name, each), singly=singly
    )
    bolting, hardware = joint.bolting, joint.hardware
    assert bolting is not None
    if rail.backing:
        plate = Plate(centered(BACKING_LENGTH, mm(rail.section.width)), BACKING, (Contour.circle(bolting.hole),))
        hardware += (made(f"backing_plate_{round(bolting.diameter)}", plate, bench.material, *bolting.lines),)
    if rail.slide[0] < rail.slide[1]:
        bolting = bolting._replace(slotted=rail.part, slide=rail.slide)
    return replace(joint, name=f"{bolts.name}_{number}", hardware=hardware, bolting=bolting)
