"""Runs one design, and says how it ended: in sound files, in a refusal with a true cause, or in a fault."""

import math
import re
import tempfile
import traceback
from pathlib import Path
from typing import NamedTuple

import mdcad
from mdcad.pipeline.record import as_json, design_record
from tests.sweep.advice import verify_advice, verify_offer
from tests.sweep.draws import design_file
from tests.sweep.faults import Fault, falls_short
from tests.sweep.order import shut_out
from tests.sweep.quotas import WITHOUT_PARTS
from tests.sweep.refusals import verify_bad_input, verify_failure


class Verdict(NamedTuple):
    """It ends as built, sized (not to be built), calculated (no part to make), bad input, failing or fault."""

    ending: str
    message: str = ""


def judge_draw(draw, build):
    return judge(draw.kind, draw.keys, build, draw.formats)


def judge(kind, keys, build=True, formats="step,stl,dxf"):
    try:
        with tempfile.TemporaryDirectory(prefix="mdcad-sweep-") as folder:
            return _judge(kind, keys, build, formats, Path(folder))
    except (Fault, mdcad.MdcadError) as error:
        return Verdict("fault", str(error))
    except Exception:
        return Verdict("fault", traceback.format_exc(-4))


def _judge(kind, keys, build, formats, folder):
    def size(keys):
        path = folder / "design.toml"
        path.write_text(design_file(kind, keys), encoding="utf-8")
        return mdcad.size(path)

    try:
        design = size(keys)
    except mdcad.InputError as error:
        verify_bad_input(kind, keys, error, size)
        verify_offer(keys, error, size)
        return Verdict("bad input", f"{error.key}: {error.cause}")
    _verify_numbers(design)
    if not design.passed:
        verify_failure(kind, keys, design[kind])
    verify_advice(kind, keys, design[kind], size)
    if not design.passed:
        return Verdict("failing", design[kind].failure)
    if design[kind].structure and (late := list(shut_out(design[kind]))):
        raise Fault(f"the manual fits {', '.join(late)} between bearings that are on already")
    made = [item for item in design.items() if not item.part.bought]
    if made and kind in WITHOUT_PARTS:
        raise Fault("has parts to make, and no quota of builds")
    if build and (made or not formats):
        from tests.sweep.inspection import flaws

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
            if failed := [check.name for check in result.checks if falls_short(check, 1e-3)]:
                raise Fault(f"passes, though {name} fails {failed}")
    as_json(design_record(design))
