"""The shipped IEA turbines against the figures that IEA Wind Task 37 publishes with them."""

import numpy as np
import pytest

from zetaload.solver.builtin.characteristics import natural_frequencies, steady_curves
from zetaload.turbine.library import load_turbine

pytestmark = pytest.mark.filterwarnings("error::zetaload.core.errors.ZetaloadWarning")

# Wind speed in m/s, power in kW and thrust in kN, of a rigid rotor: IEA-15-240-RWT_tabular.xlsx and
# performance_ccblade.dat, in the turbines' repositories.
PUBLISHED = {
    "iea15mw-monopile": [(10, 12424, 2173), (16, 15000, 1160)],
    "iea3.4mw": [(9, 2621, 501), (16, 3370, 268)],
}


@pytest.mark.parametrize("name", PUBLISHED)
def test_power_and_thrust_are_the_published_ones(name):
    speeds, power, thrust = np.transpose(PUBLISHED[name])
    turbine = load_turbine(name)
    curves = steady_curves(turbine, speeds)
    assert (curves.power, curves.thrust) == (pytest.approx(power, rel=0.03), pytest.approx(thrust, rel=0.04))
    assert (turbine.controller_library, bool(turbine.controller.wind_estimator)) == (None, True)


def test_the_iea_15_mw_has_the_published_first_frequencies():
    found = natural_frequencies(load_turbine("iea15mw-monopile"))
    assert (found["tower fore-aft 1"], found["blade flap 1"]) == pytest.approx((0.17, 0.555), rel=0.03)
