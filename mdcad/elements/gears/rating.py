"""Rates spur and helical teeth by the method that their keys ask for."""

from __future__ import annotations

from typing import Any

from mdcad.core.companions import later
from mdcad.core.worksheet import Worksheet
from mdcad.elements.gears.agma_rating import rate_by_agma
from mdcad.elements.gears.iso_keys import IsoKeys
from mdcad.elements.gears.meshing import Member
from mdcad.elements.gears.toothed import Cylindrical

root_studies = later("mdcad.elements.gears.studies", "root_studies")


def rate_teeth(keys: Cylindrical[Any], pinion: Member, gear: Member, sheet: Worksheet) -> None:
    """Only the method in use is loaded."""
    if keys.printed:
        from mdcad.elements.gears.plastic_rating import rate_as_plastic

        rate_as_plastic(keys, pinion, gear, sheet["module"], sheet["face_width"], sheet)
    elif isinstance(keys, IsoKeys) and keys.grade:
        from mdcad.elements.gears.iso_rating import rate_by_iso

        rate_by_iso(keys, pinion, gear, sheet)
        sheet.study(root_studies, "iso6336", pinion, gear)
    elif keys.method == "agma":
        rate_by_agma(keys, pinion, gear, sheet)
        sheet.study(root_studies, "agma", pinion, gear)
    else:
        from mdcad.elements.gears.lewis_rating import rate_by_lewis

        rate_by_lewis(keys, pinion, gear, sheet)
        sheet.study(root_studies, "lewis", pinion, gear)
