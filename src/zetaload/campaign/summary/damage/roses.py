"""The lifetime DEL and the damage around each section that has a load rose."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import xarray as xr

from zetaload.campaign.config.channels import Channel
from zetaload.campaign.config.fatigue import Fatigue, Rose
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
from zetaload.fatigue.lifetime import power_sum
from zetaload.fatigue.roses import ANGLES, RELATIVE_RANGES, compass_weights
from zetaload.site.wind_rose import WindRose

_ALWAYS_NORTH = WindRose((0.0,), ((1.0,),))
_FRAMES = {
    True: "compass bearing of the point, clockwise from north",
    False: "angle of the point from x (a blade's suction side) towards y (its trailing edge)",
}
_ROSE_UNIT = "In the unit of the channel that `rose_channel` names."


class _Place(NamedTuple):
    """A rose with what it takes from its channels."""

    rose: Rose
    channel: Channel
    stress: float
    """In MPa under a moment of 1; NaN if the rose has no damage."""


def rose_variables(
    lives: Sequence[Sequence[Condition]], fatigue: Fatigue, stresses: Floats, wind_rose: WindRose | None
) -> Variables:
    """Return each rose's DELs and damage, with the worst angle. The other arguments are those of `miner_variables`."""
    roses, stress_of = fatigue.counted_roses, dict(zip(fatigue.channels, stresses, strict=True))
    places = [
        _Place(
            rose, fatigue.channels[rose.about_y], stress_of[rose.about_y] if _is_one_detail(rose, fatigue) else np.nan
        )
        for rose in roses.values()
    ]
    loads, damage = np.full((2, len(lives), len(places), ANGLES.size, 3), np.nan)
    for inflow, life in enumerate(lives):
        by_condition = [_by_seed(condition, places, wind_rose or _ALWAYS_NORTH) for condition in life]
        for index, place in enumerate(places):
            own_loads, rates = zip(*(found[index] for found in by_condition), strict=True)
            wohler = place.channel.wohler
            loads[inflow, index] = _around(life, own_loads, wohler) / fatigue.reference_cycles ** (1 / wohler)
            if np.isfinite(place.stress):
                damage[inflow, index] = _around(life, rates, 1)
    found = {
        "rose": described("rose", list(roses), "section that has a load rose"),
        "rose_angle": described("rose_angle", ANGLES, "point on the section; the opposite one is the same", "degree"),
        "rose_frame": described("rose", [_FRAMES[rose.support] for rose in roses.values()], "meaning of rose_angle"),
        "rose_is_support": described(
            "rose", [float(rose.support) for rose in roses.values()], "1 for compass bearings"
        ),
        "rose_channel": described("rose", [rose.about_y for rose in roses.values()], "channel whose settings it has"),
        **with_ends("rose_del", "inflow rose rose_angle", loads, "lifetime DEL at the point", comment=_ROSE_UNIT),
        "rose_del_angle": _worst_angle(loads, "DEL"),
    }
    if np.isfinite(damage).any():
        life_years = years_of_life(damage, fatigue.lifetime_years)
        found |= with_ends("rose_damage", "inflow rose rose_angle", damage, "damage at the point")
        found |= with_ends("rose_life_years", "inflow rose rose_angle", life_years, "life there", units="common_year")
        found["rose_damage_angle"] = _worst_angle(damage, "damage")
    return found


def rose_doubts(fatigue: Fatigue) -> Iterator[str]:
    for name, rose in fatigue.counted_roses.items():
        if not _is_one_detail(rose, fatigue):
            yield (
                f"the rose {name} has no damage, since {rose.about_x} and {rose.about_y} differ in their section or "
                f"S-N curve; give both the same, or give them to {rose.about_y} alone."
            )


def _is_one_detail(rose: Rose, fatigue: Fatigue) -> bool:
    about_x, about_y = fatigue.channels[rose.about_x], fatigue.channels[rose.about_y]
    return about_x.sn_curve is None or about_x.detail == about_y.detail


def _by_seed(condition: Condition, places: list[_Place], wind_rose: WindRose) -> list[tuple[Floats, Floats]]:
    """Return, for each rose, the 1 Hz DELs and the damage per second over (seed, angle)."""
    kept = [[cycles_of(run).roses for run in seeds] for seeds in condition.runs]
    to_compass = compass_weights(np.array(wind_rose.directions), wind_rose.shares_at(condition.wind_speed))
    found = []
    for index, place in enumerate(places):
        wohler, turn = place.channel.wohler, to_compass if place.rose.support else np.eye(ANGLES.size)
        by_level = np.stack([[roses[index].loads for roses in seeds] for seeds in kept], axis=-1)
        loads = power_sum(condition.across_levels(by_level, wohler)[:, None], turn.T, wohler)
        rates = _damage_rates(condition, by_level, index, place) if np.isfinite(place.stress) else 0 * loads
        found.append((loads, rates @ turn))
    return found


def _damage_rates(condition: Condition, loads: Floats, index: int, place: _Place) -> Floats:
    """Return the damage per second over (seed, angle), from the DELs over (seed, angle, level)."""
    rates, wohler = np.zeros(loads.shape[:2]), place.channel.wohler
    for scaled in scaled_runs(condition, loads, np.full(ANGLES.size, wohler), FINE_STEP):
        kept = cycles_of(scaled.run)
        ranges, counts = kept.roses[index].largest[:, None] * RELATIVE_RANGES, kept.roses[index].counts
        # Scaling the binned cycles to the DEL of the unbinned ones takes most of the binning out.
        scales = ratio(scaled.loads, power_sum(ranges, counts.astype(float) / kept.seconds, wohler)[:, None])
        damage = place.channel.curve.miner_sum(ranges, counts, place.stress * scales)
        rates[scaled.seed] += damage @ scaled.shares / kept.seconds
    return rates


def _around(life: Sequence[Condition], by_seed: Sequence[Floats], power: float) -> Floats:
    """Return `life_sum` over (angle, field of `Interval`), from each condition's values over (seed, angle)."""
    return np.array([life_sum(life, [values[:, angle] for values in by_seed], power) for angle in range(ANGLES.size)])


def _worst_angle(intervals: Floats, what: str) -> xr.Variable:
    values = intervals[..., 0]
    worst = np.where(np.isfinite(values[..., 0]), ANGLES[values.argmax(axis=-1)], np.nan)
    return described("inflow rose", worst, f"angle of the largest {what}", "degree")
