"""How a mooring line moves with its fairlead, which sets the inertia and drag that it adds to its static force.

The line is taken to pass through its static shapes, linearised about the present one.
"""

import numpy as np
from numpy.typing import NDArray

from zetaload.solver.builtin.state import LINE_POINTS, Record

_NUDGE = 1e-5  # of the horizontal tension


def fill_line_motion(line: Record) -> None:
    """Fill the fields of a LINE that say how its points move across it, per unit of the fairlead's motion.

    The sag's mass is the integral of the mass per metre times that motion squared.
    """
    places, weights = np.polynomial.legendre.leggauss(LINE_POINTS)
    along = line.length * np.append((places + 1) / 2, 1.0)
    tension = np.array([line.horizontal, line.vertical])
    shape = _shape(line, tension, along)
    by_tension = np.stack([_shape(line, tension + step, along) - shape for step in _NUDGE * tension[0] * np.eye(2)], -1)
    by_fairlead = by_tension[:, :-1] @ np.linalg.inv(by_tension[:, -1])
    slope = np.arctan2(np.maximum(line.vertical - line.weight * (line.length - along[:-1]), 0), line.horizontal)
    across = np.cos(slope)[:, None] * by_fairlead[1] - np.sin(slope)[:, None] * by_fairlead[0]
    line.piece[:] = line.length * weights / 2
    # Nearly all of the change in sag comes from one direction of the fairlead's motion, close to the line's own.
    line.pull_direction[:] = np.linalg.svd(np.sqrt(line.piece)[:, None] * across)[2][0]
    line.sag_motion[:] = across @ line.pull_direction
    line.sag_mass = line.mass * line.piece @ line.sag_motion**2
    line.swing_motion[:] = shape[0, :-1] / shape[0, -1]


def _shape(line: Record, tension: NDArray[np.float64], along: NDArray[np.float64]) -> NDArray[np.float64]:
    """Return the catenary's reach and height from the anchor in m, for a fairlead tension in N, at lengths `along`."""
    horizontal, vertical = tension
    at_anchor = vertical - line.weight * line.length
    start, here = max(at_anchor, 0) / horizontal, np.maximum(at_anchor + line.weight * along, 0) / horizontal
    scale, strain = horizontal / line.weight, horizontal / line.stiffness
    reach = along * (1 + strain) + scale * (np.arcsinh(here) - np.arcsinh(start) - (here - start))
    height = scale * (np.hypot(1, here) - np.hypot(1, start) + strain * (here**2 - start**2) / 2)
    return np.array([reach, height])
