"""Added mass and radiation memory as a state space: a constant mass, and a bank of fixed resonators.

The radiation load is -(mass . acceleration + sum of gain . velocity of each resonator), where each resonator is driven
by the platform's velocity. With every gain matrix positive semidefinite, the model cannot feed energy in.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from zetaload.solver.builtin.state import RESONATOR_DAMPING, RESONATORS
from zetaload.turbine.wamit import Hydrodynamics

_HIGHEST_FREQUENCY = 3.0  # rad/s; above it waves carry no energy and panel methods grow unreliable
_ITERATIONS = 40
_PENALTY = 0.1  # of the alternating-direction method; it sets the speed of convergence, not the answer


class Radiation(NamedTuple):
    """The constant 6 x 6 added mass, and the resonators' frequencies in rad/s and gains."""

    mass: NDArray[np.float64]
    frequencies: NDArray[np.float64]
    gains: NDArray[np.float64]
    """Over (resonator, 6, 6)."""


def resonator_response(natural: NDArray[np.float64], frequencies: NDArray[np.float64]) -> NDArray[np.complex128]:
    """Return the complex added mass A + B / (i w) per unit of gain, over (frequency, resonator).

    It is 1 / (w_n^2 - w^2 + 2 i zeta w_n w), for the `natural` w_n and the `frequencies` w, both in rad/s.
    """
    frequency = frequencies[:, None]
    return np.reciprocal(natural**2 - frequency**2 + 2j * RESONATOR_DAMPING * natural * frequency)


def fit_radiation(hydrodynamics: Hydrodynamics) -> Radiation:
    """Return the passive model that is nearest to the hull's added mass and damping, by weighted least squares."""
    used = hydrodynamics.radiation_frequencies <= max(_HIGHEST_FREQUENCY, hydrodynamics.radiation_frequencies[4])
    frequencies = hydrodynamics.radiation_frequencies[used]
    target = hydrodynamics.added_mass[used] + hydrodynamics.damping[used] / (1j * frequencies[:, None, None])
    natural = np.geomspace(0.17, 0.9, RESONATORS) * frequencies[-1]
    size = np.sqrt(np.abs(np.einsum("fii->fi", target)).max(axis=0))
    size = np.outer(*2 * [np.maximum(size, 1e-6 * size.max())])
    weight = np.sqrt(np.gradient(frequencies) / (1 + frequencies**2))[:, None]
    basis = weight * np.column_stack([np.ones(frequencies.size), resonator_response(natural, frequencies)])
    scale = np.linalg.norm(basis, axis=0)
    symmetric = (target + target.swapaxes(1, 2)) / (2 * size)
    matrices = _semidefinite_fit(basis / scale, weight * symmetric.reshape(-1, 36)) * size / scale[:, None, None]
    return Radiation(matrices[0], natural, matrices[1:])


def _semidefinite_fit(basis: NDArray[np.complex128], target: NDArray[np.complex128]) -> NDArray[np.float64]:
    """Return the positive semidefinite 6 x 6 matrices of least squared error, by the alternating-direction method."""
    count = basis.shape[1]
    inverse = np.linalg.inv((basis.conj().T @ basis).real + _PENALTY * np.eye(count))
    projection = (basis.conj().T @ target).real
    feasible, mismatch = np.zeros((2, count, 36))
    for _ in range(_ITERATIONS):
        free = inverse @ (projection + _PENALTY * (feasible - mismatch)) + mismatch
        values, vectors = np.linalg.eigh(free.reshape(count, 6, 6))
        feasible = (vectors * np.maximum(values, 0)[:, None] @ vectors.swapaxes(1, 2)).reshape(count, 36)
        mismatch = free - feasible
    return feasible.reshape(count, 6, 6)
