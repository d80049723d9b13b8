"""Names as people spell and mistype them."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from functools import lru_cache

# mdcad spells as Americans do.
_BRITISH = {
    "centre": "center",
    "tyre": "tire",
    "disc": "disk",
    "grey": "gray",
    "aluminium": "aluminum",
    "carburised": "carburized",
    "plough": "plow",
    "anticlockwise": "counterclockwise",
    "draught": "draft",
    "moulded": "molded",
    "fibre": "fiber",
    "vapour": "vapor",
    "mould": "mold",
}
_BRITISH_WORD = re.compile("|".join(f"{word}(?=s?(?![a-z]))" for word in _BRITISH), re.IGNORECASE)
# What people call a key by. It is offered where the table has that key.
_STANDS_FOR = {
    **dict.fromkeys(("rpm", "revs", "input_speed", "input_rpm"), "speed"),
    **dict.fromkeys(("output_rpm", "driven_speed"), "output_speed"),
    **dict.fromkeys(("hp", "kw", "horsepower", "watts"), "power"),
    **dict.fromkeys(("dia", "od", "outside_diameter"), "diameter"),
    **dict.fromkeys(("fos", "sf", "factor_of_safety"), "safety_factor"),
    **dict.fromkeys(("reduction", "gear_ratio"), "ratio"),
    **dict.fromkeys(("centers", "centres", "distance"), "center_distance"),
    **dict.fromkeys(("hours", "lifetime"), "life"),
    "dp": "diametral_pitch",
    "tpi": "pitch",
    "mod": "module",
    "thrust": "axial_force",
    "steel": "material",
}
_OF_A_MOUNT = re.compile(r"key(way)?_(width|height|size)|(?<![a-z])(flats?|hex|bush|bolt|clamp)(?![a-z])|bore_shape")
FEW = 12


@lru_cache(maxsize=1024)
def american(name: str) -> str:
    return _BRITISH_WORD.sub(lambda word: _BRITISH[word[0].lower()], name)


def known_as(name: str, known: Collection[str]) -> str:
    """The name, or its American spelling where only that is known."""
    return american(name) if name not in known and american(name) in known else name


def suggest(word: str, known: Iterable[str], listed: str = "") -> str:
    """A sentence that offers what was surely meant, or else says where the names are: `listed` is that command.

    A name that is merely near is not offered. Chain 50 is no substitute for 520, nor PLA for A36.
    """
    names, typed = list(dict.fromkeys(known)), american(word[:100]).casefold()
    slips = [(_slips(typed, name.casefold()), name) for name in names if _digits(name) == _digits(typed)]
    count, nearest = min(slips, key=lambda pair: pair[0], default=(len(typed), ""))
    exchanged = count == 1 and sorted(typed) == sorted(nearest.casefold())
    if nearest and (exchanged or count <= min(len(re.findall(r"[^\W\d]", typed)) // 4, 2)):
        return f'The nearest is "{nearest}".'
    if _STANDS_FOR.get(typed) in names:
        return f'Did you mean "{_STANDS_FOR[typed]}"?'
    if (mounts := [name for name in names if name.endswith("mount")]) and _OF_A_MOUNT.search(typed):
        sorts = "key, d, hex, square, clamp, cross_pin, taper_bush, bolt_circle and more"
        return f"""A wheel's hold on its shaft is {" or ".join(f'"{name}"' for name in mounts)}: {sorts}."""
    fuller = [name for name in names if typed and f"_{typed}_" in f"_{name.casefold()}_"]
    if 0 < len(fuller) <= 3:
        return f"""Did you mean {" or ".join(f'"{name}"' for name in fuller)}?"""
    return f"`{listed}` lists them." if listed and len(names) > FEW else f"Known: {', '.join(names) or 'none'}."


def _digits(name: str) -> list[str]:
    return re.findall(r"\d+", name)


def _slips(typed: str, name: str) -> int:
    """How many letters were left out, added, mistyped or exchanged with their neighbor."""
    if abs(len(typed) - len(name)) > 2:
        return 3
    rows = [list(range(len(name) + 1))]
    for i, letter in enumerate(typed, 1):
        rows.append([i])
        for j, other in enumerate(name, 1):
            costs = [rows[-2][j] + 1, rows[-1][-1] + 1, rows[-2][j - 1] + (letter != other)]
            if min(i, j) > 1 and (letter, typed[i - 2]) == (name[j - 2], other):
                costs.append(rows[-3][j - 2] + 1)
            rows[-1].append(min(costs))
    return rows[-1][-1]
