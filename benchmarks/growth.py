"""How time and memory grow from 30 teeth to 300: ten times is in proportion.

Memory is what one wheel, with its validation, adds to the peak of a process that has made a small one; it needs Linux.
"""

import sys
from pathlib import Path

from commands import ROUNDS, store
from peers import Maker, medians

TEETH = (30, 100, 300)
# A tooth of the largest wheel may cost this much more than one of the smallest.
MOST_PER_TOOTH = {"seconds": 1.5, "validation": 1.0, "megabytes": 1.5}


def peak_megabytes(maker: Maker) -> float:
    status = Path(f"/proc/{maker.process.pid}/status")
    return int(status.read_text().partition("VmHWM:")[2].split()[0]) / 1000 if status.exists() else 0.0


def main() -> int:
    rows, met = {}, True
    print(f"{'':14}{'seconds':>8}{'validation':>12}{'MB':>8}")
    for form in ("spur", "helical", "sprocket"):
        maker, memory = Maker("mdcad"), []
        loaded = peak_megabytes(maker)
        for teeth in TEETH:
            maker.make(form, teeth)
            memory.append(peak_megabytes(maker) - loaded)
        rounds = [[maker.make(form, teeth) for teeth in TEETH] for _ in range(ROUNDS)]
        maker.close()
        figures = [medians([each[i] for each in rounds]) | {"megabytes": memory[i]} for i in range(len(TEETH))]
        for teeth, each in zip(TEETH, figures, strict=True):
            print(f"{f'{form}_{teeth}':14}{each['seconds']:8.3f}{each['validation']:12.3f}{each['megabytes']:8.0f}")
        few, some, many = figures
        ratios = {name: many[name] / few[name] * TEETH[0] / TEETH[2] for name in ("seconds", "validation")}
        # The smallest wheel fits into memory that the process holds already, so its steps are compared.
        steps = [(b["megabytes"] - a["megabytes"]) for a, b in ((few, some), (some, many))]
        ratios["megabytes"] = steps[1] / (TEETH[2] - TEETH[1]) / (steps[0] / (TEETH[1] - TEETH[0])) if steps[0] else 0
        within = all(ratios[name] <= most for name, most in MOST_PER_TOOTH.items())
        line = f"{ratios['seconds']:8.2f}{ratios['validation']:12.2f}{ratios['megabytes']:8.2f}"
        print(f"{'  per tooth':14}{line}{'' if within else '  MISSED'}", flush=True)
        rows[form], met = dict(zip(TEETH, figures, strict=True)) | {"per_tooth": ratios}, met and within
    store("growth", rows | {"met": met})
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
