"""A user's deck: the files that belong to it, and private copies with some values changed.

openfast-io reads and writes the decks of its own version only, and drops what it does not know. Values are therefore
changed in place by keyword, and every other byte stays as the user wrote it.
"""

import math
import os
from functools import cached_property
from pathlib import Path

from zetaload.core.errors import InputError, warn
from zetaload.solver.openfast.channels import Channels
from zetaload.solver.openfast.edits import MAIN, Changes, Values, with_values
from zetaload.solver.openfast.sea import describe_own_sea, warn_of_one_sea
from zetaload.turbine.definition import Turbine
from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.turbine.named_files import beside, copy_files, linked_files, under

_SIZE_TOLERANCE = 0.005
_AERODYN = 2


class Deck:
    """The deck whose main file (.fst) is at an absolute `path`."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.main = DeckFile(path)

    @cached_property
    def files(self) -> dict[Path, Path]:
        """Every file that the deck names, however deeply, but for its wind. From its place in a copy, to the file."""
        return linked_files([self.path], unopened=[self._place("InflowFile")])

    @property
    def has_sea(self) -> bool:
        """Whether it runs SeaState, which can be given the campaign's sea."""
        return self.main.number("CompSeaSt", default=0) > 0

    @property
    def own_sea_file(self) -> str | None:
        """The keyword of the file that makes the deck's waves: SeaState's, or before OpenFAST 4 HydroDyn's."""
        if self.has_sea:
            return "SeaStFile"
        return "HydroFile" if self.main.number("CompHydro", 0) and not self.main.has("CompSeaSt") else None

    def keeps_own_sea(self, turbine: Turbine) -> bool:
        """Whether a case without waves meets the deck's. A floater meets still water instead, if SeaState runs."""
        return bool(self.own_sea_file) and not (turbine.floater and self.has_sea)

    def default_sea(self, turbine: Turbine) -> str:
        """In words, the sea of a case that is given no waves."""
        if self.own_sea_file and self.keeps_own_sea(turbine):
            return describe_own_sea(self.main.linked(self.own_sea_file))
        return "still water"

    def check(self, turbine: Turbine) -> None:
        """Refuse a deck that a campaign for `turbine` cannot run, and warn of settings that spoil its loads."""
        if self.main.number("NRotors", default=1) != 1:
            raise InputError(f"{self.path} has several rotors (NRotors); a campaign takes one.")
        for keyword in ("InflowFile", "EDFile"):
            self.main.linked_path(keyword, any_case=False)
        self._check_size(turbine)
        if self.main.number("CompAero") == _AERODYN:
            _warn_of_gust_lag(self.main.linked("AeroFile"), turbine.rotor_radius)
        if self.own_sea_file and self.keeps_own_sea(turbine):
            warn_of_one_sea(self.main.linked(self.own_sea_file))

    def check_channel(self, name: str) -> None:
        """Refuse the name of a channel that the runs will not give."""
        self._channels.check(name)

    def _check_size(self, turbine: Turbine) -> None:
        """The boxes and the initial state are made for `turbine`, so the deck must be of its size."""
        structure = self.main.linked("EDFile")
        radius = structure.number("TipRad")
        rise = structure.number("OverHang") * math.sin(math.radians(structure.number("ShftTilt")))
        hub = structure.number("TowerHt") + structure.number("Twr2Shft") + rise
        sizes = (radius, turbine.rotor_radius), (hub, turbine.hub_height)
        if not all(math.isclose(*pair, rel_tol=_SIZE_TOLERANCE) for pair in sizes):
            raise InputError(
                f"the deck has a rotor radius of {radius:g} m and a hub height of {hub:.4g} m, but `turbine` has "
                f"{turbine.rotor_radius:g} m and {turbine.hub_height:g} m. Make a turbine file from the deck with "
                "`zetaload import-turbine`, and name it under `turbine`."
            )

    def copy(self, folder: Path, changes: Changes) -> Path:
        """Copy the deck under `folder`, keeping the relative paths between its files. Returns the new main file."""
        copy_files(self.files, folder)
        main, links = under(folder, self.path), {}
        for keyword in changes.keys() - {MAIN}:
            copied = under(folder, self._place(keyword))
            _set_values(copied, changes[keyword], self.main.linked_path(keyword))
            links[keyword] = os.path.relpath(copied, main.parent)  # an absolute link would lead to the original
        _set_values(main, {**changes.get(MAIN, {}), **links}, self.path)
        return main

    def _place(self, keyword: str) -> Path:
        return beside(self.path, self.main.text(keyword).replace("\\", "/"))

    @cached_property
    def _channels(self) -> Channels:
        return Channels(self.main)


def _warn_of_gust_lag(aerodyn: DeckFile, radius: float) -> None:
    """DBEMT_Mod 1 and 2 take a difference across a step, but get one wind for both its ends."""
    dynamic = aerodyn.number("WakeMod") == 2 if aerodyn.has("WakeMod") else aerodyn.number("Wake_Mod", 1) == 1
    if dynamic and aerodyn.number("DBEMT_Mod", 0) in (1, 2):
        warn(
            f"{aerodyn.path.name} has {aerodyn.cite('DBEMT_Mod')}. OpenFAST 5.0.0 then lags a gust's share of the "
            "induction, which raises the NREL 5 MW's flapwise DEL by 4 to 7 % below rated wind. Use DBEMT_Mod 3 with "
            f"tau1_const = 1.1 R / ((1 - 1.3 a) U): {1.1 * radius / ((1 - 1.3 * 0.3) * 8):.0f} s for this rotor at "
            "U = 8 m/s and an induction of a = 0.3."
        )


def _set_values(path: Path, values: Values, original: Path) -> None:
    path.write_bytes(os.fsencode(with_values(os.fsdecode(path.read_bytes()), values, original)))
