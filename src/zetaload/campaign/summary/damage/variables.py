"""All that the summary gains from the runs' cycles, with what is assumed for it."""

from collections.abc import Iterator, Sequence

import numpy as np
import xarray as xr

from zetaload.campaign.config.fatigue import Fatigue
from zetaload.campaign.summary.conditions import Condition
from zetaload.campaign.summary.damage.extremes import extreme_variables
from zetaload.campaign.summary.damage.life import OWN_UNIT, Variables, described
from zetaload.campaign.summary.damage.markov import markov_variables
from zetaload.campaign.summary.damage.miner import miner_variables
from zetaload.campaign.summary.damage.roses import rose_doubts, rose_variables
from zetaload.campaign.summary.damage.slow import (
    OperatingRange,
    largest_cycles,
    mast_cycles,
    unmet_share,
    with_slow_cycles,
)
from zetaload.campaign.summary.site_weights import Weights
from zetaload.core.arrays import Floats
from zetaload.core.errors import InputError, blaming
from zetaload.fatigue.cycles import Cycles

_Lives = Sequence[Sequence[Condition]]
_MOST_UNMET = 0.001


def with_damage(
    summary: xr.Dataset,
    conditions: Sequence[Condition],
    fatigue: Fatigue,
    weights: Weights | None,
    operating_range: OperatingRange,
) -> xr.Dataset:
    """Return the summary with its extremes, damage, roses, slow cycles and Markov matrices."""
    lives = [[one for one in conditions if one.inflow == inflow] for inflow in summary.inflow.values]
    found = extreme_variables(lives)
    if not all(seeds[0].counts.cycles for condition in conditions for seeds in condition.runs):
        if fatigue.slow_cycles or any(channel.sn_curve for channel in fatigue.channels.values()):
            raise InputError("the counts hold no cycles; delete counts/ and run again, which simulates nothing.")
        return summary.assign(found)
    stresses = _stresses(fatigue, summary.unit.values)
    slow = _slow_cycles(lives, fatigue, weights, operating_range)
    found |= markov_variables(lives, summary.wohler.values, slow)
    if slow:
        found |= _slow_variables(summary, fatigue, slow)
    if np.isfinite(stresses).any():
        zetas = sorted({condition.zeta for condition in conditions})
        axes = {name: summary[name].values.tolist() for name in ("load_case", "life_wind_speed")} | {"life_zeta": zetas}
        found["life_zeta"] = described("life_zeta", zetas, "stability parameter z/L of any load case")
        found |= miner_variables(lives, axes, fatigue, stresses, slow)
    if fatigue.counted_roses:
        found |= rose_variables(lives, fatigue, stresses, weights.wind_rose if weights else None)
    lines = {
        "assumed": _assumed(fatigue, summary.unit.values, weights),
        "warnings": [*rose_doubts(fatigue), *_slow_doubts(lives[0], fatigue, weights, operating_range)],
    }
    return summary.assign(found).assign_attrs(
        {key: "\n".join([*summary.attrs[key].splitlines(), *more]) for key, more in lines.items()}
    )


def _stresses(fatigue: Fatigue, units: Sequence[str]) -> Floats:
    """Return each channel's MPa under a load of 1, or NaN if it has no curve."""
    stresses = np.full(len(units), np.nan)
    for index, (name, channel) in enumerate(fatigue.channels.items()):
        if channel.sn_curve:
            with blaming(f"fatigue.channels.{name}"):
                stresses[index] = channel.stress_per_load(str(units[index]))
    return stresses


def _slow_cycles(
    lives: _Lives, fatigue: Fatigue, weights: Weights | None, operating_range: OperatingRange
) -> list[list[Cycles]] | None:
    if fatigue.slow_cycles == "mast":
        assert weights and weights.sequence
        return [mast_cycles(life, fatigue, weights.sequence, operating_range) for life in lives]
    return [largest_cycles(life, fatigue.half_cycle_weight) for life in lives] if fatigue.slow_cycles else None


def _slow_variables(summary: xr.Dataset, fatigue: Fatigue, slow: Sequence[Sequence[Cycles]]) -> Variables:
    loads = summary.lifetime_del.sel(weighting="miner").values.copy()
    for inflow, by_channel in enumerate(slow):
        for index, (name, channel) in enumerate(fatigue.channels.items()):
            with blaming(f"fatigue.channels.{name}"):
                own = loads[inflow, index]
                loads[inflow, index] = with_slow_cycles(own, by_channel[index], channel, fatigue.reference_cycles)
    long_name = "lifetime DEL by Miner's rule, with the cycles between the runs"
    return {"lifetime_del_with_slow_cycles": described("inflow channel", loads, long_name, comment=OWN_UNIT)}


def _assumed(fatigue: Fatigue, units: Sequence[str], weights: Weights | None) -> Iterator[str]:
    """Each line is a label, a colon and a text."""
    for (name, channel), unit in zip(fatigue.channels.items(), units, strict=True):
        if channel.sn_curve:
            yield f"Damage of {name}: {channel.description(str(unit))}"
    if any(rose.support for rose in fatigue.counted_roses.values()):
        if weights and (rose := weights.wind_rose):
            by_speed = "its shares at each speed" if rose.wind_speeds else "the same shares at every speed"
            yield (
                f"Wind rose: the wind blows from the centres of the site's {len(rose.directions)} sectors, with "
                f"{by_speed}; rotor, waves and any floater turn with it"
            )
        else:
            yield "Wind rose: none is known, so the support's rose has all wind from the north; see site.wind_rose"
    if fatigue.slow_cycles == "mast":
        assert weights and weights.sequence
        yield (
            f"Slow cycles: the mast's {weights.sequence.seconds / 86400:.0f} days repeat all through the life, with no "
            "outage or fault; any starts and stops among the load cases count beside the swings at cut-in and cut-out"
        )
    elif fatigue.slow_cycles:
        yield "Slow cycles: only one, between the extremes of the runs"


def _slow_doubts(
    life: Sequence[Condition], fatigue: Fatigue, weights: Weights | None, operating_range: OperatingRange
) -> Iterator[str]:
    if not (fatigue.slow_cycles == "mast" and weights and weights.sequence):
        return
    if (unmet := unmet_share(life, weights.sequence, operating_range)) > _MOST_UNMET:
        yield (
            f"{unmet:.1%} of the mast's records lie outside the operating range, where nothing was simulated, so the "
            "slow cycles miss the swing to a parked rotor; add an idling load case."
        )
