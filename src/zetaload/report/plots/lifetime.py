"""The lifetime DELs of the inflows side by side, and how they settle as seeds are added."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from zetaload.campaign.summary.damage.tables import in_production
from zetaload.campaign.summary.text import neutral_inflows
from zetaload.fatigue.uncertainty import seed_interval, weigh
from zetaload.fatigue.uneven_seeds import even_seeds
from zetaload.report.plots.style import add_legend, channel_panels, inflow_style

_WEIGHTING_WORDS = {"miner": "by Miner's rule", "linear": "by the linear sum (only to compare with papers)"}
_BAR_HEIGHT = 0.42
_MOST_LABELLED_BARS = 7
_MOST_POINTS = 20
_LEAST_SEEDS_FOR_A_BAND = 3  # that of two is so wide that it would flatten the rest


class _Bar(NamedTuple):
    place: int
    """The inflow's place in the config."""
    load: float
    interval: tuple[float, float] | None
    """None for the inflow held neutral."""
    text: str


def lifetime_comparison(summary: xr.Dataset, weighting: str = "miner") -> Figure:
    title = f"Lifetime DEL {_WEIGHTING_WORDS[weighting]}" + ", with its 95 % seed interval" * (summary.seed.size > 1)
    figure, panels = channel_panels(summary.sel(weighting=weighting), title, "")
    with_neutral = neutral_inflows(summary)
    for axes, channel in panels:
        bars = list(_bars(channel, with_neutral))
        for row, bar in enumerate(bars):
            _draw_bar(axes, row, bar, summary.inflow.values[bar.place])
            if len(bars) <= _MOST_LABELLED_BARS:
                axes.annotate(bar.text, (0, row - _BAR_HEIGHT / 2), (2, 3), textcoords="offset points", size="small")
        axes.set(xlabel=f"lifetime DEL ({channel.unit.item()})", yticks=[], ylim=(len(bars) - 0.6, -0.8))
        axes.xaxis.set_major_locator(MaxNLocator(4))
        axes.set_axisbelow(True)
    add_legend(figure, panels[0][0])
    return figure


def linear_comparison(summary: xr.Dataset) -> Figure:
    return lifetime_comparison(summary, "linear")


def _bars(channel: xr.Dataset, with_neutral: list[str]) -> Iterator[_Bar]:
    baseline = channel.attrs.get("baseline")
    for place, name in enumerate(channel.inflow.values):
        part = channel.isel(inflow=place)
        load, low, high = (float(part[f"lifetime_del{end}"]) for end in ("", "_low", "_high"))
        to_neutral, ratios = float(part.lifetime_ratio_to_neutral), []
        if name in with_neutral:
            ratios.append(f"to neutral {to_neutral:.3f}")
        if baseline not in (None, name):
            ratios.append(f"to {baseline} {float(part.lifetime_ratio):.3f}")
        yield _Bar(place, load, (low, high), f"ratio {', '.join(ratios)}" if ratios else name)
        if name in with_neutral and to_neutral > 0:
            yield _Bar(place, load / to_neutral, None, "the same air held neutral")


def _draw_bar(axes: Axes, row: int, bar: _Bar, name: str) -> None:
    colour = inflow_style(bar.place)["color"]
    if bar.interval is None:
        axes.barh(row, bar.load, _BAR_HEIGHT, color="white", edgecolor=colour, hatch="///", label=f"{name}, neutral")
    else:
        axes.barh(row, bar.load, _BAR_HEIGHT, color=colour, label=name)
        axes.plot(bar.interval, (row, row), color="black", marker="|", linewidth=1)


def lifetime_by_method(summary: xr.Dataset) -> Figure | dict[str, Figure]:
    if "stability_method" not in summary.dims:
        return {}
    figure, panels = channel_panels(summary, "Lifetime DEL by Miner's rule under each stability method", "")
    methods = summary.stability_method.values
    for axes, channel in panels:
        for index, name in enumerate(summary.inflow.values):
            part = channel.isel(inflow=index).sel(weighting="miner")
            load, low, high = (part[f"lifetime_del_by_method{end}"].values for end in ("", "_low", "_high"))
            places = np.arange(methods.size) + 0.4 * ((index + 0.5) / summary.inflow.size - 0.5)
            axes.errorbar(places, load, (load - low, high - load), linestyle="none", label=name, **inflow_style(index))
        axes.set_xticks(range(methods.size), [name.replace("-", "\n") for name in methods], fontsize="small")
        axes.set(ylabel=f"lifetime DEL ({channel.unit.item()})", xlim=(-0.5, methods.size - 0.5))
    add_legend(figure, panels[0][0])
    return figure


def lifetime_against_seeds(summary: xr.Dataset) -> Figure | dict[str, Figure]:
    seeds = int(summary.seed_share.count("seed").where(lambda count: count > 0).min())
    if seeds < 2:
        return {}
    title = f"Lifetime DEL{in_production(summary)} from the first seeds against that from all, with its 95 % interval"
    figure, panels = channel_panels(summary, title, "number of seeds")
    counts = np.unique(np.linspace(1, seeds, _MOST_POINTS).round().astype(int))
    probability = summary.wind_probability.values[:, None] * summary.stability_probability.values
    for axes, channel in panels:
        wohler = float(channel.wohler)
        even = even_seeds(channel.del_1hz.values, summary.seed_share.values, wohler)
        for index, name in enumerate(summary.inflow.values):
            loads, style = even[index], inflow_style(index)
            simulated = np.isfinite(loads[..., 0])
            weighted = (weigh(loads[simulated][:, :n], probability[index][simulated], wohler, wohler) for n in counts)
            intervals = np.array([*map(seed_interval, weighted)])
            change, low, high = 100 * (intervals.T / (intervals[-1, 0] or np.nan) - 1)
            axes.plot(counts, change, label=name, **style)
            shown = counts >= _LEAST_SEEDS_FOR_A_BAND
            axes.fill_between(counts[shown], low[shown], high[shown], color=style["color"], alpha=0.2, linewidth=0)
            axes.vlines(counts[-1], low[-1], high[-1], color=style["color"], alpha=0.5)
        axes.xaxis.set_major_locator(MaxNLocator(6, integer=True, min_n_ticks=1))
        axes.set_ylabel("change (%)")
    add_legend(figure, panels[0][0])
    return figure
