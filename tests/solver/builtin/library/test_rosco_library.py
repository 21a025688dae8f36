"""ROSCO's own library on the IEA 15 MW: its further loops, and the built-in controller beside it."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from decks import copy_deck, set_values

from zetaload.atmosphere.profiles import Profile
from zetaload.atmosphere.turbulence import Turbulence
from zetaload.core.errors import SimulationError
from zetaload.fatigue.series import del_1hz
from zetaload.solver.builtin.run import simulate
from zetaload.turbine.controller_library import with_controller_library
from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.turbine.importer.differences import Differences
from zetaload.turbine.importer.openfast import import_deck
from zetaload.turbine.importer.rosco import read_controller
from zetaload.turbine.library import load_turbine
from zetaload.wind.generate import generate_box
from zetaload.wind.grid import BoxGrid
from zetaload.wind.inflow import Inflow
from zetaload.wind.spectra import Spectrum

pytestmark = pytest.mark.slow


def box(wind_speed, duration=200, spectrum="iec-kaimal", hub_height=150):
    inflow = Inflow(Spectrum(spectrum), Profile("power-law", exponent=0.2), Turbulence("iec-ntm", iec_class="B"))
    grid = BoxGrid(points_y=9, points_z=9, width=1.8 * hub_height, height=1.8 * hub_height, dt=0.5)
    return generate_box(inflow, grid, hub_height=hub_height, duration=duration, wind_speed=wind_speed, zeta=0, seed=3)


@pytest.fixture(scope="module")
def built_in(shared):
    return import_deck(shared / "openfast/iea15/deck/Main.fst")


@pytest.fixture
def rosco(built_in, rosco_library, shared, tmp_path):
    """The turbine under ROSCO, with changed values in its input file."""
    deck = copy_deck(shared / "openfast/iea15/deck", tmp_path / "deck")

    def rosco(individual_pitch=False, **values):
        set_values(deck / "DISCON.IN", **values)
        interface = replace(built_in.controller_interface, individual_pitch=individual_pitch)
        turbine = replace(built_in, controller_interface=interface)
        return with_controller_library(turbine, rosco_library, deck / "DISCON.IN")

    return rosco


@pytest.mark.parametrize(("wind_speed", "torque_law"), [(5, 2), (9, 2), (12, 2), (20, 2), (9, 3)])
def test_the_built_in_controller_follows_rosco(built_in, rosco, wind_speed, torque_law):
    """Without the estimator and the filter on the gains, the pitch differs by 0.16 to 0.31 degrees."""
    wind, library = box(wind_speed), rosco(VS_ControlMode=torque_law)
    constants = read_controller(DeckFile(Path(library.controller_input)), 0.0125, Differences())
    ours, theirs = (simulate(wind, turbine).channels for turbine in (replace(built_in, controller=constants), library))
    for name, tolerance in (("RotSpeed", 0.07), ("BldPitch1", 0.1), ("GenTq", 200)):  # rpm, degrees and kN-m
        assert np.sqrt(np.mean((ours[name] - theirs[name])[1200:] ** 2)) < tolerance, name


def test_rosco_runs_twice_alike_though_it_refuses_a_second_start(rosco):
    wind, turbine = box(11, duration=20), rosco(LoggingLevel=1)
    first, second = (simulate(wind, turbine).channels for _ in range(2))
    assert all(np.array_equal(first[name], second[name]) for name in first)


def test_individual_pitch_takes_out_the_load_of_shear(rosco):
    wind = box(16, spectrum="steady")
    plain = simulate(wind, rosco()).channels["RootMyc1"]
    pitched = simulate(wind, rosco(True, IPC_ControlMode=1, IPC_KI="1e-9 0")).channels["RootMyc1"]
    assert pitched[-1000:].std() < 0.3 * plain[-1000:].std()


def test_the_tower_damper_lowers_the_tower_s_fatigue(rosco):
    wind = box(16)
    plain = simulate(wind, rosco())
    damped = simulate(wind, rosco(TD_Mode=1, FA_KI=0.05, FA_HPFCornerFreq=0.1, FA_IntSat=0.1))
    before, after = (del_1hz(loads.time, loads.channels["TwrBsMyt"], 4, skip=40) for loads in (plain, damped))
    assert after < 0.95 * before


def test_floating_feedback_calms_the_platform(rosco_library, tmp_path):
    deck = copy_deck(rosco_library.parents[2] / "Examples/Test_Cases/NREL-5MW", tmp_path / "deck")
    turbine = with_controller_library(load_turbine("nrel5mw-oc4"), rosco_library, deck / "DISCON.IN")
    wind = box(14, duration=300, hub_height=90)
    plain = simulate(wind, turbine).channels["PtfmPitch"]
    set_values(deck / "DISCON.IN", Fl_Mode=2, Fl_Kp=-9, F_FlCornerFreq="0.5 1")
    assert simulate(wind, turbine).channels["PtfmPitch"].std() < 0.8 * plain.std()


def test_a_keyword_that_rosco_misses_is_named(rosco):
    with pytest.raises(SimulationError, match=r"(?s)reported an error in its first call.*PC_RefSpd"):
        simulate(box(16, duration=20), rosco(PC_RefSpd=None))


def test_rosco_s_own_complaint_reaches_the_user(rosco):
    with pytest.raises(SimulationError, match=r"in its first call: .*IPC enabled, but Ptch_Cntrl"):
        simulate(box(16, duration=20), rosco(IPC_ControlMode=1))
