"""Run the turbine through the boxes of one block of seeds."""

import shutil
from dataclasses import replace
from pathlib import Path
from typing import Any

from zetaload.campaign.plan.cases import Block, Case
from zetaload.campaign.plan.fingerprints import solver_fingerprint
from zetaload.campaign.plan.paths import made_again_without
from zetaload.core.errors import InputError, SimulationError, ZetaloadError, recorded_warnings
from zetaload.files.atomic import atomic_folder
from zetaload.files.from_mapping import build
from zetaload.solver.interface import SOLVERS
from zetaload.solver.loads import Loads, read_netcdf_loads, write_loads
from zetaload.solver.sea import Sea, jonswap_waves
from zetaload.turbine.library import load_turbine, turbine_files
from zetaload.wind.formats import read_box


def run(
    output: Path,
    boxes: Path,
    *,
    block: Block,
    turbine: str,
    solver: str,
    solver_settings: Any,
    sea: Sea | None,
    transient: float,
    planned_fingerprint: str,
    finished_folder: str,
) -> None:
    """Each case goes to `finished_folder` as it ends, so that a later attempt does only the others."""
    definition, settings = load_turbine(turbine), build(SOLVERS[solver].settings, solver_settings)
    files = turbine_files(turbine)
    simulate, finished = SOLVERS[solver].start(), Path(finished_folder)

    def run_case(case: Case) -> Loads:
        with made_again_without(boxes):
            box, waves = read_box(boxes / case.file_name), None
        if sea:
            state = sea.at(case.wind_speed)
            waves = jonswap_waves(state, duration=box.duration, wind_speed=case.wind_speed, seed=case.seed)
        return simulate(box, definition, settings, waves, None)

    for case in block.cases:
        if _is_whole(finished / case.file_name):
            print(f"{case}: kept from an earlier attempt")
            continue
        try:
            with recorded_warnings() as warnings:
                loads = run_case(case)
            if solver_fingerprint(files, solver, settings) != planned_fingerprint:
                raise InputError("the turbine or the deck has changed since the campaign started; start it again.")
            known = case._asdict() | {"transient": transient} | ({"warning": " ".join(warnings)} if warnings else {})
            write_loads(replace(loads, attributes=loads.attributes | known), finished / case.file_name)
        except ZetaloadError as error:
            raise SimulationError(f"{case}: {error}") from error
    with atomic_folder(output) as folder:
        for case in block.cases:
            _link(finished / case.file_name, folder / case.file_name)


def _is_whole(path: Path) -> bool:
    """After a power cut, a file can have its name without its content."""
    try:
        read_netcdf_loads(path)
    except (InputError, RuntimeError, OSError):
        return False
    return True


def _link(source: Path, target: Path) -> None:
    try:
        target.hardlink_to(source)
    except OSError:  # a file system without hard links
        shutil.copy2(source, target)
