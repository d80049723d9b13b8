"""What printing changes in each class of shape: wider holes, pockets for nuts, and the chamfer on the bed."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeVar

from mdcad.core.companions import by_class
from mdcad.core.errors import SizeError
from mdcad.parts.brakes import CupRim
from mdcad.parts.clutch import ClutchBody, JawGaps
from mdcad.parts.coupling import Cross, Keyed, ToothedSleeve, Yoke
from mdcad.parts.crank import Crank
from mdcad.parts.gauges import Gauge, InnerDiameter, OuterDiameter
from mdcad.parts.key import ParallelKey
from mdcad.parts.part import BED_CHAMFER, Shape
from mdcad.parts.plain import Bar, BarHole, BoltCircle, CrossHole, Plate, Turned
from mdcad.parts.printed import sections
from mdcad.parts.printed.holes import Allowances, thread_of, widened_hub
from mdcad.parts.printed.walls import thinnest_wall
from mdcad.parts.screw import Nut, Screw
from mdcad.parts.shaft import Keyseat, SteppedShaft
from mdcad.parts.spring import Spring
from mdcad.parts.wheel import Hub, SetScrew, Wheel

Hole = TypeVar("Hole", BoltCircle, CrossHole, BarHole)


@by_class
def widened(shape: Shape, by: Allowances) -> Shape:
    """With the allowance on each hole, and a pocket for the nut of each set screw that has room for one."""
    assert isinstance(shape, ParallelKey | Cross | Spring), f"{type(shape).__name__} has no printed form"
    return shape


def _wider(hole: Hole, by: Allowances) -> Hole:
    return replace(hole, diameter=hole.diameter + by.hole)


def _seat(seat: Keyseat, by: Allowances) -> Keyseat:
    return replace(seat, length=seat.length + by.hole, width=seat.width + by.hole)


def _screw_in(hub: Hub, screw: SetScrew, by: Allowances) -> SetScrew:
    """With no room for a nut, it cuts its own thread."""
    if screw.pocket:
        return screw
    held = by.screw(thread_of(screw), screw.z, hub.floor(0))
    assert held.pocket is not None
    roomy = hub.diameter / 2 >= held.pocket.corner_radius + by.over_nut - 1e-6 and not hub.spline
    return held if roomy else replace(screw, drill=screw.drill + by.hole)


def _hub(hub: Hub, by: Allowances) -> Hub:
    hub = widened_hub(hub, by.hole, by.running)
    return replace(hub, set_screw=_screw_in(hub, hub.set_screw, by)) if hub.set_screw else hub


def _bored(turned: Turned, by: Allowances, kept: tuple[float, ...] = ()) -> Turned:
    import shapely

    section = sections.bored_out(turned.section, (by.hole + by.running) / 2, kept)
    if not shapely.LinearRing(section.points()).is_simple or sections.sense(section) != sections.sense(turned.section):
        raise SizeError("has allowances that leave no wall around a bore.", "printer")
    bolts, holes = (_wider(each, by) for each in turned.bolt_circles), (_wider(each, by) for each in turned.cross_holes)
    return Turned(section, (), tuple(bolts), tuple(holes))


@widened.register
def _turned(turned: Turned, by: Allowances) -> Shape:
    return _bored(turned, by)


@widened.register
def _keyed(part: Keyed, by: Allowances) -> Shape:
    hub = _hub(part.hub, by)
    return Keyed(_bored(part.turned, by), hub, tuple(_screw_in(hub, each, by) for each in part.screws), printed=True)


@widened.register
def _body(body: ClutchBody, by: Allowances) -> Shape:
    """Jaws have their play from the backlash."""
    hub, slots = body.hub, body.slots
    kept = (hub.bore / 2,) * hub.printed + ((slots.inner,) if slots else ())
    if slots and not isinstance(slots, JawGaps):
        slots = replace(slots, width=slots.width + by.hole)
    still = replace(by, running=0.0)
    return ClutchBody(_bored(body.turned, still, kept), _hub(hub, still), slots)


@widened.register
def _wheel(wheel: Wheel, by: Allowances) -> Shape:
    return replace(wheel, hub=_hub(wheel.hub, by))


@widened.register
def _plate(plate: Plate, by: Allowances) -> Shape:
    holes = tuple(sections.grown(hole, (by.hole + by.running) / 2) for hole in plate.holes)
    return replace(plate, holes=holes, fits=(), threads=())


@widened.register
def _bar(bar: Bar, by: Allowances) -> Shape:
    return replace(bar, holes=tuple(_wider(hole, by) for hole in bar.holes))


@widened.register
def _shaft(shaft: SteppedShaft, by: Allowances) -> Shape:
    grooves = tuple(replace(groove, width=groove.width + min(by.hole, 0.2)) for groove in shaft.grooves)
    seats = tuple(_seat(seat, by) for seat in shaft.keyseats)
    splines = tuple(replace(end, spline=replace(end.spline, fits=("", "", ""))) for end in shaft.splines)
    bore = shaft.bore and shaft.bore + by.hole
    return replace(shaft, bore=bore, keyseats=seats, grooves=grooves, seats=(), splines=splines)


@widened.register
def _sleeve(sleeve: ToothedSleeve, by: Allowances) -> Shape:
    """The hubs' teeth have the backlash."""
    return replace(sleeve, screws=_wider(sleeve.screws, by))


@widened.register
def _yoke(yoke: Yoke, by: Allowances) -> Shape:
    return replace(yoke, hub=_hub(yoke.hub, by), eye=yoke.eye + by.hole)


@widened.register
def _crank(crank: Crank, by: Allowances) -> Shape:
    return replace(crank, keyseat=_seat(crank.keyseat, by), drill=crank.drill and crank.drill + by.hole)


@widened.register
def _screw(screw: Screw, by: Allowances) -> Shape:
    return replace(screw, keyseat=_seat(screw.keyseat, by))


@widened.register
def _nut(nut: Nut, by: Allowances) -> Shape:
    thread = nut.thread
    if by.hole > thread.depth:
        raise SizeError(f"has a hole allowance above the {thread.depth:g} mm depth of the thread.", "printer")
    sizes = {name: getattr(thread, name) + by.hole for name in ("root_diameter", "pitch_diameter", "crest_diameter")}
    return replace(nut, thread=replace(thread, **sizes), holes=_wider(nut.holes, by))


@by_class
def with_chamfer(shape: Shape, upturned: bool) -> Shape:
    """On the edges that lie on the bed. Shafts, screws and nuts have their own."""
    return shape


def _chamfered(turned: Turned, upturned: bool) -> Turned:
    section, corners = sections.chamfered(turned.section, upturned)
    z = sections.bed_level(section, upturned) + BED_CHAMFER / (-2 if upturned else 2)
    spans, gauges = turned.section.spans(z), list[Gauge]()
    for radius, outward in corners:
        if outward > 0 and radius >= spans[-1][1] - 1e-6:
            gauges.append(OuterDiameter("outside_chamfer", 2 * radius - BED_CHAMFER, z))
        elif outward < 0 and radius <= spans[0][0] + 1e-6:
            gauges.append(InnerDiameter("bore_chamfer", 2 * radius + BED_CHAMFER, z))
    return replace(turned, section=section, chamfers=tuple(gauges))


with_chamfer.register(Turned, _chamfered)


@with_chamfer.register
def _keyed_chamfer(part: Keyed, upturned: bool) -> Shape:
    return replace(part, turned=_chamfered(part.turned, upturned))


@with_chamfer.register
def _body_chamfer(body: ClutchBody, upturned: bool) -> Shape:
    """Jaws and slots have none."""
    return body if body.slots and not upturned else replace(body, turned=_chamfered(body.turned, upturned))


@with_chamfer.register
def _wheel_chamfer(wheel: Wheel, upturned: bool) -> Shape:
    flat = wheel.hub.start == 0 and not isinstance(wheel.rim, CupRim) and thinnest_wall(wheel) >= 3 * BED_CHAMFER
    return replace(wheel, chamfer=min(BED_CHAMFER, wheel.rim.width / 5)) if flat and not wheel.chamfer else wheel


@with_chamfer.register
def _plate_chamfer(plate: Plate, upturned: bool) -> Shape:
    roomy = any(hole.as_circle() for hole in plate.holes) and thinnest_wall(plate) >= 4 * BED_CHAMFER
    return replace(plate, chamfer=BED_CHAMFER) if roomy else plate


@with_chamfer.register
def _yoke_chamfer(yoke: Yoke, upturned: bool) -> Shape:
    return replace(yoke, chamfer=BED_CHAMFER) if thinnest_wall(yoke) >= 3 * BED_CHAMFER else yoke
