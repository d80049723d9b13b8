"""The steps of assembly, in an order that can be worked, from a machine's tree and its joints.

A subassembly is made beforehand if its own joints hold it together. All else is fitted where it stays, from the ground
up: in the order of the members, and each only once something that holds it is there.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Assembly
from mdcad.parts.key import ParallelKey
from mdcad.parts.part import BEARINGS, Part, Placement

# Of parts and subassemblies in one step: when welding, and otherwise.
MOST_WELDED, MOST_FITTED = 7, 4
# Within a step, the joints are made in this order.
ORDER = ("fitted", "keyed", "bearing", "pinned", "weld", "bolted", "clamped", "ground", "mesh")
# Pairs of parts, of which the second can be fitted only after the first.
Precedence = Sequence[tuple[str, str]]


class Placed(NamedTuple):
    """One piece of a part. One that the model does not show, such as oil, has no place."""

    part: Part
    place: Placement | None


@dataclass(frozen=True, eq=False)
class Unit:
    """What is fitted as one: all pieces of a part, or of a subassembly that was `made` before.

    `within` names the assemblies that it was taken out of, to be fitted by itself; the outermost first.
    """

    name: str
    pieces: tuple[Placed, ...]
    count: int
    made: bool = False
    within: tuple[str, ...] = ()

    @cached_property
    def parts(self) -> frozenset[str]:
        return frozenset(piece.part.name for piece in self.pieces)

    @property
    def shown(self) -> bool:
        return any(piece.place for piece in self.pieces)

    def is_of(self, *goods: str) -> bool:
        """Whether it is a bought part of one of those sorts."""
        return not self.made and self.pieces[0].part.goods in goods


@dataclass(frozen=True, eq=False)
class Fixing:
    """A joint, with the pieces of its hardware."""

    joint: Joint
    pieces: tuple[Placed, ...]


@dataclass
class Step:
    """It adds to `assembly`, of which the machine has `count`. `before` is what the earlier steps have put there."""

    assembly: Assembly
    count: int
    units: list[Unit]
    fixings: list[Fixing]
    before: list[Placed] = field(default_factory=list)

    @property
    def added(self) -> list[Placed]:
        return [piece for each in (self.units, self.fixings) for one in each for piece in one.pieces]


def steps_of(tree: Assembly, precedence: Precedence = ()) -> list[Step]:
    planner = _Planner(tree, precedence)
    planner.plan(tree)
    return sorted(planner.steps, key=lambda step: not step.assembly.shut_in)


class _Planner:
    def __init__(self, tree: Assembly, precedence: Precedence) -> None:
        self.tree, self.counts, self.precedence = tree, Counter(tree.counted()), precedence
        self.steps: list[Step] = []
        joints = [joint for node in tree.nodes() for joint in node.joints]
        self.fasteners = {id(part) for joint in joints for part in joint.hardware}
        self.seats = [joint.parts[:2] for joint in joints if joint.type == "keyed" and joint.parts[1:]]
        self.jigs = {node.jig for node in tree.nodes()}
        loose = {each.name for node in tree.nodes() for each in self._members(node)}
        # A pin comes with its joint, so no other joint waits for it.
        self.hardware = {part.name for joint in joints for part in joint.hardware} - loose

    def plan(self, node: Assembly) -> tuple[list[Unit], list[Fixing]]:
        """What is left for its parent to fit and to join, in the node's own frame."""
        units: list[Unit] = []
        fixings = [Fixing(joint, sum((tuple(_pieces(part)) for part in joint.hardware), ())) for joint in node.joints]
        for member in self._members(node):
            if isinstance(member, Part):
                units.append(Unit(member.name, pieces := tuple(_pieces(member)), len(pieces)))
                continue
            inner, open_ = self.plan(member)
            units += [replace(_moved(each, member), count=each.count * len(member.placements)) for each in inner]
            fixings += [replace(each, pieces=_at(each.pieces, member)) for each in open_]
        units = _merged(units)
        if node is self.tree:
            self._note(node, units, fixings)
            return [], []
        waiting = self._waiting(units, fixings)
        whole, units = units, [unit for unit in units if unit not in waiting]
        held = _names(units) | self.hardware
        own = [each for each in fixings if each.joint.type != "ground" and held >= set(each.joint.parts)]
        grounded = any(each.joint.type == "ground" for each in fixings)
        # A taper bush is drawn tight only on its shaft.
        clamped = {name for each in own if each.joint.type == "clamped" for name in each.joint.parts}
        seats = {each.joint.parts[0] for each in own if each.joint.type == "keyed"}
        loose = any(unit.is_of("bush") and unit.name in clamped - seats for unit in units)
        # Bearings wait for the wheels that their shaft has yet to get.
        bearings = _names(unit for unit in units if unit.is_of(*BEARINGS))
        borne = {name for each in own if each.joint.parts[0] in bearings for name in each.joint.parts[1:2]}
        loose |= any(shaft in borne and wheel not in held for wheel, shaft in self.seats)
        in_place = grounded or loose or node.in_place or bool(self._interrupted(held - self.hardware))
        if not node.welded and (in_place or len(units) < 2 or not _connected(units, own)):
            return [replace(unit, within=(node.name, *unit.within)) for unit in whole], fixings
        if all(step.assembly.name != node.name for step in self.steps):
            self._note(node, units, own)
        pieces = tuple(piece for each in (units, own) for one in each for piece in one.pieces)
        return [Unit(node.name, pieces, 1, made=True), *waiting], [each for each in fixings if each not in own]

    def _members(self, node: Assembly) -> list[Part | Assembly]:
        """Without the hardware of any joint, and without tools."""
        tools = [each for each in node.members if each.name in self.jigs and not each.placements]
        return [member for member in node.members if id(member) not in self.fasteners and member not in tools]

    def _interrupted(self, parts: set[str]) -> set[str]:
        """Those of them that must wait for something else, which itself must wait for one of them."""
        later: set[str] = set()
        while more := {then for first, then in self.precedence if first in parts | later} - parts - later:
            later |= more
        return {then for first, then in self.precedence if first in later and then in parts}

    def _waiting(self, units: Sequence[Unit], fixings: Sequence[Fixing]) -> list[Unit]:
        """Wheels that go onto their shaft only once that is in its place, with their keys and screws."""
        late, keys = self._interrupted(_names(units)), _keys_of(units, fixings)
        if not late <= {each.joint.parts[0] for each in fixings if each.joint.type == "keyed"}:
            return []
        hosts = _hosts(units)
        return [unit for unit in units if not unit.made and keys.get(unit.name, hosts[unit].name) in late]

    def _note(self, node: Assembly, units: list[Unit], fixings: list[Fixing]) -> None:
        steps: list[Step] = []
        for added, joined in _Sequence(units, fixings, self.hardware, self.precedence):
            if steps and (not steps[-1].fixings or _go_together(node, steps[-1].units, added, node is self.tree)):
                steps[-1].units += added
                steps[-1].fixings += joined
            else:
                before = [*steps[-1].before, *steps[-1].added] if steps else []
                steps.append(Step(node, self.counts[node.name], added, joined, before))
        self.steps += steps


class _Sequence:
    """Yields what is fitted next, and the joints that this completes."""

    def __init__(
        self, units: Sequence[Unit], fixings: Sequence[Fixing], hardware: set[str], precedence: Precedence
    ) -> None:
        self.units, self.open, self.keys = units, list(fixings), _keys_of(units, fixings)
        self.left = [unit for unit in units if unit.shown and unit.name not in self.keys]
        self.shafts = {each.joint.parts[0]: each.joint.parts[1] for each in fixings if each.joint.parts[0] in self.keys}
        self.there, self.hardware, self.precedence = set[str](), hardware, precedence
        self.wheels = {each.joint.parts[0] for each in fixings if each.joint.type == "keyed"}
        self.washers = {unit.name for unit in units if _is_washer(unit)}

    def __iter__(self) -> Iterator[tuple[list[Unit], list[Fixing]]]:
        last: Unit | None = None
        while self.left:
            added = self._with_companions(last := self._next(last))
            self.left = [unit for unit in self.left if unit not in added]
            self.there |= _names(added)
            added += self._keys_due()
            self.there |= _names(added)
            done = [each for each in self.open if not self.left or not self._lacking(each.joint)]
            self.open = [each for each in self.open if each not in done]
            yield [*added, *self._unseen(added)], sorted(done, key=self._turn_of)

    def _next(self, last: Unit | None) -> Unit:
        """Concrete is cast first. What was begun is finished before anything else."""
        reached = [each.joint for each in self.open if self._reaches(each.joint)]
        # Teeth hold no wheel, but wheels hold a belt.
        wanted = {name for joint in reached if joint.type != "mesh" for name in self._lacking(joint)}
        loops = {name for joint in reached if len(self._lacking(joint)) == 1 for name in self._lacking(joint)}
        ready = [unit for unit in self.left if unit.parts & wanted or (unit.parts <= loops and not unit.made)]

        held_up = _names(unit for unit in self.left if not self._is_free(unit))
        firsts = {first for first, _ in self.precedence}

        def rank(unit: Unit) -> tuple[bool, bool, int]:
            # A spring need not dangle until the part at its other end comes.
            own = (joint for joint in reached if unit.parts & self._lacking(joint))
            dangles = all(held_up.intersection(joint.parts) for joint in own) and not unit.parts & firsts
            shared = _shared(unit.within, last.within) if last else 0
            return not unit.is_of("concrete"), dangles, -shared

        return min(list(filter(self._is_free, ready)) or ready or self.left, key=rank)

    def _is_free(self, unit: Unit, along: Iterable[Unit] = ()) -> bool:
        """Nothing is left that must come before it, but for what comes `along`.

        A bearing waits for its shaft, and a bush for its wheel.
        """
        journals = (each.joint.parts for each in self.open if each.joint.type == "bearing")
        partners = self._wheels_on(unit).union(*(parts[1:2] for parts in journals if parts[0] == unit.name))
        own = _names([unit, *(other for other in self.left if other.parts & partners)])
        earlier = {first for first, then in self.precedence if then in own} - own - _names(along)
        return not any(other.parts & earlier for other in self.left)

    def _wheels_on(self, unit: Unit) -> set[str]:
        """Of a taper bush, which goes onto the shaft within its wheel."""
        clamps = (each.joint.parts for each in self.open if each.joint.type == "clamped" and unit.is_of("bush"))
        return {parts[0] for parts in clamps if unit.name in parts[1:]}

    def _with_companions(self, first: Unit) -> list[Unit]:
        """Those that could not be put in later: a bearing's shaft, that shaft's wheels, and what lies between."""
        added, joints = [first], [each.joint for each in self.open]

        def bring(names: Iterable[str], suits: Callable[[Unit], bool] = bool, along: Sequence[Unit] = ()) -> None:
            wanted = set(names)
            found = (unit for unit in self.left if unit.parts & wanted and unit not in added)
            added.extend([unit for unit in found if suits(unit) and self._is_free(unit, along)])

        if first.is_of("concrete"):
            bring(self._in_concrete(first))
            return added
        if first.is_of(*BEARINGS):
            for joint in (each for each in joints if each.type == "bearing" and each.parts[0] == first.name):
                bring(joint.parts)
        shafts = {each.parts[1] for each in joints if each.type in ("keyed", "bearing") and each.parts[1:]}
        for _ in range(2):
            names = _names(added)
            # A plug in a case can wait. What sits on a shaft, on a pin or in a cover cannot.
            hosts = names & (shafts | {unit.name for unit in added if not unit.made})
            collars = [each for each in joints if each.type == "clamped" and each.parts[2:] and each.parts[1] in shafts]
            for joint in (each for each in joints if each.type in ("keyed", "fitted", "pinned") or each in collars):
                others = set(joint.parts[1:]) - self.hardware
                if others <= names | self.there and others & hosts:
                    # Once both bearings are on, neither a wheel nor its ring can reach a seat between them.
                    shut = list(added) if first.is_of(*BEARINGS) and others <= shafts else []
                    bring(joint.parts[:1], bool if joint.type == "keyed" else _is_loose, shut)
        bring(name for unit in list(added) for name in self._wheels_on(unit))
        # A joint brings its loose parts, and each of those the washers of its other joints.
        for suits in (_is_loose, _is_washer):
            names = _names(added)
            for joint in (each for each in joints if each.type in ("bolted", "bearing", "ground")):
                if self._reaches(joint) and names.intersection(joint.parts):
                    bring(joint.parts, suits)
        return added

    def _keys_due(self) -> list[Unit]:
        """Each comes with its wheel, since no bearing slides over a key."""
        due = {key for key, wheel in self.keys.items() if {wheel, self.shafts[key]} <= self.there} - self.there
        return [unit for unit in self.units if unit.name in due]

    def _in_concrete(self, first: Unit) -> set[str]:
        """All that is cast with it, and the plates that hold its anchors meanwhile."""
        names = set(first.parts)
        joints = [each.joint for each in self.open if each.joint.type in ("fitted", "ground")]
        for _ in joints:
            names |= {name for joint in joints if names.intersection(joint.everything) for name in joint.parts}
        return names

    def _reaches(self, joint: Joint) -> bool:
        """Whether something is there to hold it. A washer holds nothing."""
        return joint.type == "ground" or bool((self.there - self.washers).intersection(joint.parts))

    def _lacking(self, joint: Joint) -> set[str]:
        return set(joint.parts) - self.there - self.hardware

    def _unseen(self, added: Sequence[Unit]) -> Iterator[Unit]:
        """What has no place in the model goes with the member that it follows."""
        return (unit for unit, host in _hosts(self.units).items() if not unit.shown and host in added)

    def _turn_of(self, fixing: Fixing) -> tuple[int, bool]:
        """A ring or a spacer follows its wheel, and a cover its bearing. Anchors are drawn up once they are cast in."""
        joint, bearings = fixing.joint, [unit.name for unit in self.units if unit.is_of("bearing_unit")]
        earlier = {*joint.parts[2:], *(first for first, then in self.precedence if then == joint.parts[0])}
        if joint.type == "fitted" and earlier & self.wheels:
            return ORDER.index("keyed"), True
        cover = joint.type == "fitted" and joint.parts[-1] in bearings
        return ORDER.index("clamped" if cover else joint.type), joint.type == "ground" and bool(fixing.pieces)


def _hosts(units: Sequence[Unit]) -> dict[Unit, Unit]:
    """For each, the last up to it that has a place in the model."""
    host, found = next((unit for unit in units if unit.shown), None), {}
    for unit in units:
        host = unit if unit.shown else host
        found[unit] = host or unit
    return found


def _keys_of(units: Sequence[Unit], fixings: Sequence[Fixing]) -> dict[str, str]:
    """The wheel of each loose key: the one on its shaft whose name is most like its own, and no other key's more."""
    keys = {unit.name for unit in units if not unit.made and isinstance(unit.pieces[0].part.shape, ParallelKey)}
    joints, there, found = [each.joint for each in fixings], _names(units), {}
    for key, shaft, *_ in (each.parts for each in joints if each.type == "fitted" and each.parts[0] in keys):
        wheels = [each.parts[0] for each in joints if each.type == "keyed" and each.parts[1:2] == (shaft,)]
        likeness = {wheel: _shared(wheel.split("_"), key.split("_")) for wheel in wheels if {wheel, shaft} <= there}
        if any(likeness.values()):
            found[key] = max(likeness.items(), key=lambda each: each[1])
    most = dict(sorted(found.values()))
    return {key: wheel for key, (wheel, like) in found.items() if like == most[wheel]}


def _names(units: Iterable[Unit]) -> set[str]:
    return {name for unit in units for name in unit.parts}


def _is_loose(unit: Unit) -> bool:
    return not unit.made


def _is_washer(unit: Unit) -> bool:
    """Or another fastener that is no joint's own."""
    return unit.is_of("fastener")


def _pieces(part: Part) -> list[Placed]:
    return [Placed(part, place) for place in part.placements] or [Placed(part, None)] * part.quantity


def _at(pieces: Iterable[Placed], node: Assembly) -> tuple[Placed, ...]:
    return tuple(Placed(part, place and frame * place) for part, place in pieces for frame in node.placements)


def _moved(unit: Unit, node: Assembly) -> Unit:
    return replace(unit, pieces=_at(unit.pieces, node))


def _merged(units: Iterable[Unit]) -> list[Unit]:
    """Those of one name are fitted together."""
    found: dict[tuple[str, bool], Unit] = {}
    for unit in units:
        if earlier := found.get((unit.name, unit.made)):
            unit = replace(earlier, pieces=earlier.pieces + unit.pieces, count=earlier.count + unit.count)
        found[unit.name, unit.made] = unit
    return list(found.values())


def _connected(units: Sequence[Unit], fixings: Sequence[Fixing]) -> bool:
    """A belt holds no two wheels together."""
    left, fixings = [unit for unit in units if unit.shown], [each for each in fixings if each.joint.type != "mesh"]
    reached = set(left[0].parts) if left else set()
    for _ in units:
        touched = {name for each in fixings if reached.intersection(each.joint.parts) for name in each.joint.parts}
        reached |= {name for unit in left if unit.parts & touched for name in unit.parts}
    return bool(left) and all(unit.parts <= reached for unit in left)


def _shared(first: Sequence[str], second: Sequence[str]) -> int:
    pairs = list(zip(first, second, strict=False))
    return next((index for index, (one, other) in enumerate(pairs) if one != other), len(pairs))


def _go_together(node: Assembly, earlier: Sequence[Unit], added: Sequence[Unit], in_parent: bool) -> bool:
    """On the machine itself, only loose parts of one subassembly share a step, so that its picture can come close."""
    units = [unit for unit in (*earlier, *added) if unit.shown]
    if earlier[0].is_of("concrete") or len(units) > (MOST_WELDED if node.welded else MOST_FITTED):
        return False
    if node.welded or (len(earlier) == 1 and not in_parent):
        return True
    return not any(unit.made for unit in added) and len({unit.within[:1] for unit in units}) == 1
