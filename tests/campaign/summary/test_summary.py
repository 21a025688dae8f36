"""The summary, from made-up DELs whose answers are known."""

import csv

import numpy as np
import pytest
from scipy import stats
from summaries import STUDY, made_up_counts

import zetaload
from zetaload.campaign.plan.scope import Scope
from zetaload.campaign.summary.build import summarise
from zetaload.campaign.summary.text import lifetime_rows, summary_text
from zetaload.core.errors import InputError
from zetaload.files.tables.csv_output import csv_text

WIND = np.diff(stats.weibull_min(2, scale=10).cdf([6, 10, 14]))


@pytest.mark.parametrize(("channel", "wohler"), [("RootMyb1", 12), ("TwrBsMyt", 3)])
@pytest.mark.parametrize("weighting", ["miner", "linear"])
def test_known_answers(summary_of, weighting, channel, wohler):
    power = wohler if weighting == "miner" else 1
    found = summary_of().sel(inflow="stability", weighting=weighting, channel=channel)
    per_speed = (0.25 * 4**power + 0.75 * 2**power) ** (1 / power)
    lifetime = (
        (20 * 365 * 86400 / 1e7) ** (1 / wohler) * per_speed * (WIND @ np.array([8.0, 12]) ** power) ** (1 / power)
    )
    assert found.del_by_speed.values == pytest.approx([8 * per_speed, 12 * per_speed])
    assert [found[f"lifetime_del{end}"].item() for end in ("", "_low", "_high")] == pytest.approx([lifetime] * 3)
    assert found.lifetime_ratio.item() == pytest.approx(per_speed / 3)
    assert found.equivalent_zeta.values == pytest.approx([3 - per_speed] * 2)
    assert found.damage_share[1] / found.damage_share[0] == pytest.approx(WIND[1] / WIND[0] * 1.5**power)


def test_inflow_without_stability_sits_at_zero_though_the_zetas_lack_it(summary_of):
    summary = summary_of()
    assert summary.zeta.values.tolist() == [-1, 0, 1]
    assert summary.stability_probability.sel(wind_speed=8).values.tolist() == [[0.25, 0, 0.75], [0, 1, 0]]
    assert (summary.del_1hz.notnull() == (summary.stability_probability > 0)).all()
    assert summary.equivalent_zeta.sel(inflow="iec").isnull().all()
    assert summary.wind_probability.values == pytest.approx(WIND)
    assert summary.mean_zeta.values.tolist() == [0.5, 0.5]


def test_file_describes_itself(summary_of):
    summary = summary_of()
    assert {"format_version", "zetaload_version", "config", "lifetime_seconds", "reference_cycles"} < set(summary.attrs)
    for variable in summary.variables.values():
        assert variable.attrs["long_name"]
        assert ("units" in variable.attrs) == (variable.dtype.kind in "fi")


def test_incomplete_set_is_refused(configure):
    scope = Scope(configure(STUDY))
    with pytest.raises(InputError, match="12 of 48 cases"):
        summarise(scope.config, list(made_up_counts(scope))[2:], scope.weights)


def test_table_and_text(summary_of):
    summary = summary_of()
    rows = list(csv.DictReader(csv_text(lifetime_rows(summary)).splitlines()))
    assert len(rows) == 8
    for row in rows:
        cell = summary.sel({axis: row[axis] for axis in ("inflow", "weighting", "channel")})
        assert float(row["lifetime_del"]) == pytest.approx(cell.lifetime_del.item())
    assert "Warning" not in summary_text(summary)
    assert "cover less than 95% of the site's stabilities (down to 75%)" in summary_text(summary_of(zetas=[0, 1]))


@pytest.mark.parametrize("inflow", [{}, {"profile": {"model": "uniform"}, "spectrum": {"model": "steady"}}])
def test_one_of_everything(summary_of, tmp_path, inflow):
    summary = summary_of(wind_speeds=8, zetas=1, seeds=1, inflows={"a": inflow}, fatigue={"channels": ["RootMyb1"]})
    assert summary.lifetime_del.notnull().all()
    assert summary.lifetime_del_low.isnull().all()
    assert "one seed gives no intervals" in summary_text(summary)


@pytest.mark.parametrize(("channel", "wohler"), [("RootMyb1", 12), ("TwrBsMyt", 3)])
def test_loads_that_follow_sigma_give_the_paper_s_equivalent_turbulence(summary_of, channel, wohler):
    found = summary_of(load=lambda speed, zeta, level: 100 * level).sel(inflow="stability", channel=channel, zeta=1)
    assert found.turbulence_level.values.tolist() == [1, 1.75]
    assert found.del_by_level.values[0, :, 0].tolist() == [100, 175]
    assert found.del_1hz.values == pytest.approx(100 * {12: 1.3278, 3: 1.0529}[wohler], rel=1e-4)
    assert (found["mean"].values, found["max"].values) == (pytest.approx(100), pytest.approx(175))


def test_the_ratio_to_neutral_holds_the_same_inflow_at_zeta_0(summary_of):
    summary = summary_of(zetas=[-1, 0, 1]).sel(weighting="miner", channel="TwrBsMyt")
    expected = ((0.25 * 4**3 + 0.75 * 2**3) / 3**3) ** (1 / 3)
    for end in ("", "_low", "_high"):
        assert summary[f"lifetime_ratio_to_neutral{end}"].values == pytest.approx([expected, 1])
    without_neutral = summary_of()
    assert without_neutral.lifetime_ratio_to_neutral.sel(inflow="stability").isnull().all()
    assert "add 0 to zetas" in summary_text(without_neutral)


def test_the_equivalent_turbulence_prints_the_size_of_its_bias(summary_of):
    assert "equivalent turbulence" not in summary_text(summary_of())
    text = summary_text(summary_of(inflows={"paper": {"turbulence": {"equivalent_wohler": 12}}}))
    assert "about 26 % too high for m = 3 (TwrBsMyt)" in text


def test_far_extrapolation_is_warned_of(summary_of):
    def text(levels):
        inflows = {"a": {"turbulence": {"distribution": "lognormal", "levels": levels}}}
        return summary_text(summary_of(load=lambda speed, zeta, level: level, inflows=inflows))

    assert "extrapolated" not in text([1, 1.75])
    assert "of the damage of RootMyb1, TwrBsMyt is extrapolated" in text([0.3, 0.5])


def test_a_peak_at_the_lowest_speed_asks_for_finer_bins(summary_of):
    def text(speeds):
        return summary_text(summary_of(load=lambda speed, zeta, level: 9 if speed < 5 else 5, wind_speeds=speeds))

    assert "RootMyb1, TwrBsMyt is done at 4 m/s, where the DEL has a peak" in text([4, 7, 10])
    assert "peak" not in text([4, 5, 7, 10])


def test_the_text_says_what_was_simulated_and_assumed(summary_of):
    text = summary_text(summary_of())
    for words in (
        *(
            f"zetaload {zetaload.__version__}, 20",
            "Turbine: NREL 5 MW",
            "Solver: builtin",
            "Seeds: 6",
            "Runs: 60 of 600 s",
        ),
        "Inflow iec: the baseline; spectrum iec-kaimal; profile power-law with exponent 0.14; turbulence iec-offshore",
        *("power production", "an I_ref of 0.063", "a scatter of sigma of 0.23", "blade root flapwise moment"),
    ):
        assert words in text


def test_the_weights_of_the_cases_add_up_to_the_covered_time(summary_of, tmp_path):
    summary_of()
    with (tmp_path / "cases.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 60
    for inflow in ("stability", "iec"):
        assert sum(float(row["weight"]) for row in rows if row["inflow"] == inflow) == pytest.approx(WIND.sum())
    assert all(float(row["del_RootMyb1"]) == float(row["wind_speed"]) * (3 - float(row["zeta"])) for row in rows)
