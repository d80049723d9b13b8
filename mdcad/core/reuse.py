"""Lets a slow calculation take its answer from an earlier build. Outside of a build it is simply carried out."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterator, Mapping
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

from mdcad.core.fingerprints import Fingerprints, OpaqueError, hash_of

# The one key of the object that stands for bytes in JSON. Its value is their hash.
BYTES = "\0bytes"


@dataclass
class Notes:
    """Answers by their fingerprints, as JSON; and the bytes that they name, by their hashes."""

    answers: dict[str, Any] = field(default_factory=dict)
    contents: dict[str, bytes] = field(default_factory=dict)
    # False once the work has read something that no fingerprint covers.
    lasting: bool = True
    # The names of the files that were taken over whole.
    reused: set[str] = field(default_factory=set)

    def add(self, other: Notes) -> None:
        self.answers |= other.answers
        self.contents |= other.contents
        self.reused |= other.reused

    def stored(self, value: Any) -> Any:
        if isinstance(value, bytes):
            self.contents[name := hash_of(value)] = value
            return {BYTES: name}
        if isinstance(value, dict):
            assert all(isinstance(key, str) for key in value), "JSON would change these keys"
            return {key: self.stored(each) for key, each in value.items()}
        return [self.stored(each) for each in value] if isinstance(value, list | tuple) else value

    def restored(self, stored: Any, content: Callable[[str], bytes]) -> Any:
        if isinstance(stored, dict):
            if name := stored.get(BYTES):
                self.contents[name] = self.contents[name] if name in self.contents else content(name)
                return self.contents[name]
            return {key: self.restored(each, content) for key, each in stored.items()}
        return [self.restored(each, content) for each in stored] if isinstance(stored, list) else stored


@dataclass(frozen=True)
class Earlier:
    """What the last build noted. `content` gives the bytes of a hash, or raises LookupError."""

    answers: Mapping[str, Any]
    content: Callable[[str], bytes]
    fingerprints: Fingerprints = field(default_factory=Fingerprints)


_AT_WORK: ContextVar[tuple[Earlier, Notes] | None] = ContextVar("reuse", default=None)


@contextlib.contextmanager
def noting(earlier: Earlier) -> Iterator[Notes]:
    """Yields the notes of each answer that is used within it, be it old or new."""
    token = _AT_WORK.set((earlier, notes := Notes()))
    try:
        yield notes
    finally:
        _AT_WORK.reset(token)


def at_work() -> tuple[Earlier, Notes] | None:
    return _AT_WORK.get()


def not_lasting() -> None:
    """For work that reads what may change unseen, such as the computer's fonts. It is done anew in each build."""
    if now := _AT_WORK.get():
        now[1].lasting = False


def remembered(function: Callable[..., Any], *arguments: Any) -> Any:
    """The answer of a function that reads nothing but its arguments, and writes nothing.

    It may hold bytes and what JSON holds. Within a build a tuple comes back as a list.
    """
    return recalled(lambda: function(*arguments), function, *arguments)


def recalled(work: Callable[[], Any], *inputs: object) -> Any:
    """The same for any work, whose `inputs` must stand for all that it reads."""
    if not (now := _AT_WORK.get()):
        return work()
    earlier, notes = now
    try:
        key = earlier.fingerprints.of(*inputs)
    except OpaqueError:
        return work()
    with contextlib.suppress(LookupError):
        stored = notes.answers[key] if key in notes.answers else earlier.answers[key]
        value = notes.restored(stored, earlier.content)
        notes.answers[key] = stored
        return value
    # What it recalls in turn is not noted, as it would not be if this answer had been an old one.
    with noting(earlier) as inner:
        value = work()
    if not inner.lasting:
        notes.lasting = False
        return value
    notes.answers[key] = notes.stored(value)
    return notes.restored(notes.answers[key], earlier.content)
