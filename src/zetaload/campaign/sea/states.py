"""The sea states that a campaign simulates at each wind speed."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from zetaload.campaign.sea.settings import Sea
from zetaload.core.errors import InputError
from zetaload.solver.sea import SeaState
from zetaload.turbine.definition import Turbine


class SeaStates(NamedTuple):
    """The sea states of a campaign, and what stands beside its result about them."""

    by_speed: Mapping[float, tuple[tuple[SeaState, float], ...]]
    """Each state with its share of that wind speed's time."""
    files: tuple[Path, ...]
    """Those that were read."""
    description: str
    assumed: tuple[str, ...]
    """Each is a label, a colon and a text."""


def sea_states(
    sea: Sea, turbine: Turbine, speed_bins: Mapping[float, tuple[float, float]], cache: Path | None = None
) -> SeaStates:
    """Return the sea states for each wind speed, given the edges of its bin in m/s. `cache` is a folder."""
    if sea.is_lumped:
        raise InputError("scatter and record cannot be read; give hs and tp.")
    by_speed = {speed: ((sea.at(speed), 1.0),) for speed in speed_bins}
    return SeaStates(by_speed, (), "one JONSWAP sea for each wind speed, from the config", ())
