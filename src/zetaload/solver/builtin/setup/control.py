"""The controller's constants in the kernel's form."""

import numpy as np
from numpy.typing import NDArray

from zetaload.solver.builtin.state import SCHEDULE_POINTS, Record
from zetaload.turbine.controller import WindEstimator
from zetaload.turbine.definition import Turbine

_HIGHEST_TIP_SPEED = 110.0  # m/s, that a turbine is rated for


def rated_rotor_speed(turbine: Turbine) -> float:
    """Return it in rad/s. A library's is not known, so the highest usual one stands in."""
    if turbine.controller_library:
        return _HIGHEST_TIP_SPEED / turbine.rotor.radius
    return turbine.controller.rated_speed / turbine.drivetrain.gear_ratio


def fill_control(record: Record, turbine: Turbine) -> None:
    """Fill the constants of a CONTROL record."""
    controller = turbine.controller
    _copy(record, controller, "rated_speed rated_power constant_power maximum_torque maximum_torque_rate")
    _copy(record, controller, "filter_frequency wind_filter_frequency")
    record.maximum_pitch_rate = np.radians(controller.maximum_pitch_rate)
    record.filter_damping = controller.filter_damping or 0.0
    record.gain_filter_frequency = controller.gain_filter_frequency or 0.0
    record.gain_softening = 1 / np.radians(controller.gain_halving_pitch or np.inf)
    gains, minimum = controller.pitch_gains, controller.minimum_pitch
    _fill_schedule(record.pitch_proportional, np.radians(gains.pitch), gains.proportional)
    _fill_schedule(record.pitch_integral, np.radians(gains.pitch), gains.integral)
    _fill_schedule(record.minimum_pitch, minimum.wind_speed, np.radians(minimum.pitch))
    if curve := controller.torque_curve:
        _copy(record, curve, "cut_in_speed optimal_from_speed optimal_gain full_power_speed")
        record.synchronous_speed = curve.full_power_speed / (1 + curve.slip)
        record.full_power_pitch = np.radians(curve.full_power_pitch)
    if tracking := controller.speed_tracking:
        _copy(record, tracking, "minimum_speed pitch_bias power_bias bias_frequency")
        record.tracking = True
        record.speed_per_wind = tracking.tip_speed_ratio * turbine.drivetrain.gear_ratio / turbine.rotor.radius
        record.torque_proportional, record.torque_integral = tracking.proportional_gain, tracking.integral_gain
        record.optimal_gain = tracking.optimal_gain or 0.0
        record.maximum_speed = tracking.maximum_speed or controller.rated_speed
        record.set_point_frequency = tracking.set_point_frequency or controller.wind_filter_frequency
    if estimator := controller.wind_estimator:
        _fill_estimator(record.estimator, estimator, turbine)
        record.estimator.least_torque = 1e-4 * controller.rated_power / controller.rated_speed
        record.estimator.least_speed = 0.25 * record.minimum_speed
    if actuator := turbine.pitch_actuator:
        _copy(record.actuator, actuator, "frequency damping")
        record.actuator.limit = np.radians(actuator.maximum_rate or np.inf)


def _fill_estimator(record: Record, estimator: WindEstimator, turbine: Turbine) -> None:
    _copy(record, estimator, "interval inertia")
    record.radius, record.gear_ratio = turbine.rotor.radius, turbine.drivetrain.gear_ratio
    record.power_per_wind_cubed = 0.5 * estimator.air_density * np.pi * turbine.rotor.radius**2
    _fill_schedule(record.poles, estimator.poles.wind_speed, estimator.poles.pole)
    pitch, ratio = np.radians(estimator.pitch), np.array(estimator.tip_speed_ratio)
    even_pitch, record.pitch_step = np.linspace(pitch[0], pitch[-1], SCHEDULE_POINTS, retstep=True)
    even_ratio, record.ratio_step = np.linspace(ratio[0], ratio[-1], SCHEDULE_POINTS, retstep=True)
    record.first_pitch, record.last_pitch, record.first_ratio = pitch[0], pitch[-1], ratio[0]
    rows = np.array([np.interp(even_pitch, pitch, row) for row in estimator.power_coefficient])
    record.power_coefficient[:] = np.transpose([np.interp(even_ratio, ratio, column) for column in rows.T])


def _copy(record: Record, source: object, names: str) -> None:
    for name in names.split():
        record[name] = getattr(source, name)


def _fill_schedule(record: Record, points: NDArray[np.float64], values: NDArray[np.float64]) -> None:
    record.start, record.step = points[0], (points[-1] - points[0]) / (SCHEDULE_POINTS - 1) or 1.0
    record.values[:] = np.interp(record.start + record.step * np.arange(SCHEDULE_POINTS), points, values)
