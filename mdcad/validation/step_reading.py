"""Reads a STEP file as it is, with the kernel's repairs switched off."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import cadquery as cq
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.OSD import OSD_ThreadPool
from OCP.Resource import Resource_DataMapOfAsciiStringAsciiString
from OCP.STEPControl import STEPControl_Reader
from OCP.TCollection import TCollection_AsciiString

from mdcad.solids.step.bodies import quiet_kernel

# What the reader would quietly mend. It still finds each edge's curve in the parameters of its faces.
REPAIRS = (
    *("ShellOrientation", "FaceOrientation", "SmallAreaWire", "IntersectingWires", "LoopWires", "SplitFace"),
    *("Small", "Connected", "Lacking", "SelfIntersection", "NotchedEdges", "Tail", "VertexPosition"),
    *("Orientation", "SameParameter"),
)
# With these off, it does nothing to a solid at all.
EVERYTHING = (*REPAIRS, "Solid")


def read_step(path: Path, off: Sequence[str] = REPAIRS) -> cq.Shape | None:
    quiet_kernel()
    reader = STEPControl_Reader()
    if reader.ReadFile(str(path)) != IFSelect_ReturnStatus.IFSelect_RetDone:
        return None
    settings = Resource_DataMapOfAsciiStringAsciiString()
    for repair in off:
        settings.Bind(TCollection_AsciiString(f"FixShape.Fix{repair}Mode"), TCollection_AsciiString("0"))
    reader.SetShapeFixParameters(settings)
    return cq.Shape.cast(reader.OneShape()) if reader.TransferRoots() else None


def read_and_check(path: Path) -> tuple[cq.Shape, bool] | None:
    """With whether it is valid. A file that brings its edges' curves along is read faster, as nothing is added."""
    if _has_curves(path) and (shape := read_step(path, EVERYTHING)) is not None and _is_valid(shape):
        return shape, True
    return None if (shape := read_step(path)) is None else (shape, shape.isValid())


def _has_curves(path: Path) -> bool:
    """Only `solids/step` writes them all in a way that the reader takes over unchanged."""
    try:
        return b".CURVE_3D." in path.read_bytes()
    except OSError:
        return False


def _is_valid(shape: cq.Shape) -> bool:
    """On all cores. The kernel's threads are ended afterward, as a process that is forked would wait for them."""
    pool = OSD_ThreadPool.DefaultPool_s()
    threads = pool.NbThreads()
    try:
        return bool(BRepCheck_Analyzer(shape.wrapped, True, True).IsValid())
    finally:
        pool.Init(1)
        pool.Init(threads)
