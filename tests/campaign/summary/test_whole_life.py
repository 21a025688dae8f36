"""The sum of the load cases, from made-up DELs whose answers are known."""

import csv

import numpy as np
import pytest
from scipy import stats
from summaries import STUDY

from zetaload.campaign.summary.text import summary_text
from zetaload.campaign.summary.whole_life import add_loads
from zetaload.fatigue.uncertainty import seed_interval, weigh

BELOW = stats.weibull_min(2, scale=10).cdf
WIND, YEAR = np.diff(BELOW([6, 10, 14])), 365 * 86400
LIFE = f"""{STUDY}
zetas: [-1, 0, 1]
inflows:
  stability:
  iec: {{spectrum: {{model: iec-kaimal}}, turbulence: {{model: iec-ntm}}, profile: {{model: uniform}}}}
availability: 0.9
load_cases:
  production: {{yaw: {{0: 0.75, 10: 0.25}}}}
  idling:
  fault: {{hours_per_year: 87.6}}
  shut-down: {{per_year: {{cut-in: 1000, 12: 50}}}}
""".replace("zetas: [-1, 1]\n", "")


def load(speed, zeta, level, sweep):
    return {"production": (2 if sweep.variant else 1) * (3 - zeta), "idling": 5, "fault": 7}.get(sweep.load_case, speed)


@pytest.fixture
def life(summary_of):
    return summary_of(LIFE, load)


def test_a_life_worked_by_hand(life, tmp_path):
    found, in_range = life.sel(channel="TwrBsMyt", inflow="stability"), BELOW(25) - BELOW(3)
    fault, idling = 0.01 * WIND.sum() / in_range, 1 - in_range + 0.1 * WIND.sum()
    time, yawed = [0.9 * WIND.sum() - fault, idling, fault, 0], 0.75 + 0.25 * 2**3
    assert found.time_share.values == pytest.approx(time)
    assert found.time_share.sum() + found.unsimulated_share == pytest.approx(1)
    assert found.events_per_year.values.tolist() == [0, 0, 0, 1050]
    assert found.del_1hz.sel(zeta=1).values == pytest.approx(2 * yawed ** (1 / 3))
    others = [idling * 5**3, fault * 7**3, 100 / YEAR * (1000 * 3**3 + 50 * 12**3)]
    rates = np.array([time[0] * yawed * (0.25 * 4**3 + 0.75 * 2**3), *others])

    def lifetime(rate):
        return pytest.approx((20 * YEAR * rate / 1e7) ** (1 / 3))

    miner = found.sel(weighting="miner")
    assert miner.lifetime_del.item() == lifetime(rates.sum())
    assert found.lifetime_del_by_load_case.values == lifetime(rates)
    assert found.load_case_damage_share.values == pytest.approx(rates / rates.sum())
    at_cut_in = found.load_case_damage_by_speed.sel(load_case="shut-down", life_wind_speed=3)
    assert at_cut_in == pytest.approx(100 / YEAR * 1000 * 3**3 / rates.sum())
    neutral = (rates.sum() / (time[0] * yawed * 3**3 + sum(others))) ** (1 / 3)
    assert (miner.lifetime_ratio_to_neutral.item(), miner.lifetime_ratio.item()) == pytest.approx([neutral] * 2)
    linear = time[0] / WIND.sum() * yawed * (WIND.sum() * 2.5) ** 3
    assert found.lifetime_del.sel(weighting="linear").item() == lifetime(linear + sum(others))
    with (tmp_path / "cases.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["inflow"] == "stability"]
    assert sum(float(row["weight"]) * float(row["del_TwrBsMyt"]) ** 3 for row in rows) == pytest.approx(rates.sum())
    assert sum(float(row["events"] or 0) for row in rows) == pytest.approx(20 * 1050)


def test_what_holds_only_for_production_says_so(life, summary_of):
    assert "takes most damage in production at" in summary_text(life)
    assert "takes most damage at" in summary_text(summary_of())


def test_availability_alone_scales_the_damage(summary_of):
    whole, most = summary_of(), summary_of(availability=0.5)
    assert ((most.lifetime_del / whole.lifetime_del) ** whole.wohler).values == pytest.approx(0.5)
    assert most.unsimulated_share == pytest.approx(1 - 0.5 * WIND.sum())


def test_parts_have_the_interval_of_the_whole():
    loads, seconds = np.random.default_rng(1).lognormal(0, 0.1, (5, 6)), np.arange(1.0, 6)
    parts = [weigh(loads[rows], seconds[rows], 4, 4) for rows in (slice(2), slice(2, 5))]
    assert seed_interval(add_loads(parts)) == pytest.approx(seed_interval(weigh(loads, seconds, 4, 4)))


def test_a_part_with_one_seed_is_certain():
    loads = np.random.default_rng(1).lognormal(0, 0.1, (1, 6))
    parts = [weigh(loads, np.ones(1), 4, 4), weigh(np.ones((1, 1)), np.ones(1), 4, 4)]
    whole = weigh(np.vstack([loads, np.ones(6)]), np.ones(2), 4, 4)
    assert seed_interval(add_loads(parts)) == pytest.approx(seed_interval(whole))
