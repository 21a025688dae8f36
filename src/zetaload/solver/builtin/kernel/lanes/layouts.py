"""From one set of lanes to another: the beams, their mass points and a group of stations, as `state` orders them."""

import numpy as np

from zetaload.solver.builtin.kernel.lanes.arranging import picker, summer
from zetaload.solver.builtin.kernel.lanes.kind import NOTHING
from zetaload.solver.builtin.state import (
    BEAM_OF_POINT,
    BEAMS,
    BLADE_MODES,
    BLADE_OF_LANE,
    BLADES,
    MASS_POINTS,
    PLATFORM,
    SHAFT_TWIST,
    TOWER,
    TOWER_BEAM,
)

at_stations = picker(BLADE_OF_LANE % BLADES, "f4")
"""Each blade's value at its stations. The spare lanes follow blade 1."""
in_spare_lane = picker(np.where(BLADE_OF_LANE == TOWER_BEAM, 0, NOTHING), "f4")
"""The first beam's value there, and 0 at the stations."""
sum_of_stations = summer(BLADE_OF_LANE, BEAMS)
"""For each beam. The tower gets the spare lanes."""
of_first_blade = picker(np.flatnonzero(BLADE_OF_LANE == 0), "f4")
"""Its stations, out of a group."""

at_points = picker(BEAM_OF_POINT, "f4")
"""Each beam's value at its mass points."""
sum_of_points = summer(BEAM_OF_POINT, BEAMS)
"""For each beam."""

for_beams = picker(range(BEAMS), "f8")
"""A number in each beam's lane."""
of_blades = picker([*range(BLADES), NOTHING], "f8")
"""The blades' values as the beams', with 0 for the tower."""

of_tower_points = picker(np.flatnonzero(BEAM_OF_POINT == TOWER_BEAM), "f4")
"""The tower's mass points, out of those of all beams."""
among_all_points = picker(np.where(BEAM_OF_POINT == TOWER_BEAM, np.arange(BEAMS * MASS_POINTS) // BEAMS, NOTHING), "f4")
"""The reverse, with 0 on the blades."""

among_carriers = picker([*[NOTHING] * (PLATFORM - SHAFT_TWIST), *range(6)], "f8")
"""The platform's six values, with 0 for the other coordinates that carry the blades."""

first_mode, second_mode, third_mode = (
    picker([*range(mode, BLADES * BLADE_MODES, BLADE_MODES), TOWER + mode], "f8") for mode in range(BLADE_MODES)
)
"""That mode of each beam, out of the coordinates."""
fourth_mode = picker([*[NOTHING] * BLADES, TOWER + BLADE_MODES], "f8")
