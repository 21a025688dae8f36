import math
import shutil

import pytest
from decks import copy_deck, edit, set_values

from zetaload.cli.main import main
from zetaload.core.errors import InputError
from zetaload.solver.builtin.characteristics import steady_curves
from zetaload.turbine.importer.openfast import import_deck
from zetaload.turbine.library import load_controller, load_turbine


@pytest.fixture
def maker_s_deck(deck, compile_library):
    """A deck whose constants are all in its library."""
    set_values(deck / "ServoDyn.dat", DLL_FileName=f'"../{compile_library().name}"')
    return deck


@pytest.fixture
def rosco_deck(shared, tmp_path):
    return copy_deck(shared / "openfast/iea15/deck", tmp_path / "deck")


@pytest.mark.slow
def test_a_maker_s_deck_imports_and_its_library_sets_the_curves(maker_s_deck, tmp_path, capsys):
    assert main(["import-turbine", str(maker_s_deck / "Main.fst"), "-o", str(tmp_path / "turbine.yaml")]) == 0
    assert "assumed: the NREL 5 MW's, scaled to 115.5 rad/s (from a tip speed of 75 m/s)" in capsys.readouterr().out
    assert "controller_library: maker.so" in (tmp_path / "turbine.yaml").read_text()
    curves, baseline = (steady_curves(load_turbine(name), [8, 13]) for name in (tmp_path / "turbine.yaml", "nrel5mw"))
    assert curves.power[0] == pytest.approx(baseline.power[0], rel=0.02)
    assert curves.pitch[1] == 0  # this library never pitches


def test_the_interface_is_the_deck_s(maker_s_deck):
    servodyn = maker_s_deck / "ServoDyn.dat"
    set_values(servodyn, DLL_DT=0.02, DLL_Ramp=True, BPCutoff=2, Ptch_Cntrl=1, DLL_ProcName='"Main"', DLL_NumTrq=2)
    set_values(servodyn, GenSpd_Dem=1200, GenTrq_Dem=4e4, Ptch_SetPnt=-1, Gain_OM=2)
    edit(servodyn, "(Nm)\n---", "(Nm)\n600 0\n1200 40000\n---")
    turbine = import_deck(maker_s_deck / "Main.fst")
    interface, rated = turbine.controller_interface, 40 * math.pi
    assert (interface.procedure, interface.interval, interface.pitch_cutoff) == ("Main", 0.02, 2)
    assert interface.ramp is interface.individual_pitch is True
    table = {25: 165, 26: 2, 165: rated / 2, 167: rated, 168: 4e4}
    assert interface.records == pytest.approx({5: math.radians(-1), 19: rated, 22: 4e4} | table)
    assert (turbine.controller.rated_speed, turbine.controller.rated_power) == pytest.approx((rated, 4e4 * rated))
    assert not [line for line in turbine.deck.differences if "BPCutoff" in line or "library" in line]


@pytest.mark.parametrize(("step", "interval", "listed"), [(0.01, 0.01, False), (0.003, 0.005, True)])
def test_the_default_interval_is_the_deck_s_step_or_near_it(maker_s_deck, step, interval, listed):
    set_values(maker_s_deck / "Main.fst", DT=step)
    turbine = import_deck(maker_s_deck / "Main.fst")
    assert turbine.controller_interface.interval == interval
    assert ("called every" in " ".join(turbine.deck.differences)) is listed


def test_given_constants_take_the_library_s_place_and_that_is_listed(maker_s_deck):
    turbine = import_deck(maker_s_deck / "Main.fst", load_controller("nrel5mw"))
    assert turbine.controller_library is None
    assert "maker.so: the given controller stands in" in " ".join(turbine.deck.differences)


def test_without_constants_a_library_for_windows_is_refused(maker_s_deck, tmp_path):
    (tmp_path / "maker.so").write_bytes(b"MZ")
    with pytest.raises(InputError, match=r"deck's library maker\.so is built for Windows"):
        import_deck(maker_s_deck / "Main.fst")


def test_without_its_library_a_rosco_deck_runs_the_built_in_controller(rosco_deck):
    turbine = import_deck(rosco_deck / "Main.fst")
    assert turbine.controller_library is None
    assert "libdiscon.so is absent: the built-in controller runs" in " ".join(turbine.deck.differences)
    estimator = turbine.controller.wind_estimator
    assert (estimator.interval, estimator.pitch[1], estimator.power_coefficient[1][2]) == (0.0125, -4, 0.027566)


def test_with_its_library_rosco_s_further_loops_are_no_difference(rosco_deck, compile_library):
    shutil.copy(compile_library(), rosco_deck / "libdiscon.so")
    set_values(rosco_deck / "DISCON.IN", TD_Mode=1)
    turbine = import_deck(rosco_deck / "Main.fst")
    assert (turbine.controller_input, turbine.controller.assumed) == (str(rosco_deck / "DISCON.IN"), None)
    assert "ROSCO" not in " ".join(turbine.deck.differences)


@pytest.mark.parametrize("content", [None, "a b\nc d\n", "1 2\n3 4\n5\n0.4 0.4\n"])
def test_without_a_sound_power_table_the_estimator_is_listed(rosco_deck, content):
    table = rosco_deck / "Cp_Ct_Cq.IEA15MW.txt"
    table.write_text(content) if content else table.unlink()
    turbine = import_deck(rosco_deck / "Main.fst")
    assert turbine.controller.wind_estimator is None
    [line] = [line for line in turbine.deck.differences if "estimator" in line]
    assert str(rosco_deck) not in line
