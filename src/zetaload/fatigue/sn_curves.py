"""S-N curves, the standards' by name, and Miner's sum."""

import math
import re
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.core.checks import check_optional_range, check_range
from zetaload.core.errors import InputError
from zetaload.fatigue.cycles import MAX_WOHLER

_MOST_STEP_AT_KNEE = 0.05  # in log N; the rounding of DNV's tables leaves 0.003


@dataclass(frozen=True)
class SnCurve:
    """How many cycles N of a stress range S in MPa a detail endures: log10 N = log_a - slope x log10 S."""

    slope: float
    """The exponent m of the large ranges."""
    log_a: float
    """log10 of the cycles that a range of 1 MPa would endure on that slope."""
    second_slope: float | None = None
    """The exponent beyond knee_cycles."""
    knee_cycles: float | None = None
    """The N at which the slope changes."""
    second_log_a: float | None = None
    """log_a of the second slope. By default, that with which the two meet at the knee."""
    cut_off_cycles: float | None = None
    """A range that endures more cycles than this does no damage."""
    thickness_exponent: float = 0.0
    """The k of the thickness effect: a wall t of more than 25 mm raises the stress by (t / 25 mm)^k."""

    def __post_init__(self) -> None:
        check_range("slope", self.slope, 1, MAX_WOHLER)
        check_range("log_a", self.log_a, 1, 200)
        check_optional_range("second_slope", self.second_slope, self.slope, MAX_WOHLER)
        check_optional_range("knee_cycles", self.knee_cycles, 100, 1e12)
        check_optional_range("cut_off_cycles", self.cut_off_cycles, self.knee_cycles or 100, 1e15)
        check_range("thickness_exponent", self.thickness_exponent, 0, 1)
        if (self.second_slope is None) != (self.knee_cycles is None) or (self.second_log_a and not self.knee_cycles):
            raise InputError("a second slope needs both second_slope and knee_cycles; add what is missing.")
        if self.second_log_a is not None and abs(self.second_log_a - self._meeting_log_a) > _MOST_STEP_AT_KNEE:
            raise InputError(
                f"second_log_a is {self.second_log_a:g}, but the slopes meet at knee_cycles only with "
                f"{self._meeting_log_a:.3f}; correct it, or leave it out."
            )

    @property
    def _knee_range(self) -> float:
        return _range_at(self.knee_cycles, self.slope, self.log_a)

    @property
    def _meeting_log_a(self) -> float:
        assert self.second_slope and self.knee_cycles
        return math.log10(self.knee_cycles) + self.second_slope * math.log10(self._knee_range)

    @property
    def _legs(self) -> list[tuple[float, float, float, float]]:
        """Each straight part: its slope, its log a, and its lowest and highest range in MPa."""
        legs = [(self.slope, self.log_a)]
        if self.second_slope:
            legs.append((self.second_slope, self.second_log_a or self._meeting_log_a))
        limits = [math.inf, *[self._knee_range] * (len(legs) - 1), _range_at(self.cut_off_cycles, *legs[-1])]
        return [(*leg, low, high) for leg, (high, low) in zip(legs, pairwise(limits), strict=True)]

    def miner_sum(self, ranges: Floats, counts: Floats, stress_per_range: Floats) -> Floats:
        """Return Miner's damage, the sum of count / N(S), for each of several stresses of the same cycles.

        Parameters
        ----------
        ranges, counts
            The cycles, over (..., cycle), in any unit.
        stress_per_range
            The MPa for a range of 1, over (..., stress). The result has its shape.
        """
        stress, total = stress_per_range[..., None] * ranges[..., None, :], np.zeros(stress_per_range.shape)
        largest = np.maximum(ranges.max(axis=-1, keepdims=True, initial=0), 1e-300)  # so that no power overflows
        for slope, log_a, low, high in self._legs:
            on_leg = ((low <= stress) & (stress < high)) @ (counts * (ranges / largest) ** slope)[..., None]
            total += on_leg[..., 0] * (largest * stress_per_range / 10 ** (log_a / slope)) ** slope
        return total

    def __str__(self) -> str:
        text = f"m = {self.slope:g}, log a = {self.log_a:.5g}"
        if self.second_slope:
            text += f", m = {self.second_slope:g} below {self._knee_range:.4g} MPa"
        return text + (f", no damage past {self.cut_off_cycles:.0e} cycles" if self.cut_off_cycles else "")


def _range_at(cycles: float | None, slope: float, log_a: float) -> float:
    """Return the range in MPa that endures this many cycles on one slope; 0 for None, which is no limit."""
    return float(10 ** ((log_a - math.log10(cycles)) / slope)) if cycles else 0.0


# DNVGL-RP-C203 (April 2016), tables 2-1, 2-2 and 2-4. docs/damage.md says what the figures were checked against.
# class: first slope; log a in air, with cathodic protection, beyond the knee and in free corrosion; k, and k in free
# corrosion
_DNV_CLASSES = {
    "b1": (4, 15.117, 14.917, 17.146, 12.436, 0.00, 0.00),
    "b2": (4, 14.885, 14.685, 16.856, 12.262, 0.00, 0.00),
    "c": (3, 12.592, 12.192, 16.320, 12.115, 0.05, 0.15),
    "c1": (3, 12.449, 12.049, 16.081, 11.972, 0.10, 0.15),
    "c2": (3, 12.301, 11.901, 15.835, 11.824, 0.15, 0.15),
    "d": (3, 12.164, 11.764, 15.606, 11.687, 0.20, 0.20),
    "e": (3, 12.010, 11.610, 15.350, 11.533, 0.20, 0.20),
    "f": (3, 11.855, 11.455, 15.091, 11.378, 0.25, 0.25),
    "f1": (3, 11.699, 11.299, 14.832, 11.222, 0.25, 0.25),
    "f3": (3, 11.546, 11.146, 14.576, 11.068, 0.25, 0.25),
    "g": (3, 11.398, 10.998, 14.330, 10.921, 0.25, 0.25),
    "w1": (3, 11.261, 10.861, 14.101, 10.784, 0.25, 0.25),
    "w2": (3, 11.107, 10.707, 13.845, 10.630, 0.25, 0.25),
    "w3": (3, 10.970, 10.570, 13.617, 10.493, 0.25, 0.25),
}
# EN 1993-1-9, for direct stress: a category is the range in MPa that endures two million cycles.
_EUROCODE_CATEGORIES = (160, 140, 125, 112, 100, 90, 80, 71, 63, 56, 50, 45, 40, 36)


def _standard_curves() -> dict[str, SnCurve]:
    curves = {}
    for name, (slope, air, protected, beyond_knee, corroding, exponent, corroding_exponent) in _DNV_CLASSES.items():
        curves[f"dnv-{name}-air"] = SnCurve(slope, air, 5, 1e7, beyond_knee, thickness_exponent=exponent)
        curves[f"dnv-{name}-cathodic"] = SnCurve(slope, protected, 5, 1e6, beyond_knee, thickness_exponent=exponent)
        curves[f"dnv-{name}-free-corrosion"] = SnCurve(3, corroding, thickness_exponent=corroding_exponent)
    for category in _EUROCODE_CATEGORIES:
        curves[f"eurocode-{category}"] = SnCurve(3, math.log10(2e6 * category**3), 5, 5e6, cut_off_cycles=1e8)
    return curves


SN_CURVES = _standard_curves()
STANDARDS = {"dnv": "DNVGL-RP-C203, April 2016", "eurocode": "EN 1993-1-9"}
"""By the first word of a curve's name."""


def curve_name(typed: str) -> str:
    """Return the key in `SN_CURVES` of a name in any letter case, with spaces or dashes."""
    name = "-".join(re.split(r"[-_\s]+", typed.strip().lower()))
    if name not in SN_CURVES:
        raise InputError(
            f"sn_curve is {typed!r}; give dnv-CLASS-air, dnv-CLASS-cathodic or dnv-CLASS-free-corrosion with a class "
            f"of {', '.join(_DNV_CLASSES)}; eurocode-CATEGORY with one of {', '.join(map(str, _EUROCODE_CATEGORIES))}; "
            "or your own, such as {slope: 3, log_a: 12.164}."
        )
    return name
