"""AeroDyn's airfoil files."""

import numpy as np

from zetaload.turbine.definition import Airfoil, Polar, UnsteadyAirfoil
from zetaload.turbine.importer.deck_file import DeckFile

_SEARCH_ANGLE = 20.0  # degrees either side of 0 in which attached flow is looked for
_SMOOTHING_ANGLE = 2.0
_ATTACHED_SLOPE = 0.9  # of the steepest slope so far
_FIT_MARGIN = 0.2  # of the attached range, left out at either end


def read_airfoil(file: DeckFile, aerodyn: DeckFile) -> Airfoil:
    columns = [int(aerodyn.number(f"InCol_{name}")) for name in ("Alfa", "Cl", "Cd", "Cm")]
    rows = file.rows_after("NumAlf", max(columns))
    polar = Polar(*(rows[:, column - 1] if column else np.zeros(len(rows)) for column in columns))
    lifts = polar.lift[np.abs(polar.alpha) <= _SEARCH_ANGLE]
    unsteady = file.flag("InclUAdata") and lifts.size > 3 and lifts.max() >= 0.01
    return Airfoil(file.path.stem, polar, _unsteady_constants(file, polar) if unsteady else None)


def _unsteady_constants(file: DeckFile, polar: Polar) -> UnsteadyAirfoil | None:
    least_drag = int(np.argmin(np.where(np.abs(polar.alpha) <= _SEARCH_ANGLE, polar.drag, np.inf)))
    zero_lift_drag = file.number("Cd0", polar.drag[least_drag])
    fitted_slope, fitted_angle = _attached_lift_line(polar, zero_lift_drag, least_drag)
    lift_slope = file.number("C_lalpha", fitted_slope)
    if lift_slope <= 0:
        return None
    usual = UnsteadyAirfoil(file.number("alpha0", fitted_angle), lift_slope, zero_lift_drag)
    return UnsteadyAirfoil(
        usual.zero_lift_angle,
        usual.lift_slope,
        usual.zero_lift_drag,
        wake_amplitudes=tuple(map(file.number, ("A1", "A2"), usual.wake_amplitudes)),
        wake_rates=tuple(map(file.number, ("b1", "b2"), usual.wake_rates)),
        pressure_time=file.number("T_p", usual.pressure_time),
        separation_time=file.number("T_f0", usual.separation_time),
    )


def _attached_lift_line(polar: Polar, zero_lift_drag: float, start: int) -> tuple[float, float]:
    """Slope per radian and zero-lift angle in degrees, by AeroDyn's criterion, so that a deck means the same here.

    Flow counts as attached, outwards from the angle of least drag, until the normal force's smoothed slope falls off.
    """
    angle = np.radians(polar.alpha)
    normal = polar.lift * np.cos(angle) + (polar.drag - zero_lift_drag) * np.sin(angle)
    between = (polar.alpha[1:] + polar.alpha[:-1]) / 2
    kernel = np.clip(1 - ((between[:, None] - between) / _SMOOTHING_ANGLE) ** 2, 0, None) ** 3
    slope = kernel @ (np.diff(normal) / np.diff(angle)) / kernel.sum(axis=1)
    ends = []
    for direction in (-1, 1):
        row, steepest = start, np.interp(polar.alpha[start], between, slope)
        while abs(between[row]) < _SEARCH_ANGLE and slope[row] >= _ATTACHED_SLOPE * steepest:
            steepest = max(steepest, slope[row])
            row += direction
        ends.append(polar.alpha[start] if row == start else between[row - direction])
    margin = _FIT_MARGIN * (ends[1] - ends[0])
    first = int(np.searchsorted(polar.alpha, ends[0] + margin))
    rows = slice(first, max(first + 2, int(np.searchsorted(polar.alpha, ends[1] - margin, side="right"))))
    normal_slope, normal_offset = np.polyfit(polar.alpha[rows], normal[rows], 1)
    zero_lift_angle = -normal_offset / normal_slope if normal_slope else 0.0
    return float(np.polyfit(angle[rows], polar.lift[rows], 1)[0]), float(zero_lift_angle)
