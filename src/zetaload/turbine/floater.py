"""A floating platform and its moorings as data. Places are from the still-water point on the tower axis."""

import math
from dataclasses import dataclass

from zetaload.core.checks import require_count, require_positive, require_within
from zetaload.core.errors import InputError

MAX_LINES = 12
MAX_DRAG_PARTS = 40

Rows = tuple[tuple[float, ...], ...]


@dataclass(frozen=True)
class Member:
    """A cylinder with drag across its axis, on the part below still water."""

    start: tuple[float, ...]
    end: tuple[float, ...]
    diameter: float
    drag_coefficient: float

    def __post_init__(self) -> None:
        require_count(self, 3, "start", "end")
        require_positive(self, "diameter")
        require_within(self, 0, math.inf, "drag_coefficient")
        if self.start == self.end or min(self.start[2], self.end[2]) >= 0:
            raise InputError("start and end must differ, and one of them must lie below still water.")


@dataclass(frozen=True)
class HeavePlate:
    """A horizontal disc with drag along the vertical."""

    centre: tuple[float, ...]
    diameter: float
    drag_coefficient: float

    def __post_init__(self) -> None:
        require_count(self, 3, "centre")
        require_positive(self, "diameter")
        require_within(self, 0, math.inf, "drag_coefficient")
        if self.centre[2] >= 0:
            raise InputError("centre must lie below still water.")


@dataclass(frozen=True)
class MooringLine:
    """One uniform line, from a fairlead to an anchor on a level seabed."""

    fairlead: tuple[float, ...]
    anchor: tuple[float, ...]
    """x and y."""
    length: float
    """Unstretched."""
    mass: float
    """Per metre, in air."""
    diameter: float
    """Of a cylinder that displaces as much water."""
    stiffness: float
    """The axial stiffness EA, in N."""
    drag_coefficient: float = 0.0
    """Across the line, on that diameter."""

    def __post_init__(self) -> None:
        require_count(self, 3, "fairlead")
        require_count(self, 2, "anchor")
        require_positive(self, "length", "mass", "diameter", "stiffness")
        require_within(self, 0, math.inf, "drag_coefficient")

    def wet_mass(self, water_density: float) -> float:
        """The mass per metre less that of the displaced water, in kg/m, for a density in kg/m3."""
        return self.mass - water_density * math.pi * self.diameter**2 / 4


@dataclass(frozen=True)
class Floater:
    """A rigid platform with linear hydrodynamics, drag on its members, and catenary moorings. Units are SI."""

    water_depth: float
    mass: float
    """With ballast; without tower, turbine and moorings."""
    centre_of_mass: tuple[float, ...]
    inertia: tuple[float, ...]
    """In roll, pitch and yaw about the centre of mass."""
    displaced_volume: float
    wamit: str
    """The path of the .1, .3 and .hst files without the suffix, from the folder of the turbine file."""
    transient: float
    """The seconds that a campaign leaves out by default: about two of the longest natural periods."""
    lines: tuple[MooringLine, ...]
    members: tuple[Member, ...] = ()
    heave_plates: tuple[HeavePlate, ...] = ()
    centre_of_buoyancy: tuple[float, ...] = (0.0, 0.0)
    """x and y."""
    wamit_length: float = 1.0
    """ULEN, by which those files are made dimensionless."""
    water_density: float = 1025.0
    added_stiffness: Rows = ()
    """Six rows of six, from surge to yaw, like the next two. The load is minus this times the displacement."""
    linear_damping: Rows = ()
    """The load is minus this times the velocity v."""
    quadratic_damping: Rows = ()
    """The load is minus this times v |v|, for a hull whose drag is not given by its members."""

    def __post_init__(self) -> None:
        require_positive(self, "water_depth", "mass", "inertia", "displaced_volume", "wamit_length", "water_density")
        require_within(self, 0, 86400, "transient")
        require_count(self, 3, "centre_of_mass", "inertia")
        require_count(self, 2, "centre_of_buoyancy")
        for name in ("added_stiffness", "linear_damping", "quadratic_damping"):
            if (rows := getattr(self, name)) and [*map(len, rows)] != [6] * 6:
                raise InputError(f"{name} must have six rows of six numbers, from surge to yaw.")
        if not 2 <= len(self.lines) <= MAX_LINES:
            raise InputError(f"give 2 to {MAX_LINES} lines, not {len(self.lines)}.")
        if len(self.members) + len(self.heave_plates) > MAX_DRAG_PARTS:
            raise InputError(f"give at most {MAX_DRAG_PARTS} members and heave_plates together; merge the small ones.")
        for number, line in enumerate(self.lines, 1):
            height = self.water_depth + line.fairlead[2]
            if line.wet_mass(self.water_density) <= 0 or height <= 0:
                raise InputError(f"lines[{number}] must be heavier than water, with its fairlead above the seabed.")
            if line.length >= height + math.dist(line.fairlead[:2], line.anchor):
                raise InputError(f"lines[{number}] is so long that it hangs slack; shorten it or move its anchor out.")
