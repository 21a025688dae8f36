"""A wind climate as weighted cases at its own height, and what it gives at the hub."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.core.errors import InputError
from zetaload.site.distributions import HistogramSpeed, HistogramStability
from zetaload.site.statistics import bins
from zetaload.site.wind_rose import WindRose

_SAME_HEIGHT = 0.005  # as a share of the hub height; it moves the speed by about 0.1 %
_MEAN_SPEEDS = (2.0, 20.0)  # m/s
_MOST_SECTORS = 72


class Climate(NamedTuple):
    """The arrays but `edges` are over (case, speed bin), where a case is a sector or a moment."""

    name: str
    files: tuple[Path, ...]
    edges: Floats
    """Of the speed bins in m/s, rising."""
    speed: Floats
    """In m/s."""
    weight: Floats
    """In proportion to the time."""
    height: float | None
    """In m; None if the file does not say."""
    shear_exponent: float | None = None
    intensity: Floats | None = None
    obukhov_length: Floats | None = None
    min_count: int = 1
    """The fewest cases that give a speed bin its own stability."""
    notes: tuple[str, ...] = ()
    directions: Floats | None = None
    """Over case: where its wind comes from, in degrees clockwise from north."""


class WindResource(NamedTuple):
    """A wind climate at hub height."""

    name: str
    files: tuple[Path, ...]
    """Every file that was read, the included ones too."""
    speeds: HistogramSpeed
    intensities: dict[float, float]
    """The mean turbulence intensity as a fraction, by rising hub speed in m/s. Empty if the file has none."""
    stability: HistogramStability | None
    notes: tuple[str, ...]
    """The assumptions, to be shown beside the result."""
    rose: WindRose | None = None


def at_hub_height(climate: Climate, hub_height: float, shear_exponent: float | None) -> WindResource:
    """The climate with its speeds moved to the hub. Sigma stays as it is, as in IEC 61400-1."""
    factor, notes = _speed_factor(climate, hub_height, shear_exponent)
    occurs = climate.weight > 0
    speed, weight = climate.speed[occurs], climate.weight[occurs]
    shares = np.histogram(speed, climate.edges, weights=weight)[0] / weight.sum()
    speeds = HistogramSpeed(tuple((factor * climate.edges).tolist()), tuple(shares.tolist()))
    if not _MEAN_SPEEDS[0] <= speeds.mean <= _MEAN_SPEEDS[1]:
        raise InputError(f"the mean wind speed is {speeds.mean:.3g} m/s, which no site has; give the speeds in m/s.")
    intensities, stability = {}, None
    if climate.intensity is not None:
        intensities = _mean_intensities(factor * speed, climate.intensity[occurs] / factor, weight)
    if climate.obukhov_length is not None:
        lengths = climate.obukhov_length[occurs]
        zeta = hub_height / np.where(lengths == 0, np.nan, lengths)
        stability = _stability(factor * speed, zeta, weight, hub_height, climate.min_count)
    rose = None
    if climate.directions is not None:
        directions = np.broadcast_to(climate.directions[:, None], occurs.shape)[occurs]
        rose = _wind_rose(factor * speed, directions, weight)
    return WindResource(climate.name, climate.files, speeds, intensities, stability, (*climate.notes, *notes), rose)


def _wind_rose(speed: Floats, direction: Floats, weight: Floats) -> WindRose | None:
    """With the file's own sectors, or else in steps of 10 degrees."""
    known = (direction >= -360) & (direction <= 720)  # not NaN, nor a code for a missing value
    if not known.any():
        return None
    speed, direction, weight = speed[known], direction[known] % 360, weight[known]
    if np.unique(direction).size > _MOST_SECTORS:
        direction = direction.round(-1) % 360
    directions, columns = np.unique(direction, return_inverse=True)
    speeds, rows = np.unique(bins.indices(speed), return_inverse=True)
    shares = bins.totals(bins.crossed(rows, columns, directions.size), weight, (speeds.size, directions.size))
    return WindRose(tuple(directions.tolist()), tuple(map(tuple, shares.tolist())), tuple(map(float, speeds)))


def _speed_factor(climate: Climate, hub_height: float, given: float | None) -> tuple[float, list[str]]:
    """U(hub) / U(z) = (hub / z)^alpha, and the note that says so."""
    if climate.height is None:
        if given is not None:
            raise InputError("no height is stated, so shear_exponent cannot act; add reference_height to the file.")
        return 1.0, [f"The wind resource states no height, and is taken to hold at the hub, {hub_height:g} m."]
    if abs(climate.height / hub_height - 1) <= _SAME_HEIGHT:
        return 1.0, []
    alpha = climate.shear_exponent if given is None else given
    if alpha is None:
        raise InputError(
            f"the wind is given at {climate.height:g} m, but the hub is at {hub_height:g} m. Export it at the hub's "
            "height, or add `shear_exponent` beside wind_resource to move it there by a power law."
        )
    factor = (hub_height / climate.height) ** alpha
    return factor, [
        f"The wind resource's speeds at {climate.height:g} m are multiplied by {factor:.3f} for the hub at "
        f"{hub_height:g} m, by a power law with the exponent {alpha:g}."
    ]


def _mean_intensities(speed: Floats, intensity: Floats, weight: Floats) -> dict[float, float]:
    places = np.where(np.isfinite(intensity), bins.indices(speed), -1)
    shape = (max(places.max(), 0) + 1,)
    time, speeds, sums = (bins.totals(places, weight * values, shape) for values in (1, speed, intensity))
    if sums.sum() > time.sum():
        raise InputError("turbulence_intensity is above 1 on average; give it as a fraction, not in per cent.")
    return {float(speeds[k] / time[k]): float(sums[k] / time[k]) for k in np.flatnonzero(speeds)}


def _stability(
    speed: Floats, zeta: Floats, weight: Floats, hub_height: float, min_count: int
) -> HistogramStability | None:
    from zetaload.site.statistics.stability import ZETA_EDGES, stability_by_speed  # brings in pandas and scipy

    if np.isnan(zeta).all():
        return None
    if np.nanmedian(np.abs(zeta)) > hub_height:
        raise InputError("LMO is mostly shorter than 1 m; give the Obukhov length in m, not its inverse.")
    size = int(bins.indices(speed).max()) + 1
    table = stability_by_speed(zeta, hub_height, bins.indices(speed), weight, size, min_count)
    shares, mean = tuple(map(tuple, table["zeta_probability"].tolist())), tuple(table["zeta_mean"].tolist())
    return HistogramStability(tuple(map(float, range(size))), tuple(ZETA_EDGES.tolist()), shares, mean)
