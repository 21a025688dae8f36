"""Linear algebra for the system's matrices, in which the blades couple only through the coordinates that carry them.

A row has its blade's own block, if it is a blade's, and lanes for the carriers.
"""

from typing import Any

from zetaload.solver.builtin.kernel import WHOLE
from zetaload.solver.builtin.kernel.jit import inlined
from zetaload.solver.builtin.kernel.lanes.arranging import total
from zetaload.solver.builtin.kernel.lanes.kind import Lanes
from zetaload.solver.builtin.kernel.lanes.memory import load, store
from zetaload.solver.builtin.state import BLADE_MODES, CARRIERS, COORDINATES, PLATFORM, ROW, SHAFT_TWIST, Record


@inlined
def clear_forces(system: Record) -> None:
    for row in range(ROW):
        system.force[row] = 0.0


@inlined
def add_product(system: Record, matrix: Any, values: Any, factor: float) -> None:
    """Add factor matrix . values to the forces, for a symmetric matrix that couples no blade with a carrier."""
    blades = _blades(matrix[0]) * values[0]
    for row in range(1, SHAFT_TWIST):
        blades = blades + _blades(matrix[row]) * values[row]
    store(system.force, 0, _blades(system.force) + factor * blades)
    carriers = _carriers(matrix[SHAFT_TWIST]) * values[SHAFT_TWIST]
    for row in range(SHAFT_TWIST + 1, PLATFORM):
        carriers = carriers + _carriers(matrix[row]) * values[row]
    if WHOLE and system.coordinates > PLATFORM:
        for row in range(PLATFORM, COORDINATES):
            carriers = carriers + _carriers(matrix[row]) * values[row]
    store(system.force, SHAFT_TWIST, _carriers(system.force) + factor * carriers)


@inlined
def factorise(system: Record) -> None:
    """Overwrite the mass's upper triangle with what Gaussian elimination leaves of mass + implicit."""
    # In this order, neighbouring rows do not wait for each other's divisions.
    for mode in range(BLADE_MODES):
        for first in range(0, SHAFT_TWIST, BLADE_MODES):
            _reduce_blade_row(system, first + mode, first)
    # With constant bounds the compiler unrolls the loops.
    _reduce_carrier_rows(system, SHAFT_TWIST, PLATFORM)
    if WHOLE and system.coordinates > PLATFORM:
        _reduce_carrier_rows(system, PLATFORM, COORDINATES)


@inlined
def substitute(system: Record) -> None:
    """Overwrite the forces with the x that solves (mass + implicit) . x = force, once that is factorised."""
    mass, force, carriers = system.mass, system.force, _carriers(system.force)
    for first in range(0, SHAFT_TWIST, BLADE_MODES):
        for row in range(first, first + BLADE_MODES):
            _forward(system, row, first)
            carriers = carriers - force[row] * _carriers(mass[row])
    store(force, SHAFT_TWIST, carriers)
    for row in range(SHAFT_TWIST, PLATFORM):
        _forward(system, row, SHAFT_TWIST)
    if WHOLE and system.coordinates > PLATFORM:
        for row in range(PLATFORM, COORDINATES):
            _forward(system, row, SHAFT_TWIST)
        _backward(system, SHAFT_TWIST, COORDINATES)
    else:
        _backward(system, SHAFT_TWIST, PLATFORM)
    carriers = _carriers(force)
    for first in range(0, SHAFT_TWIST, BLADE_MODES):
        for row in range(first, first + BLADE_MODES):
            force[row] -= system.inverse[row] * total(_carriers(mass[row]) * carriers)
        _backward(system, first, first + BLADE_MODES)


@inlined
def _reduce_blade_row(system: Record, row: int, first: int) -> None:
    """Make a pivot of this row of the blade whose modes start at `first`."""
    mass = system.mass
    for column in range(row, first + BLADE_MODES):
        mass[row, column] += system.implicit[row, column]
        for pivot in range(first, row):
            mass[row, column] -= mass[pivot, row] * system.inverse[pivot] * mass[pivot, column]
    _eliminate(system, row, first, row)
    system.inverse[row] = 1.0 / mass[row, row]


@inlined
def _reduce_carrier_rows(system: Record, first: int, stop: int) -> None:
    """Make pivots of these rows, once all before them are."""
    for row in range(first, stop):
        store(system.mass[row], SHAFT_TWIST, _carriers(system.mass[row]) + _carriers(system.implicit[row]))
        _eliminate(system, row, 0, first)
    for row in range(first, stop):
        _eliminate(system, row, first, row)
        system.inverse[row] = 1.0 / system.mass[row, row]


@inlined
def _eliminate(system: Record, row: int, first: int, stop: int) -> None:
    """Take the unknowns `first` to `stop` out of a row's lanes for the carriers."""
    lanes = _carriers(system.mass[row])
    for pivot in range(first, stop):
        lanes = lanes - system.mass[pivot, row] * system.inverse[pivot] * _carriers(system.mass[pivot])
    store(system.mass[row], SHAFT_TWIST, lanes)


@inlined
def _forward(system: Record, row: int, first: int) -> None:
    """Take the unknowns from `first` on out of a row's force, and divide that by its pivot."""
    value = system.force[row]
    for pivot in range(first, row):
        value -= system.mass[pivot, row] * system.force[pivot]
    system.force[row] = value * system.inverse[row]


@inlined
def _backward(system: Record, first: int, stop: int) -> None:
    for row in range(stop - 2, first - 1, -1):
        for later in range(stop - 1, row, -1):
            system.force[row] -= system.inverse[row] * system.mass[row, later] * system.force[later]


@inlined
def _blades(row: Any) -> Lanes:
    return load(row, 0, SHAFT_TWIST)


@inlined
def _carriers(row: Any) -> Lanes:
    return load(row, SHAFT_TWIST, CARRIERS)
