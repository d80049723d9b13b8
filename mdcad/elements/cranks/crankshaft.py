"""The kind `crankshaft`."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable
from typing import Annotated

from mdcad.core.catalogs import catalog
from mdcad.core.errors import InputError, SizeError
from mdcad.core.inputs import Force, Length, Measure, Multiplier, OneOf, Reliability, Stress, Value, key
from mdcad.core.materials import KEY_STEEL, MaterialKey, material
from mdcad.core.units import ANGLE, DEG, FORCE, LENGTH, MM, STRESS, TORQUE, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.cranks import crank_rating
from mdcad.elements.cranks.crank_rating import Seating, Throw
from mdcad.elements.cranks.studies import crank_studies
from mdcad.elements.keys.rating import KEY_SAFETY_FACTOR, rate_key
from mdcad.elements.keys.stock import KeyStock, key_stock
from mdcad.mechanics import cranks, joints, pumps
from mdcad.mechanics.service import design_force
from mdcad.mechanics.solve import round_up
from mdcad.parts.crank import Crank
from mdcad.parts.part import Part
from mdcad.parts.shaft import Keyseat
from mdcad.sizing.endurance import Surface
from mdcad.sizing.printing.printable import PrintedModel

DIAMETERS = tuple(each * MM for each in (10, 12, 14, 16, 18, 20, 22, 25, 28, *range(30, 100, 5), *range(100, 231, 10)))
# In crank radii.
USUAL_ROD, SHORTEST_ROD = 4.5, 2.0
# Beyond each end of the key, and between the hub and the bearing.
MARGIN = 5 * MM
SIZES = ("pin_diameter", "pin_length", "journal_diameter", "journal_length", "web_thickness", "web_width")
CrankLength = Annotated[Value, Measure(LENGTH, 4 * MM, 5.0)]


class Crankshaft(PrintedModel[Throw]):
    """A crankshaft of one throw, between its bearings or overhung, with a keyed end for a flywheel or a pulley."""

    methods = (
        "Pin, web and journal as beams on two bearings, at dead center and at the angle of greatest torque, after "
        "Bhandari's Design of Machine Elements. Their stresses are combined by distortion energy.",
        "Without turning_force or turning_pressure the piston force is steady, as in a pump, and the angles that are "
        "worst for the rod and for the web are rated too.",
        "Fatigue for unlimited life at the fillets, with the greatest stress taken as fully reversed. This errs "
        "safe for an engine. The side load is always added, whichever way it points.",
    )
    limits = (
        "One throw, journals of 10 to 230 mm, and a rod at least as long as the stroke.",
        "The concentration factor of the fillets and the allowable bearing pressure are recalled, not checked. "
        "A tested crank may have a higher factor: set factors.concentration_factor.",
    )
    not_checked = (
        "Inertia forces and balance. Include those of piston and rod in the force.",
        "Torsional vibration, deflection, oil holes and the oil film.",
        "An engine's positions other than the two that are given.",
    )
    headline = ("pin_length", "journal_length", "bearing_span", "length", "greatest_torque", "bearing_load")
    sizes = (*SIZES, "bearing_span", "overhang")
    unrated_in_plastic = "its pin and journals would rub without an oil film, which the method does not rate"

    layout: Annotated[str, OneOf("center", "overhung", aliases={"centre": "center", "side": "overhung"})] = key(
        "center", "two webs between the bearings, or one outside them"
    )
    stroke: CrankLength = key(..., "twice the radius of the crank")
    rod_length: Length | None = key(None, "between its centers; 2.25 strokes when left out")
    force: Force | None = key(None, "on the piston, at dead center; or give pressure")
    pressure: Stress | None = key(None, "on the piston, at dead center")
    piston_diameter: Length | None = key(None, "on which the pressure acts")
    turning_angle: Annotated[Value, Measure(ANGLE, 5 * DEG, 175 * DEG)] | None = key(
        None, "of an engine's greatest torque, from the outer dead center"
    )
    turning_force: Force | None = key(None, "on the piston at turning_angle; or give turning_pressure")
    turning_pressure: Stress | None = key(None, "on the piston at turning_angle")
    side_load: Force | None = key(None, "on the keyed end: the flywheel's weight and the belt's pull together")
    service_factor: Multiplier = key(1.0, "multiplies the loads, for shock and long hours")
    pin_diameter: CrankLength | None = key(None, "selected when left out")
    pin_length: CrankLength | None = key(None, "with its fillets; 1.1 diameters when left out")
    journal_diameter: CrankLength | None = key(None, "also of the keyed end; selected when left out")
    journal_length: CrankLength | None = key(None, "with its fillet; 1.25 diameters when left out")
    web_thickness: CrankLength | None = key(None, "along the axis; selected when left out")
    web_width: CrankLength | None = key(None, "1.3 times the larger diameter when left out")
    bearing_span: CrankLength | None = key(None, "between their middles; the least, or 4 journal diameters if overhung")
    overhang: CrankLength | None = key(None, "from the nearer bearing's middle to the key's; the least when left out")
    allowable_pressure: Stress = key("10 MPa", "on the projected area of the pin and of a journal")
    material: MaterialKey = key("AISI 1045 HR", "of the crankshaft")
    surface: Surface = key("machined", "at the fillets")
    reliability: Reliability = key(0.99, "of the endurance limit")
    safety_factor: Multiplier = key(1.5, "the least that is accepted, on yield and in fatigue")

    @property
    def loaded(self) -> bool:
        return bool(self.force or self.pressure)

    def vet(self) -> None:
        self.at_most_one("force", "pressure")
        self.at_most_one("turning_force", "turning_pressure")
        if not (self.loaded or (self.pin_diameter and self.journal_diameter)):
            raise InputError("is missing. Give it, or pin_diameter and journal_diameter to build unrated.", "force")
        if not self.loaded:
            return
        if self.pressure or self.turning_pressure:
            self.needs("piston_diameter", reason="to find the force from the pressure")
        if self.turning_force or self.turning_pressure:
            self.needs("turning_angle", reason="to find the greatest torque")
        elif self.turning_angle:
            raise InputError(
                "needs turning_force or turning_pressure. For a steady force it is found.", "turning_angle"
            )
        if self.rod_length and self.rod_length < SHORTEST_ROD * self.stroke / 2:
            raise InputError("must be at least the stroke.", "rod_length")

    def unused(self) -> dict[str, str]:
        if self.loaded:
            return {} if self.pressure or self.turning_pressure else {"piston_diameter": "without a pressure"}
        duty = ("rod_length", "piston_diameter", "turning_angle", "turning_force", "turning_pressure", "side_load")
        rating = ("service_factor", "allowable_pressure", "surface", "reliability", "safety_factor")
        return dict.fromkeys(duty + rating, "without a force or a pressure")

    def implied(self) -> dict[str, object]:
        return {"rod_length": LENGTH.text(USUAL_ROD * self.stroke / 2)}

    def candidates(self) -> Iterable[Throw]:
        if not self.loaded:
            return [self._throw(self.pin_diameter or 0, 0, 0.7 * (self.pin_diameter or 0))]
        # Where the room along the shaft is given, only a pin and journals that differ may fit it.
        unlike = (pair for size in DIAMETERS for less in _down_from(size)[1:3] for pair in ((size, less), (less, size)))
        pairs = (*((size, size) for size in DIAMETERS), *unlike)
        return dict.fromkeys(self._throw(*pair, 0.7 * max(pair)) for pair in pairs)

    def trims(self, size: Throw) -> Iterable[Throw]:
        if not self.loaded:
            return ()
        thicknesses = [share * size.web_thickness for share in (0.7, 0.85, 1.0)]
        options = itertools.product(_down_from(size.pin_diameter), _down_from(size.journal_diameter), thicknesses)
        leaner = dict.fromkeys(itertools.starmap(self._throw, options))
        return sorted((each for each in leaner if each != size), key=_bulk)

    def _throw(self, pin: float, journal: float, thickness: float) -> Throw:
        pin, journal = self.pin_diameter or pin, self.journal_diameter or journal
        return Throw(
            self.layout == "center",
            self.stroke / 2,
            pin,
            self.pin_length or round_up(1.1 * pin, MM),
            journal,
            self.journal_length or round_up(1.25 * journal, MM),
            self.web_thickness or round_up(max(thickness, 0.3 * max(pin, journal)), MM),
            self.web_width or round_up(1.3 * max(pin, journal), MM),
            round_up(0.05 * min(pin, journal), 0.5 * MM),
        )

    def rate(self, size: Throw, sheet: Worksheet) -> Iterable[Part]:
        sheet.heading("Size")
        sheet.note("crank_radius", size.radius, LENGTH, "r", "half the stroke")
        for name, symbol in zip(SIZES, ("d_p", "l_p", "d_j", "l_j", "t", "w"), strict=True):
            sheet.note(name, getattr(size, name), LENGTH, symbol, "given" if self.given(name) else "selected")
        sheet.note("fillet", size.fillet, LENGTH, "r_f", "5 % of the smaller diameter")
        stock = key_stock(size.journal_diameter, None, "journal_diameter").longest_in(1.5 * size.journal_diameter)
        crank = self._lay_out(size, stock, sheet)
        sheet.cite(stock.catalog)
        sheet.note("key", str(stock), source="up to 1.5 diameters long")
        if self.loaded:
            self._check(size, crank, stock, sheet)
        key_part = Part("key", stock.shape, material(KEY_STEEL), designation=str(stock))
        return [Part("crankshaft", crank, self.material), key_part]

    def _lay_out(self, size: Throw, stock: KeyStock, sheet: Worksheet) -> Crank:
        def at_least(name: str, least: float, usual: float, symbol: str) -> float:
            given = getattr(self, name)
            if given and given < least - 1e-9:
                raise SizeError(f"must be at least {LENGTH.least(least)} for {size}.", name)
            return sheet.note(name, given or max(least, usual), LENGTH, symbol, "given" if given else "in proportion")

        if size.web_width < max(size.pin_diameter, size.journal_diameter) + 2 * size.fillet + MM - 1e-9:
            raise SizeError("the web would not reach around the fillets.", "web_width", "pin_diameter")
        if min(size.pin_length, size.journal_length) < 5 * size.fillet:
            short = "pin_length" if size.pin_length < size.journal_length else "journal_length"
            raise SizeError("leaves too little bearing beside the fillets.", short)
        half, hub_middle = size.journal_length / 2, stock.length / 2 + MARGIN
        least, usual = (2 * size.pin_arm, 0.0) if size.center else (2 * half + MARGIN, 4 * size.journal_diameter)
        span = at_least("bearing_span", least, usual, "L")
        first = hub_middle + at_least("overhang", hub_middle + MARGIN + half, 0.0, "c")
        to_web = (span - size.pin_length) / 2 - size.web_thickness if size.center else span + half
        screws = [row for row in catalog("bolts_metric").rows if row.diameter <= 0.35 * size.pin_diameter]
        screw = screws[-1] if screws and not size.center else None
        crank = Crank(
            throw=mm(size.radius),
            **{name: mm(getattr(size, name)) for name in (*SIZES, "fillet")},
            drive_length=mm(first + to_web),
            keyseat=Keyseat(*map(mm, (hub_middle, stock.length, stock.width, stock.shaft_depth))),
            bearings=(mm(first), mm(first + span)),
            tail_length=mm(to_web + half) if size.center else 0.0,
            thread=screw.size if screw else "",
            drill=mm(screw.diameter - screw.pitch) if screw else 0.0,
        )
        sheet.note("length", crank.length * MM, LENGTH, "l", "overall")
        return crank

    def _check(self, size: Throw, crank: Crank, stock: KeyStock, sheet: Worksheet) -> None:
        sheet.heading("Loads")
        force = self._design_force("force", self.force, self.pressure, sheet)
        side = self._design_force("side_load", self.side_load, None, sheet) if self.side_load else 0.0
        span, rod = sheet["bearing_span"], self.rod_length or USUAL_ROD * size.radius
        seating = Seating(span, sheet.step(cranks.side_reaction, side, sheet["overhang"], span), rod)
        positions = {"dead_center": (0.0, force)}
        if self.turning_angle:
            turning = self._design_force("turning_force", self.turning_force, self.turning_pressure, sheet)
            positions["turning"] = (self.turning_angle, turning)
        else:
            positions["turning"] = (cranks.greatest_torque_angle(size.radius, rod), force)
            positions["quarter_turn"] = (math.pi / 2, force)
            positions["worst_for_web"] = (crank_rating.worst_web_angle(force, size, seating), force)
        stresses = crank_rating.check_positions(positions, size, seating, self.material, sheet)
        crank_rating.check_fatigue(stresses, size, self.material, self.surface, self.reliability, sheet)
        sheet.study(crank_studies, crank, positions, side)

        sheet.heading("Bearings and key")
        rod_force = max(sheet[f"{name}_rod_force"] for name in positions)
        sheet.note("rod_force", rod_force, FORCE, "F_q", "the greatest")
        if size.center:
            load = sheet.step(cranks.center_bearing_load, rod_force, side, seating.reaction, name="bearing_load")
        else:
            loads = (rod_force, size.pin_arm, span, seating.reaction, side)
            load = sheet.step(cranks.overhung_bearing_load, *loads, name="bearing_load")
        for member, carried, fillets in (("pin", rod_force, 1 + size.center), ("journal", load, 1)):
            diameter, length = getattr(size, f"{member}_diameter"), getattr(size, f"{member}_length")
            name, remedy = f"{member}_pressure", f"Use a longer {member}."
            pressure = sheet.step(joints.bearing_pressure, carried, diameter, length - fillets * size.fillet, name=name)
            sheet.check(
                name, demand=pressure, capacity=self.allowable_pressure, dimension=STRESS, required=1.0, remedy=remedy
            )
        torque = sheet.note("greatest_torque", sheet["turning_torque"], TORQUE, "T", "all of it through the key")
        own, required = sheet.of("key", incidental=True), max(self.safety_factor, KEY_SAFETY_FACTOR)
        steel, remedy = material(KEY_STEEL), "Use a thicker journal."
        rate_key(stock, torque, size.journal_diameter, steel, [self.material], own, required, remedy)

    def _design_force(self, name: str, force: float | None, pressure: float | None, sheet: Worksheet) -> float:
        if force is None:
            force = sheet.step(pumps.piston_force, pressure or 0, self.piston_diameter or 0, name=name)
        else:
            sheet.note(name, force, FORCE, "F", "given")
        return sheet.step(design_force, self.service_factor, force, name=f"design_{name}")


def _down_from(diameter: float) -> list[float]:
    shares = (0.55, 0.7, 0.85, 0.999)
    return [next((each for each in DIAMETERS if each >= share * diameter), diameter) for share in shares]


def _bulk(size: Throw) -> float:
    """Near enough the volume to rank sizes by."""
    webs = (1 + size.center) * size.web_thickness * size.web_width * (size.radius + 0.8 * size.web_width)
    return webs + 0.8 * size.pin_diameter**2 * size.pin_length + 4 * size.journal_diameter**3
