"""A link: a tube with a bushed eye block welded on each end; and the pins, lugs and bushes of a linkage."""

from __future__ import annotations

import cmath
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Assembly, assembly, weldment
from mdcad.core.materials import material, usual
from mdcad.core.units import LENGTH, MM, MPA, STRESS, mm
from mdcad.elements.joints.pin import Pin
from mdcad.elements.joints.pin_parts import split_pin_length
from mdcad.elements.joints.weld import Weld
from mdcad.elements.members.column import Column
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Loads, Sized
from mdcad.machines.modules.fastening import welded
from mdcad.machines.modules.placing import PLATES, along_x, at, in_plane, listed, made, ring
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import Bar, BarHole, Plate, Turned

BUSH_PRESSURE = Rule("bush_pressure", 10 * MPA, f"that a greased bronze bush bears as it turns: {RECALLED}", STRESS)
STRUT_SAFETY = Rule("strut_safety_factor", 2.5, "the least, as for the kind column: it covers crookedness")
EYE_NOTCH = Rule("eye_weld_notch_factor", 2.7, "the end of a fillet, in Shigley's Mechanical Engineering Design")
LEAST_WALL = Rule("least_welded_wall", 3 * MM, f"that a stick welder does not burn through: {OWN}", LENGTH)
BRONZE, PIN_STEEL = "Tin bronze", "AISI 1045 CD"
# In mm: a bush's wall, and the diameters of pins.
BUSH = 3.0
PINS = (10, 12, 14, 16, 18, 20, 22, 24, 27, 30, 36, 40, 45, 50)
# How far a plain pin stands out for a washer and a split pin, and from its end to the hole for that.
PIN_END, PIN_HOLE = 13.0, 7.0
# How far a pin stands out of the part that it is welded into.
PROUD = 6.0
# Just under the outside diameters of small tubes.
TUBES = (0.0, 26.0, 33.0, 42.0, 48.0, 60.0, 76.0, 88.0)


class Pull(NamedTuple):
    """The greatest force on a link as it runs, and in a jam. `ratio` is the least running force over the greatest."""

    running: float
    jam: float
    ratio: float

    def cases(self, key: str, **running: float) -> Loads:
        return {"jam": {key: self.jam}, "running": {key: self.running, "load_ratio": self.ratio, **running}}


@dataclass(frozen=True)
class Link:
    """Its sizes, in mm. `width` is that of an eye, and `seat` the least thickness of a crank that holds its pin."""

    pin: float
    width: float
    seat: float
    tube: Sized
    weld: Sized

    @property
    def radius(self) -> float:
        """Of an eye block, which also reaches this far toward the tube."""
        return round_up(max(self.width / 2, self.pin / 2 + BUSH + max(6, 0.4 * self.pin)), 1)

    def eye(self) -> Plate:
        """Round on its -x side, and square on the other."""
        radius, bore = self.radius, self.pin + 2 * BUSH
        outline = Contour.through([(radius, -radius), (radius, radius), (0, radius, 1.0), (0, -radius)])
        return Plate(outline, self.width, (Contour.circle(bore),), ((bore, "H7"),))


def size_link(bench: Bench, name: str, pull: Pull, span: float) -> Link:
    """`span` lies between its pins, one of which is a crank's. A jam can pull it or push it."""
    both_ways, wall = pull._replace(ratio=-1), bench.rule(LEAST_WALL)

    def weldable(outside: float) -> bool:
        trial = bench.scratch()
        trial.size("seam", Weld, cases=both_ways.cases("tension"), rings=ring(outside), thickness=wall)
        return trial.sheet.passed

    tubes = bench.sheet.pinned(f"{name}_least_tube", TUBES)
    least = next((each for each in tubes if weldable(max(each, 21.0))), tubes[0]) * (name not in bench.given)
    bench.sheet.chose(f"{name}_least_tube", least)
    tube = bench.size(
        name,
        Column,
        cases=both_ways.cases("axial_force", notch_factor=bench.rule(EYE_NOTCH)),
        length=span * MM,
        safety_factor=max(bench.rule(STRUT_SAFETY), bench.sheet.required),
        fits=lambda tube: tube.wall > 0.97 * wall and mm(tube.height) >= least,
    )
    diameter, thickness = mm(tube["diameter"]), max(tube["wall"], wall)
    weld = bench.size(f"{name}_weld", Weld, cases=both_ways.cases("tension"), rings=ring(diameter), thickness=thickness)
    width = round_up(diameter + 2 * mm(weld["leg"]), 5)
    loads: Loads = {
        "running": {"force": pull.running, "rotating": True, "max_pressure": bench.rule(BUSH_PRESSURE)},
        "jam": {"force": pull.jam},
    }
    options = [
        {"diameter": pin * MM, "support_width": seat * MM} for pin in PINS for seat in PLATES if pin <= seat <= 2 * pin
    ]
    keys, offered = pin_keys(bench, width), bench.sheet.pinned(f"{name}_pins", options)
    pin = bench.scratch().size("first_pin", Pin, options=offered, cases=loads, mounting="cantilever", **keys)
    bench.sheet.chose(f"{name}_pins", {"diameter": pin["diameter"], "support_width": pin["support_width"]})
    return Link(mm(pin["diameter"]), width, mm(pin["support_width"]), tube, weld)


def link(bench: Bench, sized: Link, ends: Sequence[tuple[complex, complex]], bush_rating: Sized) -> Assembly:
    """`ends` has its two pins in each pose. The rating of its crank's pin holds that of the bushes."""
    span, tube, name = abs(ends[0][1] - ends[0][0]), sized.tube.part, sized.tube.name
    assert isinstance(tube.shape, Bar)
    cut = replace(tube.shape, length=round(span - 2 * sized.radius, 6))
    places = [at(z=-sized.width / 2), Placement((span, 0.0, -sized.width / 2), (-1.0, 0.0, 0.0))]
    note = (
        f"Weld an eye on each end, all round with a {{leg}} mm fillet, with their bores parallel and {span:g} mm apart."
    )
    body = weldment(
        f"{name}_weldment",
        made(name, cut, tube.material, along_x(sized.radius)),
        made(f"{name}_eye", sized.eye(), bench.material, *places),
        welded(sized.weld, name, f"{name}_eye", note=note),
    )
    pressed = Joint(f"{name}_bush", "fitted", ("eye_bush", f"{name}_eye"), bush_rating.label)
    whole = assembly(f"{name}_link", body, bush("eye_bush", sized.pin, sized.width, *places), pressed)
    return whole.moving([in_plane(upper, cmath.phase(lower - upper)) for upper, lower in ends])


def pin_keys(bench: Bench, width: float) -> Keys:
    """Of a pin in a bronze bush of that width."""
    metals = {"material": usual(PIN_STEEL), "eye_material": material(BRONZE), "support_material": bench.weakest}
    return {"eye_width": width * MM, **metals}


def size_fork_pin(bench: Bench, name: str, pull: Pull, pin: float, width: float, inside: float, cheek: float) -> Sized:
    """On which a bush of that `width` rocks, between cheeks that are `inside` apart."""
    worn = {"force": pull.running, "load_ratio": pull.ratio, "max_pressure": bench.rule(BUSH_PRESSURE)}
    sizes: Keys = {"diameter": pin * MM, "gap": (inside - width) / 2 * MM, "support_width": cheek * MM}
    return bench.size(name, Pin, cases={"running": worn, "jam": {"force": pull.jam}}, **pin_keys(bench, width), **sizes)


def split_pinned(name: str, pin: Bar, both: bool = False) -> tuple[Bar, Part]:
    """A plain pin with a hole near z = 0, or near `both` ends; and the split pins for it, with their washers."""
    size = 2 * pin.section.bounds[2]
    hole, places = 3.2 if size < 14 else 4.0 if size < 18 else 5.0, (PIN_HOLE, pin.length - PIN_HOLE)[: 1 + both]
    words = f"split pin ISO 1234, {hole:g} x {split_pin_length(size, hole)}, with a washer of {size:g} mm"
    drilled = replace(pin, holes=tuple(BarHole(z, hole) for z in places))
    return drilled, listed(f"{name}_split_pin", words, 0.001 * size, len(places), "fastener")


def lug(bore: float, radius: float, reach: float, thickness: float) -> Plate:
    """With its hole at the origin, and its square end at y = -reach."""
    outline = Contour.through([(-radius, -reach), (radius, -reach), (radius, 0, 1.0), (-radius, 0)])
    return Plate(outline, thickness, (Contour.circle(bore),), ((bore, "H11"),))


def bush(name: str, bore: float, width: float, *places: Placement) -> Part:
    shape = Turned(Contour.rectangle(bore / 2, 0, bore / 2 + BUSH, width), ((bore, "E9"), (bore + 2 * BUSH, "p6")))
    return made(
        name,
        shape,
        material(BRONZE),
        *places,
        note="Press it in after welding, and then ream its bore to size. Grease it.",
    )
