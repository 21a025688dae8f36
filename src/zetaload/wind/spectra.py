"""One-point spectra of u, v and w at hub height."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from zetaload.atmosphere.checks import check_choice, check_keys_are_used, check_numbers, check_optional_range
from zetaload.atmosphere.similarity import Floats
from zetaload.atmosphere.surface_layer import Conditions
from zetaload.atmosphere.turbulence import Triple

_COEFFICIENT_RANGES = {"D": (1e-4, 10.0), "E": (0.0, 100.0), "F": (0.0, 100.0)}


@dataclass(frozen=True)
class Spectrum:
    model: str = "holtslag-kaimal"
    """holtslag-kaimal (depends on zeta), iec-kaimal, or steady for no turbulence at all."""
    length_factors: Triple = (8.1, 2.7, 0.66)
    """The length scales of u, v and w over IEC's scale parameter. holtslag-kaimal uses their ratios only."""
    scale_parameter: float | None = None
    """iec-kaimal: the turbulence scale parameter in m; by default 0.7 times hub height, and at most 42 m."""
    coefficients_u: Triple = (0.01, 0.0, 0.03)
    """holtslag-kaimal: D, E, F of f0 = D (1 - E zeta)^(-1/2) in unstable and D + F zeta in stable air."""
    coefficients_v: Triple | None = None
    """holtslag-kaimal: the same for v, in place of its length factor."""
    coefficients_w: Triple | None = None
    """holtslag-kaimal: the same for w, in place of its length factor."""

    def __post_init__(self) -> None:
        check_choice("spectrum.model", self.model, SPECTRA)
        check_numbers("spectrum.length_factors", self.length_factors, dict.fromkeys("uvw", (0.01, 100.0)))
        check_optional_range("spectrum.scale_parameter", self.scale_parameter, 0.1, 1000, "m")
        check_numbers("spectrum.coefficients_u", self.coefficients_u, _COEFFICIENT_RANGES)
        for component, coefficients in (("v", self.coefficients_v), ("w", self.coefficients_w)):
            if coefficients is not None:
                check_numbers(f"spectrum.coefficients_{component}", coefficients, _COEFFICIENT_RANGES)
        check_keys_are_used("spectrum", self, SPECTRA[self.model].keys)

    @property
    def is_steady(self) -> bool:
        return self.model == "steady"

    @property
    def uses_stability(self) -> bool:
        return SPECTRA[self.model].uses_stability

    @property
    def sigma_ratios(self) -> tuple[float, float]:
        """sigma_v and sigma_w over sigma_u, unless the turbulence level gives its own."""
        return SPECTRA[self.model].sigma_ratios

    def density(self, conditions: Conditions, frequencies: Floats) -> Floats:
        """The one-sided spectra over sigma^2, in 1/Hz, over (component, frequency)."""
        return SPECTRA[self.model].density(self, conditions, frequencies)


def iec_scale_parameter(hub_height: float) -> float:
    return 0.7 * min(hub_height, 60.0)


def _iec_kaimal(spectrum: Spectrum, conditions: Conditions, frequencies: Floats) -> Floats:
    """IEC 61400-1; eq. 19 of Holtslag et al. (2014), equivalent stability."""
    scale = spectrum.scale_parameter or iec_scale_parameter(conditions.hub_height)
    time_scales = np.array(spectrum.length_factors)[:, None] * scale / conditions.wind_speed
    return 4 * time_scales / (1 + 6 * frequencies * time_scales) ** (5 / 3)


def _holtslag_kaimal(spectrum: Spectrum, conditions: Conditions, frequencies: Floats) -> Floats:
    """Holtslag et al. (2014), equivalent stability, eq. 16 with f = n z / U. It integrates to 0.962."""
    f0_u = _scaling_frequency(spectrum.coefficients_u, conditions.zeta)
    length_u = spectrum.length_factors[0]
    f0 = [
        f0_u * length_u / length if own is None else _scaling_frequency(own, conditions.zeta)
        for length, own in zip(
            spectrum.length_factors, (None, spectrum.coefficients_v, spectrum.coefficients_w), strict=True
        )
    ]
    time_scales = conditions.hub_height / (conditions.wind_speed * np.array(f0)[:, None])
    return 0.164 * time_scales / (1 + 0.164 * (frequencies * time_scales) ** (5 / 3))


def _scaling_frequency(coefficients: Triple, zeta: float) -> float:
    """Eqs. 17 and 18 of the same paper."""
    neutral, unstable, stable = coefficients
    return neutral * (1 - unstable * zeta) ** -0.5 if zeta < 0 else neutral + stable * zeta


def _steady(_spectrum: Spectrum, _conditions: Conditions, frequencies: Floats) -> Floats:
    return np.zeros((3, len(frequencies)))


class SpectrumModel(NamedTuple):
    density: Callable[[Spectrum, Conditions, Floats], Floats]
    keys: tuple[str, ...] = ()
    sigma_ratios: tuple[float, float] = (0.7, 0.5)
    uses_stability: bool = False


SPECTRA = {
    "iec-kaimal": SpectrumModel(_iec_kaimal, ("length_factors", "scale_parameter"), sigma_ratios=(0.8, 0.5)),
    "holtslag-kaimal": SpectrumModel(
        _holtslag_kaimal, ("length_factors", "coefficients_u", "coefficients_v", "coefficients_w"), uses_stability=True
    ),
    "steady": SpectrumModel(_steady),
}
