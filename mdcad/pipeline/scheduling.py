"""Runs the jobs of one build, side by side where that is safe, and within a bound on memory."""

from __future__ import annotations

import contextlib
import ctypes
import gc
import multiprocessing
import os
import signal
import sys
import traceback
from collections.abc import Callable, Iterator, Mapping
from multiprocessing.connection import Connection, wait
from typing import Any, NamedTuple, cast

import psutil

from mdcad.core.errors import MdcadError, OutputError
from mdcad.core.reuse import Earlier, Notes, noting
from mdcad.core.text import MB
from mdcad.pipeline import workers

# What is done, and to what.
Task = tuple[str, str]
Done = dict[Task, Any]
Progress = Callable[[str], object]
MOST_WORKERS, MOST_HEAVY = 4, 2
# In bytes. A worker that has grown by more between jobs gives back what it can; if that is too little, it is replaced.
MOST_GROWTH = 120 * MB


class Job(NamedTuple):
    """It starts once the files of the jobs that it comes `after` are written. If it `needs` the values of others,
    it is called with those. A `heavy` one takes some hundred MB.
    """

    work: Callable[..., Any]
    after: frozenset[Task] = frozenset()
    needs: frozenset[Task] = frozenset()
    heavy: bool = False


Outcome = tuple[Task, Any, Notes]


def run(
    jobs: Mapping[Task, Job], done: Done, earlier: Earlier, notes: Notes, progress: Progress, forking: bool
) -> None:
    """Adds the values of those that are not `done` yet. Each stands after all that it waits for; the first go first.

    A forked worker has the kernel loaded already; a spawned one would take longer to start than to work.
    Forking is safe only on Linux, and in a process of our own: a user's script may hold threads and locks.
    """
    left = {task: job for task, job in jobs.items() if task not in done}
    count = min(len(left), workers.core_count(), MOST_WORKERS) if forking and sys.platform == "linux" else 1

    def in_turn() -> Iterator[Outcome]:
        for task, job in left.items():
            progress(" ".join(task))
            yield task, *_carry_out(job, {each: done[each] for each in job.needs}, earlier)

    outcomes = in_turn() if count < 2 else _side_by_side(left, done, earlier, progress, count)
    with contextlib.closing(cast(Any, outcomes)):
        for task, value, own in outcomes:
            done[task] = value
            notes.add(own)


def _carry_out(job: Job, needed: Done, earlier: Earlier) -> tuple[Any, Notes]:
    with noting(earlier) as notes:
        return job.work(needed) if job.needs else job.work(), notes


def _side_by_side(
    jobs: Mapping[Task, Job], done: Done, earlier: Earlier, progress: Progress, count: int
) -> Iterator[Outcome]:
    """Whoever takes an outcome adds it to `done`."""
    processes: dict[Connection, Any] = {}
    waiting, busy = dict(jobs), dict[Connection, Task]()

    def may_start(job: Job) -> bool:
        crowded = job.heavy and sum(jobs[task].heavy for task in busy.values()) >= MOST_HEAVY
        return not crowded and done.keys() >= job.after and done.keys() >= job.needs

    def hired() -> Connection:
        ours, theirs = multiprocessing.Pipe()
        with theirs:
            process = multiprocessing.get_context("fork").Process(
                target=_serve, args=(jobs, earlier, theirs, os.getpid())
            )
            process.start()
            processes[ours] = process
        return ours

    def dismiss(*pipes: Connection) -> None:
        for pipe in pipes:
            processes[pipe].kill()
        for pipe in pipes:
            processes.pop(pipe).join()
            pipe.close()

    try:
        while waiting or busy:
            while len(busy) < count and (task := next((each for each in waiting if may_start(jobs[each])), None)):
                pipe = next((each for each in processes if each not in busy), None) or hired()
                with _crashes():
                    pipe.send((task, {each: done[each] for each in waiting.pop(task).needs}))
                busy[pipe] = task
                progress(" ".join(task))
            assert busy, f"{next(iter(waiting))} waits for a job that there is not"
            for pipe in cast(list[Connection], wait(list(busy))):
                with _crashes():
                    reply, swollen = pipe.recv()
                if isinstance(reply, BaseException):
                    raise reply
                if swollen:
                    dismiss(pipe)
                value, notes = reply
                yield busy.pop(pipe), value, notes
    finally:
        # Whatever they still do is of no use, and they must not write into a folder that is being cleared.
        dismiss(*processes)


@contextlib.contextmanager
def _crashes() -> Iterator[None]:
    try:
        yield
    except (EOFError, OSError):
        raise OutputError("the CAD kernel crashed, or ran out of memory. No file was written.") from None


def _serve(jobs: Mapping[Task, Job], earlier: Earlier, pipe: Connection, parent: int) -> None:
    workers.die_with(parent)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    # A search for garbage among what it shares with its parent would copy all those pages.
    gc.freeze()
    gc.set_threshold(100_000, 5, 5)
    limit = _own_memory() + MOST_GROWTH
    while True:
        task, needed = pipe.recv()
        reply: object
        try:
            reply = _carry_out(jobs[task], needed, earlier)
        except Exception as error:
            if not isinstance(error, MdcadError | OSError):
                error.add_note(traceback.format_exc())
            reply = error
        if _own_memory() > limit:
            gc.collect()
            getattr(ctypes.CDLL(None), "malloc_trim", int)(0)
        pipe.send((reply, _own_memory() > limit))


def _own_memory() -> int:
    """In bytes, without the libraries that it maps."""
    memory = psutil.Process().memory_info()
    return int(memory.rss - memory.shared)
