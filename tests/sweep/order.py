"""Judges whether a machine's steps of assembly can be worked in their order."""

from mdcad.documents.manual.order import steps_of
from mdcad.documents.manual.seats import seats_of


def shut_out(machine):
    """What is keyed or welded between two bearings only after both are on."""
    steps = steps_of(machine.structure.tree, machine.worksheet.precedence)
    made = {each.joint.name: number for number, step in enumerate(steps) for each in step.fixings}
    for seats in seats_of(machine).values():
        first, *_, last = [each for each in seats if each.joint.type == "bearing"] * 2
        shut = max(made[first.joint.name], made[last.joint.name])
        yield from (each.part for each in seats if first.at < each.at < last.at and made[each.joint.name] > shut)
