"""The damage that a sea does to a support, estimated in the frequency domain."""

import numpy as np

from zetaload.campaign.sea.response import wave_transfers
from zetaload.core.arrays import Floats
from zetaload.solver.sea import PERIODS, WIDE_BAND, jonswap_variances
from zetaload.turbine.definition import Turbine

SLOPES = np.array([3.0, 5.0, 2.0])
"""The Woehler exponents of welded steel above and below the knee of its S-N curve, and 2: where the wind's load is the
larger, the waves add damage in proportion to their variance."""
ANGLES = np.radians([0, 45, 90, 135])
"""Around the support, from fore-aft."""

# The step resolves the least damped resonance, and the end lies far past the shortest sea's peak.
_FREQUENCIES = np.arange(WIDE_BAND[0], 4 * WIDE_BAND[1], 0.003, dtype=np.float64)
_LOADING = _FREQUENCIES[WIDE_BAND[1] >= _FREQUENCIES]
_PERIODS = np.geomspace(*PERIODS, 200)


class DamageProxy:
    """Narrow-band estimates for each of a few measures: (slope, load, producing or idling, angle around the support).

    A load of variance m0, and m2 in its rate, does damage in proportion to sqrt(m2 / m0) m0^(m / 2). Waves at an angle
    d to the wind give at the angle a around the support the load H1 cos(d) cos(a) + H2 sin(d) sin(a), where H1 and H2
    are the transfer functions along and across the wind.
    """

    def __init__(self, turbine: Turbine) -> None:
        self._short_waves = not turbine.floater
        along = wave_transfers(turbine, _LOADING)
        across = np.broadcast_to(along[:, 1:], along.shape)
        products = np.array([np.abs(along) ** 2, 2 * (along * across.conj()).real, np.abs(across) ** 2])
        self._weights = np.array([products, products * _LOADING**2])
        self._moments: dict[float, Floats] = {}

    def damage(self, hs: Floats, tp: Floats, direction: Floats, gamma: float) -> Floats:
        """Return the damage rate of each sea, over (slope, load, state, angle, sea), each measure on its own scale.

        `hs` is in m, `tp` in s and `direction` in degrees.
        """
        place = np.interp(np.log(np.maximum(tp, _PERIODS[0])), np.log(_PERIODS), np.arange(_PERIODS.size))
        below = np.minimum(place.astype(int), _PERIODS.size - 2)
        table = self._moments_by_period(gamma)
        moments = table[..., below] + (place - below) * (table[..., below + 1] - table[..., below])
        along, across = (np.outer(part(ANGLES), part(np.radians(direction))) for part in (np.cos, np.sin))
        m0, m2 = np.einsum("mplsn,pan->mlsan", moments, [along**2, along * across, across**2]).clip(1e-100)
        return np.sqrt(m2 / m0) * (hs * np.sqrt(m0)) ** SLOPES[:, None, None, None, None]

    def _moments_by_period(self, gamma: float) -> Floats:
        """Return m0 and m2 for a height of 4 m, over (moment, product, load, state, period)."""
        if gamma not in self._moments:
            spectra = [jonswap_variances(_FREQUENCIES, tp, gamma, short_waves=self._short_waves) for tp in _PERIODS]
            self._moments[gamma] = self._weights @ np.array(spectra)[:, : _LOADING.size].T
        return self._moments[gamma]


def equivalent_loads(damage: Floats) -> Floats:
    """Return the DEL of each measure, from its damage over (slope, load, state, angle)."""
    return damage ** (1 / SLOPES[:, None, None, None])
