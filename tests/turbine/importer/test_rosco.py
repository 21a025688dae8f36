"""ROSCO's parameter file. The right values are those of ROSCO's source, versions 2.2 to 2.10."""

import math

import pytest
from decks import edit, set_values

from zetaload.core.errors import InputError, ZetaloadWarning
from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.turbine.importer.differences import Differences
from zetaload.turbine.importer.openfast import import_deck
from zetaload.turbine.importer.rosco import read_controller
from zetaload.turbine.library import load_controller

OLD, NEW = "field/loads/rosco-constant-torque/IEA-3.4-130-RWT_DISCON.IN", "openfast/iea15/deck/DISCON.IN"
ESTIMATOR = "ROSCO's wind-speed estimator"


@pytest.fixture
def read(shared, tmp_path):
    """The controller of a changed file, and its differences but for the estimator."""

    def read(source, **values):
        (tmp_path / "DISCON.IN").write_bytes((shared / source).read_bytes())
        set_values(tmp_path / "DISCON.IN", **values)
        differences = Differences()
        controller = read_controller(DeckFile(tmp_path / "DISCON.IN"), 0.01, differences)
        return controller, " ".join(line for line in differences.lines() if ESTIMATOR not in line)

    return read


def test_the_published_iea_3_4_holds_its_torque(shared):
    assert import_deck((shared / OLD).with_name("IEA-3.4-130-RWT.fst")).controller.constant_power is False


def test_before_2_5_the_wind_filter_was_built_in(shared):
    turbine = import_deck(shared / "field/loads/rosco-before-2.5/IEA-3.4-130-RWT.fst")
    assert turbine.controller.wind_filter_frequency == 0.20944


@pytest.mark.parametrize(
    ("source", "values", "constant_power", "tracks"),
    [
        (OLD, {"VS_ControlMode": 0}, False, False),
        (OLD, {"VS_ControlMode": 1}, True, False),
        (OLD, {"VS_ControlMode": 2}, False, True),
        (OLD, {"VS_ControlMode": 3}, True, True),
        (NEW, {"VS_ControlMode": 1}, False, False),
        (NEW, {"VS_ControlMode": 2, "VS_ConstPower": 1}, True, True),
        (NEW, {"VS_ControlMode": 3, "VS_ConstPower": None}, False, True),
        (NEW, {"VS_ControlMode": 4}, False, False),
    ],
)
def test_the_torque_law_follows_the_version(read, source, values, constant_power, tracks):
    controller, listed = read(source, **values)
    assert (controller.constant_power, "VS_ControlMode" not in listed) == (constant_power, tracks)


def test_constant_power_is_the_rated_power_and_constant_torque_the_rated_torque(read):
    assert read(NEW, VS_ConstPower=1, VS_RtPwr=12e6)[0].rated_power == pytest.approx(12e6 / 0.95756)
    controller, listed = read(NEW, VS_RtPwr=12e6)
    assert controller.rated_power == pytest.approx(1.97868e7 * 0.79168)
    assert "VS_RtPwr 1.2e+07" in listed


def test_a_gain_that_crosses_zero_keeps_its_sign(read):
    gains = read(NEW, PC_GS_n=3, PC_GS_KP="-1.1 -0.2 0.1")[0].pitch_gains
    assert list(gains.proportional) == [1.1, 0.2, -0.1]


def test_the_fine_pitch_bounds_the_schedule_of_least_pitch(read):
    assert read(NEW, PC_FinePit=0.03)[0].minimum_pitch.pitch.min() == pytest.approx(math.degrees(0.03))


def test_what_is_switched_off_may_be_left_out(read):
    controller, listed = read(NEW, SS_Mode=0, SS_VSGain=None, SS_PCGain=None, F_SSCornerFreq=None)
    assert (controller.speed_tracking.pitch_bias, listed) == (0, "")


@pytest.mark.parametrize("values", [{"PC_ControlMode": 0}, {"PC_MinRat": -0.01}, {"PF_Mode": 1}, {"VS_MinTq": 1000}])
def test_what_the_controller_lacks_is_listed(read, values):
    assert read(NEW, **values)[1].endswith("({} {})".format(*values.popitem()))


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"PC_GS_n": 31}, "promises 31 values, but PC_GS_angles has 30"),
        ({"PC_GS_angles": "0,064 0,091"}, "write decimals with a point"),
        ({"VS_KP": 3e7}, "DISCON.IN, as SpeedTracking: proportional_gain must be above 0"),
    ],
)
def test_a_faulty_file_is_refused(read, values, message):
    with pytest.raises(InputError, match=message):
        read(NEW, **values)


def test_a_file_tuned_for_another_rotor_is_listed(shared, deck):
    edit(deck / "ServoDyn.dat", '"unused"      DLL_InFile', f'"{shared / OLD}" DLL_InFile')
    assert "another rotor or gearbox" in import_deck(deck / "Main.fst").deck.differences[-1]


def test_a_given_controller_is_held_against_the_deck_s_own(shared):
    with pytest.warns(ZetaloadWarning, match="asks 5.3 MW at 122.9 rad/s, but the deck's own asks 3.44 MW"):
        import_deck((shared / OLD).with_name("IEA-3.4-130-RWT.fst"), load_controller("nrel5mw"))
