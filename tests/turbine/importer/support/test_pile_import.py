"""A monopile from SubDyn, HydroDyn and SeaState."""

import math

import numpy as np
import pytest
from decks import edit, set_values
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from zetaload.core.errors import InputError
from zetaload.turbine.monopile import PointMass, SoilSprings

SIMPLE = r"(SimplCbMG\s*\n.*\n).*(?=\n.*SIMPLE RECT)"
SSI = "! pile head\n3e9 Kxx\n3e9 Kyy\n-2e10 Kxty\n2e10 Kytx\n4e11 Ktxtx\n4e11 Ktyty\n8e9 Kzz\n1e11 Ktztz\n"


def uniform_tube(pile, *heights):
    """Steel of 8 m by 80 mm between joints at these heights, the last of which is 15 m."""
    count = len(heights)
    pile.set_rows("SubDyn.dat", "NJoints", *(f"{n} 0 0 {z} 1 0 0 0 0" for n, z in enumerate(heights, 1)))
    pile.set_rows("SubDyn.dat", "NMembers", *(f"{n} {n + 1} {n} 1 1 1c 0" for n in range(count - 1, 0, -1)))
    pile.set_rows("SubDyn.dat", "NPropSets", "1 2.1e11 8.08e10 7850 8 0.08", "2 2.1e11 8.08e10 9850 8 0.05")
    pile.set_rows("SubDyn.dat", "NInterf", f"{count} 1 1 1 1 1 1 1")
    pile.set_rows("SubDyn.dat", "NCmass")
    pile.set_rows("HydroDyn.dat", "NPropSetsCyl", "1 8 0.08")


def on_soil(pile, text=SSI, flags="0 0 0 0 0 0"):
    (pile / "soil.ssi").write_text(text)
    pile.set_rows("SubDyn.dat", "NReact", f'1 {flags} "soil.ssi"')


def test_the_reference_pile_is_read_whole(pile):
    monopile, listed = pile.read()
    sections = monopile.sections
    assert (listed, monopile.water_depth, monopile.soil, monopile.flooded) == ("", 30, None, True)
    assert np.interp([-27, -22, 14], sections.height, sections.thickness) == pytest.approx(
        [0.055341, 0.053449, 0.041058]
    )
    assert monopile.masses == (PointMass(15, 1e5, (1.25e6, 1.25e6, 2.5e6)), PointMass(15, 0, (0, 0, 1e8)))
    assert (monopile.youngs_modulus, monopile.shear_modulus, monopile.density) == (2e11, 79.3e9, 7800)


def test_a_fixed_base_leaves_out_the_pile_and_says_so(pile):
    support, listed = pile.read(fixed_base=True)
    assert support is None
    assert "its base is fixed (CompHydro 1, CompSub 1" in listed


def test_a_deck_that_locks_its_platform_has_a_fixed_base(pile):
    set_values(pile / "ElastoDyn.dat", **{f"Ptfm{way}DOF": False for way in ("Sg", "Sw", "Hv", "R", "P", "Y")})
    assert pile.read()[0] is None


def test_a_step_in_the_wall_and_a_denser_member_are_kept(pile):
    uniform_tube(pile, -30, 5, 15)
    edit(pile / "SubDyn.dat", "2 3 2 1 1 1c", "2 3 2 2 2 1c")
    monopile, _ = pile.read()
    assert np.interp([4.99, 5.01], monopile.sections.height, monopile.sections.thickness) == pytest.approx([0.08, 0.05])
    grout = monopile.masses[-1]
    assert (grout.height, grout.mass) == pytest.approx((10, 2000 * 10 * math.pi / 4 * (8**2 - 7.9**2)))


def test_the_platform_s_mass_sits_at_its_own_height(pile):
    set_values(pile / "ElastoDyn.dat", PtfmMass=4e5, PtfmCMzt=9, PtfmRIner=1e6, PtfmPIner=2e6)
    assert pile.read()[0].masses[1] == PointMass(9, 4e5, (1e6, 2e6, 1e8))


def test_an_ssi_file_gives_the_springs(pile):
    on_soil(pile)
    monopile, listed = pile.read()
    assert (monopile.soil, listed) == (SoilSprings(3e9, 4e11, 2e10, 8e9, 1e11), "")
    on_soil(pile, SSI.replace("3e9 Kyy", "2e9 Kyy") + "5e4 Mxx\n", flags="0 0 1 0 0 1")
    monopile, listed = pile.read()
    assert monopile.soil == SoilSprings(3e9, 4e11, 2e10)
    assert all(cause in listed for cause in ("(Kyy)", "(Mxx 50000)"))


@given(st.lists(st.floats(-49, -31).map(lambda z: round(z, 1)), max_size=4, unique=True))
@settings(max_examples=5, suppress_health_check=[HealthCheck.function_scoped_fixture])
def test_a_pile_clamped_below_the_mudline_gives_a_cantilever_s_springs_however_it_is_divided(pile, joints):
    uniform_tube(pile, -50, *sorted(joints), 15)
    monopile, listed = pile.read()
    area, second_moment, length = math.pi / 4 * (8**2 - 7.84**2), math.pi / 64 * (8**4 - 7.84**4), 20
    bending = 2.1e11 * second_moment
    shear = 12 * bending / (0.53 * 8.08e10 * area * length**2)
    beam = np.array([12 / length**3, (4 + shear) / length, 6 / length**2]) * bending / (1 + shear)
    expected = *beam, 2.1e11 * area / length, 8.08e10 * 2 * second_moment / length
    assert tuple(vars(monopile.soil).values()) == pytest.approx(expected, rel=1e-6)
    assert (monopile.water_depth, "20 m of pile below the mudline" in listed) == (30, True)


def test_springs_along_a_stiff_buried_pile_add_up_by_their_levers(pile):
    uniform_tube(pile, -40, -35, 15)
    (pile / "p-y.ssi").write_text("1e5 Kxx\n1e5 Kyy\n")
    pile.set_rows("SubDyn.dat", "NReact", '1 0 0 1 0 0 1 "p-y.ssi"', '2 0 0 0 0 0 0 "p-y.ssi"')
    soil = pile.read()[0].soil
    assert (soil.lateral, soil.coupling, soil.rocking) == pytest.approx((2e5, 15e5, 125e5), rel=1e-3)


def test_rayleigh_s_damping_and_a_matrix_like_it_give_the_same_time(pile):
    uniform_tube(pile, -30, 15)
    pile.substitute("SubDyn.dat", r"^.*RayleighDamp", "0.0, 0.0106 RayleighDamp")
    set_values(pile / "SubDyn.dat", GuyanDampMod=1)
    assert pile.read()[0].damping_time == 0.0106
    bending = 2.1e11 * math.pi / 64 * (8**4 - 7.84**4)
    shear = 12 * bending / (0.53 * 8.08e10 * math.pi / 4 * (8**2 - 7.84**2) * 45**2)
    xx, xp, pp = 0.0106 * bending / (1 + shear) * np.array([12 / 45**3, -6 / 45**2, (4 + shear) / 45])
    rows = [f"{xx} 0 0 0 {xp} 0", *["0 0 0 0 0 0"] * 3, f"{xp} 0 0 0 {pp} 0", "0 0 0 0 0 0"]
    pile.substitute("SubDyn.dat", r"(GuyanDampSize.*\n)(.*\n){6}", r"\g<1>" + "\n".join(rows) + "\n")
    set_values(pile / "SubDyn.dat", GuyanDampMod=2)
    assert pile.read()[0].damping_time == pytest.approx(0.0106)


def test_the_water_s_options_are_read(pile):
    pile.substitute("HydroDyn.dat", SIMPLE, r"\g<1>0.7 1 0.9 1 MCF MCF 0 0 0 0 1 1 1 1")
    pile.set_rows("HydroDyn.dat", "NFillGroups")
    set_values(pile / "SeaState.dat", WaveStMod=3, WtrDens=1030, MCFD=10)
    monopile, listed = pile.read()
    assert (monopile.drag_coefficient, monopile.added_mass_coefficient, monopile.pressure_coefficient) == (0.7, 0.9, 1)
    assert (monopile.maccamy_fuchs, monopile.stretching, monopile.flooded) == (True, "wheeler", False)
    assert (monopile.water_density, listed) == (1030, "")


def test_coefficients_by_depth_are_weighted_by_their_lever(pile):
    pile.set_rows("HydroDyn.dat", "NCoefDpthCyl", *(f"{z} {cd}" + " 1" * 13 for z, cd in ((0, 1.2), (-30, 0.6))))
    pile.set_rows("HydroDyn.dat", "NMembers", "1 1 2 1 1 1 0 0.5 2 1 FALSE")
    monopile, listed = pile.read()
    assert (monopile.drag_coefficient, "(MCoefMod)" in listed) == (pytest.approx(0.6 + 0.6 * 2 / 3, abs=1e-3), True)


def test_marine_growth_widens_the_pile_for_the_waves(pile):
    pile.substitute("HydroDyn.dat", SIMPLE, r"\g<1>0.6 1.05 1 0.8 1 1 0 0 0 0 1 1 1 1")
    pile.set_rows("HydroDyn.dat", "NMGDepths", "2 0.1 1100", "-40 0.1 1100")
    monopile, listed = pile.read()
    ours = monopile.drag_coefficient, monopile.added_mass_coefficient, monopile.pressure_coefficient
    assert ours == pytest.approx((1.05 * 1.02, 0.8 * 1.02**2, 1.02**2), abs=1e-4)
    assert "the mass of marine growth" in listed


def test_the_layouts_of_fast_8_give_the_same_pile(pile):
    expected = vars(pile.read()[0]) | {"sections": None}
    set_values(pile / "Main.fst", SeaStFile=None, CompSeaSt=None, WtrDpth=None, WtrDens=None, MSL2SWL=None)
    set_values(pile / "SubDyn.dat", NCablePropSets=None, GuyanDampMod=None)
    pile.substitute("SubDyn.dat", r" +1c +0 *$", "")
    pile.set_rows("SubDyn.dat", "NCmass", "19 1e5 1.25e6 1.25e6 2.5e6")
    pile.set_rows("HydroDyn.dat", "NMembers", "1 1 2 1 1 0.5 1 FALSE")
    pile.substitute("HydroDyn.dat", r"Cyl\b", "")
    pile.substitute("HydroDyn.dat", r"^.*AddF0(.*\n){6}", "0 0 0 0 0 0 AddF0\n1025 WtrDens\n30 WtrDpth\n2 WaveMod\n")
    monopile, listed = pile.read()
    assert (vars(monopile) | {"sections": None}, listed) == (expected, "")


@pytest.mark.parametrize(
    ("file", "values"),
    [
        ("SeaState.dat", {"CurrMod": 1}),
        ("SeaState.dat", {"WaveStMod": 2}),
        ("SeaState.dat", {"WvSumQTF": True}),
        ("Main.fst", {"MSL2SWL": 2}),
        ("SubDyn.dat", {"Nmodes": 4}),
        ("SubDyn.dat", {"FEMMod": 1}),
        ("HydroDyn.dat", {"WaveDisp": 1}),
        ("ElastoDyn.dat", {"PtfmHvDOF": False}),
        ("ElastoDyn.dat", {"PtfmCMxt": 0.5}),
    ],
)
def test_a_value_that_is_not_represented_is_listed(pile, file, values):
    set_values(pile / file, **values)
    [(keyword, value)], [line] = values.items(), pile.read()[1].splitlines()
    assert line.endswith(f"({keyword} {value})")


@pytest.mark.parametrize("file", ["SubDyn.dat", "HydroDyn.dat", "SeaState.dat"])
def test_a_keyword_of_a_later_version_is_listed(pile, file):
    pile.substitute(file, r"(^.*Echo.*\n)", r"\g<1>2 Scour_Mod - a model to come\n")
    assert pile.read()[1] == "keywords that zetaload does not know (Scour_Mod 2)"


@pytest.mark.parametrize(
    ("file", "count", "rows", "message"),
    [
        ("SubDyn.dat", "NJoints", ["1 6 6 -30 1 0 0 0 0"], "line 30 has a joint off the tower's axis, as in a jacket"),
        ("SubDyn.dat", "NMembers", ["1 1 19 1 1 2 0"], r"no round beam \(MType 2\)"),
        ("SubDyn.dat", "NMembers", ["1 1 5 1 1 1c 0", "2 7 19 1 1 1c 0"], "do not follow each other"),
        ("SubDyn.dat", "NMembers", ["1 1 20 1 1 1c 0"], "names the joint 20, which no table has"),
        ("SubDyn.dat", "NMembers", ["1 5 19 1 1 1c 0"], "ends at -20 m, above the seabed at -30 m"),
        ("SubDyn.dat", "NInterf", ["10 1 1 1 1 1 1 1"], "not joined to the pile's top"),
        ("SubDyn.dat", "NReact", ['1 1 1 1 0 0 1 ""'], "partly locked"),
        ("SubDyn.dat", "NReact", ['1 0 0 0 0 0 0 ""'], "does not hold the pile"),
        ("SubDyn.dat", "NReact", ['1 0 0 0 0 0 0 "gone.ssi"'], "gone.ssi"),
        ("HydroDyn.dat", "NMembers", [], "leave a gap"),
        ("HydroDyn.dat", "NMembers", ["1 2 2 1 1 1 0 0.5 1 1 FALSE"], "a member of no length"),
        ("HydroDyn.dat", "NMembers", ["1 1 2 1 1 2 0 0.5 1 1 FALSE"], "not round"),
        ("HydroDyn.dat", "NMembers", ["1 1 2 1 1 1 0 0,5 1 1 FALSE"], "is no member"),
    ],
)
def test_another_structure_is_refused_with_the_way_out(pile, file, count, rows, message):
    pile.set_rows(file, count, *rows)
    with pytest.raises(InputError, match=f"{message}.*add --fixed-base"):
        pile.read()


@pytest.mark.parametrize(
    ("file", "values", "message"),
    [
        ("Main.fst", {"CompSub": 2}, "reduced to matrices"),
        ("Main.fst", {"CompSoil": 1}, "SoilDyn"),
        ("Main.fst", {"CompMooring": 3}, "flexible structure on moorings"),
        ("HydroDyn.dat", {"PotMod": 1}, "potential flow around a pile"),
        ("ElastoDyn.dat", {"TowerBsHt": 17}, "a gap between the pile's top at 15 m"),
    ],
)
def test_another_model_is_refused(pile, file, values, message):
    set_values(pile / file, **values)
    with pytest.raises(InputError, match=message):
        pile.read()


def test_a_buried_pile_that_nothing_holds_is_refused(pile):
    uniform_tube(pile, -50, 15)
    pile.set_rows("SubDyn.dat", "NReact")
    with pytest.raises(InputError, match="does not hold the pile"):
        pile.read()


@pytest.mark.parametrize(
    ("file", "count", "stated"),
    [("SubDyn.dat", "NCmass", 0), ("SubDyn.dat", "NCmass", 2), ("HydroDyn.dat", "NFillGroups", 0)],
)
def test_a_count_that_does_not_match_its_table_is_refused(pile, file, count, stated):
    set_values(pile / file, **{count: stated})
    with pytest.raises(InputError, match=f"{count} {stated}, and 1 rows follow"):
        pile.read()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SSI.replace("-2e10 Kxty", "Kxty -2e10"), "put the value of Kxty before its name"),
        (SSI.replace("! pile head", "--- pile head ---"), "start any title with !"),
        (SSI.replace("-2e10", "2e10"), "make Kxty negative"),
    ],
)
def test_an_ssi_file_that_would_be_misread_is_refused(pile, text, message):
    on_soil(pile, text)
    with pytest.raises(InputError, match=message):
        pile.read()


def test_a_reaction_joint_without_flags_is_clamped(pile):
    pile.set_rows("SubDyn.dat", "NReact", "1")
    assert pile.read()[0].soil is None


def test_a_filling_counts_by_hydrodyn_s_bore(pile):
    pile.set_rows("HydroDyn.dat", "NPropSetsCyl", "1 10 2.5")
    monopile, listed = pile.read()
    assert not monopile.flooded
    assert "(NFillGroups)" in listed


def test_marine_growth_at_positive_depths_or_in_millimetres_does_not_pass(pile):
    pile.set_rows("HydroDyn.dat", "NMGDepths", "30 0.1 1325", "2 0.1 1325")
    assert "none lies under water" in pile.read()[1]
    pile.set_rows("HydroDyn.dat", "NMGDepths", "0 100 1325", "-30 100 1325")
    with pytest.raises(InputError, match="give MGThck in metres"):
        pile.read()
