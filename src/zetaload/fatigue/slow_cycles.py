"""The cycles between records, which a rainflow count of each record by itself misses.

Both ways return a correction: the cycles of the whole, and with negative counts the records' own half cycles that
these replace. Added to the records' cycles, it counts nothing twice.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from zetaload.core.arrays import Floats
from zetaload.fatigue.cycles import Cycles, count_cycles


def between_records(
    residues: Sequence[Floats], means: Floats, order: NDArray[np.int64], scales: Floats, half_cycle_weight: float
) -> Cycles:
    """Return what a count of the joined records finds beyond the counts of each by itself.

    A cycle that closes within a record also closes in the joined series. So it is enough, and exact, to join the
    records' residues and count those.

    Parameters
    ----------
    residues, means
        The residue and the mean load of each run that the records are made from.
    order
        For each record in turn, its run.
    scales
        For each record, the factor on its run's departures from the mean.
    half_cycle_weight
        What the records' own half cycles have been counted for.
    """
    sizes = np.array([*map(len, residues)])
    record = np.repeat(np.arange(order.size), sizes[order])
    shift = np.cumsum(sizes)[order] - np.cumsum(sizes[order])  # from a point's place in the series to that in the runs
    mean = means[order][record]
    points = mean + scales[record] * (np.concatenate(residues)[np.arange(record.size) + shift[record]] - mean)
    within = record[1:] == record[:-1]
    return _replacing(count_cycles(points), points[:-1][within], points[1:][within], half_cycle_weight)


def largest_cycle(with_lowest: Floats, with_highest: Floats, half_cycle_weight: float) -> Cycles:
    """Return one cycle from the lowest load to the highest, given the residues of the two runs that hold them.

    It replaces the largest half cycle of each of the two.
    """
    low, high = with_lowest.min(), with_highest.max()
    whole = Cycles(np.array([high - low]), np.array([(low + high) / 2]), np.ones(1))
    starts, ends = np.array([low, with_highest.min()]), np.array([with_lowest.max(), high])
    return _replacing(whole, starts, ends, half_cycle_weight)


def _replacing(whole: Cycles, starts: Floats, ends: Floats, half_cycle_weight: float) -> Cycles:
    halves = Cycles(np.abs(ends - starts), (starts + ends) / 2, np.full(starts.size, -half_cycle_weight))
    return Cycles(*map(np.concatenate, zip(whole, halves, strict=True)))
