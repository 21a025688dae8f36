"""Whether a controller fits its rotor, by the ranges within which pitch-regulated turbines are built."""

import math
from typing import NamedTuple

from zetaload.turbine.deck_notes import STANDARD_AIR_DENSITY
from zetaload.turbine.definition import Turbine

_POWER_COEFFICIENT = 0.45  # of a usual rotor near rated wind


class _Figure(NamedTuple):
    meaning: str
    value: float
    low: float
    high: float
    unit: str = ""


def power_per_wind_cubed(radius: float) -> float:
    """Return rho Cp pi R^2 / 2 in kg/m for a usual rotor of this radius in m, with Cp = 0.45."""
    return 0.5 * STANDARD_AIR_DENSITY * _POWER_COEFFICIENT * math.pi * radius**2


def controller_misfits(turbine: Turbine) -> list[str]:
    """Each way in which the controller asks something unusual of this rotor. Empty if it fits.

    With P the rated power, R the radius and Cp = 0.45, the rated wind is about U = (2 P / (rho Cp pi R^2))^(1/3).
    A torque k w^2 on a generator geared by n holds a tip-speed ratio of (rho Cp pi R^5 / (2 k n^3))^(1/3).
    """
    controller, radius, gearing = turbine.controller, turbine.rotor.radius, turbine.drivetrain.gear_ratio
    rated_wind = math.cbrt(controller.rated_power / power_per_wind_cubed(radius))
    tip_speed = controller.rated_speed / gearing * radius
    torque_margin = controller.maximum_torque * controller.rated_speed / controller.rated_power
    asked = f"it asks {controller.rated_power / 1e6:.2g} MW of a rotor of {radius:.3g} m radius"
    figures = [
        _Figure(f"{asked}, which takes a wind of", rated_wind, 7.5, 14.5, " m/s"),
        _Figure("its rated speed gives a tip speed of", tip_speed, 40, 120, " m/s"),
        _Figure("its tip-speed ratio at rated wind is", tip_speed / rated_wind, 4.5, 12.5),
        _Figure("its maximum torque divided by its rated torque is", torque_margin, 0.99, 5),
    ]
    if curve := controller.torque_curve:
        held = radius / gearing * math.cbrt(power_per_wind_cubed(radius) / curve.optimal_gain)
        figures.append(_Figure("its optimal_gain holds a tip-speed ratio of", held, 5, 12.5))
    if tracking := controller.speed_tracking:
        figures.append(_Figure("it tracks a tip-speed ratio of", tracking.tip_speed_ratio, 5, 12.5))
    return [
        f"{meaning} {value:.3g}{unit}, where {low:g} to {high:g} is usual"
        for meaning, value, low, high, unit in figures
        if not low <= value <= high
    ]
