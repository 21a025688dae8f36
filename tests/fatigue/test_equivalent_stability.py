import numpy as np
import pytest

from zetaload.fatigue.equivalent_stability import equivalent_stability, nearest_crossing
from zetaload.site.distributions import NormalStability

ZETAS = np.linspace(-6, 6, 1201)


def equivalent(curve, power, mean, std=0.5):
    probability = NormalStability((10,), (mean,), (std,)).probabilities(10, ZETAS)
    return equivalent_stability(ZETAS, curve[:, None], probability, wohler=12, power=power, mean_zeta=mean)


def test_straight_line_added_linearly_gives_the_mean():
    assert equivalent(10 - ZETAS, 1, -0.7).zeta == pytest.approx(-0.7)


def test_exponential_under_miner():
    # For normal zeta, E[exp(-m b zeta)] = exp(-m b (mean - m b std^2 / 2)).
    found = equivalent(np.exp(-0.2 * ZETAS), 12, -0.7)
    assert found.zeta == pytest.approx(-0.7 - 12 * 0.2 * 0.25 / 2, abs=1e-4)
    assert found.crossings == 1
    assert np.isnan(found.low)


@pytest.mark.parametrize("mean", [-0.3, 0.3])
def test_parabola_takes_the_crossing_nearest_the_mean(mean):
    found = equivalent(1 + ZETAS**2, 1, mean)
    assert found.zeta == pytest.approx(np.sign(mean) * np.hypot(mean, 0.5), abs=1e-4)
    assert found.crossings == 2


@pytest.mark.parametrize(
    ("curve", "expected"),
    [([5, 5, 5, 5], (1.2, 1)), ([9, 5, 1, 1], (1, 1)), ([9, 9, 5, 5], (2, 1)), ([4, 6, 4, 6], (1.5, 3))],
)
def test_flat_parts_and_grid_points_count_once(curve, expected):
    assert nearest_crossing(np.arange(4.0), np.array(curve, float), 5, 1.2) == expected


def test_one_zeta_is_its_own_equivalent():
    found = equivalent_stability(np.array([0.5]), np.array([[2.0, 3.0]]), np.ones(1), wohler=12, power=12, mean_zeta=0)
    assert found == (0.5, 0.5, 0.5, 1)
