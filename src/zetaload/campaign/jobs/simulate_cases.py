"""Run the turbine through the boxes of one block of seeds."""

import shutil
from dataclasses import replace
from pathlib import Path
from typing import Any

from zetaload.campaign.plan.cases import Block, Case
from zetaload.campaign.plan.fingerprints import file_digest, solver_fingerprint
from zetaload.campaign.plan.paths import made_again_without
from zetaload.core.errors import InputError, SimulationError, ZetaloadError, recorded_warnings
from zetaload.files.atomic import atomic_folder
from zetaload.files.from_mapping import build
from zetaload.solver.interface import SOLVERS
from zetaload.solver.loads import Loads, read_netcdf_loads, write_loads
from zetaload.solver.operation import Operation
from zetaload.solver.sea import SeaState, jonswap_waves
from zetaload.turbine.library import load_turbine, turbine_files
from zetaload.wind.box import Box
from zetaload.wind.formats import read_box


def run(
    output: Path,
    boxes: Path,
    *,
    block: Block,
    turbine: str,
    solver: str,
    solver_settings: Any,
    operation: Operation,
    sea: SeaState | None,
    transient: float,
    seconds: float | None,
    planned_fingerprint: str,
    finished_folder: str,
) -> None:
    """Each case goes to `finished_folder` as it ends, so that a later attempt does only the others.

    A run lasts for `seconds`, or for as long as its box.
    """
    definition, settings = load_turbine(turbine), build(SOLVERS[solver].settings, solver_settings)
    files = turbine_files(turbine)
    simulate, finished = SOLVERS[solver].start(), Path(finished_folder)

    def run_case(case: Case, box_name: str) -> Loads:
        with made_again_without(boxes):
            box = _shortened(read_box(boxes / box_name), seconds)
        waves, short = None, not definition.floater
        if sea:
            waves = jonswap_waves(
                sea, duration=box.duration, wind_speed=case.wind_speed, seed=case.seed, short_waves=short
            )
        return simulate(box, definition, settings, waves, operation)

    failures = []
    for case, of_wind in zip(block.cases, block.wind.cases, strict=True):
        if _is_whole(finished / case.file_name):
            print(f"{case}: kept from an earlier attempt")
            continue
        try:
            with recorded_warnings() as warnings:
                loads = run_case(case, of_wind.file_name)
            if solver_fingerprint([*map(file_digest, files)], solver, settings) != planned_fingerprint:
                raise InputError("the turbine or the deck has changed since the campaign started; start it again.")
            known = case._asdict() | {"transient": transient} | ({"warning": " ".join(warnings)} if warnings else {})
            write_loads(replace(loads, attributes=loads.attributes | known), finished / case.file_name)
        except ZetaloadError as error:
            failures.append(f"{case}: {error}")
    if failures:
        raise SimulationError("\n".join(failures))
    with atomic_folder(output) as folder:
        for case in block.cases:
            _link(finished / case.file_name, folder / case.file_name)


def _shortened(box: Box, seconds: float | None) -> Box:
    if seconds is None or seconds >= box.duration:
        return box
    steps = round(seconds / box.dt) + (not box.periodic)
    tower = None if box.tower is None else box.tower[:, :steps].copy()
    return replace(box, velocity=box.velocity[:, :steps].copy(), tower=tower)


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
