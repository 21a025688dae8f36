"""The lowest and highest value of each channel, with the run that gave it."""

from collections.abc import Sequence

import numpy as np

from zetaload.campaign.summary.conditions import Condition
from zetaload.campaign.summary.damage.life import OWN_UNIT, Variables, described, measure

NO_DESIGN_VALUES = "They are no design values: the runs are those of fatigue, with no extrapolation or safety factor."


def extreme_variables(lives: Sequence[Sequence[Condition]]) -> Variables:
    """Return the extremes of all runs of each inflow, however rare the run is."""
    found = {}
    runs = [[run for condition in life for seeds in condition.runs for run in seeds] for life in lives]
    for name, word, pick in (("min", "lowest", np.argmin), ("max", "highest", np.argmax)):
        picked = [[own[place] for place in pick([measure(run, name) for run in own], axis=0)] for own in runs]
        values = [[measure(run, name)[index] for index, run in enumerate(own)] for own in picked]
        cases, files = ([[str(getattr(run, key)) for run in own] for own in picked] for key in ("case", "file"))
        comment = f"{OWN_UNIT} {NO_DESIGN_VALUES}"
        found[f"extreme_{name}"] = described("inflow channel", values, f"{word} value of all runs", comment=comment)
        found[f"extreme_{name}_case"] = described("inflow channel", cases, f"run with the {word} value")
        found[f"extreme_{name}_file"] = described("inflow channel", files, f"file of the run with the {word} value")
    return found
