"""The record of what the turbine is doing. Speeds are the generator's."""

from zetaload.solver.builtin.state import BLADES
from zetaload.solver.builtin.state.fields import Field, record, whole

PRODUCING, STARTING, STOPPING = range(3)
"""The phases of a run. An idling turbine is one whose start never comes."""

OPERATION = record(
    phase=whole("PRODUCING, STARTING or STOPPING; state"),
    start_time=Field("s", "at which the blades begin to leave the idling pitch"),
    stop_time=Field("s", "at which they begin to return to it"),
    disconnect_time=Field("s", "at which a stop drops the generator"),
    pitch_rate=Field("rad/s", "of a start or a stop"),
    idling_pitch=Field("rad", "of all blades"),
    running_pitch=Field("rad", "at which a start waits for the rotor"),
    running_gain=Field("N-m-s2", "the steady torque divided by the squared steady speed, which a start follows"),
    connect_speed=Field("rad/s", "at which a start connects the generator"),
    handover_speed=Field("rad/s", "at which it hands the rotor to the controller"),
    stop_pitch=Field("rad", "of each blade when the stop began; state", BLADES),
    stop_power=Field("W", "mechanical, when the stop began; state"),
    pitch_offset=Field("rad", "of each blade, unknown to the controller", BLADES),
)
