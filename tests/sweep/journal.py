"""The output file of a sweep: a line of JSON for each design. Runs may share one, and go on where it ends."""

import contextlib
import hashlib
import json
from collections import Counter, defaultdict
from pathlib import Path

ROOT = Path(__file__).parents[2]
PASSING = ("built", "sized", "calculated")
COLUMNS = ("kind", "drawn", "sized", "pass", "built", "bad input", "failing", "faults", "CPU s")


class Tally(Counter):
    """How many designs had each ending."""

    @property
    def sized(self):
        return self.total() - self["bad input"]

    @property
    def passing(self):
        return sum(self[ending] for ending in PASSING)


def code_digest():
    """Of all that decides a verdict."""
    patterns = ("mdcad/**/*", "catalogs/*", "templates/**/*", "tests/sweep/**/*.py", "tests/properties/designs.py")
    digest = hashlib.sha256()
    for path in sorted(path for pattern in patterns for path in ROOT.glob(pattern)):
        if path.is_file() and path.suffix != ".pyc" and not path.name.startswith("test_"):
            digest.update(path.read_bytes())
    return digest.hexdigest()[:12]


class Journal:
    """Lines of another seed or of other code stay in the file, and do not count."""

    def __init__(self, path, seed):
        self.path, self.run = path, {"seed": seed, "code": code_digest()}
        self.entries = defaultdict(dict)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
        self.read()

    def read(self):
        for line in self.path.read_text(encoding="utf-8").splitlines():
            # A run that is killed may leave half a line.
            with contextlib.suppress(ValueError):
                if self.run.items() <= (entry := json.loads(line)).items():
                    self.entries[entry["kind"]][entry["index"]] = entry

    def add(self, draw, verdict, seconds):
        entry = self.run | {"kind": draw.kind, "index": draw.index, **verdict._asdict(), "cpu": round(seconds, 2)}
        self.entries[draw.kind][draw.index] = entry
        with self.path.open("a", encoding="utf-8") as file:
            file.write(f"\n{json.dumps(entry)}")

    def of(self, *kinds):
        return [entry for kind in kinds for entry in self.entries[kind].values()]

    def tally(self, *kinds):
        return Tally(entry["ending"] for entry in self.of(*kinds))

    def table(self, kinds):
        """In Markdown."""

        def row(name, *kinds):
            tally, seconds = self.tally(*kinds), sum(entry["cpu"] for entry in self.of(*kinds))
            share = f"{tally.passing / max(1, tally.total()):.0%}"
            counts = (*(tally[ending] for ending in ("built", "bad input", "failing", "fault")), round(seconds))
            return name, f"{tally.total():,}", f"{tally.sized:,}", share, *(f"{count:,}" for count in counts)

        rows = [COLUMNS, ["---"] * len(COLUMNS), *(row(kind, kind) for kind in sorted(kinds)), row("all", *kinds)]
        return "\n".join(f"| {' | '.join(cells)} |" for cells in rows)
