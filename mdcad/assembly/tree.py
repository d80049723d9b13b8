"""Subassemblies and weldments. Whatever one holds is placed in its own frame."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from mdcad.assembly.joints import Joint
from mdcad.parts.part import Part, Placement


@dataclass(frozen=True)
class Assembly:
    """It stands at each of its `placements`. One that moves has them again in `motion`, for each pose.

    One that can also be swung aside, whatever the machine does, has a placement in `swings` for each way it may stand.
    One that is `supple`, as a belt is, follows whatever is swung, and so is left out of those poses.
    One that is put together `in_place` cannot be fitted whole, as a shaft whose wheel is larger than its case's bore.
    One that is `shut_in` by a weld of another has to be made before all others.
    A weldment's `jig` names the part on which its slanted pieces are laid out and held.
    """

    name: str
    members: tuple[Part | Assembly, ...]
    joints: tuple[Joint, ...] = ()
    welded: bool = False
    placements: tuple[Placement, ...] = (Placement(),)
    motion: tuple[tuple[Placement, ...], ...] = ()
    swings: tuple[Placement, ...] = ()
    supple: bool = False
    in_place: bool = False
    jig: str = ""
    shut_in: bool = False

    def at(self, *placements: Placement) -> Assembly:
        return replace(self, placements=placements, motion=())

    def moving(self, *paths: Sequence[Placement]) -> Assembly:
        """One piece of it for each path, which has a placement for each pose. The first pose is the one exported."""
        poses = tuple(zip(*paths, strict=True))
        return replace(self, placements=poses[0], motion=poses)

    def swinging(self, swings: Sequence[Placement]) -> Assembly:
        """One piece of it, which is exported as the first has it."""
        return replace(self, placements=(swings[0],), motion=(), swings=tuple(swings))

    def holding(self, *more: Member) -> Assembly:
        added = assembly(self.name, *more)
        return replace(self, members=(*self.members, *added.members), joints=(*self.joints, *added.joints))

    def nodes(self) -> Iterator[Assembly]:
        """Itself, and then each one within it."""
        yield self
        for member in self.members:
            if isinstance(member, Assembly):
                yield from member.nodes()

    def counted(self) -> list[str]:
        """Its name and those of the ones within it, once for each piece."""
        inner = [name for member in self.members if isinstance(member, Assembly) for name in member.counted()]
        return [self.name, *inner] * len(self.placements)

    @property
    def mass(self) -> float:
        """In kg, of all its pieces."""
        each = sum(member.mass * (member.quantity if isinstance(member, Part) else 1) for member in self.members)
        return each * len(self.placements)


Member = Part | Assembly | Joint


def assembly(name: str, *members: Member, welded: bool = False) -> Assembly:
    """The hardware of its joints is among its members."""
    held: list[Part | Assembly] = []
    for member in members:
        held += member.hardware if isinstance(member, Joint) else [member]
    return Assembly(name, tuple(held), tuple(each for each in members if isinstance(each, Joint)), welded)


def weldment(name: str, *members: Member, jig: str = "") -> Assembly:
    return replace(assembly(name, *members, welded=True), jig=jig)
