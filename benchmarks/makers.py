"""Makes one wheel from its dimensions, as a solid, a STEP file and an STL, with mdcad or with a peer.

Each maker is a process of its own environment: `makers.py NAME` reads a case a line, and answers with its seconds.
All make the same features: a gear has filleted roots and no bore, a sprocket a bore and teeth relieved at the sides.
"""

import json
import math
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

CHORD_ERROR = 0.01
MODULE, FACE, HELIX = 3.0, 30.0, 15.0
PITCH, ROLLER, TOOTH_WIDTH, BORE = 15.875, 10.16, 8.9, 25.0  # Chain 50.
Seconds = dict[str, float]


def with_mdcad(form: str, teeth: int, folder: Path) -> Seconds:
    """What a build does for each part. The clock is read once more, as validation begins."""
    from mdcad.core.materials import material
    from mdcad.mechanics.involute import Tooth
    from mdcad.parts.gear import GearRim
    from mdcad.parts.part import Part
    from mdcad.parts.sprocket import SprocketRim
    from mdcad.parts.wheel import Hub, Wheel
    from mdcad.pipeline import models
    from mdcad.sizing.design import Item
    from mdcad.validation.files import validate_part

    def validate(*arguments: Any) -> Any:
        times.append(time.perf_counter())
        return validate_part(*arguments)

    steel = material("AISI 1045 CD")
    models.validate_part, times = validate, [time.perf_counter()]
    if form == "sprocket":
        rim = SprocketRim(teeth, "50", PITCH, ROLLER, 9.4, 15.09)
    else:
        rim = GearRim(Tooth(teeth, math.radians(20), 0.38, math.radians(HELIX * (form == "helical"))), MODULE, FACE)
    wheel = Wheel(rim, Hub(BORE * (form == "sprocket"), rim.root_radius, 0.0, rim.width))
    models.model_part(Item(form, "wheel", form, Part(form, wheel, steel)), CHORD_ERROR, folder, ("step", "stl"))
    begin, made = times
    return {"seconds": made - begin, "validation": time.perf_counter() - made}


def bd_warehouse(form: str, teeth: int) -> Any:
    from bd_warehouse.gear import HelicalGear, SpurGear
    from bd_warehouse.sprocket import Sprocket

    if form == "sprocket":
        return Sprocket(teeth, PITCH, ROLLER, thickness=TOOTH_WIDTH, bore_diameter=BORE)
    if form == "helical":
        return HelicalGear(MODULE, teeth, 20, HELIX, FACE, root_fillet=0.2 * MODULE)
    return SpurGear(MODULE, teeth, 20, FACE, root_fillet=0.2 * MODULE)


def py_gearworks(form: str, teeth: int) -> Any:
    from py_gearworks import HelicalGear, SpurGear

    gear = partial(HelicalGear, helix_angle=math.radians(HELIX)) if form == "helical" else SpurGear
    return gear(teeth, height=FACE, module=MODULE, dedendum_coefficient=1.25).build_part()


def with_peer(make: Callable[[str, int], Any], form: str, teeth: int, folder: Path) -> Seconds:
    """In the peers' favor: no surface curves in the STEP, all cores for the mesh, and a loose angle."""
    from build123d import export_step
    from OCP.BRepMesh import BRepMesh_IncrementalMesh
    from OCP.StlAPI import StlAPI_Writer

    begin = time.perf_counter()
    solid = make(form, teeth)
    export_step(solid, folder / "wheel.step", write_pcurves=False)
    # Their own export_stl takes its tolerance as relative.
    BRepMesh_IncrementalMesh(solid.wrapped, CHORD_ERROR, False, 0.8, True)
    writer = StlAPI_Writer()
    writer.ASCIIMode = False
    assert writer.Write(solid.wrapped, str(folder / "wheel.stl"))
    return {"seconds": time.perf_counter() - begin}


MAKERS = {
    "mdcad": with_mdcad,
    "bd_warehouse": partial(with_peer, bd_warehouse),
    "py-gearworks": partial(with_peer, py_gearworks),
}


def timed(name: str, form: str, teeth: int) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        seconds = MAKERS[name](form, teeth, Path(folder))
        return seconds | {"triangles": (Path(folder, "wheel.stl").stat().st_size - 84) // 50}


if __name__ == "__main__":
    for line in sys.stdin:
        print("answer", json.dumps(timed(sys.argv[1], *json.loads(line))), flush=True)
