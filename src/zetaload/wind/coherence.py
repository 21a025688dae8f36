"""The exponential coherence of IEC 61400-1."""

from dataclasses import dataclass

import numpy as np

from zetaload.atmosphere.checks import check_choice, check_optional_range, check_range
from zetaload.atmosphere.similarity import Floats
from zetaload.atmosphere.surface_layer import Conditions
from zetaload.errors import InputError
from zetaload.wind.spectra import iec_scale_parameter

COMPONENTS = ("u", "v", "w")


@dataclass(frozen=True)
class Coherence:
    """Its magnitude at distance r and frequency n is exp(-decay sqrt((n r / U)^2 + (offset r / length)^2))."""

    components: tuple[str, ...] = COMPONENTS
    """The components that are coherent; the others are independent from point to point. TurbSim's default is [u]."""
    decay: float = 12.0
    """The decay constant."""
    offset: float = 0.12
    """The weight of the term that does not depend on frequency."""
    length: float | None = None
    """The coherence scale in m; by default 8.1 times IEC's scale parameter, 340.2 m for hubs above 60 m."""

    def __post_init__(self) -> None:
        if not isinstance(self.components, list | tuple):
            raise InputError(f"coherence.components is {self.components!r}; give a list such as [u] or [u, v, w].")
        for component in self.components:
            check_choice("an entry of coherence.components", component, COMPONENTS)
        check_range("coherence.decay", self.decay, 0.1, 1000)
        check_range("coherence.offset", self.offset, 0, 10)
        check_optional_range("coherence.length", self.length, 1, 10_000, "m")

    def decay_rates(self, conditions: Conditions, frequencies: Floats) -> Floats:
        """k in 1/m at each frequency, such that the coherence is exp(-k r)."""
        length = self.length or 8.1 * iec_scale_parameter(conditions.hub_height)
        return self.decay * np.hypot(frequencies / conditions.wind_speed, self.offset / length)
