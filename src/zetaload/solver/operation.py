"""What the turbine is doing during a run, and what is out of true on it."""

from dataclasses import asdict, dataclass
from typing import Literal, get_args

from zetaload.core.checks import check_choice, check_numbers, check_optional_range, check_range
from zetaload.core.errors import InputError

State = Literal["production", "idling", "start-up", "shut-down", "grid-loss"]
STATES: tuple[State, ...] = get_args(State)
MAX_PITCH_OFFSET = 10  # degrees

_EVENT_TIMES = {"start-up": 10.0, "shut-down": 40.0, "grid-loss": 40.0}  # s
_PITCH_RATES = {"start-up": 4.0, "shut-down": 2.0}  # deg/s


@dataclass(frozen=True)
class Operation:
    """The state of the turbine in one run, its alignment with the wind, and its rotor's imbalance.

    Every attribute is a keyword argument. The defaults of a start and a stop are assumptions; give the maker's.
    """

    state: State = "production"
    """Power production; idling, feathered and without generator or brake; or one of three events. A start-up leads
    from idling to production. A shut-down feathers the blades, and then drops the generator. A grid-loss drops the
    generator at once, and feathers the blades as fast as the controller may."""
    yaw: float = 0.0
    """The nacelle's fixed angle to the mean wind in degrees, anticlockwise from above, like OpenFAST's NacYaw."""
    inflow_angle: float = 0.0
    """By which the mean wind rises above the horizontal, in degrees."""
    pitch_offsets: tuple[float, ...] = (0.0, 0.0, 0.0)
    """Added to each blade's pitch without the controller's knowledge, in degrees towards feather."""
    mass_imbalance: float = 0.0
    """The fraction by which blade 1 is heavier than the others, along all of its length."""
    event_time: float | None = None
    """When an event begins, in seconds from the start of the run: by default 10 for a start-up, and else 40."""
    pitch_rate: float | None = None
    """Of an event, in degrees per second: by default 4 in a start-up, 2 in a shut-down, and the controller's greatest
    in a grid-loss."""
    generator_delay: float = 6.0
    """The seconds for which the generator goes on braking after a shut-down has begun."""
    idling_pitch: float = 90.0
    """Of an idling rotor, in degrees. A start-up begins there, and a stop ends there."""

    def __post_init__(self) -> None:
        check_choice("state", self.state, STATES)
        check_range("yaw", self.yaw, -60, 60, "degrees")
        check_range("inflow_angle", self.inflow_angle, -20, 20, "degrees")
        limits = {f"blade {number}": (-MAX_PITCH_OFFSET, MAX_PITCH_OFFSET) for number in (1, 2, 3)}
        check_numbers("pitch_offsets", self.pitch_offsets, limits)
        object.__setattr__(self, "pitch_offsets", tuple(map(float, self.pitch_offsets)))  # a list cannot be hashed
        check_range("mass_imbalance", self.mass_imbalance, -0.2, 0.2)
        check_optional_range("event_time", self.event_time, 0, 86400, "s")
        check_optional_range("pitch_rate", self.pitch_rate, 0.1, 30, "degrees per second")
        check_range("generator_delay", self.generator_delay, 0, 600, "s")
        check_range("idling_pitch", self.idling_pitch, 45, 95, "degrees")
        for key in ("event_time", "pitch_rate"):
            if getattr(self, key) is not None and not self.is_event:
                raise InputError(f"{key} has no effect in the state {self.state}; remove it, or choose an event.")

    @property
    def is_event(self) -> bool:
        """Whether the run is counted by how often it happens, and not by how long it lasts."""
        return self.state in _EVENT_TIMES

    @property
    def begins(self) -> float:
        """The time of the event in s, or infinity if there is none."""
        if not self.is_event:
            return float("inf")
        return _EVENT_TIMES[self.state] if self.event_time is None else self.event_time

    @property
    def attributes(self) -> dict[str, str | float | int]:
        """For a file of loads: all that differs from aligned, balanced production."""
        changed = (f"{key} {value}" for key, value in asdict(self).items() if value != getattr(Operation, key))
        return {"operation": text} if (text := ", ".join(changed)) else {}

    def ramp_rate(self, greatest: float) -> float:
        """Return the event's pitch rate, given the controller's `greatest`, both in degrees per second."""
        return self.pitch_rate or _PITCH_RATES.get(self.state, greatest)
