"""A floater from ElastoDyn's platform, HydroDyn's potential flow and members, and MoorDyn's lines."""

import math
from dataclasses import replace

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.core.constants import GRAVITY
from zetaload.core.errors import InputError
from zetaload.turbine.floater import Floater, Rows
from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.turbine.importer.differences import OFF, Differences, Rule
from zetaload.turbine.importer.support import keywords
from zetaload.turbine.importer.support.hull import Body, ballast, drag_members, heave_plates, joined
from zetaload.turbine.importer.support.hydrodyn import Strip, Water
from zetaload.turbine.importer.support.moordyn import horizontal_stiffness, read_lines
from zetaload.turbine.importer.support.refusal import unsupported
from zetaload.turbine.wamit import read_wamit

_PRODUCTS = "the platform's products of inertia"
_TRANSIENTS = np.arange(60, 601, 60)  # s


def read_floater(main: DeckFile, elastodyn: DeckFile, differences: Differences) -> Floater:
    """The rigid platform with its ballast. Its `wamit` is the absolute path of the deck's files."""
    water = Water(main)
    hydrodyn, strips = water.hydrodyn, water.strips()
    _refuse_other_hulls(water, strips)
    fillings = [disc for strip in strips for disc in ballast(strip)]
    body = _platform(elastodyn, fillings, differences)
    volume, centre_of_buoyancy = _buoyancy(water, differences)
    floater = hydrodyn.build(
        Floater,
        water_depth=water.depth,
        mass=float(body.mass),
        centre_of_mass=tuple((body.centre.round(4) + 0.0).tolist()),
        inertia=tuple(np.diag(body.inertia).tolist()),
        displaced_volume=volume,
        wamit=str((hydrodyn.path.parent / hydrodyn.text("PotFile").replace("\\", "/")).absolute()),
        transient=0.0,
        lines=read_lines(main.linked("MooringFile"), water, differences),
        members=drag_members(hydrodyn, strips),
        heave_plates=heave_plates(hydrodyn, strips, differences),
        centre_of_buoyancy=centre_of_buoyancy,
        wamit_length=hydrodyn.number("WAMITULEN"),
        water_density=water.density,
        added_stiffness=_rows(_added_stiffness(water, fillings)),
        linear_damping=_rows(water.matrix("AddBLin")),
        quadratic_damping=_rows(water.matrix("AddBQuad")),
    )
    _list_what_is_left(water, strips, differences)
    return replace(floater, transient=_transient(floater))


def _refuse_other_hulls(water: Water, strips: list[Strip]) -> None:
    hydrodyn = water.hydrodyn
    if water.potential_flow != 1:
        raise unsupported(hydrodyn, "a hull without WAMIT's files (PotMod)", "compute them, as with Capytaine")
    if hydrodyn.number("NBody", 1) != 1 or hydrodyn.number("NAddDOF", 0):
        raise unsupported(hydrodyn, "several bodies, or a flexible one (NBody, NAddDOF)")
    if moved := [key for key in hydrodyn.matching("PtfmRef?t PtfmRefztRot") if hydrodyn.number(key)]:
        raise unsupported(hydrodyn, f"WAMIT's files about another point or heading ({hydrodyn.cite(moved[0])})")
    for strip in strips:
        if not strip.in_potential_flow and strip.ends[:, 2].min() < 0:
            raise unsupported(strip.row, "a wetted member that is not part of WAMIT's hull (PropPot False)")


def _platform(elastodyn: DeckFile, fillings: list[Body], differences: Differences) -> Body:
    """ElastoDyn's platform together with the ballast in HydroDyn's members."""
    centre = np.array([elastodyn.number(f"PtfmCM{axis}t") for axis in "xyz"])
    inertia = np.diag([elastodyn.number(f"Ptfm{axis}Iner") for axis in "RPY"])
    if not (mass := elastodyn.number("PtfmMass")) > 0:
        raise InputError(f"{elastodyn.path} has {elastodyn.cite('PtfmMass')}; give the floater's mass.")
    body = joined([Body(mass, centre, inertia), *fillings])
    differences.apply(elastodyn, Rule("Ptfm??Iner", OFF, _PRODUCTS))
    if np.abs(np.triu(body.inertia, 1)).max() > 0.001 * np.diag(body.inertia).min():
        differences.add(_PRODUCTS, "NFillGroups")
    return body


def _buoyancy(water: Water, differences: Differences) -> tuple[float, tuple[float, ...]]:
    """The displaced volume in m3 and its centre's x and y, which also carry the constant load of AddF0."""
    volume, x, y = map(water.hydrodyn.number, ("PtfmVol0", "PtfmCOBxt", "PtfmCOByt"))
    surge, sway, heave, roll, pitch, yaw = (water.preload() / (water.density * GRAVITY)).tolist()
    if surge or sway or yaw:
        differences.add("a constant load in surge, sway or yaw", "AddF0")
    if (whole := volume + heave) <= 0:
        raise InputError(f"{water.hydrodyn.path} has {water.hydrodyn.cite('PtfmVol0')}; give the displaced volume.")
    return whole, ((volume * x - pitch) / whole, (volume * y + roll) / whole)


def _added_stiffness(water: Water, fillings: list[Body]) -> Floats:
    """AddCLin, less what it holds of the ballast's weight.

    Before HydroDyn had NBody, that weight did not turn with the platform, so decks put its righting moment of -m g z
    per radian into AddCLin. Here the ballast is a part of the platform's mass, and must not right it twice.
    """
    stiffness = water.matrix("AddCLin")
    if not water.hydrodyn.has("NBody"):
        stiffness[[3, 4], [3, 4]] += GRAVITY * sum(disc.mass * disc.centre[2] for disc in fillings)
    return stiffness


def _rows(matrix: Floats) -> Rows:
    return tuple(map(tuple, matrix.tolist())) if matrix.any() else ()


def _list_what_is_left(water: Water, strips: list[Strip], differences: Differences) -> None:
    if water.hydrodyn.rows("NMGDepths"):
        differences.add("marine growth", "NMGDepths")
    for strip in strips:
        if np.ptp(strip.diameter) and strip.ends[:, 2].min() < 0:
            differences.add("tapers: each has its mean diameter, and no axial drag", f"member {strip.row.cell(0)}")
    differences.apply(water.hydrodyn, *keywords.FLOATER)
    differences.apply(water.sea, keywords.FLOATER_STRETCHING)
    water.account(differences)


def _transient(floater: Floater) -> float:
    """Two estimated periods of surge in seconds, rounded up to whole minutes, from one to ten."""
    mass = floater.mass + read_wamit(floater.wamit, floater.water_density, floater.wamit_length).added_mass[0, 0, 0]
    # Lines that are spread evenly give half of their stiffness in any one direction.
    stiffness = (
        sum(horizontal_stiffness(line, floater.water_depth, floater.water_density) for line in floater.lines) / 2
    )
    period = 2 * math.pi * math.sqrt(abs(mass) / stiffness)
    return float(_TRANSIENTS[np.searchsorted(_TRANSIENTS[:-1], 2 * period)])
