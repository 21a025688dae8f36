"""A comparison with OpenFAST that needs no reference data: its statistics are in stored_openfast.csv.

They were computed with the released OpenFAST 5.0.0, through `zetaload.solver.openfast.run.simulate`, on the winds and
waves that this file makes. The decks were NREL's of the 5 MW turbine on land and on the OC4 floater, with the settings
that docs/validation.md lists and with the baseline controller. A case with the gust lag had `DBEMT_Mod 2`. The others
had `DBEMT_Mod 3`, which is free of that lag, with `tau1_const` as given below.

Those of stored_iea3.4mw.csv come from OpenFAST 5.0.0 with its gust lag corrected, ROSCO 2.10.6 and a step of 0.01 s.
The deck was IEA Wind Task 37's, with flexible blades and the aerodynamic settings of that page.
"""

from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
import pytest
from validation import ROUNDING, documented

import zetaload as zl

TRANSIENT = 60
LIMITS = {"mean": 1.0, "del": 3.0, "std": 5.0}  # in per cent


class Case(NamedTuple):
    turbine: str
    wind_speed: float
    intensity: float
    duration: int
    tau1_const: float | None = None
    """1.1 R / ((1 - 1.3 a) U) in s, for the mean induction factor a. Without it the case has the gust lag."""


CASES = {
    "land_9": Case("nrel5mw", 9, 0.15, 180, tau1_const=12.5),
    "land_20": Case("nrel5mw", 20, 0.14, 180, tau1_const=3.7),
    "land_9_lag": Case("nrel5mw", 9, 0.15, 180),
    "afloat_14_lag": Case("nrel5mw-oc4", 14, 0.05, 480),
}


def seeded_box(case, hub_height, dt=0.2):
    """Plane waves with Kaimal's spectrum in a shear of 0.14. The product's own generator may change; this may not."""
    random, count = np.random.RandomState(1), round(case.duration / dt)
    hertz = np.arange(1, count // 2) / case.duration
    y, z = np.linspace(-75, 75, 11), hub_height + np.linspace(-75, 75, 11)
    velocity = np.zeros((3, count, y.size, z.size))
    for component, (ratio, length) in zip(velocity, [(1, 340), (0.8, 113), (0.5, 28)], strict=True):
        variance = (1 + 6 * hertz * length / case.wind_speed) ** (-5 / 3)
        amplitude = ratio * case.intensity * case.wind_speed * np.sqrt(2 * variance / variance.sum())
        across, up = 2 * np.pi * hertz / case.wind_speed * random.normal(size=(2, hertz.size))
        phase = random.uniform(0, 2 * np.pi, hertz.size)[:, None, None]
        phase = phase + across[:, None, None] * y[:, None] + up[:, None, None] * z
        spectrum = np.pad(amplitude[:, None, None] * np.exp(1j * phase), [(1, 1), (0, 0), (0, 0)])
        component[:] = np.fft.irfft(spectrum, axis=0) * count / 2
    velocity[0] += case.wind_speed * (z / hub_height) ** 0.14
    return zl.Box(velocity.astype(np.float32), dt, y, z, case.wind_speed, hub_height)


def seeded_waves(case):
    """One whole period as a record, whose loads act from the start as they do in OpenFAST."""
    if case.turbine != "nrel5mw-oc4":
        return None
    waves = zl.jonswap_waves(zl.SeaState(4, 8), duration=case.duration, wind_speed=case.wind_speed, seed=1)
    return zl.Waves(np.append(waves.elevation, waves.elevation[0]), waves.dt)


def statistic(loads, name, channel):
    if name.startswith("del"):
        return zl.del_1hz(loads.time, loads.channels[channel], 12 if "Root" in channel else 3, skip=TRANSIENT)
    return getattr(loads.channels[channel][loads.time >= TRANSIENT], name)()


@pytest.mark.parametrize("name", CASES)
def test_the_statistics_are_openfast_s(name):
    case, stored = CASES[name], pd.read_csv(Path(__file__).with_name("stored_openfast.csv"))
    settings = zl.BuiltinSettings() if case.tau1_const else zl.BuiltinSettings(openfast_gust_lag=True)
    turbine = zl.load_turbine(case.turbine)
    loads = zl.simulate(seeded_box(case, turbine.hub_height), turbine, settings, seeded_waves(case))
    rows = stored[["statistic", "channel", name]].dropna().to_numpy()
    assert len(rows) >= 10
    for kind, channel, expected in rows:
        assert statistic(loads, kind, channel) == pytest.approx(expected, rel=LIMITS[kind] / 100), (kind, channel)


@pytest.mark.parametrize(("column", "wind_speed", "intensity"), [(0, 8, 0.17), (1, 16, 0.15)])
def test_the_iea_3_4_mw_differs_as_documented(column, wind_speed, intensity):
    stored = pd.read_csv(Path(__file__).with_name("stored_iea3.4mw.csv"), index_col=["statistic", "channel"])
    turbine = zl.load_turbine("iea3.4mw")
    loads = zl.simulate(seeded_box(Case("iea3.4mw", wind_speed, intensity, 360), turbine.hub_height), turbine)
    for key, claimed in documented("Three turbines", np.s_[3:5]).items():
        found = 100 * (statistic(loads, *key) / stored[str(wind_speed)][key] - 1)
        assert found == pytest.approx(claimed[column], abs=ROUNDING), key
