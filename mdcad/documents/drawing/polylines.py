"""Many open polylines in a DXF file at once. An assembly's view has thousands, which ezdxf takes seconds to write."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from ezdxf.entities import LWPolyline

_HEAD = "  0\nLWPOLYLINE\n  5\n{}\n330\n{}\n100\nAcDbEntity\n  8\n{}\n100\nAcDbPolyline\n 90\n{}\n 70\n0\n"
_POINT = " 10\n{!r}\n 20\n{!r}\n"


class _Polylines(LWPolyline):  # type: ignore[misc]
    """It stands in the document as one entity, and is written as many, each under its own handle."""

    runs: dict[str, list[float]]

    def export_dxf(self, tagwriter: Any) -> None:
        for handle, figures in self.runs.items():
            head = _HEAD.format(handle, self.dxf.owner, self.dxf.layer, count := len(figures) // 2)
            tagwriter.write_str(head + (_POINT * count).format(*figures))


def add_polylines(layout: Any, runs: Sequence[np.ndarray], layer: str) -> None:
    """Each run is an array of complex points."""
    entity = _Polylines.new(dxfattribs={"layer": layer}, doc=layout.doc)
    layout.add_entity(entity)
    entity.runs = {layout.doc.entitydb.next_handle(): run.view(float).tolist() for run in runs}
