"""Newmark's method with one evaluation of the forces per step.

Stiffness and structural damping are implicit. All other forces are taken at the state that the last acceleration
predicts, which keeps second order. With beta = 1/12 (Fox and Goodwin) natural frequencies are right to fourth order.
"""

from zetaload.solver.kernel.jit import compiled, inlined
from zetaload.solver.records import NEWMARK_BETA, ROW, Record


@inlined
def predict(system: Record, dt: float) -> None:
    for row in range(ROW):
        system.position[row] += dt * (system.velocity[row] + 0.5 * dt * system.acceleration[row])
        system.velocity[row] += dt * system.acceleration[row]


@compiled
def correct(system: Record, dt: float) -> None:
    """Solve the assembled equations, which this overwrites."""
    for row in range(system.size):
        force = 0.0
        for other in range(ROW):
            force += system.implicit[row, other] * system.acceleration[other]
            system.mass[row, other] += system.implicit[row, other]
        system.force[row] += force
    solve_symmetric(system.mass, system.force, system.size)
    for row in range(system.size):
        change = system.force[row] - system.acceleration[row]
        system.position[row] += NEWMARK_BETA * dt * dt * change
        system.velocity[row] += 0.5 * dt * change
        system.acceleration[row] = system.force[row]


@inlined
def solve_symmetric(matrix: Record, values: Record, size: int) -> None:
    """Gaussian elimination on the upper triangle, in place. Blades do not couple directly, so many rows are skipped."""
    for pivot in range(size):
        inverse = 1.0 / matrix[pivot, pivot]
        for row in range(pivot + 1, size):
            if matrix[pivot, row] != 0.0:
                factor = matrix[pivot, row] * inverse
                values[row] -= factor * values[pivot]
                for other in range(row, size):
                    matrix[row, other] -= factor * matrix[pivot, other]
    for row in range(size - 1, -1, -1):
        for other in range(row + 1, size):
            values[row] -= matrix[row, other] * values[other]
        values[row] /= matrix[row, row]
