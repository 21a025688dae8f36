"""The values of the load cases that follow from the turbine."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from zetaload.campaign.load_cases.settings import EVENT_LEAD, RATED, LoadCase
from zetaload.campaign.plan.cases import spell
from zetaload.core.errors import InputError
from zetaload.turbine.deck_notes import STANDARD_AIR_DENSITY
from zetaload.turbine.definition import Turbine

POWER_COEFFICIENT = 0.47
_INFLOW_ANGLE_ON_LAND = 8.0  # degrees
_SECONDS_TO_COME_TO_REST = 10.0


def rated_wind_speed(turbine: Turbine) -> float:
    """Return the speed U, to 0.1 m/s, at which rho pi R^2 Cp U^3 / 2 is the rated power, with Cp assumed as 0.47."""
    per_cube = STANDARD_AIR_DENSITY * math.pi * turbine.rotor_radius**2 * POWER_COEFFICIENT / 2
    return round(math.cbrt(turbine.controller.rated_power / per_cube), 1)


def with_turbine_values(load_cases: Mapping[str, LoadCase], turbine: Turbine) -> dict[str, LoadCase]:
    """Return the load cases with numbers for the rated wind speed and the inflow angle."""
    angle = 0.0 if turbine.water_depth else _INFLOW_ANGLE_ON_LAND
    found = {}
    for name, case in load_cases.items():
        _check_event_fits(name, case, turbine)
        counts: dict[str, float] = defaultdict(float)
        for speed, count in case.per_year.items():
            counts[spell(rated_wind_speed(turbine)) if speed == RATED else speed] += count
        own_angle = angle if case.inflow_angle is None else case.inflow_angle
        found[name] = replace(case, per_year=dict(counts), inflow_angle=own_angle)
    return found


def _check_event_fits(name: str, case: LoadCase, turbine: Turbine) -> None:
    if not case.is_event:
        return
    pitching = case.idling_pitch / case.operation().ramp_rate(turbine.controller.maximum_pitch_rate)
    if (needed := EVENT_LEAD + pitching + _SECONDS_TO_COME_TO_REST) > (counted := case.counted_seconds(0)):
        raise InputError(
            f"load_cases.{name}: its blades pitch for {pitching:.0f} s, so a run of {counted:g} s would end before the "
            f"event does; give it a duration of {math.ceil(needed)} s or more."
        )
