"""The kind `centrifugal_clutch`."""

from __future__ import annotations

import bisect
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Any

from mdcad.core.catalogs import catalog
from mdcad.core.errors import InputError, SizeError
from mdcad.core.inputs import Force, Mass, Measure, Speed, Value, key
from mdcad.core.records import Column, Curve, ForMetal, Plot, Table
from mdcad.core.units import ANGLE, FORCE, LENGTH, MASS, MM, NUMBER, SPEED, STRESS, TORQUE, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.clutches.clutch import (
    DIAMETERS,
    FLIPPED,
    FRICTION_LIMITS,
    FRICTION_NOT_CHECKED,
    HUB_METHOD,
    FrictionClutch,
    Thickness,
    at_height,
)
from mdcad.elements.clutches.shoes import Shoes
from mdcad.elements.friction.linings import ring_mass
from mdcad.elements.joints.fasteners import bolt_steel
from mdcad.mechanics import clutches, splines
from mdcad.mechanics.solve import round_up
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import BoltCircle, Turned
from mdcad.sizing.options import either, require

ENGAGING_SHARE = 0.75
# The widths of shoe that are tried, in drum diameters.
NARROWEST, WIDEST = 0.08, 0.5


@dataclass(frozen=True)
class Drum:
    diameter: float
    width: float
    wall: float

    def __str__(self) -> str:
        return f"{mm(self.diameter):g} mm drum with a {mm(self.wall):g} mm wall, shoes {mm(self.width):.4g} mm wide"


class CentrifugalClutch(FrictionClutch[Drum]):
    """Shoes that slide out of a spider against their springs, and grip a drum as the driver speeds up."""

    methods = (
        "The torque from the centrifugal force that the springs leave over, after Bhandari.",
        "Mass and center of gravity are those of the shoe as drawn, with its lining and pins.",
        "The drum as a thin ring, and the stem of a shoe and its pins as cantilevers.",
        HUB_METHOD,
    )
    limits = (
        *FRICTION_LIMITS,
        "The friction of the shoes in their slots and the mass of the springs are left out. The first can take a tenth "
        "of the torque or more: keep the slots smooth, and a slip_margin.",
        "A wider shoe is heavier, so its pressure is no lower. A smaller drum or a later engagement lowers it.",
        "The heat is that of an engagement with the driver already at full speed.",
    )
    not_checked = ("the extension springs, which are bought by force and length", *FRICTION_NOT_CHECKED)
    headline = ("drum_diameter", "shoe_width", "shoe_mass", "spring_force", "engaging_speed", "torque_capacity")
    sizes = ("drum_diameter", "shoe_width", "shoe_mass", "wall_thickness")

    shoes: Annotated[Value, Measure(least=3, most=6, whole=True)] = key(4, "evenly spaced")
    drum_diameter: Annotated[Value, Measure(LENGTH, least=70 * MM, most=1000 * MM)] | None = key(
        None, "inside; selected when left out"
    )
    shoe_width: Annotated[Value, Measure(LENGTH, least=4 * MM, most=500 * MM)] | None = key(
        None, "along the axis; selected when left out"
    )
    shoe_mass: Mass | None = key(None, "of one shoe, which then sets its width")
    engaging_speed: Speed | None = key(None, "at which the shoes touch the drum; 0.75 of the speed when left out")
    spring_force: Force | None = key(None, "radial, on one shoe at the drum; or give engaging_speed")
    wall_thickness: Thickness | None = key(None, "of the drum; selected when left out")

    def vet(self) -> None:
        super().vet()
        self.at_most_one("shoe_width", "shoe_mass")
        self.at_most_one("engaging_speed", "spring_force")
        if self.loaded:
            self.needs("speed", reason="to find the centrifugal force")
        else:
            self.needs("drum_diameter", "shoe_mass" if self.shoe_mass else "shoe_width", reason="when there is no load")
        if self.speed and self.engaging_speed and self.engaging_speed >= self.speed:
            raise InputError("must be below the speed, or the shoes never grip.", "engaging_speed")

    def implied(self) -> dict[str, Any]:
        if self.speed and not self.spring_force:
            return {"engaging_speed": SPEED.text(ENGAGING_SHARE * self.speed)}
        return {}

    def layout(self, diameter: float, width: float) -> Shoes:
        return Shoes(self.shoes, mm(diameter) / 2, mm(width), mm(self.lining_thickness(diameter, Worksheet())))

    def candidates(self) -> Iterator[Drum]:
        for diameter in either(self.drum_diameter, DIAMETERS[1:]):
            widths = self._widths(diameter)
            walls = either(self.wall_thickness, (round_up(s * diameter + MM, MM) for s in (0.02, 0.04, 0.06)))
            # A wider shoe than the torque needs loads every part more, and serves only to take up heat.
            drums = [Drum(diameter, width, walls[0]) for width in widths]
            least = bisect.bisect_left(drums, True, hi=len(drums) - 1, key=self._grips)
            for width in dict.fromkeys((widths[least], widths[-1] if self.inertia else widths[least])):
                yield from (Drum(diameter, width, wall) for wall in walls)

    def _grips(self, size: Drum) -> bool:
        sheet = Worksheet(self.required_safety_factor, self.factors)
        try:
            self._rate_shoes(size, sheet)
        except SizeError:
            return False
        return all(check.passed for check in sheet.checks if check.name == "slip")

    def _widths(self, diameter: float) -> list[float]:
        if self.shoe_mass:
            # The mass is linear in the width.
            bare, unit = (self._mass(self.layout(diameter, width))[0] for width in (0.0, 1.0))
            return [round((self.shoe_mass - bare) / (unit - bare), 5)]
        step = MM if diameter < 150 * MM else 2 * MM if diameter < 400 * MM else 5 * MM
        counts = range(round(NARROWEST * diameter / step), round(WIDEST * diameter / step) + 1)
        return either(self.shoe_width, (count * step for count in counts))

    def _mass(self, shoes: Shoes) -> tuple[float, float]:
        return shoes.mass_and_centroid(self.material, self.lining_material)

    def rate(self, size: Drum, sheet: Worksheet) -> Iterator[Part]:
        shoes = self._rate_shoes(size, sheet)
        if self.loaded:
            self._rate_metal(size, shoes, sheet)
        yield from self._bodies(size, shoes, sheet)
        tension = sheet["spring_tension"] if "spring_tension" in sheet.steps else None
        yield from shoes.parts(self.material, self.lining_material, tension)

    def _rate_shoes(self, size: Drum, sheet: Worksheet) -> Shoes:
        fits = 4 * MM <= size.width <= size.diameter
        require(
            fits, "the shoes would be under 4 mm wide, or wider than the drum is across.", "shoe_mass", "shoe_width"
        )
        wanted, shoes = self.state_torque(sheet), self.layout(size.diameter, size.width)
        sheet.heading("Shoes and springs")
        sheet.note("shoes", self.shoes, NUMBER, "n", "evenly spaced")
        self.state("drum_diameter", size.diameter, "D", sheet)
        self.state("wall_thickness", size.wall, "t", sheet)
        self.state("shoe_width", size.width, "b", sheet, "for the mass")
        self.lining_thickness(size.diameter, sheet)
        sheet.note("lining_arc", shoes.arc, ANGLE, "theta", "three quarters of the pitch")
        mass, centroid = self._mass(shoes)
        sheet.note("shoe_mass", mass, MASS, "m", "from the outline and the width")
        sheet.note("centroid_radius", centroid, LENGTH, "r_g", "from the outline, against the drum")
        if self.spring_force:
            sheet.note("spring_force", self.spring_force, FORCE, "F_s", "given")
            sheet.step(clutches.engaging_speed, self.spring_force, mass, centroid)
        elif engaging := self.engaging_speed or ENGAGING_SHARE * (self.speed or 0):
            self.state("engaging_speed", engaging, "omega_e", sheet, "0.75 of the speed", SPEED)
            sheet.step(clutches.centrifugal_force, mass, centroid, engaging, name="spring_force")
        if "spring_force" in sheet.steps:
            sheet.step(clutches.spring_tension, sheet["spring_force"], self.shoes)
        if self.loaded:
            self._rate_grip(size, shoes, wanted, sheet)
        return shoes

    def _rate_grip(self, size: Drum, shoes: Shoes, wanted: float, sheet: Worksheet) -> None:
        assert self.speed
        mass, centroid, engaging = (sheet[name] for name in ("shoe_mass", "centroid_radius", "engaging_speed"))
        cause = f"the springs hold the shoes in up to {SPEED.text(engaging)}, so that they never grip."
        require(engaging < self.speed, cause, "spring_force")
        sheet.heading("Friction")
        mu, _ = self.state_lining(sheet)
        running = (centroid, size.diameter / 2, self.speed, engaging)
        sheet.step(clutches.shoe_mass, wanted, self.shoes, mu, *running, name="required_shoe_mass")
        outward = sheet.step(clutches.centrifugal_force, mass, centroid, self.speed)
        normal = sheet.step(clutches.shoe_force, outward, sheet["spring_force"])
        capacity = sheet.step(clutches.shoe_torque, mass, self.shoes, mu, *running, name="torque_capacity")
        self.check_slip(wanted, capacity, sheet, "Use heavier shoes, a larger drum or a lower engaging speed.")
        sheet.step(clutches.shoe_torque, mass, self.shoes, self.greatest_friction(sheet), *running, name="peak_torque")
        pressure = sheet.step(
            clutches.shoe_pressure, normal, size.width, size.diameter, shoes.arc, name="lining_pressure"
        )
        rim = ring_mass(self.material, size.diameter + 2 * size.wall, size.diameter, size.width)
        self.check_lining(
            sheet, pressure=pressure, diameter=size.diameter, torque=capacity, mass=rim, metal=self.material
        )

    def _rate_metal(self, size: Drum, shoes: Shoes, sheet: Worksheet) -> None:
        assert self.speed
        sheet.heading("Drum, stems and pins")
        mean, spinning = size.diameter + size.wall, (self.material.density, self.speed)
        hoop = sheet.step(clutches.hoop_stress, sheet["lining_pressure"], mean, size.wall, *spinning)
        bending = sheet.step(clutches.ring_bending, sheet["shoe_force"], mean, self.shoes, size.width, size.wall)
        stress = sheet.note("drum_stress", hoop + bending, STRESS, "sigma_d", "hoop stress and bending together")
        self.check_strength("drum", stress, sheet, "Use a thicker wall.")
        drag = sheet.step(splines.flank_force, sheet["peak_torque"], 1, self.shoes, size.diameter, name="shoe_drag")
        stem = ((shoes.radius - shoes.slots.gauge_radius) * MM, size.width, shoes.stem * MM)
        stress = sheet.step(clutches.root_bending, drag, *stem, name="stem_stress")
        self.check_strength("stem", stress, sheet, "Use a larger drum or a stronger material.")
        pin = (sheet["spring_tension"], shoes.standoff / 2 * MM, 0.0, shoes.pin * MM)
        stress = sheet.step(clutches.stud_stress, *pin, name="pin_stress")
        self.check_strength("pin", stress, sheet, "Lower the engaging speed, or use narrower shoes.", bolt_steel())

    def _bodies(self, size: Drum, shoes: Shoes, sheet: Worksheet) -> Iterator[Part]:
        """The spider with the cover that keeps the shoes in their slots, and the drum below it."""
        torque, wall = sheet["peak_torque"] if self.loaded else 0.0, mm(size.wall)
        side, slots = round_up(0.04 * shoes.radius, 1), shoes.slots
        threads = (catalog("bolts_metric").row(size=name) for name in ("M12", "M10", "M8", "M6", "M5", "M4", "M3"))
        screw = next(row for row in threads if mm(row.diameter) <= max(0.07 * shoes.radius, 3))
        circle, drill, diameter = round(1.1 * shoes.radius), mm(screw.diameter - screw.pitch), mm(screw.diameter)
        top = slots.end + side
        spider = self.fit_half("driver", 2 * shoes.floor, top, torque, sheet, "drum_diameter")
        holes = BoltCircle(self.shoes, drill, circle, screw.size)
        body = spider.body([(shoes.spider, 0), (shoes.spider, top)], slots, [holes])
        yield from spider.parts("driver", body, at_height(-0.25))
        ring = Turned.cylinder(2 * shoes.spider, side, 2 * shoes.floor).section
        cover = Turned(ring, (), (BoltCircle(self.shoes, mm(screw.medium_hole), circle),))
        yield Part("cover", cover, self.material, placements=(at_height(-0.25 - side),))
        length = round_up(side + 1.5 * diameter, 2)
        name = f"ISO 4762 cap screw {screw.size} x {length:g}"
        head = Turned.cylinder(mm(screw.cap_diameter), mm(screw.cap_height))
        places = tuple(Placement((at.real, at.imag, -0.25 - side - mm(screw.cap_height))) for at in holes.centers())
        mass = (head.volume + Turned.cylinder(drill, length).volume) * MM**3 * bolt_steel().density
        yield Part("cover_screw", head, bolt_steel(), self.shoes, name, mass, places)

        room = round_up(max(shoes.standoff, side + diameter) + 2, 1)
        drum = self.fit_half("driven", 2 * shoes.radius, 1.5 * wall, torque, sheet, "drum_diameter")
        inside, lip = shoes.radius, -round_up(room + shoes.width + 2, 1)
        body = drum.body([(inside, 0), (inside, lip), (inside + wall, lip), (inside + wall, 1.5 * wall)])
        yield from drum.parts(
            "driven", body, at_height(-room) * FLIPPED, ForMetal("Finish the rubbing face to Ra 1.6.")
        )

    def elaborate(self, size: Drum, sheet: Worksheet) -> None:
        if not (self.loaded and self.speed):
            return
        engaging = sheet["engaging_speed"]
        shoe = (sheet["shoe_mass"], self.shoes, sheet["friction"], sheet["centroid_radius"], size.diameter / 2)
        speeds = [engaging + (self.speed - engaging) * step / 10 for step in range(11)]
        points = [(speed, clutches.shoe_torque(*shoe, speed, engaging)) for speed in speeds]
        axes = (Column("speed", SPEED), Column("torque", TORQUE))
        sheet.tables.append(Table("Torque against speed", axes, points[::2]))
        wanted = Curve.through(
            "design torque", [(speed, sheet["design_torque"]) for speed in (0, self.speed)], "dashed"
        )
        sheet.draw(Plot, "Torque against speed", *axes, [Curve.through("capacity", [(0, 0), *points]), wanted])
        sheet.heading("Speeds")
        sheet.step(clutches.full_grip_speed, engaging, self.speed, sheet["design_torque"], sheet["torque_capacity"])
