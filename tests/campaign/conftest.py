from pathlib import Path

import pytest

from zetaload.campaign.reading import read_config


@pytest.fixture(scope="session")
def checkout():
    return Path(__file__).resolve().parents[2]


@pytest.fixture
def configure(checkout, tmp_path):
    """The default config, changed by the text of a --configfile and by --config values."""

    def configure(text="", **overrides):
        (tmp_path / "changes.yaml").write_text(text, encoding="utf-8")
        return read_config([checkout / "config/config.yaml", tmp_path / "changes.yaml"], overrides)

    return configure
