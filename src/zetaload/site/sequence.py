"""The order in which a mast met its wind speeds and stabilities."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from zetaload.core.arrays import Floats

if TYPE_CHECKING:
    import xarray as xr

_TEN_MINUTES = 600


class MastSequence(NamedTuple):
    """The records that have a hub speed, in the order of time. Gaps are closed up."""

    speed: Floats
    """At the hub, in m/s."""
    zeta: Floats
    """NaN where it is unknown."""
    seconds: float
    """The time that the records stand for in all."""

    @classmethod
    def of(cls, site: "xr.Dataset", method: str | None) -> "MastSequence":
        """With zeta by this stability method, if any. Records of less than ten minutes are joined to that length."""
        known = np.isfinite(site.hub_speed.values)
        speed, duration = site.hub_speed.values[known], site.duration.values[known]
        zeta = site.zeta.sel({"method": method}).values[known] if method else np.full(speed.size, np.nan)
        starts = np.cumsum(duration) - duration
        _, first, joined = np.unique(starts // _TEN_MINUTES, return_index=True, return_counts=True)
        return cls(np.add.reduceat(speed, first) / joined, zeta[first], float(duration.sum()))
