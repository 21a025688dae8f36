"""Where the life's damage comes from, and where around a section it is done."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from zetaload.campaign.summary.damage.tables import figure as figure_text
from zetaload.campaign.summary.damage.tables import has_load_cases
from zetaload.report.labels import channel_labels
from zetaload.report.plots.style import add_legend, channel_panels, inflow_style, load_case_style

_LEAST_LABELLED = 5  # per cent
_MOST_BAND = 1.4  # times the largest value; a wider interval is cut off
_MOST_BARS = 30
_MOST_ROSES_IN_A_ROW = 4
_COMPASS = ("N", "45°", "E", "135°", "S", "225°", "W", "315°")
_BLADE = ("0°, suction side", "45°", "90°\ntrailing\nedge", "135°", "pressure side", "225°", "leading\nedge", "315°")


def damage_by_load_case(summary: xr.Dataset) -> dict[str, Figure]:
    """For each inflow: a bar of the time, and one of each channel's damage."""
    return {name: _share_bars(part, name) for name, part in _by_inflow(summary).items()}


def damage_by_speed(summary: xr.Dataset) -> dict[str, Figure]:
    """For each inflow: each channel's damage against wind speed, with the load cases stacked."""
    return {name: _speed_bars(part, name) for name, part in _by_inflow(summary).items()}


def _by_inflow(summary: xr.Dataset) -> dict[str, xr.Dataset]:
    return {str(name): summary.sel(inflow=name) for name in summary.inflow.values if has_load_cases(summary)}


def _share_bars(part: xr.Dataset, inflow: str) -> Figure:
    part = part.isel(channel=slice(_MOST_BARS))
    labels = [f"{label}, m = {m:g}" for label, m in zip(channel_labels(part).values(), part.wohler.values, strict=True)]
    shares = 100 * np.column_stack((part.time_share.values, part.load_case_damage_share.values))
    places, height = np.append(-0.5, 1 + np.arange(len(labels))), 0.36 * len(labels) + 2.8
    figure = Figure(figsize=(11, height))
    axes = figure.subplots(gridspec_kw={"left": 0.36, "right": 0.97, "top": 1 - 0.7 / height, "bottom": 1.3 / height})
    figure.suptitle(f"Time and damage by load case, inflow {inflow}\nSite: {part.site}", parse_math=False)
    for index, (own, left) in enumerate(zip(shares, shares.cumsum(axis=0) - shares, strict=True)):
        bars = axes.barh(places, own, left=left, **load_case_style(part, index))
        texts = [f"{share:.0f}" if share >= _LEAST_LABELLED else "" for share in own]
        axes.bar_label(bars, texts, label_type="center", size="small")
    axes.set_yticks(places, ["share of the time", *labels], size="small")
    axes.set(xlim=(0, 100), ylim=(places[-1] + 0.6, -1.1), xlabel="share (%)")
    add_legend(figure, axes)
    return figure


def _speed_bars(part: xr.Dataset, inflow: str) -> Figure:
    title = f"Damage by wind speed and load case, inflow {inflow}"
    figure, panels = channel_panels(part, title, "wind speed (m/s)")
    places = np.arange(part.life_wind_speed.size)
    for axes, channel in panels:
        shares = 100 * channel.load_case_damage_by_speed.values
        for index, (own, bottom) in enumerate(zip(shares, shares.cumsum(axis=0) - shares, strict=True)):
            axes.bar(places, np.where(own > 0, own, np.nan), bottom=bottom, **load_case_style(part, index))
        named = places[:: 1 + places.size // 13]
        axes.set_xticks(named, [f"{speed:g}" for speed in part.life_wind_speed.values[named]], size="x-small")
        axes.set(ylabel="share of the damage (%)", xlim=(-0.6, places.size - 0.4), axisbelow=True)
        axes.set_ylim(0, 1.05 * shares.sum(axis=0).max() or 1)
    add_legend(figure, *(axes for axes, _ in panels))
    return figure


def roses(summary: xr.Dataset) -> dict[str, Figure]:
    """The roses of the DEL and, of those sections that have a curve, of the damage."""
    figures = {}
    if "rose_del" in summary:
        figures["DEL"] = _roses(summary, "rose_del", "Lifetime DEL")
    if "rose_damage" in summary:
        with_curve = summary.isel(rose=np.isfinite(summary.rose_damage_angle.values[0]))
        figures["damage"] = _roses(with_curve, "rose_damage", "Miner's damage")
    return figures


def _roses(summary: xr.Dataset, name: str, title: str) -> Figure:
    columns = min(summary.rose.size, _MOST_ROSES_IN_A_ROW)
    rows = -(-summary.rose.size // columns)
    width, height = max(4.6 * columns, 7), 4.7 * rows + 1
    figure = Figure(figsize=(width, height))
    margins = {"left": 0.8 / width, "right": 1 - 0.8 / width, "top": 1 - 1.65 / height, "bottom": 0.8 / height}
    grid = figure.add_gridspec(rows, columns, wspace=0.5, hspace=0.5, **margins)
    heading = f"{title} around each section, with its worst point\nSite: {summary.site}"
    figure.suptitle(heading, y=1 - 0.1 / height, parse_math=False)
    for index in range(summary.rose.size):
        _draw_rose(figure.add_subplot(grid[index], projection="polar"), summary.isel(rose=index), name)
    add_legend(figure, figure.axes[0])
    return figure


def _draw_rose(axes: Any, rose: xr.Dataset, name: str) -> None:
    angles = np.radians(np.concatenate((rose.rose_angle.values, rose.rose_angle.values + 180, [360])))
    for index, inflow in enumerate(rose.inflow.values):
        value, low, high = (np.resize(rose[name + end].values[index], angles.size) for end in ("", "_low", "_high"))
        style, worst = inflow_style(index), int(value.argmax())
        axes.plot(angles, value, label=inflow, markevery=[worst, worst + rose.rose_angle.size], **style)
        axes.fill_between(angles, low, high, color=style["color"], alpha=0.15, linewidth=0)
    largest, channel = float(rose[name].max()), rose.sel(channel=rose.rose_channel.item())
    top = np.fmin(rose[f"{name}_high"].max(), _MOST_BAND * largest) if rose[f"{name}_high"].notnull().any() else largest
    axes.set(theta_zero_location="N", theta_direction=-1, ylim=(0, 1.08 * float(top) or 1), rlabel_position=157)
    axes.set_thetagrids(range(0, 360, 45), _COMPASS if rose.rose_is_support else _BLADE, size="small")
    axes.yaxis.set_major_locator(MaxNLocator(4, prune="both"))
    axes.yaxis.set_major_formatter("{x:g}")
    axes.tick_params(axis="y", labelsize="x-small")
    axes.tick_params(axis="x", pad=9)
    axes.grid(alpha=0.4)
    kind = f" {channel.unit.item()}, m = {float(channel.wohler):g}" if name == "rose_del" else ""
    axes.set_title(f"{rose.rose.item()}\nup to {figure_text(largest)}{kind}", size="medium", pad=12, parse_math=False)
