"""The Markov matrices of the life, and the content of their two files."""

from collections.abc import Sequence
from copy import deepcopy

import numpy as np
import xarray as xr

from zetaload.campaign.summary.conditions import Condition
from zetaload.campaign.summary.damage.life import (
    OWN_UNIT,
    ScaledRun,
    Variables,
    cycles_of,
    described,
    measure,
    timed_runs,
)
from zetaload.core.arrays import Floats
from zetaload.fatigue.cycles import Cycles
from zetaload.fatigue.markov import MarkovMatrix

_RAREST = 1.0  # s in the life; rarer turbulence does not widen the bins, and its cycles end in the last one
_MATRIX = "inflow channel mean_bin range_bin"
_SLOW = "Add it to markov_cycles. It is negative where it takes out half cycles of the runs."


def markov_variables(
    lives: Sequence[Sequence[Condition]], wohler: Floats, slow_cycles: Sequence[Sequence[Cycles]] | None
) -> Variables:
    """Return the cycles of the whole life by mean and range. The inflows share a channel's bins."""
    runs = [timed_runs(life, wohler) for life in lives]
    empty = _empty_matrices([run for life in runs for run in life], slow_cycles)
    matrices = [deepcopy(empty) for _ in lives]
    for life, own in zip(runs, matrices, strict=True):
        for scaled, seconds in life:
            kept = cycles_of(scaled.run)
            for index, (matrix, scales) in enumerate(zip(own, scaled.scales, strict=True)):
                matrix.add(kept.of_channel(index), scales, seconds / kept.seconds)
    means, ranges = zip(*((matrix.means, matrix.ranges) for matrix in empty), strict=True)
    found = {
        "markov_mean": described("channel mean_bin", means, "mean load at the centre of the bin", comment=OWN_UNIT),
        "markov_range": described("channel range_bin", ranges, "range at the centre of the bin", comment=OWN_UNIT),
        "markov_cycles": described(_MATRIX, _counts(matrices), "cycles of the runs in the whole life"),
    }
    if slow_cycles:
        matrices = [deepcopy(empty) for _ in lives]
        for by_channel, own in zip(slow_cycles, matrices, strict=True):
            for cycles, matrix in zip(by_channel, own, strict=True):
                matrix.add(cycles, np.ones(1), np.ones(1))
        found["markov_slow_cycles"] = described(_MATRIX, _counts(matrices), "cycles between the runs", comment=_SLOW)
    return found


def _empty_matrices(
    runs: Sequence[tuple[ScaledRun, Floats]], slow_cycles: Sequence[Sequence[Cycles]] | None
) -> list[MarkovMatrix]:
    """Return a matrix for each channel, with bins that hold all its cycles."""
    lowest, highest = (np.array([measure(scaled.run, name) for scaled, _ in runs]) for name in ("min", "max"))
    scales = np.array([scaled.scales[:, seconds >= _RAREST].max(axis=1, initial=1) for scaled, seconds in runs])
    slow = [[cycles.ranges.max(initial=0) for cycles in by_channel] for by_channel in slow_cycles or ()]
    largest = np.max([*(scales * (highest - lowest)), *slow], axis=0)
    return [*map(MarkovMatrix, lowest.min(axis=0), highest.max(axis=0), largest)]


def _counts(matrices: Sequence[Sequence[MarkovMatrix]]) -> Floats:
    return np.array([[matrix.counts for matrix in by_channel] for by_channel in matrices])


def split_markov(summary: xr.Dataset) -> tuple[xr.Dataset, xr.Dataset]:
    """Return the summary without the Markov matrices, and the content of markov.nc."""
    names = [name for name in summary.data_vars if str(name).startswith("markov_")]
    attributes = {key: summary.attrs[key] for key in ("history", "site", "lifetime_seconds")}
    markov = summary[["unit", *names]].drop_attrs(deep=False)
    return summary.drop_vars(names), markov.assign_attrs(attributes, title="Rainflow cycles of the whole life")


def markov_rows(markov: xr.Dataset) -> list[dict[str, str | float]]:
    """Return the rows of markov.csv: the bins that hold cycles, and each channel's first so that none is missing."""
    cycles, means, ranges = (markov[f"markov_{name}"].values for name in ("cycles", "mean", "range"))
    slow = markov.markov_slow_cycles.values if "markov_slow_cycles" in markov else np.zeros_like(cycles)
    inflows, channels, units = (markov[name].values.tolist() for name in ("inflow", "channel", "unit"))
    is_listed = (cycles != 0) | (slow != 0)
    is_listed[..., 0, 0] = True
    return [
        {
            "inflow": inflows[inflow],
            "channel": channels[channel],
            "unit": units[channel],
            "mean": means[channel, row],
            "range": ranges[channel, column],
            "cycles": cycles[inflow, channel, row, column],
            "slow_cycles": slow[inflow, channel, row, column],
        }
        for inflow, channel, row, column in np.argwhere(is_listed).tolist()
    ]
