"""Writes a shape to STEP and STL files, in millimeters."""

from __future__ import annotations

from functools import cached_property
from pathlib import Path

import cadquery as cq
import numpy as np
from OCP.StlAPI import StlAPI_Writer

from mdcad.core.companions import by_class
from mdcad.core.errors import OutputError
from mdcad.parts.part import Shape
from mdcad.parts.plain import Plate
from mdcad.parts.shaft import SteppedShaft
from mdcad.parts.wheel import ToothedRim, Wheel
from mdcad.parts.wire_form import WireForm
from mdcad.solids.facets import limit_triangles
from mdcad.solids.meshing import mesh
from mdcad.solids.shapes import solid_of
from mdcad.solids.step.products import StepFile
from mdcad.solids.stl import read_facets, triangle_count, write_facets
from mdcad.solids.toothed import Toothed
from mdcad.solids.wheel import toothed_wheel

# The share of its volume that the mesh of a close-wound spring may lose. Even so, a coil takes 15,000 triangles.
WIRE_VOLUME_ERROR = 0.004


@by_class
def pieces_of(shape: Shape) -> Toothed | None:
    """Of a shape with a band of teeth."""
    return toothed_wheel(shape) if isinstance(shape, Wheel) and isinstance(shape.rim, ToothedRim) else None


class Model:
    """A shape's solid, ready for export. The `body` of a toothed one holds one tooth in many places."""

    def __init__(self, shape: Shape) -> None:
        self.volume = shape.volume
        self._least_volume_error = WIRE_VOLUME_ERROR if isinstance(shape, WireForm) else 0.0
        self._lean = isinstance(shape, Plate | SteppedShaft)
        self.body = pieces_of(shape) or solid_of(shape)

    @cached_property
    def solid(self) -> cq.Solid:
        return self.body.solid() if isinstance(self.body, Toothed) else self.body

    def write_step(self, name: str, path: Path) -> None:
        file = StepFile()
        file.part(name, self.body)
        file.write(name, path)

    def write_stl(self, chord_error: float, volume_error: float, path: Path) -> None:
        """A small part is meshed finer than `chord_error`, until its volume is within the share `volume_error`."""
        for _ in range(4):
            if isinstance(self.body, Toothed):
                self.body.facets(chord_error).write_stl(path)
            else:
                _write_whole(self.solid, chord_error, self._lean, path)
            excess = abs(_stl_volume(path) / self.volume - 1) / max(volume_error, self._least_volume_error)
            if not 1 < excess < 100:  # Far beyond it the fault is not in the chords, and validation will name it.
                return
            chord_error *= max(0.7 / excess, 0.1)


def _write_whole(solid: cq.Solid, chord_error: float, lean: bool, path: Path) -> None:
    mesh(solid, chord_error, lean)
    writer = StlAPI_Writer()
    writer.ASCIIMode = False
    if not writer.Write(solid.wrapped, str(path)):
        raise OutputError(f"{path.name} could not be written.")
    limit_triangles(triangle_count(path), chord_error)
    write_facets(read_facets(path), path)


def _stl_volume(path: Path) -> float:
    a, b, c = np.moveaxis(read_facets(path)["corners"].astype(float), 1, 0)
    return float((a * np.cross(b, c)).sum() / 6)
