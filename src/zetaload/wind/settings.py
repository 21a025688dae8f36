"""What a user chooses about the wind: the inflow's models, and the grid of its boxes."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

from zetaload.atmosphere.checks import check_choice, check_range, check_whole_number
from zetaload.atmosphere.profiles import Profile
from zetaload.atmosphere.surface_layer import Conditions, SurfaceLayer
from zetaload.atmosphere.turbulence import Triple, Turbulence
from zetaload.errors import InputError
from zetaload.wind.coherence import Coherence
from zetaload.wind.spectra import Spectrum

SCALINGS = ("expected", "hub", "none")
_LARGEST_ZETA = 100
_FEWEST_STEPS, _MOST_STEPS = 4, 10_000_000


@dataclass(frozen=True)
class Inflow:
    """The defaults are the stability-dependent offshore atmosphere of Holtslag et al. (2014), at its mean sigma."""

    spectrum: Spectrum = field(default_factory=Spectrum)
    """The shape of the spectra."""
    profile: Profile = field(default_factory=Profile)
    """The mean wind over height."""
    turbulence: Turbulence = field(default_factory=Turbulence)
    """The standard deviations; steady wind ignores them."""
    coherence: Coherence = field(default_factory=Coherence)
    """How the points of the box hang together."""
    surface_layer: SurfaceLayer = field(default_factory=SurfaceLayer)
    """Roughness and psi functions, for the logarithmic profiles and the stability and iec-offshore levels."""
    scaling: str = "expected"
    """expected: a record's variance is sigma^2 on average. hub: exactly so at the hub. none: the spectrum as it is."""

    def __post_init__(self) -> None:
        check_choice("scaling", self.scaling, SCALINGS)

    @property
    def uses_stability(self) -> bool:
        """False if every zeta gives the same box."""
        in_level = self.turbulence.uses_stability and not self.spectrum.is_steady
        return self.profile.uses_stability or self.spectrum.uses_stability or in_level

    def check_zetas(self, zetas: Iterable[float]) -> None:
        for zeta in zetas:
            check_range("zeta", zeta, -_LARGEST_ZETA, _LARGEST_ZETA, "(z/L, not the Obukhov length L)")

    def conditions(self, *, hub_height: float, wind_speed: float, zeta: float) -> Conditions:
        check_range("hub height", hub_height, 1, 1000, "m")
        check_range("wind speed", wind_speed, 0.1, 100, "m/s")
        self.check_zetas([zeta])
        at_hub = zeta * (hub_height / (self.surface_layer.zeta_height or hub_height))
        return Conditions(float(wind_speed), float(hub_height), float(at_hub), self.surface_layer)

    def sigmas(self, conditions: Conditions) -> Triple:
        """The target standard deviations of u, v and w in m/s."""
        if self.spectrum.is_steady:
            return 0.0, 0.0, 0.0
        return self.turbulence.sigmas(conditions, self.spectrum.sigma_ratios)


@dataclass(frozen=True)
class BoxGrid:
    """An even grid, centred on the hub."""

    points_y: int = 21
    """Points across, from 2 to 512."""
    points_z: int = 21
    """Points upwards, from 2 to 512."""
    width: float = 145.0
    """From the first point across to the last, in m."""
    height: float = 145.0
    """From the lowest point to the highest, in m."""
    dt: float = 0.1
    """The time step in s."""

    def __post_init__(self) -> None:
        check_whole_number("points_y", self.points_y, 2, 512)
        check_whole_number("points_z", self.points_z, 2, 512)
        check_range("width", self.width, 1, 5000, "m")
        check_range("height", self.height, 1, 2000, "m")
        check_range("dt", self.dt, 0.001, 10, "s")

    @property
    def shape(self) -> tuple[int, int]:
        return self.points_y, self.points_z

    @property
    def spacing(self) -> tuple[float, float]:
        return self.width / (self.points_y - 1), self.height / (self.points_z - 1)

    def check_above_surface(self, hub_height: float) -> None:
        if self.height / 2 >= hub_height:
            raise InputError(
                f"A box of height {self.height:g} m around a hub at {hub_height:g} m reaches the surface; "
                f"make its height less than {2 * hub_height:g} m."
            )

    def steps(self, duration: float) -> int:
        """The fewest time steps that last `duration` seconds."""
        limits = f"s ({_FEWEST_STEPS} to {_MOST_STEPS:,} steps of dt)"
        check_range("duration", duration, _FEWEST_STEPS * self.dt, _MOST_STEPS * self.dt, limits)
        return math.ceil(round(duration / self.dt, 6))
