"""The parts of couplings and universal joints."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import shapely

from mdcad.core.records import ForMetal
from mdcad.documents.drawing.measures import degrees, figure, measure
from mdcad.documents.drawing.parts import cutting_outline, views_of
from mdcad.documents.drawing.plain import dimension_profile
from mdcad.documents.drawing.sheet import Views
from mdcad.documents.drawing.threads import thread_circle, thread_lines
from mdcad.documents.drawing.turning import both_halves, edges_behind, turned_diameter
from mdcad.documents.drawing.view import View, scale_for, scale_text
from mdcad.documents.drawing.wheel_hubs import pocket_size
from mdcad.documents.drawing.wheels import dimension_keyway
from mdcad.parts.contour import Contour
from mdcad.parts.coupling import Cross, Keyed, ToothedSleeve, Yoke
from mdcad.parts.plain import BoltCircle
from mdcad.parts.wheel import Hub, SetScrew


@views_of.register
def _keyed(part: Keyed, scale: float) -> Views:
    turned, hub = part.turned, part.hub
    face, side = View(scale), View(scale, "A-A")
    for diameter in {2 * part.reach, hub.diameter}:
        face.loop(Contour.circle(diameter))
    face.loop(hub.opening())
    face.center_lines(0j, part.reach)
    face.cutting_plane(0, part.reach, "A")
    metal = both_halves(turned.section)
    edges_behind(side, turned.section, metal)
    for holes in turned.bolt_circles:
        _hole_circle(face, holes, "Ø<>", dict(turned.fits).get(holes.diameter, ""))
        ((low, high),) = turned.section.transposed().spans(holes.circle / 2)
        metal = drilled_in(side, metal, holes, low, high)
    side.region(keyed_section(side, metal, hub, part.screws))
    side.axis(complex(turned.section.bounds[1]), complex(hub.end))
    dimension_profile(side, replace(turned, fits=(*turned.fits, (hub.bore, hub.fit))))
    notes = [] if part.printed else ["Finish all diameters and faces true to the bore."]
    for pocket in {screw.pocket for screw in part.screws if screw.pocket}:
        face.loop(pocket.outline())
        notes.append(f"Each nut pocket {pocket_size(pocket)}.")
    return Views([face, side], keyway_in(face, hub), notes=notes)


@views_of.register
def _sleeve(sleeve: ToothedSleeve, scale: float) -> Views:
    face, side, screws = View(scale), View(scale, "A-A"), sleeve.screws
    length, radius, depth = sleeve.length, sleeve.reach, sleeve.screw_depth
    for contour in _sleeve_outline(sleeve):
        face.loop(contour)
    face.loop(Contour.circle(sleeve.pitch_diameter), "CENTER")
    _hole_circle(face, screws, f"{screws.thread}, drill Ø<>")
    face.center_lines(0j, radius)
    face.cutting_plane(0, radius, "A")
    metal = both_halves(Contour.rectangle(sleeve.major / 2, 0, radius, length))
    side.region(drilled_in(side, drilled_in(side, metal, screws, 0, depth), screws, length - depth, length))
    for diameter in (sleeve.minor, sleeve.major):
        side.loop(Contour.rectangle(0, -diameter / 2, length, diameter / 2))
    for y in (0, sleeve.pitch_diameter / 2, -sleeve.pitch_diameter / 2):
        side.axis(complex(0, y), complex(length, y))
    turned_diameter(side, 0, sleeve.outside, "left")
    turned_diameter(side, length, sleeve.minor, "right", fit="H11")
    turned_diameter(side, length, sleeve.major, "right")
    side.linear(complex(0, -radius), complex(length, -radius), "bottom")
    side.linear(complex(0, radius), complex(depth, screws.circle / 2), "top", "<> both ends")
    table = [
        ("Module", figure(sleeve.module)),
        ("Teeth, internal", str(sleeve.teeth)),
        ("Pressure angle", degrees(sleeve.gap.pressure_angle)),
        ("Pitch diameter", measure(sleeve.pitch_diameter)),
        (
            "Gap chord on the pitch circle",
            f"{measure(sleeve.gap_chord)} (+{measure(0.02 + 0.01 * sleeve.module, 2)}/0)",
        ),
    ]
    return Views(
        [face, side], table=table, notes=[ForMetal("Shape the teeth, or wire-cut them from the outline file.")]
    )


@cutting_outline.register
def _sleeve_outline(sleeve: ToothedSleeve) -> list[Contour]:
    return [Contour.circle(sleeve.outside), sleeve.opening()]


@views_of.register
def _yoke(yoke: Yoke, scale: float) -> Views:
    """From the hub's end, cut along the keyway, and from above."""
    hub, face, side, top = yoke.hub, View(scale), View(scale, "A-A"), View(scale, "From above")
    x, y, inner, boss, back = yoke.width / 2, yoke.ear_width / 2, yoke.opening / 2, hub.diameter / 2, hub.start
    bridge, disk = back + yoke.bridge, Contour.circle(hub.diameter)
    face.region(shapely.box(-x, -y, x, y) - shapely.Polygon(disk.points()), hatched=False)
    face.loop(disk)
    face.loop(hub.opening())
    face.axis(complex(-x), complex(x))
    face.axis(-1j * max(y, boss), 1j * max(y, boss))
    face.cutting_plane(0, max(y, boss), "A")
    face.linear(complex(-x, -y), complex(x, -y), "bottom")

    side.loop(Contour.through([(0, y, 1.0), (0, -y), (back, -y), (back, y)]))
    side.loop(Contour.circle(yoke.eye))
    side.center_lines(0j, y)
    side.axis(complex(y + 5 / scale), complex(hub.end))
    metal = shapely.box(back, -boss, hub.end, boss) | shapely.box(back, -y, bridge, y)
    side.region(keyed_section(side, metal, hub, [hub.set_screw] if hub.set_screw else []))
    side.diameter(0j, yoke.eye, "2× Ø<>", "H7")
    side.linear(complex(0, -y), complex(0, y), "left")
    side.linear(complex(0, -y), complex(back, -max(y, boss)), "bottom")
    side.linear(complex(back, -max(y, boss)), complex(hub.end, -boss), "bottom")
    turned_diameter(side, hub.end, hub.bore, "right", fit="H7")
    turned_diameter(side, hub.end, hub.diameter, "right")

    half = [(back, inner), (-y, inner), (-y, x), (bridge, x), (bridge, boss), (hub.end, boss)]
    top.loop(Contour.through([*half, *((z, -across) for z, across in reversed(half))]))
    top.axis(complex(0, -x), complex(0, x))
    top.axis(complex(-y), complex(hub.end))
    for z in (-yoke.eye / 2, yoke.eye / 2):
        for sign in (1, -1):
            top.line(complex(z, sign * inner), complex(z, sign * x), layer="HIDDEN")
    if hub.set_screw:
        top.loop(Contour.circle(hub.set_screw.drill, hub.set_screw.z))
    top.linear(complex(-y, -inner), complex(-y, inner), "left", fit="H9")
    top.linear(complex(-y, inner), complex(-y, x), "left")
    top.linear(complex(back, inner), complex(bridge, x), "top")
    notes = [
        ForMetal("Bore both eyes in one setting, square to the bore. Center the ears on the bore."),
        ForMetal("Round each ear about its eye."),
    ]
    return Views([face, side], [top, *keyway_in(face, hub)], notes=notes)


@views_of.register
def _cross(cross: Cross, scale: float) -> Views:
    face, edge = View(scale), View(scale)
    pin, block, end, z = cross.pin / 2, cross.block / 2, cross.span / 2, cross.thickness / 2
    face.loop(Contour.rectangle(-block, -block, block, block))
    arm = Contour.rectangle(block, -pin, end, pin)
    for quarter in range(4):
        face.loop(arm.moved(quarter * math.pi / 2))
    face.center_lines(0j, end)
    face.linear(complex(-end, -pin), complex(end, -pin), "bottom", fit="h9")
    face.linear(complex(-pin, -end), complex(-pin, end), "left", fit="h9")
    face.linear(complex(-block, block), complex(block, block), "top", "<> square")
    turned_diameter(face, end, cross.pin, "right", "4× Ø<>", "f7")
    edge.loop(Contour.rectangle(-z, -block, z, block))
    edge.loop(Contour.circle(cross.pin))
    for sign in (1, -1):
        edge.loop(arm.moved(sign * math.pi / 2))
    edge.axis(-1j * end, 1j * end)
    edge.linear(complex(-z, -block), complex(z, -block), "bottom")
    fillet = measure(max(0.5, round(0.1 * cross.pin)))
    return Views([face, edge], notes=[ForMetal(f"Grind the pins, and leave a fillet of {fillet} at the block.")])


def _hole_circle(view: View, holes: BoltCircle, text: str, fit: str = "") -> None:
    view.loop(Contour.circle(holes.circle), "CENTER")
    for center in holes.centers():
        view.loop(Contour.circle(holes.diameter, center.real, center.imag))
        view.axis(center * (1 - holes.diameter / holes.circle), center * (1 + holes.diameter / holes.circle))
        thread_circle(view, center, holes.diameter, holes.thread)
    view.diameter(holes.centers()[1], holes.diameter, f"{holes.count}× {text}", fit)
    view.diameter(0j, holes.circle, "Ø<> hole circle")


def drilled_in(view: View, metal: shapely.Geometry, holes: BoltCircle, start: float, end: float) -> shapely.Geometry:
    for y in (center.imag for center in holes.centers() if abs(center.real) < 1e-6):
        hole = shapely.box(start, y - holes.diameter / 2, end, y + holes.diameter / 2)
        view.region(hole, hatched=False)
        view.axis(complex(start, y), complex(end, y))
        metal -= hole
    return metal


def keyed_section(view: View, metal: shapely.Geometry, hub: Hub, screws: Sequence[SetScrew]) -> shapely.Geometry:
    """Draws and dimensions what is cut from a hub, and gives the metal that is left."""
    opening, boss = shapely.box(hub.start, -hub.bore / 2, hub.end, hub.floor(0)), hub.diameter / 2
    view.region(opening, hatched=False)
    if hub.keyway:
        y = math.sqrt(hub.bore**2 - hub.keyway.width**2) / 2
        view.line(complex(hub.start, y), complex(hub.end, y))
    for screw in screws:
        left, right = screw.z - screw.drill / 2, screw.z + screw.drill / 2
        hole = shapely.box(left, hub.floor(0), right, boss)
        view.region(hole, hatched=False)
        view.axis(complex(screw.z, hub.floor(0)), complex(screw.z, boss))
        thread_lines(
            view, complex(screw.z, hub.floor(0)), complex(screw.z, boss), screw.drill, screw.thread * (not screw.pocket)
        )
        view.linear(complex(screw.z, boss), complex(hub.end, boss), "top")
        if screw is screws[-1]:
            count = f"{len(screws)}× " if len(screws) > 1 else ""
            view.linear(complex(left, boss), complex(right, boss), "top", f"{count}{screw.thread}, drill Ø<>")
        metal -= hole
    return metal - opening


def keyway_in(face: View, hub: Hub) -> list[View]:
    """Dimensions the keyway on the face, or on an enlarged detail where it is too small there."""
    if hub.keyway and hub.keyway.width * face.scale >= 3:
        dimension_keyway(face, hub)
        return []
    scale = scale_for(hub.bore, 40)
    detail = View(scale, f"Bore ({scale_text(scale)})")
    detail.loop(hub.opening())
    detail.center_lines(0j, 0.65 * hub.bore)
    dimension_keyway(detail, hub)
    return [detail]
