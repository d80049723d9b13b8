"""What the workers are asked to do."""

from __future__ import annotations

import importlib
import itertools
import pickle
import zipfile
from collections.abc import Collection
from pathlib import Path
from typing import Any

from mdcad.core.errors import CheckError, InputError
from mdcad.core.spelling import known_as
from mdcad.core.text import key_name
from mdcad.documents.prose import with_equivalents
from mdcad.pipeline.design_file import Source, size_source
from mdcad.sizing.design import file_stem
from mdcad.sizing.hints import without_hints
from mdcad.sizing.kinds import element_class, kind_names
from mdcad.solids.kernel import load_kernel
from mdcad.web.editing import data_of
from mdcad.web.forms import form_of, settings_form
from mdcad.web.verdict import verdict_of
from mdcad.web.working import tell

# The steps of a build that are not those of one part.
CLOSING_STEPS = 12
FILES = "files"


def load_sizing() -> None:
    element_class("gear_pair")


def load_building() -> None:
    load_kernel()


def load_modeling() -> None:
    load_kernel()
    for module in ("web.scene", "documents.drawing.parts", "documents.drawing.svg", "documents.report.writing"):
        importlib.import_module(f"mdcad.{module}")


def opened(text: str) -> dict[str, Any]:
    """The data of a file, spelled as its forms are, and those forms."""
    data, forms = data_of(text), {}
    for name, table in data.items():
        written = table.get("kind") if isinstance(table, dict) else None
        if isinstance(written, str) and (kind := known_as(key_name(written), kind_names())) in kind_names():
            forms[written] = form_of(kind)
            try:
                data[name] = element_class(kind).spelled(table)
            except InputError as error:
                raise error.at(f"[{name}]") from None
    return {"text": text, "data": data, "forms": forms, "settings": settings_form()}


def sized(source: Source) -> tuple[dict[str, Any], bytes]:
    with without_hints():
        design = size_source(source)
    return verdict_of(design), pickle.dumps(design)


def hints(source: Source) -> list[str]:
    """Of each table. They take a selection of their own, for which the verdict does not wait."""
    design = size_source(source)
    return [with_equivalents(result.hint, design.units) for result in design.results.values()]


def scene(design: bytes, known: Collection[str]) -> dict[str, Any]:
    load_kernel()
    from mdcad.web.scene import scene_of

    return scene_of(pickle.loads(design), known)


def drawing(pickled: bytes, number: int) -> str | None:
    """None for a part that is bought."""
    from mdcad.documents.drawing import parts, svg

    design = pickle.loads(pickled)
    item = next(itertools.islice(design.items(), number, None), None)
    if item is None or item.part.bought:
        return None
    return svg.sheet_svg(parts.part_sheet(design, item))


def calculation(design: bytes) -> str:
    from mdcad.documents.report.writing import notebook_html

    body = notebook_html(pickle.loads(design), unfolded=True)
    return f'<!doctype html><html lang="en"><meta charset="utf-8">{body}</html>'


def built(source: Source, force: bool, folder: Path) -> dict[str, Any]:
    """Leaves `build.zip` in the folder, and in its `FILES` what the next build may keep.

    The share that it tells is a guess, for the length of a bar.
    """
    from mdcad.pipeline.building import build_design, read_formats

    tell({"step": "Sizing", "share": 0.03})
    design = size_source(source)
    if not design.passed and not force:
        raise CheckError(with_equivalents("\n".join(design.failures), design.units))
    made, stem = sum(not item.part.bought for item in design.items()), file_stem(design.name)
    steps, done = 2 * made + sum(item.part.bought for item in design.assembly()) + CLOSING_STEPS, itertools.count(1)

    def progress(step: str) -> None:
        tell({"step": step, "share": min(0.05 + 0.9 * next(done) / steps, 0.95)})

    build = build_design(design, folder / FILES, read_formats(None), progress, forking=True)
    tell({"step": "Packing the zip", "share": 0.97})
    with zipfile.ZipFile(folder / "build.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=2) as archive:
        for path in build.files:
            archive.write(path, f"{stem}/{path.name}")
    checks = sum(len(each["validation"]) for each in (*build.record["parts"], build.record["assembly"]) if each)
    counts = {"files": len(build.files), "reused": len(build.reused), "checks": checks}
    return {"name": f"{stem}.zip", **counts, "passed": design.passed}
