"""Newmark's method with one evaluation of the forces per step.

Stiffness and structural damping are implicit. All other forces are taken at the state that the last acceleration
predicts, which keeps second order. With beta = 1/12 (Fox and Goodwin) natural frequencies are right to fourth order.
A monopile's coordinates have beta = 1/4, the trapezoidal rule, which is stable at any step.
"""

from zetaload.solver.builtin.kernel.jit import compiled, inlined
from zetaload.solver.builtin.kernel.rows import add_scaled_row
from zetaload.solver.builtin.state import ROW, Record


@inlined
def predict(system: Record, dt: float) -> None:
    """Advance position and velocity by `dt` seconds at the last acceleration."""
    for row in range(ROW):
        system.position[row] += dt * (system.velocity[row] + 0.5 * dt * system.acceleration[row])
        system.velocity[row] += dt * system.acceleration[row]


@compiled
def correct(system: Record, dt: float) -> None:
    """Solve the assembled equations, which this overwrites, and correct the predicted state.

    The acceleration changes by da, the velocity by dt da / 2 and the position by beta dt^2 da, with `dt` in s.
    """
    for row in range(system.coordinates):
        add_scaled_row(system.force, system.implicit[row], system.acceleration[row])
        add_scaled_row(system.mass[row], system.implicit[row], 1.0)
    solve_symmetric(system.mass, system.force, system.coordinates)
    for row in range(system.coordinates):
        change = system.force[row] - system.acceleration[row]
        system.position[row] += system.beta[row] * dt * dt * change
        system.velocity[row] += 0.5 * dt * change
        system.acceleration[row] = system.force[row]


@inlined
def solve_symmetric(matrix: Record, values: Record, size: int) -> None:
    """Gaussian elimination in place. Only the upper triangle counts; blades do not couple directly with each other."""
    for pivot in range(size):
        inverse = 1.0 / matrix[pivot, pivot]
        for row in range(pivot + 1, size):
            if matrix[pivot, row] != 0.0:
                factor = matrix[pivot, row] * inverse
                values[row] -= factor * values[pivot]
                add_scaled_row(matrix[row], matrix[pivot], -factor)
    for pivot in range(size - 1, -1, -1):
        solution = values[pivot] = values[pivot] / matrix[pivot, pivot]
        for row in range(pivot):
            values[row] -= matrix[row, pivot] * solution
