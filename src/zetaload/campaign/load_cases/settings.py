"""One entry of the config's `load_cases`."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, fields
from typing import Annotated, Any

from zetaload.atmosphere.surface_layer import check_zeta
from zetaload.campaign.config.field_types import Numbers, expand_numbers
from zetaload.campaign.plan.cases import spell
from zetaload.core.checks import check_optional_range, check_range
from zetaload.core.errors import InputError
from zetaload.files.from_mapping import Spelling, build
from zetaload.solver.operation import Operation, State

HOURS_PER_YEAR = 365 * 24
EVENT_LEAD = 5.0  # s of steady running that an event's counted time begins with
CUT_IN, RATED, CUT_OUT, ANY_SPEED = NAMED_SPEEDS = "cut-in", "rated", "cut-out", "any"
MAX_YAW_ERRORS = 25

_EVENT_SECONDS = {"start-up": 300.0, "shut-down": 100.0, "grid-loss": 100.0}
_ROUNDING = 0.011  # how far typed probabilities, such as three of 0.33, may sum from 1


def _respelled(given: dict[Any, Any], spelling: Callable[[Any], str]) -> dict[str, Any]:
    found = {spelling(key): value for key, value in given.items()}
    if len(found) < len(given):
        raise InputError("a key is there twice, in two spellings; remove one.")
    return found


def _read_yaw(given: Any) -> dict[str, Any]:
    """Return the probability of each angle. Those of a list are equally likely."""
    if isinstance(given, dict):
        return _respelled(given, lambda angle: spell(build(float, angle, "an angle")))
    angles = expand_numbers(given)
    return {spell(angle): 1 / len(angles) for angle in angles}


def spell_speed(given: Any) -> str:
    """Return the one spelling of a key of `per_year`."""
    if (name := str(given).lower().replace("_", "-")) in NAMED_SPEEDS:
        return name
    try:
        return spell(build(float, given))
    except InputError:
        raise InputError(f"{given!r} is no wind speed; give m/s, or one of {', '.join(NAMED_SPEEDS)}.") from None


def _read_counts(given: Any) -> Any:
    if isinstance(given, dict):
        return _respelled(given, spell_speed)
    return {} if given is None else {ANY_SPEED: given}


@dataclass(frozen=True, kw_only=True)
class LoadCase:
    """A state of the turbine, with its share of the time or its count per year."""

    state: State = "production"
    """production, idling, or one of the events start-up, shut-down and grid-loss. By default the entry's name, if that
    is one of them."""
    dlc: str = ""
    """The number of IEC's design load case, which is shown beside the name."""
    hours_per_year: float | None = None
    """How long a fault lasts. The hours are taken from production. One idling entry can leave them out, and then takes
    the time below cut-in, above cut-out and that `availability` leaves."""
    per_year: Annotated[dict[str, float], Spelling(_read_counts, float | dict[str, float] | None)] = field(
        default_factory=dict
    )
    """How often an event happens: a count for each of cut-in, rated, cut-out or speeds in m/s, or one count that is
    spread across the operating range as the wind is."""
    yaw: Annotated[dict[str, float], Spelling(_read_yaw, float | str | list[float] | dict[str, float])] = field(
        default_factory=lambda: {"0": 1.0}
    )
    """Yaw errors in degrees, like OpenFAST's NacYaw: one, a list of equally likely ones, or each with its
    probability."""
    inflow_angle: float | None = 0.0
    """By which the mean wind rises, in degrees; `null` is 8 on land and 0 at sea. Production's holds for all entries
    that give none, and so do its next two keys."""
    pitch_offsets: tuple[float, ...] = Operation.pitch_offsets
    """Added to the pitch of each of the three blades, in degrees towards feather."""
    mass_imbalance: float = Operation.mass_imbalance
    """The fraction by which blade 1 is heavier than the others."""
    wind_speeds: Numbers | None = None
    """In m/s. By default production's, and for idling also one below cut-in and two above cut-out."""
    zeta: float = 0.0
    """The one stability at which a load case other than production runs."""
    turbulence_level: float = 1.0
    """Its one sigma, divided by that of the inflow's model."""
    steady: bool = False
    """Run in the inflow's mean profile, without turbulence."""
    duration: float | None = None
    """The seconds that are counted of an event, which begins 5 s into them: by default 300 for a start-up, else 100."""
    transient: float | None = None
    """The seconds of an event's run before those, in which the turbine settles. By default the campaign's."""
    pitch_rate: float | None = None
    """Of an event, in degrees per second: by default 4 in a start-up, 2 in a shut-down, and the controller's greatest
    in a grid-loss."""
    generator_delay: float = Operation.generator_delay
    """The seconds for which the generator goes on braking after a shut-down has begun."""
    idling_pitch: float = Operation.idling_pitch
    """Of an idling rotor, in degrees. A start-up begins there, and a stop ends there."""

    def __post_init__(self) -> None:
        self._check_yaw()
        check_optional_range("hours_per_year", self.hours_per_year, 0, HOURS_PER_YEAR)
        for speed, count in self.per_year.items():
            check_range(f"per_year at {speed}", count, 0, 1e6)
        for number in (*(self.wind_speeds or ()), *(float(key) for key in self.per_year if key not in NAMED_SPEEDS)):
            check_range("a wind speed", number, 0.1, 100, "m/s")
        check_zeta("zeta", self.zeta)
        check_range("turbulence_level", self.turbulence_level, 0.01, 10)
        check_optional_range("duration", self.duration, 2 * EVENT_LEAD, 3600, "s")
        check_optional_range("transient", self.transient, 0, 3600, "s")
        if self.steady:
            self.refuse("has no effect on steady wind", "turbulence_level")
        if not self.is_event:
            self.refuse("is for an event", "per_year", "duration", "transient", "pitch_rate")
            return
        self.refuse("is not for an event, which is counted by per_year", "hours_per_year")
        if not self.per_year:
            raise InputError(f"a {self.state} needs per_year; add it, such as `per_year: {{rated: 50}}`.")
        if ANY_SPEED not in self.per_year:
            self.refuse("has no effect, since per_year names the speeds", "wind_speeds")

    def _check_yaw(self) -> None:
        if not 1 <= len(self.yaw) <= MAX_YAW_ERRORS:
            raise InputError(f"yaw has {len(self.yaw)} angles; give 1 to {MAX_YAW_ERRORS}.")
        for angle, probability in self.yaw.items():
            self.operation(float(angle))
            check_range(f"the probability of yaw {angle}", probability, 0, 1)
        if not math.isclose(total := sum(self.yaw.values()), 1, abs_tol=_ROUNDING):
            raise InputError(f"the probabilities of yaw sum to {total:g}; make them sum to 1.")

    def refuse(self, reason: str, *keys: str) -> None:
        """Refuse any of these keys that is not at its default."""
        for key in fields(self):
            if key.name in keys and getattr(self, key.name) not in (key.default, {}):
                raise InputError(f"{key.name} {reason}; remove it.")

    @property
    def is_event(self) -> bool:
        """Whether it is counted by how often it happens, and not by how long it lasts."""
        return Operation(self.state).is_event

    @property
    def takes_the_rest(self) -> bool:
        """Whether it has all the time in which the turbine does not produce."""
        return self.state == "idling" and self.hours_per_year is None

    @property
    def yaw_errors(self) -> dict[float, float]:
        """The probability of each angle. They sum to 1 exactly."""
        return {float(angle): share / sum(self.yaw.values()) for angle, share in self.yaw.items()}

    def counted_seconds(self, usual: float) -> float:
        """Return how much of a run is counted, given the campaign's `duration`."""
        return float(self.duration or _EVENT_SECONDS.get(self.state, usual))

    def settling_seconds(self, usual: float) -> float:
        """Return how much of a run's start is left out, given the campaign's `transient`."""
        return float(usual if self.transient is None else self.transient)

    def run_seconds(self, transient: float, duration: float) -> float:
        """Return the whole length of a run, given the campaign's `transient` and `duration`."""
        return self.settling_seconds(transient) + self.counted_seconds(duration)

    def half_cycle_weight(self, usual: float) -> float:
        """Return what a cycle that does not close counts for. A start's and a stop's make up a whole one together."""
        return max(usual, 0.5) if self.is_event else usual

    def operation(self, yaw: float = 0.0, transient: float = 0.0) -> Operation:
        """Return what the solver is to do. An event begins after the `transient`, so that all of it is counted."""
        return Operation(
            self.state,
            yaw,
            self.inflow_angle or 0.0,
            self.pitch_offsets,
            self.mass_imbalance,
            self.settling_seconds(transient) + EVENT_LEAD if self.is_event else None,
            self.pitch_rate,
            self.generator_delay,
            self.idling_pitch,
        )
