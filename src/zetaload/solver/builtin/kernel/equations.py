"""The equations of motion, mass . acceleration = force, assembled from the blade tips down (Kane's method).

Nothing is linearised: the mass matrix and the inertial forces are those of the deflected, turning structure.
"""

from typing import NamedTuple

from zetaload.solver.builtin.kernel.aerodynamics.loads import Tables, add_tower_drag
from zetaload.solver.builtin.kernel.aerodynamics.stations import sum_station_loads
from zetaload.solver.builtin.kernel.jit import compiled, inlined
from zetaload.solver.builtin.kernel.rows import add_scaled_row
from zetaload.solver.builtin.kernel.structure import beams
from zetaload.solver.builtin.kernel.structure.bodies import (
    Body,
    Screw,
    add_screws,
    join,
    loaded,
    momentum_of,
    power,
    rigid_body,
    screw_column,
    set_screw_column,
)
from zetaload.solver.builtin.kernel.structure.frames import Frame, shifted
from zetaload.solver.builtin.kernel.structure.pose import Pose
from zetaload.solver.builtin.kernel.support.floater import add_water_loads
from zetaload.solver.builtin.kernel.support.monopile import add_pile
from zetaload.solver.builtin.kernel.vectors import ZERO, as_vector, cross, dot, scale
from zetaload.solver.builtin.state import (
    AZIMUTH,
    BLADE_MODES,
    COORDINATES,
    FLOATING,
    PLATFORM,
    ROW,
    SHAFT_TWIST,
    TOWER,
    TOWER_MODES,
    Record,
)


class Parts(NamedTuple):
    """All that lies beyond each section at which loads are reported."""

    blades: tuple[Body, Body, Body]
    rotor: Body
    above_top: Body
    above_base: Body
    aerodynamic: Screw


@compiled
def assemble(machine: Record, tables: Tables, pose: Pose, time: float, dt: float) -> Parts:
    """Set the mass matrix and the forces at this time in s, and return the bodies beyond each reported section.

    `dt` is the time in s since the last call, by which the water's memory advances.
    """
    system = machine.system
    _start_with_elastic_forces(system)
    first, first_load = _blade(machine, pose.blades[0], 0)
    second, second_load = _blade(machine, pose.blades[1], 1)
    third, third_load = _blade(machine, pose.blades[2], 2)
    hub = rigid_body(pose.hub, machine.rotor.hub_mass, (machine.rotor.hub_inertia, 0.0, 0.0))
    rotor = join(join(first, second), join(third, hub))
    above_top = join(_drivetrain(machine, pose.shaft, rotor), _nacelle(machine.support, pose.nacelle))
    above_base = _tower(machine, tables, pose.base, above_top, time)
    if system.coordinates > PLATFORM:
        _platform(machine, tables, pose.platform, above_base, time, dt)
    for coordinate in range(SHAFT_TWIST):
        _couple(system, coordinate, SHAFT_TWIST)
    aerodynamic = add_screws(add_screws(first_load, second_load), third_load)
    return Parts((first, second, third), rotor, above_top, above_base, aerodynamic)


@inlined
def _start_with_elastic_forces(system: Record) -> None:
    """Clear the mass matrix, and set the forces to -(stiffness . position + damping . velocity)."""
    for other in range(ROW):
        system.force[other] = 0.0
    for row in range(system.coordinates):
        for other in range(ROW):
            system.mass[row, other] = 0.0
    for row in range(system.coordinates):
        add_scaled_row(system.force, system.stiffness[row], -system.position[row])
        add_scaled_row(system.force, system.damping[row], -system.velocity[row])


@compiled
def _blade(machine: Record, frame: Frame, number: int) -> tuple[Body, Screw]:
    """Add one blade's equations. Return the blade as a loaded body, and its aerodynamic load alone."""
    beam, system, first = machine.rotor.beams[number], machine.system, number * BLADE_MODES
    beams.deflect(beam, BLADE_MODES, system, first, frame)
    beams.add_mode_equations(beam, BLADE_MODES, system, first, frame)
    aerodynamic, modal = sum_station_loads(machine.rotor.blades[number], frame, machine.rotor.pitch[number])
    for mode in range(BLADE_MODES):
        system.force[first + mode] += modal[mode]
    return loaded(beams.beam_body(beam, frame), aerodynamic), aerodynamic


@inlined
def _drivetrain(machine: Record, shaft: Frame, rotor: Body) -> Body:
    """Add the equations of the shaft's twist and the azimuth, and return the rotor and generator as one body.

    Both coordinates turn the rotor. The azimuth also turns the generator, through the gearbox.
    """
    system, drivetrain, axis = machine.system, machine.drivetrain, shaft.axes[0]
    for coordinate in (SHAFT_TWIST, AZIMUTH):
        _carry(system, coordinate, rotor)
    _couple(system, SHAFT_TWIST, SHAFT_TWIST)
    system.mass[AZIMUTH, AZIMUTH] = system.mass[SHAFT_TWIST, AZIMUTH]
    geared = drivetrain.gear_ratio * drivetrain.generator_inertia
    system.mass[AZIMUTH, AZIMUTH] += drivetrain.gear_ratio * geared
    system.force[AZIMUTH] -= drivetrain.gear_ratio * drivetrain.torque / drivetrain.gearbox_efficiency
    system.force[AZIMUTH] -= geared * dot(shaft.spin_rate, axis)
    momentum = add_screws(screw_column(system.momentum, AZIMUTH), Screw(scale(axis, geared), ZERO))
    set_screw_column(system.momentum, AZIMUTH, momentum)
    _couple(system, AZIMUTH, TOWER)
    gyroscopic = Screw(scale(cross(axis, shaft.spin), geared * system.velocity[AZIMUTH]), ZERO)
    return join(rotor, loaded(rigid_body(shaft, 0.0, (drivetrain.generator_inertia, 0.0, 0.0)), gyroscopic))


@inlined
def _nacelle(support: Record, top: Frame) -> Body:
    """Return the nacelle and the yaw bearing as one body."""
    centre = shifted(top, as_vector(support.nacelle_centre))
    nacelle = rigid_body(centre, support.nacelle_mass, (0.0, 0.0, support.nacelle_yaw_inertia))
    return join(nacelle, rigid_body(top, support.yaw_bearing_mass, ZERO))


@inlined
def _tower(machine: Record, tables: Tables, base: Frame, above_top: Body, time: float) -> Body:
    """Add the equations of the tower's modes, and return the tower with all that it carries."""
    beam, system = machine.support.beam, machine.system
    beams.deflect(beam, TOWER_MODES, system, TOWER, base)
    add_tower_drag(machine, tables.box, base, time)
    beams.add_mode_equations(beam, TOWER_MODES, system, TOWER, base)
    for mode in range(TOWER, PLATFORM):
        own = screw_column(system.momentum, mode)
        _carry(system, mode, above_top)
        carried = screw_column(system.momentum, mode)
        for other in range(mode, PLATFORM):
            system.mass[mode, other] += power(screw_column(system.motion, other), carried)
        set_screw_column(system.momentum, mode, add_screws(own, carried))
        _couple(system, mode, PLATFORM)
    return join(above_top, beams.beam_body(beam, base))


@compiled
def _platform(machine: Record, tables: Tables, frame: Frame, above_base: Body, time: float, dt: float) -> None:
    """Add the equations of the six motions of a floater or of a monopile's top, which carry everything."""
    floater, system, whole = machine.floater, machine.system, above_base
    if machine.support.foundation == FLOATING:
        hull = rigid_body(shifted(frame, as_vector(floater.centre)), floater.mass, as_vector(floater.inertia))
        whole = loaded(join(above_base, hull), add_water_loads(machine, frame, tables.waves, time, dt))
    else:
        add_pile(machine.monopile, machine.sea, system, tables.waves, time)
    for coordinate in range(PLATFORM, COORDINATES):
        _carry(system, coordinate, whole)
        _couple(system, coordinate, coordinate)


@inlined
def _carry(system: Record, coordinate: int, body: Body) -> None:
    """The coordinate moves this body rigidly: set its momentum, and add the body's load to its force."""
    motion = screw_column(system.motion, coordinate)
    set_screw_column(system.momentum, coordinate, momentum_of(body, motion))
    system.force[coordinate] += power(motion, body.load)


@inlined
def _couple(system: Record, coordinate: int, first_carrier: int) -> None:
    """Add the mass that couples a coordinate with those that carry it: their motion times its momentum."""
    momentum = screw_column(system.momentum, coordinate)
    for carrier in range(first_carrier, system.coordinates):
        system.mass[coordinate, carrier] += power(screw_column(system.motion, carrier), momentum)
