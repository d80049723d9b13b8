"""`mdcad build --watch`."""

from __future__ import annotations

import contextlib
import importlib
import multiprocessing
import os
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from mdcad.cli import terminal
from mdcad.core.errors import InputError, MdcadError
from mdcad.pipeline.design_file import catalog_folder
from mdcad.pipeline.workers import die_with
from mdcad.sizing.kinds import template_names
from mdcad.solids.kernel import load_kernel

POLL_SECONDS = 0.1
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
Stamp = tuple[int, ...] | None
SLOW_TO_LOAD = (
    *("pipeline.building", "pipeline.plan", "documents.assembly.sheets", "documents.manual.writing"),
    *("documents.drawing.dxf", "documents.drawing.parts", "documents.drawing.pdf"),
    *("documents.report.plots", "documents.report.viewer", "documents.report.writing"),
)


def watch(source: str, words: Sequence[str], build: Callable[[], None], forking: bool) -> None:
    """Builds now and after each save, until interrupted. A build that goes wrong is reported, and no more."""
    path = Path(source)
    if source in template_names():
        raise InputError(f"is no file, so it cannot be watched. `mdcad new {source}` writes one.", where=source)
    if _stamp(path) is None:
        raise InputError("is no file, so it cannot be watched.", where=source)
    with contextlib.suppress(KeyboardInterrupt):
        with terminal.progress() as progress:
            progress("Loading the CAD kernel")
            load_kernel()
            for module in SLOW_TO_LOAD:
                importlib.import_module(f"mdcad.{module}")
        for _ in saves(path, words):
            if forking and sys.platform == "linux":
                _in_a_fork(build)
            else:
                _reporting(build)
            terminal.say(f"Watching {source}. Ctrl+C stops.", "bold", stderr=True)


def saves(path: Path, words: Sequence[str]) -> Iterator[None]:
    """Yields at the start, and whenever the file or a catalog that it names has changed and come to rest.

    Editors save in several steps, and some take the file away for a moment.
    """
    seen: object = None
    built = read = catalogs = None
    while True:
        if (stamp := _stamp(path)) != read:
            read, catalogs = stamp, catalog_folder(path, words)
        before, seen = seen, (stamp, _table_stamps(catalogs))
        if stamp and seen == before and seen != built:
            built = seen
            yield
        time.sleep(POLL_SECONDS)


def _table_stamps(folder: Path | None) -> dict[Path, Stamp]:
    """Without the lock files of editors."""
    try:
        paths = [path for path in (folder.iterdir() if folder else ()) if not path.name.startswith((".", "~$"))]
    except (OSError, ValueError):
        return {}
    return {path: _stamp(path) for path in paths if path.suffix.lower() in TABLE_SUFFIXES}


def _stamp(path: Path) -> Stamp:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def _reporting(build: Callable[[], None]) -> None:
    try:
        build()
    except MdcadError as error:
        terminal.say(str(error), "red", stderr=True)
    sys.stdout.flush()


def _in_a_fork(build: Callable[[], None]) -> None:
    """A build leaves threads behind, after which the next could not safely fork its workers. And it may crash."""

    def child(parent: int) -> None:
        die_with(parent)
        with contextlib.suppress(KeyboardInterrupt):
            _reporting(build)

    process = multiprocessing.get_context("fork").Process(target=child, args=(os.getpid(),))
    process.start()
    try:
        process.join()
    finally:
        # When the watch is stopped, the build needs a moment to clear its unfinished files away.
        process.terminate()
        process.join(2)
        process.kill()
    if process.exitcode:
        terminal.say("The build crashed, or ran out of memory.", "red", stderr=True)
