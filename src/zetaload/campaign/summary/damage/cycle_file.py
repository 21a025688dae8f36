"""The runs' cycles in a file of counts. They are read only when they are asked for, a few parts at a time.

The closed cycles of all runs and channels follow each other along one dimension, in the order of (zeta, seed, channel),
and `cycle_count` says how many each has. The residues do likewise.
"""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from itertools import pairwise, product
from pathlib import Path
from typing import Any, NamedTuple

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
    seconds, weight, version = dataset["counted_seconds"][:], float(dataset.half_cycle_weight), object()
    channels, roses = (len(dataset.dimensions.get(name, ())) for name in ("channel", "rose"))

    def of_run(row: int, column: int) -> RunCycles:
        number, place = divmod(row * seconds.shape[1] + column, _RUNS_IN_A_PART)
        part = _Part(path, number * _RUNS_IN_A_PART, version)
        return RunCycles(
            float(seconds[row, column]),
            weight,
            _WhenAsked(partial(_read_rainflows, part), range(place * channels, (place + 1) * channels)),
            _WhenAsked(partial(_read_roses, part), range(place * roses, (place + 1) * roses)),
        )

    return of_run


class _Part(NamedTuple):
    path: Path
    first_run: int
    version: object
    """It keeps a file that has been written again from being taken for the one held."""

    @property
    def runs(self) -> slice:
        return slice(self.first_run, self.first_run + _RUNS_IN_A_PART)


class _WhenAsked(Sequence[Any]):
    """One run's places in a list that is read at the first need: a pass takes the channels or the roses, not both."""

    def __init__(self, read: Callable[[], Sequence[Any]], places: range) -> None:
        self._read, self._places = read, places

    def __len__(self) -> int:
        return len(self._places)

    def __getitem__(self, index: Any) -> Any:
        place = self._places[index]
        return self._read()[place]


@lru_cache(_PARTS_HELD)
def _read_rainflows(part: _Part) -> list[Rainflow]:
    """Return those of each run's channels in turn."""
    with made_again_without(part.path), open_netcdf(part.path) as dataset:
        dataset.set_auto_mask(False)
        counts = dataset["cycle_count"]
        closed = (_by_channel(dataset[name], counts, part.runs) for name in ("cycle_range", "cycle_mean"))
        return [*map(Rainflow, *closed, _by_channel(dataset["residue"], dataset["residue_count"], part.runs))]


@lru_cache(_PARTS_HELD)
def _read_roses(part: _Part) -> list[RoseCycles]:
    """Return each run's in turn."""
    with made_again_without(part.path), open_netcdf(part.path) as dataset:
        dataset.set_auto_mask(False)
        fields = [_by_run(dataset[f"rose_{name}"], part.runs) for name in _ROSE_DIMENSIONS]
    return [*map(RoseCycles, *(values.reshape(-1, *values.shape[2:]) for values in fields))]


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
