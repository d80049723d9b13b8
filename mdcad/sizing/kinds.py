"""Finds the kinds without importing them.

A kind is a module `elements/<family>/<kind>.py` that has a template of the same name, and holds the class
of that name in capitals: `gear_pair` holds `GearPair`. A machine lies under `machines/` in the same way.
"""

from __future__ import annotations

import importlib
from functools import cache
from importlib import resources
from typing import TYPE_CHECKING, Any

from mdcad.core.errors import InputError
from mdcad.core.spelling import known_as, suggest

if TYPE_CHECKING:
    from mdcad.sizing.element import Element

LISTED = "mdcad list"


def template_names() -> list[str]:
    files = resources.files("mdcad.templates").iterdir()
    return sorted(file.name.removesuffix(".toml") for file in files if file.name.endswith(".toml"))


def template_text(name: str) -> str:
    name = known_as(name, template_names())
    if name not in template_names():
        raise InputError(f'there is no template "{name}". {suggest(name, template_names(), LISTED)}')
    return (resources.files("mdcad.templates") / f"{name}.toml").read_text(encoding="utf-8")


def kind_names() -> list[str]:
    return sorted(_modules())


def class_name(kind: str) -> str:
    return kind.title().replace("_", "")


def family_of(kind: str) -> str:
    """The folder that holds it."""
    return _modules()[kind].split(".")[2]


def element_class(kind: object) -> type[Element[Any]]:
    kind = known_as(kind, _modules()) if isinstance(kind, str) else kind
    if not isinstance(kind, str) or kind not in _modules():
        raise InputError(f'"{kind}" is no known kind. {suggest(str(kind), kind_names(), LISTED)}', "kind")
    return getattr(importlib.import_module(_modules()[kind]), class_name(kind))


@cache
def _modules() -> dict[str, str]:
    names = set(template_names())
    return {
        name: f"mdcad.{layer}.{family.name}.{name}"
        for layer in ("elements", "machines")
        for family in (resources.files("mdcad") / layer).iterdir()
        if family.is_dir()
        for file in family.iterdir()
        if file.name.endswith(".py") and (name := file.name.removesuffix(".py")) in names
    }
