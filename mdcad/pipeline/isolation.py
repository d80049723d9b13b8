"""Runs each row of a batch in a process that can crash, or be killed, without harm to the others.

An executor can neither stop one task nor outlive a crash in it. So its task only hands the row to a
worker process and waits. Workers are kept from row to row, and each loads the kernel once.
"""

from __future__ import annotations

import contextlib
import faulthandler
import gc
import os
import pickle
import signal
import sys
import threading
import time
import uuid
from collections.abc import Callable, Iterator
from typing import IO, cast

from mdcad.pipeline.folder import remove_empty, sweep
from mdcad.pipeline.rows import Job, Outcome, carry_out, earlier_outcome
from mdcad.pipeline.workers import is_ready, reply_pipe, start_module

# Nothing tells the processes of someone else's executor that a batch is over, so idle workers leave by themselves.
IDLE_SECONDS = 60.0
# How often a worker looks whether its parent is gone.
POLL_SECONDS = 0.1
# If it hangs too deep to look, it ends itself this long after the parent would have ended it.
GRACE_SECONDS = 10.0


class Worker:
    def __init__(self) -> None:
        self.process = start_module(__name__, str(os.getpid()))
        self.requests, self.replies = cast(IO[bytes], self.process.stdin), cast(IO[bytes], self.process.stdout)
        self.ready = self.overdue = False

    def ask(self, job: Job, timeout: float) -> Outcome | None:
        """None if the process ended without an answer."""
        timer = _after(timeout, self._give_up)
        try:
            self.ready = self.ready or is_ready(self.replies)
            pickle.dump((job, timeout), self.requests)
            self.requests.flush()
            return pickle.load(self.replies)
        except (OSError, EOFError, pickle.UnpicklingError):
            return None
        finally:
            timer.cancel()
            timer.join()

    def end(self) -> int:
        self.process.kill()
        for pipe in (self.requests, self.replies):
            with contextlib.suppress(OSError):
                pipe.close()
        return self.process.wait()

    def _give_up(self) -> None:
        self.overdue = True
        self.process.kill()


class Crew:
    """As many workers as there have been rows under way at once."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.idle: dict[Worker, threading.Timer] = {}
        self.busy: set[Worker] = set()
        self.dismissed = False

    def run(self, job: Job, timeout: float) -> Outcome:
        worker, outcome = self._take(), None
        try:
            outcome = worker.ask(job, timeout)
        finally:
            if not self._put_back(worker, sound=outcome is not None and not worker.overdue):
                worker.end()
            if outcome is None:
                sweep(job.folder)
                remove_empty([job.folder])
        if outcome is not None:
            return outcome
        if worker.overdue:
            return job.stopped("error", f"{job.where}: was stopped after {timeout:g} s. A longer timeout may mend it.")
        status = worker.process.returncode
        cause = signal.strsignal(-status) if status < 0 else f"exit status {status}"
        return job.stopped("error", f"{job.where}: its worker crashed, or ran out of memory ({cause}).")

    def dismiss(self) -> None:
        with self.lock:
            self.dismissed = True
            for worker in self.busy:
                worker.process.kill()
        for worker in list(self.idle):
            self._retire(worker)

    def _take(self) -> Worker:
        with self.lock:
            if self.dismissed:
                raise RuntimeError("the batch was stopped")
            while self.idle:
                worker, timer = self.idle.popitem()
                timer.cancel()
                if worker.process.poll() is None:
                    break
                worker.end()
            else:
                worker = Worker()
            self.busy.add(worker)
            return worker

    def _put_back(self, worker: Worker, sound: bool) -> bool:
        with self.lock:
            self.busy.remove(worker)
            if kept := sound and not self.dismissed:
                self.idle[worker] = _after(IDLE_SECONDS, lambda: self._retire(worker))
            return kept

    def _retire(self, worker: Worker) -> None:
        with self.lock:
            timer = self.idle.pop(worker, None)
        if timer:
            timer.cancel()
            worker.end()


# By the batch that they work for. The one under None serves batches that were started in another process.
_crews: dict[str | None, Crew] = {}
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_crews.clear)


@contextlib.contextmanager
def crew() -> Iterator[str]:
    """Yields a ticket for `run_row`. At the end, every worker that this process started for it is gone."""
    ticket = uuid.uuid4().hex
    _crews[ticket] = Crew()
    try:
        yield ticket
    finally:
        # It stays under its ticket, to turn away a row that the executor has only just begun.
        _crews[ticket].dismiss()


def run_row(job: Job, timeout: float, ticket: str) -> Outcome:
    """The task that an executor is given."""
    sweep(job.folder)
    return earlier_outcome(job) or (_crews.get(ticket) or _crews.setdefault(None, Crew())).run(job, timeout)


def _after(seconds: float, action: Callable[[], None]) -> threading.Timer:
    timer = threading.Timer(seconds, action)
    timer.daemon = True
    timer.start()
    return timer


def _leave_with(parent: int) -> None:
    """On Windows `os.getppid` names a launcher, and keeps its value after that has died."""
    import psutil

    with contextlib.suppress(psutil.Error):
        watched = psutil.Process(parent)
        while watched.is_running() and watched.status() != psutil.STATUS_ZOMBIE:
            time.sleep(POLL_SECONDS)
    os._exit(1)


def _serve() -> None:
    threading.Thread(target=_leave_with, args=(int(sys.argv[1]),), daemon=True).start()
    replies, nowhere = reply_pipe(), os.open(os.devnull, os.O_WRONLY)
    # The first row loads a million lasting objects, which are not worth searching for garbage.
    usual = gc.get_threshold()
    gc.set_threshold(2_000_000)
    while True:
        job, timeout = pickle.load(sys.stdin.buffer)
        faulthandler.dump_traceback_later(timeout + GRACE_SECONDS, exit=True, file=nowhere)
        pickle.dump(carry_out(job), replies)
        replies.flush()
        faulthandler.cancel_dump_traceback_later()
        if gc.get_threshold() != usual:
            gc.freeze()
            gc.set_threshold(*usual)


if __name__ == "__main__":
    with contextlib.suppress(EOFError, BrokenPipeError, KeyboardInterrupt):
        _serve()
    os._exit(0)
