"""The runs' cycles in a file of counts. They are read only when they are asked for, a few parts at a time.

The closed cycles of all runs and channels follow each other along one dimension, in the order of (zeta, seed, channel),
and `cycle_count` says how many each has. The residues do likewise.
"""

import math
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from itertools import pairwise, product
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np
from numpy.typing import ArrayLike, NDArray

from zetaload.campaign.plan.paths import made_again_without
from zetaload.fatigue.cycles import Rainflow
from zetaload.fatigue.kept import RunCycles
from zetaload.fatigue.roses import RoseCycles
from zetaload.files.netcdf import open_netcdf

_BY_RUN = ("zeta", "seed")
_ROSE_DIMENSIONS = {"loads": ("angle",), "largest": ("angle",), "counts": ("angle", "range_bin")}
_PARTS_HELD = 8  # the turbulence levels of a condition are in as many files
_RUNS_IN_A_PART = 128  # about 15 MB
_VALUES_IN_A_CHUNK = 2**16


def write_cycles(dataset: netCDF4.Dataset, cycles: Callable[[int, int], RunCycles]) -> None:
    """Add the cycles of each run to a file that has the dimensions zeta, seed and channel."""
    shape = [len(dataset.dimensions[name]) for name in _BY_RUN]
    runs = [cycles(*place) for place in product(*map(range, shape))]
    dataset.half_cycle_weight = runs[0].half_cycle_weight
    _write(dataset, "counted_seconds", _BY_RUN, np.reshape([run.seconds for run in runs], shape))
    ranges, means, residues = zip(*(channel for run in runs for channel in run.channels), strict=True)
    for name, parts in (("cycle_count", ranges), ("residue_count", residues)):
        _write(dataset, name, (*_BY_RUN, "channel"), np.reshape([*map(len, parts)], (*shape, -1)))
    _write(dataset, "cycle_range", ("cycle",), np.concatenate(ranges, dtype=np.float32))
    _write(dataset, "cycle_mean", ("cycle",), np.concatenate(means, dtype=np.float32))
    _write(dataset, "residue", ("turning_point",), np.concatenate(residues))
    for name, dimensions in _ROSE_DIMENSIONS.items() if runs[0].roses else ():
        values = np.array([[getattr(rose, name) for rose in run.roses] for run in runs])
        _write(dataset, f"rose_{name}", (*_BY_RUN, "rose", *dimensions), values.reshape(*shape, *values.shape[1:]))


def _write(dataset: netCDF4.Dataset, name: str, dimensions: tuple[str, ...], given: ArrayLike) -> None:
    values = np.asarray(given)
    for dimension, size in zip(dimensions, values.shape, strict=True):
        if dimension not in dataset.dimensions:
            dataset.createDimension(dimension, size)
    # Small chunks, since reading a part unpacks all that it touches.
    rows = min(len(values), _VALUES_IN_A_CHUNK // math.prod(values.shape[1:]))
    chunk = [max(size, 1) for size in (rows, *values.shape[1:])]
    dataset.createVariable(name, values.dtype, dimensions, "zlib", complevel=1, chunksizes=chunk)[:] = values


def stored_cycles(dataset: netCDF4.Dataset, path: Path) -> Callable[[int, int], RunCycles] | None:
    """Return what reads the cycles of the run in a row and column of this open file, or None if it has none."""
    if "cycle_count" not in dataset.variables:
        return None
    seeds, version = len(dataset.dimensions["seed"]), object()

    def of_run(row: int, column: int) -> RunCycles:
        part, place = divmod(row * seeds + column, _RUNS_IN_A_PART)
        return _read_part(path, part, version)[place]

    return of_run


@lru_cache(_PARTS_HELD)
def _read_part(path: Path, part: int, _version: object) -> list[RunCycles]:
    """`_version` keeps a file that has been written again from being taken for the one held."""
    runs = slice(part * _RUNS_IN_A_PART, (part + 1) * _RUNS_IN_A_PART)
    with made_again_without(path), open_netcdf(path) as dataset:
        dataset.set_auto_mask(False)
        roses = [_by_run(dataset[f"rose_{name}"], runs) for name in _ROSE_DIMENSIONS if "rose" in dataset.dimensions]
        seconds = _by_run(dataset["counted_seconds"], runs).tolist()
        channels, weight = len(dataset.dimensions["channel"]), float(dataset.half_cycle_weight)
    counted = cache(lambda: _read_rainflows(path, runs))
    return [
        RunCycles(
            length,
            weight,
            _WhenAsked(counted, range(run * channels, (run + 1) * channels)),
            [RoseCycles(*rose) for rose in zip(*(values[run] for values in roses), strict=True)],
        )
        for run, length in enumerate(seconds)
    ]


def _read_rainflows(path: Path, runs: slice) -> list[Rainflow]:
    """Return them over run and channel in turn."""
    with made_again_without(path), open_netcdf(path) as dataset:
        dataset.set_auto_mask(False)
        closed = (_by_channel(dataset[name], dataset["cycle_count"], runs) for name in ("cycle_range", "cycle_mean"))
        return [*map(Rainflow, *closed, _by_channel(dataset["residue"], dataset["residue_count"], runs))]


class _WhenAsked(Sequence[Rainflow]):
    """One run's channels, which are most of a file and which the roses do without."""

    def __init__(self, read: Callable[[], list[Rainflow]], places: range) -> None:
        self._read, self._places = read, places

    def __len__(self) -> int:
        return len(self._places)

    def __getitem__(self, channel: Any) -> Any:
        return self._read()[self._places[channel]]


def _by_channel(variable: netCDF4.Variable, counts: netCDF4.Variable, runs: slice) -> list[NDArray]:
    """Return the values of each channel of these runs, from a variable in which they follow each other."""
    sizes = counts[:].reshape(-1, counts.shape[-1])
    first, edges = int(sizes[: runs.start].sum()), [0, *np.cumsum(sizes[runs]).tolist()]
    values = variable[first : first + edges[-1]]
    return [values[start:end] for start, end in pairwise(edges)]


def _by_run(variable: netCDF4.Variable, runs: slice) -> NDArray:
    """Return these runs of a variable over (zeta, seed, ...), reading only their zetas."""
    seeds = variable.shape[1]
    row, column = divmod(runs.start, seeds)
    values = variable[row : math.ceil(runs.stop / seeds)]
    return values.reshape(-1, *values.shape[2:])[column : column + runs.stop - runs.start]
