"""The kind `silent_chain_drive`."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

from mdcad.core.catalogs import InCatalog, Row, catalog
from mdcad.core.errors import InputError, SizeError
from mdcad.core.inputs import Length, Measure, Multiplier, key, tooth_count
from mdcad.core.units import FORCE, LENGTH, MM, RPM, SPEED, VELOCITY, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.chains.links import (
    Counts,
    counts_near,
    even_links,
    state_centers,
    usable_counts,
    vet_counts,
    warn_of_span,
)
from mdcad.elements.wheels.floors import bought_floor, wheel_floor
from mdcad.elements.wheels.pairs import BORES, METAL_WHEELS, WHEELS, LoopDrive, loop_envelope
from mdcad.mechanics import chains, rotation, silent_chains
from mdcad.parts.chain_wheels import SilentRim
from mdcad.parts.part import Part
from mdcad.sizing.least import Rank

# The range of GOST 13576.
FEWEST_TEETH, MOST_TEETH = 17, 96
Teeth = Annotated[int, tooth_count(FEWEST_TEETH, MOST_TEETH)]
# From the handbooks, recalled: the least safety on the breaking load, the greatest speed of the chain and the one
# up to which its rating is tabled, and the small sprocket's greatest speed times the pitch.
BREAKING_FACTOR = 20.0
TOP_SPEED, TABLED_SPEED = 25.0, 10.0
TURNING_LIMIT = 42000 * RPM * MM
UNRATED_IN_PLASTIC = "the edges of the chain's plates cut into plastic teeth, for which there is no rating"


@dataclass(frozen=True)
class SilentSize:
    chain: Row
    teeth: tuple[int, int]
    links: int

    def __str__(self) -> str:
        return f"chain {self.chain.chain}, {self.teeth[0]} and {self.teeth[1]} teeth, {self.links} links"

    @property
    def mass(self) -> float:
        return float(self.chain.mass * self.links * self.chain.pitch)

    def rim(self, teeth: int) -> SilentRim:
        row = self.chain
        sizes = (row.pitch, row.width, row.plate_thickness, row.face_offset, row.tooth_length, row.root_radius)
        return SilentRim(teeth, row.chain, *map(mm, sizes))


class SilentChainDrive(LoopDrive[SilentSize]):
    """A silent (inverted-tooth) chain with a guide in its middle, on two sprockets."""

    methods = (
        "The width that wear needs, by the rule of the Russian handbooks for GOST 13552 chain with rocker joints. "
        "It is recalled, not checked, and is not the rating of ASME B29.2.",
        f"The breaking load is at least {BREAKING_FACTOR:g} times the tension.",
        "The sprockets follow GOST 13576, with a straight chamfer in place of its rounded sides.",
        "Selection takes the chain and teeth of least cost or mass, with a small sprocket of 21 teeth or more where "
        "the ratio allows. Centers left out are 40 pitches. Links are raised to an even number.",
    )
    limits = (
        f"{FEWEST_TEETH} to {MOST_TEETH} teeth, a wrap of 120 deg, and a chain speed of {TOP_SPEED:g} m/s.",
        "The small sprocket at 3300 rpm for a pitch of 12.7 mm, and less in proportion for a coarser one.",
        "Printed sprockets are models, and take no load.",
    )
    not_checked = (
        "Whether another make of chain fits. ANSI, DIN and motor-vehicle chains of the same pitch have other teeth.",
        "Wear without oil, and wear of the sprockets' teeth, which should be hardened.",
        "Bending of the shafts: a selected bore suits the torque alone.",
        METAL_WHEELS,
    )
    headline = (
        "ratio",
        "output_speed",
        "center_distance",
        "driver_pitch_diameter",
        "driven_pitch_diameter",
        "sprocket_width",
        *BORES,
        "shaft_load",
    )
    sizes = (
        "chain",
        "pitch",
        "links",
        "center_distance",
        *BORES,
        "hub",
        "driver_teeth",
        "driven_teeth",
    )
    heeds = ("objective",)

    chain: Annotated[str, InCatalog("silent_chains", "chain")] | None = key(None, "its pitch, breaking load and width")
    pitch: Length | None = key(None, "in place of chain, whose width is then selected")
    driver_teeth: Teeth | None = key(None, "selected when left out")
    driven_teeth: Teeth | None = key(None, "selected when left out")
    links: Annotated[int, Measure(least=20, most=2000, whole=True)] | None = key(
        None, "even; from the centers when left out"
    )
    safety_factor: Multiplier = key(1.0, "the least that is accepted, on the width")

    def vet(self) -> None:
        super().vet()
        self.at_most_one("chain", "pitch")
        vet_counts(self, self.driver_teeth, self.driven_teeth, self.links)
        if self.pitch and not self._stock():
            pitches = dict.fromkeys(map(LENGTH.text, catalog("silent_chains").column("pitch")))
            raise InputError(f"is not that of a chain in the catalog: {', '.join(pitches)}.", "pitch")
        if self.printed and self.loaded:
            cause = f"is printed, and under a load {UNRATED_IN_PLASTIC}."
            raise InputError(f"{cause} Leave the load out and give the chain, to print it as a model.", "process")
        if not self.loaded and not (self.chain or self.pitch):
            raise InputError("is missing. Give a load, or a chain to build the sprockets unrated.", "power")

    def candidates(self) -> Iterator[SilentSize]:
        counts = self._tooth_counts()
        for chain in self._stock():
            for teeth in counts:
                yield SilentSize(chain, teeth, self.links or even_links(self, chain.pitch, teeth))

    def rank(self, size: SilentSize) -> Rank:
        wheels = (
            wheel_floor(size.rim(each), self.material, self.objective, mm(bore or 0), self.printed_infill)
            for each, bore in zip(size.teeth, (self.driver_bore, self.driven_bore), strict=True)
        )
        tier = (min(size.teeth) < 21, self.ratio_error(size.teeth[1] / size.teeth[0]) > 0.01)
        return Rank(tier, sum(wheels) + bought_floor("chain", size.mass, self.objective), size.chain.chain)

    def rate(self, size: SilentSize, sheet: Worksheet) -> Iterator[Part]:
        self.state_duty(sheet)
        self.state_ratio(*size.teeth, sheet)
        chain, rims = size.chain, (size.rim(size.teeth[0]), size.rim(size.teeth[1]))
        self._lay_out(size, rims, sheet)
        if self.speed:
            velocity = sheet.step(chains.chain_speed, size.teeth[0], chain.pitch, self.speed)
            sheet.limit("chain_speed", demand=velocity, capacity=TOP_SPEED, dimension=VELOCITY, remedy="Use a belt.")
            fastest, remedy = max(self.speed, sheet["output_speed"]), "Use a finer pitch, or a belt."
            allowed = TURNING_LIMIT / chain.pitch
            sheet.limit("sprocket_speed", demand=fastest, capacity=allowed, dimension=SPEED, remedy=remedy)
        if self.loaded:
            self._rate_chain(chain, sheet)
        if self.printed:
            sheet.warn("printed_model", f"The sprockets are models. Put no load on them: {UNRATED_IN_PLASTIC}.")
        radii = (rims[0].pitch_radius, rims[1].pitch_radius)
        yield from self.wheels(rims, radii, sheet)
        yield Part(
            "chain",
            loop_envelope(radii, mm(sheet["center_distance"]), mm(chain.link_height), mm(chain.width)),
            designation=f"silent chain {chain.chain} GOST 13552, {size.links} links",
            catalog_mass=size.mass,
            goods="chain",
        )

    def _lay_out(self, size: SilentSize, rims: tuple[SilentRim, SilentRim], sheet: Worksheet) -> None:
        sheet.heading("Layout")
        sheet.cite(catalog("silent_chains"))
        sheet.note("chain", size.chain.chain)
        pitch = sheet.note("pitch", size.chain.pitch, LENGTH, "p")
        sheet.note("width", size.chain.width, LENGTH, "b")
        sheet.note("sprocket_width", rims[0].width * MM, LENGTH, source="the chain and two plates")
        diameters = []
        for name, rim in zip(WHEELS, rims, strict=True):
            own = sheet.of(name)
            diameters.append(own.step(chains.pitch_diameter, pitch, own.note("teeth", rim.teeth, symbol="z")))
            own.note("tip_diameter", 2 * rim.tip_radius * MM, LENGTH, "d_a", "p / tan(180° / z)")
        if self.center_distance:
            self.keep_apart(rims, self.center_distance, "center_distance")
        sheet.note("links", size.links, symbol="X", source="given" if self.links else "raised to an even number")
        # The chain's back stands out over the tips.
        touching = sum(diameters) / 2 + size.chain.link_height
        if size.links <= (fewest := chains.length_in_pitches(touching, pitch, *size.teeth)):
            cause = f"the sprockets would be too close: the chain needs more than {math.floor(fewest)} links."
            raise SizeError(cause, "links", "center_distance")
        warn_of_span(state_centers(self, size.links, size.teeth, diameters, sheet), pitch, 60, sheet)

    def _rate_chain(self, chain: Row, sheet: Worksheet) -> None:
        sheet.heading("Width and tension")
        velocity = sheet["chain_speed"]
        demand = sheet.step(rotation.design_power, self.service_factor, sheet["power"])
        needed = sheet.step(silent_chains.required_width, demand, chain.pitch, velocity)
        remedy = "Use a wider or coarser chain, or more teeth."
        sheet.check("wear", demand=needed, capacity=chain.width, dimension=LENGTH, remedy=remedy)
        beyond = f", and is tabled only to {TABLED_SPEED:g} m/s" if velocity > TABLED_SPEED else ""
        sheet.warn(
            "estimated_rating", f"The rule for the width is recalled, not checked{beyond}. Ask the chain's maker."
        )
        sheet.step(rotation.net_pull, sheet["power"], velocity, name="working_pull")
        pull = sheet.step(rotation.net_pull, demand, velocity)
        tension = sheet.step(chains.chain_tension, pull, sheet.step(chains.centrifugal_tension, chain.mass, velocity))
        breaking = sheet.factor("breaking_load", chain.breaking_load, FORCE, "F_u", "the least")
        required = max(BREAKING_FACTOR, sheet.required)
        sheet.check(
            "breaking_load", demand=tension, capacity=breaking, dimension=FORCE, required=required, remedy=remedy
        )
        sheet.step(chains.shaft_load, pull, chain.mass, sheet["center_distance"])
        if velocity > 4:
            sheet.warn("lubrication", "The rating holds only in a closed case, with an oil bath or a stream of oil.")

    def _stock(self) -> list[Row]:
        rows = catalog("silent_chains").rows
        rows = [row for row in rows if self.chain in (None, row.chain)]
        return [row for row in rows if not self.pitch or abs(row.pitch - self.pitch) < 0.03 * MM]

    def _tooth_counts(self) -> list[Counts]:
        """Best first."""
        counts = counts_near(self.wanted_ratio, self.driver_teeth, self.driven_teeth, (21, 23, 25, 27, 31, 19, 17))
        usable = usable_counts(self, counts, FEWEST_TEETH, MOST_TEETH, self.ratio_key)
        return sorted(usable, key=lambda teeth: (min(teeth) < 21, self.ratio_error(teeth[1] / teeth[0]) > 0.01))
