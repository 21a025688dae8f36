"""The records, whose numbers and meanings are those of OpenFAST's BladedInterface.f90."""

from dataclasses import replace

import numpy as np
import pytest

from zetaload.core.errors import InputError
from zetaload.solver.builtin.run import simulate
from zetaload.solver.builtin.settings import BuiltinSettings
from zetaload.solver.operation import Operation
from zetaload.turbine.controller import PitchActuator
from zetaload.turbine.library import load_turbine

EVERY_STEP = BuiltinSettings(output_step=0.025)
STEP_AT_1_S = "R(45) = R(2) > 0.999 ? 0.1 : 0;"


@pytest.fixture
def recorded(with_library, steady_box, tmp_path):
    """The swap array over (record, call), with a record's number as its index, and the channels."""

    def recorded(body="", operation=None, duration=6, **keys):
        dump = f'FILE *f = fopen("{tmp_path}/calls", "ab"); fwrite(swap, 4, 1018, f); fclose(f);'
        box = steady_box(8, exponent=0.2, duration=duration)
        loads = simulate(box, with_library(dump + body, **keys), EVERY_STEP, operation=operation)
        calls = np.fromfile(tmp_path / "calls", "f4").reshape(-1, 1018).T
        return np.vstack([calls[:1], calls]), loads.channels

    return recorded


def test_the_calls_go_from_status_0_to_minus_1_with_servodyn_s_constants(recorded):
    swap, _ = recorded(interval=0.1, records={19: 122.9, 26: 2, 165: 70})
    assert list(swap[1]) == [0, *[1] * 60, -1]
    assert swap[2, :-1] == pytest.approx(0.1 * np.arange(61))
    constants = {3: 0.1, 10: 0, 19: 122.9, 28: 0, 35: 1, 61: 3, 63: 169, 95: 1.225, 96: 8, 129: 3300, 165: 70}
    assert {number: swap[number, 5] for number in constants} == pytest.approx(constants)


def test_the_sensors_read_what_the_run_reports(recorded):
    body = "R(42) = 0.01 * R(2); R(43) = 0.02 * R(2); R(44) = 0.03 * R(2);"
    swap, channels = recorded(body, individual_pitch=True)
    a_step_old = {
        **{number: (f"BldPitch{blade}", np.pi / 180) for blade, number in enumerate((4, 33, 34), 1)},
        **{29 + blade: (f"RootMyc{blade}", 1e3) for blade in (1, 2, 3)},
        **{68 + blade: (f"RootMxc{blade}", 1e3) for blade in (1, 2, 3)},
        23: ("GenTq", 1e3),
        77: ("YawBrMyp", 1e3),
        78: ("YawBrMzp", 1e3),
        109: ("LSShftTq", 1e3),
        110: ("RotThrust", 1e3),
    }
    for number, (name, factor) in a_step_old.items():
        assert swap[number, 1:-1] == pytest.approx(factor * channels[name][:-1], rel=1e-5, abs=1e-6), name
    assert swap[21, :-1] == pytest.approx(channels["RotSpeed"] * np.pi / 30, rel=1e-3)
    assert swap[20].mean() == pytest.approx(97 * swap[21].mean(), rel=1e-3)
    assert swap[15] == pytest.approx(0.944 * swap[20] * swap[23], rel=1e-5)
    assert np.cos(swap[60, :-1]) == pytest.approx(np.cos(np.radians(channels["Azimuth"])), abs=1e-4)
    assert swap[30, 0] == pytest.approx(swap[30, 1], rel=0.01)  # the first call has loads too
    turned = (swap[73] + 1j * swap[74])[1:-1] * np.exp(1j * np.radians(channels["Azimuth"][:-1]))
    assert turned == pytest.approx((swap[75] + 1j * swap[76])[1:-1], rel=1e-4)


def test_the_tower_top_s_acceleration_is_that_of_its_deflection(recorded):
    swap, channels = recorded(STEP_AT_1_S)
    for number, name in ((53, "TTDspFA"), (54, "TTDspSS")):
        expected = np.diff(channels[name].astype(float), 2) / 0.025**2
        assert np.std(swap[number, 2:-2] - expected[:-1]) < 0.1 * expected.std()
        assert swap[number, 2:-2].mean() == pytest.approx(expected[:-1].mean(), abs=0.003)  # so gravity is not in it


def test_a_floater_s_motion_and_its_nodding_reach_the_library(recorded):
    swap, channels = recorded(STEP_AT_1_S, duration=20, turbine=load_turbine("nrel5mw-oc4"))
    assert swap[1001, :-1] == pytest.approx(channels["PtfmSurge"], abs=1e-3)
    assert swap[1005, :-1] == pytest.approx(np.radians(channels["PtfmPitch"]), abs=1e-5)
    # The nacelle turns with the platform, and with the tower's slope of about 1.9 deflections per height.
    tilt = swap[1005, :-1] + 1.9 * channels["TTDspFA"] / 77.6
    assert np.corrcoef(np.cumsum(np.cumsum(swap[83, 1:-1])), tilt[:-1])[0, 1] > 0.9


def test_yaw_shows_as_an_error_and_an_offset_of_pitch_does_not_show(recorded):
    swap, _ = recorded(operation=Operation(yaw=10, pitch_offsets=(1, 0, 0)), north=30)
    assert swap[[24, 37, 27, 4], 5] == pytest.approx([*np.radians([-10, -20]), 8, 0], abs=0.005)


def test_a_start_up_first_calls_the_library_when_it_takes_the_rotor(recorded):
    swap, channels = recorded(operation=Operation("start-up", event_time=1), duration=120)
    assert swap[1, 0] == 0
    assert swap[2, 0] == pytest.approx(0.025 * (np.argmax(channels["GenTq"] > 0) + 1))  # the step after it connects
    assert swap[2, 0] > 10
    assert swap[4, 0] == pytest.approx(0, abs=1e-3)


@pytest.mark.parametrize(("interval", "step"), [(0.01, 0.01), (0.02, 0.01), (0.00625, 0.00625), (0.1, 0.025)])
def test_the_time_step_gives_way_to_the_interval(with_library, steady_box, interval, step):
    turbine = with_library("static int calls; R(45) = 1e-4 * calls++;", interval=interval)
    loads = simulate(steady_box(8, duration=2), turbine)
    assert loads.attributes["time_step"] == pytest.approx(step)
    assert np.radians(loads.channels["BldPitch1"][-1]) == pytest.approx(1e-4 * 2 / interval)


def test_an_interval_that_fits_no_step_is_refused(run):
    with pytest.raises(InputError, match="make output_step a multiple"):
        run(interval=0.0123)


def test_a_demand_is_held_ramped_or_filtered(run):
    def pitch(**interface):
        return np.radians(run(STEP_AT_1_S, interval=0.2, **interface)["BldPitch3"][19:26])

    assert pitch() == pytest.approx([0, *[0.1] * 6])
    assert pitch(ramp=True) == pytest.approx([0, 0, 0.025, 0.05, 0.075, 0.1, 0.1])
    assert pitch(pitch_cutoff=1)[1:] == pytest.approx(0.1 * (1 - np.exp(-2 * np.pi * np.arange(0.025, 0.3, 0.05))))


def test_the_actuator_answers_a_step_as_a_system_of_second_order(with_library, steady_box):
    def pitch(actuator):
        turbine = replace(with_library(STEP_AT_1_S), pitch_actuator=actuator)
        return np.radians(simulate(steady_box(8, duration=4), turbine).channels["BldPitch2"])

    time, damped = np.maximum(0.05 * np.arange(81) - 0.975, 0), 6 * np.sqrt(1 - 0.5**2)
    expected = 0.1 * (1 - np.exp(-3 * time) * (np.cos(damped * time) + 3 / damped * np.sin(damped * time)))
    assert pitch(PitchActuator(6, 0.5)) == pytest.approx(expected, abs=3e-4)
    assert np.degrees(np.diff(pitch(PitchActuator(6, 0.5, maximum_rate=3)))).max() == pytest.approx(3 * 0.05, rel=1e-4)
    assert pitch(PitchActuator(1000))[-1] == pytest.approx(0.1, rel=0.01)
