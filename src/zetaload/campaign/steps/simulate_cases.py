"""Run the turbine through the boxes of one block of seeds."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from zetaload.campaign.cases import Block
from zetaload.campaign.layout import atomic_folder, file_digest
from zetaload.campaign.solvers import SOLVERS
from zetaload.campaign.step import restore
from zetaload.errors import InputError, SimulationError, ZetaloadError
from zetaload.solver.loads import write_loads
from zetaload.turbine.library import load_turbine, turbine_path
from zetaload.wind.formats import read_box


def run(
    output: Path, boxes: Path, *, block: Block, turbine: str, turbine_digest: str, solver: str, solver_settings: Any
) -> None:
    definition = load_turbine(turbine)
    if file_digest(turbine_path(turbine)) != turbine_digest:
        raise InputError(f"{turbine} has changed since the campaign started; start the campaign again.")
    settings = restore(SOLVERS[solver].settings, solver_settings)
    simulate = SOLVERS[solver].start()
    with atomic_folder(output) as folder:
        for case in block.cases:
            try:
                loads = simulate(read_box(boxes / case.file_name), definition, settings)
            except ZetaloadError as error:
                raise SimulationError(f"{case}: {error}") from error
            write_loads(replace(loads, attributes=loads.attributes | case._asdict()), folder / case.file_name)
