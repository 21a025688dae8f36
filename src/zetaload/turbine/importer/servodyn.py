"""The controller, from ServoDyn's file: its library, how that is called, and constants for the built-in controller."""

import math
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from zetaload.core.errors import InputError, warn
from zetaload.turbine.controller import TORQUE_TABLE_RECORD, Controller, LibraryInterface
from zetaload.turbine.controller_library import absolute, why_unloadable
from zetaload.turbine.definition import Drivetrain, Rotor
from zetaload.turbine.importer.assumed_controller import assumed_controller
from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.turbine.importer.differences import OFF, ON, Differences, Keywords, Rule, between, near, one_of
from zetaload.turbine.importer.rosco import open_rosco, read_controller

_DEGREE, _RPM = math.pi / 180, math.pi / 30
_RECORDS = {
    "Ptch_SetPnt": (5, _DEGREE),
    "Ptch_Min": (6, _DEGREE),
    "Ptch_Max": (7, _DEGREE),
    "PtchRate_Min": (8, _DEGREE),
    "PtchRate_Max": (9, _DEGREE),
    "GenPwr_Dem": (13, 1.0),
    "Gain_OM": (16, 1.0),
    "GenSpd_MinOM": (17, _RPM),
    "GenSpd_MaxOM": (18, _RPM),
    "GenSpd_Dem": (19, _RPM),
    "GenTrq_Dem": (22, 1.0),
}
_FROM_LIBRARY = 5  # as PCMode and VSContrl
_NO_CUTOFF = 100  # Hz; from here on the filter on pitch does nothing
_QUICK_INTERVALS = (0.005, 0.00625, 0.01, 0.0125, 0.025, 0.05)  # s; they divide the usual output step

_NEVER = between(9000, math.inf)  # decks put off an event by a time of 9999 s or so
_EVENTS = "starts, stops and manoeuvres: a run has those that it is given, and not the deck's"
_OTHER_ROTOR = "ROSCO's file is tuned for another rotor or gearbox: its tip-speed ratio is held for this one"

_SERVODYN = Keywords(
    without_effect="""Echo SumPrint OutFile TabDelim OutFmt TStart DT PitNeut? PitSpr? PitDamp? PitManRat? BlPitchF?
        GenModel SpdGenOn VS_RtGnSp VS_RtTq VS_Rgn2K VS_SlPc SIG_* TEC_* HSSBrDT HSSBrTqF
        TYCOn YawNeut YawSpr YawDamp YawManRat NacYawF AfC_* ?StCfiles ?TMDfile
        DLL_* BPCutoff NacYaw_North Ptch_* PtchRate_* Gain_OM GenSpd_* GenTrq_Dem GenPwr_Dem""",
    rules=(
        Rule("PCMode", one_of(5), "no pitch control, or one outside the library: the turbine's controller pitches"),
        Rule("VSContrl", one_of(5), "a torque law outside the library: the turbine's controller stands in"),
        Rule("TPCOn TimGenOn", OFF, _EVENTS),
        Rule("GenTiStr GenTiStp", ON, _EVENTS),
        Rule("TPitManS? TimGenOf THSSBrDp TYawManS", _NEVER, _EVENTS),
        Rule("HSSBrMode", one_of(0, 1), "a brake that the controller applies"),
        Rule("YCMode", OFF, "yaw control: the nacelle is fixed"),
        Rule("AfCmode", OFF, "flaps and other flow control"),
        Rule("CCmode Num?StC Comp?TMD", OFF, "tuned dampers, and structural and cable control"),
    ),
)
_WITHOUT_LIBRARY = (
    Rule("DLL_DT", between(0, 0.05), "the controller's long time step: it acts at each step of the solver"),
    Rule("BPCutoff", between(_NO_CUTOFF, math.inf), "the low-pass filter on the demanded pitch"),
)


def read_control(
    main: DeckFile,
    servodyn: DeckFile | None,
    rotor: Rotor,
    drivetrain: Drivetrain,
    given: Controller | None,
    differences: Differences,
) -> dict[str, Any]:
    """Return the keyword arguments of `Turbine` that concern its controller. What they leave out goes to `differences`.

    `given` constants come first, then the deck's library if this machine can load it, then its ROSCO file.
    """
    if servodyn:
        differences.account_for(servodyn, _SERVODYN)
    if servodyn is None or given or not _calls_library(servodyn):
        return {"controller": _constants(main, servodyn, rotor, drivetrain, given, differences)}
    interface = _interface(main, servodyn, differences)
    if (why_not := _why_no_library(servodyn)) is None:
        return _with_library(main, servodyn, interface, rotor, drivetrain)
    library = f"library {_library_name(servodyn)} {why_not}"
    differences.add(f"the controller {library}: the built-in controller runs")
    try:
        open_rosco(servodyn)
    except InputError as error:
        raise InputError(f"{error} The deck's {library}; with one that runs here, no constants are needed.") from None
    controller = _constants(main, servodyn, rotor, drivetrain, None, differences)
    return {"controller": controller, "controller_interface": interface}


def _constants(
    main: DeckFile,
    servodyn: DeckFile | None,
    rotor: Rotor,
    drivetrain: Drivetrain,
    given: Controller | None,
    differences: Differences,
) -> Controller:
    """Return the constants with which the built-in controller runs: the given ones, or else ROSCO's."""
    if servodyn:
        differences.apply(servodyn, *_WITHOUT_LIBRARY)
    if given:
        if servodyn:
            _compare_with_own_controller(given, servodyn, differences)
        return given
    rosco = open_rosco(servodyn)
    controller = read_controller(rosco, _deck_interval(main, servodyn), differences)
    differences.apply(rosco, Rule("WE_BladeRadius", near(rotor.radius, 0.01), _OTHER_ROTOR))
    differences.apply(rosco, Rule("WE_GearboxRatio", near(drivetrain.gear_ratio, 0.01), _OTHER_ROTOR))
    return controller


def _deck_interval(main: DeckFile, servodyn: DeckFile | None) -> float:
    """Return the time in s between OpenFAST's calls of the library."""
    return servodyn.number("DLL_DT", servodyn.number("DT", main.number("DT"))) if servodyn else main.number("DT")


def _calls_library(servodyn: DeckFile) -> bool:
    return _FROM_LIBRARY in (servodyn.number("PCMode", 0), servodyn.number("VSContrl", 0))


def _library_name(servodyn: DeckFile) -> str:
    return Path(servodyn.text("DLL_FileName").replace("\\", "/")).name


def _why_no_library(servodyn: DeckFile) -> str | None:
    """Return the rest of a sentence on why the deck's library cannot run here, or None if it can."""
    library = _existing(servodyn, "DLL_FileName")
    reason = why_unloadable(library) if library else "is absent"
    return reason and reason.partition(";")[0]


def _existing(servodyn: DeckFile, keyword: str) -> Path | None:
    try:
        return absolute(servodyn.linked_path(keyword))
    except InputError:
        return None


def _with_library(
    main: DeckFile, servodyn: DeckFile, interface: LibraryInterface, rotor: Rotor, drivetrain: Drivetrain
) -> dict[str, Any]:
    """The constants only set where a run starts, so what they lack is no difference."""
    try:
        controller = read_controller(open_rosco(servodyn), _deck_interval(main, servodyn), Differences())
    except InputError:
        controller = assumed_controller(rotor, drivetrain, interface.records)
    input_file, folder = _existing(servodyn, "DLL_InFile"), absolute(servodyn.path).parent
    if input_file is None and servodyn.text("DLL_InFile").lower() not in ("", "unused", "none"):
        warn(
            f"{servodyn.path.name} names the library's input file {servodyn.text('DLL_InFile')}, which does not exist, "
            "so the library gets none. If it needs one, set controller_input in the turbine file."
        )
    return {
        "controller": controller,
        "controller_library": str(_existing(servodyn, "DLL_FileName")),
        "controller_input": input_file and str(input_file),
        "controller_interface": replace(
            interface, folder=str(folder) if input_file and input_file.parent != folder else None
        ),
    }


def _interface(main: DeckFile, servodyn: DeckFile, differences: Differences) -> LibraryInterface:
    """A stated DLL_DT is kept. One that is just the deck's time step gives way to the nearest that is quick to run."""
    interval = wanted = _deck_interval(main, servodyn)
    if not servodyn.is_set("DLL_DT") and wanted not in _QUICK_INTERVALS:
        interval = min(_QUICK_INTERVALS, key=lambda quick: abs(quick - wanted))
        differences.add(f"calls of a controller library every {wanted:g} s: it is called every {interval:g} s", "DT")
    cutoff = servodyn.number("BPCutoff", _NO_CUTOFF)
    return servodyn.build(
        LibraryInterface,
        procedure=servodyn.text("DLL_ProcName") if servodyn.has("DLL_ProcName") else LibraryInterface.procedure,
        interval=interval,
        individual_pitch=servodyn.number("Ptch_Cntrl", 0) == 1,
        ramp=bool(servodyn.number("DLL_Ramp", 0)),
        pitch_cutoff=cutoff if cutoff < _NO_CUTOFF else None,
        north=servodyn.number("NacYaw_North", 0),
        records=_records(servodyn),
    )


def _records(servodyn: DeckFile) -> dict[int, float]:
    """Return the constants that ServoDyn hands to the library, but for those that are 0."""
    records = {number: servodyn.number(keyword, 0) * unit for keyword, (number, unit) in _RECORDS.items()}
    if rows := servodyn.number("DLL_NumTrq", 0):
        speed, torque = servodyn.table("DLL_NumTrq", "GenSpd_TLU", "GenTrq_TLU")
        pairs = np.column_stack([speed * _RPM, torque]).ravel().tolist()
        records |= {16: 0.0, 25: TORQUE_TABLE_RECORD, 26: rows} | dict(enumerate(pairs, TORQUE_TABLE_RECORD))
    return {number: value for number, value in records.items() if value}


def _compare_with_own_controller(given: Controller, servodyn: DeckFile, differences: Differences) -> None:
    """A controller from a turbine of like size passes every range of fit.py, but not the deck's own rating."""
    if _calls_library(servodyn) and _why_no_library(servodyn) is None:
        differences.add(f"the controller library {_library_name(servodyn)}: the given controller stands in")
    try:
        rosco = open_rosco(servodyn)
        speed, torque = rosco.number("PC_RefSpd"), rosco.number("VS_RtTq")
    except InputError:
        return
    differences.add("the deck's ROSCO file: the given controller stands in", "DLL_InFile")
    if not np.allclose((given.rated_speed, given.rated_power), (speed, speed * torque), rtol=0.1):
        warn(
            f"the given controller asks {given.rated_power / 1e6:.3g} MW at {given.rated_speed:.4g} rad/s, but the "
            f"deck's own asks {speed * torque / 1e6:.3g} MW at {speed:.4g} rad/s. Leave out --controller to use that."
        )
