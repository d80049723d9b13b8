"""Draws the manual's pictures anew, from what the commands write. It needs Chromium and pdftoppm."""

import contextlib
import subprocess
import sys
import tempfile
from pathlib import Path

import matplotlib
from PIL import Image, ImageChops, ImageDraw, ImageFont

sys.path.insert(0, str(Path(__file__).parents[1]))
import mdcad
from mdcad.pipeline.building import write_sized
from tests.web.serving import Served, chromium

FOLDER = Path(__file__).with_name("images")
FONT = Path(matplotlib.get_data_path(), "fonts/ttf/DejaVuSans.ttf")
# The tall one stands at the left of these rows.
TALL, ROWS = "wind_pump", (("hammer_mill", "thresher", "gearbox"), ("gear_pair", "worm_gear_pair", "crankshaft"))
CELL, CAPTION = (400, 270), 34


def picture_of(template: str, scratch: Path) -> Image.Image:
    picture = Image.open(write_sized(mdcad.size(template), scratch / template).folder / "picture.png").convert("RGB")
    return picture.crop(ImageChops.invert(picture).getbbox())


def collage(pictures: dict[str, Image.Image]) -> Image.Image:
    (width, height), font = CELL, ImageFont.truetype(FONT, 20)
    whole = Image.new("RGB", (width * (len(ROWS[0]) + 1), height * len(ROWS)), "white")
    cells = [(TALL, 0, 0, whole.height)]
    cells += [(name, x * width, y * height, height) for y, row in enumerate(ROWS) for x, name in enumerate(row, 1)]
    for name, left, top, tall in cells:
        picture = pictures[name].copy()
        picture.thumbnail((width - 30, tall - CAPTION - 14), Image.Resampling.LANCZOS)
        whole.paste(picture, (left + (width - picture.width) // 2, top + tall - CAPTION - picture.height))
        ImageDraw.Draw(whole).text((left + width / 2, top + tall - CAPTION / 2), name, "#333", font, "mm")
    return whole


def save(picture: Image.Image, name: str) -> None:
    picture.convert("RGB").quantize(dither=Image.Dither.NONE).save(FOLDER / f"{name}.png", optimize=True)


def main(scratch: Path) -> None:
    pictures = {name: picture_of(name, scratch) for name in (TALL, *ROWS[0], *ROWS[1])}
    save(collage(pictures), "made")
    pictures[TALL].thumbnail((700, 700), Image.Resampling.LANCZOS)
    save(pictures[TALL], TALL)

    built = mdcad.build("hammer_mill", scratch / "built", formats="pdf,html").folder
    options = ["-png", "-singlefile", "-scale-to", "1600"]
    subprocess.run(["pdftoppm", *options, built / "mill-frame.pdf", scratch / "sheet"], check=True)
    save(Image.open(scratch / "sheet.png"), "drawing")

    with contextlib.closing(Served(scratch)) as served, chromium() as browser:
        page = browser.new_page(viewport={"width": 1280, "height": 780})
        page.goto((built / "report.html").as_uri())
        page.screenshot(path=scratch / "report.png")
        page.goto(f"{served.address}#new/gear_pair")
        page.wait_for_selector("#solid[aria-busy=false]", timeout=120_000)
        page.click("#canvas")
        page.locator("#part img").evaluate("image => image.decode()")
        page.screenshot(path=scratch / "serve.png")
    for name in ("report", "serve"):
        save(Image.open(scratch / f"{name}.png"), name)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
