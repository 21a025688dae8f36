import dataclasses
from dataclasses import replace

import numpy as np
import pytest
import rainflow
import xarray as xr

from zetaload.cli.main import main
from zetaload.core.errors import InputError, SimulationError
from zetaload.solver.builtin.channels import channel_units
from zetaload.solver.builtin.run import simulate
from zetaload.solver.builtin.settings import BuiltinSettings
from zetaload.wind.formats import write_box
from zetaload.wind.generate import generate_box, generate_boxes
from zetaload.wind.grid import BoxGrid
from zetaload.wind.inflow import Inflow, Profile, Spectrum, Turbulence

COARSE = BoxGrid(points_y=11, points_z=11, dt=0.2)
CLASS_A = Inflow(Spectrum("iec-kaimal"), Profile("power-law"), Turbulence("iec-ntm", iec_class="A"))
STABILITY = Inflow(Spectrum("holtslag-kaimal"), Profile("stability-log"), Turbulence("stability", equivalent_wohler=12))
EFFECTS = [name for name, value in dataclasses.asdict(BuiltinSettings()).items() if isinstance(value, bool)]
EFFECTS.remove("blade_forces")


def turbulent(inflow, wind_speed, zeta=0.0, duration=660):
    return generate_box(inflow, COARSE, hub_height=90, duration=duration, wind_speed=wind_speed, zeta=zeta, seed=1)


@pytest.mark.slow
@pytest.mark.parametrize("wind_speed", [3, 4, 7, 11, 12, 18, 25])
@pytest.mark.parametrize(("inflow", "zeta"), [(CLASS_A, 0), (STABILITY, -10), (STABILITY, 5)])
def test_stays_stable_over_the_operating_range(nrel5mw, inflow, wind_speed, zeta):
    channels = simulate(turbulent(inflow, wind_speed, zeta), nrel5mw).channels
    assert 4 < channels["RotSpeed"].min() < channels["RotSpeed"].max() < 15.5
    assert np.abs(channels["OoPDefl1"]).max() < 9
    assert np.abs(channels["IPDefl1"]).max() < 3
    assert np.abs(channels["TTDspSS"]).max() < 0.5


@pytest.mark.slow
@pytest.mark.parametrize("wind_speed", [6, 12, 22])
def test_halving_the_time_step_moves_six_seed_dels_by_under_2_per_cent(nrel5mw, wind_speed):
    wohler = {"RootMyb1": 12, "RootMxb1": 12, "TwrBsMyt": 3}
    damage = np.zeros((2, len(wohler)))
    boxes = generate_boxes(
        CLASS_A, BoxGrid(), hub_height=90, duration=660, wind_speed=wind_speed, zeta=0, seeds=range(1, 7)
    )
    for box in boxes:
        for row, time_step in zip(damage, (0.05, 0.025), strict=True):
            channels = simulate(box, nrel5mw, BuiltinSettings(time_step=time_step)).channels
            row += [
                sum(n * size**m for size, n in rainflow.count_cycles(channels[name][1200:].tolist()))
                for name, m in wohler.items()
            ]
    change = (damage[0] / damage[1]) ** (1 / np.array(list(wohler.values()))) - 1
    assert 0 < np.abs(change).max() < 0.02


@pytest.mark.parametrize("wind_speed", [4, 8, 11.2, 14, 25])
def test_starts_from_its_steady_state(nrel5mw, steady_box, wind_speed):
    channels = simulate(steady_box(wind_speed), nrel5mw).channels
    for name, tolerance in (("RotSpeed", 0.1), ("BldPitch1", 0.3), ("TTDspFA", 0.02)):
        assert channels[name][:200] == pytest.approx(channels[name][-1000:].mean(), abs=tolerance)


def test_the_three_blades_see_the_same_loads_a_third_of_a_turn_apart(nrel5mw, steady_box):
    channels = {name: values[-1000:] for name, values in simulate(steady_box(16, 0.2), nrel5mw).channels.items()}
    for blade in (2, 3):
        for name in ("RootMyb", "RootMxb", "RootMyc", "RootMxc"):
            azimuth = channels["Azimuth"] + 120 * (blade - 1)
            expected = np.interp(azimuth, channels["Azimuth"], channels[f"{name}1"], period=360)
            assert channels[f"{name}{blade}"] == pytest.approx(expected, abs=0.02 * np.ptp(expected))


@pytest.mark.parametrize("effect", EFFECTS)
def test_each_effect_can_be_switched(nrel5mw, effect):
    box = turbulent(CLASS_A, 9, duration=60)
    on, off = (simulate(box, nrel5mw, BuiltinSettings(**{effect: state})).channels for state in (True, False))
    assert 1e-5 < np.abs(off["TwrBsMyt"] - on["TwrBsMyt"]).mean() / on["TwrBsMyt"].mean() < 0.15


def test_forces_along_the_blade_add_up_to_the_thrust(nrel5mw, steady_box):
    settings = BuiltinSettings(blade_forces=True)
    loads = simulate(steady_box(9), nrel5mw, settings)
    assert loads.units == channel_units(nrel5mw, settings)
    span = nrel5mw.rotor.stations.span
    normal = [loads.channels[f"AB1N{n:03}Fx"].mean() for n in range(1, span.size + 1)]
    assert 3 * np.trapezoid(normal, span) == pytest.approx(loads.channels["RtAeroFxh"].mean(), rel=0.01)


def test_a_run_leaves_nothing_behind_for_the_next(nrel5mw):
    box = turbulent(CLASS_A, 12, duration=30)
    first = simulate(box, nrel5mw).channels
    simulate(turbulent(CLASS_A, 20, duration=30), nrel5mw)
    assert all(np.array_equal(values, first[name]) for name, values in simulate(box, nrel5mw).channels.items())


def test_a_record_that_does_not_repeat_is_run_to_its_last_slice(nrel5mw):
    box = replace(turbulent(CLASS_A, 12, duration=30), periodic=False)
    loads = simulate(box, nrel5mw)
    assert loads.time[-1] == pytest.approx(29.8)
    assert loads.channels["Wind1VelX"][::4] == pytest.approx(box.velocity[0, :, 5, 5], abs=1e-4)


@pytest.mark.parametrize("value", [np.nan, np.inf, 1e4])
def test_a_run_that_diverges_fails(nrel5mw, value):
    box = turbulent(CLASS_A, 12, duration=120)
    box.velocity[:, 301] = value
    with pytest.raises(SimulationError, match=r"diverged after (59|60)"):
        simulate(box, nrel5mw)


def test_a_box_that_misses_the_rotor_is_refused(nrel5mw, steady_box):
    with pytest.raises(InputError, match="does not cover the rotor; make it at least 126 m"):
        simulate(steady_box(10, hub_height=70), nrel5mw)


def test_too_many_samples_are_refused(nrel5mw, steady_box):
    with pytest.raises(InputError, match="more than the limit"):
        simulate(steady_box(10, duration=1e6), nrel5mw)


@pytest.mark.parametrize(
    ("key", "value"), [("time_step", 0.06), ("output_step", 0), ("time_step", 0), ("air_density", 1225)]
)
def test_impossible_settings_are_refused_by_name(key, value):
    with pytest.raises(InputError, match=key):
        BuiltinSettings(**{key: value})


def test_the_command_writes_what_the_solver_gives(nrel5mw, tmp_path):
    box = turbulent(CLASS_A, 12, duration=30)
    write_box(box, tmp_path / "box.nc")
    flags = ["--without", "tower_drag", "--with", "openfast_gust_lag", "--with", "tip_loss"]
    assert main(["simulate", str(tmp_path / "box.nc"), *flags, "-o", str(tmp_path / "out.nc")]) == 0
    stored = xr.load_dataset(tmp_path / "out.nc")
    assert stored.format_version == 1
    assert stored.time[-1] == 30
    for name, values in simulate(
        box, nrel5mw, BuiltinSettings(tower_drag=False, openfast_gust_lag=True)
    ).channels.items():
        assert stored[name].values == pytest.approx(values, abs=2e-5 * np.ptp(values) + 1e-12)


def test_the_command_refuses_an_effect_both_on_and_off(capsys):
    assert main(["simulate", "box.nc", "--with", "tip_loss", "--without", "tip_loss", "-o", "out.nc"]) == 1
    assert "tip_loss is named by both" in capsys.readouterr().err


def test_the_command_names_the_box_of_a_diverged_run(tmp_path, capsys):
    box = turbulent(CLASS_A, 12, duration=120)
    box.velocity[1:, 301:310] = 900
    write_box(box, tmp_path / "gale.nc")
    assert main(["simulate", str(tmp_path / "gale.nc"), "-o", str(tmp_path / "out.nc")]) == 1
    assert "gale.nc: the run diverged" in capsys.readouterr().err
    assert not (tmp_path / "out.nc").exists()
