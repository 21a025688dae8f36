"""What a floater takes from HydroDyn's members: their drag, and the ballast in them."""

import math
from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from zetaload.core.arrays import Floats
from zetaload.turbine.floater import HeavePlate, Member
from zetaload.turbine.importer.deck_file import DeckFile
from zetaload.turbine.importer.deck_line import Line, RowsById
from zetaload.turbine.importer.differences import Differences
from zetaload.turbine.importer.support.hydrodyn import Strip
from zetaload.turbine.importer.support.subdyn import CLOSE


class Body(NamedTuple):
    """A rigid mass, in SI units."""

    mass: float
    centre: Floats
    inertia: Floats
    """Over (3, 3), about its centre."""


def joined(bodies: list[Body]) -> Body:
    """The bodies as one, by the parallel-axis theorem."""
    mass = sum(body.mass for body in bodies)
    centre = np.sum([body.mass * body.centre for body in bodies], axis=0) / mass
    inertia = np.zeros((3, 3))
    for body in bodies:
        arm = body.centre - centre
        inertia += body.inertia + body.mass * (arm @ arm * np.eye(3) - np.outer(arm, arm))
    return Body(mass, centre, inertia)


def ballast(strip: Strip) -> list[Body]:
    """The filling of a member, frozen, as three discs at Gauss's points: exact for the frustum of a cone."""
    if strip.fill is None or (span := _span_below(strip, strip.fill.level)) is None:
        return []
    points, weights = np.polynomial.legendre.leggauss(3)
    along, length = _axis(strip), math.dist(*strip.ends) * (span[1] - span[0])
    discs = []
    for fraction, weight in zip(np.interp(points, (-1, 1), span), weights / 2, strict=True):
        radius = np.interp(fraction, (0, 1), strip.diameter / 2 - strip.thickness)
        mass = strip.fill.density * math.pi * radius**2 * length * weight
        discs.append(Body(mass, _place(strip, fraction), mass * radius**2 / 4 * (np.eye(3) + np.outer(along, along))))
    return discs


def drag_members(hydrodyn: DeckFile, strips: list[Strip]) -> tuple[Member, ...]:
    """The wetted members that have drag, with the diameter and Cd of their wetted part's middle.

    A member that carries another on in a straight line is merged with it, to spare the solver's drag points.
    """
    members: list[Member] = []
    for strip in strips:
        if (span := _span_below(strip, 0)) is None:
            continue
        middle = sum(span) / 2
        drag = float(strip.coefficients_at(_place(strip, middle)[2])[0])
        if drag:
            start, end = (tuple(place) for place in strip.ends.tolist())
            new = hydrodyn.build(Member, start, end, float(np.interp(middle, (0, 1), strip.diameter)), drag)
            for place, old in enumerate(members):
                if merged := _merged(old, new) or _merged(new, old):
                    members[place] = merged
                    break
            else:
                members.append(new)
    return tuple(members)


def heave_plates(hydrodyn: DeckFile, strips: list[Strip], differences: Differences) -> tuple[HeavePlate, ...]:
    """The wetted joints with axial drag, which acts on the net area of the members' ends there.

    HydroDyn's force is rho AxCd A |v| v / 4, so the usual drag coefficient is half of AxCd.
    """
    areas: dict[Line, Floats] = defaultdict(lambda: np.zeros(3))
    for strip in strips:
        for joint, diameter, outwards in zip(strip.joints, strip.diameter, (-1, 1), strict=True):
            areas[joint] += outwards * math.pi / 4 * diameter**2 * _axis(strip)
    coefficients, plates = RowsById(hydrodyn.rows("NAxCoef"), "axial coefficients"), []
    for joint, area in areas.items():
        row, centre, size = coefficients.named_in(joint, 4), joint.at(1, 2, 3), float(np.linalg.norm(area))
        if not (drag := row.at(1)[0]) or centre[2] >= 0 or size < CLOSE:
            continue
        if any(row.leading_numbers()[4:6]):
            differences.add("one-sided or filtered drag on heave plates: it is plain", "AxFDMod", "AxVnCOff")
        if abs(area[2]) < 0.99 * size:
            differences.add("axial drag on ends that do not face up or down", f"joint {joint.cell(0)}")
        else:
            plates.append(hydrodyn.build(HeavePlate, tuple(centre), math.sqrt(4 * size / math.pi), drag / 2))
    return tuple(plates)


def _merged(first: Member, second: Member) -> Member | None:
    """The two as one member, if the second carries on from the first's end unchanged."""
    lengths = math.dist(first.start, first.end) + math.dist(second.start, second.end)
    is_straight = first.end == second.start and math.isclose(math.dist(first.start, second.end), lengths, rel_tol=1e-6)
    is_alike = (first.diameter, first.drag_coefficient) == (second.diameter, second.drag_coefficient)
    return replace(first, end=second.end) if is_straight and is_alike else None


def _span_below(strip: Strip, level: float) -> tuple[float, float] | None:
    """The fractions of the member's length between which its axis lies below this height."""
    first, second = strip.ends[:, 2]
    if min(first, second) >= level:
        return None
    if max(first, second) <= level:
        return 0, 1
    crossing = (level - first) / (second - first)
    return (0, crossing) if first < second else (crossing, 1)


def _place(strip: Strip, fraction: float) -> Floats:
    return np.asarray(strip.ends[0] + fraction * (strip.ends[1] - strip.ends[0]))


def _axis(strip: Strip) -> Floats:
    return np.asarray((strip.ends[1] - strip.ends[0]) / math.dist(*strip.ends))
