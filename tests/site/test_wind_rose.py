import numpy as np
import pytest
import xarray as xr
import yaml

from zetaload.core.errors import InputError
from zetaload.files.from_mapping import build
from zetaload.site.sequence import MastSequence
from zetaload.site.wind_resource import read_wind_resource
from zetaload.site.wind_rose import WindRose


def test_a_table_in_any_unit_and_by_speed():
    assert build(WindRose, {"directions": [0, 90], "shares": [25, 75]}).shares_at(9) == pytest.approx([0.25, 0.75])
    keys = {"directions": [0, 90], "wind_speeds": [4, 8, 12], "shares": [[2, 0], [0, 0], [0, 1]]}
    assert build(WindRose, keys).shares_at(10) == pytest.approx([0.25, 0.75])
    assert build(WindRose, keys).shares_at(30) == pytest.approx([0, 1])


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"shares": [1]}, "2 entries"),
        ({"shares": [[1, 2], [3]], "wind_speeds": [4, 8]}, "2 entries"),
        ({"shares": [[1, 2], [3, 4]]}, "2 entries"),
        ({"shares": [0, 0]}, "nor all 0"),
        ({"directions": [0, 360]}, "twice"),
        ({"directions": [0, 400]}, "between 0 and 360"),
    ],
)
def test_refusals(keys, message):
    with pytest.raises(InputError, match=message):
        build(WindRose, {"directions": [0, 90], "shares": [1, 1]} | keys)


def test_a_tab_file_gives_its_sectors_from_its_offset(tmp_path):
    text = "A mast\n55 8 90\n2 1 -15\n25 75\n4 500 100\n8 500 500\n12 0 400\n"
    (tmp_path / "site.tab").write_text(text)
    rose = read_wind_resource(tmp_path / "site.tab", 90).rose
    assert rose.directions == (165, 345)
    assert rose.shares_at(6) == pytest.approx([0.75, 0.25])
    assert rose.shares_at(10) == pytest.approx([1, 0])


def test_a_windio_series_is_binned_and_goes_the_short_way_round_between_heights(tmp_path):
    turns = np.linspace(-4, 4, 200)[:, None]
    resource = {
        "time": list(range(200)),
        "height": [50, 200],
        "wind_speed": {"data": np.full((200, 2), 8).tolist(), "dims": ["time", "height"]},
        "wind_direction": {"data": (turns + np.array([350, 10])).tolist(), "dims": ["time", "height"]},
    }
    (tmp_path / "site.yaml").write_text(yaml.safe_dump({"wind_resource": resource}))
    assert read_wind_resource(tmp_path / "site.yaml", 100).rose.directions == (0,)


def test_a_masts_short_records_are_joined_to_ten_minutes_and_its_gaps_closed():
    speeds = np.r_[np.full(10, 4.0), np.nan, np.arange(10.0)]
    sequence = MastSequence.of(xr.Dataset({"hub_speed": ("time", speeds), "duration": ("time", np.full(21, 60))}), None)
    assert (sequence.speed.tolist(), sequence.seconds) == ([4, 4.5], 1200)
