"""Judges designs in a process of their own, so that a crash or a hang is a verdict like any other."""

import gc
import multiprocessing
import os
import signal
import tempfile
import time

import psutil

from tests.sweep.judge import Verdict, judge_draw

# In bytes. The kernel does not give back all that it took.
MOST_MEMORY = 3e9


class Worker:
    """The process is kept from design to design, and loads the kernel once."""

    def __init__(self, task=judge_draw):
        self.task, self.process = task, None

    def ask(self, arguments, timeout):
        """The verdict, and the processor seconds that it took."""
        if self.process is None:
            context = multiprocessing.get_context("spawn")
            self.pipe, far_end = context.Pipe()
            self.scratch = tempfile.TemporaryDirectory(prefix="mdcad-sweep-")
            self.process = context.Process(target=_serve, args=(far_end, self.task, self.scratch.name), daemon=True)
            self.process.start()
            far_end.close()
        try:
            self.pipe.send(arguments)
            if self.pipe.poll(timeout):
                answer = self.pipe.recv()
                if psutil.Process(self.process.pid).memory_info().rss > MOST_MEMORY:
                    self.end()
                return answer
        except (EOFError, OSError):
            self.process.join()
            return Verdict("fault", f"crashed with exit status {self.end()}"), 0.0
        self.end()
        return Verdict("fault", f"hung for {timeout:g} s"), timeout

    def end(self):
        process, self.process = self.process, None
        if process is None:
            return None
        process.kill()
        process.join()
        self.pipe.close()
        self.scratch.cleanup()
        return process.exitcode


def _serve(pipe, task, scratch):
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tempfile.tempdir = scratch
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # The kernel prints there.
    gc.set_threshold(200_000)
    while True:
        try:
            arguments = pipe.recv()
        except EOFError:
            return
        start = time.process_time()
        verdict = task(*arguments)
        pipe.send((verdict, time.process_time() - start))
