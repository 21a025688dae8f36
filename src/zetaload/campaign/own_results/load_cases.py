"""The column load_case of a list, matched with the config's load cases."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from zetaload.campaign.load_cases.iec import ONLY_PRODUCTION, iec_load_cases
from zetaload.campaign.load_cases.schedule import Schedule
from zetaload.campaign.load_cases.settings import ANY_SPEED, RATED, LoadCase
from zetaload.campaign.own_results.case_list import ListedCase
from zetaload.campaign.plan.cases import PRODUCTION, spell
from zetaload.core.errors import InputError, warn

_FAR = 3.0  # m/s from an event's count to the file that stands for it
_USUAL_RATED = 11.0  # m/s


def _names_of(label: str, load_cases: Mapping[str, LoadCase]) -> list[str]:
    """Return the load cases that a label can mean: by name, or else by number, as in 1.2, DLC 1.2 or dlc12."""
    named = [name for name in load_cases if _letters(name) == _letters(label)]
    numbers = {name: case.dlc or iec_load_cases().get(name, case).dlc for name, case in load_cases.items()}
    return named or [name for name, number in numbers.items() if number and _letters(number) == _letters(label)]


def _letters(label: str) -> str:
    return re.sub(r"[\W_]", "", label.casefold()).removeprefix("dlc")


def is_named_event(label: str | None) -> bool:
    """Return whether a label can only mean one of IEC's events, as 3.1 and Shutdown do."""
    names = _names_of(label or "", iec_load_cases())
    return bool(names) and all(iec_load_cases()[name].is_event for name in names)


def with_names(cases: list[ListedCase], load_cases: Mapping[str, LoadCase]) -> list[ListedCase]:
    """Return the rows with the config's name of their load case. Without the column, all are production."""
    names: dict[str | None, str] = {None: PRODUCTION}
    for case in cases:
        if case.load_case in names:
            continue
        if len(found := _names_of(str(case.load_case), load_cases)) != 1:
            cause = "fits several of the config's load_cases" if found else "is none of the config's load_cases"
            fix = "" if found else ", or add it there"
            raise InputError(
                f"line {case.line}: {case.load_case} {cause}; write one of {', '.join(found or load_cases)}{fix}."
            )
        names[case.load_case] = found[0]
    if PRODUCTION not in {names[case.load_case] for case in cases}:
        raise InputError(f"no row has the load_case {PRODUCTION}; add its files, or give a column probability.")
    return [replace(case, load_case_name=names[case.load_case]) for case in cases]


def with_production_named(cases: list[ListedCase]) -> list[ListedCase]:
    """Return the rows of a list whose config has no load cases, with production under that name.

    A lone load case that a site weighs is taken as production, whatever it is called.
    """
    labels = {case.load_case for case in cases if case.load_case}
    if len(labels) < 2 and cases[0].probability is None:
        for label in labels:
            if set(_names_of(label, iec_load_cases())) - {PRODUCTION}:
                warn(
                    f"{label} is the only load case, so it takes all the time at its wind speeds, as production would. "
                    "For its share of a life, add a column probability, or production's files and `load_cases`."
                )
        return cases
    others = {label for label in labels if not _names_of(label, ONLY_PRODUCTION)}
    return [replace(case, load_case_name=str(case.load_case)) if case.load_case in others else case for case in cases]


def production_rows(cases: list[ListedCase]) -> list[ListedCase]:
    """Return production's rows, or all if none is known as production."""
    return [case for case in cases if case.load_case_name == PRODUCTION] or cases


def production_speeds(cases: list[ListedCase]) -> list[float]:
    """Return the rising wind speeds of `production_rows`."""
    return sorted({case.wind_speed for case in production_rows(cases)})


def listed_schedule(given: Schedule, cases: list[ListedCase], rated_speed: float | None) -> Schedule:
    """Return the schedule with just the listed load cases, each at its listed wind speeds."""
    speeds = defaultdict(set)
    for case in cases:
        speeds[case.load_case_name].add(case.wind_speed)
    if absent := [name for name in given.load_cases if name not in speeds]:
        warn(f"The list has no file of {', '.join(absent)}, whose damage is therefore missing; see load_cases.")
    listed = {
        name: case if name == PRODUCTION else _at_speeds(name, case, sorted(speeds[name]), given, rated_speed)
        for name, case in given.load_cases.items()
        if name in speeds
    }
    schedule = replace(given, load_cases=listed, given_availability=given.availability)
    schedule.check()
    schedule.warn_of_missing_idling()
    return schedule


def _at_speeds(name: str, case: LoadCase, speeds: list[float], schedule: Schedule, rated: float | None) -> LoadCase:
    """Each count of an event goes to the nearest listed speed."""
    counts: dict[str, float] = defaultdict(float)
    for key, count in case.per_year.items():
        counts[key if key == ANY_SPEED else _nearest(name, key, speeds, schedule, rated)] += count
    if not case.is_event or ANY_SPEED in counts:
        if not case.takes_the_rest and (outside := [speed for speed in speeds if not schedule.produces_at(speed)]):
            raise InputError(
                f"the list has {name} at {outside[0]:g} m/s, outside the operating_range across which its hours or "
                "its count are spread; remove those rows, or widen operating_range."
            )
        return replace(case, wind_speeds=tuple(speeds), per_year=dict(counts))
    if unused := [spell(speed) for speed in speeds if spell(speed) not in counts]:
        warn(f"{name} has no count in per_year for its files at {', '.join(unused)} m/s, so they do no damage.")
    return replace(case, per_year=dict(counts))


def _nearest(name: str, key: str, speeds: list[float], schedule: Schedule, rated: float | None) -> str:
    wanted = (rated or _USUAL_RATED) if key == RATED else schedule.speed_named(key)
    nearest = min(speeds, key=lambda speed: abs(speed - wanted))
    if abs(nearest - wanted) > _FAR:
        warn(f"{name} has no file near {wanted:g} m/s, so those at {nearest:g} m/s stand in for its count there.")
    return spell(nearest)


def yaw_probabilities(name: str, case: LoadCase, listed: set[float]) -> dict[float, float]:
    """Return the probability of each yaw error that a load case has at one wind speed. A lone one stands for all."""
    if len(listed) == 1:
        return dict.fromkeys(listed, 1.0)
    if listed != case.yaw_errors.keys():
        own, configured = (", ".join(map(spell, sorted(angles))) for angles in (listed, case.yaw_errors))
        raise InputError(
            f"{name} is listed with the yaw errors {own}, and load_cases gives it {configured}; make them agree."
        )
    return case.yaw_errors
