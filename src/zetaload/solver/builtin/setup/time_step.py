"""A time step that is short enough for the turbine's rotation, vibrations, filters and aerodynamic damping."""

import math

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.core.errors import InputError
from zetaload.solver.builtin.setup.machine import Machine
from zetaload.solver.builtin.setup.vibration import mass_matrix
from zetaload.solver.builtin.state import BLADE_MODES, BLADE_OF_LANE, BLADES, ROW, SHAFT_TWIST, STABLE_BETA, Record

# The most that each may advance in a step, in radians.
_ROTATION = math.radians(4.0)
_VIBRATION = 2.0  # the method's own limit is sqrt(6); the rest is a margin for the explicit forces
_FILTER = 1.0  # of second order; the limit is 2
_DECAY = 0.8
"""The most that the air's damping rate times the step may be. Light blades begin to flutter at about 1.1."""

_RIGID_SHAFT = 2 * math.pi * 100  # rad/s
_SHORTEST_STEP = 1e-4  # s


def fit_time_step(machine: Machine) -> None:
    """Divide the machine's time step into as many equal parts as it needs, and set the damping that a step expects.

    The machine must have a wind. A shaft that would twist at more than 100 Hz against the hub is made rigid, since that
    vibration carries no load.
    """
    record, system = machine.record, machine.record.system
    mass = mass_matrix(machine, np.arange(ROW))
    if _highest_frequency(machine, mass, np.arange(ROW) == SHAFT_TWIST) > _RIGID_SHAFT:
        machine.lock(SHAFT_TWIST)
    frequency = _highest_frequency(machine, mass, system.beta < STABLE_BETA)
    if frequency * _SHORTEST_STEP > _VIBRATION:
        raise InputError(
            f"the turbine's blades or tower vibrate at {frequency / (2 * math.pi):.0f} Hz, which is too fast to "
            "follow; check that their stiffness is in N-m2 and their mass in kg/m."
        )
    system.expected_damping[:] = system.damping
    system.expected_damping[:SHAFT_TWIST, :SHAFT_TWIST] += np.kron(np.eye(BLADES), _air_damping(machine, 1.0))
    prompt_damping = _air_damping(machine, _promptness(record.rotor.groups))
    steps_per_second = max(
        machine.rated_speed / _ROTATION,
        frequency / _VIBRATION,
        _fastest_filter(record.control) / _FILTER,
        _highest_ratio(prompt_damping, mass[:BLADE_MODES, :BLADE_MODES]) / _DECAY,
    )
    machine.divide_time_step(math.ceil(min(steps_per_second, 1 / _SHORTEST_STEP) * record.time_step))


def _highest_frequency(machine: Machine, mass: Floats, is_elastic: Floats) -> float:
    """Return the highest natural frequency in rad/s, if only these coordinates had their elastic stiffness."""
    free = np.ix_(*[machine.free_coordinates()] * 2)
    return math.sqrt(_highest_ratio((machine.record.system.stiffness * is_elastic)[free], mass[free]))


def _highest_ratio(matrix: Floats, mass: Floats) -> float:
    return float(np.linalg.eigvals(np.linalg.solve(mass, matrix)).real.max())


def _air_damping(machine: Machine, weights: Floats | float) -> Floats:
    """Return the damping in N-s/m of a blade's modes in attached, steady flow at rated speed, with stations weighted.

    It is the sum of pi rho W c along the blade times two modes' flapwise motion, where W is the section's speed.
    """
    rotor, own = machine.record.rotor, BLADE_OF_LANE == 0
    groups = np.asarray(rotor.groups)
    each = math.pi * rotor.air_density * machine.rated_speed * groups["radius"] * groups["chord"] * groups["width"]
    shapes = groups["mode_shape"][:, :, 0][..., own]
    return np.asarray(np.einsum("gs,gis,gjs->ij", (each * weights)[:, own], shapes, shapes, dtype=float))


def _promptness(groups: Record) -> Floats:
    """Return 1 for a station where half of the lift or more lags, up to 2 where none does, as on a static airfoil."""
    lagging = groups["unsteady"] * groups["wake_amplitude"].sum(axis=1)
    return np.asarray(2 * np.maximum(1 - lagging, 0.5))


def _fastest_filter(control: Record) -> float:
    """Return the highest frequency in rad/s among the built-in controller's filters of second order."""
    of_second_order = control.filter_damping or control.estimator.interval
    return float(max(control.filter_frequency if of_second_order else 0.0, control.gain_filter_frequency))
