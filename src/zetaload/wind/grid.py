"""The grid of a box, in space and time."""

import math
from dataclasses import dataclass, replace

from zetaload.core.checks import check_range, check_whole_number
from zetaload.core.errors import InputError
from zetaload.files.from_mapping import NotGiven

_FEWEST_STEPS, _MOST_STEPS = 4, 10_000_000
_USUAL_SIZE, _USUAL_RADIUS = NotGiven(145), 63.0  # m, of the NREL 5 MW's box and rotor
_MOST_OF_CLEARANCE = 0.8  # of the gap between the lowest blade tip and the surface


@dataclass(frozen=True)
class BoxGrid:
    """The even grid of a box, centred on the hub. It must cover the rotor and stay above the surface."""

    points_y: int = 31
    """Points across, from 2 to 512."""
    points_z: int = 31
    """Points upwards, from 2 to 512."""
    width: float = _USUAL_SIZE
    """From the first point across to the last, in m. In a campaign it is by default 1.15 rotor diameters."""
    height: float = _USUAL_SIZE
    """From the lowest point to the highest, in m. In a campaign it is by default as large, if the surface allows."""
    dt: float = 0.2
    """The time step in s."""

    def __post_init__(self) -> None:
        check_whole_number("points_y", self.points_y, 2, 512)
        check_whole_number("points_z", self.points_z, 2, 512)
        check_range("width", self.width, 1, 5000, "m")
        check_range("height", self.height, 1, 2000, "m")
        check_range("dt", self.dt, 0.001, 10, "s")

    @property
    def shape(self) -> tuple[int, int]:
        return self.points_y, self.points_z

    @property
    def spacing(self) -> tuple[float, float]:
        return self.width / (self.points_y - 1), self.height / (self.points_z - 1)

    def around(self, rotor_radius: float, hub_height: float) -> "BoxGrid":
        """Return the grid with each size that was not given fitted to a rotor. Both arguments are in m.

        The margin for the motion of blades and support grows with the rotor, to 15 % of its diameter.
        """
        width = max(round(_USUAL_SIZE * rotor_radius / _USUAL_RADIUS), math.ceil(2 * rotor_radius))
        highest = 2 * (rotor_radius + _MOST_OF_CLEARANCE * (hub_height - rotor_radius))
        height = min(width, math.floor(highest) if math.floor(highest) > 2 * rotor_radius else highest)
        return replace(
            self,
            width=float(width if isinstance(self.width, NotGiven) else self.width),
            height=float(height if isinstance(self.height, NotGiven) else self.height),
        )

    def check_above_surface(self, hub_height: float) -> None:
        if self.height / 2 >= hub_height:
            raise InputError(
                f"A box of height {self.height:g} m around a hub at {hub_height:g} m reaches the surface; "
                f"make its height less than {2 * hub_height:g} m."
            )

    def steps(self, duration: float) -> int:
        """The fewest time steps that last `duration` seconds."""
        limits = f"s ({_FEWEST_STEPS} to {_MOST_STEPS:,} steps of dt)"
        check_range("duration", duration, _FEWEST_STEPS * self.dt, _MOST_STEPS * self.dt, limits)
        return math.ceil(round(duration / self.dt, 6))
