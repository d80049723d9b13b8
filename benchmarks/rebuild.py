"""Building the wind pump again after a change to one part, against its first build in the same run.

Each change is made to a copy of the first build's folder, and each figure is a median. The last of them is then built
clean, and must have the same bytes.
"""

import filecmp
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from commands import MDCAD, ROUNDS, Case, seconds, store

MOST_SHARE = 1 / 3
BUILD = [*MDCAD, "build", "pump.toml", "pump.protection=furling"]
CHANGES = {
    "a thicker plate on the well": "pump.parts.well_plate.height=10mm",
    "thicker rungs, on the tower": "pump.parts.rung.wall=2.6mm",
    "a thicker hub cap, in the head": "pump.parts.hub_cap.height=8mm",
}


def timed(folder: str, output: str, *words: str) -> float:
    return seconds(Case(output, [*BUILD, *words, "-o", output], 0.0), folder)


def again(folder: str, change: str) -> float:
    shutil.rmtree(Path(folder, "again"), ignore_errors=True)
    shutil.copytree(Path(folder, "first"), Path(folder, "again"))
    return timed(folder, "again", change)


def differing(first: Path, second: Path) -> list[str]:
    names = sorted({path.name for folder in (first, second) for path in folder.iterdir()})
    _, unlike, missing = filecmp.cmpfiles(first, second, names, shallow=False)
    return unlike + missing


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([*MDCAD, "new", "wind_pump", "pump.toml"], cwd=folder, check=True, capture_output=True)
        rounds = [
            [timed(folder, "first", "--clean"), *(again(folder, change) for change in CHANGES.values())]
            for _ in range(ROUNDS)
        ]
        timed(folder, "clean", [*CHANGES.values()][-1])
        unlike = differing(Path(folder, "again"), Path(folder, "clean"))
    rows = {}
    print(f"{'':34}{'seconds':>8}{'share':>8}{'limit':>8}")
    for index, name in enumerate(["the first build", *CHANGES]):
        taken = statistics.median(times[index] for times in rounds)
        share, limit = statistics.median(times[index] / times[0] for times in rounds), MOST_SHARE if index else 1.0
        rows[name] = {"seconds": taken, "share": share, "met": share <= limit}
        print(f"{name:34}{taken:8.1f}{share:8.2f}{limit:8.2f}{'' if share <= limit else '  MISSED'}")
    print(f"MISSED: unlike a clean build's are {', '.join(unlike)}" if unlike else "The bytes are a clean build's.")
    store("rebuild", rows | {"unlike": unlike})
    return int(bool(unlike) or not all(row["met"] for row in rows.values()))


if __name__ == "__main__":
    sys.exit(main())
