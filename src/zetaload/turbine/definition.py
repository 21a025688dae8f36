"""A three-bladed upwind turbine as data. Units are SI, angles are in degrees."""

import math
from dataclasses import dataclass, field

import numpy as np

from zetaload.core.checks import require_count, require_positive, require_within
from zetaload.core.errors import InputError
from zetaload.turbine.beam import Beam
from zetaload.turbine.controller import Controller, LibraryInterface, PitchActuator
from zetaload.turbine.deck_notes import DeckNotes
from zetaload.turbine.floater import Floater
from zetaload.turbine.monopile import Monopile
from zetaload.turbine.tables import Column, Table

MAX_STATIONS = 200


@dataclass(frozen=True, eq=False)
class Polar(Table):
    """An airfoil's static coefficients against the angle of attack `alpha`, from -180 to 180 degrees."""

    alpha: Column
    lift: Column
    drag: Column
    moment: Column
    """About the aerodynamic centre, positive with the nose up."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.alpha[0] > -179.9 or self.alpha[-1] < 179.9:
            raise InputError("alpha must run from -180 to 180 degrees; extrapolate the polar.")


@dataclass(frozen=True)
class UnsteadyAirfoil:
    """Constants of the Hansen-Gaunaa-Madsen model (Risoe-R-1354). Times are in half chords travelled.

    After a step in the angle of attack, attached lift follows 1 - A1 exp(-b1 s) - A2 exp(-b2 s) in the time s.
    """

    zero_lift_angle: float
    lift_slope: float
    """Of attached flow, per radian."""
    zero_lift_drag: float
    wake_amplitudes: tuple[float, ...] = (0.3, 0.7)
    """A1 and A2."""
    wake_rates: tuple[float, ...] = (0.14, 0.53)
    """b1 and b2."""
    pressure_time: float = 1.7
    """The lag of the pressure at the leading edge: AeroDyn's T_p."""
    separation_time: float = 3.0
    """The lag of the point of separation: AeroDyn's T_f0."""

    def __post_init__(self) -> None:
        require_count(self, 2, "wake_amplitudes", "wake_rates")
        require_positive(self, "lift_slope", "wake_rates", "pressure_time", "separation_time")


@dataclass(frozen=True)
class Airfoil:
    """A section of the blade. Without `unsteady` it follows its polar at once."""

    name: str
    polar: Polar
    unsteady: UnsteadyAirfoil | None = None


@dataclass(frozen=True, eq=False)
class BladeStations(Table):
    """The places along the blade at which the aerodynamic forces are computed. Lengths are in metres."""

    span: Column
    """From the blade root."""
    chord: Column
    twist: Column
    """Positive towards feather, like pitch."""
    airfoil: Column
    """Position in the turbine's list of airfoils, from 1."""
    prebend: Column
    """Of the aerodynamic centre, positive downwind."""
    sweep: Column
    """Of the aerodynamic centre, positive towards the trailing edge."""
    prebend_angle: Column
    """Between the bent axis and the pitch axis, positive downwind."""

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive(self, "chord")
        if not 4 <= self.span.size <= MAX_STATIONS:
            raise InputError(f"give 4 to {MAX_STATIONS} stations, not {self.span.size}.")


@dataclass(frozen=True)
class Rotor:
    """The hub and three equal blades. Radii run from the rotor's apex along the blade."""

    radius: float
    hub_radius: float
    precone: float
    """Positive with the tips upwind."""
    hub_mass: float
    hub_inertia: float
    """About the shaft, in kg m2."""
    blade: Beam
    stations: BladeStations

    def __post_init__(self) -> None:
        require_positive(self, "radius", "hub_radius")
        require_within(self, 0, math.inf, "hub_mass", "hub_inertia")
        require_within(self, -15, 15, "precone")
        require_count(self.blade, 2, "modes_x")
        require_count(self.blade, 1, "modes_y")
        require_within(self.stations, 0, 1.001 * (self.radius - self.hub_radius), "span")


@dataclass(frozen=True)
class Drivetrain:
    """The shaft, the gearbox and the generator. Efficiencies are fractions."""

    gear_ratio: float
    """The generator's speed divided by the rotor's."""
    gearbox_efficiency: float
    generator_inertia: float
    """About the high-speed shaft, in kg m2."""
    generator_efficiency: float
    stiffness: float | None = None
    """Torsional, of the low-speed shaft, in N m/rad. Without it the shaft is rigid."""
    damping: float = 0.0
    """Of that torsion, in N m s/rad."""

    def __post_init__(self) -> None:
        require_positive(self, "gear_ratio", "generator_inertia", "stiffness")
        require_within(self, 0.5, 1, "gearbox_efficiency", "generator_efficiency")
        require_within(self, 0, math.inf, "damping")


@dataclass(frozen=True)
class Nacelle:
    """All between the tower top and the hub."""

    mass: float
    centre_of_mass: tuple[float, ...]
    """From the tower top: downwind, to the left and up."""
    yaw_inertia: float
    """About the tower axis."""
    yaw_bearing_mass: float
    tilt: float
    """Positive with the hub raised."""
    overhang: float
    """From the tower axis upwind along the shaft to the rotor apex."""
    shaft_height: float
    """Above the tower top, on the tower axis."""

    def __post_init__(self) -> None:
        require_positive(self, "mass", "overhang")
        require_within(self, 0, math.inf, "yaw_bearing_mass", "yaw_inertia")
        require_within(self, -15, 15, "tilt")
        require_count(self, 3, "centre_of_mass")


@dataclass(frozen=True, eq=False)
class TowerOutline(Table):
    """The tower as the wind meets it, by the height above the ground or still water."""

    height: Column
    diameter: Column
    drag_coefficient: Column

    def __post_init__(self) -> None:
        super().__post_init__()
        require_within(self, 0, math.inf, "diameter", "drag_coefficient")


@dataclass(frozen=True)
class Tower:
    """The tower's structure and outline. Its heights are above the ground or still water."""

    base_height: float
    top_height: float
    beam: Beam
    outline: TowerOutline

    def __post_init__(self) -> None:
        require_count(self.beam, 2, "modes_x", "modes_y")
        if not self.top_height > self.base_height:
            raise InputError("top_height must lie above base_height.")


@dataclass(frozen=True, eq=False)
class Turbine:
    """A three-bladed upwind turbine, as `load_turbine` returns it. Without a `monopile` or `floater`, on land."""

    name: str
    controller: Controller
    drivetrain: Drivetrain
    nacelle: Nacelle
    tower: Tower
    rotor: Rotor
    airfoils: tuple[Airfoil, ...]
    floater: Floater | None = None
    source: str = ""
    """Where the data come from, and whom to credit."""
    deck: DeckNotes = field(default_factory=DeckNotes)
    """What the deck that it was imported from has beyond the turbine."""
    monopile: Monopile | None = None
    controller_library: str | None = None
    """The path of a library with the Bladed interface. With it, `controller` only sets where a run starts."""
    controller_input: str | None = None
    """The path of the library's parameter file."""
    controller_interface: LibraryInterface | None = None
    pitch_actuator: PitchActuator | None = None
    """Without it the blades take the demanded pitch at once."""

    def __post_init__(self) -> None:
        numbers = self.rotor.stations.airfoil
        if not np.isin(numbers, range(1, len(self.airfoils) + 1)).all():
            raise InputError(f"rotor.stations: airfoil must be a whole number from 1 to {len(self.airfoils)}.")
        if self.hub_height <= self.rotor_radius:
            raise InputError("the rotor reaches the ground; raise tower.top_height or reduce rotor.radius.")
        if self.controller.assumed and not self.controller_library:
            raise InputError(
                "the constants under `controller` are assumed, and serve only to start a library's run. Give "
                "controller_library, or put in the turbine's real constants and delete controller.assumed."
            )
        if self.monopile and self.floater:
            raise InputError("give either a monopile or a floater; set the other to null.")
        if self.monopile and abs((top := self.monopile.sections.height[-1]) - self.tower.base_height) > 0.01:
            raise InputError(
                f"monopile.sections ends at a height of {top:g} m, but tower.base_height is "
                f"{self.tower.base_height:g} m; make them meet."
            )

    @property
    def water_depth(self) -> float | None:
        """In metres, or None if the turbine does not stand in the sea."""
        support = self.monopile or self.floater
        return support.water_depth if support else None

    @property
    def rotor_radius(self) -> float:
        """In metres, from the apex along the blade to its tip."""
        return self.rotor.radius

    @property
    def hub_height(self) -> float:
        """In metres, rounded to the millimetre so that a nominal 90 m is 90.0."""
        rise = self.nacelle.overhang * math.sin(math.radians(self.nacelle.tilt))
        return round(self.tower.top_height + self.nacelle.shaft_height + rise, 3)
