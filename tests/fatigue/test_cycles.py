from collections import Counter

import numpy as np
import pytest
import rainflow
from hypothesis import given
from hypothesis import strategies as st

from zetaload.core.errors import InputError
from zetaload.fatigue.cycles import Material, count_cycles, equivalent_load, turning_points
from zetaload.fatigue.series import measure_series

TIME = np.linspace(0, 600, 12001)


def del_of(series, wohler=12, **options):
    return measure_series(TIME, series, Material(wohler), **options).del_1hz


def test_astm_e1049_example():
    cycles = count_cycles(np.array([-2.0, 1, -3, 5, -1, 3, -4, 4, -2]))
    counts = Counter()
    for size, count in zip(cycles.ranges, cycles.counts, strict=True):
        counts[size] += count
    assert counts == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1.0, 9: 0.5}


@pytest.mark.parametrize("wohler", [3, 12])
@pytest.mark.parametrize("frequency", [0.2, 1, 2])
def test_sine(wohler, frequency):
    series = 100 + 5 * np.cos(2 * np.pi * frequency * TIME)
    assert del_of(series, wohler) == pytest.approx(10 * frequency ** (1 / wohler))


def test_constant_has_no_load():
    assert del_of(np.full(TIME.size, 7.0)) == 0


@pytest.mark.parametrize("weight", [0, 0.5, 1])
def test_monotonic_is_one_half_cycle(weight):
    assert del_of(TIME**2, 3, half_cycle_weight=weight) == pytest.approx(600**2 * (weight / 600) ** (1 / 3))


@pytest.mark.parametrize("seed", range(10))
def test_turning_points_count_like_the_whole_series(seed):
    series = np.random.default_rng(seed).normal(size=500).cumsum().round()  # with plateaus
    expected = [cycle[:3] for cycle in rainflow.extract_cycles(series) if cycle[0]]
    assert sorted(zip(*count_cycles(series), strict=True)) == sorted(expected)
    assert turning_points(series).size < series.size / 2


@given(st.lists(st.integers(-4, 4), min_size=3, max_size=30), st.integers(1, 20))
def test_ties_count_as_in_the_rainflow_package(values, repeats):
    series = np.tile(np.array(values, dtype=float), repeats)
    expected = [cycle[:3] for cycle in rainflow.extract_cycles(series) if cycle[0]]
    assert sorted(zip(*count_cycles(series), strict=True)) == sorted(expected)


def test_high_exponent_on_large_loads_stays_finite():
    assert del_of(1e12 * np.cos(2 * np.pi * TIME), 50) == pytest.approx(2e12)


def test_transient_is_left_out_of_load_and_statistics():
    series = np.where(TIME < 60, 1e3, 3 + np.cos(2 * np.pi * TIME))
    measures = measure_series(TIME + 30, series, Material(4), skip=60)
    assert measures == pytest.approx((2, 3, 0.5**0.5, 2, 4), rel=1e-4)


@pytest.mark.parametrize("mean", [-40, 40])
def test_goodman(mean):
    cycles = count_cycles(mean + np.cos(2 * np.pi * TIME))
    assert equivalent_load(cycles, Material(4, ultimate_load=100), 600) == pytest.approx(2 * 100 / 60)
    assert equivalent_load(cycles, Material(4, ultimate_load=100, fixed_mean=40), 600) == pytest.approx(2)
    with pytest.raises(InputError, match="reaches the ultimate_load"):
        equivalent_load(cycles, Material(4, ultimate_load=30), 600)


def test_refusals():
    with pytest.raises(InputError, match="missing or infinite"):
        del_of(np.where(TIME == 300, np.nan, 1.0))
    with pytest.raises(InputError, match="cannot skip 600 s"):
        del_of(TIME, skip=600)
    with pytest.raises(InputError, match="later than"):
        measure_series(TIME[::-1], TIME, Material(3))
    with pytest.raises(InputError, match="wohler is 0"):
        Material(0)
