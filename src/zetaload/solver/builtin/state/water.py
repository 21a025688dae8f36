"""The records of the waves, a floater with its moorings, and a monopile. Six values run from surge to yaw."""

from zetaload.solver.builtin.state import DRAG_POINTS, LINE_LANES, LINE_POINTS, RESONATORS, WET_POINTS
from zetaload.solver.builtin.state.fields import Field, lanes, part, record, whole
from zetaload.turbine.floater import MAX_LINES

_BUNDLES, _left_over = divmod(MAX_LINES, LINE_LANES)
assert not _left_over, "a sample takes the tensions of whole bundles"

WAVE_ROW = record(
    elevation=Field("m", "at the origin"),
    excitation=Field("N, N-m", "the waves' load on the hull", 6),
    velocity=Field("m/s", "of the water at each drag point or strip", (3, DRAG_POINTS), "f4"),
    inertia=Field("N/m", "the waves' inertia force on a monopile's strips, along x and y", (2, WET_POINTS), "f4"),
)

SEA = record(
    step=Field("s", "between the rows of the wave table"),
    rows=whole("number of rows in it"),
    elevation=Field("m", "at the origin at the present time"),
)


def _per_line(unit: str, meaning: str, *leading: int) -> Field:
    return lanes(unit, meaning, *leading, LINE_LANES, precision="f8")


BUNDLE = record(
    present=_per_line("-", "1 for a line, and 0 in a spare lane, which holds a copy of the first"),
    length=_per_line("m", "unstretched"),
    weight=_per_line("N/m", "in water"),
    mass=_per_line("kg/m", "with the water that it carries along"),
    stiffness=_per_line("N", "EA"),
    damping_time=_per_line("s", "its internal damping divided by its stiffness"),
    drag=_per_line("kg/m2", "force per metre divided by the squared speed across the line"),
    sag_mass=_per_line("kg", "inertia of the sag, as the fairlead feels it"),
    horizontal=_per_line("N", "static tension at the fairlead; state"),
    vertical=_per_line("N", "static tension at the fairlead; state"),
    tension=_per_line("N", "at the fairlead, with the force of the line's motion"),
    stretch=_per_line("m", "by which the fairlead is ahead of the sag; state"),
    sag_rate=_per_line("m/s", "the fairlead speed that the sag is following; state"),
    stretch_change=_per_line("m", "in the last step; state"),
    sag_rate_change=_per_line("m/s", "in the last step; state"),
    fairlead=_per_line("m", "in the platform's axes", 3),
    anchor=_per_line("m", "in the ground's axes", 3),
    pull_direction=_per_line("-", "outward and upward part of the fairlead motion that changes the sag", 2),
    piece=Field("m", "each point's share of the length", (LINE_POINTS, LINE_LANES)),
    sag_motion=Field("-", "its motion across the line when the fairlead is pulled", (LINE_POINTS, LINE_LANES)),
    swing_motion=Field("-", "its motion when the fairlead moves sideways", (LINE_POINTS, LINE_LANES)),
)

DRAG = record(
    place=Field("m", "in the platform's axes", (3, DRAG_POINTS), "f4"),
    axis=Field("-", "of the member or heave plate", (3, DRAG_POINTS), "f4"),
    across=Field("kg/m", "force divided by the squared speed across the axis", DRAG_POINTS, "f4"),
    along=Field("kg/m", "the same along the axis", DRAG_POINTS, "f4"),
)

FLOATER = record(
    mass=Field("kg", "of the hull with its ballast"),
    bundles_used=whole("number of bundles that hold lines"),
    centre=Field("m", "of mass, in the platform's axes", 3),
    inertia=Field("kg-m2", "in roll, pitch and yaw about that centre", 3),
    buoyancy=Field("N, N-m", "at rest", 6),
    stiffness=Field("J/q2", "hydrostatic and added", (6, 6)),
    linear_damping=Field("J-s/q2", "besides that of radiation", (6, 6)),
    quadratic_damping=Field("J-s2/q3", "besides that of the drag points", (6, 6)),
    added_mass=Field("kg-m2/q2", "the constant part", (6, 6)),
    resonator_frequency=Field("rad/s", "of each resonator of the radiation model", RESONATORS, "f4"),
    resonator_gain=Field("J/q2", "radiation load per unit of a resonator's output", (6, 6, RESONATORS), "f4"),
    resonator_state=Field("q-s", "of the resonators that each motion drives; state", (6, RESONATORS), "f4"),
    resonator_rate=Field("q", "its rate, half a step ahead; state", (6, RESONATORS), "f4"),
    resonator_output=Field("q", "its rate at the present time", (6, RESONATORS), "f4"),
    drag=part(DRAG, "the points that carry the hull's drag"),
    bundles=part(BUNDLE, "the mooring lines", _BUNDLES),
    # Rewritten in each step.
    excitation=Field("N, N-m", "the waves' load on the hull", 6),
)

MONOPILE = record(
    depth=Field("m", "of the mudline"),
    steel_mass=Field("kg", "of the tube and its point masses"),
    mass=Field("kg-m2/q2", "of steel, added mass and the water inside", (6, 6)),
    weight=Field("J/q", "of the steel, on each coordinate", 6),
    steel_momentum=Field("kg-m/q, kg-m2/q", "about the still-water point, per unit rate of each coordinate", (6, 6)),
    water_momentum=Field("kg-m/q, kg-m2/q", "the same for the water", (6, 6)),
    height=lanes("m", "of each strip in still water", WET_POINTS),
    width=lanes("m", "of pile that it stands for", WET_POINTS),
    rise=lanes("-", "of its height per metre of elevation", WET_POINTS),
    widening=lanes("-", "of its width per metre of elevation", WET_POINTS),
    drag=lanes("kg/m2", "its force per metre divided by the squared speed", WET_POINTS),
    bending=lanes("-, m", "its motion per unit of the top's shift, and of the top's lean", 2, WET_POINTS),
    slope=lanes("1/m, -", "of those shapes", 2, WET_POINTS),
    # Rewritten in each step.
    wave_load=Field("N, N-m", "inertia force and drag, about the still-water point", 6),
)
