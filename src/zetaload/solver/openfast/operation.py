"""A run's operation as changes to ElastoDyn, ServoDyn, AeroDyn and InflowWind, and what a deck cannot do."""

from typing import NamedTuple

from zetaload.core.errors import InputError
from zetaload.solver.openfast.blades import changed_blades
from zetaload.solver.openfast.deck import Deck
from zetaload.solver.openfast.edits import Changes, Values, each_blade, merged, with_values
from zetaload.solver.openfast.settings import OpenfastSettings
from zetaload.solver.operation import Operation
from zetaload.turbine.definition import Turbine
from zetaload.turbine.importer.deck_file import DeckFile

_NEVER = 1e6  # s
_ELASTODYN, _AERODYN = 1, 2
# No library is called, since one may stop the run at such a rotor speed. ServoDyn still wants a valid generator.
_NO_CONTROL: Values = {"VSContrl": 0, "YCMode": 0, "HSSBrMode": 0, "GenTiStr": True, "TimGenOn": _NEVER}
_ANY_GENERATOR: Values = {"GenModel": 1, "SIG_SlPc": 1, "SIG_SySp": 1000, "SIG_RtTq": 1000, "SIG_PORt": 2}
# As AeroDyn's manual advises for a parked rotor, in the keywords of OpenFAST 4 and in those before it.
_PARKED_AIR: Values = {"Wake_Mod": 0, "DBEMT_Mod": 0, "UA_Mod": 0, "WakeMod": 0, "AFAeroMod": 1}


class Running(NamedTuple):
    """The production that a start-up leads to, or that a stop leaves."""

    pitch: float = 0.0
    """In degrees."""
    connect_speed: float = 0.0
    """The generator's speed at which it is connected, in rpm."""


def check_operation(turbine: Turbine, settings: OpenfastSettings, operation: Operation) -> None:
    """Refuse an operation that the deck cannot be given, without running anything."""
    deck = Deck(settings.find_deck())
    _refuse_missing_models(deck.main, operation)
    _refuse_second_angles(deck.main, operation)
    for keyword, values in operation_changes(deck.main, turbine, operation, Running()).items():
        file = deck.main.linked(keyword)
        with_values(file.contents, values, file.path)
    changed_blades(deck.main, operation)
    if operation.state == "start-up":
        deck.check_channel("RotSpeed")  # by which the start is judged


def operation_changes(main: DeckFile, turbine: Turbine, operation: Operation, running: Running) -> Changes:
    """The changes for the state, the yaw and the inflow angle. Aligned production has none."""
    changes = merged(_state(main, turbine, operation, running), _yaw(operation.yaw))
    if operation.inflow_angle:
        changes["InflowFile"] = {"VFlowAng": operation.inflow_angle}
    return {file: values for file, values in changes.items() if file != "ServoFile" or main.number("CompServo")}


def _yaw(angle: float) -> Changes:
    held: Values = {"YawNeut": angle, "YCMode": 0, "TYawManS": _NEVER}
    return {"EDFile": {"NacYaw": angle}, "ServoFile": held} if angle else {}


def _state(main: DeckFile, turbine: Turbine, operation: Operation, running: Running) -> Changes:
    if operation.state == "production":
        return {}
    if operation.state == "idling":
        aerodyn = main.linked("AeroFile")
        servo = _held_pitch(main, operation) | each_blade("TPitManS", _NEVER) | _NO_CONTROL | _ANY_GENERATOR
        return {"ServoFile": servo, "AeroFile": {key: value for key, value in _PARKED_AIR.items() if aerodyn.has(key)}}
    rate = operation.ramp_rate(turbine.controller.maximum_pitch_rate)
    ramp = each_blade("TPitManS", operation.begins) | each_blade("PitManRat", rate) | {"GenTiStp": True}
    if operation.state == "start-up":
        generator: Values = {"GenTiStr": False, "SpdGenOn": running.connect_speed, "TimGenOf": _NEVER}
        return {"ServoFile": _held_pitch(main, operation) | ramp | each_blade("BlPitchF", running.pitch) | generator}
    drop = operation.begins + operation.generator_delay * (operation.state == "shut-down")
    return {"ServoFile": ramp | each_blade("BlPitchF", operation.idling_pitch) | {"TimGenOf": drop}}


def _held_pitch(main: DeckFile, operation: Operation) -> Values:
    """Without pitch control, OpenFAST 5 holds PitNeut, and earlier versions hold the initial pitch."""
    has_neutral = main.number("CompServo") and main.linked("ServoFile").has("PitNeut(1)")
    return {"PCMode": 0} | (each_blade("PitNeut", operation.idling_pitch) if has_neutral else {})


def _refuse_missing_models(main: DeckFile, operation: Operation) -> None:
    structure, has_offsets = main.linked("EDFile"), any(operation.pitch_offsets)
    for is_asked, what, file, keyword, needed in (
        (operation.is_event, f"a {operation.state}", main, "CompServo", 1),
        (operation.state != "production", f"the state {operation.state}", structure, "GenDOF", True),
        (operation.state == "idling", "idling", main, "CompAero", _AERODYN),
        (has_offsets, "a pitch offset", main, "CompAero", _AERODYN),
        (has_offsets or operation.mass_imbalance, "a rotor imbalance", main, "CompElast", _ELASTODYN),
    ):
        if is_asked and file.number(keyword) != needed:
            raise InputError(
                f"{what} needs {keyword} {needed}, but {file.path} has {file.cite(keyword)}; change the deck, or take "
                "that out of the load case."
            )


def _refuse_second_angles(main: DeckFile, operation: Operation) -> None:
    """A case without an angle keeps the deck's, so the angles of the cases would not have the same zero."""
    for angle, name, link, keyword in (
        (operation.yaw, "yaw", "EDFile", "NacYaw"),
        (operation.yaw, "yaw", "InflowFile", "PropagationDir"),
        (operation.inflow_angle, "inflow angle", "InflowFile", "VFlowAng"),
    ):
        if angle and (file := main.linked(link)).number(keyword, 0):
            raise InputError(
                f"{file.path} has {file.cite(keyword)}, and the load case gives the {name} too; set the deck's to 0."
            )
