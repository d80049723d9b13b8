"""The fingerprint of what does the building: mdcad's own files, Python, and the libraries."""

from __future__ import annotations

import os
import platform
import sys
import time
from collections.abc import Iterator
from functools import cache
from importlib import resources
from pathlib import Path

from mdcad.core import version
from mdcad.core.fingerprints import Fingerprints, hash_of

PACKAGES = ("mdcad", "mdcad.catalogs", "mdcad.templates")
# Of the record that an installer keeps of a library. Its name holds the version.
INSTALLED = (".dist-info", ".egg-info")
# In seconds. A file that is dated later still has come from another computer with that date.
CLOCK_SKEW = 60


def tooling() -> str | None:
    """None if it cannot be told: a file that has changed since mdcad was loaded may not be the one that runs."""
    try:
        own, libraries = tuple(_own_files()), sorted(_libraries())
        times = [path.stat().st_mtime for _, path in (*own, *libraries)]
        if not (own and libraries) or any(version.LOADED < each < time.time() + CLOCK_SKEW for each in times):
            return None
        names = sorted({name for name, _ in libraries})
        return Fingerprints().of(_content(own), names, sys.version, sys.platform, platform.machine())
    except OSError:
        return None


@cache
def _content(files: tuple[tuple[str, Path], ...]) -> list[tuple[str, str]]:
    return [(name, hash_of(path.read_bytes())) for name, path in files]


def _own_files() -> Iterator[tuple[str, Path]]:
    for package in PACKAGES:
        root = str(resources.files(package))
        for folder, within, names in os.walk(root):
            within[:] = sorted(set(within) - {"__pycache__"})
            for name in sorted(name for name in names if not name.startswith(".")):
                yield f"{package}{folder.removeprefix(root)}/{name}", Path(folder, name)


def _libraries() -> Iterator[tuple[str, Path]]:
    """mdcad's own record is left out, as a checkout has one that is seen only from there."""
    for folder in map(Path, sys.path):
        for name in os.listdir(folder) if folder.is_dir() else ():  # noqa: PTH208
            if name.endswith(INSTALLED) and not name.startswith(("mdcad-", "mdcad.")):
                yield name, folder / name
    yield from ((path.name, path) for path in Path(sys.prefix, "conda-meta").glob("*.json"))
