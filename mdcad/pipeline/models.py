"""Models, exports and validates the made parts of a design. Importing this loads the CAD kernel."""

from __future__ import annotations

import contextlib
import dataclasses
import itertools
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from mdcad.assembly.structure import piece_label
from mdcad.assembly.swinging import swung
from mdcad.assembly.tree import Assembly
from mdcad.core.errors import InputError, MdcadError, OutputError
from mdcad.documents.drawing.names import LIGHT_MESH
from mdcad.parts.part import Part, Placement
from mdcad.pipeline.record import Record
from mdcad.pipeline.structure import machines_of
from mdcad.sizing.design import Design, Item
from mdcad.solids import assembly, export
from mdcad.solids.stl import triangle_count
from mdcad.validation import tolerances
from mdcad.validation.files import clear_of_one_another, validate_assembly, validate_part
from mdcad.validation.findings import Expected, Verdict
from mdcad.validation.holding import Declared
from mdcad.validation.pieces import Bodies

ASSEMBLY_STEP, ASSEMBLY_GLB = "assembly.step", "assembly.glb"
# In mm.
PICTURE_CHORD, COARSEST_SHOWN = 0.1, 0.25
# In triangles: what all pieces of a part should be shown with, and what is too few to be worth lightening.
MOST_SHOWN, FEW_TRIANGLES = 120_000, 8000


class Whole(NamedTuple):
    """What the assembly's files are made from and judged by. Each machine's tree stands where the design has it."""

    placed: Sequence[Item]
    machines: Mapping[str, Assembly]
    declared: Declared | None

    @classmethod
    def of(cls, design: Design, record: Record) -> Whole:
        placed = [item._replace(part=_bare(item.part), cost=0.0) for item in design.assembly()]
        return cls(placed, _machines(design), Declared.read(record))


def _bare(part: Part) -> Part:
    return Part(part.name, part.shape, placements=part.placements, motion=part.motion, printing=part.printing)


def _machines(design: Design) -> dict[str, Assembly]:
    def bare(node: Assembly) -> Assembly:
        members = (_bare(each) if isinstance(each, Part) else bare(each) for each in node.members)
        return dataclasses.replace(node, members=tuple(members), joints=())

    return {
        owner: dataclasses.replace(bare(structure.tree), placements=(place * structure.tree.placements[0],))
        for owner, structure, place in machines_of(design)
    }


def model_part(
    item: Item, chord_error: float, folder: Path, formats: Collection[str] = (), spare_step: bool = True
) -> Record:
    """Writes its STEP and STL, and returns what its entry in `result.json` gains.

    Without `spare_step`, a STEP file that is not among the formats is removed once it is validated.
    """
    part, step, stl = item.part, folder / f"{item.stem}.step", folder / f"{item.stem}.stl"
    assert part.material is not None, f"{item.name} is made, so it needs a material"
    aim = tolerances.COARSE_VOLUME_AIM if chord_error > tolerances.CHORD_ERROR else tolerances.VOLUME_AIM
    with _kernel_failures(item.name):
        model = export.Model(part.shape)
        model.write_step(item.name, step)
        model.write_stl(chord_error, aim, stl)
    if pose := part.bed_pose:
        assembly.move_stl(stl, pose)
    if part.printing and "stl" in formats:
        formats = {*formats, "3mf"}
    gauges, package = part.shape.gauges(), folder / f"{item.stem}.3mf" if "3mf" in formats else None
    if package:
        assembly.write_3mf(item.name, stl, package)
    expected = Expected(model.volume, part.material.density, part.mass, gauges, chord_error, bool(part.printing), pose)
    verdict = validate_part(expected, step, stl, package)
    if not (spare_step or "step" in formats):
        step.unlink()
    return {
        "files": {suffix: f"{item.stem}.{suffix}" for suffix in ("step", "stl", "3mf") if suffix in formats},
        "volume_mm3": {name: float(f"{volume:.9g}") for name, volume in verdict.volumes.items()},
        "validation": _accepted(item.name, verdict),
        "gauges": [gauge.stored() for gauge in gauges],
    } | ({"pose_on_bed": dataclasses.asdict(pose)} if pose else {})


def assembly_totals(placed: Sequence[Item]) -> tuple[int, float]:
    """How many solids it holds, and their volume."""
    counts = [len(item.part.placements) for item in placed]
    return sum(counts), sum(count * item.part.shape.volume for count, item in zip(counts, placed, strict=True))


def assemble_step(whole: Whole, folder: Path) -> Record:
    """A part whose STEP file is in the folder is taken from that, and any other is modeled."""
    with _kernel_failures("the assembly"):
        assembly.write_step(_tree(whole, folder), folder / ASSEMBLY_STEP)
    verdict = validate_assembly(*assembly_totals(whole.placed), folder / ASSEMBLY_STEP, None, declared=whole.declared)
    return {"validation": _accepted("the assembly", verdict)}


def _tree(whole: Whole, folder: Path) -> list[assembly.Node]:
    """A machine has its subassemblies. The parts of other elements stand beside the machines."""
    (placed, machines, _), counts, model = whole, Counter[str](), cache(export.Model)
    looks = {
        item.name: (path if (path := folder / f"{item.stem}.step").exists() else model(item.part.shape), index)
        for index, item in enumerate(placed)
    }

    def nodes(name: str, member: Part | Assembly, owner: str = "") -> Iterator[assembly.Node]:
        for place in member.placements:
            label = piece_label(name, counts[name])
            counts[name] += 1
            if isinstance(member, Part):
                yield assembly.Node(label, place, *looks[name])
            else:
                inner = [node for each in member.members for node in nodes(f"{owner}-{each.name}", each, owner)]
                yield assembly.Node(label, place, members=inner)

    loose = [node for item in placed if item.owner not in machines for node in nodes(item.name, item.part)]
    return [*loose, *(node for owner, tree in machines.items() for node in nodes(f"{owner}-{tree.name}", tree, owner))]


def model_envelope(item: Item, chord_error: float, folder: Path) -> None:
    """The STL of a bought part, for the assembly alone."""
    with _kernel_failures(item.name):
        export.Model(item.part.shape).write_stl(chord_error, tolerances.COARSE_VOLUME_AIM, folder / f"{item.stem}.stl")


def model_outline(item: Item, folder: Path) -> None:
    """A coarse STL of any part, for a picture."""
    model_envelope(item, PICTURE_CHORD, folder)
    if pose := item.part.bed_pose:
        assembly.move_stl(folder / f"{item.stem}.stl", pose)


def lighter_chord(item: Item, pieces: int, chord_error: float, folder: Path) -> float | None:
    """For its pictures and sheets, whose memory grows with the triangles of all pieces. None if its STL will do."""
    triangles = triangle_count(folder / f"{item.stem}.stl")
    excess = triangles * pieces / MOST_SHOWN
    return min(chord_error * excess, COARSEST_SHOWN) if triangles > FEW_TRIANGLES and excess > 2 else None


def model_light(item: Item, chord_error: float, folder: Path) -> None:
    """Its corners lie on the solid, as those of a mesh that was thinned afterward would not."""
    with _kernel_failures(item.name):
        export.Model(item.part.shape).write_stl(chord_error, 1.0, path := folder / f"{item.stem}{LIGHT_MESH}")
    if pose := item.part.bed_pose:
        assembly.move_stl(path, pose)


def assemble_glb(whole: Whole, chord_error: float | None, folder: Path) -> Record:
    """From the parts' STL files. With a `chord_error` they must be clear of one another, at rest and in motion."""
    placed, _, declared = whole
    scene = assembly.scene_of(
        [(item.name, folder / f"{item.stem}.stl", item.part.of_mesh(item.part.placements)) for item in placed]
    )
    assembly.write_glb(scene, folder / ASSEMBLY_GLB)
    verdict = validate_assembly(*assembly_totals(placed), None, folder / ASSEMBLY_GLB, chord_error, declared)
    bodies = Bodies(scene.geometry, declared.cast if declared else ())
    if chord_error and (poses := moving_poses(placed)):
        verdict.findings.append(clear_of_one_another("no_collision_in_motion", bodies, poses, chord_error))
    if chord_error and (poses := swung_poses(whole)):
        verdict.findings.append(clear_of_one_another("no_collision_swung", bodies, poses, chord_error))
    return {"validation": _accepted("the assembly", verdict)}


def moving_poses(placed: Sequence[Item]) -> list[dict[str, tuple[str, np.ndarray]]]:
    """There are none if nothing moves."""
    poses: list[dict[str, tuple[str, np.ndarray]]] = [{} for _ in range(max(len(item.part.motion) for item in placed))]
    for name, _, _, part, *_ in placed if poses else ():
        labels = [piece_label(name, index) for index in range(len(part.placements))]
        paths = [_matrices(part.of_mesh(each)) for each in part.motion or [part.placements]]
        for pose, matrices in zip(poses, itertools.cycle(paths)):
            pose |= {label: (name, matrix) for label, matrix in zip(labels, matrices, strict=True)}
    return poses


def _matrices(placements: Sequence[Placement]) -> np.ndarray:
    rows = [(each.x_axis, each.direction((0.0, 1.0, 0.0)), each.z_axis, each.origin) for each in placements]
    matrices = np.tile(np.eye(4), (len(rows), 1, 1))
    matrices[:, :3] = np.reshape(rows, (-1, 4, 3)).transpose(0, 2, 1)
    return matrices


def swung_poses(source: Design | Whole) -> list[dict[str, tuple[str, np.ndarray]]]:
    """Of each machine that has something which swings, by itself."""

    def pieces(node: Part | Assembly, frames: np.ndarray) -> Iterator[tuple[str, np.ndarray]]:
        places = (frames[:, None] @ matrices(node.placements)).reshape(-1, 4, 4)
        if isinstance(node, Part):
            yield from ((node.name, each) for each in places)
        else:
            yield from (each for member in node.members for each in pieces(member, places))

    poses, matrices = [], cache(_matrices)
    for owner, machine in (source.machines if isinstance(source, Whole) else _machines(source)).items():
        for tree in swung(machine):
            counts, pose = Counter[str](), {}
            for name, place in pieces(tree, np.eye(4)[None]):
                pose[piece_label(f"{owner}-{name}", counts[name])] = (f"{owner}-{name}", place)
                counts[name] += 1
            poses.append(pose)
    return poses


@contextlib.contextmanager
def _kernel_failures(name: str) -> Iterator[None]:
    try:
        yield
    except (OSError, MemoryError, InputError):
        raise
    except Exception as error:  # The kernel's exceptions share no base class.
        cause = error if isinstance(error, MdcadError) else f"{type(error).__name__} {error}"
        raise OutputError(f"{name} could not be modeled: {cause}") from error


def _accepted(name: str, verdict: Verdict) -> list[Record]:
    if verdict.failures:
        raise OutputError(f"{name} failed validation: {'; '.join(map(str, verdict.failures))}. No file was written.")
    return [finding.stored() for finding in verdict.findings]
