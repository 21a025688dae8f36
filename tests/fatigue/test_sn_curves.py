import fatpack
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from zetaload.core.errors import InputError
from zetaload.fatigue.cycles import count_cycles
from zetaload.fatigue.sn_curves import SN_CURVES, SnCurve, curve_name

# The column "fatigue limit at 1e7 cycles" of DNVGL-RP-C203, in MPa, which the code does not hold.
DNV_LIMITS = {
    **{"b1": 106.97, "b2": 93.59, "c": 73.10, "c1": 65.50, "c2": 58.48, "d": 52.63, "e": 46.78},
    **{"f": 41.52, "f1": 36.84, "f3": 32.75, "g": 29.24, "w1": 26.32, "w2": 23.39, "w3": 21.05},
}


def damage(curve, ranges, counts=1.0):
    ranges = np.atleast_1d(ranges).astype(float)
    return curve.miner_sum(ranges, np.broadcast_to(counts, ranges.shape), np.ones(1)).item()


@pytest.mark.parametrize(("name", "limit"), DNV_LIMITS.items())
def test_dnv_curves_pass_through_their_tabled_points(name, limit):
    air, protected, corroding = (SN_CURVES[f"dnv-{name}-{place}"] for place in ("air", "cathodic", "free-corrosion"))
    for stress in (0.999 * limit, 1.001 * limit):
        assert 1 / damage(air, stress) == pytest.approx(1e7, rel=0.008)
        assert 1 / damage(protected, stress) == pytest.approx(1e7, rel=0.008)
    if not name.startswith("b"):  # seawater shortens the life at large ranges by 2.5 with protection, and by 3 without
        assert damage(protected, 300) / damage(air, 300) == pytest.approx(2.5, rel=0.01)
        assert damage(corroding, 300) / damage(air, 300) == pytest.approx(3, rel=0.01)


def test_eurocode_has_its_category_its_knee_and_its_cut_off():
    curve = SN_CURVES["eurocode-80"]
    assert 1 / damage(curve, 80) == pytest.approx(2e6)
    assert 1 / damage(curve, 0.737 * 80) == pytest.approx(5e6, rel=2e-3)
    assert 1 / damage(curve, 0.405 * 80) == pytest.approx(1e8, rel=5e-3)
    assert damage(curve, 0.404 * 80) == 0


@pytest.mark.parametrize("size", [3, 10, 40])
def test_two_slopes_agree_with_fatpack(size):
    cycles = count_cycles(size * np.random.default_rng(1).normal(size=5000))
    table = np.column_stack((cycles.ranges, cycles.counts))
    bilinear = fatpack.BiLinearEnduranceCurve(1.0)
    bilinear.Nc, bilinear.Nd = 10**12.164, 1e7
    for ours, theirs, tolerance in (
        (SnCurve(3, 12.164, 5, 1e7), bilinear, 1e-9),
        (SN_CURVES["dnv-d-air"], bilinear, 2e-3),  # fatpack joins the slopes, and DNV's table rounds log a
        (SN_CURVES["eurocode-71"], fatpack.TriLinearEnduranceCurve(71.0), 1e-9),
    ):
        assert damage(ours, cycles.ranges, cycles.counts) == pytest.approx(theirs.find_miner_sum(table), rel=tolerance)


@given(st.sampled_from(list(SN_CURVES)), st.lists(st.floats(0, 1000), max_size=8), st.floats(0.01, 100))
def test_a_factor_on_the_stress_is_one_on_the_ranges(name, ranges, factor):
    curve, ranges = SN_CURVES[name], np.array(ranges)
    found = curve.miner_sum(ranges, np.ones(ranges.size), np.array([factor, 2 * factor]))
    assert found[0] == pytest.approx(damage(curve, factor * ranges), rel=1e-9, abs=1e-200)
    assert found[1] >= found[0]


def test_names_and_refusals():
    assert curve_name(" DNV C1 free_corrosion") == "dnv-c1-free-corrosion"
    with pytest.raises(InputError, match="dnv-CLASS-air"):
        curve_name("D")
    with pytest.raises(InputError, match="both second_slope and knee_cycles"):
        SnCurve(3, 12, second_slope=5)
    with pytest.raises(InputError, match=r"only with 15\.607"):
        SnCurve(3, 12.164, 5, 1e7, 16.606)
