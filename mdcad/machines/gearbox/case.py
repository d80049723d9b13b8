"""The welded case: four walls and a floor, a thick pad on each wall that has bearings, a rim, feet and ribs."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Assembly, Member, assembly, weldment
from mdcad.core.catalogs import Row, catalog
from mdcad.core.units import GRAVITY, LENGTH, MM, STRESS, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.bearings.oils import OIL_DENSITY
from mdcad.elements.joints.bolted_joint import BoltedJoint
from mdcad.elements.joints.weld import Weld
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Sized
from mdcad.machines.gearbox import plugs
from mdcad.machines.gearbox.bath import Inside
from mdcad.machines.gearbox.covers import GASKET_PRELOAD, PAPER, pad_thickness, tap_drill
from mdcad.machines.gearbox.layout import BOSS, THREAD, Bank, Layout, end_frame
from mdcad.machines.gearbox.outlines import around, bolt_spots
from mdcad.machines.gearbox.shafts import SizedShaft
from mdcad.machines.modules.fastening import bolted, welded
from mdcad.machines.modules.footing import DRILLED_IN, anchored, size_anchors
from mdcad.machines.modules.placing import PLATES, all_round, at, each_of, made, placed, point, ring, two_lines
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.mechanics import gear_case
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.gauges import X, Y
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import Plate

PRESSURE = Rule("case_pressure", 20e3, f"of air that warms by 60 K behind a blocked breather: {OWN}", STRESS)
LID_PITCH = Rule("lid_bolt_pitch", 12, f"in diameters, at most: {RECALLED}")
# In mm: by which a plate stands beyond the next, for a fillet; around a bore in its wall; the lid's gasket.
LEDGE, OPENING, LID_GASKET = 6.0, 4.0, 1.0
# In mm, of each anchor's diameter that of the lid's bolts.
BOLTS = {12: 8, 16: 8, 20: 10, 24: 12, 30: 16}
STRETCH = 350.0
TIGHT = "Weld oil-tight with {leg} mm fillets"


@dataclass(frozen=True)
class Case:
    """Thicknesses are in mm, and `anchor` is the least diameter of one."""

    layout: Layout
    inside: Inside
    wall: float
    rim: float
    foot: float
    anchor: int

    @property
    def base(self) -> float:
        """The y of the walls' lower edges, which stand on the feet."""
        return self.inside.floor - self.wall - LEDGE

    @property
    def ends(self) -> Bank:
        return self.layout.worms or Bank("end", end_frame(self.inside.left, self.inside.width), self.inside.length)

    def level(self, y: float) -> Placement:
        """For a plate that lies flat from there up, with the case's x, and a y that counts back across it."""
        return Placement((0.0, y, self.inside.width), X, Y)


def plate_for(thickness: float) -> float:
    return float(next((each for each in PLATES if each > mm(thickness) - 1e-6), PLATES[-1]))


def case_of(layout: Layout, inside: Inside, wall: float, centers: float, sheet: Worksheet) -> Case:
    sheet.heading("Case")
    sheet.step(gear_case.welded_wall, centers, name="least_wall")
    sheet.note("wall", wall * MM, LENGTH, "t", "the next plate, or thicker for the thrust")
    cast = sheet.step(gear_case.cast_wall, centers)
    rim, foot = (plate_for(sheet.step(each, cast)) for each in (gear_case.joint_flange, gear_case.foot))
    least = mm(sheet.step(gear_case.foot_bolt, centers))
    return Case(layout, inside, wall, rim, foot, min(BOLTS, key=lambda size: abs(size - least)))


def rate_walls(layout: Layout, inside: Inside, wall: float, strength: float, sheet: Worksheet) -> bool:
    """Each wall under the thrusts of all its shafts, with no help from its pad and its rib."""
    passed = True
    for bank in layout.banks:
        if thrust := sum(axle.thrust for axle in bank.axles):
            length, width, height = inside.sizes
            span = min(height, width if bank is layout.worms else length)
            strip = 2 * sum(axle.seating.pad_radius for axle in bank.axles) * MM
            own = sheet.of(f"{bank.name}_wall")
            stress = own.step(gear_case.wall_stress, thrust, span, strip, wall * MM, name="stress")
            passed &= own.check("bending", demand=stress, capacity=strength, dimension=STRESS)
    return passed


def welded_case(
    bench: Bench, case: Case, shafts: Sequence[SizedShaft], service: float, filling: str
) -> tuple[Assembly, list[Member]]:
    """With its plugs, anchored on y = its base less the feet; and its lid, which goes on last."""
    inside, wall = case.inside, case.wall
    force = bench.rule(PRESSURE) * inside.length * inside.width * MM**2
    outline, thrust = all_round(inside.length, inside.width), sum(each.axle.thrust for each in shafts)
    holed, spots = plugs.places(case.layout, inside, wall)
    members: list[Member] = []
    for bank in (case.layout.sides, case.ends):
        members += _walls(bench, case, bank, spots if bank.name == holed else {})
        members += _pads(bench, case, bank, [each for each in shafts if each.axle in bank.axles], bank.name == holed)
    names = {bank: [f"{bank}_wall", *["plug_wall"] * (bank == holed)] for bank in ("side", "end")}
    upright = two_lines(inside.top - case.base, inside.width)
    corners = _weld(bench, case, "corner_weld", upright, shear_x=thrust, tension=force + thrust)
    for name in names["end"]:
        note = f"{TIGHT} outside, between the side walls and {LEDGE:g} mm in from their ends."
        members.append(welded(corners, name, *names["side"], note=note, name=f"{name}_weld", side="outside"))
    every = [*names["side"], *names["end"]]
    oil = OIL_DENSITY * GRAVITY * bench.sheet["oil_volume"]
    floor = Plate(Contour.rectangle(inside.left, 0, inside.right, inside.width), wall)
    members.append(made("floor", floor, bench.material, case.level(inside.floor - wall)))
    note = f"{TIGHT} from below, {LEDGE:g} mm above the walls' lower edges. Test the case for leaks with kerosene."
    members.append(
        welded(
            _weld(bench, case, "floor_weld", outline, tension=force + oil), "floor", *every, note=note, side=(0, -1, 0)
        )
    )
    rim, lid = _lid(bench, case, force, filling)
    note = f"{TIGHT} outside, on top of the walls. Then face it flat, and drill it with the lid."
    members += [rim, welded(_weld(bench, case, "rim_weld", outline, tension=force), "rim", *every, note=note)]
    feet, fixed = _feet(bench, case, shafts, service, names["side"], spots if holed == "side" else {})
    bank = case.layout.sides if holed == "side" else case.ends
    faces = {name: bank.frame * at(spot.real, spot.imag, bank.span + wall) for name, spot in spots.items()}
    bosses, stoppers = plugs.plugged(bench, faces, "plug_wall", wall)
    return assembly("housing", weldment("case", *members, *feet, *bosses), fixed, *stoppers), lid


def _weld(bench: Bench, case: Case, name: str, lines: Sequence[Keys], **keys: Any) -> Sized:
    legs = each_of("leg", [leg for leg in (4, 5, 6, 8, 10) if leg <= case.wall])
    return bench.size(name, Weld, options=legs, lines=list(lines), thickness=case.wall * MM, **keys)


def _walls(bench: Bench, case: Case, bank: Bank, spots: dict[str, complex]) -> Iterator[Part]:
    """The side walls run past the end walls. The second of the two may have holes for plugs."""
    inside, out = case.inside, case.wall + LEDGE
    left, right = (
        (inside.left - out, inside.right + out) if bank.name == "side" else (-inside.width / 2, inside.width / 2)
    )
    outline = Contour.rectangle(left, case.base, right, inside.top)
    holes = [
        Contour.circle(each.seating.outside + 2 * OPENING, each.center.real, each.center.imag) for each in bank.axles
    ]
    first, second = bank.frame * at(z=-case.wall), bank.frame * at(z=bank.span)
    yield made(
        f"{bank.name}_wall", Plate(outline, case.wall, tuple(holes)), bench.material, first, *[second] * (not spots)
    )
    if spots:
        holes += [Contour.circle(THREAD, spot.real, spot.imag) for spot in spots.values()]
        yield made("plug_wall", Plate(outline, case.wall, tuple(holes)), bench.material, second)


def _pads(bench: Bench, case: Case, bank: Bank, shafts: Sequence[SizedShaft], holed: bool) -> Iterator[Member]:
    if not shafts:
        return
    seatings, name = [each.axle.seating for each in shafts], f"{bank.name}_pad"
    thickness, holes = pad_thickness(seatings), []
    for axle in bank.axles:
        holes.append(Contour.circle(axle.seating.outside, axle.center.real, axle.center.imag))
        tapped = (axle.center + center for center in axle.seating.holes.centers())
        holes += [Contour.circle(tap_drill(axle.seating), round(each.real, 6), round(each.imag, 6)) for each in tapped]
    fits = tuple(dict.fromkeys((each.outside, "H7") for each in seatings))
    threads = dict.fromkeys(f"the Ø{tap_drill(each):g} holes {each.screw.size}" for each in seatings)
    notes = [
        "Cut the bores 4 mm small. After all welding, relieve the stress, skim both pads, and bore each pair of seats "
        "in one setting.",
        f"Then drill down to the wall but not into it, and tap {' and '.join(threads)}.",
    ]
    if len(case.layout.axles) > len(shafts) or len(shafts) > 1:
        axles = case.layout.axles
        apart = (f"{abs(one.center - other.center):.3f}" for one, other in itertools.pairwise(axles))
        notes.append(f"Hold the centers of {', '.join(apart)} mm to +0.05/-0, and the bores true within 0.02 in 100.")
    places = (bank.frame * at(z=z) for z in (-case.wall - thickness, bank.span + case.wall))
    shape = Plate(_pad_outline(bank), thickness, tuple(holes), fits)
    yield placed(name, Part(name, shape, bench.material, notes=tuple(notes)), *places)
    radial, thrust = sum(each.radial for each in shafts), sum(each.axle.thrust for each in shafts)
    # As if only the weld around the largest cover held it.
    seam = ring(2 * max(each.pad_radius for each in seatings))
    loads = {"shear_x": radial, "tension": thrust, "at": point(0, 0, thickness / 2)}
    weld = _weld(bench, case, f"{name}_weld", [], rings=seam, **loads)
    note = f"{TIGHT}, to its pad: outside, and within each opening. Do this first."
    for wall in (f"{bank.name}_wall", *["plug_wall"] * holed):
        yield welded(weld, wall, name, note=note, name=f"{wall}_pad_weld")


def _pad_outline(bank: Bank) -> Contour:
    return around([(axle.center, axle.seating.pad_radius) for axle in bank.axles])


def _bolt(diameter: float) -> Row:
    return catalog("bolts_metric").row(size=f"M{diameter:g}")


def _lid(bench: Bench, case: Case, force: float, filling: str) -> tuple[Part, list[Member]]:
    """The rim, and what is bolted onto it."""
    inside, size = case.inside, BOLTS[case.anchor]
    out = case.wall + round_up(LEDGE + 0.75 * mm(_bolt(size).across_flats) + 1, 1)
    spots = bolt_spots(inside.left - out, -out, inside.right + out, inside.width + out, bench.rule(LID_PITCH) * size)
    edge = out + 1.5 * size
    outline = Contour.rectangle(inside.left - edge, -edge, inside.right + edge, inside.width + edge)
    opening, thickness = Contour.rectangle(inside.left, 0, inside.right, inside.width), max(case.wall, case.rim - 4)
    thickness, frame = plate_for(thickness * MM), case.level(inside.top)
    bolts = bench.size(
        "lid_bolt",
        BoltedJoint,
        bolt=f"M{size}",
        plates=[{"thickness": (thickness + LID_GASKET) * MM}, {"thickness": case.rim * MM}],
        positions=[point(spot.real, spot.imag) for spot in spots],
        preload_ratio=bench.rule(GASKET_PRELOAD),
        tension=force,
    )
    holes = [Contour.circle(mm(bolts["hole_diameter"]), spot.real, spot.imag) for spot in spots]
    sheet, (left, near, right, far) = Plate(outline, LID_GASKET, (opening, *holes)), outline.bounds
    paper = f"oil-proof gasket sheet {LID_GASKET:g} mm, {right - left:g} x {far - near:g} mm, cut to the rim"
    gasket = Part("lid_gasket", sheet, None, 1, paper, sheet.volume * MM**3 * PAPER, goods="seal")
    # In the corner farthest from the slow wheel, which throws the most oil.
    filler, under = complex(inside.left + BOSS / 2 + 5, inside.width / 2), frame * at(z=case.rim + LID_GASKET)
    plate = Plate(outline, thickness, (Contour.circle(THREAD, filler.real, filler.imag),))
    bosses, stoppers = plugs.plugged(
        bench, {"filler": under * at(filler.real, filler.imag, thickness)}, "lid", thickness
    )
    lid = weldment("lid_weldment", made("lid", plate, bench.material, under, note=filling), *bosses)
    rim = made("rim", Plate(outline, case.rim, (opening,)), bench.material, frame)
    joint = bolted(bolts, "lid_gasket", "lid", "rim", frames=[frame])
    return rim, [lid, gasket.at(frame * at(z=case.rim)), joint, *stoppers]


def _feet(
    bench: Bench,
    case: Case,
    shafts: Sequence[SizedShaft],
    service: float,
    walls: Sequence[str],
    spots: dict[str, complex],
) -> tuple[list[Member], Joint]:
    """A flat bar under each side wall, with a rib up to the slow shaft's pad; and the anchors."""
    inside, wall, sides = case.inside, case.wall, case.layout.sides
    wrench = round_up(0.75 * mm(_bolt(case.anchor).across_flats), 1)
    out, edge = wall + wrench + LEDGE + 2, 1.5 * case.anchor
    slow = sides.axles[-1].center.real
    beyond = [slow + wall / 2 + LEDGE, *(spot.real + BOSS / 2 for spot in spots.values())]
    right = max(inside.right + wall + LEDGE, round_up(max(beyond) + wrench + 2 + edge, 1))
    left = min(inside.left - wall - LEDGE, -round_up(-slow + wall / 2 + LEDGE + wrench + 2 + edge, 1))
    ends = [each for each in shafts if each.axle.out]
    # The loads on both ends may point any way, so each is taken level and lifting at once.
    hung, twist = (service * sum(each) for each in zip(*((e.axle.load, e.axle.flow.torque) for e in ends), strict=True))
    reach = max(each.shaft["length"] for each in ends) - inside.width * MM / 2
    loads: Keys = {
        "shear_x": hung,
        "tension": hung,
        "moment_x": hung * reach + service * ends[0].axle.flow.torque * bool(case.layout.worms),
        "moment_y": twist + hung * (case.foot - case.base + abs(slow - (left + right) / 2)) * MM,
    }
    # The wall feeds the load in all along, so this is no long lap weld, and is rated in stretches.
    run, count = inside.length + 2 * wall, math.ceil((inside.length + 2 * wall) / STRETCH)
    lines = [
        {"start": point(run * index / count, y), "end": point(run * (index + 1) / count, y)}
        for y in (0, inside.width + 2 * wall)
        for index in range(count)
    ]
    weld = _weld(bench, case, "foot_weld", lines, **loads)
    holes = [point(x, y) for x in (left + edge, right - edge) for y in (-out, inside.width + out)]
    grades = [(case.anchor, grade) for grade in ("4.6", "8.8", "10.9")]
    anchors = size_anchors(bench, "anchor", grades, positions=holes, **loads)
    ground = case.level(case.base - case.foot)
    # The second is the first, turned about.
    flat = Plate(Contour.rectangle(left, -out - edge, right, 2 * LEDGE), case.foot)
    turned = ground * at(left + right, inside.width) * Placement.turned(math.pi)
    note = f"It stands {out + edge - wall:g} mm out from its wall. Machine both feet flat before boring."
    members: list[Member] = [made("foot", flat, bench.material, ground, turned, note=note)]
    note = "Weld along its foot with {leg} mm fillets."
    members += [welded(weld, name, "foot", note=note, name=f"{name}_foot_weld") for name in walls]
    members += _ribs(bench, case, out + edge - wall, sum(each.axle.thrust for each in shafts) + hung)
    return members, anchored(bench, anchors, "foot", case.foot, [ground], DRILLED_IN)


def _ribs(bench: Bench, case: Case, ledge: float, thrust: float) -> Iterator[Member]:
    sides, wall = case.layout.sides, case.wall
    slow, upright = sides.axles[-1].center.real, _pad_outline(sides).transposed()
    height = math.floor(min(upright.spans(slow + share * wall)[0][0] for share in (-0.5, 0.01, 0.5)) - case.base - 0.01)
    top = pad_thickness([axle.seating for axle in sides.axles]) - 2
    if height < 4 * LEDGE:
        return
    # Its corner is cut off to clear the foot's weld.
    outline = Contour.through(
        [(LEDGE, 0), (ledge - LEDGE, 0), (ledge - LEDGE, LEDGE), (top, height), (0, height), (0, LEDGE)]
    )
    places = (
        Placement((slow - wall / 2, case.base, -wall), (0.0, 0.0, -1.0), X),
        Placement((slow + wall / 2, case.base, sides.span + wall), (0.0, 0.0, 1.0), (-1.0, 0.0, 0.0)),
    )
    yield made("rib", Plate(outline, wall), bench.material, *places)
    weld = _weld(bench, case, "rib_weld", two_lines(ledge - 2 * LEDGE, wall), shear_y=thrust)
    note = "Weld on both faces to the foot, the wall and the pad, under the slow shaft, with {leg} mm fillets."
    yield welded(weld, "rib", "foot", "side_pad", note=note, gap=LEDGE)
