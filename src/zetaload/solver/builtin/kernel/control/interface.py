"""What the time step asks of a controller."""

from zetaload.solver.builtin.kernel.aerodynamics.loads import Tables
from zetaload.solver.builtin.kernel.control import baseline
from zetaload.solver.builtin.kernel.equations import Parts
from zetaload.solver.builtin.kernel.jit import inlined
from zetaload.solver.builtin.kernel.structure.pose import Pose, generator_speed
from zetaload.solver.builtin.state import BLADES, Record


@inlined
def update_control(machine: Record, time: float, dt: float) -> None:
    """Advance `control.blade_pitch` and `control.torque` by `dt` seconds, to this time in s."""
    baseline.update_control(machine.control, generator_speed(machine), machine.rotor.mean_wind, dt)
    _pitch_together(machine.control)


@inlined
def settle_control(machine: Record) -> None:
    """Put the controller in its steady state for the present speed and wind, `control.pitch` and `control.torque`."""
    baseline.settle_control(machine.control, generator_speed(machine), machine.rotor.mean_wind)
    _pitch_together(machine.control)


@inlined
def sense(machine: Record, tables: Tables, pose: Pose, parts: Parts, time: float) -> None:
    """Read the sensors from equations that have been solved."""


@inlined
def has_failed(control: Record) -> bool:
    return False


@inlined
def _pitch_together(control: Record) -> None:
    for number in range(BLADES):
        control.blade_pitch[number] = control.pitch
