"""The records of the structure, the whole MACHINE, and one SAMPLE of its output."""

from zetaload.solver.builtin.state import BEAMS, BLADES, GROUPS, MASS_POINTS, ROW, SHAFT_TWIST, STATIONS, TOWER_MODES
from zetaload.solver.builtin.state.air import GRID, GROUP
from zetaload.solver.builtin.state.control import CONTROL
from zetaload.solver.builtin.state.fields import Field, lanes, part, record, whole
from zetaload.solver.builtin.state.operation import OPERATION
from zetaload.solver.builtin.state.water import FLOATER, MONOPILE, SEA
from zetaload.turbine.floater import MAX_LINES

_POINTS = BEAMS * MASS_POINTS

MODE = record(
    shape_x=lanes("-", "each point's motion along x", _POINTS),
    shape_y=lanes("-", "its motion along y", _POINTS),
    shortening=lanes("1/m", "with each mode; a point sinks by q . shortening . q / 2", TOWER_MODES, _POINTS),
    # Rewritten in each step.
    sinking=lanes("-", "each point's motion towards the root", _POINTS),
    momentum=Field("kg-m, kg", "angular, then linear, of each beam about the ground's origin", (6, BEAMS)),
    mass=Field("kg", "of each beam, shared with this and each later mode", (TOWER_MODES, BEAMS)),
    force=lanes("N", "generalised, on each beam", BEAMS, precision="f8"),
)

BEAM_SET = record(
    is_tower=lanes("-", "1 for the tower and 0 for a blade", BEAMS, precision="f8"),
    mass=lanes("kg", "of each point", _POINTS),
    distance=lanes("m", "along z from the origin of the beam's frame", _POINTS),
    modes=part(MODE, "per unit of each; the blades' last is empty", TOWER_MODES),
)

TIP = record(
    shape_x=Field("-", "each mode's motion along x", TOWER_MODES),
    shape_y=Field("-", "each mode's motion along y", TOWER_MODES),
    slope_x=Field("1/m", "of shape_x", TOWER_MODES),
    slope_y=Field("1/m", "of shape_y", TOWER_MODES),
    shortening=Field("1/m", "the tip sinks by q . shortening . q / 2", (TOWER_MODES, TOWER_MODES)),
)

ROTOR = record(
    radius=Field("m", "from the apex to a tip"),
    hub_radius=Field("m", "from the apex to a root"),
    precone_cosine=Field("-", "of an angle that is positive with the tips upwind"),
    precone_sine=Field("-", "of that angle"),
    spacing=lanes("-", "cosine and sine of each blade's angle from the first", 2, BEAMS, precision="f8"),
    hub_mass=Field("kg", "at the apex"),
    hub_inertia=Field("kg-m2", "about the shaft"),
    air_density=Field("kg/m3", "at the rotor"),
    openfast_time_step=Field("s", "the step of the OpenFAST run whose gust lag is followed"),
    first_table_pitch=Field("rad", "of the induction table's first row"),
    mean_wind=Field("m/s", "relative wind along the shaft, averaged across the stations; state"),
    groups_used=whole("number of groups that hold stations"),
    reference_group=whole("of the station nearest to 70 % of the radius, whose induction sets the wake's time"),
    reference_lane=whole("of that station on blade 1; those of the other blades follow it"),
    dynamic_inflow=whole("1 if the induction lags the loading"),
    openfast_gust_lag=whole("1 to lag gusts as OpenFAST 5.0.0 does"),
    skewed_wake=whole("1 if a skewed wake redistributes the induction"),
    reports_forces=whole("1 if the samples get the stations' forces"),
    pitch=Field("rad", "of each blade, towards feather; state", BLADES),
    tip=part(TIP, "of a blade"),
    groups=part(GROUP, "the aerodynamic stations", GROUPS),
)

SUPPORT = record(
    foundation=whole("LAND, FLOATING or ON_PILE"),
    platform_height=Field("m", "of the point whose motions the platform's coordinates are"),
    base_height=Field("m", "of the tower's base"),
    top_height=Field("m", "of its top"),
    nacelle_mass=Field("kg", "without the rotor"),
    nacelle_yaw_inertia=Field("kg-m2", "about the nacelle's own centre of mass"),
    yaw_bearing_mass=Field("kg", "at the tower top"),
    yaw=Field("rad", "of the nacelle, anticlockwise from above"),
    yaw_cosine=Field("-", "of that angle"),
    yaw_sine=Field("-", "of that angle"),
    tilt_cosine=Field("-", "of the shaft's angle, which is positive with the hub raised"),
    tilt_sine=Field("-", "of that angle"),
    overhang=Field("m", "from the tower axis upwind along the shaft to the rotor apex"),
    shaft_height=Field("m", "above the tower top, on the tower axis"),
    nacelle_centre=Field("m", "of mass, from the tower top", 3),
    tip=part(TIP, "the tower's top"),
    drag=lanes("kg/m", "force on each of the tower's points divided by the squared wind speed", MASS_POINTS),
)

DRIVETRAIN = record(
    gear_ratio=Field("-", "generator speed divided by rotor speed"),
    gearbox_efficiency=Field("-", "share of the shaft's power that reaches the generator"),
    generator_inertia=Field("kg-m2", "about the high-speed shaft"),
    generator_efficiency=Field("-", "electrical divided by mechanical power"),
    torque=Field("N-m", "of the generator; state"),
)


def _rows(unit: str, meaning: str, *leading: int) -> Field:
    return Field(unit, meaning, (*leading, ROW), aligned_at=SHAFT_TWIST)


SYSTEM = record(
    coordinates=whole("number in use: PLATFORM on a fixed base, else COORDINATES"),
    position=_rows("q", "of each coordinate; state"),
    velocity=_rows("q/s", "of each coordinate; state"),
    acceleration=_rows("q/s2", "of each coordinate; state"),
    change=_rows("q/s2", "of the acceleration in the last step; state"),
    is_free=_rows("-", "1, or 0 for a coordinate that is locked"),
    stiffness=_rows("J/q2", "elastic; a blade's modes share it only with each other", ROW),
    damping=_rows("J-s/q2", "structural; likewise", ROW),
    expected_damping=_rows("J-s/q2", "that and the most of the air's, which only the prediction uses", ROW),
    beta=_rows("-", "Newmark's, of each coordinate"),
    implicit=_rows("kg-m2/q2", "what the integrator adds to the mass matrix", ROW),
    # Rewritten in each step. Motion and momentum are about the ground's origin, per unit rate of each coordinate.
    motion=_rows("rad/q, m/q", "spin, then velocity, that it gives to all it carries", 6),
    momentum=_rows("kg-m2/q, kg-m/q", "angular, then linear, of all it moves; not of blade modes", 6),
    mass=_rows("kg-m2/q2", "the mass matrix's upper triangle", ROW),
    force=_rows("J/q", "generalised, on each coordinate"),
    inverse=_rows("q2/(kg-m2)", "of each pivot of the elimination"),
)

MACHINE = record(
    time_step=Field("s", "of the integration"),
    gravity=Field("m/s2", "its acceleration"),
    hub_height=Field("m", "at which the wind is reported, on the tower axis"),
    airfoils=whole("number of polars in the table"),
    samples=whole("number of samples asked for"),
    steps_per_sample=whole("time steps from one sample to the next"),
    samples_done=whole("number of samples recorded"),
    system=part(SYSTEM, "the coordinates and their equations"),
    beams=part(BEAM_SET, "the structure of blades and tower"),
    rotor=part(ROTOR, "hub and blades"),
    support=part(SUPPORT, "tower and nacelle"),
    drivetrain=part(DRIVETRAIN, "gearbox and generator"),
    control=part(CONTROL, "the controller of torque and pitch"),
    operation=part(OPERATION, "the supervisor of idling, starts and stops"),
    sea=part(SEA, "the table of waves"),
    floater=part(FLOATER, "used when FLOATING"),
    monopile=part(MONOPILE, "used when ON_PILE"),
    grid=part(GRID, "of the wind box"),
)

SAMPLE = record(
    azimuth=Field("rad", "0 with blade 1 up"),
    rotor_speed=Field("rad/s", "of the hub"),
    pitch=Field("rad", "of each blade", BLADES),
    power=Field("W", "electrical"),
    generator_torque=Field("N-m", "on the high-speed shaft"),
    thrust=Field("N", "along the shaft, with the rotor's weight and inertia"),
    shaft_torque=Field("N-m", "on the low-speed shaft"),
    aerodynamic_thrust=Field("N", "along the shaft"),
    aerodynamic_torque=Field("N-m", "about the shaft"),
    attack=Field("rad", "of blade 1 at the reference station"),
    wind=Field("m/s", "u, v and w on the tower axis at hub height", 3),
    root_moment_pitched=Field("N-m", "edgewise and flapwise", (BLADES, 2)),
    root_moment_coned=Field("N-m", "in and out of the rotor's plane", (BLADES, 2)),
    tip_deflection=Field("m", "of blade 1, out of and in that plane", 2),
    top_deflection=Field("m", "of the tower, fore-aft and side-side", 2),
    top_moment=Field("N-m", "about x, y and z of the tower top", 3),
    base_moment=Field("N-m", "about x, y and z of the tower base", 3),
    # Most runs write none of the rest, which then stays out of the processor's cache.
    elevation=Field("m", "of the sea at the origin"),
    excitation=Field("N, N-m", "the waves' load on the hull", 6),
    platform=Field("m, rad", "surge, sway, heave, roll, pitch and yaw", 6),
    water_load=Field("N, N-m", "all of the water's on a monopile, about the still-water point", 6),
    reaction=Field("N, N-m", "of the seabed on a monopile, at the mudline", 6),
    tension=Field("N", "at each fairlead", MAX_LINES),
    normal_force=Field("N/m", "at each station of blade 1, downwind", STATIONS, "f4"),
    path_force=Field("N/m", "the same, driving the rotor", STATIONS, "f4"),
)
