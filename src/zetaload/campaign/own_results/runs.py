"""A user's counted files, placed on the axes of a summary."""

from collections import defaultdict

import numpy as np

from zetaload.campaign.config.schema import MAX_SUMMARY_CELLS
from zetaload.campaign.load_cases.schedule import Schedule
from zetaload.campaign.load_cases.settings import LoadCase
from zetaload.campaign.load_cases.variants import Variant
from zetaload.campaign.own_results.case_list import ListedCase
from zetaload.campaign.own_results.counting import FileCounts
from zetaload.campaign.own_results.load_cases import is_named_event, production_rows, yaw_probabilities
from zetaload.campaign.own_results.settings import Settings, uses_stability
from zetaload.campaign.plan.cases import PRODUCTION, Case
from zetaload.campaign.summary.conditions import Condition, Run
from zetaload.campaign.summary.levels import Arrays, cell_of, fill_probabilities, fill_seeds
from zetaload.campaign.summary.site_weights import Weights
from zetaload.campaign.summary.whole_life import load_case_labels, weighed_by_site
from zetaload.core.errors import InputError
from zetaload.fatigue.lifetime import SECONDS_PER_YEAR

_LARGEST_SEED = 2**31 - 1


class ListedRuns:
    """What `summarise_runs` needs. `weights` and `schedule` are None where the list gives each file's probability."""

    def __init__(
        self,
        cases: list[ListedCase],
        counts: list[FileCounts],
        files: list[str],
        settings: Settings,
        weights: Weights | None,
        schedule: Schedule | None,
    ) -> None:
        self._cases, self._counts, self._settings, self._schedule = cases, counts, settings, schedule
        self.weights, self.operating_range = weights, settings.operating_range
        self.site_name = weights.name if weights else "the probabilities in the list of cases"
        self.warnings = [message for file in counts for message in file.warnings[:1]]
        names = list(dict.fromkeys(case.load_case_name for case in cases))
        self.production = [PRODUCTION] if PRODUCTION in names else names
        self._produced = produced = production_rows(cases)
        self.has_sweep = len({case.condition for case in produced}) > len({case.condition[:2] for case in produced})
        seeds = dict(zip(produced, _seed_numbers(produced), strict=True))
        self.runs = [
            Run(Case(*case.condition, seeds.get(case, 0), load_case=case.load_case_name), file.counts, 0, 0, path)
            for case, file, path in zip(cases, counts, files, strict=True)
        ]
        self.groups: dict[object, list[int]] = defaultdict(list)
        """The rows of each condition, in the order in which `fill` returns them."""
        for row, case in enumerate(cases):
            self.groups[case.seed_group].append(row)
        self._conditions = self._gather()
        load_cases = schedule.load_cases if schedule else {name: LoadCase() for name in names}
        self.labels = self._labels(sorted(set(seeds.values()))) | load_case_labels(load_cases)
        if not schedule:
            self.labels["load_case_state"] = np.where(self.labels["load_case"] == PRODUCTION, PRODUCTION, "")

    def _labels(self, seeds: list[int]) -> Arrays:
        cases, first, with_stability = self._produced, self._counts[0].counts, uses_stability(self._cases)
        inflows, speeds, zetas = zip(*(case.condition for case in cases), strict=True)
        axes = {"inflow": np.array(list(dict.fromkeys(inflows))), "wind_speed": np.unique(speeds)}
        axes |= {"zeta": np.unique(zetas), "seed": np.array(seeds, dtype=np.int32)}
        if np.prod([*map(len, axes.values()), len(first.channels)], dtype=float) > MAX_SUMMARY_CELLS:
            raise InputError(
                f"inflows x wind speeds x zetas x seeds x channels is past the limit of {MAX_SUMMARY_CELLS:,} DELs; "
                "round wind_speed and zeta to the centres of bins."
            )
        return axes | {
            "life_wind_speed": np.unique([case.wind_speed for case in self._cases]),
            "turbulence_level": np.ones(1),
            "unit": np.array(first.units),
            "motion": np.array(self._settings.motions or ()),
            "motion_unit": np.array(first.motion_units),
            "stability_method": np.array(list(self.weights.by_method) if self.weights and with_stability else []),
            "uses_stability": np.array(
                [uses_stability([case for case in cases if case.inflow == name]) for name in axes["inflow"]], float
            ),
        }

    def _gather(self) -> list[Condition]:
        """The probability of a variant is here its part of its load case's time at one inflow, wind speed and zeta."""
        cells = defaultdict(list)
        for case in self._cases:
            cells[self._cell(case)].append(case)
        conditions = []
        for rows in self.groups.values():
            own, seconds = [self._cases[row] for row in rows], np.array([self._counts[row].seconds for row in rows])
            first, name = own[0], own[0].load_case_name
            shares = np.array([case.probability or 0 for case in own])
            if self._schedule and self._schedule.load_cases[name].is_event:
                shares = seconds  # each file is one event, however long it is
            shares = shares if shares.any() else np.ones(len(own))
            variant = Variant(probability=self._part(own, cells[self._cell(first)]), yaw=first.yaw or 0.0)
            key, runs = (first.inflow, name, first.wind_speed, first.zeta), [[self.runs[row] for row in rows]]
            conditions.append(Condition(*key, variant, runs, shares / shares.sum(), run_seconds=float(seconds.mean())))
        return conditions

    def _cell(self, case: ListedCase) -> tuple[object, ...]:
        return *case.condition, case.load_case_name in self.production or case.load_case_name

    def _part(self, own: list[ListedCase], cell: list[ListedCase]) -> float:
        if self._schedule and (yaw := own[0].yaw) is not None:
            name, listed = own[0].load_case_name, {case.yaw or 0.0 for case in cell}
            return yaw_probabilities(name, self._schedule.load_cases[name], listed)[yaw]
        total = sum(case.probability or 0 for case in cell)
        return sum(case.probability or 0 for case in own) / total if total else len(own) / len(cell)

    def fill(self, arrays: Arrays, method: str | None) -> list[Condition]:
        fill_seeds(arrays, [one for one in self._conditions if one.load_case in self.production])
        years = self._settings.fatigue.lifetime_years
        if not (self.weights and self._schedule):
            self._fill_listed_probabilities(arrays)
            pairs = zip(self._conditions, self.groups.values(), strict=True)
            return [self._weighed_by_list(arrays, one, rows, years) for one, rows in pairs]
        weights = self.weights.by_method[method] if method else self.weights
        self._fill_site_probabilities(arrays, weights)
        return weighed_by_site(self._conditions, self._schedule, weights, years)

    def _weighed_by_list(self, arrays: Arrays, condition: Condition, rows: list[int], years: float) -> Condition:
        """An event gets the count that its probability amounts to, by which the user can check that."""
        seconds = self._listed_share(arrays, condition, rows) * years * SECONDS_PER_YEAR
        if condition.load_case in self.production or not is_named_event(condition.load_case):
            return condition._replace(seconds=seconds)
        per_second = condition.seed_shares @ [1 / self._counts[row].seconds for row in rows]
        return condition._replace(seconds=seconds, events=float(seconds * per_second))

    def _listed_share(self, arrays: Arrays, condition: Condition, rows: list[int]) -> float:
        """All inflows share the first one's probability of each speed of production."""
        if condition.load_case not in self.production:
            return sum(self._cases[row].probability or 0 for row in rows)
        cell = cell_of(arrays, condition)
        return float(
            arrays["wind_probability"][cell[1]] * arrays["stability_probability"][cell] * condition.variant.probability
        )

    def _fill_site_probabilities(self, arrays: Arrays, weights: Weights) -> None:
        with_stability = set(arrays["inflow"][arrays["uses_stability"] == 1])
        swept = defaultdict(list)
        for case in self._produced:
            if case.inflow in with_stability:
                swept[case.wind_speed].append(case.zeta)
        fill_probabilities(arrays, weights, self._settings.operating_range, swept)
        if not with_stability:
            arrays["mean_zeta"][:] = np.nan

    def _fill_listed_probabilities(self, arrays: Arrays) -> None:
        joint = np.zeros_like(arrays["stability_probability"])
        for condition, rows in zip(self._conditions, self.groups.values(), strict=True):
            if condition.load_case in self.production:
                joint[cell_of(arrays, condition)] += sum(self._cases[row].probability or 0 for row in rows)
        arrays["wind_probability"] = joint[0].sum(axis=1)
        # At a speed that never occurs, its stabilities count equally.
        joint = np.where(joint.any(axis=2, keepdims=True), joint, np.isfinite(arrays["seed_share"]).any(axis=-1))
        arrays["stability_probability"] = joint / joint.sum(axis=2, keepdims=True)
        if arrays["uses_stability"].any():
            arrays["mean_zeta"] = arrays["stability_probability"][arrays["uses_stability"].argmax()] @ arrays["zeta"]


def _seed_numbers(cases: list[ListedCase]) -> list[int]:
    """Return each file's number on the summary's axis of seeds.

    That is its own seed where the conditions share theirs. Otherwise the seeds of each group are
    numbered from 1, in the order of the list.
    """
    ranks: dict[object, dict[object, int]] = defaultdict(dict)
    numbers = []
    for case in cases:
        own = ranks[case.seed_group]
        numbers.append(own.setdefault(case.line if case.seed is None else case.seed, len(own) + 1))
    given = [case.seed for case in cases if isinstance(case.seed, int) and abs(case.seed) <= _LARGEST_SEED]
    return given if len(given) == len(cases) and len(set(given)) < 2 * max(numbers) else numbers
