"""Controller libraries with the Bladed interface."""

from zetaload.solver.builtin.setup.machine import Machine
from zetaload.solver.builtin.state import Record
from zetaload.turbine.definition import Turbine


def march(machine: Machine, turbine: Turbine, count: int) -> Record:
    """Return SAMPLE records from time 0 on, under the turbine's controller: fewer than `count` if the run diverges."""
    return machine.march(count)
