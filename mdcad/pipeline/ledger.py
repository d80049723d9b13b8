"""What a build notes in its folder, so that the next one makes only what has changed.

The ledger is a zip file. Its index has each answer under the fingerprint of what was asked, and names the file that
holds the bytes of each hash. Bytes that no file of the folder holds are in the zip, under their hash. It has only what
its own build used, and so is the same whatever the folder held before. Whatever is wrong with it is made anew.
"""

from __future__ import annotations

import contextlib
import io
import json
import os
import shutil
import zipfile
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from mdcad.core.fingerprints import OpaqueError, hash_of
from mdcad.core.reuse import Earlier, Notes, at_work, noting
from mdcad.pipeline.folder import LEDGER_FILE, is_plain_name

INDEX = "index.json"
# The key of a job that writes files starts so. Its answer has its `value`, its `files`, and the answers `within` it.
JOB = "job "
# What stands for all that a job reads. One of several applies, which may be known only once it has run.
Inputs = Callable[[], object]


def earlier_build(folder: Path | None, tools: str | None) -> Earlier:
    """Empty unless the folder has a sound ledger that the same `tools` wrote."""
    # A damaged file fails in whatever way the parsers stumble.
    with contextlib.suppress(Exception):
        if folder and tools and (folder / LEDGER_FILE).is_file():
            archive = zipfile.ZipFile(io.BytesIO((folder / LEDGER_FILE).read_bytes()))
            text = archive.read(INDEX)
            if archive.comment == _seal(tools, text):
                index = json.loads(text)
                answers = dict(index["answers"])
                for job in _jobs(index["answers"]):
                    answers |= job["within"]
                return Earlier(answers, partial(_content, folder, dict(index["files"]), archive))
    return Earlier({}, dict[str, bytes]().__getitem__)


def write_ledger(notes: Notes, tools: str | None, folder: Path, leaving: Collection[str]) -> None:
    """Into the folder that holds the new files. Those that are `leaving` it are still there."""
    made = {name: mark for job in _jobs(notes.answers) for name, mark in job["files"].items()}
    sizes = set(map(len, notes.contents.values()))
    for path in folder.iterdir():
        if path.name not in made and path.name not in leaving and path.stat().st_size in sizes:
            made[path.name] = hash_of(path.read_bytes())
    files = {mark: name for name, mark in sorted(made.items()) if name not in leaving}
    held = notes.contents | {made[name]: (folder / name).read_bytes() for name in leaving if name in made}
    index = {"answers": dict(sorted(notes.answers.items())), "files": files}
    text = json.dumps(index, separators=(",", ":")).encode()
    with zipfile.ZipFile(folder / LEDGER_FILE, "w") as archive:
        archive.comment = _seal(tools or "", text)
        for name, content in [(INDEX, text), *sorted(each for each in held.items() if each[0] not in files)]:
            method = zipfile.ZIP_STORED if content.startswith(b"\x89PNG") else zipfile.ZIP_DEFLATED
            archive.writestr(zipfile.ZipInfo(name), content, method, 1)


def kept(call: partial[Any], reads: Iterable[str] = ()) -> Any:
    """The value of a call that writes into its keyword `folder`, and the files, from the earlier build if it had them.

    The call must read nothing but its other arguments, and the files of that folder which `reads` names.
    """
    keywords = dict(call.keywords)
    folder, reads = keywords.pop("folder"), sorted(reads)
    marks = [(name, hash_of((folder / name).read_bytes())) for name in reads]
    inputs = call.func, call.args, keywords, marks
    return kept_as(lambda desk: call(folder=desk), folder, [lambda: inputs], reads=reads)


def kept_as(
    work: Callable[[Path], Any],
    folder: Path,
    choices: Collection[Inputs],
    chosen: Callable[[], Inputs | None] | None = None,
    reads: Collection[str] = (),
) -> Any:
    """The same for any work that writes into the folder which it is given. `chosen` says afterward what it has read."""
    if not (now := at_work()):
        return work(folder)
    earlier, notes = now
    keys: dict[Inputs | None, str] = {}
    for inputs in choices:
        with contextlib.suppress(OpaqueError, LookupError, TypeError, AttributeError):
            keys[inputs] = JOB + earlier.fingerprints.of(inputs())
            return _restored(keys[inputs], earlier, notes, folder)
    with _desk(folder, reads) as (desk, files), noting(earlier) as within:
        value = work(desk)
    if within.lasting and (key := keys.get(chosen() if chosen else next(iter(choices)))):
        answer = {"value": within.stored(value), "files": files, "within": dict(sorted(within.answers.items()))}
        value = within.restored(answer["value"], earlier.content)
        _note(key, answer, within, notes)
    else:
        notes.add(within)
    return value


def _restored(key: str, earlier: Earlier, notes: Notes, folder: Path) -> Any:
    """Raises LookupError, having written nothing, unless all of it is at hand."""
    answer, within = earlier.answers[key], Notes()
    files = {name: earlier.content(mark) for name, mark in answer["files"].items()}
    if not all(map(is_plain_name, files)):
        raise LookupError(key)
    known = {answer["files"][name]: content for name, content in files.items()}
    value, _ = within.restored(
        [answer["value"], answer["within"]], lambda mark: known.get(mark) or earlier.content(mark)
    )
    for name, content in files.items():
        (folder / name).write_bytes(content)
    _note(key, answer, within, notes)
    notes.reused |= set(files)
    return value


def _note(key: str, answer: Any, within: Notes, notes: Notes) -> None:
    written = set(answer["files"].values())
    notes.add(Notes({key: answer}, {mark: each for mark, each in within.contents.items() if mark not in written}))


@contextlib.contextmanager
def _desk(folder: Path, reads: Collection[str]) -> Iterator[tuple[Path, dict[str, str]]]:
    """A folder of the job's own, so that it can read no other file, and write none unseen. Its files then move up.

    After an error it stays, to be cleared with the rest, so that a full disk is still seen to be full.
    """
    desk, files = folder / f".{os.urandom(8).hex()}", dict[str, str]()
    desk.mkdir()
    for name in reads:
        try:
            os.link(folder / name, desk / name)
        except OSError:
            shutil.copyfile(folder / name, desk / name)
    yield desk, files
    for path in sorted(desk.iterdir()):
        if path.name not in reads:
            files[path.name] = hash_of(path.read_bytes())
            path.replace(folder / path.name)
    shutil.rmtree(desk)


def _content(folder: Path, files: dict[str, str], archive: zipfile.ZipFile, mark: str) -> bytes:
    """A user may have edited a file, or another build replaced it."""
    with contextlib.suppress(Exception):
        name = files.get(mark)
        if name is None or (is_plain_name(name) and (folder / name).is_file()):
            content = archive.read(mark) if name is None else (folder / name).read_bytes()
            if hash_of(content) == mark:
                return content
    raise LookupError(mark)


def _jobs(answers: dict[str, Any]) -> Iterator[Any]:
    return (answer for key, answer in answers.items() if key.startswith(JOB))


def _seal(tools: str, index: bytes) -> bytes:
    return f"{tools} {hash_of(index)}".encode()
