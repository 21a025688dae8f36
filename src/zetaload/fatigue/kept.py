"""The cycles that are kept of one run, so that another curve, section, lifetime or site needs no new count."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.fatigue.cycles import Cycles, Rainflow
from zetaload.fatigue.roses import RoseCycles

# Steps across the series' whole span. Each doubling costs a bit on disk for every cycle.
_RANGE_STEPS, _MEAN_STEPS = 2**15, 2**10


class RunCycles(NamedTuple):
    seconds: float
    """The time that is counted."""
    half_cycle_weight: float
    channels: Sequence[Rainflow]
    roses: Sequence[RoseCycles]

    def of_channel(self, index: int) -> Cycles:
        return self.channels[index].cycles(self.half_cycle_weight)


def compact(counted: Rainflow) -> Rainflow:
    """Return the closed cycles rounded and by rising range, in which form each compresses to about two bytes."""
    if not counted.ranges.size:
        return counted
    span, order = float(np.ptp(counted.residue)), np.argsort(counted.ranges)
    ranges = _rounded(counted.ranges[order], span / _RANGE_STEPS)
    return Rainflow(ranges, _rounded(counted.means[order], span / _MEAN_STEPS), counted.residue)


def _rounded(values: Floats, largest_step: float) -> Floats:
    """To multiples of a power of two, whose last bits are zeros."""
    step = 2.0 ** math.floor(math.log2(largest_step))
    return (np.rint(values / step) * step).astype(np.float32)
