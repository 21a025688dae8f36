"""The records of the structure, the whole MACHINE, and one SAMPLE of its output."""

from zetaload.solver.builtin.state import BLADES, MASS_POINTS, ROW, STATIONS, TOWER_MODES
from zetaload.solver.builtin.state.air import BLADE, GRID, probes
from zetaload.solver.builtin.state.control import CONTROL
from zetaload.solver.builtin.state.fields import Field, part, record, whole
from zetaload.solver.builtin.state.operation import OPERATION
from zetaload.solver.builtin.state.water import FLOATER, MONOPILE, SEA
from zetaload.turbine.floater import MAX_LINES

BEAM = record(
    mass=Field("kg", "of each point", MASS_POINTS),
    distance=Field("m", "along z from the origin of the beam's frame", MASS_POINTS),
    shape_x=Field("-", "each mode's motion along x", (TOWER_MODES, MASS_POINTS)),
    shape_y=Field("-", "each mode's motion along y", (TOWER_MODES, MASS_POINTS)),
    shortening=Field("1/m", "a point sinks by q . shortening . q / 2", (TOWER_MODES, TOWER_MODES, MASS_POINTS)),
    tip_x=Field("-", "shape_x at the free end", TOWER_MODES),
    tip_y=Field("-", "shape_y at the free end", TOWER_MODES),
    tip_slope_x=Field("1/m", "slope of shape_x there", TOWER_MODES),
    tip_slope_y=Field("1/m", "slope of shape_y there", TOWER_MODES),
    tip_shortening=Field("1/m", "shortening there", (TOWER_MODES, TOWER_MODES)),
    # Rewritten in each step, in the beam's frame.
    amplitude=Field("m", "of each mode", TOWER_MODES),
    rate=Field("m/s", "of each mode", TOWER_MODES),
    position=Field("m", "of each point", (3, MASS_POINTS)),
    sinking=Field("-", "its motion towards the root per unit of each mode", (TOWER_MODES, MASS_POINTS)),
    force=Field("N", "on it, applied less inertial", (3, MASS_POINTS)),
)

ROTOR = record(
    radius=Field("m", "from the apex to a tip"),
    hub_radius=Field("m", "from the apex to a root"),
    precone=Field("rad", "positive with the tips upwind"),
    hub_mass=Field("kg", "at the apex"),
    hub_inertia=Field("kg-m2", "about the shaft"),
    air_density=Field("kg/m3", "at the rotor"),
    openfast_time_step=Field("s", "the step of the OpenFAST run whose gust lag is followed"),
    first_table_pitch=Field("rad", "of the induction table's first row"),
    mean_wind=Field("m/s", "relative wind along the shaft, averaged across the stations; state"),
    reference_station=whole("the station nearest to 70 % of the radius, whose induction sets the wake's time"),
    dynamic_inflow=whole("1 if the induction lags the loading"),
    openfast_gust_lag=whole("1 to lag gusts as OpenFAST 5.0.0 does"),
    skewed_wake=whole("1 if a skewed wake redistributes the induction"),
    pitch=Field("rad", "of each blade, towards feather; state", BLADES),
    beams=part(BEAM, "the blades' structure", BLADES),
    blades=part(BLADE, "the aerodynamic stations", BLADES),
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
    tilt=Field("rad", "of the shaft, positive with the hub raised"),
    overhang=Field("m", "from the tower axis upwind along the shaft to the rotor apex"),
    shaft_height=Field("m", "above the tower top, on the tower axis"),
    nacelle_centre=Field("m", "of mass, from the tower top", 3),
    beam=part(BEAM, "the tower's structure"),
    probes=part(probes(MASS_POINTS), "the wind at the tower's points"),
    drag=Field("kg/m", "force on each of them divided by the squared wind speed", MASS_POINTS),
)

DRIVETRAIN = record(
    gear_ratio=Field("-", "generator speed divided by rotor speed"),
    gearbox_efficiency=Field("-", "share of the shaft's power that reaches the generator"),
    generator_inertia=Field("kg-m2", "about the high-speed shaft"),
    generator_efficiency=Field("-", "electrical divided by mechanical power"),
    torque=Field("N-m", "of the generator; state"),
)

SYSTEM = record(
    coordinates=whole("number in use: PLATFORM on a fixed base, else COORDINATES"),
    position=Field("q", "of each coordinate; state", ROW),
    velocity=Field("q/s", "of each coordinate; state", ROW),
    acceleration=Field("q/s2", "of each coordinate; state", ROW),
    stiffness=Field("J/q2", "elastic", (ROW, ROW)),
    damping=Field("J-s/q2", "structural", (ROW, ROW)),
    beta=Field("-", "Newmark's, of each coordinate", ROW),
    implicit=Field("kg-m2/q2", "what the integrator adds to the mass matrix", (ROW, ROW)),
    # Rewritten in each step. Motion and momentum are about the ground's origin, per unit rate of each coordinate.
    motion=Field("rad/q, m/q", "spin, then velocity, that it gives to all it carries", (6, ROW)),
    momentum=Field("kg-m2/q, kg-m/q", "angular, then linear, of all it moves", (6, ROW)),
    mass=Field("kg-m2/q2", "the mass matrix's upper triangle", (ROW, ROW)),
    force=Field("J/q", "generalised, on each coordinate", ROW),
)

MACHINE = record(
    time_step=Field("s", "of the integration"),
    gravity=Field("m/s2", "its acceleration"),
    airfoils=whole("number of polars in the table"),
    samples=whole("number of samples asked for"),
    steps_per_sample=whole("time steps from one sample to the next"),
    samples_done=whole("number of samples recorded"),
    system=part(SYSTEM, "the coordinates and their equations"),
    rotor=part(ROTOR, "hub and blades"),
    support=part(SUPPORT, "tower and nacelle"),
    drivetrain=part(DRIVETRAIN, "gearbox and generator"),
    control=part(CONTROL, "the controller of torque and pitch"),
    operation=part(OPERATION, "the supervisor of idling, starts and stops"),
    sea=part(SEA, "the table of waves"),
    floater=part(FLOATER, "used when FLOATING"),
    monopile=part(MONOPILE, "used when ON_PILE"),
    grid=part(GRID, "of the wind box"),
    hub_probe=part(probes(1), "the wind on the tower axis at hub height"),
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
    elevation=Field("m", "of the sea at the origin"),
    excitation=Field("N, N-m", "the waves' load on the hull", 6),
    platform=Field("m, rad", "surge, sway, heave, roll, pitch and yaw", 6),
    water_load=Field("N, N-m", "all of the water's on a monopile, about the still-water point", 6),
    reaction=Field("N, N-m", "of the seabed on a monopile, at the mudline", 6),
    tension=Field("N", "at each fairlead", MAX_LINES),
    wind=Field("m/s", "u, v and w at the hub probe", 3),
    root_moment_pitched=Field("N-m", "edgewise and flapwise", (BLADES, 2)),
    root_moment_coned=Field("N-m", "in and out of the rotor's plane", (BLADES, 2)),
    tip_deflection=Field("m", "of blade 1, out of and in that plane", 2),
    top_deflection=Field("m", "of the tower, fore-aft and side-side", 2),
    top_moment=Field("N-m", "about x, y and z of the tower top", 3),
    base_moment=Field("N-m", "about x, y and z of the tower base", 3),
    normal_force=Field("N/m", "at each station of blade 1, downwind", STATIONS),
    path_force=Field("N/m", "the same, driving the rotor", STATIONS),
)
