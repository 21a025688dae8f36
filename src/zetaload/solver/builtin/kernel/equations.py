"""The equations of motion, mass . acceleration = force, assembled from the blade tips down (Kane's method).

Nothing is linearised: the mass matrix and the inertial forces are those of the deflected, turning structure.
"""

from typing import NamedTuple

from zetaload.solver.builtin.kernel import WHOLE
from zetaload.solver.builtin.kernel.aerodynamics.loads import BladeLoads, Tables, tower_drag
from zetaload.solver.builtin.kernel.jit import inlined
from zetaload.solver.builtin.kernel.lanes.arranging import lane, total
from zetaload.solver.builtin.kernel.lanes.layouts import among_carriers, of_blades
from zetaload.solver.builtin.kernel.lanes.memory import load, store
from zetaload.solver.builtin.kernel.linear import add_product, clear_forces
from zetaload.solver.builtin.kernel.structure.beams import beam_bodies, deflect, find_mode_equations, pushed
from zetaload.solver.builtin.kernel.structure.bodies import (
    Body,
    Screw,
    add_screws,
    join,
    loaded,
    momentum_of,
    point_mass,
    power,
    screw_column,
    screw_loader,
    set_screw_column,
    store_screws,
    with_inertia,
)
from zetaload.solver.builtin.kernel.structure.frames import Frame, shifted
from zetaload.solver.builtin.kernel.structure.pose import Pose
from zetaload.solver.builtin.kernel.support.floater import add_water_loads
from zetaload.solver.builtin.kernel.support.monopile import add_pile
from zetaload.solver.builtin.kernel.vectors import ZERO, as_vector, cross, dot, scale
from zetaload.solver.builtin.state import (
    AZIMUTH,
    BLADE_MODES,
    BLADES,
    CARRIERS,
    FLOATING,
    PLATFORM,
    SHAFT_TWIST,
    TOWER,
    TOWER_BEAM,
    TOWER_MODES,
    Record,
)

_carriers, _tower_modes, _six_motions = map(screw_loader, (CARRIERS, TOWER_MODES, 6))


class Parts(NamedTuple):
    """All that lies beyond each section at which loads are reported."""

    beams: Body
    """Of lanes."""
    rotor: Body
    above_top: Body
    above_base: Body
    aerodynamic: Screw


@inlined
def assemble(machine: Record, tables: Tables, pose: Pose, air: BladeLoads, time: float, dt: float) -> Parts:
    """Set the mass matrix and the forces at this time in s, and return the bodies beyond each reported section.

    `dt` is the time in s since the last call, by which the water's memory advances.
    """
    system = machine.system
    _start_with_elastic_forces(system)
    points = deflect(machine.beams, system, pose.beams)
    points = pushed(points, tower_drag(machine, tables.box, pose.base, points, time))
    find_mode_equations(machine.beams, points, pose.beams)
    beams = loaded(beam_bodies(machine.beams, points, pose.beams), air.load)
    _blades(machine, air)
    hub = with_inertia(point_mass(pose.hub, machine.rotor.hub_mass), pose.hub, 0, machine.rotor.hub_inertia)
    rotor = join(total(of_blades(beams)), hub)
    above_top = join(_drivetrain(machine, pose.shaft, rotor), _nacelle(machine.support, pose.nacelle))
    _tower(machine, above_top)
    above_base = join(above_top, lane(TOWER_BEAM, beams))
    if WHOLE and system.coordinates > PLATFORM:
        _platform(machine, tables, pose.platform, above_base, time, dt)
    return Parts(beams, rotor, above_top, above_base, total(air.load))


@inlined
def _start_with_elastic_forces(system: Record) -> None:
    """Set the forces to -(stiffness . position + damping . velocity)."""
    clear_forces(system)
    add_product(system, system.stiffness, system.position, -1.0)
    add_product(system, system.damping, system.velocity, -1.0)


@inlined
def _blades(machine: Record, air: BladeLoads) -> None:
    """Add the equations of the blades' modes."""
    system, motion = machine.system, _carriers(machine.system.motion, SHAFT_TWIST)
    for number in range(BLADE_MODES):
        mode = machine.beams.modes[number]
        force = mode.force + air.modal[number]
        for blade in range(BLADES):
            first = blade * BLADE_MODES
            store(system.mass[first + number], SHAFT_TWIST, power(motion, screw_column(mode.momentum, blade)))
            system.force[first + number] += lane(blade, force)
            for other in range(number, BLADE_MODES):
                system.mass[first + number, first + other] = mode.mass[other, blade]


@inlined
def _drivetrain(machine: Record, shaft: Frame, rotor: Body) -> Body:
    """Add the equations of the shaft's twist and the azimuth, and return the rotor and generator as one body.

    Both coordinates turn the rotor. The azimuth also turns the generator, through the gearbox.
    """
    system, drivetrain, axis = machine.system, machine.drivetrain, shaft.axes[0]
    motion = screw_column(system.motion, SHAFT_TWIST)
    momentum, torque = momentum_of(rotor, motion), power(motion, rotor.load)
    geared = drivetrain.gear_ratio * drivetrain.generator_inertia
    set_screw_column(system.momentum, SHAFT_TWIST, momentum)
    set_screw_column(system.momentum, AZIMUTH, add_screws(momentum, Screw(scale(axis, geared), ZERO)))
    _couple(system, SHAFT_TWIST, TOWER)
    system.mass[AZIMUTH, AZIMUTH] = power(motion, momentum) + drivetrain.gear_ratio * geared
    braking = drivetrain.gear_ratio * drivetrain.torque / drivetrain.gearbox_efficiency
    system.force[SHAFT_TWIST] += torque
    system.force[AZIMUTH] += torque - braking - geared * dot(shaft.spin_rate, axis)
    gyroscopic = Screw(scale(cross(axis, shaft.spin), geared * system.velocity[AZIMUTH]), ZERO)
    return loaded(with_inertia(rotor, shaft, 0, drivetrain.generator_inertia), gyroscopic)


@inlined
def _nacelle(support: Record, top: Frame) -> Body:
    """Return the nacelle and the yaw bearing as one body."""
    centre = shifted(top, as_vector(support.nacelle_centre))
    nacelle = with_inertia(point_mass(centre, support.nacelle_mass), top, 2, support.nacelle_yaw_inertia)
    return join(nacelle, point_mass(top, support.yaw_bearing_mass))


@inlined
def _tower(machine: Record, above_top: Body) -> None:
    """Add the equations of the tower's modes, each of which bends the tower and moves what it carries."""
    system, motion = machine.system, _tower_modes(machine.system.motion, TOWER)
    carried, force = momentum_of(above_top, motion), power(motion, above_top.load)
    for number in range(TOWER_MODES):
        own = screw_column(machine.beams.modes[number].momentum, TOWER_BEAM)
        set_screw_column(system.momentum, TOWER + number, add_screws(own, lane(number, carried)))
    _couple(system, TOWER, PLATFORM)
    for number in range(TOWER_MODES):
        mode, shared = machine.beams.modes[number], power(motion, lane(number, carried))
        system.force[TOWER + number] += lane(TOWER_BEAM, mode.force) + lane(number, force)
        for other in range(number, TOWER_MODES):
            system.mass[TOWER + number, TOWER + other] = mode.mass[other, TOWER_BEAM] + lane(other, shared)


@inlined
def _platform(machine: Record, tables: Tables, frame: Frame, above_base: Body, time: float, dt: float) -> None:
    """Add the equations of the six motions of a floater or of a monopile's top, which carry everything."""
    floater, system, whole = machine.floater, machine.system, above_base
    motion, is_afloat = _six_motions(system.motion, PLATFORM), machine.support.foundation == FLOATING
    if is_afloat:
        hull = point_mass(shifted(frame, as_vector(floater.centre)), floater.mass)
        for axis in range(3):
            hull = with_inertia(hull, frame, axis, floater.inertia[axis])
        whole = loaded(join(above_base, hull), add_water_loads(machine, frame, tables.waves, time, dt))
    else:
        add_pile(machine.monopile, machine.sea, system, tables.waves, time)
    store(system.force, PLATFORM, load(system.force, PLATFORM, 6) + power(motion, whole.load))
    store_screws(system.momentum, PLATFORM, momentum_of(whole, motion))
    own_mass = floater.added_mass if is_afloat else machine.monopile.mass
    carriers = _carriers(system.motion, SHAFT_TWIST)
    for row in range(6):
        carried = power(carriers, screw_column(system.momentum, PLATFORM + row))
        store(system.mass[PLATFORM + row], SHAFT_TWIST, carried + among_carriers(load(own_mass[row], 0, 6)))


@inlined
def _couple(system: Record, first: int, stop: int) -> None:
    """Set the mass that couples these coordinates with those that carry them: their motion times its momentum."""
    motion = _carriers(system.motion, SHAFT_TWIST)
    for coordinate in range(first, stop):
        store(system.mass[coordinate], SHAFT_TWIST, power(motion, screw_column(system.momentum, coordinate)))
