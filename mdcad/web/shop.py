"""What the server holds: its workers, and the latest design and build of each open page."""

from __future__ import annotations

import contextlib
import secrets
import shutil
import tempfile
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from mdcad.pipeline.design_file import Source
from mdcad.web import jobs
from mdcad.web.editing import Data, as_read
from mdcad.web.named_file import NamedFile
from mdcad.web.worker import Job, Worker

MOST_DESIGNS, MOST_BUILDS = 16, 4


@dataclass
class Build:
    """It has a process of its own, so that the view follows the typing meanwhile."""

    page: str
    folder: Path
    worker: Worker
    job: Job

    def close(self) -> None:
        self.worker.close()
        shutil.rmtree(self.folder, ignore_errors=True)


class Shop:
    """The `sizer` never loads the kernel, so a verdict does not wait for a solid. `designs` are pickled."""

    def __init__(self, file: NamedFile | None) -> None:
        self.file = file
        self.folder = tempfile.mkdtemp(prefix="mdcad-serve-")
        self.sizer = Worker(self.folder, jobs.load_sizing)
        self.modeler = Worker(self.folder, jobs.load_modeling)
        self.designs: dict[str, tuple[str, bytes]] = {}
        self.builds: dict[str, Build] = {}

    def source(self, name: str, data: Data) -> Source:
        home, catalogs = (self.file.path.parent, self.file.catalogs) if self.file else (Path(), "")
        return Source(name, "", as_read(data), home, only_catalogs=catalogs)

    def keep(self, page: str, design: bytes) -> str:
        """Gives its ticket."""
        others = [(ticket, kept) for ticket, kept in self.designs.items() if kept[0] != page]
        self.designs = dict(others[1 - MOST_DESIGNS :]) | {(ticket := secrets.token_hex(8)): (page, design)}
        return ticket

    def build(self, page: str, source: Source, force: bool) -> str:
        """Gives its ticket. It takes over the files of the page's last build, and makes only what has changed."""
        older, folder = list(self.builds.items()), tempfile.mkdtemp(dir=self.folder)
        for ticket, build in older:
            if build.page == page:
                build.worker.close()
                with contextlib.suppress(OSError):
                    (build.folder / jobs.FILES).rename(Path(folder, jobs.FILES))
            if build.page == page or (ticket, build) in older[: 1 - MOST_BUILDS]:
                self.cancel(ticket)
        worker = Worker(folder, jobs.load_building, longest=None)
        job = worker.submit(page, partial(jobs.built, source, force, Path(folder)))
        job.outcome.add_done_callback(lambda _: worker.close(wait=False))
        self.builds[ticket := secrets.token_hex(8)] = Build(page, Path(folder), worker, job)
        return ticket

    def cancel(self, ticket: str) -> None:
        if build := self.builds.pop(ticket, None):
            build.close()

    def close(self) -> None:
        for ticket in list(self.builds):
            self.cancel(ticket)
        self.sizer.close()
        self.modeler.close()
        shutil.rmtree(self.folder, ignore_errors=True)
