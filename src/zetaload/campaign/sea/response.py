"""How a support answers waves of each frequency: the linear model by which seas are judged for lumping."""

import numpy as np
from numpy.typing import NDArray

from zetaload.core.arrays import Floats
from zetaload.core.constants import GRAVITY
from zetaload.core.errors import InputError
from zetaload.solver.builtin.setup.modes import tower_modes
from zetaload.solver.builtin.setup.water.floater import Hull
from zetaload.solver.builtin.setup.water.monopile import inertia_transfer
from zetaload.solver.builtin.setup.water.pile import IN_PLANE
from zetaload.solver.builtin.setup.water.support_modes import carried_mass, first_mode
from zetaload.turbine.definition import Turbine
from zetaload.turbine.wamit import read_wamit

# Fractions of critical that the air and the water add to the structure's damping. They are typical figures, and only
# weigh the resonance against the rest of the spectrum: the simulations find their own.
_ROTOR_DAMPING = 0.06
LEAST_DAMPING = 0.003
_FLOATER_DAMPING = np.array([0, 0.1, 0.01])  # of its surge, its pitch and its tower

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
    damping = mode.damping + np.array([[_ROTOR_DAMPING], [LEAST_DAMPING]])
    motion = modal_force / mode.modal_mass / (natural**2 - frequencies**2 + 2j * damping * natural * frequencies)
    inertial = mode.mudline_moment * (frequencies / natural) ** 2 * motion
    return np.array([np.trapezoid(force * (heights + depth), heights) + inertial, motion])


def _floater_transfers(turbine: Turbine, frequencies: Floats) -> Transfers:
    """Return the moment at the tower's base, and the surge, with which the moorings' tension goes.

    Surge, pitch and the tower's first mode follow (C - w^2 (M + A) + i w B) x = X. The moment is that of the inertia
    and the displaced weight of tower and head. The rotor's damping is left out, since waves meet no resonance here.
    """
    floater, tower = turbine.floater, tower_modes(turbine)
    assert floater
    hull, plane = read_wamit(floater.wamit, floater.water_density, floater.wamit_length), np.ix_(IN_PLANE, IN_PLANE)
    places, masses = tower.mass_points()
    heights = np.append(turbine.tower.base_height + tower.length * places, turbine.hub_height)
    masses = np.append(masses, carried_mass(turbine) - masses.sum())
    shapes = np.array([np.ones(masses.size), heights, tower.shapes(np.append(places, 1.0))[0, 0]])
    mass = (shapes * masses) @ shapes.T
    lever = np.array([1, floater.centre_of_mass[2]])
    mass[:2, :2] += floater.mass * np.outer(lever, lever) + np.diag([0, floater.inertia[1]])
    stiffness = np.diag([0, hull.stiffness[4, 4] - GRAVITY * mass[0, 1], tower.stiffness()[0, 0]])
    damping = 2 * np.diag(_FLOATER_DAMPING * np.sqrt(np.abs(stiffness * mass).diagonal()))
    w, nearest = frequencies[:, None, None], np.abs(hull.radiation_frequencies - frequencies[:, None]).argmin(axis=1)
    impedance = stiffness - w**2 * mass + 1j * w * damping
    impedance[:, :2, :2] += (1j * w * hull.damping[nearest] - w**2 * hull.added_mass[nearest])[:, *plane]
    excitation = Hull(hull, np.zeros((3, 0)), floater.water_depth).response(frequencies, 0.0)["excitation"]
    motion = np.linalg.solve(impedance, np.pad(excitation[:, IN_PLANE], ((0, 0), (0, 1)))[..., None])[..., 0]
    moments = masses * (heights - turbine.tower.base_height)
    displaced = [0, moments.sum(), masses @ shapes[2]]
    moment = frequencies**2 * (motion @ shapes @ moments) + GRAVITY * motion @ displaced
    return np.array([[moment] * 2, [motion[:, 0]] * 2])
