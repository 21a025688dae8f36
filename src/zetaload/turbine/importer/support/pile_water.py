"""How the water acts on a monopile: one set of Morison's coefficients from HydroDyn's members."""

from typing import Any

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.turbine.importer.differences import Differences
from zetaload.turbine.importer.support import keywords
from zetaload.turbine.importer.support.hydrodyn import Strip, Water
from zetaload.turbine.importer.support.refusal import unsupported
from zetaload.turbine.importer.support.subdyn import CLOSE
from zetaload.turbine.monopile import PileSections

_SLICES = 40
_STRETCHING = {0: "none", 1: "vertical", 2: "vertical", 3: "wheeler"}
_COEFFICIENTS = ("drag_coefficient", "added_mass_coefficient", "pressure_coefficient")


def read_pile_water(water: Water | None, sections: PileSections, differences: Differences) -> dict[str, Any]:
    """The keys of Monopile that describe the water in and around it."""
    if water is None:
        differences.add("a run without HydroDyn: the sea acts all the same, with Cd, Ca and Cp of 1", "CompHydro 0")
        return {"flooded": False}
    if water.potential_flow:
        raise unsupported(water.hydrodyn, "potential flow around a pile (PotMod)", "give Morison's coefficients")
    heights = sections.height[0] * (np.arange(_SLICES) + 0.5) / _SLICES
    strips = _strips_at(water, heights)
    coefficients = _coefficients(water, strips, heights, sections, differences)
    keys = dict(zip(_COEFFICIENTS, coefficients, strict=True)) | {
        "flooded": _is_flooded(water, strips, heights, sections, differences),
        "maccamy_fuchs": strips[0].maccamy_fuchs,
        "stretching": _STRETCHING.get(int(water.sea.number("WaveStMod", 0)), "none"),
        "water_density": water.density,
    }
    if len({strip.maccamy_fuchs for strip in strips}) > 1:
        differences.add("MacCamy-Fuchs on some members only: all follow the member at the surface", "MCF")
    differences.apply(water.sea, keywords.PILE_STRETCHING)
    _list_added_loads(water, differences)
    water.account(differences)
    return keys


def _strips_at(water: Water, heights: Floats) -> list[Strip]:
    """The member at each height."""
    strips = water.strips()
    for strip in strips:
        if np.abs(strip.ends[:, :2]).max() > CLOSE:
            raise unsupported(strip.row, "a member off the pile's axis")
    found = [[one for one in strips if min(one.ends[:, 2]) <= height < max(one.ends[:, 2])] for height in heights]
    if any(len(members) != 1 for members in found):
        what = "members that overlap or leave a gap between the mudline and still water"
        raise unsupported(water.hydrodyn, what, f"run them end to end from {-water.depth:g} m upwards")
    return [members[0] for members in found]


def _coefficients(
    water: Water, strips: list[Strip], heights: Floats, sections: PileSections, differences: Differences
) -> list[float]:
    """Cd, Ca and Cp on the tube's diameter, such that a uniform flow gives the deck's moment at the mudline."""
    growth, tube = water.marine_growth(heights), np.interp(heights, sections.height, sections.diameter)
    slices = list(zip(strips, heights, strict=True))
    bare = np.array([strip.along(strip.diameter, height) for strip, height in slices])
    table = np.transpose([strip.coefficients_at(height) for strip, height in slices])
    stated, powers = np.where(growth > 0, table[1::2], table[::2]), np.array([[1], [2], [2]])
    for is_found, cause in (
        (np.ptp(table[::2], axis=1).any(), "MCoefMod"),
        (not np.allclose(bare, tube, rtol=0.002), "PropD unlike XsecD"),
        (growth.any(), "NMGDepths"),
    ):
        if is_found:
            differences.add("coefficients and wetted diameters by depth: means of equal mudline moment stand in", cause)
    if growth.any():
        differences.add("the mass of marine growth", "NMGDepths")
    elif water.hydrodyn.rows("NMGDepths"):
        differences.add("marine growth, of which none lies under water, where MGDpth is below 0", "NMGDepths")
    lever = heights - sections.height[0]
    return [round(float(mean), 4) for mean in (stated * (bare + 2 * growth) ** powers) @ lever / (tube**powers @ lever)]


def _is_flooded(
    water: Water, strips: list[Strip], heights: Floats, sections: PileSections, differences: Differences
) -> bool:
    """Whether the deck's filling is nearer to sea water up to still water than to none."""
    fills = [strip.fill for strip in strips]
    densities = [fill.density if fill and z < fill.level else 0 for fill, z in zip(fills, heights, strict=True)]
    bores = [strip.along(strip.diameter - 2 * strip.thickness, z) for strip, z in zip(strips, heights, strict=True)]
    tube = np.interp(heights, sections.height, sections.diameter - 2 * sections.thickness)
    share = float(np.square(bores) @ densities) / water.density / max(float(tube @ tube), CLOSE)
    if abs(share - (share > 0.5)) > 0.02 or any(fill.level > CLOSE for fill in fills if fill):
        state = "full of sea water up to still water" if share > 0.5 else "empty"
        differences.add(f"the level, width or density of the pile's filling: it is {state}", "NFillGroups")
    return share > 0.5


def _list_added_loads(water: Water, differences: Differences) -> None:
    added = {keyword: water.matrix(keyword) for keyword in ("AddCLin", "AddBLin", "AddBQuad")}
    added["AddBLin"][2, 2] = 0  # decks damp the pile's heave only to keep OpenFAST's integration stable
    for keyword, values in (added | {"AddF0": water.preload()}).items():
        if values.any():
            differences.add("added loads, stiffness and damping on the pile", keyword)
