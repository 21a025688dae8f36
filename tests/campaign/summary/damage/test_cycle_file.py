"""The cycles come back from their file as they went in, wherever a part of the file ends."""

from itertools import product

import numpy as np
import pytest

from zetaload.campaign.summary.damage import cycle_file
from zetaload.fatigue.cycles import rainflow_count
from zetaload.fatigue.kept import RunCycles, compact
from zetaload.fatigue.roses import count_rose
from zetaload.files.netcdf import create_netcdf, open_netcdf

SIZES = {"zeta": 3, "seed": 5, "channel": 2}


def run_cycles(row, column):
    series = np.random.default_rng([row, column]).normal(size=(2, 2 + 20 * column + row))
    seconds = 10.0 * row + column + 1
    channels = [compact(rainflow_count(one)) for one in series]
    return RunCycles(seconds, 0.5, channels, [count_rose(*series, seconds, 3, 0.5)])


@pytest.mark.parametrize("runs_in_a_part", [1, 4, 7, 256])
def test_each_run_is_read_back(tmp_path, monkeypatch, runs_in_a_part):
    monkeypatch.setattr(cycle_file, "_RUNS_IN_A_PART", runs_in_a_part)
    with create_netcdf(tmp_path / "counts.nc", {}) as dataset:
        for name, size in SIZES.items():
            dataset.createDimension(name, size)
        cycle_file.write_cycles(dataset, run_cycles)
    with open_netcdf(tmp_path / "counts.nc") as dataset:
        stored = cycle_file.stored_cycles(dataset, tmp_path / "counts.nc")
    for place in product(range(SIZES["zeta"]), range(SIZES["seed"])):
        run = stored(*place)
        np.testing.assert_equal(run._replace(channels=[*run.channels], roses=[*run.roses]), run_cycles(*place))
