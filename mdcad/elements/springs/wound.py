"""What extension and torsion springs share: a close-wound body, its keys and its sizes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Annotated

from mdcad.core.catalogs import Row, catalog
from mdcad.core.errors import SizeError
from mdcad.core.inputs import Length, Multiplier, Number, OneOf, key
from mdcad.core.materials import Material
from mdcad.core.units import FRACTION, LENGTH, MM, NUMBER, STRESS, Dimension, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.springs.coils import RATE_TOLERANCE, USUAL_INDEX
from mdcad.elements.springs.fitting import SPRING_SAFETY_FACTOR
from mdcad.elements.springs.rating import state_index, warn_of_index
from mdcad.elements.springs.wires import WireKey
from mdcad.mechanics import fatigue, springs, wound_springs
from mdcad.mechanics.solve import round_up
from mdcad.parts.wound import Body
from mdcad.sizing.printing.printable import PrintedModel

COIL_RANGE = (3, 150)
DIAMETERS = ("index", "mean_diameter", "outer_diameter", "wire_diameter")
SHARED_LIMITS = (
    "An index of 3 to 20, and 3 to 150 coils in the body. The rate is met within 5 %.",
    "Wire within the diameters for which its strength is known, unless the material gives an ultimate_strength.",
    "The model's coils stand a hundredth of the wire apart, as a solid may not touch itself. Its STL "
    "takes about 1 MB a coil.",
)


@dataclass(frozen=True)
class Winding:
    wire: float
    mean_diameter: float
    coils: float

    def __str__(self) -> str:
        return f"{mm(self.wire):.5g} mm wire, {mm(self.mean_diameter + self.wire):.5g} mm outside, {self.coils:g} coils"

    @property
    def body(self) -> Body:
        return Body(mm(self.wire), mm(self.mean_diameter), self.coils)


class WoundSpring(PrintedModel[Winding]):
    unrated_in_plastic = "a coil of plastic relaxes, and its wire is stressed across the layers"

    wire_diameter: Length | None = key(None, "selected when left out")
    mean_diameter: Length | None = key(None, "of the coils; or give outer_diameter or index")
    outer_diameter: Length | None = key(None, "of the coils; selected when left out")
    index: Number | None = key(None, "mean diameter over wire diameter; selected when left out")
    body_coils: Number | None = key(None, "selected when left out")
    hole_diameter: Length | None = key(None, "in which the coils must fit")
    material: WireKey = key("music wire", "the grade of wire")
    criterion: Annotated[str, OneOf("goodman", "gerber")] = key("goodman", "for the mean stress in fatigue")
    safety_factor: Multiplier = key(SPRING_SAFETY_FACTOR, "the least that is accepted, on yield and in fatigue")

    @property
    def fully_given(self) -> bool:
        diameter = self.mean_diameter or self.outer_diameter or self.index
        return bool(self.wire_diameter and diameter and self.body_coils)

    def vet(self) -> None:
        self.at_most_one("mean_diameter", "outer_diameter", "index")

    def windings(
        self, counts: Callable[[float, float], Iterable[float]], moment: Callable[[float], float]
    ) -> list[Winding]:
        """The lightest first. `counts` gives the coils that suit a wire and a mean diameter.

        `moment` gives that which bends the wire at a mean diameter. Sizes that it would plainly break are left out.
        """
        if self.printed:
            return [
                Winding(
                    self.wire_diameter or 0, next(self._mean_diameters(self.wire_diameter or 0)), self.body_coils or 0
                )
            ]
        found = [
            Winding(wire, mean, coils)
            for wire in ([self.wire_diameter] if self.wire_diameter else self.material.diameters())
            for mean in self._mean_diameters(wire)
            for coils in ([self.body_coils] if self.body_coils else counts(wire, max(mean, wire)))
        ]

        def rank(each: Winding) -> tuple[bool, float]:
            usual = USUAL_INDEX[0] <= round(each.mean_diameter / each.wire, 6) <= USUAL_INDEX[1]
            return not usual, each.wire**2 * each.mean_diameter * (each.coils + 2)

        def may_pass(each: Winding) -> bool:
            stress = wound_springs.bending_stress(1.0, moment(each.mean_diameter), each.wire)
            return stress < (
                self.material.ultimate_strength or springs.ultimate_strength(row.constant, each.wire, row.exponent)
            )

        row = self.material.rows[0]
        return sorted(list(filter(may_pass, found)) or found, key=rank)

    def _mean_diameters(self, wire: float) -> Iterator[float]:
        if self.outer_diameter or self.mean_diameter or self.index:
            yield self.outer_diameter - wire if self.outer_diameter else self.mean_diameter or (self.index or 0) * wire
            return
        # With the coils given, only the diameter can meet the rate, and it needs finer steps.
        parts, step = 8 if self.body_coils else 2, (0.01 if wire < 1.5 * MM else 0.1) * MM
        for count in range(parts * USUAL_INDEX[0], parts * 16 + 1):
            yield round_up(count / parts * wire, step)

    def state_winding(self, size: Winding, sheet: Worksheet) -> None:
        def note(name: str, value: float, dimension: Dimension, symbol: str, *keys: str) -> float:
            derived = next((f"from {each}" for each in keys if self.given(each)), "selected")
            return sheet.note(name, value, dimension, symbol, "given" if self.given(name) else derived)

        sheet.heading("Spring")
        if not self.wire_diameter:
            sheet.cite(catalog("spring_wire_diameters"))
        wire = note("wire_diameter", size.wire, LENGTH, "d")
        mean = note("mean_diameter", size.mean_diameter, LENGTH, "D", "outer_diameter", "index")
        coils = note("body_coils", size.coils, NUMBER, "N_b")
        index = state_index(mean, wire, sheet, *DIAMETERS)
        if not COIL_RANGE[0] <= coils <= COIL_RANGE[1]:
            cause = f"it would have {coils:g} coils; the method covers {COIL_RANGE[0]} to {COIL_RANGE[1]}."
            raise SizeError(cause, "body_coils", *DIAMETERS)
        warn_of_index(index, sheet)
        outer = sheet.step(springs.outer_diameter, mean, wire)
        sheet.step(springs.inner_diameter, mean, wire)
        if self.hole_diameter:
            remedy = "Give the spring more room, or use a stronger wire."
            needed = outer + self.clearance(size, sheet)
            sheet.limit("hole", demand=needed, capacity=self.hole_diameter, dimension=LENGTH, remedy=remedy)

    def clearance(self, size: Winding, sheet: Worksheet) -> float:
        if "clearance" not in sheet.steps:
            sheet.factor("clearance", 0.05 * size.mean_diameter, LENGTH, "c", "5 % of the mean diameter")
        return float(sheet["clearance"])

    def state_wire(self, size: Winding, sheet: Worksheet) -> Material:
        return self.material if self.printed else self.material.at(size.wire, sheet)

    def share(self, name: str, sheet: Worksheet) -> float:
        """Of the tensile strength, from the column of that name."""

        def tabled() -> float:
            row: Row | None = next(iter(table.where(name=grade)), None)
            if row is None or getattr(row, name) is None:
                cause = f"the {name.replace('_', ' ')} strength of {grade} wire is not known. Set factors.{name}_share."
                raise SizeError(cause, "material")
            sheet.cite(table.cited_for(row, grade))
            return float(getattr(row, name))

        table, grade = catalog("spring_wire_shares"), self.material.grade
        return sheet.factor(f"{name}_share", tabled, symbol="s", source=f"{grade}, in {fatigue.SHIGLEY}")

    def check_rate(self, wanted: float | None, dimension: Dimension, sheet: Worksheet) -> None:
        if wanted:
            sheet.note("required_rate", wanted, dimension, "k_w", "from the duty")
            error, remedy = abs(sheet["rate"] / wanted - 1), "The rate is too far from the one that was asked for."
            sheet.limit("rate_error", demand=error, capacity=RATE_TOLERANCE, dimension=FRACTION, remedy=remedy)

    def check_swing(self, stresses: tuple[float, float], endurance: float, ultimate: float, sheet: Worksheet) -> None:
        """Between the greatest and the least stress."""
        amplitude = sheet.step(wound_springs.stress_amplitude, *stresses)
        mean = sheet.step(wound_springs.mean_stress, *stresses)
        criterion = fatigue.goodman if self.criterion == "goodman" else fatigue.gerber
        stress = sheet.step(criterion, amplitude, mean, endurance, ultimate, name="equivalent_stress")
        remedy = "Use a thicker wire, or a smaller swing."
        sheet.check("fatigue", demand=stress, capacity=endurance, dimension=STRESS, remedy=remedy)


def winding_data(size: Winding, hand: str) -> list[tuple[str, str]]:
    sizes = {"Wire": size.wire, "Outside": size.mean_diameter + size.wire, "Inside": size.mean_diameter - size.wire}
    diameters = [(f"{name} diameter", f"{mm(value):.5g}") for name, value in sizes.items()]
    return [*diameters, ("Coils in the body", f"{size.coils:.5g}"), ("Hand", hand)]
