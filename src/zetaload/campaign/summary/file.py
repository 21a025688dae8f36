"""The variables of summary.nc, and the file itself (CF conventions)."""

from pathlib import Path
from typing import NamedTuple

import netCDF4
import numpy as np
import xarray as xr

from zetaload import __version__
from zetaload.core.errors import InputError
from zetaload.files.netcdf import create_netcdf, open_netcdf


class Variable(NamedTuple):
    dimensions: tuple[str, ...]
    long_name: str
    units: str | None = "1"
    comment: str = ""


_BY_CASE = ("inflow", "wind_speed", "zeta", "seed", "channel")
_BY_LEVEL = (*_BY_CASE[:3], "turbulence_level")
_BY_SPEED = ("inflow", "weighting", "wind_speed", "channel")
_BY_INFLOW = ("inflow", "weighting", "channel")
_BY_LOAD_CASE = ("inflow", "load_case", "channel")
_IN_LIFE = ("load_case", "life_wind_speed")
_BY_SEA = ("life_wind_speed", "sea_state")
# CF has one unit for a whole variable, and channels differ in theirs.
_OWN_UNIT = "In each channel's own unit, which the variable `unit` gives."
_SUMMED = "Production's. The damage is summed across its yaw errors, sea states and distribution of turbulence."
_MOTION_UNIT = "In each motion's own unit, which the variable `motion_unit` gives."


def _with_interval(name: str, variable: Variable) -> dict[str, Variable]:
    ends = {
        f"{name}_{end}": variable._replace(
            long_name=f"{word} end of the 95 % seed interval of the {variable.long_name}"
        )
        for end, word in (("low", "lower"), ("high", "upper"))
    }
    return {name: variable, **ends}


VARIABLES = {
    "inflow": Variable(("inflow",), "inflow", None),
    "weighting": Variable(("weighting",), "how DELs are added: by Miner's rule, or linearly", None),
    "channel": Variable(("channel",), "load channel", None),
    "wind_speed": Variable(("wind_speed",), "mean wind speed at hub height", "m s-1"),
    "zeta": Variable(("zeta",), "stability parameter z/L"),
    "seed": Variable(("seed",), "number of the random realisation"),
    "turbulence_level": Variable(("turbulence_level",), "simulated sigma divided by model_sigma"),
    "unit": Variable(("channel",), "unit of the channel", None),
    "series": Variable(("channel",), "the solver's name of the channel", None),
    "wohler": Variable(("channel",), "Woehler exponent"),
    "uses_stability": Variable(("inflow",), "1 if the inflow depends on zeta, else 0"),
    "turbulence_wohler": Variable(("inflow",), "Woehler exponent of the inflow's equivalent turbulence"),
    "turbulence_scatter": Variable(("inflow",), "scatter of sigma that the equivalent turbulence stands for"),
    "del_1hz": Variable(_BY_CASE, "short-term damage-equivalent load range at 1 Hz", comment=f"{_OWN_UNIT} {_SUMMED}"),
    "del_by_level": Variable((*_BY_LEVEL, "seed", "channel"), "1 Hz DEL at one turbulence level", comment=_OWN_UNIT),
    "level_probability": Variable(_BY_LEVEL, "probability that this is the nearest simulated turbulence level"),
    "model_sigma": Variable(_BY_CASE[:3], "standard deviation of u at turbulence level 1", "m s-1"),
    "mean_sigma": Variable(_BY_CASE[:3], "mean of the distribution of the standard deviation of u", "m s-1"),
    "extrapolated_share": Variable(("inflow", "channel"), "share of the damage from far beyond the simulated levels"),
    "mean": Variable(_BY_CASE, "mean after the transient", comment=_OWN_UNIT),
    "std": Variable(_BY_CASE, "standard deviation after the transient", comment=_OWN_UNIT),
    "min": Variable(_BY_CASE, "minimum after the transient", comment=_OWN_UNIT),
    "max": Variable(_BY_CASE, "maximum after the transient", comment=_OWN_UNIT),
    # These two groups are absent from a campaign without motions, or without a mast.
    "motion": Variable(("motion",), "channel of which only statistics are kept", None),
    "motion_unit": Variable(("motion",), "unit of the motion", None),
    **{
        f"motion_{name}": Variable((*_BY_CASE[:4], "motion"), f"{word} after the transient", comment=_MOTION_UNIT)
        for name, word in (("mean", "mean"), ("std", "standard deviation"), ("min", "minimum"), ("max", "maximum"))
    },
    "stability_method": Variable(("stability_method",), "method by which the mast gives stability", None),
    **_with_interval(
        "lifetime_del_by_method",
        Variable(("stability_method", *_BY_INFLOW), "lifetime DEL under each stability method", comment=_OWN_UNIT),
    ),
    "wind_probability": Variable(("wind_speed",), "probability of the wind speed bin, not renormalised"),
    "stability_probability": Variable(_BY_CASE[:3], "probability of the stability bin at this wind speed"),
    "seed_share": Variable(_BY_CASE[:4], "weight of the seed among those of its wind speed and stability"),
    "stability_coverage": Variable(("wind_speed",), "share of the site's stabilities inside the simulated range"),
    "mean_zeta": Variable(("wind_speed",), "mean stability of the site"),
    "del_by_zeta": Variable((*_BY_CASE[:3], "channel"), "1 Hz DEL of all seeds", comment=_OWN_UNIT),
    "del_by_speed": Variable(_BY_SPEED, "1 Hz DEL of all stabilities and seeds", comment=_OWN_UNIT),
    "damage_share": Variable(_BY_SPEED, "share of the wind speed bin in the lifetime sum of production"),
    **_with_interval("lifetime_del", Variable(_BY_INFLOW, "lifetime DEL", comment=_OWN_UNIT)),
    **_with_interval("lifetime_ratio", Variable(_BY_INFLOW, "lifetime DEL divided by that of the baseline")),
    **_with_interval(
        "lifetime_ratio_to_neutral", Variable(_BY_INFLOW, "lifetime DEL divided by that of the inflow held at zeta 0")
    ),
    **_with_interval("equivalent_zeta", Variable(_BY_SPEED, "equivalent stability")),
    "equivalent_zeta_crossings": Variable(_BY_SPEED, "number of stabilities that give del_by_speed"),
    "load_case": Variable(("load_case",), "load case", None),
    "load_case_dlc": Variable(("load_case",), "number of IEC's design load case", None),
    "load_case_state": Variable(("load_case",), "state of the turbine", None),
    "life_wind_speed": Variable(("life_wind_speed",), "mean wind speed at hub height, of any load case", "m s-1"),
    "time_share": Variable(("load_case",), "share of the lifetime; 0 for an event"),
    "unsimulated_share": Variable((), "share of the lifetime that no load case stands for, and that does no damage"),
    "events_per_year": Variable(("load_case",), "how often the event happens in a year"),
    "time_share_by_speed": Variable(_IN_LIFE, "share of the lifetime at this wind speed"),
    "events_by_speed": Variable(_IN_LIFE, "how often the event happens in a year at this wind speed"),
    **_with_interval(
        "lifetime_del_by_load_case", Variable(_BY_LOAD_CASE, "lifetime DEL of the load case alone", comment=_OWN_UNIT)
    ),
    "load_case_damage_share": Variable(_BY_LOAD_CASE, "share of the load case in the damage of the life"),
    "load_case_damage_by_speed": Variable(
        ("inflow", *_IN_LIFE, "channel"), "share of the load case at this wind speed in the damage of the life"
    ),
    # This group is absent from a campaign without a sea.
    "sea_state": Variable(("sea_state",), "number of the sea state among those of its wind speed"),
    "sea_hs": Variable(_BY_SEA, "significant wave height", "m"),
    "sea_tp": Variable(_BY_SEA, "peak period", "s"),
    "sea_gamma": Variable(_BY_SEA, "peak enhancement"),
    "sea_direction": Variable(_BY_SEA, "direction of the waves' travel, anticlockwise from the wind's", "degree"),
    "sea_probability": Variable(_BY_SEA, "probability of the sea state at this wind speed"),
}


def write_summary(summary: xr.Dataset, path: str | Path) -> None:
    attributes = {
        "Conventions": "CF-1.11",
        "title": "Lifetime fatigue loads with atmospheric stability counted",
        "source": f"zetaload {__version__}",
    }
    with create_netcdf(path, attributes | summary.attrs) as dataset:
        for dimension, size in summary.sizes.items():
            dataset.createDimension(str(dimension), size)
        for name in map(str, summary.variables):
            dimensions, long_name, units, comment = VARIABLES.get(name) or _described_by_itself(summary[name])
            values = summary[name].values
            if units is None:
                variable = _write_labels(dataset, name, dimensions, values)
            elif name in summary.dims:
                variable = dataset.createVariable(name, values.dtype, dimensions)
                variable[:] = values
            else:
                variable = dataset.createVariable(name, "f8", dimensions, compression="zlib", fill_value=np.nan)
                variable[:] = values
            described = {"long_name": long_name, "units": units, "comment": comment}
            variable.setncatts({key: text for key, text in described.items() if text})
        if "wind_speed" in summary:
            dataset["wind_speed"].standard_name = "wind_speed"


def _described_by_itself(variable: xr.DataArray) -> Variable:
    units = None if variable.dtype.kind in "UO" else variable.attrs.get("units", "1")
    return Variable(
        tuple(map(str, variable.dims)), variable.attrs["long_name"], units, variable.attrs.get("comment", "")
    )


def _write_labels(
    dataset: netCDF4.Dataset, name: str, dimensions: tuple[str, ...], labels: np.ndarray
) -> netCDF4.Variable:
    """As characters: CF takes a one-dimensional variable named after its dimension to be numeric."""
    encoded = np.char.encode(labels.astype(str), "utf-8")
    length = dataset.createDimension(f"{name}_characters", encoded.itemsize)
    variable = dataset.createVariable(name, "S1", (*dimensions, length.name))
    variable[:] = encoded.view("S1").reshape(*labels.shape, -1)
    variable.setncattr("_Encoding", "utf-8")
    return variable


def read_summary(path: str | Path) -> xr.Dataset:
    with open_netcdf(path) as dataset:  # refuses a broken file, or one from a later release
        if "lifetime_del" not in dataset.variables:
            raise InputError(f"{path} is not the summary of a campaign; give its results/summary.nc.")
    return xr.load_dataset(path)
