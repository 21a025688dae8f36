"""A life as a list of conditions, each with its runs and the time that they stand for."""

from typing import NamedTuple

import numpy as np

from zetaload.atmosphere.turbulence.distributions import LevelDistribution
from zetaload.campaign.load_cases.variants import Variant
from zetaload.campaign.plan.cases import Case
from zetaload.campaign.summary.counts import Counts
from zetaload.core.arrays import Floats
from zetaload.fatigue.turbulence_levels import far_share, nearest_shares, sum_levels


class Run(NamedTuple):
    """One counted series. Its figures are at [row, column] of those in `counts`."""

    case: Case
    counts: Counts
    row: int
    column: int
    file: str
    """From the results folder."""

    @property
    def del_1hz(self) -> Floats:
        """Over channel."""
        return self.counts.measures["del_1hz"][self.row, self.column]


class Condition(NamedTuple):
    """The runs that differ only in their seed and turbulence level."""

    inflow: str
    load_case: str
    wind_speed: float
    zeta: float
    variant: Variant
    runs: list[list[Run]]
    """Over (level, seed)."""
    seed_shares: Floats
    """They sum to 1."""
    distribution: LevelDistribution | None = None
    """Of the turbulence level. Without one, there is a single level."""
    seconds: float = 0.0
    """How much of the life the runs' damage per counted second stands for. For an event, that is its count in the life
    times its counted seconds."""
    events: float | None = None
    """How often it happens in the life, if it is an event."""
    run_seconds: float = np.nan
    """The mean counted time of its runs."""
    model_sigma: float = np.nan
    """The standard deviation of u at turbulence level 1, in m/s."""

    @property
    def is_event(self) -> bool:
        return self.events is not None

    @property
    def levels(self) -> Floats:
        """The simulated turbulence levels, rising."""
        return np.array([seeds[0].case.turbulence_level for seeds in self.runs])

    @property
    def level_shares(self) -> Floats:
        """The share of the time for which each level is the nearest."""
        return nearest_shares(self.levels, self.distribution) if self.distribution else np.ones(1)

    def stacked(self, name: str) -> Floats:
        """Return a measure over (seed, channel, level), or with `motion_` before it over (seed, motion, level)."""

        def of(run: Run) -> Floats:
            group = run.counts.motions if name.startswith("motion_") else run.counts.measures
            return group[name.removeprefix("motion_")][run.row, run.column]

        return np.moveaxis(np.array([[*map(of, seeds)] for seeds in self.runs]), 0, -1)

    def across_levels(self, loads: Floats, wohler: float) -> Floats:
        """Return the load that does the mean damage across the turbulence, from `loads` whose last axis is level."""
        return sum_levels(self.levels, loads, self.distribution, wohler) if self.distribution else loads[..., 0]

    def loads(self, wohler: Floats) -> Floats:
        """Return the 1 Hz DELs over (seed, channel), summed across the turbulence with each channel's exponent."""
        by_channel = zip(np.moveaxis(self.stacked("del_1hz"), 1, 0), wohler, strict=True)
        return np.stack([self.across_levels(loads, exponent) for loads, exponent in by_channel], axis=-1)

    def far_shares(self, wohler: Floats) -> Floats:
        """Return, over (seed, channel), the share of the damage that is extrapolated far beyond the levels."""
        stack, distribution = self.stacked("del_1hz"), self.distribution
        if not distribution:
            return np.zeros(stack.shape[:2])
        by_channel = zip(np.moveaxis(stack, 1, 0), wohler, strict=True)
        return np.stack([far_share(self.levels, loads, distribution, exponent) for loads, exponent in by_channel], -1)
