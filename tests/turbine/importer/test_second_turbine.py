"""The IEA 15 MW, imported with its ROSCO constants from the deck in the `rosco` wheel."""

import os
import zipfile

import numpy as np
import pytest

from zetaload.atmosphere.profiles import Profile
from zetaload.atmosphere.turbulence import Turbulence
from zetaload.cli.main import main
from zetaload.files.yaml import read_yaml
from zetaload.solver.builtin.run import simulate
from zetaload.solver.builtin.settings import BuiltinSettings
from zetaload.turbine.importer.openfast import import_deck
from zetaload.turbine.library import SHIPPED, load_turbine, turbine_files
from zetaload.turbine.storage import write_turbine
from zetaload.wind.generate import generate_box
from zetaload.wind.grid import BoxGrid
from zetaload.wind.inflow import Inflow
from zetaload.wind.spectra import Spectrum

pytestmark = pytest.mark.slow

FOLDER = "Examples/Test_Cases/IEA-15-240-RWT/"
GRID = BoxGrid(points_y=15, points_z=31, width=260, height=260, dt=0.5)

# OpenFAST 5.0.0 with ROSCO 2.10.6 on the monopile deck, with the base and yaw fixed and UA_Mod 0, in steady wind with
# a shear exponent of 0.12. Wind speed: (GenPwr in kW, aerodynamic thrust in kN).
OPENFAST = {
    5: (1458.7, 569.9),
    7: (4366.0, 1086.7),
    9: (9223.7, 1794.8),
    11: (15000, 2020.6),
    15: (14999, 1242.1),
    22: (15000, 854.9),
}


@pytest.fixture(scope="module")
def deck(tmp_path_factory):
    if not (wheel := os.environ.get("ROSCO_WHEEL")):
        pytest.skip("set ROSCO_WHEEL to the file from `pip download --no-deps rosco==2.10.6`")
    folder = tmp_path_factory.mktemp("rosco")
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder, [name for name in archive.namelist() if FOLDER in name and ".lin" not in name])
    return folder / FOLDER / "IEA-15-240-RWT-Monopile/IEA-15-240-RWT-Monopile.fst"


@pytest.fixture(scope="module")
def iea15mw(deck):
    assert main(["import-turbine", str(deck), "--fixed-base", "-o", str(deck.with_name("iea15mw.yaml"))]) == 0
    return load_turbine(deck.with_name("iea15mw.yaml"))


def run(turbine, spectrum, wind_speed, **settings):
    inflow = Inflow(Spectrum(spectrum), Profile("power-law", exponent=0.12), Turbulence("iec-ntm", iec_class="B"))
    box = generate_box(inflow, GRID, hub_height=150, duration=400, wind_speed=wind_speed, zeta=0, seed=1)
    return simulate(box, turbine, BuiltinSettings(**settings)).channels


@pytest.mark.parametrize("wind_speed", OPENFAST)
def test_steady_power_and_thrust_are_openfast_s(iea15mw, wind_speed):
    channels = run(iea15mw, "steady", wind_speed, unsteady_airfoil=False)
    ours = channels["GenPwr"][-2400:].mean(), channels["RtAeroFxh"][-2400:].mean() / 1e3
    assert ours == pytest.approx(OPENFAST[wind_speed], rel=0.025)


@pytest.mark.parametrize("wind_speed", [4, 8, 11, 16, 24])
def test_its_controller_holds_the_rotor_in_turbulence(iea15mw, wind_speed):
    """In the strongest gust at 24 m/s, OpenFAST 5.0.0 with ROSCO 2.10.6 reaches 1.28 times the rated speed."""
    channels = run(iea15mw, "iec-kaimal", wind_speed)
    assert 0.8 * 5 < channels["RotSpeed"].min() < channels["RotSpeed"].max() < 1.3 * 7.56
    assert np.abs(channels["IPDefl1"]).max() < 6


def test_the_import_lists_what_it_leaves_out(deck, tmp_path, capsys):
    assert main(["import-turbine", str(deck), "-o", str(tmp_path / "turbine.yaml")]) == 0
    listed = capsys.readouterr().out
    assert all(words in listed for words in ("a monopile in 30 m of water", "0.13 % of critical", "YawDOF"))


def test_the_deck_gives_the_shipped_turbine(deck, tmp_path):
    write_turbine(import_deck(deck), tmp_path / "turbine.yaml")
    ours, shipped = read_yaml(tmp_path / "turbine.yaml"), read_yaml(SHIPPED["iea15mw-monopile"])
    assert [key for key in shipped if ours[key] != shipped[key]] == ["name", "source"]


def test_the_semisubmersible_finds_its_wamit_files_after_a_move(deck, tmp_path, capsys):
    semi = deck.parent.with_name("IEA-15-240-RWT-UMaineSemi")
    assert main(["import-turbine", str(semi / f"{semi.name}.fst"), "-o", str(semi / "semi.yaml")]) == 0
    said = capsys.readouterr()
    assert all(words in said.out for words in ("3 catenary lines", "assumed: a transient of 300 s", "DiffQTF 12"))
    moved = semi.rename(tmp_path / "moved")
    assert (said.err, turbine_files(moved / "semi.yaml")[1].parent) == ("", moved / "HydroData")
    assert load_turbine(moved / "semi.yaml").floater.quadratic_damping[0][4] == -8.92e6
