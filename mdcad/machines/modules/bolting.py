"""Snug bolts that carry their load in shear, as those of a tower do. Sizes are in mm."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from mdcad.assembly.joints import MACHINE, TOUCHING, Bolting, Joint
from mdcad.core.catalogs import Row, catalog
from mdcad.core.errors import SizeError
from mdcad.core.units import FORCE, MM, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.joints.fasteners import Fastener
from mdcad.machines.bench import Bench
from mdcad.machines.modules.placing import placed, within
from mdcad.mechanics import lattices
from mdcad.parts.part import Placement

GRADE = "8.8"
# EN 1993-1-8 divides a joint's strength by this, beyond what it asks of a member.
JOINT_FACTOR = 1.25


class Bolt(NamedTuple):
    diameter: float

    @property
    def thread(self) -> Row:
        return catalog("bolts_metric").row(size=f"M{self.diameter:g}")

    @property
    def hole(self) -> float:
        return self.diameter + 1

    @property
    def end(self) -> float:
        """From a hole's middle to the end of a member."""
        return 2 * self.diameter

    @property
    def room(self) -> float:
        """From its axis to anything that stands beside its head or nut."""
        return 0.75 * mm(self.thread.across_flats) + 1.5

    @property
    def strength(self) -> float:
        grades = catalog("bolt_classes").where(property_class=GRADE)
        return float(next(row.ultimate_strength for row in grades if self.diameter * MM <= row.up_to + 1e-9))

    def bearing(self, thickness: float, edge: float, strength: float) -> tuple[float, ...]:
        """The arguments of `hole_bearing`."""
        return self.end * MM, edge * MM, self.hole * MM, strength, self.diameter * MM, thickness * MM

    def rate(self, sheet: Worksheet, force: float, thickness: float, edge: float, strength: float) -> None:
        """One shear plane, and the hole in a wall of that thickness and ultimate strength."""
        sheet.note("size", f"M{self.diameter:g}, class {GRADE}")
        shear = sheet.step(lattices.bolt_shear, self.strength, self.thread.stress_area, name="shear_strength")
        bearing = sheet.step(lattices.hole_bearing, *self.bearing(thickness, edge, strength), name="bearing_strength")
        for name, capacity in (("shear", shear), ("bearing", bearing)):
            sheet.check(name, demand=force, capacity=capacity, dimension=FORCE, required=JOINT_FACTOR * sheet.required)

    def bear(self, bench: Bench, name: str, force: float, thickness: float, edge: float = 0.0) -> None:
        """The same in the machine's weakest steel. Its hole lies `edge` from the rim, or 1.5 diameters."""
        strength = bench.weakest.needs("ultimate_strength")
        self.rate(bench.sheet.of(name), force, thickness, edge or 1.5 * self.diameter, strength)

    def rate_tension(self, sheet: Worksheet, force: float) -> None:
        """With as much again for prying."""
        capacity, required = 0.9 * self.strength * self.thread.stress_area, JOINT_FACTOR * sheet.required
        sheet.check("tension", demand=2 * force, capacity=capacity, dimension=FORCE, required=required)

    def joint(
        self,
        bench: Bench,
        name: str,
        parts: Sequence[str],
        grip: float,
        lines: Sequence[Placement],
        clearance: float = TOUCHING,
        own_names: bool = False,
    ) -> Joint:
        """The machine has rated it. Each line starts under the nut's washer. Like bolts of all joints are one part."""
        shortest = Fastener(self.thread, GRADE, 0.0, grip * MM, 1)
        lengths = [each for each in catalog("bolt_lengths").column("length") if each >= shortest.least_length]
        if not lengths:
            raise SizeError(f"the {name} would be longer than any that is sold.")
        bench.sheet.cite(catalog("bolts_metric"), catalog("bolt_classes"))
        hardware = []
        for part in replace(shortest, length=lengths[0]).parts(1, [0j]):
            own = name if part.name == "bolt" else f"{name}_{part.name}"
            hardware.append(
                placed(
                    own if own_names else bench.stocked(part.name, part),
                    replace(part, goods="fastener"),
                    *within(lines, part),
                )
            )
        bolting = Bolting(hardware[0].name, hardware[1].name, self.diameter, self.hole, grip, tuple(lines))
        return Joint(
            name,
            "bolted",
            tuple(parts),
            MACHINE,
            clearance,
            tuple(hardware),
            "Set every nut with thread lock.",
            bolting=bolting,
        )
