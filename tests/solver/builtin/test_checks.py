from dataclasses import replace

import numpy as np
import pytest

import zetaload as zl
from zetaload.core.errors import recorded_warnings


def warnings_of(box, turbine):
    with recorded_warnings() as messages:
        zl.simulate(box, turbine)
    return messages


@pytest.mark.parametrize(("held", "mean"), [(2, "24.0"), (0.9, "10.8"), (0, "0.0")])
def test_a_box_whose_mean_is_not_its_stated_speed_is_warned_of(nrel5mw, steady_box, held, mean):
    box = steady_box(12, 0.2, duration=20)
    assert (
        f"wind speed of 12 m/s, but its mean at 90 m is {mean} m/s"
        in warnings_of(replace(box, velocity=held * box.velocity), nrel5mw)[0]
    )


def test_a_box_for_another_hub_height_is_warned_of(nrel5mw, steady_box):
    [message] = warnings_of(steady_box(10, 0.2, duration=20, hub_height=110), nrel5mw)
    assert "hub height of 110 m, but that of NREL 5 MW is 90 m, where the mean wind is 9.6 m/s" in message
    assert not warnings_of(steady_box(10, 0.2, duration=20, hub_height=91), nrel5mw)


def test_a_controller_that_stalls_the_rotor_is_warned_of(nrel5mw, steady_box):
    """At three times the gear ratio, the controller holds the rotor at a third of its speed."""
    geared = replace(nrel5mw, drivetrain=replace(nrel5mw.drivetrain, gear_ratio=291))
    [message] = warnings_of(steady_box(12, duration=20), geared)
    assert "at 12 m/s the rotor of NREL 5 MW is stalled for most of the run" in message


def test_a_controller_that_cannot_hold_the_rotor_is_warned_of(nrel5mw, steady_box):
    box = steady_box(14, duration=100)
    gust = np.float32([1.2] * 7 + [0])[:, None, None] * box.velocity[:, :1]
    box = replace(box, velocity=gust, dt=20.0)
    stuck = replace(nrel5mw.controller, maximum_pitch_rate=1e-3)
    [message] = warnings_of(box, replace(nrel5mw, controller=stuck))
    assert "turns more than 15% too fast" in message


@pytest.mark.slow
@pytest.mark.parametrize("turbine", ["nrel5mw", "nrel5mw-oc4"])
def test_a_rough_site_runs_without_a_warning(turbine):
    turbine, grid = zl.load_turbine(turbine), zl.BoxGrid(points_y=8, points_z=8, dt=0.25)
    for wind_speed in (4, 7, 10):
        turbulence = zl.Turbulence(model="fixed", sigma=0.5 * wind_speed)
        inflow = zl.Inflow(zl.Spectrum(model="iec-kaimal"), zl.Profile(model="power-law", exponent=0.6), turbulence)
        box = zl.generate_box(inflow, grid, hub_height=90, duration=660, wind_speed=wind_speed, zeta=0, seed=1)
        assert np.min(box.velocity[0]) < 0
        assert warnings_of(box, turbine) == []


@pytest.mark.slow
def test_the_published_rotor_with_a_foreign_controller_is_warned_of(shared, steady_box):
    with pytest.warns(zl.ZetaloadWarning, match="does not fit the rotor"):
        turbine = zl.load_turbine(shared / "field/loads/foreign-controller/windpact-with-5mw-controller.yaml")
    [message] = warnings_of(steady_box(16, duration=60, hub_height=turbine.hub_height), turbine)
    assert "is stalled" in message


def test_a_library_that_gives_its_torque_in_kilonewton_metres_is_noticed(compile_library, steady_box):
    turbine = zl.load_turbine("nrel5mw", compile_library("R(47) /= 1000;"))
    with pytest.warns(zl.ZetaloadWarning, match="gives next to no power"):
        zl.simulate(steady_box(8, duration=30.0), turbine)
