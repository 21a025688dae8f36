"""Adding the load cases up to a life, and splitting its damage among them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from zetaload.campaign.load_cases.schedule import Schedule
from zetaload.campaign.load_cases.settings import LoadCase
from zetaload.campaign.summary.conditions import Condition
from zetaload.campaign.summary.levels import Arrays
from zetaload.campaign.summary.site_weights import Weights
from zetaload.core.arrays import Floats
from zetaload.fatigue.lifetime import SECONDS_PER_YEAR, power_sum, shares
from zetaload.fatigue.uncertainty import WeightedLoad, weigh
from zetaload.fatigue.uneven_seeds import even_seeds


def load_case_labels(load_cases: Mapping[str, LoadCase]) -> Arrays:
    """Return the summary's axis of load cases, and what describes its entries."""
    described = {
        f"load_case_{key}": np.array([getattr(case, key) for case in load_cases.values()]) for key in ("dlc", "state")
    }
    return described | {"load_case": np.array(list(load_cases))}


def weighed_by_site(conditions: list[Condition], schedule: Schedule, weights: Weights, years: float) -> list[Condition]:
    """Return the conditions with their seconds, and their counts if they are events, in a life of `years`."""
    zetas: dict[tuple[str, str, float], set[float]] = defaultdict(set)
    for one in conditions:
        zetas[one.inflow, one.load_case, one.wind_speed].add(one.zeta)
    of_zeta = {
        (*key, zeta): float(share)
        for key, own in zetas.items()
        for zeta, share in zip(sorted(own), weights.stability.probabilities(key[2], np.array(sorted(own))), strict=True)
    }
    occurrences, weighed = schedule.occurrences(weights.wind), []
    for one in conditions:
        amount = years * occurrences[one.load_case].get(one.wind_speed, 0) * of_zeta[one[:4]] * one.variant.probability
        if schedule.load_cases[one.load_case].is_event:
            weighed.append(one._replace(events=amount, seconds=amount * one.run_seconds))
        else:
            weighed.append(one._replace(seconds=amount * SECONDS_PER_YEAR))
    return weighed


def weigh_conditions(conditions: Sequence[Condition], loads: Sequence[Floats], wohler: float) -> WeightedLoad:
    """Return (sum of seconds x mean of load^m)^(1/m), with what its seed interval needs.

    `loads` holds each condition's 1 Hz loads, over seed. The load cases may differ in their number of seeds.
    """
    by_load_case = defaultdict(list)
    for condition, own in zip(conditions, loads, strict=True):
        by_load_case[condition.load_case].append((condition, own))
    return add_loads([_weigh_load_case(pairs, wohler) for pairs in by_load_case.values()])


def _weigh_load_case(pairs: list[tuple[Condition, Floats]], wohler: float) -> WeightedLoad:
    loads, seed_shares = np.full((2, len(pairs), max(own.size for _, own in pairs)), np.nan)
    for row, (condition, own) in enumerate(pairs):
        loads[row, : own.size], seed_shares[row, : own.size] = own, condition.seed_shares
    seconds = np.array([condition.seconds for condition, _ in pairs])
    return weigh(even_seeds(loads, seed_shares, wohler), seconds, wohler, wohler)


def add_loads(parts: Sequence[WeightedLoad]) -> WeightedLoad:
    """Return the load that does the damage of all parts, by Miner's rule, seed by seed.

    A part with one seed, such as an event in steady wind, is taken as certain. Of the others, the interval has as many
    seeds as the part with the fewest. If the first part has one seed, there is no interval.
    """
    if len(parts) == 1:
        return parts[0]
    values, wohler = np.array([part.value for part in parts]), parts[0].wohler
    seeds = min(part.log_damage.size for part in parts if part is parts[0] or part.log_damage.size > 1)
    total = float(power_sum(values, 1, wohler))
    if total == 0:
        return WeightedLoad(0.0, wohler, np.zeros(seeds), 0.0)
    of_total = shares(values, 1, wohler)
    damage = of_total @ np.array([_damage_of_seeds(part, seeds) for part in parts])
    return WeightedLoad(total, wohler, np.log(damage), float(of_total @ [part.shortfall for part in parts]))


def _damage_of_seeds(part: WeightedLoad, seeds: int) -> Floats:
    damage = np.exp(part.log_damage)
    kept = np.resize(damage, seeds)
    return kept * (damage.mean() / kept.mean())


def fill_occurrences(arrays: Arrays, conditions: Iterable[Condition], years: float) -> None:
    """Fill in how the time and the events are shared among the load cases and speeds. Every inflow has the same."""
    time, events = np.zeros((2, *arrays["time_share_by_speed"].shape))
    for one in conditions:
        if one.inflow == arrays["inflow"][0]:
            time[_place(arrays, one)] += 0 if one.is_event else one.seconds / (years * SECONDS_PER_YEAR)
            events[_place(arrays, one)] += (one.events or 0) / years
    arrays["time_share_by_speed"], arrays["time_share"] = time, time.sum(axis=1)
    arrays["events_by_speed"], arrays["events_per_year"] = events, events.sum(axis=1)
    arrays["unsimulated_share"] = np.array(max(round(1 - time.sum(), 12), 0.0))


def event_time_lines(conditions: Sequence[Condition], years: float) -> list[str]:
    """Return the assumption that makes the runs' weights add up to more than the time, if there are events."""
    seconds = sum(one.seconds for one in conditions if one.is_event and one.inflow == conditions[0].inflow)
    line = (
        f"Time of the events: their runs last {100 * seconds / (years * SECONDS_PER_YEAR):.3g} % of the life, which "
        "counts on top of the other load cases' time, also in the column weight of cases.csv"
    )
    return [line] if seconds else []


def fill_damage_shares(arrays: Arrays, conditions: Sequence[Condition], loads: Sequence[Floats], inflow: int) -> None:
    """Fill in where one inflow's damage is done. `loads` holds each of its conditions' DELs, over (seed, channel)."""
    places = np.repeat([_place(arrays, one) for one in conditions], [*map(len, loads)], axis=0)
    seconds = np.concatenate([one.seconds * one.seed_shares for one in conditions])
    by_speed = arrays["load_case_damage_by_speed"][inflow]
    by_speed[:] = 0
    for channel, (own, wohler) in enumerate(zip(np.concatenate(loads).T, arrays["wohler"], strict=True)):
        np.add.at(by_speed[..., channel], tuple(places.T), shares(own, seconds, wohler))
    arrays["load_case_damage_share"][inflow] = by_speed.sum(axis=1)


def _place(arrays: Arrays, condition: Condition) -> tuple[int, int]:
    """Return the places on the axes load_case and life_wind_speed."""
    speed = np.searchsorted(arrays["life_wind_speed"], condition.wind_speed)
    return int(np.argmax(arrays["load_case"] == condition.load_case)), int(speed)
