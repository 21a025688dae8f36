"""The state from which a run starts: the built-in solver's steady state for the same turbine, wind and operation."""

import math
from typing import NamedTuple

from zetaload.solver.builtin.channels import channels
from zetaload.solver.builtin.checks import check_box
from zetaload.solver.builtin.settings import BuiltinSettings
from zetaload.solver.builtin.setup.machine import new_machine
from zetaload.solver.builtin.setup.operation import prepare
from zetaload.solver.openfast.edits import Values, each_blade
from zetaload.solver.openfast.operation import Running
from zetaload.solver.operation import Operation
from zetaload.turbine.definition import Turbine
from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.wind.box import Box

_SUPPORT = {
    "PtfmSurge": "PtfmSgDOF",
    "PtfmSway": "PtfmSwDOF",
    "PtfmHeave": "PtfmHvDOF",
    "PtfmRoll": "PtfmRDOF",
    "PtfmPitch": "PtfmPDOF",
    "PtfmYaw": "PtfmYDOF",
}
"""Each displacement with its degree of freedom, without which ElastoDyn would hold it for good."""
_BENDING = {"TTDspFA": "TwFADOF1", "TTDspSS": "TwSSDOF1", "OoPDefl": "FlapDOF1", "IPDefl": "EdgeDOF"}


class Start(NamedTuple):
    values: Values
    """ElastoDyn's initial conditions."""
    running: Running


def steady_start(box: Box, turbine: Turbine, operation: Operation, elastodyn: DeckFile) -> Start:
    """The rotor's speed and pitch, and the displacements of the structure, in the box's mean wind."""
    check_box(box, turbine)
    machine = new_machine(turbine, BuiltinSettings())
    prepare(machine, turbine.controller, operation, box)
    pitch, supervisor = math.degrees(machine.record.control.pitch), machine.record.operation
    running_pitch = math.degrees(supervisor.running_pitch) if operation.state == "start-up" else pitch
    running = Running(running_pitch, supervisor.handover_speed * 30 / math.pi)
    first = machine.march(1)
    state = {name: float(first[how.field][0, *how.place] * how.factor) for name, how in channels(turbine).items()}
    if turbine.water_depth:
        # ElastoDyn's platform moves about a point of its own; ours, about the pile's top or the still-water point.
        lever = elastodyn.number("PtfmRefzt") - (turbine.tower.base_height if turbine.monopile else 0)
        state["PtfmSurge"] += lever * math.radians(state["PtfmPitch"])
        state["PtfmSway"] -= lever * math.radians(state["PtfmRoll"])
    state |= {"OoPDefl": state["OoPDefl1"], "IPDefl": state["IPDefl1"]}
    # A running rotor soon damps the deck's own bending. On a pile, or with feathered blades, it would ring on.
    switches = _SUPPORT | (_BENDING if turbine.monopile or operation.state in ("idling", "start-up") else {})
    moving = {name: state[name] for name, switch in switches.items() if name in state and elastodyn.flag(switch)}
    speed = max(state["RotSpeed"], 0.0)  # an idling rotor may turn backwards, which ElastoDyn refuses at the start
    return Start({"RotSpeed": speed, **each_blade("BlPitch", pitch), **moving}, running)
