"""The public functions."""

from __future__ import annotations

import dataclasses
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mdcad.core.errors import CheckError, InputError, OutputError
from mdcad.core.units import mm
from mdcad.parts.part import Part
from mdcad.pipeline.building import Build, Progress, build_design, default_folder, read_formats, require_solver
from mdcad.pipeline.checking import check_folder, failures_of
from mdcad.pipeline.design_file import Settings, size_design
from mdcad.sizing.design import Design
from mdcad.sizing.element import Element
from mdcad.sizing.result import Result
from mdcad.solids.kernel import load_kernel

if TYPE_CHECKING:
    import cadquery

FilePath = str | os.PathLike[str]


def size(source: FilePath | Design | Result | Element[Any] | Mapping[str, Result | Element[Any]]) -> Design:
    """Sizes a design file, a template, one element, or several elements under their names."""
    if isinstance(source, Design):
        return source
    if isinstance(source, str | os.PathLike):
        return size_design(source)
    if isinstance(source, Element):
        source = source.size()
    if isinstance(source, Result):
        return Design(source.kind, {source.kind: source})
    if not (
        isinstance(source, Mapping) and source and all(isinstance(each, Result | Element) for each in source.values())
    ):
        raise InputError("takes a design file's path, an element, its result, or a dict of those by name.", "source")
    results = {str(name): each if isinstance(each, Result) else each.size() for name, each in source.items()}
    return Design(next(iter(results)), results)


def build(
    source: FilePath | Design | Result | Element[Any] | Mapping[str, Result | Element[Any]],
    folder: FilePath | None = None,
    *,
    formats: str | Iterable[str] | None = None,
    force: bool = False,
    title: str | None = None,
    units: str | None = None,
    chord_error: Any = None,
    progress: Progress | None = None,
    stress: bool = False,
    clean: bool = False,
) -> Build:
    """Sizes, models, exports, validates and documents, into `folder` or `outputs/<name>`.

    Raises CheckError if a check fails, unless `force`; OutputError if a file fails validation. Either
    leaves the folder as it was. `title`, `units` and `chord_error` are as in a design file. `stress` adds the
    finite-element check, on which a design can fail too. Unless it is `clean`, a build takes what has not changed
    from the one that the folder holds.
    """
    if stress:
        require_solver()
    wanted, settings = read_formats(formats), Settings(title=title, units=units, chord_error=chord_error)  # type: ignore[arg-type]
    changes = {name: getattr(settings, name) for name in settings.model_fields_set}
    if settings.chord_error:
        changes["chord_error"] = mm(settings.chord_error)
    design = dataclasses.replace(size(source), **changes)
    if not design.passed and not force:
        raise CheckError(" ".join(design.failures))
    target = default_folder(design) if folder is None else Path(folder)
    return build_design(design, target, wanted, progress or _silent, stress=stress, force=force, clean=clean)


def check(folder: FilePath) -> None:
    """Validates the files of an output folder again. Raises OutputError, naming each check that fails."""
    if failures := failures_of(check_folder(Path(folder), _silent)[1]):
        raise OutputError(failures)


def solid(part: Part) -> cadquery.Solid:
    """The part's solid in millimeters, to go on modeling with. That of a bought part is its envelope."""
    if not isinstance(part, Part):
        raise InputError('takes one of a result\'s parts, such as result.parts["pinion"].', "part")
    load_kernel()
    from mdcad.solids.shapes import solid_of

    return solid_of(part.shape)


def _silent(message: str) -> None:
    pass
