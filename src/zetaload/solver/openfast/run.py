"""One case in OpenFAST, in a private copy of the deck."""

import math
import re
import subprocess
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np

from zetaload.core.errors import SimulationError
from zetaload.solver.builtin.run import OperatingPoint, operating_point
from zetaload.solver.loads import Loads
from zetaload.solver.openfast.channels import storable
from zetaload.solver.openfast.deck import MAIN, Deck
from zetaload.solver.openfast.output import read_outb
from zetaload.solver.openfast.sea import ELEVATION_FILE, sea_state, wave_seed
from zetaload.solver.openfast.settings import OpenfastSettings
from zetaload.solver.operation import Operation
from zetaload.solver.sea import Waves
from zetaload.turbine.definition import Turbine
from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.wind.box import Box
from zetaload.wind.formats import write_box

_WIND_FILE = "zetaload_wind.bts"
_TURBSIM_WIND = 3
_PACKED_OUTPUT = 2  # the only binary format that keeps names of more than ten characters whole
_PLATFORM_KEYWORDS = ("PtfmSurge", "PtfmSway", "PtfmHeave", "PtfmRoll", "PtfmPitch", "PtfmYaw")
_MOST_MESSAGE_LINES = 30


def simulate(
    box: Box,
    turbine: Turbine,
    settings: OpenfastSettings,
    waves: Waves | None = None,
    operation: Operation | None = None,
) -> Loads:
    """Run the deck for the box's whole duration, in a private copy.

    Parameters
    ----------
    box
        The wind. Its seed and wind speed also choose the phases of the deck's own waves.
    turbine
        The run starts from its steady state in the box's mean wind.
    settings
        The deck, the program and the time limit.
    waves
        They replace the deck's sea. Without them a fixed turbine keeps the deck's, and a floater meets only the swell.

    Returns
    -------
    Loads
        Every valid channel that the deck lists, with OpenFAST's names and units.
    """
    deck = Deck(settings.find_deck())
    deck.check(turbine)
    changes, elevation = case_changes(box, operating_point(box, turbine)), ""
    if waves or (turbine.floater and deck.has_sea):
        changes["SeaStFile"], elevation = sea_state(box, waves)
    elif deck.own_sea_file:
        changes[deck.own_sea_file] = wave_seed(box, deck.main.linked(deck.own_sea_file))
    with tempfile.TemporaryDirectory(prefix="zetaload-openfast-") as folder:
        main = deck.copy(Path(folder), changes)
        copied = DeckFile(main)
        write_box(_with_tower_points(box), copied.linked_path("InflowFile").with_name(_WIND_FILE))
        if elevation:
            copied.linked_path("SeaStFile").with_name(ELEVATION_FILE).write_text(elevation)
        message = _execute(main, settings)
        if not main.with_suffix(".outb").is_file():
            raise SimulationError(f"OpenFAST wrote no output. It said:\n{message}")
        loads = read_outb(main.with_suffix(".outb"))
    # A controller can end the run, and OpenFAST then exits as if all were well.
    if loads.time.size < 2 or loads.time[-1] < box.duration - 1.01 * (loads.time[1] - loads.time[0]):
        raise SimulationError(f"OpenFAST stopped at {loads.time[-1]:g} s of {box.duration:g} s. It said:\n{message}")
    return Loads(
        loads.time,
        {storable(name): values for name, values in loads.channels.items()},
        {storable(name): unit for name, unit in loads.units.items()},
        loads.attributes | {"solver": "openfast", "turbine": deck.path.name},
    )


def case_changes(box: Box, start: OperatingPoint) -> dict[str, dict[str, str | float | bool]]:
    """What differs from the user's deck in every case, by file."""
    return {
        MAIN: {
            "TMax": box.duration,
            "TStart": 0,
            "CompInflow": 1,
            "OutFileFmt": _PACKED_OUTPUT,
            "Linearize": False,
            "WrVTK": 0,
        },
        "InflowFile": {"WindType": _TURBSIM_WIND, "FileName_BTS": _WIND_FILE},
        "EDFile": {
            "RotSpeed": start.rotor_speed,
            **{f"BlPitch({blade})": start.pitch for blade in (1, 2, 3)},
            **dict(zip(_PLATFORM_KEYWORDS, start.platform or (), strict=False)),
        },
    }


def _with_tower_points(box: Box) -> Box:
    """OpenFAST stops at a tower node below the grid. The grid's lowest wind holds there, as in the built-in solver."""
    if box.tower is not None:
        return box
    middle = box.velocity[:, :, (box.y.size - 1) // 2 : box.y.size // 2 + 1, :1].mean(axis=2)
    return replace(box, tower=np.repeat(middle, math.ceil(box.z[0] / (box.z[1] - box.z[0])) + 1, axis=2))


def _execute(main: Path, settings: OpenfastSettings) -> str:
    """Return the end of what OpenFAST printed."""
    try:
        done = subprocess.run(
            [settings.find_executable(), f"./{main.name}"],
            cwd=main.parent,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=settings.time_limit,
        )
    except subprocess.TimeoutExpired as late:
        raise SimulationError(
            f"OpenFAST was stopped after {settings.time_limit:g} s; raise openfast.time_limit if it needs longer. "
            f"It had said:\n{_last_lines(late.output or b'')}"
        ) from None
    except OSError as error:
        raise SimulationError(f"{settings.executable} cannot be started ({error.strerror}).") from error
    if done.returncode:
        raise SimulationError(f"OpenFAST failed with status {done.returncode}. It said:\n{_last_lines(done.stdout)}")
    return _last_lines(done.stdout)


def _last_lines(printed: bytes) -> str:
    lines = [line.strip() for line in printed.decode(errors="replace").splitlines() if line.strip()]
    progress = [number for number, line in enumerate(lines) if re.match(r"Time(step)?: +\d+ of", line)]
    start = max(len(lines) - _MOST_MESSAGE_LINES, *progress, 0)
    return "\n".join(f"  {line}" for line in lines[start:]) or "  (nothing)"
