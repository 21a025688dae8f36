"""The stiffness of a pile on its supports, which turns all that lies below the mudline into springs there.

A joint has four motions, in this order: along x, leaning towards x, upwards, and about the vertical.
"""

import math
import re
from pathlib import Path

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.core.errors import InputError
from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.turbine.importer.deck_line import Line
from zetaload.turbine.importer.differences import OFF, Differences, Keywords, Rule, near
from zetaload.turbine.importer.support.refusal import unsupported
from zetaload.turbine.importer.support.subdyn import Pile, Segment
from zetaload.turbine.monopile import SoilSprings

AT_MUDLINE = 0.15  # m; decks put the foot a little below the seabed, so that HydroDyn leaves its end face dry

_SHEAR_COEFFICIENT = 0.53  # of a thin steel tube: 2 (1 + nu) / (4 + 3 nu)
_SOFTEST = 1e3  # N/m or N m/rad; less is the rounding of no stiffness at all
_UNLIKE = "soil that differs by direction: its fore-aft stiffness holds all round"
_SSI_NAME = re.compile(r"(?im)^[ \t]*(?:[-+.\d]\S*[ \t]+)?([KM](?:t?[xyz]){2})\b")
_SSI = Keywords(
    "Kxx Kxty Ktyty Kzz Ktztz",
    (
        Rule("M*", OFF, "the soil's mass"),
        Rule("Kxy K[xy]z Kxtx Kyty Kzt? Ktxty K[xy]tz Kt[xy]tz", OFF, _UNLIKE),
    ),
)


class Supports:
    """SubDyn's reaction joints: by height, the motions that each locks and the springs of its SSI file."""

    def __init__(self, pile: Pile, mudline: float, differences: Differences) -> None:
        self._pile, self._mudline = pile, mudline
        self._locks: dict[float, list[bool]] = {}
        self._springs: dict[float, Floats] = {}
        for row in pile.file.rows("NReact"):
            height = pile.height(row)
            x, y, z, roll, pitch, yaw = row.at(*range(1, 7)) if row.cells[1:] else [1] * 6  # a bare joint is clamped
            if height > mudline or (x, pitch) != (y, roll):
                raise unsupported(row, "a support above the mudline, or one that differs by direction")
            self._locks[height] = [flag == 1 for flag in (x, pitch, z, yaw)]
            self._springs[height] = np.zeros((4, 4)) if all(self._locks[height]) else _read_ssi(row, differences)

    def soil(self) -> SoilSprings | None:
        """The springs at the mudline, or None if the pile is clamped there."""
        locks = self._locks.get(self._mudline, [False] * 4)
        if all(locks):
            return None
        if locks[0] or locks[1]:
            raise unsupported(self._pile.file, "a foot that is partly locked", "free it, and give it stiff springs")
        stiffness = self.stiffness_at(self._mudline)
        if np.diag(stiffness)[np.logical_not(locks)].min() < _SOFTEST:
            raise InputError(f"{self._pile.file.path} does not hold the pile in all six motions; check NReact's table.")
        vertical, torsion = (None if locks[motion] else float(stiffness[motion, motion]) for motion in (2, 3))
        lateral, rocking, coupling = map(float, (stiffness[0, 0], stiffness[1, 1], 0 - stiffness[0, 1]))
        if coupling < 0:
            raise InputError(
                f"{self._pile.file.path} has soil that leans the pile against a force; make Kxty negative."
            )
        return self._pile.file.build(SoilSprings, lateral, rocking, coupling, vertical, torsion)

    def stiffness_at(self, height: float) -> Floats:
        """Over (4, 4), in SI units: that of all below this height, by static condensation."""
        segments = self._pile.between(-math.inf, height)
        joints = [segment.heights[0] for segment in segments] + [height]
        whole = np.zeros((4 * len(joints), 4 * len(joints)))
        for place, segment in enumerate(segments):
            whole[4 * place : 4 * place + 8, 4 * place : 4 * place + 8] += _beam_stiffness(segment)
        for place, joint in enumerate(joints):
            whole[4 * place : 4 * place + 4, 4 * place : 4 * place + 4] += self._springs.get(joint, 0)
        free = np.flatnonzero([not lock for joint in joints[:-1] for lock in self._locks.get(joint, [False] * 4)])
        across = whole[free, -4:]
        return np.asarray(whole[-4:, -4:] - across.T @ np.linalg.solve(whole[np.ix_(free, free)], across))


def _read_ssi(reaction: Line, differences: Differences) -> Floats:
    """The springs of a reaction joint, over (4, 4). A joint without a file has none."""
    if not any(reaction.cells[7:8]):
        return np.zeros((4, 4))
    file = DeckFile(reaction.path.parent / Path(reaction.cell(7).replace("\\", "/")))
    if unread := [name for name in _SSI_NAME.findall(file.contents) if not file.has(name)]:
        raise InputError(f"{file.path}: put the value of {unread[0]} before its name, and start any title with !.")
    lateral, coupling, rocking, vertical, torsion = (file.number(key, 0) for key in _SSI.without_effect.split())
    for keyword, value in (("Kyy", lateral), ("Kytx", -coupling), ("Ktxtx", rocking)):
        if not near(value, 0.01)(file.number(keyword, 0)):
            differences.add(_UNLIKE, keyword)
    differences.account_for(file, _SSI)
    springs = np.diag([lateral, rocking, vertical, torsion])
    springs[0, 1] = springs[1, 0] = coupling
    return springs


def _beam_stiffness(segment: Segment) -> Floats:
    """Over (8, 8), the lower joint first: a Timoshenko beam, from the flexibility of its upper end as a cantilever."""
    length, area, outer = segment.length, segment.area, sum(segment.diameter) / 2
    second_moment = math.pi / 64 * (outer**4 - (outer - sum(segment.thickness)) ** 4)
    young, shear = segment.youngs_modulus, segment.shear_modulus
    flexibility = np.diag(
        [1 / (_SHEAR_COEFFICIENT * shear * area), 0, 1 / (young * area), 0.5 / (shear * second_moment)]
    )
    flexibility[:2, :2] += np.array([[length**2 / 3, length / 2], [length / 2, 1]]) / (young * second_moment)
    strain = np.hstack([-np.eye(4), np.eye(4)])  # the upper end's motion, less that of a rigid member
    strain[0, 1] = -length
    return np.asarray(strain.T @ np.linalg.solve(length * flexibility, strain))
