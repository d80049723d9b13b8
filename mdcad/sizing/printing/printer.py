"""The `printer` table, and what a plastic can carry once printed."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated

from mdcad.core.catalogs import Row
from mdcad.core.inputs import Flag, Inputs, Measure, Value, key
from mdcad.core.materials import KEY_STEEL, Plastic, material
from mdcad.core.units import ANGLE, DEG, FRACTION, LENGTH, MM, STRESS, mm
from mdcad.core.worksheet import Worksheet
from mdcad.mechanics import plastics
from mdcad.parts.gauges import Point
from mdcad.parts.part import Part, PrintSetup
from mdcad.parts.plain import Turned
from mdcad.parts.printed.holes import Allowances

# The least safety factor on plastic, where the element's own may be 1 by its method.
PLASTIC_SAFETY_FACTOR = 1.5
Allowance = Annotated[Value, Measure(LENGTH, 0, 1.5 * MM)]


class Printer(Inputs):
    nozzle: Annotated[Value, Measure(LENGTH, 0.1 * MM, 2 * MM)] = key("0.4 mm", "its diameter")
    layer: Annotated[Value, Measure(LENGTH, 0.02 * MM, 1.6 * MM)] | None = key(None, "half the nozzle when left out")
    bed: list[Annotated[Value, Measure(LENGTH)]] = key(["220 mm", "220 mm", "250 mm"], "width, depth and height")
    hole_allowance: Allowance = key("0.2 mm", "added to a hole's diameter or width; read it from a fit_gauge")
    running_clearance: Allowance = key("0.2 mm", "added to a selected backlash, and to a bore that runs or slides")
    infill: Annotated[Value, Measure(FRACTION, 0.1, 1)] = key("100 %", "as set in the slicer")
    walls: Annotated[int, Measure(least=2, most=20, whole=True)] = key(4, "perimeters, as set in the slicer")
    overhang: Annotated[Value, Measure(ANGLE, 20 * DEG, 80 * DEG)] = key("50 deg", "the most it prints, from upright")
    supports: Flag = key(True, "false fails a part that needs them; true warns of it")

    @property
    def layer_height(self) -> float:
        return self.layer or self.nozzle / 2

    @property
    def shell(self) -> float:
        return self.walls * self.nozzle

    @property
    def least_wall(self) -> float:
        """One pass of the nozzle for each face."""
        return 2 * self.nozzle

    @property
    def room(self) -> Point:
        """In mm."""
        width, depth, height = map(mm, self.bed)
        return width, depth, height

    def allowances(self, running: bool = False) -> Allowances:
        return Allowances(mm(self.hole_allowance), mm(self.least_wall), running * mm(self.running_clearance))

    def setup(self) -> PrintSetup:
        from mdcad.parts.printed.areas import surface_area  # It loads every shape.

        return PrintSetup(self.room, mm(self.shell), self.infill, surface_area)


@dataclass(frozen=True)
class Printing:
    """A plastic, the printer that it comes from, and the air in which it works."""

    plastic: Plastic
    printer: Printer
    temperature: float

    def hub_strengths(self, sheet: Worksheet, cycles: float = 0.0) -> tuple[float, float]:
        """Along and across the layers, under a load that stands for long, or comes and goes `cycles` times."""
        plastic = self.plastic
        source = f"creep, and a million starts: the fatigue ratio; {plastics.ESTIMATE}"
        heat = sheet.step(plastics.temperature_factor, self.temperature, plastic.highest_temperature)
        time = sheet.factor("creep_factor", plastic.fatigue_ratio, symbol="k_N", source=source)
        if cycles:
            time = min(time, sheet.step(plastics.fatigue_factor, plastic.fatigue_ratio, cycles))
        factors = (heat, time, sheet.step(plastics.infill_factor, self.printer.infill))
        across = min(plastic.layer_strength, plastic.static_strength)
        across = sheet.factor("layer_strength", across, STRESS, "S_z", f"{plastic.name}, across its layers")
        return (
            sheet.step(plastics.lasting_strength, plastic.static_strength, *factors, name="strength_along_layers"),
            sheet.step(plastics.lasting_strength, across, *factors, name="strength_across_layers"),
        )

    def tooth_strength(self, temperature: float, cycles: float, thickness: float, sheet: Worksheet) -> float:
        """In bending. A wheel lies flat on the bed, so that its teeth bend along the layers."""
        plastic, printer = self.plastic, self.printer
        factors = (
            sheet.step(plastics.temperature_factor, temperature, plastic.highest_temperature),
            sheet.step(plastics.fatigue_factor, plastic.fatigue_ratio, cycles),
            sheet.step(plastics.walled_infill_factor, printer.infill, printer.shell, thickness, name="infill_factor"),
        )
        return sheet.step(plastics.lasting_strength, plastic.static_strength, *factors, name="bending_strength")


def nut_part(name: str, screw: Row, quantity: int = 1) -> Part:
    """Its envelope is a ring of the hexagon's area."""
    ring = Turned.cylinder(1.05 * mm(screw.across_flats), mm(screw.nut_height), mm(screw.diameter))
    standard = "ISO 4032" if hasattr(screw, "stress_area") else "UNC hexagon"
    return Part(name, ring, material(KEY_STEEL), quantity, f"{standard} nut {screw.size}", goods="fastener")
