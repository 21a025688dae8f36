"""The wind's loads on rotor and tower."""

import math
from typing import Any, NamedTuple

from zetaload.solver.builtin.kernel.aerodynamics import airfoil, induction, stations, wind
from zetaload.solver.builtin.kernel.jit import compiled, inlined
from zetaload.solver.builtin.kernel.structure.frames import Frame
from zetaload.solver.builtin.kernel.structure.pose import Pose, rotor_speed
from zetaload.solver.builtin.kernel.vectors import (
    ZERO,
    add,
    add_scaled,
    as_vector,
    column,
    combine,
    cross,
    dot,
    resolve,
    set_column,
    subtract,
)
from zetaload.solver.builtin.state import BLADE_MODES, BLADES, MASS_POINTS, STATIONS, TOWER_MODES, Record


class Tables(NamedTuple):
    """The arrays whose size varies from run to run."""

    box: Any
    """Over (component, time x y x z)."""
    polars: Any
    """Over (airfoil, angle of attack)."""
    induction: Any
    """Over (pitch x station x inflow, axial or tangential), as a fraction of the speed along the blade's path."""
    waves: Any
    """Over time."""


@compiled
def find_blade_loads(machine: Record, tables: Tables, pose: Pose, time: float, steps_per_second: float) -> None:
    """Set the load per metre at every station at this time in s, and advance the lags by one step.

    At 0 `steps_per_second` every lag goes to its steady state.
    """
    rotor, system = machine.rotor, machine.system
    mean_wind = ZERO
    for number in range(BLADES):
        blade, frame, first = rotor.blades[number], pose.blades[number], number * BLADE_MODES
        pitch = rotor.pitch[number]
        amplitudes, rates = as_vector(system.position[first:]), as_vector(system.velocity[first:])
        stations.move_stations(blade, frame, pitch, amplitudes, rates)
        wind.sample_box(blade.probes, STATIONS, machine.grid, tables.box, time)
        wind.add_tower_influence(blade, pose)
        mean_wind = add_scaled(mean_wind, stations.find_relative_wind(blade, frame, pitch), 1.0 / BLADES)
        induction.look_up_induction(blade, tables.induction, rotor.first_table_pitch)
    rotor.mean_wind = dot(mean_wind, pose.shaft.axes[0])
    wake = induction.find_wake(rotor, pose.shaft.axes[0], mean_wind, rotor_speed(system))
    for number in range(BLADES):
        blade = rotor.blades[number]
        if rotor.openfast_gust_lag:
            induction.withhold_gusts(blade, 0.5 * rotor.openfast_time_step * steps_per_second)
        induction.lag_induction(blade, wake.time * steps_per_second * rotor.dynamic_inflow)
        induction.find_flow(blade, wake, pose.blades[number].axes[2])
        airfoil.find_attack(blade)
        airfoil.lag_attached_flow(blade, steps_per_second)
        airfoil.look_up_polars(blade, tables.polars)
        airfoil.find_section_loads(blade, rotor.air_density, steps_per_second)


@inlined
def add_tower_drag(machine: Record, box: Any, base: Frame, time: float) -> None:
    """Add the wind's drag in N to the forces on the tower's points, which must have been placed.

    It is rho Cd D |V| V / 2 per metre, where V is the relative wind across the tower.
    """
    beam, probes = machine.support.beam, machine.support.probes
    for point in range(MASS_POINTS):
        set_column(probes.place, point, add(base.origin, combine(base.axes, column(beam.position, point))))
    wind.sample_box(probes, MASS_POINTS, machine.grid, box, time)
    for point in range(MASS_POINTS):
        carried = add(base.velocity, cross(base.spin, subtract(column(probes.place, point), base.origin)))
        x, y, _ = resolve(base.axes, subtract(column(probes.wind, point), carried))
        for mode in range(TOWER_MODES):
            x -= beam.shape_x[mode, point] * beam.rate[mode]
            y -= beam.shape_y[mode, point] * beam.rate[mode]
        resistance = machine.support.drag[point] * math.sqrt(x * x + y * y)
        set_column(beam.force, point, add_scaled(column(beam.force, point), (x, y, 0.0), resistance))
