"""The config's `sea` key."""

from dataclasses import dataclass, field, fields
from typing import Literal

import numpy as np

from zetaload.core.checks import check_choice, check_optional_range, check_whole_number
from zetaload.core.errors import InputError
from zetaload.solver.sea import SeaState

MAX_STATES = 30

_BY_SPEED = ("hs", "tp", "gamma", "direction")
_OF_A_FILE = ("states", "wind_height", "shear_exponent", "columns", "date_order")
_QUANTITIES = ("hs", "tp", "tz", "wind_speed", "wind_direction", "wave_direction", "misalignment", "weight", "time")


@dataclass(frozen=True)
class Sea:
    """A campaign's JONSWAP seas: one for each wind speed from `hs` and `tp`, or a few from `scatter` or `record`.

    Each of `hs`, `tp`, `gamma` and `direction` is one number, or a list with an entry for each of `wind_speeds`.
    """

    hs: float | tuple[float, ...] | None = None
    """Significant wave height in metres; 0 is still water."""
    tp: float | tuple[float, ...] | None = None
    """Peak period in seconds."""
    gamma: float | tuple[float, ...] = SeaState.gamma
    """Peak enhancement."""
    direction: float | tuple[float, ...] | None = None
    """Of the waves' travel, in degrees anticlockwise from the wind's, like OpenFAST's WaveDir. By default a file's
    directions decide, and without those it is 0."""
    wind_speeds: tuple[float, ...] = ()
    """Rising, in m/s. Between them the lists are interpolated linearly, and outside them they are held."""
    scatter: str | None = None
    """A scatter table of Hs and Tp by wind speed, as a long table or as matrices."""
    record: str | None = None
    """A buoy's record in NDBC's standard meteorological format, or any table of waves and wind against time.
    A * in its name joins several files."""
    states: int | None = None
    """To how many damage-equivalent sea states the file is lumped at each wind speed. Each is simulated. By default
    the fewest, up to 4, that keep the estimated wave DELs within 5 %, and within 10 % at 45 degrees to the wind."""
    wind_height: float | None = None
    """Of the file's wind speeds, in m. A record needs it; a scatter table's are by default at hub height."""
    shear_exponent: float | None = None
    """Of a power law that carries the file's wind speeds to hub height. By default the sea's neutral logarithmic
    profile does."""
    columns: dict[str, str] = field(default_factory=dict)
    """The file's column for any of hs, tp, tz, wind_speed, wind_direction, wave_direction, misalignment, weight and
    time, where its name is not recognised."""
    date_order: Literal["day-first", "month-first", "year-first"] | None = None
    """Of a record's dates, where they could be read in several ways."""

    def __post_init__(self) -> None:
        self._check_source()
        if self.states is not None:
            check_whole_number("states", self.states, 1, MAX_STATES)
        check_optional_range("wind_height", self.wind_height, 1, 400, "m")
        check_optional_range("shear_exponent", self.shear_exponent, 0, 0.5)
        for quantity in self.columns:
            check_choice("a key of columns", quantity, _QUANTITIES)
        if (np.diff(self.wind_speeds) <= 0).any():
            raise InputError("wind_speeds must rise; sort the table, and give each speed once.")
        for key in _BY_SPEED:
            if np.ndim(values := getattr(self, key)) and not 0 < len(values) == len(self.wind_speeds):
                raise InputError(f"{key} is a list of {len(values)}; give one number, or as many wind_speeds.")
        for speed in self.wind_speeds or (0.0,):
            self.at(speed)

    def _check_source(self) -> None:
        given = [key for key in ("hs", "tp", "scatter", "record") if getattr(self, key) is not None]
        if given not in (["hs", "tp"], ["scatter"], ["record"]):
            raise InputError(f"give hs and tp, or scatter, or record; it has {' and '.join(given) or 'none of them'}.")
        if self.record and self.wind_height is None:
            raise InputError("a record needs wind_height; add the height of its wind speeds in m, such as 3.8.")
        if self.shear_exponent is not None and self.wind_height is None:
            raise InputError("shear_exponent needs wind_height; add the height of the file's wind speeds in m.")
        for key in fields(self):
            if key.name in _OF_A_FILE and not self.is_lumped and getattr(self, key.name) not in (key.default, {}):
                raise InputError(f"{key.name} is for a scatter or a record; remove it, or name such a file.")

    @property
    def is_lumped(self) -> bool:
        """Whether the sea states come from a file."""
        return self.hs is None

    def at(self, wind_speed: float) -> SeaState:
        """Return the sea that the keys give at this wind speed, in m/s. Where a file gives the waves, it is calm."""
        calm = SeaState(hs=0.0, tp=10.0)

        def value(key: str) -> float:
            if (given := getattr(self, key)) is None:
                return float(getattr(calm, key))
            return given if isinstance(given, int | float) else float(np.interp(wind_speed, self.wind_speeds, given))

        return SeaState(*map(value, _BY_SPEED))
