import numpy as np
import pytest
import xarray as xr

from zetaload.campaign.summary.damage.tables import figure, life_tables
from zetaload.fatigue.roses import ANGLES
from zetaload.report.plots.damage import damage_by_load_case, damage_by_speed, roses
from zetaload.report.tables import headline

LIFE = {"load_cases": ["production", "idling", {"grid-loss": {"per_year": {8: 20}}}], "inflows": {"air": {}}}


@pytest.mark.slow
def test_the_bars_and_tables_show_the_shares_of_time_and_damage(summary_of):
    summary = summary_of(**LIFE, sea={"hs": 2, "tp": 8}, turbine="nrel5mw-oc4")
    shares = 100 * summary.load_case_damage_share.values[0]
    bars = [[bar.get_width() for bar in bars] for bars in damage_by_load_case(summary)["air"].axes[0].containers]
    assert bars == pytest.approx(np.column_stack((100 * summary.time_share, shares)))
    stacks = damage_by_speed(summary)["air"].axes[1].containers
    assert [np.nansum(bars.datavalues) for bars in stacks] == pytest.approx(shares[:, 1])
    time, damage, _, sea = life_tables(summary)
    assert sum(float(row[3].removesuffix(" %") or 0) for row in time.rows) == pytest.approx(100, abs=0.002)
    assert time.rows[2][-1] == "20"
    assert damage.rows[1] == ["TwrBsMyt", "air", *(f"{share:.1f}" for share in shares[:, 1])]
    assert sea.rows[0][1] == "2.00 m 8.0 s +0 deg 100 %"
    named = damage_by_load_case(summary.assign_coords(load_case=["$a_^$", "_b", "c"]))["air"]
    named.draw_without_rendering()
    assert [text.get_text() for text in named.legends[0].get_texts()] == ["$a_^$", "b", "c"]
    assert all(table.header[-1] in headline(summary) for table in (time, damage, sea))


def test_a_supports_rose_is_drawn_as_a_compass():
    load = (("inflow", "rose", "rose_angle"), [[2 + np.cos(np.radians(2 * (ANGLES - 60)))]])
    summary = xr.Dataset(
        dict.fromkeys(("rose_del", "rose_del_low", "rose_del_high"), load)
        | {"rose_is_support": ("rose", [1]), "rose_channel": ("rose", ["My"])}
        | {"unit": ("channel", ["kN-m"]), "wohler": ("channel", [3])},
        {"inflow": ["air"], "rose": ["base"], "rose_angle": ANGLES, "channel": ["My"]},
        {"site": "a site"},
    )
    (axes,) = roses(summary)["DEL"].axes
    axes.apply_aspect()
    (line,) = axes.lines
    worst = line.get_xydata()[line.get_markevery()[0]]
    east, north = axes.transData.transform(worst) - axes.transData.transform((0, 0))
    assert (np.degrees(np.arctan2(east, north)), worst[1]) == pytest.approx((60, 3))


@pytest.mark.parametrize(
    ("value", "text"), [(0, "0"), (0.32787, "0.328"), (-61.04, "-61.0"), (3337.2, "3337"), (2.223e8, "2.22e+08")]
)
def test_figures_have_three_digits(value, text):
    assert figure(value) == text
