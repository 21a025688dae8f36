"""The solvers that a campaign can name. Each one's settings are under the top-level config key of its name."""

from collections.abc import Callable
from typing import Any, NamedTuple

from zetaload.solver.channels import channel_units
from zetaload.solver.loads import Loads
from zetaload.solver.settings import BuiltinSettings
from zetaload.turbine.definition import Turbine
from zetaload.wind.box import Box

Simulate = Callable[[Box, Turbine, Any], Loads]


class Solver(NamedTuple):
    settings: type
    channel_units: Callable[[Turbine, Any], dict[str, str]]
    start: Callable[[], Simulate]
    """Does the costly imports, which only a job that simulates should pay for."""


def _start_builtin() -> Simulate:
    from zetaload.solver.builtin import ensure_compiled, simulate

    ensure_compiled()
    return simulate


SOLVERS = {"builtin": Solver(BuiltinSettings, channel_units, _start_builtin)}
