"""The report's tables: what stands in their cells. `pages` turns that into HTML."""

import math

import xarray as xr
from markupsafe import Markup

from zetaload.campaign.jobs.run_times import StageCost
from zetaload.campaign.summary.cautions import cautions
from zetaload.campaign.summary.damage.tables import extreme_runs, figure, interval_text, life_tables
from zetaload.campaign.summary.text import (
    TERMS,
    comparison_lines,
    equivalent_stability_lines,
    labelled,
    lifetime_rows,
    made_line,
    meaning_line,
    method_lines,
    neutral_inflows,
    swept_inflows,
    with_interval,
)
from zetaload.report.labels import channel_label, channel_labels
from zetaload.report.motions import motions_by_speed
from zetaload.report.pages import listing, render, table
from zetaload.site.text import report_lines

_WARNING = "Warning: "
_DAMAGE_SPLITS = {
    "damage_by_load_case": "load case",
    "damage_by_speed": "wind speed (m/s)",
    "damage_by_stability": "zeta",
}


def headline(summary: xr.Dataset) -> Markup:
    """The report's first page."""
    lines = cautions(summary)
    return render(
        "headline.html",
        site=summary.site,
        made=made_line(summary),
        warnings=[line.removeprefix(_WARNING) for line in lines if line.startswith(_WARNING)],
        terms=TERMS,
        meaning=meaning_line(summary),
        table=table(*_lifetime_cells(summary, "miner")),
        findings=[*comparison_lines(summary), *equivalent_stability_lines(summary), *method_lines(summary)],
        life_tables={one.title: table(one.header, one.rows) for one in life_tables(summary)},
        notes=[line for line in lines if not line.startswith(_WARNING)],
        sections={
            "What was simulated": labelled(summary, "simulated"),
            "What was assumed": labelled(summary, "assumed"),
        },
    )


def lifetime_table(summary: xr.Dataset) -> Markup:
    rows = []
    for weighting in summary.weighting.values:
        header, cells = _lifetime_cells(summary, weighting)
        rows += [[weighting, *row] for row in cells]
    return table(["weighting", *header], rows)


def _lifetime_cells(summary: xr.Dataset, weighting: str) -> tuple[list[str], list[list[str]]]:
    """The header and the rows. A channel is named in its first row, and a ratio that no inflow has gets no column."""
    baseline, with_neutral, labels = summary.attrs.get("baseline"), neutral_inflows(summary), channel_labels(summary)
    rows = []
    for row in lifetime_rows(summary.sel(weighting=[weighting])):
        inflow, is_first = str(row["inflow"]), row["inflow"] == summary.inflow[0]
        cells = {
            "channel": labels[str(row["channel"])] if is_first else "",
            "m": f"{row['wohler']:g}" if is_first else "",
            "inflow": inflow,
            "lifetime DEL": f"{with_interval(row, 'lifetime_del')} {row['unit']}",
        }
        if with_neutral:
            cells["ratio to neutral"] = with_interval(row, "lifetime_ratio_to_neutral") * (inflow in with_neutral)
        if baseline and summary.inflow.size > 1:
            cells[f"ratio to {baseline}"] = with_interval(row, "lifetime_ratio") * (inflow != baseline)
        rows.append(cells)
    return list(rows[0]), [list(cells.values()) for cells in rows]


def site_table(summary: xr.Dataset) -> Markup:
    columns = (summary[name].values for name in ("wind_speed", "wind_probability", "mean_zeta", "stability_coverage"))
    rows = (
        [speed, f"{share:.1%}", _zeta(zeta), "" if math.isnan(covered) else f"{covered:.1%}"]
        for speed, share, zeta, covered in zip(*columns, strict=True)
    )
    return table(["wind speed (m/s)", "time", "mean zeta", "covered"], rows, f"Site: {summary.site}")


def equivalent_stability_table(summary: xr.Dataset) -> dict[str, Markup]:
    tables = {}
    for inflow in swept_inflows(summary):
        part = summary.sel(inflow=inflow, weighting="miner")
        ends = zip(*(part[f"equivalent_zeta{end}"].values for end in ("", "_low", "_high")), strict=True)
        rows = (
            [speed, f"{mean:z.2f}", *map(_zeta, *cells)]
            for speed, mean, cells in zip(part.wind_speed.values, part.mean_zeta.values, ends, strict=True)
        )
        tables[str(inflow)] = table(["wind speed (m/s)", "site mean", *channel_labels(summary).values()], rows)
    return tables


def motions_table(summary: xr.Dataset) -> dict[str, Markup]:
    if "motion" not in summary.dims:
        return {}
    tables, motions = {}, motions_by_speed(summary)
    for inflow in summary.inflow.values:
        figures = motions.sel(inflow=inflow).to_dataarray().transpose("motion", "wind_speed", "variable").values
        rows = (
            [channel_label(motion), unit, speed, *(f"{figure:.4g}" for figure in row)]
            for motion, unit, by_speed in zip(summary.motion.values, summary.motion_unit.values, figures, strict=True)
            for speed, row in zip(summary.wind_speed.values, by_speed, strict=True)
        )
        tables[str(inflow)] = table(["channel", "unit", "wind speed (m/s)", "mean", "std", "min", "max"], rows)
    return tables


def damage_tables(summary: xr.Dataset) -> dict[str, Markup]:
    """For each inflow, the damage by load case, wind speed and stability, with a column for each channel."""
    if "damage" not in summary:
        return {}
    with_curve, tables = summary.isel(channel=summary.stress_per_load.notnull().values), {}
    for inflow in summary.inflow.values:
        part, parts = with_curve.sel(inflow=inflow), []
        for name, heading in _DAMAGE_SPLITS.items():
            axis, split = part[name].dims[0], part[[name, f"{name}_low", f"{name}_high"]]
            rows = (
                [label, *(interval_text(split.sel({axis: label, "channel": one}), name) for one in part.channel.values)]
                for label in part[axis].values.tolist()
            )
            parts.append(table([heading, *channel_labels(part).values()], rows))
        tables[str(inflow)] = Markup("<br>\n").join(parts)
    return tables


def extremes_tables(summary: xr.Dataset) -> dict[str, Markup]:
    tables = {}
    for row, inflow in enumerate(summary.inflow.values if "extreme_max" in summary else ()):
        rows = (
            [
                label if end == "min" else "",
                end,
                f"{figure(summary[f'extreme_{end}'].values[row, column], 4)} {summary.unit.values[column]}",
                extreme_runs(summary, end)[row, column],
            ]
            for column, label in enumerate(channel_labels(summary).values())
            for end in ("min", "max")
        )
        tables[str(inflow)] = table(["channel", "", "value", "run"], rows)
    return tables


def mast_notes(site: xr.Dataset) -> Markup:
    return listing("\n".join(report_lines(site)))


def run_times_table(costs: dict[str, StageCost]) -> Markup:
    total = sum(cost.cpu_seconds for cost in costs.values())
    rows = (
        [step, str(jobs), f"{cpu:,.1f}", f"{cpu / total:.0%}", f"{start:,.1f}", f"{longest:,.1f}", f"{memory:.0f}"]
        for step, (jobs, cpu, start, longest, memory) in costs.items()
    )
    return table(["stage", "jobs", "CPU s", "share", "of it to start (s)", "longest job (s)", "peak MB"], rows)


def config_listing(summary: xr.Dataset) -> Markup:
    return listing(summary.attrs["config"], f"zetaload {summary.zetaload_version}")


def _zeta(value: float, low: float = math.nan, high: float = math.nan) -> str:
    interval = "" if math.isnan(low) else f" ({low:z.2f} to {high:z.2f})"
    return "" if math.isnan(value) else f"{value:z.2f}{interval}"
