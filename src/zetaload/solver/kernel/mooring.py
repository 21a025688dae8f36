"""Quasi-static mooring lines: elastic catenaries that may rest on a smooth seabed (Jonkman 2007, NREL/TP-500-41958)."""

import math

from zetaload.solver.kernel.frames import Frame
from zetaload.solver.kernel.jit import inlined
from zetaload.solver.kernel.vectors import ZERO, Vector, add, add_scaled, as_vector, combine, cross, subtract
from zetaload.solver.records import LINE_POINTS, Record


@inlined
def line_force(line: Record, platform: Frame, iterations: int) -> tuple[Vector, Vector]:
    """The fairlead's arm from the platform's origin, and the force there.

    The tensions start from their last values. A time step changes them so little that one iteration is enough.
    """
    arm = combine(platform.axes, as_vector(line.fairlead))
    x, y, height = subtract(add(platform.origin, arm), as_vector(line.anchor))
    reach = math.sqrt(x * x + y * y)
    for _ in range(iterations):
        _improve_tensions(line, reach, height)
    x, y = x / reach, y / reach
    velocity = add(platform.velocity, cross(platform.spin, arm))
    in_line_axes = x * velocity[0] + y * velocity[1], x * velocity[1] - y * velocity[0], velocity[2]
    outward, sideways, upward = add((line.horizontal, 0.0, line.vertical), _drag(line, in_line_axes))
    line.tension = math.sqrt(outward * outward + upward * upward)
    return arm, (sideways * y - outward * x, -sideways * x - outward * y, -upward)


@inlined
def _drag(line: Record, velocity: Vector) -> Vector:
    """The force at the fairlead that does the work of the drag along the line, in still water."""
    outward, sideways, upward = velocity
    force = ZERO
    for point in range(LINE_POINTS):
        by_outward, by_upward, by_sideways = (
            line.sag_motion[0, point],
            line.sag_motion[1, point],
            line.swing_motion[point],
        )
        sag, swing = by_outward * outward + by_upward * upward, by_sideways * sideways
        resistance = line.drag * line.stretch[point] * math.sqrt(sag * sag + swing * swing)
        force = add_scaled(force, (by_outward * sag, by_sideways * swing, by_upward * sag), resistance)
    return force


@inlined
def _improve_tensions(line: Record, reach: float, height: float) -> None:
    """One step of Newton's method towards the fairlead tensions that put the line's end at this reach and height."""
    horizontal, vertical, weight, compliance = line.horizontal, line.vertical, line.weight, 1.0 / line.stiffness
    hanging = min(vertical / weight, line.length)
    top, bottom = vertical / horizontal, (vertical - weight * hanging) / horizontal  # the slopes at the ends
    top_secant, bottom_secant = math.sqrt(1.0 + top * top), math.sqrt(1.0 + bottom * bottom)
    arc = math.log((top + top_secant) / (bottom + bottom_secant))
    reach_error = line.length - hanging + horizontal * (arc / weight + line.length * compliance) - reach
    height_error = horizontal / weight * (top_secant - bottom_secant) - height
    height_error += (vertical - 0.5 * weight * hanging) * hanging * compliance
    sines = top / top_secant - bottom / bottom_secant
    reach_by_horizontal = (arc - sines) / weight + line.length * compliance
    height_by_vertical = sines / weight + hanging * compliance
    mixed = (1.0 / top_secant - 1.0 / bottom_secant) / weight
    determinant = reach_by_horizontal * height_by_vertical - mixed * mixed
    horizontal -= (height_by_vertical * reach_error - mixed * height_error) / determinant
    vertical -= (reach_by_horizontal * height_error - mixed * reach_error) / determinant
    # A line cannot push. One that has gone slack keeps a trace of tension, from which it can recover.
    line.horizontal = max(horizontal, 0.3 * line.horizontal, 0.01 * weight)
    line.vertical = max(vertical, 0.3 * line.vertical)
