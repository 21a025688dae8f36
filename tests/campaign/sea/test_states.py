import subprocess
import sys
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from zetaload import BoxGrid, Inflow, Spectrum, generate_box, load_turbine, simulate
from zetaload.campaign.plan.fingerprints import changed_settings
from zetaload.campaign.sea.from_file import zero_crossing_ratio
from zetaload.campaign.sea.lumping import Seas, lump
from zetaload.campaign.sea.proxy import DamageProxy, equivalent_loads
from zetaload.campaign.sea.response import wave_transfers
from zetaload.campaign.sea.settings import Sea
from zetaload.campaign.sea.states import sea_states
from zetaload.core.errors import InputError, ZetaloadWarning, recorded_warnings
from zetaload.solver.builtin.setup.water.support_modes import first_mode
from zetaload.solver.operation import Operation
from zetaload.solver.sea import SeaState, Waves


@pytest.fixture(scope="module")
def monopile():
    return load_turbine("iea15mw-monopile")


@pytest.fixture(scope="module")
def proxy(monopile):
    return DamageProxy(monopile)


@pytest.fixture
def table(tmp_path):
    def table(text, **keys):
        (tmp_path / "scatter.csv").write_text(text)
        return Sea(scatter=str(tmp_path / "scatter.csv"), **keys)

    return table


def random_seas(seed, spread=0.0, size=200):
    random = np.random.default_rng(seed)
    hs = 0.3 + 1.5 * random.weibull(1.8, size)
    tp = np.sqrt(hs) * random.uniform(3.6, 7, size)
    return Seas(hs, tp, random.normal(10, spread, size), np.full(size, 1 / size))


def loads(proxy, seas):
    return equivalent_loads(proxy.damage(*seas[:3], 3.3) @ seas.share)


def as_seas(states):
    return Seas(*np.transpose([(state.hs, state.tp, state.direction, share) for state, share in states]))


def test_the_released_keys_keep_their_meaning_and_fingerprint(monopile):
    sea = Sea(hs=(1.0, 3.0), tp=8.0, wind_speeds=(5.0, 15.0))
    assert changed_settings(sea) == {"hs": [1, 3], "tp": 8, "wind_speeds": [5, 15]}
    found = sea_states(sea, monopile, {10: (9, 11), 30: (25, np.inf)})
    assert found.by_speed == {10: ((SeaState(2, 8), 1),), 30: ((SeaState(3, 8), 1),)}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({}, "none of them"),
        ({"hs": 2}, "give hs and tp"),
        ({"hs": 2, "tp": 8, "scatter": "a.csv"}, "has hs and tp and scatter"),
        ({"hs": 2, "tp": 8, "states": 2}, "states is for a scatter or a record"),
        ({"record": "a.txt"}, "needs wind_height"),
        ({"scatter": "a.csv", "columns": {"height": "H"}}, "choose one of hs"),
        ({"scatter": "a.csv", "direction": 270}, "direction is 270"),
    ],
)
def test_keys_that_do_not_go_together_are_refused(keys, message):
    with pytest.raises(InputError, match=message):
        Sea(**keys)


def test_in_long_waves_the_mudline_moment_is_the_closed_form_of_a_rigid_pile(monopile):
    depth, k = 30, 0.004
    frequency = np.sqrt(9.81 * k * np.tanh(k * depth))
    force = 2 * 1025 * 9.81 * np.pi / 4 * 10**2 * np.tanh(k * depth)
    arm = depth - np.tanh(k * depth / 2) / k
    assert abs(wave_transfers(monopile, np.array([frequency]))[0, 0, 0]) == pytest.approx(force * arm, rel=0.005)


@pytest.mark.slow
@pytest.mark.parametrize(("name", "channel"), [("iea15mw-monopile", "ReactMYss"), ("nrel5mw-oc4", "TwrBsMyt")])
def test_the_transfer_function_follows_the_solver_s(name, channel):
    turbine, frequencies = load_turbine(name), 2 * np.pi / 200 * np.array([20, 28, 32, 42])
    grid = BoxGrid(3, 3, dt=1).around(turbine.rotor_radius, turbine.hub_height)
    box = generate_box(
        Inflow(Spectrum("steady")), grid, hub_height=turbine.hub_height, duration=400, wind_speed=3, zeta=0, seed=1
    )
    elevation = 0.2 * np.cos(np.outer(np.arange(2000) / 10, frequencies)).sum(axis=1)
    run = simulate(box, turbine, waves=Waves(elevation, 0.1, periodic=True), operation=Operation("idling"))
    late = run.time > 200
    load = (run.channels[channel][late] - run.channels[channel][late].mean()) * (1e3 if turbine.floater else 1)
    amplitudes = np.abs(np.exp(-1j * np.outer(frequencies, run.time[late])) @ load) * 2 / late.sum() / 0.2
    assert np.abs(wave_transfers(turbine, frequencies)[0, 1]) == pytest.approx(amplitudes, rel=0.1)


def test_of_seas_of_one_height_that_at_the_first_frequency_does_most_damage(monopile, proxy):
    tp = np.linspace(3, 15, 121)
    damage = proxy.damage(np.ones(121), tp, np.zeros(121), 3.3)[0, 0, 1, 0]
    assert 1 / tp[damage.argmax()] == pytest.approx(first_mode(monopile).frequency, rel=0.02)


def test_the_ratio_of_the_periods_is_that_of_pierson_and_moskowitz():
    assert zero_crossing_ratio(1) == pytest.approx((1.25 * np.pi) ** -0.25, rel=1e-4)


@pytest.mark.slow
@settings(max_examples=4)
@given(st.integers(0, 1000), st.sampled_from([0, 20, 70]))
def test_the_lumped_states_keep_fore_aft_and_side_side_loads(proxy, seed, spread):
    seas = random_seas(seed, spread)
    lumped = lump(seas, 3.3, None, proxy)
    states = as_seas(lumped.states)
    assert len(lumped.states) <= 4
    assert states.share.sum() == pytest.approx(1)
    assert states.hs.max() <= seas.hs.max() + 0.005
    assert (loads(proxy, states) / loads(proxy, seas))[0, ..., ::2] == pytest.approx(1, abs=0.05)
    assert all(SeaState.from_label(state.label) == state for state, _ in lumped.states)


def test_the_order_of_the_seas_does_not_move_the_states(proxy):
    seas = random_seas(1, 40)
    first, second = (as_seas(lump(one, 3.3, 2, proxy).states) for one in (seas, Seas(*np.flip(seas, axis=1))))
    assert np.array(first) == pytest.approx(np.array(second), rel=1e-6)


def test_a_bin_takes_the_part_of_each_class_that_it_covers(table, monopile):
    sea = table("U,Hs,Tp,P\n4-8,1,6,60\n8-12,2,7,30\n8-12,0,5,10\n", states=3, direction=-20.0)
    found = sea_states(sea, monopile, {2: (0, 3), 8: (7, 10), 30: (25, np.inf)})
    assert as_seas(found.by_speed[8]).share == pytest.approx(np.array([5, 15, 15]) / 35)
    assert found.by_speed[2] == ((SeaState(1, 6, direction=-20), 1),)
    assert as_seas(found.by_speed[30]).share == pytest.approx([0.25, 0.75])
    assert "Sea: the file has no seas at 2, 30 m/s, so those nearest in speed stand in, unscaled" in found.assumed


# At 10 m/s and 10 m, Charnock's roughness is 0.16 mm, and ln(150 m / z0) / ln(10 m / z0) is 1.245.
@pytest.mark.parametrize(("exponent", "at_hub"), [(None, 12.5), (0.1, 13.1)])
def test_the_wind_is_carried_to_hub_height(table, monopile, exponent, at_hub):
    sea = table("U10,Hs,Tp\n8,1,6\n10,2,6\n12,3,6\n", wind_height=10.0, shear_exponent=exponent)
    found = sea_states(sea, monopile, {13: (12, 13.5)})
    assert found.by_speed[13] == ((SeaState(2, 6), 1),)
    assert any(line.endswith(f"makes 10 m/s into {at_hub}") for line in found.assumed)


def test_too_few_states_give_a_warning(table, monopile):
    with pytest.warns(ZetaloadWarning, match="raise sea.states"):
        sea_states(table("U,Hs,Tp,Misalignment,P\n8,2,6,45,1\n8,2,6,-45,1\n", states=1), monopile, {8: (7, 9)})


def test_a_turbine_without_a_support_cannot_lump(table):
    with pytest.raises(InputError, match="neither a monopile nor a floater"):
        sea_states(table("U,Hs,Tp\n8,2,6\n"), load_turbine("nrel5mw"), {8: (7, 9)})


@pytest.mark.slow
def test_the_cache_keeps_states_and_warnings_until_file_or_turbine_change(tmp_path, monopile):
    time = pd.date_range("2020-01-01", periods=30, freq="h")
    record = pd.DataFrame({"time": time, "Hs": 2.0, "Tp": 12.0, "Tz": 6.0, "WS": 8.0})
    record.to_csv(tmp_path / "a1.csv", index=False)
    sea, cache = Sea(record=str(tmp_path / "a*.csv"), wind_height=150.0), tmp_path / "cache"

    def ask(turbine=monopile):
        with recorded_warnings() as warnings:
            return sea_states(sea, turbine, {8: (7, 9)}, cache), warnings

    assert ask() == ask()
    assert any("higher. To use them" in warning for warning in ask()[1])
    program = (
        "import sys, pathlib, zetaload; from zetaload.campaign.sea.states import *\n"
        f"sea_states({sea}, zetaload.load_turbine('iea15mw-monopile'), {{8: (7, 9)}}, pathlib.Path('{cache}'))\n"
        "assert not {'pandas', 'scipy'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", program], check=True, capture_output=True)
    ask(replace(monopile, monopile=replace(monopile.monopile, damping=0.02)))
    assert len(list(cache.iterdir())) == 2
    record.assign(Hs=3.0).to_csv(tmp_path / "a1.csv", index=False)
    assert ask()[0].by_speed[8] == ((SeaState(3, 12), 1),)
