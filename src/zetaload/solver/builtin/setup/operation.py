"""A run's operation in the kernel's form, and the state from which the run starts."""

import math

import numpy as np

from zetaload.solver.builtin.setup.machine import Machine
from zetaload.solver.builtin.setup.trim import trim
from zetaload.solver.builtin.state import AZIMUTH, Record
from zetaload.solver.builtin.state.operation import STARTING
from zetaload.solver.operation import Operation
from zetaload.turbine.controller import Controller
from zetaload.wind.box import Box

_NEARLY = 0.9  # of the steady speed


def prepare(machine: Machine, controller: Controller, operation: Operation, box: Box) -> None:
    """Put the machine in the steady state that the operation starts from, with the box as its wind."""
    record = machine.record
    supervisor = record.operation
    _misalign(record, operation)
    supervisor.idling_pitch = math.radians(operation.idling_pitch)
    supervisor.pitch_rate = math.radians(operation.ramp_rate(controller.maximum_pitch_rate))
    if operation.state == "start-up":
        running = machine.copy()
        trim(running, box)
        supervisor.running_pitch = running.record.control.pitch
        supervisor.connect_speed = _connect_speed(controller, running.record)
    if operation.state in ("idling", "start-up"):
        supervisor.phase, supervisor.start_time = STARTING, operation.begins
        record.control.pitch = supervisor.idling_pitch
        trim(machine, box)
    else:
        trim(machine, box)
        supervisor.stop_time = operation.begins
        supervisor.disconnect_time = operation.begins + operation.generator_delay * (operation.state == "shut-down")


def _misalign(record: Record, operation: Operation) -> None:
    rise = math.radians(operation.inflow_angle)
    record.grid.rise_cosine, record.grid.rise_sine = math.cos(rise), math.sin(rise)
    record.support.yaw = math.radians(operation.yaw)
    record.operation.pitch_offset[:] = np.radians(operation.pitch_offsets)
    record.rotor.beams[0].mass[:] *= 1 + operation.mass_imbalance


def _connect_speed(controller: Controller, running: Record) -> float:
    """Return the generator speed in rad/s at which a start ends, given the MACHINE in steady production.

    It is the controller's cut-in speed. Above rated wind it is nearly the rated speed, since a pitch loop that took
    over a slow rotor would pitch it further into the wind, and then overshoot.
    """
    steady = running.drivetrain.gear_ratio * running.system.velocity[AZIMUTH]
    if running.control.pitch > running.control.lowest_pitch + 1e-6:
        return _NEARLY * steady
    curve, tracking = controller.torque_curve, controller.speed_tracking
    return min(curve.cut_in_speed if curve else tracking.minimum_speed if tracking else 0.0, _NEARLY * steady)
