"""Every tolerance of validation."""

# The farthest that the STL may lie from the solid, in mm, unless the user sets another.
CHORD_ERROR = 0.01
# Formula, STEP and STL volumes agree to this share.
VOLUME = 0.005
# The share of volume that meshing may lose: at the standard chord error, and at a coarser one.
VOLUME_AIM = 0.001
COARSE_VOLUME_AIM = 0.004
# How far the underside of a printed part may lie from z = 0, in mm.
ON_BED = 0.001
# How far a piece may lie from its declared place, in mm: at its origin, and at the end of a lever.
IN_PLACE, LEVER = 0.02, 1000.0
# In chord errors, the side of a cube that no overlap may hold, however thin it is elsewhere.
LUMP = 5.0
# In widths across flats: the outside of a ring wrench or socket, a socket's length beyond the nut, and a handle's.
WRENCH_RING, SOCKET, HANDLE = 1.5, 3.0, 8.0
# In degrees, from one grip of a twelve-point ring to the next.
WRENCH_SWING = 30.0


def gauge_tolerance(nominal: float, chord_error: float) -> float:
    """In mm: a chord at each of two surfaces, and the seven figures of an STL's coordinates."""
    return 2 * chord_error + 0.001 + 1e-6 * nominal


def overlap_tolerance(chord_error: float) -> float:
    """In mm, of the mean thickness of an overlap: the chords of a bore cut into the shaft that fills it."""
    return 1.5 * chord_error
