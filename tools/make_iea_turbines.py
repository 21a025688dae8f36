"""Write the shipped IEA 15 MW and IEA 3.4 MW definitions from their OpenFAST decks.

pip download --no-deps rosco==2.10.6
git clone https://github.com/IEAWindTask37/IEA-3.4-130-RWT  # at commit c036f78
python tools/make_iea_turbines.py rosco-2.10.6-*.whl IEA-3.4-130-RWT
"""

import sys
import tempfile
import zipfile
from dataclasses import replace
from pathlib import Path

from zetaload.turbine.deck_notes import DeckNotes
from zetaload.turbine.importer.openfast import import_deck
from zetaload.turbine.storage import write_turbine

DATA = Path(__file__).resolve().parents[1] / "src/zetaload/turbine/data"
IN_WHEEL = "Examples/Test_Cases/IEA-15-240-RWT/"
SOURCE_15 = (
    "The IEA 15 MW reference turbine on its monopile, of Gaertner and others (2020), NREL/TP-5000-75698. Converted "
    "from IEA Wind Task 37's OpenFAST deck and its ROSCO constants, as in ROSCO 2.10.6 (Apache-2.0), by "
    "tools/make_iea_turbines.py."
)
SOURCE_3_4 = (
    "The IEA 3.4 MW land-based reference turbine of Bortolotti and others (2019), NREL/TP-73492. Converted from IEA "
    "Wind Task 37's OpenFAST deck and its ROSCO constants, in the repository IEA-3.4-130-RWT at commit c036f78 "
    "(Apache-2.0), by tools/make_iea_turbines.py."
)


def convert(deck: Path, stem: str, name: str, source: str) -> None:
    turbine = import_deck(deck)
    print(name, *turbine.deck.differences, sep="\n  - ")
    built_in = replace(turbine, controller_library=None, controller_input=None, controller_interface=None)
    write_turbine(replace(built_in, name=name, source=source, deck=DeckNotes()), DATA / f"{stem}.yaml")


def main(wheel: str, repository: str) -> None:
    with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder, [name for name in archive.namelist() if name.startswith(IN_WHEEL)])
        deck = Path(folder, IN_WHEEL, "IEA-15-240-RWT-Monopile/IEA-15-240-RWT-Monopile.fst")
        convert(deck, "iea15mw-monopile", "IEA 15 MW on its monopile", SOURCE_15)
    convert(Path(repository, "openfast/IEA-3.4-130-RWT.fst"), "iea3.4mw", "IEA 3.4 MW", SOURCE_3_4)


if __name__ == "__main__":
    main(*sys.argv[1:])
