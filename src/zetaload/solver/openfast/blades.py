"""A rotor's imbalance as blade files of its own.

ServoDyn cannot add an angle to the pitch that a controller demands, so a blade with a pitch offset is given that much
more twist, in its structure and in its airfoils. That is the same blade in the same place.
"""

import math
from dataclasses import replace
from functools import partial

from zetaload.core.arrays import Floats
from zetaload.solver.loads import Loads
from zetaload.solver.openfast.edits import Changes, Files, with_columns, with_values
from zetaload.solver.operation import Operation
from zetaload.turbine.importer.deck_file import DeckFile


def changed_blades(main: DeckFile, operation: Operation) -> tuple[Changes, Files]:
    """The links to the blades that differ from the deck's, and their files."""
    links: Changes = {}
    files: Files = {}
    for blade, offset in enumerate(operation.pitch_offsets, 1):
        heavier = operation.mass_imbalance if blade == 1 else 0.0
        for module, keyword, is_changed, change in (
            ("EDFile", "BldFile", offset or heavier, partial(_structure, offset=offset, heavier=heavier)),
            ("AeroFile", "ADBlFile", offset, partial(_outline, offset=offset)),
        ):
            if is_changed:
                link, name = f"{keyword}({blade})", f"zetaload_{keyword}{blade}.dat"
                links.setdefault(module, {})[link] = name
                files[module, name] = change(main.linked(module).linked(link))
    return links, files


def as_pitched(loads: Loads, offsets: tuple[float, ...]) -> Loads:
    """The loads with each blade's offset in its pitch, and its root's loads turned into its truly pitched axes."""
    channels = dict(loads.channels)
    names = {name.casefold(): name for name in channels}
    for blade, offset in enumerate(offsets, 1):
        if not offset:
            continue
        if pitch := names.get(f"bldpitch{blade}"):
            channels[pitch] = channels[pitch] + offset
        for kind in "fm":
            x, y = (names.get(f"root{kind}{axis}b{blade}") for axis in "xy")
            if x and y:
                channels[x], channels[y] = _turned(channels[x], channels[y], offset)
    return replace(loads, channels=channels)


def _structure(file: DeckFile, offset: float, heavier: float) -> str:
    [twist] = file.table("NBlInpSt", "StrcTwst")
    text = with_columns(file, "NBlInpSt", {"StrcTwst": twist + offset})
    return with_values(text, {"AdjBlMs": file.number("AdjBlMs") * (1 + heavier)}, file.path)


def _outline(file: DeckFile, offset: float) -> str:
    twist, prebend, sweep = file.table("NumBlNds", "BlTwist", "BlCrvAC", "BlSwpAC")
    prebend, sweep = _turned(prebend, sweep, -offset)
    return with_columns(file, "NumBlNds", {"BlTwist": twist + offset, "BlCrvAC": prebend, "BlSwpAC": sweep})


def _turned(x: Floats, y: Floats, pitch: float) -> tuple[Floats, Floats]:
    """A vector's components in a blade's axes, once these have been pitched by so many more degrees."""
    cosine, sine = math.cos(math.radians(pitch)), math.sin(math.radians(pitch))
    return cosine * x - sine * y, sine * x + cosine * y
