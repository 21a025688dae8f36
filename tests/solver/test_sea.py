import numpy as np
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st

from zetaload.cli.main import main
from zetaload.core.errors import InputError
from zetaload.solver.builtin.setup.water.waves import wavenumbers
from zetaload.solver.sea import SeaState, jonswap_waves, read_waves


def sea(seed=1, **state):
    return jonswap_waves(SeaState(**{"hs": 4, "tp": 8} | state), duration=3600, wind_speed=12, seed=seed)


def test_jonswap_has_its_height_and_periods():
    waves = sea()
    power, hertz = np.abs(np.fft.rfft(waves.elevation)) ** 2, np.fft.rfftfreq(waves.elevation.size, waves.dt)
    assert 4 * waves.elevation.std() == pytest.approx(4)
    assert 1 / hertz[power.argmax()] == pytest.approx(8, rel=0.01)
    # The mean period of a JONSWAP sea with gamma 3.3 is 0.834 tp; the cut at 2.5 rad/s lengthens it a little.
    assert power.sum() / (power @ hertz) == pytest.approx(0.834 * 8, rel=0.025)


def test_pierson_moskowitz_has_the_formula_s_density():
    waves = sea(gamma=1, tp=12)
    frequency = 2 * np.pi * np.fft.rfftfreq(waves.elevation.size, waves.dt)[200:1000]
    density = 2 * np.abs(np.fft.rfft(waves.elevation)[200:1000] / waves.elevation.size) ** 2 / (2 * np.pi / 3600)
    peak = 2 * np.pi / 12
    assert density == pytest.approx(5 * peak**4 / frequency**5 * np.exp(-1.25 * (peak / frequency) ** 4), rel=0.01)


@pytest.mark.parametrize(("tp", "short_waves"), [(4, True), (2.5, False)])
def test_a_short_sea_keeps_the_formula_s_density_up_to_one_hertz(tp, short_waves):
    state = SeaState(0.8, tp, gamma=1, direction=-30)
    waves = jonswap_waves(state, duration=600, wind_speed=5, seed=1, short_waves=short_waves)
    frequency, peak = 2 * np.pi / 600 * np.arange(150, 600), 2 * np.pi / tp
    density = 2 * np.abs(np.fft.rfft(waves.elevation)[150:600] / waves.elevation.size) ** 2 / (2 * np.pi / 600)
    formula = 5 / 16 * 0.8**2 * peak**4 / frequency**5 * np.exp(-1.25 * (peak / frequency) ** 4)
    assert density == pytest.approx(formula, rel=1e-3)
    assert waves.direction == -30


def test_a_seed_fixes_the_sea():
    assert np.array_equal(sea(3).elevation, sea(3).elevation)
    assert abs(np.corrcoef(sea(3).elevation, sea(4).elevation)[0, 1]) < 0.2


@pytest.mark.parametrize("depth", [5, 50, 200, 3000])
def test_wavenumbers_solve_the_dispersion_relation(depth):
    frequency = np.geomspace(0.01, 5, 50)
    k = wavenumbers(frequency, depth)
    assert 9.81 * k * np.tanh(k * depth) == pytest.approx(frequency**2, rel=1e-8)


@pytest.mark.parametrize(("state", "key"), [({"hs": -1}, "hs"), ({"tp": 0}, "tp"), ({"hs": 8, "tp": 4}, "would break")])
def test_an_impossible_sea_is_refused(state, key):
    with pytest.raises(InputError, match=key):
        sea(**state)


@pytest.mark.parametrize(
    "text",
    [
        "time,elevation\n0,0.5\n0.25,-1.5\n0.5,2\n",
        "Buoy record\n\nWave1Elev;Time\n0,5;0\n-1,5;0,25\n2;0,5\n",
        "Time\tRotSpeed\tWave1Elev\n(s)\t(rpm)\t(m)\n0\t9\t0.5\n0.25\t9\t-1.5\n0.5\t9\t2\n",
        "100 0.5\n100.25 -1.5\n100.5 2\n",
    ],
)
def test_an_elevation_record_is_read_as_users_save_it(tmp_path, text):
    (tmp_path / "waves.csv").write_text(text)
    waves = read_waves(tmp_path / "waves.csv")
    assert (list(waves.elevation), waves.dt) == ([0.5, -1.5, 2], 0.25)


@pytest.mark.parametrize(
    ("rows", "message"),
    [("0,1\n0.5,2\n1,0\n2.0,1", "even steps"), ("0,1\n0.5,\n1,0", "missing"), ("0,1\n0.5,-999\n1,0", "more than 30 m")],
)
def test_a_faulty_record_is_refused(tmp_path, rows, message):
    (tmp_path / "waves.csv").write_text(f"time,elevation\n{rows}\n")
    with pytest.raises(InputError, match=message):
        read_waves(tmp_path / "waves.csv")


NUMBERS = st.sampled_from(["0", "0.5", "1", "1,5", "-2", "1e308", "-1e308", "1e-320", "nan", "inf", "", "x"])
TABLES = st.builds(
    lambda header, rows, separator: "\n".join(map(separator.join, [header, *rows])).encode(),
    st.lists(st.sampled_from(["Time", "time", "Wave1Elev", "(s)", "0"]), max_size=3),
    st.lists(st.lists(NUMBERS, min_size=1, max_size=3), max_size=5),
    st.sampled_from(",;\t "),
)
NETCDF_STARTS = st.sampled_from([b"CDF\x01", b"\x89HDF\r\n\x1a\n"])


@pytest.mark.filterwarnings("ignore::zetaload.ZetaloadWarning")
@given(st.binary() | TABLES | st.builds(bytes.__add__, NETCDF_STARTS, st.binary()), st.sampled_from([".csv", ".nc"]))
def test_any_bytes_give_a_record_or_an_input_error(tmp_path_factory, content, suffix):
    path = tmp_path_factory.mktemp("waves") / f"waves{suffix}"
    path.write_bytes(content)
    try:
        waves = read_waves(path)
    except InputError as error:
        assert path.name in str(error)
    else:
        assert 0 < waves.dt <= 1.001
        assert np.abs(waves.elevation).max() <= 30


@given(st.lists(st.floats(-30, 30), min_size=3, max_size=20), st.sampled_from([0.05, 0.25, 1]))
def test_a_written_record_reads_back_the_same(tmp_path_factory, elevation, dt):
    path = tmp_path_factory.mktemp("waves") / "waves.csv"
    path.write_text("time,elevation\n" + "".join(f"{n * dt},{value}\n" for n, value in enumerate(elevation)))
    waves = read_waves(path)
    assert [waves.dt, *waves.elevation] == pytest.approx([dt, *elevation], abs=1e-9)


@pytest.mark.slow
def test_the_command_takes_a_sea_state_and_then_its_record(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert (
        main(["box", "--model", "steady", "--wind-speed", "9", "--grid", "5x5", "--duration", "200", "-o", "b.nc"]) == 0
    )
    floating = ["simulate", "b.nc", "--turbine", "nrel5mw-oc4"]
    assert main([*floating, "--hs", "3", "--tp", "9", "-o", "first.nc"]) == 0
    first = xr.load_dataset("first.nc")
    assert 4 * first.Wave1Elev.std() == pytest.approx(3, rel=0.01)
    first.Wave1Elev.to_pandas().to_csv("waves.csv")
    assert main([*floating, "--waves", "waves.csv", "-o", "second.nc"]) == 0
    difference = (xr.load_dataset("second.nc") - first).B1WvsFxi.sel(time=slice(30, None))
    assert difference.std() < 0.01 * first.B1WvsFxi.std()
    assert main([*floating, "--hs", "3", "-o", "third.nc"]) == 1
    assert "--hs with --tp" in capsys.readouterr().err
