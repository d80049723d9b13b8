"""Runs one design, and says how it ended: in sound files, in a refusal with a true cause, or in a fault."""

import copy
import math
import re
import tempfile
import traceback
from pathlib import Path
from typing import NamedTuple

import mdcad
from mdcad.pipeline.record import as_json, design_record
from mdcad.sizing.kinds import element_class
from tests.sweep.draws import design_file
from tests.sweep.quotas import WITHOUT_PARTS, is_machine


class Verdict(NamedTuple):
    """It ends as built, sized (not to be built), calculated (no part to make), bad input, failing or fault."""

    ending: str
    message: str = ""


class Fault(Exception):
    pass


def judge(kind, keys, build=True, documented=False):
    try:
        with tempfile.TemporaryDirectory(prefix="mdcad-sweep-") as folder:
            return _judge(kind, keys, build, documented, Path(folder))
    except (Fault, mdcad.MdcadError) as error:
        return Verdict("fault", str(error))
    except Exception:
        return Verdict("fault", traceback.format_exc(-4))


def _judge(kind, keys, build, documented, folder):
    def size(keys):
        path = folder / "design.toml"
        path.write_text(design_file(kind, keys), encoding="utf-8")
        return mdcad.size(path)

    try:
        design = size(keys)
    except mdcad.InputError as error:
        _verify_bad_input(kind, keys, error, size)
        return Verdict("bad input", f"{error.key}: {error.cause}")
    _verify_numbers(design)
    if not design.passed:
        _verify_failure(kind, keys, design[kind], size)
        return Verdict("failing", design[kind].failure)
    made = [item for item in design.items() if not item.part.bought]
    if made and kind in WITHOUT_PARTS:
        raise Fault("has parts to make, and no quota of builds")
    if build and (made or documented):
        from tests.sweep.inspection import flaws

        # A machine's drawings take as long as its solids.
        formats = None if documented else "step,stl" if is_machine(kind) else "step,stl,dxf"
        try:
            mdcad.build(design, folder / "output", formats=formats, units="us" if keys.get("stock") == "inch" else None)
        except mdcad.InputError as error:
            counts = [int(count.replace(",", "")) for count in re.findall(r"\d+(?:,\d{3})+", error.cause)]
            if error.key != "chord_error" or len(counts) != 2 or counts[0] <= counts[1]:
                raise
            return Verdict("bad input", str(error))  # A mesh of more triangles than the limit.
        if found := list(flaws(made, folder / "output")):
            raise Fault("; ".join(found))
    return Verdict("calculated" if not made else "built" if build else "sized")


def _verify_numbers(design):
    for name, result in design.elements():
        numbers = {step.name: step.value for step in result.worksheet.steps.values()}
        numbers |= {f"safety factor of {check.name}": check.safety_factor for check in result.checks}
        for label, value in numbers.items():
            if not isinstance(value, str) and not math.isfinite(value):
                raise Fault(f"{name} has {label} = {value}")
    if design.passed:
        for item in design.items():
            if not 0 < item.part.shape.volume < math.inf:
                raise Fault(f"{item.name} has a volume of {item.part.shape.volume}")
        for name, result in design.elements():
            if failed := [check.name for check in result.checks if _falls_short(check, 1e-3)]:
                raise Fault(f"passes, though {name} fails {failed}")
    as_json(design_record(design))


def _falls_short(check, by):
    return check.capacity < check.demand * check.required * (1 - by) if check.demand > 0 else check.capacity < 0


def _verify_bad_input(kind, keys, error, size):
    """The key that is named was given and is the cause, or else the message asks for it."""
    said, path = f"{error.key}: {error.cause}", re.split(r"[.\[]", error.key)
    if path[0] not in element_class(kind).model_fields:
        raise Fault(f"the refusal names no key of this kind: {said}")
    if path[0] not in keys:
        if not re.search(r"\b(missing|needed|[Gg]ive)\b", error.cause):
            raise Fault(f"the refusal blames a key that was not given: {said}")
        return
    table = fewer = copy.deepcopy(keys)
    while len(path) > 1 and isinstance(table[path[0]], dict) and path[1] in table[path[0]]:
        table = table[path.pop(0)]
    del table[path[0]]
    try:
        size(fewer)
    except mdcad.InputError as again:
        if again.cause == error.cause and again.key == error.key:
            raise Fault(f"the refusal stays when its key is left out: {said}") from None


def _verify_failure(kind, keys, result, size):
    """The check that is named falls short, and each mend that is offered passes."""
    said = result.failure
    if said.startswith("has no standard size that fits: "):
        return
    if not any(said.startswith(f"fails {check.name}: ") and _falls_short(check, 0) for check in result.checks):
        raise Fault(f"the refusal names no check that fails: {said}")
    mends = [keys | {name: text} for name, text in re.findall(r"With (\w+) = (.+?) it passes\.", said)]
    for names in re.findall(r"With ([\w, ]+) left out, ", said):
        mends.append({name: value for name, value in keys.items() if name not in names.split(", ")})
    for mend in mends:
        try:
            outcome = size(mend)[kind].failure
        except mdcad.InputError as error:
            outcome = f"{error.key}: {error.cause}"
        if outcome:
            raise Fault(f"a mend does not pass: {said} Mended: {outcome}")
