import re

import pytest
from decks import copy_deck

from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.turbine.importer.differences import Differences
from zetaload.turbine.importer.support.choice import read_support


class Offshore:
    """A copy of a deck, whose support alone is read: the rotor takes far longer."""

    def __init__(self, folder):
        self.folder = folder

    def __truediv__(self, name):
        return self.folder / name

    def set_rows(self, name, count_keyword, *rows):
        """Replace the rows of the first table with this count."""
        lines = (self / name).read_text().split("\n")
        place = next(number for number, line in enumerate(lines) if re.match(rf"\s*\d+\s+{count_keyword}\s", line))
        old = int(lines[place].split()[0])
        lines[place : place + 3 + old] = [f"{len(rows)} {count_keyword} - rows", *lines[place + 1 : place + 3], *rows]
        (self / name).write_text("\n".join(lines))

    def substitute(self, name, pattern, new):
        text, count = re.subn(pattern, new, (self / name).read_text(), flags=re.MULTILINE)
        assert count
        (self / name).write_text(text)

    def read(self, *, fixed_base=False):
        """The monopile or floater, or None, and the differences as one text."""
        main, differences = DeckFile(self / "Main.fst"), Differences()
        support = read_support(main, main.linked("EDFile"), differences, fixed_base=fixed_base)
        return next(iter(support.values()), None), "\n".join(differences.lines())


@pytest.fixture
def pile(shared, tmp_path):
    """The IEA 15 MW's monopile: 10 m wide, from -30 to 15 m."""
    return Offshore(copy_deck(shared / "openfast/monopile/deck", tmp_path / "pile", without="Airfoils"))


@pytest.fixture
def semi(shared, tmp_path):
    """The OC4 semisubmersible."""
    return Offshore(copy_deck(shared / "openfast/decks/oc4", tmp_path / "semi", without="Airfoils"))
