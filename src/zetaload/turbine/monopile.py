"""A monopile as data: one upright tube from the mudline to the tower's base. Heights are above still water."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from zetaload.core.checks import require_count, require_positive, require_within
from zetaload.core.errors import InputError
from zetaload.turbine.tables import Column, Table

MAX_SECTIONS = 200
_WIDEST, _THICKEST = 30.0, 2.0  # m; a wall of steel in cm, and any size in mm, is more


@dataclass(frozen=True, eq=False)
class PileSections(Table):
    """The tube, in metres, linear between the rows. The first row is at the mudline, the last at the tower's base."""

    height: Column
    diameter: Column
    """Outside."""
    thickness: Column
    """Of the wall."""

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive(self, "diameter", "thickness")
        if not 2 <= self.height.size <= MAX_SECTIONS:
            raise InputError(f"give 2 to {MAX_SECTIONS} rows, not {self.height.size}.")
        if self.diameter.max() > _WIDEST or (self.thickness > np.minimum(self.diameter / 2, _THICKEST)).any():
            raise InputError(
                f"a diameter is above {_WIDEST:g} m, or a thickness above {_THICKEST:g} m or half its diameter; give "
                "both in metres."
            )
        if not self.height[0] < 0 < self.height[-1]:
            raise InputError("height must run from the mudline, below 0, to the tower's base, above still water.")


@dataclass(frozen=True)
class PointMass:
    """A rigid mass on the pile's axis, such as a transition piece."""

    height: float
    mass: float
    inertia: tuple[float, ...] = (0.0, 0.0, 0.0)
    """About x, y and z through its centre, in kg m2."""

    def __post_init__(self) -> None:
        require_count(self, 3, "inertia")
        require_within(self, 0, math.inf, "mass", "inertia")


@dataclass(frozen=True)
class SoilSprings:
    """The soil and the buried pile as linear springs at the mudline, the same in every direction.

    To move the mudline by x and lean the pile the same way by an angle a takes the force lateral x - coupling a, and
    the moment rocking a - coupling x.
    """

    lateral: float
    """In N/m."""
    rocking: float
    """In N m/rad."""
    coupling: float = 0.0
    """In N/rad; above 0 for a real pile, since a force at the mudline also leans it."""
    vertical: float | None = None
    """In N/m. Without it the pile does not sink."""
    torsion: float | None = None
    """In N m/rad. Without it the pile does not turn in the soil."""

    def __post_init__(self) -> None:
        require_positive(self, "lateral", "rocking", "vertical", "torsion")
        if self.coupling < 0:
            raise InputError("coupling is below 0; give its size, since the sign follows from the geometry.")
        if self.coupling**2 >= self.lateral * self.rocking:
            raise InputError("coupling squared must be below lateral times rocking; check the units.")


@dataclass(frozen=True)
class Monopile:
    """A flexible pile under the tower, with Morison's loads. Units are SI."""

    sections: PileSections
    masses: tuple[PointMass, ...] = ()
    soil: SoilSprings | None = None
    """Without it the pile is clamped at the mudline."""
    flooded: bool = True
    """Whether it is full of water up to still water. That water moves sideways with it."""
    damping: float = 0.0
    """What pile and soil add to the damping of the turbine's first mode, as a fraction of critical."""
    damping_time: float = 0.0
    """More damping, as Rayleigh's coefficient of their stiffness, in s."""
    youngs_modulus: float = 2.1e11
    shear_modulus: float = 8.08e10
    density: float = 7850.0
    drag_coefficient: float = 1.0
    added_mass_coefficient: float = 1.0
    """Ca. Morison's inertia coefficient is Ca + Cp."""
    pressure_coefficient: float = 1.0
    """Cp, of the Froude-Krylov force."""
    maccamy_fuchs: bool = False
    """Correct the inertia force for diffraction, which lessens that of waves under five diameters long."""
    stretching: Literal["none", "vertical", "wheeler"] = "none"
    """How the waves' motion is carried up to the moving surface. With none the loads end at still water."""
    water_density: float = 1025.0

    def __post_init__(self) -> None:
        require_within(self, 1e9, 1e13, "youngs_modulus", "shear_modulus")
        require_within(self, 100, 50000, "density")
        require_within(self, 900, 1200, "water_density")
        require_within(self, 0, 5, "drag_coefficient", "added_mass_coefficient", "pressure_coefficient")
        require_within(self, 0, 0.3, "damping", "damping_time")
        low, high = self.sections.height[[0, -1]]
        for number, mass in enumerate(self.masses, 1):
            if not low <= mass.height <= high:
                raise InputError(f"masses[{number}] must lie on the pile, at a height from {low:g} to {high:g} m.")

    @property
    def water_depth(self) -> float:
        """In metres."""
        return -float(self.sections.height[0])
