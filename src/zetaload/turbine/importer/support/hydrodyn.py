"""The water, and the members on which it acts, from the files of HydroDyn and SeaState.

OpenFAST reads the tables by position and skips their headers, and so does this module.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.core.errors import InputError
from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.turbine.importer.deck_line import FLAGS, Line, RowsById
from zetaload.turbine.importer.differences import Differences
from zetaload.turbine.importer.support import keywords
from zetaload.turbine.importer.support.refusal import unsupported

_THICKEST_GROWTH = 1.0  # m
_MODEL_COLUMN = {7: 6, 8: 6, 10: 8}
"""The column of MCoefMod by that of PropPot: up to OpenFAST 3, with MHstLMod, and with MSecGeom and MSpinOrient."""


class Fill(NamedTuple):
    """The water in a member: the height of its surface in metres, and its density in kg/m3."""

    level: float
    density: float


@dataclass(frozen=True)
class Strip:
    """One of HydroDyn's round members. Lengths are in metres, and arrays are over its two ends first."""

    row: Line
    joints: tuple[Line, ...]
    ends: Floats
    diameter: Floats
    thickness: Floats
    in_potential_flow: bool
    """Whether the WAMIT files hold its buoyancy, added mass and wave force, which leaves it only drag."""
    coefficient_heights: Floats
    """Rising heights, with a row of `coefficients` each."""
    coefficients: Floats
    """Over (height, 6): Cd, Ca and Cp, each for the clean member and then under marine growth."""
    maccamy_fuchs: bool
    fill: Fill | None

    def along(self, values: Floats, heights: Floats) -> Floats:
        """Values that are given at the two ends, at these heights."""
        order = np.argsort(self.ends[:, 2])
        return np.asarray(np.interp(heights, self.ends[order, 2], values[order]))

    def coefficients_at(self, heights: Floats) -> Floats:
        """Over (6, height)."""
        return np.array([np.interp(heights, self.coefficient_heights, column) for column in self.coefficients.T])


class Water:
    """HydroDyn's file, and `sea`, the file with the waves: SeaState's, or before OpenFAST 4 HydroDyn's own."""

    def __init__(self, main: DeckFile) -> None:
        self.main, self.hydrodyn = main, main.linked("HydroFile")
        self.sea = main.linked("SeaStFile") if main.has("SeaStFile") else self.hydrodyn
        self.depth, self.density = self._setting("WtrDpth"), self._setting("WtrDens")

    def strips(self) -> list[Strip]:
        """All of HydroDyn's members."""
        joints = RowsById(self.hydrodyn.rows("NJoints"), "joint")
        sections, fills = RowsById(self._round_rows("NPropSets"), "property set"), self._fills()
        return [self._strip(row, joints, sections, fills) for row in self.hydrodyn.rows("NMembers")]

    @property
    def potential_flow(self) -> float:
        """PotMod, which early versions have as the flag HasWAMIT."""
        return self.hydrodyn.number("PotMod", self.hydrodyn.number("HasWAMIT", 0))

    def marine_growth(self, heights: Floats) -> Floats:
        """Its thickness in metres at these heights. There is none beyond the depths of its table."""
        if not (rows := sorted(row.at(0, 1) for row in self.hydrodyn.rows("NMGDepths"))):
            return np.zeros_like(heights)
        levels, thickness = np.transpose(rows)
        if thickness.max() > _THICKEST_GROWTH:
            raise InputError(f"{self.hydrodyn.path} has marine growth of {thickness.max():g} m; give MGThck in metres.")
        return np.asarray(np.interp(heights, levels, thickness, left=0, right=0))

    def matrix(self, keyword: str) -> Floats:
        """AddCLin, AddBLin or AddBQuad, over (6, 6)."""
        return np.array([row.at(*range(6)) for row in self.hydrodyn.rows_under(keyword, 6)])

    def preload(self) -> Floats:
        """AddF0, which early versions have as a row and later ones as a column."""
        if len(values := self.hydrodyn.numbers("AddF0")) == 1:
            values = [row.at(0)[0] for row in self.hydrodyn.rows_under("AddF0", 6)]
        return np.array(values)

    def account(self, differences: Differences) -> None:
        """List what is left of both files, once their values have been read."""
        if not self.sea.is_set("MSL2SWL"):
            differences.apply(self.main, keywords.STILL_WATER)
        differences.account_for(self.hydrodyn, keywords.HYDRODYN)
        if self.sea is not self.hydrodyn:
            differences.account_for(self.sea, keywords.SEASTATE)

    def _setting(self, keyword: str) -> float:
        return (self.sea if self.sea.is_set(keyword) else self.main).number(keyword)

    def _round_rows(self, count_keyword: str) -> list[Line]:
        """Since there are rectangular members too, the counts of the round members' tables end in Cyl."""
        renamed = f"{count_keyword}Cyl"
        return self.hydrodyn.rows(renamed if self.hydrodyn.has(renamed) else count_keyword)

    def _fills(self) -> dict[str, Fill]:
        fills: dict[str, Fill] = {}
        for row in self.hydrodyn.rows("NFillGroups"):
            count = max(int(row.at(0)[0]), 0)
            is_sea_water = row.cell(count + 2).lower() == "default"
            fill = Fill(row.at(count + 1)[0], self.density if is_sea_water else row.at(count + 2)[0])
            fills |= dict.fromkeys(row.cells[1 : count + 1], fill)
        return fills

    def _strip(self, row: Line, joints: RowsById, sections: RowsById, fills: dict[str, Fill]) -> Strip:
        last = len(row.numbers)
        if last not in _MODEL_COLUMN or (flag := FLAGS.get(row.cell(last).lower().strip("."))) is None:
            raise InputError(f"{row.path}: line {row.number} is no member; give 7, 8 or 10 numbers, then PropPot.")
        if last == max(_MODEL_COLUMN) and row.at(5) != [1]:
            raise unsupported(row, "a member that is not round (MSecGeom)")
        end_joints = tuple(joints.named_in(row, column) for column in (1, 2))
        ends = np.array([joint.at(1, 2, 3) for joint in end_joints])
        if np.allclose(*ends):
            raise InputError(f"{row.path}: line {row.number} has a member of no length; give it two different joints.")
        diameter, thickness = np.transpose([sections.named_in(row, column).at(1, 2) for column in (3, 4)])
        heights, table = zip(*sorted(self._coefficients(row, ends[:, 2])), strict=True)
        shape = end_joints, ends, diameter, thickness
        # MCF stands in place of Cp, which HydroDyn then takes as 1.
        coefficients = np.array(heights), np.nan_to_num(np.array(table), nan=1.0), bool(np.isnan(table).any())
        return Strip(row, *shape, flag, *coefficients, fills.get(row.cell(0)))

    def _coefficients(self, member: Line, heights: Floats) -> list[tuple[float, list[float]]]:
        """Heights with their six coefficients, by the member's model: simple, by depth, or its own."""
        [model] = member.at(_MODEL_COLUMN[len(member.numbers)])
        if model == 1:
            return [(0.0, _with_mcf(self.hydrodyn.rows_under("SimplCd", 1)[0], range(6)))]
        if model == 2 and (rows := self._round_rows("NCoefDpth")):
            return [(row.at(0)[0], _with_mcf(row, range(1, 7))) for row in rows]
        if model == 3:
            row = RowsById(self._round_rows("NCoefMembers"), "coefficients of member").named_in(member, 0)
            return [(height, _with_mcf(row, range(1 + end, 13, 2))) for end, height in enumerate(heights)]
        raise InputError(f"{member.path}: line {member.number} has MCoefMod {model:g}, for which there is no table.")


def _with_mcf(row: Line, columns: range) -> list[float]:
    """The row's numbers, with NaN where it asks for the correction of MacCamy and Fuchs."""
    return [np.nan if row.cell(column).upper() == "MCF" else row.at(column)[0] for column in columns]
