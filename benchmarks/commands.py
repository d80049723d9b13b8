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
    status: int = 0


CASES = [
    Case("import cadquery", [sys.executable, "-c", "import cadquery"], 1.0),
    Case("size a gear pair", [*MDCAD, "size", *DUTY], 0.4),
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

# In MB, of the gear reducer's folder.
MOST_OUTPUT = 15
# The most for sizing any element; and for building the template of one of these, with all documents.
ELEMENT, BUILD = 0.5, 5.0
BUILT = (
    *("worm_gear_pair", "planetary_gear", "press_fit", "extension_spring", "torsion_spring", "disc_spring", "cam"),
    *("ratchet", "ribbed_belt_drive", "silent_chain_drive", "conveyor_chain", "hoist_chain", "engine_piston"),
    *("connecting_rod", "poppet_valve"),
)
# Searches that rate many sizes, each with its exit status.
HARD = {
    "a printed chain drive": ("chain_drive power=40W speed=100rpm ratio=2 process=printed", 0),
    "a printed timing belt": ("timing_belt_drive power=40W speed=600rpm ratio=3 process=printed", 0),
    "a chain where none passes": ("chain_drive power=900kW speed=2000rpm ratio=3", 1),
    "a slip clutch that fails": ("slip_clutch power=15kW speed=540rpm max_torque=430N*m outer_diameter=150mm", 1),
}


def elements() -> list[Case]:
    from mdcad.sizing.kinds import element_class, kind_names

    kinds = [kind for kind in kind_names() if element_class(kind).__module__.startswith("mdcad.elements")]
    sized = {kind: (kind, 0) for kind in kinds} | HARD
    cases = [
        Case(f"size {name}", [*MDCAD, "size", *words.split()], ELEMENT, status=status)
        for name, (words, status) in sized.items()
    ]
    return cases + [Case(f"build {kind}", [*MDCAD, "build", kind, "--clean"], BUILD) for kind in BUILT]


def start(case: Case, folder: str) -> subprocess.Popen[bytes]:
    return subprocess.Popen(case.command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def seconds(case: Case, folder: str) -> float:
    begin = time.perf_counter()
    if start(case, folder).wait() != case.status:
        sys.exit(f"{case.name} failed")
    return time.perf_counter() - begin


def element_ratio(case: Case, folder: str, usual: float) -> float:
    """There are many, so each runs once against the `usual` import. One that misses takes turns with the import."""
    if (ratio := seconds(case, folder) / usual) <= case.most_ratio:
        return ratio
    return statistics.median(seconds(case, folder) / seconds(CASES[0], folder) for _ in range(ROUNDS))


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
        usual = statistics.median(times[0] for times in rounds)
        output = sum(path.stat().st_size for path in Path(folder, "outputs", "gear_reducer").iterdir()) / 1e6
        others = [(case, element_ratio(case, folder, usual)) for case in elements()]
    rows = {}
    print(f"{'':34}{'seconds':>8}{'ratio':>8}{'limit':>8}{'MB':>8}")
    for index, case in enumerate(CASES):
        taken = statistics.median(times[index] for times in rounds)
        ratio = statistics.median(times[index] / times[0] for times in rounds)
        met = ratio <= case.most_ratio and memory[index] < case.most_megabytes
        rows[case.name] = {"seconds": taken, "ratio": ratio, "megabytes": memory[index], "met": met}
        figures = f"{taken:8.2f}{ratio:8.2f}{case.most_ratio:8.1f}{memory[index]:8.0f}"
        print(f"{case.name:34}{figures}{'' if met else '  MISSED'}")
    for case, ratio in others:
        rows[case.name] = {"seconds": ratio * usual, "ratio": ratio, "met": ratio <= case.most_ratio}
        slowest = ratio == max(found for other, found in others if other.most_ratio == case.most_ratio)
        if slowest or ratio > case.most_ratio:
            words = "MISSED" if ratio > case.most_ratio else "the slowest element"
            print(f"{case.name:34}{ratio * usual:8.2f}{ratio:8.2f}{case.most_ratio:8.1f}{'':8}  {words}")
    rows["the gear reducer's output"] = {"megabytes": output, "met": (met := output <= MOST_OUTPUT)}
    print(f"The gear reducer's output is {output:.1f} MB; the limit is {MOST_OUTPUT}.{'' if met else '  MISSED'}")
    store("commands", rows)
    return int(not all(row["met"] for row in rows.values()))


if __name__ == "__main__":
    sys.exit(main())
