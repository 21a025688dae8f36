"""What an operation and a monopile do to the private deck. A stand-in for OpenFAST hands back the files that it got."""

import os
import shutil
from dataclasses import replace

import numpy as np
import pytest
from decks import copy_deck, edit, set_values

from zetaload.core.errors import InputError, SimulationError, ZetaloadWarning
from zetaload.solver.loads import Loads, read_netcdf_loads
from zetaload.solver.openfast.blades import as_pitched
from zetaload.solver.openfast.channels import with_stored_names
from zetaload.solver.openfast.deck import Deck
from zetaload.solver.openfast.operation import check_operation
from zetaload.solver.openfast.run import simulate
from zetaload.solver.openfast.settings import OpenfastSettings
from zetaload.solver.operation import Operation
from zetaload.solver.sea import Waves
from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.turbine.library import load_turbine

pytestmark = pytest.mark.filterwarnings("ignore:.*has DBEMT_Mod 2")

BLADES = ("(1)", "(2)", "(3)")
TORQUE_LAW = {"PCMode": 0, "VSContrl": 1, "VS_RtGnSp": 1161.9, "VS_RtTq": 43093, "VS_Rgn2K": 0.025576, "VS_SlPc": 10}


@pytest.fixture
def land(shared, tmp_path):
    return copy_deck(shared / "openfast/decks/land", tmp_path / "land", without="Airfoils") / "Main.fst"


@pytest.fixture
def monopile(shared, tmp_path):
    return copy_deck(shared / "openfast/monopile/deck", tmp_path / "pile", without="Airfoils") / "Main.fst"


@pytest.fixture(scope="module")
def iea15mw():
    return load_turbine("iea15mw-monopile")


@pytest.fixture
def stand_in(tmp_path):
    def make(script):
        (tmp_path / "program").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "program").chmod(0o755)
        return str(tmp_path / "program")

    return make


@pytest.fixture
def given(tmp_path, stand_in, steady_box):
    """The main file that OpenFAST is given."""

    def run(deck, turbine, wind_speed, operation=None, waves=None):
        box = steady_box(wind_speed, 0.14, 100, turbine.hub_height)
        program = stand_in(f"mkdir -p '{tmp_path}/got'; cp *.dat *.fst *.Elev '{tmp_path}/got'; exit 1")
        with pytest.raises(SimulationError, match="status 1"):
            simulate(box, turbine, OpenfastSettings(str(deck), program), waves, operation)
        return DeckFile(tmp_path / "got/Main.fst")

    return run


def of_blades(*keywords):
    return " ".join(keyword + blade for keyword in keywords for blade in BLADES)


@pytest.mark.parametrize(
    ("case", "wind_speed", "operation", "same"),
    [
        ("u16_yaw_p10", 16, Operation(yaw=10), {"EDFile": "NacYaw", "ServoFile": "YawNeut PCMode VSContrl"}),
        (
            "u30_idle",
            30,
            Operation("idling"),
            {
                "EDFile": of_blades("BlPitch") + " RotSpeed",
                "ServoFile": of_blades("PitNeut") + " PCMode VSContrl GenTiStr",
                "AeroFile": "Wake_Mod DBEMT_Mod UA_Mod TwrAero",
            },
        ),
        (
            "u13_shutdown",
            13,
            Operation("shut-down"),
            {"ServoFile": of_blades("TPitManS", "PitManRat", "BlPitchF") + " TimGenOf GenTiStp PCMode VSContrl"},
        ),
        (
            "u08_startup",
            8,
            Operation("start-up"),
            {
                "EDFile": of_blades("BlPitch"),
                "ServoFile": of_blades("PitNeut", "TPitManS", "PitManRat", "BlPitchF") + " PCMode GenTiStr SpdGenOn",
            },
        ),
    ],
)
def test_the_deck_becomes_that_of_the_reference_case(shared, land, nrel5mw, given, case, wind_speed, operation, same):
    ours, reference = (
        given(land, nrel5mw, wind_speed, operation),
        DeckFile(shared / f"openfast/dlc/deck/{case}/Main.fst"),
    )
    for link, keywords in same.items():
        values = [[*map(main.linked(link).number, keywords.split())] for main in (ours, reference)]
        assert values[0] == pytest.approx(values[1], abs=0.01), link
    assert (ours.linked("ServoFile").number("TimGenOn") > 100) == (operation.state == "idling")


def test_a_grid_loss_drops_the_generator_at_once_and_pitches_at_the_controller_s_limit(land, nrel5mw, given):
    main = given(land, nrel5mw, 13, Operation("grid-loss", event_time=25, inflow_angle=8))
    assert [*map(main.linked("ServoFile").number, ("TimGenOf", "TPitManS(3)", "PitManRat(3)"))] == [25, 25, 8]
    assert main.linked("InflowFile").number("VFlowAng") == 8


def test_an_imbalance_gives_each_changed_blade_files_of_its_own(land, nrel5mw, given):
    main = given(land, nrel5mw, 9, Operation(pitch_offsets=(0, 2, 0), mass_imbalance=0.05))
    structure = [main.linked("EDFile").linked(f"BldFile{blade}") for blade in BLADES]
    outline = [main.linked("AeroFile").linked(f"ADBlFile{blade}") for blade in BLADES]
    assert [file.number("AdjBlMs") / structure[2].number("AdjBlMs") for file in structure] == pytest.approx(
        [1.05, 1, 1]
    )
    for files, count, column in ((structure, "NBlInpSt", "StrcTwst"), (outline, "NumBlNds", "BlTwist")):
        first, second, third = (file.table(count, column)[0] for file in files)
        assert (first, second) == (pytest.approx(third), pytest.approx(third + 2))


def test_root_loads_turn_with_the_offset_as_those_of_a_pitched_blade(shared):
    """In OpenFAST's own run, the coned axes are those of a blade that has no pitch."""
    run = read_netcdf_loads(shared / "openfast/dlc/u30_idle.nc")
    coned = {"RootMxb1": run.channels["RootMxc1"], "RootMyb1": run.channels["RootMyc1"], "BldPitch1": 0 * run.time}
    turned = as_pitched(replace(run, channels=coned), (90, 0, 0)).channels
    for name, values in turned.items():
        assert np.abs(values - run.channels[name]).max() < 1


def test_a_monopile_starts_as_the_reference_run_does_and_meets_the_campaign_s_sea(monopile, iea15mw, given):
    names = ("PtfmSurge", "PtfmHeave", "PtfmPitch", "TTDspFA", "TTDspSS", "OoPDefl")
    steady = [*map(DeckFile(monopile).linked("EDFile").number, names)]
    set_values(monopile.with_name("ElastoDyn.dat"), **dict.fromkeys(names, 0))
    main = given(monopile, iea15mw, 11, waves=Waves(np.array([0.0, 1, 0, -1]), 2.0, periodic=True, direction=-150))
    assert [*map(main.linked("EDFile").number, names)] == pytest.approx(steady, rel=0.15)
    assert [*map(main.linked("SeaStFile").number, ("WaveMod", "WaveDir"))] == [5, -150]


def test_an_idling_rotor_does_not_start_with_the_deck_s_bent_blades(monopile, iea15mw, given):
    assert abs(given(monopile, iea15mw, 28, Operation("idling")).linked("EDFile").number("OoPDefl")) < 0.5


def test_a_locked_platform_is_not_displaced_and_the_deck_s_sea_stays(monopile, iea15mw, given):
    set_values(monopile.with_name("ElastoDyn.dat"), PtfmPDOF=False, PtfmPitch=0)
    main = given(monopile, iea15mw, 11)
    assert (main.linked("EDFile").number("PtfmPitch"), main.linked("SeaStFile").number("WaveMod")) == (0, 2)
    assert "WaveHs 3, WaveTp 8, WaveDir 0) at every wind speed" in Deck(monopile).default_sea(iea15mw)


def test_waves_are_refused_for_a_deck_without_seastate(land, nrel5mw, steady_box):
    with pytest.raises(InputError, match="does not run SeaState"):
        simulate(steady_box(10), nrel5mw, OpenfastSettings(str(land), "true"), Waves(np.ones(4), 1.0, periodic=True))


def test_a_floater_meets_still_water_by_default(shared):
    assert Deck(shared / "openfast/decks/oc4/Main.fst").default_sea(load_turbine("nrel5mw-oc4")) == "still water"


def test_a_negated_channel_is_also_given_as_it_is(monopile):
    Deck(monopile).check_channel("ReactMYss")
    loads = with_stored_names(Loads(np.arange(2.0), {"-ReactMYss": np.array([3.0, 4])}, {"-ReactMYss": "N*m"}, {}))
    assert {name: [*values] for name, values in loads.channels.items()} == {"mReactMYss": [3, 4], "ReactMYss": [-3, -4]}


@pytest.mark.parametrize(
    ("file", "values", "operation", "message"),
    [
        ("Main.fst", {"CompServo": 0}, Operation("shut-down"), "a shut-down needs CompServo 1, but .* has CompServo 0"),
        ("Main.fst", {"CompElast": 2}, Operation(mass_imbalance=0.01), "a rotor imbalance needs CompElast 1"),
        ("Main.fst", {"CompAero": 1}, Operation(pitch_offsets=(1, 0, 0)), "a pitch offset needs CompAero 2"),
        ("ElastoDyn.dat", {"GenDOF": False}, Operation("idling"), "idling needs GenDOF True"),
        ("ElastoDyn.dat", {"NacYaw": 5}, Operation(yaw=8), "NacYaw 5, and the load case gives the yaw too"),
        ("InflowWind.dat", {"VFlowAng": None}, Operation(inflow_angle=8), "has no line for VFlowAng"),
    ],
)
def test_what_the_deck_cannot_do_is_refused_before_a_run(land, nrel5mw, file, values, operation, message):
    set_values(land.with_name(file), **values)
    check_operation(nrel5mw, OpenfastSettings(str(land)), Operation())
    with pytest.raises(InputError, match=message):
        check_operation(nrel5mw, OpenfastSettings(str(land)), operation)


def test_idling_uses_the_keywords_of_the_deck_s_version(land, nrel5mw, given):
    set_values(land.with_name("ServoDyn.dat"), **{f"PitNeut{blade}": None for blade in BLADES})
    edit(land.with_name("AeroDyn.dat"), " Wake_Mod ", " WakeMod ")
    edit(land.with_name("AeroDyn.dat"), " UA_Mod ", " AFAeroMod ")
    aerodyn = given(land, nrel5mw, 30, Operation("idling")).linked("AeroFile")
    assert (aerodyn.number("WakeMod"), aerodyn.number("AFAeroMod")) == (0, 1)


@pytest.mark.parametrize(
    ("operation", "message"),
    [
        (Operation("shut-down", event_time=630), "the shut-down has not ended after 660 s"),
        (Operation("start-up"), "the start-up runs more than 10% too fast"),
    ],
)
def test_an_event_that_falls_short_gets_a_warning(shared, land, nrel5mw, steady_box, stand_in, operation, message):
    program = stand_in(f"cp '{shared}/openfast/land/u16_ntmB.outb' Main.outb")
    slower = replace(nrel5mw, drivetrain=replace(nrel5mw.drivetrain, gear_ratio=110))  # rated at 10.7 rpm, not 12.1
    with pytest.warns(ZetaloadWarning, match=message):
        loads = simulate(steady_box(16, duration=660), slower, OpenfastSettings(str(land), program), None, operation)
    assert operation.state in loads.attributes["operation"]


@pytest.mark.slow
def test_in_a_real_run_a_twisted_blade_is_a_pitched_one(shared, nrel5mw, steady_box, tmp_path):
    program = shutil.which(os.environ.get("ZETALOAD_OPENFAST", "openfast")) or pytest.skip("OpenFAST is absent")
    runs = []
    for pitch, offset in ((5, 0), (0, 5)):
        servo = TORQUE_LAW | {f"PitNeut{blade}": pitch for blade in BLADES}
        changes = {"ServoFile": servo, "EDFile": {"GenDOF": False}}
        deck = Deck(shared / "openfast/decks/land/Main.fst").copy(tmp_path / str(pitch), changes)
        operation = Operation(pitch_offsets=(offset,) * 3)
        # Above rated wind both runs start at the same rotor speed, which GenDOF then holds.
        runs.append(
            simulate(steady_box(14, duration=8), nrel5mw, OpenfastSettings(str(deck), program), None, operation)
        )
    for name in ("BldPitch1", "RootMxb1", "RootMyb1"):
        pitched, twisted = (run.channels[name][-40:] for run in runs)
        assert np.abs(twisted - pitched).max() < 0.02 * np.abs(pitched).max()
