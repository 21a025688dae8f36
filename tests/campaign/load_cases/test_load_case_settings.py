"""The key `load_cases`, and the shares of a life that follow from it."""

import math

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from zetaload.campaign.load_cases.iec import LoadCases
from zetaload.campaign.load_cases.schedule import Schedule
from zetaload.campaign.load_cases.turbine_values import rated_wind_speed
from zetaload.campaign.plan.scope import Scope
from zetaload.core.errors import InputError
from zetaload.files.from_mapping import build
from zetaload.site.distributions import Weibull
from zetaload.turbine.library import load_turbine

BELOW = stats.weibull_min(2, scale=10).cdf
NO_EVENTS = ["iec", {"start-up": False}, {"shut-down": False}, {"grid-loss": False}]


def occurrences(load_cases, speeds=(4, 14, 24), availability=None):
    return Schedule(build(LoadCases, load_cases), speeds, (3, 25), availability).occurrences(Weibull(10, 2))


def test_one_value_changes_and_the_rest_of_the_set_stays(configure):
    usual = configure(load_cases="iec").load_cases
    assert [case.dlc for case in usual.values()] == ["1.2", "6.4", "3.1", "4.1", "2.4", "2.4", "2.4"]
    cases = configure(
        "load_cases:\n- iec\n- start-up: {per_year: {Cut_In: 500}}\n- shut-down: {per_year: {12.0: 7}}\n"
        "- production: {mass_imbalance: 0.01}\n- grid-loss: false\n- icing: {hours_per_year: 9, mass_imbalance: 0.1}"
    ).load_cases
    assert cases["start-up"].per_year == {"cut-in": 500, "rated": 50, "cut-out": 50}
    assert cases["shut-down"].per_year == {"12": 7}
    assert cases["production"].yaw == usual["production"].yaw
    assert [cases[name].mass_imbalance for name in ("idling", "icing")] == [0.01, 0.1]
    assert list(cases) == [*list(usual)[:-1], "icing"]


def test_a_stored_config_gives_the_same_load_cases(configure):
    config = Scope(configure(load_cases="iec")).config
    assert configure(yaml.safe_dump(config.portable())).load_cases == config.load_cases


def test_the_shares_are_those_worked_by_hand():
    found, in_range = occurrences(NO_EVENTS, availability=0.9), BELOW(25) - BELOW(3)
    middle = BELOW(19) - BELOW(9)
    assert found["production"][14] == pytest.approx(middle * (0.9 - 74 / 8760 / in_range))
    assert found["yaw-fault"][14] == pytest.approx(50 / 8760 * middle / in_range)
    assert sum(found["pitch-fault"].values()) == pytest.approx(24 / 8760)
    idling = [found["idling"][speed] for speed in (2, 14, 27, 32)]
    assert idling == pytest.approx([BELOW(3), 0.1 * middle, BELOW(29.5) - BELOW(25), 1 - BELOW(29.5)])


def test_counts_are_at_named_speeds_or_follow_the_wind():
    found = occurrences(["production", {"grid-loss": {"per_year": {"any": 20, "cut-out": 3, 14: 1}}}])["grid-loss"]
    assert sum(found.values()) == pytest.approx(24)
    assert found[25] == 3
    assert found[14] == pytest.approx(1 + 20 * (BELOW(19) - BELOW(9)) / (BELOW(25) - BELOW(3)))


@given(
    speeds=st.sets(st.integers(3, 25), min_size=2, max_size=6).map(sorted),
    of_fault=st.sets(st.integers(3, 25), min_size=1, max_size=4).map(sorted),
    availability=st.floats(0.1, 1),
)
def test_the_shares_add_up_to_all_but_the_speeds_that_the_bins_miss(speeds, of_fault, availability):
    found = occurrences([*NO_EVENTS, {"yaw-fault": {"wind_speeds": of_fault}}], speeds, availability)
    low, high = max(1.5 * speeds[0] - speeds[1] / 2, 3), min(1.5 * speeds[-1] - speeds[-2] / 2, 25)
    shares = [share for by_speed in found.values() for share in by_speed.values()]
    assert min(shares) >= 0
    assert math.fsum(shares) + BELOW(low) - BELOW(3) + BELOW(25) - BELOW(high) == pytest.approx(1)


@pytest.mark.parametrize(("turbine", "published"), [("nrel5mw", 11.4), ("iea15mw-monopile", 10.59)])
@pytest.mark.slow
def test_the_rated_wind_speed_is_the_published_one(turbine, published):
    assert rated_wind_speed(load_turbine(turbine)) == pytest.approx(published, abs=0.05)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("load_cases: IEC61400", "there is no entry production"),
        ("load_cases: {iec: {availability: 0.9}}", "iec takes no keys"),
        ("load_cases: [iec, production: false]", "there is no entry production"),
        ("load_cases: [iec, startup: false]", "startup is switched off, but it is not in the set"),
        ("load_cases: [iec, idling: 3]", "idling: it is 3; give a block"),
        ("load_cases: [iec, startup: {per_year: 5}]", "startup: per_year is for an event"),
        ("load_cases: [iec, icing]", "icing: production with a fault needs hours_per_year"),
        ("load_cases: [iec, parked: {state: idling}]", "idling and parked would take the same time"),
        ("load_cases: [production, start-up]", "a start-up needs per_year"),
        ("load_cases: [iec, start-up: {per_year: {storm: 5}}]", "'storm' is no wind speed"),
        ("load_cases: [iec, start-up: {per_year: {rated: -5}}]", "per_year at rated is -5"),
        ("load_cases: [iec, start-up: {hours_per_year: 5}]", "hours_per_year is not for an event"),
        ("load_cases: [iec, shut-down: {duration: 30}]", "would end before the event does; give it a duration of 60"),
        ("load_cases: [iec, production: {yaw: {-8: 0.5, 8: 0.3}}]", "probabilities of yaw sum to 0.8"),
        ("load_cases: [iec, production: {yaw: {-8: 25, 8: 75}}]", "probability of yaw -8 is 25"),
        ("load_cases: [iec, production: {yaw: 90}]", "yaw is 90.0; give a number from -60 to 60"),
        ("load_cases: [iec, production: {zeta: 1}]", "zeta is not for production"),
        ("load_cases: [iec, yaw-fault: {wind_speeds: [30]}]", "holds 30, outside the operating_range"),
        ("load_cases: [iec, yaw-fault: {hours_per_year: 8500}]", "add up to 8524, but at this site the turbine"),
        ("load_cases: iec\navailability: 97", "availability is 97"),
        ("load_cases: iec\noperating_range: null", "idling: it needs the cut-in and cut-out speeds"),
    ],
)
def test_impossible_load_cases_are_refused(configure, text, message):
    with pytest.raises(InputError, match=message):
        Scope(configure(text))
