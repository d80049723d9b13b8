"""What each step of assembly says, and the table of torques."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from mdcad.assembly.joints import Joint, Seam
from mdcad.core.units import LENGTH, MM, TORQUE
from mdcad.documents.instructions import instructions_of
from mdcad.documents.manual.order import Fixing, Step, Unit
from mdcad.documents.manual.seats import seats_of
from mdcad.documents.prose import with_equivalents
from mdcad.documents.wording import designation_of, words
from mdcad.parts.part import BELTS, LOOPS
from mdcad.sizing.result import Result

Content = dict[str, Any]
SNUG = "snug tight"
# For the joints that need no figure: the first part, and then the others.
PLAIN = {
    "fitted": "Fit {first} to {others}.",
    "keyed": "Key {first} to {others}.",
    "clamped": "Fasten {first} to {others}.",
    "bearing": "Fit {first} to {others}, and see that it moves freely.",
    "pinned": "Pin {first} to {others}.",
    "bolted": "Bolt {first} to {others}.",
    "mesh": "Bring {first} into mesh with {others}, and turn them through once by hand.",
    "weld": "Weld {first} to {others}.",
}


class Telling:
    """Of one machine. `numbers` has the item of each part, and `sheets` the drawing of each subassembly."""

    def __init__(self, machine: Result, numbers: Mapping[str, int], sheets: Mapping[str, str], system: str) -> None:
        self.machine, self.numbers, self.sheets, self.system = machine, numbers, sheets, system
        self.hints = instructions_of(machine, "assembly", system)
        # The last step of each subassembly, and the notes that were given already.
        self.finished: dict[str, int] = {}
        self.said: set[str] = set()

    def step(self, number: int, step: Step) -> Content:
        """The steps must come in their order."""
        node, whole = step.assembly, self.machine.structure and step.assembly is self.machine.structure.tree
        name = words(node.name.removesuffix("_weldment"))
        shown = sorted((unit for unit in step.units if unit.shown), key=_weight, reverse=True)
        leading = _listed(words(unit.name) for unit in shown[:2])
        if whole:
            title = f"{'Fit' if step.before else 'Set up'} {leading}"
        else:
            title = f"{'Weld' if node.welded else 'Assemble'} the {name}" + f": add {leading}" * bool(step.before)
        hardware = Counter(piece.part.name for fixing in step.fixings for piece in fixing.pieces)
        takes = [*map(self._unit, step.units), *(self._part(name, count) for name, count in hardware.items())]
        if node.jig and not step.before and not self.machine.parts[node.jig].placements:
            takes.append(self._part(node.jig, 1))
        lines = [*self._threading(step), *(self._sentence(fixing, step) for fixing in step.fixings)]
        if node.welded and not step.before:
            lines.insert(0, "Tack the parts to the drawing and check them for square, before you weld a seam out.")
        subjects = {*(unit.name for unit in step.units), *(fixing.joint.name for fixing in step.fixings), *hardware}
        subjects |= {name for unit in step.units for name in unit.within} | ({node.name} if not step.before else set())
        notes = [hint.text for hint in self.hints if hint.subject in subjects]
        # A made part has its notes on its drawing.
        parts = (part for name, part in self.machine.parts.items() if name in subjects)
        own = ((part.name, note) for part in parts if part.bought for note in part.notes)
        notes += [f"{words(name).capitalize()}: {note}" for name, note in own if note not in " ".join(lines)]
        notes = [note for note in dict.fromkeys(notes) if note not in self.said and note not in " ".join(lines)]
        self.said.update(notes)
        self.finished[node.name] = number
        return {
            "number": str(number),
            "title": title + f" (make {step.count})" * (step.count > 1),
            "drawing": "" if whole else self.sheets.get(node.name, ""),
            "takes": takes,
            "lines": [with_equivalents(line, self.system) for line in dict.fromkeys(lines)],
            "notes": notes,
        }

    def torques(self, steps: Iterable[tuple[int, Step]]) -> list[list[str]]:
        """A row for each bolted joint: its step, what it joins, its bolts and their torque."""
        rows = []
        for number, step in steps:
            for joint, pieces in ((each.joint, each.pieces) for each in step.fixings if _has_bolts(each.joint)):
                bolt = self.machine.parts[joint.bolting.bolt if joint.bolting else joint.hardware[0].name]
                count = step.count * sum(piece.part.name == bolt.name for piece in pieces)
                joined = ", ".join(map(words, joint.parts)) + ", ground" * (joint.type == "ground")
                rows.append([str(number), joined, f"{count} x {bolt.designation or bolt.stock}", self._torque(joint)])
        return rows

    def _torque(self, joint: Joint) -> str:
        rated = self.machine.elements.get(joint.rated_by or "")
        step = rated.worksheet.steps.get("tightening_torque") if rated else None
        if not step or not step.value:
            return SNUG
        shown = float(f"{TORQUE.shown(float(step.value), self.system):.2g}")
        return f"{shown:g} {TORQUE.text(0, self.system).partition(' ')[2]}"

    def _unit(self, unit: Unit) -> list[str]:
        if not unit.made:
            return self._part(unit.name, unit.count)
        return [f"step {self.finished[unit.name]}", str(unit.count), words(unit.name)]

    def _part(self, name: str, count: int) -> list[str]:
        part = self.machine.parts[name]
        return [str(self.numbers[name]), str(count), designation_of(part) or words(name)]

    def _named(self, names: Iterable[str]) -> str:
        return _listed(f"{words(name)} ({self.numbers[name]})" for name in names)

    def _sentence(self, fixing: Fixing, step: Step) -> str:
        joint, hardware = fixing.joint, list(dict.fromkeys(part.name for part in fixing.joint.hardware))
        first, *others = [name for name in joint.parts if name not in hardware] or joint.parts
        new = {name for unit in step.units for name in unit.parts}
        if joint.type in ("bolted", "clamped") and len(others) == 1 and first not in new and others[0] in new:
            first, others = others[0], [first]
        loops = [name for name in joint.parts if self.machine.parts[name].goods in LOOPS]
        note = joint.note
        if joint.type == "ground":
            concrete = self.machine.parts[first].goods == "concrete"
            held = f"Fix {self._named([first, *others])} to {joint.outside or 'the ground'}."
            cast = f"Cast {self._named([first, *others])}, and let it harden before it takes a load."
            text = cast if concrete else held
        elif forms := [name for name in joint.parts if self.machine.parts[name].goods == "concrete"]:
            inside = self._named(name for name in joint.parts if name not in forms)
            text = f"Before you cast {self._named(forms)}, set {inside} in place in its form."
        elif joint.type == "mesh" and loops:
            wheels = self._named(name for name in joint.parts if name not in loops)
            text = f"Line up {wheels} with a straightedge. Put on {self._named(loops)} slack, without prying."
        elif joint.travel and self.machine.parts[joint.parts[0]].goods == "fastener":
            text = f"Screw in {self._named(joint.parts[:1])} until it bears on {self._named(joint.parts[1:])}."
        else:
            text = PLAIN[joint.type].format(first=self._named([first]), others=self._named(others) or "its neighbor")
        if joint.type == "weld" and set(others) <= {first}:
            text = f"Weld the pieces of {self._named([first])} together."
        if joint.type == "bearing" and self.machine.parts[first].goods == "bearing_unit":
            text += " Lock it on its shaft only once it is bolted down."
        if hardware:
            numbers = ", ".join(str(self.numbers[name]) for name in hardware)
            text = f"{text.removesuffix('.')}, with item{'s' * (len(hardware) > 1)} {numbers}."
        if joint.seam:
            text, note = _with_seam(text.removesuffix("."), joint.seam, note)
        if _has_bolts(joint):
            torque = self._torque(joint)
            text += (" Draw them up snug." if torque == SNUG else f" Tighten to {torque}.") * ("ighten" not in note)
        return f"{text} {note}".strip()

    def _threading(self, step: Step) -> Iterator[str]:
        """A bearing cannot pass a wheel or a crank, nor a wheel a bearing."""
        now = {each.joint.name for each in step.fixings}
        there = {piece.part.name for piece in (*step.before, *step.added)}
        for shaft, seats in seats_of(self.machine).items():
            bearings, on = [each for each in seats if each.joint.type == "bearing"], self._named([shaft])
            wheels = [each for each in seats if each not in bearings and {each.part, shaft} <= there]
            new = [each for each in wheels if each.joint.name in now]
            if new and any(each.joint.name in now for each in bearings):
                inner = dict.fromkeys(each.part for each in new if bearings[0].at < each.at < bearings[-1].at)
                if inner:
                    belt = ", with its belt hung around it" * any(map(self._is_belted, inner))
                    yield f"Put {self._named(inner)} onto {on}{belt}, and only then a bearing from each end."
                if outer := dict.fromkeys(each.part for each in new if each.part not in inner):
                    yield f"The bearings go onto {on} before {self._named(outer)} and any key for that."
            elif new:
                shut = [
                    each.part for each in bearings if wheels[0].at < each.at < wheels[-1].at and each.part not in there
                ]
                if shut:
                    yield f"First slide {self._named(dict.fromkeys(shut))} onto {on}: this closes both its ends."

    def _is_belted(self, hub: str) -> bool:
        """Of a wheel, or of the bush within one."""
        assert self.machine.structure is not None
        joints = [held.joint for held in self.machine.structure.joints]
        wheels = {hub, *(joint.parts[0] for joint in joints if joint.type == "clamped" and hub in joint.parts)}
        meshes = (joint.parts for joint in joints if joint.type == "mesh" and wheels.intersection(joint.parts))
        return any(self.machine.parts[name].goods in BELTS for parts in meshes for name in parts)


def _with_seam(text: str, seam: Seam, note: str) -> tuple[str, str]:
    """The sentence, and what is left of the note. A note that starts as the sentence does goes on from it."""
    size, length = (LENGTH.text(each * MM, count=3) for each in (seam.size, seam.length))
    if seam.stitches:
        each, gap = (LENGTH.text(each * MM, count=3) for each in seam.stitches[1:])
        note = f"{note} Each run has {seam.stitches.number} stitches of {each}, with gaps of {gap}."
    if size not in note:
        extent = "all round" if seam.around else "in stitches" if seam.stitches else f"at least {length} in all"
        return f"{text}: {size} {seam.form}, {extent}.", note
    if note.startswith("Weld ") and not note.startswith(("Weld to ", "Weld a ", "Weld an ", "Weld the ")):
        return f"{text} {note.removeprefix('Weld ')}", ""
    return f"{text}.", note


def _weight(unit: Unit) -> float:
    return sum(piece.part.mass for piece in unit.pieces)


def _has_bolts(joint: Joint) -> bool:
    return bool(joint.bolting or (joint.type == "bolted" and joint.hardware))


def _listed(names: Iterable[str]) -> str:
    *first, last = list(names) or [""]
    return f"{', '.join(first)} and {last}" if first else last
