"""The config's values that follow from the turbine, the solver or an earlier summary."""

import math
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from zetaload.campaign.config.channels import UsualChannels, usual_channels
from zetaload.campaign.config.schema import Config
from zetaload.campaign.sea.response import LEAST_DAMPING
from zetaload.core.errors import InputError, blaming
from zetaload.files.from_mapping import NotGiven
from zetaload.solver.builtin.setup.water.support_modes import first_mode
from zetaload.solver.interface import SOLVERS
from zetaload.turbine.definition import Turbine
from zetaload.turbine.floater import MAX_LINES

_USUAL_MOTIONS = ("OoPDefl1", "IPDefl1", "TTDspFA", "TTDspSS", "RotSpeed", "BldPitch1", "GenPwr")
_FLOATING_MOTIONS = (
    *(f"Ptfm{motion}" for motion in ("Surge", "Sway", "Heave", "Roll", "Pitch", "Yaw")),
    *(f"FairTen{line + 1}" for line in range(MAX_LINES)),
    "Wave1Elev",
)
_PILE_MOTIONS = ("PtfmSurge", "PtfmSway", "PtfmRoll", "PtfmPitch", "Wave1Elev")
_MUDLINE_MOMENTS = ("ReactMYss", "ReactMXss")


def complete_config(config: Config, turbine: Turbine) -> Config:
    """The result holds plain values only, so that it gives the same campaign again wherever it is stored."""
    changes: dict[str, Any] = {}
    if isinstance(config.transient, NotGiven) and turbine.water_depth:
        changes["transient"] = support_transient(turbine)
    if not all(inflow.boxes for inflow in config.inflows.values()):
        with blaming("box"):
            changes["box"] = config.box.around(turbine.rotor_radius, turbine.hub_height)
    if config.motions is None:
        of_support = _FLOATING_MOTIONS if turbine.floater else _PILE_MOTIONS if turbine.monopile else ()
        changes["motions"] = _written((*of_support, *_USUAL_MOTIONS), config, turbine)
    if turbine.monopile and isinstance(config.fatigue.channels, UsualChannels):
        channels = usual_channels(*_written(_MUDLINE_MOMENTS, config, turbine))
        changes["fatigue"] = replace(config.fatigue, channels=dict(channels))
    if source := config.zeta_by_speed:
        own_folder = Path(config.results).expanduser().resolve()
        with blaming("zeta_by_speed"):
            if source.summary and Path(source.summary).expanduser().resolve().parent == own_folder:
                raise InputError("this campaign would replace the summary that it reads; give it other `results`.")
            changes["zeta_by_speed"] = source.as_table()
    return replace(config, **changes)


def support_transient(turbine: Turbine) -> float:
    """Return the seconds that a floater or a monopile needs to settle.

    A monopile's are the time constant 1 / (zeta w) with which waves build up its first mode, raised to whole minutes.
    """
    if turbine.floater:
        return turbine.floater.transient
    mode = first_mode(turbine)
    return 60.0 * math.ceil(1 / ((mode.damping + LEAST_DAMPING) * math.tau * mode.frequency) / 60)


def _written(names: tuple[str, ...], config: Config, turbine: Turbine) -> tuple[str, ...]:
    """Return those of the channels that the solver writes."""
    with blaming(config.solver):
        check_channel = SOLVERS[config.solver].check(turbine, config.solver_settings)
    return tuple(name for name in names if _is_written(check_channel, name))


def _is_written(check_channel: Callable[[str], object], name: str) -> bool:
    try:
        check_channel(name)
    except InputError:
        return False
    return True
