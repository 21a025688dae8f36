"""What characterises a turbine without a wind box: its steady operating curves and its natural frequencies."""

import math
from typing import NamedTuple

import numpy as np
import scipy.linalg
from numpy.typing import ArrayLike, NDArray

from zetaload.solver.builtin.library.run import march
from zetaload.solver.builtin.settings import BuiltinSettings
from zetaload.solver.builtin.setup.machine import new_machine
from zetaload.solver.builtin.setup.trim import trim
from zetaload.solver.builtin.setup.vibration import mass_matrix, stiffness_matrix, stop_the_air, uniform_box
from zetaload.solver.builtin.state import AZIMUTH, PITCH, ROLL, SURGE, SWAY, TOWER
from zetaload.turbine.definition import Turbine

Array = NDArray[np.float64]

_RUN_SECONDS = 60.0  # the second half is averaged
_BLADE_MODES = ("blade flap 1", "blade flap 2", "blade edge 1")
_BENDING = {"fore-aft": ((TOWER, TOWER + 1), (SURGE, PITCH)), "side-side": ((TOWER + 2, TOWER + 3), (SWAY, ROLL))}


class SteadyCurves(NamedTuple):
    """Each over the wind speeds."""

    wind_speed: Array
    """In m/s."""
    power: Array
    """Electrical, in kW."""
    thrust: Array
    """Aerodynamic, along the shaft, in kN."""
    rotor_speed: Array
    """In rpm."""
    pitch: Array
    """In degrees."""


def steady_curves(turbine: Turbine, wind_speeds: ArrayLike, settings: BuiltinSettings | None = None) -> SteadyCurves:
    """Return the means of short runs in uniform winds of these speeds, in m/s. They are NaN where a run diverges."""
    settings = settings or BuiltinSettings()
    speeds = np.asarray(wind_speeds, float)
    power, thrust, rotor_speed, pitch = np.transpose([_steady_means(turbine, speed, settings) for speed in speeds])
    return SteadyCurves(speeds, power / 1e3, thrust / 1e3, rotor_speed * 30 / math.pi, np.degrees(pitch))


def _steady_means(turbine: Turbine, wind_speed: float, settings: BuiltinSettings) -> list[float]:
    machine, count = new_machine(turbine, settings), round(_RUN_SECONDS / settings.output_step)
    trim(machine, uniform_box(wind_speed))
    samples = march(machine, turbine, count)
    names = "power", "aerodynamic_thrust", "rotor_speed", "pitch"
    return [samples[name][count // 2 :].mean() if samples.size == count else math.nan for name in names]


def natural_frequencies(turbine: Turbine) -> dict[str, float]:
    """Return the undamped frequencies in Hz by the name of their mode, lowest first, at rest and without air.

    A blade's are those of one level blade on a rigid hub. The tower's and the drivetrain's are those of the whole
    turbine, on its floater or monopile if it has one, with the generator free to turn.
    """
    machine = new_machine(turbine, BuiltinSettings())
    stop_the_air(machine)
    machine.record.system.position[AZIMUTH] = math.pi / 2
    free = machine.free_coordinates()
    stiffness, mass = stiffness_matrix(machine, free), mass_matrix(machine, free)
    blade = np.ix_(*2 * [range(len(_BLADE_MODES))])
    hertz, _, share = _modes(stiffness[blade], mass[blade])
    found = dict(zip(_BLADE_MODES, hertz[share.argmax(axis=1)], strict=True))
    hertz, shapes, share = _modes(stiffness, mass)
    # The modes of a floater itself, and the free turning of the rotor, lie below all of the structure's.
    rigid = 1 + 6 * bool(turbine.floater)
    hertz, shapes, share = hertz[rigid:], shapes[:, rigid:], share[:, rigid:]
    for way, (tower, pile) in _BENDING.items():
        coordinates = np.searchsorted(free, [*tower, *pile] if turbine.monopile else tower)
        most_their_own = np.argsort(share[coordinates].sum(axis=0))[-coordinates.size :]
        found |= {f"tower {way} {number}": value for number, value in enumerate(sorted(hertz[most_their_own])[:2], 1)}
    found["drivetrain"] = hertz[np.abs(shapes[np.searchsorted(free, AZIMUTH)]).argmax()]
    return {name: float(found[name]) for name in sorted(found, key=found.__getitem__)}


def _modes(stiffness: Array, mass: Array) -> tuple[Array, Array, Array]:
    """Return rising frequencies in Hz; and over (coordinate, mode) the shapes and the shares of kinetic energy."""
    squares, shapes = scipy.linalg.eigh((stiffness + stiffness.T) / 2, mass)
    return np.sqrt(np.maximum(squares, 0)) / (2 * np.pi), shapes, shapes * (mass @ shapes)
