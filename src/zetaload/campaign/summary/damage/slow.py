"""The life's cycles between its runs: from a mast's sequence of wind, or the one largest."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from zetaload.campaign.config.fatigue import Fatigue
from zetaload.campaign.summary.conditions import Condition
from zetaload.campaign.summary.damage.life import ScaledRun, cycles_of, measure, timed_runs
from zetaload.core.arrays import Floats
from zetaload.fatigue.cycles import Cycles, Material, equivalent_load, goodman_ranges
from zetaload.fatigue.lifetime import SECONDS_PER_YEAR
from zetaload.fatigue.slow_cycles import between_records, largest_cycle
from zetaload.site.sequence import MastSequence

OperatingRange = tuple[float, float] | None
_Places = NDArray[np.int64]


def largest_cycles(life: Sequence[Condition], half_cycle_weight: float) -> list[Cycles]:
    """Return, for each channel, the one cycle between the extremes of all runs that occur in the life."""
    runs = [run for condition in life if condition.seconds > 0 for seeds in condition.runs for run in seeds]
    runs = runs or life[0].runs[0][:1]
    lowest, highest = (np.array([measure(run, name) for run in runs]) for name in ("min", "max"))
    found = []
    for index, (low, high) in enumerate(zip(lowest.argmin(axis=0), highest.argmax(axis=0), strict=True)):
        with_lowest, with_highest = (cycles_of(runs[place]).channels[index].residue for place in (low, high))
        found.append(largest_cycle(with_lowest, with_highest, half_cycle_weight))
    return found


def mast_cycles(
    life: Sequence[Condition], fatigue: Fatigue, sequence: MastSequence, operating_range: OperatingRange
) -> list[Cycles]:
    """Return, for each channel, the cycles between the mast's records, repeated to fill the life.

    Each record becomes a run of the nearest simulated speed and stability. Its seed, turbulence level, yaw error and
    sea state are drawn by their probabilities, with fixed random numbers.
    """
    wohler = np.array([channel.wohler for channel in fatigue.channels.values()])
    runs: list[ScaledRun] = []
    order, scales = np.full(sequence.speed.size, -1), np.ones((sequence.speed.size, wohler.size))
    chance = np.random.default_rng(0).random(order.size)
    for conditions, records in _records_by_condition(life, sequence, operating_range):
        own, owners, weights = _choices(conditions, wohler)
        drawn = np.searchsorted(np.cumsum(weights)[:-1], chance[records] * weights.sum(), side="right")
        order[records] = len(runs) + owners[drawn]
        scales[records] = np.concatenate([scaled.scales for scaled in own], axis=1).T[drawn]
        runs += own
    if not runs:
        return [Cycles(*np.empty((3, 0)))] * wohler.size
    residues = [[channel.residue for channel in cycles_of(scaled.run).channels] for scaled in runs]
    means, met = np.array([measure(scaled.run, "mean") for scaled in runs]), order >= 0
    repeats, found = fatigue.lifetime_years * SECONDS_PER_YEAR / sequence.seconds, []
    for index, of_channel in enumerate(zip(*residues, strict=True)):
        cycles = between_records(of_channel, means[:, index], order[met], scales[met, index], fatigue.half_cycle_weight)
        found.append(cycles._replace(counts=repeats * cycles.counts))
    return found


def unmet_share(life: Sequence[Condition], sequence: MastSequence, operating_range: OperatingRange) -> float:
    """Return the share of the mast's records for which no run stands: those of a turbine that is never parked."""
    met = sum(records.size for _, records in _records_by_condition(life, sequence, operating_range))
    return 1 - met / sequence.speed.size


def with_slow_cycles(lifetime_del: float, slow: Cycles, material: Material, reference_cycles: float) -> float:
    """Return the lifetime DEL with the slow cycles added."""
    ranges, counts = np.append(goodman_ranges(slow, material), lifetime_del), np.append(slow.counts, reference_cycles)
    return equivalent_load(Cycles(ranges, 0 * ranges, counts), Material(material.wohler), reference_cycles)


def _records_by_condition(
    life: Sequence[Condition], sequence: MastSequence, operating_range: OperatingRange
) -> Iterator[tuple[list[Condition], _Places]]:
    """Yield the conditions of each simulated speed and zeta, with the places of the records that are nearest to it.

    A record goes to a speed on its own side of cut-in and cut-out, or else to none.
    """
    usual = _usual_conditions(life)
    speeds = np.array(list(usual))
    distance = np.abs(sequence.speed[:, None] - speeds)
    distance[_side(sequence.speed, operating_range)[:, None] != _side(speeds, operating_range)] = np.inf
    for place, by_zeta in enumerate(usual.values()):
        records = np.flatnonzero((distance.argmin(axis=1) == place) & np.isfinite(distance[:, place]))
        nearest = np.abs(np.nan_to_num(sequence.zeta[records, None]) - list(by_zeta)).argmin(axis=1)
        for index, conditions in enumerate(by_zeta.values()):
            if (nearest == index).any():
                yield conditions, records[nearest == index]


def _side(speeds: Floats, operating_range: OperatingRange) -> _Places:
    cut_in, cut_out = operating_range or (0, np.inf)
    return (speeds >= cut_in).astype(int) + (speeds > cut_out)


def _usual_conditions(life: Sequence[Condition]) -> dict[float, dict[float, list[Condition]]]:
    """Return by speed and zeta the conditions of the load case that has most of that speed's time.

    A mast does not tell when a fault or an outage comes, and drawing them for each record would stop and start the
    turbine far too often.
    """
    lasting = [condition for condition in life if condition.seconds > 0 and not condition.is_event]
    seconds: dict[float, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for condition in lasting:
        seconds[condition.wind_speed][condition.load_case] += condition.seconds
    usual: dict[float, dict[float, list[Condition]]] = defaultdict(lambda: defaultdict(list))
    for condition in lasting:
        by_load_case = seconds[condition.wind_speed]
        if condition.load_case == max(by_load_case, key=by_load_case.__getitem__):
            usual[condition.wind_speed][condition.zeta].append(condition)
    return usual


def _choices(conditions: Sequence[Condition], wohler: Floats) -> tuple[list[ScaledRun], _Places, Floats]:
    """Return the conditions' runs and, for each size of each, the run's place and its seconds in the life."""
    runs, seconds = zip(*timed_runs(conditions, wohler), strict=True)
    return list(runs), np.repeat(np.arange(len(runs)), [*map(len, seconds)]), np.concatenate(seconds)
