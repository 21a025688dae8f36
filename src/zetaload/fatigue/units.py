"""The units of loads, in the spellings of different solvers."""

import re
from typing import NamedTuple

# A small m is left out: it may be milli, or mega in a file that has lost its capitals.
_PREFIXES = {"": 1.0, "k": 1e3, "K": 1e3, "M": 1e6, "G": 1e9}
_BASES = {
    "nm": ("moment", 1.0),
    "nmm": ("moment", 1e-3),
    "n": ("force", 1.0),
    "pa": ("stress", 1.0),
    "n/m2": ("stress", 1.0),
    "n/mm2": ("stress", 1e6),
    "w": ("power", 1.0),
}


class Unit(NamedTuple):
    quantity: str
    """A moment, force, stress or power."""
    size: float
    """In N-m, N, Pa or W."""


def read_unit(text: str) -> Unit | None:
    """Return what a spelling such as kN-m, kNm or N/mm^2 means, or None if it is no known unit of a load."""
    bare = _bare(text)
    prefix = bare[:1] if bare[:1] in _PREFIXES else ""
    if base := _BASES.get(bare.removeprefix(prefix).lower()):
        return Unit(base[0], base[1] * _PREFIXES[prefix])
    return None


def conversion(unit: str, wanted: str) -> float | None:
    """Return the factor that turns values in `unit` into `wanted`, or None if there is no known one."""
    if _bare(unit) == _bare(wanted):
        return 1.0
    own, target = read_unit(unit), read_unit(wanted)
    return own.size / target.size if own and target and own.quantity == target.quantity else None


def _bare(text: str) -> str:
    return re.sub(r"[-.*^\s()\[\]\u00b7\u22c5]", "", text).replace("\u00b2", "2")
