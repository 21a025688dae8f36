"""The DELs, statistics and cycles of one inflow at one wind speed and turbulence level, and their file."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from zetaload.campaign.summary.damage.cycle_file import stored_cycles, write_cycles
from zetaload.fatigue.kept import RunCycles
from zetaload.fatigue.series import Measures, Statistics
from zetaload.files.netcdf import create_netcdf, open_netcdf

_DIMENSIONS = ("zeta", "seed", "channel")


class Counts(NamedTuple):
    inflow: str
    wind_speed: float
    zetas: NDArray[np.float64]
    channels: list[str]
    units: list[str]
    measures: dict[str, NDArray[np.float64]]
    """Each field of `Measures`, over (zeta, seed, channel)."""
    motion_units: list[str]
    motions: dict[str, NDArray[np.float64]]
    """Each field of `Statistics`, over (zeta, seed, motion)."""
    turbulence_level: float = 1.0
    warnings: tuple[str, ...] = ()
    """A line for each case whose run gave a warning."""
    cycles: Callable[[int, int], RunCycles] | None = None
    """Returns those of the run in a row (zeta) and column (seed). The files of version 0.1.0 have none."""


def write_counts(counts: Counts, path: Path) -> None:
    attributes = {"title": "zetaload short-term DELs", "inflow": counts.inflow, "wind_speed": counts.wind_speed}
    attributes |= {"turbulence_level": counts.turbulence_level, "warnings": "\n".join(counts.warnings)}
    with create_netcdf(path, attributes) as dataset:
        for name, size in zip(_DIMENSIONS, counts.measures["del_1hz"].shape, strict=True):
            dataset.createDimension(name, size)
        dataset.createVariable("zeta", "f8", ("zeta",))[:] = counts.zetas
        for name, labels in (("channel", counts.channels), ("unit", counts.units)):
            dataset.createVariable(name, str, ("channel",))[:] = np.array(labels, dtype=object)
        for name, values in counts.measures.items():
            dataset.createVariable(name, "f8", _DIMENSIONS)[:] = values
        dataset.createDimension("motion", len(counts.motion_units))
        dataset.createVariable("motion_unit", str, ("motion",))[:] = np.array(counts.motion_units, dtype=object)
        for name, values in counts.motions.items():
            dataset.createVariable(f"motion_{name}", "f8", (*_DIMENSIONS[:2], "motion"))[:] = values
        if counts.cycles:
            write_cycles(dataset, counts.cycles)


def read_counts(path: Path) -> Counts:
    with open_netcdf(path) as dataset:
        return Counts(
            dataset.inflow,
            float(dataset.wind_speed),
            dataset["zeta"][:],
            list(dataset["channel"][:]),
            list(dataset["unit"][:]),
            {name: dataset[name][:] for name in Measures._fields},
            list(dataset["motion_unit"][:]),
            {name: dataset[f"motion_{name}"][:] for name in Statistics._fields},
            float(getattr(dataset, "turbulence_level", 1)),
            tuple(getattr(dataset, "warnings", "").splitlines()),
            stored_cycles(dataset, path),
        )
