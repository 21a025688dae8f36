"""Across the operating range: where the damage is done, and how the turbine ran."""

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from zetaload.campaign.summary.damage.tables import in_production
from zetaload.report.labels import channel_label
from zetaload.report.motions import motions_by_speed
from zetaload.report.plots.style import add_legend, channel_panels, inflow_style, panel_grid, set_panel_title

_POWER_CURVE_CHANNELS = ("genpwr", "rotspeed", "bldpitch1")


def del_against_wind_speed(summary: xr.Dataset) -> Figure:
    title = f"Short-term DEL (lines) and share of the lifetime damage (bars){in_production(summary)}, by Miner's rule"
    figure, panels = channel_panels(summary.sel(weighting="miner"), title, "wind speed (m/s)")
    speeds, inflows = summary.wind_speed.values, summary.inflow.values
    width = 0.7 * (np.diff(speeds).min() if speeds.size > 1 else 1.0) / inflows.size
    for axes, channel in panels:
        share_axes = axes.twinx()
        for index, name in enumerate(inflows):
            style, places = inflow_style(index), speeds + (index - (inflows.size - 1) / 2) * width
            axes.plot(speeds, channel.del_by_speed[index], label=name, **style)
            share_axes.bar(places, 100 * channel.damage_share[index], width, color=style["color"], alpha=0.3)
        axes.set(ylabel=f"1 Hz DEL ({channel.unit.item()})", ylim=(0, 1.08 * float(channel.del_by_speed.max()) or 1))
        # The bars keep to the lower half, clear of the lines.
        share_axes.set(ylabel="damage (%)", ylim=(0, min(200 * float(channel.damage_share.max()), 100) or 1))
    add_legend(figure, panels[0][0])
    return figure


def power_curve(summary: xr.Dataset) -> Figure | dict[str, Figure]:
    recorded = {name.casefold(): name for name in summary.motion.values} if "motion" in summary.dims else {}
    if not (names := [recorded[code] for code in _POWER_CURVE_CHANNELS if code in recorded]):
        return {}
    title = "Power curve of the simulated cases\nLines are means, and bands one standard deviation in time"
    figure, panels = panel_grid(len(names), title, "wind speed (m/s)")
    motions, speeds = motions_by_speed(summary), summary.wind_speed.values
    for axes, name in zip(panels, names, strict=True):
        for index, inflow in enumerate(summary.inflow.values):
            part, style = motions.sel(inflow=inflow, motion=name), inflow_style(index)
            mean, std = part.motion_mean, part.motion_std
            style.update(markersize=5 + 2 * index, markerfacecolor="none")  # the inflows' curves nearly coincide
            axes.plot(speeds, mean, label=inflow, linewidth=1, **style)
            axes.fill_between(speeds, mean - std, mean + std, color=style["color"], alpha=0.15, linewidth=0)
        set_panel_title(axes, channel_label(name, separator="\n"))
        axes.set_ylabel(summary.motion_unit.sel(motion=name).item(), parse_math=False)
    add_legend(figure, panels[0])
    return figure
