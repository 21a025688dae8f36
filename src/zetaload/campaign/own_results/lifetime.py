"""From a list of result files and a config to a summary in all its forms."""

import os
from collections.abc import Callable
from pathlib import Path

from zetaload.campaign.load_cases.iec import ONLY_PRODUCTION
from zetaload.campaign.load_cases.schedule import Schedule
from zetaload.campaign.load_cases.settings import RATED
from zetaload.campaign.load_cases.turbine_values import rated_wind_speed
from zetaload.campaign.own_results.case_list import ListedCase, read_case_list
from zetaload.campaign.own_results.counting import FileCounts, count_files
from zetaload.campaign.own_results.description import assumed_lines, doubts, listed_lines
from zetaload.campaign.own_results.load_cases import (
    listed_schedule,
    production_speeds,
    with_names,
    with_production_named,
)
from zetaload.campaign.own_results.runs import ListedRuns
from zetaload.campaign.own_results.settings import (
    Settings,
    build_settings,
    read_keys,
    uses_stability,
    with_operating_range,
)
from zetaload.campaign.own_results.weighable import check_weighable
from zetaload.campaign.plan.mast import analysed_mast
from zetaload.campaign.plan.paths import Layout
from zetaload.campaign.summary.build import summarise_runs
from zetaload.campaign.summary.case_table import Row
from zetaload.campaign.summary.conditions import Run
from zetaload.campaign.summary.outputs import write_forms
from zetaload.campaign.summary.remarks import Remarks
from zetaload.campaign.summary.site_weights import Weights, site_weights
from zetaload.core.errors import InputError, blaming, recorded_warnings
from zetaload.files.netcdf import open_netcdf
from zetaload.turbine.library import load_turbine

_OWN_MARK = "case_list"  # the attribute of summary.nc that names the list


def write_lifetime(case_list: Path, config: Path, layout: Layout, cores: int, show: Callable[[int, int], None]) -> None:
    """Count the listed files and write the summary. `show` is told how many of how many files are done."""
    _check_folder(layout, case_list, config)
    with recorded_warnings() as warnings:
        keys = read_keys(config)
        cases = read_case_list(case_list, with_yaw=bool(keys.get("load_cases")))
        settings, assumed = build_settings(keys, config, cases)
        with blaming(case_list):
            cases = with_names(cases, settings.load_cases) if settings.load_cases else with_production_named(cases)
            check_weighable(cases, has_load_cases=bool(settings.load_cases))
        with blaming(config):
            speeds = production_speeds(cases)
            settings, of_range = with_operating_range(settings, speeds, is_given="operating_range" in keys)
            schedule = _schedule(settings, cases)
        with blaming(f"{config}: site"):
            weights, site = _site(settings, uses_stability(cases))
    counts = count_files([(case.file, settings.for_file(case)) for case in cases], cores, show)
    files = [Path(os.path.relpath(case.file.resolve(), layout.root.resolve())).as_posix() for case in cases]
    runs = ListedRuns(cases, counts, files, settings, weights, schedule)
    remarks = Remarks(
        simulated=(site, *listed_lines(cases, counts, settings, schedule)),
        assumed=(*(weights.assumed if weights else ()), *assumed, *of_range, *assumed_lines(cases, settings, schedule)),
        warnings=(
            *(line.replace(str(case_list), case_list.name).replace(str(config), config.name) for line in warnings),
            *doubts(cases, counts, settings),
        ),
    )
    summary, conditions = summarise_runs(runs, settings.fatigue, settings.baseline, remarks)
    summary.attrs[_OWN_MARK] = case_list.name
    weights_of_rows = {
        row: {
            "weight": condition.seconds * share / summary.lifetime_seconds,
            "events": condition.seconds * share / counts[row].seconds if condition.is_event else "",
        }
        for condition, rows in zip(conditions, runs.groups.values(), strict=True)
        for row, share in zip(rows, condition.seed_shares, strict=True)
    }
    table = [_row(case, counts[row], runs.runs[row], weights_of_rows[row]) for row, case in enumerate(cases)]
    write_forms(summary, settings.portable(uses_stability(cases)), layout, table)


def _schedule(settings: Settings, cases: list[ListedCase]) -> Schedule | None:
    """Return how the site's time is divided, or None if the list does that."""
    if not settings.site:
        return None
    load_cases = settings.load_cases or ONLY_PRODUCTION
    given = Schedule(load_cases, production_speeds(cases), settings.operating_range, settings.availability)
    given.check()
    needs_rated = settings.turbine and any(RATED in case.per_year for case in load_cases.values())
    return listed_schedule(given, cases, rated_wind_speed(load_turbine(str(settings.turbine))) if needs_rated else None)


def _check_folder(layout: Layout, *inputs: Path) -> None:
    """Only an earlier result of this command is replaced."""
    outputs = [Path(path) for path in (*layout.summaries.values(), layout.figures, layout.tables)]
    if any(path.is_file() for path in (layout.root, *layout.root.parents)):
        raise InputError(f"{layout.root} is a file or lies under one; name a folder.")
    in_the_way = [path for path in outputs if path.exists()]
    if Path(layout.summaries["netcdf"]).is_file():
        with open_netcdf(layout.summaries["netcdf"]) as earlier:
            if _OWN_MARK in earlier.ncattrs():
                in_the_way = [
                    path for path in in_the_way if any(own.resolve().is_relative_to(path.resolve()) for own in inputs)
                ]
    if in_the_way:
        raise InputError(f"The results would replace {in_the_way[0]}; give them another folder.")


def _site(settings: Settings, with_stability: bool) -> tuple[Weights | None, str]:
    """Return the site's weights, and the line that describes it."""
    site, hub_height, mast = settings.site, settings.hub_height, None
    if site is None:
        return None, "Site: each file's probability, as listed"
    if site.mast or site.wind_resource:
        if hub_height is None and settings.turbine is None:
            raise InputError("its wind is wanted at the hub; add `hub_height` in m beside `site`.")
        hub_height = hub_height or load_turbine(str(settings.turbine)).hub_height
    if site.mast and hub_height:
        mast = analysed_mast(Path(site.mast).expanduser(), hub_height)
    weights = site_weights(site, mast, hub_height)
    line = f"Site: {weights.name}; wind speed by {weights.wind}" + (f" at {hub_height:g} m" if hub_height else "")
    if mast is not None and with_stability and not site.stability:
        line += f"; stability by {site.method or mast.preferred_method}"
    return weights, line


def _row(case: ListedCase, file: FileCounts, run: Run, weights: Row) -> Row:
    """Return a row of cases.csv, with the columns of a campaign's."""
    return {
        "inflow": case.inflow,
        "wind_speed": case.wind_speed,
        "zeta": case.zeta,
        "turbulence_level": case.turbulence_level or 1,
        "seed": "" if case.seed is None else case.seed,
        "load_case": case.load_case or "",
        "seconds": file.seconds,
        **weights,
        **{f"del_{name}": load for name, load in zip(file.counts.channels, run.del_1hz, strict=True)},
        "file": run.file,
        **({} if case.yaw is None else {"yaw": case.yaw}),
    }
