"""From a scatter table or a record to the lumped states of each wind speed."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from zetaload.atmosphere.surface_layer import Conditions, surface_friction
from zetaload.campaign.sea.lumping import Lumped, Seas, lump
from zetaload.campaign.sea.proxy import DamageProxy, equivalent_loads
from zetaload.campaign.sea.settings import Sea
from zetaload.core.arrays import Floats
from zetaload.site.log import WARNING_MARK, Log
from zetaload.site.sea.observations import Observations
from zetaload.site.sea.record import read_record
from zetaload.site.sea.scatter import read_scatter
from zetaload.site.turbulence_records import FEWEST_RECORDS
from zetaload.solver.sea import SeaState, jonswap_shape
from zetaload.turbine.definition import Turbine

_SPEEDS = np.arange(0.5, 40.1, 0.5)  # m/s, at which the wind's rise to the hub is tabulated
_NOTABLE = 0.1  # an error of a DEL that is worth a warning


class LumpedFile(NamedTuple):
    states: list[tuple[tuple[SeaState, float], ...]]
    """For each wind speed, with their shares of its time."""
    description: str
    notes: list[str]
    """On what was assumed."""


def lump_file(
    sea: Sea, files: Sequence[Path], turbine: Turbine, bins: Mapping[float, tuple[float, float]]
) -> LumpedFile:
    """Return the states of each wind speed, given the edges of its bin in m/s."""
    log, proxy = Log(), DamageProxy(turbine)
    found = observations_at_hub(sea, files, turbine.hub_height, log)
    lumped, unseen = {}, []
    for speed, edges in bins.items():
        chosen, is_seen = in_bin(found, speed, edges, FEWEST_RECORDS if sea.record else 1)
        lumped[speed] = lump(as_seas(chosen, sea, speed), sea.at(speed).gamma, sea.states, proxy)
        unseen += [] if is_seen else [f"{speed:g}"]
    if unseen:
        lack = f"fewer than {FEWEST_RECORDS} records" if sea.record else "no seas"
        log.note(f"the file has {lack} at {', '.join(unseen)} m/s, so those nearest in speed stand in, unscaled")
    _note_spectrum(found, sea, log)
    _warn_of_other_spectra(found, sea, proxy, log)
    if max(max(one.error, one.diagonal_error / 2) for one in lumped.values()) > _NOTABLE:
        log.warn(f"The sea states keep the wave DELs only {_accuracy(lumped)}; raise sea.states.")
    fewest, most = (pick(len(one.states) for one in lumped.values()) for pick in (min, max))
    count = f"{fewest} to {most} states" if fewest < most else f"{most} state{'s' * (most > 1)}"
    return LumpedFile(
        [one.states for one in lumped.values()],
        f"lumped to {count} for each wind speed, which keep the wave DELs {_accuracy(lumped)}",
        [note for note in log.notes if not note.startswith(WARNING_MARK)],
    )


def _accuracy(lumped: Mapping[float, Lumped]) -> str:
    square, diagonal = np.ceil(100 * np.max([one[1:] for one in lumped.values()], axis=0)).clip(1)
    return f"within an estimated {square:.0f} % fore-aft and side-side, and {diagonal:.0f} % in between"


def observations_at_hub(sea: Sea, files: Sequence[Path], hub_height: float, log: Log) -> Observations:
    """Return the file's seas, with their wind speeds carried to `hub_height`, in m."""
    if sea.record:
        assert sea.wind_height
        found = read_record(files, sea.columns, sea.wind_height, sea.date_order, log)
    else:
        found = read_scatter(files[0], sea.columns, sea.wind_height, log)
    if sea.wind_height is None:
        log.note("the table's wind speeds are at hub height")
        return found
    if sea.shear_exponent is None:
        factors, method = _neutral_factors(sea.wind_height, hub_height), "the sea's neutral logarithmic profile"
    else:
        factors = np.full(_SPEEDS.size, (hub_height / sea.wind_height) ** sea.shear_exponent)
        method = f"a power law with the exponent {sea.shear_exponent:g}"
    log.note(
        f"the wind is carried from {sea.wind_height:g} m to the hub by {method}, "
        f"which makes 10 m/s into {10 * np.interp(10, _SPEEDS, factors):.1f}"
    )
    slowest, fastest = (speed * np.interp(speed, _SPEEDS, factors) for speed in (found.slowest, found.fastest))
    return found._replace(slowest=slowest, fastest=fastest)


def _neutral_factors(height: float, hub_height: float) -> Floats:
    """Return ln(hub_height / z0) / ln(height / z0) for each of _SPEEDS at `height`, with Charnock's roughness z0."""
    roughness = np.array([surface_friction(Conditions(speed, height, 0.0)).roughness for speed in _SPEEDS.tolist()])
    return np.log(hub_height / roughness) / np.log(height / roughness)


def in_bin(found: Observations, speed: float, edges: tuple[float, float], fewest: int) -> tuple[Observations, bool]:
    """Return the seas in a bin of wind speed, and whether it has `fewest`. If not, the nearest to `speed` are added.

    A class that lies partly in the bin counts by that part of its width. Speeds are in m/s.
    """
    width = found.fastest - found.slowest
    overlap = np.minimum(found.fastest, edges[1]) - np.maximum(found.slowest, edges[0])
    part = np.where(width > 0, overlap.clip(0) / width.clip(1e-9), (overlap == 0) & (found.slowest < edges[1]))
    is_seen = np.count_nonzero(part > 1e-6) >= fewest
    if not is_seen:
        distance = np.where(part > 1e-6, -1, np.maximum(found.slowest - speed, speed - found.fastest))
        part = distance <= np.sort(distance)[:fewest][-1]
    return found._replace(weight=found.weight * part).take(part > 1e-6), bool(is_seen)


def as_seas(found: Observations, sea: Sea, speed: float) -> Seas:
    """Return the observations as JONSWAP seas, with the gamma and any direction that the config has at `speed`."""
    given = sea.at(speed)
    tp = np.where(np.isnan(found.tp), found.tz / zero_crossing_ratio(given.gamma), found.tp)
    direction = np.nan_to_num(found.misalignment) if sea.direction is None else np.full(tp.size, given.direction)
    return Seas(found.hs, np.nan_to_num(tp, nan=given.tp), direction, found.weight / found.weight.sum())


def zero_crossing_ratio(gamma: float) -> float:
    """Return Tz divided by Tp for a JONSWAP sea, which is sqrt(m0 / m2) of its spectrum in units of the peak's."""
    relative = np.geomspace(0.3, 300, 2000)
    variance = jonswap_shape(relative, gamma) * relative
    return float(np.sqrt(variance.sum() / (variance @ relative**2)))


def _note_spectrum(found: Observations, sea: Sea, log: Log) -> None:
    if sea.gamma == SeaState.gamma:
        log.note(f"every sea is one long-crested JONSWAP spectrum with gamma {sea.gamma:g}")
    if np.isnan(found.tp).all():
        log.note("Tp is that of a JONSWAP sea with the file's zero-crossing period")
    if sea.direction is None and np.isnan(found.misalignment).all():
        log.note("the file lacks the directions of wind or waves, so the waves run with the wind")


def _warn_of_other_spectra(found: Observations, sea: Sea, proxy: DamageProxy, log: Log) -> None:
    """A swell beside a wind sea has a long peak period, but keeps the short waves. Its mean period shows them."""
    both = found.take((found.tp > 0) & (found.tz > 0) & (found.hs > 0))
    if not both.hs.size:
        return
    speed = float(np.average(both.slowest, weights=both.weight))

    def load(some: Observations) -> float:
        seas = as_seas(some, sea, speed)
        return float(equivalent_loads(proxy.damage(*seas[:3], sea.at(speed).gamma) @ seas.share)[0, 0, 0].max())

    change = load(both._replace(tp=np.full(both.tp.size, np.nan))) / load(both) - 1
    if abs(change) > _NOTABLE:
        log.warn(
            "The sea's mean periods do not fit JONSWAP spectra of its peak periods, as where swell and wind sea mix. "
            f"By the mean periods the support's wave DEL is an estimated {100 * abs(change):.0f} % "
            f"{'higher' if change > 0 else 'lower'}. To use them, name their column, as in `columns: {{tz: APD}}`."
        )
