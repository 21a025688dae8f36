"""The water's loads on the platform. Linear terms act directly on its six coordinates, which assumes small angles."""

import math
from typing import Any

from zetaload.solver.builtin.kernel.jit import compiled, inlined
from zetaload.solver.builtin.kernel.scalars import blend, index, locate
from zetaload.solver.builtin.kernel.structure.bodies import Screw, add_screws, force_at, placed_load
from zetaload.solver.builtin.kernel.structure.frames import Frame
from zetaload.solver.builtin.kernel.support.mooring import line_force
from zetaload.solver.builtin.kernel.vectors import ZERO, add, add_scaled, column, cross, dot, resolve, scale, subtract
from zetaload.solver.builtin.state import DRAG_POINTS, PLATFORM, RESONATOR_DAMPING, RESONATORS, Record


@compiled
def add_water_loads(machine: Record, platform: Frame, waves: Any, time: float, dt: float) -> Screw:
    """Add the water's linear terms to the equations, and return the load of drag and moorings in N-m and N.

    The linear terms are buoyancy, excitation, stiffness, added mass, radiation memory and added damping. `time` is in
    s, and `dt` is the seconds since the last call.
    """
    floater, system = machine.floater, machine.system
    _read_waves(floater, machine.sea, waves, time)
    _advance_resonators(floater, system, dt)
    for row in range(6):
        force = floater.buoyancy[row] + floater.excitation[row]
        for other in range(6):
            force -= floater.stiffness[row, other] * system.position[PLATFORM + other]
            rate = system.velocity[PLATFORM + other]
            force -= (floater.linear_damping[row, other] + floater.quadratic_damping[row, other] * abs(rate)) * rate
            system.mass[PLATFORM + row, PLATFORM + other] += floater.added_mass[row, other]
            for resonator in range(RESONATORS):
                force -= floater.resonator_gain[row, other, resonator] * floater.resonator_output[other, resonator]
        system.force[PLATFORM + row] += force
    load = _drag(floater, platform)
    for number in range(floater.line_count):
        arm, force_on_fairlead = line_force(floater.lines[number], platform, dt)
        load = add_screws(load, force_at(add(platform.origin, arm), force_on_fairlead))
    return load


@inlined
def _read_waves(floater: Record, sea: Record, waves: Any, time: float) -> None:
    """Set the waves' elevation, excitation and velocities at this time in s, linear between the table's rows."""
    row, part = locate(time / sea.step, sea.rows)
    before, after = waves[index(row)], waves[index(row + 1.0)]
    sea.elevation = blend(before.elevation, after.elevation, part)
    for mode in range(6):
        floater.excitation[mode] = blend(before.excitation[mode], after.excitation[mode], part)
    for axis in range(3):
        for point in range(DRAG_POINTS):
            floater.flow[axis, point] = blend(before.velocity[axis, point], after.velocity[axis, point], part)


@inlined
def _advance_resonators(floater: Record, system: Record, dt: float) -> None:
    """Advance x'' + 2 zeta w x' + w^2 x = v by `dt` seconds, for each resonator and each velocity v of the platform.

    This is the leapfrog scheme: the stored rates are half a step ahead of the platform's.
    """
    for mode in range(6):
        drive = system.velocity[PLATFORM + mode]
        for resonator in range(RESONATORS):
            natural, earlier = floater.resonator_frequency[resonator], floater.resonator_rate[mode, resonator]
            pull = drive - natural * natural * floater.resonator_state[mode, resonator]
            now = (earlier + 0.5 * dt * pull) / (1.0 + dt * RESONATOR_DAMPING * natural)
            floater.resonator_output[mode, resonator] = now
            floater.resonator_rate[mode, resonator] = 2.0 * now - earlier
            floater.resonator_state[mode, resonator] += dt * (2.0 * now - earlier)


@inlined
def _drag(floater: Record, platform: Frame) -> Screw:
    """Return the load of Morison's quadratic term, rho Cd A |V| V / 2, for the water's velocity V past each point."""
    drag, moment, force = floater.drag, ZERO, ZERO
    velocity, spin = resolve(platform.axes, platform.velocity), resolve(platform.axes, platform.spin)
    for point in range(DRAG_POINTS):
        place, axis = column(drag.place, point), column(drag.axis, point)
        water = resolve(platform.axes, column(floater.flow, point))
        relative = subtract(water, add(velocity, cross(spin, place)))
        along = dot(relative, axis)
        sideways = add_scaled(relative, axis, -along)
        part = scale(sideways, drag.across[point] * math.sqrt(dot(sideways, sideways)))
        part = add_scaled(part, axis, drag.along[point] * along * abs(along))
        moment, force = add(moment, cross(place, part)), add(force, part)
    return placed_load(platform, Screw(moment, force))
