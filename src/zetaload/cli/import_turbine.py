"""`zetaload import-turbine`."""

import argparse

from zetaload.turbine.importer.openfast import import_deck
from zetaload.turbine.library import load_controller
from zetaload.turbine.storage import write_turbine


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("deck", metavar="DECK.fst", help="the main file of an OpenFAST 4 or 5 deck")
    parser.add_argument(
        "--controller",
        metavar="FILE",
        help="the controller's constants, or a turbine to take them from (default: the deck's ROSCO parameter file)",
    )
    parser.add_argument("-o", "--output", required=True, metavar="TURBINE.yaml")


def run(arguments: argparse.Namespace) -> None:
    controller = load_controller(arguments.controller) if arguments.controller else None
    turbine, left_out = import_deck(arguments.deck, controller)
    write_turbine(turbine, arguments.output)
    print(f"Wrote {arguments.output}: rotor radius {turbine.rotor_radius:g} m, hub height {turbine.hub_height:g} m.")
    if left_out:
        print("The built-in solver does not represent:", *left_out, sep="\n  - ")
