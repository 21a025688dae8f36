"""Summaries from made-up DELs, whose answers are known."""

import inspect

import numpy as np
import pytest
import xarray as xr

from zetaload.campaign.load_cases.variants import PlacedSweep
from zetaload.campaign.plan.paths import Layout
from zetaload.campaign.plan.scope import Scope
from zetaload.campaign.summary.build import summarise
from zetaload.campaign.summary.case_table import case_rows
from zetaload.campaign.summary.counts import Counts
from zetaload.campaign.summary.outputs import write_forms
from zetaload.campaign.summary.remarks import Remarks
from zetaload.core.errors import recorded_warnings
from zetaload.fatigue.series import Measures

STUDY = """
wind_speeds: [8, 12]
zetas: [-1, 1]
site:
  name: $a_ costly site$
  weibull: {scale: 10, shape: 2}
  stability: {wind_speeds: [8], classes: [-1, 1], shares: [[0.25, 0.75]]}
fatigue: {channels: {RootMyb1: 12, TwrBsMyt: 3}}
"""


def usual_load(speed, zeta, level):
    return speed * (3 - zeta)


def made_up_counts(scope, load=usual_load):
    """The DEL is the same for every seed and channel. A `load` with a fourth argument is also given the sweep."""
    names = list(scope.config.fatigue.channels)
    for sweep in scope.sweeps:
        inflow, speed, level, zetas, load_case, label = sweep
        more = [sweep][: len(inspect.signature(load).parameters) - 3]
        loads = np.array([np.full((scope.config.seeds, len(names)), load(speed, zeta, level, *more)) for zeta in zetas])
        measures = dict.fromkeys(Measures._fields, loads)
        counts = Counts(inflow, speed, np.array(zetas), names, ["kN-m"] * len(names), measures, [], {}, level)
        yield PlacedSweep(sweep, scope.variants[load_case, speed][label]), counts


@pytest.fixture
def summary_of(configure, tmp_path):
    """It also leaves summary.nc and the other outputs in tmp_path."""

    def summary_of(text=STUDY, load=usual_load, **overrides):
        with recorded_warnings() as warnings:
            scope = Scope(configure(text, motions=[], **overrides))
        remarks = Remarks(tuple(scope.simulated), tuple(scope.assumed), tuple(warnings))
        summary, conditions = summarise(scope.config, made_up_counts(scope, load), scope.weights, remarks)
        rows = case_rows(conditions, scope.config.fatigue.channels, summary.lifetime_seconds)
        write_forms(summary, scope.config.portable(), Layout(tmp_path), rows)
        return xr.load_dataset(tmp_path / "summary.nc")

    return summary_of
