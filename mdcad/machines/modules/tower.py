"""A pole: one tube on a base plate with its anchor bolts."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from mdcad.assembly.tree import Assembly, Member, assembly, weldment
from mdcad.core.materials import Material
from mdcad.core.units import FORCE, GRAVITY, LENGTH, MM, SPEED, TORQUE, mm
from mdcad.elements.joints.weld import Weld
from mdcad.elements.members import stock
from mdcad.elements.members.beam import Beam
from mdcad.elements.members.column import Column
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Sized
from mdcad.machines.modules.fastening import welded
from mdcad.machines.modules.footing import CAST_IN, anchored, size_anchors
from mdcad.machines.modules.placing import PLATES, at, each_of, load, made, ring
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.mechanics import lattices
from mdcad.mechanics.sections import Section
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.plain import Bar, BarHole, Plate

ANCHORS = Rule("anchor_count", 6, OWN)
FIRST_DIAMETER = Rule("first_column_diameter", 170 * MM, f"for its drag, until it is chosen: {OWN}", LENGTH)
TUBE_DRAG = Rule("tube_drag_coefficient", 1.2, f"of a round tube across the wind: {RECALLED}")
FREQUENCY_RATIO = Rule("least_frequency_ratio", 1.5, f"of a tower's first mode over the wheel's top speed: {OWN}")
# On that ratio, while the head's weight is still a guess.
FIRST_RESERVE = 1.08
# In mm: from the column's face to the anchor bolts, and on to the plate's edge.
LEDGE = 45.0


@dataclass(frozen=True)
class TopLoad:
    """What a head puts on a pole in a storm of that `pressure`, in SI. `thrust` acts at `height` mm above the ground.

    `pull` gives a rod's force at any share of the storm. The `moment` of the weight is taken to add to the wind's.
    """

    pressure: float
    height: float
    thrust: float
    torque: float
    pull: Callable[[float], float]
    weight: float
    moment: float
    top_speed: float

    def frequency(self, tube: Section, steel: Material) -> tuple[float, ...]:
        """The arguments of `pole_frequency`, for a pole that reaches the hub."""
        length = self.height * MM
        return (
            steel.elastic_modulus,
            tube.whole.second_moment,
            length,
            self.weight / GRAVITY,
            steel.density * tube.whole.area * length,
        )


def choose_column(bench: Bench, top: TopLoad, least_bore: float) -> Sized:
    """Before the head is laid out around it."""
    keys = _column_keys(bench, top, top.height, mm(bench.rule(FIRST_DIAMETER)), 0.0)
    steel, least = bench.material_of("column") or bench.material, FIRST_RESERVE * FREQUENCY_RATIO.value * top.top_speed
    wide = [tube for tube in stock.sections("tube", {}) if tube.height - 2 * tube.wall >= least_bore * MM]
    # Where no tube is stiff enough the stiffest is taken, and fails its check.
    least = min(least, max((lattices.pole_frequency(*top.frequency(tube, steel)) for tube in wide), default=least))

    def fits(tube: Section) -> bool:
        stiff = lattices.pole_frequency(*top.frequency(tube, steel)) >= least * (1 - 1e-9)
        return stiff and tube.height - 2 * tube.wall >= least_bore * MM

    return bench.scratch().size("column", Column, **keys, fits=fits)


def pole(
    bench: Bench,
    chosen: Sized,
    top: TopLoad,
    x: float,
    height: float,
    carrying: Sequence[Member] = (),
    holes: Sequence[BarHole] = (),
) -> Assembly:
    """It stands at `x` and reaches up to `height`, with what it is `carrying` welded on. States its footing's loads.

    The heights of its `holes` count from the ground.
    """
    diameter, wall = mm(chosen["diameter"]), mm(chosen["wall"])
    section = [{"diameter": chosen["diameter"], "wall": chosen["wall"]}]
    column = bench.size("column", Column, options=section, **_column_keys(bench, top, height, diameter, x))
    bending, shear = column["foot_moment"], column["foot_load"]

    def foot(share: float) -> Keys:
        return {"moment_x": share * bending, "shear_y": share * shear}

    # A fillet no larger than a thin wall is weaker than the tube, so the tube is beveled and welded right through.
    weld = bench.size("column_weld", Weld, storm=foot, joint="butt", rings=ring(diameter - wall), thickness=wall * MM)
    circle, count = round_up(diameter + 2 * LEDGE, 10), bench.rule(ANCHORS)
    sizes = [(size, "4.6") for size in (12, 16, 20, 24, 30, 36)]
    anchors = size_anchors(bench, "anchor", sizes, storm=foot, bolts=count, bolt_circle=circle * MM)
    lever = (circle - diameter) / 2
    base = bench.size(
        "base_plate",
        Beam,
        options=each_of("height", PLATES[2:]),
        storm=lambda share: {"loads": [load(lever, share * anchors["bolt_tension"])]},
        shape="flat",
        width=math.pi * chosen["diameter"] / count,
        length=lever * MM,
        clamps=[0.0],
        own_weight=False,
    )
    bench.sheet.heading("Resonance")
    terms = top.frequency(column.trial.size, column.part.material or bench.material)
    natural, remedy = bench.sheet.step(lattices.pole_frequency, *terms, name="tower_frequency"), "Lower hub_height."
    least = bench.rule(FREQUENCY_RATIO) * top.top_speed
    bench.sheet.limit("resonance", demand=least, capacity=natural, dimension=SPEED, remedy=remedy)
    bench.sheet.heading("For the footing")
    bench.sheet.note("footing_moment", bending, TORQUE, "M", "in the storm, with no safety factor")
    bench.sheet.note("footing_shear", shear, FORCE, "V", "in the storm, with no safety factor")
    bench.sheet.note("footing_weight", top.weight + column.part.mass * GRAVITY, FORCE, "W", "of head and column")

    thickness = mm(base["height"])
    plate = Plate(Contour.circle(circle + 2 * LEDGE), thickness, (Contour.circle(round(diameter - 2 * wall - 10)),))
    assert isinstance(column.part.shape, Bar)
    drilled = tuple(replace(hole, z=hole.z - thickness) for hole in holes)
    tube = replace(column.part.shape, length=round(height - thickness, 6), holes=drilled)
    standing = weldment(
        "column_weldment",
        made("base_plate", plate, base.part.material, at(x)),
        made("column", tube, column.part.material, at(x, 0, thickness)),
        welded(
            weld, "column", "base_plate", note="Bevel the foot, and weld it to the base plate right through the wall."
        ),
        *carrying,
    )
    return assembly("tower", standing, anchored(bench, anchors, "base_plate", thickness, [at(x)], CAST_IN))


def _column_keys(bench: Bench, top: TopLoad, height: float, diameter: float, x: float) -> Keys:
    drag = bench.rule(TUBE_DRAG) * top.pressure * diameter * height * MM**2

    def storm(share: float) -> Keys:
        tipping = top.moment + (top.pull(share) * abs(x) + share * top.thrust * (top.height - height)) * MM
        head = load(height, share * top.thrust, couple_y=tipping, couple_z=share * top.torque)
        return {"loads": [head, load(0, share * drag, to=height * MM)], "axial_force": top.weight + top.pull(share)}

    return {"storm": storm, "length": height * MM, "ends": "fixed_free"}
