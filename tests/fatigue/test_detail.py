import pytest

from zetaload.campaign.config.fatigue import Fatigue
from zetaload.core.errors import InputError
from zetaload.fatigue.detail import Detail, Section
from zetaload.files.from_mapping import build, to_mapping

TUBE = {"diameter": 6, "wall": 0.02}


def detail(section=None, **keys):
    return Detail(sn_curve="dnv-d-air", section=section and Section(**section), **keys)


def test_a_tube_has_the_second_moment_that_holtslag_gives():
    assert Section(diameter=3.5, wall=0.04).size * 1.75 == pytest.approx(0.651, abs=5e-4)


@pytest.mark.parametrize(
    ("unit", "newton_metres"),
    [
        *((unit, 1e3) for unit in ("kN-m", "kNm", "kN·m", "(kN*m)", "KNM", "kN m")),
        *(("N-m", 1), ("Nm", 1), ("MN.m", 1e6), ("Nmm", 1e-3)),
    ],
)
def test_a_moment_in_any_spelling(unit, newton_metres):
    assert detail({"modulus": 0.5}).stress_per_load(unit) == pytest.approx(newton_metres / 0.5 / 1e6)


def test_forces_and_stresses():
    assert detail({"area": 0.01}).stress_per_load("kN") == pytest.approx(0.1)
    assert detail().stress_per_load("N/mm^2") == detail().stress_per_load("MPa") == 1
    assert detail(unit="kPa").stress_per_load("") == pytest.approx(1e-3)


def test_only_a_thick_wall_raises_the_stress():
    assert detail({"wall": 0.02}, stress_concentration=1.3).stress_per_load("MPa") == pytest.approx(1.3)
    assert detail({"wall": 0.05}).stress_per_load("MPa") == pytest.approx(2**0.2)
    assert detail({"wall": 0.05}, thickness_exponent=0).stress_per_load("MPa") == 1


@pytest.mark.parametrize(
    ("given", "unit", "message"),
    [
        (detail(TUBE), "kN", "is a force"),
        (detail({"area": 1}), "kN-m", "is a moment"),
        (detail(), "kN-m", "is a moment"),
        (detail(TUBE), "MPa", "is a stress"),
        (detail(TUBE), "", "no unit is stated"),
        (detail(TUBE), "mnm", "no known unit"),
        (detail(TUBE), "kW", "no known unit"),
        (detail(TUBE, unit="kN-m"), "N-m", "the files state N-m"),
    ],
)
def test_units_that_do_not_fit_are_refused(given, unit, message):
    with pytest.raises(InputError, match=message):
        given.stress_per_load(unit)


@pytest.mark.parametrize(
    ("name", "keys", "message"),
    [
        ("TwrBsMyt", {"section": TUBE}, "no effect without an S-N curve"),
        ("TwrBsMyt", {"sn_curve": "dnv-d-air"}, "is a moment"),
        ("RotThrust", {"sn_curve": "dnv-d-air", "section": TUBE}, "is a force"),
        ("TwrBsMzt", {"sn_curve": "dnv-d-air", "section": TUBE}, "tower base torsion"),
        ("TwrBsMyt", {"sn_curve": "dnv-d-air", "section": {"diameter": 6, "wall": 27}}, "wall is 27.* 3 m"),
        ("TwrBsMyt", {"sn_curve": "dnv-d-air", "section": {"diameter": 6000, "wall": 27}}, "diameter is 6000"),
    ],
)
def test_a_config_is_refused_before_anything_runs(name, keys, message):
    with pytest.raises(InputError, match=message):
        build(Fatigue, {"channels": {name: keys}})


def test_a_detail_changes_no_count_and_survives_its_own_config():
    plain = build(Fatigue, {"channels": ["TwrBsMyt", "twrbsmxt"]})
    keys = {"sn_curve": {"slope": 4, "log_a": 15}, "section": TUBE, "stress_concentration": 2}
    detailed = build(Fatigue, {"channels": {"TwrBsMyt": keys, "twrbsmxt": 3}, "slow_cycles": "largest"})
    assert detailed.counting == plain.counting
    assert plain.counting["roses"] == [["twrbsmxt", "TwrBsMyt"]]
    assert build(Fatigue, to_mapping(detailed)) == detailed
    assert build(Fatigue, {"roses": False}).counted_roses == {}
