"""The tables of the whole life that the terminal and the report both show. One that has no rows is left out."""

import math
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
import xarray as xr

from zetaload.campaign.plan.cases import PRODUCTION
from zetaload.campaign.summary.damage.extremes import NO_DESIGN_VALUES
from zetaload.fatigue.lifetime import SECONDS_PER_YEAR

LARGEST_PLAIN = 1e7
"""Numbers from here on, such as moments in N-m, are written with an exponent."""
_WIDEST = 1e6
_ENDS = ("", "_low", "_high")


class Table(NamedTuple):
    title: str
    header: list[str]
    rows: list[list[str]]


def life_tables(summary: xr.Dataset) -> list[Table]:
    """Return those of the summary's tables that follow its lifetime DELs."""
    makers = (time_table, load_case_table, damage_table, slow_cycle_table, rose_table, extremes_table, sea_table)
    return [table for make in makers if (table := make(summary))]


def has_load_cases(summary: xr.Dataset) -> bool:
    return summary.sizes.get("load_case", 0) > 1


def in_production(summary: xr.Dataset) -> str:
    """Return the words that keep a figure made from `del_1hz` from passing for the whole life's, if it is not."""
    return " in production" if has_load_cases(summary) and PRODUCTION in summary.load_case else ""


def time_table(summary: xr.Dataset) -> Table | None:
    if not has_load_cases(summary):
        return None
    columns = ("load_case", "load_case_dlc", "load_case_state", "time_share", "events_per_year")
    rows = [
        [name, dlc, state, "" if events else f"{100 * share:.3f} %", f"{events:.4g}" if events else ""]
        for name, dlc, state, share, events in zip(*(summary[name].values.tolist() for name in columns), strict=True)
    ]
    rows.append(["not simulated", "", "", f"{100 * float(summary.unsimulated_share):.3f} %", ""])
    return Table("How the life is spent", ["load case", "DLC", "state", "time", "events a year"], rows)


def load_case_table(summary: xr.Dataset) -> Table | None:
    if not has_load_cases(summary):
        return None
    rows = [
        [*labels, *(f"{100 * share:.1f}" for share in part.load_case_damage_share.values)]
        for labels, part in _parts(summary[["load_case_damage_share"]], "channel")
    ]
    title = "Each load case's share of the damage in per cent, on one slope with the channel's exponent m"
    return Table(title, ["channel", "inflow", *summary.load_case.values.tolist()], rows)


def damage_table(summary: xr.Dataset) -> Table | None:
    """Of each channel that has a curve, and of the worst point of each rose."""
    if "damage" not in summary:
        return None
    rows = [
        [*labels, *_damage_cells(part, "", float(part.design_fatigue_factor))]
        for labels, part in _parts(summary, "channel")
        if np.isfinite(part.damage)
    ]
    for (name, inflow), part in _parts(summary, "rose") if "rose_damage" in summary else ():
        if np.isfinite(angle := float(part.rose_damage_angle)):
            factor = float(part.design_fatigue_factor.sel(channel=part.rose_channel))
            rows.append(
                [f"{name} at {_point(angle)}", inflow, *_damage_cells(part.sel(rose_angle=angle), "rose_", factor)]
            )
    title = f"Miner's damage of {summary.lifetime_seconds / SECONDS_PER_YEAR:g} years, and the life until it is 1"
    if "slow_cycle_damage" in summary:
        title += ". The channels have the slow cycles, and the roses do not"
    return Table(title, ["where", "inflow", "damage", "life in years", "design damage"], rows)


def _damage_cells(part: xr.Dataset, prefix: str, design_factor: float) -> list[str]:
    design = design_factor * float(part[f"{prefix}damage"])
    verdict = f"{figure(design)}{', above 1' if design > 1 else ''}"
    return [interval_text(part, f"{prefix}damage"), interval_text(part, f"{prefix}life_years"), verdict]


def slow_cycle_table(summary: xr.Dataset) -> Table | None:
    if "lifetime_del_with_slow_cycles" not in summary:
        return None
    rows = []
    for labels, part in _parts(summary.sel(weighting="miner"), "channel"):
        load, wohler = float(part.lifetime_del_with_slow_cycles), float(part.wohler)
        ratio = load / float(part.lifetime_del) if part.lifetime_del else 1.0
        changes = (f"{100 * (change - 1):+z.1f} %" for change in (ratio, ratio**wohler))
        rows.append([*labels, f"{wohler:g}", f"{figure(load, 4)} {part.unit.item()}", *changes])
    header = ["channel", "inflow", "m", "DEL", "change in DEL", "change in damage"]
    return Table("Lifetime DELs with the slow cycles between the runs", header, rows)


def rose_table(summary: xr.Dataset) -> Table | None:
    if "rose" not in summary.dims:
        return None
    rows = []
    for labels, part in _parts(summary, "rose"):
        angle, channel = float(part.rose_del_angle), part.sel(channel=part.rose_channel.item())
        load = f"{interval_text(part.sel(rose_angle=angle), 'rose_del', 4)} {channel.unit.item()}"
        frame = "clockwise from north" if part.rose_is_support else "from suction side to trailing edge"
        rows.append([*labels, f"{float(channel.wohler):g}", load, f"{_point(angle)} {frame}"])
    return Table("Load roses: the largest lifetime DEL around each section", ["rose", "inflow", "m", "DEL", "at"], rows)


def extremes_table(summary: xr.Dataset) -> Table | None:
    """Of all inflows together, with the run of the extreme that is further from zero."""
    if "extreme_max" not in summary:
        return None
    lows, highs, rows = summary.extreme_min.values, summary.extreme_max.values, []
    for index, (name, unit) in enumerate(zip(summary.channel.values.tolist(), summary.unit.values, strict=True)):
        low, high = (lows[:, index].argmin(), index), (highs[:, index].argmax(), index)
        case = extreme_runs(summary, "min")[low] if -lows[low] > highs[high] else extreme_runs(summary, "max")[high]
        rows.append([name, figure(lows[low], 4), figure(highs[high], 4), str(unit), str(case)])
    header = ["channel", "lowest", "highest", "", "run with the larger of the two"]
    return Table(f"Extremes. {NO_DESIGN_VALUES}".removesuffix("."), header, rows)


def extreme_runs(summary: xr.Dataset, end: str) -> np.ndarray:
    """Return the runs of the min or the max, over (inflow, channel). A user knows their own runs by their files."""
    return summary[f"extreme_{end}_{'file' if 'case_list' in summary.attrs else 'case'}"].values


def sea_table(summary: xr.Dataset) -> Table | None:
    if "sea_hs" not in summary:
        return None
    columns = (summary[f"sea_{name}"].values.tolist() for name in ("hs", "tp", "direction", "probability"))
    rows = [
        [f"{speed:g} m/s", *(_sea_state(*state) for state in zip(*states, strict=True))]
        for speed, *states in zip(summary.life_wind_speed.values, *columns, strict=True)
    ]
    title = "Sea states: Hs, Tp, the waves' direction anticlockwise from the wind's, and the share of the speed's time"
    return Table(title, ["wind", *(f"state {number}" for number in range(1, len(rows[0])))], rows)


def _sea_state(hs: float, tp: float, direction: float, share: float) -> str:
    return "" if math.isnan(hs) else f"{hs:.2f} m {tp:.1f} s {direction:+z.0f} deg {100 * share:.0f} %"


def _parts(summary: xr.Dataset, axis: str) -> Iterator[tuple[list[str], xr.Dataset]]:
    """Yield the labels of each entry of an axis in each inflow, with that part of the summary."""
    for name, inflow in product(summary[axis].values.tolist(), summary.inflow.values.tolist()):
        yield [name, inflow], summary.sel({axis: name, "inflow": inflow})


def _point(angle: float) -> str:
    return f"{angle:g} and {angle + 180:g} deg"


def interval_text(part: xr.Dataset, name: str, digits: int = 3) -> str:
    """Return one value of a variable, with its interval in brackets if it has one."""
    value, low, high = (float(part[name + end]) for end in _ENDS)
    if math.isnan(low) or not 0 < value < math.inf:
        return figure(value, digits)
    if high > _WIDEST * low:  # as when a cut-off leaves some seeds without damage
        return f"{figure(value, digits)} (too few seeds to tell)"
    return f"{figure(value, digits)} ({figure(low, digits)} to {figure(high, digits)})"


def figure(value: float, digits: int = 3) -> str:
    """Return a number with this many significant digits, and an exponent only if it is very large or small."""
    if math.isinf(value):
        return "unlimited"
    if not 1e-3 <= abs(value) < LARGEST_PLAIN:
        return f"{value:.{digits - 1}e}" if value else "0"
    return f"{value:.{max(digits - 1 - math.floor(math.log10(abs(value))), 0)}f}"
