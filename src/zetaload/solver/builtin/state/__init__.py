"""The memory that the Python side fills and the kernel works on: nested records with named fields.

This module has the records' fixed sizes and the order of the coordinates; its neighbours describe the fields. It also
says which station or mass point each of the kernel's lanes holds.
"""

from typing import Any

import numpy as np

from zetaload.solver.operation import MAX_PITCH_OFFSET
from zetaload.turbine.floater import MAX_DRAG_PARTS

Record = Any
"""One element of a record's dtype, whose fields are read and written as attributes."""

BLADES = 3
STATIONS = 20
BLADE_MODES = 3  # first flap, second flap, edge
TOWER_MODES = 4  # first and second fore-aft, first and second side-side
MASS_POINTS = 8
SCHEDULE_POINTS = 128
DRAG_POINTS = MAX_DRAG_PARTS
WET_POINTS = 16  # strips of a monopile
LINE_POINTS = 8
LINE_LANES = 4  # mooring lines in a bundle, which the kernel takes at once
RESONATORS = 24
RESONATOR_DAMPING = 0.05  # of critical: wide enough for neighbours to overlap

# The coordinates, ordered so that each is carried by those after it. The blades' modes come first.
SHAFT_TWIST = BLADES * BLADE_MODES
AZIMUTH = SHAFT_TWIST + 1
TOWER = AZIMUTH + 1
PLATFORM = TOWER + TOWER_MODES
SURGE, SWAY, HEAVE, ROLL, PITCH, YAW = range(PLATFORM, PLATFORM + 6)
COORDINATES = YAW + 1
CARRIERS = COORDINATES - SHAFT_TWIST  # all that move more than one blade
ROW = 24  # COORDINATES, rounded up to whole vectors

# The blades and the tower bend by the same equations, so they are the lanes of one set of beams.
BEAMS, TOWER_BEAM = BLADES + 1, BLADES
BEAM_OF_POINT = np.tile(np.arange(BEAMS), MASS_POINTS)

# A group holds neighbouring stations of all blades. Of each sixteen lanes one is spare, and carries no load.
STATION_LANES = 16
GROUP_STATIONS = STATION_LANES // BLADES
GROUPS = STATIONS // GROUP_STATIONS
SPARE_LANE = STATION_LANES - 1  # the first group's reads the wind at hub height
BLADE_OF_LANE = np.array([*range(BLADES)] * GROUP_STATIONS + [TOWER_BEAM])
STATION_OF_LANE = np.arange(STATIONS).reshape(GROUPS, -1)[:, [*np.repeat(range(GROUP_STATIONS), BLADES), -1]]

AXIAL, TANGENTIAL = range(2)
"""The two parts of the induced velocity."""

POLAR_ROWS = 1441  # -180 to 180 degrees
INDUCTION_PITCH_ROWS = 49 + MAX_PITCH_OFFSET
INDUCTION_PITCH_STEP = np.radians(1.0)
INDUCTION_INFLOW_ROWS = 161
INDUCTION_INFLOW_STEP = 0.005  # in wind speed divided by tip speed

NEWMARK_BETA = 1 / 12
STABLE_BETA = 1 / 4  # for a monopile, whose stiff motions would shorten the step and carry no load

LAND, FLOATING, ON_PILE = range(3)
"""What the tower stands on."""

SETTLE, MARCH = range(2)
"""The kernel's two tasks."""

# The compiled kernel checks no bounds, so a size that breaks one of these would corrupt memory without a word.
assert BLADE_OF_LANE.size == STATION_LANES, "a group has one spare lane"
assert STATIONS == GROUPS * GROUP_STATIONS, "the stations fill whole groups"
assert BLADE_MODES == 3, "the stations hold a blade's modal amplitudes in a three-vector"
assert TOWER_MODES == 4, "the beams spell out four modes"
assert WET_POINTS <= DRAG_POINTS, "a monopile's strips take the places of drag points in a row of waves"
assert COORDINATES <= ROW, "a row of the system's matrices must hold every coordinate"
