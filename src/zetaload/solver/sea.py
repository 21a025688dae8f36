"""The sea that a turbine meets: a long-crested elevation record, or a seeded JONSWAP one."""

import math
import re
from dataclasses import astuple, dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from zetaload.core.checks import check_range
from zetaload.core.errors import InputError
from zetaload.solver.loads import find_channel, read_netcdf_loads

MAX_ELEVATION = 30.0  # m
MAX_WAVE_STEP = 1.0  # s
PERIODS = (1.0, 25.0)  # s, the least and the greatest peak period
MAX_HEIGHT = 20.0  # m
BREAKING = 2.5  # s / sqrt(m): the steepest seas observed have a tp of about this times sqrt(hs)
WIDE_BAND = (0.2, 2 * math.pi)  # rad/s

_NARROW_BAND = (0.2, 2.5)  # rad/s
_SHORTEST_IN_NARROW_BAND = 3.0  # s
_LABEL = re.compile("h(.+)t(.+)g(.+)d(.+)")
_JONSWAP_STEP = 0.1  # s
_STREAM = 0x5EA  # keeps the waves' random numbers apart from the wind's


@dataclass(frozen=True, eq=False)
class Waves:
    """An elevation record of long-crested waves.

    Parameters
    ----------
    elevation : numpy.ndarray
        The height of the surface above still water at the origin, in m, from time 0.
    dt : float
        The time between its values, in s.
    periodic : bool, default False
        Whether the record repeats after its last value.
    direction : float, default 0
        Of their travel, in degrees anticlockwise from the wind's, seen from above, like OpenFAST's WaveDir.
    """

    elevation: NDArray[np.float64]
    dt: float
    periodic: bool = False
    direction: float = 0.0

    @property
    def duration(self) -> float:
        """The seconds that the record can supply: infinite if it repeats."""
        return math.inf if self.periodic else self.dt * self.elevation.size


@dataclass(frozen=True)
class SeaState:
    """The height, period and peakedness of a JONSWAP sea, from which `jonswap_waves` makes a record."""

    hs: float
    """Significant wave height in metres; 0 is still water."""
    tp: float
    """Peak period in seconds."""
    gamma: float = 3.3
    """Peak enhancement; 1 gives the Pierson-Moskowitz spectrum."""
    direction: float = 0.0
    """Of the waves' travel, in degrees anticlockwise from the wind's, seen from above, like OpenFAST's WaveDir."""

    def __post_init__(self) -> None:
        check_range("hs", self.hs, 0, MAX_HEIGHT, "m")
        check_range("tp", self.tp, *PERIODS, "s")
        check_range("gamma", self.gamma, 1, 7)
        check_range("direction", self.direction, -180, 180, "degrees")
        if self.tp < BREAKING * math.sqrt(self.hs):  # the two are probably swapped
            raise InputError(f"a sea with hs {self.hs:g} m and tp {self.tp:g} s would break; lower hs or raise tp.")

    def __str__(self) -> str:
        angle = f", at {self.direction:g} degrees to the wind" if self.direction else ""
        return f"Hs {self.hs:g} m, Tp {self.tp:g} s{angle}"

    @property
    def label(self) -> str:
        """The state's one spelling in a file's name, such as h2.31t7.45g3.3d-24."""
        values = (np.format_float_positional(value + 0.0, 6, trim="-") for value in astuple(self))
        return "h{}t{}g{}d{}".format(*values)

    @classmethod
    def from_label(cls, label: str) -> "SeaState":
        """Return the state that has this `label`."""
        if not (found := _LABEL.fullmatch(label)):
            raise InputError(f"{label!r} names no sea state; write it like h2.31t7.45g3.3d-24.")
        return cls(*map(float, found.groups()))


def jonswap_shape(relative: NDArray[np.float64], gamma: float) -> NDArray[np.float64]:
    """Return the JONSWAP spectrum but for a constant factor, at frequencies divided by the peak's.

    With x as `relative`, it is x^-5 exp(-1.25 x^-4) gamma^r. Here r = exp(-(x - 1)^2 / (2 s^2)), and s is 0.07 below
    the peak and 0.09 above it.
    """
    peak = np.exp(-0.5 * ((relative - 1) / np.where(relative <= 1, 0.07, 0.09)) ** 2)
    return relative**-5 * np.exp(-1.25 * relative**-4) * gamma**peak


def jonswap_variances(
    frequencies: NDArray[np.float64], tp: float, gamma: float, *, short_waves: bool
) -> NDArray[np.float64]:
    """Return the share of a sea's variance that `jonswap_waves` gives to each of evenly spaced `frequencies`.

    They are in rad/s, and reach far past the peak. `tp` is in s.
    """
    is_wide = short_waves or tp < _SHORTEST_IN_NARROW_BAND
    lowest, highest = WIDE_BAND if is_wide else _NARROW_BAND
    variance = np.zeros(frequencies.size)
    variance[frequencies >= lowest] = jonswap_shape(frequencies[frequencies >= lowest] * tp / (2 * np.pi), gamma)
    kept = np.where(frequencies <= highest, variance, 0.0)
    return kept / (variance if is_wide else kept).sum()


def jonswap_waves(sea: SeaState, *, duration: float, wind_speed: float, seed: int, short_waves: bool = False) -> Waves:
    """Return a periodic elevation record with the JONSWAP spectrum, whose amplitudes are fixed and phases random.

    Parameters
    ----------
    sea : SeaState
        The significant height, the peak period, gamma and the direction.
    duration : float
        The time after which the record repeats, in s. It is raised to ten peak periods if it is shorter.
    wind_speed : float
        In m/s. It only chooses the phases, so that a campaign's wind speeds meet different waves.
    seed : int
        Chooses the phases.
    short_waves : bool, default False
        Set it for a monopile, which responds to short waves: the record then holds the spectrum as it is, from 0.2
        rad/s to 1 Hz. Without it the record ends at 2.5 rad/s, which suits a floater, and is scaled up so that four
        standard deviations are `hs` exactly. A sea with a `tp` below 3 s always keeps its short waves.

    Returns
    -------
    Waves
        The elevation in m, in steps of at most 0.1 s.
    """
    # A period of several swells at least, however short the run.
    period = max(duration, 10 * sea.tp)
    count = math.ceil(period / _JONSWAP_STEP - 1e-6)
    frequency = 2 * np.pi / period * np.arange(count // 2 + 1, dtype=np.float64)
    amplitude = sea.hs / 4 * np.sqrt(2 * jonswap_variances(frequency, sea.tp, sea.gamma, short_waves=short_waves))
    phase = np.random.default_rng([_STREAM, round(wind_speed * 1e6), seed]).uniform(0, 2 * np.pi, frequency.size)
    elevation = np.fft.irfft(amplitude * np.exp(1j * phase), count) * count / 2
    return Waves(elevation, period / count, periodic=True, direction=sea.direction)


def read_waves(path: str | Path) -> Waves:
    """Return the elevation record in a file.

    Parameters
    ----------
    path : str or Path
        NetCDF with `time` and `Wave1Elev`, or a text table with those columns or with just two. The time is in s, in
        even steps of at most 1 s, and the elevation is in m.

    Returns
    -------
    Waves
        The record, with its first time taken as 0.

    Raises
    ------
    InputError
        If the file cannot be read, has gaps, or holds an elevation of more than 30 m.
    """
    if Path(path).suffix.lower() in (".nc", ".nc4", ".cdf"):
        loads = read_netcdf_loads(path, ["Wave1Elev"])
        time, elevation = loads.time, loads.channels["Wave1Elev"]
    else:
        time, elevation = _table_columns(path)
    if time.size < 3 or not np.isfinite([time, elevation]).all():
        raise InputError(f"{path} has missing values or under three rows; give an elevation for every time.")
    steps = np.diff(time)
    if steps.min() <= 0 or steps.max() > min(1.5 * np.median(steps), MAX_WAVE_STEP + 1e-6):
        at = time[np.argmax((steps <= 0) | (steps == steps.max()))]
        raise InputError(
            f"{path}: the time does not rise in even steps of at most {MAX_WAVE_STEP:g} s (see {at:g} s); "
            "give seconds, without gaps or repeats."
        )
    if np.abs(elevation).max() > MAX_ELEVATION:
        raise InputError(
            f"{path} holds an elevation of more than {MAX_ELEVATION:g} m; give metres, without missing-value codes."
        )
    return Waves(np.interp(np.linspace(time[0], time[-1], time.size), time, elevation), float(steps.mean()))


def _table_columns(path: str | Path) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    from zetaload.files.tables.delimited import read_numeric_table  # pandas, which would double a job's start-up

    columns = read_numeric_table(path).columns
    names = list(columns)
    if len(names) == 2:
        time, elevation = sorted(names, key=lambda name: not name.lower().startswith("time"))
    else:
        time, elevation = (find_channel(name, names, path) for name in ("Time", "Wave1Elev"))
    return columns[time], columns[elevation]
