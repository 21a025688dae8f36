"""The load cases in the lines that stand beside a result. Each is a label, a colon and a text."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from zetaload.campaign.load_cases.iec import OF_THE_TURBINE, iec_load_cases
from zetaload.campaign.load_cases.schedule import Schedule
from zetaload.campaign.load_cases.settings import ANY_SPEED, NAMED_SPEEDS, LoadCase
from zetaload.campaign.plan.cases import PRODUCTION

_STATES = {PRODUCTION: "power production", "shut-down": "normal shut-down", "grid-loss": "loss of the grid"}
_ONLY_PRODUCTION = (
    "Load cases: power production (IEC's 1.2), facing the wind; no idling, starts, stops, faults or wakes"
)
OF_OCCURRENCE = ("hours_per_year", "per_year")
_ALL_KEYS = (*OF_OCCURRENCE, "yaw", *OF_THE_TURBINE, "pitch_rate", "generator_delay")


class Values(NamedTuple):
    """A load case's values in words. Each is in one of the two lists."""

    chosen: list[str]
    assumed: list[str]
    """Those that are still the defaults, or those of IEC's set."""


def load_case_lines(given: Mapping[str, LoadCase] | None, schedule: Schedule, duration: float) -> Iterator[str]:
    """Yield what each load case simulates, but for its assumed values. `duration` is the campaign's, in s."""
    if not given:
        yield _ONLY_PRODUCTION
        return
    for name, case in given.items():
        parts = [_STATES.get(case.state, case.state) + (f" (IEC's {case.dlc})" if case.dlc else "")]
        parts += values_of(given, name).chosen
        if name == PRODUCTION and len(given) > 1 and _phrases(case, OF_THE_TURBINE):
            parts.append("the others have its inflow angle and imbalance unless they name their own")
        if name != PRODUCTION:
            wind = "in steady wind" if case.steady else f"at turbulence level {case.turbulence_level:g}"
            speeds = ", ".join(f"{speed:g}" for speed in schedule.speeds(name))
            parts.append(f"{case.counted_seconds(duration):g} s at {speeds} m/s, {wind}, with zeta {case.zeta:g}")
        yield f"Load case {name}: {'; '.join(parts)}"


def assumed_value_lines(given: Mapping[str, LoadCase], keys: Iterable[str] = _ALL_KEYS) -> Iterator[str]:
    """Yield a line for each load case that has assumed values among these keys."""
    for name in given:
        if parts := values_of(given, name, keys).assumed:
            yield f"Load case {name}: {'; '.join(parts)}"


def values_of(given: Mapping[str, LoadCase], name: str, keys: Iterable[str] = _ALL_KEYS) -> Values:
    """Return one load case's values of these keys, but for those that it has from production or that change nothing."""
    case, usual = given[name], iec_load_cases().get(name, LoadCase())
    values = Values([], [])
    for key in _own_keys(given, name, keys):
        if key == "per_year":
            kept = {speed: count for speed, count in case.per_year.items() if usual.per_year.get(speed) == count}
            values.chosen.extend(_counts({speed: count for speed, count in case.per_year.items() if speed not in kept}))
            values.assumed.extend(_counts(kept))
        else:
            is_assumed = getattr(case, key) in (getattr(usual, key), getattr(LoadCase(), key))
            (values.assumed if is_assumed else values.chosen).extend(_phrases(case, [key]))
    return values


def availability_line(schedule: Schedule) -> str:
    """Return what the turbine is taken to do when it does not produce."""
    idles = any(case.takes_the_rest for case in schedule.load_cases.values())
    if schedule.availability == 1 and len(schedule.load_cases) == 1:
        return "Turbine: it runs at every simulated speed for all of that speed's time"
    rest = "idles for the rest of the time" if idles else "takes no damage for the rest of the time"
    return f"Turbine: it has an availability of {100 * schedule.availability:g} % at every wind speed, and {rest}"


def _phrases(case: LoadCase, keys: Iterable[str]) -> list[str]:
    """Return these keys' values in words, but for those that change nothing."""
    shares = (f"{angle:g} degrees ({100 * share:.3g} %)" for angle, share in case.yaw_errors.items())
    angle = "8 degrees on land and 0 at sea" if case.inflow_angle is None else f"{case.inflow_angle:g} degrees"
    rate = case.is_event and case.operation().ramp_rate(0)
    pitching = f"{rate:g} deg/s" if rate else "the controller's greatest rate"
    words = {
        "hours_per_year": case.hours_per_year is not None and f"{case.hours_per_year:g} hours a year",
        "yaw": any(case.yaw_errors) and f"yaw errors of {', '.join(shares)}",
        "inflow_angle": case.inflow_angle != 0 and f"an inflow angle of {angle}",
        "pitch_offsets": any(case.pitch_offsets)
        and f"pitch offsets of {', '.join(f'{offset:g}' for offset in case.pitch_offsets)} degrees",
        "mass_imbalance": case.mass_imbalance != 0 and f"blade 1 heavier by {100 * case.mass_imbalance:g} %",
        "pitch_rate": case.is_event and f"the blades pitch at {pitching}",
        "generator_delay": case.state == "shut-down" and f"the generator drops after {case.generator_delay:g} s",
    }
    return [text for key in keys if isinstance(text := words[key], str)]


def _own_keys(load_cases: Mapping[str, LoadCase], name: str, keys: Iterable[str]) -> list[str]:
    """Return the keys, but for those whose values a load case has from production."""
    case, production = load_cases[name], load_cases[PRODUCTION]
    inherited = [key for key in OF_THE_TURBINE if name != PRODUCTION and getattr(case, key) == getattr(production, key)]
    return [key for key in keys if key not in inherited]


def _counts(per_year: Mapping[str, float]) -> list[str]:
    places = {ANY_SPEED: "any speed"} | {name: f"{name} speed" for name in NAMED_SPEEDS if name != ANY_SPEED}
    counts = [f"{count:g} a year at {places.get(key, f'{key} m/s')}" for key, count in per_year.items()]
    return [", ".join(counts)] if counts else []
