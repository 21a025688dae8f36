"""Reduce every load series of one inflow and wind speed to its DEL and statistics, one case at a time."""

from pathlib import Path

import numpy as np

from zetaload.campaign.cases import blocks
from zetaload.campaign.channels import Channel
from zetaload.campaign.counts import Counts, write_counts
from zetaload.errors import InputError
from zetaload.fatigue.series import Measures, measure_series
from zetaload.solver.loads import Loads, read_netcdf_loads


def run(
    output: Path,
    *,
    loads_folder: str,
    inflow: str,
    wind_speed: float,
    zetas: tuple[float, ...],
    seeds: int,
    seeds_per_job: int,
    channels: dict[str, Channel],
    transient: float,
    half_cycle_weight: float,
) -> None:
    measures = np.empty((len(Measures._fields), len(zetas), seeds, len(channels)))
    for block in blocks(inflow, wind_speed, zetas, seeds, seeds_per_job):
        for case in block.cases:
            loads = _read(Path(loads_folder, block.name, case.file_name), channels)
            for index, (name, channel) in enumerate(channels.items()):
                try:
                    found = measure_series(
                        loads.time, loads.channels[channel.series], channel, transient, half_cycle_weight
                    )
                except InputError as error:
                    raise InputError(f"{case}, fatigue.channels.{name}: {error}") from None
                measures[:, zetas.index(case.zeta), case.seed - 1, index] = found
    units = [loads.units[channel.series] for channel in channels.values()]
    by_name = dict(zip(Measures._fields, measures, strict=True))
    write_counts(Counts(inflow, wind_speed, np.array(zetas), list(channels), units, by_name), output)


def _read(path: Path, channels: dict[str, Channel]) -> Loads:
    try:
        return read_netcdf_loads(path, [channel.series for channel in channels.values()])
    except InputError as error:
        raise InputError(f"{error} To simulate it again, delete the folder {path.parent}.") from None
