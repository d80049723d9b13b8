"""The kind `shaft`."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, ClassVar

from mdcad.core.catalogs import catalog
from mdcad.core.companions import later
from mdcad.core.errors import InputError
from mdcad.core.records import Notice
from mdcad.core.units import LENGTH, MM, TORQUE, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.shafts import ends, strength
from mdcad.elements.shafts.keys import ShaftKeys, ShaftSize
from mdcad.elements.shafts.layout import Layout, keyed_spots, lay_out
from mdcad.elements.shafts.loading import load, state_loads
from mdcad.elements.shafts.stiffness import rate_stiffness, stiff_enough_scale
from mdcad.parts.part import Part, Placement
from mdcad.sizing.printing import derated
from mdcad.sizing.trials import selected

SMALLEST_STOCK = 3 * MM
# The diameter that a thrust needs and the moment that it causes depend on one another, and agree after these rounds.
SETTLING = 6


def stock_diameters(system: str = "metric") -> Iterator[float]:
    if system == "inch":
        yield from catalog("shaft_stock_inch").column("diameter")
        return
    diameter = mm(SMALLEST_STOCK)
    for row in catalog("shaft_stock").rows:
        while diameter < mm(row.up_to):
            yield diameter * MM
            diameter += mm(row.step)
    yield diameter * MM


NO_KEYWAY = Notice(
    "no_keyway", "It is rated with no keyway. Set keyway = true, or false if its hubs are clamped or welded."
)


class Shaft(ShaftKeys):
    """A rotating shaft on two bearings: plain or stepped, solid or hollow."""

    methods = (
        "asme: the ASME code for transmission shafting. Its allowable shear already holds a safety factor. A "
        "keyway takes 25% off it over the whole segment, also where allowable_shear is given.",
        "fatigue: unlimited life under reversed bending and steady torque, with Marin and notch factors, and "
        "first-cycle yield, after Shigley's Mechanical Engineering Design.",
        "Reactions, deflection and slope of the stepped beam in two planes, with its own weight. The first "
        "critical speed is the lowest mode of its lumped masses.",
        "A thrust that compresses is part of that beam, by its geometric stiffness. It gives the buckling load, "
        "magnifies moment and deflection, and lowers the critical speed. Tension earns no credit. With asme, a "
        "bending_moment that is given is left to the code's column factor.",
        "A splined end has its flanks rated as the spline kind's, for a soft hub that covers it. It drives the "
        "outermost overhung load. It is rated as a keyed bar of its minor diameter, with a relief behind it.",
        "Positions count from the left end, which is z = 0 of the solid. With no length they may count from any point.",
        f"{derated.METHOD} It is rated by the fatigue method, for factors.life.",
    )
    limits = (
        "Stock diameters from 3 to 200 mm, or 1/8 to 8 in. A larger one can be given; fatigue is rated up to 254 mm.",
        "With bearings given, the speed is at most 80% of the first critical speed.",
        "The service factor multiplies the loads for strength, but not for stiffness.",
    )
    not_checked = (
        "Fretting under hubs and bearings, and torsional vibration.",
        "Shear deflection, the give of the bearings, gyroscopic effects, and the little that torque adds to buckling.",
        "Transverse shear, which matters only in a stub no longer than it is thick. A thrust that swings.",
        "The thrust on a retaining ring: see the kind retaining_ring.",
        "Whether a bearing is made with the selected diameter as its bore.",
    )
    headline = (
        "required_diameter",
        "diameter",
        "length",
        "left_spline",
        "right_spline",
        "max_bending_moment",
        "max_torque",
        "bearing_1_load",
        "bearing_2_load",
        "twist",
        "max_deflection",
        "critical_speed",
    )
    heeds = ("stock",)
    sizes = ("diameter", "left_spline_length", "right_spline_length")
    printed_defaults: ClassVar[dict[str, str]] = derated.Derated.printed_defaults | {"method": "fatigue"}

    @property
    def cycling_speed(self) -> float | None:
        return self.speed

    def settle_process(self) -> None:
        super().settle_process()
        if self.printed and self.given("method") and self.method == "asme":
            raise InputError("is a code for steel. A printed shaft is rated by the fatigue method.", "method")
        if self.printed and self.spline_sliding == "loaded":
            raise InputError(
                "under load cannot be rated in printed plastic, whose wear is not known.", "spline_sliding"
            )
        if self.printed:
            vars(self)["method"] = "fatigue"

    def unused_by_process(self) -> dict[str, str]:
        return {name: why for name, why in super().unused_by_process().items() if name != "temperature"}

    def process_defaults(self) -> dict[str, Any]:
        return super().process_defaults() | ({"temperature": "25 degC"} if self.printed else {})

    def vet(self) -> None:
        super().vet()
        self.at_most_one("bearings", "bending_moment")
        if self.loads or self.max_deflection or self.max_slope:
            self.needs("bearings", reason="to carry loads, or to limit deflection or slope")
        if self.bearings is not None and (len(self.bearings) != 2 or math.dist(*([at] for at in self.bearings)) < MM):
            raise InputError('takes two different positions, like ["0 mm", "800 mm"].', "bearings")
        if self.segments and self.length and abs(self.fixed_length - self.length) > 1e-6:
            raise InputError(f"contradicts the segments, which add up to {LENGTH.text(self.fixed_length)}.", "length")
        if not self.bearings and (self.thrust > 0 or self.ring_grooves or not self.loaded) and not self.fixed_length:
            raise InputError("is missing. It is needed with thrust, with ring grooves, and with no load.", "length")
        if not self.loaded and not (self.diameter or self._fully_stepped):
            raise InputError("is missing. Give a load, or a diameter to build the shaft unrated.", "power")
        if self.temperature and self.material.family not in ("steel", "plastic"):
            raise InputError("can be rated for steel only.", "temperature")
        for name, at in self.positions().items():
            if self.fixed_length and not -1e-9 <= at <= self.fixed_length + 1e-9:
                raise InputError(
                    f"{LENGTH.text(at)} lies off the shaft, which runs from 0 to {LENGTH.text(self.fixed_length)}.",
                    name,
                )
        keyed = {spot.at for spot in keyed_spots(self) if spot.torque}
        for number, each in enumerate(self.loads, 1):
            if each.hub_material and each.at not in keyed:
                raise InputError("has no effect without a key that carries torque.", f"loads[{number}].hub_material")
            if each.key_length and each.at not in {spot.at for spot in keyed_spots(self)}:
                raise InputError("has no effect without a keyway.", f"loads[{number}].key_length")
        self._vet_torques()
        ends.vet_splines(self)

    def _vet_torques(self) -> None:
        entering = sum(each.torque for each in self.loads if each.torque > 0)
        leaving = -sum(each.torque for each in self.loads if each.torque < 0)
        if abs(entering - leaving) > 0.005 * max(entering, leaving):
            sums = f"{TORQUE.text(entering)} enters the shaft and {TORQUE.text(leaving)} leaves it"
            raise InputError(f"{sums}. Add the load that balances them; a torque that leaves is below zero.", "loads")
        if entering and self.input_torque and abs(entering / self.input_torque - 1) > 0.01:
            cause = f"makes {TORQUE.text(self.input_torque)}, but the loads feed in {TORQUE.text(entering)}."
            raise InputError(cause, "power" if self.power else "torque")

    @property
    def _fully_stepped(self) -> bool:
        return bool(self.segments) and all(segment.diameter for segment in self.segments)

    def unused(self) -> dict[str, str]:
        asme = ("allowable_shear", "bending_shock_factor", "torsion_shock_factor")
        fatigue = ("criterion", "surface", "reliability", "temperature", "torque_ripple")
        unused = dict.fromkeys(fatigue if self.method == "asme" else asme, f"with the {self.method} method")
        if self._fully_stepped:
            unused["diameter"] = "when every segment has its own"
        if not keyed_spots(self):
            unused["key_standard"] = "without a keyway"
            if self.keyway:
                unused["keyway"] = "when every place for one is splined or has keyway = false"
        return (
            unused
            | ends.unused_keys(self)
            | super().unused()
            | self.only_under_load(*asme, *fatigue, "method", "max_twist", "own_weight", "speed")
        )

    def implied(self) -> dict[str, Any]:
        return {"safety_factor": 1.0 if self.method == "asme" else 1.5, "spline_fit": self.fit_of_splines}

    def candidates(self) -> Iterable[ShaftSize]:
        fixed = self.diameter or (self.segments[0].diameter if self._fully_stepped else None)
        least = ends.least_stock(self) - 1e-9
        for diameter in [fixed] if fixed else (each for each in stock_diameters(self.system) if each >= least):
            yield ShaftSize(
                diameter, tuple(segment.diameter or diameter for segment in self.segments), self.stock == "inch"
            )

    def rate(self, size: ShaftSize, sheet: Worksheet) -> Iterator[Part]:
        self.state_duty(sheet)
        layout = lay_out(self, size.diameter, sheet)
        if self.loaded:
            loading = load(self, layout.core())
            state_loads(self, loading, sheet)
            strength.rate_strength(self, loading, sheet)
            if self.thrust > 0:
                strength.check_buckling(self, loading, sheet)
            rate_stiffness(self, loading, sheet)
            sheet.study(later("mdcad.elements.shafts.studies", "shaft_studies"), self, loading, layout.shape)
            if self.thrust > 0 and self.thrust >= loading.beam.buckling_load:
                sheet.overrule("buckling", "It buckles, so its moments, reactions and deflections have no true value.")
        self._state_size(size, layout, sheet)
        yield Part("shaft", layout.shape, self.material, placements=(Placement(),))
        yield from layout.fittings()

    def elaborate(self, size: ShaftSize, sheet: Worksheet) -> None:
        if self.loaded:
            layout = lay_out(self, size.diameter, sheet.scratch())
            stiff = stiff_enough_scale(sheet)
            scale = max(stiff, 1.0) if self.thrust > 0 else 1.0
            for _ in range(SETTLING if self.thrust > 0 else 1):
                sections = strength.sections_of(self, load(self, layout.core(), scale**4))
                sections = [replace(each, buckling_load=each.buckling_load / scale**4) for each in sections]
                needed = max(strength.required_diameter(self, layout, sections, sheet), stiff * sheet["diameter"])
                scale = (scale + needed / sheet["diameter"]) / 2
            how = "where the same checks just pass, under the same loads"
            sheet.note("required_diameter", needed, LENGTH, "d_req", how)
        if NO_KEYWAY in sheet.warnings and (cause := self._refusal_of_keyway()):
            message = f"It is rated with no keyway, and can take none ({cause}). Clamp or weld its hubs, and set"
            sheet.warnings[sheet.warnings.index(NO_KEYWAY)] = Notice(NO_KEYWAY.name, f"{message} keyway = false.")

    def _refusal_of_keyway(self) -> str:
        try:
            selected(type(self)(**self.typed, keyway=True), runners_up=0)
        except InputError as error:
            return f"{error.key}: {error.cause}".removesuffix(".")
        return ""

    def _state_size(self, size: ShaftSize, layout: Layout, sheet: Worksheet) -> None:
        sheet.heading("Size")
        if not (self.diameter or self._fully_stepped):
            sheet.cite(catalog("shaft_stock_inch" if self.system == "inch" else "shaft_stock"))
            if self.stock == "inch" and (self.ring_grooves or self.key_standard == "metric"):
                sheet.warn("no_inch_stock", "Its rings or keys are metric, and so is its diameter. Or give a diameter.")
        governing = (
            layout.diameter_at(sheet["section_position"]) if self.loaded else max(size.steps or (size.diameter,))
        )
        sheet.note("diameter", governing, LENGTH, "d", "at the worst section" if self.segments and self.loaded else "")
        sheet.note("length", layout.shape.length * MM, LENGTH, "L")
        if layout.shape.bore:
            sheet.note("bore", layout.shape.bore * MM, LENGTH, "d_i")
        if layout.origin:
            sheet.note("left_end", layout.origin, LENGTH, "x_0", "the position of the end at z = 0")
        said = self.keyway is not None or any(each.keyway is not None for each in self.loads)
        if self.input_torque and not (said or layout.keys or layout.shape.splines):
            sheet.warn(*NO_KEYWAY)
        if self.allowable_shear and (layout.keys or layout.shape.splines) and "keyway_factor" not in self.factors:
            message = (
                "A keyway takes 25% off allowable_shear. If your figure allows for it, set factors.keyway_factor = 1."
            )
            sheet.warn("keyway_allowance", message)
