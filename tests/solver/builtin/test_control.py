"""The built-in controller's estimator and actuator."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from zetaload.core.errors import InputError
from zetaload.solver.builtin.run import simulate
from zetaload.turbine.controller import PitchActuator
from zetaload.turbine.importer.openfast import import_deck


@pytest.fixture(scope="module")
def iea15mw(shared):
    return import_deck(shared / "openfast/iea15/deck/Main.fst")


@pytest.mark.slow
@pytest.mark.parametrize("air_density", [1.225, 1.0])
def test_the_rotor_settles_where_the_estimator_s_own_model_gives_the_wanted_ratio(iea15mw, steady_box, air_density):
    """There the torque is rho pi R^5 Cp w^2 / (2 ratio^3), whatever the real wind and air are."""
    estimator = replace(iea15mw.controller.wind_estimator, air_density=air_density)
    turbine = replace(iea15mw, controller=replace(iea15mw.controller, wind_estimator=estimator))
    channels = simulate(steady_box(8, duration=400, hub_height=150), turbine).channels
    speed, torque = channels["RotSpeed"][-1000:].mean() * np.pi / 30, channels["GenTq"][-1000:].mean() * 1e3
    coefficient = estimator.power_coefficient[estimator.tip_speed_ratio.index(9)][estimator.pitch.index(0)]
    assert torque / speed**2 == pytest.approx(air_density * np.pi * 120.97**5 * coefficient / (2 * 9**3), rel=0.005)


def test_a_table_of_the_wrong_shape_or_in_per_cent_is_refused(iea15mw):
    estimator = iea15mw.controller.wind_estimator
    with pytest.raises(InputError, match="a row for each tip_speed_ratio"):
        replace(estimator, power_coefficient=tuple(zip(*estimator.power_coefficient, strict=True)))
    with pytest.raises(InputError, match="give fractions"):
        replace(estimator, power_coefficient=100 * np.array(estimator.power_coefficient))


@settings(max_examples=8)
@given(frequency=st.floats(3, 3000), damping=st.floats(0.3, 2), rate=st.floats(0.1, 1))
def test_any_actuator_keeps_to_its_rate_when_the_wind_rises(nrel5mw, steady_box, frequency, damping, rate):
    box = steady_box(14, duration=8)
    box.velocity[:, 0] *= 0.85
    box.velocity[:, 1] *= 1.15
    pitch = simulate(box, replace(nrel5mw, pitch_actuator=PitchActuator(frequency, damping, rate))).channels[
        "BldPitch1"
    ]
    assert 0.05 < np.abs(np.diff(pitch)).max() / 0.05 <= 1.001 * rate
