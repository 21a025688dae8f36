"""Fingerprints of what a result depends on.

A path holds the fingerprint of its file. Changed settings therefore ask for other files, and an old result cannot pass
for a current one even when Snakemake's own records are lost.
"""

import dataclasses
import hashlib
import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from zetaload.campaign.own_boxes import own_box_path
from zetaload.campaign.plan.cases import Case
from zetaload.core.errors import InputError
from zetaload.core.models import Model
from zetaload.solver.interface import SOLVERS
from zetaload.wind.formats import box_files

# Raise a stage's revision when a release changes what it gives for the same settings, a changed default included.
# That stage and those after it then run again; any other release keeps the users' finished cases.
REVISIONS = {
    # A mast's site file.
    "site": 2,
    # The CFD's flows over swell.
    "flows": 1,
    # The actuator line's load series. No other stage reads them.
    "actuator_line": 1,
    # The wind boxes.
    "boxes": 2,
    # The solvers' load series.
    "loads": 4,
    # Their DELs, statistics and cycles.
    "counts": 2,
}


def fingerprint(*settings: Any) -> str:
    return hashlib.sha256(json.dumps(settings).encode()).hexdigest()[:10]


def changed_settings(settings: Any) -> Any:
    """The fields that differ from their defaults, so that a release can add a setting without rerunning anything."""
    if isinstance(settings, tuple):
        return [changed_settings(item) for item in settings]
    if isinstance(settings, Path):
        return file_digest(settings)
    if not dataclasses.is_dataclass(settings):
        return settings
    fields = sorted((field for field in dataclasses.fields(settings) if field.compare), key=lambda field: field.name)
    values = ((field, getattr(settings, field.name)) for field in fields)
    return {field.name: changed_settings(value) for field, value in values if value != _default(settings, field)}


def _default(settings: Any, field: dataclasses.Field[Any]) -> Any:
    if isinstance(settings, Model) and field.name == "model":
        return settings.default_model()  # the family's: by its own default, no model would be told from another
    return field.default if field.default_factory is dataclasses.MISSING else field.default_factory()


def solver_fingerprint(turbine_digests: list[str], solver: str, settings: Any) -> str:
    return fingerprint(turbine_digests, solver, changed_settings(SOLVERS[solver].depends_on(settings)))


def mast_fingerprint(description: Path, hub_height: float) -> str:
    from zetaload.site.mast.description_file import read_mast  # only the plan needs it

    files = description, *map(Path, read_mast(description).file)
    return fingerprint(REVISIONS["site"], [*map(file_digest, files)], hub_height)


def own_boxes_fingerprint(pattern: str, cases: Iterable[Case]) -> str:
    """From the files' sizes and times: every start of Snakemake would otherwise read gigabytes."""
    first_use: dict[Path, Case] = {}
    for case in cases:
        path = own_box_path(pattern, case.wind_speed, case.zeta, case.seed)
        if not path.is_file():
            raise InputError(f"{path} does not exist; add it, or change `boxes`, wind_speeds, zetas or seeds.")
        if first_use.setdefault(path, case).seed != case.seed:
            raise InputError(f"{path} would stand for two seeds; put {{seed}} in `boxes`, or take `seeds: 1`.")
    found = (file.stat() for path in first_use for file in box_files(path))
    return fingerprint([(status.st_size, status.st_mtime_ns) for status in found])


def file_digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
