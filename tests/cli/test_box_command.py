import numpy as np
import pytest

from zetaload.cli.main import main
from zetaload.wind.formats import read_box


@pytest.fixture
def run(tmp_path):
    def run(flags, name="box.nc"):
        small = "--wind-speed 12 --grid 3x5 --size 126 --dt 0.5 --duration 60"
        return main(["box", *small.split(), *flags.split(), "-o", str(tmp_path / name)])

    return run


@pytest.mark.parametrize(
    ("flags", "sigma", "lowest"),
    [
        ("--model holtslag-kaimal --zeta -1", 0.8964, 11.383),
        ("--model holtslag-kaimal --equivalent-wohler 12", 0.7218 * 1.3278, 10.908),
        ("--model holtslag-kaimal --zeta 1 --sigma 1.3", 1.3, 9.234),
        ("--model iec-kaimal", 2.044, 12 * 0.3**0.14),
        ("--model iec-kaimal --iec-class a --shear-exponent 0.2 --coherence u", 2.336, 12 * 0.3**0.2),
        ("--model iec-kaimal --turbulence iec-offshore --profile neutral-log", 1.0226, 10.908),
        ("--model iec-kaimal --intensity 0.1 --profile uniform --coherence none", 1.2, 12),
        ("--model mann", 2.044, 12 * 0.3**0.14),
        ("--model mann --fit holtslag-kaimal --zeta 1", 0.3413, 9.234),
        ("--model pointed-blunt --zeta 5 --hold-ends --sigma 0.4", 0.4, 7.754),
        ("--model steady --zeta 5", 0, 7.754),
        ("--model steady --roughness 0.09", 0, 12 * np.log(300) / np.log(1000)),
    ],
)
def test_flags_set_the_level_and_the_profile(run, tmp_path, flags, sigma, lowest):
    assert run(f"{flags} --scaling hub") == 0
    u = read_box(tmp_path / "box.nc").velocity[0]
    assert u.shape == (120, 3, 5)
    assert u[:, 1, 2].std() == pytest.approx(sigma, abs=2e-4)
    assert u[:, :, 0].mean() == pytest.approx(lowest, abs=1e-3)


def test_an_inflow_file_takes_a_table(run, tmp_path, capsys):
    path = tmp_path / "inflow.yaml"
    rows = "[{zeta: -1, length_scale: 80, gamma: 2}, {zeta: 1, length_scale: 20, gamma: 4}]"
    path.write_text(f"spectrum: {{model: mann, mann_table: {rows}}}")
    assert run(f"--inflow {path} --zeta 0.5") == 0
    assert "L 35 m, gamma 3.5" in capsys.readouterr().out
    for wrong, message in (("gama: 4", "mann_table[2].gama: unknown key"), ("gamma: x", "mann_table[2].gamma is 'x'")):
        path.write_text(f"spectrum: {{model: mann, mann_table: {rows.replace('gamma: 4', wrong)}}}")
        assert run(f"--inflow {path}") == 1
        assert f"inflow.yaml: spectrum.{message}" in capsys.readouterr().err


def test_swell_flags_give_waves_and_their_ages(run, tmp_path, capsys):
    first, second = (f"--swell-amplitude 1 --swell-period {period} --swell-direction 180" for period in (10, 6))
    assert run(f"--model steady --profile uniform {first} {second}") == 0
    assert "0.1 Hz, wave age 1.30" in capsys.readouterr().out
    assert [wave.direction for wave in read_box(tmp_path / "box.nc").swell] == [180, 180]


def test_both_formats_hold_the_same_box(run, tmp_path):
    for name in ("box.nc", "box.bts"):
        assert run("--model iec-kaimal --seed 4 --size 100x60 --hub-height 70", name) == 0
    netcdf, turbsim = read_box(tmp_path / "box.nc"), read_box(tmp_path / "box.bts")
    assert np.abs(netcdf.velocity - turbsim.velocity).max() < 1e-3
    assert (turbsim.y[0], turbsim.z[0], netcdf.attributes["seed"]) == (-50, 40, 4)


@pytest.mark.filterwarnings("default")
@pytest.mark.parametrize("flag", ["--zeta", "--roughness"])
def test_a_flag_without_effect_gets_a_warning(run, capsys, flag):
    assert run(f"--model iec-kaimal {flag} 1") == 0
    assert f"warning: {flag}" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--grid 31by31", "--grid"),
        ("--size 200", "reaches the surface"),
        ("--sigma -1", "sigma"),
        ("--sigma nan", "sigma"),
        ("--model pointed-blunt --zeta 2.1", "--hold-ends"),
        ("--inflow any.yaml", "leave out --model"),
        ("--swell-amplitude 4 --swell-length 50", "no wave stands"),
        ("--swell-length 50", "--swell-amplitude"),
        ("--swell-amplitude 1", "length"),
        ("--swell-amplitude 1 --swell-amplitude 2 --swell-period 9", "every wave"),
        ("--seed 0", "seed"),
        ("--coherence x", "--coherence"),
        ("--profile uniform --shear-exponent 0.2", "no effect"),
        ("--model steady --sigma 1", "Steady wind"),
        ("--grid 500x500 --dt 0.001 --duration 9000", "memory"),
    ],
)
def test_bad_flags_are_refused(run, tmp_path, capsys, flags, message):
    assert run(f"--model iec-kaimal {flags}") == 1
    assert message in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("flags", "expected"), [("", (139, 11, 289)), ("--size 260x250 --hub-height 155", (130, 30, 280))]
)
def test_a_turbine_gives_the_size_and_hub_height_that_no_flag_gives(tmp_path, flags, expected):
    small = f"--model steady --wind-speed 9 --grid 3x3 --duration 1 --turbine iea15mw-monopile {flags}"
    assert main(["box", *small.split(), "-o", str(tmp_path / "box.nc")]) == 0
    box = read_box(tmp_path / "box.nc")
    assert (box.y[-1], box.z[0], box.z[-1]) == expected
