"""The kernel's entry point and its two tasks."""

from typing import Any

import numba
import numpy as np
from numba import carray, types

from zetaload.solver.builtin.kernel.aerodynamics.loads import Tables, find_blade_loads
from zetaload.solver.builtin.kernel.control.interface import has_failed, sense, settle_control
from zetaload.solver.builtin.kernel.equations import assemble
from zetaload.solver.builtin.kernel.integration import correct, predict
from zetaload.solver.builtin.kernel.jit import compiled, inlined
from zetaload.solver.builtin.kernel.operation import operate, pitch_together
from zetaload.solver.builtin.kernel.outputs import record_sample
from zetaload.solver.builtin.kernel.structure.pose import find_pose, generator_speed
from zetaload.solver.builtin.native_code import JIT_DISABLED
from zetaload.solver.builtin.state import (
    INDUCTION_INFLOW_ROWS,
    INDUCTION_PITCH_ROWS,
    POLAR_ROWS,
    SETTLE,
    SHAFT_TWIST,
    STATIONS,
    Record,
)
from zetaload.solver.builtin.state.air import POLAR_ROW
from zetaload.solver.builtin.state.machine import MACHINE, SAMPLE
from zetaload.solver.builtin.state.operation import STARTING
from zetaload.solver.builtin.state.water import WAVE_ROW


@compiled
def settle(machine: Record, tables: Tables) -> None:
    """Assemble the equations at the present coordinates, with every lag and filter in its steady state."""
    pitch_together(machine, machine.control.pitch)
    pose = find_pose(machine)
    find_blade_loads(machine, tables, pose, 0.0, 0.0)
    settle_control(machine)
    machine.drivetrain.torque = 0.0 if machine.operation.phase == STARTING else machine.control.torque
    assemble(machine, tables, pose, 0.0, 0.0)


@compiled
def march(machine: Record, tables: Tables, samples: Any) -> None:
    """Step through time until the samples are full, the run has diverged or the controller has failed."""
    system, dt = machine.system, machine.time_step
    machine.samples_done = 0
    for step in range((machine.samples - 1) * machine.steps_per_sample + 1):
        time, advance = step * dt, dt if step else 0.0  # the first pass only finds the starting acceleration
        predict(system, advance)
        operate(machine, time, advance)
        if has_failed(machine.control):
            return
        pose = find_pose(machine)
        find_blade_loads(machine, tables, pose, time, 1.0 / dt)
        parts = assemble(machine, tables, pose, time, advance)
        correct(system, advance)
        sense(machine, tables, pose, parts, time)
        if step % machine.steps_per_sample == 0:
            if _has_diverged(machine):
                return
            record_sample(samples[machine.samples_done], machine, tables, pose, parts, time)
            machine.samples_done += 1


@inlined
def _has_diverged(machine: Record) -> bool:
    """Every motion reaches the blades, and NaN fails each comparison."""
    sound = abs(generator_speed(machine)) < 3.0 * machine.control.rated_speed
    for mode in range(SHAFT_TWIST):
        sound &= abs(machine.system.position[mode]) < 0.5 * machine.rotor.radius
    return not sound


def run_on_arrays(task: int, *arrays: Any) -> None:
    """Run SETTLE or MARCH through numba, given arrays of the one MACHINE, each of the `Tables`, and the samples."""
    if JIT_DISABLED:  # outside compiled code only a recarray has its fields as attributes
        arrays = tuple(array.view(np.recarray) if array.dtype.names else array for array in arrays)
    machines, *tables, samples = arrays
    _from_python(task, machines, Tables(*tables), samples)


@numba.njit
def _from_python(task: int, machines: Any, tables: Tables, samples: Any) -> None:
    if task == SETTLE:
        settle(machines[0], tables)
    else:
        march(machines[0], tables, samples)


def _from_pointers(task: int, machines: Any, box: Any, polars: Any, induction: Any, waves: Any, samples: Any) -> None:
    machine = carray(machines, 1)[0]
    tables = Tables(
        carray(box, (3, machine.grid.times * machine.grid.ys * machine.grid.zs)),
        carray(polars, (machine.airfoils, POLAR_ROWS)),
        carray(induction, (INDUCTION_PITCH_ROWS * STATIONS * INDUCTION_INFLOW_ROWS, 2)),
        carray(waves, machine.sea.rows),
    )
    if task == SETTLE:
        settle(machine, tables)
    else:
        march(machine, tables, carray(samples, machine.samples))


def compile_entry() -> Any:
    """Return `run_on_arrays` as a C function, which takes pointers in place of the arrays."""
    arrays = map(numba.from_dtype, (MACHINE, np.dtype("f4"), POLAR_ROW, np.dtype("f8"), WAVE_ROW, SAMPLE))
    return numba.cfunc(types.void(types.int64, *map(types.CPointer, arrays)), error_model="numpy")(_from_pointers)
