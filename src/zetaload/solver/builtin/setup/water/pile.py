"""A monopile reduced to the six motions of its top, by the shapes that loads on that top give it (Guyan 1965)."""

import numpy as np
from numpy.typing import ArrayLike

from zetaload.core.arrays import Floats
from zetaload.core.constants import GRAVITY
from zetaload.turbine.monopile import Monopile, SoilSprings

IN_PLANE = [0, 4]
"""Surge and pitch, among the six motions."""

_SLICES = 400  # between the mudline and the top, besides those that the sections' rows make
_BENDING = ((0, 4, 1.0), (1, 3, -1.0))  # each plane's shift and turn among the six motions, and the turn's sign
_HEAVE, _YAW = 2, 5


class Pile:
    """The shapes and matrices of a Timoshenko beam, in SI units. Six values run from surge to yaw."""

    def __init__(self, monopile: Monopile) -> None:
        self.monopile, rows = monopile, monopile.sections
        self._edges = np.union1d(np.linspace(rows.height[0], rows.height[-1], _SLICES + 1), [*rows.height, 0.0])
        self.heights, self.lengths = (self._edges[1:] + self._edges[:-1]) / 2, np.diff(self._edges)
        self._outer = self.diameter(self.heights)
        self._inner = self._outer - 2 * np.interp(self.heights, rows.height, rows.thickness)
        self._area = np.pi / 4 * (self._outer**2 - self._inner**2)
        self._second_moment = np.pi / 64 * (self._outer**4 - self._inner**4)
        per_load = self._deflections()
        self.stiffness = np.linalg.inv(per_load[..., -1])
        """Elastic, with the soil's."""
        self._shapes = np.einsum("alp,lq->aqp", per_load, self.stiffness)

    def diameter(self, heights: ArrayLike) -> Floats:
        """Return the outer diameter in m at these heights."""
        return np.interp(np.asarray(heights), self.monopile.sections.height, self.monopile.sections.diameter)

    def shapes(self, heights: ArrayLike) -> Floats:
        """Return how the sections at these heights move, over (the section's motion, the top's motion, height)."""
        return np.apply_along_axis(lambda row: np.interp(np.asarray(heights), self._edges, row), -1, self._shapes)

    def steel(self) -> tuple[Floats, Floats]:
        """Return the heights of the tube's slices and the point masses, and their inertia over (motion, place)."""
        area, bending = self._area, self._second_moment
        tube = self.monopile.density * self.lengths * np.array([area, area, area, bending, bending, 2 * bending])
        points = self.monopile.masses
        lumped = np.reshape([(*[point.mass] * 3, *point.inertia) for point in points], (-1, 6)).T
        return np.append(self.heights, [point.height for point in points]), np.hstack([tube, lumped])

    def water(self) -> tuple[Floats, Floats]:
        """Return the same for the added mass and the water inside, which follow the pile sideways only."""
        pile = self.monopile
        area = np.pi / 4 * (pile.added_mass_coefficient * self._outer**2 + pile.flooded * self._inner**2)
        return self.heights, np.outer([1, 1, 0, 0, 0, 0], pile.water_density * area * self.lengths * (self.heights < 0))

    def mass(self) -> Floats:
        """Return the mass matrix of steel and water."""
        parts = ((self.shapes(heights), inertia) for heights, inertia in (self.steel(), self.water()))
        return np.sum([np.einsum("aip,ap,ajp->ij", shapes, inertia, shapes) for shapes, inertia in parts], axis=0)

    def momentum(self, heights: Floats, inertia: Floats) -> Floats:
        """Return the momentum of these masses about the still-water point, per unit rate of the top's motions."""
        return np.einsum("abp,bp,bqp->aq", _about_still_water(heights), inertia, self.shapes(heights))

    def softening(self, carried_mass: float) -> Floats:
        """Return the stiffness that weight takes from the bent pile: the integral of weight above times slope squared.

        `carried_mass` is that of all on its top, in kg.
        """
        heights, inertia = self.steel()
        above = GRAVITY * (carried_mass + (heights > self.heights[:, None]) @ inertia[_HEAVE])
        slopes = np.diff(self._shapes[:2]) / self.lengths
        return np.einsum("aip,p,ajp->ij", slopes, above * self.lengths, slopes)

    def _deflections(self) -> Floats:
        """Return the motion of each edge under a unit load on the top, over (motion, load, edge)."""
        pile, found = self.monopile, np.zeros((6, 6, self._edges.size))
        top, soil = self._edges[-1], pile.soil
        for shift, turn, sign in _BENDING:
            for load, force, moment in ((shift, 1.0, 0.0), (turn, 0.0, sign)):
                at_mudline = _soil_motion(soil, force, moment + force * (top - self._edges[0]))
                curvature = (moment + force * (top - self.heights)) / (pile.youngs_modulus * self._second_moment)
                lean = at_mudline[1] + self._integral(curvature)
                slope = (lean[1:] + lean[:-1]) / 2 + force / (pile.shear_modulus * self._shear_area())
                found[shift, load], found[turn, load] = at_mudline[0] + self._integral(slope), sign * lean
        for motion, rigidity, spring in (
            (_HEAVE, pile.youngs_modulus * self._area, soil and soil.vertical),
            (_YAW, pile.shear_modulus * 2 * self._second_moment, soil and soil.torsion),
        ):
            found[motion, motion] = (1 / spring if spring else 0.0) + self._integral(1 / rigidity)
        return found

    def _shear_area(self) -> Floats:
        """Return the area that carries shear, by Cowper's (1966) coefficient of a hollow circle."""
        poisson = np.clip(self.monopile.youngs_modulus / (2 * self.monopile.shear_modulus) - 1, 0, 0.5)
        square = (self._inner / self._outer) ** 2
        share = 6 * (1 + poisson) / (7 + 6 * poisson + (20 + 12 * poisson) * square / (1 + square) ** 2)
        return share * self._area

    def _integral(self, values: Floats) -> Floats:
        """Return the integral from the mudline to each edge, of values at the slices' centres."""
        return np.append(0.0, np.cumsum(values * self.lengths))


def _soil_motion(soil: SoilSprings | None, force: float, moment: float) -> Floats:
    """Return the mudline's shift in m and lean in rad under a force in N and a moment in N-m."""
    if soil is None:
        return np.zeros(2)
    return np.linalg.inv([[soil.lateral, -soil.coupling], [-soil.coupling, soil.rocking]]) @ np.array([force, moment])


def _about_still_water(heights: Floats) -> Floats:
    """Return what turns a load on the axis at each height into one about the still-water point, over (6, 6, place)."""
    transfer = np.repeat(np.eye(6)[..., None], heights.size, axis=-1)
    for shift, turn, sign in _BENDING:
        transfer[turn, shift] = sign * heights
    return transfer
