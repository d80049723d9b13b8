"""From a sized design to an output folder."""

from __future__ import annotations

import contextlib
import importlib.util
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from mdcad.core.errors import CheckError, InputError, OutputError
from mdcad.core.spelling import suggest
from mdcad.documents.cut_list import write_cut_list
from mdcad.documents.parts_list import holds_machine, write_parts_list
from mdcad.pipeline import papers, reporting
from mdcad.pipeline.as_built import write_as_built
from mdcad.pipeline.folder import replacing, stored_record
from mdcad.pipeline.record import RESULT_FILE, Record, as_json, design_record
from mdcad.pipeline.workers import results_of
from mdcad.sizing.design import Design, file_stem
from mdcad.solids.kernel import load_kernel
from mdcad.validation import tolerances

USUAL_FORMATS = ("step", "stl", "dxf", "pdf", "html")
FORMATS = (*USUAL_FORMATS, "3mf")
# Files that are always made, each with the format that keeps it.
KEPT_WITH = {"step": "step", "stl": "stl", "glb": "stl"}
Progress = Callable[[str], object]
Task = tuple[str, str]
MODELING, DRAWING = "Modeling and validating", "Drawing"
ASSEMBLING, PLOTTING = ("Assembling", "the parts"), ("Plotting", "the diagrams")
PINNING, GATHERING = ("Writing", "the design as built"), ("Gathering", "the flat parts")
FITTING, BALLOONING, REPORTING = ("Validating", "the assembly"), ("Drawing", "the whole"), ("Writing", "the report")


@dataclass(frozen=True)
class Build:
    """A folder that was written. `record` is the content of its `result.json`."""

    folder: Path
    design: Design = field(repr=False)
    record: Record = field(repr=False)

    @property
    def passed(self) -> bool:
        return self.design.passed

    @property
    def files(self) -> list[Path]:
        return [self.folder / name for name in (RESULT_FILE, *self.record["files"])]


class StressError(CheckError):
    """A design passed its worksheet, and fails on a model. `record` is what `result.json` would have held."""

    def __init__(self, design: Design, record: Record) -> None:
        super().__init__(" ".join(design.failures))
        self.design, self.record = design, record


def read_formats(formats: str | Iterable[str] | None) -> set[str]:
    if formats is None:
        return set(USUAL_FORMATS)
    names = {name.strip().lower() for name in (formats.split(",") if isinstance(formats, str) else formats)}
    for name in sorted(names - set(FORMATS)) or [""] * (not names):
        raise InputError(f'"{name}" is no known format. {suggest(name, FORMATS)}', "formats")
    return names


def require_solver() -> None:
    if not all(map(importlib.util.find_spec, ("ngsolve", "netgen"))):
        raise InputError("needs the solver ngsolve. Install it with: pip install ngsolve", "stress")


def default_folder(design: Design) -> Path:
    return Path("outputs", file_stem(design.name))


def build_design(
    design: Design,
    folder: Path,
    formats: set[str],
    progress: Progress,
    forking: bool = False,
    extra: Record | None = None,
    stress: bool = False,
    force: bool = True,
) -> Build:
    """Every made part is exported as STEP and STL and validated, whichever formats are kept.

    `extra` is added to `result.json`. `stress` adds the finite-element check; a design that fails it is written only
    with `force`.
    """
    record = design_record(design) | (extra or {})
    record["chord_error_mm"] = design.chord_error or tolerances.CHORD_ERROR
    with replacing(folder) as staging:
        if "cadquery" not in sys.modules:
            progress("Loading the CAD kernel")
        load_kernel()
        jobs = _jobs(design, record, formats, staging) | {PINNING: partial(write_as_built, design, staging, folder)}
        done = _run(jobs, progress, forking)
        for item, entry in zip(design.items(), record["parts"], strict=True):
            entry |= done.get((MODELING, item.name), {"files": {}, "volume_mm3": {}, "validation": []})
            entry["files"] |= done.get((DRAWING, item.name), {})
        if stress:
            design = _stressed(design, record, formats, staging, progress, force)
        # Only for a machine do these take long enough to repay new workers.
        machine = holds_machine(design)
        gathered = done.get(GATHERING)
        done = _run(_closing_jobs(design, record, done, formats, staging), progress, forking and machine)
        record["assembly"] = done.get(FITTING)
        papers.enter(design, done.get(BALLOONING, {}), record)
        if machine:
            write_cut_list(design, staging / "cut_list.csv", gathered)
        write_parts_list(design, staging / "bom.csv")

        envelopes = {f"{item.stem}.stl" for item in design.items() if item.part.bought}
        for path in list(staging.iterdir()):
            if path.name in envelopes or KEPT_WITH.get(path.suffix[1:], "always") not in (*formats, "always"):
                path.unlink()
        record["files"] = sorted(path.name for path in staging.iterdir())
        (staging / RESULT_FILE).write_text(as_json(record), encoding="utf-8", errors="replace")
    return Build(folder, design, record)


def write_sized(design: Design, folder: Path) -> Build:
    """What `mdcad size` writes: the record, the design as built and the picture. Nothing is validated."""
    with contextlib.suppress(InputError):
        if "assembly" in stored_record(folder):
            raise OutputError(f"{folder} holds a build, which these files would replace. Choose another folder.")
    record = design_record(design)
    with replacing(folder) as staging:
        write_as_built(design, staging, folder)
        if shown := reporting.pictured(design):
            load_kernel()
            from mdcad.pipeline import models

            for item in shown:
                models.model_outline(item, staging)
            reporting.write_picture(design, staging)
            for item in shown:
                (staging / f"{item.stem}.stl").unlink()
        record["files"] = sorted(path.name for path in staging.iterdir())
        (staging / RESULT_FILE).write_text(as_json(record), encoding="utf-8", errors="replace")
    return Build(folder, design, record)


def _stressed(
    design: Design, record: Record, formats: set[str], folder: Path, progress: Progress, force: bool
) -> Design:
    from mdcad.pipeline.stress import stressed

    rated = stressed(design, record, folder, progress)
    if not (rated.passed or force):
        for entry in record["parts"]:
            entry["files"] = {}
        raise StressError(rated, record)
    if rated.failures != design.failures:
        # Each drawing bears its element's status.
        jobs = _jobs(rated, record, formats, folder)
        _run({task: job for task, job in jobs.items() if task[0] == DRAWING}, progress, False)
    return rated


def _run(jobs: dict[Task, Callable[[], Any]], progress: Progress, forking: bool) -> dict[Task, Any]:
    done = {}
    with contextlib.closing(results_of(list(jobs.values()), forking)) as results:
        for task in jobs:
            progress(" ".join(task))
            done[task] = next(results)
    return done


def _jobs(design: Design, record: Record, formats: set[str], folder: Path) -> dict[Task, Callable[[], Any]]:
    """The work that can go side by side, the slowest first."""
    from mdcad.pipeline import models

    jobs: dict[Task, Callable[[], Any]] = {}
    chord_error = record["chord_error_mm"]
    if "step" in formats and design.assembly():
        jobs[ASSEMBLING] = partial(models.assemble_step, design, record, folder)
    made = sorted((item for item in design.items() if not item.part.bought), key=lambda item: -item.part.mass)
    for item in made:
        jobs[MODELING, item.name] = partial(models.model_part, item, chord_error, folder, formats)
    for item in (item for item in (*design.assembly(), *reporting.pictured(design)) if item.part.bought):
        jobs["Outlining", item.name] = partial(models.model_envelope, item, chord_error, folder)
    if {"pdf", "html"} & formats:
        jobs[PLOTTING] = partial(reporting.plots_of, design)
    if "dxf" in formats and holds_machine(design):
        jobs[GATHERING] = partial(reporting.write_flats, design, folder)
    for item in made if {"pdf", "dxf"} & formats else ():
        jobs[DRAWING, item.name] = papers.part_job(design, item, formats, folder)
    return jobs


def _closing_jobs(
    design: Design, record: Record, done: dict[Task, Any], formats: set[str], folder: Path
) -> dict[Task, Callable[[], Any]]:
    """The work that needs the STL files of all parts."""
    jobs: dict[Task, Callable[[], Any]] = {}
    if {"pdf", "dxf"} & formats and record["parts"]:
        jobs[BALLOONING] = partial(papers.draw_design, design, formats, folder)
    if design.assembly():
        jobs[FITTING] = partial(_assembly, design, done.get(ASSEMBLING), record, formats, folder)
    if PLOTTING in done:
        earlier = done[PLOTTING], done.get(GATHERING, {})
        jobs[REPORTING] = partial(reporting.write_reports, design, record, *earlier, formats, folder)
    return jobs


def _assembly(design: Design, step: Record | None, record: Record, formats: set[str], folder: Path) -> Record:
    """Its GLB is always made and validated, and is kept with the STL files. A forced design may collide."""
    from mdcad.pipeline import models

    placed, chord_error = design.assembly(), record["chord_error_mm"] if design.passed else None
    written = {"step": step, "glb": models.assemble_glb(design, chord_error, record, folder)}
    solids, volume = models.assembly_totals(placed)
    return {
        "files": {suffix: f"assembly.{suffix}" for suffix in written if KEPT_WITH[suffix] in formats},
        "solids": solids,
        "volume_mm3": float(f"{volume:.9g}"),
        "validation": [finding for each in written.values() if each for finding in each["validation"]],
    }
