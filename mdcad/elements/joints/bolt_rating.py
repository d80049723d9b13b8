"""The rating of the most loaded bolt of a joint."""

from __future__ import annotations

import dataclasses
import itertools

from mdcad.core.catalogs import Row
from mdcad.core.errors import InputError
from mdcad.core.units import FORCE, FORCE_PER_LENGTH, LENGTH, STRESS
from mdcad.core.worksheet import Worksheet
from mdcad.elements.joints.bolt_keys import MOST_PRELOAD, BoltKeys, Layer
from mdcad.elements.joints.fasteners import Fastener, bolt_steel
from mdcad.elements.joints.loads import TOUCHING, Shares
from mdcad.mechanics import bolts, fatigue, joints
from mdcad.mechanics.solve import root
from mdcad.sizing.endurance import CRITERIA, goodman_diagram

REMEDY = "Use more bolts, set them farther apart, or take a higher property_class."


def tighten(joint: BoltKeys, size: Fastener, grade: Row, sheet: Worksheet) -> None:
    """Records `proof_load`, `preload` and `joint_constant`."""
    sheet.heading("Preload")
    strength = sheet.factor("proof_strength", grade.proof_strength, STRESS, "S_p", size.grade)
    proof = sheet.step(bolts.proof_load, size.thread.stress_area, strength)
    if joint.preload is None:
        preload = sheet.step(bolts.preload, joint.preload_ratio, proof)
    else:
        preload = sheet.note("preload", joint.preload, FORCE, "F_i", "given")
        sheet.limit("preload", demand=preload, capacity=MOST_PRELOAD * proof, dimension=FORCE)
    if not preload:
        sheet.note("joint_constant", 1.0, symbol="C", source="without preload the bolt takes the whole load")
        return
    nut_factor = sheet.factor("nut_factor", 0.2, symbol="K", source="zinc-plated and dry; oil lowers it")
    sheet.step(bolts.tightening_torque, nut_factor, preload, size.thread.diameter)

    sheet.heading("Stiffness")
    dimensions = (size.shank, size.thread.diameter, size.grip, size.thread.stress_area)
    bolt = sheet.step(bolts.bolt_stiffness, bolt_steel().elastic_modulus, *dimensions)
    if sheet.step(bolts.joint_constant, bolt, _member_stiffness(joint, size, sheet)) > 1:
        raise InputError("is the bolt's share of the load, and cannot exceed 1.", "factors.joint_constant")
    widest = bolts.cone_diameter(size.thread.diameter, size.grip / 2)
    sheet.note("cone_diameter", widest, LENGTH, source="of the clamped metal, at the middle of the grip")
    if "spacing" in sheet.steps and sheet["spacing"] < widest:
        sheet.warn("overlapping_cones", "The pressure cones overlap, so the bolts take more of the load than is rated.")
    for layer in joint.layers:
        if layer.material.family == "other":
            sheet.warn("creep", f"{layer.material.name} may creep under the preload, and lose it.")


def rate(joint: BoltKeys, size: Fastener, grade: Row, shares: Shares | None, sheet: Worksheet) -> None:
    sheet.heading("Strength")
    sheet.cite(*(layer.material for layer in joint.layers))
    preload, constant = sheet["preload"], sheet["joint_constant"]
    if shares is None:
        _limit_face_pressure(joint, size, preload, sheet)
        return
    tension = sheet.step(bolts.bolt_tension, shares.greatest, joint.load_ratio, shares.least)
    force = sheet.step(bolts.bolt_force, preload, constant, tension)
    shear = sheet.step(joints.shear_force, shares.shear, joint.shear_planes) if joint.sheared else 0.0
    if preload:
        relief = sheet.step(bolts.clamp_relief, constant, tension)
        sheet.check("separation", demand=relief, capacity=preload, dimension=FORCE, remedy=REMEDY)
        if shear and not joint.in_bearing:
            needed = sheet.step(bolts.required_preload, shear, joint.friction, relief)
            instead = "In place of friction, and where" if joint.given("friction") else "Where"
            remedy = f'{REMEDY} {instead} slip does no harm, set shear_transfer = "bearing".'
            sheet.check("slip", demand=needed, capacity=preload, dimension=FORCE, remedy=remedy)
    borne = shear if joint.in_bearing else 0.0
    _check_proof(size, tension, borne, sheet)
    if borne:
        _check_bearing(joint, size, shares.shear, sheet)
    _limit_face_pressure(joint, size, force, sheet)
    if joint.fatigued:
        _check_fatigue(joint, size, grade, shares, borne, sheet)


def _member_stiffness(joint: BoltKeys, size: Fastener, sheet: Worksheet) -> float:
    """A cone spreads from each end to the middle of the grip, with one frustum for each modulus that it passes."""
    head, nut = ((thickness, bolt_steel().elastic_modulus) for thickness in size.washer_thicknesses)
    stack = [head, *((layer.thickness, layer.material.elastic_modulus) for layer in joint.layers), nut]
    diameter, frusta = size.thread.diameter, list[float]()
    for layers in (stack, stack[::-1]):
        depth = 0.0
        for modulus, alike in itertools.groupby(layers, key=lambda layer: layer[1]):
            start, depth = depth, min(depth + sum(thickness for thickness, _ in alike), size.grip / 2)
            if depth - start > TOUCHING:
                ends = (bolts.cone_diameter(diameter, each) for each in (start, depth))
                name = f"frustum_{len(frusta) + 1}_stiffness"
                frusta.append(sheet.step(bolts.frustum_stiffness, modulus, diameter, *ends, name=name))
    in_series = 1 / sum(1 / frustum for frustum in frusta)
    return sheet.note("member_stiffness", in_series, FORCE_PER_LENGTH, "k_m", "the frusta in series")


def _check_proof(size: Fastener, tension: float, shear: float, sheet: Worksheet) -> None:
    area, proof = size.thread.stress_area, sheet["proof_load"]
    stress = sheet.step(bolts.thread_stress, sheet["bolt_force"], area, name="tensile_stress")
    if shear:
        sheet.step(joints.von_mises_stress, stress, sheet.step(bolts.shear_stress, shear, area))
    load = sheet.step(bolts.equivalent_load, tension, shear)
    if load:
        added = sheet.step(bolts.added_bolt_force, sheet["joint_constant"], tension)
        factor = sheet.step(bolts.closed_load_factor, added, proof, shear, sheet["preload"])
        proof = sheet.step(bolts.proof_capacity, factor, load, proof)
    sheet.check("proof", demand=load, capacity=proof, dimension=FORCE, remedy=REMEDY)


def _check_bearing(joint: BoltKeys, size: Fastener, shear: float, sheet: Worksheet) -> None:
    forces = (shear / 2, shear, shear / 2) if joint.shear_planes == 2 else [shear] * len(joint.layers)

    def strength(layer: Layer) -> float:
        return min(_strength(layer), sheet["proof_strength"])

    force, layer = max(
        zip(forces, joint.layers, strict=True), key=lambda pair: pair[0] / (pair[1].thickness * strength(pair[1]))
    )
    pressure = sheet.step(joints.bearing_pressure, force, size.thread.diameter, layer.thickness)
    source = f"the weaker of {layer.material.name} and the bolt"
    capacity = sheet.factor("bearing_strength", strength(layer), STRESS, "S_c", source)
    sheet.check("bearing", demand=pressure, capacity=capacity, dimension=STRESS, remedy="Use thicker plates.")
    if joint.load_ratio < 0:
        sheet.warn("reversing_shear", "Reversing shear hammers bolts in clearance holes. Use friction or fitted bolts.")


def _limit_face_pressure(joint: BoltKeys, size: Fastener, force: float, sheet: Worksheet) -> None:
    """Metal that is hemmed in bears about its tensile strength before the head sinks in."""
    if not (joint.loaded or force):
        return
    outer = (joint.layers[0], joint.layers[-1])
    for end, layer, washer in zip(("head", "nut"), outer, size.washer_thicknesses, strict=True):
        view = sheet.of(end)
        pressure = view.step(bolts.face_pressure, force, size.thread.across_flats, washer, sheet["hole_diameter"])
        strength = layer.material.ultimate_strength or _strength(layer)
        most = view.factor("face_strength", strength, STRESS, "p_G", f"the tensile strength of {layer.material.name}")
        remedy = "Use a washer under head and nut, a harder plate, or less preload."
        view.limit("face_pressure", demand=pressure, capacity=most, dimension=STRESS, remedy=remedy)


def _check_fatigue(joint: BoltKeys, size: Fastener, grade: Row, shares: Shares, shear: float, sheet: Worksheet) -> None:
    sheet.heading("Fatigue")
    area, ratio, preload, force = size.thread.stress_area, joint.load_ratio, sheet["preload"], sheet["bolt_force"]
    trough = sheet.step(bolts.least_bolt_tension, sheet["bolt_tension"], ratio, shares.greatest, shares.least)
    least = sheet.step(bolts.bolt_force, preload, sheet["joint_constant"], trough, name="least_bolt_force")
    sheet.step(bolts.thread_stress, preload, area, name="preload_stress")
    amplitude = sheet.step(bolts.stress_amplitude, force, least, ratio, shear, area)
    mean = sheet.step(bolts.mean_stress, force, least, preload, ratio, shear, area)
    reliability = sheet.step(fatigue.reliability_factor, fatigue.normal_variate(joint.reliability))
    endurance = sheet.step(bolts.endurance_limit, reliability, _thread_endurance(size, grade, sheet))
    criterion, strength = CRITERIA[joint.criterion]

    def excess(trial: float) -> float:
        """Over the endurance limit, with the load scaled until the amplitude is `trial`. The preload stays."""
        scale = trial / amplitude
        forces = (preload + scale * (force - preload), preload + scale * (least - preload))
        scaled_mean = bolts.mean_stress(*forces, preload, ratio, scale * shear, area)
        return criterion(trial, scaled_mean, endurance, getattr(grade, strength)) - endurance

    capacity = root(excess, 0.0, 2 * endurance) if amplitude else endurance
    source = f"where the load line from the preload stress meets the {joint.criterion} line"
    sheet.note("allowable_amplitude", capacity, STRESS, "S_a", source)
    sheet.check("fatigue", demand=amplitude, capacity=capacity, dimension=STRESS, remedy=REMEDY)
    steel = dataclasses.replace(
        bolt_steel(), ultimate_strength=grade.ultimate_strength, yield_strength=grade.yield_strength
    )
    sheet.draw(goodman_diagram, joint.criterion, amplitude, mean, endurance, steel)


def _thread_endurance(size: Fastener, grade: Row, sheet: Worksheet) -> float:
    """It includes the notch of the thread."""
    name = "thread_endurance_strength"
    if grade.endurance_strength and size.thread.diameter >= grade.endurance_from - 1e-9:
        return sheet.factor(name, grade.endurance_strength, STRESS, "S_e0", f"rolled threads, in {fatigue.SHIGLEY}")
    strength = sheet.step(bolts.thread_endurance_strength, grade.ultimate_strength)
    if not sheet.steps[name].given:
        bolt = f"{size.thread.size} in {size.grade}"
        sheet.warn("estimated_endurance", f"No endurance strength is tabled for {bolt}. It is scaled from the others.")
    return strength


def _strength(layer: Layer) -> float:
    try:
        return layer.material.static_strength
    except InputError as error:
        raise InputError(error.cause, layer.key) from None
