"""The filters, limits and schedules that controllers are made of."""

import math

from zetaload.solver.builtin.kernel.jit import inlined
from zetaload.solver.builtin.kernel.scalars import blend, clip, index, locate
from zetaload.solver.builtin.state import SCHEDULE_POINTS, Record

USUAL_DAMPING = 0.7
"""Of a low-pass filter of second order whose damping is not a constant of the turbine."""


@inlined
def smoothed(output: float, value: float, phase: float) -> float:
    """Return a first-order filter's next output. `phase` is its frequency in rad/s times the time step."""
    return blend(value, output, math.exp(-phase))


@inlined
def smoothed_twice(
    output: float, rate: float, value: float, frequency: float, damping: float, dt: float
) -> tuple[float, float]:
    """Return the output y and its rate after `dt` seconds of y'' = w^2 (value - y) - 2 damping w y', w in rad/s.

    This is the leapfrog scheme: `value` is that at the step's start, and the rate is half a step behind the output.
    """
    rate += dt * frequency * (frequency * (value - output) - 2.0 * damping * rate) / (1.0 + damping * frequency * dt)
    return output + dt * rate, rate


@inlined
def approach(value: float, target: float, most: float) -> float:
    """Return the target, or as near to it as a change of `most` leads."""
    return clip(target, value - most, value + most)


@inlined
def scheduled(schedule: Record, value: float) -> float:
    """Return what a SCHEDULE gives for this value."""
    row, part = locate((value - schedule.start) / schedule.step, SCHEDULE_POINTS)
    return blend(schedule.values[index(row)], schedule.values[index(row + 1.0)], part)
