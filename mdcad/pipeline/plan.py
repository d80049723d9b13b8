"""The jobs of a build, and what each waits for. Importing this loads the CAD kernel.

A job that is `kept` is given no more than it reads, since whatever it is given is in its fingerprint.
"""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from functools import partial
from pathlib import Path

from mdcad.documents.drawing.names import LIGHT_MESH
from mdcad.documents.parts_list import holds_machine
from mdcad.pipeline import models, papers, reporting
from mdcad.pipeline.as_built import write_as_built
from mdcad.pipeline.ledger import kept
from mdcad.pipeline.record import Record
from mdcad.pipeline.scheduling import Done, Job, Task
from mdcad.sizing.design import Design, Item

MODELING, OUTLINING, DRAWING = "Modeling and validating", "Outlining", "Drawing"
ASSEMBLING, FITTING = ("Assembling", "the parts"), ("Validating", "the assembly")
PLOTTING, PINNING = ("Plotting", "the diagrams"), ("Writing", "the design as built")
GATHERING, LIGHTENING = ("Gathering", "the flat parts"), ("Meshing", "for the pictures")
PICTURING, SKETCHING = ("Picturing", "the whole"), ("Picturing", "the parts")
# Files that are always made, each with the format that keeps it.
KEPT_WITH = {"step": "step", "stl": "stl", "glb": "stl"}
Jobs = dict[Task, Job]


def solid_jobs(design: Design, record: Record, formats: Collection[str], folder: Path, stress: bool) -> Jobs:
    """Every file that the kernel writes, and all validation. A forced design may collide."""
    chord_error, placed, jobs = record["chord_error_mm"], design.assembly(), Jobs()
    machine, solid = holds_machine(design), sorted({*formats} & {"step", "stl", "3mf"})
    for item in _made(design):
        call = partial(models.model_part, _shaped(item), chord_error, folder=folder, formats=solid, spare_step=stress)
        jobs[MODELING, item.name] = Job(partial(kept, call))
    for item in (item for item in (*placed, *reporting.pictured(design)) if item.part.bought):
        envelope = partial(models.model_envelope, _shaped(item), chord_error, folder=folder)
        jobs[OUTLINING, item.name] = Job(partial(kept, envelope))
    if placed:
        whole = models.Whole.of(design, record)
        call = partial(models.assemble_glb, whole, chord_error if design.passed else None, folder=folder)
        meshes = [f"{item.stem}.stl" for item in placed]
        jobs[FITTING] = Job(partial(kept, call, meshes), _meshing(jobs), heavy=machine)
        if "step" in formats:
            call = partial(models.assemble_step, whole, folder=folder)
            bodies = [f"{item.stem}.step" for item in placed if not item.part.bought]
            jobs[ASSEMBLING] = Job(partial(kept, call, bodies), _meshing(jobs), heavy=machine)
    return jobs


def paper_jobs(
    design: Design, record: Record, formats: Collection[str], folder: Path, home: Path, solids: Jobs
) -> Jobs:
    """The slow ones first, and then what needs the drawings of the parts."""
    meshed, machine, jobs = _meshing(solids), holds_machine(design), Jobs()
    reported, drawn = bool({"pdf", "html"} & {*formats}), sorted({"pdf", "dxf"} & {*formats})
    if "dxf" in formats and machine:
        jobs[GATHERING] = Job(partial(reporting.write_flats, design, folder))
    gathered = frozenset(jobs)
    if machine and (reported or drawn):
        jobs[LIGHTENING] = Job(partial(_lighten, design, record["chord_error_mm"], folder), meshed)
        meshed |= {LIGHTENING}
    if reported:
        jobs[PICTURING] = Job(partial(reporting.write_picture, design, folder), meshed, heavy=machine)
    if "pdf" in formats and any(result.structure for result in design.results.values()):
        jobs["Writing", "the manual"] = Job(
            lambda done: reporting.write_manual(design, done[PICTURING][0], done.get(GATHERING, {}), folder),
            needs=gathered | {PICTURING},
            heavy=True,
        )
    sheets = papers.sheet_jobs(design, drawn, folder, meshed) if drawn else {}
    jobs |= {PINNING: Job(partial(write_as_built, design, folder, home))}
    if reported:
        jobs[PLOTTING] = Job(partial(reporting.plots_of, design))
        jobs[SKETCHING] = Job(partial(reporting.part_pictures, design, folder), meshed)
    parts = {
        (DRAWING, item.name): Job(partial(kept, papers.part_job(design, _placeless(item), drawn, folder)))
        for item in (_made(design) if drawn else ())
    }

    def report(name: str, done: Done) -> None:
        made = record | {"parts": part_entries(design, record, done)}
        reporting.write_report(design, made, done[PLOTTING], done[SKETCHING], done[PICTURING], folder / name)

    needs = frozenset({*(task for task in meshed if task[0] == MODELING), PLOTTING, SKETCHING, PICTURING})
    for name in (f"report.{suffix}" for suffix in ("pdf", "html") if suffix in formats):
        jobs["Writing", name] = Job(partial(report, name), needs=needs, heavy=machine)
    jobs |= sheets | parts
    if "pdf" in formats and (sheets or parts):
        binding = partial(papers.bind, design, folder)
        jobs["Binding", "the drawings"] = Job(binding, frozenset(parts), frozenset(sheets), heavy=machine)
    return jobs


def part_entries(design: Design, record: Record, done: Done) -> list[Record]:
    """Those of `result.json`, with what the jobs that are done have added."""
    entries = []
    for item, entry in zip(design.items(), record["parts"], strict=True):
        modeled = done.get((MODELING, item.name), {"files": {}, "volume_mm3": {}, "validation": []})
        files = modeled["files"] | done.get((DRAWING, item.name), {}) | entry.get("files", {})
        entries.append(entry | modeled | {"files": files})
    return entries


def assembly_entry(design: Design, done: Done, formats: Collection[str]) -> Record | None:
    """Its GLB is always made and validated, and is kept with the STL files."""
    if FITTING not in done:
        return None
    written = {"step": done.get(ASSEMBLING), "glb": done[FITTING]}
    solids, volume = models.assembly_totals(design.assembly())
    return {
        "files": {suffix: f"assembly.{suffix}" for suffix in written if KEPT_WITH[suffix] in formats},
        "solids": solids,
        "volume_mm3": float(f"{volume:.9g}"),
        "validation": [finding for each in written.values() if each for finding in each["validation"]],
    }


def unwanted(design: Design, formats: Collection[str], folder: Path) -> set[str]:
    """The files that were made only for others to be made from."""
    envelopes = {f"{item.stem}.stl" for item in design.items() if item.part.bought}
    envelopes |= {f"{item.stem}{LIGHT_MESH}" for item in design.items()}
    return {
        path.name
        for path in folder.iterdir()
        if path.name in envelopes or KEPT_WITH.get(path.suffix[1:], "always") not in (*formats, "always")
    }


def _lighten(design: Design, chord_error: float, folder: Path) -> None:
    for item in design.assembly():
        if len(places := item.part.placements) > 1 and (
            chord := models.lighter_chord(item, len(places), chord_error, folder)
        ):
            kept(partial(models.model_light, _shaped(item), chord, folder=folder))


def _made(design: Design) -> list[Item]:
    return sorted((item for item in design.items() if not item.part.bought), key=lambda item: -item.part.mass)


def _meshing(jobs: Jobs) -> frozenset[Task]:
    return frozenset(task for task in jobs if task[0] in (MODELING, OUTLINING))


def _placeless(item: Item) -> Item:
    return item._replace(part=item.part.at(), cost=0.0)


def _shaped(item: Item) -> Item:
    """With what its solid is made from and judged by."""
    return _placeless(item._replace(part=replace(item.part, quantity=1, notes=(), kerf=0.0)))
