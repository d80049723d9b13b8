"""Gives each stage of a train its leanest module and face. Once teeth are counted, stages share only their steel."""

from __future__ import annotations

import operator
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mdcad.core.errors import SizeError
from mdcad.core.remarks import CutShort, Haste
from mdcad.core.units import mm
from mdcad.core.worksheet import Worksheet
from mdcad.elements.gears.candidates import face_widths
from mdcad.elements.gears.floors import Blank, Fit, gear_floor
from mdcad.elements.gears.screening import holds, in_steel_for, screened
from mdcad.elements.gears.train_candidates import free_counts, shared_sizes
from mdcad.elements.gears.train_keys import TrainKeys
from mdcad.elements.gears.train_sizes import Stage, TrainSize
from mdcad.elements.gears.train_stages import gears_of, rate_stage, rate_stage_teeth
from mdcad.elements.wheels.plates import WIDE
from mdcad.parts.part import Placement
from mdcad.sizing.cost import total
from mdcad.sizing.steels import as_sold

# So many trains that pass are compared, and so many sizes of each stage.
MOST_COMPARED = 3
# Of one stage, so many sizes are tried for their hubs.
MOST_TRIED = 60


class Passing(NamedTuple):
    """`total` is the cost or mass of one stage. The largest blanks so far are that wide and thick, in mm."""

    total: float
    size: TrainSize
    across: float
    thickness: float


_total = operator.attrgetter("total")


def train_sizes(train: TrainKeys) -> Iterator[TrainSize]:
    if train.one_distance:
        frames = [(size, [[stage.module] for stage in size.stages]) for size in shared_sizes(train)]
    else:
        modules = [[each] for each in train.modules] or [train.module_options()] * train.stage_count
        frames = [(TrainSize(tuple(map(Stage, counts))), modules) for counts in free_counts(train)]
    passing, failing = 0, []
    for frame, options in frames:
        size, passed = _leanest(train, frame, options) if train.loaded else (_widest(train, frame, options), True)
        if not passed:
            failing.append(size)
            continue
        yield size
        if (passing := passing + train.loaded) == MOST_COMPARED:
            return
    yield from () if passing else failing


def stage_floor(train: TrainKeys, size: TrainSize, index: int) -> float:
    stage, torque = size.stages[index], train.service_factor * train.input_torque
    module, face, boss = mm(stage.module), mm(stage.face_width), train.hub != "none"
    return sum(
        gear_floor(
            Blank(gear.teeth, module, module * gear.teeth / 2, face),
            Fit.under(
                torque * gear.ratio, train.bores[gear.shaft - 1] if train.bores else None, boss and not gear.idler
            ),
            train.material,
            train,
        )
        for gear in gears_of(size, train.changes_speed)[index]
    )


def _faced(train: TrainKeys, size: TrainSize, index: int, module: float) -> list[TrainSize]:
    """Narrowest first."""
    teeth = size.stages[index].teeth
    widths = [train.face_widths[index]] if train.face_widths else face_widths(train, module, train.tooth(min(teeth)))
    return [size.with_stage(index, Stage(teeth, module, width)) for width in widths]


def _widest(train: TrainKeys, size: TrainSize, modules: Sequence[Sequence[float]]) -> TrainSize:
    for index, options in enumerate(modules):
        size = _faced(train, size, index, options[-1])[-1]
    return size


def _leanest(train: TrainKeys, size: TrainSize, modules: Sequence[Sequence[float]]) -> tuple[TrainSize, bool]:
    """And whether it passes. The stage under the most torque comes first, as its blanks settle the steel."""
    size, stages = _widest(train, size, modules), gears_of(size, train.changes_speed)
    across = thickness = 0.0
    passed = True
    for index in sorted(range(len(stages)), key=lambda index: -max(gear.ratio for gear in stages[index])):
        options = _options(train, size, index, modules[index], across, thickness)
        found: dict[tuple[float, bool], Passing] = {}
        for option in options[:MOST_TRIED]:
            stage, least = option.stages[index], min(found.values(), key=_total, default=None)
            if least and (len(found) == MOST_COMPARED or stage_floor(train, option, index) >= least.total):
                break
            # Of one module, a wider face is no leaner, unless its rim is made in another way.
            family = stage.module, mm(stage.face_width) > WIDE
            if family not in found and (passing := _passing(train, option, index, across, thickness)):
                found[family] = passing
        if found:
            _, size, across, thickness = min(found.values(), key=_total)
        else:
            size, passed = options[:MOST_TRIED][-1], False
            if train.one_distance:
                break
    return size, passed


def _in_steel(train: TrainKeys, across: float, thickness: float) -> TrainKeys:
    sold = as_sold(train.material, across, thickness) if train.material.usual else train.material
    return train if sold is train.material else train.model_copy(update={"material": sold})


def _options(
    train: TrainKeys, size: TrainSize, index: int, modules: Sequence[float], across: float, thickness: float
) -> list[TrainSize]:
    """Leanest first."""

    def strong(option: TrainSize) -> bool:
        stage = option.stages[index]
        smaller, larger = (mm(stage.module) * pick(stage.teeth) for pick in (min, max))
        keys = (
            _in_steel(train, across, thickness)
            if across
            else in_steel_for(train, smaller, larger, mm(stage.face_width))
        )
        return holds(keys, lambda sheet: rate_stage_teeth(keys, option, index, sheet))

    options = screened(modules, [None], lambda module, _: _faced(train, size, index, module), strong)
    return sorted(options, key=lambda option: stage_floor(train, option, index))


def _passing(train: TrainKeys, size: TrainSize, index: int, across: float, thickness: float) -> Passing | None:
    """If the stage passes in the steel that is sold as large as its blanks, and those of the others."""
    keys = _in_steel(train, across, thickness)
    while True:
        try:
            stage = rate_stage(
                keys, size, index, Worksheet(train.required_safety_factor, train.factors, Haste.AT_FAILURE)
            )
        except (SizeError, CutShort):
            return None
        blanks = [fitted.wheel.raw for fitted in stage.wheels]
        across = max(across, *(blank.across for blank in blanks))
        thickness = max(thickness, *(blank.thickness for blank in blanks))
        rated, keys = keys, _in_steel(train, across, thickness)
        if keys.material == rated.material:
            parts = (part for fitted in stage.wheels for part in fitted.parts(Placement()))
            return Passing(total(parts, train.objective), size, across, thickness)
