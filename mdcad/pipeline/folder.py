"""An output folder. A build replaces the earlier one whole or not at all, and touches no one else's files.

Each build writes into a hidden work folder, and holds the lock in it for as long as it lives. The lock of the output
folder is held only to make a work folder, to clear dead ones away, and to swap the files.
"""

from __future__ import annotations

import contextlib
import json
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from mdcad.core.errors import InputError, OutputError
from mdcad.core.version import FORMAT
from mdcad.pipeline import disk, swap
from mdcad.pipeline.locks import is_free, locked
from mdcad.pipeline.record import RESULT_FILE, Record

LOCK_FILE, LEDGER_FILE = ".mdcad-lock", ".mdcad-ledger"
WORK_NAME = re.compile(r"\.mdcad-[0-9a-f]{16}")
SWAP_SCRIPT = swap.__file__


def stored_record(folder: Path) -> Record:
    path = folder / RESULT_FILE
    try:
        record = json.loads(path.read_text(encoding="utf-8-sig"))
        known = isinstance(record["mdcad"], str) and record["format"] <= FORMAT
    except OSError as error:
        raise InputError(
            f"cannot be read: {error.strerror}. Name a folder that mdcad built.", where=str(path)
        ) from None
    except (ValueError, KeyError, TypeError, RecursionError):
        raise InputError("is damaged, or was not written by mdcad.", where=str(path)) from None
    if not known:
        raise InputError(f"has a later format than {FORMAT}, which this release reads. Upgrade mdcad.", where=str(path))
    return record


def is_plain_name(name: object) -> bool:
    """A stored name is followed only within its folder."""
    return isinstance(name, str) and name not in ("", ".", "..") and not any(char in name for char in "/\\:\0")


@contextlib.contextmanager
def replacing(folder: Path) -> Iterator[Path]:
    """Yields an empty folder to write into. If all goes well, its files take the earlier build's place."""
    with _working(folder) as work:
        yield work / swap.NEW
        disk.flush(work / swap.NEW)
        with locked(folder / LOCK_FILE) as lock:
            _clear_dead(folder)
            try:
                _exchange(folder, work, lock)
            finally:
                _clear(work)


@contextlib.contextmanager
def replacing_file(path: Path) -> Iterator[Path]:
    """Yields a path to write to. If all goes well, that file takes the place of `path`."""
    with _working(path.parent) as work:
        yield work / swap.NEW / path.name
        disk.flush(work / swap.NEW)
        (work / swap.NEW / path.name).replace(path)
        disk.flush_names(path.parent)


def sweep(folder: Path) -> None:
    """Mends and clears what killed builds have left, as far as it can. A live build is left alone."""
    with contextlib.suppress(OSError):
        if _work_folders(folder) or (folder / LOCK_FILE).exists():
            with locked(folder / LOCK_FILE):
                _clear_dead(folder)


def remove_empty(folders: Iterable[Path]) -> None:
    for folder in folders:
        with contextlib.suppress(OSError):
            folder.rmdir()


@contextlib.contextmanager
def _working(folder: Path) -> Iterator[Path]:
    work = folder / f".mdcad-{os.urandom(8).hex()}"
    try:
        with contextlib.ExitStack() as stack:
            stack.callback(remove_empty, [work, *(path for path in (folder, *folder.parents) if not path.exists())])
            with _entering(folder):
                _clear_dead(folder)
                work.mkdir()
                stack.enter_context(locked(work / LOCK_FILE))
            stack.callback(shutil.rmtree, work / swap.NEW, ignore_errors=True)
            (work / swap.NEW).mkdir()
            with disk.blamed_if_full(work / swap.NEW):
                yield work
    except OSError as error:
        if isinstance(error, FileExistsError) and Path(error.filename or "").parent == folder:
            cause = "is in the way, and no earlier build lists it. Move it, or choose another folder."
            raise OutputError(f"{error.filename} {cause}") from None
        raise disk.unwritten(folder, error) from error


@contextlib.contextmanager
def _entering(folder: Path) -> Iterator[None]:
    """Makes and locks it. A build that fails removes the folders that it made, perhaps between these two steps."""
    with contextlib.ExitStack() as stack:
        for tries_left in (2, 1, 0):
            try:
                folder.mkdir(parents=True, exist_ok=True)
                stack.enter_context(locked(folder / LOCK_FILE))
                break
            except FileNotFoundError:
                if not tries_left:
                    raise
        yield


def _work_folders(folder: Path) -> list[Path]:
    named = (path for path in folder.iterdir() if WORK_NAME.fullmatch(path.name))
    return [path for path in named if path.is_dir() and not path.is_symlink()]


def _clear_dead(folder: Path) -> None:
    for work in _work_folders(folder):
        if is_free(work / LOCK_FILE):
            _clear(work)
            remove_empty([work])


def _clear(work: Path) -> None:
    if swap.settle(str(work.parent), str(work), RESULT_FILE) or (work / swap.OLD).exists():
        disk.flush_names(work.parent)
    for name in (swap.OLD, swap.NEW):
        shutil.rmtree(work / name, ignore_errors=True)
    if not (work / swap.OLD).exists():  # Without `due`, what is left of it would be put back.
        remove_empty([work / swap.DUE])


def _exchange(folder: Path, work: Path, lock: int) -> None:
    new = sorted(path.name for path in (work / swap.NEW).iterdir())
    ours = dict.fromkeys([*_earlier_files(folder), LEDGER_FILE])
    old = [name for name in ours if (folder / name).is_file() or (folder / name).is_symlink()]
    # The swap checks each name again, and knows whether letter case counts here.
    leaving = {name.casefold() for name in old}
    for name in new:
        if name.casefold() not in leaving and os.path.lexists(folder / name):
            raise FileExistsError(0, "", str(folder / name))
    places = (str(folder), str(work), RESULT_FILE)
    if {*new, *old} == {RESULT_FILE}:
        (work / swap.NEW / RESULT_FILE).replace(folder / RESULT_FILE)
        disk.flush_names(folder)
        return
    _swap_apart([*places, *old], lock)
    if not swap.settle(*places):
        swap.swap(*places, old)


def _swap_apart(arguments: list[str], lock: int) -> None:
    """In a process that shares the lock, and that no signal to this one or its group reaches, where one can start."""
    # In a frozen or embedding program, `sys.executable` is that program.
    if os.name != "posix" or not Path(sys.executable or "").name.lower().startswith("python"):
        return
    try:
        # It keeps our standard error, so whoever reads that to its end has also waited for the swap.
        process = subprocess.Popen(
            [sys.executable, "-I", "-S", SWAP_SCRIPT, *arguments],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            pass_fds=[lock],
            start_new_session=True,
        )
    except OSError:
        return
    try:
        number, _, name = os.fsdecode(process.communicate()[0]).lstrip().partition(" ")
    finally:
        while process.returncode is None:
            with contextlib.suppress(KeyboardInterrupt, SystemExit):  # Nothing may be cleared while it moves files.
                process.wait()
    if number:
        raise OSError(int(number), os.strerror(int(number)), name)


def _earlier_files(folder: Path) -> list[str]:
    """A record that lists no files is not a build's: someone has saved it there from `mdcad size --json`."""
    try:
        listed = stored_record(folder).get("files")
    except InputError:
        return []
    return list(dict.fromkeys([RESULT_FILE, *filter(is_plain_name, listed)])) if isinstance(listed, list) else []
