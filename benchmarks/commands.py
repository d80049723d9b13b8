"""Whole commands, each against `python -c "import cadquery"` in the same run.

The commands take turns, so that a busy machine slows them alike, and each figure is a median.
Memory is the peak of the whole process tree, with shared pages counted once; it needs Linux.
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

ROUNDS = 3
DUTY = ["gear_pair", "power=6kW", "speed=1440rpm", "ratio=3"]
MDCAD = [sys.executable, "-m", "mdcad"]


class Case(NamedTuple):
    name: str
    command: list[str]
    most_ratio: float
    most_megabytes: int = 1000


CASES = [
    Case("import cadquery", [sys.executable, "-c", "import cadquery"], 1.0),
    Case("size a gear pair", [*MDCAD, "size", *DUTY], 0.5),
    Case("build it to STEP and STL", [*MDCAD, "build", *DUTY, "--formats", "step,stl"], 2.0),
    Case("build it with all documents", [*MDCAD, "build", *DUTY], 3.5),
    Case("size the wind pump", [*MDCAD, "size", "wind_pump"], 2.0),
    Case("build the wind pump", [*MDCAD, "build", "wind_pump"], 20.0, 2000),
    Case("size the gear reducer", [*MDCAD, "size", "gear_reducer"], 1.0),
    Case("build the gear reducer", [*MDCAD, "build", "gear_reducer"], 15.0, 2000),
]
for machine in ("drivetrain", "hammer_mill", "thresher", "chaff_cutter", "screw_conveyor", "gearbox"):
    words = machine.replace("_", " ")
    CASES.append(Case(f"size the {words}", [*MDCAD, "size", machine], 1.5))
    CASES.append(Case(f"build the {words}", [*MDCAD, "build", machine], 20.0, 2000))
# Each is run several times in one folder, and must keep nothing from the time before.
CASES = [case._replace(command=[*case.command, "--clean"]) if "build" in case.command else case for case in CASES]


def start(case: Case, folder: str) -> subprocess.Popen[bytes]:
    return subprocess.Popen(case.command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def seconds(case: Case, folder: str) -> float:
    begin = time.perf_counter()
    if start(case, folder).wait():
        sys.exit(f"{case.name} failed")
    return time.perf_counter() - begin


def peak_megabytes(case: Case, folder: str) -> float:
    process, peak = start(case, folder), 0.0
    while process.poll() is None:
        peak = max(peak, tree_megabytes(process.pid))
        time.sleep(0.02)
    return peak


def tree_megabytes(pid: int) -> float:
    try:
        rollup = Path(f"/proc/{pid}/smaps_rollup").read_text()
        children = " ".join(path.read_text() for path in Path(f"/proc/{pid}/task").glob("*/children"))
    except OSError:
        return 0.0
    own = sum(int(line.split()[1]) for line in rollup.splitlines() if line.startswith("Pss:"))
    return own / 1000 + sum(tree_megabytes(int(child)) for child in children.split())


def store(section: str, figures: object) -> None:
    """Beside the figures of the other benchmarks."""
    path = Path("outputs/benchmark.json")
    path.parent.mkdir(exist_ok=True)
    try:
        stored = json.loads(path.read_text())
    except (FileNotFoundError, ValueError):
        stored = {}
    path.write_text(json.dumps(stored | {section: figures}, indent=1) + "\n")


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        memory = [peak_megabytes(case, folder) for case in CASES]  # This also warms the disk cache.
        rounds = [[seconds(case, folder) for case in CASES] for _ in range(ROUNDS)]
    rows = {}
    print(f"{'':34}{'seconds':>8}{'ratio':>8}{'limit':>8}{'MB':>8}")
    for index, case in enumerate(CASES):
        taken = statistics.median(times[index] for times in rounds)
        ratio = statistics.median(times[index] / times[0] for times in rounds)
        met = ratio <= case.most_ratio and memory[index] < case.most_megabytes
        rows[case.name] = {"seconds": taken, "ratio": ratio, "megabytes": memory[index], "met": met}
        figures = f"{taken:8.2f}{ratio:8.2f}{case.most_ratio:8.1f}{memory[index]:8.0f}"
        print(f"{case.name:34}{figures}{'' if met else '  MISSED'}")
    store("commands", rows)
    return int(not all(row["met"] for row in rows.values()))


if __name__ == "__main__":
    sys.exit(main())
