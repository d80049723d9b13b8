"""The kind `chain_drive`."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from mdcad.core.catalogs import catalog
from mdcad.core.errors import InputError, SizeError
from mdcad.core.units import HOUR, LENGTH, MM, mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.chains.keys import ChainKeys, ChainSize
from mdcad.elements.chains.links import (
    Counts,
    counts_near,
    even_links,
    state_centers,
    usable_counts,
    vet_counts,
    warn_of_span,
    wished_distance,
)
from mdcad.elements.chains.rating import BREAKING_FACTOR, SLOW_FACTOR, SLOW_SERIES, SLOW_SPEED, TOP_SPEED, rate_chain
from mdcad.elements.chains.stock import FEWEST_RATED, FEWEST_TEETH, MEASURED, MOST_TEETH, state_chain
from mdcad.elements.wheels.bought import MOST_STRANDS, STOCK_TEETH
from mdcad.elements.wheels.floors import bought_floor
from mdcad.elements.wheels.pairs import BORES, METAL_WHEELS, WHEELS, loop_envelope
from mdcad.elements.wheels.supplied import SUPPLY
from mdcad.mechanics import chains
from mdcad.mechanics.solve import round_down
from mdcad.parts.part import Part
from mdcad.parts.sprocket import SprocketRim
from mdcad.sizing.kind import OtherWay
from mdcad.sizing.least import Rank
from mdcad.sizing.trials import attempt

# In hours. A chain that lasts less is no answer.
SHORTEST_LIFE = 50


class ChainDrive(ChainKeys):
    """A roller chain on two sprockets."""

    methods = (
        "Plate fatigue and roller impact by the ANSI B29.1 formulas, as in Shigley's Mechanical Engineering Design.",
        "The B series by the formulas of ISO 10823, from the section of its plates. Bicycle and motorcycle chains take "
        "the ANSI formulas at their pitch, less any shortfall in breaking load.",
        "A life under 15,000 h raises the plates' rating by the cube root of the ratio, as in Roloff and Matek's "
        "Maschinenelemente, and the rollers' by ANSI's power of 0.4.",
        f"The breaking load is at least {BREAKING_FACTOR:g} times the tension, a workshop rule for low speeds.",
        f"Double-pitch and farm chains are held to 1/{SLOW_FACTOR:g} of their breaking load and {SLOW_SPEED:g} m/s.",
        "The tooth gap lies midway between the two limits of ISO 606.",
        "Selection takes the chain, strands and teeth of least cost or mass. Where the ratio allows, the small "
        "sprocket has 17 to 25 teeth and the large one at most 120.",
        "Over three strands are made to order, and come last.",
        "Centers left out are 40 pitches. Links are raised to an even number.",
        *SUPPLY,
    )
    limits = (f"A wrap of 120 deg on the small sprocket, and a chain speed of {TOP_SPEED:g} m/s.",)
    not_checked = (
        "Wear in dust or without oil, which can end a chain's life long before fatigue.",
        "Galling of the pins at high speed, and wear of the sprockets' teeth.",
        "Bending of the shafts: a selected bore suits the torque alone.",
        METAL_WHEELS,
    )
    headline = (
        "ratio",
        "output_speed",
        "center_distance",
        "driver_pitch_diameter",
        "driven_pitch_diameter",
        "driver_outside_diameter",
        "driven_outside_diameter",
        *BORES,
        "shaft_load",
        "lubrication",
        "chain_life",
        "motor",
    )
    heeds = ("stock", "supply", "objective")
    sizes = (
        "chain",
        "strands",
        "links",
        "center_distance",
        *BORES,
        "hub",
        "driver_teeth",
        "driven_teeth",
    )

    def vet(self) -> None:
        super().vet()
        self.vet_chain(self.typed.get("chain"))
        vet_counts(self, self.driver_teeth, self.driven_teeth, self.links)
        if self.chain and self.given("series") and self.series != self.chain.series:
            raise InputError(f"contradicts chain {self.chain.chain}.", "series")
        if not self.loaded and not self.chain:
            raise InputError("is missing. Give a load, or a chain to build the sprockets unrated.", "power")

    def unused(self) -> dict[str, str]:
        unused = super().unused() | self.only_under_load("life")
        lifeless = self.chain and self.chain.series in (*SLOW_SERIES, MEASURED)
        return unused | ({"life": "on this chain, whose life is not rated"} if lifeless else {})

    def implied(self) -> dict[str, Any]:
        return {"series": None if self.chain else self.chosen_series}

    @property
    def chosen_series(self) -> str:
        return "iso" if self.buys_wheels and self.stock == "metric" and not self.given("series") else self.series

    def candidates(self) -> Iterator[ChainSize]:
        # Chain 41 is a light version of 40, and is used only when asked for.
        stock = (
            [self.chain]
            if self.chain
            else [row for row in catalog("roller_chains").where(series=self.chosen_series) if row.chain != "41"]
        )
        counts = self._tooth_counts()
        for strands in [self.strands] if self.strands else range(1, 7):
            for teeth in counts:
                for chain in stock:
                    if strands == 1 or chain.strand_spacing:
                        yield ChainSize(chain, strands, *teeth, self.links or even_links(self, chain.pitch, teeth))

    def rank(self, size: ChainSize) -> Rank:
        small, large = sorted(size.teeth)
        # Sizes that are seldom reached are not worth a close floor.
        seldom = (small < 17 or size.strands > MOST_STRANDS) and not self.buys_wheels
        supply, wheels = (0, 0.0) if seldom else self.wheels_floor([size.rim(teeth) for teeth in size.teeth])
        off = not self.buys_wheels and self.ratio_error(size.driven_teeth / size.driver_teeth) > 0.01
        floor = wheels + bought_floor(size.goods, size.mass, self.objective)
        return Rank(
            (large > 120, small < 17, size.strands > MOST_STRANDS, supply, off),
            floor,
            size.name,
            None if seldom else size.name,
        )

    def other_ways(self) -> Iterable[OtherWay]:
        return self.in_two_stages("links")

    def concessions(self, size: ChainSize, sheet: Worksheet) -> Iterator[tuple[str, dict[str, Any]]]:
        if "chain_life" in sheet.steps and (hours := sheet["chain_life"] / HOUR) >= SHORTEST_LIFE:
            life = f"{round_down(hours, 10 ** (math.floor(math.log10(hours)) - 1)):g} h"
            yield f"With life = {life} it passes.", {"life": life}

    def elaborate(self, size: ChainSize, sheet: Worksheet) -> None:
        """Someone who names a chain and gets several strands may have meant one, for a short life."""
        super().elaborate(size, sheet)
        if self.loaded and self.chain and size.strands > 1 and not (self.strands or self.given("life")):
            single = replace(size, strands=1)
            for _, keys in self.concessions(single, attempt(self, single).sheet):
                keys["strands"] = 1
                if attempt(type(self)(**{**self.typed, **keys}), single).passed:
                    lasts = f"One strand lasts about {keys['life']} at this load."
                    sheet.advise("short_life", f'{lasts} If that is enough, give life = "{keys["life"]}".')

    def rate(self, size: ChainSize, sheet: Worksheet) -> Iterator[Part]:
        self.state_duty(sheet)
        self.state_ratio(*size.teeth, sheet)
        chain, rims = size.chain, (size.rim(size.driver_teeth), size.rim(size.driven_teeth))
        distance = self._lay_out(size, rims, sheet)
        if self.speed:
            sheet.step(chains.chain_speed, size.driver_teeth, chain.pitch, self.speed)
        if self.loaded:
            rate_chain(self, size, sheet)
            self.rate_on_motor(rims[0], sheet["shaft_load"], sheet)
        radii = (rims[0].pitch_radius, rims[1].pitch_radius)
        yield from self.wheels(rims, radii, sheet)
        width = mm(chain.pin_length) + (size.strands - 1) * rims[0].strand_spacing
        yield Part(
            "chain",
            loop_envelope(radii, mm(distance), mm(chain.plate_height), width),
            designation=f"roller chain {size.name}, {size.links} links with the connecting link",
            catalog_mass=size.mass,
            goods=size.goods,
        )

    def _lay_out(self, size: ChainSize, rims: tuple[SprocketRim, SprocketRim], sheet: Worksheet) -> float:
        sheet.heading("Layout")
        state_chain(size.chain, min(size.teeth), sheet)
        sheet.note("chain", size.chain.chain)
        sheet.note("strands", size.strands)
        pitch = sheet.note("pitch", size.chain.pitch, LENGTH, "p")
        diameters = []
        for name, rim in zip(WHEELS, rims, strict=True):
            own = sheet.of(name)
            diameters.append(own.step(chains.pitch_diameter, pitch, own.note("teeth", rim.teeth, symbol="z")))
            own.note("tip_diameter", 2 * rim.tip_radius * MM, LENGTH, "d_a", "midway between the limits of ISO 606")
            own.note("root_diameter", 2 * rim.root_radius * MM, LENGTH, "d_f", "pitch diameter less one roller")
        if not self.links:
            wish = wished_distance(self, pitch, size.teeth)
            self.keep_apart(rims, wish, "center_distance")
            sheet.step(chains.length_in_pitches, wish, pitch, *size.teeth)
        sheet.note("links", size.links, symbol="X", source="given" if self.links else "raised to an even number")
        touching = (rims[0].tip_radius + rims[1].tip_radius) * MM
        if size.links <= (fewest := chains.length_in_pitches(touching, pitch, *size.teeth)):
            raise SizeError(
                f"the sprockets would overlap: the chain needs more than {math.floor(fewest)} links.", "links"
            )
        distance = state_centers(self, size.links, size.teeth, diameters, sheet)
        sheet.step(chains.chordal_variation, min(size.teeth))
        warn_of_span(distance, pitch, 80, sheet)
        if max(size.teeth) > 120:
            sheet.warn(
                "many_teeth",
                "A chain that has worn a little will ride over a sprocket of more than 120 teeth.",
            )
        return distance

    def _tooth_counts(self) -> list[Counts]:
        """Best first."""
        if self.driver_teeth and self.driven_teeth:
            return [(self.driver_teeth, self.driven_teeth)]
        ratio, smalls = self.wanted_ratio, (17, 19, 21, 23, 25, 18, 20, 22, 24, 15, 13, 11)
        counts = counts_near(ratio, self.driver_teeth, self.driven_teeth, smalls)
        if self.buys_wheels:
            sold = STOCK_TEETH.get(self.chain.series if self.chain else self.chosen_series, ())
            if self.driver_teeth or (ratio >= 1 and not self.driven_teeth):
                counts = list(dict.fromkeys([*counts, *((driver, each) for driver, _ in counts for each in sold)]))
            else:
                counts = list(dict.fromkeys([*counts, *((each, driven) for _, driven in counts for each in sold)]))
        fewest = FEWEST_TEETH if self.driver_teeth or self.driven_teeth else FEWEST_RATED
        return sorted(
            usable_counts(self, counts, fewest, MOST_TEETH),
            key=lambda teeth: (max(teeth) > 120, min(teeth) < 17, self.ratio_error(teeth[1] / teeth[0]) > 0.01),
        )
