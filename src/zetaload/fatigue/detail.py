"""The structural detail at which a load turns into stress, and stress into damage."""

import math
from dataclasses import dataclass, fields

from zetaload.core.checks import check_optional_range, check_range
from zetaload.core.errors import InputError
from zetaload.fatigue.sn_curves import SN_CURVES, STANDARDS, SnCurve, curve_name
from zetaload.fatigue.units import conversion, read_unit

_REFERENCE_THICKNESS = 0.025  # m
_SECTION_FOR = {
    "moment": "a section with diameter and wall, or with modulus",
    "force": "a section with area",
    "stress": "no section, or one with only the wall",
}


@dataclass(frozen=True)
class Section:
    """The cross-section that carries a load."""

    diameter: float | None = None
    """A tube's outer diameter in m. With the wall it gives the modulus in bending."""
    wall: float | None = None
    """The thickness in m. It also sets the curve's thickness effect."""
    modulus: float | None = None
    """In place of a tube: the section modulus in m^3, by which a moment is divided."""
    area: float | None = None
    """For a force: the area in m^2, by which it is divided."""

    def __post_init__(self) -> None:
        check_optional_range("diameter", self.diameter, 0.01, 50, "m")
        check_optional_range("wall", self.wall, 1e-4, self.diameter / 2 if self.diameter else 1, "m")
        check_optional_range("modulus", self.modulus, 1e-9, 1000, "m^3")
        check_optional_range("area", self.area, 1e-7, 100, "m^2")
        if sum(size is not None for size in (self.diameter, self.modulus, self.area)) > 1:
            raise InputError("give only one of diameter, modulus and area.")
        if self.diameter and not self.wall:
            raise InputError("a tube needs its wall; add it in m. That of a solid bar is half the diameter.")

    @property
    def carries(self) -> str:
        """The quantity that the section turns into stress."""
        return "force" if self.area else "moment" if self.diameter or self.modulus else "stress"

    @property
    def size(self) -> float:
        """The load in SI units that gives 1 Pa. For a tube it is W = pi (D^4 - (D - 2 t)^4) / (32 D)."""
        if self.diameter and self.wall:
            return math.pi * (self.diameter**4 - (self.diameter - 2 * self.wall) ** 4) / (32 * self.diameter)
        return self.modulus or self.area or 1.0

    def __str__(self) -> str:
        size = {"moment": f"modulus {self.size:.4g} m^3", "force": f"area {self.size:.4g} m^2"}.get(self.carries)
        wall = f"wall {1000 * self.wall:g} mm" if self.wall else None
        tube = f"tube of {self.diameter:g} m" if self.diameter else None
        return ", ".join(filter(None, (tube, wall, size))) or "no section"


@dataclass(frozen=True, kw_only=True)
class Detail:
    """What gives a channel a damage and a life. None of it changes a DEL or reruns a count."""

    sn_curve: str | SnCurve | None = None
    """A name such as dnv-d-air, dnv-d-cathodic, dnv-d-free-corrosion or eurocode-80, or a curve of your own. Giving
    it adds the channel's damage and life to the summary."""
    section: Section | None = None
    """What turns the load into stress. A channel that is a stress needs none."""
    stress_concentration: float = 1.0
    """The factor from the section's nominal stress to that of the curve."""
    thickness_exponent: float | None = None
    """Replaces the k of the curve's thickness effect. Eurocode's curves have none unless it is given."""
    design_fatigue_factor: float = 1.0
    """The damage times this is the design damage, which must stay below 1."""
    unit: str | None = None
    """The channel's unit, such as kN-m, for files that do not state it."""

    def __post_init__(self) -> None:
        check_range("stress_concentration", self.stress_concentration, 0.1, 100)
        check_optional_range("thickness_exponent", self.thickness_exponent, 0, 1)
        check_range("design_fatigue_factor", self.design_fatigue_factor, 1, 100)
        if isinstance(self.sn_curve, str):
            object.__setattr__(self, "sn_curve", curve_name(self.sn_curve))
        given = [field.name for field in fields(Detail) if getattr(self, field.name) != field.default]
        if given and self.sn_curve is None:
            raise InputError(f"{given[0]} has no effect without an S-N curve; add one, such as `sn_curve: dnv-d-air`.")
        if self.thickness_exponent and not self._section.wall:
            raise InputError("thickness_exponent needs a thickness; add wall to the section.")
        if self.unit is not None:
            self.stress_per_load(self.unit)

    @property
    def detail(self) -> "Detail":
        """These settings alone, without those of a class that derives from this one."""
        return Detail(**{field.name: getattr(self, field.name) for field in fields(Detail)})

    @property
    def curve(self) -> SnCurve:
        assert self.sn_curve is not None
        return SN_CURVES[self.sn_curve] if isinstance(self.sn_curve, str) else self.sn_curve

    @property
    def _section(self) -> Section:
        return self.section or Section()

    @property
    def _thickness_factor(self) -> float:
        exponent = self.curve.thickness_exponent if self.thickness_exponent is None else self.thickness_exponent
        return float(max((self._section.wall or 0) / _REFERENCE_THICKNESS, 1) ** exponent)

    def check_section(self, quantity: str) -> None:
        """Refuse a section that does not turn a moment, a force or a stress, whichever is named, into stress."""
        if self.sn_curve and quantity != self._section.carries:
            raise InputError(f"the channel is a {quantity}; for its damage give it {_SECTION_FOR[quantity]}.")

    def stress_per_load(self, stated_unit: str) -> float:
        """Return the stress in MPa that the curve sees under a load of 1, in the unit that the channel's files state.

        It is the nominal stress, times the stress concentration, times the thickness effect (t / 25 mm)^k.
        """
        stated = read_unit(stated_unit)
        if stated and self.unit and conversion(self.unit, stated_unit) != 1:
            raise InputError(f"unit is {self.unit}, but the files state {stated_unit}; remove unit.")
        unit, spelling = stated or read_unit(self.unit or ""), stated_unit or self.unit
        if unit is None or unit.quantity not in _SECTION_FOR:
            found = f"{spelling} is no known unit of a moment, force or stress" if spelling else "no unit is stated"
            raise InputError(f"{found}; give the channel's `unit`, such as kN-m, N or MPa, or remove its sn_curve.")
        self.check_section(unit.quantity)
        return unit.size / self._section.size / 1e6 * self.stress_concentration * self._thickness_factor

    def description(self, stated_unit: str) -> str:
        """Return every value that the damage rests on, in words."""
        name = self.sn_curve
        curve = f"{name} of {STANDARDS[name.partition('-')[0]]}" if isinstance(name, str) else "your own curve"
        thickness = f"thickness factor {self._thickness_factor:.3f}" if self._section.wall else "no thickness effect"
        return (
            f"{curve} ({self.curve}); {self._section}; stress concentration {self.stress_concentration:g}; "
            f"{thickness}; so {self.stress_per_load(stated_unit):.4g} MPa for 1 {self.unit or stated_unit}; "
            f"design fatigue factor {self.design_fatigue_factor:g}"
        )
