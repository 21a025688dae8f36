"""The speed, pitch and torque at which the controller holds the rotor in a steady wind."""

import functools
from collections.abc import Callable
from itertools import pairwise

import numpy as np

from zetaload.solver.builtin.setup.machine import Machine
from zetaload.solver.builtin.state import AZIMUTH, BLADES

_AZIMUTHS = 2 * np.pi / BLADES * np.arange(3) / 3  # none with a blade in front of the tower
_PITCH_RANGE = np.radians(48.0)


class RotorBalance:
    """The balance of aerodynamic and generator torque."""

    def __init__(self, machine: Machine) -> None:
        self._settle, record = machine.settler(), machine.record
        self._control, system = record.control, record.system
        self._position, self._velocity, self._force = system.position, system.velocity, system.force
        self._gear_ratio = record.drivetrain.gear_ratio
        self._reaction = record.drivetrain.gear_ratio / record.drivetrain.gearbox_efficiency

    def find_operating_point(self) -> None:
        """Set the speed, pitch and torque at which the controller holds the rotor as it is deflected now."""
        control, rated = self._control, self._control.rated_speed
        control.torque = control.rated_power / rated
        self._surplus(rated, control.pitch)
        lowest, optimal = control.lowest_pitch, control.set_point
        if self._surplus(rated, lowest) > 0 or self._surplus(rated, lowest + _PITCH_RANGE / 4) > 0:
            self._surplus(rated, _last_root(lambda pitch: self._surplus(rated, pitch), lowest, lowest + _PITCH_RANGE))
        elif control.tracking:
            control.torque = max(control.torque + self._surplus(optimal, lowest) / self._reaction, 0.0)
        else:
            self._surplus(_last_root(lambda speed: self._surplus(speed, lowest), 0.1 * rated, rated), lowest)

    def find_idling_speed(self) -> None:
        """Set the speed, forwards or backwards, at which the free rotor has no torque at its present pitch."""
        pitch, rated = self._control.pitch, self._control.rated_speed
        self._surplus(_last_root(lambda speed: self._surplus(speed, pitch), -0.5 * rated, rated), pitch)

    def _surplus(self, generator_speed: float, pitch: float) -> float:
        """Go to this speed in rad/s and pitch in rad, and return the mean torque in N-m that accelerates the rotor."""
        self._control["pitch"], position, force = pitch, self._position, self._force
        self._velocity[AZIMUTH] = generator_speed / self._gear_ratio
        total = 0.0
        for position[AZIMUTH] in _AZIMUTHS[::-1]:
            self._settle()
            total += force[AZIMUTH]
        return total / _AZIMUTHS.size


def _last_root(function: Callable[[float], float], low: float, high: float) -> float:
    """Return the highest value at which the function falls through zero, or `low` if it is never positive."""
    function = functools.cache(function)  # each round begins and ends at values of the one before
    for _ in range(3):
        points = np.linspace(high, low, 7)
        above = function(high)
        for upper, lower in pairwise(points):
            if (below := function(lower)) > 0:
                low, high = lower, upper
                break
            above = below
        else:
            return low
    return high if above > 0 else low + (high - low) * below / (below - above)
