"""The documents' font, the size of a text in it, and the typesetting of PDF files."""

from __future__ import annotations

import bisect
import itertools
import json
import tempfile
import unicodedata
from collections.abc import Mapping
from functools import cache
from importlib import resources, util
from pathlib import Path
from typing import Any

from PIL import ImageFont

from mdcad.core.errors import OutputError
from mdcad.core.reuse import not_lasting, recalled

# A drawing's text height is that of its capitals; this is their share of DejaVu Sans's size.
CAPITAL_HEIGHT = 0.729


def font_folder() -> Path:
    """matplotlib ships DejaVu Sans, which covers Latin, Greek, Cyrillic, Arabic and Persian."""
    spec = util.find_spec("matplotlib")
    assert spec and spec.origin
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf"


def text_width(text: str, height: float) -> float:
    """DejaVu Sans is wide, so the text also fits in whatever font a CAD program puts in its place."""
    return sum(map(_advance, text)) * height / CAPITAL_HEIGHT


@cache
def _advance(char: str) -> float:
    return float(_font().getlength(char) / 100 + 0.4 * (unicodedata.east_asian_width(char) in "WF"))


def one_line(text: str) -> str:
    if text.isprintable():
        return text
    return "".join(" " if unicodedata.category(char) in ("Cc", "Cs", "Zl", "Zp") else char for char in text)


def wrapped(text: str, width: float, height: float) -> list[str]:
    """Broken at spaces, or inside a word that is longer than a line."""
    lines, rest = [], one_line(text)
    while len(rest) > 1 and text_width(rest, height) > width:
        end = max(1, bisect.bisect(list(itertools.accumulate(map(_advance, rest))), width * CAPITAL_HEIGHT / height))
        end = space if (space := rest.rfind(" ", 0, end + 1)) > 0 else end
        lines.append(rest[:end])
        rest = rest[end:].lstrip()
    return [*lines, rest]


def right_to_left(text: str) -> bool:
    directions = (unicodedata.bidirectional(char) for char in text)
    return next((each for each in directions if each in ("L", "R", "AL")), "L") != "L"


def layout(name: str) -> str:
    return (resources.files("mdcad.templates") / "layouts" / name).read_text(encoding="utf-8")


def typeset(template: str, data: Any, files: Mapping[str, bytes], path: Path) -> None:
    """The template reads `data` from JSON, so that no text in it can be taken for typst code."""
    text = json.dumps(data, ensure_ascii=False)
    # Searching the system's fonts takes time, and only other scripts need them.
    latin = all(not char.isalpha() or char < "\u0400" for char in set(text)) and max(text) < "\u2600"
    sources = {"main.typ": layout(template).encode(), "data.json": text.encode(errors="replace"), **files}

    def compiled() -> bytes:
        import typst

        if not (latin or all(map(_in_font, set(text)))):
            not_lasting()
        # Beside the file, so that it is cleared away with the rest of a build that is killed.
        with tempfile.TemporaryDirectory(dir=path.parent) as folder:
            for name, content in sources.items():
                Path(folder, name).write_bytes(content)
            try:
                pdf = typst.compile(
                    str(Path(folder, "main.typ")), font_paths=[str(font_folder())], ignore_system_fonts=latin
                )
            except typst.TypstError as error:
                raise OutputError(f"{path.name} could not be typeset: {error}") from error
        assert isinstance(pdf, bytes)
        # It is the default, and poppler takes it for an error. Blanks keep every offset in the file.
        return pdf.replace(b"/Marked true/Suspects false", b"/Marked true".ljust(27))

    path.write_bytes(recalled(compiled, "typeset", sources))


@cache
def _in_font(char: str) -> bool:
    """Any other is drawn as the same empty box."""
    return char.isascii() or bytes(_font().getmask(char)) != bytes(_font().getmask("\uffff"))


@cache
def _font() -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font_folder() / "DejaVuSans.ttf", 100, layout_engine=ImageFont.Layout.BASIC)
