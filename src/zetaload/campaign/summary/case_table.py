"""cases.csv: each run of a campaign with its weight, its DELs and its file."""

import csv
import math
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from zetaload.campaign.plan.cases import PRODUCTION, canonical
from zetaload.campaign.plan.paths import CASES
from zetaload.core.errors import InputError
from zetaload.files.versions import FORMAT_VERSION, check_format_version
from zetaload.solver.load_files import read_loads
from zetaload.solver.loads import Loads

if TYPE_CHECKING:
    from zetaload.campaign.summary.conditions import Condition

_OF_A_SEA = {"hs": "hs", "tp": "tp", "gamma": "gamma", "wave_direction": "direction"}
# What a table without these columns has.
_USUAL = {"load_case": PRODUCTION, "yaw": "0"}

Row = dict[str, str | float]


def case_rows(conditions: "list[Condition]", channels: Iterable[str], lifetime_seconds: float) -> list[Row]:
    """Return the rows of a campaign's cases.csv.

    A weight is the share of the lifetime that a run is the nearest to, in speed, stability and turbulence. That of an
    event is its count times its counted seconds, divided by the lifetime.
    """
    columns, rows = [f"del_{name}" for name in channels], []
    is_plain = all(one.load_case == PRODUCTION and not (one.variant.label or one.variant.sea) for one in conditions)
    inflows, load_cases = (list(dict.fromkeys(one[place] for one in conditions)) for place in (0, 1))
    for one in sorted(conditions, key=lambda one: (inflows.index(one[0]), load_cases.index(one[1]), *one[2:4])):
        for seeds, of_level in zip(one.runs, one.level_shares, strict=True):
            for run, of_seed in zip(seeds, one.seed_shares, strict=True):
                row: Row = {
                    key: getattr(run.case, key) for key in ("inflow", "wind_speed", "zeta", "turbulence_level", "seed")
                }
                row["sigma"] = one.model_sigma * run.case.turbulence_level
                row["weight"] = one.seconds * of_level * of_seed / lifetime_seconds
                row |= dict(zip(columns, run.del_1hz, strict=True)) | {
                    "file": run.file,
                    "format_version": FORMAT_VERSION,
                }
                rows.append(row if is_plain else row | _load_case_cells(one, of_level * of_seed))
    return rows


def _load_case_cells(condition: "Condition", share: float) -> Row:
    variant, events = condition.variant, condition.events
    cells: Row = {
        "load_case": condition.load_case,
        "yaw": variant.yaw,
        "events": "" if events is None else events * share,
    }
    return cells | {column: getattr(variant.sea, key) for column, key in _OF_A_SEA.items() if variant.sea}


def open_case(
    results: str | Path,
    inflow: str | None = None,
    wind_speed: float | None = None,
    zeta: float | None = None,
    seed: int | None = None,
    turbulence_level: float | None = None,
    *,
    load_case: str = PRODUCTION,
    yaw: float | None = None,
    hs: float | None = None,
) -> Loads:
    """Open the load series of one run of a finished campaign.

    A parameter may be left out where the others leave only one choice. Of the yaw errors and sea states that
    fit, the likeliest is taken.

    Parameters
    ----------
    results : str or Path
        The campaign's results folder.
    inflow : str
        The inflow's name.
    wind_speed : float
        In m/s.
    zeta : float
        The stability z/L. An inflow that ignores stability runs at 0.
    seed : int
        The seed's number.
    turbulence_level : float
        By default the level nearest to 1, which is the sigma of the inflow's own model.
    load_case : str
        The load case's name.
    yaw : float
        The yaw error in degrees.
    hs : float
        The sea state's significant height in m, as cases.csv gives it.

    Returns
    -------
    Loads
        The whole series. `attributes["transient"]` gives the seconds at its start that the campaign leaves out.
    """
    wanted = {"inflow": inflow, "wind_speed": wind_speed, "zeta": zeta, "seed": seed}
    rows = _read_rows(Path(results).expanduser() / CASES)
    chosen = {"load_case": load_case} | wanted | {"turbulence_level": turbulence_level, "yaw": yaw, "hs": hs}
    for key, value in chosen.items():
        if value is not None:
            rows = _matching(rows, key, value)
    for key in wanted:
        if len(choices := dict.fromkeys(row[key] for row in rows)) > 1:
            raise InputError(f"Several runs fit; give {key} too, as one of {', '.join(choices)}.")
    row = min(rows, key=lambda row: (abs(math.log(float(row["turbulence_level"]))), -float(row["weight"])))
    return read_loads(Path(results).expanduser() / row["file"])


def _read_rows(path: Path) -> list[dict[str, str]]:
    if not path.is_file():
        raise InputError(f"{path} does not exist; give a campaign's results folder, or run its campaign to the end.")
    with path.open(encoding="utf-8-sig", errors="replace", newline="") as file:
        rows = list(csv.DictReader(file))
    if not (rows and rows[0].keys() >= {"inflow", "wind_speed", "zeta", "turbulence_level", "seed", "weight", "file"}):
        raise InputError(f"{path} is not as the campaign wrote it; delete it and run again.")
    check_format_version(rows[0].get("format_version"), path)
    return [_USUAL | {key: cell for key, cell in row.items() if cell or key not in _USUAL} for row in rows]


def _matching(rows: list[dict[str, str]], key: str, value: str | float) -> list[dict[str, str]]:
    if key not in rows[0]:
        raise InputError(f"This campaign has no {key}; leave it out.")
    is_text = key in ("inflow", "load_case")
    found = [
        row for row in rows if (row[key] == value if is_text else canonical(float(row[key])) == canonical(float(value)))
    ]
    if not found:
        choices = ", ".join(dict.fromkeys(row[key] for row in rows))
        raise InputError(f"No such run has {key} {value}; choose one of {choices}.")
    return found
