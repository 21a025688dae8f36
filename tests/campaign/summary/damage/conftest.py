import pandas as pd
import pytest
import xarray as xr
import yaml

from zetaload import Loads, write_loads
from zetaload.campaign.own_results.lifetime import write_lifetime
from zetaload.campaign.plan.paths import Layout


@pytest.fixture
def life_of(tmp_path):
    """The summary of `zetaload lifetime`, from runs that are each (the row of the list, time, the series by name)."""

    def life_of(runs, fatigue, unit="kN-m", **keys):
        rows = []
        for number, (row, time, series) in enumerate(runs):
            units = unit if isinstance(unit, dict) else dict.fromkeys(series, unit)
            write_loads(Loads(time, series, units), tmp_path / f"run{number}.nc")
            rows.append({"file": f"run{number}.nc", "wind_speed": 10} | row)
        pd.DataFrame(rows).to_csv(tmp_path / "list.csv", index=False)
        (tmp_path / "config.yaml").write_text(yaml.safe_dump({"transient": 0, "fatigue": fatigue} | keys))
        write_lifetime(tmp_path / "list.csv", tmp_path / "config.yaml", Layout(tmp_path / "out"), 1, lambda *_: None)
        return xr.load_dataset(tmp_path / "out/summary.nc").isel(inflow=0)

    return life_of
