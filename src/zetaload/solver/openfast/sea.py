"""The campaign's sea as input to SeaState: an elevation record, so that both solvers meet the same waves.

Where the campaign has no sea, a fixed turbine meets the deck's own, with other phases for each seed.
"""

import math

import numpy as np

from zetaload.core.errors import InputError, warn
from zetaload.solver.openfast.edits import Values
from zetaload.solver.sea import Waves
from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.wind.box import Box

ELEVATION_FILE = "zetaload_waves.Elev"
_STILL_WATER, _GIVEN_ELEVATION = 0, 5
_STEP = 0.1  # s
_FROM_FILES = ("5", "6", "7")  # the values of WaveMod that read the waves, and draw no random numbers


def wave_seed(box: Box, sea: DeckFile) -> Values:
    """The change that gives the deck's own sea its phases from the box's wind speed and seed, and the deck's seed."""
    entropy = [int(sea.number("WaveSeed(1)")) % 2**32, round(box.wind_speed * 1e6), int(box.attributes.get("seed", 1))]
    return {"WaveSeed(1)": int(np.random.default_rng(entropy).integers(1, 2**31))}


def describe_own_sea(sea: DeckFile) -> str:
    """The waves of SeaState's or HydroDyn's file, in words."""
    if (model := sea.text("WaveMod")) == str(_STILL_WATER):
        return f"still water, as in {sea.path.name}"
    if model in _FROM_FILES:
        return f"the waves that {sea.path.name} reads from a file, the same for all seeds"
    size = ", ".join(map(sea.cite, ("WaveMod", "WaveHs", "WaveTp", "WaveDir")))
    return f"the waves of {sea.path.name} ({size}) at every wind speed, with other phases for each seed"


def warn_of_one_sea(sea: DeckFile) -> None:
    """Warn if no seed can change the deck's waves."""
    if sea.text("WaveMod") in _FROM_FILES:
        warn(
            f"{sea.path.name} reads its waves from a file ({sea.cite('WaveMod')}), so all seeds meet the same ones, "
            "and the interval leaves out their scatter. Give `sea` in the config, or a spectrum in the deck."
        )


def sea_state(box: Box, waves: Waves | None) -> tuple[Values, str]:
    """The changes to the SeaState file, and the text of the elevation file: time in s and elevation in m.

    The elevation is the sum of `waves` and the box's swell. With neither, the water is still and the text empty.
    """
    if waves is None and not box.swell:
        return {"WaveMod": _STILL_WATER}, ""
    headings = {wave.direction % 360 for wave in box.swell} | ({waves.direction % 360} if waves else set())
    if len(headings) > 1:
        raise InputError("OpenFAST takes an elevation record from one direction only; let swell and sea share one.")
    count = 2 * math.ceil(box.duration / _STEP / 2 - 1e-6)
    time = _STEP * np.arange(count + 1)
    elevation = np.zeros(time.size)
    if waves:
        known = waves.dt * np.arange(waves.elevation.size)
        elevation += np.interp(time, known, waves.elevation, period=waves.dt * known.size if waves.periodic else None)
    for wave in box.swell:
        elevation += wave.amplitude * np.cos(wave.frequency * time + wave.phase)
    heading = headings.pop()
    changes: Values = {
        "WaveMod": _GIVEN_ELEVATION,
        "WvKinFile": ELEVATION_FILE.removesuffix(".Elev"),
        "WaveTMax": count * _STEP,
        "WaveDT": _STEP,
        "WaveDir": heading - 360 if heading > 180 else heading,
        "WaveDirMod": 0,
    }
    return changes, "".join(f"{when:.1f} {height:.5f}\n" for when, height in zip(time, elevation, strict=True))
