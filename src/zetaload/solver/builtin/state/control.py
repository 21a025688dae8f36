"""The controller's record. Speeds and torques are the generator's."""

from zetaload.solver.builtin.state import BLADES, SCHEDULE_POINTS
from zetaload.solver.builtin.state.fields import Field, part, record, whole

SCHEDULE = record(
    start=Field("the argument's", "at which the first value holds"),
    step=Field("the argument's", "between values"),
    values=Field("the result's", "interpolated linearly, and held beyond the ends", SCHEDULE_POINTS),
)

CONTROL = record(
    rated_speed=Field("rad/s", "which the pitch loop holds"),
    rated_power=Field("W", "mechanical"),
    maximum_torque=Field("N-m", "limit of the demand"),
    maximum_torque_rate=Field("N-m/s", "limit of its change"),
    maximum_pitch_rate=Field("rad/s", "limit of the pitch's change"),
    filter_frequency=Field("rad/s", "of the low-pass filter on speed"),
    filter_damping=Field("-", "of that filter; 0 for one of first order"),
    wind_filter_frequency=Field("rad/s", "of the low-pass filter on the rotor's mean wind"),
    gain_softening=Field("1/rad", "the pitch demand is divided by 1 + gain_softening * pitch"),
    # The torque curve.
    cut_in_speed=Field("rad/s", "below which there is no torque"),
    optimal_from_speed=Field("rad/s", "from which the torque is optimal_gain * speed^2"),
    optimal_gain=Field("N-m-s2", "torque divided by the squared speed"),
    full_power_speed=Field("rad/s", "from which the torque is that of full power"),
    synchronous_speed=Field("rad/s", "at which the last stretch up to full power would have no torque"),
    full_power_pitch=Field("rad", "from which the torque is that of full power at any speed"),
    # Tracking of the tip-speed ratio.
    speed_per_wind=Field("rad/m", "optimal speed divided by the wind speed"),
    minimum_speed=Field("rad/s", "lowest set point of the torque loop"),
    torque_proportional=Field("N-m-s", "gain of the torque loop"),
    torque_integral=Field("N-m", "gain of the torque loop"),
    pitch_bias=Field("-", "how far pitch lowers the torque loop's set point"),
    power_bias=Field("-", "how far missing power raises the pitch loop's set point"),
    bias_frequency=Field("rad/s", "of the low-pass filter on those two"),
    # State.
    speed=Field("rad/s", "filtered"),
    speed_rate=Field("rad/s2", "its rate, in a filter of second order"),
    wind=Field("m/s", "filtered mean wind through the rotor"),
    bias=Field("rad/s", "filtered shift of the set points"),
    set_point=Field("rad/s", "of the torque loop in steady wind"),
    lowest_pitch=Field("rad", "at the present wind"),
    pitch=Field("rad", "of all blades, towards feather"),
    blade_pitch=Field("rad", "that the controller gives each blade", BLADES),
    pitch_sum=Field("rad", "integrator of the pitch loop"),
    torque=Field("N-m", "of the generator"),
    torque_sum=Field("N-m", "integrator of the torque loop"),
    # Switches and schedules.
    constant_power=whole("1 to hold the power above rated wind, 0 to hold the torque"),
    tracking=whole("1 to track the tip-speed ratio, 0 to follow the torque curve"),
    pitch_proportional=part(SCHEDULE, "gain in s, by pitch in rad"),
    pitch_integral=part(SCHEDULE, "gain without unit, by pitch in rad"),
    minimum_pitch=part(SCHEDULE, "in rad, by wind speed in m/s"),
)
