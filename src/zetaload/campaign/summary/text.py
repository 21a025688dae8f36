"""The summary for people: the lifetime table, and the lines for the terminal."""

import math
import textwrap
from itertools import product

import xarray as xr

from zetaload.campaign.summary.cautions import cautions
from zetaload.campaign.summary.damage.tables import LARGEST_PLAIN, has_load_cases, in_production, life_tables
from zetaload.fatigue.lifetime import SECONDS_PER_YEAR
from zetaload.files.versions import FORMAT_VERSION
from zetaload.solver.channel_names import plain_name

_WIDTH = 120
_ENDS = ("", "_low", "_high")
TERMS = (
    "An inflow is a named model of the wind. Zeta is the air's stability: unstable below 0, neutral at 0 and stable "
    "above. Sigma is the standard deviation of the wind speed."
)


def lifetime_rows(summary: xr.Dataset) -> list[dict[str, str | float]]:
    """The rows of lifetime.csv. New columns go last, since programs may read the others by position."""
    first = ["unit", "wohler", *(f"lifetime_{figure}{end}" for figure in ("del", "ratio") for end in _ENDS)]
    later = [f"lifetime_ratio_to_neutral{end}" for end in _ENDS]
    by_miner = [*(name + end for name in ("damage", "life_years") for end in _ENDS), "lifetime_del_with_slow_cycles"]
    table = summary[[*first, *later, *filter(summary.__contains__, by_miner)]]
    names, rows = channel_descriptions(summary), []
    for weighting, channel, inflow in product(*(summary[axis].values for axis in ("weighting", "channel", "inflow"))):
        labels = {"weighting": weighting, "channel": channel, "inflow": inflow}
        cells = table.sel(labels)
        rows.append(
            labels
            | {name: cells[name].item() for name in first}
            | {"baseline": summary.attrs.get("baseline", ""), "format_version": FORMAT_VERSION}
            | {name: cells[name].item() for name in later}
            | {"description": names[channel]}
            | {name: cells[name].item() if name in cells and weighting == "miner" else math.nan for name in by_miner}
        )
    return rows


def channel_descriptions(summary: xr.Dataset) -> dict[str, str]:
    """Each channel's plain name, or "" if its series has none."""
    return {
        str(name): plain_name(str(series))
        for name, series in zip(summary.channel.values, summary.series.values, strict=True)
    }


def labelled(summary: xr.Dataset, attribute: str) -> list[tuple[str, str]]:
    """The lines of the attribute `simulated` or `assumed`, each as its label and its text."""
    return [line.partition(": ")[::2] for line in summary.attrs.get(attribute, "").splitlines()]


def made_line(summary: xr.Dataset) -> str:
    return f"zetaload {summary.zetaload_version}, {summary.history[:16].replace('T', ' ')} UTC"


def meaning_line(summary: xr.Dataset) -> str:
    covered = f"The wind speed bins cover {float(summary.wind_probability.sum()):.0%}"
    if has_load_cases(summary):
        covered = f"The load cases cover {1 - float(summary.unsimulated_share):.0%}"
    return (
        f"A lifetime damage-equivalent load (DEL) is the load range that does the fatigue damage of "
        f"{summary.lifetime_seconds / SECONDS_PER_YEAR:g} years in {summary.reference_cycles:,.0f} cycles, for the "
        f"Woehler exponent m. {covered} of the time."
    )


def summary_text(summary: xr.Dataset) -> str:
    findings = [*comparison_lines(summary), *equivalent_stability_lines(summary), *method_lines(summary)]
    blocks = [
        [made_line(summary), *textwrap.wrap(TERMS, _WIDTH)],
        _section("Simulated", labelled(summary, "simulated")),
        _section("Assumed", labelled(summary, "assumed")),
        [*textwrap.wrap(meaning_line(summary), _WIDTH), "Lifetime DELs by Miner's rule, with 95 % seed intervals:"],
        _table(summary),
        findings,
        *([f"{table.title}:", *_aligned([table.header, *table.rows])] for table in life_tables(summary)),
        cautions(summary),
    ]
    return "\n\n".join("\n".join(lines) for lines in blocks if lines) + "\n"


def _section(title: str, pairs: list[tuple[str, str]]) -> list[str]:
    return [title, *(f"  {label}: {text}" for label, text in pairs)] if pairs else []


def _table(summary: xr.Dataset) -> list[str]:
    baseline, with_neutral = summary.attrs.get("baseline"), neutral_inflows(summary)
    header = ["channel", "", "m", "inflow", "DEL", ""]
    table = [[*header, "ratio to neutral" if with_neutral else "", f"ratio to {baseline}" if baseline else ""]]
    for row in lifetime_rows(summary):
        if row["weighting"] == "miner":
            described = row["description"] if row["inflow"] == summary.inflow[0] else ""
            cells = (
                row["channel"],
                described,
                f"{row['wohler']:g}",
                row["inflow"],
                with_interval(row, "lifetime_del"),
            )
            neutral = with_interval(row, "lifetime_ratio_to_neutral") if row["inflow"] in with_neutral else ""
            ratio = with_interval(row, "lifetime_ratio") if row["inflow"] != baseline else ""
            table.append([*map(str, cells), str(row["unit"]), neutral, ratio])
    return _aligned(table)


def _aligned(table: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return ["  " + "  ".join(map(str.ljust, cells, widths)).rstrip() for cells in table]


def neutral_inflows(summary: xr.Dataset) -> list[str]:
    """Those that depend on stability and have a ratio to neutral."""
    known = summary.lifetime_ratio_to_neutral.notnull().any(("weighting", "channel")) & (summary.uses_stability == 1)
    return [*map(str, summary.inflow.values[known.values])]


def comparison_lines(summary: xr.Dataset) -> list[str]:
    """What stability itself does to the first channel, which the ratio to the baseline is easily taken for."""
    baseline, channel, lines = summary.attrs.get("baseline"), summary.channel.values[0], []
    for inflow in neutral_inflows(summary):
        part = (
            summary[["lifetime_ratio_to_neutral", "lifetime_ratio"]]
            .sel(inflow=inflow, weighting="miner")
            .isel(channel=0)
        )
        to_neutral, to_baseline = (100 * (float(ratio) - 1) for ratio in part.values())
        line = f"{inflow}: against the same air held neutral, stability changes {channel} by {to_neutral:+z.1f} %."
        if baseline not in (None, inflow):
            line += f" The {to_baseline:+z.1f} % against {baseline} also holds the two inflows' other differences."
        lines.append(line)
    return lines


def with_interval(row: dict[str, str | float], name: str) -> str:
    """A load has four digits, and a ratio three decimals."""
    value, low, high = (float(row[name + end]) for end in ("", "_low", "_high"))
    if math.isnan(value):
        return ""
    is_load = name == "lifetime_del" and value > 0
    decimals = max(3 - max(math.floor(math.log10(value)), -1), 0) if is_load else 3
    form = f".{decimals}f" if value < LARGEST_PLAIN else ".3e"
    interval = "" if math.isnan(low) else f" ({low:{form}} to {high:{form}})"
    return f"{value:{form}}{interval}"


def swept_inflows(summary: xr.Dataset) -> list[str]:
    """Those that have an equivalent stability."""
    swept = summary.equivalent_zeta_crossings.notnull().any(("weighting", "wind_speed", "channel"))
    return [*map(str, summary.inflow.values[swept.values])]


def method_lines(summary: xr.Dataset) -> list[str]:
    if summary.sizes.get("stability_method", 0) < 2:
        return []
    lines = []
    for inflow in swept_inflows(summary):
        loads = summary.lifetime_del_by_method.sel(inflow=inflow, weighting="miner").isel(channel=0)
        listed = ", ".join(f"{load.stability_method.item()} {float(load):.5g}" for load in loads)
        lines.append(f"{inflow}: the lifetime DEL of {loads.channel.item()} by stability method is {listed}.")
    return lines


def equivalent_stability_lines(summary: xr.Dataset) -> list[str]:
    first = summary.sel(weighting="miner").isel(channel=0)
    lines = []
    for inflow in swept_inflows(summary):
        worst = first.sel(inflow=inflow).isel(wind_speed=first.damage_share.sel(inflow=inflow).values.argmax())
        lines.append(
            f"{inflow}: {worst.channel.item()} takes most damage{in_production(summary)} at "
            f"{float(worst.wind_speed):g} m/s, where the equivalent zeta is {float(worst.equivalent_zeta):z.2f} and "
            f"the site's mean {float(worst.mean_zeta):z.2f}."
        )
    return lines
