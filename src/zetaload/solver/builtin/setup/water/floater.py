"""The floater's constants in the kernel's form, and what linear waves do to it."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from zetaload.core.arrays import Floats
from zetaload.core.constants import GRAVITY
from zetaload.core.errors import InputError
from zetaload.solver.builtin.setup.water.radiation import fit_radiation
from zetaload.solver.builtin.setup.water.waves import Response, orbital_velocities
from zetaload.solver.builtin.state import DRAG_POINTS, LINE_LANES, Record
from zetaload.turbine.floater import Floater, Member
from zetaload.turbine.wamit import Hydrodynamics, read_wamit

_WIDEST_HEADING_GAP = 30.0  # degrees
_DAMPED_PIECES = 20  # a line's internal damping is critical for one of so many, as in NREL's MoorDyn deck of the OC4


@dataclass(frozen=True, eq=False)
class Hull:
    """What the waves act on: the hull's coefficients, its drag points and the water's depth, in m."""

    hydrodynamics: Hydrodynamics
    drag_places: Floats
    """Over (x y z, point)."""
    depth: float

    @property
    def highest_frequency(self) -> float:
        return float(self.hydrodynamics.excitation_frequencies[-1])

    def response(self, frequencies: Floats, heading: float) -> Response:
        return {
            "excitation": _excitation(self.hydrodynamics, frequencies, heading),
            "velocity": orbital_velocities(frequencies, heading, self.drag_places, self.depth),
        }


def fill_floater(record: Record, floater: Floater) -> Hull:
    """Fill a FLOATER record, but for the lines' motion."""
    hydrodynamics = read_wamit(floater.wamit, floater.water_density, floater.wamit_length)
    record.mass, record.centre[:], record.inertia[:] = floater.mass, floater.centre_of_mass, floater.inertia
    buoyancy, (x, y) = floater.water_density * GRAVITY * floater.displaced_volume, floater.centre_of_buoyancy
    record.buoyancy[:] = buoyancy * np.array([0, 0, 1, y, -x, 0])
    record.stiffness[:] = hydrodynamics.stiffness + np.array(floater.added_stiffness or 0.0)
    record.linear_damping[:], record.quadratic_damping[:] = floater.linear_damping or 0, floater.quadratic_damping or 0
    radiation = fit_radiation(hydrodynamics)
    record.added_mass[:], record.resonator_frequency[:] = radiation.mass, radiation.frequencies
    record.resonator_gain[:] = np.moveaxis(radiation.gains, 0, -1)
    _fill_drag(record.drag, floater)
    _fill_lines(record, floater)
    return Hull(hydrodynamics, record.drag.place.astype(float), floater.water_depth)


def _fill_lines(record: Record, floater: Floater) -> None:
    record.bundles_used = math.ceil(len(floater.lines) / LINE_LANES)
    for number in range(record.bundles_used * LINE_LANES):
        line = floater.lines[number if number < len(floater.lines) else 0]
        wet_mass = line.wet_mass(floater.water_density)
        fields = {
            "present": number < len(floater.lines),
            "fairlead": line.fairlead,
            "anchor": (*line.anchor, -floater.water_depth),
            "length": line.length,
            "stiffness": line.stiffness,
            "damping_time": line.length / _DAMPED_PIECES * math.sqrt(line.mass / line.stiffness),
            "mass": 2 * line.mass - wet_mass,  # with the water that it carries along
            "drag": floater.water_density / 2 * line.drag_coefficient * line.diameter,
            "weight": wet_mass * GRAVITY,
            **dict.fromkeys(("horizontal", "vertical"), wet_mass * GRAVITY * line.length / 2),  # to iterate from
        }
        for name, value in fields.items():
            record.bundles[name][number // LINE_LANES, ..., number % LINE_LANES] = value


def _fill_drag(record: Record, floater: Floater) -> None:
    """Fill a DRAG record. The points that the heave plates leave go, one by one, to the piece with the most drag."""
    ends = [_wetted_ends(member) for member in floater.members]
    areas = [math.dist(*pair) * m.diameter * m.drag_coefficient for pair, m in zip(ends, floater.members, strict=True)]
    counts = np.ones(len(areas), int)
    while areas and counts.sum() + len(floater.heave_plates) < DRAG_POINTS:
        counts[np.argmax(areas / counts)] += 1
    points = [
        (start + (end - start) * (piece + 0.5) / count, (end - start) / math.dist(start, end), area / count, 0.0)
        for (start, end), area, count in zip(ends, areas, counts, strict=True)
        for piece in range(count)
    ]
    for plate in floater.heave_plates:
        points.append(
            (np.array(plate.centre), np.eye(3)[2], 0.0, math.pi / 4 * plate.diameter**2 * plate.drag_coefficient)
        )
    for number, (place, axis, across, along) in enumerate(points):
        record.place[:, number], record.axis[:, number] = place, axis
        record.across[number], record.along[number] = floater.water_density / 2 * np.array([across, along])


def _wetted_ends(member: Member) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Return the lower and the upper end, in m, of the member's part below still water."""
    low, high = map(np.array, sorted([member.start, member.end], key=lambda point: point[2]))
    return low, high if high[2] <= 0 else low + (high - low) * low[2] / (low[2] - high[2])


def _excitation(hydrodynamics: Hydrodynamics, frequencies: Floats, heading: float) -> NDArray[np.complex128]:
    """Return the load per metre of elevation over (frequency, motion), linear in frequency and in heading."""
    headings = hydrodynamics.headings
    behind, ahead = (heading - headings) % 360, (headings - heading) % 360
    gap = behind.min() + ahead.min()
    if gap > _WIDEST_HEADING_GAP:
        raise InputError(
            f"the floater's .3 file has no wave heading at or around {heading:g} degrees (it has "
            f"{', '.join(f'{known:g}' for known in headings)}); compute that heading, or turn the waves."
        )
    share = behind.min() / gap if gap else 0.0
    known = (1 - share) * hydrodynamics.excitation[behind.argmin()] + share * hydrodynamics.excitation[ahead.argmin()]
    return np.column_stack(
        [np.interp(frequencies, hydrodynamics.excitation_frequencies, mode, right=0) for mode in known.T]
    )
