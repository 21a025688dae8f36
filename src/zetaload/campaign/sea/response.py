"""How a support answers waves of each frequency: the linear model by which seas are judged for lumping."""

import numpy as np
from numpy.typing import NDArray

from zetaload.core.arrays import Floats
from zetaload.core.constants import GRAVITY
from zetaload.core.errors import InputError
from zetaload.solver.builtin.setup.modes import tower_modes
from zetaload.solver.builtin.setup.water.floater import Hull
from zetaload.solver.builtin.setup.water.monopile import inertia_transfer
from zetaload.solver.builtin.setup.water.support_modes import carried_mass, first_mode
from zetaload.turbine.definition import Turbine
from zetaload.turbine.wamit import read_wamit

# Fractions of critical that the air and the water add to the structure's damping. They are typical figures, and only
# weigh the resonance against the rest of the spectrum: the simulations find their own.
ROTOR_DAMPING = 0.06
LEAST_DAMPING = 0.003
_PLATFORM_DAMPING = 0.1
_IN_PLANE = [0, 4]  # surge and pitch

Transfers = NDArray[np.complex128]


def wave_transfers(turbine: Turbine, frequencies: Floats) -> Transfers:
    """Return two loads per metre of elevation, over (load, damping, frequency), for `frequencies` in rad/s.

    The first damping is that of a producing rotor along the wind, and the second holds across the wind and in idling.
    Each load has a scale of its own.
    """
    if turbine.monopile:
        return _monopile_transfers(turbine, frequencies)
    if turbine.floater:
        return _floater_transfers(turbine, frequencies)
    raise InputError(
        "lumping needs the support's response, and the turbine has neither a monopile nor a floater; "
        "import the deck with its support, or give hs and tp."
    )


def _monopile_transfers(turbine: Turbine, frequencies: Floats) -> Transfers:
    """Return the moment at the mudline, and the first mode's motion, with which the tower's moment goes.

    With f as Morison's inertia force, the motion is q = integral(f shape dz) / (m (w1^2 - w^2 + 2 i zeta w1 w)). The
    moment is that of f about the mudline, plus that of the mode's inertia, which goes with q w^2.
    """
    assert turbine.monopile
    mode = first_mode(turbine)
    natural, depth = 2 * np.pi * mode.frequency, turbine.monopile.water_depth
    heights = -depth * np.linspace(1, 0, 60) ** 2  # crowded where short waves act
    force = inertia_transfer(turbine.monopile, frequencies, heights)
    modal_force = np.trapezoid(force * np.interp(heights, mode.heights, mode.shape), heights)
    damping = mode.damping + np.array([[ROTOR_DAMPING], [LEAST_DAMPING]])
    motion = modal_force / mode.modal_mass / (natural**2 - frequencies**2 + 2j * damping * natural * frequencies)
    inertial = mode.mudline_moment * (frequencies / natural) ** 2 * motion
    return np.array([np.trapezoid(force * (heights + depth), heights) + inertial, motion])


def _floater_transfers(turbine: Turbine, frequencies: Floats) -> Transfers:
    """Return the moment at the tower's base, and the surge, with which the moorings' tension goes.

    Platform and turbine are one rigid body that surges and pitches: (C - w^2 (M + A) + i w B) x = X. The moment is
    that of the inertia and the tilted weight of tower and head. The rotor's damping is small here, and left out.
    """
    floater = turbine.floater
    assert floater
    hull, plane = read_wamit(floater.wamit, floater.water_density, floater.wamit_length), np.ix_(_IN_PLANE, _IN_PLANE)
    masses, heights = _carried_masses(turbine)
    levers = np.array([np.ones(masses.size + 1), [*heights, floater.centre_of_mass[2]]])
    mass = (levers * [*masses, floater.mass]) @ levers.T + np.diag([0, floater.inertia[1]])
    stiffness = hull.stiffness[plane] + np.array(floater.added_stiffness or np.zeros((6, 6)))[plane]
    stiffness[1, 1] -= GRAVITY * mass[0, 1]
    nearest = np.abs(hull.radiation_frequencies - frequencies[:, None]).argmin(axis=1)
    added_mass, damping = (values[nearest][:, *plane] for values in (hull.added_mass, hull.damping))
    damping[:, 1, 1] += 2 * _PLATFORM_DAMPING * np.sqrt(abs(stiffness[1, 1]) * mass[1, 1])
    w = frequencies[:, None, None]
    excitation = Hull(hull, np.zeros((3, 0)), floater.water_depth).response(frequencies, 0.0)["excitation"]
    impedance = stiffness - w**2 * (mass + added_mass) + 1j * w * damping
    surge, pitch = np.linalg.solve(impedance, excitation[:, _IN_PLANE, None])[..., 0].T
    moments = masses * (heights - turbine.tower.base_height)
    moment = frequencies**2 * (moments.sum() * surge + moments @ heights * pitch) + GRAVITY * moments.sum() * pitch
    return np.array([[moment, moment], [surge, surge]])


def _carried_masses(turbine: Turbine) -> tuple[Floats, Floats]:
    """Return the tower and its head as point masses in kg, and their heights above still water in m."""
    tower = tower_modes(turbine)
    places, masses = tower.mass_points()
    heights = turbine.tower.base_height + tower.length * places
    return np.append(masses, carried_mass(turbine) - masses.sum()), np.append(heights, turbine.hub_height)
