"""The wind at a point: the box, and the tower's influence on it."""

from typing import Any

import numpy as np
from numba import float32, uint64

from zetaload.solver.builtin.kernel.jit import inlined
from zetaload.solver.builtin.kernel.scalars import clip, index, locate
from zetaload.solver.builtin.kernel.structure.pose import Pose
from zetaload.solver.builtin.kernel.vectors import across, add, add_scaled, column, dot, set_column, subtract
from zetaload.solver.builtin.state import STATIONS, Record


@inlined
def sample_box(probes: Record, count: int, grid: Record, box: Any, time: float) -> None:
    """Set the wind in m/s at the first `count` probes, at this time in s.

    The turbulence is frozen and carried at the mean speed U, so a probe at x reads the box at t - x / U. It is linear
    in time, y and z, and beyond the grid its edge holds. An inflow angle turns the box and its wind together.
    """
    _weigh_corners(probes, count, grid, time)
    stride, cosine, sine = uint64(grid.zs), grid.rise_cosine, grid.rise_sine
    for probe in range(count):
        earlier, later = index(probes.corner[0, probe]), index(probes.corner[1, probe])
        before = _weighted_square(box, earlier, stride, probes.weight[0], probe)
        u, v, w = add(before, _weighted_square(box, later, stride, probes.weight[1], probe))
        set_column(probes.wind, probe, (cosine * u - sine * w, v, sine * u + cosine * w))


@inlined
def _weigh_corners(probes: Record, count: int, grid: Record, time: float) -> None:
    """Set each probe's corners and weights. This half vectorises, and the reading of the box does not."""
    times, ys, zs, periodic = grid.times, grid.ys, grid.zs, grid.periodic
    first_y, first_z, per_y, per_z = grid.first_y, grid.first_z, 1.0 / grid.dy, 1.0 / grid.dz
    now, per_x = time / grid.dt, 1.0 / (grid.dt * grid.wind_speed)
    cosine, sine, pivot = grid.rise_cosine, grid.rise_sine, grid.pivot_height
    for probe in range(count):
        x, y, z = column(probes.place, probe)
        x, z = cosine * x + sine * (z - pivot), pivot + cosine * (z - pivot) - sine * x
        slices = now - x * per_x
        earlier, time_part = locate(slices - periodic * times * np.floor(slices / times), times + periodic)
        row, y_part = locate((y - first_y) * per_y, ys)
        level, z_part = locate((z - first_z) * per_z, zs)
        later = earlier + 1.0 if earlier + 1.0 < times else 0.0
        probes.corner[0, probe] = (earlier * ys + row) * zs + level
        probes.corner[1, probe] = (later * ys + row) * zs + level
        _weigh_square(probes.weight[0], probe, 1.0 - time_part, y_part, z_part)
        _weigh_square(probes.weight[1], probe, time_part, y_part, z_part)


@inlined
def _weigh_square(weights: Any, probe: int, share: float, y_part: float, z_part: float) -> None:
    right, left = share * (1.0 - y_part), share * y_part
    weights[0, probe], weights[1, probe] = right * (1.0 - z_part), right * z_part
    weights[2, probe], weights[3, probe] = left * (1.0 - z_part), left * z_part


@inlined
def _weighted_square(box: Any, corner: Any, stride: Any, weights: Any, probe: int) -> Any:
    """Return one slice's part of u, v and w. Single precision, like the box's, spares a conversion per value."""
    u = v = w = float32(0.0)
    for place, offset in enumerate((uint64(0), uint64(1), stride, stride + uint64(1))):
        weight = float32(weights[place, probe])
        u += weight * box[0, corner + offset]
        v += weight * box[1, corner + offset]
        w += weight * box[2, corner + offset]
    return u, v, w


@inlined
def add_tower_influence(blade: Record, pose: Pose) -> None:
    """Set the wind at each station in m/s, with the potential flow around a cylinder of the tower's radius R.

    At an offset d from the tower's axis, the wind V across that axis gains (R / |d|)^2 (V - 2 (V . d) d / |d|^2). This
    fades out within one radius above the tower top.
    """
    axis = pose.base.axes[2]
    to_top = subtract(pose.top.origin, pose.base.origin)
    for station in range(STATIONS):
        from_base = subtract(column(blade.probes.place, station), pose.base.origin)
        offset = across(add_scaled(from_base, to_top, -blade.tower_bending[station]), axis)
        wind, radius = column(blade.probes.wind, station), blade.tower_radius[station]
        presence = clip(1.0 + dot(subtract(to_top, from_base), axis) / (radius + 1e-9), 0.0, 1.0)
        nearness = 1.0 / max(dot(offset, offset), radius * radius + 1e-9)
        doublet = add_scaled(across(wind, axis), offset, -2.0 * dot(wind, offset) * nearness)
        set_column(blade.wind, station, add_scaled(wind, doublet, presence * radius * radius * nearness))
