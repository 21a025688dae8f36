"""A turbine in the kernel's form, and the calls into the kernel."""

import copy
import functools
import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from zetaload.core.constants import GRAVITY
from zetaload.core.errors import InputError
from zetaload.solver.builtin import state
from zetaload.solver.builtin.loader import Part, load_kernel
from zetaload.solver.builtin.settings import BuiltinSettings
from zetaload.solver.builtin.setup.blades import fill_stations
from zetaload.solver.builtin.setup.control import fill_control, rated_rotor_speed
from zetaload.solver.builtin.setup.modes import Modes, blade_modes, tower_modes
from zetaload.solver.builtin.setup.momentum import induction_table
from zetaload.solver.builtin.setup.polars import polar_table, with_rises
from zetaload.solver.builtin.setup.stations import with_solver_stations
from zetaload.solver.builtin.setup.water.floater import fill_floater
from zetaload.solver.builtin.setup.water.line_motion import fill_line_motion
from zetaload.solver.builtin.setup.water.monopile import fill_monopile
from zetaload.solver.builtin.setup.water.waves import Wetted, wave_table
from zetaload.solver.builtin.state import BEAMS, BLADE_MODES, BLADES, PLATFORM, SHAFT_TWIST, TOWER, TOWER_BEAM, Record
from zetaload.solver.builtin.state.fields import aligned_zeros
from zetaload.solver.builtin.state.machine import MACHINE, SAMPLE
from zetaload.solver.builtin.state.water import WAVE_ROW
from zetaload.solver.operation import MAX_PITCH_OFFSET
from zetaload.solver.sea import Waves
from zetaload.turbine.definition import Turbine
from zetaload.wind.box import Box, SurfaceWave

_IMMOVABLE = 1e40  # as a generalised mass
_LIBRARY_STEP = 0.025  # s; a library's sensors are a step old, and it may be called at every step
_MOST_POINTS = 2**31 - 1  # of a box, which the kernel counts in 32 bits


class Machine:
    """`record` is the MACHINE record, with the constants and the state. It starts at rest and undeflected."""

    def __init__(self, turbine: Turbine, settings: BuiltinSettings) -> None:
        thinned = with_solver_stations(turbine)
        self._memory = aligned_zeros(1, MACHINE)
        self._box: NDArray[np.float32] = np.zeros(0, np.float32)
        record = self.record
        if turbine.controller_library:
            settings = replace(settings, time_step=min(settings.time_step, _LIBRARY_STEP))
        record.steps_per_sample = settings.steps_per_sample
        record.time_step = settings.output_step / settings.steps_per_sample
        self._part: Part = "whole" if turbine.water_depth or turbine.controller_library else "land"
        self.rated_speed = rated_rotor_speed(turbine)
        record.gravity, record.airfoils = GRAVITY, len(thinned.airfoils)
        record.hub_height = record.grid.pivot_height = turbine.hub_height
        record.grid.rise_cosine, record.operation.stop_time = 1.0, math.inf
        blade, tower = blade_modes(turbine), tower_modes(turbine)
        _fill_rotor(record.rotor, thinned, settings, blade)
        _fill_beams(record.beams, turbine, blade, tower)
        fill_stations(record.rotor, turbine, settings, blade, tower)
        _fill_support(record.support, turbine, settings, tower)
        _fill_system(record.system, turbine, blade, tower)
        self._wetted, self._waves = _fill_foundation(record, turbine), np.zeros(0, WAVE_ROW)
        self.set_sea(None, (), 0.0)
        self.divide_time_step(1)
        fill_control(record.control, turbine)
        for name in ("gear_ratio", "gearbox_efficiency", "generator_inertia", "generator_efficiency"):
            record.drivetrain[name] = getattr(turbine.drivetrain, name)
        if turbine.drivetrain.stiffness is None:
            self.lock(SHAFT_TWIST)
        self._polars = with_rises(polar_table(thinned.airfoils))
        self._induction = induction_table(thinned, settings, record.rotor.first_table_pitch).astype(np.float32).ravel()

    @functools.cached_property
    def record(self) -> Record:
        return self._memory.view(np.recarray)[0]

    def __getstate__(self) -> dict[str, Any]:
        """A copy needs a view of its own memory."""
        return {name: value for name, value in vars(self).items() if name != "record"}

    def copy(self) -> Self:
        """With a state of its own; the tables are shared."""
        twin = copy.copy(self)
        twin._memory = aligned_zeros(1, MACHINE)
        twin._memory.view(np.uint8)[:] = self._memory.view(np.uint8)
        return twin

    def divide_time_step(self, parts: int) -> None:
        """Take this many steps for each one, and set what Newmark's method adds to the mass: beta dt^2 K + dt C / 2."""
        record, system = self.record, self.record.system
        record.time_step /= parts
        record.steps_per_sample *= parts
        dt, unlocked = record.time_step, system.implicit < _IMMOVABLE
        system.implicit[unlocked] = (system.beta * dt**2 * system.stiffness + dt / 2 * system.damping)[unlocked]

    def lock(self, *coordinates: int) -> None:
        """These coordinates keep their present rate."""
        system = self.record.system
        system.implicit[coordinates, coordinates], system.is_free[list(coordinates)] = _IMMOVABLE, 0

    def free_coordinates(self) -> NDArray[np.intp]:
        """Return the coordinates that are in use and not locked."""
        system = self.record.system
        return np.flatnonzero(system.is_free[: system.coordinates])

    def set_wind(self, box: Box) -> None:
        """Let the kernel read this box."""
        if box.velocity[0].size > _MOST_POINTS:
            raise InputError(
                f"the box has {box.velocity[0].size:,} points in time, y and z, and the solver takes at most "
                f"{_MOST_POINTS:,}; shorten it or take a coarser grid."
            )
        self._box = np.ascontiguousarray(box.velocity, np.float32)
        grid = self.record.grid
        grid.times, grid.ys, grid.zs = self._box.shape[1:]
        grid.first_y, grid.first_z, grid.dy, grid.dz = box.y[0], box.z[0], box.y[1] - box.y[0], box.z[1] - box.z[0]
        grid.dt, grid.wind_speed, grid.periodic = box.dt, box.wind_speed, box.periodic

    def set_sea(self, waves: Waves | None, swell: Sequence[SurfaceWave], duration: float) -> None:
        """A turbine on a fixed base feels no sea."""
        if self._wetted:
            self._waves, self.record.sea.step = wave_table(self._wetted, waves, swell, duration)
            self.record.sea.rows = self._waves.size

    def linearise_lines(self) -> None:
        """Give the mooring lines their inertia and drag, for motion about the shapes in which they last settled."""
        floater = self.record.floater
        for bundle in np.asarray(floater.bundles)[: floater.bundles_used]:
            fill_line_motion(bundle)

    def settle(self) -> None:
        """Leave the mass matrix and the forces in `record.system`, with every lag in its steady state."""
        self.settler()()

    def settler(self) -> Callable[[], None]:
        """Return a quicker `settle`, for use until the wind or the sea is set anew."""
        return self._bind(state.SETTLE, np.zeros(0, SAMPLE))

    def march(self, samples: int) -> Record:
        """Return SAMPLE records from time 0 on: fewer than asked for if the run diverges."""
        output = np.zeros(samples, SAMPLE)
        self.record.samples = samples
        self._bind(state.MARCH, output)()
        return output[: self.record.samples_done]

    def mean_load(self, locked: NDArray[np.intp], seconds: float) -> NDArray[np.float64]:
        """March for about this long, and return the mean generalised force on these locked coordinates."""
        record, acceleration = self.record, self.record.system.acceleration
        intervals = math.ceil(seconds / (record.time_step * record.steps_per_sample))
        # Each step adds to the acceleration the unbalanced force divided by the implicit mass.
        acceleration[locked] = 0
        self.march(intervals + 1)
        return acceleration[locked] * _IMMOVABLE / (intervals * record.steps_per_sample + 1)

    def _bind(self, task: int, output: NDArray[np.void]) -> Callable[[], None]:
        if not self._box.size:
            raise RuntimeError("call set_wind first")
        tables = self._box.ravel(), self._polars, self._induction, self._waves
        return load_kernel(self._part)(task, self._memory, *tables, output)


@functools.lru_cache(maxsize=4)
def _prototype(turbine: Turbine, settings: BuiltinSettings) -> Machine:
    return Machine(turbine, settings)


def new_machine(turbine: Turbine, settings: BuiltinSettings) -> Machine:
    """Return a machine at rest. The seeds of a job share the work of building its tables."""
    return _prototype(turbine, settings).copy()


def cosine_and_sine(degrees: float) -> tuple[float, float]:
    return math.cos(math.radians(degrees)), math.sin(math.radians(degrees))


def _fill_rotor(record: Record, turbine: Turbine, settings: BuiltinSettings, modes: Modes) -> None:
    rotor = turbine.rotor
    record.radius, record.hub_radius = rotor.radius, rotor.hub_radius
    record.precone_cosine, record.precone_sine = cosine_and_sine(rotor.precone)
    record.hub_mass, record.hub_inertia = rotor.hub_mass, rotor.hub_inertia
    record.air_density, record.reports_forces = settings.air_density, settings.blade_forces
    record.dynamic_inflow, record.skewed_wake = settings.dynamic_inflow, settings.skewed_wake
    record.openfast_gust_lag, record.openfast_time_step = settings.openfast_gust_lag, settings.openfast_time_step
    # A blade with an offset lies below the controller's least pitch, and so may one that a library pitches.
    lowest = np.radians(turbine.controller.minimum_pitch.pitch.min() - MAX_PITCH_OFFSET)
    record.first_table_pitch = lowest - state.INDUCTION_PITCH_STEP
    angles = 2 * np.pi / BLADES * np.arange(BEAMS)
    record.spacing = np.cos(angles), np.sin(angles)
    modes.fill_tip(record.tip)


def _fill_beams(record: Record, turbine: Turbine, blade: Modes, tower: Modes) -> None:
    for number in range(BLADES):
        blade.fill(record, number, turbine.rotor.hub_radius)
    tower.fill(record, TOWER_BEAM, 0.0)
    record.is_tower[TOWER_BEAM] = 1


def _fill_support(record: Record, turbine: Turbine, settings: BuiltinSettings, modes: Modes) -> None:
    tower, nacelle = turbine.tower, turbine.nacelle
    record.base_height, record.top_height = tower.base_height, tower.top_height
    record.overhang, record.shaft_height = nacelle.overhang, nacelle.shaft_height
    record.yaw_cosine, (record.tilt_cosine, record.tilt_sine) = 1.0, cosine_and_sine(nacelle.tilt)
    record.nacelle_mass, record.nacelle_centre[:] = nacelle.mass, nacelle.centre_of_mass
    record.nacelle_yaw_inertia = max(
        nacelle.yaw_inertia - nacelle.mass * math.hypot(*nacelle.centre_of_mass[:2]) ** 2, 0
    )
    record.yaw_bearing_mass = nacelle.yaw_bearing_mass
    modes.fill_tip(record.tip)
    # Each point mass takes the drag of the stretch that is nearer to it than to any other.
    places = modes.mass_points()[0]
    stretches = modes.length * np.diff([0, *(places[1:] + places[:-1]) / 2, 1])
    outline = tower.outline
    widths = np.interp(
        tower.base_height + modes.length * places, outline.height, outline.diameter * outline.drag_coefficient
    )
    record.drag[:] = 0.5 * settings.air_density * widths * stretches * settings.tower_drag


def _fill_system(record: Record, turbine: Turbine, blade: Modes, tower: Modes) -> None:
    """Fill the elastic stiffness and the structural damping."""
    record.coordinates, record.beta[:] = state.COORDINATES if turbine.water_depth else PLATFORM, state.NEWMARK_BETA
    record.is_free[:] = 1
    beams = [(slice(first, first + BLADE_MODES), blade) for first in range(0, SHAFT_TWIST, BLADE_MODES)]
    for block, modes in [*beams, (slice(TOWER, PLATFORM), tower)]:
        record.stiffness[block, block], record.damping[block, block] = modes.stiffness(), modes.damping()
    record.stiffness[SHAFT_TWIST, SHAFT_TWIST] = turbine.drivetrain.stiffness or 0.0
    record.damping[SHAFT_TWIST, SHAFT_TWIST] = turbine.drivetrain.damping


def _fill_foundation(record: Record, turbine: Turbine) -> Wetted | None:
    """Fill the MACHINE's floater or monopile, if the turbine has one."""
    if turbine.floater:
        record.support.foundation = state.FLOATING
        return fill_floater(record.floater, turbine.floater)
    if turbine.monopile:
        record.support.foundation, record.support.platform_height = state.ON_PILE, turbine.tower.base_height
        record.system.beta[PLATFORM:] = state.STABLE_BETA
        return fill_monopile(record.monopile, record.system, turbine)
    return None
