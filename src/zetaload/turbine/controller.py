"""The constants of a variable-speed, collective-pitch controller. Speeds and torques are the generator's."""

from dataclasses import dataclass, field
from itertools import pairwise

from zetaload.core.checks import check_optional_range, require_positive, require_within
from zetaload.core.errors import InputError
from zetaload.turbine.tables import Column, Table

TORQUE_TABLE_RECORD = 165
"""Where a table of torque against speed starts in the swap array, since Bladed 4.3."""
_CONSTANT_RECORDS = frozenset((5, 6, 7, 8, 9, 13, 16, 17, 18, 19, 22, 25, 26, *range(TORQUE_TABLE_RECORD, 700)))


@dataclass(frozen=True)
class TorqueCurve:
    """Torque as a function of speed, as in NREL/TP-500-38060, section 7.2.

    The torque rises linearly from 0 at `cut_in_speed` to k w^2 at `optimal_from_speed`, follows k w^2, and rises
    linearly again to full power at `full_power_speed`. The speeds w are in rad/s.
    """

    cut_in_speed: float
    optimal_from_speed: float
    optimal_gain: float
    """k, the torque divided by the speed squared, in N m s2."""
    full_power_speed: float
    slip: float
    """A fraction. The last stretch would give no torque at full_power_speed / (1 + slip)."""
    full_power_pitch: float
    """At this pitch in degrees or more, the torque is that of full power at any speed."""

    def __post_init__(self) -> None:
        require_positive(self, "optimal_gain", "slip")
        if not 0 <= self.cut_in_speed < self.optimal_from_speed < self.full_power_speed:
            raise InputError("cut_in_speed, optimal_from_speed and full_power_speed must rise in this order.")


@dataclass(frozen=True)
class SpeedTracking:
    """A PI loop on torque that holds a tip-speed ratio, as in Abbas and others (2022), Wind Energy Science 7."""

    tip_speed_ratio: float
    """The speed of the blade's tip divided by that of the wind."""
    minimum_speed: float
    """In rad/s."""
    proportional_gain: float
    """In N m per rad/s of excess speed."""
    integral_gain: float
    """In N m per radian of that excess, summed in time."""
    pitch_bias: float
    """How far pitch lowers the torque loop's set point, so that one loop acts at a time."""
    power_bias: float
    """How far missing power raises the pitch loop's set point."""
    bias_frequency: float
    """Of the low-pass filter on those two, in rad/s."""
    maximum_speed: float | None = None
    """The highest set point of the torque loop, in rad/s. Without it, the controller's rated speed."""
    set_point_frequency: float | None = None
    """Of the low-pass filter on the set point, in rad/s. Without it, the controller's `wind_filter_frequency`."""
    optimal_gain: float | None = None
    """k in N m s2. With it the set point is (power / k)^(1/3), and `tip_speed_ratio` only sets where a run starts."""

    def __post_init__(self) -> None:
        require_positive(self, "tip_speed_ratio", "proportional_gain", "integral_gain", "bias_frequency")
        require_positive(self, "maximum_speed", "set_point_frequency", "optimal_gain")


@dataclass(frozen=True, eq=False)
class PitchGains(Table):
    """The gains of the PI loop on pitch, by the pitch in degrees."""

    pitch: Column
    proportional: Column
    """Radians of pitch per rad/s. It may fall below 0 at high pitch, where the rotor's own damping is large."""
    integral: Column
    """Radians of pitch per radian of the excess speed, summed in time."""

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive(self, "integral")
        if not self.proportional[0] > 0:
            raise InputError(f"proportional must be above 0 in the first row, but {self.proportional[0]:g} is given.")


@dataclass(frozen=True, eq=False)
class MinimumPitch(Table):
    """The least pitch in degrees, by the filtered wind speed in m/s."""

    wind_speed: Column
    pitch: Column

    def __post_init__(self) -> None:
        super().__post_init__()
        require_within(self, -10, 45, "pitch")


@dataclass(frozen=True, eq=False)
class RotorPoles(Table):
    """How fast a disturbance of the free rotor's speed grows, in 1/s, by the wind speed in m/s. It is negative."""

    wind_speed: Column
    pole: Column


@dataclass(frozen=True)
class WindEstimator:
    """What a Kalman filter knows of the rotor, from whose speed, torque and pitch it estimates the wind."""

    inertia: float
    """Of rotor and generator, about the low-speed shaft, in kg m2."""
    air_density: float
    """In kg/m3."""
    interval: float
    """Between its readings of the speed, in seconds. More readings make it follow the wind faster."""
    poles: RotorPoles
    pitch: tuple[float, ...]
    """In degrees."""
    tip_speed_ratio: tuple[float, ...]
    power_coefficient: tuple[tuple[float, ...], ...]
    """Over (tip_speed_ratio, pitch)."""

    def __post_init__(self) -> None:
        require_positive(self, "inertia", "air_density")
        check_optional_range("interval", self.interval, 1e-4, 1, "s")
        for name in ("pitch", "tip_speed_ratio"):
            if len(values := getattr(self, name)) < 2 or any(later <= earlier for earlier, later in pairwise(values)):
                raise InputError(f"{name} must hold two or more values that rise.")
        if [*map(len, self.power_coefficient)] != [len(self.pitch)] * len(self.tip_speed_ratio):
            raise InputError("power_coefficient must have a row for each tip_speed_ratio, with a value for each pitch.")
        if not 0.1 < (best := max(map(max, self.power_coefficient))) < 1:
            raise InputError(f"the greatest power_coefficient is {best:g}; give fractions, of which it is about 0.5.")


@dataclass(frozen=True)
class Controller:
    """Torque control below rated wind, by `torque_curve` or `speed_tracking`, and pitch control above it."""

    rated_speed: float
    """In rad/s."""
    rated_power: float
    """Mechanical, in W."""
    constant_power: bool
    """Above rated wind, hold the power; otherwise the torque."""
    maximum_torque: float
    """In N m."""
    maximum_torque_rate: float
    """In N m/s."""
    maximum_pitch_rate: float
    """In degrees per second."""
    filter_frequency: float
    """Of the low-pass filter on speed, in rad/s."""
    pitch_gains: PitchGains
    minimum_pitch: MinimumPitch
    filter_damping: float | None = None
    """With it the filter is of second order."""
    gain_halving_pitch: float | None = None
    """With it the pitch demand is divided by 1 + pitch / gain_halving_pitch."""
    wind_filter_frequency: float = 0.2
    """Of the low-pass filter on the wind speed, in rad/s."""
    torque_curve: TorqueCurve | None = None
    speed_tracking: SpeedTracking | None = None
    gain_filter_frequency: float | None = None
    """With it the pitch gains follow the pitch through a low-pass filter of second order, in rad/s."""
    wind_estimator: WindEstimator | None = None
    """Without it the controller knows the mean wind across the rotor."""
    assumed: str | None = None
    """How these constants were guessed, if they were. Such constants serve only to start a library's run."""

    def __post_init__(self) -> None:
        require_positive(self, "rated_speed", "rated_power", "maximum_torque", "maximum_torque_rate")
        require_positive(self, "maximum_pitch_rate", "filter_frequency", "filter_damping", "gain_halving_pitch")
        require_positive(self, "wind_filter_frequency", "gain_filter_frequency")
        if (self.torque_curve is None) == (self.speed_tracking is None):
            raise InputError("give either torque_curve or speed_tracking.")
        curve = self.torque_curve
        if curve and curve.optimal_gain * curve.full_power_speed**3 > self.rated_power:
            raise InputError("torque_curve.optimal_gain gives more than rated_power at full_power_speed; lower it.")


@dataclass(frozen=True)
class PitchActuator:
    """Each blade follows its demand as a system of second order with a limited rate."""

    frequency: float
    """Natural, in rad/s."""
    damping: float = 0.7
    """A fraction of critical."""
    maximum_rate: float | None = None
    """In degrees per second."""

    def __post_init__(self) -> None:
        require_positive(self, "frequency", "damping", "maximum_rate")


@dataclass(frozen=True)
class LibraryInterface:
    """How a controller library with the Bladed interface is called."""

    procedure: str = "DISCON"
    interval: float | None = None
    """Between calls, in seconds. Without it, the solver's time step."""
    individual_pitch: bool = False
    """Read a demand for each blade, and not one for all."""
    ramp: bool = False
    """Go from one demand of pitch to the next in a straight line, which delays it by one interval."""
    pitch_cutoff: float | None = None
    """Of a low-pass filter of first order on the demanded pitch, in Hz."""
    north: float = 0.0
    """The nacelle's yaw when it faces north, in degrees."""
    records: dict[int, float] = field(default_factory=dict)
    """Constants of the swap array, by the record's number, in SI units with radians."""
    files: tuple[str, ...] = ()
    """Those that the library opens although its input file does not name them."""
    folder: str | None = None
    """In whose private copy the library runs. Without it, that of the input file."""
    timeout: float = 60.0
    """The seconds for which one call may last before the library counts as hanging."""

    def __post_init__(self) -> None:
        check_optional_range("interval", self.interval, 1e-4, 1, "s")
        require_positive(self, "pitch_cutoff", "timeout")
        for number in self.records:
            if not str(number).isdecimal() or int(number) not in _CONSTANT_RECORDS:
                raise InputError(
                    f"records has {number}, which is not a constant; choose from 5 to 9, 13, 16 to 19, 22, 25, 26, and "
                    f"{TORQUE_TABLE_RECORD} to {max(_CONSTANT_RECORDS)}."
                )
