"""The blade's stations, the tower's outline and the aerodynamic switches, from AeroDyn's files."""

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.core.errors import InputError
from zetaload.turbine.deck_notes import STANDARD_AIR_DENSITY, Effect
from zetaload.turbine.definition import Airfoil, BladeStations, TowerOutline
from zetaload.turbine.importer import keywords
from zetaload.turbine.importer.airfoils import has_zeroed_constants, read_airfoil
from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.turbine.importer.differences import Differences

_SWITCHED_OFF_BY: dict[Effect, dict[str, tuple[int, ...]]] = {
    "tip_loss": {"TipLoss": (0,)},
    "hub_loss": {"HubLoss": (0,)},
    "tangential_induction": {"TanInd": (0,)},
    "dynamic_inflow": {"WakeMod": (1,), "DBEMT_Mod": (-1, 0)},
    "skewed_wake": {"SkewMod": (0, 1), "Skew_Mod": (-1, 0), "SkewRedistr_Mod": (0,)},
    "unsteady_airfoil": {"AFAeroMod": (1,), "UA_Mod": (0,)},
    "pitching_moment": {"UseBlCm": (0,)},
    "tower_influence": {"TwrPotent": (0,)},
    "tower_drag": {"TwrAero": (0,)},
}
"""The keywords without an underscore beside one with it are those of OpenFAST 3 and earlier."""
_OF_MOMENTUM = ("tip_loss", "hub_loss", "tangential_induction", "dynamic_inflow", "skewed_wake")


def effects_switched_off(aerodyn: DeckFile, differences: Differences) -> tuple[Effect, ...]:
    """The built-in solver's effects that the deck goes without."""
    uses_momentum, without = aerodyn.number("Wake_Mod", aerodyn.number("WakeMod", 1)) in (1, 2), []
    for effect, switches in _SWITCHED_OFF_BY.items():
        causes = [aerodyn.cite(key) for key, off in switches.items() if aerodyn.number(key, np.nan) in off]
        if causes and effect in _OF_MOMENTUM and not uses_momentum:
            differences.add("switches that the deck's wake model does not use: a run has these effects on", *causes)
        elif causes:
            differences.add(f"{effect} switched off: a run has it on, unless you set it", *causes)
            without.append(effect)
    if uses_momentum and "dynamic_inflow" not in without:
        differences.apply(aerodyn, *keywords.DYNAMIC_INFLOW)
    if "unsteady_airfoil" not in without:
        differences.apply(aerodyn, *keywords.UNSTEADY_AIRFOIL)
    return tuple(without)


def unusual_air_density(main: DeckFile, aerodyn: DeckFile, differences: Differences) -> float | None:
    """The deck's density in kg/m3, unless it is the standard one. AeroDyn's own value overrides the main file's."""
    file = aerodyn if aerodyn.is_set("AirDens") else main
    density = file.number("AirDens", STANDARD_AIR_DENSITY)
    if np.isclose(density, STANDARD_AIR_DENSITY, rtol=1e-3):
        return None
    differences.add(f"the air density: a run has {STANDARD_AIR_DENSITY} kg/m3, unless you set it", file.cite("AirDens"))
    return density


def read_outline(aerodyn: DeckFile, base: float, top: float) -> TowerOutline:
    """A deck without tower nodes gives a tower of no diameter, from `base` to `top` in metres."""
    if aerodyn.number("NumTwrNds") < 1:
        return TowerOutline(np.array([base, top]), np.zeros(2), np.zeros(2))
    return aerodyn.build(TowerOutline, *aerodyn.table("NumTwrNds", "TwrElev", "TwrDiam", "TwrCd"))


def read_stations(aerodyn: DeckFile, differences: Differences) -> tuple[BladeStations, tuple[Airfoil, ...]]:
    """The first blade's stations, and the airfoils that they use."""
    file = aerodyn.linked("ADBlFile(1)")
    columns = file.table("NumBlNds", "BlSpn", "BlChord", "BlTwist", "BlAFID", "BlCrvAC", "BlSwpAC", "BlCrvAng")
    differences.account_for(file, keywords.ALL_READ)
    span, chord, twist, file_numbers, *shape = columns
    if (file_numbers % 1).any() or file_numbers.min() < 1 or file_numbers.max() > aerodyn.number("NumAFfiles"):
        raise InputError(f"{file.path}: the column BlAFID must hold whole numbers from 1 to AeroDyn's NumAFfiles.")
    used, positions = np.unique(file_numbers, return_inverse=True)
    stations = file.build(BladeStations, span, chord, twist, positions.astype(float) + 1, *shape)
    return stations, _read_airfoils(aerodyn, used, differences)


def _read_airfoils(aerodyn: DeckFile, numbers: Floats, differences: Differences) -> tuple[Airfoil, ...]:
    files = [aerodyn.linked("AFNames", lines_below=int(number) - 1) for number in numbers]
    airfoils = tuple(read_airfoil(file, aerodyn, differences) for file in files)
    lifting = [file for file, airfoil in zip(files, airfoils, strict=True) if airfoil.polar.lift.max() > 0.1]
    if zeroed := sum(map(has_zeroed_constants, lifting)):
        difference = f"zeros for the stall constants of {zeroed} of {len(lifting)} airfoils: these are steady"
        differences.add(difference, "C_nalpha 0")
    return airfoils
