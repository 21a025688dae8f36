"""What a config takes from its turbine."""

import pytest

from zetaload import BoxGrid, load_turbine
from zetaload.campaign.config.checks import check_campaign
from zetaload.campaign.config.defaults import complete_config
from zetaload.campaign.config.load import read_config
from zetaload.campaign.plan.fingerprints import changed_settings
from zetaload.core.errors import recorded_warnings


@pytest.fixture
def complete(checkout):
    def complete(turbine, **keys):
        config, definition = read_config([checkout / "config/config.yaml"], keys), load_turbine(turbine)
        with recorded_warnings() as warnings:
            check_campaign(config := complete_config(config, definition), definition)
        return config, " ".join(warnings)

    return complete


def test_the_nrel_5_mw_keeps_its_box_and_channels(complete):
    config, warnings = complete("nrel5mw")
    assert changed_settings(config.box) == {}
    assert (config.box.width, len(config.fatigue.channels), config.transient, warnings) == (145, 8, 60, "")


def test_a_monopile_gets_its_box_its_mudline_and_a_warning_of_still_water(complete):
    config, warnings = complete("iea15mw-monopile")
    assert (config.box.width, config.box.height, config.transient) == (278, 278, 240)
    assert [*config.fatigue.channels][-2:] == ["ReactMYss", "ReactMXss"]
    assert "Wave1Elev" in config.motions
    assert "monopile stands in still water" in warnings


def test_what_is_given_wins(complete):
    given = {"box": {"height": 260}, "fatigue": {"channels": ["TwrBsMyt"]}, "transient": 60, "sea": {"hs": 0, "tp": 8}}
    config, warnings = complete("iea15mw-monopile", **given)
    assert (config.box.width, config.box.height, config.transient) == (278, 260, 60)
    assert [*config.fatigue.channels] == ["TwrBsMyt"]
    assert "still water" not in warnings


@pytest.mark.parametrize(("radius", "hub_height"), [(120, 130), (120, 120.3), (1.4, 10), (63, 90)])
def test_the_box_covers_the_rotor_and_clears_the_surface(radius, hub_height):
    grid = BoxGrid().around(radius, hub_height)
    assert 2 * radius < grid.height < 2 * hub_height
    assert grid.width >= grid.height
