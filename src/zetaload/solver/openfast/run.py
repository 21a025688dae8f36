"""One case in OpenFAST, in a private copy of the deck."""

import math
import re
import subprocess
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np

from zetaload.core.errors import InputError, SimulationError, warn
from zetaload.solver.builtin.checks import check_event
from zetaload.solver.loads import Loads, find_channel
from zetaload.solver.openfast.blades import as_pitched, changed_blades
from zetaload.solver.openfast.channels import with_stored_names
from zetaload.solver.openfast.deck import Deck
from zetaload.solver.openfast.edits import MAIN, Changes, Files, Values, merged
from zetaload.solver.openfast.operation import Running, check_operation, operation_changes
from zetaload.solver.openfast.output import read_outb
from zetaload.solver.openfast.sea import ELEVATION_FILE, sea_state, wave_seed
from zetaload.solver.openfast.settings import OpenfastSettings
from zetaload.solver.openfast.start import steady_start
from zetaload.solver.operation import Operation
from zetaload.solver.sea import Waves
from zetaload.turbine.definition import Turbine
from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.wind.box import Box
from zetaload.wind.formats import write_box

_WIND_FILE = "zetaload_wind.bts"
_TURBSIM_WIND = 3
_PACKED_OUTPUT = 2  # the only binary format that keeps names of more than ten characters whole
_OVERSPEED = 1.1  # of the rated speed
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
    operation
        The state, the alignment and the imbalance. By default, aligned and balanced power production.

    Returns
    -------
    Loads
        Every valid channel that the deck lists, with OpenFAST's names and units.
    """
    deck, operation = Deck(settings.find_deck()), operation or Operation()
    deck.check(turbine)
    check_operation(turbine, settings, operation)
    check_event(operation, box)
    start = steady_start(box, turbine, operation, deck.main.linked("EDFile"))
    (links, blades), (sea, elevation) = changed_blades(deck.main, operation), _sea(deck, box, turbine, waves)
    state = operation_changes(deck.main, turbine, operation, start.running)
    changes, files = merged(case_changes(box, start.values), state, links, sea), blades | elevation
    loads = as_pitched(_run_copy(deck, changes, files, box, settings), operation.pitch_offsets)
    if operation.is_event:
        _check_event_run(loads, turbine, operation, start.running, box.wind_speed)
    attributes = {"solver": "openfast", "turbine": deck.path.name, **operation.attributes}
    return replace(loads, attributes=loads.attributes | attributes)


def case_changes(box: Box, start: Values) -> Changes:
    """What differs from the user's deck in every case, by file, with ElastoDyn's initial conditions as `start`."""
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
        "EDFile": start,
    }


def _sea(deck: Deck, box: Box, turbine: Turbine, waves: Waves | None) -> tuple[Changes, Files]:
    """What gives the deck the case's waves, or else other phases for its own."""
    if waves and not deck.has_sea:
        raise InputError(f"{deck.path} does not run SeaState (CompSeaSt), so it cannot be given waves; leave them out.")
    if waves or (deck.has_sea and not deck.keeps_own_sea(turbine)):
        values, elevation = sea_state(box, waves)
        return {"SeaStFile": values}, {("SeaStFile", ELEVATION_FILE): elevation}
    own = deck.own_sea_file
    return {own: wave_seed(box, deck.main.linked(own))} if own else {}, {}


def _run_copy(deck: Deck, changes: Changes, files: Files, box: Box, settings: OpenfastSettings) -> Loads:
    with tempfile.TemporaryDirectory(prefix="zetaload-openfast-") as folder:
        main = deck.copy(Path(folder), changes)
        copied = DeckFile(main)
        write_box(_with_tower_points(box), copied.linked_path("InflowFile").with_name(_WIND_FILE))
        for (module, name), text in files.items():
            copied.linked_path(module).with_name(name).write_text(text, encoding="utf-8")
        message = _execute(main, settings)
        if not main.with_suffix(".outb").is_file():
            raise SimulationError(f"OpenFAST wrote no output. It said:\n{message}")
        loads = read_outb(main.with_suffix(".outb"))
    # A controller can end the run, and OpenFAST then exits as if all were well.
    if loads.time.size < 2 or loads.time[-1] < box.duration - 1.01 * (loads.time[1] - loads.time[0]):
        raise SimulationError(f"OpenFAST stopped at {loads.time[-1]:g} s of {box.duration:g} s. It said:\n{message}")
    return with_stored_names(loads)


def _check_event_run(loads: Loads, turbine: Turbine, operation: Operation, running: Running, wind_speed: float) -> None:
    """Warn of a start or a stop that has not ended, and of a start whose fixed pitch lets the rotor run away."""
    event, end = f"at {wind_speed:g} m/s the {operation.state}", loads.time[-1]
    if operation.state == "start-up":
        rotor_speed = loads.channels[find_channel("RotSpeed", loads.channels, "OpenFAST")]
        fastest = rotor_speed.max() * turbine.drivetrain.gear_ratio
        has_ended = fastest >= running.connect_speed
        if fastest > _OVERSPEED * turbine.controller.rated_speed * 30 / math.pi:
            warn(
                f"{event} runs more than {_OVERSPEED - 1:.0%} too fast, since ServoDyn cannot hand its pitch ramp back "
                "to the controller. Its last loads are those of a fixed pitch; the built-in solver does hand over."
            )
    else:
        rate = operation.ramp_rate(turbine.controller.maximum_pitch_rate)
        has_ended = operation.begins + (operation.idling_pitch - running.pitch) / rate <= end
    if not has_ended:
        warn(f"{event} has not ended after {end:g} s, so its last loads are missing. Make the run longer.")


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
