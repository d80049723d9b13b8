"""A whole STEP file: one part, or a tree of parts in their places."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import cadquery as cq

from mdcad.parts.part import Placement
from mdcad.solids.step.bodies import LEAST_UNCERTAINTY, Body, body_of, renumbered
from mdcad.solids.step.entities import Entities, listed, real, string
from mdcad.solids.toothed import Toothed

# It bears no true date, so that the same design gives the same file.
HEADER = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('Made by mdcad'),'2;1');
FILE_NAME({name},'1970-01-01T00:00:00',(''),(''),'mdcad','mdcad','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));
ENDSEC;
DATA;
"""
UNITS = (
    "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))",
    "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))",
    "(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())",
)
# From a color outward, each holding the last.
STYLES = (
    "FILL_AREA_STYLE_COLOUR('',{})",
    "FILL_AREA_STYLE('',({}))",
    "SURFACE_STYLE_FILL_AREA({})",
    "SURFACE_SIDE_STYLE('',({}))",
    "SURFACE_STYLE_USAGE(.BOTH.,{})",
    "PRESENTATION_STYLE_ASSIGNMENT(({}))",
)


class Product(NamedTuple):
    """The references of a part or an assembly that is in the file."""

    definition: str
    shape: str


class StepFile:
    """CAD programs show the names in their tree."""

    def __init__(self) -> None:
        self._entities = entities = Entities()
        application = entities.new("APPLICATION_CONTEXT('core data for automotive mechanical design processes')")
        entities.new(
            f"APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{application})"
        )
        self._discipline = entities.new(f"PRODUCT_CONTEXT('',{application},'mechanical')")
        self._stage = entities.new(f"PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')")
        self._units = list(map(entities.new, UNITS))
        self._origin, self._pieces = self._place(Placement()), 0

    def part(self, name: str, shape: cq.Shape | Toothed | Path, color: Sequence[float] = ()) -> Product:
        """A path is that of a file of one part, which this class wrote."""
        entities = self._entities
        body = _body_in(shape, entities.count) if isinstance(shape, Path) else body_of(shape, entities.count)
        entities.lines += body.entities.lines
        entities.count = body.entities.count
        context = self._context(body.uncertainty)
        if color:
            style = entities.new(f"COLOUR_RGB('',{','.join(real(each, 6) for each in color)})")
            for each in STYLES:
                style = entities.new(each.format(style))
            styled = listed(entities.new(f"STYLED_ITEM('color',({style}),{solid})") for solid in body.solids)
            entities.new(f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',{styled},{context})")
        items = listed([self._origin, *body.solids])
        return self._product(name, f"ADVANCED_BREP_SHAPE_REPRESENTATION('',{items},{context})")

    def assembly(self, name: str, pieces: Sequence[tuple[str, Product, Placement]]) -> Product:
        """Each piece has a label of its own."""
        new, places = self._entities.new, [self._place(placement) for *_, placement in pieces]
        items = listed(dict.fromkeys([self._origin, *places]))
        whole = self._product(name, f"SHAPE_REPRESENTATION('',{items},{self._context(LEAST_UNCERTAINTY)})")
        for (label, piece, _), place in zip(pieces, places, strict=True):
            self._pieces += 1
            both = f"{whole.definition},{piece.definition}"
            use = new(f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{self._pieces}',{string(label)},'',{both},$)")
            moved = new(f"ITEM_DEFINED_TRANSFORMATION('','',{self._origin},{place})")
            relation = new(
                f"(REPRESENTATION_RELATIONSHIP('','',{piece.shape},{whole.shape})"
                f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({moved})SHAPE_REPRESENTATION_RELATIONSHIP())"
            )
            placed = new(f"PRODUCT_DEFINITION_SHAPE('Placement','Placement of an item',{use})")
            new(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{placed})")
        return whole

    def write(self, name: str, path: Path) -> None:
        text = "".join([HEADER.format(name=string(name)), *self._entities.lines, "ENDSEC;\nEND-ISO-10303-21;\n"])
        path.write_bytes(text.encode("ascii"))

    def _place(self, placement: Placement) -> str:
        return self._entities.placement(placement.origin, placement.z_axis, placement.x_axis)

    def _context(self, uncertainty: float) -> str:
        """Each product has a space of its own."""
        measure = f"LENGTH_MEASURE({uncertainty:.1E}),{self._units[0]}"
        accuracy = self._entities.shared(f"UNCERTAINTY_MEASURE_WITH_UNIT({measure},'distance_accuracy_value','')")
        return self._entities.new(
            f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({accuracy}))"
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT({listed(self._units)})REPRESENTATION_CONTEXT('',''))"
        )

    def _product(self, name: str, representation: str) -> Product:
        new = self._entities.new
        product = new(f"PRODUCT({string(name)},{string(name)},'',({self._discipline}))")
        new(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))")
        version = new(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        made = Product(new(f"PRODUCT_DEFINITION('design','',{version},{self._stage})"), new(representation))
        defined = new(f"PRODUCT_DEFINITION_SHAPE('','',{made.definition})")
        new(f"SHAPE_DEFINITION_REPRESENTATION({defined},{made.shape})")
        return made


def _body_in(path: Path, before: int) -> Body:
    """Its entities stand together, between those that every file starts with and its uncertainty."""
    text, first, entities = path.read_text(encoding="ascii"), StepFile()._entities.count + 1, Entities(before)
    end = re.search(r"^#(\d+)=UNCERTAINTY_MEASURE_WITH_UNIT\(LENGTH_MEASURE\(([^)]+)\)", text, re.MULTILINE)
    solids = re.search(r"^#\d+=ADVANCED_BREP_SHAPE_REPRESENTATION\('',\(#\d+,([^)]+)\)", text, re.MULTILINE)
    assert end and solids, f"{path.name} holds no part"
    shift = before + 1 - first
    entities.lines.append(renumbered(text[text.index(f"\n#{first}=") + 1 : end.start()], shift))
    entities.count += int(end[1]) - first
    return Body(entities, renumbered(solids[1], shift).replace("\n", "").split(","), float(end[2]))
