"""A fingerprint of all that some data holds. It is the same in every process, and differs if any of the data does.

Unlike `==`, it heeds the class of each thing, the order of a dict, and the fields that a dataclass does not compare.
"""

from __future__ import annotations

import hashlib
import marshal
import weakref
from collections.abc import Iterable
from functools import cache, cached_property, partial
from types import FunctionType, MappingProxyType
from typing import Any

from mdcad.core.companions import by_class

_PLAIN = frozenset((float, int, bool, str, bytes, complex, type(None)))
# Later versions of the format mark the objects that are shared, which varies from run to run.
_UNSHARED = 2


class OpaqueError(Exception):
    """What it stands for cannot be told from it: a path, a closure, or an object of someone else's class."""


def hash_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]


class Fingerprints:
    """It takes a frozen dataclass to stay as it is for as long as this lives."""

    def __init__(self) -> None:
        self._frozen: dict[int, tuple[weakref.ref[Any], bytes]] = {}

    def of(self, *things: object) -> str:
        try:
            return _joined([self._of(things, {})]).hex()
        except RecursionError:
            raise OpaqueError("it holds itself") from None

    def _of(self, thing: Any, met: dict[int, tuple[object, bytes]]) -> bytes:
        """Plain data is spelled out. Anything else is a sign that no such spelling starts with, and a hash."""
        kind: Any = type(thing)
        if kind in _PLAIN or (kind in (tuple, list) and _PLAIN.issuperset(map(type, thing))):
            return marshal.dumps(thing, _UNSHARED)
        if known := met.get(id(thing)):
            return known[1]
        if (frozen := self._frozen.get(id(thing))) and frozen[0]() is thing:
            return frozen[1]
        found = b"#" + _joined([_name(kind), *[self._of(each, met) for each in _content(thing)]])
        met[id(thing)] = thing, found
        if _is_frozen(kind):
            self._frozen[id(thing)] = weakref.ref(thing), found
        return found


def _joined(pieces: Iterable[bytes]) -> bytes:
    return hashlib.sha256(b"".join(pieces)).digest()[:16]


def _content(thing: Any) -> Iterable[object]:
    kind: Any = type(thing)
    package = kind.__module__.partition(".")[0]
    if package == "mdcad" and _is_frozen(kind):
        return _state(thing)
    if isinstance(thing, FunctionType | type):
        if thing.__module__.partition(".")[0] != "mdcad" or "<" in thing.__qualname__:
            raise OpaqueError(thing.__qualname__)
        return [(thing.__module__, thing.__qualname__)]
    if kind is by_class:
        return [(thing.__module__, thing.__reduce__())]
    if kind is partial:
        return thing.func, thing.args, thing.keywords
    if package == "numpy" and hasattr(thing, "tobytes") and not thing.dtype.hasobject:
        return [(str(thing.dtype), *thing.shape, thing.tobytes())]
    if package == "shapely":
        return [thing.wkb]
    if package not in ("mdcad", "builtins", "collections") or "<" in kind.__qualname__:
        raise OpaqueError(kind.__qualname__)
    state = _state(thing) if package == "mdcad" else []
    if isinstance(thing, tuple | list):
        return [*([tuple(thing)] if _PLAIN.issuperset(map(type, thing)) else [len(thing), *thing]), *state]
    if isinstance(thing, dict | MappingProxyType):
        return [tuple(thing), tuple(thing.values()), *state]
    if isinstance(thing, set | frozenset):
        return [sorted(map(Fingerprints().of, thing)), *state]
    if isinstance(thing, str):
        return [str.__str__(thing), *state]
    if package != "mdcad" or isinstance(thing, int | float | bytes):
        raise OpaqueError(kind.__qualname__)
    return state


def _state(thing: Any) -> list[object]:
    """The names of its attributes and their values, without those that it has only worked out from the others."""
    kind: Any = type(thing)
    slots, derived = _layout(kind)
    held = getattr(thing, "__dict__", {})
    names = tuple(sorted({*slots, *held} - derived))
    return [names, *(getattr(thing, name, None) for name in names)]


@cache
def _layout(kind: type) -> tuple[set[str], set[str]]:
    """The slots of a class, and its cached properties."""
    members = [member for base in kind.__mro__ for member in vars(base).items()]
    slots = {name for name, member in members if type(member).__name__ == "member_descriptor"}
    derived = {name for name in dir(kind) if isinstance(getattr(kind, name, None), cached_property)}
    return slots - {"__dict__"}, derived


@cache
def _name(kind: type) -> bytes:
    return f"{kind.__module__}.{kind.__qualname__}:".encode()


@cache
def _is_frozen(kind: Any) -> bool:
    frozen = getattr(getattr(kind, "__dataclass_params__", None), "frozen", False)
    return frozen and hasattr(kind, "__weakref__") and "<" not in kind.__qualname__
