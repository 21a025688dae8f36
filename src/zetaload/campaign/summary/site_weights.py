"""What a campaign takes from its site: how often each wind speed, stability and turbulence level occurs."""

from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from zetaload.atmosphere.turbulence.base import ScatteredLevel
from zetaload.atmosphere.turbulence.distributions import LevelDistribution
from zetaload.campaign.config.schema import Config
from zetaload.campaign.config.site import Site
from zetaload.core.errors import InputError
from zetaload.site.distributions import ClassStability, HistogramSpeed, HistogramStability, NormalStability, Weibull
from zetaload.site.sequence import MastSequence
from zetaload.site.turbulence_records import TurbulenceRecords
from zetaload.site.wind_rose import WindRose
from zetaload.wind.inflow import Inflow

if TYPE_CHECKING:
    import xarray as xr

    from zetaload.site.wind_resource import WindResource

Stability = NormalStability | ClassStability | HistogramStability
_ADD_STABILITY = (
    "add `stability` beside it. For neutral air alone, that is "
    "`stability: {wind_speeds: [10], classes: [0], shares: [[1]]}`, and `zetas: [0]` will do."
)


class Weights(NamedTuple):
    name: str
    wind: Weibull | HistogramSpeed
    stability: Stability
    hub_height: float | None
    """None if the cases come without a turbine."""
    records: TurbulenceRecords | None
    """A mast's, if it has measured turbulence."""
    by_method: dict[str, "Weights"]
    """The same site under each stability method that its mast allows."""
    resource: "WindResource | None" = None
    notes: tuple[str, ...] = ()
    """What the reading of the mast or the resource has assumed."""
    wind_rose: WindRose | None = None
    sequence: MastSequence | None = None
    """A mast's."""

    @property
    def assumed(self) -> list[str]:
        return [f"Site: {' '.join(self.notes)}"] if self.notes else []


def site_weights(site: Site, mast: "xr.Dataset | None", hub_height: float | None = None) -> Weights:
    if site.wind_resource:
        return _resource_weights(site, Path(site.wind_resource).expanduser(), hub_height)
    if mast is None:
        assert site.weibull and site.stability
        return Weights(
            site.name or "unnamed site", site.weibull, site.stability, hub_height, None, {}, wind_rose=site.wind_rose
        )
    from zetaload.site import results  # xarray, which a plan without a mast does without

    measured_speeds = results.site_weibull if site.speed_form == "weibull" else results.site_speeds
    name, wind = site.name or mast.site, site.weibull or measured_speeds(mast)

    def under(method: str | None, stability: Stability) -> Weights:
        return Weights(name, wind, stability, hub_height, TurbulenceRecords.of(mast, method), {})

    usable = [method for method in results.site_methods(mast) if mast.zeta_count.sel({"method": method}).any()]
    try:
        stability = site.stability or results.site_stability(mast, site.method, site.form)
    except InputError as error:
        raise InputError(str(error) if usable else f"{error} Or {_ADD_STABILITY}") from None
    by_method = {method: under(method, results.site_stability(mast, method, site.form)) for method in usable}
    chosen = site.method or next(iter(usable), None)
    return under(chosen, stability)._replace(
        by_method=by_method,
        notes=results.site_notes(mast),
        wind_rose=site.wind_rose or WindRose.of_mast(mast),
        sequence=MastSequence.of(mast, chosen),
    )


def _resource_weights(site: Site, path: Path, hub_height: float | None) -> Weights:
    from zetaload.site.wind_resource import read_wind_resource

    if hub_height is None:
        raise InputError("a wind_resource needs the hub height; name the turbine, or give weibull instead.")
    resource = read_wind_resource(path, hub_height, site.shear_exponent)
    if not (stability := site.stability or resource.stability):
        raise InputError(f"{path} has no stability; {_ADD_STABILITY}")
    return Weights(
        site.name or resource.name,
        site.weibull or resource.speeds,
        stability,
        hub_height,
        None,
        {},
        resource,
        resource.notes,
        site.wind_rose or resource.rose,
    )


def resource_sigma(intensities: dict[float, float], wind_speed: float) -> float:
    """A wind resource's mean sigma in m/s. Below its speeds sigma is held, and above them the intensity."""
    speeds, sigmas = list(intensities), [speed * intensity for speed, intensity in intensities.items()]
    return float(np.interp(wind_speed, speeds, sigmas)) * max(wind_speed / speeds[-1], 1)


def model_sigma(inflow: Inflow, hub_height: float, wind_speed: float, zeta: float) -> float:
    """The sigma of u at turbulence level 1, in m/s. NaN for a user's own boxes."""
    if inflow.boxes:
        return np.nan
    return inflow.sigmas(inflow.conditions(hub_height=hub_height, wind_speed=wind_speed, zeta=zeta))[0]


def level_distributions(config: Config, weights: Weights, name: str, wind_speed: float) -> list[LevelDistribution]:
    """At each zeta of an inflow that has a distribution."""
    inflow, zetas = config.inflows[name], config.zetas_of(name, wind_speed)
    assert isinstance(inflow.turbulence, ScatteredLevel)
    intensities = weights.resource.intensities if weights.resource and inflow.from_site else None
    if inflow.distribution != "mast" and not intensities:
        return [inflow.turbulence.level_distribution(wind_speed)] * len(zetas)
    assert weights.hub_height
    own = np.array([model_sigma(inflow, weights.hub_height, wind_speed, zeta) for zeta in zetas])
    if not own.all():
        raise InputError(f"inflows.{name} has no turbulence to scale to the site's; give it a sigma above 0.")
    if intensities:  # the model keeps its scatter and its change with stability, and the resource sets their mean
        shape = inflow.turbulence.level_distribution(wind_speed)
        mean = shape.power_mean(1) * weights.stability.probabilities(wind_speed, np.array(zetas)) @ own
        return [shape._replace(levels=shape.levels * resource_sigma(intensities, wind_speed) / mean)] * len(zetas)
    assert weights.records
    edges = [-np.inf, *((low + high) / 2 for low, high in pairwise(zetas)), np.inf]
    measured = (weights.records.sigmas(config.speed_bins[wind_speed], zeta_bin) for zeta_bin in pairwise(edges))
    return [LevelDistribution(sigmas / one, shares) for one, (sigmas, shares) in zip(own, measured, strict=True)]
