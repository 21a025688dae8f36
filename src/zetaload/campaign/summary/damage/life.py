"""The life of one inflow as its runs, each standing in for a range of turbulence."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike

from zetaload.campaign.summary.conditions import Condition, Run
from zetaload.campaign.summary.whole_life import weigh_conditions
from zetaload.core.arrays import Floats
from zetaload.fatigue.kept import RunCycles
from zetaload.fatigue.turbulence_levels import stand_ins
from zetaload.fatigue.uncertainty import Interval, seed_interval

# The steps within which turbulence levels are joined. The finer one moves a damage of two slopes by about 0.1 %.
FINE_STEP, _COARSE_STEP = 0.05, 0.12
OWN_UNIT = "In each channel's own unit, which the variable `unit` gives."

Variables = dict[str, xr.Variable]


class ScaledRun(NamedTuple):
    """A run whose cycles occur in the life at several sizes."""

    run: Run
    seed: int
    """Its place among the condition's seeds."""
    loads: Floats
    """The 1 Hz DELs to which the cycles are scaled, over (channel or angle, size)."""
    shares: Floats
    """Of the seed's time, over size."""

    @property
    def scales(self) -> Floats:
        """The factors on the run's ranges, over (channel, size)."""
        return ratio(self.loads, self.run.del_1hz[:, None])


def cycles_of(run: Run) -> RunCycles:
    assert run.counts.cycles
    return run.counts.cycles(run.row, run.column)


def measure(run: Run, name: str) -> Floats:
    """Return a field of `Measures`, over channel."""
    return np.asarray(run.counts.measures[name][run.row, run.column])


def ratio(loads: Floats, own: ArrayLike) -> Floats:
    """Return the DELs divided by a run's own, or 1 where it has none."""
    return np.divide(loads, own, out=np.ones(loads.shape), where=np.greater(own, 0))


def scaled_runs(condition: Condition, loads: Floats, wohler: Floats, step: float) -> Iterator[ScaledRun]:
    """Yield each run of a condition. `loads` are 1 Hz DELs over (seed, channel or angle, level)."""
    by_level = [(loads, np.ones(1))]
    if condition.distribution:
        by_level = stand_ins(condition.levels, loads, condition.distribution, wohler, step)
    for runs, (scaled, shares) in zip(condition.runs, by_level, strict=True):
        if shares.size:
            yield from (ScaledRun(run, seed, scaled[seed], shares) for seed, run in enumerate(runs))


def timed_runs(life: Sequence[Condition], wohler: Floats) -> list[tuple[ScaledRun, Floats]]:
    """Return each run with the seconds of the life for which it stands at each of its sizes."""
    return [
        (scaled, condition.seconds * condition.seed_shares[scaled.seed] * scaled.shares)
        for condition in life
        for scaled in scaled_runs(condition, condition.stacked("del_1hz"), wohler, _COARSE_STEP)
    ]


def life_sum(conditions: Sequence[Condition], by_seed: Sequence[Floats], power: float = 1) -> Interval:
    """Return (sum of seconds x value^power)^(1 / power) with its seed interval, from each condition's seeds' values."""
    return seed_interval(weigh_conditions(conditions, by_seed, power)) if conditions else Interval(0.0, 0.0, 0.0)


def described(dimensions: str, values: ArrayLike, long_name: str, units: str = "1", comment: str = "") -> xr.Variable:
    """Return a variable of the summary. `dimensions` are parted by spaces, and text gets no units."""
    array = np.asarray(values)
    attributes = {"long_name": long_name, "units": "" if array.dtype.kind == "U" else units, "comment": comment}
    return xr.Variable(dimensions.split(), array, {key: text for key, text in attributes.items() if text})


def with_ends(name: str, dimensions: str, intervals: ArrayLike, long_name: str, **attributes: str) -> Variables:
    """Return a variable and the two ends of its interval, from `intervals` whose last axis is an `Interval`."""
    value, low, high = np.moveaxis(np.asarray(intervals), -1, 0)
    end = f"end of the 95 % seed interval of the {long_name}"
    return {
        name: described(dimensions, value, long_name, **attributes),
        f"{name}_low": described(dimensions, low, f"lower {end}", **attributes),
        f"{name}_high": described(dimensions, high, f"upper {end}", **attributes),
    }


def years_of_life(damage: Floats, lifetime_years: float) -> Floats:
    """Return the years until the damage is 1, with the ends of each `Interval` along the last axis exchanged."""
    with np.errstate(divide="ignore"):
        return lifetime_years / damage[..., [0, 2, 1]]
