"""The velocity that the wake induces at each station."""

import math
from typing import Any, NamedTuple

from numba import uint64

from zetaload.solver.kernel.jit import compiled, inlined
from zetaload.solver.kernel.scalars import arctan2, blend, clip, lag, locate, smooth_step
from zetaload.solver.kernel.vectors import Vector, across, dot, scale
from zetaload.solver.records import (
    BLADES,
    INDUCTION_INFLOW_ROWS,
    INDUCTION_INFLOW_STEP,
    INDUCTION_PITCH_ROWS,
    INDUCTION_PITCH_STEP,
    STATIONS,
    Record,
)


class Wake(NamedTuple):
    time: float
    """Of the far wake, in seconds."""
    skew: float
    """The angle between the shaft and the mean wind over the rotor."""
    downwind: Vector
    """The direction in the rotor plane in which the wake is blown."""
    strength: float
    """Momentum theory fails on a rotor that hardly turns, so it fades out below a tip-speed ratio of 2."""


@inlined
def find_wake(rotor: Record, axis: Vector, mean_wind: Vector, rotor_speed: float) -> Wake:
    through, sideways = max(dot(mean_wind, axis), 0.1), across(mean_wind, axis)
    side_speed = math.sqrt(dot(sideways, sideways)) + 1e-12
    induction = 0.0
    for blade in rotor.blades:
        speed = max(blade.normal_speed[rotor.reference_station], 0.1)
        induction += blade.steady_induction[0, rotor.reference_station] / (BLADES * speed)
    return Wake(
        min(1.1 * rotor.radius / ((1.0 - 1.3 * clip(induction, -1.0, 0.5)) * through), 100.0),
        arctan2(side_speed, through) * rotor.skewed_wake,
        scale(sideways, 1.0 / side_speed),
        smooth_step(abs(rotor_speed) * rotor.radius / through, 1.0, 2.0),
    )


@compiled
def look_up_induction(blade: Record, table: Any, pitch_above_lowest: float) -> None:
    """The blade-element momentum balance, which is solved beforehand for every pitch and inflow."""
    row, pitch_part = locate(pitch_above_lowest / INDUCTION_PITCH_STEP, INDUCTION_PITCH_ROWS)
    low, high = table[uint64(row)], table[uint64(row + 1)]
    for station in range(STATIONS):
        path_speed = max(blade.path_speed[station], 0.01)
        inflow = blade.normal_speed[station] * blade.radius_fraction[station] / path_speed
        index, part = locate(inflow / INDUCTION_INFLOW_STEP, INDUCTION_INFLOW_ROWS)
        before, after = uint64(index), uint64(index + 1)
        for way in range(2):
            at_low = blend(low[station, before, way], low[station, after, way], part)
            at_high = blend(high[station, before, way], high[station, after, way], part)
            blade.steady_induction[way, station] = path_speed * blend(at_low, at_high, pitch_part)
        blade.steady_induction[0, station] = _bounded(blade.steady_induction[0, station], blade.normal_speed[station])


@inlined
def lag_induction(blade: Record, far_wake_steps: float) -> None:
    """Oye's two filters (Snel and Schepers 1995): 60 % of a change skips the far wake's."""
    for way in range(2):
        for station in range(STATIONS):
            steady = blade.steady_induction[way, station]
            far, blade.far_wake_lag[way, station] = lag(blade.far_wake_lag[way, station], steady, far_wake_steps)
            near_wake_steps = (0.39 - 0.26 * blade.radius_fraction[station] ** 2) * far_wake_steps
            near, carried = lag(blade.near_wake_lag[way, station], blend(far, steady, 0.6), near_wake_steps)
            blade.induction[way, station], blade.near_wake_lag[way, station] = near, carried


@inlined
def find_flow(blade: Record, wake: Wake, blade_axis: Vector) -> None:
    """The flow at each station, with the induction redistributed for a skewed wake (Pitt and Peters 1981)."""
    side = 15.0 * math.pi / 32.0 * dot(blade_axis, wake.downwind)
    for station in range(STATIONS):
        speed = blade.normal_speed[station]
        axial = _bounded(blade.induction[0, station], speed)
        half_skew = clip(0.5 * wake.skew * (1.0 + 0.6 * axial / max(speed, 0.01)), 0.0, math.pi / 4)
        tangent = half_skew * (15.0 - half_skew**2) / (15.0 - 6.0 * half_skew**2)
        axial *= 1.0 + side * tangent * blade.radius_fraction[station]
        # Where the loss factor is zero, the balance has no flow through the rotor.
        blade.normal_flow[station] = speed - wake.strength * blend(axial, speed, blade.pinned[station])
        blade.path_flow[station] = blade.path_speed[station] + wake.strength * blade.induction[1, station]


@inlined
def _bounded(axial: float, speed: float) -> float:
    """Keep the axial induction factor between -1 and 1.5."""
    return clip(axial, -abs(speed), 1.5 * abs(speed))
