"""What linear waves do at a support's undisplaced position, tabulated over time before the run."""

import functools
import math
from collections.abc import Hashable, Sequence
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from zetaload.core.constants import GRAVITY
from zetaload.solver.builtin.state.water import WAVE_ROW
from zetaload.solver.sea import Waves
from zetaload.wind.box import SurfaceWave

Array = NDArray[np.float64]
Response = dict[str, NDArray[np.complex128]]
"""Per metre of elevation at the origin: for fields of WAVE_ROW, their leading entries over (frequency, ...)."""

_STEP = 0.1  # s
_FADE = 30.0  # s


class Wetted(Hashable, Protocol):
    """What the waves act on."""

    @property
    def highest_frequency(self) -> float:
        """Of the waves that load it, in rad/s."""

    def response(self, frequencies: Array, heading: float) -> Response:
        """For `frequencies` in rad/s, and a `heading` in degrees."""


def wave_table(
    wetted: Wetted, waves: Waves | None, swell: Sequence[SurfaceWave], duration: float
) -> tuple[NDArray[np.void], float]:
    """Return WAVE_ROW records from time 0 to at least `duration`, and their time step, both in s."""
    if waves is None and not swell:
        return np.zeros(2, WAVE_ROW), duration + 1
    table, step = (
        _from_record(wetted, waves, duration) if waves else (np.zeros(_rows(duration, _STEP), WAVE_ROW), _STEP)
    )
    time = step * np.arange(table.size)
    # Loads that start at full height kick the slow, lightly damped motions. A record of one whole period is taken as it
    # is, as OpenFAST takes it. The first loads of any other record rest on a past that is not known.
    onset = np.sin(np.pi / 2 * np.minimum(time / _FADE, 1)) ** 2
    if waves and (waves.periodic or not _is_one_period(waves.elevation)):
        for name in ("excitation", "velocity", "inertia"):
            _fade_in(table[name], onset)
    for wave in swell:
        elevation = wave.amplitude * np.exp(1j * (wave.frequency * time + wave.phase))
        response = wetted.response(np.array([wave.frequency]), wave.direction) | {"elevation": np.ones(1)}
        for name, values in response.items():
            series = np.multiply.outer(elevation, values[0]).real
            if name != "elevation":
                _fade_in(series, onset)
            _leading(table[name], series.shape)[:] += series
    return table, step


def orbital_velocities(frequencies: Array, heading: float, places: Array, depth: float) -> NDArray[np.complex128]:
    """Return the water's velocity per metre of elevation at the origin, over (frequency, x y z, place).

    Frequencies w are in rad/s, the heading is in degrees, and `places` are in m over (x y z, place). The velocities
    are Airy's: w cosh(k (z + h)) / sinh(k h) along the waves' travel, and i w sinh(k (z + h)) / sinh(k h) upwards.
    """
    x, y, z = places
    cosine, sine = math.cos(math.radians(heading)), math.sin(math.radians(heading))
    k = wavenumbers(frequencies, depth)[:, None]
    orbit = frequencies[:, None] * np.exp(-1j * k * (x * cosine + y * sine)) / -np.expm1(-2 * k * depth)
    direct, from_seabed = np.exp(k * z), np.exp(-k * (z + 2 * depth))
    forward, upward = orbit * (direct + from_seabed), 1j * orbit * (direct - from_seabed)
    return np.stack([forward * cosine, forward * sine, upward], axis=1)


def wavenumbers(frequencies: Array, depth: float) -> Array:
    """Return the wavenumbers k in rad/m, for `frequencies` w in rad/s and a `depth` h in m.

    They solve w^2 = g k tanh(k h), by Newton's method from Eckart's approximation.
    """
    deep = np.maximum(frequencies**2 / GRAVITY * depth, 1e-12)
    relative = deep / np.sqrt(np.tanh(deep))
    for _ in range(4):
        tanh = np.tanh(relative)
        relative -= (relative * tanh - deep) / (tanh + relative * (1 - tanh**2))
    return relative / depth


def _rows(duration: float, step: float) -> int:
    return math.ceil(duration / step) + 2


def _leading(field: Array, shape: tuple[int, ...]) -> Array:
    """Return a view of the field's first entries."""
    return field[*map(slice, shape)]


def _fade_in(series: Array, onset: Array) -> None:
    series.T[..., : np.count_nonzero(onset < 1)] *= onset[onset < 1]


def _from_record(wetted: Wetted, waves: Waves, duration: float) -> tuple[NDArray[np.void], float]:
    """Return the table for an elevation record, by Fourier transform of one period, and its time step in s."""
    record = waves.elevation if waves.periodic else _closed(waves.elevation, waves.dt)
    period = record.size * waves.dt
    count = math.ceil(period / _STEP - 1e-3)
    spectrum = np.fft.rfft(record)[: (min(record.size, count) + 1) // 2] * count / record.size
    rows = _rows(duration, period / count)
    table = np.zeros(max(rows, count), WAVE_ROW)
    table["elevation"][:count] = np.fft.irfft(spectrum, count)  # with the ripples that load nothing
    for name, response in _harmonic_response(wetted, period, spectrum.size, waves.direction).items():
        loading = response.shape[-1]
        padded = np.zeros((*response.shape[:-1], count // 2 + 1), response.dtype)  # numpy is slow if it has to pad
        np.multiply(response, spectrum[:loading].astype(response.dtype), out=padded[..., :loading])
        np.fft.irfft(padded, count, out=np.moveaxis(_leading(table[name], (count, *response.shape[:-1])), 0, -1))
    table[count:] = table[np.arange(count, table.size) % count]
    return table[:rows], period / count


@functools.lru_cache(maxsize=2)
def _harmonic_response(wetted: Wetted, period: float, harmonics: int, heading: float) -> Response:
    """Return the response to those of a period's harmonics that load, over frequency last, in the table's precision.

    The seeds of a job share it.
    """
    frequencies = np.arange(harmonics, dtype=float) * (2 * np.pi / period)
    response = wetted.response(frequencies[frequencies <= wetted.highest_frequency], heading)
    return {
        name: np.array(np.moveaxis(values, 0, -1), np.result_type(WAVE_ROW[name].base, 1j), order="C")
        for name, values in response.items()
    }


def _is_one_period(record: Array) -> bool:
    """Return whether the last value repeats the first, with no sharper bend there than elsewhere."""
    bend = record[1] - record[0] - record[-1] + record[-2]
    sharpest = np.abs(np.diff(record, 2)).max(initial=0)
    return bool(abs(record[-1] - record[0]) < 0.02 * record.std() and abs(bend) <= 1.001 * sharpest)


def _closed(record: Array, dt: float) -> Array:
    """Lead the record's end smoothly back to its start, since a jump there would ring through the Fourier transform."""
    if _is_one_period(record):
        return record[:-1]
    count = min(round(_FADE / dt), record.size - 1)
    mean, fade = record.mean(), np.cos(np.linspace(0, np.pi / 2, count)) ** 2
    mirrored_end, mirrored_start = record[-2::-1][:count] - mean, record[1:][:count] - mean
    return np.concatenate([record, mean + mirrored_end * fade, mean + (mirrored_start * fade)[::-1]])
