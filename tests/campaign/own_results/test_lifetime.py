import csv
import math
from pathlib import Path

import numpy as np
import pytest
import xarray as xr
import yaml
from result_files import write_outb

from zetaload import InputError, Loads, write_loads
from zetaload.campaign.own_results.lifetime import write_lifetime
from zetaload.campaign.plan.paths import Layout
from zetaload.cli.main import main

WEIBULL = {"weibull": {"scale": 10, "shape": 2}}
STABILITY = {"stability": {"wind_speeds": [8], "classes": [-1, 0, 1], "shares": [[0.2, 0.3, 0.5]]}}
CONFIG = {"site": WEIBULL, "transient": 0, "fatigue": {"channels": {"RootMyb1": 4}}}
LOW, HIGH = (math.exp(-((low / 10) ** 2)) - math.exp(-((high / 10) ** 2)) for low, high in ((6, 10), (10, 14)))


def lifetime_del(*pairs):
    """From (probability, 1 Hz DEL), for 20 years and 1e7 cycles."""
    return (20 * 365 * 86400 / 1e7 * sum(share * load**4 for share, load in pairs)) ** 0.25


def write_run(path, load, seconds=10, name="RootMyb1", unit="kN-m"):
    """A cosine of 1 Hz, whose DEL is its range."""
    time = np.arange(4 * seconds + 1) / 4
    write_outb(Path(path), time, [(name, unit, load / 2 * np.cos(2 * np.pi * time))], kind=3)


@pytest.fixture
def listed(tmp_path, monkeypatch):
    """Write the config and the list. A row starts with its file's DEL, or with the name of a file."""
    monkeypatch.chdir(tmp_path)

    def listed(columns, rows, **keys):
        lines = [f"file,{columns}"]
        for number, (file, *cells) in enumerate(rows):
            if not isinstance(file, str):
                write_run(f"run{number}.outb", file)
            lines.append(",".join([file if isinstance(file, str) else f"run{number}.outb", *map(str, cells)]))
        Path("cases.csv").write_text("\n".join(lines) + "\n")
        Path("config.yaml").write_text(yaml.safe_dump(CONFIG | keys))

    return listed


@pytest.fixture
def summary(listed, tmp_path):
    def summary(columns, rows, cores=1, folder="out", **keys):
        listed(columns, rows, **keys)
        write_lifetime(tmp_path / "cases.csv", tmp_path / "config.yaml", Layout(Path(folder)), cores, lambda *_: None)
        return xr.load_dataset(f"{folder}/summary.nc").sel(weighting="miner").isel(channel=0)

    return summary


def text():
    return Path("out/summary.txt").read_text()


def test_files_without_seeds_or_zetas_are_weighed_by_the_weibull_bins(summary, tmp_path):
    found = summary("Wind Speed (m/s),yaw", [(10, 8, 0), (12, 8, 0), (20, 12, 0), (21, 12, 0)])
    assert found.lifetime_del.item() == pytest.approx(
        lifetime_del((LOW / 2, 10), (LOW / 2, 12), (HIGH / 2, 20), (HIGH / 2, 21))
    )
    assert found.lifetime_del_low < found.lifetime_del < found.lifetime_del_high
    assert found.mean_zeta.isnull().all()
    assert "not read: yaw" in text()
    assert not any(str(tmp_path).encode() in file.read_bytes() for file in Path("out").iterdir())


@pytest.mark.parametrize("seeds", [[1, 2, 3, 1, 3], [501, 502, 503, 601, 602], list("abcab"), [3e9, 1, 2, 3e9, 1]])
def test_uneven_seeds_all_count(summary, seeds):
    found = summary("wind_speed,seed", zip([10, 11, 15, 20, 22], [8, 8, 8, 12, 12], seeds, strict=True))
    expected = lifetime_del(*((LOW / 3, load) for load in (10, 11, 15)), (HIGH / 2, 20), (HIGH / 2, 22))
    assert found.lifetime_del.item() == pytest.approx(expected)
    assert found.lifetime_del_low < expected < found.lifetime_del_high
    assert "2 to 3 seeds" in text()
    with Path("out/cases.csv").open() as file:
        rows = [(float(row["weight"]), float(row["del_RootMyb1"])) for row in csv.DictReader(file)]
    assert lifetime_del(*rows) == pytest.approx(expected)


def test_each_speed_may_have_its_own_zetas_and_an_inflow_none(summary):
    rows = [
        (10, 8, -1, "air"),
        (12, 8, 0, "air"),
        (14, 8, 1, "air"),
        (20, 12, 0, "air"),
        (9, 8, "", "iec"),
        (19, 12, "", "iec"),
    ]
    found = summary("wind_speed,zeta,inflow", rows, site=WEIBULL | STABILITY, baseline="iec").sel(inflow="air")
    expected = lifetime_del((0.2 * LOW, 10), (0.3 * LOW, 12), (0.5 * LOW, 14), (HIGH, 20))
    assert found.lifetime_del == pytest.approx(expected)
    assert found.lifetime_ratio == pytest.approx(expected / lifetime_del((LOW, 9), (HIGH, 19)))
    assert found.lifetime_ratio_to_neutral == pytest.approx(expected / lifetime_del((LOW, 12), (HIGH, 20)))
    assert found.stability_coverage.values == pytest.approx([1, 0.3])


def test_probabilities_weigh_load_cases_without_a_site(summary):
    rows = [
        (10, 8, 1, 1.2, 0.3),
        (11, 8, 2, 1.2, 0.2),
        (40, 8, 1, 3.1, 0.001),
        (5, 30, 1, 6.4, "1%"),
        (9, 12, 1, 1.2, 0),
    ]
    found = summary("wind_speed,seed,DLC,probability", rows, site=None)
    assert found.lifetime_del.item() == pytest.approx(lifetime_del((0.3, 10), (0.2, 11), (0.001, 40), (0.01, 5)))
    assert found.wind_speed.values.tolist() == [8, 12]
    assert found.del_1hz.sel(wind_speed=8).values.ravel() == pytest.approx([10, 11])
    assert found.lifetime_del_by_load_case.sel(load_case="3.1") == pytest.approx(lifetime_del((0.001, 40)))
    assert "3.1 for 0.1 % of the time" in text()


LOAD_CASES = {
    "production": {"dlc": 1.2, "yaw": {-8: 0.25, 0: 0.75}},
    "idling": {"dlc": 6.4},
    "pitch-fault": {"dlc": 2.4, "hours_per_year": 87.6},
    "shut-down": {"dlc": 4.1, "per_year": {"cut-in": 1000, "rated": 50}},
}


def test_the_configs_load_cases_weigh_the_files(summary):
    write_run("long.outb", 30, seconds=20)
    rows = [
        *((10, 8, "DLC 1.2", 0), (12, 8, "production", -8), (20, 12, "dlc12", 0)),
        *((5, 2, 6.4, ""), (6, 10, 6.4, ""), (7, 30, "Idling", ""), (25, 12, "pitch_fault", "")),
        *((15, 3, 4.1, ""), (40, 11, 4.1, ""), ("long.outb", 11, 4.1, "")),
    ]
    found = summary("wind_speed,load_case,yaw", rows, load_cases=LOAD_CASES, availability=0.9, transient=2)
    above = [math.exp(-((speed / 10) ** 2)) for speed in (3, 25)]
    part, fault, once = 0.9 - 0.01 / (above[0] - above[1]), 0.01 / (above[0] - above[1]), 1 / (365 * 86400)
    expected = [
        [(0.75 * part * LOW, 10), (0.25 * part * LOW, 12), (part * HIGH, 20)],
        [(1 - above[0], 5), (0.1 * (LOW + HIGH), 6), (above[1], 7)],
        [(fault * (LOW + HIGH), 25)],
        [(1000 * 10 * once, 15), (25 * 10 * once, 40), (25 * 20 * once, 30)],
    ]
    assert found.lifetime_del_by_load_case.values[0] == pytest.approx([lifetime_del(*own) for own in expected])
    assert found.lifetime_del.item() == pytest.approx(lifetime_del(*(pair for own in expected for pair in own)))
    assert found.del_1hz.values.ravel() == pytest.approx([(0.75 * 10**4 + 0.25 * 12**4) ** 0.25, 20])
    assert found.time_share.sum() + found.unsimulated_share == pytest.approx(1)
    assert "each file of shut-down is one event, counted whole" in text()
    with Path("out/cases.csv").open() as file:
        assert [float(row["events"]) for row in csv.DictReader(file) if row["events"]] == [20000, 500, 500]


def test_an_entry_with_a_name_of_iecs_set_answers_to_its_number(summary):
    found = summary("wind_speed,load_case", [(10, 8, 1.2), (5, 8, 6.4)], load_cases=["production", "idling"])
    assert found.time_share.values / found.wind_probability.item() == pytest.approx([0.975, 0.025])


def test_an_inflow_that_lacks_another_load_case_is_refused(summary):
    rows = [(10, 8, 1.2, "a", 0.9), (11, 8, 1.2, "b", 0.9), (20, 8, 4.1, "a", 0.001)]
    with pytest.raises(InputError, match="inflow b has no file of the other load cases at 8 m/s"):
        summary("wind_speed,load_case,inflow,probability", rows, site=None)


def test_a_load_case_without_files_is_named(summary):
    found = summary("wind_speed", [(10, 8), (20, 12)], load_cases="iec")
    assert found.lifetime_del.item() == pytest.approx(lifetime_del((0.975 * LOW, 10), (0.975 * HIGH, 20)))
    assert "no file of idling, start-up" in text()
    assert "the list has no column yaw" in text()


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([(1, 8, 1.2, 0), (2, 8, 2.4, 0)], "line 3: 2.4 fits several .* yaw-fault, pitch-fault, grid-loss"),
        ([(1, 8, 1.2, 0), (2, 8, 1.3, 0)], "line 3: 1.3 is none of the config's load_cases"),
        ([(1, 8, 6.4, 0)], "no row has the load_case production"),
        ([(1, 8, 1.2, 0), (2, 8, 1.2, 8)], "yaw errors 0, 8, and load_cases gives it -10, 0, 10"),
        ([(1, 8, 1.2, 0), (2, 30, "yaw-fault", 0)], "the list has yaw-fault at 30 m/s, outside the operating_range"),
    ],
)
def test_rows_that_do_not_fit_the_load_cases_are_refused(summary, rows, message):
    with pytest.raises(InputError, match=message):
        summary("wind_speed,load_case,yaw", rows, load_cases="iec")


def test_turbulence_levels_are_weighed_by_probability_and_are_no_seeds(summary):
    rows = [(10, 8, 1, 0.4), (11, 8, 1, 0.4), (30, 8, 1.75, 0.05), (33, 8, 1.75, 0.05)]
    found = summary("wind_speed,turbulence_level,probability", rows, site=None)
    assert found.lifetime_del.item() == pytest.approx(lifetime_del(*((share, load) for load, *_, share in rows)))
    assert found.seed.size == 2
    assert "each level for its listed time" in text()


def test_a_results_own_list_gives_the_same_result(summary):
    first = summary("wind_speed,TI", [(10, 8, 0.16), (11, 8, 0.16), (20, 12, "")])
    write_lifetime(Path("out/cases.csv"), Path("config.yaml"), Layout(Path("again")), 1, lambda *_: None)
    again = xr.load_dataset("again/summary.nc").sel(weighting="miner")
    assert again.lifetime_del.item() == pytest.approx(first.lifetime_del.item())
    assert "not read: weight." in again.attrs["warnings"]


def test_what_seeds_differ_in_and_measured_speeds_are_named(summary):
    summary("wind_speed,yaw,site", [(10, 8, 0, "a"), (11, 8, 8, "a"), (12, 8.03, 0, "a")])
    assert "files that differ in yaw count equally" in text()
    assert "8 and 8.03 m/s each count as a bin" in text()


def test_an_exponent_that_is_not_given_shows_as_assumed(summary):
    summary("wind_speed", [(10, 8)], fatigue={"channels": ["RootMyb1", {"flap": {"series": "RootMyb1", "wohler": 10}}]})
    assert "Woehler exponents: 12 for RootMyb1, judged" in text()


def test_a_wind_resource_gives_the_weights(summary):
    Path("site.tab").write_text("x\n0 0 90\n1 1.0 0.0\n100\n4 100\n8 400\n12 300\n16 200\n")
    found = summary("wind_speed", [(10, 6), (20, 10), (30, 14)], site={"wind_resource": "site.tab"}, hub_height=90)
    assert found.lifetime_del.item() == pytest.approx(lifetime_del((0.4, 10), (0.3, 20), (0.2, 30)))


def test_files_may_differ_in_length_case_unit_and_format(summary):
    write_run("a.outb", 10, seconds=20)
    write_run("b.outb", 12_000, seconds=5, name="ROOTMYB1", unit="N·m")
    time = np.arange(121) / 4
    start_up = np.where(time < 10, 500, 7) * np.cos(2 * np.pi * time)
    write_loads(Loads(time, {"rootmyb1": start_up}, {"rootmyb1": "kNm"}, {"transient": 10}), "c.nc")
    found = summary("wind_speed", [("a.outb", 8), ("b.outb", 8), (".\\c.nc", 8)], transient=None)
    assert found.del_1hz.values.ravel() == pytest.approx([10, 12, 14], rel=5e-3)
    for remark in ("converted from N·m to kN-m", "b.outb with 5 s for 20 s", "no transient is given"):
        assert remark in text()


def test_copies_and_a_missing_speed_are_named(summary):
    summary("wind_speed", [(10, 4), (10, 6), (12, 10), (13, 12)])
    assert "run0.outb and run1.outb hold the same loads" in text()
    assert "no file between 6 and 10 m/s" in text()


@pytest.mark.parametrize(
    ("columns", "rows", "message"),
    [
        ("speed", [(1, 8)], "no column wind_speed"),
        ("wind_speed (km/h)", [(1, 8)], "give m/s"),
        ("wind_speed,Wind_Speed", [(1, 8, 9)], "both give wind_speed"),
        ("wind_speed,seed", [(1, 8, 1), (2, "", 2), (3, 8, 3)], "line 3: wind_speed is empty"),
        ("wind_speed", [(1, ""), (2, 8), (3, 8)], "run0.outb lacks a number"),
        ("wind_speed", [(1, 8), (2, 8), (3, 8), (4, "")], "run3.outb lacks a number"),
        ("wind_speed", [(1, 8), ("./run0.outb", 12)], "in line 2 and in line 3"),
        ("wind_speed", [(1, 8), ("gone.outb", 12)], "do not exist, the first being .*gone.outb in line 3"),
        ("wind_speed", [(1, 8), ("config.yaml", 12)], "1 of the 2 files cannot be used"),
        ("wind_speed,seed", [(1, 8, 1), (2, 8, 1)], "lines 2 and 3 have the same"),
        ("wind_speed,turbulence_level", [(1, 8, 1), (2, 8, 1.75)], r"different turbulence levels \(1 and 1.75\)"),
        ("wind_speed,seed,TI (%)", [(1, 8, 1, 8), (2, 8, 2, 16)], "different turbulence levels"),
        ("wind_speed,load_case", [(1, 8, "a"), (2, 8, "b")], r"several load cases \(a, b\)"),
        ("wind_speed,probability", [(1, 8, 0.6), (2, 8, 0.6)], "sum to 1.2"),
        ("wind_speed,inflow,probability", [(1, 8, "a", 0.6), (2, 8, "b", 0.5)], "Inflows share one site"),
        ("wind_speed,inflow", [(1, 8, "a"), (2, 12, "a"), (3, 8, "b")], "inflow b has no file at 12 m/s"),
        ("wind_speed,inflow", [(1, 8, "../a")], "cannot be a name"),
        ("wind_speed,z/L", [(1, 8, 1), (2, 8, "")], "with a zeta and without"),
        ("wind_speed,zeta", [(1, 8, 1), (2, 8, 0)], "stability is missing, and the cases have zetas"),
    ],
)
def test_what_cannot_be_weighed_is_refused(summary, columns, rows, message):
    with pytest.raises(InputError, match=message):
        summary(columns, rows)
    assert not Path("out").exists()


def test_units_of_another_kind_are_refused(summary):
    write_run("a.outb", 10, unit="kN")
    with pytest.raises(InputError, match="RootMyb1 is in kN, but in the first file in kN-m"):
        summary("wind_speed", [(10, 8), ("a.outb", 12)])


def test_only_an_earlier_result_is_replaced(summary):
    with pytest.raises(InputError, match=r"would replace cases\.csv"):
        summary("wind_speed", [(10, 8)], folder=".")
    assert summary("wind_speed", [(10, 8)]).lifetime_del < summary("wind_speed", [(11, 8)]).lifetime_del
    Path("thesis/figures").mkdir(parents=True)
    with pytest.raises(InputError, match="would replace thesis/figures"):
        summary("wind_speed", [(10, 8)], folder="thesis")


def test_several_processes_keep_the_order(summary):
    found = summary("wind_speed", [(load, 8) for load in range(1, 21)], cores=2)
    assert found.del_1hz.values.ravel() == pytest.approx(range(1, 21))


@pytest.mark.slow
def test_a_mast_gives_the_weights(summary, checkout):
    rows, site = [(10, 8, -1), (12, 8, 1)], {"mast": str(checkout / "config/example-mast/mast.yaml")}
    with pytest.raises(InputError, match="add `hub_height`"):
        summary("wind_speed,zeta", rows, site=site)
    found = summary("wind_speed,zeta", rows, site=site, hub_height=90).isel(inflow=0)
    shares = found.stability_probability.values[0] * found.wind_probability.item()
    assert found.lifetime_del == pytest.approx(lifetime_del(*zip(shares, (10, 12), strict=True)))
    assert np.ptp(found.lifetime_del_by_method.values) > 0


@pytest.mark.slow
def test_a_campaigns_own_dels_give_its_summary(summary, summary_of):
    study = {"site": WEIBULL | STABILITY, "fatigue": CONFIG["fatigue"], "wind_speeds": [4, 14, 24], "zetas": [-1, 0, 1]}
    campaign = summary_of(yaml.safe_dump(study), seeds=2).sel(weighting="miner").isel(channel=0)
    runs = campaign.del_1hz.to_series().dropna()
    found = summary(
        "inflow,wind_speed,zeta,seed", [(load, *key) for key, load in runs.items()], baseline="iec", **study
    )
    for name in ("lifetime_del", "lifetime_ratio", "equivalent_zeta", "damage_share", "stability_coverage"):
        xr.testing.assert_allclose(found[name], campaign[name], atol=1e-9)


@pytest.mark.slow
def test_the_command_shows_progress_and_draws_the_figures(listed, capsys):
    listed("wind_speed", [(10, 8), (11, 8), (12, 8), (20, 12), (22, 12)])
    assert main(["lifetime", "cases.csv", "--config", "config.yaml", "-o", "out"]) == 0
    printed = capsys.readouterr()
    assert "5 of 5" in printed.err
    assert text() in printed.out
    assert len(list(Path("out/figures").glob("*.png"))) >= 3
    assert list(Path("out/tables").glob("*.html"))


@pytest.mark.parametrize(("speed", "is_doubted"), [(25, False), (3, True)])
def test_an_event_is_short_only_beside_others_at_its_wind_speed(summary, speed, is_doubted):
    write_run("long.outb", 30, seconds=40)
    summary("wind_speed,load_case", [(10, 8, 1.2), (20, 3, 3.1), ("long.outb", speed, 3.1)], load_cases="iec")
    assert ("10 s for 25 s. It counts as a whole event" in text()) == is_doubted
    assert "damage per second" not in text()


@pytest.mark.parametrize(
    ("speeds", "availability", "missing"),
    [
        ([2, 30], 0.9, "in the operating range (for the 10 % that availability leaves), so"),
        ([3, 25], 0.9, "below cut-in (3 m/s) or above cut-out (25 m/s), so"),
        ([2, 30], 1, None),
        ([2, 8, 30], 0.9, None),
    ],
)
def test_idle_time_that_no_file_stands_for_is_named(summary, speeds, availability, missing):
    rows = [(10, 8, 1.2), *((speed, speed, 6.4) for speed in speeds)]
    summary("wind_speed,load_case", rows, load_cases="iec", availability=availability)
    assert f"idling has no wind speed {missing}" in text() if missing else "has no wind speed" not in text()


def test_a_results_list_with_events_on_top_of_the_time_gives_the_same_result(summary):
    rows = [(10, 8, 1.2), (11, 20, 1.2), (5, 2, 6.4), (6, 12, 6.4), (7, 30, 6.4), (40, 11, "Shutdown")]
    load_cases = LOAD_CASES | {"shut-down": {"per_year": {11: 63072}}}
    first = summary("wind_speed,load_case", rows, load_cases=load_cases)
    assert "their runs last 2 % of the life" in text()
    with Path("out/cases.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert [float(row["events"]) for row in rows if row["events"]] == [20 * 63072]
    assert sum(float(row["weight"]) for row in rows) == pytest.approx(1.02)
    Path("out/cases.csv").write_text(Path("out/cases.csv").read_text().replace("weight", "probability"))
    write_lifetime(Path("out/cases.csv"), Path("config.yaml"), Layout(Path("again")), 1, lambda *_: None)
    again = xr.load_dataset("again/summary.nc").sel(weighting="miner")
    assert again.lifetime_del.item() == pytest.approx(first.lifetime_del.item())
    assert again.events_per_year.values == pytest.approx([0, 0, 63072])
    assert again.time_share.sum() == pytest.approx(1)


def test_a_column_that_differs_only_between_load_cases_is_no_difference_of_seeds(summary):
    summary("wind_speed,load_case,pitch", [(10, 8, 1.2, 0), (11, 8, 1.2, 0), (5, 8, 6.4, 90)], load_cases="iec")
    assert "not read: pitch" in text()
    assert "files that differ" not in text()


@pytest.mark.parametrize(
    ("label", "probability", "message"),
    [(6.4, 0.02, "sum to 1.02"), (4.1, 0.9, "sum to 1.9.*count in the life"), (4.1, 1000, "1000.*count in the life")],
)
def test_only_a_small_share_of_events_may_come_on_top(summary, label, probability, message):
    with pytest.raises(InputError, match=message):
        summary("wind_speed,load_case,probability", [(10, 8, 1.2, 1), (20, 8, label, probability)], site=None)


@pytest.mark.parametrize("transient", [0, 2])
def test_a_transient_that_is_cut_from_an_event_is_named(summary, transient):
    rows = [(10, 8, 1.2, 0.5), (20, 8, "DLC 4.1", 0.001), (5, 8, 2.4, 0.01)]
    summary("wind_speed,load_case,probability", rows, site=None, transient=transient)
    assert ("also cut from the files of DLC 4.1 (2 s);" in text()) == bool(transient)


@pytest.mark.parametrize(("label", "is_doubted"), [(4.1, True), ("Idling", True), (1.2, False), ("NTM", False)])
def test_a_lone_load_case_that_is_not_production_is_named(summary, label, is_doubted):
    summary("wind_speed,load_case", [(10, 8, label)])
    assert ("is the only load case, so it takes all the time" in text()) == is_doubted
