"""From a sized design to an output folder."""

from __future__ import annotations

import contextlib
import importlib.util
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path

from mdcad.core.errors import CheckError, InputError, OutputError
from mdcad.core.reuse import Notes
from mdcad.core.spelling import suggest
from mdcad.documents.cut_list import write_cut_list
from mdcad.documents.parts_list import holds_machine, write_parts_list
from mdcad.pipeline import reporting
from mdcad.pipeline.as_built import write_as_built
from mdcad.pipeline.folder import replacing, stored_record
from mdcad.pipeline.record import RESULT_FILE, Record, as_json, design_record
from mdcad.sizing.design import Design, file_stem
from mdcad.solids.kernel import load_kernel
from mdcad.validation import tolerances

USUAL_FORMATS = ("step", "stl", "dxf", "pdf", "html")
FORMATS = (*USUAL_FORMATS, "3mf")
Progress = Callable[[str], object]


@dataclass(frozen=True)
class Build:
    """A folder that was written. `record` is the content of its `result.json`.

    `reused` names the files of parts, sheets and the assembly that were taken from the build before.
    """

    folder: Path
    design: Design = field(repr=False)
    record: Record = field(repr=False)
    reused: tuple[str, ...] = field(default=(), repr=False, compare=False)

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
    clean: bool = False,
) -> Build:
    """Every made part is exported as STEP and STL and validated, whichever formats are kept.

    `extra` is added to `result.json`. `stress` adds the finite-element check; a design that fails it is written only
    with `force`. Unless it is `clean`, what has not changed is taken from the folder.
    """
    record = design_record(design) | (extra or {})
    record["chord_error_mm"] = design.chord_error or tolerances.CHORD_ERROR
    with replacing(folder) as staging:
        if "cadquery" not in sys.modules:
            progress("Loading the CAD kernel")
        load_kernel()
        from mdcad.pipeline import ledger, papers, plan, scheduling
        from mdcad.pipeline.tooling import tooling

        tools, done, notes = tooling(), scheduling.Done(), Notes()
        before = ledger.earlier_build(None if clean else folder, tools)
        solids = plan.solid_jobs(design, record, formats, staging, stress)
        if stress:
            # Each drawing bears its element's status, which the stresses may change.
            scheduling.run(solids, done, before, notes, progress, forking)
            record["parts"] = plan.part_entries(design, record, done)
            design = _stressed(design, record, staging, progress, force)
        jobs = solids | plan.paper_jobs(design, record, formats, staging, folder, solids)
        scheduling.run(jobs, done, before, notes, progress, forking)
        record["parts"] = plan.part_entries(design, record, done)
        record["assembly"] = plan.assembly_entry(design, done, formats)
        papers.enter(design, done, record)
        if holds_machine(design):
            write_cut_list(design, staging / "cut_list.csv", done.get(plan.GATHERING))
        write_parts_list(design, staging / "bom.csv")

        unwanted = plan.unwanted(design, formats, staging)
        record["files"] = sorted({path.name for path in staging.iterdir()} - unwanted)
        ledger.write_ledger(notes, tools, staging, unwanted)
        for name in unwanted:
            (staging / name).unlink()
        (staging / RESULT_FILE).write_text(as_json(record), encoding="utf-8", errors="replace")
    return Build(folder, design, record, tuple(sorted(notes.reused - unwanted)))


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


def _stressed(design: Design, record: Record, folder: Path, progress: Progress, force: bool) -> Design:
    from mdcad.pipeline.stress import stressed

    rated = stressed(design, record, folder, progress)
    if not (rated.passed or force):
        for entry in record["parts"]:
            entry["files"] = {}
        raise StressError(rated, record)
    return rated
