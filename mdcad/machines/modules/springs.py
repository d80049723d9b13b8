"""A tension spring that a spring maker winds to a force and a rate. Sizes are in mm."""

from __future__ import annotations

import re
from typing import NamedTuple

from mdcad.core.catalogs import catalog
from mdcad.core.units import FORCE, LENGTH, MM, MPA, STRESS, mm
from mdcad.core.worksheet import Worksheet
from mdcad.machines.bench import Bench
from mdcad.machines.rules import RECALLED, Rule
from mdcad.mechanics import springs
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part
from mdcad.parts.plain import Turned

HOOK_SHARE = Rule("spring_hook_share", 0.4, f"of the tensile strength, that a hook bears in torsion: {RECALLED}")
WET_AMPLITUDE = Rule(
    "spring_stress_amplitude", 120 * MPA, f"half of what dry wire bears without end: {RECALLED}", STRESS
)
WIRES, INDEXES = (2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9, 10, 11, 12, 14, 16), (8, 10, 12, 6, 14, 7, 6.5)
WIRE, SAFETY = "oil-tempered", 1.2
# The share by which a rate may differ from the one that is asked for, about as it does when a spring is wound.
OFF_RATE = 0.05
# The eye bolts that set its tension, each with its working load in N.
EYE_BOLTS = {8: 1370.0, 10: 2250.0, 12: 3330.0, 16: 6860.0, 20: 11770.0, 24: 17650.0}


class Coil(NamedTuple):
    wire: float
    mean: float
    turns: float
    # In N/m.
    rate: float
    stem: float

    @property
    def body(self) -> float:
        return self.wire * (self.turns + 1)

    @property
    def outside(self) -> float:
        return self.mean + self.wire

    def length(self, force: float) -> float:
        """Over its hooks. It is wound with no tension of its own."""
        return self.body + 2 * self.mean + mm(force / self.rate)

    def words(self, setting: str) -> str:
        sizes = f"wire {self.wire:g}, {self.outside:g} outside, {self.turns:.0f} coils, {self.rate * MM:.3g} N/mm"
        return f"tension spring, galvanized, {sizes}, with an M{self.stem:g} eye bolt to set it {setting}"

    def part(self, name: str, force: float, length: float) -> Part:
        """Its envelope along z as it pulls with that force, and an eye bolt that makes up the length."""
        thin, fat, end = self.stem / 2, self.outside / 2, self.length(force) - self.mean
        outline = [
            (0, 0),
            (thin, 0),
            (thin, self.mean),
            (fat, self.mean),
            (fat, end),
            (thin, end),
            (thin, length),
            (0, length),
        ]
        words = self.words(f"to {force:.0f} N")
        mass = springs.active_mass(7850, self.wire * MM, self.mean * MM, self.turns + 2)
        return Part(name, Turned(Contour.through(outline)), None, 1, words, mass, goods="spring")


def eye_bolt_for(load: float) -> int:
    """The least thread, or else the largest."""
    return next((size for size, working in EYE_BOLTS.items() if working >= load), max(EYE_BOLTS))


def _as_built(text: str) -> Coil | None:
    """From the words in which `as_built.toml` keeps it."""
    found = re.fullmatch(", ".join(rf"{name} (\d{{1,9}}(?:\.\d+)?)" for name in Coil._fields), text)
    coil = Coil(*map(float, found.groups())) if found else None
    return coil if coil and coil.wire in WIRES and coil.mean / coil.wire in INDEXES and coil.turns else None


def tension_spring(
    bench: Bench, name: str, least: float, most: float, travel: float, room: float, cycling: bool, widest: float = 0.0
) -> Coil:
    """The thinnest wire that is no longer than `room` at its least force. A `cycling` one moves at every stroke.

    One that has neighbors is no wider than `widest`.

    One that was built keeps its turns. It is set to the `least` force, and rated for what its own rate then gives.
    """
    table, rate = catalog("spring_wires"), (most - least) / (travel * MM)
    steel, share = table.row(name=WIRE), bench.rule(HOOK_SHARE)
    sheet, stem = bench.sheet.of(name), eye_bolt_for(most)
    built = _as_built(bench.sheet.pins.get(f"{name}_coil", ""))
    if built and built.stem in EYE_BOLTS:
        own = springs.rate(steel.shear_modulus, built.wire * MM, built.mean * MM, built.turns)
        # Its turns were written to six digits.
        if abs(own / rate - 1) > 1e-5:
            built, most = built._replace(rate=own), max(most, least + own * travel * MM)
        else:
            built = built._replace(turns=built.turns * own / rate, rate=rate)
        if abs(own / rate - 1) > OFF_RATE:
            words = f"The {name} that was built has {own * MM:.3g} N/mm, and this duty asks for {rate * MM:.3g}."
            sheet.warn("rate", f"{words} The other figures hold only with a spring of that rate.")
    else:
        built = None

    def rated(coil: Coil, sheet: Worksheet) -> None:
        wire, mean = (
            sheet.note("wire", coil.wire * MM, LENGTH, "d"),
            sheet.note("mean_diameter", coil.mean * MM, LENGTH, "D"),
        )
        sheet.step(springs.rate, steel.shear_modulus, wire, mean, sheet.note("coils", coil.turns), name="rate")
        sheet.note("least_force", least, FORCE)
        curvature = sheet.step(springs.bergstrasser_factor, coil.mean / coil.wire)
        stress = sheet.step(springs.shear_stress, curvature, sheet.note("greatest_force", most, FORCE), mean, wire)
        strength = sheet.step(springs.ultimate_strength, steel.constant, wire, steel.exponent)
        sheet.check("yield", demand=stress, capacity=share * strength, dimension=STRESS, required=SAFETY)
        if cycling:
            swing = stress * (most - least) / (2 * most)
            sheet.check("fatigue", demand=swing, capacity=bench.rule(WET_AMPLITUDE), dimension=STRESS, required=SAFETY)
        sheet.limit("length", demand=coil.length(least) * MM, capacity=room * MM, dimension=LENGTH)
        if widest:
            sheet.limit("room", demand=coil.outside * MM, capacity=widest * MM, dimension=LENGTH)

    coils = (
        Coil(wire, wire * index, springs.rate(steel.shear_modulus, wire * MM, wire * index * MM, 1) / rate, rate, stem)
        for wire in WIRES
        for index in INDEXES
    )
    sheet.cite(table)
    chosen = sheet.select([built] if built else coils, rated)
    rated(chosen, sheet)
    working = sheet.note(
        "eye_bolt_load", EYE_BOLTS[round(chosen.stem)], FORCE, source=f"of M{chosen.stem:g}, after DIN 580: {RECALLED}"
    )
    sheet.check("eye_bolt", demand=most, capacity=working, dimension=FORCE, required=1)
    return chosen
