import os
import pickle
import subprocess
import sys

import numpy as np
import pytest

import zetaload as zl
from zetaload.solver.builtin import loader, native_code
from zetaload.solver.builtin.setup.machine import new_machine
from zetaload.solver.builtin.setup.trim import trim

SAMPLES = 6
MARCH = f"""
import pickle, sys
samples = pickle.load(sys.stdin.buffer).march({SAMPLES})
pickle.dump(samples, sys.stdout.buffer)
"""


@pytest.fixture(scope="module")
def afloat():
    """A trimmed floater in turbulence and waves, which passes through every part of the kernel."""
    grid = zl.BoxGrid(points_y=5, points_z=5, dt=0.1)
    box = zl.generate_box(zl.Inflow(), grid, hub_height=90, duration=10, wind_speed=14, zeta=0, seed=1)
    machine = new_machine(zl.load_turbine("nrel5mw-oc4"), zl.BuiltinSettings(openfast_gust_lag=True))
    trim(machine, box)
    machine.set_sea(zl.Waves(np.cos(0.07 * np.arange(100)), 0.1), (), 10)
    return machine


def assert_runs_alike(machine, program, **environment):
    """Return what the program wrote to stderr."""
    done = subprocess.run(
        [sys.executable, "-c", program], input=pickle.dumps(machine), capture_output=True, env=os.environ | environment
    )
    assert done.returncode == 0, done.stderr.decode()
    samples, expected = pickle.loads(done.stdout), machine.copy().march(SAMPLES)
    for name in expected.dtype.names:
        assert samples[name] == pytest.approx(expected[name], abs=1e-5 * float(np.abs(expected[name]).max())), name
    return done.stderr.decode()


@pytest.mark.slow
def test_as_plain_python_the_kernel_gives_the_same_run(afloat, tmp_path):
    assert assert_runs_alike(afloat, MARCH, NUMBA_DISABLE_JIT="1", ZETALOAD_CACHE=str(tmp_path)) == ""
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
def test_if_the_stored_code_cannot_be_loaded_plain_numba_gives_the_same_run(afloat):
    damaged = "from zetaload.solver.builtin import loader; loader.cached = lambda name, build: b'no machine code'"
    assert "ZetaloadWarning: the solver's stored machine code could not be" in assert_runs_alike(
        afloat, damaged + MARCH
    )


@pytest.mark.slow
def test_if_the_code_cannot_be_built_it_falls_back_to_plain_numba(monkeypatch, tmp_path):
    monkeypatch.setenv("ZETALOAD_CACHE", str(tmp_path))
    monkeypatch.setattr(loader, "_BUILD", "withdrawn")  # as if numba had renamed what native_code asks of it
    monkeypatch.setattr(loader, "_through_numba", lambda: "plain numba")
    with pytest.warns(zl.ZetaloadWarning, match="could not be built or loaded .* No module named withdrawn"):
        assert loader.load_kernel.__wrapped__("land") == "plain numba"
    assert not list(tmp_path.glob("*.bin"))


@pytest.mark.slow
def test_a_private_option_that_numba_has_withdrawn_is_noticed(monkeypatch):
    assert native_code.internals_work()
    monkeypatch.setitem(native_code.PRIVATE_OPTIONS, "_withdrawn", True)
    assert not native_code.internals_work.__wrapped__()


@pytest.mark.parametrize("part", ["land", "whole"])
def test_with_the_supported_numba_nothing_falls_back(part):
    assert isinstance(loader.load_kernel(part), native_code.LinkedKernel)


def test_the_stored_kernel_loads_without_numba():
    loader.load_kernel("land")
    program = "import sys, zetaload.solver.builtin.run; from zetaload.solver.builtin.loader import load_kernel; "
    program += "load_kernel('land'); assert 'numba' not in sys.modules"
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0


def test_the_kernel_for_land_gives_the_run_of_the_whole_one(nrel5mw, monkeypatch):
    grid = zl.BoxGrid(points_y=5, points_z=5)
    box = zl.generate_box(zl.Inflow(), grid, hub_height=90, duration=20, wind_speed=18, zeta=0, seed=1)
    by_land = zl.simulate(box, nrel5mw).channels
    monkeypatch.setattr("zetaload.solver.builtin.setup.machine.load_kernel", lambda _: loader.load_kernel("whole"))
    for name, values in zl.simulate(box, nrel5mw).channels.items():
        assert by_land[name] == pytest.approx(values, abs=1e-4 * np.abs(values).max()), name
