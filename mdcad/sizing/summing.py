"""Makes the result of a selection: finishes the chosen worksheet, and records the keys and defaults."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from mdcad.core.bounds import is_quantity
from mdcad.core.choices import FINGERPRINT, text_of
from mdcad.core.doubts import doubts
from mdcad.core.errors import InputError
from mdcad.core.materials import Material
from mdcad.core.records import Doubt
from mdcad.core.spelling import suggest
from mdcad.core.units import STRESS, Amount
from mdcad.core.worksheet import Worksheet
from mdcad.sizing import steels
from mdcad.sizing.advice import runner_up
from mdcad.sizing.cost import cost_of, currency
from mdcad.sizing.keeping import warn_of_changes
from mdcad.sizing.kerf import with_kerf
from mdcad.sizing.kind import Kind
from mdcad.sizing.process import process_of
from mdcad.sizing.result import Result
from mdcad.sizing.selection import Selection, Trial
from mdcad.sizing.trials import in_steels, rated, rater


def result_of(element: Kind[Any], selection: Selection[Any], failure: str) -> Result:
    trial, sheet = selection.chosen, selection.chosen.sheet
    sheet.warnings[:0] = [Doubt("ambiguous", sentence) for sentence in doubts(element.typed)]
    if trial.refusal is None:
        _warn_of_wishes(element, sheet)
        if element.loaded:
            _warn_of_sections(element, trial)
        rater(in_steels(element, trial.materials), sheet.scratch()).elaborate(trial.size, sheet)
        process_of(element).state_process(trial.parts.values(), sheet)
        for name in element.factors.keys() - sheet.factor_names:
            hint = suggest(name, sorted(sheet.factor_names), "mdcad size --worksheet")
            raise InputError(f"is no factor of this calculation. {hint}", f"factors.{name}")
    sheet.choices.update({name: text_of(option) for name, option in sheet.choices.items()})
    parts = with_kerf(element, trial.parts, sheet)
    costs = {name: cost_of(part) for name, part in trial.parts.items()}
    handed = {name: steel for name, steel in trial.materials.items() if element.given(name)}
    result = Result(
        kind=element.kind(),
        size="no size" if trial.refusal else str(trial.size),
        rated=element.loaded and not sheet.unrated,
        inputs=_as_typed({**element.typed, **handed}),
        defaults=_defaults(element) | {name: each.name for name, each in trial.materials.items() if name not in handed},
        worksheet=sheet,
        parts=parts,
        rejected=selection.rejected,
        runners_up=[runner_up(element, each) for each in selection.runners_up],
        not_checked=element.not_checked,
        headline=[name for name in dict.fromkeys((*element.headline, "filament_mass")) if name in sheet.steps],
        elements=sheet.elements,
        failure=failure,
        structure=sheet.structure,
        costs=costs,
        selected={} if trial.refusal else element.selected_keys(trial.size, sheet),
        currency=currency(),
        stock=element.stock,
    )
    if FINGERPRINT in element.as_built:
        warn_of_changes(result, element.as_built)
    return result


def _warn_of_wishes(element: Kind[Any], sheet: Worksheet) -> None:
    """A wish that its own table makes, and that the kind cannot grant. Its least size is also its lightest."""
    unmet = {name: wish for name, wish in element.wishes().items() if name not in element.heeds}
    if unmet.get("stock") == "inch":
        sheet.warn(
            "no_inch_stock", "This kind has no series of inch sizes to select from. Give the sizes that you want."
        )
    if unmet.get("supply") == "buy":
        sheet.warn("no_stock_part", "mdcad has no catalog of stock parts for this kind. Its parts are to be made.")


def _warn_of_sections(element: Kind[Any], trial: Trial[Any]) -> None:
    """A steel that the user named is kept, and its size is rated once more as the steel really is."""
    real = steels.warn_of_section(trial.sheet)
    swapped = {name: real[each] for name, each in steels.steels_of(element).items() if each in real}
    if swapped and trial.passed:
        worst = rated(element, trial.size, trial.materials | swapped).sheet.governing
        if worst and not worst.passed:
            trial.sheet.warn("too_weak_in_size", f"With those strengths this size fails {worst.verdict()}.")


def _defaults(element: Kind[Any]) -> dict[str, Any]:
    process, fixed = process_of(element), {name: field.default for name, field in element.shown_keys().items()}
    fixed |= {name: getattr(element, name) for name in element.heeds}
    skipped = {*element.typed, *element.unused(), *process.unused_by_process(), "factors", "process"}
    applied = {**fixed, **element.implied(), **process.process_defaults()}
    return {name: value for name, value in applied.items() if name not in skipped and value not in (None, [])}


def _as_typed(value: Any) -> Any:
    """A value as a design file would hold it."""
    match value:
        case Mapping():
            return {str(name): _as_typed(inner) for name, inner in value.items()}
        case list() | tuple():
            return [_as_typed(inner) for inner in value]
        case _ if is_quantity(value):
            return f"{value.magnitude} {value.units:D}".removesuffix(" dimensionless")
        case Material(section_source=None):
            return value.known_as or value.name
        case Material():
            strengths = {
                name: str(Amount(value.needs(name), STRESS)) for name in ("ultimate_strength", "yield_strength")
            }
            return {"base": value.name, "name": value.name, **strengths, "hardness": value.hardness}
        case bool() | int() | float() | str():
            return value
    return str(value)
