"""Mooring lines: quasi-static elastic catenaries that may rest on a smooth seabed, with the force of their motion."""

from zetaload.solver.builtin.kernel.jit import inlined
from zetaload.solver.builtin.kernel.lanes.arithmetic import log, sqrt
from zetaload.solver.builtin.kernel.lanes.kind import Lanes
from zetaload.solver.builtin.kernel.lanes.memory import load
from zetaload.solver.builtin.kernel.scalars import at_least, at_most
from zetaload.solver.builtin.kernel.structure.frames import Frame
from zetaload.solver.builtin.kernel.vectors import Vector, add, combine, cross, scale, subtract
from zetaload.solver.builtin.state import LINE_LANES, LINE_POINTS, Record

_ITERATIONS_FROM_COLD = 20


@inlined
def line_force(lines: Record, platform: Frame, dt: float) -> tuple[Vector, Vector]:
    """Return, for a BUNDLE, each fairlead's arm from the platform's origin in m, and the force there in N.

    The tensions start from their last values. A time step `dt`, in s, changes them so little that one iteration is
    enough; a `dt` of 0 makes them converge.
    """
    arm = combine(platform.axes, lines.fairlead)
    x, y, height = subtract(add(platform.origin, arm), lines.anchor)
    reach = sqrt(x * x + y * y)
    for _ in range(1 if dt else _ITERATIONS_FROM_COLD):
        _improve_tensions(lines, reach, height)
    x, y = x / reach, y / reach
    velocity = add(platform.velocity, cross(platform.spin, arm))
    in_line_axes = x * velocity[0] + y * velocity[1], x * velocity[1] - y * velocity[0], velocity[2]
    outward, sideways, upward = add((lines.horizontal, 0.0, lines.vertical), _moving_force(lines, in_line_axes, dt))
    outward, upward = at_least(outward, 0.0), at_least(upward, 0.0)
    lines.tension = sqrt(outward * outward + upward * upward)
    return arm, scale((sideways * y - outward * x, -sideways * x - outward * y, -upward), lines.present)


@inlined
def _moving_force(lines: Record, velocity: Vector, dt: float) -> Vector:
    """Return the force in N that the line's motion adds, for the fairlead's outward, sideways and upward speed.

    Inertia and drag in still water keep the sag from following the fairlead at once, and the line stretches. That is
    one mass on a spring, with the drag taken at the sag's extrapolated rate.
    """
    (outward, sideways, upward), expected_rate = velocity, lines.sag_rate + lines.sag_rate_change
    sag_damping = swing_damping = 0.0 * lines.drag
    for point in range(LINE_POINTS):
        sag, swing = load(lines.sag_motion[point], 0, LINE_LANES), load(lines.swing_motion[point], 0, LINE_LANES)
        sagging, swinging = sag * expected_rate, swing * sideways
        resistance = (
            lines.drag * load(lines.piece[point], 0, LINE_LANES) * sqrt(sagging * sagging + swinging * swinging)
        )
        sag_damping, swing_damping = sag_damping + resistance * sag * sag, swing_damping + resistance * swing * swing
    spring = lines.stiffness / lines.length
    pull_rate = lines.pull_direction[0] * outward + lines.pull_direction[1] * upward
    if dt:
        _advance_sag(lines, spring, sag_damping, pull_rate, dt)
    pull = spring * (lines.stretch + lines.damping_time * (pull_rate - lines.sag_rate))
    return pull * lines.pull_direction[0], swing_damping * sideways, pull * lines.pull_direction[1]


@inlined
def _advance_sag(lines: Record, spring: Lanes, damping: Lanes, pull_rate: Lanes, dt: float) -> None:
    """Advance the sag's rate v and the stretch s by `dt` seconds, where T is the line's `damping_time`.

        m v' = spring (s + T s') - damping v,    s' = pull_rate - v

    A taut line is very stiff, so this is a backward difference: y grows by a third of its last change and 2 dt y' / 3.
    One of first order would add half the step to T.
    """
    rate, stretch = lines.sag_rate + lines.sag_rate_change / 3.0, lines.stretch + lines.stretch_change / 3.0
    span = 2.0 / 3.0 * dt
    lead = span + lines.damping_time
    impulse = lines.sag_mass * rate + span * spring * (stretch + lead * pull_rate)
    rate = impulse / (lines.sag_mass + span * (damping + lead * spring))
    stretch = stretch + span * (pull_rate - rate)
    lines.sag_rate_change, lines.stretch_change = rate - lines.sag_rate, stretch - lines.stretch
    lines.sag_rate, lines.stretch = rate, stretch


@inlined
def _improve_tensions(lines: Record, reach: Lanes, height: Lanes) -> None:
    """Take one step of Newton's method towards the tensions H and V that give this reach and height, in m.

    With the weight w per metre, the hanging length l of the whole L, and the slopes s1 and s0 at that part's ends:

        reach = L - l + H (asinh s1 - asinh s0) / w + H L / EA
        height = H (sqrt(1 + s1^2) - sqrt(1 + s0^2)) / w + (V - w l / 2) l / EA
    """
    horizontal, vertical, weight, compliance = lines.horizontal, lines.vertical, lines.weight, 1.0 / lines.stiffness
    hanging = at_most(vertical / weight, lines.length)
    top, bottom = vertical / horizontal, (vertical - weight * hanging) / horizontal  # the slopes at the ends
    top_secant, bottom_secant = sqrt(1.0 + top * top), sqrt(1.0 + bottom * bottom)
    arc = log((top + top_secant) / (bottom + bottom_secant))
    reach_error = lines.length - hanging + horizontal * (arc / weight + lines.length * compliance) - reach
    height_error = horizontal / weight * (top_secant - bottom_secant) - height
    height_error = height_error + (vertical - 0.5 * weight * hanging) * hanging * compliance
    sines = top / top_secant - bottom / bottom_secant
    reach_by_horizontal = (arc - sines) / weight + lines.length * compliance
    height_by_vertical = sines / weight + hanging * compliance
    mixed = (1.0 / top_secant - 1.0 / bottom_secant) / weight
    determinant = reach_by_horizontal * height_by_vertical - mixed * mixed
    horizontal = horizontal - (height_by_vertical * reach_error - mixed * height_error) / determinant
    vertical = vertical - (reach_by_horizontal * height_error - mixed * reach_error) / determinant
    # A line cannot push. One that has gone slack keeps a trace of tension, from which it can recover.
    lines.horizontal = at_least(at_least(horizontal, 0.3 * lines.horizontal), 0.01 * weight)
    lines.vertical = at_least(vertical, 0.3 * lines.vertical)
