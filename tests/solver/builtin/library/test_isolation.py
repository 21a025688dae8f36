"""A library's faults fail its own run, and its state and files are its own."""

import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

from zetaload.cli.main import main
from zetaload.core.errors import InputError, SimulationError, ZetaloadWarning
from zetaload.solver.builtin.run import simulate
from zetaload.solver.loads import read_netcdf_loads
from zetaload.turbine.controller_library import with_controller_library
from zetaload.wind.formats import write_box

LATE = "if (R(2) >= 2) "


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (LATE + '{ printf("last words"); *(volatile int *)0 = 1; }', r"crashed at 2 s \(Seg.*last words"),
        (LATE + "abort();", "crashed at 2 s"),
        (
            'fputs("no licence", stderr); exit(3);',
            r"ended its process in its first call, with status 3.*no licence.*no input file",
        ),
        (LATE + "exit(0);", "ended its process at 2 s, with status 0"),
        ("if (R(1) < 0) abort();", "crashed in its final call"),
        ('if (R(1) < 0) { *fail = -1; strcpy(message, "full"); }', "error in its final call: full"),
        ("} __attribute__((constructor)) void start() { abort();", "crashed while it was loaded"),
        (LATE + '{ *fail = -1; strcpy(message, "too  fast\\033"); }', "reported an error at 2 s: too fast$"),
        ('*fail = -1; strcpy(message, "Set Ptch_Cntrl to 1");', "is controller_interface.individual_pitch"),
        (LATE + "R(47) = NAN;", "a torque of nan N-m at 2 s"),
        (LATE + "R(45) = NAN;", "a pitch of nan rad at 2 s"),
        ("R(45) = 15;", "a pitch of 15 rad in its first call"),
        (LATE + "R(36) = 1;", "for the shaft's brake"),
        ("R(10) = 1;", "an actuator that takes a pitch rate"),
        ("R(55) = 1;", "the override of its pitch"),
        ("R(35) = 2;", "it must be 0 or 1"),
    ],
)
def test_a_fault_fails_the_run_with_its_cause(run, body, message):
    with pytest.raises(SimulationError, match=f"(?s)library maker.so.*{message}"):
        run(body)


@pytest.mark.parametrize("loop", ["pause();", 'puts("waiting");'])
def test_a_library_that_hangs_is_ended(run, loop, tmp_path):
    tell = f'FILE *f = fopen("{tmp_path}/process", "w"); fprintf(f, "%d", getpid()); fclose(f);'
    with pytest.raises(SimulationError, match="hung at 2 s"):
        run(LATE + f"{{ {tell} for (;;) {loop} }}", timeout=0.5)
    with pytest.raises(ProcessLookupError):
        os.kill(int((tmp_path / "process").read_text()), 0)


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("R(48) = R(2) == 1;", "asked for yaw, which"),
        ("R(121) = R(2601) = 1;", "flaps and cable control"),
        ("R(43) = 0.01;", "individual_pitch to true"),
        ("R(45) = -0.05 * R(2);", "pitched to -11.5 degrees"),
        ("R(45) = 0.3 * R(2);", "feathered the blades"),
        ("R(46) = 0.01;", "a pitch rate"),
        ('*fail = 1; sprintf(message, "at %g", R(2));', r"said: at 0 \.\.\. at 4$"),
    ],
)
def test_what_is_demanded_in_vain_is_told(run, body, message):
    with pytest.warns(ZetaloadWarning, match=message):
        run(body)


def test_an_open_contactor_takes_the_torque_away(run):
    with pytest.warns(ZetaloadWarning, match="opened the generator's contactor"):
        torque = run(LATE + "R(35) = 0;")["GenTq"]
    assert torque[:40].min() > 10
    assert not torque[40:].any()


def test_a_run_that_diverges_is_not_blamed_on_the_library(with_library, steady_box):
    box = steady_box(8, duration=4)
    box = replace(box, velocity=np.repeat(box.velocity, 400, axis=1), dt=0.05)
    box.velocity[:, 101] = np.nan
    with pytest.raises(SimulationError, match="diverged"):
        simulate(box, with_library())


def test_each_run_gets_a_fresh_instance_in_any_thread_or_process(with_library, steady_box, capfd):
    turbine = with_library('static int calls; R(45) = 1e-4 * calls++; puts("chatter");')
    box = steady_box(8, duration=4)
    with ThreadPoolExecutor(2) as threads:
        first, second = threads.map(lambda _: simulate(box, turbine), range(2))
    assert all(np.array_equal(first.channels[name], second.channels[name]) for name in first.channels)
    assert "chatter" not in "".join(capfd.readouterr())
    assert first.attributes["controller_library"] == "maker.so"


@pytest.mark.slow
def test_another_process_gives_the_same_loads(compile_library, steady_box, tmp_path):
    library = compile_library("static int calls; R(45) = 1e-3 * calls++ + 1e-9 * R(30);")
    write_box(steady_box(8, duration=4), tmp_path / "box.nc")
    command = ["simulate", str(tmp_path / "box.nc"), "--controller-library", str(library), "-o"]
    assert main([*command, str(tmp_path / "here.nc")]) == 0
    subprocess.run([sys.executable, "-m", "zetaload", *command, tmp_path / "there.nc"], check=True)
    here, there = (read_netcdf_loads(tmp_path / name).channels for name in ("here.nc", "there.nc"))
    assert all(np.array_equal(here[name], there[name]) for name in here)


def test_the_library_reads_and_writes_in_a_private_copy(with_library, steady_box, tmp_path, monkeypatch):
    for name, content in {
        "deck/in put.txt": "../tables/pitch.txt",
        "tables/pitch.txt": "0.02",
        "deck/fixed": "2",
    }.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(content)
    body = """static float pitch, factor; char name[99];
        if (R(1) == 0) {
            fscanf(fopen(input, "r"), "%s", name); fscanf(fopen(name, "r"), "%f", &pitch);
            fscanf(fopen("fixed", "r"), "%f", &factor);
            fclose(fopen(output, "w")); fclose(fopen("../log", "w")); fclose(fopen(input, "w"));
        }
        R(45) = pitch * factor * (strlen(input) + 1 == R(50));"""
    turbine = with_library(body, files=(str(tmp_path / "deck/fixed"),))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    before = {path: path.is_file() and path.read_bytes() for path in tmp_path.rglob("*")}
    loads = simulate(steady_box(8, duration=1), with_controller_library(turbine, None, "deck/in put.txt"))
    assert np.radians(loads.channels["BldPitch1"][-1]) == pytest.approx(0.04)
    assert {path: path.is_file() and path.read_bytes() for path in tmp_path.rglob("*")} == before


def test_a_library_without_the_procedure_is_refused(run):
    with pytest.raises(InputError, match="has no procedure discon"):
        run(procedure="discon")


def test_a_library_that_the_system_cannot_load_is_refused(with_library, steady_box):
    turbine = with_library("extern void absent(void); absent();")
    with pytest.raises(InputError, match=r"cannot be loaded: .*absent"):
        simulate(steady_box(8, duration=1), turbine)
