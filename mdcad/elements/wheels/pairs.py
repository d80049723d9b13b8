"""What chain and belt drives share: a driver and a driven wheel, with a loop around them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TypeVar

from mdcad.core.errors import SizeError
from mdcad.core.inputs import Length, key
from mdcad.core.materials import MaterialKey
from mdcad.core.records import Column, Curve, Plot
from mdcad.core.units import HOUR, LENGTH, MM, TIME, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.splines.stock import SplineKey
from mdcad.elements.wheels.care import state_belt_care, state_chain_care
from mdcad.elements.wheels.fitted import FittedWheel, HubKeys, WheelDuty
from mdcad.elements.wheels.hubs import fit_wheel, keep_hubs_apart
from mdcad.elements.wheels.mounts import MOUNT, MountKey
from mdcad.elements.wheels.plates import in_steel_if_large
from mdcad.elements.wheels.printed import rate_loop_wheel
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import Plate
from mdcad.parts.wheel import Rim, ToothedRim, Wheel
from mdcad.sizing.duty import Drive
from mdcad.sizing.printing.printable import Printable
from mdcad.sizing.printing.printer import Printing

Size = TypeVar("Size")
WHEELS = ("driver", "driven")
BORES = ("driver_bore", "driven_bore", "driver_spline", "driven_spline")
# A wished center distance that a given length misses by more than this share contradicts it.
WISH_TOLERANCE = 0.1
METAL_WHEELS = "The stress in a metal wheel from the pull and from spinning: hub, key and web are rated for the torque."
PRINTED_LIFE = 1000 * HOUR


class LoopDrive(HubKeys, Printable[Size], Drive[Size]):
    center_distance: Length | None = key(None, "the wish; the result has the exact one")
    driver_bore: Length | None = key(None, "from the torque when left out")
    driven_bore: Length | None = key(None, "from the torque when left out")
    driver_spline: SplineKey | None = key(None, "in place of driver_bore and its key; the wheel does not slide")
    driven_spline: SplineKey | None = key(None, "in place of driven_bore and its key; the wheel does not slide")
    driver_mount: MountKey | None = key(None, MOUNT)
    driven_mount: MountKey | None = key(None, "as driver_mount")
    material: MaterialKey = key("AISI 1045 CD", "of both wheels")

    def vet(self) -> None:
        super().vet()
        self.vet_hub()
        for name in WHEELS:
            self.at_most_one(f"{name}_bore", f"{name}_spline")
            self.at_most_one(f"{name}_mount", f"{name}_spline")

    def unused(self) -> dict[str, str]:
        splined = self.unused_on_splines(self.driver_spline, self.driven_spline)
        return super().unused() | splined | self.unused_on_mounts(self.driver_mount, self.driven_mount)

    def elaborate(self, size: Size, sheet: Worksheet) -> None:
        if "chain" in sheet.steps:
            state_chain_care(sheet)
        elif tension := sheet.steps.get("static_tension") or sheet.steps.get("initial_tension"):
            state_belt_care(sheet, float(tension.value))

    def keep_apart(self, rims: tuple[Rim, Rim], distance: float, *blame: str) -> None:
        touching = (rims[0].tip_radius + rims[1].tip_radius) * MM
        if distance <= touching:
            raise SizeError(
                f"the wheels would overlap: their centers must be more than {LENGTH.text(touching)} apart.",
                *blame,
            )

    def compare_with_wish(self, distance: float, length_key: str, sheet: Worksheet) -> None:
        if self.center_distance is None:
            return
        miss = abs(distance / self.center_distance - 1)
        found = f"the centers come to {LENGTH.text(distance)}"
        if miss > WISH_TOLERANCE and self.given(length_key):
            raise SizeError(f"contradicts {length_key}, with which {found}. Leave one of them out.", "center_distance")
        if miss > 0.03:
            sheet.warn(
                "center_distance",
                f"With this length {found}, where {LENGTH.text(self.center_distance)} was wished.",
            )

    def wheels(self, rims: tuple[Rim, Rim], pitch_radii: tuple[float, float], sheet: Worksheet) -> Iterator[Part]:
        """Both wheels on their hubs. The sheet holds `ratio` and `center_distance`; the radii are in mm."""
        distance = mm(sheet["center_distance"])
        yield from self.fitted_wheels(rims, sheet["ratio"], Placement.turned(0.0, distance), sheet)
        sheet.draw(layout_picture, rims, pitch_radii, distance)

    def fitted_wheels(self, rims: tuple[Rim, Rim], ratio: float, driven: Placement, sheet: Worksheet) -> Iterator[Part]:
        """The driven hub carries `ratio` times the driver's torque."""
        torque, wheels = self.service_factor * self.input_torque, []
        for name, rim, share, place in zip(WHEELS, rims, (1.0, ratio), (Placement(), driven), strict=True):
            wheels.append(self.fitted_wheel(self.wheel_duty(name, rim, share * torque), sheet))
            yield from self.wheel_parts(wheels[-1], place)
        keep_hubs_apart(wheels, driven.origin[0], sheet)
        sheet.spin(1, "driver")
        sheet.spin((-1 if getattr(self, "crossed", False) else 1) / ratio, "driven")

    def wheel_duty(self, name: str, rim: Rim, torque: float) -> WheelDuty:
        bore, spline, mount = (getattr(self, f"{name}_{each}") for each in ("bore", "spline", "mount"))
        return WheelDuty(name, rim, self.material, torque, bore, spline, self.printing(self.material), mount=mount)

    def fitted_wheel(self, duty: WheelDuty, sheet: Worksheet) -> FittedWheel:
        return fit_wheel(duty if self.given("material") else in_steel_if_large(duty), self, sheet)

    def wheel_parts(self, fitted: FittedWheel, place: Placement) -> Iterator[Part]:
        return fitted.parts(place)

    def rate_printed(self, part: Part, printing: Printing, sheet: Worksheet) -> None:
        assert isinstance(part.shape, Wheel)
        # A stepped drive has each of these for each step.
        pulls, speeds = (
            [sheet[name] for name in filter(re.compile(rf"(step_\d+_)?{wanted}").fullmatch, sheet.steps)]
            for wanted in ("shaft_load", "speed" if part.name == "driver" else "output_speed")
        )
        own, speed = sheet.of(part.name), max(speeds)
        toothed = isinstance(part.shape.rim, ToothedRim)
        life = own.factor("tooth_life", PRINTED_LIFE, TIME, "L", "usual for a printed wheel") if toothed else 0.0
        rate_loop_wheel(
            part.shape, printing, self.service_factor * sheet["power"] / speed, speed, max(pulls), life, own
        )


def loop_envelope(pitch_radii: tuple[float, float], distance: float, height: float, width: float) -> Plate:
    """The space that a chain or belt sweeps. All in mm."""
    outer, inner = (
        Contour.loop(pitch_radii[0] + side, pitch_radii[1] + side, distance) for side in (height / 2, -height / 2)
    )
    return Plate(outer, width, (inner,))


def layout_picture(rims: tuple[Rim, Rim], pitch_radii: tuple[float, float], distance: float) -> Plot:
    def curve(label: str, contour: Contour, style: str) -> Curve:
        points = contour.moved(scale=MM).points()
        return Curve.through(label, [*points, points[0]], style)

    outlines = (rim.outline() if isinstance(rim, ToothedRim) else Contour.circle(2 * rim.tip_radius) for rim in rims)
    curves = [
        curve(name, outline.moved(shift=x), "filled")
        for name, outline, x in zip(WHEELS, outlines, (0, distance), strict=True)
    ]
    curves.append(curve("pitch line", Contour.loop(*pitch_radii, distance), "line"))
    return Plot("Layout", Column("x", LENGTH), Column("y", LENGTH), curves, to_scale=True)
