"""A floater from HydroDyn and MoorDyn."""

import math
from dataclasses import astuple, replace

import numpy as np
import pandas as pd
import pytest
from decks import edit, set_values

from zetaload.core.errors import InputError
from zetaload.solver.builtin.settings import BuiltinSettings
from zetaload.solver.builtin.setup.machine import new_machine
from zetaload.solver.builtin.setup.vibration import stop_the_air
from zetaload.solver.builtin.state import AZIMUTH, PLATFORM
from zetaload.turbine.library import load_turbine

MOORDYN_1 = """--------- MoorDyn Input File ---------
The title
FALSE Echo
--------- LINE TYPES ---------
1 NTypes
Name Diam MassDen EA BA/-zeta Can Cat Cdn Cdt
(-) (m) (kg/m) (N) (N-s/-) (-) (-) (-) (-)
chain 0.0766 113.35 7.536E8 -1.0 0.8 0.25 2.0 0.4
--------- CONNECTION PROPERTIES ---------
4 NConnects
Node Type X Y Z M V FX FY FZ CdA CA
(-) (-) (m) (m) (m) (kg) (m^3) (kN) (kN) (kN) (m^2) (-)
1 Fixed 418.8 725.383 -200 0 0 0 0 0 0 0
2 fixed -837.6 0 -200 0 0 0 0 0 0 0
3 Vessel 20.434 35.393 -14 0 0 0 0 0 0 0
4 VESSEL -40.868 0 -14 0 0 0 0 0 0 0
--------- LINE PROPERTIES ---------
2 NLines
Line LineType UnstrLen NumSegs NodeAnch NodeFair Flags/Outputs
(-) (-) (m) (-) (-) (-) (-)
1 chain 835.35 20 1 3 -
2 chain 835.35 20 2 4 -
--------- SOLVER OPTIONS ---------
0.001 dtM
"""


@pytest.fixture(scope="module")
def shipped():
    return load_turbine("nrel5mw-oc4")


def drag_area(members):
    return sum(math.dist(one.start, one.end) * one.diameter * one.drag_coefficient for one in members)


def test_the_oc4_deck_gives_the_shipped_floater(semi, shipped):
    (ours, listed), theirs = semi.read(), shipped.floater
    for name in ("water_depth", "mass", "centre_of_mass", "displaced_volume", "transient"):
        assert getattr(ours, name) == pytest.approx(getattr(theirs, name), rel=3e-4)
    assert (ours.lines, len(ours.members), len(listed.splitlines())) == (theirs.lines, len(theirs.members), 1)
    assert drag_area(ours.members) == pytest.approx(drag_area(theirs.members), rel=1e-4)
    for plate, published in zip(ours.heave_plates, theirs.heave_plates, strict=True):
        assert np.hstack(astuple(plate)) == pytest.approx(np.hstack(astuple(published)), abs=1e-3)
    # The published inertia has the ballast on the columns' axes. HydroDyn adds each disc's own, m r^2 / 4 and / 2.
    discs = sum(3 * 1025 * math.pi * radius**4 * height for radius, height in ((5.94, 7.83), (11.94, 5.05)))
    assert ours.inertia == pytest.approx(np.add(theirs.inertia, discs / np.array([4, 4, 2])), rel=5e-4)


@pytest.mark.slow
def test_the_imported_floater_has_openfast_s_periods(shared, semi, shipped):
    turbine = replace(shipped, floater=semi.read()[0])
    reference = pd.read_csv(shared / "openfast/oc4/free_decay.csv", index_col="dof")
    for place, motion in enumerate(("surge", "sway", "heave", "roll", "pitch", "yaw")):
        decay, machine = reference.loc[motion], new_machine(turbine, BuiltinSettings(output_step=0.25))
        unit = math.radians(1) if decay.unit == "deg" else 1
        stop_the_air(machine)
        machine.lock(AZIMUTH)
        machine.record.system.position[PLATFORM + place] = decay.initial_offset * unit
        machine.settle()
        machine.linearise_lines()
        above = machine.march(4 * int(decay.duration_s))["platform"][:, place] / unit > decay.equilibrium
        assert np.diff(np.flatnonzero(np.diff(above))).mean() / 2 == pytest.approx(decay.period_s, rel=0.01), motion


def test_added_matrices_keep_their_rows_and_columns(semi):
    for value, keyword in enumerate(("AddCLin", "AddBLin", "AddBQuad"), 2):
        semi.substitute("HydroDyn.dat", rf"^.*{keyword}", f"1 0 0 0 {value} 0 {keyword}")
    floater, _ = semi.read()
    matrices = floater.added_stiffness, floater.linear_damping, floater.quadratic_damping
    assert [(matrix[0][4], matrix[4][0]) for matrix in matrices] == [(2, 0), (3, 0), (4, 0)]


def test_an_early_deck_s_ballast_does_not_right_the_platform_twice(semi):
    """NREL's deck for FAST 8 has 1,451,298,897 N m/rad in roll and pitch, for the ballast's weight."""
    set_values(semi / "HydroDyn.dat", NBody=None)
    assert np.diag(semi.read()[0].added_stiffness) == pytest.approx([0, 0, 0, -1451298897, -1451298897, 0], rel=1e-3)


def test_a_preload_becomes_buoyancy(semi):
    force = 83 * 1025 * 9.80665
    semi.substitute("HydroDyn.dat", r"^.*AddF0(.*\n){6}", f"0 AddF0\n0\n{force}\n0\n{-7 * force}\n0\n")
    floater, _ = semi.read()
    assert (floater.displaced_volume, *floater.centre_of_buoyancy) == pytest.approx(
        (14000, 83 * 7 / 14000, 0), rel=1e-3
    )


def test_moordyn_1_gives_the_same_lines(semi, shipped):
    (semi / "MoorDyn.dat").write_text(MOORDYN_1)
    floater, listed = semi.read()
    assert (floater.lines, "does not know" in listed) == (shipped.floater.lines[:2], False)


def test_options_of_moordyn_are_accounted_for(semi):
    semi.substitute("MoorDyn.dat", r"(^.*dtM.*\n)", r"\g<1>0.5 mu_kT\n150 WtrDpth\n2 Creep_Mod\n")
    assert all(f"({cause})" in semi.read()[1] for cause in ("mu_kT 0.5", "WtrDpth 150", "Creep_Mod 2"))


@pytest.mark.parametrize(
    ("file", "pattern", "new", "message"),
    [
        ("Main.fst", r"\d+( +CompMooring)", r"1\1", r"CompMooring 1\).*give its lines as MoorDyn's"),
        ("HydroDyn.dat", r"\d+( +PotMod)", r"0\1", "without WAMIT's files"),
        ("HydroDyn.dat", r"\d+( +NBody )", r"4\1", "several bodies"),
        ("HydroDyn.dat", r"\d+( +PtfmRefzt )", r"-5\1", r"another point or heading \(PtfmRefzt -5\)"),
        ("HydroDyn.dat", r"TRUE( +! Cross Brace 2)", r"FALSE\1", "not part of WAMIT's hull"),
        ("HydroDyn.dat", "marin_semi", "gone", "gone.hst cannot be read"),
        ("MoorDyn.dat", r"^5 +Vessel", "5 Free", "line 21 has a line that does not run from an anchor to a fairlead"),
        ("MoorDyn.dat", r"(-837.6 +0.0 +)-200.0", r"\1-150", "not on the seabed at -200 m"),
        ("MoorDyn.dat", " LINES ", " ROPES ", "no rows under a heading LINES"),
        ("MoorDyn.dat", "835.35", "800", "a taut line"),
        ("MoorDyn.dat", "7.536E8", "rope.txt", "has 'rope.txt' in column 4"),
        ("MoorDyn.dat", r"(^.*SOLVER OPTIONS)", r"--- FAILURE ---\nID\n(-)\n1 P5 2 100 0\n\1", "a line that fails"),
    ],
)
def test_another_floater_is_refused_with_the_way_out(semi, file, pattern, new, message):
    semi.substitute(file, pattern, new)
    with pytest.raises(InputError, match=f"{message}.*add --fixed-base"):
        semi.read()


def test_drift_forces_are_listed(semi):
    edit(semi / "HydroDyn.dat", "0   SumQTF", "12 SumQTF")
    assert "slow drift (SumQTF 12)" in semi.read()[1]


@pytest.mark.parametrize(("pattern", "new"), [(r"^\(-\).*\n", ""), (r"(-- LINES -+\n)", r"\1\n")])
def test_a_header_line_more_or_less_costs_no_mooring_line(semi, shipped, pattern, new):
    semi.substitute("MoorDyn.dat", pattern, new)
    assert semi.read()[0].lines == shipped.floater.lines


def test_two_line_types_of_one_name_are_refused(semi):
    semi.substitute("MoorDyn.dat", r"^(main .*\n)", r"\1main 0.1 200 1e9 -1 0 2 0.8 0.4 0.25\n")
    with pytest.raises(InputError, match="lines 7 and 8 both give the line type main"):
        semi.read()


def test_a_fairlead_s_mass_is_listed(semi):
    semi.substitute("MoorDyn.dat", r"(0.0 +-14.0 +)0 ", r"\g<1>50000 ")
    assert "fairleads (point 5)" in semi.read()[1]
