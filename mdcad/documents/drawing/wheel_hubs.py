"""The hub of a wheel on its drawing: the bore, the mount, and the weld to a plate."""

from __future__ import annotations

import math

import shapely

from mdcad.assembly.joints import Seam
from mdcad.documents.drawing import signs
from mdcad.documents.drawing.measures import measure
from mdcad.documents.drawing.threads import thread_lines
from mdcad.documents.drawing.turning import keyway_allowance, turned_diameter
from mdcad.documents.drawing.view import View, scale_for, scale_text
from mdcad.parts.contour import Contour
from mdcad.parts.hub import Hub, NutPocket
from mdcad.parts.mounts import BearingSeat, Clamp, TaperSeat
from mdcad.parts.wheel import Wheel

_SHAPES = {1: "D", 2: "double D", 4: "square", 6: "hexagon"}


def dimension_keyway(view: View, hub: Hub, machined: bool = True) -> None:
    if keyway := hub.keyway:
        x, top = keyway.width / 2, hub.floor(0)
        view.linear(complex(-x, top), complex(x, top), "top", fit="JS9" if machined else "")
        text = f"<> (+{keyway_allowance(keyway.width)}/0)" if machined else "<>"
        view.linear(complex(0, -hub.bore / 2), complex(-x, top), "left", text)


def dimension_flats(view: View, hub: Hub, machined: bool) -> None:
    if flats := hub.flats:
        top = complex(flats.width / 2, flats.height)
        bottom = complex(0, -flats.diameter / 2) if flats.count == 1 else top.conjugate()
        view.linear(bottom, top, "right", "<> flats" if flats.count > 1 else "<>", "H9" if machined else "")


def bore_details(face: View, wheel: Wheel) -> list[View]:
    """The opening is dimensioned on the face, or on a view of its own where it would be too small there."""
    hub, machined = wheel.hub, not wheel.chamfer
    if hub.keyway and hub.keyway.width * face.scale >= 3:
        dimension_keyway(face, hub, machined)
        return []
    if not (hub.keyway or hub.flats or hub.clamp or (hub.spline and hub.bore * face.scale < 15)):
        return []
    enlarged = scale_for(hub.diameter if hub.clamp else hub.bore, 80 if hub.clamp else 40)
    detail = View(enlarged, f"{'Clamp, at its screw' if hub.clamp else 'Bore'} ({scale_text(enlarged)})")
    if hub.clamp:
        _clamp_section(detail, hub, hub.clamp)
        return [detail]
    detail.loop(hub.opening())
    detail.center_lines(0j, 0.65 * hub.bore)
    dimension_keyway(detail, hub, machined)
    dimension_flats(detail, hub, machined)
    return [detail]


def _clamp_section(view: View, hub: Hub, clamp: Clamp) -> None:
    outer, half, y = hub.diameter / 2, clamp.slit / 2, clamp.offset
    ring = shapely.Polygon(Contour.circle(hub.diameter).points(), [Contour.circle(hub.bore).points()])
    ring -= shapely.box(-half, 0, half, outer + 1)
    metal = ring
    for section, low, high in clamp.drillings():
        left, _, right, _ = section.bounds
        metal -= shapely.box(max(low, -outer), left, min(high, outer), right)
    view.region(ring - metal, hatched=False)
    view.region(metal)
    view.center_lines(0j, outer)
    view.axis(complex(-outer, y), complex(outer, y))
    view.linear(complex(-half, outer), complex(half, outer), "top")
    view.linear(complex(-outer), complex(-outer, y), "left")
    view.linear(complex(0, -outer), complex(clamp.seat, y - clamp.hole / 2), "bottom")


def draw_hub(face: View, wheel: Wheel) -> None:
    """What the mount adds to the view from the hub's side."""
    hub = wheel.hub
    if hub.seat:
        face.loop(Contour.circle(2 * hub.inside()[-1][0]))
    if clamp := hub.clamp:
        for x in (-clamp.slit / 2, clamp.slit / 2):
            face.line(*(complex(x, math.sqrt(size**2 / 4 - x**2)) for size in (hub.bore, hub.diameter)))
        face.axis(complex(-hub.diameter / 2, clamp.offset), complex(hub.diameter / 2, clamp.offset))
    if bolts := hub.bolts:
        face.loop(Contour.circle(bolts.circle), "CENTER")
        for center in bolts.centers():
            reach = bolts.diameter / bolts.circle
            face.axis(center * (1 - reach), center * (1 + reach))
        face.diameter(bolts.centers()[1], bolts.diameter, f"{bolts.count}× Ø<>")
        face.diameter(0j, bolts.circle, "Ø<> bolt circle")


def cut_hub(view: View, metal: shapely.Geometry, wheel: Wheel) -> shapely.Geometry:
    """Takes the bore and the holes from the section of the blank, and draws them."""
    hub = wheel.hub
    if hub.bore and not hub.seat:
        bottom, top = hub.opening().transposed().spans(0)[0]
        metal -= shapely.box(hub.start - 1e-6, bottom, hub.end + 1e-6, top)
        for z in (hub.start, hub.end):
            view.line(complex(z, bottom), complex(z, top))
    if hub.keyway:
        y = math.sqrt(hub.bore**2 - hub.keyway.width**2) / 2
        view.line(complex(hub.start, y), complex(hub.end, y))
    for cut, first, last in drillings_of(wheel):
        view.region(metal & cut, hatched=False)
        metal -= cut
        view.axis(first, last)
    if clamp := hub.clamp:
        # The plane lies in the slit, and looks at the far jaw.
        view.region(metal & shapely.box(clamp.foot + clamp.relief, 0, hub.end + 1, hub.diameter), hatched=False)
        metal -= shapely.box(clamp.foot, 0, hub.end + 1, hub.diameter)
        view.loop(Contour.circle(clamp.hole, clamp.z, clamp.offset))
        view.center_lines(complex(clamp.z, clamp.offset), clamp.hole / 2)
    if wheel.disk and wheel.disk.leg:
        _draw_weld(view, wheel, wheel.disk.leg)
    return metal


def _draw_weld(view: View, wheel: Wheel, leg: float) -> None:
    """The solid is one piece, so its joints and their fillets are only drawn."""
    hub, width, web = wheel.hub, wheel.rim.width, wheel.web
    low, high = ((width + side * (web.thickness if web else width)) / 2 for side in (-1, 1))
    joints = [
        (hub.diameter / 2, 1),
        *[(web.outer_diameter / 2, -1) for web in [web] if web and wheel.disk and wheel.disk.ring],
    ]
    for (radius, way), side in ((joint, side) for joint in joints for side in (1, -1)):
        view.line(complex(low, side * radius), complex(high, side * radius))
        for face, out in [(high, 1), *[(low, -1)] * (wheel.fillets == 2)]:
            view.line(complex(face, side * (radius + way * leg)), complex(face + out * leg, side * radius))
    seam = Seam("fillet", leg, wheel.fillets * math.pi * hub.diameter, wheel.fillets, around=True)
    view.sign(complex(high + leg / 2, -hub.diameter / 2 - leg / 2), signs.weld(seam))


def drillings_of(wheel: Wheel) -> list[tuple[shapely.Polygon, complex, complex]]:
    """Each hole in the plane of the section, with the ends of its center line."""
    found, hub = [], wheel.hub
    if screw := hub.set_screw:
        box = shapely.box(screw.z - screw.drill / 2, 0, screw.z + screw.drill / 2, hub.diameter / 2)
        found.append((box, complex(screw.z, hub.bore / 2), complex(screw.z, hub.diameter / 2)))
        if pocket := screw.pocket:
            low, middle = screw.z - pocket.below, pocket.start + pocket.thickness / 2
            slot = shapely.box(low, pocket.start, hub.end, pocket.start + pocket.thickness)
            found.append((slot, complex(low, middle), complex(hub.end, middle)))
    if pin := hub.pin:
        reach = complex(pin.z, hub.diameter / 2)
        found.append(
            (
                shapely.box(pin.z - pin.diameter / 2, -reach.imag, pin.z + pin.diameter / 2, reach.imag),
                reach.conjugate(),
                reach,
            )
        )
    if bolts := hub.bolts:
        for y in (center.imag for center in bolts.centers() if abs(center.real) < 1e-6):
            box = shapely.box(hub.start, y - bolts.diameter / 2, hub.end, y + bolts.diameter / 2)
            found.append((box, complex(hub.start, y), complex(hub.end, y)))
    if web := wheel.web:
        low, high = (wheel.rim.width - web.thickness) / 2, (wheel.rim.width + web.thickness) / 2
        for y in (center.imag for center in web.hole_centers() if abs(center.real) < 1e-6):
            found.append(
                (
                    shapely.box(low, y - web.hole_diameter / 2, high, y + web.hole_diameter / 2),
                    complex(low, y),
                    complex(high, y),
                )
            )
    return found


def dimension_bore(view: View, wheel: Wheel) -> None:
    """In the section: the bore or the seat, and the places of a set screw, a pin or a clamp."""
    hub, machined, boss = wheel.hub, not wheel.chamfer, wheel.hub.diameter / 2
    if isinstance(seat := hub.seat, BearingSeat):
        turned_diameter(view, hub.end, seat.diameter, "right", f"{'2× ' * seat.both}Ø<>", "M7" if machined else "")
        turned_diameter(view, hub.end - seat.depth, seat.shoulder, "right")
        view.linear(complex(hub.end - seat.depth, seat.diameter / 2), complex(hub.end, seat.diameter / 2), "top")
    elif isinstance(seat, TaperSeat):
        top = complex(hub.end - seat.sunk, seat.large / 2)
        turned_diameter(view, top.real, seat.large, "right")
        view.linear(complex(top.real - seat.length, seat.diameter_at(seat.length) / 2), top, "top")
        if seat.sunk:
            turned_diameter(view, hub.end, seat.recess, "right")
            view.linear(top, complex(hub.end, seat.recess / 2), "top")
    elif hub.bore and not (hub.flats and hub.flats.count > 2):
        # A PTO spline has a least size, and no ISO class.
        fit = hub.spline.fits[0] if hub.spline else hub.fit if machined else ""
        if hub.flats:
            view.note(complex(hub.end, -hub.bore / 4), f"Ø{measure(hub.bore)} {fit}".strip())
        else:
            turned_diameter(view, hub.end, hub.bore, "right", fit=fit)
    if screw := hub.set_screw:
        thread = screw.thread * (not screw.pocket)
        thread_lines(view, complex(screw.z, hub.floor(0)), complex(screw.z, boss), screw.drill, thread)
        view.linear(complex(screw.z, boss), complex(hub.end, boss), "top")
        edges = (complex(screw.z + side * screw.drill / 2, boss) for side in (-1, 1))
        view.linear(next(edges), next(edges), "top", f"{screw.thread}, {'drill' if machined else 'hole'} Ø<>")
    if pin := hub.pin:
        view.linear(complex(pin.z, boss), complex(hub.end, boss), "top")
        edges = (complex(pin.z + side * pin.diameter / 2, boss) for side in (-1, 1))
        view.linear(next(edges), next(edges), "top", "Ø<>", "H7" if machined else "")
    if clamp := hub.clamp:
        for z in (clamp.z, clamp.foot):
            view.linear(complex(z, boss), complex(hub.end, boss), "top")


def pocket_size(pocket: NutPocket) -> str:
    return f"{measure(pocket.width, 2)} × {measure(pocket.thickness, 2)}, {measure(pocket.start, 2)} from the axis"


def hub_notes(wheel: Wheel) -> list[str]:
    hub, disk, notes = wheel.hub, wheel.disk, []
    if disk and disk.leg:
        sides = (
            "on both sides" if wheel.fillets == 2 else "on the hub's side, and a seal weld dressed flush on the other"
        )
        ring = f"Roll the rim from a flat {measure(disk.ring, 2)} thick, butt weld it, and weld it to the plate alike. "
        plate, leg = measure(disk.thickness), measure(disk.leg)
        notes.append(f"Cut from plate {plate}, open it for the hub, and weld: a fillet of {leg} {sides}.")
        notes.append(f"{ring * bool(disk.ring)}Bore, drill and finish after welding.")
    elif disk:
        notes.append(f"Cut from plate {measure(disk.thickness, 2)}.")
    if hub.neck:
        notes.append("The hub flares from its neck at 45°.")
    if hub.set_screw and (pocket := hub.set_screw.pocket):
        notes.append(f"Nut pocket {pocket_size(pocket)}.")
    if flats := hub.flats:
        how = (
            f"It is {measure(wheel.chamfer, 2)} wider where it lies on the bed."
            if wheel.chamfer
            else "Broach, slot or cut it."
        )
        notes.append(f"The bore is a {_SHAPES[flats.count]}, right through. {how}")
    if isinstance(seat := hub.seat, TaperSeat):
        large, small = (
            f"Ø{measure(each.nominal)} at a depth of {measure(hub.end - each.z)}"
            for each in seat.gauges(0, hub.end)[:2]
        )
        notes.append(f"Taper of 8° between its sides, for bush {seat.bush}: {large}, {small}. Fit it to the bush.")
    elif isinstance(seat, BearingSeat):
        notes.append(f"{'Seats in both faces for bearings' if seat.both else 'Seat for bearing'} {seat.bearing}.")
    if clamp := hub.clamp:
        far = (
            f"a hexagon of {measure(clamp.nut, 2)} for its nut" if clamp.nut else f"tapped, drill Ø{measure(clamp.tap)}"
        )
        notes.append(
            f"Clamp screw {clamp.thread}: hole Ø{measure(clamp.hole)}, recess Ø{measure(clamp.head)}; far jaw: {far}."
        )
        if clamp.relief:
            width, floor = measure(clamp.relief, 2), measure(clamp.relief_floor, 2)
            notes.append(f"Saw {width} wide across the foot of the slit, to {floor} from the axis.")
    return notes
