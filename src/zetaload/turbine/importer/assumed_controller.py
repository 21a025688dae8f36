"""Rough constants for a turbine whose real ones are compiled into its library. They only set where a run starts."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from zetaload.turbine.controller import Controller, MinimumPitch, PitchGains
from zetaload.turbine.definition import Drivetrain, Rotor
from zetaload.turbine.fit import power_per_wind_cubed
from zetaload.turbine.library import load_controller

_TIP_SPEED = 75.0  # m/s; at the low end, since a start that is too fast could trip the library's protection
_RATED_WIND = 10.5  # m/s
_FINE_PITCH, _RATED_SPEED, _RATED_TORQUE = 5, 19, 22  # records of the swap array


def assumed_controller(rotor: Rotor, drivetrain: Drivetrain, records: Mapping[int, float]) -> Controller:
    """Return the NREL 5 MW's controller, scaled to the rating in ServoDyn's `records`, or else to a usual one."""
    speed, speed_from = records.get(_RATED_SPEED, 0.0), "GenSpd_Dem"
    if speed <= 0:
        speed, speed_from = _TIP_SPEED / rotor.radius * drivetrain.gear_ratio, f"a tip speed of {_TIP_SPEED:g} m/s"
    power, power_from = records.get(_RATED_TORQUE, 0.0) * speed, "GenTrq_Dem"
    if power <= 0:
        power, power_from = power_per_wind_cubed(rotor.radius) * _RATED_WIND**3, f"a rated wind of {_RATED_WIND:g} m/s"
    return replace(
        _scaled(load_controller("nrel5mw"), speed, power),
        minimum_pitch=MinimumPitch(np.zeros(1), np.degrees([records.get(_FINE_PITCH, 0.0)])),
        assumed=f"the NREL 5 MW's, scaled to {speed:.4g} rad/s (from {speed_from}) and {power / 1e6:.3g} MW (from "
        f"{power_from})",
    )


def _scaled(controller: Controller, speed: float, power: float) -> Controller:
    """Return a controller with a torque curve, made for this rated speed in rad/s and power in W."""
    faster = speed / controller.rated_speed
    stronger = power / controller.rated_power / faster
    curve, gains = controller.torque_curve, controller.pitch_gains
    assert curve is not None
    return replace(
        controller,
        rated_speed=speed,
        rated_power=power,
        maximum_torque=controller.maximum_torque * stronger,
        maximum_torque_rate=controller.maximum_torque_rate * stronger,
        pitch_gains=PitchGains(gains.pitch, gains.proportional / faster, gains.integral / faster),
        torque_curve=replace(
            curve,
            cut_in_speed=curve.cut_in_speed * faster,
            optimal_from_speed=curve.optimal_from_speed * faster,
            optimal_gain=curve.optimal_gain * stronger / faster**2,
            full_power_speed=curve.full_power_speed * faster,
        ),
    )
