from dataclasses import replace

import numpy as np
import pytest

import zetaload as zl

WOHLER = {"RootMyb1": 12, "RootMxb1": 12, "TwrBsMyt": 3, "TwrBsMxt": 3, "YawBrMyp": 3, "YawBrMzp": 3, "LSShftTq": 3}


@pytest.fixture(scope="module")
def box():
    inflow, grid = zl.Inflow(turbulence=zl.Turbulence(model="iec-ntm")), zl.BoxGrid(points_y=5, points_z=5, dt=0.25)
    return zl.generate_box(inflow, grid, hub_height=90, duration=30, wind_speed=16, zeta=0, seed=1)


def assert_is_converged(box, turbine):
    loads, fine = (zl.simulate(box, turbine, zl.BuiltinSettings(**step)) for step in ({}, {"time_step": 0.002}))
    for name in ("LSShftTq", "RootMyb1", "RootMxb1", "TwrBsMyt"):
        assert loads.channels[name].std() == pytest.approx(fine.channels[name].std(), rel=0.02), name
    return loads.attributes["time_step"]


def with_shaft(turbine, stiffness):
    return replace(turbine, drivetrain=replace(turbine.drivetrain, stiffness=stiffness))


@pytest.mark.parametrize(("stiffness", "divided"), [(8.7e8, False), (1e11, True), (1e15, False)])
def test_a_shaft_of_any_stiffness_runs_with_the_defaults(nrel5mw, box, stiffness, divided):
    assert (assert_is_converged(box, with_shaft(nrel5mw, stiffness)) < 0.05) == divided


def test_a_stiff_tower_runs_with_the_defaults(nrel5mw, box, stiffened):
    tower = replace(nrel5mw.tower, beam=stiffened(nrel5mw.tower.beam, 100))
    assert assert_is_converged(box, replace(nrel5mw, tower=tower)) < 0.025


def test_a_stiffness_in_the_wrong_unit_is_refused(nrel5mw, box, stiffened):
    rotor = replace(nrel5mw.rotor, blade=stiffened(nrel5mw.rotor.blade, 1e9))
    with pytest.raises(zl.InputError, match="stiffness is in N-m2"):
        zl.simulate(box, replace(nrel5mw, rotor=rotor))


def test_the_windpact_turbine_gives_its_rated_power(shared, steady_box):
    turbine = zl.load_turbine(shared / "field/loads/stiff-shaft/windpact.yaml")
    loads = zl.simulate(steady_box(16, duration=60, hub_height=turbine.hub_height), turbine)
    assert loads.channels["GenPwr"][600:].mean() == pytest.approx(1500, rel=0.001)


def step_errors(turbine, wind_speed, wohler=WOHLER, waves=None, **keys):
    """Return the default step, and its DELs over those of a far shorter one, less 1."""
    size = 2.3 * turbine.rotor_radius
    inflow, grid = zl.Inflow(turbulence=zl.Turbulence(model="iec-ntm")), zl.BoxGrid(15, 15, width=size, height=size)
    box = zl.generate_box(
        inflow, grid, hub_height=turbine.hub_height, duration=200, wind_speed=wind_speed, zeta=0, seed=1
    )
    runs = [zl.simulate(box, turbine, zl.BuiltinSettings(**keys, **step), waves) for step in ({}, {"time_step": 0.005})]
    loads = np.array(
        [[zl.del_1hz(run.time, run.channels[name], m, skip=30) for name, m in wohler.items()] for run in runs]
    )
    return runs[0].attributes["time_step"], dict(zip(wohler, loads[0] / loads[1] - 1, strict=True))


@pytest.mark.parametrize("wind_speed", [8, 22])
@pytest.mark.parametrize("name", ["nrel5mw", "iea3.4mw"])
def test_the_long_step_keeps_the_dels(name, wind_speed):
    step, errors = step_errors(zl.load_turbine(name), wind_speed)
    assert step == 0.05
    for channel, error in errors.items():
        assert abs(error) < (0.015 if channel in ("TwrBsMxt", "LSShftTq") else 0.007), channel


def test_the_moorings_damping_does_not_depend_on_the_step():
    waves = zl.jonswap_waves(zl.SeaState(3, 8), duration=200, wind_speed=16, seed=1)
    step, errors = step_errors(zl.load_turbine("nrel5mw-oc4"), 16, {"TwrBsMxt": 3, "FairTen2": 3}, waves)
    assert step == 0.05
    assert errors == pytest.approx({"TwrBsMxt": 0, "FairTen2": 0}, abs=0.01)


@pytest.mark.parametrize("unsteady_airfoil", [True, False])
@pytest.mark.parametrize("mass_factor", [1, 0.8, 0.55, 0.4])
def test_light_blades_do_not_flutter(mass_factor, unsteady_airfoil):
    turbine = zl.load_turbine("iea3.4mw")
    blade = turbine.rotor.blade
    blade = replace(blade, sections=replace(blade.sections, mass=mass_factor * blade.sections.mass))
    light = replace(turbine, rotor=replace(turbine.rotor, blade=blade))
    _, errors = step_errors(light, 24, unsteady_airfoil=unsteady_airfoil)
    assert max(map(abs, errors.values())) < 0.04


def test_a_fast_filter_shortens_the_step(nrel5mw):
    controller = replace(nrel5mw.controller, filter_frequency=45.0, filter_damping=0.7, constant_power=False)
    step, errors = step_errors(replace(nrel5mw, controller=controller), 22, {"BldPitch1": 3, "TwrBsMyt": 3})
    assert step == pytest.approx(0.05 / 3)
    assert max(map(abs, errors.values())) < 0.02


@pytest.mark.parametrize(
    ("keys", "step"),
    [
        ({"output_step": 0.025}, 0.025),
        ({"output_step": 0.075}, 0.0375),
        ({"output_step": 1}, 0.05),
        ({"time_step": 0.03}, 0.025),
    ],
)
def test_a_whole_number_of_steps_leads_from_sample_to_sample(nrel5mw, box, keys, step):
    loads, usual = zl.simulate(box, nrel5mw, zl.BuiltinSettings(**keys)), zl.simulate(box, nrel5mw)
    assert loads.attributes["time_step"] == pytest.approx(step)
    wind = np.interp(loads.time, usual.time, usual.channels["Wind1VelX"])
    assert loads.channels["Wind1VelX"] == pytest.approx(wind, abs=1e-4)
