"""Pieces of stock, cut square, and the welds between them. Sizes are in mm."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from mdcad.assembly.joints import MACHINE, Joint, Seam
from mdcad.assembly.tree import Member
from mdcad.core.materials import Material
from mdcad.core.units import MM, mm
from mdcad.elements.members import stock
from mdcad.machines.modules.placing import centered, made
from mdcad.machines.rig.room import Room
from mdcad.mechanics.rolled import Rolled
from mdcad.mechanics.sections import Section
from mdcad.parts.gauges import Point
from mdcad.parts.part import Placement
from mdcad.parts.plain import BarHole, Plate

Vector = np.ndarray
Run = tuple[Vector, Vector]
NOTES = {"post": "Close its top with a plug or a scrap of sheet, flush, against rain and grain."}


def point(vector: Sequence[float] | Vector) -> Point:
    x, y, z = (round(float(each), 9) + 0.0 for each in vector)
    return x, y, z


def cross(a: Vector, b: Vector) -> Vector:
    return np.array([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])


@dataclass(eq=False)
class Piece:
    """It runs from `start` along the last of its `axes`. One that is drilled has a `name` that no other shares."""

    role: str
    section: Section
    start: Vector
    axes: Vector
    length: float
    name: str = ""
    holes: tuple[BarHole, ...] = ()

    @property
    def place(self) -> Placement:
        return Placement(point(self.start), point(self.axes[0]), point(self.axes[2]))

    def at(self, along: float, across: complex = 0j) -> Vector:
        """`across` is from its centroid, in its section."""
        return np.asarray(self.start + np.dot((across.real, across.imag, along), self.axes))

    def along(self, place: Sequence[float] | Vector) -> float:
        return float((np.asarray(place) - self.start) @ self.axes[2])

    @property
    def room(self) -> Room:
        return Room.around(point(self.at(end, each)) for end in (0, self.length) for each in corners(self.section))


class Fillet(NamedTuple):
    """Runs of weld that hold the first piece to the second."""

    first: Piece
    second: Piece
    runs: Sequence[Run]
    leg: float
    around: bool = False


class Join(NamedTuple):
    """The guest bears on its host at a point of both, through those welds."""

    guest: Piece
    host: Piece
    at: Vector
    welds: Sequence[Fillet]


@dataclass
class Steelwork:
    """`leg` is that of its fillets. Each piece comes after those that it is welded to."""

    leg: float
    pieces: list[Piece] = field(default_factory=list)
    joins: list[Join] = field(default_factory=list)

    def lay(
        self, role: str, section: Section, start: Point, end: Point, side: Point, on: complex = 0j, name: str = ""
    ) -> Piece:
        """The point `on` of its section runs from `start` to `end`, and the section's x lies toward `side`."""
        run, x = np.subtract(end, start), np.array(side, float)
        length = float(np.sqrt(run @ run))
        axes = np.array([x, cross(run / length, x), run / length])
        self.pieces.append(Piece(role, section, start - on.real * axes[0] - on.imag * axes[1], axes, length, name))
        return self.pieces[-1]

    def butt(self, guest: Piece, end: int, host: Piece) -> None:
        """Its start, or with `end` 1 its far end, is welded all round."""
        self.joins.append(Join(guest, host, guest.at(end * guest.length), [self.all_round(guest, end, host)]))

    def all_round(self, guest: Piece, end: int, host: Piece) -> Fillet:
        ends = guest.at(end * guest.length) + _side_ends(guest.section) @ guest.axes[:2]
        return Fillet(guest, host, [(start, stop) for start, stop in ends], self.leg, True)

    def lap(self, guest: Piece, host: Piece, at: Vector, along: Vector, across: Vector) -> Fillet:
        """Two runs, each reaching `along` both ways, at `across` to either side of that point."""
        return Fillet(
            guest, host, [(at + way * across - along, at + way * across + along) for way in (-1, 1)], self.leg
        )

    def square(self, guest: Piece, host: Piece, at: Vector, along: Vector, across: Vector) -> Fillet:
        """Likewise, with two more runs that close it."""
        runs = [*self.lap(guest, host, at, along, across).runs, *self.lap(guest, host, at, across, along).runs]
        return Fillet(guest, host, runs, self.leg, True)

    def mass(self, steel: Material) -> float:
        return sum(each.section.whole.area * each.length for each in self.pieces) * MM * steel.density

    def names(self, prefix: str) -> dict[Piece, str]:
        """Like pieces that are welded to like pieces are one part."""
        hosts, sorts, counts = self._welds(), dict[Piece, object](), Counter[str]()
        numbers: dict[object, int] = {}
        for piece in self.pieces:
            held = frozenset(sorts[each.second] for each in hosts.get(piece, ()))
            sorts[piece] = sort = piece.name or (piece.role, piece.section, round(piece.length, 3), held)
            if sort not in numbers and not piece.name:
                counts[piece.role] += 1
                numbers[sort] = counts[piece.role]
        return {
            piece: piece.name or f"{prefix}_{piece.role}" + f"_{numbers[sort]}" * (counts[piece.role] > 1)
            for piece, sort in sorts.items()
        }

    def members(self, prefix: str, steel: Material) -> Iterator[Member]:
        """The parts, and one joint for the welds of each, which is named as its sort is rated."""
        names, welds, counts = self.names(prefix), self._welds(), Counter[str]()
        for name in dict.fromkeys(names.values()):
            first, *_ = alike = [piece for piece in self.pieces if names[piece] == name]
            section = first.section
            flat = section.shape == "flat"
            outline = centered(mm(section.width), mm(section.height))
            length = round(first.length, 3)
            shape = Plate(outline, length) if flat else stock.bar(section, length * MM, first.holes)
            yield made(name, shape, steel, *(piece.place for piece in alike), note=NOTES.get(first.role, ""))
            if own := welds.get(first):
                length = sum(float(np.linalg.norm(b - a)) for weld in own for a, b in weld.runs)
                around, leg = own[0].around, own[0].leg
                (a, _), (b, _) = own[0].runs[:2]
                apart = 0.0 if around else round(float(np.linalg.norm(b - a)), 1)
                seam = Seam("fillet", leg, round(length, 1), len(own[0].runs), around, apart)
                note = f"Weld {'all round' if around else 'along both edges'} with {leg:g} mm fillets."
                hosts = dict.fromkeys(names[weld.second] for weld in own)
                counts[first.role] += 1
                yield Joint(
                    f"{prefix}_{first.role}_{counts[first.role]}_weld",
                    "weld",
                    (name, *hosts),
                    MACHINE,
                    note=note,
                    seam=seam,
                )

    def _welds(self) -> dict[Piece, list[Fillet]]:
        found: dict[Piece, list[Fillet]] = {}
        for weld in (weld for join in self.joins for weld in join.welds):
            found.setdefault(weld.first, []).append(weld)
        return found


def flat(width: float, height: float) -> Section:
    """A plate, whose thickness is its piece's length."""
    return Section("flat", height * MM, width * MM)


def heel(section: Section) -> complex:
    """The corner toward -x and -y of its section, from the centroid."""
    corner = section.heel if isinstance(section, Rolled) else -complex(section.width, section.height) / 2
    return corner / MM


@lru_cache(maxsize=256)
def corners(section: Section) -> tuple[complex, ...]:
    """Of the rectangle around it, counterclockwise from the heel."""
    wide, high = mm(section.width), 1j * mm(section.height)
    return tuple(heel(section) + each for each in (0, wide, wide + high, high))


@lru_cache(maxsize=256)
def _side_ends(section: Section) -> np.ndarray:
    return np.array([[(each.real, each.imag) for each in side] for side in _sides(section)])


def _sides(section: Section) -> list[tuple[complex, complex]]:
    """Four runs of weld around its end. Those inside a channel's flanges are not counted."""
    a, b, c, d = corners(section)
    if section.shape == "angle":
        inner = a + mm(section.wall) * (1 + 1j)
        return [(a, b), (a, d), (inner, complex(b.real, inner.imag)), (inner, complex(inner.real, d.imag))]
    if isinstance(section, Rolled):
        web, flange = mm(section.wall), 1j * mm(section.flange)
        return [(a, b), (a, d), (d, c), (a + web + flange, d + web - flange)]
    return [(a, b), (b, c), (c, d), (d, a)]
