"""The numbered entities of a STEP file. Each is named by its reference, such as `#12`."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

import numpy as np

# Decimals. Points are good to a tenth of the kernel's finest tolerance, even at the end of a direction 10 m long.
DECIMALS = {"CARTESIAN_POINT": 8, "DIRECTION": 12}
# What a repeated entity can ask of each pitch, by the place among its fields.
OWN, PREVIOUS, NEXT, X, Y = FIELDS = range(5)


def real(number: float, decimals: int = 12) -> str:
    return f"{round(number, decimals) + 0.0:.{decimals}f}".rstrip("0")


def listed(items: Iterable[object]) -> str:
    """In lines that any reader can take."""
    words = list(map(str, items))
    return "(" + ",\n".join(",".join(words[i : i + 12]) for i in range(0, len(words), 12)) + ")"


def string(text: str) -> str:
    """A STEP file is ASCII, and spells any other character by its code."""
    spelled = (
        char
        if " " <= char <= "~" and char != "\\"
        else f"\\X2\\{ord(char):04X}\\X0\\"
        if ord(char) < 0x10000
        else f"\\X4\\{ord(char):08X}\\X0\\"
        for char in text.replace("'", "''")
    )
    return f"'{''.join(spelled)}'"


class Entities:
    """They are numbered after those `before` them."""

    def __init__(self, before: int = 0) -> None:
        self.count = before
        self.lines: list[str] = []
        self._known: dict[object, str] = {}

    def new(self, text: str) -> str:
        self.count += 1
        self.lines.append(f"#{self.count}={text};\n")
        return f"#{self.count}"

    def shared(self, text: str) -> str:
        """For geometry, of which one entity serves all who need the same."""
        if text not in self._known:
            self._known[text] = self.new(text)
        return self._known[text]

    def point(self, place: Sequence[float], kind: str = "CARTESIAN_POINT") -> str:
        # A surface's parameters may be angles.
        decimals = DECIMALS[kind if len(place) == 3 else "DIRECTION"]
        return self.shared(f"{kind}('',({','.join(real(each, decimals) for each in place)}))")

    def direction(self, way: Sequence[float]) -> str:
        return self.point(way, "DIRECTION")

    def placement(self, origin: Sequence[float], z_axis: Sequence[float], x_axis: Sequence[float]) -> str:
        axes = f"{self.direction(z_axis)},{self.direction(x_axis)}"
        return self.shared(f"AXIS2_PLACEMENT_3D('',{self.point(origin)},{axes})")


class Repeated(Entities):
    """Those of one pitch, which are written for each of the `pitches` around Z.

    Until then a reference is a field of `str.format`. What does not turn goes to the `whole`, once.
    """

    def __init__(self, whole: Entities, pitches: int) -> None:
        super().__init__()
        self._whole, self._pitches, self._first = whole, pitches, 0
        self._turning: dict[int, complex] = {}

    def new(self, text: str) -> str:
        reference = f"#{{{len(FIELDS) * self.count}}}"
        self.count += 1
        self.lines.append(f"{reference}={text};\n")
        return reference

    def shared(self, text: str) -> str:
        return super().shared(text) if "{" in text else self._whole.shared(text)

    def point(self, place: Sequence[float], kind: str = "CARTESIAN_POINT") -> str:
        decimals = DECIMALS[kind]
        if len(place) == 2 or math.hypot(*place[:2]) < 10**-decimals:
            return self._whole.point(place, kind)
        if (key := (kind, *(round(each, decimals) for each in place))) not in self._known:
            self._turning[self.count] = complex(*place[:2])
            x, y = (f"{{{len(FIELDS) * self.count + field}:.{decimals}f}}" for field in (X, Y))
            self._known[key] = self.new(f"{kind}('',({x},{y},{real(place[2], decimals)}))")
        return self._known[key]

    @staticmethod
    def beside(reference: str, side: int) -> str:
        """The same entity in the `PREVIOUS` pitch or the `NEXT`."""
        return f"#{{{int(reference[2:-1]) + side}}}"

    def write(self) -> None:
        whole, pitches, turning = self._whole, self._pitches, list(self._turning)
        self._first = whole.count + 1
        numbers = self._first + np.arange(pitches * self.count).reshape(pitches, self.count)
        places = np.outer(np.exp(1j * math.tau * np.arange(pitches) / pitches), list(self._turning.values()))
        fields = np.empty((pitches, self.count, len(FIELDS)), object)
        for field, shift in ((OWN, 0), (PREVIOUS, 1), (NEXT, -1)):
            fields[..., field] = np.roll(numbers, shift, axis=0)
        fields[:, turning, X], fields[:, turning, Y] = places.real, places.imag
        pattern = "".join(self.lines)
        whole.lines += [pattern.format(*row) for row in fields.reshape(pitches, -1).tolist()]
        whole.count += numbers.size

    def around(self, references: Sequence[str], backward: bool = False) -> list[str]:
        """Once written: the references to these entities in each pitch, counterclockwise unless `backward`."""
        numbers = [self._first + int(reference[2:-1]) // len(FIELDS) for reference in references]
        pitches = range(self._pitches)[:: -1 if backward else 1]
        return [f"#{number + pitch * self.count}" for pitch in pitches for number in numbers]
