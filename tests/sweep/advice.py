"""Takes the advice that a result gives, by its words as a user would, and holds it to what it promises."""

import re

import mdcad
from mdcad.core.quantities import read_quantity
from mdcad.core.units import MASS
from mdcad.sizing.cost import total
from mdcad.sizing.kinds import element_class
from tests.sweep.faults import Fault

# A key and its value: in quotes, or a word, or a number with its unit.
SETTING = re.compile(r'\b([a-z_.]+) = (?:"([^"]+)"|(.+?)(?= it passes| passes|[,;:.](?: |$)| and | or | to |$))')
DROPPED = re.compile(r"With ([\w, ]+) left out, |In place of (\w+), ")
FIGURES = re.compile(r"[\d.]+")
# What a refusal offers for the key that it names.
OFFER = re.compile(
    r"(?:must be at (?:least|most)|must be|(?:has|there is) room for|The nearest is|needs?(?: a circle of)?) "
    r"([\d.]+(?: mm| in| deg)|(?<=is )[\d.]+\d)(?=[ ,.](?!\d|to \d|less|more))"
    r'|Use "([^"]+)"'
)


def verify_advice(kind, keys, result, size):
    def taken(changes, words):
        try:
            return size(_changed(keys, changes))[kind]
        except mdcad.InputError as error:
            raise Fault(f"advice leads to a refusal: {words} Taken: {error.key}: {error.cause}") from None

    def passing(changes, words):
        if (after := taken(changes, words)).failure:
            raise Fault(f"advice does not pass: {words} Taken: {after.failure}")
        return after

    failed = [check for check in result.checks if not check.passed]
    for sentence in re.split(r"(?<=\.) (?=[A-Z])", result.failure):
        if check := next((check for check in failed if sentence in check.remedy), None):
            # A remedy is for its own check.
            after = taken(changes, sentence).checks if (changes := _changes(kind, sentence)) else ()
            if any(each.name == check.name and not each.passed for each in after):
                raise Fault(f"a remedy leaves {check.name} failing: {sentence}")
        elif re.search(r"(?<!No standard size) passes\b", sentence):
            if not (changes := _changes(kind, sentence)):
                raise Fault(f"advice names no key to change: {sentence}")
            passing(changes, sentence)
    for other in (*result.mends, *result.runners_up[:1]):
        if other.sizes:
            passing(other.sizes, f"{other.size}, by {dict(other.sizes)}.")
    if result.hint:
        _verify_hint(kind, keys, result, passing)
    for notice in result.warnings if result.passed and not result.elements else ():
        # It may ask for a stricter design, which need not pass.
        for sentence in re.split(r"(?<=\.) (?=[A-Z])", notice.message):
            if (changes := _changes(kind, sentence)) and _changed(keys, changes) != keys:
                taken(changes, notice.message)


def verify_offer(keys, error, size):
    """The bound or the word that a refusal gives for its key ends that refusal."""
    if (offer := OFFER.search(error.cause)) and error.key in keys:
        try:
            size(keys | {error.key: offer[1] or offer[2]})
        except mdcad.InputError as again:
            if again.key == error.key and FIGURES.sub("", again.cause) == FIGURES.sub("", error.cause):
                raise Fault(f"an offer is refused: {error.key}: {error.cause} Taken: {again.cause}") from None


def _changes(kind, sentence):
    fields, dropped = element_class(kind).model_fields, DROPPED.match(sentence)
    found = {name: quoted or bare for name, quoted, bare in SETTING.findall(sentence) if name.split(".")[0] in fields}
    return dict.fromkeys((dropped[1] or dropped[2]).split(", ") if dropped else ()) | found


def _changed(keys, changes):
    """None leaves a key out, and a name with a point is of a key in a table."""
    keys = dict(keys)
    for path, value in changes.items():
        name, _, inner = path.partition(".")
        keys[name] = keys.get(name, {}) | {inner: value} if inner else value
    return {name: value for name, value in keys.items() if value is not None}


def _verify_hint(kind, keys, result, passing):
    """Its elements pass, and at their lightest they weigh what it says."""
    ways = [way for way in element_class(kind)(**keys).other_ways() if result.hint.startswith(f"{way.words} halves")]
    if not ways:
        raise Fault(f"a hint names no way that the kind has: {result.hint}")
    mass = ways[0].mass
    for changes in ways[0].elements:
        typed = {name: _typed(value) for name, value in changes.items()}
        mass += total(passing(typed | {"objective": "mass"}, result.hint).parts.values(), "mass")
    said = read_quantity(re.search(r", to (.+?) and about ", result.hint)[1], MASS)
    halved = "halves the mass" not in result.hint or said <= 0.505 * total(result.parts.values(), "mass")
    if mass > 1.01 * said or not halved:
        raise Fault(f"a hint is not kept: {result.hint} Taken: {mass:.4g} kg")


def _typed(value):
    return value if value is None or isinstance(value, int | float) else getattr(value, "name", None) or str(value)
