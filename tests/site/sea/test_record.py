import numpy as np
import pandas as pd
import pytest

from zetaload.core.errors import InputError, ZetaloadWarning
from zetaload.site.log import Log
from zetaload.site.sea.record import read_record

pytestmark = pytest.mark.filterwarnings("ignore:The sea's record has few")

NDBC = """\
#YY  MM DD hh mm WDIR WSPD GST  WVHT   DPD   APD MWD   PRES
#yr  mo dy hr mn degT m/s  m/s     m   sec   sec degT   hPa
2020 03 01 00 40 350  5.0  7.7  1.00  8.00  5.50  99 1017.3
2020 03 01 00 50 350  9.0  9.9 99.00 99.00 99.00 999 1017.9
2020 03 01 01 40 999 99.0 99.0  2.00 10.00  6.50 280 1018.1
2020 03 01 01 50 300  7.0  7.3 99.00 99.00 99.00 999 9999.0
2020 03 01 02 40 310  8.0  9.0  3.00 12.00  7.50 999 1018.8
2020 03 01 03 40 999 99.0 99.0  4.00 12.00  7.50 300 1018.8
"""


@pytest.fixture
def read(tmp_path):
    def read(*texts, named=None, wind_height=10.0, date_order=None):
        paths = [tmp_path / f"record{number}.txt" for number in range(len(texts))]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(text if isinstance(text, str) else text.to_csv(index=False))
        return read_record(paths, named or {}, wind_height, date_order, Log())

    return read


def hindcast(start="2020-01-01", periods=48, freq="h", **columns):
    time = pd.date_range(start, periods=periods, freq=freq)
    return pd.DataFrame({"time": time, "Hs": 1.0, "Tp": 7.0} | (columns or {"WS": 8.0}))


def test_codes_are_missing_and_the_wind_comes_from_the_nearest_row(read):
    found = read(NDBC)
    assert [list(found.hs), list(found.tp), list(found.slowest)] == [[1, 2, 3], [8, 10, 12], [5, 7, 8]]
    assert list(found.misalignment) == [251, 20, 20]
    assert list(found.weight) == [3600] * 3


def test_records_count_by_their_time_and_gaps_do_not(read):
    hourly, dense = hindcast(), hindcast("2020-02-01", 6 * 48, "10min").assign(Hs=2.0)
    found = read(hourly, dense, hourly)
    assert np.average(found.hs, weights=found.weight) == pytest.approx(1.5, abs=0.01)


def test_components_at_the_given_height_make_speed_and_direction(read):
    era5 = hindcast(u10=3.0, v10=0.0, u100=0.0, v100=-9.0, mwd=300.0).rename(columns={"Hs": "swh", "Tp": "pp1d"})
    found = read(era5, wind_height=100)
    assert (found.slowest[0], found.misalignment[0] % 360) == (9, 60)


def test_units_are_converted(read):
    found = read(hindcast(**{"Wind speed (knots)": 10.0}).rename(columns={"Hs": "Wave height [ft]"}))
    assert (found.hs[0], found.slowest[0]) == pytest.approx((0.3048, 5.1444), abs=1e-4)


def test_naming_the_mean_period_sets_the_peak_period_aside(read):
    found = read(NDBC, named={"tz": "APD"})
    assert np.isnan(found.tp).all()
    assert list(found.tz) == [5.5, 6.5, 7.5]


@pytest.mark.filterwarnings("error")
def test_a_whole_year_gives_no_warning(read):
    assert read(hindcast(periods=366, freq="D")).weight.sum() == 366 * 86400


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (hindcast(ws100=8.0), "set `wind_height: 100`"),
        (hindcast(WS=8.0, speed=9.0), "could each be wind_speed"),
        (hindcast(gust=8.0), "no column for wind_speed"),
        (hindcast().drop(columns="time"), "no column of dates"),
        (hindcast().assign(Hs=150.0), "150 is not a possible hs"),
        (hindcast().assign(Tp=99.0), "holds 0 seas"),
    ],
)
def test_a_faulty_record_is_refused(read, table, message):
    with pytest.raises(InputError, match=message):
        read(table)


@pytest.mark.slow
def test_the_ndbc_year(shared):
    path = shared / "mast/46022h2018.txt"
    with pytest.warns(ZetaloadWarning, match="from Jun, Jul, Aug, Sep, Oct, Nov, Dec, so 130 days"):
        found = read_record([path], {}, 3.8, None, Log())
    raw = pd.read_csv(path, sep=r"\s+", skiprows=[1]).query("WVHT < 99")
    expected = np.array([raw.WVHT, raw.DPD, raw.WSPD, raw.WDIR - raw.MWD])
    assert np.array([found.hs, found.tp, found.slowest, found.misalignment]) == pytest.approx(expected)


@pytest.mark.parametrize("code", [-99, -9.9, -1])
def test_a_negative_code_is_no_compass_bearing(read, code):
    found = read(hindcast(periods=3, WS=8.0, WDIR=270, MWD=[240, code, 240]))
    assert list(found.misalignment) == [30, 30, 30]


def test_bearings_from_minus_180_keep_their_negative_values(read):
    found = read(hindcast(periods=3, WS=8.0, WDIR=-90, MWD=[-120, -99, 170]))
    assert list(found.misalignment) == [30, 9, -260]


def test_a_file_with_tz_counts_beside_one_with_tp(read):
    found = read(hindcast(periods=2), hindcast("2021-01-01", periods=2).rename(columns={"Tp": "Tz"}))
    assert list(np.isnan(found.tp)) == [False, False, True, True]
    assert list(found.tz[2:]) == [7, 7]


@pytest.mark.parametrize(
    "columns",
    [
        {"WDIR": 270, "wave_to_direction": 60},
        {"wind_to_direction": 90, "sea_surface_wave_to_direction": 60},
        {"wind_to_direction": 90, "MWD": 240},
    ],
)
def test_a_direction_of_travel_is_turned_round(read, columns):
    assert read(hindcast(WS=8.0, **columns)).misalignment == pytest.approx(30)


def test_a_direction_that_is_not_read_is_named(tmp_path):
    log, path = Log(), tmp_path / "record.csv"
    hindcast(WS=8.0, WDIR=270, thq=60, pressure=1013).to_csv(path, index=False)
    read_record([path], {}, 10.0, None, log)
    assert any("file's 'thq' may" in note and "{wave_direction: NAME}" in note for note in log.notes)
