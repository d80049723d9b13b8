"""Lets a new shape bring its solid and its drawing along, with no list to add them to."""

from __future__ import annotations

import functools
from collections.abc import Callable
from importlib import import_module, util
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class by_class(Generic[T]):
    """`functools.singledispatch`, which first imports the module named like that of its argument's class.

    A `Spring` from `parts/spring.py` finds its solid in `solids/spring.py`, where it is registered.
    """

    def __init__(self, default: Callable[..., T]) -> None:
        self.__module__, self._name = default.__module__, default.__name__
        self._package = default.__module__.rpartition(".")[0]
        self._dispatch = functools.singledispatch(default)
        self.register = self._dispatch.register

    def __reduce__(self) -> str:
        """It goes to another process by its name, as a function does."""
        return self._name

    def __call__(self, first: Any, *others: Any) -> T:
        _load(f"{self._package}.{type(first).__module__.rpartition('.')[2]}")
        return self._dispatch(first, *others)


def later(module: str, name: str) -> Callable[..., Any]:
    """A function whose module loads when it is first called, as most commands never do."""
    return lambda *arguments: getattr(import_module(module), name)(*arguments)


@functools.cache
def _load(module: str) -> None:
    if util.find_spec(module):
        import_module(module)
