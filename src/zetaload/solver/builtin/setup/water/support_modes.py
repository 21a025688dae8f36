"""The lowest fore-aft mode of a turbine on a monopile, with a rigid rotor. It needs no kernel, so a plan can ask."""

import math
from typing import NamedTuple

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.core.constants import GRAVITY
from zetaload.core.errors import InputError
from zetaload.solver.builtin.setup.modes import Modes, blade_modes, tower_modes
from zetaload.solver.builtin.setup.water.pile import IN_PLANE, Pile
from zetaload.turbine.definition import Turbine


class FirstMode(NamedTuple):
    """Its shape is scaled to move the tower top by 1 m."""

    frequency: float
    """In Hz."""
    heights: Floats
    """From the mudline to still water, in m."""
    shape: Floats
    """At those heights."""
    modal_mass: float
    """In kg."""
    mudline_moment: float
    """Of the mode's inertia and displaced weight, in N-m per metre."""
    damping: float
    """Of tower, pile and soil, as a fraction of critical. The air's and the water's come on top."""
    pile_damping_time: float
    """The damping of pile and soil divided by their stiffness, in s."""


class _Masses(NamedTuple):
    """Point masses above the pile's top, in the plane of the wind."""

    mass: Floats
    height: Floats
    downwind: Floats


def carried_mass(turbine: Turbine) -> float:
    """Return the mass in kg of the tower and all on it."""
    return float(tower_modes(turbine).mass_points()[1].sum() + _head(turbine).mass.sum())


def first_mode(turbine: Turbine) -> FirstMode:
    """Return that mode, from the tower's two fore-aft shapes and the surge and pitch of the pile's top."""
    assert turbine.monopile
    pile, tower, plane = Pile(turbine.monopile), tower_modes(turbine), np.ix_(IN_PLANE, IN_PLANE)
    points, forward, upward, softening = _above_pile(turbine, tower)
    mass = (forward * points.mass) @ forward.T + (upward * points.mass) @ upward.T
    mass[2:, 2:] += pile.mass()[plane]
    stiffness = -softening
    stiffness[:2, :2] += tower.stiffness()[:2, :2]
    stiffness[2:, 2:] += (pile.stiffness - pile.softening(points.mass.sum()))[plane]
    squares, vectors = np.linalg.eig(np.linalg.solve(mass, stiffness))
    if (square := squares.real.min()) <= 0:
        raise InputError("the turbine topples under its own weight; check the units of the pile and its soil.")
    mode = vectors.real[:, squares.real.argmin()]
    mode /= mode @ [*tower.shapes([1.0])[:2, 0, 0], 1.0, tower.length]
    on_tower, on_pile, depth = mode[:2], mode[2:], turbine.monopile.water_depth
    momentum = (pile.momentum(*pile.steel()) + pile.momentum(*pile.water()))[plane] @ on_pile
    turning = (points.height + depth) * (mode @ forward) - points.downwind * (mode @ upward)
    moment = square * (points.mass @ turning + momentum @ [depth, 1.0]) + GRAVITY * points.mass @ (mode @ forward)
    critical = 2 * math.sqrt(square) * (mode @ mass @ mode)
    per_time = on_pile @ pile.stiffness[plane] @ on_pile / critical
    time = turbine.monopile.damping_time + turbine.monopile.damping / per_time
    heights = np.linspace(-depth, 0, 41)
    return FirstMode(
        frequency=math.sqrt(square) / (2 * math.pi),
        heights=heights,
        shape=on_pile @ pile.shapes(heights)[0, IN_PLANE],
        modal_mass=float(mode @ mass @ mode),
        mudline_moment=float(moment),
        damping=float(on_tower @ tower.damping()[:2, :2] @ on_tower / critical + time * per_time),
        pile_damping_time=float(time),
    )


def _above_pile(turbine: Turbine, tower: Modes) -> tuple[_Masses, Floats, Floats, Floats]:
    """Return the masses, their motion forward and upward over (coordinate, mass), and the softening by their weight."""
    places, masses = tower.mass_points()
    head, base = _head(turbine), turbine.tower.base_height
    own = _Masses(masses, base + tower.length * places, np.zeros_like(masses))
    points = _Masses(*map(np.append, own, head))
    on_axis = np.append(places, np.ones_like(head.mass))
    beyond = points.height - base - tower.length * on_axis
    bent, ones = tower.shapes(on_axis)[:2, 0], np.ones_like(on_axis)
    lean = np.vstack([tower.slopes(on_axis)[:2, 0], 0 * ones, ones])
    forward = np.vstack([bent, ones, tower.length * on_axis]) + lean * beyond
    # Each mass sinks by half the integral of the squared slope below it.
    sinking = np.einsum("ip,jp,p->ijp", lean, lean, beyond)
    sinking[:2, :2] += tower.shortening(on_axis)[:2, :2]
    sinking[:2, 3] += bent
    sinking[3, :2] += bent
    sinking[3, 3] += tower.length * on_axis
    return points, forward, -lean * points.downwind, GRAVITY * sinking @ points.mass


def _head(turbine: Turbine) -> _Masses:
    """Return the nacelle and the rotor. Half of the blades above the hub and half below have their inertia in tilt."""
    nacelle, rotor, top = turbine.nacelle, turbine.rotor, turbine.tower.top_height
    modes = blade_modes(turbine)
    places, masses = modes.mass_points()
    blades, hub = 3 * masses.sum(), turbine.hub_height
    arm = math.sqrt(masses @ (rotor.hub_radius + modes.length * places) ** 2 / masses.sum() / 2)
    return _Masses(
        np.array([nacelle.yaw_bearing_mass, nacelle.mass, rotor.hub_mass, blades / 2, blades / 2]),
        np.array([top, top + nacelle.centre_of_mass[2], hub, hub + arm, hub - arm]),
        np.array([0.0, nacelle.centre_of_mass[0], *[-nacelle.overhang] * 3]),
    )
