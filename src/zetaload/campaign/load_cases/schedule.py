"""How a life is divided among the load cases and their wind speeds."""

import math
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from zetaload.campaign.load_cases.iec import MAX_LOAD_CASES, USUAL_AVAILABILITY
from zetaload.campaign.load_cases.settings import ANY_SPEED, CUT_IN, CUT_OUT, HOURS_PER_YEAR, LoadCase
from zetaload.campaign.plan.cases import PRODUCTION, canonical
from zetaload.core.checks import check_optional_range
from zetaload.core.errors import InputError, blaming, warn
from zetaload.site.distributions import HistogramSpeed, Weibull, wind_bin_edges

Bin = tuple[float, float]
"""A lower and an upper wind speed in m/s."""

_CALM = 2 / 3  # of cut-in: the mean of the speeds below it, where their density rises linearly
_PAST_CUT_OUT = (2, 7)  # m/s
_NOT_FOR_PRODUCTION = ("state", "hours_per_year", "wind_speeds", "zeta", "turbulence_level", "steady")


@dataclass(frozen=True)
class Schedule:
    """The load cases of a life.

    Inside the operating range, every load case spans the speeds that production's bins span. Whatever lies beyond
    them is not simulated, and does no damage.
    """

    load_cases: Mapping[str, LoadCase]
    wind_speeds: Sequence[float]
    """Production's."""
    operating_range: Bin | None
    given_availability: float | None = None

    def check(self) -> None:
        """Refuse load cases that no site could weigh."""
        check_optional_range("availability", self.given_availability, 0, 1, "(a fraction of the time)")
        if len(self.load_cases) > MAX_LOAD_CASES:
            raise InputError(f"load_cases has {len(self.load_cases)} entries; give at most {MAX_LOAD_CASES}.")
        if len(idle := [name for name, case in self.load_cases.items() if case.takes_the_rest]) > 1:
            raise InputError(f"load_cases: {' and '.join(idle)} would take the same time; give one hours_per_year.")
        for name, case in self.load_cases.items():
            with blaming(f"load_cases.{name}"):
                self._check(name, case)

    def _check(self, name: str, case: LoadCase) -> None:
        if name == PRODUCTION:
            case.refuse("is not for production, which the config's own keys describe", *_NOT_FOR_PRODUCTION)
        elif case.state == PRODUCTION and case.hours_per_year is None:
            raise InputError("production with a fault needs hours_per_year; add it, or give the entry another state.")
        if self.operating_range is None and (case.takes_the_rest or case.per_year.keys() & {CUT_IN, CUT_OUT}):
            raise InputError("it needs the cut-in and cut-out speeds; add operating_range, such as [3, 25].")
        if CUT_IN in case.per_year and not self._range[0]:
            raise InputError("operating_range begins at 0 m/s, where nothing can run; give the cut-in speed there.")
        if not case.takes_the_rest and (outside := [s for s in case.wind_speeds or () if not self.produces_at(s)]):
            raise InputError(f"wind_speeds holds {outside[0]:g}, outside the operating_range; remove that speed.")

    def warn_of_missing_idling(self) -> None:
        """Name the idle time that no speed of the idling load case stands for."""
        cut_in, cut_out = self._range
        for name in (name for name, case in self.load_cases.items() if case.takes_the_rest):
            speeds, left = self.speeds(name), 1 - self.availability
            is_missing = {
                f"below cut-in ({cut_in:g} m/s)": speeds[0] >= cut_in > 0,
                f"in the operating range (for the {100 * left:.3g} % that availability leaves)": left > 0
                and not any(map(self.produces_at, speeds)),
                f"above cut-out ({cut_out:g} m/s)": speeds[-1] <= cut_out,
            }
            if places := " or ".join(filter(is_missing.__getitem__, is_missing)):
                warn(f"{name} has no wind speed {places}, so that time does no damage; add one there.")

    @property
    def _range(self) -> Bin:
        return self.operating_range or (0.0, math.inf)

    @property
    def availability(self) -> float:
        """The share of the time inside the operating range for which the turbine produces, with a fault or without."""
        if self.given_availability is not None:
            return self.given_availability
        return USUAL_AVAILABILITY if any(case.takes_the_rest for case in self.load_cases.values()) else 1.0

    def produces_at(self, wind_speed: float) -> bool:
        """Return whether this speed in m/s lies in the operating range."""
        return self._range[0] <= wind_speed <= self._range[1]

    def speeds(self, name: str) -> list[float]:
        """Return the rising wind speeds of a load case, in m/s."""
        named = {self.speed_named(key) for key in self.load_cases[name].per_year if key != ANY_SPEED}
        return sorted(named.union(self.bins(name)))

    def speed_named(self, key: str) -> float:
        """Return the speed in m/s that a key of `per_year` stands for. The rated one must be a number by now."""
        return canonical({CUT_IN: self._range[0], CUT_OUT: self._range[1]}.get(key) or float(key))

    def bins(self, name: str) -> dict[float, Bin]:
        """Return the speeds among which a load case is spread as the wind is, each with the bin that it stands for."""
        case, (cut_in, cut_out) = self.load_cases[name], self._range
        if case.is_event and ANY_SPEED not in case.per_year:
            return {}
        speeds = case.wind_speeds or (self._idling_speeds() if case.takes_the_rest else self.wind_speeds)
        span = wind_bin_edges(np.array(self.wind_speeds), self.operating_range)[[0, -1]].tolist()
        return (
            _divided([speed for speed in speeds if speed < cut_in], 0.0, cut_in)
            | _divided([*filter(self.produces_at, speeds)], *span)
            | _divided([speed for speed in speeds if speed > cut_out], cut_out, math.inf)
        )

    def _idling_speeds(self) -> list[float]:
        calm, stormy = round(_CALM * self._range[0], 1), (self._range[1] + step for step in _PAST_CUT_OUT)
        return [*map(canonical, filter(None, (calm, *self.wind_speeds, *stormy)))]

    def occurrences(self, wind: Weibull | HistogramSpeed) -> dict[str, dict[float, float]]:
        """Return, for each load case and speed, its share of the time or, for an event, its count per year.

        With p as a bin's probability and P as that of the operating range, a fault of h hours has the share
        (h / 8760) p / P, and production has what the faults leave of availability x p. Idling has (1 - availability) p
        inside the range, and p outside it.
        """

        def probability(edges: Bin) -> float:
            return float(wind.probabilities(np.array(edges))[0])

        return {name: self._occurrences(name, probability) for name in self.load_cases}

    def _occurrences(self, name: str, probability: Callable[[Bin], float]) -> dict[float, float]:
        case, in_range = self.load_cases[name], probability(self._range)
        if name == PRODUCTION:
            part = self._production_part(in_range)
        elif case.takes_the_rest:
            part = 1 - self.availability
        else:
            total = case.per_year.get(ANY_SPEED, (case.hours_per_year or 0) / HOURS_PER_YEAR)
            part = total / in_range if in_range else 0.0
        found: dict[float, float] = defaultdict(float)
        for speed, edges in self.bins(name).items():
            found[speed] = probability(edges) * (part if self.produces_at(speed) else 1)
        for key in case.per_year.keys() - {ANY_SPEED}:
            found[self.speed_named(key)] += case.per_year[key]
        return dict(sorted(found.items()))

    def _production_part(self, in_range: float) -> float:
        """Return the share of the time at any one speed that the faults leave to production."""
        faults = sum(case.hours_per_year or 0 for case in self.load_cases.values())
        available = self.availability * in_range * HOURS_PER_YEAR
        if faults > available:
            raise InputError(
                f"load_cases: their hours_per_year add up to {faults:g}, but at this site the turbine produces for "
                f"only {available:.0f} hours a year; give fewer hours, or a higher availability."
            )
        return self.availability * (1 - faults / available) if faults else self.availability


def _divided(speeds: list[float], low: float, high: float) -> dict[float, Bin]:
    """Return bins that meet halfway between the speeds, and together reach from `low` to `high`."""
    inner = (min(max((first + second) / 2, low), high) for first, second in pairwise(speeds))
    return dict(zip(speeds, pairwise([low, *inner, high]), strict=False))
