import pytest
import yaml
from decks import edit, set_values

from zetaload.core.errors import InputError
from zetaload.files.yaml import read_yaml
from zetaload.turbine.fit import controller_misfits
from zetaload.turbine.importer.openfast import import_deck
from zetaload.turbine.library import SHIPPED, load_controller, load_turbine
from zetaload.turbine.storage import write_turbine


def body(path):
    return {key: value for key, value in read_yaml(path).items() if key not in ("name", "source")}


def test_the_reference_deck_gives_the_shipped_turbine(deck, tmp_path):
    write_turbine(import_deck(deck / "Main.fst", load_controller("nrel5mw")), tmp_path / "turbine.yaml")
    assert body(tmp_path / "turbine.yaml") == body(SHIPPED["nrel5mw"])


def test_lift_slopes_are_those_that_aerodyn_derives(deck):
    turbine = import_deck(deck / "Main.fst", load_controller("nrel5mw"))
    in_aerodyn_summary = [8.82355, 7.90161, 7.68295, 7.56865, 7.33245, 6.63485]  # OpenFAST 5.0.0
    assert [airfoil.unsteady.lift_slope for airfoil in turbine.airfoils[2:]] == pytest.approx(in_aerodyn_summary)


def test_what_the_solver_lacks_is_listed(deck):
    edit(deck / "ElastoDyn.dat", "False         YawDOF", "True YawDOF")
    edit(deck / "ElastoDyn.dat", "-2.5   PreCone(2)", "-3 PreCone(2)")
    edit(deck / "Main.fst", "1   CompElast", "2   CompElast")
    listed = import_deck(deck / "Main.fst", load_controller("nrel5mw")).deck.differences
    assert [line.split(" (")[-1] for line in listed] == ["PreCone(2) -3)", "CompElast 2)", "YawDOF True)"]


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("ElastoDyn.dat", "3   NumBl", "2   NumBl", r"another number of blades \(NumBl 2\)"),
        ("ElastoDyn.dat", "-5.0191   OverHang", "5 OverHang", "not upwind"),
        ("Main.fst", "1   CompElast", "3 CompElast", "Simplified ElastoDyn"),
        ("Main.fst", "EDFile", "TwrFile", "not the main file"),
        ("ElastoDyn.dat", "   DrTrDOF", "   DrTr", "no line for DrTrDOF"),
        ("ElastoDyn_Tower.dat", "5.2324300E+03", "5232,43", "line 21 holds 5232,43; write decimals with a point"),
        ("ElastoDyn_Tower.dat", "5.2324300E+03", "-1", "ElastoDyn_Tower.dat, as BeamSections: mass must be above 0"),
        ("ElastoDyn_Tower.dat", "0.7004", "1.7", "the mode TwFAM1Sh: the coefficients"),
        ("ElastoDyn.dat", "87.6   TowerHt", "87,6   TowerHt", "TowerHt has 2 values"),
        ("ElastoDyn.dat", "   TipRad", "   Tip", "no line for TipRad"),
        ("ElastoDyn.dat", '"ElastoDyn_Tower.dat"', '"gone.dat"', "TwrFile names .*gone.dat, which does not exist"),
        ("ElastoDyn_Blade.dat", "49   NBlInpSt", "50   NBlInpSt", "NBlInpSt promises 50 rows"),
    ],
)
def test_a_deck_that_cannot_be_used_is_refused_with_the_cause(deck, file, old, new, message):
    edit(deck / file, old, new)
    with pytest.raises(InputError, match=message):
        import_deck(deck / "Main.fst", load_controller("nrel5mw"))


def test_aerodyn_14_is_named_as_the_cause(deck):
    set_values(deck / "Main.fst", CompAero=1, AeroFile='"InflowWind.dat"')
    with pytest.raises(InputError, match=r"CompAero 1.*AeroDyn 14"):
        import_deck(deck / "Main.fst", load_controller("nrel5mw"))


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("Main.fst", '"ElastoDyn.dat"', '"./ELASTODYN.DAT"'),
        ("AeroDyn.dat", "Airfoils/DU21", "airfoils\\du21"),
        ("ElastoDyn.dat", "NREL 5.0 MW", "70 TipRad was tried in the NREL 5.0 MW"),
        ("ElastoDyn.dat", "         63   TipRad", "# 70 TipRad\n6.3D1 TipRad-"),
        ("ElastoDyn.dat", "-2.5   PreCone(2)", "-2.50 PreCone(2)"),
        ("ElastoDyn.dat", "True          DrTrDOF", ".TRUE. DrTrDOF"),
    ],
)
def test_another_spelling_gives_the_same_turbine(deck, tmp_path, file, old, new):
    edit(deck / file, old, new)
    write_turbine(import_deck(deck / "Main.fst", load_controller("nrel5mw")), tmp_path / "turbine.yaml")
    assert body(tmp_path / "turbine.yaml") == body(SHIPPED["nrel5mw"])


def test_a_single_row_is_a_uniform_beam_or_a_constant_polar(deck):
    set_values(deck / "ElastoDyn_Tower.dat", NTwInpSt=1)
    set_values(deck / "Airfoils/Cylinder1.dat", NumAlf=1)
    turbine = import_deck(deck / "Main.fst", load_controller("nrel5mw"))
    assert list(turbine.tower.beam.sections.mass) == [5590.87, 5590.87]
    assert (list(turbine.airfoils[0].polar.alpha), list(turbine.airfoils[0].polar.drag)) == ([-180, 180], [0.5, 0.5])


def test_a_deck_without_servodyn_takes_a_given_controller(deck):
    set_values(deck / "Main.fst", CompServo=0, ServoFile='"unused"')
    turbine = import_deck(deck / "Main.fst", load_controller("nrel5mw"))
    assert turbine.drivetrain.generator_efficiency == 1
    assert "efficiency is taken as 1" in turbine.deck.differences[0]


def test_the_windpact_deck_of_fast_8_imports(shared):
    case = shared / "field/loads/windpact-deck"
    turbine = import_deck(case / "Test13.fst", load_controller(case / "controller.yaml"))
    assert (turbine.rotor_radius, turbine.hub_height) == (35, 84.288)
    assert controller_misfits(turbine) == []
    assert "does not know" not in " ".join(turbine.deck.differences)


def test_airfoils_with_zeros_for_stall_constants_are_steady(shared):
    turbine = import_deck(shared / "field/loads/zeroed-stall-constants/IEA-3.4-130-RWT.fst")
    assert [airfoil.unsteady for airfoil in turbine.airfoils] == [None] * 30
    assert "stall constants of 28 of 28 airfoils" in " ".join(turbine.deck.differences)


def test_a_controller_in_a_library_must_be_given(deck):
    with pytest.raises(InputError, match="Give them with --controller"):
        import_deck(deck / "Main.fst")


def test_a_controller_can_stand_in_a_file_of_its_own(tmp_path):
    (tmp_path / "control.yaml").write_text(yaml.safe_dump(body(SHIPPED["nrel5mw"])["controller"]))
    assert load_controller(tmp_path / "control.yaml").torque_curve == load_turbine("nrel5mw").controller.torque_curve
