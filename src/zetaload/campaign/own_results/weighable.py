"""Whether the rows of a list can be weighed without a guess."""

from collections import defaultdict

import numpy as np

from zetaload.campaign.own_results.case_list import EVENT_PROBABILITY, ListedCase
from zetaload.campaign.own_results.load_cases import is_named_event
from zetaload.campaign.plan.cases import PRODUCTION
from zetaload.core.errors import InputError

_ROUNDING = 0.01  # how far printed probabilities may be from their true sum
_MOST_IN_EVENTS = 0.1  # of the lifetime, which their files may last on top of it


def check_weighable(cases: list[ListedCase], *, has_load_cases: bool) -> None:
    """Refuse rows that could be weighed only by a guess. `has_load_cases`: the config says how often each occurs."""
    is_listed, fix = (
        cases[0].probability is not None,
        "Add a column probability, with each file's share of the lifetime",
    )
    names = sorted({case.load_case_name for case in cases})
    if len(names) > 1 and not (is_listed or has_load_cases):
        raise InputError(
            f"it has several load cases ({', '.join(names[:9])}) and no weights. {fix}, or give the config "
            "`load_cases`, or list one."
        )
    groups = defaultdict(list)
    for case in cases:
        groups[case.load_case_name if has_load_cases or case.load_case_name == PRODUCTION else ""].append(case)
    inflows = list(dict.fromkeys(case.inflow for case in cases))
    for name, group in groups.items():
        _check_speeds(group, inflows, f" of {name or 'the other load cases'}" if len(groups) > 1 else "")
        if not is_listed:
            _check_rows_are_seeds(group, fix)
    if is_listed:
        for group in (cases, groups[PRODUCTION]) if PRODUCTION in groups else (cases,):
            _check_probabilities(group)


def _check_speeds(cases: list[ListedCase], inflows: list[str], of_load_case: str) -> None:
    for inflow in inflows:
        if missing := {case.wind_speed for case in cases} - {
            case.wind_speed for case in cases if case.inflow == inflow
        }:
            raise InputError(
                f"inflow {inflow} has no file{of_load_case} at {min(missing):g} m/s, where another has one. Each "
                "inflow is a whole lifetime; add the file, or list that inflow on its own."
            )


def _check_rows_are_seeds(cases: list[ListedCase], fix: str) -> None:
    """The site says how often a wind occurs, but not how that time is shared among different runs in it."""
    firsts: dict[object, ListedCase] = {}
    lines: dict[object, int] = {}
    for case in cases:
        if (other := firsts.setdefault(case.condition, case)).turbulence_level != case.turbulence_level:
            raise InputError(
                f"lines {other.line} and {case.line} are one case at different turbulence levels "
                f"({other.turbulence_level} and {case.turbulence_level}), and a site does not say how often each "
                f"occurs. {fix}, or list one level. In a campaign's cases.csv, rename the column weight to probability."
            )
        if (
            case.seed is not None
            and (first := lines.setdefault((case.condition, case.yaw, case.seed), case.line)) != case.line
        ):
            raise InputError(
                f"lines {first} and {case.line} have the same inflow, wind_speed, zeta and seed. {fix}, or remove the "
                "column seed if such files count equally."
            )


def _check_probabilities(cases: list[ListedCase]) -> None:
    by_speed: dict[str, dict[float, float]] = defaultdict(lambda: defaultdict(float))
    in_events: dict[str, float] = defaultdict(float)
    events = set(filter(is_named_event, {case.load_case for case in cases}))
    for case in cases:
        by_speed[case.inflow][case.wind_speed] += case.probability or 0
        in_events[case.inflow] += (case.probability or 0) * (case.load_case in events)
    first = cases[0].inflow
    for inflow, shares in by_speed.items():
        if not 0 < (total := sum(shares.values())) <= 1 + _ROUNDING + min(in_events[inflow], _MOST_IN_EVENTS):
            raise InputError(
                f"the probabilities of inflow {inflow} sum to {total:.4g}; give each file's own share of the lifetime, "
                "which sum to 1 or less. The seeds of a bin divide its probability among them."
                + (f" {EVENT_PROBABILITY}" if events else "")
            )
        for speed, share in shares.items():
            if not np.isclose(share, by_speed[first][speed], rtol=_ROUNDING, atol=0):
                raise InputError(
                    f"at {speed:g} m/s the probabilities of inflow {inflow} sum to {share:.4g}, and those of {first} "
                    f"to {by_speed[first][speed]:.4g}. Inflows share one site; list those of another on their own."
                )
