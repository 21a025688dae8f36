"""The seas of a site, in one form for every kind of file."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.core.errors import InputError

MAX_ROWS = 2_000_000


class Observations(NamedTuple):
    """Each field has a value for each record, or for each filled cell of a scatter table. NaN is not known."""

    weight: Floats
    """In proportion to the time."""
    slowest: Floats
    """The lower edge of the class of wind speed, in m/s at the file's height."""
    fastest: Floats
    """Its upper edge. A record has both edges at its speed."""
    hs: Floats
    """In m."""
    tp: Floats
    """The peak period in s."""
    tz: Floats
    """The mean zero-crossing period in s."""
    misalignment: Floats
    """Of the waves' travel, in degrees anticlockwise from the wind's."""

    def take(self, rows: np.ndarray) -> "Observations":
        """Return the observations that a mask or a list of positions chooses."""
        return Observations(*(values[rows] for values in self))


def gather(values: Mapping[str, Floats], name: str) -> Observations:
    """Return the observations that have a weight, from arrays by field. `name` is the file's, for messages."""
    unknown = np.full(values["hs"].size, np.nan)
    found = Observations(*(values.get(field, unknown) for field in Observations._fields))
    found = found.take(found.weight > 0)
    if not 0 < found.hs.size <= MAX_ROWS:
        raise InputError(
            f"{name} holds {found.hs.size:,} seas with a height, a period and a wind; give 1 to {MAX_ROWS:,}."
        )
    if found.weight @ found.hs > found.weight @ np.nan_to_num(np.fmax(found.tp, found.tz)):
        raise InputError(f"{name}: the heights in m are larger than the periods in s; check their order and units.")
    return found
