"""What the figures share: a panel for each channel, colours, titles and saving.

One colour stands for one thing in all figures: inflows, stabilities, wind speeds and all else each have their own.
"""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from numpy.typing import ArrayLike, NDArray

from zetaload.files.atomic import atomic_path
from zetaload.files.versions import FORMAT_VERSION
from zetaload.report.labels import channel_labels

_MOST_PANELS = 12
# Okabe and Ito's colours and some of Paul Tol's, which stay apart under colour blindness.
_INFLOW_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
_OTHER_COLOURS = ("#000000", "#999933", "#882255", "#44AA99", "#888888", "#332288")
# Paul Tol's light colours, on which black text can be read. Production, which fills most of a bar, is grey.
_LOAD_CASE_COLOURS = ("#DDDDDD", "#77AADD", "#EE8866", "#EEDD88", "#FFAABB", "#99DDFF", "#44BB99", "#BBCC33", "#AAAA00")
_HATCHES = ("", "///", "...")
_STABILITY_COLOURS = LinearSegmentedColormap.from_list(
    "stability", ("#5C3A0A", "#B8935A", "#E4E4E4", "#9D86C4", "#452A7A")
)
_SPEED_COLOURS = LinearSegmentedColormap.from_list("wind speed", ("#C8C8C8", "#1A1A1A"))
_MARKERS = "os^Dv<>P"
_SPEED_LINES = (("-", "^"), ("--", "o"), (":", "x"))


def inflow_style(index: int) -> dict[str, Any]:
    """The colour and marker of an inflow, by its place in the config. Nothing but an inflow takes these colours."""
    return _style(_INFLOW_COLOURS, index)


def series_style(index: int) -> dict[str, Any]:
    """The colour and marker of a curve that stands for no inflow, stability or wind speed."""
    return _style(_OTHER_COLOURS, index)


def load_case_style(summary: xr.Dataset, index: int) -> dict[str, Any]:
    """The fill and the label of a load case's bars, by its place in the summary."""
    turn, place = divmod(index, len(_LOAD_CASE_COLOURS))
    fill = {"color": _LOAD_CASE_COLOURS[place], "hatch": _HATCHES[turn % len(_HATCHES)]}
    label = summary.load_case.values[index].lstrip("_")  # a legend would leave such a name out
    return fill | {"edgecolor": "#555555", "linewidth": 0.4, "label": label}


def _style(colours: tuple[str, ...], index: int) -> dict[str, Any]:
    return {"color": colours[index % len(colours)], "marker": _MARKERS[index % len(_MARKERS)], "markersize": 4}


def stability_colours(zetas: ArrayLike) -> NDArray[np.float64]:
    """For rising zetas: brown is unstable, grey neutral and purple stable. Close zetas stay apart, as rank counts."""
    values = np.asarray(zetas)
    ranks = np.where(values < 0, np.cumsum(np.sign(values[::-1]).clip(max=0))[::-1], np.cumsum(values > 0))
    return np.asarray(_STABILITY_COLOURS(0.5 + 0.5 * ranks / max(np.abs(ranks).max(), 1)))


def speed_colours(count: int) -> NDArray[np.float64]:
    """Greys for rising wind speeds, from light to dark."""
    return np.asarray(_SPEED_COLOURS(np.linspace(0, 1, count)))


def _speed_styles(summary: xr.Dataset) -> dict[float, dict[str, Any]]:
    """The dashes and marker of a few wind speeds, where the colour is the inflow's. The highest speed's is solid."""
    speeds = summary.wind_speed.values[::-1]
    shown = speeds[np.unique(np.linspace(0, speeds.size - 1, len(_SPEED_LINES)).round().astype(int))]
    return {
        speed: {"linestyle": dashes, "marker": marker, "linewidth": 1.3, "markersize": 5}
        for speed, (dashes, marker) in zip(shown.tolist(), _SPEED_LINES, strict=False)
    }


def speed_curves(summary: xr.Dataset) -> Iterator[tuple[int, dict[str, Any], float]]:
    """For each inflow at a few wind speeds: the inflow's index, the curve's style and the speed."""
    for index in range(summary.inflow.size):
        for speed, style in _speed_styles(summary).items():
            yield index, inflow_style(index) | style, speed


def add_speed_legend(figure: Figure, summary: xr.Dataset) -> None:
    """The legend of `speed_curves`."""
    axes = figure.axes[0]
    for index, name in enumerate(summary.inflow.values):
        axes.plot([], [], color=inflow_style(index)["color"], linewidth=5, label=name)
    for speed, style in _speed_styles(summary).items():
        axes.plot([], [], color="black", label=f"{speed:g} m/s", **style)
    add_legend(figure, axes)


def panel_grid(count: int, title: str, x_label: str) -> tuple[Figure, list[Axes]]:
    columns = 2 if count == 4 else math.ceil(count / math.ceil(count / 4))
    rows = math.ceil(count / columns)
    width, height = max(4.4 * columns, 8), 3.3 * rows + 1.4
    figure = Figure(figsize=(width, height))
    # Fixed margins in inches: a layout engine would double the time of drawing.
    grid = figure.add_gridspec(
        rows, columns, left=1 / width, right=1 - 0.7 / width, bottom=1.1 / height, top=1 - 1.15 / height
    )
    grid.update(wspace=0.54, hspace=0.52)
    figure.suptitle(title, y=1 - 0.1 / height, parse_math=False)
    panels = [figure.add_subplot(grid[index], xlabel=x_label) for index in range(count)]
    for axes in panels:
        axes.grid(alpha=0.25)
    return figure, panels


def channel_panels(summary: xr.Dataset, title: str, x_label: str) -> tuple[Figure, list[tuple[Axes, xr.Dataset]]]:
    """A figure with a panel for each of the first channels, and each panel's part of the summary."""
    count = min(summary.channel.size, _MOST_PANELS)
    if count < summary.channel.size:
        title += f" (first {count} of {summary.channel.size} channels)"
    figure, grid = panel_grid(count, f"{title}\nSite: {summary.site}", x_label)
    panels = [(axes, summary.isel(channel=index)) for index, axes in enumerate(grid)]
    for (axes, channel), label in zip(panels, channel_labels(summary, "\n").values(), strict=False):
        set_panel_title(axes, f"{label}, m = {float(channel.wohler):g}")
    return figure, panels


def set_panel_title(axes: Axes, title: str) -> None:
    axes.set_title(title, fontsize="medium", y=1, parse_math=False)


def add_legend(figure: Figure, *sources: Axes) -> None:
    """One legend below the panels, from the labels in `sources`."""
    entries: dict[str, Any] = {}
    for axes in sources:
        handles, labels = axes.get_legend_handles_labels()
        entries |= dict(zip(labels, handles, strict=True))
    if entries:
        columns = min(len(entries), int(figure.get_figwidth() / 1.7))
        legend = figure.legend(
            entries.values(), list(entries), loc="lower center", ncols=columns, frameon=False, fontsize="small"
        )
        for text in legend.get_texts():
            text.set_parse_math(False)


def save(figure: Figure, path: str | Path) -> None:
    with atomic_path(path) as partial:
        figure.savefig(partial, dpi=110, metadata={"format_version": str(FORMAT_VERSION)})
