"""Sizes and builds seeded random designs of every kind. Exits with 1 on a fault, or if a kind misses its quota.

Run it again to go on where it stopped. Runs with different --kinds may share an output file, even at the same time.
"""

import argparse
import os
import sys
from collections import deque
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tests.sweep.draws import Draw, design_file
from tests.sweep.journal import Journal
from tests.sweep.quotas import BUILDS_OF_A_KIND, WITHOUT_PARTS, Quota, is_machine, quotas
from tests.sweep.worker import Worker


class Sweep:
    """A worker takes a whole kind, in the order of its designs. So no count depends on the workers, or on a stop."""

    def __init__(self, options, wanted):
        self.options, self.wanted, self.stopped = options, wanted, False
        self.journal = Journal(options.output, options.seed)
        self.waiting = deque(wanted)

    def run(self):
        with ThreadPoolExecutor(self.options.workers) as threads:
            try:
                for future in [threads.submit(self.work) for _ in range(self.options.workers)]:
                    future.result()
            finally:
                self.stopped = True

    def work(self):
        worker = Worker()
        try:
            while self.waiting and not self.stopped:
                self.sweep(self.waiting.popleft(), worker)
        finally:
            worker.end()

    def sweep(self, kind, worker):
        quota = self.wanted[kind]
        while quota.is_open(tally := self.journal.tally(kind)) and not self.stopped:
            draw = Draw(kind, tally.total(), self.options.seed)
            reported = kind in WITHOUT_PARTS and draw.index < BUILDS_OF_A_KIND and self.options.builds != 0
            verdict, seconds = worker.ask((draw, tally["built"] < quota.built or reported), self.options.timeout)
            self.journal.add(draw, verdict, seconds)
            if verdict.ending == "fault" or self.options.verbose:
                show(draw, verdict, seconds)

    def report(self):
        self.journal.read()
        print(self.journal.table(self.wanted))
        faults = [entry for entry in self.journal.of(*self.wanted) if entry["ending"] == "fault"]
        for entry in faults:
            print(f"Fault: {Draw(entry['kind'], entry['index'], entry['seed']).command}")
        tallies = {kind: self.journal.tally(kind) for kind in self.wanted}
        short = [kind for kind, tally in tallies.items() if not (self.wanted[kind].is_met(tally) and tally.passing)]
        for kind in short:
            sized, built = self.wanted[kind]
            print(f"Quota not met: {kind} needs {sized} sized and {built} built, and a design that passes.")
        return 1 if faults or short else 0


def show(draw, verdict, seconds):
    print(f"{draw.kind} {draw.index} ({seconds:.1f} s) {verdict.ending}: {verdict.message}", flush=True)


def replay(options):
    worker, faults = Worker(), 0
    for draw in (Draw(kind, index, options.seed) for kind in options.kinds for index in options.index):
        print(f"# {draw.command}\n{design_file(draw.kind, draw.keys)}", flush=True)
        verdict, seconds = worker.ask((draw, options.builds != 0), options.timeout)
        show(draw, verdict, seconds)
        faults += verdict.ending == "fault"
    worker.end()
    return 1 if faults else 0


def wanted_of(options, usual):
    """The machines first, as they take longest."""

    def quota(kind):
        sized, built = usual[kind]
        if options.builds is not None:
            sized, built = sized * (not options.builds), options.builds * bool(built)
        return Quota(sized if options.sized is None else options.sized, built)

    return {kind: quota(kind) for kind in sorted(options.kinds, key=lambda kind: not is_machine(kind))}


def main(arguments=None):
    usual = quotas()
    groups = {"machines": [kind for kind in usual if is_machine(kind)]}
    groups["elements"] = [kind for kind in usual if kind not in groups["machines"]]

    def kinds(text):
        return list(dict.fromkeys(kind for word in text.split(",") for kind in groups.get(word, [word])))

    parser = argparse.ArgumentParser("python -m tests.sweep", description=__doc__)
    add = parser.add_argument
    add("--kinds", type=kinds, default=list(usual), help="such as gear_pair,shaft; or machines; or elements")
    add("--seed", type=int, default=0)
    add("--builds", type=int, help="of each kind with parts, in place of its quota; 0 builds nothing")
    add("--sized", type=int, help="of each kind, in place of its quota; with --builds, as many as those take")
    add("--index", type=int, nargs="+", default=[], help="only these designs of each kind, each with its file")
    add("--workers", type=int, default=os.cpu_count() or 1, help="0 prints the table of what is done")
    add("--timeout", type=float, default=900, help="the seconds after which one design counts as hung")
    add("--output", type=Path, default=Path("outputs", "sweep.jsonl"))
    add("--verbose", action="store_true", help="a line for each design, with the message of a refusal")
    options = parser.parse_args(arguments)
    if unknown := sorted(set(options.kinds) - usual.keys()):
        parser.error(f"no maker for {', '.join(unknown)}. Known: {', '.join(sorted(usual))}.")
    os.environ.setdefault("OMP_NUM_THREADS", "1")
    if options.index:
        return replay(options)
    sweep = Sweep(options, wanted_of(options, usual))
    if options.workers:
        sweep.run()
    return sweep.report()


if __name__ == "__main__":
    sys.exit(main())
