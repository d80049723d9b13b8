"""From the crank's pin to the rod: a coupler, and a square slide on the yaw axis whose top is the swivel. In mm."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, replace

from mdcad.assembly.joints import MACHINE, Joint
from mdcad.assembly.tree import Member, assembly, weldment
from mdcad.core.materials import material
from mdcad.core.units import MM, STRESS, mm
from mdcad.elements.joints.pin import Pin
from mdcad.machines.bench import Bench
from mdcad.machines.cases import Keys, Sized
from mdcad.machines.modules.bolting import Bolt
from mdcad.machines.modules.fastening import headless, pinned
from mdcad.machines.modules.links import BRONZE, BUSH_PRESSURE, Link, Pull, link, pin_keys, size_link
from mdcad.machines.modules.placing import PLATES, all_round, at, bought, centered, in_plane, listed, made, two_lines
from mdcad.machines.modules.welding import cut_to, member, plate, seam, square
from mdcad.machines.modules.well import ROD_STEEL
from mdcad.machines.rules import OWN, Rule
from mdcad.machines.wind.mill.plan import Plan
from mdcad.mechanics import joints, sections
from mdcad.mechanics.solve import round_up
from mdcad.parts.contour import Contour
from mdcad.parts.plain import Plate, Turned
from mdcad.parts.threads import tapped

COUPLER = Rule("coupler_length_ratio", 3, f"in radii of the crank, and in offsets of a direct drive, at least: {OWN}")
# The thickness of the plate under a guide, that of a guide and of the swivel's washer, and the play in a guide.
SEAT, GUIDE, WASHER, PLAY = 10.0, 15.0, 4.0, 0.3


@dataclass(frozen=True)
class Slide:
    """The crank's axis is at `center`, as y + i z. The coupler rises from its pin, in the plane x = `plane`.

    `side_force` is the greatest on the slide, and `slant` the coupler's greatest tangent.
    """

    link: Link
    box: Sized
    center: complex
    crank: float
    span: float
    plane: float
    pull: Pull
    side_force: float
    slant: float

    @property
    def side(self) -> float:
        return float(mm(self.box["width"]))

    def height(self, angle: float) -> float:
        """Of the crosshead's pin."""
        pin = self.center + cmath.rect(self.crank, angle)
        return pin.imag + math.sqrt(self.span**2 - pin.real**2)

    @property
    def travel(self) -> tuple[float, float]:
        low, high = (
            self.center.imag + math.sqrt((self.span + way * self.crank) ** 2 - self.center.real**2) for way in (-1, 1)
        )
        return low, high

    @property
    def upper_seat(self) -> float:
        """The underside of the plate that holds the upper guide."""
        return math.ceil(self.travel[1] + 1.5 * self.link.radius + 12)

    @property
    def top(self) -> float:
        """Of the slide, above its pin."""
        return math.ceil(self.upper_seat + SEAT + GUIDE + 10 - self.travel[0])


def size_slide(
    bench: Bench,
    plan: Plan,
    stroke: float,
    center: complex,
    pull: Pull,
    turned: float,
    rod: float,
    least_plane: float = 0.0,
) -> Slide:
    """`turned` is the most that the crank's torque can pull at midstroke."""
    span = round_up(max(bench.rule(COUPLER) * (stroke / 2 + center.real), stroke + 0.035 * mm(plan.diameter) + 40), 10)
    # An offset crank gives a stroke of more than twice its radius.
    crank = round(stroke / 2 * math.sqrt(1 - center.real**2 / (span**2 - stroke**2 / 4)), 2)
    slant = math.tan(math.asin((crank + center.real) / span))
    along = Pull(pull.running * math.hypot(1, slant), pull.jam, pull.ratio)
    coupler = size_link(bench, "coupler", along, span)
    # The crank's pin, with its washer and split pin, passes the slide.
    block = max(coupler.seat, coupler.pin + 4)
    arm = next((each for each in PLATES if each >= block), round_up(block, 10)) + 0.5 + coupler.width / 2
    reach, side = (
        max(arm + 0.009 * mm(plan.diameter), least_plane + coupler.seat + coupler.width / 2) * MM,
        slant * min(pull.jam, turned),
    )
    guides = (span + 2 * crank + 3 * coupler.radius + 60) * MM
    moments = [
        force * reach + sideways * guides / 4
        for force, sideways in ((pull.jam, side), (pull.running, slant * pull.running))
    ]
    box = member(
        bench,
        "slide",
        moments[0],
        side * reach,
        moments[1],
        square(least=max(2 * rod + 14, 2 * coupler.radius - 10), wall=3),
    )
    plane = max(mm(box["width"]) / 2 + arm, least_plane + coupler.seat + 0.5 + coupler.width / 2)
    return Slide(coupler, box, center, crank, span, plane, along, side, slant)


def crank_pin(bench: Bench, slide: Slide, name: str, seat: float, rotating: bool) -> Sized:
    worn: Keys = {"rotating": True} if rotating else {"load_ratio": slide.pull.ratio}
    cases = {
        "running": {"force": slide.pull.running, "max_pressure": bench.rule(BUSH_PRESSURE), **worn},
        "jam": {"force": slide.pull.jam},
    }
    sizes: Keys = {"diameter": slide.link.pin * MM, "support_width": seat * MM, "mounting": "cantilever"}
    return bench.size(name, Pin, cases=cases, **pin_keys(bench, slide.link.width), **sizes)


def moving_parts(bench: Bench, slide: Slide, angles: list[float], deck: float, rod: float, push: float) -> list[Member]:
    """With the crank at those angles. The lower guide lies on a plate on z = `deck`. `push` is the rod's, in N."""
    steel, side, eye, pull, wall = bench.material, slide.side, slide.link.radius, slide.pull, mm(slide.box["wall"])
    thick, below = slide.plane - slide.link.width / 2 - 0.5 - side / 2, math.ceil(slide.travel[1] - deck + 5)
    pin = crank_pin(bench, slide, "coupler_pin", thick, rotating=False)
    block = Plate(
        centered(side - 4 * wall, 3 * eye), thick, (Contour.circle(slide.link.pin),), ((slide.link.pin, "P7"),)
    )
    cap = mm(
        plate(bench, "slide_cap", pull.jam * side * MM / 8, 2 * (side - rod), pull.running * side * MM / 8, 8)["height"]
    )
    lever = (thick + slide.link.width / 2) * MM
    body = weldment(
        "crosshead_weldment",
        made(
            "slide",
            cut_to(slide.box, below + slide.top),
            steel,
            at(z=-below),
            note="File the seam smooth where it runs in the guides.",
        ),
        made(
            "crosshead",
            block,
            steel,
            in_plane(0j, x=side / 2),
            note=f"Its hole lies {slide.top:g} mm below the top of the slide.",
        ),
        made("slide_cap", Plate(centered(side, side), cap, (Contour.circle(rod + 1),)), steel, at(z=slide.top)),
        seam(
            bench,
            "crosshead_weld",
            ("crosshead", "slide"),
            2 * wall,
            lines=all_round(side - 4 * wall, 3 * eye),
            running={"shear_y": pull.running, "moment_x": pull.running * lever},
            shear_y=pull.jam,
            moment_x=pull.jam * lever,
        ),
        seam(
            bench,
            "slide_cap_weld",
            ("slide_cap", "slide"),
            wall,
            "Weld all round, right through the wall. Grind it flush with the sides, as the upper guide must pass.",
            joint="butt",
            lines=all_round(side - wall, side - wall),
            tension=max(push, 1.0),
        ),
    )
    sheet, bronze = bench.sheet.of("swivel"), material(BRONZE)
    sheet.heading("Swivel and guides")
    pressure = sheet.step(joints.bearing_pressure, pull.jam, math.pi * 1.4 * rod * MM, (0.4 * rod - 0.5) * MM)
    sheet.check("washer", demand=pressure, capacity=bronze.static_strength, dimension=STRESS)
    stress = sheet.step(sections.axial_stress, pull.jam, Bolt(rod).thread.stress_area, name="thread_stress")
    sheet.check("thread", demand=stress, capacity=material(ROD_STEEL).static_strength, dimension=STRESS)
    force = pull.running * (slide.slant + slide.plane / (slide.upper_seat - deck))
    pressure = sheet.step(joints.bearing_pressure, force, (side - 4 * wall) * MM, GUIDE * MM, name="guide_pressure")
    bench.sheet.check("slide_guide", demand=pressure, capacity=BUSH_PRESSURE.value, dimension=STRESS, required=1)
    nut, top = 1.6 * rod, slide.top + cap
    whole = assembly(
        "swivel_slide",
        body,
        headless(pinned(pin, "crosshead", "eye_bush", frames=[in_plane(0j, x=side / 2)])),
        made(
            "swivel_washer",
            Turned.cylinder(round(1.9 * rod), WASHER, rod + 1),
            bronze,
            at(z=top),
            at(z=slide.top - WASHER),
            note="Grease it.",
        ),
        bought(
            "swivel_nuts",
            Turned.cylinder(1.8 * rod, nut, rod),
            f"two nuts M{rod:g}, locked together, on a hard washer",
            2e-5 * rod**3,
            at(z=top + WASHER),
            at(z=slide.top - WASHER - nut),
            goods="fastener",
        ),
        Joint("swivel", "bearing", ("swivel_washer", "slide_cap", "swivel_nuts"), MACHINE),
        Joint("swivel_thread", "clamped", ("swivel_nuts", "tower_rod"), MACHINE),
        Joint("slide_guide", "bearing", ("slide", "slide_guide"), MACHINE, PLAY),
    )
    ends = [(slide.center + cmath.rect(slide.crank, angle), 1j * slide.height(angle)) for angle in angles]
    coupler = assembly("linkage", link(bench, slide.link, ends, pin)).at(at(slide.plane))
    return [replace(whole, in_place=True).moving([at(z=slide.height(angle)) for angle in angles]), coupler]


def guides(bench: Bench, slide: Slide, deck: float, mast: float, overlap: float) -> tuple[list[Member], list[Member]]:
    """The post and the plates that are welded to a mast of that diameter, and the guides that are screwed on those."""
    steel, side, tall = bench.material, slide.side, slide.upper_seat - deck
    couple = slide.plane / tall
    force, running = (
        math.hypot(slide.side_force, couple * slide.pull.jam),
        slide.pull.running * math.hypot(slide.slant, couple),
    )
    post = member(
        bench, "post", force * tall * MM, force * (mast / 2 + 30) * MM, running * tall * MM, square(most=mast, wall=3)
    )
    wide, wall = mm(post["width"]), mm(post["wall"])
    # The screws stand beside the slide, where the crank does not pass, and as far apart as the mast's cap allows.
    screw, y = Bolt(6), side / 2 + 12
    apart = max(6, math.floor(min(side / 2 - 5, math.sqrt(max(0, (mast / 2 - 6) ** 2 - y**2)))))
    spots, threads = [(a * apart, b * y) for a in (1, -1) for b in (1, -1)], (tapped(screw.diameter),)
    holes = (centered(side + 4, side + 4), *(Contour.circle(threads[0][0], *spot) for spot in spots))
    # The upper plate is a fork, through which the slide is lowered with its block and pin.
    x, gap, tips = -(mast + wide) / 2, side / 2 + 2, side / 2 + 12
    back, moment = math.floor(x - wide / 2 - 6), force / 2 * gap * MM
    needed = mm(math.sqrt(6 * moment * bench.sheet.required / (SEAT * MM * steel.static_strength)))
    half = max(y + screw.end, wide / 2 + 6, gap + math.ceil(needed))
    tine = [(-gap, gap), (tips, gap), (tips, half), (back, half)]
    fork = Contour.through([*tine, *((along, -aside) for along, aside in tine[::-1])])
    seat = Plate(fork, SEAT, holes[1:], threads=threads)
    stress = 6 * moment / (SEAT * (half - gap) ** 2 * MM**3)
    bench.sheet.check("guide_plate_fork", demand=stress, capacity=steel.static_strength, dimension=STRESS)
    lever = (tall + overlap / 2) * MM
    note = f"Weld to the mast along both sides for {overlap:g} mm, filling the gap and adding a {{leg}} mm fillet."
    cap = Plate(Contour.circle(mast), SEAT, holes, threads=threads)
    welded: list[Member] = [
        made("post", cut_to(post, tall + overlap), steel, at(x, 0, deck - overlap)),
        made("guide_plate", seat, steel, at(z=slide.upper_seat)),
        made("mast_cap", cap, steel, at(z=deck)),
        seam(
            bench,
            "post_weld",
            ("post", "mast"),
            2 * wall,
            note,
            running={"shear_x": running, "torque": running * lever},
            shear_x=force,
            torque=force * lever,
            lines=two_lines(overlap, 0.8 * wide),
        ),
        seam(
            bench,
            "guide_plate_weld",
            ("guide_plate", "post"),
            wall,
            lines=all_round(wide, wide),
            shear_y=force,
            torque=force * -x * MM,
        ),
        seam(bench, "mast_cap_weld", ("mast_cap", "mast"), 3, rings=[{"diameter": mast * MM}], shear_y=force),
    ]
    holes = (centered(side + PLAY, side + PLAY), *(Contour.circle(screw.hole, *spot) for spot in spots))
    bronze = Plate(centered(side + 24, 2 * (y + screw.end)), GUIDE, holes)
    screw.rate(bench.sheet.of("guide_screw"), force / 4, GUIDE, screw.end, material(BRONZE).needs("ultimate_strength"))
    note = "File the opening until the slide runs freely in it. Line it up before you tighten its screws. Grease it."
    words = f"socket head cap screw {threads[0][1]} x {SEAT + GUIDE:g}, class 8.8, set with thread lock"
    upper = Joint("guide_screw_2", "clamped", ("guide_plate", "slide_guide"), MACHINE)
    fitted: list[Member] = [
        made("slide_guide", bronze, material(BRONZE), at(z=deck + SEAT), at(z=slide.upper_seat + SEAT), note=note),
        listed("guide_screw", words, 0.008, 2 * len(spots), "fastener"),
        upper,
        replace(upper, name="guide_screw_1", parts=("mast_cap", "slide_guide")),
    ]
    return welded, fitted
