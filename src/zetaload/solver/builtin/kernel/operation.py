"""The supervisor, which stands between the controller and the turbine: it idles, starts and stops it."""

from zetaload.solver.builtin.kernel.control.filters import approach
from zetaload.solver.builtin.kernel.control.interface import settle_control, update_control
from zetaload.solver.builtin.kernel.jit import compiled, inlined
from zetaload.solver.builtin.kernel.structure.pose import generator_speed
from zetaload.solver.builtin.state import BLADES, Record
from zetaload.solver.builtin.state.operation import PRODUCING, STARTING, STOPPING


@compiled
def operate(machine: Record, time: float, dt: float) -> None:
    """Set the blades' pitch and the generator's torque at this time in s, `dt` seconds after the last call."""
    operation, control = machine.operation, machine.control
    if operation.phase == STARTING:
        _start(machine, time, dt)
    elif time >= operation.stop_time:
        _stop(machine, time, dt)
    else:
        update_control(machine, time, dt)
        machine.drivetrain.torque = control.torque
        for number in range(BLADES):
            machine.rotor.pitch[number] = control.blade_pitch[number] + operation.pitch_offset[number]


@inlined
def pitch_together(machine: Record, pitch: float) -> None:
    """Give all blades this pitch in rad, and each its offset."""
    for number in range(BLADES):
        machine.rotor.pitch[number] = pitch + machine.operation.pitch_offset[number]


@inlined
def _start(machine: Record, time: float, dt: float) -> None:
    """Pitch the free rotor into the wind, load it once it is fast enough, and then hand it to the controller."""
    operation, control, speed = machine.operation, machine.control, generator_speed(machine)
    travel = operation.pitch_rate * max(time - operation.start_time, 0.0)
    control.pitch = approach(operation.idling_pitch, operation.running_pitch, travel)
    pitch_together(machine, control.pitch)
    wanted = operation.running_gain * speed * speed if travel > 0.0 and speed >= operation.connect_speed else 0.0
    control.torque = machine.drivetrain.torque = approach(
        machine.drivetrain.torque, wanted, control.maximum_torque_rate * dt
    )
    if travel > 0.0 and speed >= operation.handover_speed:
        operation.phase = PRODUCING
        settle_control(machine)
        control.torque = machine.drivetrain.torque  # from which a torque curve rises at its rate


@inlined
def _stop(machine: Record, time: float, dt: float) -> None:
    """Feather the blades. Until it is dropped, the generator follows the controller, up to the power that it gave.

    Without that bound, a controller that sees the pitch would brake a rotor in light wind with its rated torque.
    """
    operation, control, speed = machine.operation, machine.control, generator_speed(machine)
    if operation.phase == PRODUCING:
        operation.phase, operation.stop_power = STOPPING, machine.drivetrain.torque * speed
        for number in range(BLADES):
            operation.stop_pitch[number] = control.blade_pitch[number]
    if time < operation.disconnect_time:
        update_control(machine, time, dt)
        machine.drivetrain.torque = min(control.torque, operation.stop_power / max(speed, 1e-6))
    else:
        machine.drivetrain.torque = 0.0
    travel = operation.pitch_rate * (time - operation.stop_time)
    for number in range(BLADES):
        control.pitch = approach(operation.stop_pitch[number], operation.idling_pitch, travel)  # which it measures
        machine.rotor.pitch[number] = control.pitch + operation.pitch_offset[number]
