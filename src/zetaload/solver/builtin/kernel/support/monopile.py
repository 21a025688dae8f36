"""The pile's inertia and the water's loads on it. The platform's six coordinates are the motions of the pile's top."""

import math
from typing import Any

from zetaload.solver.builtin.kernel.jit import compiled, inlined
from zetaload.solver.builtin.kernel.scalars import blend, index, locate
from zetaload.solver.builtin.state import PITCH, PLATFORM, ROLL, SURGE, SWAY, WET_POINTS, Record


@compiled
def add_pile(pile: Record, sea: Record, system: Record, waves: Any, time: float) -> None:
    """Add the pile's mass, its weight and the waves' load at this time in s to the equations."""
    for row in range(6):
        system.force[PLATFORM + row] += pile.weight[row]
        for other in range(6):
            system.mass[PLATFORM + row, PLATFORM + other] += pile.mass[row, other]
    _read_waves(pile, sea, waves, time)
    _add_morison_loads(pile, sea.elevation, system)


@inlined
def _read_waves(pile: Record, sea: Record, waves: Any, time: float) -> None:
    """Set the waves' elevation, velocities and inertia forces at this time in s, linear between the table's rows."""
    row, part = locate(time / sea.step, sea.rows)
    before, after = waves[index(row)], waves[index(row + 1.0)]
    sea.elevation = blend(before.elevation, after.elevation, part)
    for axis in range(2):
        for point in range(WET_POINTS):
            pile.flow[axis, point] = blend(before.velocity[axis, point], after.velocity[axis, point], part)
            pile.inertia[axis, point] = blend(before.inertia[axis, point], after.inertia[axis, point], part)


@inlined
def _add_morison_loads(pile: Record, elevation: float, system: Record) -> None:
    """Add the inertia force and the drag, rho Cd D |V| V / 2 per metre, for the water's velocity V past each strip.

    Stretching widens and raises the strips with the `elevation`, in m. The added mass is part of the pile's mass.
    """
    velocity = system.velocity
    surge = sway = pitch = roll = force_x = force_y = moment_x = moment_y = 0.0
    for point in range(WET_POINTS):
        rise = pile.rise[point] * elevation
        by_shift = pile.bending[0, point] + pile.slope[0, point] * rise
        by_lean = pile.bending[1, point] + pile.slope[1, point] * rise
        past_x = pile.flow[0, point] - by_shift * velocity[SURGE] - by_lean * velocity[PITCH]
        past_y = pile.flow[1, point] - by_shift * velocity[SWAY] + by_lean * velocity[ROLL]
        resistance = pile.drag[point] * math.sqrt(past_x * past_x + past_y * past_y)
        width = pile.width[point] + pile.widening[point] * elevation
        x, y = (pile.inertia[0, point] + resistance * past_x), (pile.inertia[1, point] + resistance * past_y)
        x, y, height = width * x, width * y, pile.height[point] + rise
        surge, sway, pitch, roll = surge + by_shift * x, sway + by_shift * y, pitch + by_lean * x, roll - by_lean * y
        force_x, force_y, moment_x, moment_y = force_x + x, force_y + y, moment_x - height * y, moment_y + height * x
    system.force[SURGE] += surge
    system.force[SWAY] += sway
    system.force[ROLL] += roll
    system.force[PITCH] += pitch
    pile.wave_load[0], pile.wave_load[1], pile.wave_load[3], pile.wave_load[4] = force_x, force_y, moment_x, moment_y
