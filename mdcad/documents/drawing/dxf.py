"""Writes DXF files. The main views are full size, and the sheet around them is scaled to suit."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import ezdxf
import shapely
from ezdxf.enums import TextEntityAlignment

from mdcad.core.units import INCH, mm
from mdcad.documents.drawing.marks import LAYERS, TEXT, Arrow, Dimension, Hatch, Label, Line, Loop, Mark, Strokes
from mdcad.documents.drawing.polylines import add_polylines
from mdcad.documents.drawing.sheet import Sheet
from mdcad.parts.contour import Contour

STYLE = "MDCAD"
# Further digits would only make the file larger.
DECIMALS, BULGE_DECIMALS = 6, 8
DIMENSION_SIZES = {"dimtxt": TEXT, "dimasz": 2.5, "dimexo": 0.8, "dimexe": 1.5, "dimgap": 0.8}
# DXF's codes for the kind of a dimension, and its flags for a block of its own and a placed text.
_KINDS, _FLAGS = {"linear": 0, "diameter": 3, "radius": 4}, 32 | 128


def write_drawing(sheet: Sheet, path: Path) -> None:
    document, size = _new(sheet.inch), 1 / sheet.scale / (mm(INCH) if sheet.inch else 1)
    document.styles.add(STYLE, font="arial.ttf")
    for name, layer in LAYERS.items():
        if layer.dashes:
            pattern = [dash * size * (-1) ** i for i, dash in enumerate(layer.dashes)]
            document.linetypes.add(name, [sum(layer.dashes) * size, *pattern])
        document.layers.add(
            name,
            color=layer.color,
            lineweight=round(100 * layer.width),
            linetype=name if layer.dashes else "Continuous",
        )
    # LibreCAD takes these from the header, whatever style a dimension names.
    for name, each in DIMENSION_SIZES.items():
        document.header[f"${name.upper()}"] = each * size
    document.header["$DIMSCALE"] = 1.0
    for offset, marks in sheet.groups:
        pen = _Pen(document, offset, size, sheet.scale)
        for mark in marks:
            pen.draw(mark, document.modelspace())
    _save(document, (0, 0, sheet.width * size, sheet.height * size), path)


def write_outline(contours: Iterable[Contour], path: Path) -> None:
    """Closed contours at full size and nothing else."""
    document, contours = _new(), list(contours)
    document.layers.add("CUT")
    for contour in contours:
        _add_contour(document.modelspace(), contour, "CUT")
    lefts, bottoms, rights, tops = zip(*(contour.bounds for contour in contours), strict=True)
    _save(document, (min(lefts), min(bottoms), max(rights), max(tops)), path)


def _new(inch: bool = False) -> Any:
    with _undated():
        document = ezdxf.new("R2010", units=ezdxf.units.IN if inch else ezdxf.units.MM)
    document.header["$MEASUREMENT"] = int(not inch)
    return document


def _save(document: Any, bounds: tuple[float, float, float, float], path: Path) -> None:
    left, bottom, right, top = bounds
    document.modelspace().reset_extents((left, bottom, 0), (right, top, 0))
    document.set_modelspace_vport(1.1 * (top - bottom), ((left + right) / 2, (bottom + top) / 2))
    # ezdxf would add them in the order of a set.
    for kind in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(kind)
    with _undated():
        document.saveas(path)


@contextlib.contextmanager
def _undated() -> Iterator[None]:
    """With no time and no random GUID in it, the same drawing is the same file."""
    usual, ezdxf.options.write_fixed_meta_data_for_testing = ezdxf.options.write_fixed_meta_data_for_testing, True
    try:
        yield
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = usual


def _add_contour(layout: Any, contour: Contour, layer: str) -> None:
    if circle := contour.as_circle():
        layout.add_circle(_rounded(circle[0]), round(circle[1] / 2, DECIMALS), {"layer": layer})
    else:
        vertices = [(*_rounded(complex(x, y)), round(bulge, BULGE_DECIMALS)) for x, y, bulge in contour.vertices]
        layout.add_lwpolyline(vertices, "xyb", close=True, dxfattribs={"layer": layer})


def _rounded(point: complex) -> tuple[float, float]:
    return round(float(point.real), DECIMALS) + 0.0, round(float(point.imag), DECIMALS) + 0.0


def _literal(text: str) -> str:
    """A one-line TEXT has only these codes. `\\P` and braces mean something in MTEXT alone."""
    text = re.sub(r"%{2,}", lambda run: "%%%" * len(run[0]), text.replace("^", "^ "))
    return re.sub(r"\\(?=[UM]\+)", lambda _: r"\U+005C", text, flags=re.IGNORECASE)


class _Pen:
    def __init__(self, document: Any, offset: complex, size: float, scale: float) -> None:
        self.document, self.offset, self.size, self.scale = document, offset, size, scale

    def at(self, point: complex) -> tuple[float, float]:
        return _rounded((point + self.offset) * self.size)

    def draw(self, mark: Mark, layout: Any) -> None:
        layer = {"layer": mark.layer}
        match mark:
            case Line(points=[start, end]):
                layout.add_line(self.at(start), self.at(end), layer)
            case Line():
                layout.add_lwpolyline(map(self.at, mark.points), "xy", dxfattribs=layer)
            case Strokes():
                add_polylines(layout, [((run + self.offset) * self.size).round(3) for run in mark.runs], mark.layer)
            case Loop():
                _add_contour(layout, mark.contour.moved(shift=self.offset * self.size, scale=self.size), mark.layer)
            case Arrow():
                layout.add_solid(map(self.at, mark.points), layer)
            case Label():
                text = layout.add_text(
                    _literal(mark.text),
                    height=mark.height * self.size,
                    rotation=90 * mark.upright,
                    dxfattribs=layer | {"style": STYLE},
                )
                text.set_placement(
                    self.at(mark.at),
                    align=TextEntityAlignment.MIDDLE_LEFT if mark.left else TextEntityAlignment.MIDDLE_CENTER,
                )
            case Hatch():
                hatch = layout.add_hatch(color=256, dxfattribs=layer)
                # The pattern has a line at each eighth of an inch, in the units of the file.
                pitch = 3.175 if self.document.header["$MEASUREMENT"] else 0.125
                turn = 90.0 * (mark.slope < 0)
                hatch.set_pattern_fill("ANSI31", color=256, angle=turn, scale=mark.spacing * self.size / pitch)
                for number, ring in enumerate(shapely.get_rings(mark.region)):
                    hatch.paths.add_polyline_path(
                        [self.at(complex(*point)) for point in ring.coords[:-1]], flags=int(number == 0)
                    )
            case Dimension():
                self._dimension(mark, layout)

    def _dimension(self, dimension: Dimension, layout: Any) -> None:
        """A real DIMENSION, whose block shows it exactly as the PDF does."""
        block = self.document.blocks.new_anonymous_block("D")
        for mark in dimension.marks:
            self.draw(mark, block)
        names = ("defpoint2", "defpoint3", "defpoint") if dimension.kind == "linear" else ("defpoint", "defpoint4")
        label = next(mark for mark in dimension.marks if isinstance(mark, Label))
        attributes = {
            "layer": dimension.layer,
            "dimstyle": self._style(dimension.scale),
            "dimtype": _KINDS[dimension.kind] | _FLAGS,
            "geometry": block.name,
            "text": dimension.text,
            "text_midpoint": self.at(label.at),
            **dict(zip(names, map(self.at, dimension.points), strict=True)),
        }
        layout.new_entity(
            "DIMENSION", attributes | ({"angle": 90.0 * dimension.upright} if dimension.kind == "linear" else {})
        )

    def _style(self, scale: float) -> str:
        """An enlarged detail has a style of its own, which measures it back to size."""
        factor = round(self.scale / scale, 9)
        name = STYLE if factor == 1 else f"{STYLE}-DETAIL-{1 / factor:g}"
        if name not in self.document.dimstyles:
            # Some programs draw a dimension anew and pass over dimscale, so each size is scaled itself.
            sizes = {name: size * self.size for name, size in DIMENSION_SIZES.items()} | {"dimscale": 1.0}
            numbers = {
                "dimlfac": factor,
                "dimdec": 3,
                "dimzin": 8,
                "dimdsep": ord("."),
                "dimtad": 1,
                "dimtih": 0,
                "dimtoh": 0,
            }
            self.document.dimstyles.new(name, {"dimtxsty": STYLE, **sizes, **numbers})
        return name
