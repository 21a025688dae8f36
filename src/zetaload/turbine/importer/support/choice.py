"""Which support a deck has, from the modules that its main file switches on."""

from zetaload.core.errors import InputError
from zetaload.turbine.floater import Floater
from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.turbine.importer.differences import OFF, ON, Differences, Rule
from zetaload.turbine.importer.keywords import LOCKED
from zetaload.turbine.importer.support.floater import read_floater
from zetaload.turbine.importer.support.monopile import read_monopile
from zetaload.turbine.importer.support.refusal import unsupported
from zetaload.turbine.monopile import Monopile

_MOORDYN = 3
_MODULES = "CompHydro CompSub CompMooring CompSoil"
_FIXED_BASE = "what lies below the tower: its base is fixed"


def read_support(
    main: DeckFile, elastodyn: DeckFile, differences: Differences, *, fixed_base: bool
) -> dict[str, Monopile | Floater]:
    """The turbine's key `monopile` or `floater`, or neither if the deck or `fixed_base` clamps the tower's base."""
    has_modules = any(map(main.number, main.matching(_MODULES)))
    if fixed_base or not has_modules or not any(map(elastodyn.flag, elastodyn.matching("Ptfm*DOF"))):
        differences.apply(main, Rule(_MODULES, OFF, _FIXED_BASE))
        differences.apply(elastodyn, Rule("Ptfm*DOF PtfmHeave PtfmRoll PtfmPitch PtfmYaw", OFF, _FIXED_BASE))
        return {}
    differences.apply(elastodyn, Rule("Ptfm*DOF", ON, LOCKED))
    try:
        return _read_moving_support(main, elastodyn, differences)
    except InputError as error:
        raise InputError(f"{error} To clamp the tower at its base instead, add --fixed-base.") from None


def _read_moving_support(
    main: DeckFile, elastodyn: DeckFile, differences: Differences
) -> dict[str, Monopile | Floater]:
    structure, mooring = main.number("CompSub", 0), main.number("CompMooring", 0)
    if main.number("CompSoil", 0):
        raise unsupported(main, "soil from SoilDyn (CompSoil)", "give its stiffness as SubDyn's SSI file")
    if structure > 1:
        raise unsupported(main, f"a support that is reduced to matrices ({main.cite('CompSub')})")
    if structure and mooring:
        raise unsupported(main, "a flexible structure on moorings (CompSub with CompMooring)")
    if structure:
        return {"monopile": read_monopile(main, elastodyn, differences)}
    if mooring != _MOORDYN or not main.number("CompHydro", 0):
        switches = ", ".join(map(main.cite, main.matching("CompHydro CompMooring")))
        raise unsupported(main, f"a floater without HydroDyn or MoorDyn ({switches})", "give its lines as MoorDyn's")
    return {"floater": read_floater(main, elastodyn, differences)}
