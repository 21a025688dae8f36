"""Miner's damage and the life in years of the channels that have an S-N curve."""

from collections.abc import Mapping, Sequence
from itertools import compress

import numpy as np

from zetaload.campaign.config.fatigue import Fatigue
from zetaload.campaign.summary.conditions import Condition
from zetaload.campaign.summary.damage.life import (
    FINE_STEP,
    Variables,
    cycles_of,
    described,
    life_sum,
    ratio,
    scaled_runs,
    with_ends,
    years_of_life,
)
from zetaload.core.arrays import Floats
from zetaload.fatigue.cycles import Cycles, Material, equivalent_load, goodman_ranges

# By the name in the variables: the field of a condition, and the summary's axis of its values.
_SPLITS = {
    "load_case": ("load_case", "load_case"),
    "speed": ("wind_speed", "life_wind_speed"),
    "stability": ("zeta", "life_zeta"),
}
_WITH_CURVE = "Empty for a channel without an S-N curve."


def miner_variables(
    lives: Sequence[Sequence[Condition]],
    axes: Mapping[str, Sequence[object]],
    fatigue: Fatigue,
    stresses: Floats,
    slow_cycles: Sequence[Sequence[Cycles]] | None,
) -> Variables:
    """Return the damage and the life, and the damage of each load case, wind speed and stability.

    Parameters
    ----------
    lives
        Each inflow's conditions.
    axes
        The labels of load_case, life_wind_speed and life_zeta.
    stresses
        For each channel the MPa under a load of 1, or NaN if it has no curve.
    slow_cycles
        For each inflow and channel, those between the runs.
    """
    rates = [[_damage_rates(condition, fatigue, stresses) for condition in life] for life in lives]
    found: Variables = {}
    for name, (field, axis) in _SPLITS.items():
        parts = [
            [_damage(life, own, stresses, [getattr(one, field) == label for one in life]) for label in axes[axis]]
            for life, own in zip(lives, rates, strict=True)
        ]
        long_name = f"damage of the runs by {name.replace('_', ' ')}"
        found |= with_ends(f"damage_by_{name}", f"inflow {axis} channel", parts, long_name, comment=_WITH_CURVE)
    damage = np.array(
        [_damage(life, own, stresses, [True] * len(life)) for life, own in zip(lives, rates, strict=True)]
    )
    if slow_cycles:
        slow = np.array([_slow_damage(own, fatigue, stresses) for own in slow_cycles])
        found["slow_cycle_damage"] = described("inflow channel", slow, "part of damage from cycles between the runs")
        damage += slow[..., None]
    factors = [channel.design_fatigue_factor for channel in fatigue.channels.values()]
    life = years_of_life(damage, fatigue.lifetime_years)
    return found | {
        **with_ends("damage", "inflow channel", damage, "damage of the life by Miner's rule", comment=_WITH_CURVE),
        **with_ends("life_years", "inflow channel", life, "time until the damage is 1", units="common_year"),
        "design_fatigue_factor": described("channel", factors, "factor on damage that gives the design damage"),
        "stress_per_load": described("channel", stresses, "stress on the S-N curve under a load of 1", "MPa"),
    }


def _damage_rates(condition: Condition, fatigue: Fatigue, stresses: Floats) -> Floats:
    """Return the damage per second, over (seed, channel)."""
    channels = list(fatigue.channels.values())
    rates, wohler = np.zeros((condition.seed_shares.size, len(channels))), np.array([one.wohler for one in channels])
    for scaled in scaled_runs(condition, condition.stacked("del_1hz"), wohler, FINE_STEP):
        kept = cycles_of(scaled.run)
        for index in np.flatnonzero(np.isfinite(stresses)).tolist():
            channel, cycles = channels[index], kept.of_channel(index)
            cycles = cycles._replace(ranges=goodman_ranges(cycles, channel))
            # Dividing by the DEL of the kept cycles, and not by the run's, takes their rounding out.
            scales = ratio(scaled.loads[index], equivalent_load(cycles, Material(channel.wohler), kept.seconds))
            damage = channel.curve.miner_sum(cycles.ranges, cycles.counts, stresses[index] * scales)
            rates[scaled.seed, index] += scaled.shares @ damage / kept.seconds
    return rates


def _damage(life: Sequence[Condition], rates: Sequence[Floats], stresses: Floats, taken: Sequence[bool]) -> Floats:
    """Return the damage of the conditions that are `taken`, over (channel, field of `Interval`)."""
    damage, conditions = np.full((stresses.size, 3), np.nan), list(compress(life, taken))
    for index in np.flatnonzero(np.isfinite(stresses)):
        damage[index] = life_sum(conditions, [rate[:, index] for rate in compress(rates, taken)])
    return damage


def _slow_damage(by_channel: Sequence[Cycles], fatigue: Fatigue, stresses: Floats) -> list[float]:
    return [
        channel.curve.miner_sum(goodman_ranges(cycles, channel), cycles.counts, np.array([stress])).item()
        if channel.sn_curve
        else np.nan
        for cycles, channel, stress in zip(by_channel, fatigue.channels.values(), stresses, strict=True)
    ]
