"""A group of aerodynamic stations: how they move, the flow that they meet, and their share of the blades' loads."""

from typing import NamedTuple

from zetaload.solver.builtin.kernel.jit import inlined
from zetaload.solver.builtin.kernel.lanes.arithmetic import sqrt, where
from zetaload.solver.builtin.kernel.lanes.kind import Lanes
from zetaload.solver.builtin.kernel.lanes.layouts import at_stations, for_beams, in_spare_lane
from zetaload.solver.builtin.kernel.structure.beams import per_mode
from zetaload.solver.builtin.kernel.structure.bodies import Screw
from zetaload.solver.builtin.kernel.structure.pose import Pose, blade_pitches
from zetaload.solver.builtin.kernel.vectors import (
    Matrix,
    Vector,
    add,
    add_scaled,
    as_vector,
    combine,
    cross,
    dot,
    resolve,
    scale,
    subtract,
)
from zetaload.solver.builtin.state import Record


class Blades(NamedTuple):
    """What each station's blade does as a whole."""

    apex: Vector
    axes: Matrix
    """Pitched. The apex's velocity in m/s and the spin in rad/s are in these."""
    velocity: Vector
    spin: Vector
    pitch: Lanes
    """In rad."""
    turning: tuple[Lanes, Lanes]
    """The pitch's cosine and sine."""
    amplitudes: Vector
    """Of the modes, in m."""
    rates: Vector


@inlined
def find_blades(machine: Record, pose: Pose) -> Blades:
    axes, hub, system = pose.beams.axes, pose.hub, machine.system
    velocity, spin, pitch = resolve(axes, hub.velocity), resolve(axes, hub.spin), blade_pitches(machine.rotor)
    amplitudes, rates = per_mode(system.position)[:3], per_mode(system.velocity)[:3]
    return at_stations(Blades(hub.origin, axes, velocity, spin, pitch, pose.pitch, amplitudes, rates))


@inlined
def move_stations(group: Record, blades: Blades) -> None:
    """Set the position, velocity and orientation of each station."""
    amplitudes, rates, (cosine, sine) = blades.amplitudes, blades.rates, blades.turning
    group.sinking = sinking = resolve(group.shortening, amplitudes)
    x, y, z = add((group.prebend, group.sweep, group.radius), combine(group.mode_shape, amplitudes))
    group.position = position = x, y, z - 0.5 * dot(sinking, amplitudes)
    x, y, z = add(add(blades.velocity, cross(blades.spin, position)), combine(group.mode_shape, rates))
    group.velocity = x, y, z - dot(sinking, rates)
    group.place = add(blades.apex, combine(blades.axes, position))
    slope_x, slope_y = (
        group.prebend_slope + dot(group.shape_slope[0], amplitudes),
        dot(group.shape_slope[1], amplitudes),
    )
    flap_slope, edge_slope = cosine * slope_x + sine * slope_y, cosine * slope_y - sine * slope_x
    upright = 1.0 / sqrt(1.0 + flap_slope * flap_slope)
    group.lean = upright, flap_slope * upright
    # A section that is bent both ways at once is also turned about the span.
    group.setting_angle = blades.pitch + group.twist - 0.5 * flap_slope * edge_slope
    group.twist_rate = dot(blades.spin, _section_axes(group, blades)[2])


@inlined
def place_anemometer(group: Record, height: float) -> None:
    """Move the group's spare lane to this height in m on the tower axis, where it reads the wind at no cost."""
    group.place = where(in_spare_lane(for_beams(1.0)) > 0.0, (0.0, 0.0, height), as_vector(group.place))


@inlined
def find_relative_wind(group: Record, blades: Blades, wind: Vector) -> Vector:
    """Set the relative wind in each section's plane, and return its share in the blade's mean, in the blade's axes.

    `wind` is in the ground's axes. Speeds are in m/s.
    """
    relative = subtract(resolve(blades.axes, wind), group.velocity)
    normal, backward, _ = _section_axes(group, blades)
    group.normal_speed, group.path_speed = dot(relative, normal), dot(relative, backward)
    return scale(relative, group.counted)


@inlined
def normal_gust(group: Record, blades: Blades) -> Lanes:
    """Return the change in m/s of the undisturbed wind since the last call, normal to the deflected cone."""
    gust = subtract(group.free_wind, group.last_wind)
    group.last_wind = group.free_wind
    return dot(resolve(blades.axes, gust), _section_axes(group, blades)[0])


@inlined
def station_loads(group: Record, blades: Blades, moment: Lanes) -> tuple[Screw, Vector]:
    """Return each station's load about the apex in N-m and N, and its force on each of the modes in N.

    `moment` is that about the span, nose up, in N-m/m.
    """
    normal, backward, along = _section_axes(group, blades)
    force = add_scaled(scale(normal, group.normal_force * group.width), backward, -group.path_force * group.width)
    load = Screw(add_scaled(cross(group.position, force), along, moment * group.width), force)
    return load, add_scaled(resolve(group.mode_shape, force), group.sinking, -force[2])


@inlined
def _section_axes(group: Record, blades: Blades) -> Matrix:
    """Return the directions normal to the deflected cone, against the path and along the span, in pitched axes."""
    (upright, leaning), (cosine, sine) = group.lean, blades.turning
    return (
        (upright * cosine, upright * sine, -leaning),
        (-sine, cosine, 0.0),
        (leaning * cosine, leaning * sine, upright),
    )
