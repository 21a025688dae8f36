from dataclasses import replace

import numpy as np
import pytest

import zetaload as zl
from zetaload.solver.builtin.setup.stations import solver_stations, station_weights
from zetaload.turbine.definition import BladeStations


def straight_blade(span):
    zeros = np.zeros_like(span)
    return BladeStations(span, zeros + 1, zeros, zeros + 1, zeros, zeros, zeros)


@pytest.mark.parametrize("count", [21, 30, 50, 200])
@pytest.mark.parametrize("power", [1.0, 0.7, 1.5])
def test_the_kept_stations_sum_a_load_as_all_of_them_do(count, power):
    span = np.linspace(0, 1, count) ** power
    load, kept = span * np.arccos(np.exp(-20 * (1 - span))), solver_stations(span)  # with Prandtl's fall at the tip
    widths, counted = station_weights(straight_blade(span))
    assert kept.size == 20
    assert widths.min() > 0
    assert widths @ (span * load)[kept] == pytest.approx(np.trapezoid(span * load, span), rel=0.002)
    assert counted @ span[kept] == pytest.approx(span.mean(), rel=0.002)


def test_a_blade_that_fits_keeps_its_trapezoids():
    widths, counted = station_weights(straight_blade(np.array([0.0, 1, 3, 7, 8])))
    assert widths == pytest.approx([0.5, 1.5, 3, 2.5, 0.5])
    assert counted == pytest.approx(0.2)


def test_forces_along_a_long_table_are_named_by_its_own_rows(nrel5mw, steady_box):
    coarse = nrel5mw.rotor.stations
    span = np.linspace(0, coarse.span[-1], 60)
    columns = {name: np.interp(span, coarse.span, getattr(coarse, name)) for name in coarse.column_names()}
    fine = BladeStations(**columns | {"airfoil": columns["airfoil"].round()})
    turbine = replace(nrel5mw, rotor=replace(nrel5mw.rotor, stations=fine))
    channels = zl.simulate(steady_box(8, duration=10.0), turbine, zl.BuiltinSettings(blade_forces=True)).channels
    rows = [int(name[4:7]) - 1 for name in channels if name.startswith("AB1N") and name.endswith("Fx")]
    thrust = 3 * np.trapezoid([channels[f"AB1N{row + 1:03}Fx"].mean() for row in rows], span[rows])
    assert (rows[0], rows[-1]) == (0, 59)
    assert thrust == pytest.approx(channels["RtAeroFxh"].mean(), rel=0.02)
