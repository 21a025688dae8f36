"""The config's values that follow from the turbine, the solver or an earlier summary."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from zetaload.campaign.config.schema import Config
from zetaload.core.errors import InputError, blaming
from zetaload.files.from_mapping import NotGiven
from zetaload.solver.interface import SOLVERS
from zetaload.turbine.definition import Turbine
from zetaload.turbine.floater import MAX_LINES

_USUAL_MOTIONS = ("OoPDefl1", "IPDefl1", "TTDspFA", "TTDspSS", "RotSpeed", "BldPitch1", "GenPwr")
_FLOATING_MOTIONS = (
    *(f"Ptfm{motion}" for motion in ("Surge", "Sway", "Heave", "Roll", "Pitch", "Yaw")),
    *(f"FairTen{line + 1}" for line in range(MAX_LINES)),
    "Wave1Elev",
)


def complete_config(config: Config, turbine: Turbine) -> Config:
    """The result holds plain values only, so that it gives the same campaign again wherever it is stored."""
    changes: dict[str, Any] = {}
    if turbine.floater and isinstance(config.transient, NotGiven):
        changes["transient"] = turbine.floater.transient
    if config.motions is None:
        with blaming(config.solver):
            check_channel = SOLVERS[config.solver].check(turbine, config.solver_settings)
        usual = (*(_FLOATING_MOTIONS if turbine.floater else ()), *_USUAL_MOTIONS)
        changes["motions"] = tuple(name for name in usual if _is_written(check_channel, name))
    if source := config.zeta_by_speed:
        own_folder = Path(config.results).expanduser().resolve()
        with blaming("zeta_by_speed"):
            if source.summary and Path(source.summary).expanduser().resolve().parent == own_folder:
                raise InputError("this campaign would replace the summary that it reads; give it other `results`.")
            changes["zeta_by_speed"] = source.as_table()
    return replace(config, **changes)


def _is_written(check_channel: Callable[[str], object], name: str) -> bool:
    try:
        check_channel(name)
    except InputError:
        return False
    return True
