"""What is kept of one load series: its DEL and its statistics."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from zetaload.core.errors import InputError
from zetaload.fatigue.cycles import Material, count_cycles, equivalent_load


class Measures(NamedTuple):
    del_1hz: float
    mean: float
    std: float
    min: float
    max: float


class Statistics(NamedTuple):
    mean: float
    std: float
    min: float
    max: float


def series_statistics(values: NDArray[np.float64]) -> Statistics:
    return Statistics(float(values.mean()), float(values.std()), float(values.min()), float(values.max()))


def measure_series(
    time: NDArray[np.float64],
    series: NDArray[np.float64],
    material: Material,
    skip: float = 0.0,
    half_cycle_weight: float = 0.5,
) -> Measures:
    """Of the samples from `skip` seconds after the first one."""
    kept = after_transient(time, skip)
    values, seconds = series[kept], time[-1] - time[kept][0]
    load = equivalent_load(count_cycles(values, half_cycle_weight), material, seconds)
    return Measures(load, *series_statistics(values))


def del_1hz(
    time: ArrayLike, series: ArrayLike, wohler: float, *, skip: float = 0.0, half_cycle_weight: float = 0.5
) -> float:
    """Count a series' rainflow cycles, and return its short-term damage-equivalent load (DEL).

    Parameters
    ----------
    time : array_like
        Rising times in s.
    series : array_like
        The load at each of them, in any unit.
    wohler : float
        The exponent m of the S-N curve, from 1 to 50: usually 3 for steel and 12 for blades.
    skip : float
        The seconds at the start to leave out.
    half_cycle_weight : float
        What a cycle that does not close counts for, from 0 to 1.

    Returns
    -------
    float
        The load range, in the series' unit, that does the same damage if it is repeated once a second:
        (sum of count x range^m / seconds)^(1/m). The cycles are unbinned, and counted by ASTM E1049.
    """
    seconds, values = np.asarray(time, dtype=float), np.asarray(series, dtype=float)
    if seconds.ndim != 1 or seconds.shape != values.shape:
        raise InputError(f"time has shape {seconds.shape} and the series {values.shape}; give one value for each time.")
    return measure_series(seconds, values, Material(wohler), skip, half_cycle_weight).del_1hz


def after_transient(time: NDArray[np.float64], skip: float) -> slice:
    """The samples from `skip` seconds after the first one."""
    if not np.isfinite(time).all():
        raise InputError(
            f"the time of sample {np.argmin(np.isfinite(time)) + 1} is missing; fill it in or remove the row."
        )
    if time.size < 2 or not (np.diff(time) > 0).all():
        raise InputError("time must hold two or more values, each later than the one before.")
    # The margin keeps a sample that rounding has put just before the cut.
    start = int(np.searchsorted(time, time[0] + skip - 1e-3 * (time[1] - time[0])))
    if not skip >= 0 or start > time.size - 2:
        raise InputError(f"cannot skip {skip:g} s of a series of {time[-1] - time[0]:g} s; skip 0 or more, but less.")
    return slice(start, None)
