"""Assemble a turbine from the files that an OpenFAST main file (.fst) names."""

import filecmp
from pathlib import Path

from zetaload.core.errors import InputError
from zetaload.turbine.controller import Controller
from zetaload.turbine.deck_notes import DeckNotes
from zetaload.turbine.definition import Turbine
from zetaload.turbine.importer import keywords
from zetaload.turbine.importer.aerodyn import effects_switched_off, read_outline, read_stations, unusual_air_density
from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.turbine.importer.differences import Differences, Rule, near
from zetaload.turbine.importer.elastodyn import read_drivetrain, read_nacelle, read_rotor, read_tower
from zetaload.turbine.importer.servodyn import read_control
from zetaload.turbine.importer.support.choice import read_support

_UNEQUAL_BLADES = "unequal blades: all three follow the first"


def import_deck(path: str | Path, controller: Controller | None = None, *, fixed_base: bool = False) -> Turbine:
    """Read a deck of FAST 8 or OpenFAST.

    Parameters
    ----------
    path
        The deck's main file.
    controller
        Constants for the built-in controller. Without them the deck's library runs, or else its ROSCO file gives them.
    fixed_base
        Clamp the tower at its base, and leave out the deck's monopile or floater.

    Returns
    -------
    Turbine
        Its `deck` holds all that the deck asks for and a run of the built-in solver does not have.
    """
    main, differences = DeckFile(Path(path)), Differences()
    elastodyn, aerodyn, servodyn = _open_modules(main)
    air_density, without = unusual_air_density(main, aerodyn, differences), effects_switched_off(aerodyn, differences)
    stations, airfoils = read_stations(aerodyn, differences)
    outline = read_outline(aerodyn, elastodyn.number("TowerBsHt"), elastodyn.number("TowerHt"))
    rotor, tower = read_rotor(elastodyn, stations, differences), read_tower(elastodyn, outline, differences)
    nacelle = read_nacelle(elastodyn)
    drivetrain = read_drivetrain(elastodyn, _generator_efficiency(servodyn, differences))
    _compare_blades(elastodyn, aerodyn, differences)
    support = read_support(main, elastodyn, differences, fixed_base=fixed_base)
    differences.account_for(main, keywords.MAIN)
    differences.account_for(elastodyn, keywords.ELASTODYN)
    differences.account_for(aerodyn, keywords.AERODYN)
    control = read_control(main, servodyn, rotor, drivetrain, controller, differences)
    parts = control.pop("controller"), drivetrain, nacelle, tower, rotor, airfoils
    source = f"Imported from the OpenFAST deck {main.path.name}."
    notes = DeckNotes(air_density, without, differences.lines())
    return elastodyn.build(Turbine, main.path.stem, *parts, source=source, deck=notes, **support, **control)


def _open_modules(main: DeckFile) -> tuple[DeckFile, DeckFile, DeckFile | None]:
    """The files of ElastoDyn, AeroDyn and ServoDyn. A deck that runs without ServoDyn need not have its file."""
    if not main.has("EDFile"):
        raise InputError(f"{main.path} names no EDFile, so it is not the main file (.fst) of FAST 8 or OpenFAST.")
    if main.number("CompElast", 1) == 3:
        raise InputError(f"{main.path} uses Simplified ElastoDyn (CompElast 3), which has no blades; give ElastoDyn's.")
    elastodyn = main.linked("EDFile")
    _refuse_other_designs(main, elastodyn)
    aerodyn = _optional_module(main, "CompAero", 2, "AeroFile")
    if aerodyn is None or (main.number("CompAero") != 2 and not aerodyn.has("AFNames")):
        raise InputError(
            f"{main.path} has {main.cite('CompAero')}, and no file of AeroDyn 15 or later. Those of AeroDyn 14 and "
            "AeroDisk are not read; convert the deck, and set CompAero to 2."
        )
    return elastodyn, aerodyn, _optional_module(main, "CompServo", 1, "ServoFile")


def _optional_module(main: DeckFile, switch: str, on: int, keyword: str) -> DeckFile | None:
    try:
        return main.linked(keyword)
    except InputError:
        if main.number(switch) == on:
            raise
        return None


def _refuse_other_designs(main: DeckFile, elastodyn: DeckFile) -> None:
    for file, keyword, is_other, design in (
        (main, "NRotors", main.number("NRotors", 1) != 1, "several rotors"),
        (main, "MHK", main.number("MHK", 0) != 0, "a water turbine"),
        (elastodyn, "NumBl", elastodyn.number("NumBl") != 3, "another number of blades"),
        (elastodyn, "OverHang", elastodyn.number("OverHang") >= 0, "a rotor that is not upwind of the tower"),
    ):
        if is_other:
            raise InputError(
                f"{file.path} has {design} ({file.cite(keyword)}); a turbine file holds a three-bladed upwind wind "
                "turbine only."
            )


def _generator_efficiency(servodyn: DeckFile | None, differences: Differences) -> float:
    if servodyn is None:
        differences.add("the generator's losses, for want of a ServoDyn file: its efficiency is taken as 1")
        return 1.0
    return servodyn.number("GenEff") / 100


def _compare_blades(elastodyn: DeckFile, aerodyn: DeckFile, differences: Differences) -> None:
    differences.apply(elastodyn, Rule("PreCone?", near(elastodyn.number("PreCone(1)"), 1e-6), _UNEQUAL_BLADES))
    for file, name in ((elastodyn, "BldFile"), (aerodyn, "ADBlFile")):
        for keyword in file.matching(f"{name}?"):
            if not filecmp.cmp(file.linked_path(f"{name}(1)"), file.linked_path(keyword), shallow=False):
                differences.add(_UNEQUAL_BLADES, keyword)
