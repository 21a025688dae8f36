from dataclasses import replace

import numpy as np
import pytest
import xarray as xr

import zetaload as zl
from zetaload.cli.main import main
from zetaload.core.constants import GRAVITY
from zetaload.solver.operation import Operation

RATED = 12.1  # rpm
INERTIA = 38_759_227 + 97**2 * 534.116  # kg m2, of rotor and generator: NREL/TP-500-38060


@pytest.fixture(scope="module")
def run(nrel5mw, steady_box):
    def simulate(wind_speed, *state, turbine=nrel5mw, exponent=0.14, duration=100.0, **keys):
        box = steady_box(wind_speed, exponent, duration, turbine.hub_height)
        return zl.simulate(box, turbine, operation=Operation(*state, **keys))

    return simulate


@pytest.mark.parametrize(
    ("case", "wind_speed", "state", "start"), [("u13_shutdown", 13, "shut-down", 30), ("u08_startup", 8, "start-up", 0)]
)
def test_the_stop_and_the_start_are_openfast_s(shared, run, case, wind_speed, state, start):
    """OpenFAST's start-up begins at 0.2 rpm and undeflected, which rings in its tower."""
    ours, reference = run(wind_speed, state), xr.load_dataset(shared / f"openfast/dlc/{case}.nc")
    counted = ours.time >= start
    assert ours.channels["RotSpeed"][counted] == pytest.approx(reference.RotSpeed.values[counted], abs=0.3)
    for name in ("RootMyb1", "TwrBsMyt"):
        assert np.ptp(ours.channels[name][counted]) == pytest.approx(np.ptp(reference[name].values[counted]), rel=0.1)


@pytest.mark.parametrize("wind_speed", [5, 11.4, 13, 18, 25])
def test_a_start_ends_in_production_without_overspeed(run, wind_speed):
    started, producing = run(wind_speed, "start-up", duration=200.0).channels, run(wind_speed).channels
    assert started["GenPwr"][:200] == pytest.approx(0)
    assert started["RotSpeed"].max() < 1.12 * RATED
    assert started["GenPwr"][-400:].mean() == pytest.approx(producing["GenPwr"][-400:].mean(), rel=0.02)


@pytest.mark.parametrize("wind_speed", [9, 10.6, 13])
def test_a_heavy_rotor_that_tracks_its_speed_is_loaded_before_the_controller_gets_it(run, wind_speed):
    """Handed over at its cut-in speed and without torque, the IEA 15 MW overshoots by a third."""
    channels = run(wind_speed, "start-up", turbine=zl.load_turbine("iea15mw-monopile"), duration=200.0).channels
    assert channels["RotSpeed"].max() < 1.17 * 7.56


def test_a_start_that_overshoots_is_warned_of(run, nrel5mw):
    sluggish = replace(
        nrel5mw, controller=replace(nrel5mw.controller, maximum_pitch_rate=0.1, maximum_torque_rate=100.0)
    )
    with pytest.warns(zl.ZetaloadWarning, match="past its rated speed"):
        run(13, "start-up", turbine=sluggish)


def test_an_idling_rotor_starts_at_the_speed_that_it_keeps(run):
    speed = run(20, "idling", exponent=0.0, idling_pitch=75).channels["RotSpeed"]
    assert speed[0] > 1
    assert speed == pytest.approx(speed[0], rel=0.05)


def test_a_stop_in_light_wind_does_not_brake_with_the_rated_torque(run):
    power = run(4, "shut-down").channels["GenPwr"]
    assert power[800:].max() == pytest.approx(power[799], rel=0.01)


def test_a_lost_grid_frees_the_rotor_and_feathers_it_at_the_greatest_rate(run, nrel5mw):
    """At first the whole of the aerodynamic torque accelerates the rotor, whose inertia is published."""
    loads = run(18, "grid-loss", event_time=20.0, turbine=replace(nrel5mw, drivetrain=rigid(nrel5mw.drivetrain)))
    channels, event = loads.channels, np.searchsorted(loads.time, 20.0)
    assert channels["GenTq"][event - 1] > 40
    assert channels["GenTq"][event:] == pytest.approx(0)
    assert channels["BldPitch1"][event + 100] - channels["BldPitch1"][event] == pytest.approx(8 * 5)
    coasting = slice(event, event + 301)
    gained = np.diff(channels["RotSpeed"][coasting][[0, -1]]).item() * np.pi / 30
    impulse = np.trapezoid(channels["RtAeroMxh"][coasting], loads.time[coasting])
    assert impulse / gained == pytest.approx(INERTIA, rel=0.03)


def rigid(drivetrain):
    return replace(drivetrain, stiffness=None, damping=0.0)


@pytest.mark.parametrize("name", ["nrel5mw", "nrel5mw-oc4"])
@pytest.mark.parametrize("wind_speed", [0.5, 40])
def test_an_idling_rotor_gives_no_power_and_hardly_turns(run, name, wind_speed):
    channels = run(wind_speed, "idling", turbine=zl.load_turbine(name)).channels
    assert not channels["GenPwr"].any()
    assert channels["BldPitch3"] == pytest.approx(90)
    assert np.abs(channels["RotSpeed"]).max() < 1


def test_the_weight_of_a_heavier_blade_drives_the_rotor_on_its_way_down(run):
    """NREL/TP-500-38060, table 2-2: a blade has 17,740 kg, and a first moment of 363,231 kg m about its root."""
    channels = run(8, exponent=0.0, mass_imbalance=0.02).channels
    angle, speed = np.radians(channels["Azimuth"][400:]), channels["RotSpeed"][400:] * np.pi / 30
    swing = np.linalg.lstsq(np.column_stack([np.cos(angle), np.sin(angle), np.ones_like(angle)]), speed)[0][0]
    torque = 0.02 * (363_231 + 1.5 * 17_740) * GRAVITY
    assert swing == pytest.approx(-torque / (INERTIA * speed.mean()), rel=0.1)


def test_a_pitch_offset_unloads_its_own_blade_unknown_to_the_controller(run):
    channels = run(8, pitch_offsets=(0, 2, 0)).channels
    assert [channels[f"BldPitch{blade}"].mean() for blade in (1, 2, 3)] == pytest.approx([0, 2, 0], abs=1e-9)
    first, second, third = (channels[f"RootMyc{blade}"][400:].mean() for blade in (1, 2, 3))
    assert first == pytest.approx(third, rel=0.01)
    assert 0.8 < second / first < 0.92


def test_a_rising_wind_meets_the_rotor_as_more_tilt_does(run, nrel5mw):
    rising = run(8, exponent=0.0, inflow_angle=8).channels
    assert rising["Wind1VelZ"] == pytest.approx(8 * np.sin(np.radians(8)))
    tilted = replace(nrel5mw, nacelle=replace(nrel5mw.nacelle, tilt=13.0, shaft_height=1.27))
    level, expected = (run(8, exponent=0.0, turbine=one).channels["GenPwr"][-800:].mean() for one in (nrel5mw, tilted))
    assert level - rising["GenPwr"][-800:].mean() == pytest.approx(level - expected, rel=0.15)


def test_positive_yaw_turns_the_thrust_to_the_left(run):
    straight, yawed = (run(8, yaw=yaw).channels for yaw in (0, 20))
    sideways = (straight["TwrBsMxt"] - yawed["TwrBsMxt"])[400:].mean()  # a force along y bends the tower about -x
    assert sideways / yawed["TwrBsMyt"][400:].mean() == pytest.approx(np.tan(np.radians(20)), rel=0.15)


def test_an_event_that_does_not_fit_in_the_run_is_not_passed_over(run):
    with pytest.raises(zl.InputError, match="begins at 40 s, and the box lasts 30 s"):
        run(13, "shut-down", duration=30.0)
    for state, duration in (("shut-down", 60.0), ("start-up", 20.0)):
        with pytest.warns(zl.ZetaloadWarning, match=f"the {state} has not ended after {duration:g} s"):
            run(13, state, duration=duration)


def test_the_command_writes_the_operation_into_the_loads(tmp_path, steady_box):
    zl.write_box(steady_box(13, duration=20.0), tmp_path / "box.nc")
    files = [str(tmp_path / "box.nc"), "-o", str(tmp_path / "loads.nc")]
    assert main(["simulate", *files, "--state", "Idling", "--yaw=-8", "--idling-pitch", "85"]) == 0
    loads = zl.read_loads(tmp_path / "loads.nc")
    assert loads.attributes["operation"] == "state idling, yaw -8.0, idling_pitch 85.0"
    assert loads.channels["BldPitch1"] == pytest.approx(85)


@pytest.mark.parametrize("offset", [-3.0, -10.0])
def test_blades_pitched_past_their_stop_have_the_induction_of_that_pitch(run, nrel5mw, offset):
    stop = replace(nrel5mw.controller.minimum_pitch, pitch=np.array([offset]))
    finer = replace(nrel5mw, controller=replace(nrel5mw.controller, minimum_pitch=stop))
    faulty, meant = run(6, pitch_offsets=(offset,) * 3).channels, run(6, turbine=finer).channels
    for name in ("GenPwr", "RootMyb1"):
        assert faulty[name].mean() == pytest.approx(meant[name].mean(), rel=1e-3)


def test_the_timing_of_an_event_is_refused_without_one():
    with pytest.raises(zl.InputError, match="pitch_rate has no effect in the state idling"):
        Operation("idling", pitch_rate=2)
