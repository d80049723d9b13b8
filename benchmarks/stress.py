"""What `--stress` adds to a build, against `python -c "import cadquery"` in the same run. It needs the extra `stress`.

The commands take turns, and each figure is a median. Memory is that of the whole build, as in `commands.py`.
"""

import statistics
import sys
import tempfile

from commands import CASES, MDCAD, ROUNDS, Case, peak_megabytes, seconds, store

# The most that it may add for each template, in imports.
LIMITS = {"shaft": 3.0, "wind_pump": 40.0}
MOST_MEGABYTES = 4000


def main() -> int:
    rows = {}
    print(f"{'':14}{'seconds':>8}{'ratio':>8}{'limit':>8}{'MB':>8}")
    with tempfile.TemporaryDirectory() as folder:
        for name, limit in LIMITS.items():
            plain = Case(name, [*MDCAD, "build", name, "--clean"], limit)
            checked = plain._replace(command=[*plain.command, "--stress"])
            memory = peak_megabytes(checked, folder)
            rounds = [[seconds(case, folder) for case in (CASES[0], plain, checked)] for _ in range(ROUNDS)]
            added = statistics.median(after - before for _, before, after in rounds)
            ratio = statistics.median((after - before) / unit for unit, before, after in rounds)
            met = ratio <= limit and memory < MOST_MEGABYTES
            rows[name] = {"seconds": added, "ratio": ratio, "megabytes": memory, "met": met}
            print(f"{name:14}{added:8.2f}{ratio:8.2f}{limit:8.1f}{memory:8.0f}{'' if met else '  MISSED'}")
    store("stress", rows)
    return int(not all(row["met"] for row in rows.values()))


if __name__ == "__main__":
    sys.exit(main())
