"""Selects the sections and the bracing of a frame, while solving as few frames as may be."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from mdcad.core.errors import InputError, SizeError
from mdcad.core.materials import Material
from mdcad.core.units import MASS
from mdcad.core.worksheet import Worksheet
from mdcad.elements.members.stock import stock_table
from mdcad.machines.bench import Bench
from mdcad.machines.rig.frame import NAME, Framing, Solved, rate_strength, solved
from mdcad.machines.rig.kit import BRACINGS, RAILS, Kit, Needs, kits, other_rails
from mdcad.machines.rig.rating import RULES, STIFFEN, rate_frequencies
from mdcad.sizing.preferences import wished

# A kit that comes no nearer than this to passing rules out its like.
HOPELESS = 0.7
# So many of the kits that come closest are tried with every other rail.
TUNED = 3


def select_frame(bench: Bench, framing: Framing, name: str = NAME) -> Solved:
    """Rates it on the bench's sheet, under that name."""
    sheet, search = bench.sheet.of(name), _Search(framing, bench.material, name)
    kit = sheet.select(search.options(every=f"{name}_sections" in sheet.pins), search.rate, "sections")
    frame = search.found[kit]
    roles = Counter(piece.role for piece in frame.form.work.pieces)
    for rule in RULES:
        bench.rule(rule)
    sheet.heading("The frame")
    sheet.cite(*(stock_table(shape, search.needs.system) for shape in ("box", kit.slide.shape)))
    sheet.note("tube", str(kit.box), source="of its sills, posts and ties")
    for role in (each for each in ("rail", "slide") if each in roles):
        sheet.note(f"{role}s", str(getattr(kit, role)))
    braces = [f"{roles['brace']} braces of {kit.brace}"] * ("brace" in roles) + ["stays of its tube"] * (
        "stay" in roles
    )
    sheet.note("bracing", ", and ".join(braces) or BRACINGS[0])
    sheet.note("mass", frame.form.work.mass(bench.material), MASS, "m")
    rate_frequencies(sheet, frame.vibration, frame.burden.shakers)
    rate_strength(sheet, frame, framing, bench.material)
    if framing.section not in (None, "box"):
        tubes = f"No frame with rails of {framing.section} passes. Tubes are stiffer: try one without frame_section."
        sheet.checks[:] = [replace(each, remedy=tubes) if each.remedy == STIFFEN else each for each in sheet.checks]
    return frame


class _Search:
    def __init__(self, framing: Framing, steel: Material, name: str) -> None:
        self.framing, self.steel, self.name = framing, steel, name
        self.found: dict[Kit, Solved] = {}
        self.margins: dict[Kit, float] = {}
        self.hopeless: set[object] = set()
        self.strict = True
        blocks, source = ([each for each in framing.seats if bool(each.lever) is block] for block in (True, False))
        foot = min((each.foot for each in blocks), default=math.inf)
        room = min((each.room for each in source), default=math.inf)
        self.needs = Needs(
            wished().get("stock", "metric"),
            [each.thread for each in blocks],
            [each.thread for each in source],
            foot,
            room,
        )
        shapes = [each for each in RAILS[not blocks :] if each == (framing.section or each)] or RAILS[1:]
        self.plain = list(kits(self.needs, shapes))
        if not self.plain:
            cause = "gives no rail that takes the bolts of these bearings."
            raise InputError(cause, "frame_section") if framing.section else SizeError(f"the stock {cause}")
        self.lengths = self._lengths()

    def options(self, every: bool) -> Iterator[Kit]:
        """An open rail twists, and is the lighter only under a light load, so all but the least come last."""
        braced = sorted((kit._replace(bracing=each) for kit in self.plain for each in self.lengths), key=self._volume)
        least = next((each.rail for each in self.plain if each.rail.shape != "box"), None)
        tubes = [kit for kit in braced if kit.rail.shape == "box"]
        first = [kit for kit in braced if not tubes or kit.rail.shape == "box" or kit.rail == least]
        yield from first
        # Several speeds may leave no gap for the lowest frequency.
        self.strict = False
        yield from () if every else first
        closest = sorted((kit for kit in tubes if kit in self.margins), key=self.margins.__getitem__)[-TUNED:]
        others = dict.fromkeys(other for kit in (tubes if every else closest) for other in other_rails(kit, self.needs))
        yield from sorted((kit for kit in others if kit not in first), key=self._volume)
        yield from (kit for kit in braced if kit not in first)

    def rate(self, kit: Kit, sheet: Worksheet) -> None:
        if self.hopeless & {kit.rail, (kit.box, kit.bracing)}:
            raise SizeError("a frame that shares its weakest part has failed by far.")
        self.found[kit] = frame = self.found.get(kit) or solved(self.framing, kit, self.steel)
        rate_frequencies(sheet, frame.vibration, frame.burden.shakers, self.strict)
        calm = sheet.passed
        # Its stresses are of no interest once another has come closer.
        if not calm and sheet.margin < max(self.margins.values(), default=0.0):
            raise SizeError("the frame would resonate.")
        rate_strength(sheet, frame, self.framing, self.steel)
        self.margins[kit] = sheet.margin
        weak = {check.name.removeprefix(f"{self.name}_") for check in sheet.checks if check.margin < HOPELESS}
        # An open section is weak in twist, whatever it is welded to.
        if "rail_yield" in weak and (calm or kit.rail.shape != "box"):
            self.hopeless.add(kit.rail)
        if calm and weak & {f"{each}_yield" for each in ("post", "sill", "runner", "bearer")}:
            self.hopeless.add((kit.box, kit.bracing))

    def _lengths(self) -> dict[str, Counter[str]]:
        """Of each section, for each bracing that adds something. Those of the first kit stand for all."""
        found: dict[int, tuple[str, Counter[str]]] = {}
        for bracing in BRACINGS:
            own, kit = Counter[str](), self.plain[0]._replace(bracing=bracing)
            for piece in self.framing.form(kit).work.pieces:
                sort = piece.role if piece.role in ("rail", "slide") else "box" if piece.section == kit.box else "brace"
                own[sort] += round(piece.length * piece.section.whole.area / getattr(kit, sort).whole.area)
            found.setdefault(own.total(), (bracing, own))
        return dict(found.values())

    def _volume(self, kit: Kit) -> float:
        return float(sum(getattr(kit, sort).whole.area * length for sort, length in self.lengths[kit.bracing].items()))
