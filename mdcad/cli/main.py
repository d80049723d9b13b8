"""The commands. Each imports what it needs when it runs, so that the quick ones stay quick."""

import contextlib
import gc
import io
import json
import os
import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from mdcad.cli import terminal
from mdcad.cli.signals import stop_tidily
from mdcad.core.errors import CheckError, InputError, MdcadError, OutputError
from mdcad.core.version import VERSION
from mdcad.documents.prose import with_equivalents
from mdcad.pipeline.disk import NO_ROOM, unwritten
from mdcad.sizing.kinds import kind_names, template_names, template_text
from mdcad.solids.kernel import spare_viewer

app = typer.Typer(add_completion=False, no_args_is_help=True, rich_markup_mode=None, pretty_exceptions_enable=False)

_own_process = False

Source = Annotated[str, typer.Argument(help="A design file, a template or a kind.")]
Words = Annotated[
    list[str] | None, typer.Argument(metavar="[KEY=VALUE]...", help="Keys of a kind, or changes to a file.")
]
Output = Annotated[Path | None, typer.Option("--output", "-o", help="The folder; outputs/<name> by default.")]
Formats = Annotated[str | None, typer.Option(help="Any of step,stl,3mf,dxf,pdf,html; all but 3mf by default.")]
Force = Annotated[bool, typer.Option("--force", help="Write the files even if a check fails.")]
Json = Annotated[bool, typer.Option("--json", help="Print the result alone, as JSON.")]


@app.callback(invoke_without_command=True)
def options(version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False) -> None:
    """Machine design from a duty to validated STEP and STL files."""
    if version:
        print(f"mdcad {VERSION}")


@app.command()
def build(
    source: Source,
    words: Words = None,
    output: Output = None,
    formats: Formats = None,
    force: Force = False,
    stress: Annotated[bool, typer.Option("--stress", help="Check the exported parts by finite elements.")] = False,
    watch: Annotated[bool, typer.Option("--watch", help="Build again when the design or a catalog is saved.")] = False,
    clean: Annotated[bool, typer.Option("--clean", help="Make every file anew, changed or not.")] = False,
    as_json: Json = False,
) -> None:
    """Size, model, export, validate and document a design."""
    from mdcad.pipeline.building import read_formats, require_solver

    if stress:
        require_solver()
    once = partial(_build, source, words or (), output, read_formats(formats), force, as_json, stress, clean)
    if watch:
        from mdcad.cli import watching

        watching.watch(source, words or (), once, forking=_own_process)
    else:
        once()


def _build(
    source: str,
    words: Sequence[str],
    output: Path | None,
    wanted: set[str],
    force: bool,
    as_json: bool,
    stress: bool,
    clean: bool,
) -> None:
    from mdcad.pipeline import building, design_file, record

    design = design_file.size_design(source, words)
    if not as_json:
        terminal.show_design(design, building=design.passed or force)
    if design.passed or force:
        built, folder = None, output or building.default_folder(design)
        try:
            with terminal.progress() as progress:
                built = building.build_design(
                    design, folder, wanted, progress, _own_process, stress=stress, force=force, clean=clean
                )
            design, content = built.design, built.record
        except building.StressError as error:
            design, content = error.design, error.record
        if stress and not as_json:
            from mdcad.cli.stresses import show_stresses

            show_stresses(content, design.units)
        if built and not as_json:
            terminal.show_build(built)
    elif as_json:
        content = record.design_record(design)
    if as_json:
        print(record.as_json(content, ascii_only=True), end="")
    if not design.passed:
        written = "The files are marked as failed." if force else "No file was written; --force writes them anyway."
        raise CheckError(with_equivalents("\n".join([*design.failures, written]), design.units))


@app.command()
def size(
    source: Source,
    words: Words = None,
    worksheet: Annotated[bool, typer.Option("--worksheet", help="Show every step, with its numbers put in.")] = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="A folder for as_built.toml, picture.png and result.json.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Run the calculation alone."""
    from mdcad.pipeline import design_file

    design = design_file.size_design(source, words or ())
    if as_json:
        from mdcad.pipeline import record

        print(record.as_json(record.design_record(design), ascii_only=True), end="")
    else:
        terminal.show_design(design, worksheet)
    if output and design.passed:
        from mdcad.pipeline.building import write_sized

        written = write_sized(design, output)
        if not as_json:
            terminal.show_sized(written)
    if not design.passed:
        raise CheckError(with_equivalents("\n".join(design.failures), design.units))


@app.command()
def batch(
    table: Annotated[
        Path, typer.Argument(help="A CSV or xlsx file with the columns name, kind, and one for each key.")
    ],
    output: Output = None,
    size_only: Annotated[bool, typer.Option("--size-only", help="Run the calculations alone.")] = False,
    formats: Formats = None,
    force: Force = False,
    workers: Annotated[int | None, typer.Option(min=1, help="Rows at a time; one for each core by default.")] = None,
    timeout: Annotated[float | None, typer.Option(help="Seconds for one row; 600 by default.")] = None,
) -> None:
    """Build one design for each row of a spreadsheet."""
    from concurrent.futures import ThreadPoolExecutor

    from mdcad.pipeline import batches
    from mdcad.pipeline.workers import core_count

    with ThreadPoolExecutor(workers or core_count()) as executor, terminal.row_progress() as progress:
        done = batches.batch(
            table,
            output,
            size_only=size_only,
            formats=formats,
            force=force,
            timeout=batches.TIMEOUT if timeout is None else timeout,
            executor=executor,
            progress=progress,
        )
    terminal.show_batch(done)
    raise typer.Exit(batches.exit_status(done))


@app.command()
def serve(
    file: Annotated[Path | None, typer.Argument(help="A design file to edit.")] = None,
    port: Annotated[int | None, typer.Option(min=0, max=65535, help="8642 by default, or else a free one.")] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Design in the browser, on a page that only this computer can reach."""
    from mdcad.web import server

    def announce(address: str) -> None:
        print(f"The page is at {address}\nCtrl+C stops it.", flush=True)

    server.serve(file, port, announce, browser=not no_browser)


@app.command()
def check(folder: Annotated[Path, typer.Argument(help="An output folder.")]) -> None:
    """Validate the files in an output folder again."""
    from mdcad.pipeline.checking import check_folder, failures_of

    with terminal.progress() as progress:
        record, verdicts = check_folder(folder, progress)
    terminal.show_verdicts(verdicts)
    if failures := failures_of(verdicts):
        raise OutputError(failures)
    if record.get("status") == "fail":
        raise CheckError("The files are sound, but they were forced: the design fails its checks.")


@app.command()
def new(template: str, file: Annotated[Path | None, typer.Argument(help="<template>.toml by default.")] = None) -> None:
    """Write a commented design file to start from."""
    text, path = template_text(template), file or Path(f"{template}.toml")
    try:
        with path.open("x", encoding="utf-8") as opened:
            opened.write(text)
    except FileExistsError:
        raise InputError("exists already, and is left as it is. Name another file.", where=str(path)) from None
    except OSError as error:
        raise OutputError(f"{path} could not be written: {error.strerror}.") from None
    terminal.say(f"Wrote {path}. Edit it, then run: mdcad build {path}")


@app.command("list")
def list_(as_json: Json = False) -> None:
    """List the kinds and templates."""
    if as_json:
        print(json.dumps({"kinds": kind_names(), "templates": template_names()}))
        return
    rows = [
        (
            name,
            "kind and template" if name in kind_names() else "template",
            template_text(name)[2:].partition(". ")[0],
        )
        for name in template_names()
    ]
    terminal.show_list(rows)


@app.command()
def explain(kind: str) -> None:
    """Show a kind's keys, units, defaults, methods and limits."""
    from mdcad.documents.reference import reference

    terminal.show_reference(reference(kind))


@app.command()
def catalog(name: Annotated[str | None, typer.Argument(help="All are listed when left out.")] = None) -> None:
    """Show a catalog as a table."""
    from mdcad.core import catalogs

    if name is None:
        terminal.show_list((each, catalogs.catalog(each).title) for each in catalogs.catalog_names())
    else:
        terminal.show_catalog(catalogs.catalog(name))


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs one command, and returns its exit status."""
    try:
        app(arguments, prog_name="mdcad")
    except MdcadError as error:
        terminal.say(str(error), "red", stderr=True)
        return error.exit_status
    except SystemExit as done:
        return int(done.code or 0)
    return 0


def run() -> None:
    """The installed command."""
    global _own_process
    _own_process = True
    spare_viewer()
    stop_tidily()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    # Loading the kernel makes a million lasting objects. Searching them for garbage as they come, and
    # taking them apart at the end, would each cost a fifth of a build.
    gc.set_threshold(2_000_000)
    status = OutputError.exit_status
    try:
        status = main()
        print(end="", flush=True)
    except BrokenPipeError:
        pass
    except OSError as error:
        if error.errno not in NO_ROOM:
            raise
        status = OutputError.exit_status
        with contextlib.suppress(OSError):
            print(unwritten(error.filename or "standard output", error), file=sys.stderr)
    try:
        sys.stderr.flush()
    finally:
        os._exit(status)
