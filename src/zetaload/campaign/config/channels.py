"""A channel of the summary."""

import re
from dataclasses import dataclass
from typing import Any

from zetaload.campaign.config.field_types import named_entries
from zetaload.core.errors import InputError
from zetaload.fatigue.cycles import Material
from zetaload.fatigue.detail import Detail
from zetaload.solver.channel_names import plain_name

MAX_CHANNELS = 100
_BLADE_PREFIXES = ("root", "spn")
_BLADE_WOHLER, _STEEL_WOHLER = 12.0, 3.0
_USUAL_SERIES = ("RootMyb1", "RootMxb1", "TwrBsMyt", "TwrBsMxt", "YawBrMyp", "YawBrMzp", "LSShftTq", "RotThrust")
# Words in a channel's plain name.
_QUANTITIES = {"moment": "moment|torque|torsion", "force": "force|thrust|tension"}
_TORSION = "torsion|torque|pitching|top yaw"


@dataclass(frozen=True)
class Channel(Detail, Material):
    """A load series and how its cycles turn into damage."""

    series: str = ""
    """The solver's channel, if it differs from this entry's name: one series can be counted with two exponents."""

    def __post_init__(self) -> None:
        Material.__post_init__(self)
        Detail.__post_init__(self)
        name = plain_name(self.series)  # the files' unit has the last word, but is known only after the runs
        for quantity, words in _QUANTITIES.items():
            if re.search(words, name):
                self.check_section(quantity)
        if self.section and self.section.diameter and re.search(_TORSION, name):
            raise InputError(
                f"a tube's diameter gives its stress in bending, but this is the {name}; give the section's modulus "
                "in torsion, and a curve for shear."
            )


class UsualChannels(dict[str, Channel]):
    """The channels of a config that lists none."""


def usual_channels(*more: str) -> UsualChannels:
    """Return the main loads of blade, tower and shaft, and then `more`, each with its usual exponent."""
    return UsualChannels({name: Channel(usual_wohler(name), series=name) for name in (*_USUAL_SERIES, *more)})


def usual_wohler(series: str) -> float:
    return _BLADE_WOHLER if series.casefold().startswith(_BLADE_PREFIXES) else _STEEL_WOHLER


def complete_channels(given: Any) -> Any:
    """Return the channels as they were typed, as plain data with each one's series and exponent."""
    channels = named_entries(given)
    if not isinstance(channels, dict):
        return channels
    for name, entry in channels.items():
        keys = {"series": name} | (entry if isinstance(entry, dict) else {"wohler": entry})
        channels[name] = {"wohler": usual_wohler(str(keys["series"]))} | keys
    return channels
