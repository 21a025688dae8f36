"""A scatter table of Hs and the period by wind speed: a long table with a row for each sea, or matrices."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.core.errors import InputError
from zetaload.files.tables.containers import read_sheets
from zetaload.files.tables.single import read_single_table
from zetaload.files.tables.source_table import SourceTable
from zetaload.site.log import Log
from zetaload.site.mast.time_columns import time_columns
from zetaload.site.sea.classes import class_centres, class_span, speed_edges
from zetaload.site.sea.columns import SeaColumns, misalignment, quantity_named
from zetaload.site.sea.matrices import Line, read_matrices, split_lines
from zetaload.site.sea.observations import Observations, gather

_ANY_SPEED = (0.0, 100.0)  # m/s
_EQUAL_TOTALS = 0.05  # the most that rounding makes of them


def read_scatter(path: Path, named: Mapping[str, str], wind_height: float | None, log: Log) -> Observations:
    """Return the table's filled cells, each at the centre of its class.

    Parameters
    ----------
    path
        Delimited text or a workbook.
    named
        A long table's column for each quantity that has no usual name.
    wind_height
        Of the table's wind speeds in m, or None for hub height.
    log
        Takes what was assumed.
    """
    sheets = {sheet: split_lines(lines) for sheet, lines in read_sheets(path).items()}
    if named or not sheets or any(_is_long_header(line) for lines in sheets.values() for line in lines[:100]):
        values = _read_long_table(read_single_table(path), named, wind_height, log)
    else:
        values = read_matrices(sheets, str(path), wind_height)
    if "wind_speed" not in values:
        log.warn(f"{path.name} names no wind speed, so its seas hold at every speed. Give a table for each speed.")
    spans = values.get("wind_speed", np.tile(_ANY_SPEED, (values["hs"].size, 1)))
    values["slowest"], values["fastest"] = speed_edges(spans)
    log.note("each class of the table counts at its centre, and a class with one number has that as its centre")
    found = gather(values, str(path))
    totals = np.bincount(np.unique(found.slowest, return_inverse=True)[1], found.weight)
    if totals.size > 1 and np.ptp(totals) < _EQUAL_TOTALS * totals.max():
        log.note("the table's wind speeds have equal totals, so those within one bin of the campaign count alike")
    return found


def _is_long_header(line: Line) -> bool:
    """Return whether the line names a height, a period and a third column. A matrix's header has classes instead."""
    names = [cell for cell in line.cells if cell]
    quantities = set(map(quantity_named, names))
    return len(names) > 2 and {"hs"} < quantities - {None} and not any(map(class_span, names))


def _read_long_table(
    table: SourceTable, named: Mapping[str, str], wind_height: float | None, log: Log
) -> dict[str, Floats]:
    columns = SeaColumns(table, named, wind_height)
    columns.require("hs")
    columns.require("tp", "tz")
    if columns.unused:
        log.note(
            f"the table's {', '.join(map(repr, columns.unused[:10]))} is not read; to use it, name it under `columns`"
        )
    spans = {quantity: _spans(table, header) for quantity, header in columns.headers.items()}
    values = {quantity: columns.in_units(quantity, class_centres(edges)) for quantity, edges in spans.items()}
    if "weight" not in values:
        _check_one_sea_for_each_speed(columns, values)
    weight = np.nan_to_num(values.get("weight", np.ones(len(table.frame))))
    for quantity in values.keys() - {"weight"} - ({"tz"} if "tp" in values else set()):
        if (lacking := np.isnan(values[quantity]) & (weight > 0)).any():
            raise InputError(
                f"{table.name}, line {table.frame.index[lacking.argmax()]}: {columns.headers[quantity]} has no value; "
                "fill it in, or remove the row if it is a total."
            )
    values |= {"weight": weight, "misalignment": misalignment(values)}
    if header := columns.headers.get("wind_speed"):
        values["wind_speed"] = spans["wind_speed"] * columns.factor(header, "speed")
    elif others := columns.unused:
        raise InputError(
            f"{table.name} has no column for wind_speed. If it is {others[0]!r}, add `columns: {{wind_speed: "
            f"{others[0]}}}`; if the table holds at every speed, remove its other columns."
        )
    # An empty class still bounds its neighbours' speeds, so only rows without a speed go.
    has_speed = ~np.isnan(spans.get("wind_speed", spans["hs"])).any(axis=1)
    return {quantity: column[has_speed] for quantity, column in values.items()}


def _check_one_sea_for_each_speed(columns: SeaColumns, values: dict[str, Floats]) -> None:
    """Refuse a table without weights, unless it is lumped already."""
    if np.unique(values.get("wind_speed", [])).size < values["hs"].size:
        if time_columns(columns.table):
            raise InputError(f"{columns.table.name} has dates and no probabilities; give it as `record`.")
        columns.require("weight")


def _spans(table: SourceTable, header: str) -> Floats:
    """Return the column's classes over (row, edge)."""
    labels = table.frame[header].astype(str).fillna("")
    ranges = {label: span for label in labels.unique() if (span := class_span(label)) and span[0] < span[1]}
    is_range = labels.isin(ranges).to_numpy()
    spans = np.empty((labels.size, 2))
    spans[is_range] = np.reshape([ranges[label] for label in labels[is_range]], (-1, 2))
    spans[~is_range] = replace(table, frame=table.frame[~is_range]).numbers(header)[:, None]
    return spans
