"""`as_built.toml`: the design with every selected size given, so that a later release makes the same parts."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from mdcad.core.choices import AS_BUILT
from mdcad.core.errors import InputError
from mdcad.core.version import FORMAT, VERSION
from mdcad.documents.lettering import one_line
from mdcad.pipeline.design_file import Source, size_source
from mdcad.sizing.advice import gathered
from mdcad.sizing.design import Design
from mdcad.sizing.keeping import choices_of, fingerprint
from mdcad.sizing.kinds import element_class, kind_names
from mdcad.sizing.result import Result

AS_BUILT_FILE = "as_built.toml"
HEAD = f"""\
# As built, by mdcad {VERSION}. Every size that was selected is given, so it is kept and checked.
# A table as_built holds the sizes that have no key, and a fingerprint by which mdcad warns if the parts change.
# To select anew, delete that table and the keys marked "selected".
"""
Table = dict[str, Any]
# Sizes one table of the design. None if its keys are refused.
Sizer = Callable[[Table], Result | None]


def write_as_built(design: Design, folder: Path, home: Path) -> None:
    """`home` is where the file will lie, from which it names its catalogs."""
    (folder / AS_BUILT_FILE).write_text(as_built_text(design, home), encoding="utf-8", errors="replace")


def as_built_text(design: Design, home: Path = Path()) -> str:
    import tomlkit

    def written(value: Any) -> Any:
        if isinstance(value, Mapping):
            table = tomlkit.inline_table()
            table.update({name: written(each) for name, each in value.items()})
            return table
        if isinstance(value, list):
            array = tomlkit.array()
            array.extend(map(written, value))
            return array.multiline(len(value) > 1 and isinstance(value[0], Mapping))
        return tomlkit.item(value)

    def lines(keys: Mapping[str, Any], remark: str = "") -> list[str]:
        return [f"{tomlkit.key(name).as_string()} = {written(each).as_string()}{remark}" for name, each in keys.items()]

    settings = _settings(design)
    text = [HEAD, *lines(settings | ({"catalogs": _way_to(design.catalogs, home)} if design.catalogs else {}))]
    settings |= {"catalogs": str(design.catalogs)} if design.catalogs else {}
    for name, result in design.results.items():
        if result.kind not in kind_names():
            text += ["", f"# {one_line(name)} comes from a script. Keep the script with this file."]
            continue
        keys, label = {"kind": result.kind, **result.inputs}, tomlkit.key(name).as_string()
        sizes, pinned = _pinned(result, keys, _sizer(settings))
        text += ["", f"[{label}]", *lines(keys), *lines(sizes, "  # selected")]
        text += ["", f"[{label}.{AS_BUILT}]", *lines(choices_of(pinned))]
    return "\n".join(text) + "\n"


def _settings(design: Design) -> Table:
    """The title stands for the file's name, which this one no longer has."""
    settings: Table = {"format": FORMAT, "title": design.title or design.name}
    if design.units != "metric":
        settings |= {"units": design.units, "stock": "metric"}
    if design.chord_error:
        settings["chord_error"] = f"{design.chord_error:.12g} mm"
    return settings | dict(design.preferences)


def _way_to(folder: Path, home: Path) -> str:
    try:
        return Path(os.path.relpath(folder.resolve(), home.resolve())).as_posix()
    except ValueError:  # On another drive.
        return folder.resolve().as_posix()


def _sizer(settings: Table) -> Sizer:
    def size(table: Table) -> Result | None:
        with contextlib.suppress(InputError):
            return size_source(Source("", "", {**settings, "element": table})).results["element"]
        return None

    return size


def _pinned(result: Result, keys: Table, size: Sizer) -> tuple[Table, Result]:
    """The selected sizes that can be given together and leave the parts as they are, and the result with those."""
    kind, wanted = element_class(result.kind), result.selected

    def is_read(sizes: Table) -> bool:
        with contextlib.suppress(InputError):
            return bool(kind(**result.inputs, **sizes))
        return False

    def same(sizes: Table) -> Result | None:
        other = size(keys | sizes | {AS_BUILT: choices_of(result)})
        return other if other and (fingerprint(other), other.status) == (fingerprint(result), result.status) else None

    # Keys that name rows of the user's catalogs can be read only with the whole design.
    sizes = gathered(wanted, is_read) if is_read({}) else dict(wanted)
    if sizes and (other := same(sizes)):
        return sizes, other
    # A machine is too slow to size once for each key.
    if result.elements or not sizes:
        return {}, result
    sizes = gathered(wanted, same)
    return sizes, same(sizes) or result
