"""IEC 61400-1's fatigue load cases, and the config's `load_cases`, which can start from them.

The standard leaves most of the numbers to the designer. The yaw errors, the hours of the yaw fault, the counts of
starts and stops and the availability are those of DTU's reference load basis, as its Wind Energy Toolbox has them in
wetb/dlb/dlb_postprocs.py. The imbalance, the pitch fault, the start's pitch rate and the count of grid losses are
our own assumptions.
"""

from collections.abc import Mapping
from functools import cache
from typing import Annotated, Any

from zetaload.campaign.config.field_types import named_entries
from zetaload.campaign.load_cases.settings import CUT_IN, CUT_OUT, RATED, LoadCase, spell_speed
from zetaload.campaign.plan.cases import PRODUCTION
from zetaload.core.errors import InputError, blaming
from zetaload.files.from_mapping import Spelling, build
from zetaload.solver.operation import STATES

SET_NAME = "iec"
USUAL_AVAILABILITY = 0.975
MAX_LOAD_CASES = 50

_STARTS = {CUT_IN: 1000, RATED: 50, CUT_OUT: 50}
IEC_SET: dict[str, dict[str, Any]] = {
    PRODUCTION: {
        "dlc": "1.2",
        "yaw": {-10: 0.25, 0: 0.5, 10: 0.25},
        "inflow_angle": None,
        "pitch_offsets": [0, 0.3, -0.3],
        "mass_imbalance": 0.005,
    },
    "idling": {"dlc": "6.4", "yaw": [-8, 8]},
    # A faster start drives a large rotor far past its rated speed.
    "start-up": {"dlc": "3.1", "per_year": _STARTS, "steady": True, "pitch_rate": 1},
    "shut-down": {"dlc": "4.1", "per_year": _STARTS, "steady": True},
    "yaw-fault": {"dlc": "2.4", "hours_per_year": 50, "yaw": [-20, 20]},
    "pitch-fault": {"dlc": "2.4", "hours_per_year": 24, "pitch_offsets": [-3, 0, 0]},
    "grid-loss": {"dlc": "2.4", "per_year": 20},
}
ONLY_PRODUCTION = {PRODUCTION: LoadCase(dlc="1.2")}
"""What a config without `load_cases` means."""

OF_THE_TURBINE = ("inflow_angle", "pitch_offsets", "mass_imbalance")
"""The keys that an entry takes from production."""


def _read_load_cases(given: Any) -> Any:
    """Return each entry's keys, with those of the set and those that follow from production. False drops an entry."""
    entries = named_entries(given)
    if not isinstance(entries, dict):
        return entries
    if entries.get(SET_NAME, False) not in ({}, True, False):
        raise InputError(f"{SET_NAME} takes no keys; change a load case beside it, as in [iec, idling: {{yaw: 0}}].")
    usual = IEC_SET if entries.pop(SET_NAME, False) is not False else {}
    kept = {}
    for name, keys in (dict.fromkeys(usual, True) | entries).items():
        if keys is not False:
            with blaming(name):
                kept[name] = _changed(usual.get(name, {}), {} if keys is True else keys)
        elif name not in usual:
            raise InputError(f"{name} is switched off, but it is not in the set; name one of {', '.join(IEC_SET)}.")
    if PRODUCTION not in kept:
        raise InputError(f"there is no entry {PRODUCTION}; add it, or start from IEC's set with the entry {SET_NAME}.")
    shared = {key: value for key, value in kept[PRODUCTION].items() if key in OF_THE_TURBINE}
    return {
        name: ({"state": name} if name in STATES else {}) | shared | kept[name]
        for name in sorted(kept, key=lambda name: name != PRODUCTION)
    }


def _changed(usual: dict[str, Any], changes: Any) -> dict[str, Any]:
    """Return the keys with their changes. A count at cut-in, rated or cut-out speed leaves the other two."""
    if not isinstance(changes, dict):
        raise InputError(f"it is {changes!r}; give a block of `key: value` lines, or false to leave it out.")
    keys = usual | changes
    if usual.get("per_year") is _STARTS and isinstance(keys["per_year"], dict):
        counts = {spell_speed(speed): count for speed, count in keys["per_year"].items()}
        if counts.keys() <= _STARTS.keys():
            keys["per_year"] = _STARTS | counts
    return keys


LoadCases = Annotated[
    dict[str, LoadCase], Spelling(_read_load_cases, str | dict[str, LoadCase | bool | None] | list[Any])
]


@cache
def iec_load_cases() -> Mapping[str, LoadCase]:
    """Return what `load_cases: iec` means."""
    return dict(build(LoadCases, SET_NAME))
