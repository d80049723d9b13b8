"""The filler with its breather, the level plug and the drain plug, each in a welded boss. Sizes are in mm."""

from __future__ import annotations

from collections.abc import Mapping

from mdcad.assembly.joints import Joint
from mdcad.assembly.tree import Member
from mdcad.core.units import MM, TORQUE
from mdcad.elements.joints.fasteners import bolt_steel
from mdcad.elements.joints.weld import Weld
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys
from mdcad.machines.gearbox.bath import Inside
from mdcad.machines.gearbox.covers import bought
from mdcad.machines.gearbox.layout import BOSS, DRILL, THREAD, Layout, plugs_aside
from mdcad.machines.modules.fastening import welded
from mdcad.machines.modules.placing import each_of, made, ring
from mdcad.machines.rules import OWN, Rule
from mdcad.parts.contour import Contour
from mdcad.parts.part import Placement
from mdcad.parts.plain import Turned

WRENCHED = Rule("plug_torque", 80, f"with which a tight plug is undone: {OWN}", TORQUE)
SIZE, HEIGHT = "M16 x 1.5", 12.0


def places(layout: Layout, inside: Inside, wall: float) -> tuple[str, dict[str, complex]]:
    """The bank whose second wall has the plugs, and their centers in it. Oil stands at each thread's lower edge."""
    heights = {"level": layout.level + DRILL / 2, "drain": inside.floor + THREAD / 2}
    if not layout.worms:
        return "end", {name: 1j * y for name, y in heights.items()}
    beside = plugs_aside(layout.sides.axles[0], layout.level, wall)
    return "side", {name: complex(beside, y) for name, y in heights.items()}


def plugged(
    bench: Bench, faces: Mapping[str, Placement], plate: str, thickness: float
) -> tuple[list[Member], list[Member]]:
    """The bosses that are welded onto a plate at those faces, and their plugs."""
    boss, legs = f"{plate.removesuffix('_wall')}_boss", each_of("leg", (4, 5, 6))
    sizes: Keys = {"rings": ring(BOSS), "thickness": min(thickness, (BOSS - THREAD) / 2) * MM}
    weld = bench.size(f"{boss}_weld", Weld, options=legs, torque=bench.rule(WRENCHED), **sizes)
    note = f"Tap {SIZE} after welding, and face it for a sealing ring."
    bosses: list[Member] = [
        made(boss, Turned.cylinder(BOSS, HEIGHT, DRILL), bench.material, *faces.values(), note=note),
        welded(weld, boss, plate, note="Weld oil-tight over its hole, with a {leg} mm fillet."),
    ]
    stoppers: list[Member] = []
    for name, face in faces.items():
        breathes = name == "filler"
        top, what = HEIGHT + (20 if breathes else 9), "breather plug" if breathes else "hexagon screw plug, DIN 910,"
        head = [(10.5, HEIGHT), (10.5, HEIGHT + 3), (9, HEIGHT + 3), (9, top), (0, top)]
        shape = Turned(Contour.through([(0, 1), (DRILL / 2, 1), (DRILL / 2, HEIGHT), *head]))
        plug = bought(
            f"{name}_plug", shape, f"{what} {SIZE}, with sealing ring", bolt_steel().density, "hardware", face
        )
        stoppers += [plug, Joint(plug.name, "fitted", (plug.name, boss), None)]
    return bosses, stoppers
