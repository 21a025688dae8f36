"""From production's runs to one figure for each seed, wind speed and stability, and how likely each is."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from zetaload.campaign.summary.conditions import Condition
from zetaload.campaign.summary.site_weights import Weights
from zetaload.core.arrays import Floats
from zetaload.fatigue.series import Statistics
from zetaload.fatigue.turbulence_levels import at_levels
from zetaload.site.distributions import wind_bin_edges

Arrays = dict[str, NDArray]
"""The summary's variables by name, while they are filled: indexing through xarray would take most of the time."""

Places = tuple[NDArray[np.intp], ...]
"""For each of some rows, its place on each of an array's first axes."""

_EXTREMES = {"min": np.fmin, "max": np.fmax}


def fill_probabilities(
    arrays: Arrays,
    weights: Weights,
    operating_range: tuple[float, float] | None,
    swept: Mapping[float, Sequence[float]],
) -> None:
    """Fill in the site's probabilities of the cases that have a DEL. `swept` holds the zetas of each swept speed."""
    stability = weights.stability
    arrays["wind_probability"] = weights.wind.probabilities(wind_bin_edges(arrays["wind_speed"], operating_range))
    arrays["stability_probability"][:] = 0
    for index, speed in enumerate(arrays["wind_speed"].tolist()):
        arrays["mean_zeta"][index] = stability.mean_zeta(speed)
        if speed in swept:
            arrays["stability_coverage"][index] = stability.coverage(speed, min(swept[speed]), max(swept[speed]))
        for inflow, simulated in enumerate(np.isfinite(arrays["seed_share"][:, index]).any(axis=-1)):
            probability = stability.probabilities(speed, arrays["zeta"][simulated])
            arrays["stability_probability"][inflow, index, simulated] = probability


def cell_of(arrays: Arrays, condition: Condition) -> tuple[int, ...]:
    """Return the places of a condition of production on the axes inflow, wind_speed and zeta."""
    return tuple(int(np.argmax(arrays[axis] == getattr(condition, axis))) for axis in ("inflow", "wind_speed", "zeta"))


def fill_seeds(arrays: Arrays, conditions: list[Condition]) -> None:
    """Fill in each seed's figures. The variants add their damage, and their statistics, by probability."""
    rows, shares = [], np.concatenate([one.variant.probability * one.seed_shares for one in conditions])
    for one in conditions:
        cell = cell_of(arrays, one)
        rows += [(*cell, seed) for seed in np.searchsorted(arrays["seed"], [run.case.seed for run in one.runs[0]])]
        arrays["level_probability"][cell][np.searchsorted(arrays["turbulence_level"], one.levels)] = one.level_shares
        arrays["model_sigma"][cell] = one.model_sigma
        arrays["mean_sigma"][cell] = one.model_sigma * _mean_level(one)
    places = tuple(np.transpose(rows))
    arrays["seed_share"][places] = _pooled(np.add, places, shares)
    loads = np.concatenate([one.loads(arrays["wohler"]) for one in conditions])
    arrays["del_1hz"][places] = _pooled_loads(places, loads, shares, arrays["wohler"])
    for prefix in ("", "motion_") if arrays["motion"].size else ("",):
        for name in Statistics._fields:
            values = np.concatenate([_statistic(one, prefix, name) for one in conditions])
            parts = 1 if name in _EXTREMES else _parts(places, shares)[:, None]
            arrays[prefix + name][places] = _pooled(_EXTREMES.get(name, np.add), places, parts * values)
    _fill_levels(arrays, conditions, places, shares)


def _fill_levels(arrays: Arrays, conditions: list[Condition], of_seeds: Places, shares: Floats) -> None:
    levels = [np.searchsorted(arrays["turbulence_level"], one.levels) for one in conditions for _ in one.seed_shares]
    repeats = [*map(len, levels)]
    *cells, seeds = (np.repeat(axis, repeats) for axis in of_seeds)
    places = (*cells, np.concatenate(levels), seeds)
    loads = np.concatenate([seed.T for one in conditions for seed in one.stacked("del_1hz")])
    arrays["del_by_level"][places] = _pooled_loads(places, loads, np.repeat(shares, repeats), arrays["wohler"])


def _mean_level(condition: Condition) -> float:
    return condition.distribution.power_mean(1) if condition.distribution else 1.0


def _statistic(condition: Condition, prefix: str, name: str) -> Floats:
    """Means and standard deviations are those at the mean level, and extremes those of all levels."""
    values, levels = condition.stacked(prefix + name), condition.levels
    if name in _EXTREMES:
        return np.asarray(_EXTREMES[name].reduce(values, axis=-1))
    if condition.distribution:
        values = at_levels(levels, values, np.clip([_mean_level(condition)], levels[0], levels[-1]))
    return values[..., 0]


def _pooled(combine: np.ufunc, places: Places, values: Floats) -> Floats:
    """Return, for each row of `values`, the sum or the extreme of all rows that have its place."""
    flat = np.ravel_multi_index(places, [axis.max() + 1 for axis in places])
    order = np.argsort(flat, kind="stable")
    _, starts, groups = np.unique(flat[order], return_index=True, return_inverse=True)
    pooled = np.empty_like(values)
    pooled[order] = combine.reduceat(values[order], starts)[groups]
    return pooled


def _parts(places: Places, shares: Floats) -> Floats:
    """Return each row's part of its place. In a place that never occurs, they count equally."""
    shares = np.where(_pooled(np.add, places, shares) > 0, shares, 1.0)
    return shares / _pooled(np.add, places, shares)


def _pooled_loads(places: Places, loads: Floats, shares: Floats, wohler: Floats) -> Floats:
    """Return, over (row, channel), the DEL that does the mean damage of the row's place."""
    largest = _pooled(np.fmax, places, loads)
    damage = _parts(places, shares)[:, None] * (loads / np.where(largest > 0, largest, 1)) ** wohler
    return largest * _pooled(np.add, places, damage) ** (1 / wohler)
