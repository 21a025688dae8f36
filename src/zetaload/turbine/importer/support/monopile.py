"""A monopile from SubDyn's structure, ElastoDyn's platform and HydroDyn's coefficients."""

import math
from typing import Any

import numpy as np

from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.turbine.importer.differences import OFF, Differences, Rule
from zetaload.turbine.importer.support import keywords
from zetaload.turbine.importer.support.hydrodyn import Water
from zetaload.turbine.importer.support.pile_water import read_pile_water
from zetaload.turbine.importer.support.refusal import unsupported
from zetaload.turbine.importer.support.soil import AT_MUDLINE, Supports
from zetaload.turbine.importer.support.subdyn import CLOSE, Pile, Segment
from zetaload.turbine.monopile import Monopile, PileSections, PointMass

_SURGE, _PITCH = 0, 4
_STEP = 0.001  # m, across which the sections change at a joint
_OFF_AXIS = "masses off the pile's axis, and products of inertia: each mass sits on the axis"


def read_monopile(main: DeckFile, elastodyn: DeckFile, differences: Differences) -> Monopile:
    """The pile from the mudline to the tower's base. What lies below the mudline becomes its `soil`."""
    pile = Pile(main.linked("SubFile"))
    water = Water(main) if main.number("CompHydro", 0) else None
    mudline = _mudline(pile, water, differences)
    if abs(pile.top - elastodyn.number("TowerBsHt")) > CLOSE:
        gap = f"a gap between the pile's top at {pile.top:g} m and the tower's base ({elastodyn.cite('TowerBsHt')})"
        raise unsupported(pile.file, gap, "make them meet")
    segments, supports = pile.between(mudline, math.inf), Supports(pile, mudline, differences)
    sections, material = _sections(pile.file, segments), _material(pile.file, segments)
    masses = (
        *_joint_masses(pile, mudline, differences),
        *_platform_mass(elastodyn, mudline, pile.top, differences),
        *_extra_masses(segments, material["density"]),
    )
    keys: dict[str, Any] = material | read_pile_water(water, sections, differences)
    soil, damping_time = supports.soil(), _damping_time(pile, supports, elastodyn.number("TowerHt"), differences)
    differences.account_for(pile.file, keywords.SUBDYN)
    return pile.file.build(Monopile, sections, masses, soil, damping_time=damping_time, **keys)


def _mudline(pile: Pile, water: Water | None, differences: Differences) -> float:
    """Its height in metres. It is at the pile's foot, unless the foot lies well below the seabed."""
    if water is None or abs(pile.foot + water.depth) <= AT_MUDLINE:
        return pile.foot
    if pile.foot > -water.depth:
        what = f"a pile that ends at {pile.foot:g} m, above the seabed at {-water.depth:g} m"
        raise unsupported(pile.file, what, "lengthen it, or correct WtrDpth")
    differences.add(f"the mass of the {-water.depth - pile.foot:g} m of pile below the mudline: they act as springs")
    return -water.depth


def _sections(subdyn: DeckFile, segments: list[Segment]) -> PileSections:
    rows: list[tuple[float, ...]] = []
    for segment in segments:
        lower, upper = zip(segment.heights, segment.diameter, segment.thickness, strict=True)
        if not rows:
            rows.append(lower)
        elif lower != rows[-1] and segment.length > 2 * _STEP:
            rows.append((lower[0] + _STEP, *lower[1:]))
        rows.append(upper)
    return subdyn.build(PileSections, *np.transpose(rows))


def _material(subdyn: DeckFile, segments: list[Segment]) -> dict[str, float]:
    """The moduli, which all members must share, and the lowest density."""
    moduli = np.array([(segment.youngs_modulus, segment.shear_modulus) for segment in segments])
    if not np.allclose(moduli, moduli[0], rtol=0.005):
        raise unsupported(subdyn, "members of different YoungE or ShearG", "give one material, with equivalent walls")
    density = min(segment.density for segment in segments)
    return {
        "youngs_modulus": segments[0].youngs_modulus,
        "shear_modulus": segments[0].shear_modulus,
        "density": density,
    }


def _extra_masses(segments: list[Segment], density: float) -> list[PointMass]:
    """What denser members, such as a grouted joint, weigh beyond the pile's density, at their centres."""
    return [
        PointMass(sum(segment.heights) / 2, (segment.density - density) * segment.area * segment.length)
        for segment in segments
        if segment.density > density
    ]


def _joint_masses(pile: Pile, mudline: float, differences: Differences) -> list[PointMass]:
    masses = []
    for row in pile.file.rows("NCmass"):
        mass, *inertia = row.at(1, 2, 3, 4)
        *off_axis, rise = row.at(*range(5, 11)) if len(row.numbers) > 5 else [0.0]
        if any(off_axis):
            differences.add(_OFF_AXIS, "NCmass")
        if (mass or any(inertia)) and (height := pile.height(row)) >= mudline:
            place = _on_pile(height + rise, mudline, pile.top, "MCGZ", differences)
            masses.append(pile.file.build(PointMass, place, mass, tuple(inertia)))
    return masses


def _platform_mass(elastodyn: DeckFile, mudline: float, top: float, differences: Differences) -> list[PointMass]:
    """ElastoDyn's platform, which is rigid and moves with the pile's top."""
    mass, inertia = elastodyn.number("PtfmMass"), tuple(elastodyn.number(f"Ptfm{axis}Iner") for axis in "RPY")
    differences.apply(elastodyn, Rule("PtfmCM[xy]t Ptfm??Iner", OFF, _OFF_AXIS))
    height = _on_pile(elastodyn.number("PtfmCMzt"), mudline, top, "PtfmCMzt", differences) if mass else top
    return [elastodyn.build(PointMass, height, mass, inertia)] if mass or any(inertia) else []


def _on_pile(height: float, mudline: float, top: float, keyword: str, differences: Differences) -> float:
    if not mudline - CLOSE <= height <= top + CLOSE:
        differences.add("a mass whose centre lies beyond the pile's end: it sits at that end", keyword)
    return min(max(height, mudline), top)


def _damping_time(pile: Pile, supports: Supports, tower_top: float, differences: Differences) -> float:
    """Damping divided by stiffness, in seconds, for the pile's top as a force at the tower's top moves it."""
    model = pile.file.number("GuyanDampMod", 0)
    if model == 1:
        by_mass, by_stiffness = pile.file.rows_under("RayleighDamp", 1)[0].at(0, 1)
        if by_mass:
            differences.add("the pile's damping in proportion to its mass", "RayleighDamp")
        return by_stiffness
    if model != 2:
        return 0.0
    rows = pile.file.rows_under("GuyanDampSize", 7)[1:]
    if not (matrix := np.array([rows[motion].at(_SURGE, _PITCH) for motion in (_SURGE, _PITCH)])).any():
        return 0.0
    load = np.array([1, tower_top - pile.top])
    motion = np.linalg.solve(supports.stiffness_at(pile.top)[:2, :2], load)
    stand_in = "the pile's damping matrix: damping by stiffness stands in, equal in the first fore-aft mode"
    differences.add(stand_in, "GuyanDampMod 2")
    return float(motion @ matrix @ motion / (motion @ load))
