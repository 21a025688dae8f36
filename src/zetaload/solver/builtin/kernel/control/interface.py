"""What the time step asks of a controller, be it the built-in one or a library, and the pitch actuator behind both."""

from zetaload.solver.builtin.kernel import WHOLE
from zetaload.solver.builtin.kernel.aerodynamics.loads import Tables
from zetaload.solver.builtin.kernel.control import baseline
from zetaload.solver.builtin.kernel.control.library import mailbox_at, update_library
from zetaload.solver.builtin.kernel.control.sensors import read_loads
from zetaload.solver.builtin.kernel.jit import compiled, inlined
from zetaload.solver.builtin.kernel.scalars import clip
from zetaload.solver.builtin.kernel.sections import Sections
from zetaload.solver.builtin.kernel.structure.pose import Pose, generator_speed
from zetaload.solver.builtin.state import BLADES, Record


@compiled
def update_control(machine: Record, time: float, dt: float) -> None:
    """Advance `control.blade_pitch` and `control.torque` by `dt` seconds, to this time in s."""
    control = machine.control
    if WHOLE and control.library.procedure:
        update_library(machine, time, dt)
    else:
        earlier = control.pitch
        baseline.update_control(control, generator_speed(machine), machine.rotor.mean_wind, dt)
        # An actuator takes its demand as constant through the step.
        demand = 0.5 * (earlier + control.pitch) if control.actuator.frequency else control.pitch
        for number in range(BLADES):
            control.pitch_demand[number] = demand
    for number in range(BLADES):
        _actuate(control, number, dt)


@compiled
def settle_control(machine: Record) -> None:
    """Put the controller in its steady state for the present speed and wind, `control.pitch` and `control.torque`."""
    control = machine.control
    baseline.settle_control(control, generator_speed(machine), machine.rotor.mean_wind)
    for number in range(BLADES):
        control.blade_pitch[number] = control.pitch_demand[number] = control.pitch
        control.actuator.rate[number] = 0.0


@inlined
def wants_readings(control: Record) -> bool:
    """Return whether the next step calls a library."""
    return control.library.mailbox != 0 and control.library.steps_to_call == 0


@inlined
def sense(machine: Record, tables: Tables, pose: Pose, sections: Sections, time: float) -> None:
    """Read a library's sensors at this time in s, from equations that have been solved."""
    read_loads(mailbox_at(machine.control.library.mailbox).swap, machine, tables, pose, sections, time)


@inlined
def has_failed(control: Record) -> bool:
    """Return whether a library has reported an error, or has demanded what cannot be done."""
    return control.library.failed != 0


@inlined
def _actuate(control: Record, number: int, dt: float) -> None:
    """Advance a blade's pitch p by `dt` seconds of p'' = w^2 (demand - p) - 2 damping w p', with p' limited.

    The trapezoidal rule keeps this stable for an actuator of any frequency w.
    """
    actuator, demand = control.actuator, control.pitch_demand[number]
    if actuator.frequency == 0.0:
        control.blade_pitch[number] = demand
        return
    rate, half = actuator.rate[number], 0.5 * actuator.frequency * dt
    drag = half * (2.0 * actuator.damping + half)
    pull = 2.0 * half * actuator.frequency * (demand - control.blade_pitch[number])
    actuator.rate[number] = clip((rate * (1.0 - drag) + pull) / (1.0 + drag), -actuator.limit, actuator.limit)
    control.blade_pitch[number] += 0.5 * dt * (rate + actuator.rate[number])
