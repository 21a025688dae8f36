"""Where the turbine's parts are and how they move, from the ground up.

Each function also records, per coordinate, the rigid motion that it gives to all it carries.
"""

import math
from typing import NamedTuple

from zetaload.solver.builtin.kernel.jit import compiled, inlined
from zetaload.solver.builtin.kernel.structure.bodies import motion_of, set_screw_column
from zetaload.solver.builtin.kernel.structure.frames import Frame, ground, moved, shifted, turned_x, turned_y, turned_z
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
    blades: tuple[Frame, Frame, Frame]
    """At the rotor apex, z along the coned blade, x and y pitched with it."""


@compiled
def find_pose(machine: Record) -> Pose:
    """Return the frames at the present coordinates and their rates."""
    system, support = machine.system, machine.support
    platform = _platform(system, machine.gravity, support.platform_height)
    base = shifted(platform, (0.0, 0.0, support.base_height - support.platform_height))
    top = _tower_top(support, system, base)
    nacelle = turned_z(top, support.yaw, 0.0)
    tilted = turned_y(shifted(nacelle, (0.0, 0.0, support.shaft_height)), support.tilt, 0.0)
    shaft = shifted(tilted, (-support.overhang, 0.0, 0.0))
    for coordinate in (SHAFT_TWIST, AZIMUTH):
        set_screw_column(system.motion, coordinate, motion_of(shaft.origin, shaft.axes[0], ZERO))
    hub = turned_x(shaft, rotor_azimuth(system), rotor_speed(system))
    blades = _blade(machine, hub, 0), _blade(machine, hub, 1), _blade(machine, hub, 2)
    return Pose(platform, base, top, nacelle, shaft, hub, blades)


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
    if system.coordinates == PLATFORM:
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
    beam, position, velocity = support.beam, system.position[TOWER:], system.velocity[TOWER:]
    offset, rate, fall = (0.0, 0.0, support.top_height - support.base_height), ZERO, 0.0
    pitch = pitch_rate = roll = roll_rate = 0.0
    for mode in range(TOWER_MODES):
        sinking = _tip_sinking(beam, mode, position)
        offset = add_scaled(offset, (beam.tip_x[mode], beam.tip_y[mode], -0.5 * sinking), position[mode])
        rate = add_scaled(rate, (beam.tip_x[mode], beam.tip_y[mode], -sinking), velocity[mode])
        fall += _tip_sinking(beam, mode, velocity) * velocity[mode]
        pitch += beam.tip_slope_x[mode] * position[mode]
        pitch_rate += beam.tip_slope_x[mode] * velocity[mode]
        roll -= beam.tip_slope_y[mode] * position[mode]
        roll_rate -= beam.tip_slope_y[mode] * velocity[mode]
    top = turned_x(turned_y(moved(base, offset, rate, (0.0, 0.0, -fall)), pitch, pitch_rate), roll, roll_rate)
    for mode in range(TOWER_MODES):
        spin = add_scaled(scale(base.axes[1], beam.tip_slope_x[mode]), top.axes[0], -beam.tip_slope_y[mode])
        direction = combine(base.axes, (beam.tip_x[mode], beam.tip_y[mode], -_tip_sinking(beam, mode, position)))
        set_screw_column(system.motion, TOWER + mode, motion_of(top.origin, spin, direction))
    return top


@inlined
def _tip_sinking(beam: Record, mode: int, amplitudes: Record) -> float:
    """Return how far the beam's end sinks per unit of this mode, at these amplitudes in m."""
    sinking = 0.0
    for other in range(TOWER_MODES):
        sinking += beam.tip_shortening[mode, other] * amplitudes[other]
    return sinking


@inlined
def _blade(machine: Record, hub: Frame, number: int) -> Frame:
    """Return a blade's frame. Pitch turns it without inertia of its own, as in ElastoDyn."""
    coned = turned_y(turned_x(hub, 2.0 * math.pi * number / BLADES, 0.0), -machine.rotor.precone, 0.0)
    return turned_z(coned, -machine.rotor.pitch[number], 0.0)
