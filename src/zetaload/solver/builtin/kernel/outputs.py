"""Section loads by force summation, and the other quantities that a run reports."""

import math

from zetaload.solver.builtin.kernel.aerodynamics.loads import Tables
from zetaload.solver.builtin.kernel.aerodynamics.wind import sample_box
from zetaload.solver.builtin.kernel.equations import Parts
from zetaload.solver.builtin.kernel.jit import compiled, inlined
from zetaload.solver.builtin.kernel.structure.bodies import (
    Body,
    Screw,
    add_screws,
    moment_about,
    momentum_of,
    screw_column,
    subtract_screws,
)
from zetaload.solver.builtin.kernel.structure.frames import Frame
from zetaload.solver.builtin.kernel.structure.pose import Pose, generator_speed, rotor_azimuth, rotor_speed
from zetaload.solver.builtin.kernel.vectors import (
    ZERO,
    Vector,
    add_scaled,
    as_vector,
    column,
    dot,
    resolve,
    scale,
    subtract,
)
from zetaload.solver.builtin.state import BLADE_MODES, BLADES, ON_PILE, PLATFORM, SHAFT_TWIST, STATIONS, TOWER, Record


@compiled
def record_sample(sample: Record, machine: Record, tables: Tables, pose: Pose, parts: Parts, time: float) -> None:
    """Fill a SAMPLE at this time in s, from equations that have been solved."""
    sample_box(machine.hub_probe, 1, machine.grid, tables.box, time)
    _store(sample.wind, column(machine.hub_probe.wind, 0))
    _record_drivetrain(sample, machine, pose.shaft, parts)
    _record_blades(sample, machine, pose, parts)
    _record_tower(sample, machine.system, pose, parts)
    sample.elevation = machine.sea.elevation
    for mode in range(6):
        sample.platform[mode] = machine.system.position[PLATFORM + mode]
    if machine.support.foundation == ON_PILE:
        _record_monopile(sample, machine, parts)
    else:
        _record_floater(sample, machine.floater)


@inlined
def _record_drivetrain(sample: Record, machine: Record, shaft: Frame, parts: Parts) -> None:
    system, drivetrain, axis = machine.system, machine.drivetrain, shaft.axes[0]
    sample.azimuth, sample.rotor_speed = rotor_azimuth(system) % (2.0 * math.pi), rotor_speed(system)
    sample.generator_torque = drivetrain.torque
    sample.power = drivetrain.torque * generator_speed(machine) * drivetrain.generator_efficiency
    load = section_load(system, parts.rotor, 0, SHAFT_TWIST, SHAFT_TWIST)
    sample.thrust, sample.shaft_torque = dot(load.linear, axis), dot(moment_about(shaft.origin, load), axis)
    sample.aerodynamic_thrust = dot(parts.aerodynamic.linear, axis)
    sample.aerodynamic_torque = dot(moment_about(shaft.origin, parts.aerodynamic), axis)


@inlined
def _record_blades(sample: Record, machine: Record, pose: Pose, parts: Parts) -> None:
    rotor, system = machine.rotor, machine.system
    for number in range(BLADES):
        x, y = root_moment(machine, pose, parts, number)
        sample.pitch[number] = rotor.pitch[number]
        _store(sample.root_moment_pitched[number], (x, y))
        _store(sample.root_moment_coned[number], unpitched(x, y, rotor.pitch[number]))
    x = y = 0.0
    for mode in range(BLADE_MODES):
        x += rotor.beams[0].tip_x[mode] * system.position[mode]
        y += rotor.beams[0].tip_y[mode] * system.position[mode]
    _store(sample.tip_deflection, unpitched(x, y, rotor.pitch[0]))
    sample.attack = rotor.blades[0].attack[rotor.reference_station]
    for station in range(STATIONS):
        sample.normal_force[station] = rotor.blades[0].normal_force[station]
        sample.path_force[station] = rotor.blades[0].path_force[station]


@inlined
def root_moment(machine: Record, pose: Pose, parts: Parts, number: int) -> tuple[float, float]:
    """Return a blade's edgewise and flapwise root moment in N-m."""
    frame, first = pose.blades[number], number * BLADE_MODES
    load = section_load(machine.system, parts.blades[number], first, first + BLADE_MODES, SHAFT_TWIST)
    root = add_scaled(frame.origin, frame.axes[2], machine.rotor.hub_radius)
    x, y, _ = resolve(frame.axes, moment_about(root, load))
    return x, y


@inlined
def unpitched(x: float, y: float, pitch: float) -> tuple[float, float]:
    """Return in the rotor cone's axes a vector that is given in those of a blade with this pitch, in rad."""
    cosine, sine = math.cos(pitch), math.sin(pitch)
    return cosine * x + sine * y, cosine * y - sine * x


@inlined
def _record_tower(sample: Record, system: Record, pose: Pose, parts: Parts) -> None:
    _store(sample.top_deflection, resolve(pose.base.axes, subtract(pose.top.origin, pose.base.origin)))
    _store(sample.top_moment, moment_in(pose.top, section_load(system, parts.above_top, 0, TOWER, TOWER)))
    _store(sample.base_moment, moment_in(pose.base, section_load(system, parts.above_base, 0, PLATFORM, PLATFORM)))


@inlined
def _record_monopile(sample: Record, machine: Record, parts: Parts) -> None:
    """The seabed holds all that the tower, the waves, and the pile's own inertia and weight put on it."""
    pile, system = machine.monopile, machine.system
    for row in range(6):
        water, steel = pile.wave_load[row], 0.0
        for mode in range(6):
            water -= pile.water_momentum[row, mode] * system.acceleration[PLATFORM + mode]
            steel -= pile.steel_momentum[row, mode] * system.acceleration[PLATFORM + mode]
        sample.water_load[row], sample.reaction[row] = water, water + steel
    x = y = 0.0  # the sum of the steel's mass times its displacement
    for mode in range(6):
        x += pile.steel_momentum[0, mode] * system.position[PLATFORM + mode]
        y += pile.steel_momentum[1, mode] * system.position[PLATFORM + mode]
    weight = Screw(scale((-y, x, 0.0), machine.gravity), (0.0, 0.0, -machine.gravity * pile.steel_mass))
    own = add_screws(weight, Screw(as_vector(sample.reaction[3:]), as_vector(sample.reaction)))
    load = add_screws(own, section_load(system, parts.above_base, 0, PLATFORM, PLATFORM))
    _store(sample.reaction[:3], scale(load.linear, -1.0))
    _store(sample.reaction[3:], scale(moment_about((0.0, 0.0, -pile.depth), load), -1.0))


@inlined
def _record_floater(sample: Record, floater: Record) -> None:
    for mode in range(6):
        sample.excitation[mode] = floater.excitation[mode]
    for number in range(floater.line_count):
        sample.tension[number] = floater.lines[number].tension


@compiled
def section_load(system: Record, beyond: Body, first: int, stop: int, first_carrier: int) -> Screw:
    """Return the load that `beyond` puts on its support, in N-m and N: applied less inertial.

    Coordinates `first` to `stop` move within it, and those from `first_carrier` on move it whole.
    """
    carried = weighted_sum(system.motion, system.acceleration, first_carrier, system.coordinates)
    within = weighted_sum(system.momentum, system.acceleration, first, stop)
    return subtract_screws(subtract_screws(beyond.load, within), momentum_of(beyond, carried))


@inlined
def weighted_sum(screws: Record, weights: Record, first: int, stop: int) -> Screw:
    angular, linear = ZERO, ZERO
    for index in range(first, stop):
        screw = screw_column(screws, index)
        angular = add_scaled(angular, screw.angular, weights[index])
        linear = add_scaled(linear, screw.linear, weights[index])
    return Screw(angular, linear)


@inlined
def moment_in(frame: Frame, load: Screw) -> Vector:
    """Return a load's moment in N-m about a frame's origin, in that frame's axes."""
    return resolve(frame.axes, moment_about(frame.origin, load))


@inlined
def _store(array: Record, values: tuple[float, ...]) -> None:
    for index in range(array.size):
        array[index] = values[index]
