"""What the terminal shows. Everything is printed as plain text, so that no name is read as markup."""

from __future__ import annotations

import contextlib
import re
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from mdcad.core.equations import filled_in
from mdcad.core.records import Check, Doubt, Notice
from mdcad.core.units import MASS, figures
from mdcad.documents.instructions import instructions_of
from mdcad.documents.prose import with_equivalents
from mdcad.documents.wording import (
    brief,
    figures_of,
    kind_beside,
    mass_of,
    rows_of,
    standing_of,
    status_of,
    subject_of,
    to_act_on,
    value_of,
)
from mdcad.sizing.cost import Money

if TYPE_CHECKING:
    from mdcad.core.catalogs import Catalog
    from mdcad.documents.reference import Reference
    from mdcad.pipeline.batches import Batch, RowProgress
    from mdcad.pipeline.building import Build
    from mdcad.pipeline.rows import Outcome
    from mdcad.sizing.design import Design
    from mdcad.sizing.result import Result
    from mdcad.validation.findings import Verdict

STYLES = {"pass": "bold green", "fail": "bold red", "unrated": "bold yellow"}
# How many of a machine's checks are shown.
WEAKEST = 12
# A longer batch is left to its summary.
MOST_ROWS = 50
# In seconds, between two lines of progress in a log.
QUIET = 60
OVERVIEWS = ("report.html", "manual.pdf", "drawings.pdf")


def console(stderr: bool = False) -> Console:
    """In a pipe or a log, lines are left whole."""
    screen = Console(stderr=stderr, markup=False, highlight=False, emoji=False)
    if not screen.is_terminal:
        screen.width = 200
    return screen


def say(text: str, style: str = "", stderr: bool = False) -> None:
    console(stderr).print(plain(text, style), soft_wrap=True)


def plain(text: object, style: str = "") -> Text:
    return Text(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", "?", str(text)), style)


@contextlib.contextmanager
def progress() -> Iterator[Callable[[str], object]]:
    """A spinner on a terminal, and otherwise a line now and then; both on standard error."""
    screen, due = console(stderr=True), 0.0

    def now_and_then(message: str) -> None:
        nonlocal due
        if time.monotonic() >= due:
            screen.print(plain(f"{message} ..."))
            due = time.monotonic() + QUIET

    if not screen.is_terminal:
        yield now_and_then
        return
    with screen.status("") as status:
        yield lambda message: status.update(plain(message))


@contextlib.contextmanager
def row_progress() -> Iterator[RowProgress]:
    """A bar on a terminal, and otherwise a line for each row; both on standard error, as are the rows' messages."""
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    screen = console(stderr=True)
    bar = Progress(BarColumn(), MofNCompleteColumn(), TimeRemainingColumn(), console=screen, transient=True)
    task = bar.add_task("", total=None)

    def advance(row: Outcome, done: int, total: int) -> None:
        bar.update(task, completed=done, total=total)
        if not screen.is_terminal:
            screen.print(plain(f"{done}/{total} {row.name}: {row.status}{', unchanged' * row.unchanged}"))
        if row.message:
            screen.print(plain(row.message, "red"), soft_wrap=True)

    with bar if screen.is_terminal else contextlib.nullcontext():
        yield advance


def show_batch(batch: Batch) -> None:
    def cells(row: Outcome) -> tuple[object, ...]:
        factor = "" if row.safety_factor is None else figures(row.safety_factor, 3)
        status = Text(row.status, STYLES.get(row.status, STYLES["fail"]))
        return row.name, status, row.size, row.weakest_check, factor, "" if row.mass is None else MASS.text(row.mass)

    if len(batch.rows) <= MOST_ROWS:
        _table(("name", "status", "size", "weakest check", "factor", "mass"), list(map(cells, batch.rows)))
    tally = ", ".join(f"{count} {status}" for status, count in Counter(row.status for row in batch.rows).items())
    unchanged = sum(row.unchanged for row in batch.rows)
    say(f"Wrote {batch.summary}: {tally}{f'; {unchanged} unchanged' if unchanged else ''}.", "bold")


def show_design(design: Design, worksheet: bool = False, building: bool = False) -> None:
    """In a log, what is `building` leaves its tables to the report."""
    units, short = design.units, building and not console().is_terminal
    for name, result in design.results.items():
        label = f"{name} ({result.kind})" if kind_beside(name, result) else name
        status = Text(result.status.upper(), STYLES[result.status])
        console().print(plain(f"{label}: {with_equivalents(result.size, units)}", "bold"), status, soft_wrap=True)
        _show_warnings([each for each in result.warnings if isinstance(each, Doubt)], "metric")
        values = [(each, value_of(result, each, units)) for each in result.headline]
        if short:
            _show_in_short(result, values, units)
        else:
            _show_steps(result, units) if worksheet else _table((), values)
            for table in result.worksheet.summaries:
                _table([column.name for column in table.columns], rows_of(table, units))
            _show_checks(result, units, WEAKEST if result.elements and not worksheet else None)
            _show_parts(result, units)
            _show_others(result, units)
        for must in instructions_of(result, "must", units):
            say(f"  You must ({must.subject}): {must.text}", "yellow")
        _show_warnings([each for each in to_act_on(result) if not isinstance(each, Doubt)], units)
        if worksheet:
            sources = result.worksheet.sources.values()
            _table(("source", "how well it was checked"), [(subject_of(each), status_of(each)) for each in sources])
        elif standing := standing_of([result]):
            say(f"  {standing} See {'Sources in the report' if building else 'the end of --worksheet'}.", "dim")
        if not short:
            say("")
    if len(design.results) > 1 and design.cost.value:
        say(f"All together: about {design.cost}, by estimate.\n")


def show_build(build: Build) -> None:
    made = [part for part in build.record["parts"] if not part["bought"]]
    checks = sum(len(part["validation"]) for part in made)
    first = ", ".join(name for name in OVERVIEWS if name in build.record["files"])
    say(f"Wrote {len(build.files)} files to {build.folder}" + f". Start with {first}." * bool(first), "bold")
    if made:
        say(f"  {len(made)} made part{'s' * (len(made) > 1)} passed {checks} checks on the exported files.")
    if build.reused:
        say(f"  {len(build.reused)} of the files had no cause to change, and were kept. --clean makes all anew.")


def show_sized(build: Build) -> None:
    say(f"Wrote {', '.join(path.name for path in build.files)} to {build.folder}", "bold")


def show_verdicts(verdicts: Mapping[str, Verdict]) -> None:
    rows = [
        (
            name,
            f"{len(verdict.findings) - len(verdict.failures)} of {len(verdict.findings)}",
            _mark(not verdict.failures),
        )
        for name, verdict in verdicts.items()
    ]
    _table(("validated", "checks passed", ""), rows)


def show_reference(page: Reference) -> None:
    say(f"{page.kind}: {page.summary}", "bold")
    _table(("key", "takes", "default", "meaning"), page.keys)
    for title, items in page.sections.items():
        say(title, "bold")
        _table((), [("-", item) for item in items])


def show_catalog(catalog: Catalog) -> None:
    say(catalog.title, "bold")
    say(f"Source: {catalog.source}\nStatus: {catalog.status}\n")
    # Printed whole and unwrapped: a squeezed column would cut figures short.
    lines = [[header.removesuffix(" []") for header in catalog.headers], *catalog.cells]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    say("\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines))


def show_list(rows: Iterable[Sequence[object]], *headers: str) -> None:
    _table(headers, list(rows))


def _show_warnings(notices: Iterable[Notice], units: str) -> None:
    for notice in notices:
        say(f"  Warning ({notice.name}): {with_equivalents(notice.message, units)}", "yellow")


def _show_in_short(result: Result, values: Sequence[tuple[str, str]], units: str) -> None:
    lines = [
        "; ".join(map(" ".join, values)),
        result.governing and f"Governs: {result.governing.verdict(units)}",
        result.parts and _counted(result, units),
        with_equivalents(result.hint, units),
    ]
    for line in filter(None, lines):
        say(f"  {line}")


def _counted(result: Result, units: str) -> str:
    bought = sum(part.bought for part in result.parts.values())
    return f"{len(result.parts) - bought} made and {bought} bought parts, {_in_all(result, units)}"


def _show_parts(result: Result, units: str) -> None:
    if result.elements:
        say(f"  {_counted(result, units)}\n")
        return
    rows = [
        (
            part.name,
            part.quantity,
            brief(part.mass, MASS, units),
            Money(result.costs[part.name], result.currency),
            part.designation or (part.material and part.material.label),
        )
        for part in result.parts.values()
    ]
    _table(("part", "quantity", "mass", "cost", "material or designation"), rows)
    if rows:
        say(f"  {_in_all(result, units)}\n")


def _in_all(result: Result, units: str) -> str:
    return f"{mass_of(result.parts.values(), units)} in all, at an estimated cost of {result.cost}"


def _show_others(result: Result, units: str) -> None:
    rows = [
        (with_equivalents(each.size, units), brief(each.mass, MASS, units), Money(each.cost or 0, result.currency))
        for each in result.runners_up
        if each.mass
    ]
    _table(("these pass too", "mass", "cost"), rows)
    if result.hint:
        say(f"  {with_equivalents(result.hint, units)}\n", "bold")


def _show_checks(result: Result, units: str, most: int | None) -> None:
    def row(check: Check) -> tuple[object, ...]:
        margin = f"{check.margin - 1:+.0%}" if check.margin < 100 else "ample"
        return (
            check.name,
            *figures_of(check, units),
            "limit" if check.limit else figures(check.required),
            margin,
            _mark(check.passed),
        )

    checks = result.weakest_first()
    shown = checks[:most]
    _table(("check", "demand", "capacity", "factor", "needs", "margin", ""), list(map(row, shown)))
    if rest := checks[len(shown) :]:
        failed = sum(not check.passed for check in rest)
        say(f"  {len(rest)} more checks, of which {failed or 'none'} fail. `mdcad size --worksheet` shows all.")
    if result.governing:
        say(f"  Governs: {result.governing.verdict(units)}\n", "bold")


def _show_steps(result: Result, units: str) -> None:
    heading = None
    for step in result.worksheet.steps.values():
        if step.heading != heading:
            say(f"\n  {(heading := step.heading)}", "bold")
        say(
            f"    {step.name} = {step.dimension.text(step.value, units)}"
            + (f"   [{step.source}]" if step.source else "")
        )
        if step.expression:
            numbers = {symbol: dimension.text(value, units) for symbol, value, dimension in step.operands}
            say(f"      {step.symbol} = {step.expression} = {filled_in(step.expression, numbers)}", "dim")
    say("")


def _mark(passed: bool) -> Text:
    return Text("ok", "green") if passed else Text("FAILS", "bold red")


def _table(headers: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    if not rows:
        return
    table = Table(box=None, show_header=bool(headers), header_style="dim", pad_edge=False)
    for index in range(len(rows[0])):
        table.add_column(headers[index] if headers else "", overflow="fold")
    for row in rows:
        table.add_row(*(cell if isinstance(cell, Text) else plain(cell) for cell in row))
    console().print(Padding(table, (0, 0, 1, 2), expand=False))
