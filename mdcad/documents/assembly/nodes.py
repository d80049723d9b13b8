"""A design as its drawings see it: a tree of what has a sheet, with each piece in its place."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import numpy as np

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Assembly
from mdcad.documents.assembly.pieces import Mesh, Piece, matrix_of
from mdcad.documents.drawing.names import (
    ARRANGEMENT,
    assembly_stems,
    has_sheet,
    is_plain,
    mesh_to_show,
    stands_alone,
    stock_of,
)
from mdcad.documents.parts_list import short_name
from mdcad.parts.part import Placement
from mdcad.sizing.design import Design, Item

T = TypeVar("T")


class Joined(NamedTuple):
    """A joint, with the frame of the assembly that declares it and the pieces of its first part there."""

    joint: Joint
    owner: str
    frame: np.ndarray
    firsts: list[Piece]

    @property
    def names(self) -> list[str]:
        """Of its parts, within the design."""
        return [f"{self.owner}-{name}" for name in self.joint.parts]

    def lines(self) -> list[np.ndarray]:
        """Of its bolts."""
        return [self.frame @ matrix_of(line) for line in self.joint.bolting.lines] if self.joint.bolting else []


@dataclass(eq=False)
class Node:
    """One piece of a subassembly. `counts` are those of its own parts, with the ones that are only listed."""

    name: str
    stem: str
    frame: np.ndarray
    welded: bool = False
    jig: str = ""
    tag: str = ""
    own: list[Piece] = field(default_factory=list)
    counts: Counter[str] = field(default_factory=Counter)
    children: list[Node] = field(default_factory=list)
    joints: list[Joined] = field(default_factory=list)

    @property
    def whole(self) -> bool:
        return self.stem == ARRANGEMENT

    def nodes(self) -> Iterator[Node]:
        yield self
        for child in self.children:
            yield from child.nodes()

    def pieces(self) -> list[Piece]:
        return [piece for node in self.nodes() for piece in node.own]

    def all_joints(self) -> list[Joined]:
        return [joined for node in self.nodes() for joined in node.joints]

    def units(self) -> list[list[Piece]]:
        """What is put together here: each of its own pieces, and each subassembly under its mark."""
        inner = ([replace(piece, tag=child.tag) for piece in child.pieces()] for child in self.children)
        return [*filter(None, inner), *([piece] for piece in self.own)]


def concrete_in(node: Node) -> list[Piece]:
    return [piece for piece in node.pieces() if piece.part.bought and piece.part.goods == "concrete"]


class Model:
    """`mesh_of` gives the mesh of a placed part. `sheets` are the first piece of each assembly, the whole first.

    A sheet that reads the `design` is drawn anew in every build, and one that reads `root` after every change to the
    machine. So what it needs of them is set out here and named in `excerpt.py`, or asked `of_the_whole`.
    """

    def __init__(self, design: Design, mesh_of: Callable[[Item], Mesh]) -> None:
        self.design, self._stems = design, assembly_stems(design)
        self.title, self.status, self.stock = design.title or design.name, design.status, stock_of(design)
        items = {item.name: item for item in design.items()}
        self.items = {name: item._replace(part=item.part.at(), cost=0.0) for name, item in items.items()}
        self.plain = {name: is_plain(design, item) for name, item in items.items()}
        self.short_names = {name: short_name(design, item) for name, item in items.items()}
        self.numbers = {name: str(number) for number, name in enumerate(self.items, 1)}
        self._mesh = cache(lambda name: mesh_of(items[name]))
        self.root = Node("General arrangement", ARRANGEMENT, np.eye(4))
        placed = design.assembly()
        self.shifts = {
            item.owner: item.part.placements[0] * items[item.name].part.placements[0].inverse() for item in placed
        }
        for owner, place in self.shifts.items():
            if structure := design.results[owner].structure:
                self._add(self.root, owner, structure.tree, place, dissolved=stands_alone(design))
        in_trees = {name for node in self.root.nodes() for name in node.counts}
        places = {item.name: item.part.placements for item in placed}
        for name in (name for name in self.items if name not in in_trees):
            self.root.counts[name] = self.items[name].part.quantity
            self.root.own += [self._piece(name, each) for each in places.get(name, ())]
        self.sheets: list[Node] = []
        tags: dict[str, str] = {}
        for node in self.root.nodes():
            self.sheets += [node] * (node.name not in tags)
            node.tag = tags.setdefault(node.name, f"A{len(tags)}")
        self.closeups = {owner: design.results[owner].worksheet.closeups for owner in self.shifts}
        said = {joined.joint.note for joined in self.root.all_joints()}
        # Those that no joint gives it.
        self.own_notes = {name: [note for note in item.part.notes if note not in said] for name, item in items.items()}
        # The name of the assembly whose drawing has the footing plan: the smallest that holds all the concrete.
        count = len(concrete_in(self.root))
        holders = [node for node in self.root.nodes() if count and len(concrete_in(node)) == count]
        self.founded = holders[-1].name if holders else ""

    @classmethod
    def read(cls, design: Design, folder: Path) -> Model:
        """The folder holds the STL file of each placed part."""
        return cls(design, lambda item: Mesh.read(mesh_to_show(item, folder), item.part.bed_pose))

    def answer(self, question: Question[T], node: Node) -> T:
        return question(self, node)

    def quantity(self, node: Node) -> int:
        return _quantity(self, node)

    def mass(self, node: Node) -> float:
        return sum(self.items[name].part.mass * count for each in node.nodes() for name, count in each.counts.items())

    def made_in(self, node: Node) -> list[Joined]:
        """The joints that are made when it is put together: those whose parts meet in it for the first time."""

        def holds(holder: Node, joined: Joined) -> bool:
            return set(joined.names) <= {name for each in holder.nodes() for name in each.counts}

        def open_below(holder: Node) -> list[Joined]:
            return [
                *holder.joints,
                *(each for kid in holder.children for each in open_below(kid) if not holds(kid, each)),
            ]

        return [joined for joined in open_below(node) if holds(node, joined)]

    def _piece(self, name: str, place: Placement) -> Piece:
        return Piece(self.numbers[name], name, self.items[name].part, self._mesh(name), matrix_of(place))

    def _add(self, holder: Node, owner: str, tree: Assembly, outer: Placement, dissolved: bool = False) -> list[Piece]:
        """Returns the pieces that it added."""
        added = []
        for place in (outer * each for each in tree.placements):
            node, name = holder, f"{owner}-{tree.name}"
            if has_sheet(tree) and not dissolved:
                holder.children.append(node := Node(name, self._stems[name], matrix_of(place), tree.welded))
                node.jig = tree.jig and f"{owner}-{tree.jig}"
            within: list[Piece] = []
            for member in tree.members:
                if isinstance(member, Assembly):
                    within += self._add(node, owner, member, place)
                else:
                    pieces = [self._piece(f"{owner}-{member.name}", place * each) for each in member.placements]
                    node.counts[f"{owner}-{member.name}"] += len(pieces) or member.quantity
                    node.own += pieces
                    within += pieces
            for joint in tree.joints:
                firsts = [piece for piece in within if piece.name == f"{owner}-{joint.parts[0]}"]
                node.joints.append(Joined(joint, owner, matrix_of(place), firsts))
            added += within
        return added


Question = Callable[[Model, Node], T]
QUESTIONS: list[Question[Any]] = []


def of_the_whole(question: Question[T]) -> Question[T]:
    """For a quick function that picks from the whole machine what a sheet shows. It is asked of every assembly, and
    one is drawn again if the answer has changed.
    """
    QUESTIONS.append(question)
    return lambda model, node: model.answer(question, node)


@of_the_whole
def _quantity(model: Model, node: Node) -> int:
    return sum(each.name == node.name for each in model.root.nodes())
