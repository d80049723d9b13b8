"""The keys and checks that all friction clutches and brakes share."""

from __future__ import annotations

import math
from typing import Annotated, TypeVar

from mdcad.core.catalogs import InCatalog, Row, catalog
from mdcad.core.errors import InputError, SizeError
from mdcad.core.inputs import Flag, Measure, OneOf, Stress, Torque, Value, key
from mdcad.core.materials import Material
from mdcad.core.units import (
    INERTIA,
    MASS,
    NUMBER,
    SPECIFIC_HEAT,
    STRESS,
    TEMPERATURE,
    TEMPERATURE_RISE,
    TORQUE,
    VELOCITY,
    ZERO_CELSIUS,
    Dimension,
)
from mdcad.core.worksheet import Worksheet
from mdcad.mechanics import friction, rotation
from mdcad.sizing.duty import Rotating

Size = TypeVar("Size")

LININGS = catalog("friction_linings")
LiningName = Annotated[
    str, InCatalog(LININGS.name, "name", aliases={"moulded": "molded", "sintered": "sintered_metal"})
]
Theory = Annotated[str, OneOf(*friction.RADIUS)]

# In J/(kg K): of steel and iron, and of the families that differ.
STEEL_SPECIFIC_HEAT = 500.0
SPECIFIC_HEATS = {"bronze": 380.0, "aluminum": 900.0}

LINING_LIMITS = (
    "Lining data are guide values: the low ends of the catalog's friction and pressure. Use the maker's where known.",
    "The temperature rise is the mean over the heated metal after one engagement, with no cooling.",
)
LINING_NOT_CHECKED = ("wear and fade of the lining", "heat of repeated engagements or of steady slip")


class Lined(Rotating[Size]):
    """An element that carries its torque by the friction of a lining."""

    lining: LiningName = key("molded", "see `mdcad catalog friction_linings`")
    wet: Flag = key(False, "the lining runs in oil")
    friction: Annotated[Value, Measure(least=0.01, most=1)] | None = key(None, "the lining's least when left out")
    allowable_pressure: Stress | None = key(None, "on the lining; from the catalog when left out")
    inertia: Annotated[Value, Measure(INERTIA)] | None = key(
        None, "of all that one engagement starts or stops, referred to this shaft"
    )
    load_torque: Torque | None = key(
        None, "works against the engagement: the load that a clutch starts, or that drives a brake on"
    )
    ambient_temperature: Annotated[Value, Measure(TEMPERATURE, least=ZERO_CELSIUS - 60)] = key(
        "20 °C", "of the metal before the engagement"
    )

    @property
    def lining_row(self) -> Row:
        condition = "wet" if self.wet else "dry"
        for row in LININGS.where(name=self.lining, condition=condition):
            return row
        others = ", ".join(row.name for row in LININGS.where(condition=condition))
        raise InputError(f'"{self.lining}" has no data for running {condition}. These have: {others}.', "lining")

    @property
    def lining_material(self) -> Material:
        """For the name and mass of a part. The catalog has no elastic constants."""
        return Material(f"{self.lining.replace('_', ' ')} lining", "other", self.lining_row.density, 0.0, 0.0, 0.0)

    def vet(self) -> None:
        super().vet()
        _ = self.lining_row
        if self.inertia and self.loaded:
            self.needs("speed", reason="to find the energy of an engagement from the inertia")

    def unused(self) -> dict[str, str]:
        heat = ("load_torque", "ambient_temperature")
        # A lining that runs only in oil cannot be named without `wet`.
        optional = ("wet",) if LININGS.where(name=self.lining, condition="dry") else ()
        return {
            **super().unused(),
            **({} if self.inertia else dict.fromkeys(heat, "without an inertia")),
            **self.only_under_load(*optional, "friction", "allowable_pressure", "inertia", *heat),
        }

    def state_lining(self, sheet: Worksheet) -> tuple[float, float]:
        """Records and returns `friction` and `allowable_pressure`."""
        row = self.lining_row
        sheet.cite(LININGS)
        sheet.note("lining", f"{row.name}, {row.condition}")

        def state(name: str, listed: float, dimension: Dimension, symbol: str) -> float:
            if given := getattr(self, name):
                return sheet.note(name, given, dimension, symbol, "given")
            return sheet.factor(name, listed, dimension, symbol, f"{row.source}, low end of the range")

        return (
            state("friction", row.least_friction, NUMBER, "mu"),
            state("allowable_pressure", row.pressure, STRESS, "p_a"),
        )

    def check_lining(
        self, sheet: Worksheet, *, pressure: float, diameter: float, torque: float, mass: float, metal: Material
    ) -> None:
        """Checks `lining_pressure`, `rubbing_speed` and, given an inertia, `temperature_rise`.

        It follows `state_lining`. `pressure` is the peak, `diameter` the largest that rubs, `torque` what the
        lining carries while it slips, and `mass` that of the `metal` which takes up the heat.
        """
        row = self.lining_row
        sheet.check(
            "lining_pressure",
            demand=pressure,
            capacity=sheet["allowable_pressure"],
            dimension=STRESS,
            required=1.0,
            remedy="A larger surface lowers the pressure; another lining may bear more.",
        )
        if not self.speed:
            sheet.warn("rubbing_speed", "Without a speed, the rubbing speed and the heat are not checked.")
            return
        sheet.heading("Rubbing and heat")
        rubbing = sheet.step(rotation.surface_speed, self.speed, diameter, name="rubbing_speed")
        fastest = sheet.factor("allowable_rubbing_speed", row.speed, VELOCITY, "V_a", "recalled, not checked")
        remedy = "A smaller diameter or a slower shaft lowers it."
        sheet.check("rubbing_speed", demand=rubbing, capacity=fastest, dimension=VELOCITY, required=1.0, remedy=remedy)
        sheet.step(friction.mean_heat_rate, torque, self.speed)
        if self.inertia:
            self._check_heat(sheet, torque, mass, metal)

    def _check_heat(self, sheet: Worksheet, torque: float, mass: float, metal: Material) -> None:
        assert self.inertia
        assert self.speed
        load = self.load_torque or 0.0
        if load >= torque * (1 - 1e-9):
            cause = f"the lining carries {TORQUE.text(torque)}, no more than the load torque: it would slip for ever."
            raise SizeError(cause, "load_torque")
        time = sheet.step(friction.slip_time, self.inertia, self.speed, torque, load)
        energy = sheet.step(friction.engagement_energy, torque, self.speed, time)
        mass = sheet.factor("heated_mass", mass, MASS, "m", "the metal that the lining rubs on")
        heat = SPECIFIC_HEATS.get(metal.family, STEEL_SPECIFIC_HEAT)
        source = "recalled, not checked" if metal.family in SPECIFIC_HEATS else "Shigley, for steel and cast iron"
        heat = sheet.factor("specific_heat", heat, SPECIFIC_HEAT, "c", source)
        rise = sheet.step(friction.temperature_rise, energy, mass, heat)
        # A catalog scales its numbers but does not shift them.
        listed = ZERO_CELSIUS + self.lining_row.temperature
        hottest = sheet.factor("allowable_temperature", listed, TEMPERATURE, "T_a", "lining catalog")
        if self.ambient_temperature >= hottest:
            raise InputError(f"is not below the {TEMPERATURE.text(hottest)} of the lining.", "ambient_temperature")
        sheet.check(
            "temperature_rise",
            demand=rise,
            capacity=hottest - self.ambient_temperature,
            dimension=TEMPERATURE_RISE,
            required=1.0,
            remedy="More metal under the lining takes up more heat; another lining may bear more.",
        )


def ring_mass(material: Material, outer: float, inner: float, width: float) -> float:
    """Of the ring that takes up the heat."""
    return material.density * math.pi / 4 * (outer**2 - inner**2) * width
