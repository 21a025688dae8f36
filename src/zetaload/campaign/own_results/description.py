"""What a user's cases are, what is assumed of them and what is doubtful, in the lines beside the result."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from zetaload.campaign.load_cases.description import OF_OCCURRENCE, assumed_value_lines, availability_line, values_of
from zetaload.campaign.load_cases.schedule import Schedule
from zetaload.campaign.load_cases.settings import LoadCase
from zetaload.campaign.own_results.case_list import EVENT_PROBABILITY, ListedCase
from zetaload.campaign.own_results.counting import FileCounts
from zetaload.campaign.own_results.load_cases import is_named_event, production_rows, production_speeds
from zetaload.campaign.own_results.settings import Settings, uses_stability
from zetaload.campaign.plan.cases import PRODUCTION
from zetaload.site.distributions import wind_bin_edges

_SHORT_RUN = 0.9  # of the usual length in its load case
_NARROW_STEP = 0.24  # m/s
_WIDE_STEP = 1.9  # times the steps of wind speed on both sides


def listed_lines(
    cases: list[ListedCase], counts: list[FileCounts], settings: Settings, schedule: Schedule | None
) -> Iterator[str]:
    """Each is a label, a colon and a text."""
    seconds, transient = (_extent(getattr(file, key) for file in counts) for key in ("seconds", "transient"))
    yield f"Runs: {len(cases):,} result files of your own, with {seconds} s counted after a transient of {transient} s"
    if schedule and settings.load_cases:
        for name in schedule.load_cases:
            chosen = values_of(settings.load_cases, name, _keys_that_count(cases)).chosen
            own = ", ".join(f"{speed:g}" for speed in schedule.speeds(name))
            yield f"Load case {name}: {'; '.join([*chosen, f'at {own} m/s'])}"
    elif cases[0].load_case is not None:
        yield f"Load cases: {', '.join(_load_case_shares(cases))}"
    speeds = np.array(production_speeds(cases))
    edges = wind_bin_edges(speeds, settings.operating_range)
    bins = f", in bins that reach from {edges[0]:g} to {edges[-1]:g} m/s" if settings.site else ""
    yield f"Wind speeds: {speeds.size}, at {_extent(speeds)} m/s{bins}"
    zetas = {case.zeta for case in production_rows(cases)}
    yield f"Stabilities: {f'{len(zetas)}, at zeta {_extent(zetas)}' if uses_stability(cases) else 'not counted'}"
    yield f"Seeds: {_extent(Counter(case.seed_group for case in cases).values())} for each case"
    if settings.baseline:
        yield f"Inflow {settings.baseline}: the baseline"


def _keys_that_count(cases: list[ListedCase]) -> tuple[str, ...]:
    """Return the keys of a load case that weigh its files. The others say how a campaign simulates it."""
    return OF_OCCURRENCE if cases[0].yaw is None else (*OF_OCCURRENCE, "yaw")


def _assumed_of_load_cases(cases: list[ListedCase], given: Mapping[str, LoadCase]) -> Iterator[str]:
    listed = {name: given[name] for name in dict.fromkeys([PRODUCTION, *(case.load_case_name for case in cases)])}
    yield from assumed_value_lines(listed, _keys_that_count(cases))
    if cases[0].yaw is None and any(len(case.yaw) > 1 for case in listed.values()):
        yield "Yaw: the files of a load case count equally, since the list has no column yaw"
    if whole := [name for name, case in listed.items() if case.is_event and case.transient is None]:
        yield f"Events: each file of {', '.join(whole)} is one event, counted whole unless it states its own transient"


def assumed_lines(cases: list[ListedCase], settings: Settings, schedule: Schedule | None) -> Iterator[str]:
    if schedule:
        yield availability_line(schedule)
    if settings.load_cases:
        yield from _assumed_of_load_cases(cases, settings.load_cases)
    if len({case.seed_group for case in cases}) > len(
        {(case.condition, case.load_case_name, case.yaw) for case in cases}
    ):
        yield "Turbulence: each level for its listed time; a campaign interpolates between levels, so its DELs differ"
    else:
        yield "Turbulence: that of the files, with no sum across its distribution"
    if cases[0].seed is None:
        yield "Seeds: the files of one inflow, wind speed and zeta differ only by chance"


def doubts(cases: list[ListedCase], counts: list[FileCounts], settings: Settings) -> Iterator[str]:
    if settings.transient is None and not all(file.transient for file in counts):
        yield "no transient is given, so start-up counts as load; add `transient` in seconds, or `transient: 0`."
    pairs = list(zip(cases, counts, strict=True))
    yield from _short_files(pairs, {name for name, case in (settings.load_cases or {}).items() if case.is_event})
    if cases[0].probability is not None:
        yield from _cut_events(pairs)
    yield from _copies(pairs)
    if settings.site:
        yield from _uneven_bins(np.array(production_speeds(cases)))


def _short_files(pairs: list[tuple[ListedCase, FileCounts]], events: set[str]) -> Iterator[str]:
    """An event takes its own time at each wind speed, so its files are compared only within one."""
    groups = defaultdict(list)
    for case, file in pairs:
        groups[case.load_case_name, case.wind_speed if case.load_case_name in events else None].append((case, file))
    short = []
    for group in groups.values():
        usual = np.median([file.seconds for _, file in group])
        short += [(case, file, usual) for case, file in group if file.seconds < _SHORT_RUN * usual]
    if short:
        case, file, usual = short[0]
        rule = "It counts as a whole event" if case.load_case_name in events else "Each counts by its damage per second"
        yield (
            f"{len(short)} file(s) are shorter than the rest, the first being {case.file.name} with {file.seconds:g} s "
            f"for {usual:g} s. {rule}; check that no run stopped early."
        )


def _cut_events(pairs: list[tuple[ListedCase, FileCounts]]) -> Iterator[str]:
    """Without the config's load cases, an event's file loses the transient as any other does."""
    cut = {case.load_case: file.transient for case, file in pairs if file.transient}
    if events := [f"{label} ({seconds:g} s)" for label, seconds in cut.items() if is_named_event(label)]:
        yield (
            f"the transient is also cut from the files of {', '.join(events)}; check that each event begins after it. "
            f"{EVENT_PROBABILITY}"
        )


def _copies(pairs: list[tuple[ListedCase, FileCounts]]) -> Iterator[str]:
    seen: dict[object, ListedCase] = {}
    for case, file in pairs:
        key = (case.inflow, case.load_case, *(values.tobytes() for values in file.counts.measures.values()))
        if (first := seen.setdefault(key, case)) is not case:
            yield f"{first.file.name} and {case.file.name} hold the same loads; check that their runs differ."
            return


def _uneven_bins(speeds: np.ndarray) -> Iterator[str]:
    steps = np.diff(speeds)
    for index in np.flatnonzero(steps < _NARROW_STEP)[:1]:
        yield (
            f"{speeds[index]:g} and {speeds[index + 1]:g} m/s each count as a bin of their own. If they are the means "
            "of two seeds, round wind_speed to the centres of the bins."
        )
    for index in np.flatnonzero(steps[1:-1] > _WIDE_STEP * np.maximum(steps[:-2], steps[2:]))[:1] + 1:
        yield f"there is no file between {speeds[index]:g} and {speeds[index + 1]:g} m/s, so those two stand in."


def _load_case_shares(cases: list[ListedCase]) -> list[str]:
    shares: dict[str, float] = defaultdict(float)
    for case in cases:
        shares[str(case.load_case)] += (case.probability or 0) * (case.inflow == cases[0].inflow)
    if cases[0].probability is None:
        return list(shares)
    return [f"{name} for {100 * share:.3g} % of the time" for name, share in shares.items()]


def _extent(values: Iterable[float]) -> str:
    return " to ".join(dict.fromkeys(f"{end:.5g}" for end in np.percentile(list(values), [0, 100])))
