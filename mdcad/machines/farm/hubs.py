"""A keyed hub that is welded into a disk. Sizes are in mm, and the shaft runs along z."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from mdcad.assembly.tree import Assembly, Member
from mdcad.machines.bench import Bench
from mdcad.machines.modules.bosses import key_for, keyed_boss
from mdcad.machines.modules.placing import at, listed, made, parts_in, ring
from mdcad.machines.modules.welding import seam
from mdcad.machines.rig.rigged import Rig
from mdcad.mechanics.solve import round_up
from mdcad.parts.gauges import Point
from mdcad.parts.part import Placement

# How far a hub stands out of its disk, with its set screw.
PROUD = 15.0
BACK: tuple[Point, Point] = ((-1.0, 0.0, 0.0), (0.0, 0.0, -1.0))


def hub_diameter(shaft: float) -> float:
    return round_up(1.45 * shaft + 10, 5)


def end_hubs(reach: float, length: float) -> tuple[tuple[float, float], ...]:
    """Where the two hubs lie, of a rotor whose end disks have their outer faces at that `reach`."""
    return (-reach - PROUD, -reach - PROUD + length), (reach + PROUD - length, reach + PROUD)


def welded_hubs(
    bench: Bench,
    name: str,
    disk: str,
    shaft: float,
    spans: Sequence[tuple[float, float]],
    thickness: float,
    torque: float,
    force: float,
) -> list[Member]:
    """The set screw of each is at the end that is farther from z = 0. One hub may get the whole torque."""
    across, length = hub_diameter(shaft), round(spans[0][1] - spans[0][0], 3)
    hub = keyed_boss(across, length, shaft, key_for(shaft), (6.0,))
    places = [at(z=low) if low + high <= 0 else Placement((0.0, 0.0, high), *BACK) for low, high in spans]
    note = "Ream the bores in line after welding."
    how = "Weld all round outside with a {leg} mm fillet, with the shaft and its keys in place as a jig."
    return [
        made(name, hub, bench.material, *places, note=note),
        seam(
            bench,
            f"{name}_weld",
            (name, disk),
            thickness,
            how,
            side="outside",
            rings=ring(across),
            torque=torque,
            shear_y=force,
        ),
    ]


def keyed_on(bench: Bench, rig: Rig, shaft: str, rotor: Assembly, hub: str) -> Assembly:
    """The rotor on that shaft of the rig, turning with it."""
    screws = listed("hub_screw", "set screw M6 x 10, cup point, ISO 4029", 0.002, 2, "fastener")
    rig.spin(bench, shaft, *parts_in(rotor))
    seat = replace(
        rig.shafts[shaft].plain.keyed(hub), note="Center it in its case, and tighten the set screws on the keys."
    )
    return rig.shafts[shaft].turning(rotor.holding(seat, screws))


def under_shafts(rig: Rig, *members: Member) -> Rig:
    """With those on its frame, before the shafts are lowered into them."""
    return replace(rig, first=(*rig.first, *members))
