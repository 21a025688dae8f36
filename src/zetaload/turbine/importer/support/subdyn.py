"""SubDyn's structure as one upright tube, from its foot to the tower's base."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from zetaload.core.errors import InputError
from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.turbine.importer.deck_line import Line, RowsById
from zetaload.turbine.importer.support.refusal import unsupported

CLOSE = 0.01  # m, within which two places count as one


@dataclass(frozen=True)
class Segment:
    """A member of the pile, in SI units. Each pair holds the value at its lower end and that at its upper end."""

    heights: tuple[float, ...]
    diameter: tuple[float, ...]
    thickness: tuple[float, ...]
    youngs_modulus: float
    shear_modulus: float
    density: float

    @property
    def length(self) -> float:
        return self.heights[1] - self.heights[0]

    @property
    def area(self) -> float:
        """Of the wall, at half length."""
        return math.pi * sum(self.thickness) * (sum(self.diameter) - sum(self.thickness)) / 4

    def between(self, low: float, high: float) -> "Segment":
        """The part within these heights."""
        heights = max(low, self.heights[0]), min(high, self.heights[1])
        diameter, thickness = (np.interp(heights, self.heights, ends) for ends in (self.diameter, self.thickness))
        return replace(self, heights=heights, diameter=tuple(diameter), thickness=tuple(thickness))


class Pile:
    """SubDyn's file, with its members as `segments` from the foot upwards. Any other structure is refused."""

    def __init__(self, file: DeckFile) -> None:
        self.file, joints = file, file.rows("NJoints")
        for joint in joints:
            if math.hypot(*joint.at(1, 2)) > CLOSE:
                raise unsupported(joint, "a joint off the tower's axis, as in a jacket or a tripod")
            if len(joint.numbers) > 4 and joint.at(4) != [1]:
                raise unsupported(joint, "a joint that can turn (JointType)")
        self._joints = RowsById(joints, "joint")
        # The first such count is that of the round sections, whatever a version calls it.
        sections = RowsById(file.rows(next(iter(file.matching("NPropSets*")), "NPropSets")), "property set")
        members = (self._segment(row, sections) for row in file.rows("NMembers"))
        self.segments = sorted(members, key=lambda segment: segment.heights)
        if not self.segments or any(low.heights[1] != high.heights[0] for low, high in pairwise(self.segments)):
            raise unsupported(file, "members that do not follow each other end to end, as those of one tube do")
        self.foot, self.top = self.segments[0].heights[0], self.segments[-1].heights[1]
        if [self.height(row) for row in file.rows("NInterf")] != [self.top]:
            fix = f"list just its top joint, at {self.top:g} m, under NInterf"
            raise unsupported(file, "a tower that is not joined to the pile's top", fix)

    def height(self, row: Line, column: int = 0) -> float:
        """In metres, of the joint that a row names."""
        return self._joints.named_in(row, column).at(3)[0]

    def between(self, low: float, high: float) -> list[Segment]:
        """The segments, cut off at these heights."""
        return [part.between(low, high) for part in self.segments if part.heights[1] > low and part.heights[0] < high]

    def _segment(self, row: Line, sections: RowsById) -> Segment:
        # Before there were cables, the sixth column was COSMID, and a round member left it empty.
        if self.file.has("NCablePropSets") and row.cell(5).lower() not in ("1", "1c"):
            raise unsupported(row, f"a member that is no round beam (MType {row.cell(5)})")
        ends = sorted((self.height(row, end), *sections.named_in(row, end + 2).at(1, 2, 3, 4, 5)) for end in (1, 2))
        heights, youngs_modulus, shear_modulus, density, diameter, thickness = zip(*ends, strict=True)
        if heights[0] == heights[1] or min(*youngs_modulus, *shear_modulus, *diameter, *thickness) <= 0:
            raise InputError(f"{row.path}: line {row.number} needs a length, moduli, a diameter and a wall above 0.")
        return Segment(heights, diameter, thickness, youngs_modulus[0], shear_modulus[0], density[0])
