"""All that hangs on the swivel and stands in the well: rods, weak link, springs, main and cylinder. Sizes are in mm."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from mdcad.assembly.joints import MACHINE, Joint
from mdcad.assembly.tree import Member, assembly
from mdcad.core.materials import material
from mdcad.core.units import FORCE, GRAVITY, MM, mm
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Sized
from mdcad.machines.modules.placing import at, bought, centered, listed, made, placed, polygon
from mdcad.machines.modules.springs import Coil, tension_spring
from mdcad.machines.modules.welding import plate
from mdcad.machines.modules.well import ROD_STEEL
from mdcad.machines.rules import RECALLED, Rule
from mdcad.machines.wind.mill.gearing import Rod
from mdcad.machines.wind.mill.pumping import BALANCE_SWING, ROD_LENGTH, Well, inside
from mdcad.machines.wind.mill.weak_link import NOTE, link_shape
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.part import Part, Placement
from mdcad.parts.plain import Plate, Turned
from mdcad.parts.threads import EndHole

SET_SCREW = Rule("collar_holding_force", 4000.0, f"of an M6 set screw on a soft rod: {RECALLED}", FORCE)
# The length of the piston, and the room above and below its stroke.
PISTON, CLEAR = 80.0, 60.0
# The well head's outlet above the ground, and the length of a guide in the well.
OUTLET, GUIDE = 300.0, 60.0


class Hung(NamedTuple):
    """`rod` is for the head. `lowest` is the least z that the springs' yoke or the sinker reaches."""

    members: list[Member]
    lowest: float
    highest: float


class Balance(NamedTuple):
    """Two springs, each that `reach` from the rod along x."""

    coil: Coil
    reach: float

    @property
    def eyes(self) -> list[tuple[complex, float]]:
        """The place and the thread of each eye bolt on which they hang."""
        return [(complex(way * self.reach), self.coil.stem) for way in (1, -1)]


def size_balance(bench: Bench, well: Well, rod: Rod, link: Sized, under: float, bearing: float) -> Balance | None:
    """They hang from about z = `under`, on a plate that carries a `bearing` of that diameter."""
    if not well.balance:
        return None
    each, swing, room = well.balance / 2, BALANCE_SWING.value, under - OUTLET - 400 - rod.stroke
    bench.sheet.heading("Balance springs")
    coil = tension_spring(bench, "balance_spring", (1 - swing) * each, (1 + swing) * each, rod.stroke, room, True)
    passed = 50 if well.sinker else link_shape(mm(link["diameter"]), mm(well.rod), rod.diameter).reach + 15
    return Balance(coil, round_up(max(coil.outside / 2 + passed, (bearing + coil.stem) / 2 + 3), 5))


def rods(
    bench: Bench,
    well: Well,
    rod: Rod,
    link: Sized,
    balance: Balance | None,
    levels: tuple[float, float],
    lifts: Sequence[float],
    spacing: float,
) -> Hung:
    """`levels` are the upper rod's end at midstroke, and where the springs hang. `lifts` count from midstroke."""
    (top, under), size, half, depth = levels, mm(well.rod), rod.stroke / 2, mm(well.depth)
    shape = link_shape(mm(link["diameter"]), size, rod.diameter)
    lower, upper = shape.end_holes
    start = under - 40 - half - upper.z
    threads = f"threaded {upper.depth + rod.diameter + 5:g} mm below and {6 * rod.diameter + 30:g} mm above"
    moving: list[Member] = [
        _rod("tower_rod", rod.diameter, upper, start, top, threads),
        made("weak_link", shape, material(ROD_STEEL), at(z=start), note=NOTE),
        _rod("pump_rod", size, lower, start, -depth, f"in {ROD_LENGTH:g} m lengths with locked couplings"),
        bought(
            "piston",
            Turned.cylinder(mm(well.bore) - 0.4, PISTON),
            "cup piston with its valve, supplied with the cylinder",
            3e-6 * mm(well.bore) ** 2 * PISTON / 2,
            at(z=-depth - PISTON),
        ),
        Joint("weak_link", "clamped", ("weak_link", "tower_rod", "pump_rod"), link.label),
        Joint("pump_rod", "clamped", ("pump_rod", "piston"), MACHINE),
    ]
    standing, lowest = list[Member](), start - half
    if well.sinker:
        wide = 80.0
        long = math.ceil(well.sinker / 7850e-9 / (math.pi / 4 * (wide**2 - size**2)))
        weight = made(
            "sinker",
            replace(Turned.cylinder(wide, long, size), fits=((size, "min"),)),
            bench.material,
            at(z=start - 20 - long),
            note="Hold it between two shaft collars with M6 set screws.",
        )
        shaken = well.sinker * (GRAVITY + well.speed**2 * well.stroke / 2)
        bench.sheet.check("sinker_collar", demand=shaken, capacity=bench.rule(SET_SCREW), dimension=FORCE, required=4)
        moving += [weight, Joint("sinker", "clamped", ("sinker", "pump_rod"), MACHINE)]
        lowest -= 20 + long
    if balance:
        (coil, reach), each, swing = balance, well.balance / 2, BALANCE_SWING.value
        bare = coil.length((1 - swing) * each)
        thick = mm(plate(bench, "yoke", (1 + swing) * each * reach * MM, 50 - size, least=6)["height"])
        level = min(under - bare - 30 - half, lowest + half - 20) - thick
        holes = (Contour.circle(size), *(Contour.circle(coil.stem + 1, way * reach) for way in (1, -1)))
        moving += [
            made(
                "yoke",
                Plate(centered(2 * reach + 30, 50), thick, holes, ((size, "min"),)),
                bench.material,
                at(z=level),
                note=f"Its top lies {start - level - thick:.0f} mm below the weak link. Join the rod there with a "
                "coupling, against which the springs pull it. Set a shaft collar under it.",
            ),
            Joint("yoke", "clamped", ("yoke", "pump_rod"), bench.results["yoke"].label),
        ]
        lowest = level - half - 20
        hanging = (Placement((way * reach, 0.0, under), z_axis=(0.0, 0.0, -1.0)) for way in (1, -1))
        spring = replace(
            coil.part("balance_spring", (1 - swing) * each, under - lowest),
            designation=coil.words(f"to {each:.0f} N at midstroke"),
        )
        standing = [
            placed("balance_spring", spring, *hanging),
            Joint("balance_spring", "pinned", ("balance_spring", "foot_plate", "yoke"), MACHINE, 0.6),
        ]
    if collars := 2 * bool(well.sinker) + bool(balance):
        moving.append(listed("rod_collar", f"shaft collar, {size:g} mm bore, with an M6 set screw", 0.03, collars))
    plunger = assembly("plunger", *moving, *_well_guides(well, rod.stroke, spacing)).moving(
        [at(z=lift) for lift in lifts]
    )
    return Hung([replace(plunger, in_place=True), *standing], lowest, start + upper.z + half)


def _well_guides(well: Well, stroke: float, spacing: float) -> list[Member]:
    """Finned sleeves on the rod, that keep it off the main. They lie no farther apart than the `spacing` in m."""
    low, high = -mm(well.depth) + stroke + CLEAR + 20, -stroke - GUIDE
    count, size = max(1, math.ceil((high - low) / mm(min(spacing, ROD_LENGTH)))), mm(well.rod)
    tip, root = mm(inside(well.main)) / 2 - 1.5, size / 2 + 3
    sleeve = (cmath.rect(root, math.radians(angle)) for angle in (45, 75))
    fin = (complex(root, -3), complex(tip, -2), complex(tip, 2), complex(root, 3), *sleeve)
    outline = polygon(corner * cmath.rect(1, math.tau * i / 3) for i in range(3) for corner in fin)
    words = f"plastic rod guide for {size:g} mm rod in {well.main.nominal_size} pipe"
    places = (at(z=round(low + (high - low) * i / count)) for i in range(count))
    return [
        bought("well_guide", Plate(outline, GUIDE, (Contour.circle(size + 0.4),)), words, 0.05, *places),
        Joint("well_guide", "fitted", ("well_guide", "pump_rod"), None, 0.25),
    ]


def _rod(name: str, size: float, hole: EndHole, link: float, far: float, words: str) -> Part:
    """From that hole of a weak link at z = `link`, to z = `far`. What is screwed in is as thin as the hole."""
    face, inside = link + hole.z, link + hole.z + hole.way * hole.depth
    words = (
        f"pump rod, galvanized or stainless, {size:g} mm, M{size:g}, {words}, {abs(far - inside) / 1000:.2f} m in all"
    )
    steps = [(0, inside), (hole.diameter / 2, inside), (hole.diameter / 2, face), (size / 2, face), (size / 2, far)]
    low = min(inside, far)
    shape = Turned(Contour.through((radius, z - low) for radius, z in (*steps, (0, far))))
    part = Part(name, shape, material(ROD_STEEL), designation=f"{words}, with a lock nut", goods="section")
    return placed(name, part, at(z=low))
