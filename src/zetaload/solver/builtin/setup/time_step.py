"""A time step at which Newmark's method is stable for the turbine's fastest vibration."""

import math

import numpy as np

from zetaload.core.errors import InputError
from zetaload.solver.builtin.setup.machine import Machine
from zetaload.solver.builtin.setup.vibration import mass_matrix
from zetaload.solver.builtin.state import SHAFT_TWIST, STABLE_BETA

# In radians of a vibration. The method's own limit is sqrt(6); the rest is a margin for the explicit forces.
_LONGEST_STEP = 2.0
_RIGID_SHAFT = 2 * math.pi * 100  # rad/s
_SHORTEST_STEP = 1e-4  # s


def fit_time_step(machine: Machine) -> None:
    """Divide the machine's time step into as many equal parts as its structure needs. It must have a wind.

    A shaft that would twist at more than 100 Hz against the hub is made rigid, since that vibration carries no load.
    """
    if SHAFT_TWIST in machine.free_coordinates() and _highest_frequency(machine, [SHAFT_TWIST]) > _RIGID_SHAFT:
        machine.lock(SHAFT_TWIST)
    limiting = np.flatnonzero(machine.record.system.beta < STABLE_BETA)
    frequency = _highest_frequency(machine, limiting.tolist())
    if frequency * _SHORTEST_STEP > _LONGEST_STEP:
        raise InputError(
            f"the turbine's blades or tower vibrate at {frequency / (2 * math.pi):.0f} Hz, which is too fast to "
            "follow; check that their stiffness is in N-m2 and their mass in kg/m."
        )
    machine.divide_time_step(math.ceil(frequency * machine.record.time_step / _LONGEST_STEP))


def _highest_frequency(machine: Machine, elastic: list[int]) -> float:
    """Return the highest natural frequency in rad/s, if only these coordinates had their elastic stiffness."""
    free = machine.free_coordinates()
    stiffness = machine.record.system.stiffness[np.ix_(free, free)] * np.isin(free, elastic)
    return math.sqrt(np.linalg.eigvals(np.linalg.solve(mass_matrix(machine, free), stiffness)).real.max())
