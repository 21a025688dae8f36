"""Newmark's method with one evaluation of the forces per step.

Stiffness and structural damping are implicit. All other forces are taken at a predicted state. With beta = 1/12 (Fox
and Goodwin) natural frequencies are right to fourth order. A monopile's coordinates have beta = 1/4, the trapezoidal
rule, which is stable at any step.
"""

from typing import Any

from zetaload.solver.builtin.kernel.jit import inlined
from zetaload.solver.builtin.kernel.lanes.kind import Lanes
from zetaload.solver.builtin.kernel.lanes.memory import load, store
from zetaload.solver.builtin.kernel.linear import add_product, clear_forces, factorise, substitute
from zetaload.solver.builtin.state import ROW, Record


@inlined
def predict(system: Record, dt: float) -> None:
    """Advance the state by `dt` seconds, as if the forces beside stiffness K and damping C kept their rate of change.

    The acceleration then obeys M a'' + C a' + K a = 0, with the last step's M. If it were held constant, the air would
    meet too fast a motion and damp it too much: by 16 % at ten steps to a period.
    """
    clear_forces(system)
    add_product(system, system.stiffness, system.acceleration, -dt * dt)
    add_product(system, system.expected_damping, system.change, -dt)
    substitute(system)
    change = (_all(system.change) + _all(system.force)) * _all(system.is_free)
    position, velocity, acceleration = _all(system.position), _all(system.velocity), _all(system.acceleration)
    store(system.position, 0, position + dt * (velocity + dt * (0.5 * acceleration + _all(system.beta) * change)))
    store(system.velocity, 0, velocity + dt * (acceleration + 0.5 * change))
    store(system.acceleration, 0, acceleration + change)
    store(system.change, 0, change)


@inlined
def correct(system: Record, dt: float) -> None:
    """Solve the assembled equations, which this overwrites, and correct the predicted state.

    The acceleration changes by da, the velocity by dt da / 2 and the position by beta dt^2 da, with `dt` in s.
    """
    add_product(system, system.implicit, system.acceleration, 1.0)
    factorise(system)
    substitute(system)
    change = _all(system.force) - _all(system.acceleration)
    store(system.position, 0, _all(system.position) + dt * dt * _all(system.beta) * change)
    store(system.velocity, 0, _all(system.velocity) + 0.5 * dt * change)
    store(system.acceleration, 0, _all(system.force))
    store(system.change, 0, (_all(system.change) + change) * (1.0 if dt else 0.0))


@inlined
def _all(row: Any) -> Lanes:
    return load(row, 0, ROW)
