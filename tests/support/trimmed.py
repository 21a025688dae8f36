"""The steady state from which a run in production starts."""

import math
from typing import NamedTuple

from zetaload.solver.builtin.checks import check_box
from zetaload.solver.builtin.settings import BuiltinSettings
from zetaload.solver.builtin.setup.machine import new_machine
from zetaload.solver.builtin.setup.trim import trim
from zetaload.solver.builtin.state import AZIMUTH, PLATFORM
from zetaload.turbine.definition import Turbine
from zetaload.wind.box import Box


class OperatingPoint(NamedTuple):
    """The steady state in a mean wind."""

    rotor_speed: float
    """In rpm."""
    pitch: float
    """In degrees."""
    platform: tuple[float, ...] | None
    """The surge, sway and heave in metres of a floater or of a pile's top, then its roll, pitch and yaw in degrees."""


def operating_point(box: Box, turbine: Turbine, settings: BuiltinSettings | None = None) -> OperatingPoint:
    """Return the steady state in the box's mean wind, from which a run starts."""
    check_box(box, turbine)
    machine = new_machine(turbine, settings or BuiltinSettings())
    trim(machine, box)
    system = machine.record.system
    offsets = system.position[PLATFORM : system.coordinates]
    return OperatingPoint(
        rotor_speed=float(system.velocity[AZIMUTH]) * 30 / math.pi,
        pitch=math.degrees(machine.record.control.pitch),
        platform=(*map(float, offsets[:3]), *map(math.degrees, offsets[3:])) if offsets.size else None,
    )
