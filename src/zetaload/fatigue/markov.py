"""Markov matrices: cycles counted in bins of mean and range."""

import math

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.fatigue.cycles import Cycles

MEAN_BINS, RANGE_BINS = 32, 200


class MarkovMatrix:
    """Even bins that span the means from `lowest` to `highest` and the ranges from 0 to `largest`.

    The end bins also take whatever lies beyond them.
    """

    def __init__(self, lowest: float, highest: float, largest: float) -> None:
        self._mean_step, self._range_step = (
            _round_up((highest - lowest) / (MEAN_BINS - 1)),
            _round_up(largest / RANGE_BINS),
        )
        self._lowest = math.floor(lowest / self._mean_step) * self._mean_step
        self.counts = np.zeros((MEAN_BINS, RANGE_BINS))
        self.means = self._lowest + (np.arange(MEAN_BINS) + 0.5) * self._mean_step
        """The centres of the bins."""
        self.ranges = (np.arange(RANGE_BINS) + 0.5) * self._range_step

    def add(self, cycles: Cycles, scales: Floats, repeats: Floats) -> None:
        """Add the cycles with their ranges multiplied by each of `scales`, as often as its entry in `repeats` says."""
        rows = np.minimum(np.maximum((cycles.means - self._lowest) / self._mean_step, 0), MEAN_BINS - 1).astype(int)
        columns = np.minimum((scales / self._range_step)[:, None] * cycles.ranges, RANGE_BINS - 1).astype(int)
        places, counts = rows * RANGE_BINS + columns, repeats[:, None] * cycles.counts
        self.counts += np.bincount(places.ravel(), counts.ravel(), self.counts.size).reshape(self.counts.shape)


def _round_up(step: float) -> float:
    """To two digits. A constant load gets bins of 1."""
    if step <= 0:
        return 1.0
    digit = 10.0 ** (math.floor(math.log10(step)) - 1)
    return (math.floor(step / digit) + 1) * digit
