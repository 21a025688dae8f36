"""Where the turbine's parts are and how they move, from the ground up.

Each function also records, per coordinate, the rigid motion that it gives to all it carries.
"""

from typing import NamedTuple

from zetaload.solver.builtin.kernel import WHOLE
from zetaload.solver.builtin.kernel.jit import inlined
from zetaload.solver.builtin.kernel.lanes.arithmetic import where
from zetaload.solver.builtin.kernel.lanes.kind import Lanes
from zetaload.solver.builtin.kernel.lanes.layouts import for_beams, of_blades
from zetaload.solver.builtin.kernel.lanes.memory import load
from zetaload.solver.builtin.kernel.scalars import cosine_and_sine
from zetaload.solver.builtin.kernel.structure.beams import modal_sum
from zetaload.solver.builtin.kernel.structure.bodies import motion_of, set_screw_column
from zetaload.solver.builtin.kernel.structure.frames import (
    Frame,
    at_arm,
    ground,
    moved,
    turn,
    turned_x,
    turned_y,
    turned_z,
    with_axes,
)
from zetaload.solver.builtin.kernel.vectors import ZERO, add, add_scaled, as_vector, combine, scale
from zetaload.solver.builtin.state import (
    AZIMUTH,
    BLADES,
    PITCH,
    PLATFORM,
    ROLL,
    SHAFT_TWIST,
    SURGE,
    TOWER,
    TOWER_MODES,
    YAW,
    Record,
)


class Pose(NamedTuple):
    """The frames of the turbine's parts."""

    platform: Frame
    base: Frame
    top: Frame
    nacelle: Frame
    """At the tower top, yawed."""
    shaft: Frame
    """At the rotor apex, x along the shaft, not rotating."""
    hub: Frame
    beams: Frame
    """Of lanes. A blade's is at the rotor apex, z along the coned blade, x and y pitched. The tower's is `base`."""
    pitch: tuple[Lanes, Lanes]
    """The cosine and sine of each beam's."""


@inlined
def find_pose(machine: Record) -> Pose:
    """Return the frames at the present coordinates and their rates."""
    system, support = machine.system, machine.support
    platform = _platform(system, machine.gravity, support.platform_height)
    base = at_arm(platform, scale(platform.axes[2], support.base_height - support.platform_height))
    top = _tower_top(support, system, base)
    x, y = turn(top.axes[0], top.axes[1], (support.yaw_cosine, support.yaw_sine))
    nacelle = with_axes(top, (x, y, top.axes[2]))
    z, x = turn(top.axes[2], x, (support.tilt_cosine, support.tilt_sine))
    to_apex = add_scaled(scale(top.axes[2], support.shaft_height), x, -support.overhang)
    shaft = with_axes(at_arm(top, to_apex), (x, y, z))
    for coordinate in (SHAFT_TWIST, AZIMUTH):
        set_screw_column(system.motion, coordinate, motion_of(shaft.origin, shaft.axes[0], ZERO))
    hub = turned_x(shaft, rotor_azimuth(system), rotor_speed(system))
    pitch = cosine_and_sine(blade_pitches(machine.rotor))
    beams = where(machine.beams.is_tower > 0.0, base, for_beams(_blades(machine.rotor, hub, pitch)))
    return Pose(platform, base, top, nacelle, shaft, hub, beams, pitch)


@inlined
def blade_pitches(rotor: Record) -> Lanes:
    """Return each beam's pitch in rad."""
    return of_blades(load(rotor.pitch, 0, BLADES))


@inlined
def rotor_azimuth(system: Record) -> float:
    """Return the hub's angle in rad: the generator's, on the low-speed side, plus the shaft's twist."""
    return system.position[AZIMUTH] + system.position[SHAFT_TWIST]


@inlined
def rotor_speed(system: Record) -> float:
    """Return the hub's speed in rad/s."""
    return system.velocity[AZIMUTH] + system.velocity[SHAFT_TWIST]


@inlined
def generator_speed(machine: Record) -> float:
    """Return the generator's speed in rad/s."""
    return machine.drivetrain.gear_ratio * machine.system.velocity[AZIMUTH]


@inlined
def _platform(system: Record, gravity: float, height: float) -> Frame:
    """Return the platform's frame, at this height in m: surge, sway and heave, then yaw, pitch and roll in turn."""
    frame = ground(gravity)
    if not WHOLE or system.coordinates == PLATFORM:
        return frame
    position, velocity = system.position, system.velocity
    frame = moved(frame, add((0.0, 0.0, height), as_vector(position[SURGE:])), as_vector(velocity[SURGE:]), ZERO)
    yawed = turned_z(frame, position[YAW], velocity[YAW])
    pitched = turned_y(yawed, position[PITCH], velocity[PITCH])
    hinges = pitched.axes[0], yawed.axes[1], frame.axes[2]
    for axis in range(3):
        set_screw_column(system.motion, SURGE + axis, motion_of(ZERO, ZERO, frame.axes[axis]))
        set_screw_column(system.motion, ROLL + axis, motion_of(frame.origin, hinges[axis], ZERO))
    return turned_x(pitched, position[ROLL], velocity[ROLL])


@inlined
def _tower_top(support: Record, system: Record, base: Frame) -> Frame:
    """Return the frame of the tower top, which the modes move, lower and tilt."""
    tip, position, velocity = support.tip, system.position[TOWER:], system.velocity[TOWER:]
    sinking = _tip_sinking(tip, position)
    height = support.top_height - support.base_height - 0.5 * modal_sum(sinking, position)
    offset = modal_sum(tip.shape_x, position), modal_sum(tip.shape_y, position), height
    rate = modal_sum(tip.shape_x, velocity), modal_sum(tip.shape_y, velocity), -modal_sum(sinking, velocity)
    top = moved(base, offset, rate, (0.0, 0.0, -modal_sum(_tip_sinking(tip, velocity), velocity)))
    top = turned_y(top, modal_sum(tip.slope_x, position), modal_sum(tip.slope_x, velocity))
    top = turned_x(top, -modal_sum(tip.slope_y, position), -modal_sum(tip.slope_y, velocity))
    for mode in range(TOWER_MODES):
        spin = add_scaled(scale(base.axes[1], tip.slope_x[mode]), top.axes[0], -tip.slope_y[mode])
        direction = combine(base.axes, (tip.shape_x[mode], tip.shape_y[mode], -sinking[mode]))
        set_screw_column(system.motion, TOWER + mode, motion_of(top.origin, spin, direction))
    return top


@inlined
def _tip_sinking(tip: Record, amplitudes: Record) -> tuple[float, float, float, float]:
    """Return how far the beam's end sinks per unit of each mode, at these amplitudes in m."""
    rows = tip.shortening
    return (
        modal_sum(rows[0], amplitudes),
        modal_sum(rows[1], amplitudes),
        modal_sum(rows[2], amplitudes),
        modal_sum(rows[3], amplitudes),
    )


@inlined
def _blades(rotor: Record, hub: Frame, pitch: tuple[Lanes, Lanes]) -> Frame:
    """Return the blades' frames. Pitch turns them without inertia of its own, as in ElastoDyn."""
    y, z = turn(hub.axes[1], hub.axes[2], rotor.spacing)
    z, x = turn(z, hub.axes[0], (rotor.precone_cosine, -rotor.precone_sine))
    y, x = turn(y, x, pitch)
    return with_axes(hub, (x, y, z))
