"""A source and its belt on a small base, for a machine that is its own frame and has its own shaft. Sizes are in mm.

The driven shaft lies on X. Its wheel hangs at x < 0, and the source lies at x > 0.
"""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from mdcad.assembly.tree import Assembly, Member, assembly, weldment
from mdcad.core.errors import SizeError
from mdcad.core.units import GRAVITY
from mdcad.machines.bench import Bench
from mdcad.machines.drives import plan
from mdcad.machines.drives.laid import Train
from mdcad.machines.drives.transmission import transmit
from mdcad.machines.modules.bending import RUNNING, STARTING
from mdcad.machines.modules.guard import Guard
from mdcad.machines.modules.rotors import Rotor
from mdcad.machines.modules.stations import hub_of
from mdcad.machines.rig.burden import Burden
from mdcad.machines.rig.choosing import select_frame
from mdcad.machines.rig.duty import Drive
from mdcad.machines.rig.frame import Form, Framing
from mdcad.machines.rig.guarding import Passing, fix_guard, guard_for
from mdcad.machines.rig.kit import Kit
from mdcad.machines.rig.model import Model
from mdcad.machines.rig.rigged import Powered, powered
from mdcad.machines.rig.room import Span, span
from mdcad.machines.rig.sites import IDLER_DRAW, Site, source_site
from mdcad.machines.rig.siting import MOST_PASSES, POST, STEEPEST
from mdcad.machines.rig.sourcing import sourced
from mdcad.machines.rig.steelwork import Piece, Steelwork
from mdcad.machines.rig.table import Berth, lay_runners, lay_slides
from mdcad.machines.rig.takeup import slide_for, state_take_up, travel_of
from mdcad.parts.gauges import Point, X
from mdcad.parts.part import Placement

NAME, BASE, STUB = "drive", "drive_base", "stub"
# The x of the runner that is nearer to the belt, and the least to the other.
NEAR, LEAST_APART = plan.Link.clear, 120.0
# Below an engine's feet. The post starts on a runner, a tube's side below them, and the pivot must clear its weld.
LOWEST_PIVOT = 15.0


class Base(NamedTuple):
    """Two tubes of the `part` run along `y`, at the edges of `x`. Their undersides lie at `bottom`."""

    part: str
    x: Span
    y: Span
    bottom: float


@dataclass(frozen=True)
class Head:
    """The driven `wheel` grips its shaft over the x of `hub`, and puts that `pull` on it, with its own weight aside."""

    train: Train
    source: Powered
    speed: float
    peak_torque: float
    pull: complex
    hub: Span
    wheel: str
    plate: Base
    guard: Guard
    assembly: Assembly

    @property
    def mass(self) -> float:
        return self.assembly.mass


def drive_head(
    bench: Bench,
    drive: Drive,
    power: float,
    speed: float,
    inertia: float,
    bore: float,
    toward: complex,
    least_centers: float = 0.0,
    *,
    shaft: str = STUB,
    clear: float = 100.0,
    down: Point = (0.0, 0.0, -1.0),
) -> Head:
    """For the part named `shaft`, of that bore. The source lies `toward` a side, within 55 deg of Y.

    Its base keeps `clear` of the shaft along Y. An engine needs a `sense` of -1.
    """
    assert abs(toward.imag) <= math.sin(STEEPEST) * abs(toward), "the belt is taken up along Y"
    axle = plan.Axle(shaft, (NEAR, 2 * NEAR), speed, (Rotor("load", NEAR, 2 * NEAR, 0.0, inertia, power),), bore=bore)
    link = plan.Link(NAME, "v_belt_drive", plan.SOURCE, shaft, cmath.phase(-toward), least_centers, side=-1)
    for _ in range(MOST_PASSES):
        site = _site(transmit(bench.scratch(), drive.prime, [axle], [link], sense=drive.sense))
        if (short := clear + 2 * POST - site.away * site.berth.y[site.away < 0]) <= 0:
            return _head(bench, drive, transmit(bench, drive.prime, [axle], [link], sense=drive.sense), down)
        link = replace(link, centers=math.ceil(abs(site.at) * (1 + (short + 15) / abs(site.at.real))))
    raise SizeError("no belt leaves room for the source.")


def _site(train: Train) -> Site:
    source, drive = train.source, train.drives[NAME]
    assert source is not None
    site, travel = source_site(source, drive, Placement()), travel_of(drive)
    travel = travel._replace(inward=travel.inward + IDLER_DRAW * bool(site.lever))
    return site.put(source.at, slide_for(source.at, travel), 1 if source.at.real > 0 else -1, NAME)


class _Laid(NamedTuple):
    form: Form
    runners: tuple[Piece, Piece]
    bearers: list[Piece]
    slides: tuple[Piece, Piece]
    post: Piece


def _lay(kit: Kit, berth: Berth, post: float, top: float) -> _Laid:
    """Two runners, the source's slides across them, and at their end a post for the guard and an idler's lever."""
    assert berth.lines is not None
    work, z, half = Steelwork(kit.leg), berth.top - kit.side, kit.side / 2
    y = span(post - half, post + half, berth.slides[0] - kit.side, berth.slides[1] + kit.side)
    runners = lay_runners(work, kit, (NEAR, max(berth.lines[1], NEAR + LEAST_APART)), y, z)
    bearers, slides = lay_slides(work, kit, berth, runners)
    upright = work.lay("post", kit.box, (NEAR, post, z), (NEAR, post, math.ceil(top - z) + z), X)
    work.butt(upright, 0, runners[0])
    held = [(each, each.at(end * each.length)) for each in runners for end in (0, 1)]
    return _Laid(Form(work, (), held), runners, bearers, slides, upright)


def _head(bench: Bench, drive: Drive, train: Train, down: Point) -> Head:
    (stub,), belt, first = train.own.values(), train.drives[NAME], _site(train)
    assert train.source is not None
    berth, driven, back = first.berth, Site(stub.name, 0.0, 0.0, ()), Placement()
    post = round(berth.y[first.away < 0] - first.away * POST)
    own = sourced(
        bench, train.source, belt, (first, driven), back, complex(post, berth.top - LOWEST_PIVOT), drive.prime.life
    )
    site, source, lever = own.site, own.source, own.lever
    state_take_up(bench.sheet, belt, site.name, site.slide, site.away)
    bore, wheel = next(each for each in stub.stations if each.part), f"{NAME}_driven"
    assert bore.part is not None
    shafts = [Passing(driven, hub_of(bore.part).bore, bore.start - 5, False)]
    # A lever hides the post, so the guard then reaches down to the runner.
    beside = [(complex(y, berth.top - 85), 45.0) for y in (post + first.away * 90, site.at.real)] * bool(lever)
    guarded = guard_for(bench, f"{NAME}_guard", [(belt, site, driven)], shafts, source, back, lever, beside)
    top = max(lever.reach if lever else -math.inf, guarded.top_at(post) - 70, berth.top + 60)
    laid = cache(lambda kit: _lay(kit, berth, post, top))

    def burden(kit: Kit, model: Model) -> Burden:
        found = Burden(model, GRAVITY * np.array(down), (RUNNING, STARTING))
        found.source(source, site, laid(kit).slides, back)
        middle = (guarded.guard.face, post, site.at.imag * post / site.at.real)
        model.carry(
            "guard", middle, [model.node(laid(kit).post, (0, 0, max(middle[2], berth.top)))], guarded.guard.mass
        )
        if lever:
            found.lever(lever, laid(kit).post)
        return found

    framing = Framing(
        lambda kit: laid(kit).form, burden, [own.seat(guarded.guard)], drive.section, lever.sizes.pivot if lever else 0
    )
    kit = select_frame(bench, framing, BASE).kit
    form, runners, bearers, slides, upright = laid(kit)
    clutch = own.clutch(bench, upright, f"{BASE}_post", guarded.top_at(post))
    names = form.work.names(BASE)
    carriage, lugs = own.mounted(bench, slides, [names[each] for each in bearers], NEAR)
    tabs, guard = fix_guard(bench, guarded, (upright, runners[0]), names)
    members: list[Member] = [weldment(BASE, *form.work.members(BASE, bench.material), *lugs, *tabs), carriage.assembly]
    members += [stub.assembly, replace(own.loop, supple=True), *clutch, *guard]
    whole = assembly("drive_head", *members)
    plate = Base(
        names[runners[0]], (runners[0].room.x[0], runners[1].room.x[1]), runners[0].room.y, runners[0].room.z[0]
    )
    return Head(
        train,
        powered(drive.prime, train, train.carried[0].stage.efficiency),
        abs(stub.speed),
        stub.peak_torque,
        bore.pull.across,
        (bore.start, bore.end),
        wheel,
        plate,
        guarded.guard,
        replace(whole, joints=(*whole.joints, *carriage.bolted)),
    )
