"""Reduce every load series of one sweep to its DEL, statistics and cycles, one case at a time."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from zetaload.campaign.config.channels import Channel
from zetaload.campaign.plan.cases import Sweep
from zetaload.campaign.plan.paths import made_again_without
from zetaload.campaign.summary.counts import Counts, write_counts
from zetaload.core.arrays import Floats
from zetaload.core.errors import InputError, blaming
from zetaload.fatigue.cycles import equivalent_load, rainflow_count
from zetaload.fatigue.kept import RunCycles, compact
from zetaload.fatigue.roses import count_rose
from zetaload.fatigue.series import Measures, Statistics, after_transient, series_statistics
from zetaload.fatigue.units import conversion
from zetaload.solver.loads import Loads, read_netcdf_loads


class CountedRun(NamedTuple):
    measures: Floats
    """Over (field of `Measures`, channel)."""
    motions: Floats
    """Over (field of `Statistics`, motion)."""
    cycles: RunCycles


def run(
    output: Path,
    *,
    loads_folder: str,
    sweep: Sweep,
    first_seed: int,
    seeds: int,
    channels: dict[str, Channel],
    motions: tuple[str, ...],
    transient: float,
    half_cycle_weight: float,
    roses: tuple[tuple[str, ...], ...],
) -> None:
    zetas, warnings, runs = sweep.zetas, [], {}
    measures = np.empty((len(Measures._fields), len(zetas), seeds, len(channels)))
    statistics = np.empty((len(Statistics._fields), len(zetas), seeds, len(motions)))
    series = [*(channel.series for channel in channels.values()), *motions]
    for row, zeta in enumerate(zetas):
        for column, case in enumerate(sweep.cases_at(zeta, range(first_seed, first_seed + seeds))):
            with made_again_without(Path(loads_folder, case.path)):
                loads = read_netcdf_loads(Path(loads_folder, case.path), series)
            if "warning" in loads.attributes:
                warnings.append(f"{case}: {loads.attributes['warning']}")
            counted = count_run(loads, str(case), channels, roses, motions, transient, half_cycle_weight)
            measures[:, row, column], statistics[:, row, column], runs[row, column] = counted
    counts = Counts(
        sweep.inflow,
        sweep.wind_speed,
        np.array(zetas),
        list(channels),
        units=[loads.units[channel.series] for channel in channels.values()],
        measures=dict(zip(Measures._fields, measures, strict=True)),
        motion_units=[loads.units[name] for name in motions],
        motions=dict(zip(Statistics._fields, statistics, strict=True)),
        turbulence_level=sweep.turbulence_level,
        warnings=tuple(warnings),
        cycles=lambda row, column: runs[row, column],
    )
    write_counts(counts, output)


def count_run(
    loads: Loads,
    source: str,
    channels: Mapping[str, Channel],
    roses: Sequence[Sequence[str]],
    motions: Sequence[str],
    transient: float,
    half_cycle_weight: float,
) -> CountedRun:
    """Return all that is kept of a run, which `source` names in messages.

    Each rose is the names in `channels` of its moments about x and about y.
    """
    with blaming(source):
        kept = after_transient(loads.time, transient)
    seconds = float(loads.time[-1] - loads.time[kept][0])
    series = {name: values[kept] for name, values in loads.channels.items()}
    measures, rainflows, rose_cycles = [], [], []
    for name, channel in channels.items():
        with blaming(f"{source}, fatigue.channels.{name}"):
            counted = rainflow_count(series[channel.series])
            load = equivalent_load(counted.cycles(half_cycle_weight), channel, seconds)
        measures.append(Measures(load, *series_statistics(series[channel.series])))
        rainflows.append(compact(counted))
    for about_x, about_y in ([channels[name] for name in rose] for rose in roses):
        moments = (
            series[about_x.series] * _to_unit_of(about_y.series, about_x.series, loads.units),
            series[about_y.series],
        )
        rose_cycles.append(count_rose(*moments, seconds, about_y.wohler, half_cycle_weight))
    statistics = np.reshape([series_statistics(series[name]) for name in motions], (-1, len(Statistics._fields)))
    return CountedRun(
        np.transpose(measures), statistics.T, RunCycles(seconds, half_cycle_weight, rainflows, rose_cycles)
    )


def _to_unit_of(wanted: str, given: str, units: Mapping[str, str]) -> float:
    """Return the factor that brings the series `given` to the unit of the series `wanted`."""
    if factor := conversion(units[given], units[wanted]):
        return factor
    raise InputError(
        f"{given} is in {units[given] or 'no stated unit'} and {wanted} in {units[wanted] or 'no stated unit'}, so "
        "they make no load rose; give them one unit, or set `roses: false` under fatigue."
    )
