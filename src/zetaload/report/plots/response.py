"""The series of a few cases, and their spectra."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from numpy.typing import NDArray

from zetaload.report.labels import channel_label
from zetaload.report.plots.style import add_legend, inflow_style, panel_grid, set_panel_title

_BANDS = 150
_SHOWN_SECONDS = 120
_HARMONICS = (1, 3)


class Response(NamedTuple):
    """Some seeds of one inflow at one stability, without their transient."""

    inflow: str
    place: int
    """The inflow's place in the config, which sets its colour."""
    zeta: float | None
    """None if the inflow ignores stability."""
    dt: float
    channels: Mapping[str, NDArray[np.float64]]
    """Each over (seed, time)."""


def spectra(
    responses: Sequence[Response], units: Mapping[str, str], wind_speed: float, rotor_hertz: float | None
) -> Figure:
    """A panel for each channel in `units`. `rotor_hertz` is the rotor's mean turns a second, if known."""
    title = f"Response spectra at {wind_speed:g} m/s"
    if rotor_hertz:
        title += f"\n1P is once for each turn of the rotor ({rotor_hertz:.3f} Hz), and 3P is three times"
    figure, panels = panel_grid(len(units), title, "frequency (Hz)")
    for axes, (channel, unit) in zip(panels, units.items(), strict=True):
        peak = 0.0
        for response in responses:
            hertz, density = band_spectrum(response.channels[channel], response.dt)
            label = response.inflow + ("" if response.zeta is None else f", {_stability_text(response.zeta)}")
            axes.plot(hertz, density, label=label, color=_shade(response), linewidth=1)
            peak = max(peak, density.max())
        axes.set(xscale="log", yscale="log" if peak else "linear", ylim=(1e-8 * peak, 10 * peak or 1))
        axes.set_ylabel(f"spectral density (({unit})²/Hz)", parse_math=False)
        set_panel_title(axes, channel_label(channel, separator="\n"))
        if rotor_hertz:
            _mark_harmonics(axes, rotor_hertz)
    add_legend(figure, panels[0])
    return figure


def _mark_harmonics(axes: Axes, rotor_hertz: float) -> None:
    for harmonic in _HARMONICS:
        hertz = harmonic * rotor_hertz
        axes.axvline(hertz, color="black", linestyle=":", linewidth=0.8, zorder=1)
        axes.text(1.08 * hertz, 0.98, f"{harmonic}P", transform=axes.get_xaxis_transform(), va="top", size="small")


def _shade(response: Response) -> NDArray[np.float64]:
    """The inflow's colour: lighter if unstable and darker if stable."""
    colour, zeta = np.array(to_rgb(inflow_style(response.place)["color"])), response.zeta or 0
    return 0.45 * colour + 0.55 * (zeta < 0) if zeta else colour


def _stability_text(zeta: float) -> str:
    return "neutral" if zeta == 0 else f"zeta {zeta:g} ({'unstable' if zeta < 0 else 'stable'})"


def time_series(responses: Sequence[Response], units: Mapping[str, str], wind_speed: float) -> Figure:
    """The start of the first seed: a row for each channel in `units`, and a column for each stability."""
    zetas = sorted({response.zeta or 0.0 for response in responses})
    width, height = max(4.6 * len(zetas) + 1.2, 8), 1.65 * len(units) + 1.7
    figure = Figure(figsize=(width, height))
    figure.suptitle(f"Time series of one seed at {wind_speed:g} m/s", y=1 - 0.1 / height)
    margins = {"left": 1 / width, "right": 1 - 0.2 / width, "bottom": 0.95 / height, "top": 1 - 1 / height}
    spacing = {"wspace": 0.08, "hspace": 0.34}
    rows = figure.subplots(
        len(units), len(zetas), sharex=True, sharey="row", squeeze=False, gridspec_kw=margins | spacing
    )
    for row, (channel, unit) in zip(rows, units.items(), strict=True):
        for response in responses:
            values = response.channels[channel][0, : round(_SHOWN_SECONDS / response.dt) + 1]
            style = {"color": inflow_style(response.place)["color"], "linewidth": 0.8, "label": response.inflow}
            row[zetas.index(response.zeta or 0.0)].plot(response.dt * np.arange(values.size), values, **style)
        row[0].set_title(channel_label(channel), loc="left", fontsize="medium", y=0.98, parse_math=False)
        row[0].set_ylabel(unit, parse_math=False)
        row[0].yaxis.set_major_formatter("{x:g}")  # a common factor above the axis would run into the title
    for top, bottom, zeta in zip(rows[0], rows[-1], zetas, strict=True):
        top.text(0.5, 1.3, _stability_text(zeta), transform=top.transAxes, ha="center", weight="bold")
        bottom.set_xlabel("time after the transient (s)")
    for axes in rows.flat:
        axes.grid(alpha=0.25)
        axes.margins(x=0)
    add_legend(figure, *rows[0])
    return figure


def band_spectrum(values: NDArray[np.float64], dt: float) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The one-sided density of series over (seed, time), in bands that are evenly wide on a logarithmic axis."""
    window = np.hanning(values.shape[1] + 2)[1:-1]
    coefficients = np.fft.rfft((values - values.mean(axis=1, keepdims=True)) * window)[:, 1:]
    density = 2 * dt * (np.abs(coefficients) ** 2).mean(axis=0) / (window**2).sum()
    edges = np.unique(np.geomspace(1, density.size + 1, _BANDS).round().astype(int)) - 1
    hertz = np.fft.rfftfreq(values.shape[1], dt)[1:]
    return np.add.reduceat(hertz, edges[:-1]) / np.diff(edges), np.add.reduceat(density, edges[:-1]) / np.diff(edges)
