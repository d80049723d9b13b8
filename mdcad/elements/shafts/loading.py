"""A laid-out shaft under its loads: reactions, diagrams, and the sections that could govern."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mdcad.core.records import Column, Curve, Plot
from mdcad.core.units import FORCE, GRAVITY, LENGTH, MM, TORQUE
from mdcad.core.worksheet import Worksheet
from mdcad.elements.shafts.keys import ShaftKeys
from mdcad.elements.shafts.layout import Layout
from mdcad.mechanics.beams import Beam, Response, nodes_through
from mdcad.mechanics.sections import round_area, round_second_moment

BEAM = "statics of a beam on two bearings"


@dataclass(frozen=True)
class Section:
    """`feature` is `plain`, `shoulder`, `keyway` or `ring groove`. Its loads include the service factor."""

    feature: str
    position: float
    diameter: float
    bore: float
    moment: float
    torque: float
    keyed: bool
    # Of the whole shaft; infinite unless a thrust compresses it.
    buckling_load: float
    notch_radius: float = 0.0
    shoulder_diameter: float = 0.0

    @property
    def bore_ratio(self) -> float:
        return self.bore / self.diameter


@dataclass(frozen=True)
class Loading:
    """`diameters` and `torques` have an entry for each cell, `moments` (both planes together) for each station.

    `design_moments` are those with the service factor, which raises the thrust too and so more than multiplies them.
    """

    layout: Layout
    beam: Beam
    response: Response
    diameters: np.ndarray
    torques: np.ndarray
    moments: np.ndarray
    design_moments: np.ndarray
    # At each node and along each cell.
    masses: tuple[np.ndarray, np.ndarray]
    thrust: float

    @cached_property
    def critical_speed(self) -> float:
        return self.beam.natural_frequency(*self.masses, self.thrust)

    def sections(self, service_factor: float, pressed: bool) -> Iterator[Section]:
        shape, position = self.layout.shape, self.layout.position
        buckling = self.beam.buckling_load if pressed else math.inf
        stations, torques = self.beam.stations, np.repeat(abs(self.torques), 2)

        def worst(
            feature: str, start: float, end: float, diameter: float, *notch: float, at: float | None = None
        ) -> Section:
            within = (stations >= position(start) - 1e-8) & (stations <= position(end) + 1e-8)
            if at is not None:
                within &= torques == at
            index = np.flatnonzero(within)[np.argmax(self.design_moments[within])]
            land = shape.land_at((start + end) / 2)
            keyed = any(land.start < seat.middle < land.end for seat in shape.keyseats)
            loads = (
                float(self.design_moments[index]),
                service_factor * float(torques[within].max()),
            )
            sizes = (diameter * MM, shape.bore * MM)
            notches = (size * MM for size in notch)
            return Section(feature, float(stations[index]), *sizes, *loads, keyed, buckling, *notches)

        for land in shape.lands:
            inside = (stations > position(land.start) + 1e-8) & (stations < position(land.end) - 1e-8)
            for torque in np.unique(torques[inside]):
                yield worst("plain", land.start, land.end, land.diameter, at=torque)
        for z, small, large in shape.shoulders():
            yield worst("shoulder", z, z, small.diameter, small.fillet, large.diameter)
        for seat in shape.keyseats:
            diameter = shape.land_at(seat.middle).diameter
            yield worst("keyway", seat.start, seat.end, diameter, 0.02 * diameter)
        for groove in shape.grooves:
            yield worst("ring groove", groove.middle, groove.middle, groove.diameter, 0.1 * groove.width)


def load(shaft: ShaftKeys, layout: Layout, stiffer: float = 1.0) -> Loading:
    """With no bearings given, they are taken at the ends and the stated moment acts all along.

    A `stiffer` shaft is bowed less by its thrust.
    """
    shape, material = layout.shape, shaft.material
    marks = [0.0, *(z for land in shape.lands for z in (land.end, (land.start + land.end) / 2))]
    marks += [z for seat in shape.keyseats for z in (seat.start, seat.end)] + [
        groove.middle for groove in shape.grooves
    ]
    nodes = nodes_through([*map(layout.position, marks), *shaft.positions().values()])
    middles = (nodes[1:] + nodes[:-1]) / 2
    ends = [layout.position(land.end) for land in shape.lands[:-1]]
    diameters = np.array([land.diameter * MM for land in shape.lands])[np.searchsorted(ends, middles)]
    bore = shape.bore * MM
    first, second = sorted(shaft.bearings) if shaft.bearings else (nodes[0], nodes[-1])
    stiffness = stiffer * material.elastic_modulus * np.asarray(round_second_moment(diameters, bore))
    beam = Beam(nodes, stiffness, (first, second), thrust_between=shaft.thrust_between)
    line_mass = material.density * np.asarray(round_area(diameters, bore)) * shaft.own_weight

    forces, couples = np.zeros((len(nodes), 2)), np.zeros((len(nodes), 2))
    masses, fed = np.zeros(len(nodes)), np.zeros(len(nodes))
    for each in shaft.loads:
        node = beam.node(each.at)
        forces[node] += (each.fy - each.weight, each.fz)
        couples[node] += (each.couple_y, each.couple_z)
        masses[node] += each.weight / GRAVITY
        fed[node] += each.torque
    moment = shaft.bending_moment or 0.0
    couples[[0, -1], 0] += (-moment, moment)
    straight = beam.respond(forces, couples, np.outer(line_mass, (-GRAVITY, 0)))
    thrust = shaft.axial_force or 0.0

    def moments(factor: float) -> np.ndarray:
        if shaft.bearings:
            return factor * np.hypot(*beam.pressed(straight, factor * thrust).moment.T)
        if shaft.method == "asme" or thrust <= 0:  # The code's column factor allows for the bowing.
            return np.full(len(beam.stations), factor * moment)
        return factor * np.hypot(*beam.pressed(beam.respond(forces, couples), factor * thrust).moment.T)

    torques = np.cumsum(fed)[:-1] if fed.any() else np.full(len(middles), shaft.input_torque)
    bent = beam.pressed(straight, thrust)
    plain = moments(1.0)
    design = plain if shaft.service_factor == 1 else moments(shaft.service_factor)
    return Loading(layout, beam, bent, diameters, torques, plain, design, (masses, line_mass), thrust)


def state_loads(shaft: ShaftKeys, loading: Loading, sheet: Worksheet) -> None:
    sheet.heading("Loads")
    if shaft.bearings:
        for number, (y, z) in enumerate(loading.response.reactions.round(9).tolist(), 1):
            bearing = sheet.of(f"bearing_{number}")
            bearing.note("reaction_y", y, FORCE, "R_y", BEAM)
            bearing.note("reaction_z", z, FORCE, "R_z", BEAM)
            bearing.note("load", math.hypot(y, z), FORCE, "R", "both planes together")
    source = f"{BEAM}; both planes together" if shaft.bearings else "given"
    source += ", magnified by the thrust" * (shaft.thrust > 0 and bool(shaft.bearings or shaft.method != "asme"))
    sheet.note("max_bending_moment", float(loading.moments.max()), TORQUE, "M_max", source)
    sheet.note("max_torque", float(abs(loading.torques).max()), TORQUE, "T_max")
    if shaft.bearings:
        for name in ("Shear force", "Bending moment", "Torque", "Deflection"):
            sheet.draw(diagram, loading, name)


def diagram(loading: Loading, name: str) -> Plot:
    along, stations = Column("position", LENGTH), loading.beam.stations.tolist()
    if name == "Torque":
        return Plot(
            name,
            along,
            Column("torque", TORQUE),
            [Curve("", stations, np.repeat(loading.torques, 2).tolist())],
        )
    x, values, dimension = {
        "Shear force": (stations, loading.response.shear, FORCE),
        "Bending moment": (stations, loading.response.moment, TORQUE),
        "Deflection": (loading.beam.nodes.tolist(), loading.response.deflection, LENGTH),
    }[name]
    curves = [Curve(plane, x, column.tolist()) for plane, column in zip("yz", values.T, strict=True) if column.any()]
    if len(curves) == 2:
        curves.append(Curve("together", x, np.hypot(*values.T).tolist(), "dashed"))
    curves.append(Curve("bearings", list(loading.beam.supports), [0.0, 0.0], "points"))
    return Plot(name, along, Column(name.lower(), dimension), curves)
