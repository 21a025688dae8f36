"""The wind's loads on rotor and tower."""

from typing import Any, NamedTuple

from zetaload.solver.builtin.kernel.aerodynamics import airfoil, induction, stations, wind
from zetaload.solver.builtin.kernel.jit import inlined
from zetaload.solver.builtin.kernel.lanes.arithmetic import sqrt
from zetaload.solver.builtin.kernel.lanes.arranging import total
from zetaload.solver.builtin.kernel.lanes.layouts import among_all_points, at_stations, of_tower_points, sum_of_stations
from zetaload.solver.builtin.kernel.structure.beams import Points
from zetaload.solver.builtin.kernel.structure.bodies import Screw, add_screws, placed_load
from zetaload.solver.builtin.kernel.structure.frames import Frame
from zetaload.solver.builtin.kernel.structure.pose import Pose, rotor_speed
from zetaload.solver.builtin.kernel.vectors import ZERO, Vector, add, combine, cross, dot, resolve, scale, subtract
from zetaload.solver.builtin.state import BLADES, Record


class Tables(NamedTuple):
    """The arrays whose size varies from run to run. All but the waves are flat, and in single precision."""

    box: Any
    """Over (component, time, y, z)."""
    polars: Any
    """Over (airfoil, angle of attack, field of a POLAR_ROW, its value or its rise to the next angle)."""
    induction: Any
    """Over (pitch, station, inflow, axial or tangential), as a fraction of the speed along the blade's path."""
    waves: Any
    """Over time."""


class BladeLoads(NamedTuple):
    """The air's, on each beam. The tower's lane is empty."""

    load: Screw
    """In N-m and N."""
    modal: Vector
    """On each mode, in N."""


@inlined
def find_blade_loads(machine: Record, tables: Tables, pose: Pose, time: float, steps_per_second: float) -> BladeLoads:
    """Return the loads at this time in s, and advance the lags by one step.

    At 0 `steps_per_second` every lag goes to its steady state. Each stage has a loop of its own, so that the processor
    can work on several groups at once.
    """
    rotor, groups, blades = (
        machine.rotor,
        machine.rotor.groups[: machine.rotor.groups_used],
        stations.find_blades(machine, pose),
    )
    for group in groups:
        stations.move_stations(group, blades)
    stations.place_anemometer(groups[0], machine.hub_height)
    for group in groups:
        group.free_wind = wind.sample_box(machine.grid, tables.box, group.place, time)
    wake = _find_steady_induction(machine, tables, pose, blades)
    if rotor.openfast_gust_lag:
        age = 0.5 * rotor.openfast_time_step * steps_per_second
        for group in groups:
            induction.withhold_gusts(group, stations.normal_gust(group, blades), age)
    for group in groups:
        induced = induction.lag_induction(group, wake.time * steps_per_second * rotor.dynamic_inflow)
        induction.find_flow(group, induced, wake, blades.axes[2])
    for group in groups:
        airfoil.find_attack(group)
    for group in groups:
        airfoil.lag_attached_flow(group, steps_per_second)
    load, modal = at_stations((Screw(ZERO, ZERO), ZERO))
    for group in groups:
        moment = airfoil.find_section_loads(group, tables.polars, rotor.air_density, steps_per_second)
        more_load, more_modal = stations.station_loads(group, blades, moment)
        load, modal = add_screws(load, more_load), add(modal, more_modal)
    return BladeLoads(placed_load(pose.beams, sum_of_stations(load)), sum_of_stations(modal))


@inlined
def _find_steady_induction(machine: Record, tables: Tables, pose: Pose, blades: stations.Blades) -> induction.Wake:
    """Set the relative wind and the steady induction at every station, and return the wake that they make."""
    rotor, groups, shares = machine.rotor, machine.rotor.groups[: machine.rotor.groups_used], at_stations(ZERO)
    for group in groups:
        shares = add(shares, stations.find_relative_wind(group, blades, wind.past_tower(group, pose)))
    mean_wind = scale(total(combine(blades.axes, shares)), 1.0 / BLADES)
    rotor.mean_wind = dot(mean_wind, pose.shaft.axes[0])
    for group in groups:
        induction.look_up_induction(group, tables.induction, rotor.first_table_pitch)
    return induction.find_wake(rotor, pose.shaft.axes[0], mean_wind, rotor_speed(machine.system))


@inlined
def tower_drag(machine: Record, box: Any, base: Frame, points: Points, time: float) -> Vector:
    """Return the wind's drag in N on the beams' points, of which the tower's feel it, at this time in s.

    It is rho Cd D |V| V / 2 per metre, where V is the relative wind across the tower.
    """
    arm = combine(base.axes, of_tower_points(points.position))
    free_wind = wind.sample_at_tower(machine.grid, box, add(base.origin, arm), time)
    carried = add(base.velocity, cross(base.spin, arm))
    x, y, _ = subtract(resolve(base.axes, subtract(free_wind, carried)), of_tower_points(points.drift))
    resistance = machine.support.drag * sqrt(x * x + y * y)
    return among_all_points((resistance * x, resistance * y, 0.0))
