import numpy as np
import pytest

from zetaload.atmosphere.surface_layer import Conditions
from zetaload.atmosphere.turbulence import Turbulence

RATIOS = (0.7, 0.5)


@pytest.mark.parametrize(
    ("level", "expected"),
    [
        (Turbulence("iec-ntm", iec_class="A"), 2.336),
        (Turbulence("iec-ntm"), 2.044),
        (Turbulence("iec-ntm", iec_class="C"), 1.752),
        (Turbulence("iec-ntm", reference_intensity=0.1), 1.46),
        (Turbulence("iec-offshore"), 12 / np.log(90 / 1.609e-4) + 1.84 * 0.063),
        (Turbulence("iec-offshore", reference_intensity=0.1), 12 / np.log(90 / 1.609e-4) + 0.184),
        (Turbulence("fixed", sigma=1.1), 1.1),
        (Turbulence("fixed", intensity=0.1), 1.2),
    ],
)
def test_levels_without_stability(level, expected):
    assert level.sigmas(Conditions(12, 90, -2), RATIOS) == pytest.approx(expected * np.array([1, *RATIOS]), rel=1e-4)


def test_equivalent_turbulence():
    conditions = Conditions(12, 90, 0.3)
    ratios = np.divide(
        Turbulence(equivalent_wohler=12).sigmas(conditions, RATIOS), Turbulence().sigmas(conditions, RATIOS)
    )
    assert ratios == pytest.approx(1.3278, abs=5e-5)


def test_default_offshore_reference_is_the_neutral_intensity_at_15_m_per_s():
    assert Turbulence().sigmas(Conditions(15, 90, 0), RATIOS)[0] / 15 == pytest.approx(0.063, abs=5e-4)


def test_own_coefficients_and_ratios():
    level = Turbulence(coefficients_v=(2, 7, 0), w_ratio=0.25)
    assert level.sigmas(Conditions(12, 90, -1), RATIOS) == pytest.approx([0.8964, 4 * 0.4096, 0.8964 / 4], rel=2e-4)


def test_a_table_of_levels_is_interpolated_and_not_extended():
    by_sigma = Turbulence("table", wind_speeds=(8, 12), standard_deviations=(0.5, 0.9))
    by_intensity = Turbulence("table", wind_speeds=(8, 12), intensities=(0.06, 0.1))
    assert by_sigma.sigmas(Conditions(9, 90, 0), RATIOS)[0] == pytest.approx(0.6)
    assert by_intensity.sigmas(Conditions(9, 90, 0), RATIOS)[0] == pytest.approx(0.63)
    with pytest.raises(ValueError, match="extend the table"):
        by_sigma.sigmas(Conditions(13, 90, 0), RATIOS)
