"""Damage summed across the distribution of turbulence, from the DELs of one box at a few levels.

The DEL is nearly linear in sigma, so two or three levels do. benchmarks/turbulence_levels.py measures how well.
"""

import math
from collections.abc import Iterable

import numpy as np

from zetaload.atmosphere.turbulence.distributions import LevelDistribution
from zetaload.core.arrays import Floats
from zetaload.fatigue.lifetime import power_sum, shares

# Every level is a power of this, whatever the site, so that another site finds its cases already simulated.
LEVEL_RATIO = 1.75
# The levels must not depend on the channels' exponents either. They are chosen for the usual one of blades.
_DESIGN_WOHLER = 12
_MARGIN = 1.15
_FEWEST_POWER = -8


def spanning_levels(distributions: Iterable[LevelDistribution]) -> tuple[float, ...]:
    """Two or more levels, from about each distribution's mean to above its equivalent level for m = 12."""
    lowest, highest = math.inf, 0.0
    for one in distributions:
        lowest = min(lowest, _MARGIN * one.power_mean(1))
        highest = max(highest, min(_MARGIN * one.power_mean(_DESIGN_WOHLER), one.levels.max()))
    first = math.floor(_power_of(lowest))
    last = max(math.ceil(_power_of(highest)), first + 1)
    return tuple(float(f"{LEVEL_RATIO**power:.3g}") for power in range(first, last + 1))


def at_levels(simulated: Floats, values: Floats, wanted: Floats) -> Floats:
    """`values`, whose last axis has the `simulated` levels, at the `wanted` ones: linear between and beyond them."""
    below = np.clip(np.searchsorted(simulated, wanted) - 1, 0, simulated.size - 2)
    part = (wanted - simulated[below]) / np.diff(simulated)[below]
    return values[..., below] * (1 - part) + values[..., below + 1] * part


def sum_levels(simulated: Floats, loads: Floats, distribution: LevelDistribution, wohler: float) -> Floats:
    """The DEL that does the mean damage: (sum of P(level) DEL(level)^m)^(1/m).

    Parameters
    ----------
    simulated : Floats
        Two or more rising levels.
    loads : Floats
        DELs in any unit, with the simulated levels on the last axis, which the result lacks.
    distribution : LevelDistribution
        P(level).
    wohler : float
        The exponent m.
    """
    return power_sum(_loads_at(simulated, loads, distribution.levels), distribution.probability, wohler)


def far_share(simulated: Floats, loads: Floats, distribution: LevelDistribution, wohler: float) -> Floats:
    """The share of the damage in `sum_levels` from levels more than a step above those simulated, or two below."""
    levels = distribution.levels
    is_far = (levels > simulated[-1] * LEVEL_RATIO) | (levels < simulated[0] / LEVEL_RATIO**2)
    return shares(_loads_at(simulated, loads, levels), distribution.probability, wohler)[..., is_far].sum(axis=-1)


def nearest_shares(simulated: Floats, distribution: LevelDistribution) -> Floats:
    """The share of the time for which each simulated level is the nearest."""
    order = np.argsort(distribution.levels)
    levels, probability = distribution.levels[order], distribution.probability[order]
    below = np.interp((simulated[:-1] + simulated[1:]) / 2, levels, np.cumsum(probability) - probability / 2, 0, 1)
    return np.diff([0, *below, 1])


def stand_ins(
    simulated: Floats, loads: Floats, distribution: LevelDistribution, wohler: Floats, step: float
) -> list[tuple[Floats, Floats]]:
    """Return, for each simulated level, the DELs to which its cycles are scaled and the probability of each.

    A level of the distribution has the DEL of `sum_levels`. Its cycles are those of the two nearest simulated levels,
    each scaled to that DEL, in the shares of a linear interpolation. So the cycles do the damage of `sum_levels` on a
    curve of one slope, and have a simulated run's shape on any other.

    Parameters
    ----------
    simulated, distribution
        As in `sum_levels`.
    loads
        DELs over (..., channel, simulated level).
    wohler
        Over channel.
    step
        Levels whose logarithms lie within such a step are joined, at the DEL that does their damage.

    Returns
    -------
    list
        For each simulated level, DELs over (..., channel, stand-in) and probabilities over stand-in.
    """
    order = np.argsort(distribution.levels)
    levels, probability = distribution.levels[order], distribution.probability[order]
    parts = probability * at_levels(simulated, np.eye(simulated.size), np.clip(levels, simulated[0], simulated[-1]))
    scale, found = np.maximum(loads.max(axis=-1, keepdims=True), 1e-300), []
    damage = (_loads_at(simulated, loads, levels) / scale) ** wohler[:, None]
    steps = np.log(np.maximum(levels, simulated[0] / LEVEL_RATIO**2)) // step
    for part in parts:
        joined = (steps[:, None] == np.unique(steps[part > 0])) * part[:, None]
        shares_of_time = joined.sum(axis=0)
        found.append((scale * (damage @ joined / shares_of_time) ** (1 / wohler[:, None]), shares_of_time))
    return found


def _loads_at(simulated: Floats, loads: Floats, wanted: Floats) -> Floats:
    """A DEL that happens to fall between the last two levels is held beyond them, and none falls below zero."""
    return np.maximum(at_levels(simulated, loads, wanted), np.where(wanted > simulated[-1], loads[..., -1:], 0))


def _power_of(level: float) -> float:
    return round(math.log(max(level, LEVEL_RATIO**_FEWEST_POWER), LEVEL_RATIO), 9)
