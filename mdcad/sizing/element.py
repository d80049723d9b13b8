"""The base of every kind. A size left out is selected, a size given is checked, both by one rating."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeVar

from mdcad.sizing.advice import mends_of, told
from mdcad.sizing.hints import hint_for
from mdcad.sizing.kind import Kind
from mdcad.sizing.nearby import nearby_mends
from mdcad.sizing.preferences import preferring
from mdcad.sizing.result import Result
from mdcad.sizing.summing import result_of
from mdcad.sizing.trials import selected

Size = TypeVar("Size")


class Element(Kind[Size]):
    def size(self) -> Result:
        """Selects what was left out and checks the whole. A failed check is a result, not an error."""
        with preferring(**self.inherited):
            selection = selected(self)
            mends = mends_of(self, selection.chosen) or nearby_mends(self, selection)
            hint = hint_for(self, selection.chosen)
            return replace(result_of(self, selection, told(selection, mends)), mends=mends, hint=hint)
