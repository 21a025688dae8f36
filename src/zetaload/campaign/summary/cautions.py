"""What a reader of a summary must know before they trust it."""

import math
from collections.abc import Iterator

import xarray as xr

from zetaload.atmosphere.turbulence.base import equivalent_factor
from zetaload.campaign.summary.damage.tables import in_production

_LEAST_COVERAGE = 0.95
_TESTED_SEEDS = 6
_MOST_EXTRAPOLATED = 0.1
_LEAST_TIME = 0.5
_NEAR_CUT_IN, _FINE_STEP = 5, 2  # m/s
_MOST_IN_A_PEAK = 0.25


def cautions(summary: xr.Dataset) -> list[str]:
    """Lines that start with "Warning: " or "Note: ", the warnings first."""
    warnings = [*summary.attrs.get("warnings", "").splitlines(), *_warnings(summary)]
    return [*(f"Warning: {line}" for line in warnings), *(f"Note: {line}" for line in _notes(summary))]


def _warnings(summary: xr.Dataset) -> Iterator[str]:
    if (covered := float(summary.wind_probability.sum())) < _LEAST_TIME:
        yield f"the wind speeds cover only {covered:.0%} of the time, and the rest does no damage here; add speeds."
    thin = summary.stability_coverage[summary.stability_coverage < _LEAST_COVERAGE]
    if thin.size and summary.uses_stability.any():
        yield (
            f"at {', '.join(f'{speed:g}' for speed in thin.wind_speed.values)} m/s the zetas cover less than "
            f"{_LEAST_COVERAGE:.0%} of the site's stabilities (down to {float(thin.min()):.0%}). The end values stand "
            "in for the rest; widen zetas."
        )
    yield from _unresolved_low_wind(summary)
    seeds = summary.del_1hz.isel(channel=0).count("seed")
    if (fewest := int(seeds.where(seeds > 0).min())) < seeds.max():
        yield f"the cases have {fewest} to {int(seeds.max())} seeds. All count; the intervals are those of {fewest}."
    if fewest == 1:
        yield f"one seed gives no intervals; take {_TESTED_SEEDS} or more."
    elif fewest < _TESTED_SEEDS:
        yield f"intervals from {fewest} seeds are rough; take {_TESTED_SEEDS} or more."
    for shares in summary.extrapolated_share:
        if (far := shares[shares > _MOST_EXTRAPOLATED]).size:
            yield (
                f"in inflow {shares.inflow.item()}, up to {float(far.max()):.0%} of the damage of "
                f"{', '.join(far.channel.values)} is extrapolated to turbulence far beyond the simulated levels; "
                "widen its turbulence.levels."
            )


def _unresolved_low_wind(summary: xr.Dataset) -> Iterator[str]:
    """Near cut-in 3P can meet the tower's frequency, and the DEL then changes faster than a wide bin shows."""
    speeds, miner = summary.wind_speed.values, summary[["damage_share", "del_by_speed"]].sel(weighting="miner")
    if speeds.size < 2 or speeds[0] > _NEAR_CUT_IN or speeds[1] - speeds[0] <= _FINE_STEP:
        return
    lowest, above = miner.isel(wind_speed=0), miner.isel(wind_speed=1)
    peaks = ((lowest.damage_share > _MOST_IN_A_PEAK) & (lowest.del_by_speed > above.del_by_speed)).any("inflow")
    if peaks.any():
        yield (
            f"much of the damage of {', '.join(summary.channel.values[peaks.values])}{in_production(summary)} is "
            f"done at {speeds[0]:g} m/s, where the DEL has a peak that these bins are too wide for. It can be 10 % "
            f"off; add wind speeds below {speeds[1]:g} m/s."
        )


def _notes(summary: xr.Dataset) -> Iterator[str]:
    for inflow in summary.inflow.values:
        part = summary[["turbulence_wohler", "turbulence_scatter", "wohler"]].sel(inflow=inflow)
        if not math.isnan(part.turbulence_wohler):
            yield _equivalent_turbulence_bias(part)
    has_sweep = summary.equivalent_zeta_crossings.notnull().any()
    if has_sweep and summary.lifetime_ratio_to_neutral.isnull().any() and 0 not in _swept_zetas(summary):
        yield "add 0 to zetas to see what stability itself does, against neutral air."


def _swept_zetas(summary: xr.Dataset) -> list[float]:
    swept = summary.del_by_zeta.isel(inflow=summary.uses_stability.values == 1)
    return list(swept.dropna("zeta", how="all").zeta.values)


def _equivalent_turbulence_bias(part: xr.Dataset) -> str:
    own, scatter = float(part.turbulence_wohler), float(part.turbulence_scatter)
    biases = []
    for wohler in sorted(set(part.wohler.values) - {own}):
        bias = equivalent_factor(scatter, own) / equivalent_factor(scatter, wohler) - 1
        channels = ", ".join(part.channel.values[part.wohler.values == wohler])
        biases.append(
            f"about {abs(100 * bias):.0f} % too {'high' if bias > 0 else 'low'} for m = {wohler:g} ({channels})"
        )
    biases.append(f"up to about 8 % too high for flap at m = {own:g}, as shear and gravity do not grow with sigma")
    return (
        f"{part.inflow.item()} has one equivalent turbulence, that of m = {own:g}, so its DELs are "
        f"{', and '.join(biases)}. `distribution: lognormal` in place of equivalent_wohler has no such bias."
    )
