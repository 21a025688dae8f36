"""The quantities that a run reports."""

import math

from zetaload.solver.builtin.kernel import WHOLE
from zetaload.solver.builtin.kernel.jit import inlined
from zetaload.solver.builtin.kernel.lanes.arranging import lane
from zetaload.solver.builtin.kernel.lanes.layouts import of_first_blade
from zetaload.solver.builtin.kernel.lanes.memory import store
from zetaload.solver.builtin.kernel.sections import Sections, moment_in, unpitched
from zetaload.solver.builtin.kernel.structure.bodies import Screw, add_screws, moment_about
from zetaload.solver.builtin.kernel.structure.frames import Frame
from zetaload.solver.builtin.kernel.structure.pose import Pose, generator_speed, rotor_azimuth, rotor_speed
from zetaload.solver.builtin.kernel.vectors import as_vector, dot, resolve, scale, subtract
from zetaload.solver.builtin.state import (
    BLADE_MODES,
    BLADES,
    GROUP_STATIONS,
    GROUPS,
    LAND,
    LINE_LANES,
    ON_PILE,
    PLATFORM,
    SPARE_LANE,
    Record,
)


@inlined
def record_sample(sample: Record, machine: Record, pose: Pose, sections: Sections) -> None:
    """Fill a SAMPLE from equations that have been solved."""
    _store(sample.wind, lane(SPARE_LANE, as_vector(machine.rotor.groups[0].free_wind)))
    _record_drivetrain(sample, machine, pose.shaft, sections.shaft, sections.aerodynamic)
    _record_blades(sample, machine, pose, sections)
    _record_stations(sample, machine.rotor)
    _record_tower(sample, pose, sections)
    if WHOLE and machine.support.foundation != LAND:
        _record_at_sea(sample, machine, sections)


@inlined
def _record_at_sea(sample: Record, machine: Record, sections: Sections) -> None:
    sample.elevation = machine.sea.elevation
    for mode in range(6):
        sample.platform[mode] = machine.system.position[PLATFORM + mode]
    if machine.support.foundation == ON_PILE:
        _record_monopile(sample, machine, sections.base)
    else:
        _record_floater(sample, machine.floater)


@inlined
def _record_drivetrain(sample: Record, machine: Record, shaft: Frame, load: Screw, aerodynamic: Screw) -> None:
    system, drivetrain, axis = machine.system, machine.drivetrain, shaft.axes[0]
    sample.azimuth, sample.rotor_speed = rotor_azimuth(system) % (2.0 * math.pi), rotor_speed(system)
    sample.generator_torque = drivetrain.torque
    sample.power = drivetrain.torque * generator_speed(machine) * drivetrain.generator_efficiency
    sample.thrust, sample.shaft_torque = dot(load.linear, axis), dot(moment_about(shaft.origin, load), axis)
    sample.aerodynamic_thrust = dot(aerodynamic.linear, axis)
    sample.aerodynamic_torque = dot(moment_about(shaft.origin, aerodynamic), axis)


@inlined
def _record_blades(sample: Record, machine: Record, pose: Pose, sections: Sections) -> None:
    rotor, system = machine.rotor, machine.system
    for number in range(BLADES):
        sample.pitch[number] = rotor.pitch[number]
        _store(sample.root_moment_pitched[number], lane(number, sections.root_pitched))
        _store(sample.root_moment_coned[number], lane(number, sections.root_coned))
    x = y = 0.0
    for mode in range(BLADE_MODES):
        x += rotor.tip.shape_x[mode] * system.position[mode]
        y += rotor.tip.shape_y[mode] * system.position[mode]
    _store(sample.tip_deflection, unpitched(x, y, lane(0, pose.pitch)))


@inlined
def _record_stations(sample: Record, rotor: Record) -> None:
    sample.attack = lane(rotor.reference_lane, rotor.groups[rotor.reference_group].attack)
    for number in range(GROUPS if rotor.reports_forces else 0):
        store(sample.normal_force, number * GROUP_STATIONS, of_first_blade(rotor.groups[number].normal_force))
        store(sample.path_force, number * GROUP_STATIONS, of_first_blade(rotor.groups[number].path_force))


@inlined
def _record_tower(sample: Record, pose: Pose, sections: Sections) -> None:
    _store(sample.top_deflection, resolve(pose.base.axes, subtract(pose.top.origin, pose.base.origin)))
    _store(sample.top_moment, moment_in(pose.top, sections.top))
    _store(sample.base_moment, moment_in(pose.base, sections.base))


@inlined
def _record_monopile(sample: Record, machine: Record, from_tower: Screw) -> None:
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
    load = add_screws(own, from_tower)
    _store(sample.reaction[:3], scale(load.linear, -1.0))
    _store(sample.reaction[3:], scale(moment_about((0.0, 0.0, -pile.depth), load), -1.0))


@inlined
def _record_floater(sample: Record, floater: Record) -> None:
    for mode in range(6):
        sample.excitation[mode] = floater.excitation[mode]
    for number in range(floater.bundles_used):
        store(sample.tension, number * LINE_LANES, floater.bundles[number].tension)


@inlined
def _store(array: Record, values: tuple[float, ...]) -> None:
    for index in range(array.size):
        array[index] = values[index]
