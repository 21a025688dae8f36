"""The built-in controller of generator torque and collective pitch."""

import math

from zetaload.solver.builtin.kernel.control.estimator import estimate_wind, settle_estimator
from zetaload.solver.builtin.kernel.control.filters import USUAL_DAMPING, approach, scheduled, smoothed, smoothed_twice
from zetaload.solver.builtin.kernel.jit import compiled, inlined
from zetaload.solver.builtin.kernel.scalars import clip
from zetaload.solver.builtin.state import Record

_FEATHERED = math.pi / 2


@compiled
def update_control(control: Record, speed: float, wind: float, dt: float) -> None:
    """Advance torque and pitch by `dt` seconds, given the generator's speed in rad/s and the rotor's wind in m/s."""
    _filter_speed(control, speed, dt)
    _filter_pitch(control, dt)
    if control.estimator.interval > 0.0:
        wind = estimate_wind(control, wind, dt)
    control.wind = smoothed(control.wind, wind, control.wind_filter_frequency * dt)
    if control.tracking:
        wanted = _wanted_speed(control, speed, wind)
        control.wanted_speed = smoothed(control.wanted_speed, wanted, control.set_point_frequency * dt)
        _bias_set_points(control, dt)
    torque = _tracking_torque(control, dt) if control.tracking else _curve_torque(control)
    control.torque = approach(control.torque, min(torque, control.maximum_torque), control.maximum_torque_rate * dt)
    control.pitch = approach(control.pitch, _pitch_demand(control, dt), control.maximum_pitch_rate * dt)


@compiled
def settle_control(control: Record, speed: float, wind: float) -> None:
    """Put the filters and integrators in their steady state for this speed, wind and pitch.

    The torque loop's integrator has no steady state of its own: it keeps the torque that it is given.
    """
    control.last_reading, control.speed, control.speed_rate, control.wind = speed, speed, 0.0, wind
    control.gain_pitch, control.gain_pitch_rate = control.pitch, 0.0
    control.lowest_pitch = scheduled(control.minimum_pitch, wind)
    control.pitch_sum = control.pitch / _gain_factor(control)
    if control.tracking:
        control.wanted_speed = control.speed_per_wind * wind
        control.set_point, control.torque_sum = _optimal_speed(control), control.torque
        control.bias = _bias_target(control)
    else:
        control.torque = min(_curve_torque(control), control.maximum_torque)
    if control.estimator.interval > 0.0:
        settle_estimator(control, wind)


@inlined
def _filter_speed(control: Record, speed: float, dt: float) -> None:
    """Advance the low-pass filter on the speed, which is of first order or, with a damping, of second."""
    frequency, earlier = control.filter_frequency, control.last_reading
    if control.filter_damping == 0.0:
        control.speed = smoothed(control.speed, 0.5 * (earlier + speed), frequency * dt)
    else:
        control.speed, control.speed_rate = smoothed_twice(
            control.speed, control.speed_rate, earlier, frequency, control.filter_damping, dt
        )
    control.last_reading = speed


@inlined
def _filter_pitch(control: Record, dt: float) -> None:
    """Advance the pitch by which the gains are scheduled."""
    if control.gain_filter_frequency == 0.0:
        control.gain_pitch = control.pitch
    else:
        control.gain_pitch, control.gain_pitch_rate = smoothed_twice(
            control.gain_pitch, control.gain_pitch_rate, control.pitch, control.gain_filter_frequency, USUAL_DAMPING, dt
        )


@inlined
def _curve_torque(control: Record) -> float:
    """Return the torque in N-m of NREL/TP-500-38060, section 7.2: a ramp, k speed^2, a ramp, then full power."""
    speed = control.speed
    if speed >= control.full_power_speed or control.pitch >= control.full_power_pitch:
        return _full_torque(control)
    if speed < control.optimal_from_speed:
        ramp = (speed - control.cut_in_speed) / (control.optimal_from_speed - control.cut_in_speed)
        return max(ramp, 0.0) * control.optimal_gain * control.optimal_from_speed**2
    ramp = (speed - control.synchronous_speed) / (control.full_power_speed - control.synchronous_speed)
    return max(control.optimal_gain * speed * speed, ramp * control.rated_power / control.full_power_speed)


@inlined
def _full_torque(control: Record) -> float:
    """Return the torque above rated wind in N-m: rated power divided by the present or by the rated speed."""
    return control.rated_power / (max(control.speed, 1e-6) if control.constant_power else control.rated_speed)


@inlined
def _wanted_speed(control: Record, speed: float, wind: float) -> float:
    """Return the best speed in rad/s for this wind in m/s, or with a gain k for the power P: (P / k)^(1/3)."""
    if control.optimal_gain > 0.0:
        return max(control.torque * speed / control.optimal_gain, 0.0) ** (1.0 / 3.0)
    return control.speed_per_wind * wind


@inlined
def _optimal_speed(control: Record) -> float:
    """Return the filtered best speed in rad/s, within the speed limits."""
    return clip(control.wanted_speed, control.minimum_speed, control.maximum_speed)


@inlined
def _tracking_torque(control: Record, dt: float) -> float:
    """Advance the PI loop that holds the optimal speed (Abbas and others 2022), and return its torque in N-m."""
    error = control.speed - max(_optimal_speed(control) - max(control.bias, 0.0), control.minimum_speed)
    ceiling = _full_torque(control)
    control.torque_sum = clip(control.torque_sum + control.torque_integral * error * dt, 0.0, ceiling)
    return clip(control.torque_proportional * error + control.torque_sum, 0.0, ceiling)


@inlined
def _bias_set_points(control: Record, dt: float) -> None:
    control.bias = smoothed(control.bias, _bias_target(control), control.bias_frequency * dt)


@inlined
def _bias_target(control: Record) -> float:
    """Return the shift of the set points in rad/s, which lets one loop act at a time (Abbas and others 2022).

    Above rated wind it is positive and lowers the torque loop's set point. Below, it raises the pitch loop's.
    """
    pitched = (control.pitch - control.lowest_pitch) / math.radians(30.0)
    missing_power = 1.0 - control.torque * control.speed / control.rated_power
    return control.rated_speed * (control.pitch_bias * pitched - control.power_bias * missing_power)


@inlined
def _pitch_demand(control: Record, dt: float) -> float:
    """Advance the gain-scheduled PI loop on the speed error, and return its pitch in rad."""
    error = control.speed - (control.rated_speed - min(control.bias, 0.0))
    lowest = control.lowest_pitch = scheduled(control.minimum_pitch, control.wind)
    factor = _gain_factor(control)
    summed = control.pitch_sum + scheduled(control.pitch_integral, control.gain_pitch) * error * dt
    control.pitch_sum = clip(summed, lowest / factor, _FEATHERED / factor)
    proportional = scheduled(control.pitch_proportional, control.gain_pitch) * error
    return clip(factor * (proportional + control.pitch_sum), lowest, _FEATHERED)


@inlined
def _gain_factor(control: Record) -> float:
    """Return the factor on the pitch gains, which offsets the rotor's growing sensitivity to pitch."""
    return 1.0 / (1.0 + control.gain_softening * max(control.pitch, 0.0))
