"""Load roses: the bending moment's cycles at each point around a section.

A point's angle runs from the section's x axis towards its y axis. Opposite points have the same ranges, so the angles
span half a turn.
"""

from typing import NamedTuple

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.fatigue.cycles import Material, count_cycles, equivalent_load

_STEP = 10
ANGLES = np.arange(0.0, 180, _STEP)
"""In degrees."""
_BIN_WIDTH = 0.03  # in the logarithm of the range
RELATIVE_RANGES = np.exp(-_BIN_WIDTH * np.arange(180))
"""The centres of a rose's bins of range, divided by the largest range. They reach down to half a per cent."""


class RoseCycles(NamedTuple):
    """What is kept of one run's rose. Its cycles are binned, since there are so many."""

    loads: Floats
    """The 1 Hz DEL of the unbinned cycles, over angle."""
    largest: Floats
    """The largest range, over angle."""
    counts: Floats
    """Over (angle, bin of `RELATIVE_RANGES`)."""


def moment_at(angle: float, about_x: Floats, about_y: Floats) -> Floats:
    """Return Mx sin(angle) - My cos(angle), the moment that stretches the point at `angle` degrees.

    That follows from the bending stress (Mx y - My x) / I in right-handed axes with z along the member. A reaction
    has both signs reversed, which changes no range.
    """
    return np.asarray(about_x * np.sin(np.radians(angle)) - about_y * np.cos(np.radians(angle)))


def count_rose(about_x: Floats, about_y: Floats, seconds: float, wohler: float, half_cycle_weight: float) -> RoseCycles:
    """Return the cycles at each of `ANGLES`, from two moments in one unit that last for `seconds`."""
    counts = np.zeros((ANGLES.size, RELATIVE_RANGES.size), dtype=np.float32)
    rose, material = RoseCycles(np.zeros(ANGLES.size), np.zeros(ANGLES.size), counts), Material(wohler)
    for index, angle in enumerate(ANGLES):
        cycles = count_cycles(moment_at(angle, about_x, about_y), half_cycle_weight)
        rose.loads[index] = equivalent_load(cycles, material, seconds)
        rose.largest[index] = largest = cycles.ranges.max(initial=0)
        bins = np.rint(np.log(largest / cycles.ranges) / _BIN_WIDTH).astype(int)
        rose.counts[index] = np.bincount(bins, cycles.counts, RELATIVE_RANGES.size)[: RELATIVE_RANGES.size]
    return rose


def compass_weights(directions: Floats, shares: Floats) -> Floats:
    """Return the matrix that turns damage over `ANGLES` in the wind's frame into damage over compass bearings.

    In the wind's frame x points downwind, and the angle runs anticlockwise seen from above. Bearings run clockwise
    from north. So in wind from the direction d, the point at the bearing b has the angle d + 180 - b. Damage is taken
    as linear between the counted angles.

    Parameters
    ----------
    directions
        The compass directions that the wind comes from, in degrees.
    shares
        The share of the time of each. They sum to 1.

    Returns
    -------
    Floats
        Over (angle, bearing), where the bearings are `ANGLES` too.
    """
    apart = ANGLES[:, None, None] - (directions - ANGLES[:, None])
    return np.asarray(np.maximum(1 - np.abs((apart + 90) % 180 - 90) / _STEP, 0) @ shares)
