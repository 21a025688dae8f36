"""The wind speed that explains the rotor's speed, torque and pitch: an extended Kalman filter.

It is the estimator that Abbas and others (2022) describe for ROSCO, whose tuning it shares. Its state is the rotor's
speed W, a gust v and a mean wind V, with the wind U = V + v:

    J W' = rho pi R^2 U^3 Cp(W R / U, pitch) / (2 W) - torque,    v' = -a v + noise,    V' = noise,

where a = pi V / (2 L) for a length scale L. Only W is measured.
"""

import math

from zetaload.solver.builtin.kernel.control.filters import USUAL_DAMPING, scheduled, smoothed, smoothed_twice
from zetaload.solver.builtin.kernel.jit import compiled, inlined
from zetaload.solver.builtin.kernel.scalars import blend, index, locate
from zetaload.solver.builtin.state import SCHEDULE_POINTS, Record

_SPEED, _GUST, _MEAN = range(3)
_LENGTH_SCALE = 6.0  # rotor radii
_INTENSITY = 0.18  # of the turbulence
_SPEED_NOISE = 1e-5  # rad2/s3
_MEAN_NOISE = 2.0**2 / 600.0  # m2/s3: the mean wanders by 2 m/s in ten minutes
_READING_VARIANCE = 0.02  # rad2/s2
_FIRST_VARIANCES = (0.01, 0.01, 1.0)
_LEAST_WIND = 3.0  # m/s, at a restart


@inlined
def settle_estimator(control: Record, wind: float) -> None:
    """Start from this wind in m/s, and the controller's speed and torque."""
    estimator = control.estimator
    estimator.torque, estimator.torque_rate, estimator.wind = control.torque, 0.0, wind
    _restart(estimator, control.speed / estimator.gear_ratio)


@compiled
def estimate_wind(control: Record, measured_wind: float, dt: float) -> float:
    """Advance the estimate by `dt` seconds and return it, in m/s.

    Without torque, at a crawl, or beyond the table's pitch, the rotor says too little of the wind. The estimate then
    drifts towards `measured_wind`, and the filter starts anew from there.
    """
    estimator = control.estimator
    estimator.torque, estimator.torque_rate = smoothed_twice(
        estimator.torque, estimator.torque_rate, control.torque, control.filter_frequency, USUAL_DAMPING, dt
    )
    speed = control.speed / estimator.gear_ratio
    is_loaded = estimator.torque >= estimator.least_torque and control.speed > estimator.least_speed
    if is_loaded and control.pitch <= estimator.last_pitch and estimator.wind > 0.0:
        _predict(estimator, speed, control.pitch, dt)
        _correct(estimator, speed, dt)
        estimator.wind = estimator.state[_GUST] + estimator.state[_MEAN]
    else:
        estimator.wind = smoothed(estimator.wind, measured_wind, 0.1 * control.wind_filter_frequency * dt)
        _restart(estimator, speed)
    return estimator.wind


@inlined
def _restart(estimator: Record, speed: float) -> None:
    state = estimator.state
    state[_SPEED], state[_GUST], state[_MEAN] = speed, 0.0, max(estimator.wind, _LEAST_WIND)
    for row in range(3):
        for other in range(3):
            estimator.covariance[row, other] = _FIRST_VARIANCES[row] if row == other else 0.0


@inlined
def _predict(estimator: Record, speed: float, pitch: float, dt: float) -> None:
    """Advance the state by the model, and its covariance by P' = F P + P F^T + Q.

    In the Jacobian F, the rotor's torque grows with U^3, and its change with the speed is the tabulated pole.
    """
    state, jacobian, covariance = estimator.state, estimator.jacobian, estimator.covariance
    gust, mean = state[_GUST], state[_MEAN]
    wind, length = gust + mean, _LENGTH_SCALE * estimator.radius
    coefficient = max(_power_coefficient(estimator, speed * estimator.radius / wind, pitch), 0.0)
    driving = estimator.power_per_wind_cubed * coefficient * wind**3 / (speed * estimator.inertia)
    decay = 0.5 * math.pi / length
    state[_SPEED] += dt * (driving - estimator.gear_ratio * estimator.torque / estimator.inertia)
    state[_GUST] -= dt * decay * mean * gust
    jacobian[_SPEED, _SPEED] = scheduled(estimator.poles, wind)
    jacobian[_SPEED, _GUST] = jacobian[_SPEED, _MEAN] = 3.0 * driving / wind
    jacobian[_GUST, _GUST], jacobian[_GUST, _MEAN] = -decay * mean, -decay * gust
    noise = _SPEED_NOISE, 2.0 * decay * mean * (_INTENSITY * mean) ** 2, _MEAN_NOISE
    product = estimator.product
    for row in range(3):
        for other in range(3):
            product[row, other] = 0.0
            for inner in range(3):
                product[row, other] += jacobian[row, inner] * covariance[inner, other]
    for row in range(3):
        for other in range(3):
            covariance[row, other] += dt * (product[row, other] + product[other, row])
        covariance[row, row] += dt * noise[row]


@inlined
def _correct(estimator: Record, speed: float, dt: float) -> None:
    """Take in the dt / interval readings of the speed that fall in this step, as one of smaller variance."""
    covariance, readings = estimator.covariance, dt / estimator.interval
    with_speed = covariance[_SPEED, _SPEED], covariance[_GUST, _SPEED], covariance[_MEAN, _SPEED]
    weight = readings / (readings * with_speed[_SPEED] + _READING_VARIANCE)
    surprise = speed - estimator.state[_SPEED]
    for row in range(3):
        estimator.state[row] += weight * with_speed[row] * surprise
        for other in range(3):
            covariance[row, other] -= weight * with_speed[row] * with_speed[other]


@inlined
def _power_coefficient(estimator: Record, tip_speed_ratio: float, pitch: float) -> float:
    row, down = locate((tip_speed_ratio - estimator.first_ratio) / estimator.ratio_step, SCHEDULE_POINTS)
    place, along = locate((pitch - estimator.first_pitch) / estimator.pitch_step, SCHEDULE_POINTS)
    upper, lower = estimator.power_coefficient[index(row)], estimator.power_coefficient[index(row + 1.0)]
    left, right = index(place), index(place + 1.0)
    return blend(blend(upper[left], upper[right], along), blend(lower[left], lower[right], along), down)
