"""The stations that the solver takes of a blade that has more than its vector loops hold."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from zetaload.core.arrays import Floats
from zetaload.solver.builtin.state import STATIONS
from zetaload.turbine.definition import BladeStations, Turbine


def solver_stations(span: Floats) -> NDArray[np.intp]:
    """Return the indices of the stations to keep. They crowd towards the tip, where the loading changes fastest."""
    kept = np.arange(span.size)
    stretched = np.arcsin(0.995 * np.clip(span / (span[-1] or 1), 0, 1))
    while kept.size > STATIONS:
        gap_if_dropped = stretched[kept[2:]] - stretched[kept[:-2]]
        kept = np.delete(kept, 1 + np.argmin(gap_if_dropped))
    return kept


def with_solver_stations(turbine: Turbine) -> Turbine:
    """Return the turbine with only those stations, and only their airfoils."""
    stations = turbine.rotor.stations
    if stations.span.size <= STATIONS:
        return turbine
    kept = solver_stations(stations.span)
    columns = {name: getattr(stations, name)[kept] for name in stations.column_names()}
    used, positions = np.unique(columns["airfoil"].astype(int), return_inverse=True)
    columns["airfoil"] = positions + 1.0
    rotor = replace(turbine.rotor, stations=BladeStations(**columns))
    return replace(turbine, rotor=rotor, airfoils=tuple(turbine.airfoils[number - 1] for number in used))
