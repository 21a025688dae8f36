"""Coverage at six seeds. With 1,000 trials, a true 95 % comes out between 93 and 97 %."""

import numpy as np
import pytest
from scipy.special import stdtrit

from zetaload.fatigue.cycles import Material
from zetaload.fatigue.equivalent_stability import equivalent_stability
from zetaload.fatigue.series import measure_series
from zetaload.fatigue.uncertainty import ratio_interval, seed_interval, weigh

SEEDS, TRIALS = 6, 1000


def coverage(intervals, truth):
    return np.mean([low <= truth <= high for _, low, high, *_ in intervals])


@pytest.fixture(scope="module")
def rainflow_pairs():
    """By exponent, the DELs of two Gaussian loads with the same phases: wind alone, and with a rotor's harmonic."""
    time, frequency = np.arange(1200) / 2, np.fft.rfftfreq(1200, 0.5)
    wind = (1 + 180 * frequency) ** (-5 / 6) * (frequency < 0.3)
    spectra = (wind, wind * (1 + 3 * np.exp(-(((frequency - 0.2) / 0.02) ** 2))))
    noise = np.fft.rfft(np.random.default_rng(1).normal(size=(1500, time.size)))
    series = [np.fft.irfft(noise * spectrum) for spectrum in spectra]
    return {
        wohler: np.array([[measure_series(time, one, Material(wohler)).del_1hz for one in kind] for kind in series])
        for wohler in (3, 12)
    }


@pytest.mark.parametrize(("wohler", "power", "speeds"), [(3, 3, 1), (12, 12, 1), (12, 12, 8), (3, 1, 8), (12, 1, 8)])
def test_coverage_on_rainflow_loads(rainflow_pairs, wohler, power, speeds):
    population = rainflow_pairs[wohler]
    truth = np.mean(population**wohler, axis=1) ** (1 / wohler)
    picks = np.random.default_rng(2).integers(population.shape[1], size=(TRIALS, speeds, SEEDS))
    probability = np.full(speeds, 1 / speeds)
    pairs = [[weigh(kind[pick], probability, wohler, power) for kind in population] for pick in picks]
    loads = coverage((seed_interval(load) for load, _ in pairs), truth[0])
    ratios = coverage((ratio_interval(*pair) for pair in pairs), truth[0] / truth[1])
    print(f"m {wohler}, power {power}, {speeds} speeds: DEL {loads:.1%}, ratio {ratios:.1%}")
    assert 0.92 < loads < 0.985
    assert 0.90 < ratios < 0.985


def test_coverage_on_skewed_damage_where_a_t_interval_falls_short():
    loads = np.random.default_rng(3).lognormal(0, 0.1, size=(TRIALS, 1, SEEDS))
    truth = np.exp(12 * 0.1**2 / 2)
    assert 0.93 < coverage((seed_interval(weigh(one, np.ones(1), 12, 12)) for one in loads), truth) < 0.985
    damage = loads[:, 0] ** 12
    margin = stdtrit(SEEDS - 1, 0.975) * damage.std(axis=1, ddof=1) / SEEDS**0.5
    assert np.mean(np.abs(damage.mean(axis=1) - truth**12) < margin) < 0.85


@pytest.mark.parametrize("wohler", [3, 12])
def test_coverage_of_equivalent_stability(wohler):
    zetas, probability = np.array([-2, -1, 0, 1.0]), np.array([0.15, 0.35, 0.35, 0.15])

    def estimate(level, slope):
        loads = np.exp(0.08 * level - np.outer(zetas, 0.2 + 0.03 * slope))
        return equivalent_stability(zetas, loads, probability, wohler=wohler, power=wohler, mean_zeta=-0.5)

    generator = np.random.default_rng(4)
    truth = estimate(*generator.normal(size=(2, 5000))).zeta
    found = coverage((estimate(*generator.normal(size=(2, SEEDS))) for _ in range(500)), truth)
    print(f"m {wohler}: equivalent zeta {found:.1%}")
    assert 0.92 < found < 0.985


def test_pairing_cancels_what_seeds_share():
    loads = np.random.default_rng(5).lognormal(0, 0.2, size=(3, SEEDS))
    first, second = (weigh(factor * loads, np.ones(3) / 3, 12, 12) for factor in (0.9, 1))
    assert ratio_interval(first, second) == pytest.approx((0.9, 0.9, 0.9))
    assert seed_interval(first).high > 1.1 * seed_interval(first).low


@pytest.mark.parametrize(("loads", "expected"), [([0, 0], (0, 0, 0)), ([2, 2], (2, 2, 2)), ([2], (2, np.nan, np.nan))])
def test_loads_without_scatter(loads, expected):
    found = seed_interval(weigh(np.array([loads], float), np.ones(1), 12, 12))
    assert found == pytest.approx(expected, nan_ok=True)
