import platform
from pathlib import Path

import pytest

from zetaload.core.errors import InputError
from zetaload.turbine.controller_library import with_controller_library
from zetaload.turbine.library import load_turbine, turbine_files
from zetaload.turbine.storage import write_turbine


@pytest.fixture
def files(compile_library, tmp_path):
    contents = {
        "base/turbine.yaml": "based_on: nrel5mw\ncontroller_library: ../maker.so\ncontroller_input: in\\DISCON.IN\n"
        "controller_interface: {files: [extra], records: {19: 122.9}}\ncontroller: {rated_speed: 1173.7}",
        "base/in/DISCON.IN": '"../table.txt" ! PerfFileName',
        "base/table.txt": "1 2",
        "base/extra": "",
        "derived.yaml": "based_on: base/turbine.yaml",
    }
    for name, content in contents.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(content)
    return {compile_library(), *(tmp_path / name for name in contents)}


def test_the_turbine_s_files_hold_the_library_and_all_that_it_is_given(files, tmp_path):
    assert {path.resolve() for path in turbine_files(tmp_path / "derived.yaml") if "data" not in path.parts} == files


@pytest.mark.filterwarnings("error")
def test_paths_are_written_relative_and_constants_that_do_not_run_are_not_judged(files, tmp_path):
    write_turbine(load_turbine(tmp_path / "derived.yaml"), tmp_path / "base/in/copy.yaml")
    assert str(tmp_path) not in (tmp_path / "base/in/copy.yaml").read_text()
    turbine = load_turbine(tmp_path / "base/in/copy.yaml")
    assert Path(turbine.controller_library).samefile(tmp_path / "maker.so")
    assert turbine.controller_interface.records == {19: 122.9}


@pytest.mark.filterwarnings("error")
def test_a_library_that_is_given_apart_ends_the_judging_too(compile_library, tmp_path):
    (tmp_path / "turbine.yaml").write_text("based_on: nrel5mw\ncontroller: {rated_speed: 1173.7}")
    assert load_turbine(tmp_path / "turbine.yaml", compile_library()).controller_library == str(tmp_path / "maker.so")


def test_a_missing_input_is_named(files, tmp_path):
    (tmp_path / "base/in/DISCON.IN").unlink()
    with pytest.raises(InputError, match=r"controller_input leads to .*DISCON\.IN, which is not a file"):
        turbine_files(tmp_path / "derived.yaml")


@pytest.mark.skipif((platform.system(), platform.machine()) != ("Linux", "x86_64"), reason="the headers are for it")
@pytest.mark.parametrize(
    ("header", "message"),
    [
        (b"MZ\x90\x00", "is built for Windows; ask its maker for a build for Linux on x86_64"),
        (b"\xcf\xfa\xed\xfe", "is built for macOS"),
        (b"\x7fELF\x02\x01".ljust(18, b"\0") + b"\xb7\0", "is built for aarch64"),
        (b"\x7fELF\x01\x01".ljust(18, b"\0") + b"\x03\0", "is built for i686"),
        (b"! Controller parameter input file", "is not a compiled library"),
        (b"", "is not a compiled library"),
    ],
)
def test_a_file_for_another_machine_is_refused(tmp_path, header, message):
    (tmp_path / "discon.dll").write_bytes(header)
    with pytest.raises(InputError, match=message):
        with_controller_library(load_turbine("nrel5mw"), tmp_path / "discon.dll", None)


def test_a_system_without_fork_gets_a_refusal(compile_library, monkeypatch):
    library = compile_library()
    monkeypatch.delattr("os.fork")
    with pytest.raises(InputError, match="use WSL"):
        with_controller_library(load_turbine("nrel5mw"), library, None)


def test_an_input_without_a_library_is_refused():
    with pytest.raises(InputError, match="add --controller-library"):
        with_controller_library(load_turbine("nrel5mw"), None, "DISCON.IN")


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("controller_interface: {records: {20: 1}}", "records has 20, which is not a constant"),
        ("controller_interface: {interval: 25}", "interval is 25"),
        ("pitch_actuator: {frequency: 0}", "frequency must be above 0"),
        ("controller: {assumed: a guess}", "serve only to start a library's run"),
    ],
)
def test_faulty_keys_are_refused(tmp_path, keys, message):
    (tmp_path / "turbine.yaml").write_text(f"based_on: nrel5mw\n{keys}")
    with pytest.raises(InputError, match=message):
        load_turbine(tmp_path / "turbine.yaml")
