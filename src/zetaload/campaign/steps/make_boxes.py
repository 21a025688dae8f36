"""Make the wind boxes of one block of seeds."""

from pathlib import Path

from zetaload.campaign.cases import Block
from zetaload.files.atomic import atomic_folder
from zetaload.wind.formats import write_box
from zetaload.wind.generate import generate_boxes
from zetaload.wind.settings import BoxGrid, Inflow


def run(output: Path, *, block: Block, inflow: Inflow, grid: BoxGrid, hub_height: float, duration: float) -> None:
    boxes = generate_boxes(
        inflow,
        grid,
        hub_height=hub_height,
        duration=duration,
        wind_speed=block.wind_speed,
        zeta=block.zeta,
        seeds=[case.seed for case in block.cases],
    )
    with atomic_folder(output) as folder:
        for case in block.cases:
            # No name holds the box, so it is freed before the next one is made.
            write_box(next(boxes), folder / case.file_name)
