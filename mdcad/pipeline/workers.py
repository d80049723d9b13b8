"""Starts workers that are spoken to by pipes, and ties a worker's life to its parent's."""

from __future__ import annotations

import ctypes
import os
import signal
import subprocess
import sys
from typing import IO

PR_SET_PDEATHSIG = 1
# Start-up hooks of a Python installation may print before the worker can stop them.
READY = b"mdcad worker ready\n"


def core_count() -> int:
    """Of those that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def start_module(name: str, *arguments: str, apart: bool = False) -> subprocess.Popen[bytes]:
    """It calls `reply_pipe` first. One that stands `apart` gets no signal from the terminal."""
    # Every core has a worker, so threads of the numerical libraries would only be in the way.
    environment = {"OMP_NUM_THREADS": "1", **os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    command, pipe = [sys.executable, "-P", "-m", name, *arguments], subprocess.PIPE
    return subprocess.Popen(command, stdin=pipe, stdout=pipe, env=environment, start_new_session=apart)


def reply_pipe() -> IO[bytes]:
    """The kernel prints to standard output, so a worker's replies take another way."""
    sys.stdout.flush()
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    replies.write(READY)
    replies.flush()
    return replies


def is_ready(replies: IO[bytes]) -> bool:
    """Waits for a worker that was just started. False if it ended."""
    return any(line.endswith(READY) for line in replies)


def die_with(parent: int) -> None:
    """For a forked process on Linux. It holds even while the kernel keeps the interpreter busy."""
    ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
    if os.getppid() != parent:
        os._exit(1)
