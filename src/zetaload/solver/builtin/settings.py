"""Settings of the built-in solver."""

import math
from dataclasses import dataclass

from zetaload.core.checks import check_range


@dataclass(frozen=True)
class BuiltinSettings:
    """The time steps of the built-in solver, the air's density, and the effects that it models.

    Every attribute is a keyword argument, and a key under `builtin` in a campaign's config.
    """

    time_step: float = 0.05
    """The longest step of the integration, in seconds. It is shortened as the turbine and `output_step` need."""
    output_step: float = 0.05
    """The time between samples, in seconds."""
    air_density: float = 1.225
    """In kg/m3."""
    tip_loss: bool = True
    """Prandtl's loss factor at the tip."""
    hub_loss: bool = True
    """Prandtl's loss factor at the hub."""
    tangential_induction: bool = True
    """Rotation of the wake."""
    dynamic_inflow: bool = True
    """The induction lags the loading (Oye)."""
    openfast_gust_lag: bool = False
    """Copy a defect of OpenFAST 5.0.0, which lags a gust's part of the induction more than Oye's equation does."""
    openfast_time_step: float = 0.0125
    """That lag depends on OpenFAST's time step: this is the one followed, in seconds."""
    skewed_wake: bool = True
    """More induction on the downwind side of a tilted or yawed rotor (Pitt and Peters)."""
    unsteady_airfoil: bool = True
    """Shed vorticity and dynamic stall (Hansen, Gaunaa and Madsen)."""
    pitching_moment: bool = True
    """The airfoils' moment about the aerodynamic centre."""
    tower_influence: bool = True
    """Potential flow around the tower."""
    tower_drag: bool = True
    """The wind's drag on the tower."""
    blade_forces: bool = False
    """Also write the aerodynamic force per metre at each station of blade 1."""

    def __post_init__(self) -> None:
        check_range("time_step", self.time_step, 0.001, 0.05, "s")
        check_range("output_step", self.output_step, 0.001, 1, "s")
        check_range("openfast_time_step", self.openfast_time_step, 0, 0.05, "s")
        check_range("air_density", self.air_density, 0.5, 2, "kg/m3")

    @property
    def steps_per_sample(self) -> int:
        """The fewest steps from one sample to the next."""
        return math.ceil(self.output_step / self.time_step - 1e-6)
