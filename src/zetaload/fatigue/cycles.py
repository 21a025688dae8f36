"""Rainflow cycles (ASTM E1049-85, section 5.4.4) and the damage-equivalent load of one series."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import rainflow
from numpy.typing import NDArray

from zetaload.core.arrays import Floats
from zetaload.core.errors import InputError

MAX_WOHLER = 50
_FEWEST_IN_A_PASS = 5  # a pass with numpy that takes out no more cycles is slower than plain Python


@dataclass(frozen=True)
class Material:
    """How the cycles of one channel turn into damage."""

    wohler: float
    """The exponent m of the S-N curve."""
    ultimate_load: float | None = None
    """In the channel's unit. Giving it switches the Goodman correction on."""
    fixed_mean: float = 0.0
    """The mean load that the Goodman correction refers every cycle to."""

    def __post_init__(self) -> None:
        if not 1 <= self.wohler <= MAX_WOHLER:
            raise InputError(f"wohler is {self.wohler:g}; give 1 to {MAX_WOHLER}, such as 3 (steel) or 12 (blades).")
        if self.ultimate_load is None:
            if self.fixed_mean:
                raise InputError("fixed_mean belongs to the Goodman correction; give ultimate_load too.")
        elif not abs(self.fixed_mean) < self.ultimate_load < math.inf:
            raise InputError(f"ultimate_load is {self.ultimate_load:g}; it must be above {abs(self.fixed_mean):g}.")


class Cycles(NamedTuple):
    ranges: NDArray[np.float64]
    means: NDArray[np.float64]
    counts: NDArray[np.float64]


class Rainflow(NamedTuple):
    """All that a rainflow count finds in a series."""

    ranges: Floats
    """Of the closed cycles."""
    means: Floats
    residue: Floats
    """The turning points that close no cycle, in the order of time. Each step between two is a half cycle."""

    def cycles(self, half_cycle_weight: float) -> Cycles:
        """Return the closed cycles, which count as 1, and then the half cycles."""
        start, end = self.residue[:-1], self.residue[1:]
        return Cycles(
            np.concatenate((self.ranges, np.abs(end - start))),
            np.concatenate((self.means, (start + end) / 2)),
            np.repeat((1.0, half_cycle_weight), (self.ranges.size, start.size)),
        )


def check_half_cycle_weight(weight: float) -> None:
    if not 0 <= weight <= 1:
        raise InputError(f"half_cycle_weight is {weight:g}; give 0 to 1 (0.5 is usual).")


def turning_points(series: NDArray[np.float64]) -> NDArray[np.float64]:
    """The first value, every peak and valley, and the last value. A plateau counts once."""
    is_new = series[1:] != series[:-1]
    distinct = series if is_new.all() else series[np.append(True, is_new)]
    if distinct.size < 3:
        return distinct
    rising = distinct[1:] > distinct[:-1]
    return distinct[np.concatenate(([True], rising[1:] != rising[:-1], [True]))]


def count_cycles(series: NDArray[np.float64], half_cycle_weight: float = 0.5) -> Cycles:
    """The unbinned rainflow cycles of a series, with their ranges and means in its unit.

    A closed cycle counts as 1, and one that does not close as `half_cycle_weight`.
    """
    check_half_cycle_weight(half_cycle_weight)
    return rainflow_count(series).cycles(half_cycle_weight)


def rainflow_count(series: NDArray[np.float64]) -> Rainflow:
    """Return a series' closed cycles and its residue."""
    if not np.isfinite(series).all():
        raise InputError("the series has missing or infinite values; cycles cannot be counted across them.")
    points, starts, ends = _take_inner_cycles(turning_points(series))
    if points.size > 2:  # rainflow 3.2 finds nothing in two points
        found = np.array([cycle[2:] for cycle in rainflow.extract_cycles(points.tolist())])
        closed = found[found[:, 0] == 1, 1:].astype(int)
        starts.append(points[closed[:, 0]])
        ends.append(points[closed[:, 1]])
        points = np.delete(points, closed.ravel())
    start, end = np.concatenate([[], *starts]), np.concatenate([[], *ends])
    return Rainflow(np.abs(end - start), (start + end) / 2, points)


def _take_inner_cycles(points: Floats) -> tuple[Floats, list[Floats], list[Floats]]:
    """Return the turning points that are left, and the starts and ends of the cycles taken out.

    A range that is smaller than the one before it and no larger than the next is a closed cycle, whatever else the
    series holds. Taking all such at once leaves little for the `rainflow` package, which is pure Python.
    """
    starts, ends = list[Floats](), list[Floats]()
    while True:
        ranges = np.abs(points[1:] - points[:-1])
        inner = ((ranges[1:-1] < ranges[:-2]) & (ranges[1:-1] <= ranges[2:])).nonzero()[0] + 1
        if inner.size <= _FEWEST_IN_A_PASS + points.size // 1000:
            return points, starts, ends
        starts.append(points[inner])
        ends.append(points[inner + 1])
        is_left = np.ones(points.size, dtype=bool)
        is_left[inner] = is_left[inner + 1] = False
        points = points[is_left]


def equivalent_load(cycles: Cycles, material: Material, equivalent_cycles: float) -> float:
    """The range that does the same damage in N_eq cycles: (sum of count x range^m / N_eq)^(1/m), by Miner's rule.

    It has the unit of the cycles' ranges. For the 1 Hz DEL, `equivalent_cycles` is the series' length in seconds.
    """
    ranges = goodman_ranges(cycles, material)
    largest = ranges.max(initial=0.0)
    if largest == 0:
        return 0.0
    damage = cycles.counts @ (ranges / largest) ** material.wohler
    return float(largest * (damage / equivalent_cycles) ** (1 / material.wohler))


def goodman_ranges(cycles: Cycles, material: Material) -> NDArray[np.float64]:
    """Each range times (L - |fixed mean|) / (L - |its own mean|), if the material has an ultimate load L."""
    if material.ultimate_load is None:
        return cycles.ranges
    margin = material.ultimate_load - np.abs(cycles.means)
    if (margin <= 0).any():
        raise InputError(
            f"a cycle's mean load of {np.abs(cycles.means).max():g} reaches the ultimate_load of "
            f"{material.ultimate_load:g}; give the ultimate load in the channel's unit."
        )
    return cycles.ranges * (material.ultimate_load - abs(material.fixed_mean)) / margin
