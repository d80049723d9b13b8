"""The fixed head: a long coupler beside the column, a rocker on a pedestal, and two cylinders at the surface."""

from __future__ import annotations

import cmath
import math

import numpy as np

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Assembly, Member, assembly, weldment
from mdcad.core.errors import SizeError
from mdcad.core.inputs import in_si
from mdcad.core.materials import material
from mdcad.core.records import Closeup
from mdcad.core.units import MM, mm
from mdcad.elements.joints.weld import Weld
from mdcad.elements.linkages.crank_rocker import CrankRocker
from mdcad.elements.members.beam import Beam
from mdcad.elements.members.column import Column
from mdcad.elements.members.stock import stock_sizes
from mdcad.elements.pumps.piston_pump import CLEAR, FLOOR, PISTON, WALL
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Sized
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.deck import Seat
from mdcad.machines.modules.fastening import pinned, welded
from mdcad.machines.modules.footing import CAST_IN, anchored, size_anchors
from mdcad.machines.modules.links import BUSH, STRUT_SAFETY, Link, Pull, bush, link, lug, size_fork_pin, size_link
from mdcad.machines.modules.placing import along_x, at, in_plane, load, made, placed, point, ring, two_lines
from mdcad.machines.modules.tower import LEDGE, choose_column, pole
from mdcad.machines.modules.well import PISTON_GAP, ROD_STEEL, rate_rod
from mdcad.machines.rules import OWN, Rule
from mdcad.machines.wind.drive import seat_weld, size_drive
from mdcad.machines.wind.loads import POSES, Duty
from mdcad.machines.wind.rotor import Wheel
from mdcad.mechanics.linkages import FourBar
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.part import Placement
from mdcad.parts.plain import Bar, BarHole, Plate

LEVER = Rule("rocker_lever_ratio", 0.7, f"the coupler's arm over a piston's, which keeps its force low: {OWN}")
ARM = Rule("piston_arm_ratio", 2.5, f"in strokes, and 300 mm at least: {OWN}")
LUG_SLANT = Rule("lug_side_share", 0.25, f"of a lug's force that acts across it as the rocker tilts: {OWN}")
HEAD_WEIGHT = Rule("first_head_weight_ratio", 2, f"over the wheel's, while the column is first chosen: {OWN}")
FOOT_NOTCH = Rule("pedestal_notch_factor", 2, f"at its welded foot: {OWN}")
# In mm: the thicknesses of a lug and of the sill, a pin's offset from the rocker, and a rod's thread in its eye.
CHEEK, SILL, LIFT, SCREWED = 10.0, 15.0, 90.0, 10.0
# In mm. A rod is drawn this short of its piston, as it tilts there.
ROD_GAP = 1.0


class Layout:
    """In mm. The coupler's pin stands `LIFT` above the rocker's axis, and the rods' pins as far below."""

    def __init__(self, stroke: float, height: float) -> None:
        self.stroke, self.arm = stroke, round_up(max(ARM.value * stroke, 300), 10)
        self.coupler_point = complex(LEVER.value * self.arm, LIFT)
        self.rod = round_up(2 * stroke + 300, 10)
        self.piston = SILL + FLOOR + CLEAR + PISTON + stroke / 2
        self.pivot = self.piston + self.rod + LIFT
        coupler = 1j * (height - self.pivot) - self.coupler_point
        self.span = round(abs(coupler))
        lever = (self.coupler_point.conjugate() * coupler).imag / self.span
        self.crank = round(stroke / 2 * lever / self.arm, 1)
        self.linkage = FourBar(self.crank, self.span, abs(self.coupler_point), 1j * (self.pivot - height))

    def element(self, rod_force: float) -> CrankRocker:
        """That kind has its rocker along +x, so the linkage is turned back by the angle of the coupler's pin."""
        pivot = self.linkage.pivot * cmath.rect(1, -cmath.phase(self.coupler_point))
        sizes = {"coupler_length": self.span, "coupler_arm": self.linkage.rocker, "piston_arm": self.arm}
        sizes |= {"crank_radius": self.crank, "pivot_x": pivot.real, "pivot_y": pivot.imag}
        keys = {name: size * MM for name, size in sizes.items()} | {"rods": 2, "rod_force": rod_force}
        return CrankRocker(**in_si(CrankRocker, keys))


def rocking(bench: Bench, duty: Duty, wheel: Wheel, pump: Sized, rod: float) -> Assembly:
    layout = Layout(mm(pump["stroke"]), duty.height)
    bench.rule(ARM)
    coupler = size_link(bench, "coupler", duty.pull, layout.span)
    column = choose_column(bench, duty.on_tower(bench.rule(HEAD_WEIGHT) * wheel.weight), 70)
    diameter, half_sill = mm(column["diameter"]), round_up(max(mm(pump["bore"]) / 2 + 25, 110), 5)
    seat = Seat(-round_up(diameter / 2 + 2 * LEDGE + half_sill + 15, 10), diameter)
    head = size_drive(bench, duty, wheel, coupler, seat)
    top = seat_weld(bench, duty, head, "column", column["wall"], rings=ring(diameter - mm(column["wall"])))
    loads = duty.on_tower(head.weight, head.weight * abs(head.center - seat.x) * MM)
    tower = pole(bench, column, loads, seat.x, head.underside, carrying=[*head.support, top])

    pins, ends = (points + 1j * duty.height for points in layout.linkage.joints(np.array(POSES)))
    tilts = [cmath.phase((end - 1j * layout.pivot) / layout.coupler_point) for end in ends]
    lifting = Pull(pump["rod_force"], duty.jam_force * bench.rule(LEVER), 0)
    beam = _size_rocker(bench, duty, layout, coupler)
    rocker = _rocker(bench, duty, layout, coupler, beam, lifting)
    base = _base(bench, duty, layout, coupler, beam, pump, lifting, half_sill)
    size = 1.6 * abs(head.hub) + 200
    bench.sheet.closeups += [
        Closeup("Head", "side", (head.hub / 2, 0.0, duty.height - size / 8), size),
        Closeup("Pump", "front", (0.0, 0.0, layout.pivot / 2 + 50), max(2 * layout.arm + 350, layout.pivot + 400)),
    ]
    return assembly(
        "wind_pump",
        assembly("head", *head.fitted),
        tower,
        link(
            bench, coupler, list(zip(map(complex, pins), map(complex, ends), strict=True)), bench.results["crank_pin"]
        ),
        rocker.moving([in_plane(1j * layout.pivot, tilt) for tilt in tilts]),
        base,
        *_plungers(bench, layout, coupler, pump, rate_rod(bench, rod, lifting), tilts),
    )


def _size_rocker(bench: Bench, duty: Duty, layout: Layout, eye: Link) -> Sized:
    def case(coupler: float) -> Keys:
        """With the far piston at work, the whole moment passes the pivot."""
        return {"loads": [load(layout.arm + layout.coupler_point.real, -coupler)], "supports": [0.0, layout.arm * MM]}

    def fits(width: float, height: float, wall: float) -> bool:
        return mm(width) > eye.width and wall > 3.9 * MM and mm(height) <= 2 * (LIFT - 1.3 * eye.radius - 8)

    if not any(fits(**row) for row in stock_sizes("box")) and "rocker" not in bench.given:
        cause = f"the coupler's eye, {eye.width:g} mm wide, is too large for any rocker."
        raise SizeError(f"{cause} Lower hub_height, use a smaller pump, or use the yawing layout.")
    return bench.size(
        "rocker",
        Beam,
        cases={"jam": case(duty.jam_force), "running": {**case(duty.coupler_force), "load_ratio": -1}},
        fits=lambda box: fits(box.width, box.height, box.wall),
        length=2 * layout.arm * MM,
        holes=[{"at": layout.arm * MM, "diameter": (eye.pin + 2 * BUSH) * MM, "along": "z"}],
    )


def _rocker(bench: Bench, duty: Duty, layout: Layout, eye: Link, beam: Sized, lifting: Pull) -> Assembly:
    """About its pivot, with a pair of lugs and a pin for the coupler and for each rod."""
    half, width, height, shape = layout.arm + eye.radius + 10, mm(beam["width"]), mm(beam["height"]), beam.part.shape
    assert isinstance(shape, Bar)
    cut = Bar(shape.name, shape.section, 2 * half, shape.hollow, (BarHole(half, eye.pin + 2 * BUSH, "x"),))
    body, pins = weldment("rocker_weldment", made("rocker", cut, beam.part.material, along_x(-half))), []
    below = [Placement((side * layout.arm, -LIFT, 0.0), (-1.0, 0.0, 0.0)) for side in (1, -1)]
    above = [at(layout.coupler_point.real, LIFT)]
    for name, pull, spots, way in (("coupler", duty.pull, above, "above"), ("rod", lifting, below, "below")):
        places = [spot * at(z=z) for spot in spots for z in (width / 2, -width / 2 - CHEEK)]
        along = f"Its hole lies {spots[0].origin[0]:g} mm along from the pivot and {LIFT:g} mm {way}."
        weld = _size_lug_weld(bench, f"{name}_lug_weld", beam, eye, pull)
        body = body.holding(
            made(f"{name}_lug", lug(eye.pin, eye.radius, LIFT + height / 2, CHEEK), bench.material, *places),
            welded(weld, f"{name}_lug", "rocker", note=f"Weld along both edges with {{leg}} mm fillets. {along}"),
        )
        pin = size_fork_pin(bench, f"{name}_pin", pull, eye.pin, eye.width, width, CHEEK)
        pins.append(pinned(pin, f"{name}_lug", "eye_bush", frames=places[1::2]))
    pressed = Joint("pivot_bush", "fitted", ("pivot_bush", "rocker"), "pivot_pin_jam")
    return assembly("rocking_beam", body, *pins, bush("pivot_bush", eye.pin, width, at(z=-width / 2)), pressed)


def _size_lug_weld(bench: Bench, name: str, rocker: Sized, eye: Link, pull: Pull) -> Sized:
    def case(total: float) -> Keys:
        return {"shear_y": total / 2, "shear_x": bench.rule(LUG_SLANT) * total / 2}

    cases = {"jam": case(pull.jam), "running": {**case(pull.running), "load_ratio": pull.ratio}}
    seams = two_lines(mm(rocker["height"] - 4 * rocker["wall"]), 2 * eye.radius)
    return bench.size(name, Weld, cases=cases, lines=seams, at=point(0, LIFT, 0), thickness=rocker["wall"])


def _base(
    bench: Bench, duty: Duty, layout: Layout, eye: Link, rocker: Sized, pump: Sized, lifting: Pull, half: float
) -> Assembly:
    """The sill, `half` wide to each side, with the pedestals and the cylinders welded on it."""
    pivot = Pull(duty.coupler_force + lifting.running, duty.jam_force + lifting.jam, -1)
    pedestals, pin = _pedestals(bench, layout, eye, mm(rocker["width"]), pivot)
    bore, end, spots = mm(pump["bore"]), layout.arm + half + 40, [side * (layout.arm - 2) for side in (1, -1)]
    # The middle anchors stand beside the pedestals, or else behind them.
    post, room = bench.results["pedestal"], Bolt(16).room
    beside = half - 25 - mm(rocker["width"] / 2 + post["width"]) > room - 1
    middle = 0.0 if beside else round_up(mm(post["height"]) / 2 + room + 10, 5)
    weld = bench.size(
        "cylinder_weld", Weld, cases=lifting.cases("tension"), rings=ring(bore + 2 * WALL), thickness=WALL * MM
    )
    anchors = size_anchors(
        bench,
        "sill_anchor",
        [(16, "4.6"), (16, "8.8")],
        positions=[point(x * (half - 25), y) for x in (1, -1) for y in (end - 25, 25 - end, middle)],
        tension=duty.jam_force,
        at=point(0, layout.coupler_point.real, 0),
    )
    sill = Plate(
        Contour.rectangle(-half, -end, half, end),
        SILL,
        tuple(Contour.circle(2 * round(0.3 * bore), 0, y) for y in spots),
    )
    note = "Bolt it to the column's footing with M16 anchors. The suction pipes join from below."
    body = weldment(
        "sill_weldment",
        made("sill", sill, bench.material, at(), note=note),
        *pedestals,
        placed("cylinder", pump.trial.parts["cylinder"], *(at(0, y, SILL) for y in spots)),
        welded(weld, "cylinder", "sill", note="Weld to the sill, watertight. Fit a spout at the top."),
    )
    return assembly("pump_base", body, pin, anchored(bench, anchors, "sill", SILL, [at()], CAST_IN))


def _pedestals(bench: Bench, layout: Layout, eye: Link, width: float, pull: Pull) -> tuple[list[Member], Joint]:
    """Two posts, and the pivot's pin through them. The coupler slants, and so pushes that sideways."""
    slant, tall = layout.coupler_point.real / layout.span, layout.pivot - SILL

    def case(total: float) -> Keys:
        return {"axial_force": total / 2, "loads": [load(tall, slant * total / 2)]}

    def foot(total: float) -> Keys:
        return {"tension": total / 2, "shear_y": slant * total / 2}

    post = bench.size(
        "pedestal",
        Column,
        cases={
            "jam": case(pull.jam),
            "running": {**case(pull.running), "load_ratio": -1, "notch_factor": bench.rule(FOOT_NOTCH)},
        },
        fits=lambda flat: mm(flat.height) >= max(3 * eye.pin, 60) and 15 <= mm(flat.width) <= 25,
        safety_factor=max(bench.rule(STRUT_SAFETY), bench.sheet.required),
        shape="flat",
        length=tall * MM,
        ends="fixed_free",
    )
    thick, wide = mm(post["width"]), mm(post["height"])
    cases = {"jam": foot(pull.jam), "running": {**foot(pull.running), "load_ratio": -1}}
    seams: Keys = {"lines": two_lines(wide, thick), "at": point(0, 0, tall), "thickness": min(thick, SILL) * MM}
    weld = bench.size("pedestal_weld", Weld, cases=cases, **seams)
    places = [in_plane(1j * layout.pivot, x=x) for x in (width / 2 + 0.5, -width / 2 - 0.5 - thick)]
    note = f"Weld to the sill on both sides with {{leg}} mm fillets, {width + 1:g} mm from its fellow."
    pin = size_fork_pin(bench, "pivot_pin", pull, eye.pin, width, width + 1, thick)
    posts = made("pedestal", lug(eye.pin, wide / 2, tall, thick), post.part.material, *places)
    return [posts, welded(weld, "pedestal", "sill", note=note)], pinned(
        pin, "pedestal", "pivot_bush", frames=places[1:]
    )


def _plungers(bench: Bench, layout: Layout, eye: Link, pump: Sized, rated: Sized, tilts: list[float]) -> list[Member]:
    """Each rod hangs from its eye, and tilts a little in its piston."""
    rod, rods, pistons = mm(rated["diameter"]), [], []
    for side in (1, -1):
        y = side * (layout.arm - 2)
        tops = [1j * layout.pivot + complex(side * layout.arm, -LIFT) * cmath.rect(1, tilt) for tilt in tilts]
        feet = [complex(y, top.imag - math.sqrt(layout.rod**2 - (top.real - y) ** 2)) for top in tops]
        rods.append([in_plane(top, cmath.phase(foot - top)) for top, foot in zip(tops, feet, strict=True)])
        pistons.append([at(0, y, foot.imag) for foot in feet])
    tapped = f"Drill and tap M{rod:g}, {SCREWED:g} mm deep in the square face, screw the rod in and weld it."
    longer = f"Cut it longer by the threads M{rod:g} that enter the eye and the piston."
    stem = Bar(f"round {rod:g}", Contour.circle(rod), layout.rod - eye.radius - ROD_GAP)
    hanging = assembly(
        "rod",
        made("rod_eye", eye.eye(), bench.material, at(z=-eye.width / 2), note=tapped),
        bush("eye_bush", eye.pin, eye.width, at(z=-eye.width / 2)),
        made("pump_rod", stem, material(ROD_STEEL), along_x(eye.radius), note=longer),
        Joint("rod_bush", "fitted", ("eye_bush", "rod_eye"), bench.results["rod_pin"].label),
        Joint("eye_thread", "clamped", ("pump_rod", "rod_eye"), rated.label),
        Joint("piston_thread", "clamped", ("pump_rod", "piston"), rated.label, 1.2 * ROD_GAP),
    )
    sliding = Joint("piston", "bearing", ("piston", "cylinder"), pump.label, PISTON_GAP)
    plunger = assembly("plunger", placed("piston", pump.trial.parts["piston"], at(z=-PISTON)), sliding)
    return [hanging.moving(*rods), plunger.moving(*pistons)]
