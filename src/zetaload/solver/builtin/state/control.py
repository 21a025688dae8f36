"""The controller's record. Speeds and torques are the generator's."""

from zetaload.solver.builtin.state import BLADES, SCHEDULE_POINTS
from zetaload.solver.builtin.state.fields import Field, part, record, whole

SCHEDULE = record(
    start=Field("the argument's", "at which the first value holds"),
    step=Field("the argument's", "between values"),
    values=Field("the result's", "interpolated linearly, and held beyond the ends", SCHEDULE_POINTS),
)

ESTIMATOR = record(
    interval=Field("s", "between readings of the speed; 0 without an estimator"),
    inertia=Field("kg-m2", "about the low-speed shaft"),
    radius=Field("m", "of the rotor"),
    gear_ratio=Field("-", "generator speed divided by rotor speed"),
    power_per_wind_cubed=Field("kg/m", "at a power coefficient of 1"),
    least_torque=Field("N-m", "below which the filter rests"),
    least_speed=Field("rad/s", "below which it rests"),
    last_pitch=Field("rad", "above which it rests"),
    first_pitch=Field("rad", "of the table's first column"),
    pitch_step=Field("rad", "between its columns"),
    first_ratio=Field("-", "tip-speed ratio of its first row"),
    ratio_step=Field("-", "between its rows"),
    power_coefficient=Field("-", "over (tip-speed ratio, pitch)", (SCHEDULE_POINTS, SCHEDULE_POINTS), "f4"),
    poles=part(SCHEDULE, "of the rotor's speed in 1/s, by wind speed in m/s"),
    # State.
    wind=Field("m/s", "the estimate"),
    torque=Field("N-m", "filtered like the speed"),
    torque_rate=Field("N-m/s", "its rate"),
    state=Field("rad/s, m/s", "the rotor's speed, the gust and the mean wind", 3),
    covariance=Field("their products", "of the state's errors", (3, 3)),
    # Rewritten in each step.
    jacobian=Field("their ratios per s", "of the state's rate", (3, 3)),
    product=Field("their products per s", "of the Jacobian and the covariance", (3, 3)),
)

LIBRARY = record(
    procedure=whole("its address, or 0 for the built-in controller"),
    mailbox=whole("the address of the MAILBOX with its arguments, or 0"),
    steps_per_call=whole("time steps in its communication interval"),
    individual=whole("1 to read a demand for each blade"),
    ramp=whole("1 to go from one demand of pitch to the next in a straight line"),
    pitch_cutoff=Field("rad/s", "of the low-pass filter on those demands; 0 for none"),
    north=Field("rad", "the nacelle's yaw when it faces north"),
    # State.
    steps_to_call=whole("time steps before the next call"),
    failed=whole("1 once its answer could not be followed"),
    demand=Field("rad", "of pitch, from the last call", BLADES),
    earlier_demand=Field("rad", "from the call before", BLADES),
)

ACTUATOR = record(
    frequency=Field("rad/s", "natural; 0 if the blades take their demand at once"),
    damping=Field("-", "of critical"),
    limit=Field("rad/s", "of the rate"),
    rate=Field("rad/s", "of each blade's pitch; state", BLADES),
)

CONTROL = record(
    rated_speed=Field("rad/s", "which the pitch loop holds"),
    rated_power=Field("W", "mechanical"),
    maximum_torque=Field("N-m", "limit of the demand"),
    maximum_torque_rate=Field("N-m/s", "limit of its change"),
    maximum_pitch_rate=Field("rad/s", "limit of the pitch's change"),
    filter_frequency=Field("rad/s", "of the low-pass filter on speed"),
    filter_damping=Field("-", "of that filter; 0 for one of first order"),
    wind_filter_frequency=Field("rad/s", "of the low-pass filter on the wind speed"),
    gain_filter_frequency=Field("rad/s", "of that on the pitch which schedules the gains; 0 for none"),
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
    maximum_speed=Field("rad/s", "highest set point of the torque loop"),
    set_point_frequency=Field("rad/s", "of the low-pass filter on that set point"),
    torque_proportional=Field("N-m-s", "gain of the torque loop"),
    torque_integral=Field("N-m", "gain of the torque loop"),
    pitch_bias=Field("-", "how far pitch lowers the torque loop's set point"),
    power_bias=Field("-", "how far missing power raises the pitch loop's set point"),
    bias_frequency=Field("rad/s", "of the low-pass filter on those two"),
    # State.
    speed=Field("rad/s", "filtered"),
    last_reading=Field("rad/s", "the unfiltered speed at the last step"),
    speed_rate=Field("rad/s2", "its rate, in a filter of second order"),
    wind=Field("m/s", "filtered, which sets the least pitch"),
    wanted_speed=Field("rad/s", "filtered, before the limits of the torque loop's set point"),
    gain_pitch=Field("rad", "filtered, which schedules the gains"),
    gain_pitch_rate=Field("rad/s", "its rate"),
    bias=Field("rad/s", "filtered shift of the set points"),
    set_point=Field("rad/s", "of the torque loop in steady wind"),
    lowest_pitch=Field("rad", "at the present wind"),
    pitch=Field("rad", "of all blades, towards feather"),
    pitch_demand=Field("rad", "for each blade", BLADES),
    blade_pitch=Field("rad", "that the actuator gives each blade", BLADES),
    pitch_sum=Field("rad", "integrator of the pitch loop"),
    torque=Field("N-m", "of the generator"),
    torque_sum=Field("N-m", "integrator of the torque loop"),
    # Switches and schedules.
    constant_power=whole("1 to hold the power above rated wind, 0 to hold the torque"),
    tracking=whole("1 to track the tip-speed ratio, 0 to follow the torque curve"),
    pitch_proportional=part(SCHEDULE, "gain in s, by pitch in rad"),
    pitch_integral=part(SCHEDULE, "gain without unit, by pitch in rad"),
    minimum_pitch=part(SCHEDULE, "in rad, by wind speed in m/s"),
    actuator=part(ACTUATOR, "of the pitch"),
    library=part(LIBRARY, "which takes the place of all above but the actuator"),
    estimator=part(ESTIMATOR, "of the wind speed"),
)
