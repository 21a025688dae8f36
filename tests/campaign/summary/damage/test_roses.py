import numpy as np
import pytest

from zetaload import InputError

TIME = np.arange(4001) / 200
FACTOR = (20 * 365 * 86400 / 1e7) ** (1 / 3)
TUBE = {"sn_curve": "dnv-d-air", "section": {"modulus": 1}}
TOWER = {"channels": ["TwrBsMyt", "TwrBsMxt"]}
WEIBULL = {"weibull": {"scale": 10, "shape": 2}}


def pushed(angle, major=40e3, minor=0.0, names=("TwrBsMxt", "TwrBsMyt")):
    """The moments r x F of a force above the section, which goes round an ellipse once a second.

    Its long axis lies `angle` degrees from x towards y.
    """
    along, across = major * np.cos(2 * np.pi * TIME), minor * np.sin(2 * np.pi * TIME)
    force = (along + 1j * across) * np.exp(1j * np.radians(angle))
    moment = np.cross([0, 0, 1], np.column_stack((force.real, force.imag, 0 * TIME)))
    return dict(zip(names, moment.T, strict=False))


def ellipse_range(angles, angle, major=40e3, minor=0.0):
    apart = np.radians(angles - angle)
    return 2 * np.hypot(major * np.cos(apart), minor * np.sin(apart))


def test_an_elliptical_load_has_its_closed_form(life_of):
    """The unclosed ends of a series of 20 turns take up to 1 % off its DEL, so this one has 1,000 of them."""
    time = np.arange(200_001) / 200
    series = {name: np.resize(values[:-1], time.size) for name, values in pushed(30, minor=10e3).items()}
    series = {"RootMxb1": series["TwrBsMxt"], "RootMyb1": series["TwrBsMyt"]}
    channels = {name: TUBE | {"wohler": 3} for name in series}
    rose = life_of([({"probability": 1}, time, series)], {"channels": channels}).sel(rose="blade_root")
    ranges = ellipse_range(rose.rose_angle.values, 30, minor=10e3)
    assert rose.rose_del.values == pytest.approx(FACTOR * ranges, rel=5e-4)
    stress = ranges / 1000
    endured = np.where(stress > 52.63, 10**12.164 / stress**3, 10**15.606 / stress**5)
    assert rose.rose_damage.values == pytest.approx(20 * 365 * 86400 / endured, rel=2e-3)
    assert rose.rose_del_angle == rose.rose_damage_angle == 30
    assert rose.rose_del.sel(rose_angle=[90, 0]).values == pytest.approx(
        rose.lifetime_del.sel(weighting="miner").values
    )


@pytest.mark.parametrize(
    ("wind_from", "angle", "bearing"),
    [
        (None, 0, 0),
        (60, 0, 60),
        # Wind from the west pushes east, and its left is north: 30 degrees to the left is the bearing 60.
        (270, 30, 60),
    ],
)
@pytest.mark.parametrize(("names", "sign"), [(("TwrBsMxt", "TwrBsMyt"), 1), (("ReactMXss", "ReactMYss"), -1)])
def test_one_sector_turns_the_rose_to_its_bearing(life_of, wind_from, angle, bearing, names, sign):
    series = {name: sign * values for name, values in pushed(angle, names=names).items()}
    site = WEIBULL | ({"wind_rose": {"directions": [wind_from], "shares": [100]}} if wind_from else {})
    rose = life_of([({}, TIME, series)], {"channels": list(names)}, site=site).isel(rose=0)
    assert rose.rose_del_angle == bearing
    expected = ellipse_range(rose.rose_angle.values, bearing, major=0.5)
    assert (rose.rose_del / rose.rose_del.max()).values == pytest.approx(expected, abs=1e-4)
    assert ("none is known" in rose.assumed) == (wind_from is None)


def test_sectors_add_their_damage_at_each_speed(life_of):
    rose = {"directions": [0, 22.5, 90], "wind_speeds": [8, 12], "shares": [[1, 0, 3], [0, 1, 0]]}
    runs = [({"wind_speed": speed}, TIME, pushed(0)) for speed in (8, 12)]
    summary = life_of(runs, TOWER, site=WEIBULL | {"wind_rose": rose}).isel(rose=0)
    low, high = summary.wind_probability.values
    parts = ((low / 4, 0), (3 * low / 4, 90), (high, 22.5))
    damage = sum(share * ellipse_range(summary.rose_angle.values, bearing) ** 3 for share, bearing in parts)
    assert summary.rose_del.values == pytest.approx(FACTOR * damage ** (1 / 3), rel=5e-3)


def test_two_units_are_converted_or_refused(life_of):
    series = pushed(40)
    runs = [({"probability": 1}, TIME, series | {"TwrBsMxt": 1000 * series["TwrBsMxt"]})]
    assert life_of(runs, TOWER, {"TwrBsMxt": "N-m", "TwrBsMyt": "kN-m"}).rose_del_angle == 140
    with pytest.raises(InputError, match="make no load rose"):
        life_of(runs, TOWER, {"TwrBsMxt": "kN", "TwrBsMyt": "kN-m"})


def test_a_rose_of_other_names_with_two_sections_has_no_damage_and_says_so(life_of):
    fatigue = {
        "channels": {"Mx": TUBE | {"section": {"modulus": 2}}, "My": TUBE},
        "roses": {"flange": {"about_x": "Mx", "about_y": "My", "support": False}},
    }
    summary = life_of([({"probability": 1}, TIME, pushed(40, names=("Mx", "My")))], fatigue)
    assert summary.rose_del_angle.sel(rose="flange") == 40
    assert "rose_damage" not in summary
    assert "the rose flange has no damage" in summary.warnings
