"""Whether a box, a sea and a turbine belong together, and whether the turbine ran as one in power production does."""

import numpy as np
from numpy.typing import NDArray

from zetaload.core.errors import InputError, warn
from zetaload.solver.builtin.setup.blades import reference_station
from zetaload.solver.builtin.setup.control import rated_rotor_speed
from zetaload.solver.builtin.setup.polars import stall_angle
from zetaload.solver.builtin.setup.stations import with_solver_stations
from zetaload.solver.operation import Operation
from zetaload.solver.sea import Waves
from zetaload.turbine.deck_notes import STANDARD_AIR_DENSITY
from zetaload.turbine.definition import Turbine
from zetaload.turbine.monopile import Monopile
from zetaload.wind.box import Box

_HUB_HEIGHT_TOLERANCE = 0.02
_MEAN_WIND_TOLERANCE = 0.05
_SAMPLING_TOLERANCE = 0.5  # in standard deviations: a record cut from a longer one has a mean of its own
_BREAKING = 0.6  # the greatest significant wave height, as a fraction of the depth
_OVERSPEED, _START_OVERSPEED = 1.15, 1.2  # of the rated speed: lasting, and at a peak
_LEAST_POWER_COEFFICIENT, _PRODUCING_WIND = 0.003, 6.0  # a tenth of that at cut-out; m/s, well above any cut-in


def check_box(box: Box, turbine: Turbine) -> None:
    """Refuse a box that the turbine cannot run in, and warn of one that is not what it states or is for another."""
    hub, radius = turbine.hub_height, turbine.rotor_radius
    if box.y[0] > -radius or box.y[-1] < radius or box.z[0] > hub - radius or box.z[-1] < hub + radius:
        raise InputError(
            f"the box spans y = {box.y[0]:g} to {box.y[-1]:g} m and z = {box.z[0]:g} to {box.z[-1]:g} m, which does "
            f"not cover the rotor; make it at least {2 * radius:g} m wide and high, centred at {hub:g} m."
        )
    if not box.wind_speed > 0:
        raise InputError(f"the box's mean wind speed is {box.wind_speed:g} m/s; it must be above 0.")
    wind = _wind_on_axis(box, box.hub_height)
    if abs(wind.mean() - box.wind_speed) > _MEAN_WIND_TOLERANCE * box.wind_speed + _SAMPLING_TOLERANCE * wind.std():
        warn(
            f"the box states a wind speed of {box.wind_speed:g} m/s, but its mean at {box.hub_height:g} m is "
            f"{wind.mean():.1f} m/s, and the loads are those of that wind. Check that the box holds its mean wind "
            "exactly once, and that it has rows enough for its shear."
        )
    if abs(box.hub_height - hub) > _HUB_HEIGHT_TOLERANCE * hub:
        warn(
            f"the box is made for a hub height of {box.hub_height:g} m, but that of {turbine.name} is {hub:g} m, where "
            f"the mean wind is {_wind_on_axis(box, hub).mean():.1f} m/s (the box states {box.wind_speed:g}). "
            f"Make the box with a hub height of {hub:g} m, or choose the turbine that it is for."
        )


def check_waves(waves: Waves | None, box: Box, turbine: Turbine) -> None:
    """Refuse waves that cannot act on the turbine for the whole run."""
    if waves and not turbine.water_depth:
        raise InputError(
            f"{turbine.name} stands on a fixed base and feels no waves; choose a turbine on a floater or a monopile, "
            "such as nrel5mw-oc4 or iea15mw-monopile."
        )
    if waves and turbine.monopile:
        _check_depth(waves, turbine.monopile)
    if waves and waves.duration < box.duration - 1e-3:
        raise InputError(
            f"the elevation record lasts {waves.duration:g} s and the box {box.duration:g} s; give a longer record."
        )


def check_event(operation: Operation, box: Box) -> None:
    """Refuse a start or a stop that would not happen within the run."""
    if operation.is_event and operation.begins >= box.duration:
        raise InputError(
            f"the {operation.state} begins at {operation.begins:g} s, and the box lasts {box.duration:g} s; make the "
            "box longer, or give an earlier event time."
        )


def check_event_ended(samples: NDArray[np.void], operation: Operation, box: Box, turbine: Turbine) -> None:
    """Warn if the SAMPLE records end while the blades are still on their way, or if a start overshoots."""
    if operation.state == "start-up":
        unfinished = not samples["generator_torque"].any()
        if (overshoot := samples["rotor_speed"].max() / rated_rotor_speed(turbine)) > _START_OVERSPEED:
            warn(
                f"at {box.wind_speed:g} m/s the start-up takes the rotor {overshoot - 1:.0%} past its rated speed, "
                "where a real turbine would trip. Give a lower pitch rate."
            )
    else:
        pitch = np.degrees(samples["pitch"][-1]) - operation.pitch_offsets
        unfinished = not np.allclose(pitch, operation.idling_pitch, atol=0.1)
    if unfinished:
        warn(
            f"at {box.wind_speed:g} m/s the {operation.state} has not ended after {box.duration:g} s, so its last "
            "loads are missing. Make the run longer."
        )


def check_production(samples: NDArray[np.void], box: Box, turbine: Turbine) -> None:
    """Warn if, for more than half of the SAMPLE records, the rotor is stalled, runs away or has no load."""
    turbine = with_solver_stations(turbine)
    rotor = turbine.rotor
    airfoil = turbine.airfoils[int(rotor.stations.airfoil[reference_station(rotor)]) - 1]
    rated_speed = rated_rotor_speed(turbine)
    in_the_wind = STANDARD_AIR_DENSITY / 2 * np.pi * rotor.radius**2 * box.wind_speed**3
    is_unloaded = (samples["power"] < _LEAST_POWER_COEFFICIENT * in_the_wind) & (box.wind_speed >= _PRODUCING_WIND)
    for faulty, fault in (
        (np.degrees(samples["attack"]) > stall_angle(airfoil.polar), "is stalled"),
        (samples["rotor_speed"] > _OVERSPEED * rated_speed, f"turns more than {_OVERSPEED - 1:.0%} too fast"),
        (is_unloaded, "gives next to no power"),
    ):
        if faulty.mean() > 0.5:
            warn(
                f"at {box.wind_speed:g} m/s the rotor of {turbine.name} {fault} for most of the run, so these are not "
                "the loads of normal power production. Check that the controller is made for this rotor and gear "
                "ratio, and that the box holds the wind that you meant."
            )


def _check_depth(waves: Waves, monopile: Monopile) -> None:
    """Waves in shallow water steepen and break, and then load a pile far more than linear ones."""
    height, depth = 4 * waves.elevation.std(), monopile.water_depth
    if height > _BREAKING * depth:
        raise InputError(
            f"waves with a significant height of {height:.3g} m would break in {depth:g} m of water; give the sea at "
            f"the pile, which is below {_BREAKING * depth:.3g} m."
        )


def _wind_on_axis(box: Box, height: float) -> NDArray[np.float64]:
    """Return u in m/s over time, at y = 0 and this height in m, interpolated as the kernel does."""
    across, up = (
        np.maximum(1 - np.abs(grid - np.clip(place, grid[0], grid[-1])) / (grid[1] - grid[0]), 0)
        for grid, place in ((box.y, 0.0), (box.z, height))
    )
    columns, rows = np.nonzero(weights := np.outer(across, up))
    # A box that holds values that are not finite is left to the run, which names the time at which it fails.
    return np.nan_to_num(box.velocity[0][:, columns, rows] @ weights[columns, rows], posinf=0, neginf=0)
