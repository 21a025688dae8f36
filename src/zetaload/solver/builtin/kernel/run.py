"""The kernel's entry point and its two tasks."""

from typing import Any

import numba
import numpy as np
from numba import carray, types

from zetaload.solver.builtin.kernel import WHOLE
from zetaload.solver.builtin.kernel.aerodynamics.loads import Tables, find_blade_loads
from zetaload.solver.builtin.kernel.aerodynamics.wind import prefetch_box
from zetaload.solver.builtin.kernel.control.interface import has_failed, sense, settle_control, wants_readings
from zetaload.solver.builtin.kernel.equations import assemble
from zetaload.solver.builtin.kernel.integration import correct, predict
from zetaload.solver.builtin.kernel.jit import inlined
from zetaload.solver.builtin.kernel.lanes.kind import numba_type
from zetaload.solver.builtin.kernel.operation import operate, pitch_together
from zetaload.solver.builtin.kernel.outputs import record_sample
from zetaload.solver.builtin.kernel.sections import section_loads
from zetaload.solver.builtin.kernel.structure.pose import find_pose, generator_speed
from zetaload.solver.builtin.state import (
    INDUCTION_INFLOW_ROWS,
    INDUCTION_PITCH_ROWS,
    POLAR_ROWS,
    SETTLE,
    SHAFT_TWIST,
    STATIONS,
    Record,
)
from zetaload.solver.builtin.state.air import POLAR_ROW_LENGTH
from zetaload.solver.builtin.state.machine import MACHINE, SAMPLE
from zetaload.solver.builtin.state.operation import STARTING
from zetaload.solver.builtin.state.water import WAVE_ROW


@inlined
def run(task: int, machine: Record, tables: Tables, samples: Any) -> None:
    """MARCH through time until the samples are full, the run has diverged or the controller has failed. Or SETTLE.

    That is to assemble the equations once, at the present coordinates, with every lag and filter in its steady state.
    The tasks share one loop, so that the evaluation is compiled once.
    """
    steady, machine.samples_done = task == SETTLE, 0
    for step in range(1 if steady else (machine.samples - 1) * machine.steps_per_sample + 1):
        if steady:
            pitch_together(machine, machine.control.pitch)
        else:
            time, advance = _clock(machine, step)
            predict(machine.system, advance)
            operate(machine, time, advance)
            prefetch_box(machine, tables.box, time)
        if has_failed(machine.control) or not _evaluate(machine, tables, samples, step, steady):
            return


@inlined
def _evaluate(machine: Record, tables: Tables, samples: Any, step: int, steady: bool) -> bool:
    """Assemble the equations and, unless they are `steady`, solve and report them. Return False if they diverge."""
    time, advance = _clock(machine, step)
    pose = find_pose(machine)
    air = find_blade_loads(machine, tables, pose, time, 0.0 if steady else 1.0 / machine.time_step)
    if steady:
        settle_control(machine)
        machine.drivetrain.torque = 0.0 if machine.operation.phase == STARTING else machine.control.torque
    parts = assemble(machine, tables, pose, air, time, advance)
    if steady:
        return True
    correct(machine.system, advance)
    is_sampled, is_sensed = step == machine.samples_done * machine.steps_per_sample, wants_readings(machine.control)
    if is_sampled and _has_diverged(machine):
        return False
    if is_sampled or is_sensed:
        sections = section_loads(machine, pose, parts)
        if WHOLE and is_sensed:
            sense(machine, tables, pose, sections, time)
        if is_sampled:
            record_sample(samples[machine.samples_done], machine, pose, sections)
            machine.samples_done += 1
    return True


@inlined
def _clock(machine: Record, step: int) -> tuple[float, float]:
    """Return the time and the time since the last step, in s. The first step only finds the starting acceleration."""
    return step * machine.time_step, machine.time_step if step else 0.0


@inlined
def _has_diverged(machine: Record) -> bool:
    """Every motion reaches the blades, and NaN fails each comparison."""
    sound = abs(generator_speed(machine)) < 3.0 * machine.control.rated_speed
    for mode in range(SHAFT_TWIST):
        sound &= abs(machine.system.position[mode]) < 0.5 * machine.rotor.radius
    return not sound


def run_on_arrays(task: int, *arrays: Any) -> None:
    """Run SETTLE or MARCH as plain Python, given arrays of the one MACHINE, each of the `Tables`, and the samples."""
    # Outside compiled code only a recarray has its fields as attributes.
    machines, *tables, samples = (array.view(np.recarray) if array.dtype.names else array for array in arrays)
    run(task, machines[0], Tables(*tables), samples)


def _from_pointers(task: int, machines: Any, box: Any, polars: Any, induction: Any, waves: Any, samples: Any) -> None:
    machine = carray(machines, 1)[0]
    tables = Tables(
        carray(box, 3 * machine.grid.times * machine.grid.ys * machine.grid.zs),
        carray(polars, machine.airfoils * POLAR_ROWS * POLAR_ROW_LENGTH),
        carray(induction, INDUCTION_PITCH_ROWS * STATIONS * INDUCTION_INFLOW_ROWS * 2),
        carray(waves, machine.sea.rows),
    )
    run(task, machine, tables, carray(samples, machine.samples))


def compile_entry() -> Any:
    """Return `run_on_arrays` as a C function, which takes pointers in place of the arrays."""
    arrays = map(numba_type, (MACHINE, *[np.dtype("f4")] * 3, WAVE_ROW, SAMPLE))
    return numba.cfunc(types.void(types.int64, *map(types.CPointer, arrays)), error_model="numpy")(_from_pointers)
