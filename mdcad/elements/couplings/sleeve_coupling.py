"""The kind `sleeve_coupling`."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

from mdcad.core.catalogs import Row, catalog
from mdcad.core.errors import SizeError
from mdcad.core.inputs import Length, key
from mdcad.core.materials import KEY_STEEL, material
from mdcad.core.units import LENGTH, MM, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.couplings.coupling import (
    FLIPPED,
    LIMITS,
    METHODS,
    NOT_CHECKED,
    Coupling,
    fittings,
    key_in,
    screw_at,
    screw_room,
)
from mdcad.elements.keys.rating import rate_key
from mdcad.elements.wheels.fitted import Bore, set_screw_part
from mdcad.elements.wheels.printed import rate_boss, rate_spin
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.coupling import Keyed
from mdcad.parts.part import BED_CHAMFER, Part, Placement
from mdcad.parts.plain import Turned
from mdcad.parts.printed.holes import widened_hub
from mdcad.sizing.printing.printable import Printable
from mdcad.sizing.printing.printer import Printing, nut_part


@dataclass(frozen=True)
class Sleeve:
    bore: Bore
    outside: float
    length: float

    def __str__(self) -> str:
        return f"{mm(self.bore.diameter):.5g} mm bore, sleeve {mm(self.outside):g} x {mm(self.length):g} mm"


class SleeveCoupling(Printable[Sleeve], Coupling[Sleeve]):
    """A rigid sleeve, or muff, keyed over the ends of two shafts of one size."""

    methods = (
        "The customary proportions: 2 bores and 13 mm across, and 3.5 bores long.",
        *METHODS,
        "printed: it stands on end, and is rated for shear across its layers and for crushing by its keys.",
    )
    limits = (*LIMITS, "The shafts must be in line, each in bearings of its own.")
    not_checked = ("Bending and thrust across the joint.", *NOT_CHECKED)
    headline = ("bore", "outside_diameter", "length", "design_torque", "key")
    sizes = ("bore", "outside_diameter", "length")

    outside_diameter: Length | None = key(None, "selected when left out")
    length: Length | None = key(None, "over both shafts; selected when left out")

    def worth_trying(self, bores: list[float]) -> list[float]:
        """Plastic needs a far larger key than the shaft does."""
        return bores if self.printing(self.material) else super().worth_trying(bores)

    def _printed_screw(self, bore: Bore) -> Row:
        return bore.set_screw or catalog("bolts_metric").row(size="M3")

    def _around_nuts(self, bore: Bore) -> float:
        """The least outside diameter. Each nut presses on the wall beyond it."""
        floor = widened_hub(bore.hub(0.0, 0.0, 0.0), mm(self.printer.hole_allowance)).floor(0)
        pocket = self.printer.allowances().pocket(self._printed_screw(bore), floor)
        return round_up(2 * (pocket.corner_radius * MM + max(2 * MM, self.printer.least_wall)), 0.1 * MM)

    def candidates(self) -> Iterable[Sleeve]:
        for bore in self.bores():
            around_nuts = self._around_nuts(bore) if self.printing(self.material) else 0.0
            outside = self.outside_diameter or round_up(max(2 * bore.diameter + 13 * MM, around_nuts), MM)
            for length in [self.length] if self.length else [round_up(n * bore.diameter, 2 * MM) for n in (3.5, 4)]:
                yield Sleeve(bore, outside, length)

    def rate(self, size: Sleeve, sheet: Worksheet) -> Iterable[Part]:
        bore = size.bore
        if size.outside / 2 < (bore.reach + 1) * MM:
            raise SizeError(
                f"leaves no metal over the keyway of a {LENGTH.text(bore.diameter)} bore.", "outside_diameter"
            )
        printing = self.printing(self.material)
        least = 2 * (2 * self._printed_screw(bore).diameter + 2 * MM if printing else screw_room(bore))
        if size.length < least:
            raise SizeError(f"leaves no room for two set screws. They need {LENGTH.least(least)}.", "length")
        torque = self.state_load(sheet)
        sheet.heading("Size")
        self.state_size("bore", bore.diameter, "d", "the smallest for the torque that passes", sheet)
        self.state_size(
            "outside_diameter", size.outside, "D", "2 bores and 13 mm, or what a printed sleeve's nuts need", sheet
        )
        self.state_size("length", size.length, "L", "3.5 bores, or 4 where the keys need it", sheet)
        if printing:
            return self._printed_sleeve(size, printing, torque, sheet)
        self.state_allowables(torque, sheet)
        self.rate_hub("", bore, size.outside, size.length / 2, torque, sheet)
        self.limit_speed(size.outside, sheet)

        length = mm(size.length)
        hub = bore.hub(mm(size.outside), 0.0, length)
        tube = Turned(Contour.rectangle(hub.bore / 2, 0, hub.diameter / 2, length), ((hub.bore, "H7"),))
        screws = tuple(filter(None, (screw_at(bore, share * length) for share in (0.25, 0.75))))
        ends = (Placement(), Placement((0.0, 0.0, length)) * FLIPPED)
        return [
            Part("sleeve", Keyed(tube, hub, screws), self.material, placements=(Placement(),)),
            *fittings("", bore, hub, size.length / 2, [ends]),
        ]

    def _printed_sleeve(self, size: Sleeve, printing: Printing, torque: float, sheet: Worksheet) -> list[Part]:
        bore, length, row = size.bore, mm(size.length), self._printed_screw(size.bore)
        hub = widened_hub(bore.hub(mm(size.outside), 0.0, length), mm(self.printer.hole_allowance))
        screws = tuple(self.printer.allowances().screw(row, share * length, hub.floor(0)) for share in (0.25, 0.75))
        if size.outside < (least := self._around_nuts(bore)) - 1e-9:
            cause = f"leaves no wall over the nuts of the set screws. They need {LENGTH.least(least)}."
            raise SizeError(cause, "outside_diameter")
        sheet.heading("Hub and keys")
        stock = key_in(bore, size.length / 2)
        sheet.cite(stock.catalog)
        sheet.note("printed_bore", hub.bore * MM, LENGTH, source="as modeled, with the printer's allowance")
        sheet.note("key", str(stock), source="the longest that the hub holds")
        if torque:
            along, across = printing.hub_strengths(sheet.of("hub"))
            rate_boss(hub, torque, across, sheet)
            lasting, remedy = replace(self.material, ultimate_strength=along), "Use a larger bore or a longer sleeve."
            rate_key(stock, torque, bore.diameter, material(KEY_STEEL), [lasting], sheet.of("key"), None, remedy)
            if self.speed:
                rate_spin(printing, self.speed, size.outside, along, sheet)

        inner, outer, chamfer = hub.bore / 2, hub.diameter / 2, BED_CHAMFER
        foot = [(inner, chamfer), (inner + chamfer, 0), (outer - chamfer, 0), (outer, chamfer)]
        tube = Turned(Contour.through([*foot, (outer, length), (inner, length)]))
        ends = (Placement(), Placement((0.0, 0.0, length)) * FLIPPED)
        return [
            Part("sleeve", Keyed(tube, hub, screws, printed=True), self.material, placements=(Placement(),)),
            *fittings("", bore, hub, size.length / 2, [ends]),
            *([] if bore.set_screw else [set_screw_part("set_screw", row, hub, 2)]),
            nut_part("nut", row, 2),
        ]
