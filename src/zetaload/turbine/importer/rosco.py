"""The controller, from ROSCO's parameter file (DISCON.IN)."""

import os

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.core.errors import InputError
from zetaload.turbine.controller import Controller, MinimumPitch, PitchGains, RotorPoles, SpeedTracking, WindEstimator
from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.turbine.importer.differences import Differences, Rule, near, one_of
from zetaload.turbine.importer.rosco_keywords import ROSCO

_BUILT_IN_WIND_FILTER = 0.20944  # rad/s: what ROSCO had in its code until 2.5 made it an input
_USUAL_BIAS_FILTER = 0.6283  # rad/s; it has no effect where the set-point smoother is off
_GAIN_FILTER = 0.25  # of the frequency of the filter on speed
_KALMAN_FILTER = 2  # as WE_Mode
_SINCE_2_9 = "VS_ConstPower F_NumNotchFilts F_GenSpdNotch_N PRC_Mode"
_GIVE_CONTROLLER = (
    "Give them with --controller: a file like the controller block of a turbine file, or the name of a turbine to "
    "take them from."
)


def open_rosco(servodyn: DeckFile | None) -> DeckFile:
    """ROSCO's parameter file. A deck without one is refused, with the reason."""
    if servodyn is None:
        raise InputError(f"the deck has no ServoDyn file, and so no controller's constants. {_GIVE_CONTROLLER}")
    try:
        rosco = servodyn.linked("DLL_InFile")
    except InputError as error:
        raise InputError(f"{error} Only ROSCO's constants are read from a deck. {_GIVE_CONTROLLER}") from None
    if not rosco.matching("PC_* VS_*"):
        raise InputError(f"{rosco.path} is not ROSCO's, so the controller's constants are not read. {_GIVE_CONTROLLER}")
    return rosco


def read_controller(rosco: DeckFile, interval: float, differences: Differences) -> Controller:
    """Return the constants that the built-in controller has a place for. All else goes to `differences`.

    `interval` is the time in s between the deck's calls of ROSCO.
    """
    rated_speed, constant_power = rosco.number("PC_RefSpd"), _holds_power(rosco)
    at_rated_torque = rosco.number("VS_RtTq") * rated_speed
    efficiency = rosco.number("VS_GenEff") / 100
    if efficiency <= 0:
        raise InputError(f"{rosco.path}: VS_GenEff must be above 0; give it in per cent.")
    controller = rosco.build(
        Controller,
        rated_speed=rated_speed,
        rated_power=rosco.number("VS_RtPwr") / efficiency if constant_power else at_rated_torque,
        constant_power=constant_power,
        maximum_torque=rosco.number("VS_MaxTq"),
        maximum_torque_rate=rosco.number("VS_MaxRat"),
        maximum_pitch_rate=np.degrees(rosco.number("PC_MaxRat")),
        filter_frequency=rosco.number("F_LPFCornerFreq"),
        filter_damping=rosco.number("F_LPFDamping") if rosco.number("F_LPFType") == 2 else None,
        wind_filter_frequency=rosco.number("F_WECornerFreq", _BUILT_IN_WIND_FILTER),
        pitch_gains=_pitch_gains(rosco),
        minimum_pitch=_minimum_pitch(rosco),
        speed_tracking=_speed_tracking(rosco),
        gain_filter_frequency=_GAIN_FILTER * rosco.number("F_LPFCornerFreq"),
        wind_estimator=_wind_estimator(rosco, interval, differences),
    )
    differences.apply(rosco, *_rules_between_keywords(rosco, controller.rated_power * efficiency))
    differences.account_for(rosco, ROSCO)
    return controller


def _holds_power(rosco: DeckFile) -> bool:
    """Before ROSCO 2.9, VS_ControlMode 1 and 3 hold the power above rated wind, and 0 and 2 the torque."""
    if rosco.matching(_SINCE_2_9):
        return rosco.number("VS_ConstPower", 0) == 1
    return rosco.number("VS_ControlMode") in (1, 3)


def _rules_between_keywords(rosco: DeckFile, electrical_power: float) -> list[Rule]:
    """Where ROSCO has two values and the built-in controller one, they must agree."""
    return [
        Rule("VS_ControlMode", one_of(2, 3), "ROSCO's torque law below rated wind: tracking of VS_TSRopt stands in"),
        Rule("VS_RtPwr", near(electrical_power, 0.02), "the rated power: VS_RtTq times PC_RefSpd stands in"),
        Rule("PC_MinRat", near(-rosco.number("PC_MaxRat"), 0.01), "the rate of pitching back: PC_MaxRat stands in"),
    ]


def _schedule(rosco: DeckFile, count_keyword: str, *keywords: str) -> list[Floats]:
    """As ROSCO does, take as many values of each line as the count says."""
    count = int(rosco.number(count_keyword, len(rosco.numbers(keywords[0]))))
    for keyword in keywords:
        if not 0 < count <= (found := len(rosco.numbers(keyword))):
            raise InputError(f"{rosco.path}: {count_keyword} promises {count} values, but {keyword} has {found}.")
    return [np.array(rosco.numbers(keyword)[:count]) for keyword in keywords]


def _pitch_gains(rosco: DeckFile) -> PitchGains:
    """ROSCO's errors are set point less speed, so its gains have the opposite sign."""
    pitch, proportional, integral = _schedule(rosco, "PC_GS_n", "PC_GS_angles", "PC_GS_KP", "PC_GS_KI")
    return rosco.build(PitchGains, np.degrees(pitch), -proportional, -integral)


def _minimum_pitch(rosco: DeckFile) -> MinimumPitch:
    """The fine pitch and the actuator's stop bound the schedule from below."""
    least = max(rosco.number("PC_FinePit"), rosco.number("PC_MinPit", -np.inf))
    if not rosco.number("PS_Mode", 0):
        return rosco.build(MinimumPitch, np.zeros(1), np.degrees([least]))
    wind_speed, pitch = _schedule(rosco, "PS_BldPitchMin_N", "PS_WindSpeeds", "PS_BldPitchMin")
    return rosco.build(MinimumPitch, wind_speed, np.degrees(np.maximum(pitch, least)))


def _speed_tracking(rosco: DeckFile) -> SpeedTracking:
    smoothed = rosco.number("SS_Mode", 0) == 1
    follows_power = rosco.matching(_SINCE_2_9) and rosco.number("VS_ControlMode") == 3
    return rosco.build(
        SpeedTracking,
        tip_speed_ratio=rosco.number("VS_TSRopt"),
        minimum_speed=rosco.number("VS_MinOMSpd"),
        proportional_gain=-rosco.numbers("VS_KP")[0],
        integral_gain=-rosco.numbers("VS_KI")[0],
        pitch_bias=rosco.number("SS_VSGain") if smoothed else 0.0,
        power_bias=rosco.number("SS_PCGain") if smoothed else 0.0,
        bias_frequency=rosco.number("F_SSCornerFreq") if smoothed else _USUAL_BIAS_FILTER,
        maximum_speed=rosco.number("VS_RefSpd"),
        set_point_frequency=rosco.number("F_VSRefSpdCornerFreq", 0) or None,
        optimal_gain=rosco.number("VS_Rgn2K") if follows_power else None,
    )


def _wind_estimator(rosco: DeckFile, interval: float, differences: Differences) -> WindEstimator | None:
    stand_in = "ROSCO's wind-speed estimator: the mean wind across the rotor stands in"
    if rosco.number("WE_Mode", 0) != _KALMAN_FILTER:
        differences.add(stand_in, *map(rosco.cite, rosco.matching("WE_Mode")))
        return None
    try:
        pitch, tip_speed_ratio, *surface = _power_table(rosco)
        poles = rosco.build(RotorPoles, *_schedule(rosco, "WE_FOPoles_N", "WE_FOPoles_v", "WE_FOPoles"))
        rotor = rosco.number("WE_Jtot"), rosco.number("WE_RhoAir")
        return rosco.build(WindEstimator, *rotor, interval, poles, pitch, tip_speed_ratio, tuple(surface))
    except InputError as error:  # decks are often passed on without the table
        differences.add(stand_in, str(error).replace(f"{rosco.path.parent}{os.sep}", "").partition(";")[0])
        return None


def _power_table(rosco: DeckFile) -> list[tuple[float, ...]]:
    """Return rows of PerfFileName: the pitches, the tip-speed ratios, and the power coefficients of each ratio.

    The file has a row of wind speeds between those, and the coefficients of thrust and torque after them.
    """
    table = rosco.linked("PerfFileName")
    lines = [line.split() for line in table.contents.splitlines() if line.strip() and "#" not in line]
    try:
        pitch, ratios, _, *rows = (tuple(map(float, words)) for words in lines)
    except ValueError:
        raise InputError(f"{table.path} is not a table of the rotor's performance; correct PerfFileName.") from None
    return [pitch, ratios, *rows[: len(ratios)]]
