"""A record of waves and wind against time: an NDBC buoy's, or a hindcast."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from zetaload.core.arrays import Floats
from zetaload.core.errors import InputError, blaming
from zetaload.files.tables.single import read_single_table
from zetaload.files.tables.source_table import SourceTable
from zetaload.files.tables.stamps import DAY
from zetaload.site.log import Log
from zetaload.site.mast.clock import durations, one_row_for_each_time
from zetaload.site.mast.columns import find_column, missing_column
from zetaload.site.mast.sensors import Column
from zetaload.site.mast.time_columns import read_stamps, time_columns
from zetaload.site.sea.columns import SeaColumns, misalignment
from zetaload.site.sea.observations import Observations, gather

_WIND_REACH = 1800.0  # s, from a record of the waves to the wind that goes with it
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_THIN_MONTH = 0.25  # of an even share of the record's time


def read_record(
    paths: Sequence[Path], named: Mapping[str, str], wind_height: float, date_order: str | None, log: Log
) -> Observations:
    """Return the records that have a wave height, a period and a wind speed, each weighted by its time in s.

    Parameters
    ----------
    paths
        Tables that are joined by their time stamps, such as one for each year.
    named
        The column of each quantity that has no usual name.
    wind_height
        In m; it chooses among the wind's columns.
    date_order
        day-first, month-first or year-first, where the dates allow both.
    log
        Takes what was assumed.
    """
    name = str(paths[0]) if len(paths) == 1 else "The set of files"
    rows = pd.concat([_read_rows(read_single_table(path), named, wind_height, date_order, log) for path in paths])
    with blaming(name):
        rows = one_row_for_each_time(rows.reset_index(drop=True), rows["time"].to_numpy(), "records", log)
    values = {quantity: column.to_numpy() for quantity, column in rows.items()}
    time, period = values["time"], values["period"]
    values["slowest"] = values["fastest"] = _from_nearest(values["wind_speed"], time, _WIND_REACH)
    if "wind_direction" in values:
        values["wind_direction"] = _from_nearest(values["wind_direction"], time, _WIND_REACH)
    has_waves = np.isfinite(values["hs"]) & ((period > 0) | (values["hs"] == 0))
    usable = has_waves & np.isfinite(values["slowest"])
    values["weight"] = np.zeros(time.size)
    values["weight"][has_waves] = durations(time[has_waves])
    values["weight"][~usable] = 0
    angles = misalignment(values)
    values["misalignment"] = _from_nearest(angles, time, np.inf)
    found = gather(values, name)
    log.note(f"{usable.sum():,} of {time.size:,} rows have waves and wind, and stand for {_days(found.weight)}")
    for (_, reason), count in log.left_out.items():
        log.note(f"{count:,} rows are left out ({reason})")
    if 0 < (lacking := np.isnan(angles[usable]).sum()) < usable.sum():
        log.note(f"{lacking:,} records lack a direction, and take the nearest in time")
    _warn_of_seasons(time[usable], found.weight, log)
    return found


def _read_rows(
    table: SourceTable, named: Mapping[str, str], wind_height: float, order: str | None, log: Log
) -> pd.DataFrame:
    columns = SeaColumns(table, named, wind_height)
    columns.require("hs")
    columns.require("tp", "tz")
    columns.note_unused_directions(log)
    values = {quantity: columns.numbers(quantity) for quantity in columns.headers if quantity != "weight"}
    values["period"] = values["tp" if "tp" in values else "tz"]
    if columns.components:
        east, north = (table.numbers(header) * columns.factor(header, "speed") for header in columns.components)
        speed = np.where(np.hypot(east, north) < 75, np.hypot(east, north), np.nan)
        values |= {"wind_speed": speed, "wind_direction": np.degrees(np.arctan2(-east, -north)) + 0 * speed}
    else:
        columns.require("wind_speed")
    return pd.DataFrame(values | {"time": _times(table, named.get("time"), order)})


def _times(table: SourceTable, name: str | None, date_order: str | None) -> Floats:
    """Return the stamps in seconds since 1970. Only their steps and months matter, so an unstated zone does not."""
    header = name and find_column(table, Column(name, "time"), {})
    if name and not header:
        raise missing_column(name, table.frame, table.name)
    if not (headers := [header] if header else time_columns(table)):
        raise InputError(
            f"{table.name} has no column of dates that can be recognised; name it, as in `columns: {{time: NAME}}`, "
            "or give a table of probabilities as `scatter`."
        )
    with blaming(table.name):
        clock, offset, _ = read_stamps(table, headers, date_order)
    return clock - np.nan_to_num(offset)


def _from_nearest(values: Floats, time: Floats, reach: float) -> Floats:
    """Return the values with each gap filled by the nearest known one, if that lies within `reach` seconds."""
    known = np.flatnonzero(np.isfinite(values))
    if not known.size:
        return values
    nearest = known[np.searchsorted((time[known[:-1]] + time[known[1:]]) / 2, time)]
    return np.where(np.abs(time[nearest] - time) <= reach, values[nearest], np.nan)


def _days(seconds: Floats) -> str:
    return f"{seconds.sum() / DAY:,.{0 if seconds.sum() > 10 * DAY else 1}f} days"


def _warn_of_seasons(time: Floats, seconds: Floats, log: Log) -> None:
    month = time.astype("datetime64[s]").astype("datetime64[M]").astype(int) % 12
    thin = np.flatnonzero(np.bincount(month, seconds, 12) < _THIN_MONTH * seconds.sum() / 12)
    if thin.size:
        log.warn(
            f"The sea's record has few or no waves from {', '.join(_MONTHS[one] for one in thin.tolist())}, so "
            f"{_days(seconds)} of the other months stand for the whole life. Give a record of whole years."
        )
