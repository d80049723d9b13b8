"""Grows the journals, the centers and the walls until all of them agree."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from mdcad.core.errors import InputError, SizeError
from mdcad.core.quantities import read_quantity
from mdcad.core.records import Check
from mdcad.core.units import LENGTH, MM, MPA, STRESS, mm
from mdcad.machines.bench import Bench
from mdcad.machines.gearbox.bath import SPLASHING, Inside, inside_of, pitch_speed, sheds_heat
from mdcad.machines.gearbox.case import plate_for, rate_walls
from mdcad.machines.gearbox.covers import pad_thickness
from mdcad.machines.gearbox.keys import GearboxKeys
from mdcad.machines.gearbox.layout import Axle, Bank, Layout, crossed, gaps, parallel, teeth_of
from mdcad.machines.gearbox.meshes import Meshing, Room, carry
from mdcad.machines.gearbox.seatings import Seating, seatings
from mdcad.machines.gearbox.shafts import Walls, bearing_span, size_shaft
from mdcad.machines.modules.placing import PLATES
from mdcad.machines.modules.stations import Flow
from mdcad.machines.rules import OWN, RECALLED, Rule
from mdcad.mechanics import gear_case, shafts

END_LOAD = Rule("end_load_factor", 125, f"in N for the root of a shaft's torque in N m, on its end: {RECALLED}")
FIRST_SHEAR = Rule("least_journal_shear", 70 * MPA, f"to skip hopeless journals: {OWN}", STRESS)
MOST_GROWTH = Rule("most_worm_growth", 1.5, f"of the centers that strength needs, to shed heat: {OWN}")
MOST_PAIR_GROWTH = MOST_GROWTH._replace(name="most_pair_growth")
MOST_PASSES = 80


class Settled(NamedTuple):
    meshes: Sequence[Meshing]
    layout: Layout
    inside: Inside
    wall: float


def walls_of(bank: Bank, wall: float) -> Walls:
    return Walls(wall, pad_thickness([axle.seating for axle in bank.axles]))


def given_journal(keys: GearboxKeys, name: str) -> float | None:
    if "diameter" not in keys.parts.get(name, {}):
        return None
    journals, where = sorted({each.journal for each in seatings(True)}), f"parts.{name}.diameter"
    try:
        journal = mm(read_quantity(keys.parts[name]["diameter"], LENGTH))
    except InputError as error:
        raise InputError(error.cause, where) from None
    if journal not in journals:
        raise InputError(f"has no bearing and seal. They are {', '.join(f'{each:g}' for each in journals)} mm.", where)
    return journal


def axle_of(keys: GearboxKeys, index: int, flow: Flow, seating: Seating, out: int) -> Axle:
    """`out` is -1 for the input's end, and 1 for the output's."""
    given = {-1: keys.input_load, 0: 0.0, 1: keys.output_load}[out]
    load = gear_case.overhung_load(END_LOAD.value, flow.torque) if given is None else given
    return Axle(index, flow, seating, 0j, out, load)


def _is_stiffness(axle: Axle, check: Check) -> bool:
    return check.owner == axle.name and check.name.endswith(("slope", "deflection"))


class Settling:
    """A stage's room only grows, and so do the journals while the stages stay, so this ends."""

    def __init__(self, keys: GearboxKeys, bench: Bench) -> None:
        self.keys, self.bench, self.source = keys, bench, Flow(keys.speed, keys.input_power)
        self.meshes = [Meshing(stage, keys, self.source) for stage in keys.read_stages()]
        self.given = [given_journal(keys, f"shaft_{index + 1}") for index in range(len(self.meshes) + 1)]
        self.failed: list[set[str]] = [set() for _ in self.given]
        self.walls = bench.sheet.pinned("wall", [0.0, *map(float, PLATES)])
        self.wall = self.walls[0]
        # In mm, the centers beyond which a pair is not enlarged for its heat.
        self.coolest = 0.0

    def settled(self) -> Settled:
        for _ in range(MOST_PASSES):
            flows = carry(self.meshes, self.source, self.keys.wanted_ratio)
            options = [self._options(index, flow) for index, flow in enumerate(flows)]
            chosen = [each[0] for each in options]
            # Every stage is fitted, also after one has changed.
            if sum(self._fit(index, chosen) for index in range(len(self.meshes))):
                continue
            if sum(self._strike(index, options[index]) for mesh in self.meshes for index in mesh.weak_hubs):
                continue
            centers = max(mesh["center_distance"] for mesh in self.meshes)
            self.wall = max(self.wall, plate_for(gear_case.welded_wall(centers)))
            layout = self._layout(flows, chosen)
            if sum(self._grow(axle, bank, options[axle.index]) for bank in layout.banks for axle in bank.axles):
                continue
            inside = inside_of(self.keys, layout, self.bench.sheet)
            if self._spread(layout, inside):
                # Larger wheels pull less.
                self.failed = [set() for _ in self.given]
            elif not self._thicken(layout, inside):
                self.bench.sheet.chose("wall", self.wall)
                for index, seating in enumerate(chosen):
                    self.bench.sheet.chose(f"shaft_{index + 1}_seating", seating)
                return Settled(self.meshes, self._layout(flows, chosen), inside, self.wall)
        raise SizeError("its stages and its shafts keep changing one another. Give each stage its module and teeth.")

    def _options(self, index: int, flow: Flow) -> list[Seating]:
        """Those that have not failed, with which the shaft's own teeth can be put in."""
        worm = self.meshes[0].worm
        options = seatings(not index if worm else pitch_speed(self.meshes) >= SPLASHING.value)
        options = self.bench.sheet.pinned(f"shaft_{index + 1}_seating", options)
        if self.given[index]:
            options = [each for each in options if each.journal == self.given[index]]
        else:
            least = mm(shafts.torsion_diameter(self.keys.service_factor * flow.torque, self.bench.rule(FIRST_SHEAR)))
            options = [each for each in options if each.journal >= least] or options[-1:]
        if index < len(self.meshes):
            mesh = self.meshes[index]
            tip, root, *_ = teeth_of(mesh.trial.parts["worm" if worm else "pinion"])
            options = [e for e in options if e.passes(tip) or (not worm and e.can_key(root, mm(mesh["module"])))]
        if not options:
            cause = f"the teeth on shaft_{index + 1} neither pass through a bearing's bore nor have room for a key."
            raise InputError(cause, f"parts.shaft_{index + 1}.diameter") if self.given[index] else SizeError(cause)
        return [each for each in options if each.bearing.row.designation not in self.failed[index]] or options[-1:]

    def _fit(self, index: int, chosen: Sequence[Seating]) -> bool:
        mesh, (own, other) = self.meshes[index], chosen[index : index + 2]
        bores: dict[str, Any] = {"gear_bore": other.seat * MM}
        if not mesh.worm and not own.passes(teeth_of(mesh.trial.parts["pinion"]).tip):
            bores["pinion_bore"] = own.seat * MM
        return mesh.fit(bores)

    def _strike(self, index: int, options: Sequence[Seating]) -> bool:
        """Strikes off a shaft's least journal, unless that is its last."""
        alike = [each for each in options if each.journal == options[0].journal]
        if len(alike) < len(options):
            self.failed[index].update(each.bearing.row.designation for each in alike)
        return len(alike) < len(options)

    def _layout(self, flows: Sequence[Flow], chosen: Sequence[Seating]) -> Layout:
        service, last = self.keys.service_factor, len(flows) - 1
        axles = [axle_of(self.keys, i, flow, chosen[i], (i == last) - (not i)) for i, flow in enumerate(flows)]
        if self.meshes[0].worm:
            return crossed(self.meshes[0], axles, self.wall, service)
        return parallel(self.meshes, axles, self.wall, service)

    def _grow(self, axle: Axle, bank: Bank, options: Sequence[Seating]) -> bool:
        """Strikes off the seatings that fail, but for the last. After a new journal, its hubs and teeth may change."""
        failed, count = self.failed[axle.index], len(self.failed[axle.index])
        for seating in options[:-1]:
            if seating.bearing.row.designation in failed:
                continue
            if seating.journal > axle.seating.journal + 5:
                break
            faults = self._faults(replace(axle, seating=seating), bank)
            if not faults:
                break
            alike = (each for each in options[:-1] if each.journal == seating.journal)
            failed.update(each.bearing.row.designation for each in (alike if axle.name in faults else [seating]))
        return len(failed) > count

    def _faults(self, axle: Axle, bank: Bank) -> set[str]:
        """The elements that fail. A bearing that runs too fast does not count, as a larger one is slower."""
        try:
            failed = [each for each in self._checks(axle, bank) if not each.passed]
        except SizeError:
            return {axle.name}
        if bank.name == "end" and any(_is_stiffness(axle, each) for each in failed):
            # Only a thicker worm would mend it.
            return set()
        return {each.owner for each in failed if each.name != f"{axle.name}_bearing_speed"}

    def _checks(self, axle: Axle, bank: Bank) -> list[Check]:
        trial = self.bench.scratch()
        size_shaft(self.keys, trial, axle, bank, walls_of(replace(bank, axles=[*bank.axles, axle]), self.wall))
        return trial.sheet.checks

    def _spread(self, layout: Layout, inside: Inside) -> bool:
        """Gives each stage the room that it lacks. Whether one took another size."""
        if layout.worms:
            return self._house_worm(layout, layout.worms, inside)
        changed = False
        for mesh, axle in zip(self.meshes, layout.axles, strict=False):
            centers, pinion = mm(mesh["center_distance"]), axle.wheels[-1]
            short = max(each.needed - each.distance for each in gaps(layout.axles) if each.stage == axle.index)
            root = axle.seating.least_root(pinion.module) if pinion.cut else 0.0
            if short > 1e-6 or root > pinion.teeth.root + 1e-6:
                mesh.room = Room(max(mesh.room.centers, centers + short), max(mesh.room.root, root))
                changed |= mesh.house({})
        return changed or self._cool(layout, inside)

    def _cool(self, layout: Layout, inside: Inside) -> bool:
        """Where the largest case that is sensible runs too hot, the slowest pair gets larger, and the case with it."""
        mesh, sheet = self.meshes[-1], self.bench.sheet.scratch()
        if sheds_heat(self.keys, layout, inside, sheet):
            return False
        centers = mm(mesh["center_distance"])
        self.coolest = self.coolest or self.bench.rule(MOST_PAIR_GROWTH) * centers
        wanted = centers * max(1.06, sheet.checks[-1].margin ** -0.5)
        if wanted > self.coolest:
            return False
        mesh.room = mesh.room._replace(centers=max(mesh.room.centers, wanted))
        return mesh.house({})

    def _house_worm(self, layout: Layout, bank: Bank, inside: Inside) -> bool:
        """A worm that bends too far gets thicker, and a pair that runs too hot gets larger, and its case with it."""
        (mesh,), (axle,) = self.meshes, bank.axles
        centers, root = mm(mesh["center_distance"]), axle.wheels[0].teeth.root
        self.coolest = self.coolest or self.bench.rule(MOST_GROWTH) * centers
        span = bearing_span(axle, bank, self.wall) * MM
        housed = {"bearing_span": span, "case_area": gear_case.cooling_area(*inside.sizes)}
        if mesh.house(housed):
            return True
        hot = mesh.too_hot or not sheds_heat(self.keys, layout, inside, self.bench.sheet.scratch())
        bent = max(1 / each.margin for each in self._checks(axle, bank) if _is_stiffness(axle, each))
        if bent > 1:
            mesh.room = mesh.room._replace(root=max(mesh.room.root, root * 1.02 * bent**0.25))
        elif hot and centers < self.coolest:
            mesh.room = mesh.room._replace(centers=max(mesh.room.centers, 1.06 * centers))
        return mesh.house(housed)

    def _thicken(self, layout: Layout, inside: Inside) -> bool:
        strength = self.bench.material.static_strength
        if self.wall >= self.walls[-1] or rate_walls(layout, inside, self.wall, strength, self.bench.sheet.scratch()):
            return False
        self.wall = float(PLATES[PLATES.index(self.wall) + 1])
        return True
