"""States the speed and power at each stage of a train, sums it up, and checks the source's shaft end."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from mdcad.core.catalogs import catalog
from mdcad.core.records import Check, Column, Table
from mdcad.core.units import FORCE, FRACTION, HOUR, LENGTH, MM, POWER, SPEED, TIME, TORQUE, mm
from mdcad.core.worksheet import Worksheet
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Sized
from mdcad.machines.drives.stages import Carried
from mdcad.machines.modules.shaft_line import rate_hub_key
from mdcad.machines.modules.stations import Flow, Line, hub_of, rim_of
from mdcad.mechanics.solve import round_up
from mdcad.sizing.duty import RATIO_TOLERANCE

# A bearing's steps that hold its load in work, with one load and with a duty cycle.
LOADS = ("equivalent_load", "stage_1_equivalent_load")
# No grease lasts longer.
LONG_LIFE = 1e5 * HOUR


def state_stages(sheet: Worksheet, train: Sequence[Carried], service: float, warns: bool) -> None:
    """It `warns` of a clutch that passes more than the train is rated for."""
    for stage, flow, result in train:
        sheet.heading(stage.title)
        own = sheet.of(stage.name)
        note_flow(own, flow)
        if stage.takes:
            own.note("power_taken", stage.takes, POWER)
        if result and stage.changes_speed:
            own.note("ratio", abs(result.worksheet["ratio"]), symbol="i")
            own.note("efficiency", stage.efficiency, FRACTION, "eta", "with the next shaft's bearings")
            own.note("loss", flow.power * (1 - stage.efficiency), POWER)
        peak = next(
            (result.worksheet[name] for name in ("peak_torque", "hub_torque") if result and name in result), 0.0
        )
        if warns and peak > 1.01 * service * flow.torque:
            covering = f"service_factor = {round_up(peak / flow.torque, 0.1):g} would cover it"
            own.warn(
                "peak_torque",
                f"It can pass {TORQUE.text(peak)}, more than the other stages are rated for; {covering}.",
            )


def check_speed(sheet: Worksheet, shaft: str, speed: float, wanted: float) -> None:
    remedy = f"The stages give {SPEED.text(speed)}, not {SPEED.text(wanted)}. Leave out one stage's ratio."
    miss = abs(wanted / speed - 1)
    sheet.limit(f"{shaft}_ratio", demand=miss, capacity=RATIO_TOLERANCE, dimension=FRACTION, remedy=remedy)


def adopt_stages(bench: Bench, train: Sequence[Carried], hard: bool) -> None:
    """Too many belts fail a `hard` train, and get a warning in another."""
    sheet = bench.sheet
    for stage, _, result in train:
        for rule in stage.rules:
            bench.rule(rule)
        if not result:
            continue
        own = [half for half, made in zip(stage.halves, stage.on_made, strict=True) if not made]
        bench.adopt(stage.name, result, unanswered=own)
        for name, inner in result.elements.items():
            sheet.elements[f"{stage.name}_{name}"] = inner
        for name, coupling in zip(("input", "output"), stage.couplings, strict=False):
            bench.adopt(f"{stage.name}_{name}_coupling", coupling)
        # The train has wished these itself, and checks what comes of them.
        wished = {"ratio": not stage.placing.ratio, "center_distance": stage.least_centers}
        bench.answer(*(f"{stage.name}_{name}" for name, wish in wished.items() if wish and name not in stage.keys))
        if stage.kind == "v_belt_drive" and "belts" not in stage.keys:
            from mdcad.elements.belts.v_belt_drive import MANY_BELTS

            belts, remedy = result.worksheet["belts"], "So many belts share the load badly: use two stages, or a chain."
            if hard:
                sheet.limit(f"{stage.name}_belts", demand=belts, capacity=MANY_BELTS, remedy=remedy)
            elif belts > MANY_BELTS:
                sheet.warn(f"{stage.name}_belts", remedy)


def summarize(sheet: Worksheet, train: Sequence[Carried], shafts: Sequence[tuple[str, Sized, Sequence[Sized]]]) -> None:
    """A line for each stage, and for each of the shafts with its bearings."""
    summarize_stages(sheet, train)
    bars, units = [], []
    for name, shaft, bearings in shafts:
        checks = [check for case in shaft.cases.values() for check in case.sheet.checks]
        checks += [check for check in sheet.checks if check.owner == name]
        sizes_of = (str(shaft.trial.size).removeprefix("diameter "), shaft["length"], shaft["speed"])
        bars.append((name, *sizes_of, shaft["critical_speed"], _margin(checks)))
        for unit in bearings:
            load = max(step.value for key, step in unit.trial.sheet.steps.items() if key in LOADS)
            life = unit["rating_life"]
            units.append((unit.name, unit["designation"], load, life if life < LONG_LIFE else "over 100,000 h"))
    columns = [Column("shaft"), Column("diameter"), Column("length", LENGTH), Column("speed", SPEED)]
    if bars:
        sheet.summarize(Table("Shafts", [*columns, Column("critical", SPEED), Column("safety factor")], bars))
        columns = [Column("bearing"), Column("unit"), Column("load", FORCE), Column("life", TIME)]
        sheet.summarize(Table("Bearings", columns, units))


def summarize_stages(sheet: Worksheet, train: Sequence[Carried]) -> None:
    """They replace any that were there."""
    stages = []
    for stage, flow, result in train:
        size = (result.elements.get("stage_1") or result).size if result else stage.kind.replace("_", " ")
        ratio = abs(result.worksheet["ratio"]) if result and stage.changes_speed else 1.0
        apart = result.worksheet["center_distance"] if result and stage.role.family in ("loop", "gears") else ""
        power = stage.takes or flow.power
        stages.append((stage.name, size, flow.speed / ratio, power, apart, _margin(result.checks if result else ())))
    sizes = [Column("stage"), Column("size"), Column("speed out", SPEED), Column("power", POWER)]
    table = Table("Stages", [*sizes, Column("centers", LENGTH), Column("safety factor")], stages)
    sheet.summaries[:] = [*[table] * bool(stages), *(each for each in sheet.summaries if each.name != table.name)]


def _margin(checks: Iterable[Check]) -> float | str:
    """The safety factor of the failure mode that comes nearest to what it needs."""
    worst = min((check for check in checks if check.principal), key=lambda check: check.margin, default=None)
    return worst.safety_factor if worst else ""


def check_source_end(bench: Bench, line: Line, shaft: float, length: float | None) -> None:
    """The first wheel's pull must act on the shaft end, and its key can be no longer than that."""
    sheet, ends, station = bench.sheet, catalog("motor_shaft_ends"), line.stations[0]
    assert station.part
    sheet.heading("The source's shaft end")
    free = length
    if not free:
        row = next((row for row in ends.rows if row.diameter >= shaft), ends.rows[-1])
        sheet.cite(ends.cited_for(row, LENGTH.text(row.diameter)))
        free = float(np.interp(shaft, ends.column("diameter"), ends.column("length")))
    sheet.note("source_shaft_length", free, LENGTH, "E", "given" if length else "of a standard motor")
    if station.room:
        wide = rim_of(station.part).width
        remedy = (
            f"The first wheel is {wide:.4g} mm wide, on a shaft end of {LENGTH.text(free)}, so it would pull "
            "beyond the tip. Use larger wheels with fewer belts or strands, give source_shaft_length, or leave "
            "source_shaft out for a shaft on bearings of its own."
        )
        sheet.limit("source_shaft_end", demand=wide / 2 * MM, capacity=free, dimension=LENGTH, remedy=remedy)
    if hub_of(station.part).keyway and station.end - station.start > mm(free):
        rate_hub_key(bench, station, mm(shaft), mm(free))


def check_motor(first: Carried, sheet: Worksheet) -> None:
    """A stage that sits on a motor has been selected to suit it, as far as its given sizes allow."""
    if not (first.stage.on_motor and first.result and "motor_allowed_pull" in first.result):
        return
    own = first.result.worksheet
    end = f"on a shaft end of {LENGTH.text(own['motor_shaft_length'])}"
    remedy = (
        f"The first wheel pulls too hard {end}. Use a larger one, or leave source_shaft out for a shaft of its own."
    )
    sheet.limit(
        "motor_pull", demand=own["shaft_load"], capacity=own["motor_allowed_pull"], dimension=FORCE, remedy=remedy
    )


def note_flow(sheet: Worksheet, flow: Flow) -> None:
    sheet.note("speed", flow.speed, SPEED, "omega")
    sheet.note("power", flow.power, POWER, "P")
    sheet.note("torque", flow.torque, TORQUE, "T")
