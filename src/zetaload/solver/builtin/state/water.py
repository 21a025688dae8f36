"""The records of the waves, a floater with its moorings, and a monopile. Six values run from surge to yaw."""

from zetaload.solver.builtin.state import DRAG_POINTS, LINE_POINTS, RESONATORS, WET_POINTS
from zetaload.solver.builtin.state.fields import Field, part, record, whole
from zetaload.turbine.floater import MAX_LINES

WAVE_ROW = record(
    elevation=Field("m", "at the origin"),
    excitation=Field("N, N-m", "the waves' load on the hull", 6),
    velocity=Field("m/s", "of the water at each drag point or strip", (3, DRAG_POINTS)),
    inertia=Field("N/m", "the waves' inertia force on each strip of a monopile, along x and y", (2, WET_POINTS)),
)

SEA = record(
    step=Field("s", "between the rows of the wave table"),
    rows=whole("number of rows in it"),
    elevation=Field("m", "at the origin at the present time"),
)

LINE = record(
    length=Field("m", "unstretched"),
    weight=Field("N/m", "in water"),
    mass=Field("kg/m", "with the water that it carries along"),
    stiffness=Field("N", "EA"),
    drag=Field("kg/m2", "force per metre divided by the squared speed across the line"),
    sag_mass=Field("kg", "inertia of the sag, as the fairlead feels it"),
    horizontal=Field("N", "static tension at the fairlead; state"),
    vertical=Field("N", "static tension at the fairlead; state"),
    tension=Field("N", "at the fairlead, with the force of the line's motion"),
    stretch=Field("m", "by which the fairlead is ahead of the sag; state"),
    sag_rate=Field("m/s", "the fairlead speed that the sag is following; state"),
    fairlead=Field("m", "in the platform's axes", 3),
    anchor=Field("m", "in the ground's axes", 3),
    pull_direction=Field("-", "outward and upward part of the fairlead motion that changes the sag", 2),
    piece=Field("m", "each point's share of the length", LINE_POINTS),
    sag_motion=Field("-", "its motion across the line when the fairlead is pulled", LINE_POINTS),
    swing_motion=Field("-", "its motion when the fairlead moves sideways", LINE_POINTS),
)

DRAG = record(
    place=Field("m", "in the platform's axes", (3, DRAG_POINTS)),
    axis=Field("-", "of the member or heave plate", (3, DRAG_POINTS)),
    across=Field("kg/m", "force divided by the squared speed across the axis", DRAG_POINTS),
    along=Field("kg/m", "the same along the axis", DRAG_POINTS),
)

FLOATER = record(
    mass=Field("kg", "of the hull with its ballast"),
    line_count=whole("number of mooring lines"),
    centre=Field("m", "of mass, in the platform's axes", 3),
    inertia=Field("kg-m2", "in roll, pitch and yaw about that centre", 3),
    buoyancy=Field("N, N-m", "at rest", 6),
    stiffness=Field("J/q2", "hydrostatic and added", (6, 6)),
    linear_damping=Field("J-s/q2", "besides that of radiation", (6, 6)),
    quadratic_damping=Field("J-s2/q3", "besides that of the drag points", (6, 6)),
    added_mass=Field("kg-m2/q2", "the constant part", (6, 6)),
    resonator_frequency=Field("rad/s", "of each resonator of the radiation model", RESONATORS),
    resonator_gain=Field("J/q2", "radiation load per unit of a resonator's output", (6, 6, RESONATORS)),
    resonator_state=Field("q-s", "displacement of the resonators that each motion drives; state", (6, RESONATORS)),
    resonator_rate=Field("q", "its rate, half a step ahead; state", (6, RESONATORS)),
    resonator_output=Field("q", "its rate at the present time", (6, RESONATORS)),
    drag=part(DRAG, "the points that carry the hull's drag"),
    lines=part(LINE, "the moorings", MAX_LINES),
    # Rewritten in each step.
    excitation=Field("N, N-m", "the waves' load on the hull", 6),
    flow=Field("m/s", "of the water at each drag point", (3, DRAG_POINTS)),
)

MONOPILE = record(
    depth=Field("m", "of the mudline"),
    steel_mass=Field("kg", "of the tube and its point masses"),
    mass=Field("kg-m2/q2", "of steel, added mass and the water inside", (6, 6)),
    weight=Field("J/q", "of the steel, on each coordinate", 6),
    steel_momentum=Field("kg-m/q, kg-m2/q", "about the still-water point, per unit rate of each coordinate", (6, 6)),
    water_momentum=Field("kg-m/q, kg-m2/q", "the same for the water", (6, 6)),
    height=Field("m", "of each strip in still water", WET_POINTS),
    width=Field("m", "of pile that it stands for", WET_POINTS),
    rise=Field("-", "of its height per metre of elevation", WET_POINTS),
    widening=Field("-", "of its width per metre of elevation", WET_POINTS),
    drag=Field("kg/m2", "its force per metre divided by the squared speed", WET_POINTS),
    bending=Field("-, m", "its motion per unit of the top's shift, and of the top's lean", (2, WET_POINTS)),
    slope=Field("1/m, -", "of those shapes", (2, WET_POINTS)),
    # Rewritten in each step.
    flow=Field("m/s", "of the water at each strip, along x and y", (2, WET_POINTS)),
    inertia=Field("N/m", "the waves' inertia force there", (2, WET_POINTS)),
    wave_load=Field("N, N-m", "inertia force and drag, about the still-water point", 6),
)
