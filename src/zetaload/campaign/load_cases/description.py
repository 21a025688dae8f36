"""The load cases in the lines that stand beside a result. Each is a label, a colon and a text."""

from collections.abc import Iterable, Iterator, Mapping

from zetaload.campaign.load_cases.iec import IEC_SET, OF_THE_TURBINE, SET_NAME, LoadCases
from zetaload.campaign.load_cases.schedule import Schedule
from zetaload.campaign.load_cases.settings import ANY_SPEED, NAMED_SPEEDS, LoadCase
from zetaload.campaign.plan.cases import PRODUCTION
from zetaload.files.from_mapping import build

_STATES = {PRODUCTION: "power production", "shut-down": "normal shut-down", "grid-loss": "loss of the grid"}
OF_OCCURRENCE = ("hours_per_year", "per_year")
_ALL_KEYS = (*OF_OCCURRENCE, "yaw", *OF_THE_TURBINE)


def load_case_lines(schedule: Schedule, duration: float) -> Iterator[str]:
    """Yield what each load case simulates. `duration` is the campaign's, in s."""
    for name, case in schedule.load_cases.items():
        parts = [_STATES.get(case.state, case.state) + (f" (IEC's {case.dlc})" if case.dlc else "")]
        parts += phrases(case, _own_keys(schedule.load_cases, name, _ALL_KEYS))
        if name == PRODUCTION and len(schedule.load_cases) > 1 and phrases(case, OF_THE_TURBINE):
            parts.append("the others have its inflow angle and imbalance unless they name their own")
        if name != PRODUCTION:
            wind = "in steady wind" if case.steady else f"at turbulence level {case.turbulence_level:g}"
            speeds = ", ".join(f"{speed:g}" for speed in schedule.speeds(name))
            parts.append(f"{case.counted_seconds(duration):g} s at {speeds} m/s, {wind}, with zeta {case.zeta:g}")
        yield f"Load case {name}: {'; '.join(parts)}"


def assumed_value_lines(given: Mapping[str, LoadCase], keys: Iterable[str] = _ALL_KEYS) -> list[str]:
    """Return a line for each load case that has, among these keys, values that are still those of IEC's set."""
    usual: dict[str, LoadCase] = build(LoadCases, SET_NAME)
    lines = []
    for name in filter(usual.__contains__, given):
        case, own = given[name], _own_keys(given, name, keys)
        kept = [key for key in own if key != "per_year" and getattr(case, key) == getattr(usual[name], key)]
        counts = {speed: count for speed, count in case.per_year.items() if usual[name].per_year.get(speed) == count}
        if parts := [*filter(None, [_counts(counts)]), *phrases(case, kept)]:
            lines.append(f"Load case {name}: {'; '.join(parts)}")
    return lines


def availability_line(schedule: Schedule) -> str:
    """Return what the turbine is taken to do when it does not produce."""
    idles = any(case.takes_the_rest for case in schedule.load_cases.values())
    if schedule.availability == 1 and len(schedule.load_cases) == 1:
        return "Turbine: it runs at every simulated speed for all of that speed's time"
    rest = "idles for the rest of the time" if idles else "takes no damage for the rest of the time"
    return f"Turbine: it has an availability of {100 * schedule.availability:g} % at every wind speed, and {rest}"


def event_line(name: str, case: LoadCase) -> Iterator[str]:
    """Yield the steps of an event, unless the user has given its pitch rate."""
    if case.is_event and case.pitch_rate in (None, IEC_SET.get(name, {}).get("pitch_rate")):
        rate = case.operation().ramp_rate(0)
        speed = f"{rate:g} deg/s" if rate else "the controller's greatest rate"
        delay = f", and the generator drops after {case.generator_delay:g} s" if case.state == "shut-down" else ""
        yield f"Event {name}: the blades pitch at {speed}{delay}"


def phrases(case: LoadCase, keys: Iterable[str]) -> list[str]:
    """Return these keys' values in words, but for those that change nothing."""
    shares = (f"{angle:g} degrees ({100 * share:.3g} %)" for angle, share in case.yaw_errors.items())
    angle = "8 degrees on land and 0 at sea" if case.inflow_angle is None else f"{case.inflow_angle:g} degrees"
    words = {
        "hours_per_year": case.hours_per_year is not None and f"{case.hours_per_year:g} hours a year",
        "per_year": _counts(case.per_year),
        "yaw": any(case.yaw_errors) and f"yaw errors of {', '.join(shares)}",
        "inflow_angle": case.inflow_angle != 0 and f"an inflow angle of {angle}",
        "pitch_offsets": any(case.pitch_offsets)
        and f"pitch offsets of {', '.join(f'{offset:g}' for offset in case.pitch_offsets)} degrees",
        "mass_imbalance": case.mass_imbalance != 0 and f"blade 1 heavier by {100 * case.mass_imbalance:g} %",
    }
    return [text for key in keys if isinstance(text := words[key], str) and text]


def _own_keys(load_cases: Mapping[str, LoadCase], name: str, keys: Iterable[str]) -> list[str]:
    """Return the keys, but for those whose values a load case has from production."""
    case, production = load_cases[name], load_cases[PRODUCTION]
    inherited = [key for key in OF_THE_TURBINE if name != PRODUCTION and getattr(case, key) == getattr(production, key)]
    return [key for key in keys if key not in inherited]


def _counts(per_year: Mapping[str, float]) -> str:
    places = {ANY_SPEED: "any speed"} | {name: f"{name} speed" for name in NAMED_SPEEDS if name != ANY_SPEED}
    return ", ".join(f"{count:g} a year at {places.get(key, f'{key} m/s')}" for key, count in per_year.items())
