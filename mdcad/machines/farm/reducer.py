"""A bought worm gearbox, which carries the end of a slow shaft in its hollow output. Sizes are in mm."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from mdcad.core.catalogs import Row, catalog
from mdcad.core.units import FORCE, FRACTION, HOUR, POWER, RPM, SPEED, TEMPERATURE_RISE, TORQUE, Amount, mm
from mdcad.core.worksheet import Worksheet
from mdcad.machines.bench import Bench
from mdcad.machines.modules.bosses import key_for, keyed_boss
from mdcad.machines.modules.placing import bought, centered
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.mechanics import worms
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import Plate
from mdcad.parts.worm_box import WormBox

RATED_SPEED = Rule("gearbox_rated_speed", 1400 * RPM, "of the input, at which the catalog holds", SPEED)
TOP_SPEED = Rule("gearbox_top_speed", 1800 * RPM, f"of the input, for hours on end: {RECALLED}", SPEED)
FALL = Rule("gearbox_speed_exponent", 0.47, f"by which its torque falls above the rated speed: {RECALLED}")
SERVICE = Rule("gearbox_service_factor", 1.25, f"for moderate shock and up to 8 hours a day: {RECALLED}")
OVERLOAD = Rule("gearbox_overload", 2.0, f"of its rated torque, that it bears for a moment: {RECALLED}")
MOST_RISE = Rule("most_gearbox_rise", 70.0, f"with synthetic oil: {OWN}", TEMPERATURE_RISE)
# The scale of AGMA's heat transfer without a fan.
STILL_AIR = 6494
# The thickness of its flange, and how far the worm's bearing stands out of its body.
FLANGE, NOSE = 10.0, 18.0


class Reducer(NamedTuple):
    row: Row
    ratio: float
    efficiency: float

    def __str__(self) -> str:
        return f"{self.row.size} at {self.ratio:g}:1"

    @property
    def bore(self) -> float:
        return mm(self.row.bore)

    @property
    def spots(self) -> list[complex]:
        """Of the bolts in its flange."""
        half = round(mm(self.row.bolt_circle) / math.sqrt(8), 2)
        return [complex(x, y) for x in (-half, half) for y in (-half, half)]

    def shape(self, side: int, keyway: float = 0.0) -> WormBox:
        """Its keyway is turned by that angle from +y."""
        row, bore = (
            self.row,
            (keyed_boss(2 * self.bore, FLANGE, self.bore, key_for(self.bore)).hub.opening().moved(keyway),),
        )
        holes = (Contour.circle(mm(row.bolt) + 1, each.real, each.imag) for each in self.spots)
        half, width = mm(row.length) / 2 - NOSE, mm(row.width)
        return WormBox(
            Plate(centered(mm(row.flange), mm(row.flange)), FLANGE, (*bore, *holes)),
            Plate(Contour.circle(2 * self.bore), mm(row.stand_off) - width / 2 - FLANGE, bore),
            Plate(Contour.rectangle(-half, -mm(row.bottom), half, mm(row.top)), width, bore),
            mm(row.center_distance),
            mm(row.input),
            mm(row.input_length) + NOSE,
            side,
        )

    def rate(self, sheet: Worksheet, speed: float, torque: float, jam: float, radial: float) -> None:
        """All are of its output."""
        sheet.note("size", str(self))
        fast = sheet.note("input_speed", speed * self.ratio, SPEED, "omega")
        sheet.limit("speed", demand=fast, capacity=1.05 * TOP_SPEED.value, dimension=SPEED)
        share = min(1.0, (RATED_SPEED.value / fast) ** FALL.value)
        rated = sheet.note("rated_torque", share * self.row.torque, TORQUE, "T", "at that speed")
        sheet.check("torque", demand=torque, capacity=rated, dimension=TORQUE, required=SERVICE.value)
        sheet.check("jam", demand=jam, capacity=OVERLOAD.value * self.row.torque, dimension=TORQUE, required=1.0)
        sheet.check("radial_load", demand=radial, capacity=self.row.radial_load, dimension=FORCE, required=1.0)
        sheet.note("efficiency", self.efficiency, FRACTION, "eta")
        loss = sheet.note("loss", torque * speed * (1 / self.efficiency - 1), POWER, "P_f")
        area = sheet.step(worms.least_case_area, self.row.center_distance)
        rise = sheet.step(worms.temperature_rise, loss, sheet.step(worms.heat_transfer, fast, STILL_AIR), area)
        sheet.limit("heat", demand=rise, capacity=MOST_RISE.value, dimension=TEMPERATURE_RISE)

    def passes(self, speed: float, torque: float, jam: float = 0.0) -> bool:
        self.rate(sheet := Worksheet(), speed, torque, jam, 0.0)
        return sheet.passed

    def part(self, bench: Bench, name: str, shape: WormBox, place: Placement) -> Part:
        for rule in (RATED_SPEED, TOP_SPEED, FALL, SERVICE, OVERLOAD, MOST_RISE):
            bench.rule(rule)
        bench.sheet.cite(catalog("worm_gearboxes"), catalog("worm_gearbox_ratios"))
        bench.sheet.instruct(
            "must",
            "gearbox",
            "Buy the gearbox before you cut its seat and its shaft, as makers differ. It must be rated for {torque}.",
            torque=Amount(self.row.torque, TORQUE),
        )
        bench.sheet.instruct("oil", "gearbox", "Order it filled for the way in which it lies, and fit its breather.")
        bench.sheet.instruct("maintenance", "gearbox", "Look for leaks at its seals.", every=100 * HOUR)
        words = (
            f"worm gearbox NRV {self.row.size}, {self.ratio:g}:1, right-hand worm, at least {self.row.torque:g} N·m, "
            f"{self.bore:g} mm hollow output with flange, {mm(self.row.input):g} mm input shaft"
        )
        return bought(name, shape, words, self.row.mass, place, goods="motor")


def reducers(wanted: float) -> Iterator[Reducer]:
    """Of each size, smallest first, the one whose ratio is nearest."""
    for row in catalog("worm_gearboxes").rows:
        sold = (each for each in catalog("worm_gearbox_ratios").rows if each.ratio >= row.least_ratio)
        nearest = min(sold, key=lambda each: abs(math.log(each.ratio / wanted)))
        yield Reducer(row, nearest.ratio, nearest.efficiency)
