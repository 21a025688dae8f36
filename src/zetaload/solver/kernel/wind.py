"""The wind at a point: the box, and the tower's influence on it."""

import math
from typing import Any

from numba import uint64

from zetaload.solver.kernel.jit import compiled, inlined
from zetaload.solver.kernel.pose import Pose
from zetaload.solver.kernel.scalars import blend, clip, locate
from zetaload.solver.kernel.vectors import Vector, across, add_scaled, column, dot, set_column, subtract
from zetaload.solver.records import STATIONS, Record


@inlined
def sample_box(grid: Record, box: Any, time: float, place: Vector) -> Vector:
    """Frozen turbulence carried at the mean speed, linear in time, y and z. Beyond the grid its edge holds."""
    slices = (time - place[0] / grid.wind_speed) / grid.dt
    if grid.periodic:
        slices -= grid.times * math.floor(slices / grid.times)
    earlier, time_part = locate(slices, grid.times + grid.periodic)
    later = earlier + 1 if earlier + 1 < grid.times else 0
    row, y_part = locate((place[1] - grid.first_y) / grid.dy, grid.ys)
    level, z_part = locate((place[2] - grid.first_z) / grid.dz, grid.zs)
    corners = (earlier * grid.ys + row) * grid.zs + level, (later * grid.ys + row) * grid.zs + level
    parts = time_part, y_part, z_part
    return (
        _interpolate(box[0], corners, grid.zs, parts),
        _interpolate(box[1], corners, grid.zs, parts),
        _interpolate(box[2], corners, grid.zs, parts),
    )


@inlined
def _interpolate(values: Any, corners: tuple[int, int], stride: int, parts: Vector) -> float:
    earlier, later = corners
    time_part, y_part, z_part = parts
    right = blend(_upwards(values, earlier, z_part), _upwards(values, later, z_part), time_part)
    left = blend(_upwards(values, earlier + stride, z_part), _upwards(values, later + stride, z_part), time_part)
    return blend(right, left, y_part)


@inlined
def _upwards(values: Any, index: int, part: float) -> float:
    # An unsigned index spares numba's test for a negative one.
    return blend(values[uint64(index)], values[uint64(index + 1)], part)


@compiled
def sample_stations(blade: Record, grid: Record, box: Any, time: float) -> None:
    for station in range(STATIONS):
        set_column(blade.wind, station, sample_box(grid, box, time, column(blade.place, station)))


@inlined
def add_tower_influence(blade: Record, pose: Pose) -> None:
    """Potential flow around a cylinder, which fades out within one radius above the tower top."""
    axis = pose.base.axes[2]
    to_top = subtract(pose.top.origin, pose.base.origin)
    for station in range(STATIONS):
        from_base = subtract(column(blade.place, station), pose.base.origin)
        offset = across(add_scaled(from_base, to_top, -blade.tower_bending[station]), axis)
        wind, radius = column(blade.wind, station), blade.tower_radius[station]
        presence = clip(1.0 + dot(subtract(to_top, from_base), axis) / (radius + 1e-9), 0.0, 1.0)
        nearness = 1.0 / max(dot(offset, offset), radius * radius + 1e-9)
        doublet = add_scaled(across(wind, axis), offset, -2.0 * dot(wind, offset) * nearness)
        set_column(blade.wind, station, add_scaled(wind, doublet, presence * radius * radius * nearness))
