"""CASES.csv: a row for each of a user's result files."""

import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from zetaload.atmosphere.surface_layer import check_zeta
from zetaload.campaign.config.field_types import named_entries
from zetaload.campaign.config.schema import MAX_CASES, MAX_INFLOWS
from zetaload.campaign.plan.cases import PRODUCTION, canonical
from zetaload.core.checks import check_range
from zetaload.core.errors import InputError, blaming, warn
from zetaload.files.tables.cells import split_unit
from zetaload.files.tables.delimited import Table
from zetaload.files.tables.delimited_layout import is_comment
from zetaload.files.tables.single import read_single_table

USUAL_INFLOW = "all"
EVENT_PROBABILITY = "An event's probability is its count in the life x its counted seconds / the lifetime in seconds."
_REQUIRED, _OPTIONAL = (
    ("file", "wind_speed"),
    ("seed", "zeta", "inflow", "load_case", "turbulence_level", "probability"),
)
_OTHER_NAMES = {
    "filename": "file",
    "path": "file",
    "dlc": "load_case",
    "zl": "zeta",
    "yawerror": "yaw",
} | dict.fromkeys(("turbulence", "turbulenceintensity", "turbulenceclass", "ti", "iref"), "turbulence_level")
_RESULTS = re.compile(r"del_.+|seconds|format_version")  # the columns of our own cases.csv that only report
_METRES_A_SECOND = ("", "-", "m/s", "ms-1", "ms^-1", "m/sec")
_FILE_NAME = re.compile(r"[\w.-]+\.([A-Za-z]\w+|[%$]\w+)")


@dataclass(frozen=True)
class ListedCase:
    """One row. A value is None where the list has no such column."""

    line: int
    file: Path
    wind_speed: float
    """The mean at hub height, in m/s."""
    inflow: str = USUAL_INFLOW
    zeta: float = 0.0
    seed: int | str | None = None
    load_case: str | None = None
    turbulence_level: str | None = None
    """Only a label, which tells files of different turbulence apart."""
    probability: float | None = None
    """The share of the lifetime that this file stands for."""
    yaw: float | None = None
    """In degrees. It is read only where the config's load cases give its probability."""
    load_case_name: str = PRODUCTION
    """What the summary calls its `load_case`."""

    @property
    def condition(self) -> tuple[str, float, float]:
        """What a site gives a probability for."""
        return self.inflow, self.wind_speed, self.zeta

    @property
    def seed_group(self) -> tuple[object, ...]:
        """The files that share this are seeds of each other."""
        return *self.condition, self.load_case_name, self.turbulence_level, self.yaw


def read_case_list(path: Path, *, with_yaw: bool = False) -> list[ListedCase]:
    """Return the rows. `with_yaw`: the config has probabilities for a column yaw."""
    table = read_single_table(path)
    with blaming(path):
        columns = _known_columns(table)
        if "probability" in columns or not with_yaw:
            columns.pop("yaw", None)
        _check_no_row_is_lost(table, columns["file"])
        if len(table.frame) > MAX_CASES:
            raise InputError(f"it has more than {MAX_CASES:,} rows, which is the limit; split it.")
    values = {key: _values(table, key, column) for key, column in columns.items()}
    cases = []
    for line, *cells in zip(table.frame.index, *values.values(), strict=True):
        with blaming(f"{path}, line {line}"):
            cases.append(_case(line, dict(zip(values, cells, strict=True)), path.parent))
    with blaming(path):
        _check_inflows(cases, values.get("zeta"))
        _check_files(cases)
    _warn_of_unread(table, [column for column in table.frame if column not in columns.values()], cases)
    return cases


def _known_columns(table: Table) -> dict[str, str]:
    """Return the table's column for each key that it has. Case, spaces and a unit in a name do not count."""
    keys = {key.replace("_", ""): key for key in (*_REQUIRED, *_OPTIONAL, "yaw")} | _OTHER_NAMES
    found: dict[str, str] = {}
    for column in table.frame:
        key = keys.get(re.sub(r"[\W_]", "", split_unit(re.sub(r" #\d+$", "", column))[0].lower()))
        if key in found:
            raise InputError(f"the columns {found[key]} and {column} both give {key}; keep one.")
        if key and (key in _REQUIRED or table.frame[column].notna().any()):
            found[key] = column
    if missing := [key for key in _REQUIRED if key not in found]:
        names = ", ".join(table.frame)
        raise InputError(f"it has no column {' or '.join(missing)}; add or rename one. Its columns are {names}.")
    return found


def _warn_of_unread(table: Table, columns: list[str], cases: list[ListedCase]) -> None:
    if not (unread := [name for name in columns if table.frame[name].notna().any() and not _RESULTS.fullmatch(name)]):
        return
    optional = ", ".join(_OPTIONAL)
    warn(f"{table.name}: these columns are not read: {', '.join(unread)}. The optional ones are {optional}.")
    groups = [(case.seed_group, case.load_case) for case in cases]
    varying = [
        name for name in unread if len(set(zip(groups, map(str, table.frame[name]), strict=True))) > len(set(groups))
    ]
    if varying and cases[0].probability is None:
        warn(
            f"{table.name}: files that differ in {', '.join(varying)} count equally, as the seeds of one case. If they "
            "should not, add a column probability."
        )


def _check_no_row_is_lost(table: Table, file_column: str) -> None:
    """A first or last row without its numbers passes for a row of units, or for a footer."""
    lines = [*(row[file_column] for row in table.header_rows), *table.trailer]
    if lost := [found[0] for line in lines if not is_comment(line) and (found := _FILE_NAME.search(line))]:
        raise InputError(f"the row of {lost[0]} lacks a number, such as its wind_speed; correct it, or remove the row.")


def _values(table: Table, key: str, column: str) -> list[Any]:
    """Return the column's cells, with None for an empty one."""
    unit = (table.units[column] or split_unit(column)[1]).replace(" ", "")
    if key == "wind_speed" and unit.lower() not in _METRES_A_SECOND:
        raise InputError(f"{table.name}: {column} is in {unit}; give m/s.")
    cells = table.frame[column]
    if key in ("wind_speed", "zeta", "probability", "yaw") or (key == "seed" and table.is_numeric(column)):
        in_percent = unit == "%" or cells.astype(str).str.contains("%")
        return [
            None if np.isnan(value) else value
            for value in (table.numbers(column) / np.where(in_percent, 100, 1)).tolist()
        ]
    texts = cells.map(lambda cell: f"{cell:g}" if isinstance(cell, float) else str(cell).strip(), na_action="ignore")
    return [text if isinstance(text, str) and text else None for text in texts]


def _case(line: int, cells: dict[str, Any], folder: Path) -> ListedCase:
    if empty := [key for key, cell in cells.items() if cell is None and key not in ("zeta", "turbulence_level", "yaw")]:
        raise InputError(f"{empty[0]} is empty; fill it in, or remove the row.")
    check_range("wind_speed", cells["wind_speed"], 0.01, 100, "m/s")
    check_zeta("zeta", cells.get("zeta") or 0)
    if cells.get("probability", 0) > 1 and "load_case" in cells:
        raise InputError(
            f"probability is {cells['probability']:g}; give a fraction of the lifetime. {EVENT_PROBABILITY}"
        )
    check_range("probability", cells.get("probability", 0), 0, 1, "(a fraction of the lifetime)")
    if isinstance(seed := cells.get("seed"), float):
        cells["seed"] = int(seed) if seed.is_integer() else str(seed)
    typed = cells["file"].replace("\\", "/")  # the list may come from Windows
    cells |= {key: canonical(cells.get(key) or 0) for key in ("wind_speed", "zeta")}
    if "yaw" in cells:
        cells["yaw"] = canonical(cells["yaw"] or 0)
    cells["file"] = folder / Path(typed).expanduser()
    return ListedCase(line, **cells)


def _check_inflows(cases: list[ListedCase], zetas: list[float | None] | None) -> None:
    has_zeta: dict[object, set[bool]] = defaultdict(set)
    for case, zeta in zip(cases, zetas or [None] * len(cases), strict=True):
        (own := has_zeta[case.inflow, case.load_case]).add(zeta is not None)
        if len(own) > 1:
            raise InputError(f"inflow {case.inflow} has rows with a zeta and without (line {case.line}); give all one.")
    if len(inflows := list(dict.fromkeys(case.inflow for case in cases))) > MAX_INFLOWS:
        raise InputError(
            f"it has {len(inflows)} inflows, and the limit is {MAX_INFLOWS}. An inflow is an atmosphere's name."
        )
    with blaming("inflow"):
        named_entries(inflows)


def _check_files(cases: list[ListedCase]) -> None:
    if absent := [case for case in cases if not case.file.is_file()]:
        raise InputError(
            f"{len(absent)} of its files do not exist, the first being {absent[0].file} in line {absent[0].line}. "
            "Paths count from the list's own folder."
        )
    lines: dict[tuple[Path, str, str | None], int] = {}
    for case in cases:
        first = lines.setdefault((case.file.resolve(), case.inflow, case.load_case), case.line)
        if first != case.line:
            raise InputError(f"{case.file.name} is in line {first} and in line {case.line}; list each file once.")
