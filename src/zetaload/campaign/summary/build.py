"""Weight a campaign's short-term DELs with its site."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from datetime import UTC, datetime
from itertools import product
from typing import NamedTuple, Protocol

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from zetaload import __version__
from zetaload.campaign.config.fatigue import Fatigue
from zetaload.campaign.config.schema import Config
from zetaload.campaign.load_cases.variants import PlacedSweep
from zetaload.campaign.summary.conditions import Condition
from zetaload.campaign.summary.counts import Counts
from zetaload.campaign.summary.damage.variables import with_damage
from zetaload.campaign.summary.file import VARIABLES
from zetaload.campaign.summary.levels import Arrays
from zetaload.campaign.summary.remarks import Remarks
from zetaload.campaign.summary.runs import Runs
from zetaload.campaign.summary.site_weights import Weights
from zetaload.campaign.summary.whole_life import (
    add_loads,
    event_time_lines,
    fill_damage_shares,
    fill_occurrences,
    weigh_conditions,
)
from zetaload.fatigue.equivalent_stability import equivalent_stability
from zetaload.fatigue.lifetime import SECONDS_PER_YEAR, WEIGHTINGS, combine_seeds, lifetime_factor, power_sum, shares
from zetaload.fatigue.uncertainty import WeightedLoad, ratio_interval, seed_interval, weigh
from zetaload.fatigue.uneven_seeds import even_seeds

_ENDS = ("", "_low", "_high")
_NO_REMARKS = Remarks()
_EVEN = "del_of_even_seeds"  # del_1hz as `even_seeds` gives it; not stored


class CountedRuns(Protocol):
    """Short-term DELs with their probabilities, from a campaign or from a user's own files."""

    labels: Arrays
    """The summary's axes and what describes their entries, but for those that `Fatigue` gives."""
    site_name: str
    operating_range: tuple[float, float] | None
    has_sweep: bool
    """Whether an inflow was run at several stabilities for a wind speed."""
    warnings: list[str]
    """A line for each run that gave a warning."""

    @property
    def weights(self) -> Weights | None:
        """The site's, unless each run comes with its probability."""

    @property
    def production(self) -> Collection[str]:
        """The load cases that `del_1hz` holds."""

    def fill(self, arrays: Arrays, method: str | None) -> list[Condition]:
        """Fill in production's figures and probabilities, under a mast's stability method or the site's own.

        It returns the conditions of all load cases, with the seconds that they stand for.
        """


class Summary(NamedTuple):
    dataset: xr.Dataset
    """The content of summary.nc, but for the attribute `config`."""
    conditions: list[Condition]


def summarise(
    config: Config, counted: Iterable[tuple[PlacedSweep, Counts]], weights: Weights, remarks: Remarks = _NO_REMARKS
) -> Summary:
    """Return a campaign's summary. A model such as mast-mean must be in numbers."""
    return summarise_runs(Runs(config, counted, weights), config.fatigue, config.baseline, remarks)


def summarise_runs(runs: CountedRuns, fatigue: Fatigue, baseline: str | None, remarks: Remarks) -> Summary:
    """Return the runs' DELs summed to lifetime DELs, with their intervals and ratios."""
    arrays = _blank(runs.labels, fatigue)
    for index, method in enumerate(arrays["stability_method"]):
        _add_lifetime(arrays, runs.fill(arrays, method), runs.production, fatigue, baseline)
        for end in _ENDS:
            arrays[f"lifetime_del_by_method{end}"][index] = arrays[f"lifetime_del{end}"]
    conditions = runs.fill(arrays, None)
    _add_lifetime(arrays, conditions, runs.production, fatigue, baseline)
    _add_load_cases(arrays, conditions, fatigue)
    if runs.has_sweep:
        _add_equivalent_stability(arrays)
    if news := [line for line in runs.warnings if line.partition(": ")[2] not in remarks.warnings]:
        first = f"{len(news):,} of the runs gave a warning. The first is that of {news[0]}"
        remarks = replace(remarks, warnings=(*remarks.warnings, first))
    remarks = replace(remarks, assumed=(*remarks.assumed, *event_time_lines(conditions, fatigue.lifetime_years)))
    attributes = {
        "history": f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ} written by zetaload {__version__}",
        "zetaload_version": __version__,
        "lifetime_seconds": _seconds(fatigue),
        "reference_cycles": float(fatigue.reference_cycles),
        "site": runs.site_name,
        **remarks.attributes(),
    }
    if baseline is not None:
        attributes["baseline"] = baseline
    variables = {name: (kind.dimensions, arrays[name]) for name, kind in VARIABLES.items() if arrays[name].size}
    summary = xr.Dataset(variables, attrs=attributes)
    return Summary(with_damage(summary, conditions, fatigue, runs.weights, runs.operating_range), conditions)


def _seconds(fatigue: Fatigue) -> float:
    return float(fatigue.lifetime_years * SECONDS_PER_YEAR)


def _blank(labels: Arrays, fatigue: Fatigue) -> Arrays:
    known = labels | {
        "sea_state": labels.get("sea_state", np.empty(0)),
        "weighting": np.array(list(WEIGHTINGS)),
        "channel": np.array(list(fatigue.channels)),
        "series": np.array([channel.series for channel in fatigue.channels.values()]),
        "wohler": np.array([channel.wohler for channel in fatigue.channels.values()], dtype=float),
    }
    shapes = {name: [known[axis].size for axis in variable.dimensions] for name, variable in VARIABLES.items()}
    return {name: np.full(shape, np.nan) for name, shape in shapes.items()} | known


def _add_lifetime(
    arrays: Arrays, conditions: list[Condition], production: Collection[str], fatigue: Fatigue, baseline: str | None
) -> None:
    """A weighting says how production's speeds and stabilities add. The load cases always add by Miner's rule."""
    by_channel = zip(np.moveaxis(arrays["del_1hz"], -1, 0), arrays["wohler"], strict=True)
    arrays[_EVEN] = np.stack([even_seeds(loads, arrays["seed_share"], wohler) for loads, wohler in by_channel], axis=-1)
    fill_occurrences(arrays, conditions, fatigue.lifetime_years)
    # What availability and faults leave of the life, at any speed.
    produced, covered = arrays["time_share"][np.isin(arrays["load_case"], list(production))], arrays["wind_probability"]
    seconds = _seconds(fatigue) * (produced.sum() / covered.sum() if covered.any() else 1)
    others = [
        _by_load_case(arrays, [one for one in conditions if one.inflow == name and one.load_case not in production])
        for name in arrays["inflow"]
    ]
    for weighting, channel, _, power in _sums(arrays):
        rests = [[loads[channel] for loads in own.values()] for own in others]
        lives = [
            _whole_life(_weigh(arrays, inflow, weighting, channel, power), seconds, rest)
            for inflow, rest in enumerate(rests)
        ]
        for inflow, load in enumerate(lives):
            cell = (inflow, weighting, channel)
            _store(arrays, "lifetime_del", cell, _lifetime_interval(load, fatigue))
            if neutral := _weigh_neutral(arrays, inflow, channel, power):
                in_neutral = _whole_life(neutral, seconds, rests[inflow])
                _store(arrays, "lifetime_ratio_to_neutral", cell, ratio_interval(load, in_neutral))
            if baseline is not None:
                reference = lives[arrays["inflow"].tolist().index(baseline)]
                _store(arrays, "lifetime_ratio", cell, ratio_interval(load, reference))


def _whole_life(production: WeightedLoad, seconds: float, others: list[WeightedLoad]) -> WeightedLoad:
    """Return the range that does the life's damage in one cycle, given production's 1 Hz DEL, which lasts `seconds`."""
    return add_loads([production._replace(value=production.value * seconds ** (1 / production.wohler)), *others])


def _by_load_case(arrays: Arrays, conditions: list[Condition]) -> dict[str, list[WeightedLoad]]:
    """Return, for each load case and channel, the range that does its damage in one cycle."""
    found = {}
    for name in dict.fromkeys(one.load_case for one in conditions):
        own = [one for one in conditions if one.load_case == name]
        loads = [one.loads(arrays["wohler"]) for one in own]
        found[name] = [
            weigh_conditions(own, [of_seeds[:, channel] for of_seeds in loads], wohler)
            for channel, wohler in enumerate(arrays["wohler"])
        ]
    return found


def _lifetime_interval(in_one_cycle: WeightedLoad, fatigue: Fatigue) -> NDArray:
    return lifetime_factor(1, fatigue.reference_cycles, in_one_cycle.wohler) * np.array(seed_interval(in_one_cycle))


def _add_load_cases(arrays: Arrays, conditions: list[Condition], fatigue: Fatigue) -> None:
    wohler = arrays["wohler"]
    for inflow, name in enumerate(arrays["inflow"]):
        own = [one for one in conditions if one.inflow == name]
        loads = [one.loads(wohler) for one in own]
        fill_damage_shares(arrays, own, loads, inflow)
        for load_case, by_channel in _by_load_case(arrays, own).items():
            for channel, load in enumerate(by_channel):
                cell = inflow, arrays["load_case"].tolist().index(load_case), channel
                _store(arrays, "lifetime_del_by_load_case", cell, _lifetime_interval(load, fatigue))
        seconds = np.concatenate([one.seconds * one.seed_shares for one in own])
        far, of_seeds = np.concatenate([one.far_shares(wohler) for one in own]), np.concatenate(loads)
        for channel, exponent in enumerate(wohler):
            arrays["extrapolated_share"][inflow, channel] = (
                shares(of_seeds[:, channel], seconds, exponent) @ far[:, channel]
            )


def _add_equivalent_stability(arrays: Arrays) -> None:
    swept = np.flatnonzero(arrays["uses_stability"]).tolist()
    for inflow, (weighting, channel, wohler, power) in product(swept, _sums(arrays)):
        for speed, mean_zeta in enumerate(arrays["mean_zeta"]):
            loads, probability = arrays[_EVEN][inflow, speed, ..., channel], arrays["stability_probability"]
            at = np.isfinite(loads[:, 0])
            *interval, crossings = equivalent_stability(
                arrays["zeta"][at],
                loads[at],
                probability[inflow, speed, at],
                wohler=wohler,
                power=power,
                mean_zeta=mean_zeta,
            )
            _store(arrays, "equivalent_zeta", (inflow, weighting, speed, channel), interval)
            arrays["equivalent_zeta_crossings"][inflow, weighting, speed, channel] = crossings


def _sums(arrays: Arrays) -> list[tuple[int, int, float, float]]:
    """Each weighting and channel, with the channel's exponent and the power in which its DELs add."""
    pairs = product(enumerate(WEIGHTINGS.values()), enumerate(arrays["wohler"]))
    return [(weighting, channel, wohler, power_of(wohler)) for (weighting, power_of), (channel, wohler) in pairs]


def _weigh(arrays: Arrays, inflow: int, weighting: int, channel: int, power: float) -> WeightedLoad:
    """Fill in the figures for each wind speed, and return the 1 Hz DEL of all of them."""
    wohler, wind_probability = arrays["wohler"][channel], arrays["wind_probability"]
    loads, probability = arrays[_EVEN][inflow, ..., channel], arrays["stability_probability"][inflow]
    simulated = np.isfinite(loads[..., 0])
    by_zeta = arrays["del_by_zeta"][inflow, ..., channel]
    by_zeta[simulated] = combine_seeds(loads[simulated], wohler)
    by_speed = power_sum(np.nan_to_num(by_zeta), probability, power)
    arrays["del_by_speed"][inflow, weighting, :, channel] = by_speed
    arrays["damage_share"][inflow, weighting, :, channel] = shares(by_speed, wind_probability, power)
    return weigh(loads[simulated], (wind_probability[:, None] * probability)[simulated], wohler, power)


def _weigh_neutral(arrays: Arrays, inflow: int, channel: int, power: float) -> WeightedLoad | None:
    """The same inflow if the air were always neutral. None unless zeta 0 was simulated at every speed."""
    loads = arrays[_EVEN][inflow, :, :, :, channel][:, arrays["zeta"] == 0]
    if not (loads.size and np.isfinite(loads).all()):
        return None
    return weigh(loads[:, 0], arrays["wind_probability"], arrays["wohler"][channel], power)


def _store(arrays: Arrays, name: str, cell: tuple[int, ...], interval: Iterable[float]) -> None:
    for end, value in zip(_ENDS, interval, strict=True):
        arrays[name + end][cell] = value
