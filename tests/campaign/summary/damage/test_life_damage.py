import fatpack
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from scipy.signal import lfilter

from zetaload import InputError, read_loads

TIME = np.arange(6001) / 10
LIFE = 20 * 365 * 86400
SHARES = {6: 0.5, 12: 0.3, 18: 0.2}
TUBE = {"diameter": 6, "wall": 0.05}


def wave(size, seconds=10):
    """Of 1 Hz, with this range."""
    time = np.arange(2 * seconds + 1) / 2
    return time, {"TwrBsMyt": size / 2 * np.cos(2 * np.pi * time)}


def gusty_runs():
    """Two seeds at each speed."""
    for speed, share in SHARES.items():
        for seed in (1, 2):
            noise = lfilter([1], [1, -1.8, 0.85], np.random.default_rng([speed, seed]).normal(size=TIME.size))
            yield (
                {"wind_speed": speed, "seed": seed, "probability": share / 2},
                TIME,
                {"TwrBsMyt": speed * (1e3 + 70 * noise)},
            )


@pytest.mark.parametrize(("unit", "factor"), [("kN-m", 1), ("N-m", 1000)])
def test_a_case_worked_by_hand(life_of, tmp_path, unit, factor):
    """The example of docs/damage.md.

    W = pi (6^4 - 5.9^4) / (32 x 6) = 1.37877 m^3, and the thickness factor is 2^0.2 = 1.14870. With a stress
    concentration of 1.2, 1,000 kN-m gives 0.99976 MPa.
    80,000 kN-m: S = 79.981 MPa, N = 10^12.164 / S^3 = 2.8513e6, n = 630,720, so n / N = 0.22121.
    15,000 kN-m: S = 14.996 MPa, below the knee, N = 10^15.606 / S^5 = 5.3219e9, n = 567,648,000, so n / N = 0.10666.
    """
    runs = [
        ({"wind_speed": 20, "probability": 0.001}, *wave(80e3 * factor)),
        ({"probability": 0.9}, *wave(15e3 * factor)),
    ]
    detail = {"sn_curve": "dnv-d-air", "section": TUBE, "stress_concentration": 1.2, "design_fatigue_factor": 4}
    summary = life_of(runs, {"channels": {"TwrBsMyt": detail}}, unit).isel(channel=0)
    assert summary.damage_by_speed.sel(life_wind_speed=[20, 10]).values == pytest.approx([0.22121, 0.10666], rel=1e-4)
    assert summary.life_years == pytest.approx(20 / 0.32787, rel=1e-4)
    text = (tmp_path / "out/summary.txt").read_text()
    assert all(words in text for words in ("thickness factor 1.149", "61.0", "1.31, above 1", "no design values"))
    table = pd.read_csv(tmp_path / "out/lifetime.csv").set_index("weighting")
    assert table.damage["miner"] == pytest.approx(0.32787, rel=1e-4)
    assert np.isnan(table.damage["linear"])


def test_two_slopes_and_a_cut_off_agree_with_fatpack_on_the_same_series(life_of, tmp_path):
    channel = {"sn_curve": "eurocode-71", "section": {"modulus": 0.5}}
    summary = life_of(gusty_runs(), {"channels": {"TwrBsMyt": channel}}).isel(channel=0)
    curve, expected = fatpack.TriLinearEnduranceCurve(71.0), 0
    for row, _, series in gusty_runs():
        closed, residue = fatpack.find_rainflow_cycles(fatpack.find_reversals(series["TwrBsMyt"] / 500, k=2**16)[0])
        damage = curve.find_miner_sum(np.ptp(closed, axis=1)) + curve.find_miner_sum(np.abs(np.diff(residue))) / 2
        expected += row["probability"] * LIFE / 600 * damage
    assert summary.damage == pytest.approx(expected, rel=1e-3)
    assert summary.damage_low < summary.damage < summary.damage_high
    assert summary.life_years_low == pytest.approx(20 / summary.damage_high)
    for split in ("load_case", "speed", "stability"):
        assert summary[f"damage_by_{split}"].sum() == pytest.approx(summary.damage)


@pytest.mark.slow
def test_lifetime_dels_and_damage_agree_with_pcrunch(life_of):
    """pCrunch counts in 256 levels and 100 bins of range, so a range may be half a per cent of the largest off.

    It also closes each residue with a copy of itself, where ASTM counts half cycles. The two are the same for a series
    that starts and ends at its highest peak.
    """
    pcrunch = pytest.importorskip("pCrunch")
    runs = list(gusty_runs())
    for _, _, series in runs:
        rolled = np.roll(series["TwrBsMyt"][:-1], -series["TwrBsMyt"][:-1].argmax())
        series["TwrBsMyt"] = np.append(rolled, rolled[0])
    details = {
        "steel": {"wohler": 3, "sn_curve": "dnv-d-air"},
        "m3": {"wohler": 3, "sn_curve": {"slope": 3, "log_a": 12}},
        "m12": {"wohler": 12, "sn_curve": {"slope": 12, "log_a": 30}},
    }
    channels = {name: keys | {"series": "TwrBsMyt", "section": {"modulus": 0.5}} for name, keys in details.items()}
    ours = life_of(runs, {"channels": channels})
    settings = {
        "steel": pcrunch.FatigueParams(load2stress=2e-3, dnv_type="air", dnv_name="D", units="MPa"),
        "m3": pcrunch.FatigueParams(load2stress=2e-3, slope=3, Sc=1, Nc=1e12),
        "m12": pcrunch.FatigueParams(load2stress=2e-3, slope=12, Sc=1, Nc=1e30),
    }
    outputs = [
        pcrunch.AeroelasticOutput({"Time": time} | dict.fromkeys(settings, series["TwrBsMyt"]))
        for _, time, series in runs
    ]
    shares = np.array([row["probability"] for row, *_ in runs])
    crunch = pcrunch.Crunch(outputs, fatigue_channels=settings, probability=shares)
    crunch.process_outputs()
    _, damage = crunch.compute_total_fatigue(lifetime=20)
    for name, keys in details.items():
        own, wohler = ours.sel(channel=name), keys["wohler"]
        load = (LIFE / 1e7 * shares @ crunch.dels[name].values ** wohler) ** (1 / wohler)
        print(name, float(own.lifetime_del.sel(weighting="miner")) / load, float(own.damage) / damage[name]["Weighted"])
        assert own.lifetime_del.sel(weighting="miner") == pytest.approx(load, rel=0.005)
        assert own.damage == pytest.approx(damage[name]["Weighted"], rel=0.005 * wohler)


def test_the_markov_matrix_holds_the_lifes_cycles_in_both_files(life_of, tmp_path):
    summary = life_of(gusty_runs(), {"channels": {"TwrBsMyt": 4}})
    markov = xr.load_dataset(tmp_path / "out/markov.nc").isel(inflow=0, channel=0)
    table = pd.read_csv(tmp_path / "out/markov.csv")
    assert table.cycles.sum() == pytest.approx(float(markov.markov_cycles.sum()))
    load = (table.cycles @ table["range"] ** 4.0 / 1e7) ** 0.25
    assert load == pytest.approx(summary.lifetime_del.sel(weighting="miner").item(), rel=2e-3)
    mean = 1e3 * sum(speed * share for speed, share in SHARES.items())
    assert np.average(table["mean"], weights=table.cycles) == pytest.approx(mean, rel=0.02)
    assert "markov_cycles" not in summary


def test_each_extreme_names_its_run(life_of, tmp_path):
    summary = life_of(gusty_runs(), {"channels": ["TwrBsMyt"]}).isel(channel=0)
    for name, pick in (("min", np.min), ("max", np.max)):
        series = read_loads(tmp_path / "out" / summary[f"extreme_{name}_file"].item()).channels["TwrBsMyt"]
        assert summary[f"extreme_{name}"] == pick(series)
        assert pick(series) == pytest.approx(pick([run[2]["TwrBsMyt"] for run in gusty_runs()]), rel=1e-4)
        assert "18 m/s" in summary[f"extreme_{name}_case"].item()
    assert summary.extreme_max_file.item() in (tmp_path / "out/summary.txt").read_text()


def test_the_largest_cycle_adds_to_damage_but_not_to_lifetime_del(life_of):
    time, series = wave(10)
    runs = [
        ({"wind_speed": 6, "probability": 0.5}, time, series),
        ({"probability": 0.5}, time, {"TwrBsMyt": 90 + series["TwrBsMyt"]}),
    ]
    channel = {"wohler": 12, "sn_curve": {"slope": 12, "log_a": 25}, "section": {"modulus": 1e-3}}
    summary = life_of(runs, {"channels": {"TwrBsMyt": channel}, "slow_cycles": "largest"}).isel(channel=0)
    assert summary.lifetime_del.sel(weighting="miner") == pytest.approx(10 * (LIFE / 1e7) ** (1 / 12))
    assert summary.lifetime_del_with_slow_cycles == pytest.approx(((LIFE * 1e12 + 1e24) / 1e7) ** (1 / 12))
    assert summary.slow_cycle_damage == pytest.approx(0.1)
    assert summary.damage == pytest.approx(0.1 + LIFE * 1e-13)


def test_a_constant_load_lasts_for_ever(life_of, tmp_path):
    time, series = wave(0)
    channels = {name: {"sn_curve": "dnv-d-air", "section": TUBE} for name in ("TwrBsMyt", "TwrBsMxt")}
    runs = [({"probability": 1}, time, dict.fromkeys(channels, series["TwrBsMyt"]))]
    summary = life_of(runs, {"channels": channels, "slow_cycles": "largest"})
    assert (summary.damage == 0).all() and (summary.rose_damage == 0).all()
    assert "unlimited" in (tmp_path / "out/summary.txt").read_text()


def test_a_file_without_a_unit_is_refused_until_the_config_gives_one(life_of):
    runs, channel = [({"probability": 1}, *wave(1e4))], {"sn_curve": "dnv-d-air", "section": TUBE}
    with pytest.raises(InputError, match=r"fatigue.channels.TwrBsMyt: no unit is stated"):
        life_of(runs, {"channels": {"TwrBsMyt": channel}}, unit="")
    given = life_of(runs, {"channels": {"TwrBsMyt": channel | {"unit": "kNm"}}}, unit="")
    assert given.damage == life_of(runs, {"channels": {"TwrBsMyt": channel}}).damage > 0
