"""Seeded designs of every kind, from the makers in `designs/`.

Each module there has `DESIGNS`, which maps a kind to its maker.
"""

import importlib
import json
from pathlib import Path
from random import Random
from typing import NamedTuple

from mdcad.sizing.kinds import element_class
from tests.sweep import printed
from tests.sweep.further import furthered
from tests.sweep.proportions import agree
from tests.sweep.quotas import is_machine

_FAMILIES = [
    importlib.import_module(f"tests.sweep.designs.{path.stem}")
    for path in sorted(Path(__file__).with_name("designs").glob("[a-z]*.py"))
]
MAKERS = {kind: maker for family in _FAMILIES for kind, maker in getattr(family, "DESIGNS", {}).items()}


class Draw(NamedTuple):
    kind: str
    index: int
    seed: int = 0

    @property
    def keys(self):
        maker, random = MAKERS[self.kind], Random(f"{self.seed} {self.kind} {self.index}")
        in_plastic = printed.adapts(self.kind) and Random(f"{self} printed").random() < printed.SHARE
        keys = printed.printed(self.kind, maker, random) if in_plastic else maker(random)
        keys = {name: value for name, value in keys.items() if value is not None}
        if is_machine(self.kind) or not agree(element_class(self.kind), keys):
            return keys
        return furthered(self.kind, keys, Random(f"{self} further"))

    @property
    def formats(self):
        """Drawings and reports take longer than solids, so few builds have them. None stands for every document."""
        if self.index % (5 if is_machine(self.kind) else 10) == 0:
            return None
        return "step,stl,dxf" if self.index % 3 == 1 and not is_machine(self.kind) else "step,stl"

    @property
    def command(self):
        return f"python -m tests.sweep --kinds {self.kind} --seed {self.seed} --index {self.index}"


def design_file(kind, keys):
    return "".join([f"[{kind}]\n", *(f"{name} = {_toml(value)}\n" for name, value in ({"kind": kind} | keys).items())])


def _toml(value):
    if isinstance(value, dict):
        pairs = (f"{json.dumps(name)} = {_toml(inner)}" for name, inner in value.items() if inner is not None)
        return f"{{{', '.join(pairs)}}}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_toml, value))}]"
    return json.dumps(value, ensure_ascii=False)
