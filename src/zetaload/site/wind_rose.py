"""Where a site's wind comes from."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.core.checks import require_within
from zetaload.core.errors import InputError
from zetaload.files.from_mapping import Spelling

if TYPE_CHECKING:
    import xarray as xr

_MOST_DIRECTIONS = 360


def _as_rows(given: Any) -> Any:
    return [given] if isinstance(given, list) and not any(isinstance(row, list) for row in given) else given


@dataclass(frozen=True)
class WindRose:
    """The share of the time in each sector of wind direction."""

    directions: tuple[float, ...]
    """The centres of the sectors that the wind comes from, in degrees clockwise from north."""
    shares: Annotated[tuple[tuple[float, ...], ...], Spelling(_as_rows, list[float] | list[list[float]])]
    """One for each direction, in any unit such as per cent; or such a row for each of wind_speeds."""
    wind_speeds: tuple[float, ...] = ()
    """At hub height in m/s, rising. The rows are interpolated between them, and held beyond them."""

    def __post_init__(self) -> None:
        count, rows = len(self.directions), len(self.wind_speeds) or 1
        if not 1 <= count <= _MOST_DIRECTIONS:
            raise InputError(f"directions has {count} entries; give 1 to {_MOST_DIRECTIONS}.")
        require_within(self, 0, 360, "directions")
        if len({direction % 360 for direction in self.directions}) < count:
            raise InputError("directions holds one twice (0 and 360 are the same); remove one.")
        if (np.diff(self.wind_speeds) <= 0).any():
            raise InputError("wind_speeds must rise; sort them, with their rows of shares.")
        if [*map(len, self.shares)] != [count] * rows:
            raise InputError(f"shares must have {count} entries, one for each direction, for each of any wind_speeds.")
        if np.min(self.shares) < 0 or not np.any(self.shares):
            raise InputError("shares must not be negative, nor all 0.")

    @classmethod
    def of_mast(cls, site: "xr.Dataset") -> "WindRose | None":
        """Return the rose of an analysed mast, or None if it has no vane."""
        shares = np.nan_to_num(site.wind_rose.values.T)
        if not shares.any():
            return None
        directions, speeds = (tuple(site[name].values.tolist()) for name in ("sector", "wind_speed"))
        return cls(directions, tuple(map(tuple, shares.tolist())), speeds)

    def shares_at(self, wind_speed: float) -> Floats:
        """Return the directions' shares at a speed in m/s. They sum to 1. A row without any time is passed by."""
        rows = np.array(self.shares, dtype=float)
        occurs = rows.any(axis=1)
        speeds, rows = np.array(self.wind_speeds or (0.0,))[occurs], rows[occurs]
        return np.array([np.interp(wind_speed, speeds, column) for column in rows.T / rows.sum(axis=1)])
