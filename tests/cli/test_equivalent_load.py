import csv

import numpy as np
import pytest

from zetaload.cli.main import main
from zetaload.solver.loads import Loads, write_loads


@pytest.fixture
def loads(tmp_path):
    time = np.linspace(0, 100, 2001)
    wave = np.cos(2 * np.pi * time)
    channels = {"RootMyb1": np.where(time < 20, 50, 10) * wave, "Wave": wave}
    write_loads(Loads(time, channels, {"RootMyb1": "kN-m", "Wave": "=SUM(A1)"}), tmp_path / "loads.nc")
    return str(tmp_path / "loads.nc")


def test_prints_a_row_for_each_channel_and_exponent(loads, capsys):
    options = ["--channel", "rootmyb1", "--channel", "Wave", "--wohler", "3", "--wohler", "12", "--skip", "20"]
    assert main(["del", loads, *options]) == 0
    rows = list(csv.DictReader(capsys.readouterr().out.splitlines()))
    assert [float(row["del_1hz"]) for row in rows] == pytest.approx([20, 20, 2, 2], rel=1e-4)
    assert [(row["unit"], row["wohler"]) for row in rows[1:3]] == [("kN-m", "12"), ("'=SUM(A1)", "3")]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--channel", "Flap"], "choose from RootMyb1"),
        (["--channel", "RootMyb1", "--skip", "100"], "cannot skip 100 s"),
        (["--channel", "RootMyb1", "--wohler", "nan"], "wohler is nan"),
    ],
)
def test_refusals_print_no_table(loads, capsys, options, message):
    assert main(["del", loads, "--wohler", "3", *options]) == 1
    printed = capsys.readouterr()
    assert message in printed.err
    assert not printed.out
