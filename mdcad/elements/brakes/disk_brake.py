"""A disk brake. The first caliper is on +Y."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, NamedTuple

import numpy as np

from mdcad.core.catalogs import catalog
from mdcad.core.inputs import Length, Measure, OneOf, Value, key
from mdcad.core.materials import MaterialKey
from mdcad.core.records import ForMetal
from mdcad.core.units import ANGLE, DEG, FORCE, LENGTH, MM, NUMBER, TORQUE, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.brakes.brake import (
    BRAKE_LIMITS,
    BRAKE_NOT_CHECKED,
    DIAMETERS,
    Brake,
    Diameter,
    Span,
    Thickness,
    choose,
    lining_thickness,
)
from mdcad.elements.brakes.linkage import (
    EDGE,
    PLATES,
    PLAY,
    Links,
    centered,
    pin_options,
    pin_part,
    plate_for,
    rate_pin,
)
from mdcad.elements.friction.linings import LiningName, Theory, ring_mass
from mdcad.elements.joints.pin_parts import PinSize
from mdcad.elements.splines.stock import SplineKey
from mdcad.elements.wheels.fitted import WheelDuty
from mdcad.elements.wheels.hubs import fit_wheel
from mdcad.mechanics import brakes, friction, rotation
from mdcad.mechanics.solve import round_down, round_up
from mdcad.parts.brakes import BrakeRim, hull, sector
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import Plate
from mdcad.sizing.options import either, require

# Between a pad and the hub, and between the disk and a guide pin.
CLEARANCE = 3 * MM
THINNEST, THICKEST = 1 / 40, 1 / 10


@dataclass(frozen=True)
class DiskSize:
    diameter: float
    thickness: float

    def __str__(self) -> str:
        return f"{LENGTH.text(self.diameter)} disk, {LENGTH.text(self.thickness)} thick"


class Track(NamedTuple):
    """The diameters between which the pads rub, and the radius at which their friction acts."""

    outer: float
    inner: float
    radius: float


class DiskBrake(Brake[DiskSize]):
    """A disk between pairs of pads, which are annular sectors or round.

    The actuating force is that on each pad. Each pad is bonded to a back plate that slides on two pins.
    """

    methods = (
        "Annular pads by uniform wear (worn in) or uniform pressure (new), after Shigley.",
        "Round pads by Fazekas's table of the friction radius and the peak pressure, as Shigley gives it.",
    )
    limits = (
        *BRAKE_LIMITS,
        "A round pad's radius is at most half the distance of its center from the axis, where the table ends.",
        "The disk is solid, and only the track under the pads takes up heat. It has no self-energizing.",
    )
    not_checked = (*BRAKE_NOT_CHECKED, "the caliper", "bending of the back plates, which the caliper must support")
    printed_alike = ("plate_material",)
    headline = ("disk_diameter", "disk_thickness", "braking_torque", "actuating_force", "temperature_rise")
    sizes = ("disk_diameter", "disk_thickness", "pad_inner_diameter", "pad_diameter", "pin_diameter", "disk_bore")

    lining: LiningName = key("rigid_molded", "see `mdcad catalog friction_linings`")
    pad: Annotated[str, OneOf("annular", "round")] = key("annular", "the shape of the pads")
    calipers: Annotated[Value, Measure(least=1, most=6, whole=True)] = key(1, "evenly spaced, each with two pads")
    theory: Theory = key("uniform_wear", "how the pressure spreads over an annular pad")
    disk_diameter: Diameter | None = key(None, "an annular pad reaches to its edge; selected when left out")
    disk_thickness: Thickness | None = key(None, "selected for the heat when left out")
    pad_inner_diameter: Span | None = key(None, "of an annular pad; 0.6 of the disk when left out")
    pad_angle: Annotated[Value, Measure(ANGLE, least=15 * DEG, most=150 * DEG)] = key("60 deg", "of an annular pad")
    pad_diameter: Span | None = key(None, "of a round pad; a quarter of the disk when left out")
    pad_distance: Span | None = key(None, "from the axis to a round pad's center; at the disk's edge when left out")
    piston_diameter: Span | None = key(None, "gives the hydraulic pressure, for one piston behind a pad")
    plate_material: MaterialKey = key("AISI 1020 HR", "of the back plates")
    disk_bore: Length | None = key(None, "from the torque when left out")
    disk_spline: SplineKey | None = key(None, "in place of disk_bore and its key")

    def vet(self) -> None:
        super().vet()
        self.at_most_one("disk_bore", "disk_spline")
        if not self.loaded:
            self.needs("disk_diameter", reason="when there is no torque, power or actuating_force")

    def unused(self) -> dict[str, str]:
        other = (
            ("theory", "pad_inner_diameter", "pad_angle") if self.pad == "round" else ("pad_diameter", "pad_distance")
        )
        unused = super().unused() | self.unused_on_splines(self.disk_spline)
        return unused | self.only_under_load("theory", "piston_diameter") | dict.fromkeys(other, f"on {self.pad} pads")

    def _thicknesses(self, diameter: float) -> list[float]:
        usual = [plate for plate in PLATES if max(4 * MM, THINNEST * diameter) <= plate <= THICKEST * diameter + 1e-9]
        return list(either(self.disk_thickness, usual if self.inertia else usual[:1]))

    def candidates(self) -> Iterator[DiskSize]:
        return (DiskSize(size, self._thicknesses(size)[-1]) for size in either(self.disk_diameter, DIAMETERS))

    def trims(self, size: DiskSize) -> list[DiskSize]:
        return [DiskSize(size.diameter, thickness) for thickness in self._thicknesses(size.diameter)[:-1]]

    def rate(self, size: DiskSize, sheet: Worksheet) -> Iterator[Part]:
        wanted = self.state_load(sheet)
        sheet.heading("Disk and pads")
        self.state_size("disk_diameter", size.diameter, "D", sheet, "selected")
        self.state_size("disk_thickness", size.thickness, "t_d", sheet, "selected")
        lining_thickness(size.diameter, sheet)
        sheet.note("pads", 2 * self.calipers, NUMBER, "n")
        track = self._round_track(size, sheet) if self.pad == "round" else self._annular_track(size, sheet)
        torque = self._clamp(size, track, wanted, sheet) if self.loaded else 0.0
        rim = BrakeRim(mm(size.diameter), mm(size.thickness), mm((size.diameter - track.inner) / 2 + CLEARANCE))
        cause = "the pads leave no room for a hub."
        require(rim.root_radius >= 8, cause, "pad_inner_diameter", "pad_distance", "pad_diameter", "disk_diameter")
        printing = self.printing(self.material)
        duty = WheelDuty("disk", rim, self.material, torque, self.disk_bore, self.disk_spline, printing)
        disk = fit_wheel(duty, self, sheet)
        yield from disk.parts(Placement(), ForMetal("Turn both faces parallel, to Ra 1.6."))
        yield from self._pads(size, track, sheet)

    def _annular_track(self, size: DiskSize, sheet: Worksheet) -> Track:
        inner = self.state_size("pad_inner_diameter", round_up(0.6 * size.diameter, MM), "d", sheet)
        require(inner <= size.diameter - 6 * MM, "must be at least 6 mm less than the disk.", "pad_inner_diameter")
        sheet.note("pad_angle", self.pad_angle, ANGLE, "theta")
        radius = sheet.step(friction.RADIUS[self.theory], size.diameter, inner, name="friction_radius")
        sheet.step(brakes.force_radius, radius, self.pad_angle)
        return Track(size.diameter, inner, radius)

    def _round_track(self, size: DiskSize, sheet: Worksheet) -> Track:
        usual = size.diameter / 4
        if self.pad_distance:
            usual = max(min(usual, size.diameter - 2 * self.pad_distance, self.pad_distance), 5 * MM)
        pad = self.state_size("pad_diameter", round_down(usual, MM), "d", sheet)
        center = self.state_size("pad_distance", (size.diameter - pad) / 2, "e", sheet, "at the edge of the disk")
        require(2 * center + pad <= size.diameter + 1e-9, "the pad would overhang the disk.", "pad_distance")
        cause = "the pad's radius is over half its distance from the axis, where the table ends."
        require(pad <= center + 1e-9, cause, "pad_diameter", "pad_distance")
        table = catalog("brake_round_pads")
        sheet.cite(table)
        ratio = sheet.note("pad_ratio", pad / 2 / center, NUMBER, "x", "the pad's radius over its distance")
        for name, symbol in (("radius_factor", "delta"), ("pressure_factor", "k_p")):
            found = float(np.interp(ratio, table.column("ratio"), table.column(name)))
            sheet.factor(name, found, NUMBER, symbol, "Fazekas's table")
        radius = sheet.step(brakes.round_pad_radius, sheet["radius_factor"], center, name="friction_radius")
        return Track(2 * center + pad, 2 * center - pad, radius)

    def _clamp(self, size: DiskSize, track: Track, wanted: float, sheet: Worksheet) -> float:
        """Rates the lining, and returns the torque."""
        sheet.heading("Brake and lining")
        pads, mu = sheet["pads"], sheet["friction"]
        if self.actuating_force:
            force = sheet.note("actuating_force", self.actuating_force, FORCE, "F", "given")
            torque = sheet.step(friction.friction_torque, pads, mu, force, track.radius, name="braking_torque")
        else:
            torque = sheet.note("braking_torque", wanted, TORQUE, "T", "the design torque")
            force = sheet.step(friction.clamp_force, torque, pads, mu, track.radius, name="actuating_force")
        self.check_torque(wanted, torque, sheet)
        if self.piston_diameter:
            sheet.step(brakes.mean_pressure, force, self.piston_diameter, name="hydraulic_pressure")
        if self.calipers == 1:
            sheet.step(rotation.surface_force, torque, 2 * track.radius, name="shaft_load")
        else:
            sheet.note("shaft_load", 0.0, FORCE, "F_s", "evenly spaced calipers balance")
        if self.pad == "round":
            mean = sheet.step(brakes.mean_pressure, force, sheet["pad_diameter"])
            pressure = sheet.step(brakes.round_pad_pressure, sheet["pressure_factor"], mean, name="lining_pressure")
        else:
            sizes = (track.outer, track.inner, self.pad_angle)
            pressure = sheet.step(friction.PEAK_PRESSURE[self.theory], force, *sizes, name="lining_pressure")
        mass = ring_mass(self.material, track.outer, track.inner, size.thickness)
        self.check_lining(sheet, pressure=pressure, diameter=track.outer, torque=torque, mass=mass, metal=self.material)
        return torque

    def _outlines(self, size: DiskSize, track: Track, pin: float) -> tuple[Contour, Contour, list[complex]]:
        """Of the lining and of its back plate, and the plate's two pins. In mm, as is `pin`."""
        inner, outer, edge = mm(track.inner) / 2, mm(track.outer) / 2, round_up(EDGE * pin, 1)
        circle = round_up(mm(size.diameter / 2 + CLEARANCE) + pin / 2, 1)
        if self.pad == "round":
            center, radius = 0.5j * (inner + outer), (outer - inner) / 2
            spread = math.asin(min(1.0, max(radius, edge) / circle))
            pins = [cmath.rect(circle, math.pi / 2 + side * spread) for side in (-1, 1)]
            half = max(spread + math.asin(min(1.0, edge / circle)), math.asin(radius / center.imag))
            lining = Contour.circle(2 * radius, 0.0, center.imag)
            back = hull([(center, radius), *((each, edge) for each in pins)])
        else:
            half = self.pad_angle / 2
            spread = half - math.asin(min(1.0, edge / circle))
            require(circle * math.sin(spread) >= pin, "the pad is too short for two pins.", "pad_angle", "pin_diameter")
            pins = [cmath.rect(circle, math.pi / 2 + side * spread) for side in (-1, 1)]
            lining, back = (
                sector(inner, end, math.pi / 2 - half, math.pi / 2 + half) for end in (outer, circle + edge)
            )
        require(self.calipers * (2 * half + 5 * DEG) <= math.tau, "the pads would touch.", "calipers")
        return lining, back, pins

    def _pads(self, size: DiskSize, track: Track, sheet: Worksheet) -> Iterator[Part]:
        sheet.heading("Back plates and pins")
        lining = sheet["lining_thickness"]
        drag = sheet["friction"] * sheet["actuating_force"] if self.loaded else 0.0

        def rate(diameter: float, sheet: Worksheet) -> PinSize:
            self.state_size("pin_diameter", diameter, "d_p", sheet, "selected")
            plate = sheet.note("plate_thickness", plate_for(0.6 * diameter), LENGTH, "t", "0.6 pin diameters")
            pin = PinSize(True, diameter, size.thickness + 2 * (lining + plate), plate, PLAY)
            _, _, (right, _) = self._outlines(size, track, mm(diameter))
            if drag:
                arms = (abs(right.imag * MM - track.radius), 2 * right.real * MM)
                force = sheet.step(brakes.paired_pin_force, 2 * drag, 0.0, *arms, name="pin_force")
                rate_pin(pin, force, 2 * plate, self.plate_material, sheet)
            return pin

        pin = choose(pin_options(self.pin_diameter, size.diameter), rate, sheet)
        face, back, pins = self._outlines(size, track, mm(pin.diameter))
        turns = [math.tau * index / self.calipers for index in range(self.calipers)]
        disk = mm(size.thickness)

        def places(shape: Plate, off: float) -> tuple[Placement, ...]:
            heights = (-off - shape.thickness / 2, disk + off + shape.thickness / 2)
            return tuple(centered(shape.thickness, z, Placement.turned(turn)) for turn in turns for z in heights)

        count, pad = 2 * self.calipers, Plate(face, mm(lining))
        yield Part(
            "pad", pad, self.lining_material, count, placements=places(pad, 0), notes=("Bond to the back plate.",)
        )
        plate = Links(pin.diameter, pin.support, 0.0).plate(back, pins)
        yield Part("back_plate", plate, self.plate_material, count, placements=places(plate, mm(lining)))
        yield pin_part("pin", pin, [each * cmath.rect(1, turn) for turn in turns for each in pins], disk / 2)
